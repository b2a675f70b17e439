//! Division with remainder: by the ring's kernel if it has one for the lengths, term by term for a
//! short quotient, and otherwise by the inverse of the reversed divisor as a power series, which
//! Newton's iteration finds.

use super::Poly;
use crate::kernels::Kernels;
use crate::text::unit_inverse;
use crate::{Error, Field, Result, Ring, Vector};

/// A divisor, prepared for many divisions. Over a finite field, a `QuotientRing` is
/// faster still for remainders of products.
///
/// ```
/// use ff_core::{Divisor, FiniteField, Poly};
///
/// let field = FiniteField::new(7)?;
/// let (a, b) = (Poly::parse(&field, "x^20 + 3")?, Poly::parse(&field, "2*x^3 + x + 1")?);
/// let (quotient, remainder) = Divisor::new(&b, 18)?.div_rem(&a);
/// assert_eq!(quotient * b + remainder, a);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Divisor<R: Ring> {
    divisor: Poly<R>,
    /// The first terms of 1/divisor as a series in 1/x, with the highest power last.
    reciprocal: R::Vector,
}

impl<R: Ring> Divisor<R> {
    /// Prepares for quotients of about `quotient_len` terms. Longer ones are found in blocks of that
    /// size. It is an error if the leading coefficient is not a unit.
    pub fn new(divisor: &Poly<R>, quotient_len: usize) -> Result<Self> {
        let precision = quotient_len.max(1);
        let top = divisor.shifted_down(divisor.len().saturating_sub(precision));
        let series = top.reversed(top.len()).inverse_series(precision)?;
        Ok(Self { divisor: divisor.clone(), reciprocal: series.padded(precision).reversed() })
    }

    /// The divisor.
    pub fn poly(&self) -> &Poly<R> {
        &self.divisor
    }

    /// The quotient and the remainder. Panics if the rings differ.
    pub fn div_rem(&self, dividend: &Poly<R>) -> (Poly<R>, Poly<R>) {
        let ring = crate::operators::common_ring(&dividend.ring, &self.divisor.ring);
        let (degree, precision) = (self.divisor.len() - 1, self.reciprocal.len());
        let mut remainder = dividend.coefficients.clone();
        let mut quotient = ring.zeros(remainder.len().saturating_sub(degree));
        while remainder.len() > degree {
            let (end, count) = (remainder.len(), precision.min(remainder.len() - degree));
            let reciprocal = self.reciprocal.slice(precision - count..precision);
            let block = ring.convolve(
                remainder.slice(end - count..end),
                reciprocal,
                count - 1..2 * count - 1,
            );
            let (shift, multiple) = (
                end - count - degree,
                ring.convolve(block.whole(), self.divisor.coefficients.whole(), 0..degree),
            );
            ring.resize(&mut remainder, end - count);
            ring.sub_assign(&mut remainder, shift, multiple.whole());
            quotient.write(shift, block.whole());
        }
        (dividend.sibling(quotient), dividend.sibling(remainder))
    }

    /// The remainder. Panics if the rings differ.
    pub fn rem(&self, dividend: &Poly<R>) -> Poly<R> {
        self.div_rem(dividend).1
    }

    /// The remainder of a power. Panics if the rings differ.
    pub fn pow(&self, base: &Poly<R>, exponent: &num_bigint::BigUint) -> Poly<R> {
        crate::power::with_product(&self.rem(base), exponent, |a, b| {
            ff_runtime::interrupt::check();
            self.rem(&(a * b))
        })
        .unwrap_or_else(|| self.rem(&Poly::one(&base.ring)))
    }
}

