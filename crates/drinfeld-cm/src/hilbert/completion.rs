//! The completion of a quadratic field at infinity, as the x + y·ω over F_q((1/T)).
//!
//! No ω + v is smaller than ω, so the two terms never cancel. Each keeps its own precision.

use ff_core::{Divisor, FiniteRing, Poly};
use ff_series::{Place, Series, order_power};

use crate::{Order, Result};

/// x and y.
pub(super) type Number = [Series; 2];

pub(super) struct Completion {
    pub(super) q: i64,
    /// The degree of the norm of ω.
    degree: i64,
    trace: Series,
    norm: Series,
    /// ω^q.
    twisted: Number,
}

impl Completion {
    pub(super) fn new(order: &Order) -> Result<Self> {
        let (equation, exact) =
            (order.reduced_equation(), |f: &_| Series::of_polynomial(&Place::Infinity, f));
        let power = Divisor::new(&equation, 3)?
            .pow(&Poly::generator(equation.ring()), &order.base().order());
        Ok(Self {
            q: order_power(order.base(), 1) as i64,
            degree: order.degree() as i64,
            trace: exact(&order.0.trace)?,
            norm: exact(&order.0.norm)?,
            twisted: [exact(&power.coefficient(0))?, exact(&power.coefficient(1))?],
        })
    }

    /// Twice the valuation.
    pub(super) fn size(&self, [x, y]: &Number) -> i64 {
        x.valuation().saturating_mul(2).min(y.valuation().saturating_mul(2) - self.degree)
    }

    /// The number to at most so many digits.
    pub(super) fn limited(&self, z @ [x, y]: &Number, digits: i64) -> Result<Number> {
        let precision = self.size(z).div_euclid(2) + digits;
        Ok([x.truncated(precision)?, y.truncated(precision + self.degree / 2)?])
    }

    pub(super) fn mul(&self, [a, b]: &Number, [c, d]: &Number) -> Result<Number> {
        // Karatsuba's way would add numbers of different sizes, so y is first brought to that of x.
        let (gap, first, last) = (-self.degree / 2, a.mul(c)?, b.mul(d)?);
        let middle = a.add(&b.shifted(gap)?)?.mul(&c.add(&d.shifted(gap)?)?)?;
        let middle = middle.sub(&first)?.sub(&last.shifted(2 * gap)?)?.shifted(-gap)?;
        Ok([first.sub(&last.mul(&self.norm)?)?, middle.add(&last.mul(&self.trace)?)?])
    }

    pub(super) fn trace(&self, [x, y]: &Number) -> Result<Series> {
        Ok(y.mul(&self.trace)?.add(x)?.add(x)?)
    }

    pub(super) fn norm(&self, [x, y]: &Number) -> Result<Series> {
        Ok(y.mul(&self.trace)?.add(x)?.mul(x)?.add(&y.mul(y)?.mul(&self.norm)?)?)
    }

    pub(super) fn inverse(&self, z @ [x, y]: &Number) -> Result<Number> {
        scaled(&[y.mul(&self.trace)?.add(x)?, y.neg()], &self.norm(z)?.inverse()?)
    }

    /// The power q, to at most so many digits.
    pub(super) fn frobenius(&self, z @ [x, y]: &Number, digits: i64) -> Result<Number> {
        let precision = (self.q * self.size(z)).div_euclid(2) + digits;
        let [first, second] =
            scaled(&self.twisted, &y.frobenius(1, precision + self.q * self.degree / 2)?)?;
        self.limited(&[first.add(&x.frobenius(1, precision)?)?, second], digits)
    }

    /// The power 1 − q, whose inverse needs only a part q of the digits.
    pub(super) fn ratio(&self, z: &Number, digits: i64) -> Result<Number> {
        let inverse = self.inverse(&self.limited(z, digits / self.q + 4)?)?;
        self.mul(z, &self.frobenius(&inverse, digits)?)
    }
}

pub(super) fn add([a, b]: &Number, [c, d]: &Number) -> Result<Number> {
    Ok([a.add(c)?, b.add(d)?])
}

pub(super) fn sub([a, b]: &Number, [c, d]: &Number) -> Result<Number> {
    Ok([a.sub(c)?, b.sub(d)?])
}

pub(super) fn scaled([x, y]: &Number, factor: &Series) -> Result<Number> {
    Ok([x.mul(factor)?, y.mul(factor)?])
}
