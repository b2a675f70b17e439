"""Ore polynomials: seeded expressions here and in SageMath, and what only this package has."""

import itertools
import math
import os
import pathlib
import pickle
import random
import re

import pytest

import drinfeld
from drinfeld import algebra
from drinfeld.algebra import GF, DrinfeldModule

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")

SEED = int(os.environ.get("DRINFELD_SEED", 1))
MANUAL = pathlib.Path(__file__).parents[3] / "docs/ore.md"

# The p, the degree over F_p, and the power of the Frobenius.
RINGS = [
    (2, 2, 1),
    (5, 3, 1),
    (3, 4, 1),
    (2, 6, 2),
    (2, 7, 2),
    (3, 4, 3),
    (2, 6, 4),
    (3, 6, 4),
    (7, 7, 3),
]

OF_THE_RING = """
R; R.twisting_morphism(); R.twisting_morphism(2); R.twisting_morphism(-1); R.twisting_derivation()
R.is_commutative(); R.ngens(); R.center(); R(R.center().gen() + 1); R(R.center('c').gen() ** 2)
R.change_var('s'); R.random_irreducible(3).is_irreducible(); R.random_irreducible(2).is_monic()
"""
OF_POINTS = """
R.minimal_vanishing_polynomial(points); R.minimal_vanishing_polynomial([x, y, x + y, K(0)])
R.minimal_vanishing_polynomial([]); R.lagrange_polynomial([(K(1), x), (z, y)])
f.multi_point_evaluation(points); f(x); f.operator_eval(y)
"""
OF_POLYNOMIALS = """
f * g; f + g; f**3; f.right_quo_rem(g); f.left_quo_rem(g); f.right_mod(g); f.left_mod(g)
f.right_gcd(h); f.left_gcd(h); f.right_xgcd(g); f.left_xgcd(g); f.left_lcm(g); f.right_lcm(g)
f.left_xlcm(g); f.right_xlcm(g); f.left_monic(); f.right_monic()
h.is_left_divisible_by(f); h.is_right_divisible_by(f); f.left_divides(h); f.right_divides(h)
f.right_power_mod(5, g); f.left_power_mod(5, g)
f.right_power_mod(150, g); f.left_power_mod(150, g)
f.conjugate(1); f.conjugate(-2); f.shift(2); f.shift(-1); f << 1; f >> 2; f.truncate(2)
f.padded_list(); f.padded_list(2); f.padded_list(7); f.monomial_coefficients(); f.dict()
f.number_of_terms(); f.hamming_weight(); f.is_term(); (t**2).is_monomial(); (z * t).is_monomial()
f.change_variable_name('s'); f.is_central(); R(f.reduced_norm()); R(f.reduced_norm()).is_central()
f.is_irreducible(); (z * h).bound(); h.optimal_bound()
R(f.reduced_norm()).bound(); (-R(g.reduced_norm())).bound(); (z * R(g.reduced_norm())).bound()
sorted((str(N), h.type(N)) for N, _ in h.reduced_norm().factor())
h.count_factorizations(); h.count_irreducible_divisors(); (h * t**2).count_factorizations()
R(g.reduced_norm()).count_factorizations(); (f * R(f.reduced_norm())).count_irreducible_divisors()
R.quotient_module(f); R.quotient_module(f).matrix(); R.quotient_module(f).basis()
R.quotient_module(f).rank(); R.quotient_module(f).ore_ring().change_var("t")
R.quotient_module(f).base_ring(); [g * v for v in R.quotient_module(f).basis()]
[(z * v).image() for v in R.quotient_module(f).gens()]
"""
# SageMath fails on the first of these unless q is prime, and may never end the second if p is 2.
IF_Q_IS_PRIME = "h.reduced_trace(); f.reduced_charpoly()\n"
IF_P_IS_ODD = """
sorted(map(str, h.right_irreducible_divisors())); sorted(map(str, h.left_irreducible_divisors()))
sorted(map(str, (f * g).factorizations())); h.factor().value() == h
h.right_irreducible_divisor().right_divides(h); h.left_irreducible_divisor().left_divides(h)
"""


