"""The operations of the command. This file is generated from their table; do not edit it.

Run `REGENERATE=1 cargo test -p drinfeld-ops --test python` instead.
"""

# fmt: off
# ruff: noqa: E501, F401

from typing import Any, TypedDict, Unpack

from ._call import Path, Progress, Value, call

__all__ = [
    "trace",
    "verify",
    "algorithms",
    "hasse",
    "info",
    "image",
    "preimage",
    "points",
    "base_change",
    "isogenous",
    "isomorphic",
    "minimal_model",
    "reduction",
    "codomain",
    "dual",
    "hom",
    "endomorphism_ring",
    "isogenies",
    "isogeny_graph",
    "torsion",
    "class_group",
    "ideal_class",
    "hilbert_class_polynomial",
    "isogeny_class",
    "brandt_matrix",
    "ore_mul",
    "ore_divide",
    "ore_gcd",
    "ore_xgcd",
    "ore_lcm",
    "ore_evaluate",
    "ore_interpolate",
    "ore_vanishing",
    "ore_rank_weight",
    "ore_kernel",
    "ore_matrix",
    "ore_power",
    "ore_norm",
    "ore_charpoly",
    "ore_factor",
    "ore_bound",
    "ore_divisors",
    "ore_factorizations",
    "ore_count_divisors",
    "ore_count_factorizations",
    "ideal_action",
    "prime_ideals",
    "frobenius_curve",
    "factor",
    "irreducible",
    "roots",
    "gcd",
    "evaluate",
    "element",
    "ec_count",
    "exponential",
    "logarithm",
    "carlitz_period",
    "multizeta",
    "linear_relations",
    "l_series",
    "class_module",
    "goss_polynomial",
    "carlitz_factorial",
    "carlitz_bernoulli",
    "carlitz_cyclotomic",
    "motive",
    "modular_polynomial",
    "supersingular",
    "hecke_trace",
    "modular_form",
    "hecke_operator",
]


class Resources(TypedDict, total=False):
    """Keywords that operations share.

    - seed: Seed of randomised algorithms; only a sample depends on it [default: 0]
    - threads: Number of threads [default: all cores]
    - progress: Is called with the steps that are done, and the steps in all
    """

    seed: int
    threads: int
    progress: Progress | None


class BaseField(Resources, total=False):
    """Keywords that operations share.

    - q: Order of the base field F_q: 25, 5^2 or GF(25)
    - base_modulus: F_q = F_p[a]/(this) [default: the Conway polynomial]
    """

    q: Value
    base_modulus: Value


class FiniteField(BaseField, total=False):
    """Keywords that operations share.

    - modulus: K = F_q[z]/(this); its variable is the generator
    - absolute_modulus: K = F_p[z]/(this), as SageMath holds it
    - embedding: Image of a in F_p[z] [default: z^((q^n-1)/(q-1))]
    - degree: K of this degree, as SageMath's Fq.extension(n)
    - generator: Name of the generator of K [default: the variable of its modulus, or z]
    - ore_variable: Print Ore polynomials in tau, τ or t [default: tau]
    """

    modulus: Value
    absolute_modulus: Value
    embedding: Value
    degree: int
    generator: str
    ore_variable: str


class Field(FiniteField, total=False):
    """Keywords that operations share.

    - rational: K = F_q(z) [default, with no flag for K: F_q(T)]
    """

    rational: bool


class AnyModule(Field, total=False):
    """Keywords that operations share.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - curve: Work over the ring of this curve in x and y, in place of F_q[T]
    - phi_x: Over a curve, the image of x
    - phi_y: Over a curve, the image of y
    """

    phi: Value
    curve: Value
    phi_x: Value
    phi_y: Value


