import copy
import functools
import gc
import operator
import os
import pathlib
import pickle
import signal
import subprocess
import sys
import threading
import weakref

import pytest

import drinfeld
from drinfeld.algebra import (
    GF,
    CarlitzModule,
    CurveRing,
    DrinfeldModule,
    End,
    Frac,
    set_random_seed,
)


def relative():
    base = GF(9, "b", modulus=[1, 0, 1])
    return base, base.extension(base["x"].irreducible_element(3), "w")


def extended(order, degree, name="z", **keywords):
    base = GF(order, "a", **keywords)
    return base, base.extension(degree, name)


FIELDS = {
    "prime": lambda: extended(5, 3),
    "degree one": lambda: extended(5, 1),
    "degree one over F_25": lambda: extended(25, 1),
    "binary": lambda: extended(2, 20),
    "long": lambda: extended(3, 70),
    "tower": lambda: extended(4, 5),
    "long tower": lambda: extended(25, 24),
    "other modulus": lambda: extended(9, 2, modulus=[1, 0, 1]),
    "large": lambda: extended(2**127 - 1, 2),
    "large base": lambda: extended((2**89 - 1, 2), 2),
    "confusing names": lambda: (GF(4, "z"), GF(4, "z").extension(3, "a")),
    "relative": relative,
}


@functools.cache
def module(name, rank=2):
    base, field = FIELDS[name]()
    set_random_seed(rank)
    middle = [field.random_element() for _ in range(rank - 1)]
    return DrinfeldModule(base["T"], [field.gen(), *middle, field.gen()])


def objects():
    base, field = extended(9, 2)
    A, z = base["T"], field.gen()
    T, phi, carlitz = A.gen(), DrinfeldModule(A, [z, 1, z]), CarlitzModule(A)
    pi, curve = phi.frobenius_endomorphism(), CurveRing(base, "y^2 = x^3 + a*x + 1")
    psi = module("prime").frobenius_curve()
    return [
        *(base, field, A, Frac(A), curve, relative()[1], phi.ore_polring(), phi.category()),
        *(base.gen(), z, T + base.gen(), 1 / T, phi.gen(), curve.gen(1), relative()[1].gen()),
        *(phi, carlitz, psi, pi, End(phi), phi.action(), phi.morphism(), pi.charpoly(), pi.norm()),
        *((T**2 - 1).factor(), phi.torsion(T, "matrix"), phi.endomorphism_ring()),
        *(carlitz.exponential(), carlitz.l_series(5, at=1), psi.characteristic()),
        *(module("prime").isogeny_graph(module("prime").function_ring().gen()),),
        field.frobenius_endomorphism(),
    ]


@pytest.mark.parametrize("name", FIELDS)
def test_the_laws_of_each_ring_hold(name):
    phi = module(name)
    field, A = phi.base(), phi.function_ring()
    rings = [A.base_ring(), field, A, A["X"], field["x"], Frac(A), phi.ore_polring()]
    for ring in rings:
        a, b, c = (ring.random_element() for _ in range(3))
        assert (a + b) * c == a * c + b * c and (a * b) * c == a * (b * c)
        assert a - a == 0 == -a + a and 3 * a == a + a + a and a**3 == a * a * a
        assert 1 - a == -(a - 1) and a + (1 - 2**200) + 2**200 == a + 1
        assert ring(str(a)) == a and hash(ring(str(a))) == hash(a) and hash(ring(1)) == hash(1)
        if ring.is_field() and b:
            assert a / b * b == a and b**-2 * b * b == 1
    a, b = (A.base_ring().random_element() for _ in range(2))
    assert field(a) * field(b) + field(a) == field(a * b + a) and a.parent()(field(a)) == a


@pytest.mark.parametrize("name", FIELDS)
def test_polynomials_divide_and_factor(name):
    field = module(name).base()
    f, g = (field["x"].random_element(degree) for degree in (4, 3))
    quotient, remainder = divmod(f, g)
    assert f == quotient * g + remainder and remainder.degree() < 3
    d, s, t = (f * g).xgcd(g * g)
    assert d == s * f * g + t * g * g and g.divides(d)
    assert (f * g**2).factor().value() == f * g**2
    root = field.random_element()
    assert root in (f * (f.parent().gen() - root)).roots(multiplicities=False)
    assert pow(f, 7, g) == f**7 % g


