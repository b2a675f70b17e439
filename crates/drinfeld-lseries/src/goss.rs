//! Goss polynomials (Goss 1980; Gekeler 1988).

use drinfeld::{DrinfeldModule, OrePoly};
use ff_core::{Poly, RationalField, Ring, interrupt, limits};
use ff_runtime::progress::Tally;

use crate::exponential::{ExponentialPowers, Position};
use crate::{IntegralModule, Result, saturated_order};

impl IntegralModule {
    /// The polynomial G_n in X with Σ 1/(z + λ)^n = G_n(1/exp_φ(z)), where λ runs over the lattice. Their
    /// generating series is Σ G_n·z^n = X·z/(1 − X·exp_φ(z)). It is an error if the result is past the
    /// limits.
    ///
    /// ```
    /// use drinfeld_lseries::{FiniteField, IntegralModule};
    ///
    /// let carlitz = IntegralModule::carlitz(&FiniteField::new(5)?)?;
    /// assert_eq!(carlitz.goss_polynomial(30)?, carlitz.goss_polynomial(6)?.pow(5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn goss_polynomial(&self, index: usize) -> Result<Poly<RationalField>> {
        limits::check("the index", index, limits::MAX_DEGREE)?;
        let (field, q) = (self.generic_fibre().field(), saturated_order(self.base()));
        let terms = index.saturating_sub(1).div_ceil(q - 1).max(index.min(1));
        let longest = self.coefficients().iter().map(Poly::len).max().unwrap_or(0);
        let height = index * index.max(1).ilog(q) as usize + terms * longest;
        limits::check_array(self.base(), &[terms, height])?;

        // The coefficient of X^(k+1) is that of z^(n−1) in exp^k, and so that of z^(n−1−k) in (exp/z)^k.
        let degree = |i| index - i * (q - 1);
        let position = |i| Position { exponent: degree(i) as i64 - 1, index: i };
        let found = ExponentialPowers::new(self, terms.saturating_sub(1))
            .coefficients(&Vec::from_iter((0..terms).map(position)), |c| c.reduced(field, &[]));
        let mut coefficients = field.zeros(index + 1);
        found.into_iter().enumerate().for_each(|(i, c)| coefficients[degree(i)] = c);
        Ok(Poly::new(field, coefficients).with_variable("X"))
    }
}

/// The Goss polynomial G_n of any module over F_q(z). It is an error if γ(T) is a constant, or the result
/// is past the limits.
///
/// ```
/// use drinfeld_lseries::{DrinfeldModule, FiniteField, RationalField, goss_polynomial};
///
/// let phi = DrinfeldModule::parse(&RationalField::new(FiniteField::new(2)?, "T")?, "T + 1/T*tau")?;
/// assert_eq!(goss_polynomial(&phi, 3)?.to_string(), "X^3 + (1/(T^3 + T^2))*X^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn goss_polynomial(
    phi: &DrinfeldModule<RationalField>,
    index: usize,
) -> Result<Poly<RationalField>> {
    let field = phi.field();
    if phi.coefficients()[0] != field.generator() {
        return by_recurrence(phi, index);
    }
    let common = field.common_denominator(phi.coefficients());
    let inverse = field.fraction(&Poly::one(field.constants()), &common)?;
    // This divides the lattice by d, and so multiplies the coefficient of X^k in G_n by d^(n−k).
    let model = phi.isogeny(OrePoly::constant(field, inverse.clone()))?;
    let scaled = IntegralModule::new(model.codomain())?.goss_polynomial(index)?;
    let coefficient = |(k, c): (usize, _)| match field.is_zero(&c) {
        true => Ok(c),
        false => Ok(field.mul(&c, &field.checked_pow(&inverse, &(index - k).into())?)),
    };
    let coefficients = scaled.into_coefficients().into_iter().enumerate().map(coefficient);
    Ok(Poly::new(field, coefficients.collect::<Result<_>>()?).with_variable("X"))
}

/// By G_k = X·Σ α_i·G_(k − q^i), which needs no model over F_q\[T\] and is much slower.
fn by_recurrence(phi: &DrinfeldModule<RationalField>, index: usize) -> Result<Poly<RationalField>> {
    let (field, q) = (phi.field(), saturated_order(phi.field().constants()));
    let height = phi.coefficients().iter().map(|g| g.height()).max().unwrap_or(0);
    limits::check_array(field.constants(), &[index, index / (q - 1) + 1, index, height])?;
    let steps = std::iter::successors(Some(1usize), |step| step.checked_mul(q));
    let steps = Vec::from_iter(steps.take_while(|&step| step < index.max(2)));
    let exponential = phi.exponential(steps.len())?;
    let (mut found, tally) = (vec![Poly::zero(field), Poly::generator(field)], Tally::new(index));
    for k in 2..=index {
        interrupt::check();
        let terms = steps.iter().zip(exponential.coefficients()).filter(|(step, _)| **step < k);
        let sum = terms.fold(Poly::zero(field), |sum, (step, c)| sum + found[k - step].scaled(c));
        found.push(sum.shifted_up(1));
        tally.reach(k as u64);
    }
    Ok(found.swap_remove(index).with_variable("X"))
}

#[cfg(test)]
mod tests {
    use ff_testkit::field;

    use super::*;

    #[test]
    fn a_model_and_the_recurrence_agree() {
        for (q, text) in
            [("2", "T + 1/T*tau + T*tau^2"), ("3", "T + (T + 1)/(T^2 + 1)*tau"), ("4", "T + a*tau")]
        {
            let phi =
                DrinfeldModule::parse(&RationalField::new(field(q), "T").unwrap(), text).unwrap();
            for index in [0, 1, 2, 5, 9, 10, 29] {
                assert_eq!(
                    goss_polynomial(&phi, index),
                    by_recurrence(&phi, index),
                    "{text}, {index}"
                );
            }
        }
    }
}
