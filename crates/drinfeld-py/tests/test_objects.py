"""Each operation on objects, against its text."""

import importlib
import logging
import math
import pickle

import pytest

import drinfeld
from drinfeld import _native, algebra


def sagemath():
    pytest.importorskip("passagemath_symbolics")
    return pytest.importorskip("passagemath_modules")


@pytest.fixture(params=["algebra", "sagemath"])
def library(request):
    return algebra if request.param == "algebra" else sagemath()


def text(value):
    if isinstance(value, list | tuple):
        return "\n".join(map(text, value))
    if hasattr(value, "ore_polynomial"):
        value = value.ore_polynomial()
    elif hasattr(value, "velu") or "ideal" in str(value):
        value = value.gen()
    return str(value).replace("τ", "tau")


def calls(library, q):
    """The operands and the keywords of a call of each operation."""
    base = library.GF(q, "a")
    A, K = base["T"], base.extension(3, "z")
    T, z = A.gen(), K.gen()
    phi, carlitz = library.DrinfeldModule(A, [z, 1, z + 1]), library.DrinfeldModule(A, [T, 1, T])
    tau, pi = phi.ore_variable(), phi.frobenius_endomorphism()
    u, psi, f, g = phi.hom(tau**3 + phi(T)), phi.velu(z * tau**0), tau**3 + z, z * tau + 1
    on_k = [
        ("charpoly", {"phi": phi}, {"algorithm": "motive"}),
        ("trace", {"phi": phi}, {}),
        ("verify", {"phi": phi, "endomorphism": pi, "chi": phi.frobenius_charpoly()}, {}),
        ("hasse", {"phi": phi}, {}),
        ("info", {"phi": phi}, {"get": "minimal-polynomial"}),
        ("image", {"phi": phi, "a": T**2 + 1}, {}),
        ("preimage", {"phi": phi, "ore": phi(T**2)}, {}),
        ("points", {"phi": phi}, {}),
        ("isogenous", {"phi": phi, "psi": psi}, {}),
        ("isomorphic", {"phi": phi, "psi": psi}, {"absolutely": True}),
        ("exponential", {"phi": phi, "terms": 3}, {}),
        ("logarithm", {"phi": phi, "terms": 3}, {}),
        ("norm", {"isogeny": u}, {"algorithm": "determinant"}),
        ("codomain", {"phi": phi, "isogeny": z * tau**0}, {}),
        ("dual", {"isogeny": u}, {}),
        ("hom", {"phi": phi, "psi": psi}, {}),
        ("endomorphism_ring", {"phi": phi}, {"get": "discriminant"}),
        ("isogenies", {"phi": phi, "prime": phi.characteristic()}, {}),
        ("isogeny_graph", {"phi": phi, "prime": T}, {"get": "dot"}),
        ("torsion", {"phi": phi, "a": T}, {"get": "degree"}),
        *(
            (f"ore_{name}", {"f": f, "g": g}, {"side": "left"})
            for name in ("mul", "divide", "gcd", "xgcd", "lcm")
        ),
        *((f"ore_{name}", {"f": f}, {}) for name in ("norm", "charpoly", "factor")),
        *((f"ore_{name}", {"f": f}, {}) for name in ("kernel", "bound", "divisors")),
        *((f"ore_count_{name}", {"f": f}, {}) for name in ("divisors", "factorizations")),
        ("ore_factorizations", {"f": g}, {}),
        ("ore_power", {"f": f, "g": g}, {"exponent": 10**30}),
        ("ore_interpolate", {"": tau.parent(), "point": [z, z + 1], "value": [z, z]}, {}),
        *(
            (f"ore_{name}", {"": tau.parent(), "point": [z, z + 1]}, {})
            for name in ("vanishing", "rank_weight")
        ),
        ("ore_evaluate", {"f": f, "point": [z, z + 1]}, {}),
        ("element", {"": A, "x": z + 1}, {"get": "minimal-polynomial"}),
        ("evaluate", {"poly": T**3 + T, "at": z + 1}, {}),
        ("supersingular", {"": A, " ": K}, {}),
        ("isogeny_class", {"chi": phi.frobenius_charpoly(), "gamma": z}, {"get": "modules"}),
    ]
    on_constants = [
        ("factor", {"poly": T**7 + T**2 * base.gen()}, {"algorithm": "drinfeld"}),
        ("gcd", {"f": T**4 - 1, "g": T**6 - 1}, {}),
        ("minimal_model", {"phi": library.DrinfeldModule(A, [T, 1 / T, 1])}, {}),
        ("isogenous", {"phi": carlitz, "psi": carlitz}, {}),
        ("torsion", {"phi": library.DrinfeldModule(A, [T, 1 - T, -1])}, {"get": "basis"}),
        ("irreducible", {"poly": T**2 + T + 1}, {}),
        *([("ec_count", {"a4": base(1), "a6": base(2)}, {})] if q % 2 else []),
        ("class_module", {"phi": carlitz}, {"get": "unit"}),
        ("goss_polynomial", {"phi": carlitz, "index": 7}, {}),
        ("isomorphic", {"phi": carlitz, "psi": carlitz.velu(carlitz.ore_polring()(T))}, {}),
        ("image", {"phi": carlitz, "a": T**2}, {}),
        ("evaluate", {"poly": T**3 + T, "at": T**2 + 1}, {}),
        ("carlitz_factorial", {"": A, "index": 7}, {}),
        ("carlitz_bernoulli", {"": A, "index": q - 1}, {}),
        ("carlitz_cyclotomic", {"level": T + 1}, {}),
        ("hilbert_class_polynomial", {"order": A["X"]([T, 1, 1])}, {}),
        ("hecke_trace", {"prime": T, "weight": 20}, {"type": 1}),
    ]
    return [(*call, {"q": q, "degree": 3}) for call in on_k] + [
        (*call, {"q": q}) for call in on_constants
    ]


