#![doc = include_str!("../README.md")]

mod error;
mod hecke;
mod level;
mod polynomial;
mod reduction;
mod supersingular;

pub use drinfeld::{self, Element, ExtensionField, FiniteField, Poly, PrimeField, Ring};
pub use error::{Error, Result};
pub use hecke::HeckeOperator;
pub use polynomial::ModularPolynomial;
pub use supersingular::{supersingular_polynomial, supersingular_polynomial_at};

/// An element of A = F_q\[T\].
type Polynomial = Poly<FiniteField>;
