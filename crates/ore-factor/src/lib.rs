#![doc = include_str!("../README.md")]

mod counting;
mod error;
mod listing;
mod ore;
mod residues;
mod types;

pub use counting::{count_factorizations, count_irreducible_divisors};
pub use error::{Error, Result};
pub use factor::extension::{factor, factor_with, roots};
pub use factor::{Factorization, Options};
pub use ff_core::{self, BigUint, FiniteField, Poly, PrimeField, Random, Ring};
pub use listing::{factorizations, irreducible_divisors};
pub use modcomp::ExtensionField;
pub use ore::factor_ore;
pub use ore_poly::{OrePoly, Side};
pub use types::{optimal_bound, type_at};
