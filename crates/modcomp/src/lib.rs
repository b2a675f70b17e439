#![doc = include_str!("../README.md")]

mod absolute;
mod composer;
mod construction;
mod error;
mod field;
mod flattened;
mod frobenius;
mod hankel_solver;
mod irreducible;
mod logarithms;
mod normal_basis;
mod packed;
mod plain;
mod projection;
mod rational;
mod ring_impl;
mod subfield;
mod table;
mod traits;
mod tuning;

pub use composer::Composer;
pub use construction::{default_modulus, random_irreducible};
pub use error::{Error, Result};
pub use ff_core::{self, FiniteField, FiniteRing, Poly, PrimeField, QuotientRing, Random, Ring};
pub use field::ExtensionField;
#[doc(hidden)]
pub use flattened::Flattened;
pub use frobenius::{Frobenius, FrobeniusPower};
#[doc(hidden)]
pub use hankel_solver::HankelSolver;
pub use irreducible::is_irreducible;
#[doc(hidden)]
pub use logarithms::LogField;
pub use normal_basis::NormalBasis;
pub use projection::{PowerProjector, extend_form, trace_form};
#[doc(hidden)]
pub use subfield::Subfield;
pub use traits::FrobeniusField;
pub use tuning::DEFAULT_MEMORY_BUDGET;
