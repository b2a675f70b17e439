#![doc = include_str!("../README.md")]

pub mod evaluation;
pub mod motive;

use drinfeld::{CharPoly, DrinfeldModule, FiniteField, Poly};

/// The characteristic polynomial χ of the Frobenius τ^n.
pub fn frobenius_charpoly(phi: &DrinfeldModule) -> CharPoly {
    evaluation::frobenius_charpoly(phi)
}

/// The trace of the Frobenius: minus the coefficient of X^(r−1) in χ.
pub fn frobenius_trace(phi: &DrinfeldModule) -> Poly<FiniteField> {
    -frobenius_charpoly(phi).coefficient(phi.rank() - 1)
}
