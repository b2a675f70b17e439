"""Modular forms, quadratic orders and Brandt matrices, on our objects and on SageMath's."""

import math
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import drinfeld
from drinfeld.algebra import (
    GF,
    DrinfeldCuspForms,
    DrinfeldModularForms,
    DrinfeldModule,
    QuadraticOrder,
)

A = GF(3)["T"]
T, X = A.gen(), A["X"].gen()


def sagemath():
    sage = pytest.importorskip("passagemath_modules")
    pytest.importorskip("passagemath_symbolics")
    return sage


def sage_forms():
    sagemath()
    return pytest.importorskip("sage.modular.drinfeld_modform.ring").DrinfeldModularForms


def stored_objects():
    typed, plain = (DrinfeldModularForms(A.fraction_field(), 2, has_type=x) for x in (True, False))
    order = QuadraticOrder(X**2 + T**5 + T**3 + T)
    forms = [typed.gen(1) / T + typed.false_eisenstein_series(), plain.gen(1) + 1]
    spaces = [DrinfeldCuspForms(A, 20, 1), DrinfeldCuspForms(A, 4, level=T, group="gamma1")]
    return [typed, *forms, *spaces, order, order.class_group(), order.ideal(T, X) ** 3]


def test_stored_pickles_open():
    stored = pickle.loads((Path(__file__).parent / "data/forms-and-orders-1.pickle").read_bytes())
    assert stored == stored_objects() == pickle.loads(pickle.dumps(stored))
    assert [*map(repr, stored)] == [*map(repr, stored_objects())]
    assert len({*stored, *stored_objects()}) == len(stored) and all(x._latex_() for x in stored)


@pytest.mark.parametrize(("q", "rank", "has_type"), [(3, 2, False), (4, 2, True), (3, 3, True)])
def test_rings_of_forms_are_sagemaths(q, rank, has_type):
    def results(kind, ring):
        M, T = kind(ring.fraction_field(), rank, has_type=has_type), ring.gen()
        f = (M.gen(0) * T + M.gen(rank - 1) / (T + 1)) ** 2 - 1
        weights, parts = zip(*sorted(f.homogeneous_components().items()), strict=True)
        # Unless q is prime, SageMath gives no type, and takes x^p for the Frobenius.
        a = T if q == 4 else T**2 + T
        graded = [(g.weight(), q == 4 or g.type()) for g in M.gens()]
        return M, str([M, M.gens(), graded, weights]), [f, *parts, *M.coefficient_forms(a)]

    _, printed, theirs = results(sage_forms(), sagemath().GF(q, "a")["T"])
    M, *ours = results(DrinfeldModularForms, GF(q, "a")["T"])
    assert ours == [printed, [M(str(f)) for f in theirs]]
    assert all(M(str(f)) == f == M(f.polynomial()) for f in ours[1])


def test_coefficient_forms_are_twisted_by_q():
    M = DrinfeldModularForms(GF(4, "a")["T"].fraction_field(), 2)
    assert M.coefficient_forms("T^2")[:2] == [M("(T^4 + T)*g1"), M("g1^5 + (T^16 + T)*g2")]


def test_forms_expand_and_lead_back():
    M = DrinfeldModularForms(A.fraction_field(), 2)
    g, delta = M.gens()
    f = g**5 + delta * g / T
    assert f.expansion(30) == g.expansion(30) ** 5 + (delta * g).expansion(30) / T
    assert M.from_expansion(f.expansion(30), 10) == f and delta.expansion(9)[2] == -1
    h = M.petrov_expansion(4, 1)
    assert h.parent() != M and -(h**2) == delta == M("Delta") and h not in M
    assert f.hecke(T + 1, 12) == f.hecke(T + 1).expansion(12)
    for call in (g + delta).weight, lambda: (g + delta).hecke(T), lambda: g**-1, lambda: g / 0:
        with pytest.raises((ValueError, ZeroDivisionError)):
            call()
    with pytest.raises(TypeError):
        g + DrinfeldModularForms(A.fraction_field(), 3).gen(0)


