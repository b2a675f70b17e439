//! The j-invariant of the lattice A + A·z, for z in the fundamental domain.
//!
//! The quotient by A is the Carlitz module, in which z goes to 1/t. The rest of the lattice has the basis C_(T^i)(1/t) over F_q. Adding λ to a
//! space turns its exponential e into e − e^q/e(λ)^(q−1), and these corrections shrink doubly exponentially. The coefficients α_1 and α_2
//! of z^q and z^(q²) in e then give g = 1 + (T^q − T)·α_1 and Δ = α_1 + (T^(q²) − T)·α_2 − g·α_1^q.

use drinfeld_analytic::carlitz_period_power;
use ff_core::Poly;
use ff_series::{Place, Series};

use super::completion::{Completion, Number, add, scaled, sub};
use crate::classes::Class;
use crate::{Order, Result};

pub(super) struct Lattices {
    pub(super) field: Completion,
    digits: i64,
    /// The period to the power q − 1, and its inverse.
    period: [Series; 2],
    /// The coefficients of the exponential of A.
    exponential: Vec<Series>,
}

impl Lattices {
    /// For the ideals of an order, with about this many digits of each j.
    pub(super) fn new(order: &Order, digits: i64) -> Result<Self> {
        let (field, period) =
            (Completion::new(order)?, carlitz_period_power(order.base(), digits as usize)?);
        let (q, mut exponential) =
            (i128::from(field.q), vec![period.constant(ff_core::Ring::one(order.base()))]);
        for i in 1u32.. {
            // Twice the valuation of term i at the largest z.
            let (power, last) = (q.pow(i), &exponential[exponential.len() - 1]);
            if (2 * i128::from(i) - order.degree() as i128) * power - 2 * q * (power - 1) / (q - 1)
                > 2 * i128::from(digits)
            {
                break;
            }
            let above = last.frobenius(1, field.q * last.valuation() + digits)?.mul(&period)?;
            exponential.push(above.div_by_binomial(power as usize - 1)?.shifted(power as i64)?);
        }
        Ok(Self { field, digits, period: [period.inverse()?, period], exponential })
    }

    /// The exponential of A at z.
    fn exponential_at(&self, z: Number) -> Result<Number> {
        let field = &self.field;
        let size =
            |(i, c): (usize, &Series)| 2 * c.valuation() + field.q.pow(i as u32) * field.size(&z);
        let sizes = Vec::from_iter(self.exponential.iter().enumerate().map(size));
        let largest = sizes.iter().copied().min().unwrap_or(0);
        let count = sizes
            .iter()
            .rposition(|size| size - largest <= 2 * self.digits)
            .map_or(1, |last| last + 1);
        let (mut power, mut sum) = (z.clone(), z.clone());
        for (c, size) in self.exponential.iter().zip(sizes).take(count).skip(1) {
            power = field.frobenius(&power, self.digits)?;
            let digits = (self.digits - (size - largest) / 2).max(0) + 2;
            sum = add(&sum, &scaled(&field.limited(&power, digits)?, c)?)?;
        }
        field.limited(&sum, self.digits - 1)
    }

    /// The j-invariant of a reduced ideal, which is the lattice of z = (v + ω)/u.
    pub(super) fn j_invariant(&self, Class { u, v }: &Class) -> Result<Number> {
        let (field, digits, q) = (&self.field, self.digits, self.field.q);
        let expanded = |f: &_| Series::of_fraction(&Place::Infinity, f, u, digits + u.len() as i64);
        let e = self.exponential_at([expanded(v)?, expanded(&Poly::one(u.ring()))?])?;
        // s = t^(q−1). The basis is taken times t, so it starts with 1.
        let s = scaled(&field.ratio(&e, digits)?, &self.period[0])?;
        let (pole, one) = (field.inverse(&s)?, self.exponential[0].clone());
        let unit = [one.clone(), one.sub(&one)?];
        let bracket = |n: i64| one.shifted(-n)?.sub(&one.shifted(-1)?);
        let (mut first, mut second) = (s.each_ref().map(Series::neg), sub(&unit, &unit)?);
        let (mut vector, mut ratios) =
            (add(&scaled(&unit, &one.shifted(-1)?)?, &pole)?, Vec::<Number>::new());
        for i in 1u32.. {
            // Correction i is smaller than the first by this power of s.
            let gap = (i128::from(q).pow(2 * i + 1) - i128::from(q)) / i128::from(q + 1)
                * i128::from(field.size(&s))
                / 2;
            let Some(left) = i64::try_from(i128::from(digits + 2) - gap)
                .ok()
                .filter(|&left| left > 0)
                .map(|left| left + 4)
            else {
                break;
            };
            if i > 1 {
                vector = add(
                    &scaled(&vector, &one.shifted(-1)?)?,
                    &field.mul(&field.frobenius(&vector, left)?, &pole)?,
                )?;
            }
            let mut value = sub(&vector, &field.frobenius(&vector, left)?)?;
            for ratio in &ratios {
                value = sub(
                    &value,
                    &field.mul(&field.frobenius(&value, left)?, &field.limited(ratio, left)?)?,
                )?;
            }
            ratios.push(field.ratio(&value, left)?);
            let correction = field.mul(&ratios[ratios.len() - 1], &field.limited(&s, left)?)?;
            second = sub(&second, &field.mul(&correction, &field.frobenius(&first, left)?)?)?;
            first = sub(&first, &correction)?;
        }
        let g = add(&unit, &scaled(&first, &bracket(q)?)?)?;
        let delta = sub(
            &add(&first, &scaled(&second, &bracket(q * q)?)?)?,
            &field.mul(&g, &field.frobenius(&first, digits)?)?,
        )?;
        field.mul(&field.mul(&field.frobenius(&g, digits)?, &g)?, &field.inverse(&delta)?)
    }
}