@pytest.mark.parametrize("rank", [1, 2, 3])
@pytest.mark.parametrize("name", FIELDS)
def test_the_identities_of_a_module(name, rank):
    phi = module(name, rank)
    T, pi, chi = phi.function_ring().gen(), phi.frobenius_endomorphism(), phi.frobenius_charpoly()
    assert chi(pi) == 0 and chi[0] == phi.frobenius_norm()
    assert phi(T**3 + 1) == phi.gen() ** 3 + 1 and phi.invert(phi(T**3 + 1)) == T**3 + 1
    assert (pi + T).charpoly() == chi(chi.parent().gen() - T)
    assert phi.action()(chi(1), phi.base().gen()) == 0
    u = (pi - 1).right_gcd(phi.hom(chi(1).factor()[0][0]))
    assert u.dual_isogeny() * u == u.norm().gen() and phi.is_isogenous(u.codomain())
    assert phi.is_isomorphic(phi.velu(phi.base().gen()))
    assert all(v.ore_polynomial() in v.parent() for v in phi.Hom(u.codomain()).basis())


def test_the_basis_over_the_frobenius_spans():
    for name in "prime", "tower":
        phi = module(name)
        n, basis = phi.frobenius_endomorphism().degree(), End(phi).basis_over_frobenius()
        assert len(basis) == n and all(u.ore_polynomial() in End(phi) for u in basis)
        multiples = sum(len(range(u.degree(), 4 * n + 1, n)) for u in basis)
        assert multiples == len(End(phi).basis(degree=4 * n))


def test_isomorphisms_over_a_function_field():
    A = GF(3)["T"]
    T = A.gen()
    phi = DrinfeldModule(A, [T, 1, T])
    assert phi.is_isomorphic(phi.velu((T + 1) / T**2))
    twist = DrinfeldModule(A, [T, T, T**5])
    assert phi.is_isomorphic(twist, absolutely=True) and not phi.is_isomorphic(twist)
    assert not phi.is_isomorphic(DrinfeldModule(A, [T, 2, T]))


def test_a_quotient_of_polynomials_is_a_fraction_whatever_the_divisor():
    A = GF(5)["T"]
    T = A.gen()
    assert (T / A(2)).parent() is (T / T).parent() is Frac(A) and (T / A(2)).numerator() == 3 * T
    assert (T / 2).parent() is A


def test_a_text_is_no_morphism():
    phi = module("degree one")
    assert "tau" not in End(phi) and phi.ore_variable() in End(phi)


