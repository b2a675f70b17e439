#![doc = include_str!("../README.md")]

mod approximant;
mod base_points;
mod charpoly;
mod coefficient_table;
mod enlargement;
mod invariant_factors;
mod krylov;
mod normal_forms;
mod product;
mod specialization;
mod transformations;
mod twisted;
mod unit_columns;

pub use approximant::{approximant_basis, kernel_basis, kernel_basis_up_to};
#[doc(hidden)]
pub use base_points::BasePoints;
#[doc(hidden)]
pub use charpoly::charpoly_takes_points;
pub use charpoly::{
    charpoly, charpoly_in_power, charpoly_over_base, determinant, determinant_in_power,
};
#[doc(hidden)]
pub use coefficient_table::CoefficientTable;
pub use ff_core::{self, FiniteField, Matrix, Poly, PolyRing, PrimeField, Ring};
pub use invariant_factors::{invariant_factors, similarity_invariants};
pub use krylov::FiniteModule;
pub use modcomp::{self, ExtensionField};
pub use normal_forms::{hermite_form, popov_form};
pub use product::{convolve_matrices, from_coefficients, mul, mul_by_evaluation};
#[doc(hidden)]
pub use specialization::{Specialization, interpolate_over_base};
pub use transformations::{row_echelon_form, smith_form};
pub use twisted::{Beta, TwistedProduct};

/// A matrix whose entries are polynomials over `R`.
pub type PolyMatrix<R> = ff_core::Matrix<ff_core::PolyRing<R>>;
