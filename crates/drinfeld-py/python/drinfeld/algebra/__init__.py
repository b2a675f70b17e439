"""Drinfeld modules as objects, under SageMath's names, for Python without SageMath.

A script moves between the two by changing its import. Every example in this package starts from
these lines:

>>> from drinfeld.algebra import *
>>> Fq = GF(5, "a"); A, K = Fq["T"], Fq.extension(3, "z"); T, z = A.gen(), K.gen()
>>> phi = DrinfeldModule(A, [z, 1, z + 1]); tau = phi.ore_variable()
>>> chi = phi.frobenius_charpoly(); chi
X^2 + (3*T + 3)*X + 4*T^3 + 2*T + 2
>>> u = phi.hom((tau**3 - 1).right_gcd(phi(T + 4))); u.codomain()
Drinfeld module defined by T |--> (2*z^2 + 4*z)*τ^2 + (4*z + 2)*τ + z
>>> C = CarlitzModule(A)

Those on curves go on with these:

>>> psi = phi.frobenius_curve(); E = psi.function_ring(); x, y = E.gens()
>>> P = E.prime_ideals(1)[0]

Those on modular forms and on orders go on with these:

>>> M = DrinfeldModularForms(Frac(A), 2, has_type=True); g, h = M.gens()
>>> X = A["X"].gen(); R = QuadraticOrder(X**2 + T**3 + T)
"""

from ._base import Element, Parent, _restore  # noqa: F401 (pickles hold this name)
from ._curves import CurveDrinfeldModule, CurveFunction, CurveIdeal, CurveRing
from ._cusp_forms import DrinfeldCuspForms
from ._field_elements import FiniteFieldElement
from ._fields import GF, FiniteField
from ._forms import DrinfeldModularForms, DrinfeldModularFormsElement
from ._fractions import Frac, FractionField, RationalFunction
from ._functions import crt, divisors, gcd, lcm
from ._graphs import IsogenyGraph
from ._homsets import RingHomset
from ._local_series import LocalSeries
from ._maps import DrinfeldModuleAction, DrinfeldModules, FrobeniusEndomorphism, RingMorphism
from ._matrices import Matrix, matrix
from ._matrix_spaces import (
    MatrixSpace,
    block_matrix,
    column_matrix,
    companion_matrix,
    diagonal_matrix,
    identity_matrix,
    random_matrix,
    zero_matrix,
)
from ._modules import (
    CarlitzModule,
    DrinfeldModule,
    carlitz_exponential,
    carlitz_logarithm,
)
from ._morphisms import DrinfeldModuleHomset, DrinfeldModuleMorphism, End, Hom
from ._motives import AndersonMotive
from ._orders import ClassGroup, QuadraticIdeal, QuadraticOrder
from ._ore import OrePolynomial, OrePolynomialRing
from ._ore_modules import OreModule, OreModuleElement
from ._polynomials import Polynomial, PolynomialRing
from ._quotients import PolynomialQuotientRing, PolynomialResidue, ResidueField
from ._random import set_random_seed
from ._results import EndomorphismRing, Factorization, Ideal
from ._series import AdditiveSeries
from ._series_rings import Completion, LaurentSeriesRing, O, PowerSeriesRing
from ._vectors import FreeModule, Vector, VectorSpace, vector

__all__ = [
    "GF", "AdditiveSeries", "CarlitzModule", "CurveDrinfeldModule", "CurveFunction", "CurveIdeal",
    "CurveRing", "DrinfeldModule", "DrinfeldModuleAction", "DrinfeldModuleHomset",
    "DrinfeldModuleMorphism", "DrinfeldModules", "Element", "End", "EndomorphismRing",
    "Factorization", "FiniteField", "FiniteFieldElement", "Frac", "FractionField",
    "FrobeniusEndomorphism", "Hom", "Ideal", "IsogenyGraph", "LocalSeries", "Matrix",
    "OrePolynomial", "OrePolynomialRing", "Parent", "Polynomial", "PolynomialRing",
    "RationalFunction", "RingMorphism", "carlitz_exponential", "carlitz_logarithm",
    "set_random_seed", "AndersonMotive", "Completion", "LaurentSeriesRing", "O", "PowerSeriesRing",
    "DrinfeldCuspForms", "DrinfeldModularForms", "DrinfeldModularFormsElement",
    "ClassGroup", "QuadraticIdeal", "QuadraticOrder",
    "FreeModule", "MatrixSpace", "PolynomialQuotientRing", "PolynomialResidue", "ResidueField",
    "RingHomset", "Vector", "VectorSpace", "block_matrix", "column_matrix", "companion_matrix",
    "crt", "diagonal_matrix", "divisors", "gcd", "identity_matrix", "lcm", "matrix",
    "random_matrix", "vector", "zero_matrix",
    "OreModule", "OreModuleElement",
]  # fmt: skip