def trace(
    *operands: Any,
    phi: Value | None = None,
    algorithm: str | None = None,
    beta: float | None = None,
    verify: bool = False,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """Trace of the Frobenius.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - algorithm: One that `drinfeld algorithms` lists [default: auto]
    - beta: For algorithm hasse or drinfeld: giant steps of n^beta factors [default: the fastest]
    - verify: Check the result, and say on standard error what that proves

    >>> trace(q=25, degree=6, phi="[z, z^3, z^5]")
    '(a + 1)*T^3 + (a + 2)*T + 3*a + 2'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("trace", operands, keywords, phi=phi, algorithm=algorithm, beta=beta, verify=verify)


def verify(
    *operands: Any,
    phi: Value | None = None,
    endomorphism: Value | None = None,
    chi: Value | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """What a check of a given characteristic polynomial proves, or why it fails.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - endomorphism: An endomorphism of the module [default: the Frobenius]
    - chi: The polynomial to check, in X and T

    >>> verify(q=3, degree=2, phi="z + tau^2", chi="X^2 + (T + 1)*X + T^2 + 2*T + 2")  # doctest: +ELLIPSIS
    'verified: the constant term is the Frobenius norm, and the polynomial is that of the Frob...

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("verify", operands, keywords, phi=phi, endomorphism=endomorphism, chi=chi)


def algorithms(
    *operands: Any,
    **keywords: Unpack[Resources],
) -> dict[str, str] | Any:
    """The characteristic polynomial algorithms, each with its domain, cost and source.

    >>> algorithms()  # doctest: +ELLIPSIS
    {'auto': ...}
    """
    return call("algorithms", operands, keywords)


def hasse(
    *operands: Any,
    phi: Value | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """Hasse invariant.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]

    >>> hasse(q=5, degree=4, phi="z + tau + tau^2")
    '2*z^2 + 4*z + 2'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("hasse", operands, keywords, phi=phi)


def info(
    *operands: Any,
    get: str | None = None,
    **keywords: Unpack[AnyModule],
) -> str | Any:
    """Invariants of a module.

    - get: One of rank, characteristic, height, ordinary, supersingular, j-invariant, hasse-invariant, frobenius-norm, basic-j-invariants, minimal-polynomial and automorphisms, or over F_q(T) j-height, bad-primes, minimal-leading, complex-multiplication and cm-order [default: a table]

    >>> print(info(q=5, degree=4, phi="z + tau + tau^2"))
    rank             2
    characteristic   T^4 + 4*T^2 + 4*T + 2
    height           1
    ordinary         true
    supersingular    false
    j-invariant      1
    hasse-invariant  2*z^2 + 4*z + 2
    frobenius-norm   T^4 + 4*T^2 + 4*T + 2

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("info", operands, keywords, get=get)


def image(
    *operands: Any,
    a: Value | None = None,
    **keywords: Unpack[AnyModule],
) -> str | Any:
    """The Ore polynomial phi_a.

    - a: A polynomial in T over F_q; over a curve, in x and y

    >>> image(q=5, degree=4, phi="z + tau + tau^2", a="T^2 + 1")
    'tau^4 + 2*tau^3 + (z^3 + z^2 + z + 1)*tau^2 + (z^3 + z^2 + 4*z)*tau + z^2 + 1'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("image", operands, keywords, a=a)


def preimage(
    *operands: Any,
    phi: Value | None = None,
    ore: Value | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """The a with phi_a equal to an Ore polynomial.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - ore: An Ore polynomial

    >>> preimage(q=5, degree=4, phi="z + tau + tau^2", ore="(z + tau + tau^2)^3")
    'T^3'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("preimage", operands, keywords, phi=phi, ore=ore)


def points(
    *operands: Any,
    phi: Value | None = None,
    kernel: Value | None = None,
    **keywords: Unpack[FiniteField],
) -> list[str] | Any:
    """Invariant factors of the module of points phi(K), each dividing the next.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - kernel: Only the points in the kernel of this isogeny

    >>> points(q=5, degree=4, phi="z + tau + tau^2")
    ['T^4 + 2*T^2 + 1']

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("points", operands, keywords, phi=phi, kernel=kernel)


def base_change(
    *operands: Any,
    phi: Value | None = None,
    by: int | None = None,
    **keywords: Unpack[FiniteField],
) -> tuple[str, str] | Any:
    """The modulus of an extension of K, and phi_T over it.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - by: Degree of the extension over K

    >>> base_change(q=5, degree=2, phi="z + tau + tau^2", by=2)
    ('w^4 + 4*w^2 + 4*w + 2', 'tau^2 + tau + w^3 + w^2 + w + 3')

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("base-change", operands, keywords, phi=phi, by=by)


def isogenous(
    *operands: Any,
    phi: Value | None = None,
    psi: Value | None = None,
    absolutely: bool = False,
    **keywords: Unpack[Field],
) -> bool | Any:
    """Whether two modules are isogenous.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - psi: The second module, in the same form
    - absolutely: Over the algebraic closure of K

    >>> isogenous(q=5, degree=4, phi="z + tau + tau^2", psi="z + z^4*tau + z^24*tau^2")
    True

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("isogenous", operands, keywords, phi=phi, psi=psi, absolutely=absolutely)


def isomorphic(
    *operands: Any,
    psi: Value | None = None,
    absolutely: bool = False,
    psi_x: Value | None = None,
    psi_y: Value | None = None,
    **keywords: Unpack[AnyModule],
) -> bool | Any:
    """Whether two modules are isomorphic.

    - psi: The second module, in the same form
    - absolutely: Over the algebraic closure of K
    - psi_x: Over a curve, the image of x in the second module
    - psi_y: Over a curve, the image of y in the second module

    >>> isomorphic(q=5, degree=4, phi="z + tau + tau^2", psi="z + z^4*tau + z^24*tau^2")
    True

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("isomorphic", operands, keywords, psi=psi, absolutely=absolutely, psi_x=psi_x, psi_y=psi_y)


def minimal_model(
    *operands: Any,
    phi: Value | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """The isomorphic module over F_q[T] with the least valuations.

    - phi: The module over F_q(T), such as T + tau + T*tau^2

    >>> minimal_model(q=3, phi="T + T^2*tau + T^9*tau^2")
    'T*tau^2 + tau + T'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("minimal-model", operands, keywords, phi=phi)


def reduction(
    *operands: Any,
    phi: Value | None = None,
    prime: Value | None = None,
    **keywords: Unpack[Field],
) -> tuple[str, str] | Any:
    """CSV of the bad primes of a module over F_q(T), or the modulus and phi_T at a prime.

    - phi: The module over F_q(T), such as T + tau + T*tau^2
    - prime: A prime of F_q[T] [default: list the bad ones]

    >>> reduction(q=3, phi="T + tau + T*tau^2", prime="T^2 + 1")
    ('z^2 + 1', 'z*tau^2 + tau + z')

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("reduction", operands, keywords, phi=phi, prime=prime)


def codomain(
    *operands: Any,
    isogeny: Value | None = None,
    **keywords: Unpack[AnyModule],
) -> str | Any:
    """The module psi_T at which an isogeny ends.

    - isogeny: An isogeny from the module

    >>> codomain(q=5, degree=3, phi="z + tau + tau^2", isogeny="z*tau^3 + z")
    '(4*z^2 + z + 4)*tau^2 + (z^2 + 3*z)*tau + z'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("codomain", operands, keywords, isogeny=isogeny)


def dual(
    *operands: Any,
    phi: Value | None = None,
    isogeny: Value | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """Dual of an isogeny.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - isogeny: An isogeny from the module

    >>> dual(q=5, degree=3, phi="z + tau + tau^2", isogeny="z*tau^3 + z")
    '(3*z^2 + 4)*tau^3 + (z^2 + 2*z + 1)*tau^2 + (3*z + 4)*tau + 3'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("dual", operands, keywords, phi=phi, isogeny=isogeny)


def hom(
    *operands: Any,
    phi: Value | None = None,
    psi: Value | None = None,
    max_degree: int | None = None,
    over_frobenius: bool = False,
    **keywords: Unpack[Field],
) -> list[str] | Any:
    """Basis of Hom(phi, psi) over F_q[T]; without psi, of End(phi).

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - psi: The second module, in the same form
    - max_degree: Give a basis over F_q of the morphisms up to this degree in tau
    - over_frobenius: Give a basis over F_q[pi]

    >>> hom(q=5, degree=3, phi="z + tau + tau^2")
    ['1', 'tau^3 + tau^2 + tau + z']

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("hom", operands, keywords, phi=phi, psi=psi, max_degree=max_degree, over_frobenius=over_frobenius)


def endomorphism_ring(
    *operands: Any,
    phi: Value | None = None,
    get: str | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """A commutative End(phi), as an order that contains A[pi].

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - get: index, discriminant, basis or conductor [default: a table]

    >>> print(endomorphism_ring(q=5, degree=3, phi="tau + tau^2"))
    index            T + 1
    discriminant     T + 4
    conductor        1
    basis            1, (X + 4)/(T + 1)

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("endomorphism-ring", operands, keywords, phi=phi, get=get)


def isogenies(
    *operands: Any,
    phi: Value | None = None,
    prime: Value | None = None,
    **keywords: Unpack[Field],
) -> list[str] | Any:
    """Each monic isogeny over K whose norm is a given prime.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - prime: The norm: a prime of F_q[T]

    >>> isogenies(q=3, degree=6, phi="1 + tau + tau^2", prime="T")
    ['tau + 2', 'tau + z^5 + z^3 + 1', 'tau + 2*z^4 + z^3 + 1', 'tau + 2*z^5 + z^4 + z^3 + 2']

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("isogenies", operands, keywords, phi=phi, prime=prime)


def isogeny_graph(
    *operands: Any,
    phi: Value | None = None,
    prime: Value | None = None,
    get: str | None = None,
    max_vertices: int | None = None,
    plot: Path | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """The classes that a module reaches by isogenies of a prime norm.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - prime: The norm: a prime of F_q[T]
    - get: vertices, edges or dot [default: a table]
    - max_vertices: Refuse a graph with more vertices [default: 10000]
    - plot: Draw the graph, with a level for each index

    >>> print(isogeny_graph(q=3, degree=6, phi="1 + tau + tau^2", prime="T"))
    vertices         4
    edges            7
    levels           1, 3

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("isogeny-graph", operands, keywords, phi=phi, prime=prime, get=get, max_vertices=max_vertices, plot=plot)


def torsion(
    *operands: Any,
    phi: Value | None = None,
    a: Value | None = None,
    get: str | None = None,
    point: Value | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """The kernel of phi_a with its field and Frobenius, or the torsion points in K.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - a: A polynomial in T over F_q [default: all torsion in K]
    - get: structure, basis or order; with a, polynomial, and over a finite K degree or matrix [default: a table]
    - point: Print the order of this point of K, which is 0 unless it is torsion

    >>> print(torsion(q=3, degree=2, phi="z + tau + tau^2", a="T + 1"))
    structure        T + 1, T + 1
    degree           6

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("torsion", operands, keywords, phi=phi, a=a, get=get, point=point)


def class_group(
    *operands: Any,
    order: Value | None = None,
    get: str | None = None,
    phi: Value | None = None,
    curve: Value | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """The class group of an imaginary quadratic order, or of a module's endomorphisms.

    - order: The order F_q[T][X]/(this), for a monic quadratic in X
    - get: class-number, structure, generators, order, conductor or maximal-order [default: a table]
    - phi: In place of order, the endomorphisms of this module
    - curve: Work over the ring of this curve in x and y, in place of F_q[T]

    >>> print(class_group(q=3, order="X^2 + T^5 + T^3 + T"))
    class-number     8
    structure        2, 4

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("class-group", operands, keywords, order=order, get=get, phi=phi, curve=curve)


def ideal_class(
    *operands: Any,
    ideal: Value | None = None,
    order: Value | None = None,
    times: Value | None = None,
    power: int | None = None,
    get: str | None = None,
    curve: Value | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """The class of an ideal of a quadratic order or curve: products, powers and its order.

    - ideal: Generators, separated by commas or on separate lines
    - order: The order F_q[T][X]/(this), for a monic quadratic in X
    - times: First multiply by this ideal
    - power: Take a reduced ideal in the class of this power, of any size or sign
    - get: reduced, principal, order, or with no power basis, norm or invertible [default: reduced]
    - curve: Work over the ring of this curve in x and y, in place of F_q[T]

    >>> print(ideal_class(q=3, order="X^2 + T^5 + T^3 + T", ideal="T + 2, X", times="T, X"))
    T^2 + 2*T
    X

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ideal-class", operands, keywords, ideal=ideal, order=order, times=times, power=power, get=get, curve=curve)


def hilbert_class_polynomial(
    *operands: Any,
    order: Value | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """The polynomial of the j-invariants whose endomorphisms are a quadratic order.

    - order: The order F_q[T][X]/(this), for a monic quadratic in X

    >>> hilbert_class_polynomial(q=3, order="X^2 + T^2 + T + 1")
    'X + T^9 + 2*T^7 + T^6 + 2*T^4'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("hilbert-class-polynomial", operands, keywords, order=order)


def isogeny_class(
    *operands: Any,
    chi: Value | None = None,
    gamma: Value | None = None,
    get: str | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """The modules whose Frobenius has a given characteristic polynomial.

    - chi: The characteristic polynomial of the Frobenius, in X and T
    - gamma: gamma(T) in K [default: the generator]
    - get: size, module or modules [default: size]

    >>> print(isogeny_class(q=3, modulus="z^2 + z + 2", chi="X^2 + X + T^2 + T + 2", get="modules"))
    (2*z + 1)*tau^2 + z
    (z + 2)*tau^2 + (z + 2)*tau + z

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("isogeny-class", operands, keywords, chi=chi, gamma=gamma, get=get)


def brandt_matrix(
    *operands: Any,
    characteristic: Value | None = None,
    level: Value | None = None,
    get: str | None = None,
    prime_degree: Value | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """The numbers of isogenies of one norm between the supersingular modules of rank 2.

    - characteristic: A prime of F_q[T]
    - level: A monic polynomial in T
    - get: matrix, vertices or weights [default: matrix]
    - prime_degree: In place of level, all primes of a degree, or of a range such as 1..8

    >>> print(brandt_matrix(q=2, characteristic="T^3 + T + 1", level="T"))
    [0, 3, 0]
    [1, 0, 2]
    [0, 2, 1]

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("brandt-matrix", operands, keywords, characteristic=characteristic, level=level, get=get, prime_degree=prime_degree)


def ore_mul(
    *operands: Any,
    f: Value | None = None,
    g: Value | None = None,
    side: str | None = None,
    algorithm: str | None = None,
    twist: int | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """Product f*g; on the left, g*f.

    - f: An expression in tau, or [c_0, c_1, ...]
    - g: The second operand, in the same form
    - side: Where factors and divisors stand: right or left [default: right]
    - algorithm: auto, schoolbook, puchinger-wachter-zeh, caruso-le-borgne or caruso-le-borgne-small [default: auto]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_mul(q=5, degree=3, f="tau^3 + z", g="z*tau + 1")
    'z*tau^4 + tau^3 + z^2*tau + z'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore mul", operands, keywords, f=f, g=g, side=side, algorithm=algorithm, twist=twist)


def ore_divide(
    *operands: Any,
    f: Value | None = None,
    g: Value | None = None,
    side: str | None = None,
    twist: int | None = None,
    **keywords: Unpack[Field],
) -> tuple[str, str] | Any:
    """Quotient and remainder: f = q*g + r; on the left, f = g*q + r.

    - f: An expression in tau, or [c_0, c_1, ...]
    - g: The second operand, in the same form
    - side: Where factors and divisors stand: right or left [default: right]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_divide(q=5, degree=3, f="tau^3 + z", g="z*tau + 1")
    ('(2*z^2 + 4*z + 2)*tau^2 + 2*z*tau + 3', 'z + 2')

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore divide", operands, keywords, f=f, g=g, side=side, twist=twist)


def ore_gcd(
    *operands: Any,
    f: Value | None = None,
    g: Value | None = None,
    side: str | None = None,
    twist: int | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """Monic greatest common divisor.

    - f: An expression in tau, or [c_0, c_1, ...]
    - g: The second operand, in the same form
    - side: Where factors and divisors stand: right or left [default: right]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_gcd(q=5, degree=3, f="tau^3 + z", g="z*tau + 1")
    '1'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore gcd", operands, keywords, f=f, g=g, side=side, twist=twist)


def ore_xgcd(
    *operands: Any,
    f: Value | None = None,
    g: Value | None = None,
    side: str | None = None,
    below: int | None = None,
    twist: int | None = None,
    **keywords: Unpack[Field],
) -> tuple[str, str, str] | Any:
    """The gcd d, then s and t with d = s*f + t*g; on the left, f*s + g*t.

    - f: An expression in tau, or [c_0, c_1, ...]
    - g: The second operand, in the same form
    - side: Where factors and divisors stand: right or left [default: right]
    - below: Stop at the first remainder of degree below D, and give it with its cofactors
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_xgcd(q=5, degree=3, f="tau^3 + z", g="z*tau + 1")
    ('1', 'z^2 + 3*z + 2', '(3*z^2 + 2*z + 1)*tau^2 + (4*z^2 + 2*z + 1)*tau + 2*z^2 + z + 4')

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore xgcd", operands, keywords, f=f, g=g, side=side, below=below, twist=twist)


def ore_lcm(
    *operands: Any,
    f: Value | None = None,
    g: Value | None = None,
    side: str | None = None,
    twist: int | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """Monic least multiple that f and g divide; by default the left lcm.

    - f: An expression in tau, or [c_0, c_1, ...]
    - g: The second operand, in the same form
    - side: Where factors and divisors stand: right or left [default: right]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_lcm(q=5, degree=3, f="tau^3 + z", g="z*tau + 1")
    'tau^4 + (z^2 + z + 3)*tau^3 + (2*z^2 + 4*z + 4)*tau + z^2 + 2'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore lcm", operands, keywords, f=f, g=g, side=side, twist=twist)


def ore_evaluate(
    *operands: Any,
    f: Value | None = None,
    point: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[Field],
) -> list[str] | Any:
    """Value at each point.

    - f: An expression in tau, or [c_0, c_1, ...]
    - point: An element of K, or a list [x_1, x_2, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_evaluate(q=5, degree=3, f="tau^2 + z", point="[1, z]")
    ['z + 1', '4*z^2 + 1']

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore evaluate", operands, keywords, f=f, point=point, twist=twist)


def ore_interpolate(
    *operands: Any,
    point: Value | None = None,
    value: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """Polynomial of least degree with given values.

    - point: An element of K, or a list [x_1, x_2, ...]
    - value: The value at each point, in the same form
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_interpolate(q=5, degree=3, point="[1, z]", value="[z, 2]")
    '(2*z^2 + 3*z + 2)*tau + 3*z^2 + 3*z + 3'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore interpolate", operands, keywords, point=point, value=value, twist=twist)


def ore_vanishing(
    *operands: Any,
    point: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """Monic polynomial of least degree that vanishes on the points.

    - point: An element of K, or a list [x_1, x_2, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_vanishing(q=5, degree=3, point="[1, z]")
    'tau^2 + (z^2 + 2)*tau + 4*z^2 + 2'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore vanishing", operands, keywords, point=point, twist=twist)


def ore_rank_weight(
    *operands: Any,
    point: Value | None = None,
    **keywords: Unpack[FiniteField],
) -> int | Any:
    """Dimension over F_q of the span of the points.

    - point: An element of K, or a list [x_1, x_2, ...]

    >>> ore_rank_weight(q=5, degree=3, point="[1, z, z + 2]")
    2

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore rank-weight", operands, keywords, point=point)


def ore_kernel(
    *operands: Any,
    f: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[FiniteField],
) -> list[str] | Any:
    """Basis over F_q of the roots in K.

    - f: An expression in tau, or [c_0, c_1, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_kernel(q=3, degree=2, f="tau^2 - 1")
    ['1', 'z']

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore kernel", operands, keywords, f=f, twist=twist)


def ore_matrix(
    *operands: Any,
    f: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """Matrix over F_q whose row i is the value at z^i.

    - f: An expression in tau, or [c_0, c_1, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> print(ore_matrix(q=3, degree=2, f="tau^2 - 1"))
    [0, 0]
    [0, 0]

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore matrix", operands, keywords, f=f, twist=twist)


def ore_power(
    *operands: Any,
    f: Value | None = None,
    g: Value | None = None,
    exponent: int | None = None,
    side: str | None = None,
    twist: int | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """Remainder of a power of f by g.

    - f: An expression in tau, or [c_0, c_1, ...]
    - g: The modulus, in the same form
    - exponent: A whole number of any size
    - side: Where factors and divisors stand: right or left [default: right]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_power(q=5, degree=3, f="tau + z", g="z*tau^2 + 1", exponent=1000000)
    '(2*z^2 + 4)*tau + 4*z^2 + 2*z + 1'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore power", operands, keywords, f=f, g=g, exponent=exponent, side=side, twist=twist)


def ore_norm(
    *operands: Any,
    f: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """Reduced norm, in t = tau^n.

    - f: An expression in tau, or [c_0, c_1, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_norm(q=5, degree=3, f="tau^2 + z*tau + 1")
    't^2 + 2*t + 1'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore norm", operands, keywords, f=f, twist=twist)


def ore_charpoly(
    *operands: Any,
    f: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """Reduced characteristic polynomial, in X and t = tau^n.

    - f: An expression in tau, or [c_0, c_1, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_charpoly(q=5, degree=3, f="tau^2 + z*tau + 1")
    'X^3 + 2*X^2 + 3*X + 4*t^2 + 3*t + 4'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore charpoly", operands, keywords, f=f, twist=twist)


def ore_factor(
    *operands: Any,
    f: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[FiniteField],
) -> list[str] | Any:
    """Irreducible factors, whose product in this order is f.

    - f: An expression in tau, or [c_0, c_1, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_factor(q=5, degree=3, f="z*tau^3 + tau + 1")
    ['z*tau^2 + (3*z + 2)*tau + 2*z^2 + z + 4', 'tau + 3*z + 1']

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore factor", operands, keywords, f=f, twist=twist)


def ore_bound(
    *operands: Any,
    f: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """Monic central multiple of least degree, in t = tau^n.

    - f: An expression in tau, or [c_0, c_1, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_bound(q=3, degree=2, f="tau^2 - 1")
    't + 2'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore bound", operands, keywords, f=f, twist=twist)


def ore_divisors(
    *operands: Any,
    f: Value | None = None,
    side: str | None = None,
    twist: int | None = None,
    **keywords: Unpack[FiniteField],
) -> list[str] | Any:
    """All monic irreducible divisors.

    - f: An expression in tau, or [c_0, c_1, ...]
    - side: Where factors and divisors stand: right or left [default: right]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_divisors(q=3, degree=2, f="tau^2 - 1")
    ['tau + 2', 'tau + 1', 'tau + 2*z + 2', 'tau + z + 1']

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore divisors", operands, keywords, f=f, side=side, twist=twist)


def ore_factorizations(
    *operands: Any,
    f: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[FiniteField],
) -> list[str] | Any:
    """All factorizations into monic irreducible polynomials.

    - f: An expression in tau, or [c_0, c_1, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_factorizations(q=3, degree=2, f="tau^2 - 1")
    ['(tau + 1) * (tau + 2)', '(tau + 2) * (tau + 1)', '(tau + 2*z + 2)^2', '(tau + z + 1)^2']

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore factorizations", operands, keywords, f=f, twist=twist)


def ore_count_divisors(
    *operands: Any,
    f: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[FiniteField],
) -> int | Any:
    """Number of monic irreducible divisors, on either side.

    - f: An expression in tau, or [c_0, c_1, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_count_divisors(q=3, degree=2, f="tau^2 - 1")
    4

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore count-divisors", operands, keywords, f=f, twist=twist)


def ore_count_factorizations(
    *operands: Any,
    f: Value | None = None,
    twist: int | None = None,
    **keywords: Unpack[FiniteField],
) -> int | Any:
    """Number of factorizations.

    - f: An expression in tau, or [c_0, c_1, ...]
    - twist: Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]

    >>> ore_count_factorizations(q=3, degree=2, f="tau^2 - 1")
    4

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ore count-factorizations", operands, keywords, f=f, twist=twist)


def ideal_action(
    *operands: Any,
    curve: Value | None = None,
    phi_x: Value | None = None,
    phi_y: Value | None = None,
    ideal: Value | None = None,
    get: str | None = None,
    power: int | None = None,
    **keywords: Unpack[FiniteField],
) -> list[str] | Any:
    """The module psi_x, psi_y to which an ideal takes a module over a curve.

    - curve: Work over the ring of this curve in x and y, in place of F_q[T]
    - phi_x: Over a curve, the image of x
    - phi_y: Over a curve, the image of y
    - ideal: Generators in x and y, separated by commas or on separate lines
    - get: codomain or isogeny [default: codomain]
    - power: Take a reduced ideal in the class of this power, of any size or sign

    >>> ideal_action(q=2, degree=3, curve="y^2 + y + x^3 + x + 1", phi_x="z*tau^2 + (z^2 + 1)*tau + z^2 + 1", phi_y="tau^3 + z*tau^2 + (z^2 + 1)*tau + z^2", ideal="y + 1, x^3 + x + 1")
    ['z*tau^2 + (z^2 + 1)*tau + z^2 + 1', 'tau^3 + z*tau^2 + (z^2 + 1)*tau + z^2']

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ideal-action", operands, keywords, curve=curve, phi_x=phi_x, phi_y=phi_y, ideal=ideal, get=get, power=power)


def prime_ideals(
    *operands: Any,
    curve: Value | None = None,
    prime_degree: int | None = None,
    **keywords: Unpack[BaseField],
) -> list[str] | Any:
    """The prime ideals of a degree in the ring of a curve, as ideal takes them.

    - curve: The curve, in x and y
    - prime_degree: Degree of the ideals

    >>> prime_ideals(q=5, curve="y^2 = x^3 + x + 1", prime_degree=1)  # doctest: +ELLIPSIS
    ['y + 1, x', 'y + 4, x', 'y + 2, x + 1', 'y + 3, x + 1', 'y + 1, x + 2', 'y + 4, x + 2', '...

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("prime-ideals", operands, keywords, curve=curve, prime_degree=prime_degree)


def frobenius_curve(
    *operands: Any,
    phi: Value | None = None,
    **keywords: Unpack[FiniteField],
) -> tuple[str, str, str] | Any:
    """A curve, phi_x and phi_y: the module as one of rank 1 over the ring of its Frobenius.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]

    >>> frobenius_curve(q=3, degree=3, phi="z + tau + tau^2")
    ('y^2 + y + 2*x^3 + x + 2', 'tau^2 + tau + z', 'tau^3')

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("frobenius-curve", operands, keywords, phi=phi)


def factor(
    *operands: Any,
    poly: Value | None = None,
    algorithm: str | None = None,
    beta: float | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """Irreducible factors of a polynomial over F_q or K.

    - poly: A polynomial over F_q or K, in a variable of any name
    - algorithm: auto, kaltofen-shoup or drinfeld [default: auto]
    - beta: For algorithm hasse or drinfeld: giant steps of n^beta factors [default: the fastest]

    >>> factor(q=7, poly="3*x^7 + 2*x^6 + x^5 + 4*x^3 + 6*x^2")
    '(3) * x^2 * (x + 1)^3 * (x^2 + 2)'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("factor", operands, keywords, poly=poly, algorithm=algorithm, beta=beta)


def irreducible(
    *operands: Any,
    poly: Value | None = None,
    algorithm: str | None = None,
    **keywords: Unpack[Field],
) -> bool | Any:
    """Whether a polynomial over F_q or K is irreducible.

    - poly: A polynomial over F_q or K, in a variable of any name
    - algorithm: auto, kaltofen-shoup or drinfeld [default: auto]

    >>> irreducible(q=2, poly="x^233 + x^74 + 1")
    True

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("irreducible", operands, keywords, poly=poly, algorithm=algorithm)


def roots(
    *operands: Any,
    poly: Value | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """CSV of the roots of a polynomial in F_q or K, with their multiplicities.

    - poly: A polynomial over F_q or K, in a variable of any name

    >>> print(roots(q=3, poly="x^3 - T^2*x"))
    root,multiplicity
    0,1
    2*T,1
    T,1

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("roots", operands, keywords, poly=poly)


def gcd(
    *operands: Any,
    f: Value | None = None,
    g: Value | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """Monic greatest common divisor of two polynomials over F_q or K.

    - f: A polynomial over F_q or K, in a variable of any name
    - g: Another in the same variable

    >>> gcd(q=3, f="x^2 - T^2", g="x^3 + T^3")
    'x + T'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("gcd", operands, keywords, f=f, g=g)


def evaluate(
    *operands: Any,
    poly: Value | None = None,
    at: Value | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """Value of a polynomial at an element of F_q or K, or its composition with another.

    - poly: A polynomial over F_q or K, in a variable of any name
    - at: An element of the same field, or another polynomial over it

    >>> evaluate(q=5, poly="x^2 + 1", at="y^3 + y")
    'y^6 + 2*y^4 + y^2 + 1'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("evaluate", operands, keywords, poly=poly, at=at)


def element(
    *operands: Any,
    x: Value | None = None,
    get: str | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """Minimal polynomial, norm and trace over F_q of an element of K, and its square root.

    - x: An element of K
    - get: minimal-polynomial, charpoly, norm, trace, square or sqrt [default: a table]

    >>> print(element(q=5, degree=3, x="z + 1"))
    minimal-polynomial  X^3 + 2*X^2 + X + 4
    charpoly            X^3 + 2*X^2 + X + 4
    norm                1
    trace               3
    square              true

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("element", operands, keywords, x=x, get=get)


def ec_count(
    *operands: Any,
    a4: Value | None = None,
    a6: Value | None = None,
    algorithm: str | None = None,
    **keywords: Unpack[BaseField],
) -> int | Any:
    """Number of points of the elliptic curve y^2 = x^3 + a4*x + a6 over F_q.

    - a4: The coefficient of x
    - a6: The constant term
    - algorithm: auto, schoof, or hasse for a prime q [default: auto]

    >>> ec_count(q=101, a4=1, a6=1)
    105

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("ec-count", operands, keywords, a4=a4, a6=a6, algorithm=algorithm)


def exponential(
    *operands: Any,
    phi: Value | None = None,
    terms: int | None = None,
    at: Value | None = None,
    precision: int | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """First terms of the exponential, or its value at a point.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - terms: Number of terms, in which tau^i stands for x^(q^i)
    - at: In place of terms, the value at a fraction or a series in 1/T
    - precision: Work modulo this power of 1/T

    >>> exponential(q=2, phi="T + tau", terms=3)
    '(1/(T^8 + T^6 + T^5 + T^3))*tau^2 + (1/(T^2 + T))*tau + 1'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("exponential", operands, keywords, phi=phi, terms=terms, at=at, precision=precision)


def logarithm(
    *operands: Any,
    phi: Value | None = None,
    terms: int | None = None,
    at: Value | None = None,
    precision: int | None = None,
    **keywords: Unpack[Field],
) -> str | Any:
    """First terms of the logarithm, or its value at a point.

    - phi: The module: phi_T as an expression in tau, or [g_0, g_1, ...]
    - terms: Number of terms, in which tau^i stands for x^(q^i)
    - at: In place of terms, the value at a fraction or a series in 1/T
    - precision: Work modulo this power of 1/T

    >>> logarithm(q=2, phi="T + tau", terms=3)
    '(1/(T^6 + T^5 + T^3 + T^2))*tau^2 + (1/(T^2 + T))*tau + 1'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("logarithm", operands, keywords, phi=phi, terms=terms, at=at, precision=precision)


def carlitz_period(
    *operands: Any,
    precision: int | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """The (q - 1)-th power of the period of the Carlitz module.

    - precision: Work modulo this power of 1/T

    >>> carlitz_period(q=3, precision=10)
    '2*T^3 + T + 2*T^-3 + 2*T^-5 + 2*T^-7 + 2*T^-9 + O(T^-10)'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("carlitz-period", operands, keywords, precision=precision)


def multizeta(
    *operands: Any,
    index: Value | None = None,
    precision: int | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """One of Thakur's multizeta values.

    - index: The exponents, from the highest degree down
    - precision: Work modulo this power of 1/T

    >>> multizeta(q=3, index="1,2", precision=12)
    '2*T^-3 + 2*T^-5 + 2*T^-7 + 2*T^-9 + 2*T^-11 + O(T^-12)'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("multizeta", operands, keywords, index=index, precision=precision)


def linear_relations(
    *operands: Any,
    series: Value | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """The linear relations over F_q[T] among series, which hold to their precision.

    - series: Series as they print, or fractions, with commas or on separate lines

    >>> linear_relations(q=2, series="1, T^-1 + T^-3 + T^-5 + T^-7 + T^-9 + T^-11 + O(T^-13)")
    '[T, T^2 + 1]'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("linear-relations", operands, keywords, series=series)


def l_series(
    *operands: Any,
    phi: Value | None = None,
    precision: int | None = None,
    twist: int | None = None,
    place: Value | None = None,
    at: Value | None = None,
    get: str | None = None,
    motive: Value | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """The L-series of a module over F_q[T] or of a motive, at any place.

    - phi: The module over F_q(T), such as T + tau + T*tau^2
    - precision: Work modulo this power of 1/T, or of the place
    - twist: Put x^d/P^S for x^d at each prime P [default: 0]
    - place: A prime of F_q[T] [default: infinity]
    - at: Print the value at this x in F_q, such as 1
    - get: order, leading-value or vanishing, at x = 1 or at; or slopes [default: the series]
    - motive: In place of phi, the matrix of tau in T and theta: [[a, b], [c, d]]

    >>> print(l_series(q=3, phi="T + tau + T*tau^2", precision=12))
    1 + O(T^-12)
    2*T^-3 + 2*T^-5 + 2*T^-7 + 2*T^-9 + 2*T^-11 + O(T^-12)
    2*T^-8 + O(T^-12)

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("l-series", operands, keywords, phi=phi, precision=precision, twist=twist, place=place, at=at, get=get, motive=motive)


def class_module(
    *operands: Any,
    phi: Value | None = None,
    get: str | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """Taelman's class module and unit of a module over F_q[T].

    - phi: The module over F_q(T), such as T + tau + T*tau^2
    - get: polynomial, structure or unit [default: a table]

    >>> print(class_module(q=2, phi="T + T^4*tau"))
    polynomial       T^2
    structure        T^2

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("class-module", operands, keywords, phi=phi, get=get)


def goss_polynomial(
    *operands: Any,
    phi: Value | None = None,
    index: int | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """A Goss polynomial of a module over F_q(T).

    - phi: The module over F_q(T), such as T + tau + T*tau^2
    - index: The index, from 0

    >>> goss_polynomial(q=3, phi="T + tau", index=7)
    'X^7 + (1/(T^3 + 2*T))*X^5 + (1/(T^6 + T^4 + T^2))*X^3'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("goss-polynomial", operands, keywords, phi=phi, index=index)


def carlitz_factorial(
    *operands: Any,
    index: int | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """The Carlitz factorial of a number.

    - index: The index, from 0

    >>> carlitz_factorial(q=3, index=7)
    'T^6 + T^4 + T^2'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("carlitz-factorial", operands, keywords, index=index)


def carlitz_bernoulli(
    *operands: Any,
    index: int | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """A Bernoulli-Carlitz number.

    - index: The index, from 0

    >>> carlitz_bernoulli(q=3, index=8)
    '1/(T^6 + T^4 + T^2 + 1)'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("carlitz-bernoulli", operands, keywords, index=index)


def carlitz_cyclotomic(
    *operands: Any,
    level: Value | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """The cyclotomic polynomial of a level, for the Carlitz module.

    - level: A monic polynomial in T

    >>> carlitz_cyclotomic(q=3, level="T^2")
    'X^6 + 2*T*X^4 + T^2*X^2 + T'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("carlitz-cyclotomic", operands, keywords, level=level)


def motive(
    *operands: Any,
    phi: Value | None = None,
    get: str | None = None,
    motive: Value | None = None,
    sum: Value | None = None,
    tensor: Value | None = None,
    symmetric: int | None = None,
    exterior: int | None = None,
    dual: bool = False,
    prime: Value | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """An Anderson motive: its constructions, weights, maximal model and local factors.

    - phi: The module over F_q(T), such as T + tau + T*tau^2
    - get: matrix, maximal-model, determinant, or a row of the table [default: a table]
    - motive: In place of phi, the matrix of tau in T and theta: [[a, b], [c, d]]
    - sum: First take the direct sum with this motive
    - tensor: Then the tensor product with this one
    - symmetric: Then this symmetric power
    - exterior: Then this exterior power
    - dual: Then the dual
    - prime: Print the local factor at this prime, in theta or T

    >>> print(motive(q=3, phi="T + tau + T*tau^2", symmetric=2))
    rank             3
    weights          0, 1, 2
    discriminant     theta^3
    bad-primes       theta

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("motive", operands, keywords, phi=phi, get=get, motive=motive, sum=sum, tensor=tensor, symmetric=symmetric, exterior=exterior, dual=dual, prime=prime)


def modular_polynomial(
    *operands: Any,
    level: Value | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """The modular polynomial Phi(X, Y) of a level, in rank 2.

    - level: A monic polynomial in T

    >>> modular_polynomial(q=2, level="T")  # doctest: +ELLIPSIS
    'X^2*Y^2 + X^3 + T*X^2*Y + T*X*Y^2 + Y^3 + (T^4 + T^3 + T^2 + T)*X^2 + (T^5 + T^3 + T^2 + ...

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("modular-polynomial", operands, keywords, level=level)


def supersingular(
    *operands: Any,
    gamma: Value | None = None,
    **keywords: Unpack[FiniteField],
) -> str | Any:
    """The polynomial of the supersingular j-invariants.

    - gamma: gamma(T) in K [default: the generator]

    >>> supersingular(q=3, degree=3)
    'X^4 + X^3 + 2*X'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("supersingular", operands, keywords, gamma=gamma)


def hecke_trace(
    *operands: Any,
    prime: Value | None = None,
    weight: Value | None = None,
    type: int | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """The trace of a Hecke operator on cusp forms of level 1, or CSV for many weights.

    - prime: A prime of F_q[T]
    - weight: The weight, or a range such as 2..500 with both ends
    - type: The type, modulo q - 1 [default: 0]

    >>> hecke_trace(q=3, prime="T", weight=20, type=1)
    '2*T^4 + 1'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("hecke-trace", operands, keywords, prime=prime, weight=weight, type=type)


def modular_form(
    *operands: Any,
    form: Value | None = None,
    precision: int | None = None,
    hecke: Value | None = None,
    eisenstein: int | None = None,
    petrov: Value | None = None,
    coefficient: int | None = None,
    a: Value | None = None,
    expansion: Value | None = None,
    weight: int | None = None,
    get: str | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """A modular form of level 1: its expansion in t, and its image under a Hecke operator.

    - form: A polynomial in g, h, Delta and E over F_q(T)
    - precision: Print the expansion modulo t^N [default: a polynomial in g and h]
    - hecke: Take the image under the Hecke operator of this prime
    - eisenstein: In place of form, the Eisenstein series of this weight
    - petrov: Or Petrov's cusp form, the sum of a^(K-N)*G_N(t_a)
    - coefficient: Or the coefficient of tau^I in the generic phi_a
    - a: The a of coefficient [default: T]
    - expansion: Or the form with this expansion in t, as it prints
    - weight: The weight of the form of expansion
    - get: weight or type [default: the form]

    >>> modular_form(q=3, form="g^2*h", precision=8)
    '(T^6 + T^4 + T^2 + 1)*t^5 + (T^3 + 2*T)*t^3 + t + O(t^8)'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("modular-form", operands, keywords, form=form, precision=precision, hecke=hecke, eisenstein=eisenstein, petrov=petrov, coefficient=coefficient, a=a, expansion=expansion, weight=weight, get=get)


def hecke_operator(
    *operands: Any,
    prime: Value | None = None,
    weight: Value | None = None,
    type: int | None = None,
    level: Value | None = None,
    group: str | None = None,
    get: str | None = None,
    place: Value | None = None,
    plot: Path | None = None,
    **keywords: Unpack[BaseField],
) -> str | Any:
    """A Hecke operator on cusp forms of any level: its matrix, eigenvalues and slopes.

    - prime: A prime of F_q[T]
    - weight: The weight, or a range such as 2..500 with both ends
    - type: The type, modulo q - 1 [default: 0]
    - level: A monic polynomial in T [default: 1]
    - group: gamma0 or gamma1 [default: gamma0]
    - get: dimension, trace, matrix, charpoly, factors or slopes; at level 1 also basis or eigenforms [default: a table]
    - place: For the slopes, a prime or infinity [default: the prime]
    - plot: Draw the slopes against the weight, as SVG

    >>> hecke_operator(q=3, prime="T", weight=20, type=1, get="charpoly")
    'X^3 + (T^4 + 2)*X^2 + (T^14 + 2*T^12 + T^6 + 2*T^4)*X + 2*T^14 + T^12 + 2*T^6'

    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
    """
    return call("hecke-operator", operands, keywords, prime=prime, weight=weight, type=type, level=level, group=group, get=get, place=place, plot=plot)
