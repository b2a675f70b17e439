//! A series as a power of the uniformiser π times a unit, which is known modulo a power of π.

use ff_core::{FiniteField, Poly, Ring, Vector, limits};

use crate::{Coefficients, Error, Result};

/// The precision of a series that is known exactly, and the valuation of the exact zero.
pub const EXACT: i64 = i64::MAX;

/// The largest size of any other valuation or precision.
const MAX_EXPONENT: usize = 1 << 60;

/// The most coefficients of a unit.
const MAX_LEN: usize = 16 * limits::MAX_DEGREE;

/// A place of the fractions in one variable, which is T over F_q.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place<R: Ring = FiniteField> {
    /// The place with the uniformiser 1/T.
    Infinity,
    /// The place of a monic prime. That of the variable gives power series.
    Finite(Poly<R>),
}

impl<R: Ring> Place<R> {
    /// The uniformiser, unless it is the variable of the units.
    pub(crate) fn prime(&self) -> Option<&Poly<R>> {
        match self {
            Self::Finite(v) if v.len() > 2 || !v.ring().is_zero(&v.coefficient(0)) => Some(v),
            _ => None,
        }
    }

    /// The degree of the residue field.
    pub fn degree(&self) -> usize {
        self.prime().map_or(1, |prime| prime.len() - 1)
    }

    /// The coefficients that so many digits take. It is an error if they are past the limits.
    pub(crate) fn len(&self, ring: &R, digits: i64) -> Result<usize> {
        let len = i128::from(digits) * self.degree() as i128;
        let len = limits::check("the number of terms of a series", len, MAX_LEN)?;
        limits::check_array(ring, &[len])?;
        Ok(len)
    }

    /// f·π^`count`.
    pub(crate) fn raised(&self, f: &Poly<R>, count: i64) -> Result<Poly<R>> {
        if f.is_zero() || count == 0 {
            return Ok(f.clone());
        }
        let count = self.len(f.ring(), count)? / self.degree();
        Ok(self.prime().map_or_else(|| f.shifted_up(count), |prime| f * prime.pow(count)))
    }

    /// f modulo π^`digits`.
    pub(crate) fn reduced(&self, f: Poly<R>, digits: i64) -> Result<Poly<R>> {
        let digits = digits.max(0) as usize;
        Ok(match self.prime() {
            _ if f.len() <= digits.saturating_mul(self.degree()) => f,
            Some(prime) => f.rem(&prime.pow(digits))?,
            None => f.truncated(digits),
        })
    }

    /// The exponent of π in an f that is not zero, and the cofactor.
    fn split(&self, f: Poly<R>) -> Result<(usize, Poly<R>)> {
        if let Some(prime) = self.prime() {
            return Ok(f.without_powers_of(prime)?);
        }
        let zeros = f.coefficients().whole().iter().take_while(|c| f.ring().is_zero(c)).count();
        Ok((zeros, if zeros == 0 { f } else { f.shifted_down(zeros) }))
    }
}

/// An element of the completion at a place, modulo a power of its uniformiser π. It prints as
/// `1 + 2*T^-3 + O(T^-10)` or `T + 1 + O((T^2 + 1)^5)`.
///
/// Arithmetic keeps every digit right, and its errors are for different places and for limits.
/// Two series are equal if they have the same precision and the same digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Series<R: Ring = FiniteField> {
    place: Place<R>,
    unit: Poly<R>,
    valuation: i64,
    precision: i64,
}

/// A sum of valuations or precisions, which is exact if one of them is.
pub(crate) fn plus(a: i64, b: i64) -> Result<i64> {
    if a == EXACT || b == EXACT { Ok(EXACT) } else { exponent(i128::from(a) + i128::from(b)) }
}

pub(crate) fn exponent(value: i128) -> Result<i64> {
    limits::check("the size of an exponent of a series", value.unsigned_abs(), MAX_EXPONENT)?;
    Ok(value as i64)
}

impl<R: Coefficients> Series<R> {
    /// π^`shift`·`digits` modulo π^`precision`, which may be [`EXACT`]. At infinity `digits` is a polynomial in 1/T.
    /// It is an error if the place is not monic or is over another ring, or an exponent is past 2^60.
    pub fn new(place: &Place<R>, digits: Poly<R>, shift: i64, precision: i64) -> Result<Self> {
        match place {
            Place::Finite(v) if v.ring() != digits.ring() => return Err(Error::DifferentPlaces),
            Place::Finite(v) if v.len() < 2 || !v.is_monic() => return Err(Error::NotPrime),
            _ => {}
        }
        let (place, precision, shift) = (place.clone(), plus(precision, 0)?, plus(shift, 0)?);
        let known = if shift == EXACT { 0 } else { plus(precision, -shift)? };
        let digits = place.reduced(digits, known)?;
        if digits.is_zero() {
            return Ok(Self { place, unit: digits, valuation: precision, precision });
        }
        let (zeros, unit) = place.split(digits)?;
        Ok(Self { place, unit, valuation: plus(shift, zeros as i64)?, precision })
    }

