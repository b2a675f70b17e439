#![doc = include_str!("../README.md")]

mod conjugacy;
mod division;
mod error;
mod evaluation;
mod evaluator;
mod gabidulin;
mod gcd;
mod interpolation;
mod ore_poly;
mod parse;
mod product;
mod quotient;
mod reduced;
mod subspaces;
mod tuning;

pub use conjugacy::are_conjugate;
pub use division::Side;
pub use error::{Error, Result};
#[doc(hidden)]
pub use evaluator::Evaluator;
pub use ff_core::{
    self, BigUint, FiniteField, FiniteRing, Poly, PrimeField, Random, RationalField, Ring,
};
pub use gabidulin::GabidulinCode;
pub use modcomp::{self, ExtensionField, FrobeniusField};
pub use ore_poly::OrePoly;
pub use subspaces::rank_weight;
