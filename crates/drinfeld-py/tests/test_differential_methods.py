"""The methods of fields, polynomials, quotients, maps and matrices, in SageMath and here.

Each form is tried on seeded elements. Where a result is not unique, a form states its property.
"""

import os
import random
import re

import pytest

from drinfeld import algebra

SEED = int(os.environ.get("DRINFELD_SEED", 1))
ORDERS = {"2": 2, "5": 5, "4": 4, "27": 27, "10009": 10009, "(2**61 - 1)": 2**61 - 1, "7**9": 7**9}
TRIES = 4

SETUP = """
F = GF({q}, "a"); A = F["T"]; T = A.gen(); R = A.fraction_field()
p, q, n = F.characteristic(), F.order(), F.degree()
def element(*digits): return sum((d * F.gen() ** i for i, d in enumerate(digits)), F(0))
"""

# x, y and the unit u are of F. f, g, the monic m and the prime P are of A, and r is a fraction.
OF_ELEMENTS = """
u.multiplicative_order(); x.multiplicative_order(); (u**12).log(u)
u.log(F.multiplicative_generator()); F.multiplicative_generator(); F.primitive_element(); F.zeta()
F.zeta(q - 1); F.zeta(q); x.pth_root() if n > 1 else 0; x.pth_power(2) if n > 1 else 0
x.conjugate() if n > 1 else 0; (x * x).sqrt() ** 2
sorted((x * x).sqrt(all=True)) == sorted({x, -x}); x.sqrt() if n == 1 else 0
x.sqrt(extend=False, all=True) if n == 1 else 0; (u**6).nth_root(6) ** 6
sorted(map(str, u.nth_root(3, all=True))); sorted(map(str, (u**4).nth_root(4, all=True)))
x.list() if n > 1 else x.lift(); x.matrix() if n > 1 else u.is_primitive_root()
F(vector(x)) if n > 1 else 0; x <= x; x >= x; (x <= y, x > y) if n == 1 else 0; int(F(3)); int(A(3))
int(T); F.dual_basis() if n > 1 else x.lift_centered()
F.dual_basis([u * F.gen() ** i for i in range(n)]) if n > 1 else 0; F.vector_space(map=False)
F.vector_space(map=True)[2](x) if n > 1 else 0; F.ngens(); u.inverse_of_unit()
F.vector_space()[0] if n > 1 else 0; F.vector_space(map=True)[1](vector(x)) if n > 1 else 0
F.vector_space(F.subfield(3), map=True)[2](x) if n == 9 else 0
F.polynomial_ring() if n > 1 else 0; F.polynomial() if n > 1 else 0; len(F.list()) if q < 30 else 0
[k.order() for k, _ in F.subfields()]; GF(p**2).gen() + GF(p**3).gen() if p < 6 else 0
"""
OF_MAPS = """
End(F); End(F).list()[-1] if q < 30 else 0; End(F).order(); F.hom([F.gen() ** p])(x)
F.hom([F.gen() + 1]) if p > 2 else 0; F.embeddings(GF(q**2, "w")) if q < 30 else 0
Hom(F, GF(q**2, "w")) if q < 30 else 0; F.an_embedding(GF(q**2, "w"))(x) if q < 30 else 0
(F.hom([F.gen() ** p]) ** 2)(x); F.hom([F.gen() ** p]).inverse()(x)
(F.hom([F.gen() ** p]) * F.hom([F.gen() ** p]))(x); (F.frobenius_endomorphism() ** 2)(x)
F.frobenius_endomorphism().order(); F.frobenius_endomorphism().inverse()(x)
F.frobenius_endomorphism(3).fixed_field()[0].order(); F.frobenius_endomorphism(3).is_identity()
A.hom([g])(f); A.hom([g]); A.hom([x])(f); R.hom([1 / T])(r)
A.hom([GF(q**2, "w").gen()]).kernel() if n == 1 and q < 30 else 0
"""
OF_POLYNOMIALS = """
f.subs(T=x); f.subs({T: g}); f.subs(X=1) if n == 1 else 0; r.subs(T=T + 1)
A["X"]([f, g]).subs(T=x)(y); f.substitute(T=g); (f <= g, f >= g, f > g) if n == 1 else 0
(m * P**2).valuation(P); (P / m).valuation(P); f * m // m; A(f * m / m); r // m; r.derivative()
r.derivative(2); f.derivative(T); f.derivative(T, 2); f.derivative(0); f.diff()
sorted(map(str, (P / m).factor())); (u * P / m).factor().unit(); (u * P / m).factor().value()
(T**2 / (T + 1)).factor(); sorted(map(str, (u * m**2 * P**3 * T**4).squarefree_decomposition()))
(m**2 * P).radical(); (f * f).is_square(); f.is_square(); (r * r).is_square()
(m**3).nth_root(3) ** 3; (m * m * P).nth_root(2); (r * r).sqrt() ** 2; f.shift(2); f.shift(-1)
f << 1; f >> 2; f.reverse(); f.reverse(6); f.reverse(1); f[:2]; f.padded_list(7); f.dict()
f.monomials(); f.number_of_terms(); f.numerator(); f.denominator()
R["X"]([r, 1]).denominator().monic(); (T * f + u).inverse_series_trunc(5); T.inverse_series_trunc(2)
P.is_primitive(); ((T - x) * m)((T - x).any_root()); m.splitting_field("b").order() if q < 30 else 0
A.lagrange_polynomial([(0, x), (1, y)]); A.lagrange_polynomial([])
(T * (T + 1).inverse_mod(T**4)).rational_reconstruction(T**4, 1, 1); gcd(f, m); gcd([f, g, m])
lcm(P, m); f.mod(m); (T * m).ord(); A.monomial(2); m.sylvester_matrix(P); T.inverse_of_unit()
(f / (P**2 * T)).partial_fraction_decomposition(); crt([f % m, f % P], [m, P])
crt(A(0), A(1), T, T**2); sorted(map(str, divisors(m * P))); companion_matrix(m)
"""
OF_QUOTIENTS = """
A.quotient(m * T); A.quotient(P); A.quo(m * T, "t")(f * g); A.quotient(m * T)(f) ** 9
A.quotient(m * T).gen() + f; 1 / A.quotient(m * T)(f); A.quotient(m * T)(f).is_unit()
A.quotient(m * T)(f).lift(); A.quotient(P)(f * g).lift(); A.quotient(m * T)(f).list()
A.quotient(m * T)(f).matrix(); A.quotient(m * T)(f).charpoly("x"); A.quotient(m * T)(f) == f
A.quotient(m * T)(f).norm(); A.quotient(m * T)(f).trace(); A.quotient(m * T).gen().minpoly().list()
A.quotient(m * T).order(); A.quotient(m * T).modulus(); A.quotient(m * T).degree()
A.quotient(m * T).is_field(); A.quotient(P).is_field(); [*A.quotient(T**2)] if q in (2, 5) else 0
A.quotient(A(0)); A.ideal(m).reduce(f); A.ideal(P).is_maximal(); A.residue_field(P) if n == 1 else 0
A.residue_field(P)(f * g) if n == 1 else 0; A.residue_field(T**2) if n == 1 else 0
A.residue_field(P, "b")(f) * g if n == 1 else 0; A.residue_field(P)(1 / (P + 1)) if n == 1 else 0
A.residue_field(P).lift(A.residue_field(P)(f * g)) if n == 1 else 0
A.ideal(P).residue_field().order() if n == 1 else 0
matrix(A.quotient(m * T), [[f, g], [1, T]]).det()
matrix(A.quotient(m * T), [[f, g], [1, T]]).charpoly()
"""
# M and N are square, W is wide, S is singular, v is a vector and c is an entry.
OF_MATRICES = """
M; M + N; M - N; -M; M * N; M * W; W * M; c * M; M * 3; M + 1; c - M; M**3; M**0; M / u; M * v
v * W; v * v; v + c * v; M.det(); S.det(); W.det(); M.trace(); M.charpoly(); S.charpoly("X")
M.charpoly()(M); M.adjugate(); S.adjugate(); M.inverse(); ~S; M**-2; M.is_invertible()
S.is_singular(); M.rank(); S.rank(); W.T.rank(); S.nullity(); W.right_nullity(); M.solve_right(v)
M.solve_left(v); S.solve_right(S * v); M.solve_right(W); S.solve_right(vector(B, [0, 0, 1]))
W.rref(); S.rref(); W.pivots(); S.right_kernel().rank(); W * W.right_kernel_matrix().T
S.kernel().basis_matrix() * S; W.transpose(); M.stack(N); M.augment(W); M.augment(v)
M.tensor_product(N[:1, :2], subdivide=False); W[1, -1]; W[3, 0]; W[1]; W[:, 1:3]; W[[2, 0], :]
W.rows(); W.columns(); W.list(); M.diagonal(); W.submatrix(1, 2); W.matrix_from_columns([3, 0])
W.dimensions(); W.parent(); v.parent(); M == N; M == M.T.T; S == 0; M.is_symmetric()
W.apply_map(lambda e: e * e); M.change_ring(R); v[1:]; v.hamming_weight(); v.support(); v.column()
sum([v, v]); identity_matrix(B, 2); zero_matrix(B, 1, 2); diagonal_matrix([c, c * c])
matrix(B, 2, 2, c); matrix(B, 2, [c, 1, 2, 3]); matrix([[c, 1]])
matrix(B, 2, 3, lambda i, j: c**i + j); matrix(B, 2, 2, {(0, 1): c}); matrix(B, [[1, 2], [3]])
matrix(B, 0, 0).det(); matrix(B, 0, 0).charpoly(); matrix(B, 2, 0) * matrix(B, 0, 2)
matrix(B, 0, 2).right_kernel_matrix(); W.delete_rows([1]); W.delete_columns([0, 3])
W.matrix_from_rows_and_columns([1], [2, 0]); v.pairwise_product(v)
(X := W[:, :], X.swap_rows(0, 2), X.swap_columns(1, 3), X.set_row(1, W[0]))
(X := W[:, :], X.set_column(0, v), X.set_block(1, 1, N[:2, :2]))
block_matrix([[M, N], [N, M]], subdivide=False); column_matrix([v, v]); MatrixSpace(B, 3)(M.list())
M * M.T in MatrixSpace(B, 3)
"""
OVER_FIELDS = """
W.echelon_form(); S.echelon_form(); W.right_kernel(); S.left_kernel(); S.row_space()
W.column_space().dimension(); S.smith_form()[0]; v in S.row_space(); v * S in S.image()
S.row_space().intersection(S.T.row_space()); S.row_space() + S.kernel() == B**3; (B**3).span([v])
(B**3).subspace([v]).is_subspace(S.row_space()); S.row_space().coordinate_vector(v * S)
VectorSpace(B, 2)
"""
OVER_FINITE_FIELDS = """
M.minpoly(); (S**3).minpoly(); matrix(B, 3, 3, c).minpoly()
sorted(map(str, M.eigenvalues(extend=False))); M.is_similar(M.T); M.is_similar(N); M.fcp().value()
M.multiplicative_order() if q < 10**5 else 0; S.left_kernel_matrix()
sorted(str((e, [*V], k)) for e, V, k in S.eigenvectors_right(extend=False))
sorted(str((e, [*V], k)) for e, V, k in S.eigenvectors_left(extend=False))
[*B**2] if q in (2, 5) else 0; S.kernel().cardinality()
"""
OVER_POLYNOMIALS = """
W.hermite_form(); S.hermite_form(); M.hermite_form(transformation=True)[1] * M; M.popov_form()
W.T.popov_form(); S.popov_form(); [d and d.monic() for d in (M * N).elementary_divisors()]
[d and d.monic() for d in S.smith_form()[0].diagonal()]
W.smith_form()[1] * W * W.smith_form()[2] == W.smith_form()[0]; M.degree(); (M + T**3).row_degrees()
M(x); M.subs(T=x); M.minpoly().degree() if q < 30 else 0; W.right_kernel_matrix().hermite_form()
"""


