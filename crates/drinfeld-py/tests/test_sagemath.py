import functools

import pytest

pytest.importorskip("passagemath_modules")
pytest.importorskip("passagemath_symbolics")

from sage.misc.randstate import set_random_seed
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.function_field.drinfeld_modules.drinfeld_module import DrinfeldModule

import drinfeld


@functools.cache
def with_other_moduli():
    """Neither modulus is Conway's, and the embedding is the second root."""
    base = GF(9, "b", modulus=[1, 0, 1])
    field = GF(3**6, "w", modulus="first_lexicographic")
    field.register_coercion(base.hom([base.modulus().roots(field)[1][0]]))
    return base, field


FIELDS = {
    "prime": lambda: (GF(5), GF(5**4, "z")),
    "binary": lambda: (GF(2), GF(2**20, "z")),
    "binary base": lambda: (GF(4), GF(4).extension(9)),
    "tower": lambda: (GF(25), GF(25).extension(3)),
    "no Conway": lambda: (GF(499), GF(499**13, "z")),
    "large": lambda: (GF(2**127 - 1), GF((2**127 - 1, 3), "z")),
    "large base": lambda: (GF((2**61 - 1, 2)), GF((2**61 - 1, 2)).extension(2)),
    "base in PARI": lambda: (GF(257**2), GF(257**4)),
    "base in NTL": lambda: (GF(2**17), GF(2**34)),
    "other moduli": with_other_moduli,
}


def module(base, field, rank, gamma=None):
    set_random_seed(rank)
    middle = [field.random_element() for _ in range(rank - 1)]
    return DrinfeldModule(
        base["Y"], [field.gen() if gamma is None else gamma, *middle, field.gen()]
    )


def assert_same(ours, theirs):
    assert ours == theirs
    assert ours.parent() is theirs.parent()


@pytest.mark.parametrize("rank", [1, 2, 3])
@pytest.mark.parametrize("name", FIELDS)
def test_results_are_those_of_sagemath(name, rank):
    base, field = FIELDS[name]()
    for gamma in (None, field(1)):
        phi = module(base, field, rank, gamma)
        assert_same(drinfeld.frobenius_charpoly(phi), phi.frobenius_charpoly())
        u = phi.frobenius_endomorphism() + phi.hom(phi.function_ring().gen() + 1)
        assert_same(drinfeld.charpoly(u, "Z"), u.charpoly("Z"))
        assert_same(drinfeld.norm(u, ideal=False), u.norm(ideal=False))
        assert drinfeld.norm(u) == u.norm()


@pytest.mark.parametrize("q", [5, 25])
def test_a_field_of_degree_one(q):
    phi = module(GF(q), GF(q), 2)
    assert_same(drinfeld.frobenius_charpoly(phi, "Z"), phi.frobenius_charpoly("Z"))


def test_a_residue_field_and_a_gamma_in_a_subfield():
    ring = GF(5)["T"]
    residue, z = ring.residue_field(ring.irreducible_element(6), "w").gen(), GF(5**6, "z").gen()
    for gamma in (residue, z + z**125, z - z):
        phi = DrinfeldModule(ring, [gamma, gamma.parent().gen(), 1])
        assert_same(drinfeld.frobenius_charpoly(phi), phi.frobenius_charpoly())


def test_an_isogeny_to_another_module():
    phi = module(GF(5), GF(5**4, "z"), 2, gamma=GF(5**4, "z")(1))
    u = phi.hom(phi.ore_variable())
    assert drinfeld.norm(u) == u.norm()
    assert drinfeld.norm(phi.hom(GF(5)(0))).is_zero()
    with pytest.raises(ValueError, match="endomorphism"):
        drinfeld.charpoly(u)


def test_quotient_rings_that_sagemath_itself_cannot_finish():
    base = GF(25, "a")
    field = base.extension(base["x"]([1, 1, 0, 1]), "z")
    ours = drinfeld.frobenius_charpoly(DrinfeldModule(base["T"], [field.gen(), base.gen(), 1]))
    assert str(ours) == drinfeld.charpoly(q=25, modulus="z^3 + z + 1", phi="[z, a, 1]")

    ring = GF(5)["T"]
    field = ring.quotient(ring([3, 3, 0, 1]), "z")
    ours = drinfeld.frobenius_charpoly(DrinfeldModule(ring, [field.gen(), 1, 1]))
    assert str(ours) == drinfeld.charpoly(q=5, modulus="z^3 + 3*z + 3", phi="[z, 1, 1]")

    middle = GF(2).extension(2, "b")
    tower = middle.extension(middle["x"]([middle.gen(), 1, 1]), "z")
    chi = drinfeld.frobenius_charpoly(DrinfeldModule(GF(2)["T"], [tower.one(), tower.gen(), 1]))
    assert str(chi) == drinfeld.charpoly(q=2, modulus="z^4 + z + 1", phi="[1, z, 1]")


def test_other_objects_are_refused():
    with pytest.raises(TypeError, match="Drinfeld module"):
        drinfeld.frobenius_charpoly("z + tau")
    ring = GF(5)["T"]
    with pytest.raises(ValueError, match="finite"):
        drinfeld.frobenius_charpoly(DrinfeldModule(ring, [ring.fraction_field().gen(), 1]))


