#![doc = include_str!("../README.md")]

mod convolution;
mod finite;
mod quotient;
mod rational;
mod tuning;
mod vector;

#[doc(hidden)]
pub use ff_ring::{
    Divisor, Echelon, Element, Error, Field, FiniteRing, LinearMap, Matrix, Poly, PolyRing, Result,
    Ring, Slice, Vector, interpolation, limits,
};
#[doc(hidden)]
pub use ff_ring::{forward_operators, text};
pub use ff_runtime::{Random, Shape, Shortage, interrupt, progress};
#[doc(hidden)]
pub use ff_runtime::{Shared, parallel};
pub use ff_simd::SimdLevel;
#[doc(hidden)]
pub use ff_words::integer::{factor_integer, jacobi};
pub use ff_words::integer::{is_prime, prime_divisors, prime_power};
pub use finite::{FiniteField, FixedFactors, PrimeField, conway_polynomial};
#[doc(hidden)]
pub use finite::{Numbering, Order, PowerTables, is_conway_computed, numerals};
pub use num_bigint::BigUint;
#[doc(hidden)]
pub use quotient::{Monomial, Monomials, SeriesMap, Substitution};
pub use quotient::{Multiplier, QuotientRing};
pub use rational::{Fraction, RationalField};
pub use vector::{Packed, Scalar};
