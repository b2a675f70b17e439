#![doc = include_str!("../README.md")]

mod dense;
mod factors;
mod fractions;
mod gcd;
mod lifting;
mod place;
mod recombination;
mod translation;

#[doc(hidden)]
pub use dense::{exact_quotient, exchanged, normalized};
pub use factor::{Error, Factorization, Result};
pub use factors::{collected, factor};
pub use ff_core::{FiniteField, Poly, PolyRing, RationalField};
pub use fractions::{factor_over_fractions, gcd_over_fractions};
pub use gcd::gcd;
#[doc(hidden)]
pub use translation::translated;

/// A polynomial in X over F_q\[T\].
pub type Bivariate = Poly<PolyRing<FiniteField>>;

/// An element of F_q\[T\].
type Polynomial = Poly<FiniteField>;
