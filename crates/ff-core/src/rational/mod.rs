//! The field F_q(z) of rational functions.

mod gcd;
mod operations;

use std::{fmt, sync::Arc};

use crate::{Error, FiniteField, Packed, Poly, Result, Ring, Scalar, Vector};

/// The field F_q(z). Two are equal if their constants are, whatever the names of the variables.
///
/// ```
/// use ff_core::{PrimeField, RationalField, Ring};
///
/// let field = RationalField::new(PrimeField::new(5)?, "z")?;
/// assert_eq!(field.format(&field.parse_elem("1/(z - 1) - 1/(z + 1)")?), "2/(z^2 + 4)");
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone)]
pub struct RationalField {
    constants: FiniteField,
    variable: Arc<str>,
}

/// An element of a [`RationalField`]: in lowest terms, with a monic denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: Packed,
    denominator: Packed,
}

impl Fraction {
    /// The larger of the degrees of the numerator and the denominator.
    pub fn height(&self) -> usize {
        self.numerator.len().max(self.denominator.len()) - 1
    }

    /// The fraction with `map` applied to the coefficients of both parts. The map must keep them
    /// coprime and the denominator monic, as z ↦ z^e does.
    #[doc(hidden)]
    pub fn substituted(&self, map: impl Fn(&Packed) -> Option<Packed>) -> Option<Self> {
        Some(Self { numerator: map(&self.numerator)?, denominator: map(&self.denominator)? })
    }

    fn in_lowest_terms(numerator: Poly<FiniteField>, denominator: Poly<FiniteField>) -> Self {
        Self {
            numerator: numerator.into_coefficients(),
            denominator: denominator.into_coefficients(),
        }
    }
}

impl RationalField {
    /// The rational functions in `variable` over F_q.
    pub fn new(constants: impl Into<FiniteField>, variable: &str) -> Result<Self> {
        let constants = constants.into();
        if constants.symbol(variable).is_some() {
            return Err(Error::NameInUse(variable.to_owned()));
        }
        Ok(Self { constants, variable: variable.into() })
    }

    /// The field F_q.
    pub fn constants(&self) -> &FiniteField {
        &self.constants
    }

    /// An element of F_q, in this field.
    pub fn constant(&self, value: Scalar) -> Fraction {
        self.polynomial(Poly::constant(&self.constants, value))
    }

    /// The variable z.
    pub fn generator(&self) -> Fraction {
        self.polynomial(Poly::generator(&self.constants))
    }

    /// A quotient of polynomials. It is an error if the denominator is zero or a field differs.
    pub fn fraction(
        &self,
        numerator: &Poly<FiniteField>,
        denominator: &Poly<FiniteField>,
    ) -> Result<Fraction> {
        if *numerator.ring() != self.constants || *denominator.ring() != self.constants {
            return Err(Error::DifferentFields);
        }
        let inverse = self.inverse(&self.polynomial(denominator.clone()));
        Ok(self.mul(&self.polynomial(numerator.clone()), &inverse.ok_or(Error::DivisionByZero)?))
    }

    /// The numerator in lowest terms.
    pub fn numerator(&self, element: &Fraction) -> Poly<FiniteField> {
        Poly::new(&self.constants, element.numerator.clone())
    }

    /// The monic denominator in lowest terms.
    pub fn denominator(&self, element: &Fraction) -> Poly<FiniteField> {
        Poly::new(&self.constants, element.denominator.clone())
    }

    /// A polynomial over F_q, in this field.
    pub fn polynomial(&self, poly: Poly<FiniteField>) -> Fraction {
        Fraction::in_lowest_terms(poly, Poly::one(&self.constants))
    }
}

impl PartialEq for RationalField {
    fn eq(&self, other: &Self) -> bool {
        self.constants == other.constants
    }
}

impl Eq for RationalField {}

impl fmt::Display for RationalField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.constants, self.variable)
    }
}

impl fmt::Debug for RationalField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