    /// A polynomial, exactly.
    pub fn of_polynomial(place: &Place<R>, f: &Poly<R>) -> Result<Self> {
        match place {
            Place::Infinity => Self::new(place, f.reversed(f.len()), 1 - f.len() as i64, EXACT),
            Place::Finite(_) => Self::new(place, f.clone(), 0, EXACT),
        }
    }

    /// The expansion of a quotient of polynomials. It has the errors of [`div`](Self::div).
    pub fn of_fraction(
        place: &Place<R>,
        above: &Poly<R>,
        below: &Poly<R>,
        precision: i64,
    ) -> Result<Self> {
        let (above, below) =
            (Self::of_polynomial(place, above)?, Self::of_polynomial(place, below)?);
        above.truncated(plus(precision, below.valuation)?)?.div(&below)
    }

    /// Another series at this place.
    pub(crate) fn sibling(&self, digits: Poly<R>, shift: i64, precision: i64) -> Result<Self> {
        Self::new(&self.place, digits, shift, precision)
    }

    /// The constant `value` at this place, exactly.
    pub fn constant(&self, value: R::Elem) -> Self {
        let digits = Poly::constant(self.ring(), value);
        self.sibling(digits, 0, EXACT).expect("the place has been checked")
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        self.unit.ring()
    }

    /// The place.
    pub fn place(&self) -> &Place<R> {
        &self.place
    }

    /// The power of π modulo which it is known, or [`EXACT`].
    pub fn precision(&self) -> i64 {
        self.precision
    }

    /// The valuation, or the precision if no term is known.
    pub fn valuation(&self) -> i64 {
        self.valuation
    }

    /// The number of known digits from the valuation on, or [`EXACT`].
    pub fn relative_precision(&self) -> i64 {
        if self.precision == EXACT { EXACT } else { self.precision - self.valuation }
    }

    /// The known terms over π^valuation. At infinity that is a polynomial in 1/T.
    pub fn unit(&self) -> &Poly<R> {
        &self.unit
    }

    /// Whether no term is known that is not zero.
    pub fn is_zero(&self) -> bool {
        self.unit.is_zero()
    }

    /// The digit of π^`n`, which has a lower degree than π. There is none if it is not known.
    pub fn digit(&self, n: i64) -> Option<Poly<R>> {
        let at = usize::try_from(n.saturating_sub(self.valuation)).ok();
        (n < self.precision).then(|| {
            match (at.filter(|&at| at < self.unit.len()), self.place.prime()) {
                (None, _) => Poly::zero(self.ring()),
                (Some(at), None) => Poly::constant(self.ring(), self.unit.coefficient(at)),
                (Some(at), Some(prime)) => {
                    let digit =
                        self.unit.div_rem(&prime.pow(at)).and_then(|(top, _)| top.rem(prime));
                    digit.expect("the prime is monic")
                }
            }
        })
    }

    /// The known terms, as a numerator and a denominator without a common factor.
    pub fn lift(&self) -> Result<[Poly<R>; 2]> {
        let (digits, shift) = match &self.place {
            _ if self.is_zero() => (self.unit.clone(), 0),
            Place::Infinity => {
                (self.unit.reversed(self.unit.len()), 1 - self.valuation - self.unit.len() as i64)
            }
            Place::Finite(_) => (self.unit.clone(), self.valuation),
        };
        let above = self.place.raised(&digits, shift.max(0))?;
        Ok([above, self.place.raised(&Poly::one(self.ring()), (-shift).max(0))?])
    }

    /// The same series to at most this precision.
    pub fn truncated(&self, precision: i64) -> Result<Self> {
        self.sibling(self.unit.clone(), self.valuation, precision.min(self.precision))
    }

    /// The product by π^`count`.
    pub fn shifted(&self, count: i64) -> Result<Self> {
        let count = exponent(count.into())?;
        let (valuation, precision) = (plus(self.valuation, count)?, plus(self.precision, count)?);
        Ok(Self { valuation, precision, ..self.clone() })
    }

    /// The opposite.
    pub fn neg(&self) -> Self {
        Self { unit: -&self.unit, place: self.place.clone(), ..*self }
    }
}
