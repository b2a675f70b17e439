#![doc = include_str!("../README.md")]

mod brackets;
mod carlitz;
mod class_module;
mod cyclotomic;
mod error;
mod exponential;
mod fredholm;
mod goss;
mod l_series;
mod module;
mod motive;
mod nucleus;
mod substitution;
mod trace_formula;

pub use carlitz::{carlitz_bernoulli, carlitz_factorial};
pub use class_module::ClassModule;
pub use cyclotomic::carlitz_cyclotomic;
pub use drinfeld::{
    self, CharPoly, DrinfeldModule, Element, FiniteField, Poly, PolyRing, PrimeField,
    RationalField, Ring,
};
pub use error::{Error, Result};
pub use ff_core::{Matrix, Scalar};
pub use ff_series::{self, Place, Series};
pub use goss::goss_polynomial;
pub use l_series::{LSeries, Slope, Vanishing};
pub use module::IntegralModule;
pub use motive::AndersonMotive;

/// An element of A = F_q\[T\].
type Polynomial = Poly<FiniteField>;

/// The order q, or the largest size if it is past that. No degree reaches either.
fn saturated_order(base: &FiniteField) -> usize {
    ff_series::order_power(base, 1)
}

/// The prime p, likewise.
fn saturated_characteristic(base: &FiniteField) -> usize {
    base.characteristic().try_into().unwrap_or(usize::MAX)
}