@pytest.mark.parametrize("q", [5, 4])
def test_objects_give_what_text_gives(library, q):
    for name, operands, options, field in calls(library, q):
        function = getattr(drinfeld, name)
        found = function(*operands.values(), **options)
        texts = {key: text(value) for key, value in operands.items() if key.strip()}
        for key in texts.keys() & {"point", "value"}:
            texts[key] = str(operands[key])
        if name in ("norm", "dual"):
            texts["phi"] = text(operands["isogeny"].domain())
        assert text(found) == text(function(**texts, **options, **field)), name
        for entry in found if isinstance(found, list | tuple) else [found]:
            home = type(entry).__module__.split(".")[0]
            assert home in ("builtins", "drinfeld" if library is algebra else "sage"), name


def test_no_operation_is_left_out():
    elsewhere = {
        *("algorithms", "reduction", "census", "primes", "merge", "base_change", "l_series"),
        *("modular_polynomial", "ideal_action", "prime_ideals", "frobenius_curve", "roots"),
        *("modular_form", "hecke_operator", "class_group", "ideal_class", "brandt_matrix"),
        *("carlitz_period", "multizeta", "linear_relations", "motive", "ore_matrix"),
    }
    names = {name.replace("-", "_").replace(" ", "_") for name, _ in _native.operations()}
    assert names == {call[0] for call in calls(algebra, 5)} | elsewhere


