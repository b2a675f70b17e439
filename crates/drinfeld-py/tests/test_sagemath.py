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
