#![doc = include_str!("../README.md")]

mod brandt;
mod classes;
mod error;
mod hilbert;
mod ideal;
mod isogeny_class;
mod order;
mod recognition;

pub use brandt::{BrandtMatrix, BrandtModule};
pub use classes::ClassGroup;
pub use drinfeld::{
    self, BigUint, CharPoly, DrinfeldModule, Element, ExtensionField, FiniteField, Poly,
    RationalField, Ring,
};
pub use error::{Condition, Error, Result};
pub use ideal::Ideal;
pub use isogeny_class::IsogenyClass;
pub use order::Order;
pub use recognition::complex_multiplication;

/// An element of A = F_q\[T\].
type Polynomial = Poly<FiniteField>;

/// |a|, the number of residues modulo a polynomial that is not zero.
fn norm(a: &Polynomial) -> BigUint {
    ff_core::FiniteRing::order(a.ring()).pow(a.len() as u32 - 1)
}

/// A number, for an estimate.
fn float(number: &BigUint) -> f64 {
    num_traits::ToPrimitive::to_f64(number).unwrap_or(f64::INFINITY)
}

/// The monic primes of a degree, in the order of their coefficients.
fn primes_of_degree(base: &FiniteField, degree: usize) -> impl Iterator<Item = Polynomial> + use<> {
    let top = Poly::monomial(base, base.one(), degree).with_variable("T");
    base.polynomials(degree).map(move |lower| &top + lower).filter(modcomp::is_irreducible)
}

/// The first primes, and then random ones of slowly growing degrees. Over a large F_q the first alone may all lie over a subfield.
fn sample_primes(base: &FiniteField) -> impl Iterator<Item = Polynomial> + '_ {
    let mut random = ff_core::Random::new(0);
    let draw = move |i: usize| {
        ff_core::interrupt::check();
        modcomp::random_irreducible(base, 1 + random.below(2 + i / 4), &mut random).ok()
    };
    (1..).flat_map(|degree| primes_of_degree(base, degree)).take(24).chain((0..).filter_map(draw))
}