@pytest.mark.parametrize("q", [3, 4])
def test_results_that_are_more_than_polynomials(library, q):
    base = library.GF(q, "a")
    A, K = base["S"], base.extension(2, "z")
    S, phi = A.gen(), library.DrinfeldModule(A, [K.gen(), 1, 1])
    assert drinfeld.info(phi, get="supersingular") is phi.is_supersingular()
    assert drinfeld.info(phi=phi)["characteristic"] == phi.characteristic()

    embedding, larger = drinfeld.base_change(phi, 2)
    assert larger.coefficients() == [*map(embedding, phi.coefficients())]
    assert larger.frobenius_charpoly() == (phi.frobenius_endomorphism() ** 2).charpoly()
    embedding, *points = drinfeld.torsion(phi, S + 1, get="basis")
    coefficients = [*enumerate(map(embedding, phi(S + 1).list()))]
    assert [sum(c * x ** (q**i) for i, c in coefficients) for x in points] == [0, 0]
    matrix = drinfeld.torsion(phi, S + 1, get="matrix")
    assert (matrix[0, 0] + matrix[1, 1] - phi.frobenius_trace()) % (S + 1) == 0

    ring = drinfeld.endomorphism_ring(phi)
    assert ring["discriminant"].parent() is A and ring["basis"][0].base_ring() is A.fraction_field()
    graph = drinfeld.isogeny_graph(phi, phi.characteristic())
    assert graph.vertices()[0] is phi and pickle.loads(pickle.dumps(graph))._repr_svg_()
    for i, j, u in graph.edges():
        assert u.domain() is graph.vertices()[i] and u.codomain().is_isomorphic(graph.vertices()[j])
    u = drinfeld.isogenies(phi, phi.characteristic())[0]
    assert drinfeld.modular_polynomial(S)(S, S**2) == drinfeld.modular_polynomial(S)(S**2, S)
    assert drinfeld.codomain(u) is u.codomain() and drinfeld.dual(u) == u.dual_isogeny()

    carlitz = library.DrinfeldModule(A, [S, 1])
    value = drinfeld.l_series(carlitz, 10, at=1)
    assert value == sum(drinfeld.l_series(carlitz, 10)) and (value - 1).valuation() == q
    assert drinfeld.l_series(carlitz, 3, place=S + 1, at=1).lift().parent() is A
    # At a negative twist the coefficient of x is a sum of powers of the monic linear polynomials.
    pole = drinfeld.l_series(carlitz, 2, twist=-q * q)[1]
    expected = sum((S + c) ** (q * q - 1) for c in base)
    assert pole.valuation() == -expected.degree() < 0 and pole.prec() == 2
    assert [pole[-i] for i in range(expected.degree() + 1)] == expected.list()


def test_curves(library):
    A, K = library.GF(5)["T"], library.GF(125, "z")
    phi = drinfeld.frobenius_curve(library.DrinfeldModule(A, [K.gen(), 1, K.gen() + 1]))
    ideal = drinfeld.prime_ideals(phi.function_ring(), 2)[0]
    u = drinfeld.ideal_action(phi, ideal, get="isogeny")
    assert drinfeld.ideal_action(phi, ideal) is drinfeld.codomain(u) is ideal * phi
    assert drinfeld.norm(u) == drinfeld.norm(u, algorithm="determinant") == ideal
    assert drinfeld.charpoly(phi)(phi.function_ring().gen(1)) == 0


def test_objects_and_fields_are_not_given_together(library):
    phi = library.DrinfeldModule(library.GF(5)["T"], [library.GF(125, "z").gen(), 1, 1])
    for call in [
        lambda: drinfeld.trace(phi, q=5),
        lambda: drinfeld.trace("z + tau"),
        lambda: drinfeld.hasse(phi, 1),
        lambda: drinfeld.trace(phi, algorithms="csa"),
        lambda: drinfeld.isogenies(phi),
        lambda: drinfeld.isogenies(phi, library.GF(7)["T"].gen()),
    ]:
        with pytest.raises(TypeError):
            call()


