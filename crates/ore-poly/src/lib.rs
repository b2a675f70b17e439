#![doc = include_str!("../README.md")]

mod error;
mod ore_poly;
mod parse;
mod schoolbook;

pub use error::{Error, Result};
pub use ore_poly::OrePoly;