def names_in(galois_field, ring, seed):
    """The same ring, points and polynomials in either system."""
    (p, degree, power), draw = ring, random.Random(seed)
    K = galois_field(p**degree, "a")
    R, z = K["t", K.frobenius_endomorphism(power)], K.gen()

    def element():
        return z ** draw.randrange(p**degree)

    f, g = (R([element() for _ in range(draw.randint(2, most))]) for most in (4, 3))
    points = [element() for _ in range(draw.randrange(1, degree + 2))]
    x, y, t = element(), element(), R.gen()
    return dict(K=K, R=R, z=z, t=t, f=f, g=g, h=f * g * f, x=x, y=y, points=points)


def shown(text, names):
    """The text of a value, with one name for the generator of the fixed field."""
    return re.sub(r"a_fixed|a\d+", "c", re.sub(r" \(using \w+\)", "", str(eval(text, names))))


@pytest.fixture(scope="module")
def sagemath():
    pytest.importorskip("passagemath_symbolics")
    return pytest.importorskip("passagemath_modules")


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_sagemath_gives_the_same_values(sagemath, ring):
    extra = IF_Q_IS_PRIME * (math.gcd(*ring[1:]) == 1) + IF_P_IS_ODD * (ring[0] > 2)
    texts = re.split(r"; |\n", OF_THE_RING + OF_POINTS + OF_POLYNOMIALS + extra)
    different = []
    for seed in range(3 * SEED, 3 * SEED + 3):
        ours, theirs = names_in(GF, ring, seed), names_in(sagemath.GF, ring, seed)
        for text in filter(None, texts):
            if (found := shown(text, ours)) != (expected := shown(text, theirs)):
                different.append((text, seed, found, expected))
    assert different == []


