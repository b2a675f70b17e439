"""Pickles, changes and refusals of matrices, quotients and maps."""

import copy
import pickle
from pathlib import Path

import pytest

from drinfeld.algebra import (
    GF,
    DrinfeldModule,
    End,
    Frac,
    Hom,
    Matrix,
    VectorSpace,
    _restore,
    divisors,
    identity_matrix,
    matrix,
    random_matrix,
    vector,
)

F = GF(9, "a")
A, a = F["T"], F.gen()
T = A.gen()
P = T**2 - a
M = matrix(A, [[T, 1], [a, T**2]])
Q, k = A.quotient(T**3), A.residue_field(P)


def stored_objects():
    rings = [Q, k, A.quotient(P), A.residue_field(T + a), Q["X"]]
    others = [M, matrix(F, 0, 3), matrix(F, 2, 0), M[0], M.parent(), End(F), F.hom([a**3])]
    others += [M.stack(M).kernel(), VectorSpace(F, 2), (T / P).factor()]
    K = GF(2**7, "z")
    R = K["t", K.frobenius_endomorphism(2)]
    module = R.quotient_module(R.gen() ** 2 + K.gen())
    others += [R, R.gen() + K.gen(), module, module([K.gen(), 1])]
    return [*rings, *(ring.gen() + a for ring in rings), *others]


def test_pickles_up_to_version_three_open():
    stored = pickle.loads((Path(__file__).parent / "data/algebra-3.pickle").read_bytes())
    assert stored == stored_objects() and [*map(repr, stored)] == [*map(repr, stored_objects())]


def test_objects_pickle_hash_and_show():
    for x in stored_objects():
        again = pickle.loads(pickle.dumps(copy.copy(x)))
        assert (again, hash(again), repr(again)) == (x, hash(copy.copy(x)), repr(x))
        assert x._latex_()


def test_a_matrix_keeps_its_stored_form_and_its_rows_are_tuples():
    assert M.__reduce__() == (_restore, (1, "Matrix", A, ((T, 1), (a, T**2))))
    assert Matrix(A, (iter(row) for row in [[T, 1], [a, "T^2"]])) == M
    assert M.rows() == [(T, 1), (a, T**2)] and {(T, 1): 5}[M[0]] == 5


def test_a_change_reaches_no_other_object_and_no_hashed_one():
    changed = copy.copy(M)
    changed[0, 0], changed[1] = 0, [1, 2]
    assert (changed.list(), M[0, 0]) == ([0, 1, 1, 2], T)
    hash(changed)
    for fixed, index in (changed, (0, 0)), (M[0], 0), (M.row_space().basis_matrix(), (0, 0)):
        with pytest.raises(ValueError, match="immutable"):
            fixed[index] = 1


def test_a_module_lives_over_a_residue_field():
    phi = DrinfeldModule(A, [k.gen(), 1, a])
    plain = DrinfeldModule(A, [F.extension(P, "z").gen(), 1, a])
    assert (phi.characteristic(), phi.frobenius_charpoly()) == (P, plain.frobenius_charpoly())


def test_residues_convert_only_where_that_is_a_map():
    assert A.quotient(T**2)(Q(T**2 + T)).lift() == T and Q("Tbar^2 + a") == T**2 + a
    assert Q(1 / (T + 1)) * (T + 1) == 1 and F(Q(a)) == a
    with pytest.raises(TypeError):
        Q(A.quotient(T**2).gen())


def test_maps_of_a_field_over_its_base_are_those_of_the_frobenius():
    assert {f(k.gen()) for f in End(k)} == {k.gen(), k.gen() ** 9}
    assert all((f.inverse() * f).is_identity() for f in End(k))


def test_a_huge_power_exists_if_its_entries_stay_small():
    assert matrix(A, [[1, T], [0, 1]]) ** (3**70 + 1) == matrix(A, [[1, T], [0, 1]])


def test_large_matrices_invert():
    for ring, size in (GF(2), 300), (GF(2**8, "b"), 100), (GF(2**200, "b"), 12), (A, 8):
        some = random_matrix(ring, size)
        while not some.det():
            some = random_matrix(ring, size)
        assert some * some.inverse() == identity_matrix(ring, size)


@pytest.mark.parametrize(
    ("text", "error", "cause"),
    [
        ("matrix(F, 10**6, 10**6)", ValueError, "limit"),
        ("matrix(F, 10**5, 1) * matrix(F, 1, 10**5)", ValueError, "limit"),
        ("M ** 10**30", ValueError, "limit"),
        ("matrix([[1, 2]])", TypeError, "ring must be given"),
        ("matrix(F, 2, 2, [1])", ValueError, "do not fill"),
        ("matrix(F['t', F.frobenius_endomorphism()], 1)", ValueError, "commute"),
        ("M + matrix(GF(5), 2)", TypeError, "no ring contains"),
        ("M * vector(A, 3)", TypeError, "do not fit"),
        ("M[2, 0]", IndexError, "range"),
        ("~matrix(F, 2)", ZeroDivisionError, "zero"),
        ("M.change_ring(Q).rank()", NotImplementedError, "no rank"),
        ("matrix(F, [[0, 1], [a, 0]]).eigenvalues()", NotImplementedError, "extension"),
        ("A.quotient(1)", ValueError, "constant"),
        ("A.residue_field(T**2)", ValueError, "not maximal"),
        ("Frac(A)['X'].quotient([T, 1, 1])", NotImplementedError, "no quotients"),
        ("F.dual_basis([1, 2])", ValueError, "no basis"),
        ("k(1 / P)", ZeroDivisionError, "zero"),
        ("Q.gen().multiplicative_order()", ValueError, "no unit"),
        ("a.log(a**2)", ValueError, "no logarithm"),
        ("GF(2**127, 'b').gen().log()", ValueError, "limit"),
        ("GF(2**4200, 'b').gen().multiplicative_order()", ValueError, "limit"),
        ("GF(65537)(1).nth_root(2**16)", ValueError, "limit"),
        ("divisors(T**81 - T)", ValueError, "limit"),
        ("T << 10**12", ValueError, "limit"),
        ("Frac(A).hom([A(1)], A)", ValueError, "constant"),
        ("Hom(F, GF(81, 'w'))([1])", ValueError, "not a root"),
        ("F.frobenius_endomorphism() * A.hom([a])", NotImplementedError, "does not fix"),
        ("A.lagrange_polynomial([(1, 1), (1, 2)])", ValueError, "distinct"),
    ],
)
def test_a_refusal_names_its_cause(text, error, cause):
    with pytest.raises(error, match=cause):
        eval(text, {**globals(), "divisors": divisors, "Frac": Frac, "Hom": Hom, "vector": vector})