def test_spaces_of_cusp_forms():
    space = DrinfeldCuspForms(A, 40, 1)
    matrix, basis = space.hecke_matrix(T + 1), space.basis()
    assert (
        matrix.charpoly("X") == space.hecke_polynomial(T + 1) == space.hecke_factors(T + 1).value()
    )
    assert basis[0].hecke(T + 1) == sum(c * f for c, f in zip(matrix[0], basis, strict=True))
    slopes = DrinfeldCuspForms(GF(2)["T"], 5, level="T^2", group="gamma1").slopes("T")
    assert slopes == {0: 2, Fraction(3, 2): 4, math.inf: 10}
    rows = drinfeld.hecke_operator(T, range(8, 11), get="trace")
    assert rows == drinfeld.hecke_trace(T, range(8, 11))


def test_forms_on_sagemaths_objects():
    R = sagemath().GF(3)["S"]
    S, M = R.gen(), sage_forms()(R.fraction_field(), 2, has_type=True)
    g, delta = M.coefficient_forms()
    assert drinfeld.modular_form(delta, hecke=S) == S * delta
    series = drinfeld.modular_form(g * delta, 12)
    assert (series.base_ring(), series.prec(), series[2], series[4]) == (R, 12, -1, S**3 - S)
    polynomial = drinfeld.modular_form(expansion=series, weight=10)
    assert polynomial == -polynomial.parent()("g*h^2")
    with pytest.raises(ValueError, match="no expansion"):
        drinfeld.modular_form(M.gen(1), 5)
    matrix = drinfeld.hecke_operator(S, 20, 1, get="matrix")
    assert matrix.charpoly("X") == drinfeld.hecke_operator(S, 20, 1, get="charpoly")


@pytest.mark.parametrize("has_type", [False, True])
@pytest.mark.parametrize("q", [2, 4, 5, 9])
def test_sagemaths_discriminant_is_an_eigenform(q, has_type):
    R = sagemath().GF(q, "a")["T"]
    delta = sage_forms()(R.fraction_field(), 2, has_type=has_type).coefficient_form(2)
    assert drinfeld.modular_form(delta, hecke=R.gen() + 1) == (R.gen() + 1) ** (q - 2) * delta
    assert drinfeld.modular_form(delta, q).list() == [0] * (q - 1) + [-1]


def test_ideals_and_their_classes():
    order, other = QuadraticOrder(X**2 + T**5 + T**3 + T), QuadraticOrder(X**2 + T)
    for ideal, size in zip(
        order.class_group().gens(), order.class_group().invariants(), strict=True
    ):
        assert (ideal**size).is_principal() and not ideal.is_principal()
        assert (ideal.reduced(-1) * ideal).is_principal() and ideal.norm() in ideal
        assert ideal * ideal.conjugate() == order.ideal(ideal.norm())
    with pytest.raises(TypeError, match="different rings"):
        order.ideal(T, X) * other.ideal(T, X)
    with pytest.raises(ValueError, match="not invertible"):
        QuadraticOrder(X**2 + T**3).ideal(T, X).reduced(2)
    with pytest.raises(ValueError, match="real"):
        QuadraticOrder(X**2 - T**2 - 1)


@pytest.mark.parametrize("q", [3, 4])
def test_classes_on_either_kind_of_object(q):
    for library in drinfeld.algebra, sagemath():
        base = library.GF(q, "a")
        ring, K = base["T"], base.extension(3, "z")
        phi = library.DrinfeldModule(ring, [K.gen(), 1, K.gen()])
        chi, modules = phi.frobenius_charpoly(), drinfeld.isogeny_class(phi, get="modules")
        assert drinfeld.isogeny_class(chi, K.gen()) == len(modules)
        assert sum(psi.is_isomorphic(phi) for psi in modules) == 1
        order = drinfeld.class_group(phi, get="order")
        assert (
            drinfeld.hilbert_class_polynomial(order).degree()
            == drinfeld.class_group(phi)["class-number"]
        )
        prime = phi.characteristic()
        matrices = drinfeld.brandt_matrix(prime, prime_degree=1)
        assert matrices[ring.gen()] == drinfeld.brandt_matrix(prime, ring.gen())
        vertices = drinfeld.brandt_matrix(prime, get="vertices")
        assert len(vertices) == q + 1 and all(psi.is_supersingular() for psi in vertices)


def test_multiplication_over_the_fractions():
    j = -QuadraticOrder(X**2 + T + 1).hilbert_class_polynomial()[0]
    assert DrinfeldModule(A, [T, 1, 1 / j]).cm_order().discriminant().monic() == T + 1
    assert DrinfeldModule(A, [T, 1, 1 / (j + 1)]).cm_order() is None
