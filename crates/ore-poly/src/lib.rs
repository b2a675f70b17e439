#![doc = include_str!("../README.md")]

mod conjugacy;
mod division;
mod error;
mod evaluation;
mod gcd;
mod ore_poly;
mod parse;
mod product;
mod reduced;
mod tuning;

pub use conjugacy::are_conjugate;
pub use division::Side;
pub use error::{Error, Result};
pub use ore_poly::OrePoly;