def questions(phi):
    """Answers that are unique."""
    T, tau = phi.function_ring().gen(), phi.ore_variable()
    scalar, isomorphism = phi.hom(T + 1), phi.hom(phi.constant_coefficient() * tau**0)
    yield from (phi(T**2 + T), isomorphism.codomain(), (isomorphism * scalar).ore_polynomial())
    yield from (
        phi.basic_j_invariants(),
        scalar.right_gcd(phi.hom(T**2 - 1)),
        scalar.left_lcm(phi.hom(T)),
    )
    if not phi.is_finite():
        yield from (phi.goss_polynomial(11), phi.class_polynomial())
        return
    u, psi = phi.frobenius_endomorphism() + phi.hom(T), isomorphism.codomain()
    yield from (phi.frobenius_trace(), phi.frobenius_charpoly("Y"))
    yield from (phi.height(), phi.is_supersingular(), phi.is_ordinary(), phi.invert(phi(T**2)))
    yield from (phi.is_isogenous(psi), phi.is_isomorphic(psi), phi.is_isomorphic(psi, True))
    # SageMath fails at these over K = F_q.
    if phi.frobenius_endomorphism().degree() > 1:
        yield from (u.norm(), u.norm(False), u.charpoly("Z"), u.dual_isogeny())
        yield from (phi.frobenius_norm(), *phi.Hom(psi).basis(degree=4), len(phi.Hom(psi).basis()))


@pytest.fixture
def restored():
    yield
    drinfeld.restore_sagemath()


@pytest.mark.parametrize(
    ("q", "n", "rank"),
    [
        (5, 3, 2),
        (5, 3, 3),
        (4, 3, 2),
        (2, 16, 2),
        (257, 3, 2),
        (3, 1, 2),
        (2, None, 2),
        (4, None, 1),
    ],
)
def test_accelerated_methods_give_the_same_objects(q, n, rank, caplog, restored):
    library = sagemath()
    A = library.GF(q, "a")["T"]
    z = A.fraction_field().gen() if n is None else A.base_ring().extension(n, "z").gen()
    phi = library.DrinfeldModule(A, [z, *(z**i + 1 for i in range(1, rank)), z**9])
    drinfeld.accelerate_sagemath()
    with caplog.at_level(logging.DEBUG, "drinfeld"):
        found = [*questions(phi)]
    assert "goes to SageMath" not in caplog.text
    drinfeld.restore_sagemath()
    vars(phi).update({f"_frobenius_{name}": None for name in ("charpoly", "trace", "norm")})
    for ours, theirs in zip(found, questions(phi), strict=True):
        assert ours == theirs and type(ours) is type(theirs) and str(ours) == str(theirs)
        assert not hasattr(theirs, "parent") or ours.parent() is theirs.parent()


def test_named_algorithms_and_errors_stay_with_sagemath(monkeypatch, restored):
    library = sagemath()
    folder = "sage.rings.function_field.drinfeld_modules"
    kind = importlib.import_module(f"{folder}.finite_drinfeld_module").DrinfeldModule_finite
    before = dict(vars(kind))
    phi = library.DrinfeldModule(library.GF(7)["T"], [library.GF(49, "z").gen(), 2, 3])
    drinfeld.accelerate_sagemath()
    drinfeld.accelerate_sagemath()
    with pytest.raises(ValueError, match="input must be in the image of the Drinfeld module"):
        phi.invert(phi.ore_variable() ** 2)
    with pytest.raises(NotImplementedError, match='algorithm "csa" not implemented'):
        phi.frobenius_charpoly(algorithm="csa")
    expected = drinfeld.frobenius_charpoly(phi)
    monkeypatch.setattr(_native, "evaluate", lambda *_: pytest.fail("it was computed here"))
    assert phi.frobenius_charpoly(algorithm="motive") == expected
    drinfeld.restore_sagemath()
    assert dict(vars(kind)) == before


def test_with_keywords_our_objects_are_read_by_their_text():
    base = algebra.GF(9, "b", modulus=[1, 0, 1])
    poly = base["x"]([base.gen(), 0, 1])
    assert drinfeld.factor(q=base, poly=poly) == str(poly.factor())
    A = algebra.GF(5)["T"]
    phi = algebra.DrinfeldModule(A, [algebra.GF(125, "z").gen(), 1, 1])
    assert drinfeld.trace(q=5, degree=3, phi=phi) == str(phi.frobenius_trace())
    primes = drinfeld.primes(q=5, prime_degree=1, phi=algebra.CarlitzModule(A))
    assert primes == drinfeld.primes(q=5, prime_degree=1, phi="T + tau")
    for call in (
        lambda: drinfeld.trace(q=5, degree=4, phi=phi),
        lambda: drinfeld.factor(q=9, poly=poly),
    ):
        with pytest.raises(ValueError, match="it belongs to"):
            call()


