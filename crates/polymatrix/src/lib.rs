#![doc = include_str!("../README.md")]

mod tuning;
mod twisted;

pub use twisted::TwistedProduct;

/// A matrix whose entries are polynomials over `R`.
pub type PolyMatrix<R> = ff_core::Matrix<ff_core::PolyRing<R>>;