def definitions(q, draw):
    """Lines that give the names of the forms their values, on either side."""

    def scalar():
        return f"element({', '.join(str(draw.randrange(q)) for _ in range(3))})"

    def polynomial(length, top=""):
        return f"A([{', '.join(scalar() for _ in range(length))}, {top}])"

    prime = f"next(h for i in range(999) if (h := {polynomial(2, 1)} + {{}}).is_irreducible())"
    return [
        f"x, y, u = {scalar()}, {scalar()}, {scalar()} or F(1)",
        f"f, g, m = {polynomial(4)}, {polynomial(3)}, {polynomial(3, 1)}",
        f"r = {polynomial(3)} / {polynomial(2, 1)}",
        "P = " + prime.format("element(i, i // p, i // p**2) + T * (i // q)"),
    ], {
        "F": scalar,
        "A": lambda: polynomial(2),
        "R": lambda: f"{polynomial(2)} / {polynomial(1, 1)}",
    }


def matrices(ring, entry):
    def some(rows, columns):
        return (
            f"matrix(B, {rows}, {columns}, [{', '.join(entry() for _ in range(rows * columns))}])"
        )

    return [
        f"B = {ring}; c = B({entry()}); v = {some(1, 3)}.row(0)",
        f"M, N, W, S = {some(3, 3)}, {some(3, 3)}, {some(3, 4)}, {some(3, 2)} * {some(2, 3)}",
    ]