impl<R: Ring> Poly<R> {
    /// The quotient and the remainder. It is an error if the leading coefficient of the divisor is
    /// not a unit, or if the rings differ.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let ring = &self.ring;
        if *ring != divisor.ring {
            return Err(Error::DifferentFields);
        }
        let (quotient_len, fast) =
            ((self.len() + 1).saturating_sub(divisor.len()), ring.fast_product_len());
        if divisor.len() > 1
            && quotient_len > 0
            && let Some((quotient, remainder)) =
                ring.kernels().short_division(&self.coefficients, &divisor.coefficients)
        {
            return Ok((self.sibling(quotient), self.sibling(remainder)));
        }
        if quotient_len > 2 * fast && divisor.len() > 1 {
            let block = quotient_len.min(divisor.len().max(4 * fast));
            return Ok(Divisor::new(divisor, block)?.div_rem(self));
        }
        let scale = unit_inverse(ring, &divisor.leading_coefficient())?;
        let degree = divisor.len() - 1;
        if degree == 0 {
            return Ok((self.scaled(&scale), self.truncated(0)));
        }
        let (mut quotient, mut remainder) = (ring.zeros(quotient_len), self.coefficients.clone());
        for shift in (0..quotient_len).rev() {
            let term = ring.mul(&remainder.at(shift + degree), &scale);
            ring.add_scaled(
                &mut remainder,
                shift,
                &ring.neg(&term),
                divisor.coefficients.slice(0..degree),
            );
            quotient.set(shift, term);
        }
        ring.resize(&mut remainder, degree.min(self.len()));
        Ok((self.sibling(quotient), self.sibling(remainder)))
    }

    /// The remainder, with the errors of [`div_rem`](Self::div_rem).
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.1)
    }

    /// The largest e for which `divisor`^e divides this polynomial, and the quotient by that power. It has the
    /// errors of [`div_rem`](Self::div_rem). Panics if this is zero or the divisor is constant.
    pub fn without_powers_of(&self, divisor: &Self) -> Result<(usize, Self)> {
        assert!(!self.is_zero() && divisor.len() > 1, "every power divides");
        let over = |poly: &Self| poly.div_rem(divisor).map(|(q, r)| r.is_zero().then_some(q));
        let Some(quotient) = over(self)? else { return Ok((0, self.clone())) };
        let (pairs, rest) = quotient.without_powers_of(&(divisor * divisor))?;
        Ok(over(&rest)?.map_or((2 * pairs + 1, rest), |rest| (2 * pairs + 2, rest)))
    }

    /// The inverse modulo x^`precision`. It is an error if the constant term is not a unit.
    pub fn inverse_series(&self, precision: usize) -> Result<Self> {
        let ring = &self.ring;
        let mut inverse = ring.vector([unit_inverse(ring, &self.coefficient(0))?]);
        for halvings in (0..precision.next_power_of_two().ilog2()).rev() {
            let (known, wanted) = (inverse.len(), precision.div_ceil(1 << halvings));
            let error = ring.convolve(self.coefficients.whole(), inverse.whole(), known..wanted);
            let correction = ring.convolve(error.whole(), inverse.whole(), 0..wanted - known);
            ring.resize(&mut inverse, wanted);
            ring.sub_assign(&mut inverse, known, correction.whole());
        }
        ring.resize(&mut inverse, precision);
        Ok(self.sibling(inverse))
    }
}

/// The quotient of [`Poly::div_rem`], with the remainder dropped. Panics if the divisor is zero or the
/// fields differ.
impl<F: Field> std::ops::Div for &Poly<F> {
    type Output = Poly<F>;

    #[track_caller]
    fn div(self, divisor: Self) -> Poly<F> {
        self.div_rem(divisor).expect("the divisor must be over the same field, and not zero").0
    }
}

crate::forward_operators!([F: Field] Poly<F>, Div div DivAssign div_assign);

impl<F: Field> Poly<F> {
    /// The monic multiple, or zero for zero.
    pub fn monic(&self) -> Self {
        if self.len() == 1 {
            return self.sibling(self.ring.vector([self.ring.one()]));
        }
        let scale = (!self.is_monic()).then(|| self.ring.inverse(&self.leading_coefficient()));
        scale.flatten().map_or_else(|| self.clone(), |scale| self.scaled(&scale))
    }
}