def keywords_of(base, field):
    """The keywords that give these two fields of SageMath."""
    modulus = field.modulus().change_variable_name(field.variable_name())
    flags = {"q": base.order(), "absolute_modulus": modulus}
    if base.degree() > 1:
        flags |= {"base_modulus": base.modulus().list(), "embedding": field(base.gen())}
    return flags


@pytest.mark.parametrize("name", ["prime", "binary", "no Conway", "other moduli"])
def test_an_object_is_a_value_in_its_own_field(name):
    base, field = FIELDS[name]()
    phi, flags = module(base, field, 2), keywords_of(base, field)
    expected = str(phi.frobenius_charpoly()).replace("Y", "T").replace("b", "a")
    phi = DrinfeldModule(base["T"], phi.coefficients(sparse=False))
    for value in (phi, phi.gen(), phi.coefficients(sparse=False)):
        assert drinfeld.charpoly(phi=value, **flags) == expected


def test_an_object_of_another_field_is_refused():
    ring, conway = GF(5)["T"], GF(5**3, "z")
    other = GF(5**3, "z", modulus=[1, 1, 0, 1])
    own = DrinfeldModule(ring, [conway.gen(), 1, 1])
    assert drinfeld.charpoly(q=5, degree=3, phi=own) == str(own.frobenius_charpoly())
    foreign = DrinfeldModule(ring, [other.gen(), 1, 1])
    for phi in [
        foreign,
        foreign.gen(),
        [other.gen(), 1, 1],
        DrinfeldModule(ring, [GF(5**4, "z").gen(), 1, 1]),
        DrinfeldModule(ring, [GF(5**4, "z")(2), 1, 1]),
        DrinfeldModule(GF(7)["T"], [GF(7**3, "z").gen(), 1, 1]),
        DrinfeldModule(conway["T"], [conway.gen(), 1, 1]),
        DrinfeldModule(ring, [GF(5)["z"].fraction_field().gen(), 1, 1]),
        conway["t", conway.frobenius_endomorphism(2)]([conway.gen(), 1, 1]),
    ]:
        with pytest.raises(ValueError, match="phi: it belongs to"):
            drinfeld.charpoly(q=5, degree=3, phi=phi)
    with pytest.raises(ValueError, match="gamma: it belongs to"):
        drinfeld.census(q=5, degree=3, gamma=other.gen())


def test_a_module_over_a_function_field_is_a_value():
    ring = GF(5)["T"]
    phi = DrinfeldModule(ring, [ring.fraction_field().gen(), 1])
    flags = {"q": 5, "prime_degree": 1}
    assert drinfeld.primes(phi=phi, **flags) == drinfeld.primes(phi="T + tau", **flags)
    phi = DrinfeldModule(ring, [GF(5)["z"].fraction_field().gen(), 1])
    assert drinfeld.image(q=5, rational=True, phi=phi, a=ring.gen() + 1) == "tau + z + 1"
    with pytest.raises(ValueError, match="phi: it belongs to"):
        drinfeld.primes(phi=DrinfeldModule(ring, [GF(25, "T").gen(), 1]), **flags)


def test_arithmetic_over_a_function_field():
    ring = GF(2)["T"]
    t = ring.fraction_field().gen()
    phi = drinfeld.minimal_model(DrinfeldModule(ring, [t, (t**2 + t + 1) / t, (t**2 + 1) / t**3]))
    assert phi == DrinfeldModule(ring, [t, t**2 + t + 1, t**2 + 1])
    assert drinfeld.torsion(phi, get="structure") == [t, t]
    assert drinfeld.torsion(phi, point=1 / (t + 1)) == t
    for isogeny in drinfeld.isogenies(phi, prime=ring.gen()):
        u, psi = isogeny.ore_polynomial(), isogeny.codomain()
        assert u * phi.gen() == psi.gen() * u
        assert drinfeld.isogenous(phi, psi=psi)
    x = ring.fraction_field()["X"].gen()
    assert drinfeld.gcd(f=(x - t) ** 2 * (x + 1), g=x**2 - t**2) == (x - t) ** 2
    assert dict(drinfeld.factor(poly=(x**2 - t) * (x + 1 / t))) == {x**2 - t: 1, x + 1 / t: 1}


def test_another_embedding_is_refused():
    base, field = with_other_moduli()
    phi = DrinfeldModule(base["T"], [field.gen(), 1, 1])
    flags = keywords_of(base, field) | {"embedding": field(base.gen()) ** 3}
    with pytest.raises(ValueError, match="phi: it belongs to"):
        drinfeld.charpoly(phi=phi, **flags)


def test_a_polynomial_keeps_its_field():
    field = GF(9, "a", modulus=[1, 0, 1])
    poly = field["x"]([field.gen(), 0, 1])
    assert drinfeld.irreducible(q=field, poly=poly) == poly.is_irreducible()
    assert drinfeld.factor(q=9, poly=GF(3)["x"]([2, 0, 1])) == "(x + 1) * (x + 2)"
    for q, value in [(9, poly), (9, field.gen()), (5, GF(7)["x"].gen()), (5, [GF(7)(6), 1])]:
        with pytest.raises(ValueError, match="poly: it belongs to"):
            drinfeld.factor(q=q, poly=value)