def test_a_text_beside_objects_is_in_their_names(library):
    base = library.GF(4, "z")
    A, K = base["S"], base.extension(3, "a")
    phi = library.DrinfeldModule(A, [K.gen(), 1, 1])
    assert drinfeld.image(phi, "S + z") == phi(A.gen() + base.gen())
    assert drinfeld.codomain(phi, "a") is phi.velu(K.gen() * phi.ore_variable() ** 0)
    assert drinfeld.hecke_trace(A.gen(), range(8, 10))[1]["trace"] == drinfeld.hecke_trace(
        A.gen(), 9
    )
    with pytest.raises(ValueError, match="'T' is no generator"):
        drinfeld.image(phi, "T")


def test_a_survey_does_not_confuse_a_variable_called_x():
    A = algebra.GF(3)["X"]
    rows = drinfeld.primes(algebra.CarlitzModule(A), prime_degree=1)
    assert [row["charpoly"].list() for row in rows] == [[-row["prime"], 1] for row in rows]


def test_surveys_take_a_module_and_give_objects(library):
    constants = library.GF(4, "b")
    ring, b = constants["S"], constants.gen()
    module = (
        algebra.DrinfeldModule
        if library is algebra
        else importlib.import_module(
            "sage.rings.function_field.drinfeld_modules.drinfeld_module"
        ).DrinfeldModule
    )
    phi = module(ring, [ring.gen(), b, 1])
    rows = drinfeld.primes(phi, prime_degree=2, columns="charpoly,points,cyclic")
    assert len(rows) == 6
    for row in rows:
        assert row["prime"].parent() is ring and row["charpoly"][0].monic() == row["prime"]
        assert row["charpoly"](1).monic() == math.prod(row["points"], start=ring(1))
        assert row["cyclic"] == (len(row["points"]) == 1)
    trace = rows[0]["charpoly"][1]
    kept = drinfeld.primes(phi, prime_degree=2, where={"trace": trace})
    assert [row["prime"] for row in kept] == [x["prime"] for x in rows if x["charpoly"][1] == trace]

    psi = module(ring, [constants.extension(2, "w").gen(), 1, 1])
    classes = drinfeld.census(psi, classes=True, columns="trace,j-invariant")
    assert sum(15 // row["automorphisms"] for row in classes) == 16 * 15
    for row in classes:
        assert row["phi"].frobenius_trace() == row["trace"]
        assert row["phi"].j_invariant() == row["j-invariant"]
    with pytest.raises(ValueError, match="needs a finite field"):
        drinfeld.census(phi)


@pytest.mark.parametrize("q", [3, 4])
def test_a_module_reduces_at_each_prime_as_primes_says(library, q):
    A = library.GF(q, "a")["T"]
    T = A.gen()
    phi = library.DrinfeldModule(A, [T, T + 1, T])
    for row in drinfeld.primes(phi, prime_degree=range(1, 3)):
        reduced = drinfeld.reduction(phi, row["prime"])
        assert drinfeld.charpoly(reduced) == row["charpoly"]
        modulus, image = drinfeld.reduction(q=q, phi=phi, prime=row["prime"])
        assert drinfeld.charpoly(q=q, modulus=modulus, phi=image) == str(row["charpoly"])
    with pytest.raises(ValueError, match="bad reduction"):
        drinfeld.reduction(phi, T)


def test_objects_survey_on_a_cluster():
    pytest.importorskip("distributed")
    base = algebra.GF(4, "b")
    phi = algebra.DrinfeldModule(base["S"], [base.extension(2, "w").gen(), 1, 1])
    query = {"classes": True, "columns": "trace,j-invariant", "where": {"cyclic": True}}
    assert drinfeld.census(phi, **query, client="local", shards=2) == drinfeld.census(phi, **query)
