#![doc = include_str!("../README.md")]

mod bounds;
mod error;
mod hom;
mod isogenies;
mod model;
mod reduction;
mod torsion;
mod valuations;

pub use drinfeld::{
    self, BigUint, DrinfeldModule, ExtensionField, FiniteField, Morphism, OrePoly, Poly,
    RationalField, Ring,
};
pub use drinfeld_isogeny::{GraphOptions, IsogenyGraph};
pub use error::{Error, Result};
pub use ff_core::Fraction;
pub use hom::Comparison;
pub use model::GlobalModule;
pub use reduction::BadPrime;
pub use torsion::RationalTorsion;

/// An element of A = F_q\[T\].
type Polynomial = Poly<FiniteField>;

/// A module over F = F_q(T).
type Module = DrinfeldModule<RationalField>;
