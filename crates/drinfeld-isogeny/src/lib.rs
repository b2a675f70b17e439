#![doc = include_str!("../README.md")]

mod classes;
mod conductor;
mod eigenspace;
mod endomorphisms;
mod error;
mod graph;
mod isogenies;
mod minimal;
mod order;
#[cfg(feature = "plot")]
mod plot;
mod torsion;

pub use drinfeld::{
    self, BigUint, CharPoly, DrinfeldModule, ExtensionField, FiniteField, Morphism, OrePoly, Poly,
    PrimeField,
};
pub use endomorphisms::EndomorphismRing;
pub use error::{Error, Result};
pub use graph::{Edge, GraphOptions, IsogenyGraph, Vertex};
pub use isogenies::{MAX_ISOGENIES, isogenies};
pub use minimal::frobenius_minimal_polynomial;
pub use torsion::{MAX_TORSION_FIELD_DEGREE, Torsion, TorsionBasis};
#[doc(hidden)]
pub use {
    classes::Classes,
    conductor::{MaximalOrder, maximal_order},
    isogenies::Eigenvalues,
};

/// An element of A = F_q\[T\].
type Polynomial = Poly<FiniteField>;

/// The largest exponent of `prime` that divides a polynomial which is not zero.
fn valuation(poly: &Polynomial, prime: &Polynomial) -> usize {
    poly.without_powers_of(prime).map_or(0, |(exponent, _)| exponent)
}