@pytest.mark.parametrize("p", [2, 3, 4093, 4099])
def test_prime_fields_agree_with_integers_whether_or_not_they_keep_their_elements(p):
    field = GF(p)
    for a, b in [(0, p - 1), (1, 1), (p - 1, p - 1), (p // 2, p // 3 + 1)] * 2:
        for operation in operator.add, operator.sub, operator.mul:
            result = operation(field(a), field(b))
            assert int(result) == operation(a, b) % p and result.parent() is field


def test_goss_polynomials_of_a_module_with_denominators():
    # Multiplying the lattice by c divides the coefficient of X^k in G_n by c^(n−k).
    A = GF(3)["T"]
    phi, c = DrinfeldModule(A, [A.gen(), 1, A.gen()]), A.gen() + 1
    for n in 0, 1, 3, 4, 10, 29:
        expected = [g / c ** (n - k) for k, g in enumerate(phi.goss_polynomial(n))]
        assert phi.velu(c).goss_polynomial(n).list() == expected


def test_the_class_formula():
    A = GF(2)["S"]
    phi = DrinfeldModule(A, [A.gen(), 1, A.gen()])
    assert phi.l_series(9, at=1) == sum(phi.l_series(9))
    assert str(phi.l_series(9, at=1)).replace("S", "T") == drinfeld.l_series(
        q=2, phi="T + tau + T*tau^2", precision=9, at=1
    )


def test_objects_compare_hash_pickle_and_show():
    first, second = objects(), objects()
    assert len({*first, *second}) == len(first)
    for item, again in zip(first, second, strict=True):
        assert item == again == pickle.loads(pickle.dumps(item)) == copy.deepcopy(item)
        assert item != "text" and item != None  # noqa: E711
        assert "<svg" in item._repr_svg_() if item._repr_latex_ is None else item._repr_latex_()
    T = GF(5)["T"].gen()
    assert DrinfeldModule(T.parent(), [T, 1 / (T + 1), T**12])._latex_() == (
        r"\phi: T \mapsto T^{12} \tau^{2} + \left(\frac{1}{T + 1}\right) \tau + T"
    )


def test_stored_pickles_open_in_a_new_process():
    stored = pathlib.Path(__file__).parent / "data/algebra-1.pickle"
    code = f"import pickle; print(pickle.load(open({str(stored)!r}, 'rb')))"
    printed = subprocess.check_output([sys.executable, "-X", "utf8", "-c", code], encoding="utf-8")
    assert printed == f"{objects()}\n"
    with pytest.raises(ValueError, match="format version 4"):
        drinfeld.algebra._restore(4, "FiniteField", 5)


def test_fields_do_not_mix():
    others = [GF(7)(1), GF(125, "w").gen(), GF(125, "z", modulus=[1, 1, 0, 1]).gen(), GF(25).gen()]
    phi = module("prime")
    z, tau = phi.base().gen(), phi.ore_variable()
    for other in [*others, module("tower").gen(), 1.5, "z", None]:
        assert z != other
        for ours in z, tau, phi.base()["x"].gen(), phi.frobenius_endomorphism():
            for operation in operator.add, operator.mul, operator.sub:
                with pytest.raises(TypeError):
                    operation(ours, other)
    other = module("tower")
    for call in [
        lambda: DrinfeldModule(phi.function_ring(), [z, others[1]]),
        lambda: DrinfeldModule(other.function_ring(), [z, 1]),
        lambda: phi(other.function_ring().gen()),
        lambda: phi.velu(other.gen()),
        lambda: phi.Hom(other),
        lambda: phi.is_isogenous(other),
        lambda: phi.is_isomorphic(other),
        lambda: phi.isogenies(other.function_ring().gen()),
        lambda: phi.isogeny_graph(other.function_ring().gen()),
        lambda: tau.right_gcd(other.gen()),
        lambda: drinfeld.isogenous(phi, other),
        lambda: drinfeld.ore_mul(tau, other.gen()),
        lambda: phi.frobenius_curve().ideal_action(
            CurveRing(GF(5), "y^2 = x^3 + 1").prime_ideals(1)[0]
        ),
    ]:
        with pytest.raises((TypeError, ValueError)):
            call()


def test_bad_input_is_an_error():
    phi = module("prime")
    A, K, tau = phi.function_ring(), phi.base(), phi.ore_variable()
    T, carlitz = A.gen(), CarlitzModule(A)
    for call in [
        *(
            functools.partial(GF, order)
            for order in (0, 1, -5, 6, 1031 * 1033, (5, 0), (5, 10**12))
        ),
        lambda: GF(25, modulus=[1, 0, 1]),
        lambda: K("a + 1"),
        lambda: GF(5)(K.gen()),
        lambda: T ** (10**30),
        lambda: tau ** (10**12),
        lambda: (1 / T) ** (10**12),
        lambda: carlitz(T**60),
        lambda: carlitz.gen() ** 60,
        lambda: carlitz.frobenius_charpoly(),
        lambda: carlitz.points(),
        lambda: phi.class_polynomial(),
        lambda: phi.exponential()[125],
        lambda: phi.hom(tau + 1),
        lambda: phi.invert(tau),
        lambda: phi.isogenies(T**2),
        lambda: DrinfeldModule(A, [K.gen()]),
        lambda: DrinfeldModule(A, [K.gen(), *[1] * 5000]).height(),
        lambda: A(0).factor(),
        lambda: divmod(A["X"].gen(), A["X"].gen() * T),
        lambda: phi.ore_polring()["x"],
        lambda: CurveRing(GF(5), "y^2 = x^3"),
        lambda: ~tau,
    ]:
        with pytest.raises(ValueError):
            call()
    for call in lambda: 1 / K(0), lambda: T // 0, lambda: tau % 0, lambda: T / 5:
        with pytest.raises(ZeroDivisionError):
            call()


def test_ctrl_c_stops_long_arithmetic():
    field = GF(2**61 - 1).extension(300, "z")
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        (field.gen() + 1) ** (3**20_000_00)
    assert field.gen() ** 2 == field.gen() * field.gen()


def test_a_field_that_is_dropped_is_freed():
    field = GF(5**50, "dropped")
    DrinfeldModule(GF(5)["T"], [field.gen(), 1, 1]).frobenius_endomorphism().charpoly()
    field = weakref.ref(field)
    gc.collect()
    gc.collect()
    assert field() is None


def test_a_prime_field_is_freed_with_the_elements_that_it_keeps():
    field = GF(4091)
    assert field(2) * field(3) == 6
    field = weakref.ref(field)
    gc.collect()
    assert field() is None


@pytest.mark.parametrize("p", [2, 7, 4093, 4099])
def test_a_prime_field_computes_as_the_integers_do(p):
    field, numbers = GF(p), [0, 1, 2, p // 2, p - 2, p - 1] * 2
    for a in numbers:
        for b in numbers:
            found = field(a) + field(b), field(a) - field(b), field(a) * field(b)
            assert [*map(int, found)] == [(a + b) % p, (a - b) % p, a * b % p]
    with pytest.raises(TypeError):
        field(1) + GF(3)(1)


def test_a_module_needs_its_arguments():
    with pytest.raises(TypeError, match="needs a function ring"):
        DrinfeldModule()