def test_the_manual_names_each_method_of_sagemath_that_is_left_out(sagemath):
    ours, theirs = (names_in(field, RINGS[0], 0) for field in (GF, sagemath.GF))
    manual, missing = MANUAL.read_text(encoding="utf-8"), set()
    for name in "R", "f":
        for kind in type(theirs[name]).__mro__:
            if re.search(r"(ore|skew)_polynomial", kind.__module__):
                missing |= {m for m in vars(kind) if m[0].islower() and not hasattr(ours[name], m)}
    assert {name for name in missing if f"`{name}`" not in manual} == set()


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_kernels_matrices_and_a_decoder(ring):
    names = names_in(GF, ring, SEED)
    R, z, points = names["R"], names["z"], names["points"]
    vanishing = R.minimal_vanishing_polynomial(points)
    assert len(vanishing.kernel()) == vanishing.degree() == R.rank_weight(points)
    assert R.minimal_vanishing_polynomial(vanishing.kernel()) == vanishing

    f, n = names["f"], len(R(0).kernel())
    basis, matrix = [z**i for i in range(n)], f.matrix()
    assert drinfeld.ore_matrix(f) == matrix
    assert [sum(matrix[i, j] * basis[j] for j in range(n)) for i in range(n)] == [*map(f, basis)]

    message, radius = R([z] * (n - 2 * (n // 3))), n // 3
    error = R.minimal_vanishing_polynomial(basis[radius:])
    received = R.lagrange_polynomial(zip(basis, map(message + error, basis), strict=True))
    r, _, v = R.minimal_vanishing_polynomial(basis).right_partial_xgcd(received, n - radius)
    assert r.left_quo_rem(v) == (message, 0)
    r, u, v = f.left_partial_xgcd(names["g"], 1)
    assert r == f * u + names["g"] * v and r.degree() < 1


def test_long_listings_are_complete_and_huge_ones_start_at_once():
    K = GF(81, "z")
    f = K["t", K.frobenius_endomorphism()].gen() ** 4 - 1
    assert len({*f.factorizations()}) == f.count_factorizations() == 2080
    assert len({*f.left_irreducible_divisors()}) == f.count_irreducible_divisors() == 40
    K = GF(2**80, "z")
    f = K["t", K.frobenius_endomorphism()].gen() ** 80 - 1
    assert f.count_irreducible_divisors() == 2**80 - 1
    assert len({*itertools.islice(f.right_irreducible_divisors(), 5)}) == 5
    with pytest.raises(ValueError, match="past the limit"):
        drinfeld.ore_divisors(f)


def test_a_twist_stays_with_its_ring():
    K = GF(2**7, "z")
    R, plain, z = K["t", K.frobenius_endomorphism(2)], K["t", K.frobenius_endomorphism()], K.gen()
    t = R.gen()
    assert t * z == z**4 * t and R is K["t", K.frobenius_endomorphism(9)] and R is not plain
    module = R.quotient_module(t**2 + z)
    for value in R, t + z, module, module([z, 1]), (t**2 + z).factor():
        assert pickle.loads(pickle.dumps(value)) == value
    L = K.extension(3, "w")
    assert t(L.gen()) == L.gen() ** 4 and (t * L.gen()).parent() is R.change_ring(L)
    assert drinfeld.ore_mul(t, R(z)) == t * z
    assert drinfeld.ore_mul(q=2, degree=7, f="tau", g="z", twist=2) == "z^4*tau"
    A = GF(2)["T"]
    for mistake in [
        lambda: t + plain.gen(),
        lambda: plain(t),
        lambda: R.change_ring(K.extension(2, "w")),
        lambda: DrinfeldModule(A, t + z),
        lambda: DrinfeldModule(A, [z, 1]).hom(t),
        lambda: drinfeld.charpoly(phi=t + z),
        lambda: drinfeld.ore_mul(q=2, degree=7, f=t, g="z"),
    ]:
        with pytest.raises((TypeError, ValueError)):
            mistake()


def test_over_rational_functions():
    A = GF(3)["T"]
    T, R = A.gen(), algebra.CarlitzModule(A).ore_polring()
    f = T * R.gen() + 1
    assert R.lagrange_polynomial([(x, f(x)) for x in (A(1), T, T + 1)]) == f
    assert R.minimal_vanishing_polynomial([1, T]).multi_point_evaluation([T + 2, 1]) == [0, 0]
    assert f.right_power_mod(3, f + T) == f**3 % (f + T)
    assert R(2).is_central() and not R(T).is_central() and not R.is_commutative()
    assert R.quotient_module(f).matrix()[0, 0] == -1 / T
    for mistake in f.kernel, f.count_factorizations, R.center, lambda: f.conjugate(-1):
        with pytest.raises(ValueError):
            mistake()


def test_bad_input_names_its_cause():
    names = names_in(GF, RINGS[1], SEED)
    for text, error, cause in [
        ("R.lagrange_polynomial([(z, 1), (2 * z, 1)])", ValueError, "break a relation"),
        ("R.minimal_vanishing_polynomial([t])", TypeError, "no canonical coercion"),
        ("f.right_power_mod(-1, g)", ValueError, "must not be negative"),
        ("f.left_power_mod(2, 0)", ZeroDivisionError, "by zero"),
        ("f.right_partial_xgcd(g, -1)", ValueError, "out of range"),
        ("f << 10**12", ValueError, "past the limit"),
        ("R(0).factorizations()", ValueError, "zero polynomial"),
        ("R(z).left_irreducible_divisor()", ValueError, "a constant"),
        ("f.type(R.center().gen() ** 2)", ValueError, "not irreducible"),
        ("f.type(g)", TypeError, "not in the centre"),
        ("R.quotient_module(0)", ValueError, "no finite rank"),
        ("R.quotient_module(t)([1, 2])", TypeError, "coordinates"),
        ("R.random_irreducible(0)", ValueError, "positive"),
    ]:
        with pytest.raises(error, match=cause):
            eval(text, names)


def test_twists_of_large_fields_and_of_towers():
    small = GF(4, "a")
    tower = small.extension(small["x"]([small.gen(), 0, 0, 1]), "z")
    for K, power, n in (GF(2**150, "z"), 7, 150), (GF(2**150, "z"), 36, 25), (tower, 4, 3):
        twist = K.frobenius_endomorphism(power)
        R, z = K["t", twist], K.gen()
        t = R.gen()
        assert R.twisting_morphism() == twist and t * z == twist(z) * t
        f = R.minimal_vanishing_polynomial([z, z**2])
        assert f(z) == 0 and len(f.kernel()) == 2 and R(f.optimal_bound()) == t**n - 1
        assert f.factor().value() == f and R(str(f)) == f
