#![doc = include_str!("../README.md")]

mod arithmetic;
mod coefficients;
mod error;
pub mod polygon;
mod recognition;
mod series;
mod text;

pub use coefficients::{Coefficients, order_power};
pub use error::{Error, Result};
pub use ff_core::{self, FiniteField, Poly, PolyRing, RationalField, Ring};
pub use num_bigint::BigInt;
pub use recognition::linear_relations;
pub use series::{EXACT, Place, Series};
