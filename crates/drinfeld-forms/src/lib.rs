#![doc = include_str!("../README.md")]

mod error;
mod expansion;
mod families;
mod form;
mod level;
mod operator;
mod representation;
mod spectra;
mod symbols;
mod text;

pub use error::{Error, Result};
pub use ff_core::{self, BigUint, FiniteField, Matrix, Poly, PolyRing, RationalField, Ring};
pub use ff_series::{self, Place, Series};
pub use form::{Form, Monomial};
pub use level::{Group, Level};
pub use num_rational::Rational64;
pub use operator::{Eigenform, HeckeOperator};
pub use poly_bivariate::Bivariate;
pub use spectra::{Slopes, Spectra};
pub use text::parse_expansion;

/// An element of A = F_q\[T\].
type Polynomial = Poly<FiniteField>;

/// A matrix over A.
type PolyMatrix = Matrix<PolyRing<FiniteField>>;

/// The ring A.
fn polynomials(base: &FiniteField) -> PolyRing<FiniteField> {
    PolyRing::new(base, "T")
}

/// The field F_q(T).
fn fractions(base: &FiniteField) -> Result<RationalField> {
    Ok(RationalField::new(base, "T")?)
}

/// A number, or the largest size if it is past that.
fn saturated(number: &BigUint) -> usize {
    number.try_into().unwrap_or(usize::MAX)
}

/// q − 1, likewise. Exponents of t in a form of one type differ by its multiples.
fn period(base: &FiniteField) -> usize {
    ff_series::order_power(base, 1) - 1
}

/// The monic multiple of a prime. It is an error if the polynomial is not irreducible.
fn checked_prime(prime: &Polynomial, base: &FiniteField) -> Result<Polynomial> {
    if prime.ring() != base {
        return Err(ff_core::Error::DifferentFields.into());
    }
    modcomp::is_irreducible(prime).then(|| prime.monic().with_variable("T")).ok_or(Error::NotPrime)
}