def outcome(form, names):
    try:
        return re.sub(r" \(using \w+\)", "", " ".join(str(eval(form, names)).split()))
    except (ArithmeticError, IndexError, TypeError, ValueError):
        return "an error"


def differences(order, forms, ring=None):
    theirs = {}
    for part in "symbolics", "pari", "modules":
        theirs |= vars(pytest.importorskip(f"passagemath_{part}"))
    sides, draw, found = [theirs, dict(vars(algebra))], random.Random(f"{SEED} {order}"), {}
    for _ in range(TRIES):
        lines, entries = definitions(ORDERS[order], draw)
        lines += matrices(ring, entries[ring]) if ring else []
        for names in sides:
            exec("\n".join([SETUP.format(q=order), *lines]), names)
        for form in re.split(r"; |\n", forms.strip()):
            expected, ours = (outcome(form, names) for names in sides)
            if expected != ours:
                found[form] = expected, ours
    return found


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("kind", ["ELEMENTS", "MAPS", "POLYNOMIALS", "QUOTIENTS"])
def test_methods_give_the_values_of_sagemath(order, kind):
    assert differences(order, globals()[f"OF_{kind}"]) == {}


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("ring", "FAR")
def test_matrices_give_the_values_of_sagemath(order, ring):
    own = {"F": OVER_FIELDS + OVER_FINITE_FIELDS[1:], "A": OVER_POLYNOMIALS, "R": OVER_FIELDS}
    assert differences(order, OF_MATRICES + own[ring][1:], ring) == {}
