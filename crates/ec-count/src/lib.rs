#![doc = include_str!("../README.md")]

mod curve;
mod division;
mod error;
mod hasse;
mod point;
mod schoof;

pub use curve::{Algorithm, EllipticCurve};
pub use error::{Error, Result};
pub use ff_core::{self, BigUint, FiniteField, PrimeField, Ring};
