//! Eisenstein series and Petrov's cusp forms, from their A-expansions Σ a^e·G_n(t_a) over the monic a.
//!
//! The first terms of that sum give the polynomial in g and h, which then expands to any precision.

use drinfeld_lseries::{IntegralModule, carlitz_bernoulli, carlitz_factorial};
use ff_core::{FiniteField, Poly, Ring, interrupt, limits};
use ff_series::order_power;

use crate::expansion::{Space, Typed};
use crate::{Error, Form, Polynomial, Result, period, polynomials, saturated};

/// Σ a^`exponent`·G_`index`(t_a) as a numerator and a denominator, to a precision.
fn a_expansion(
    base: &FiniteField,
    index: usize,
    exponent: usize,
    precision: usize,
) -> Result<(Typed, Polynomial)> {
    let goss = IntegralModule::carlitz(base)?.goss_polynomial(index)?.truncated(precision);
    let (field, shift) = (goss.ring(), index % period(base));
    let terms =
        Vec::from_iter(goss.coefficients().iter().skip(shift).step_by(period(base)).cloned());
    let first = Typed { shift, terms: field.without_denominators(&terms) };
    let order = goss.coefficients().iter().position(|c| !field.is_zero(c)).unwrap_or(precision);
    let mut sum = first.clone();
    for degree in
        (1..).take_while(|&d| order_power(base, d).saturating_mul(order.max(1)) < precision)
    {
        for lower in base.polynomials(degree) {
            interrupt::check();
            let a = Poly::monomial(base, base.one(), degree) + lower;
            sum.terms += first.at_multiple(&a, precision)?.terms.scaled(&a.pow(exponent));
        }
    }
    Ok((sum, field.common_denominator(&terms)))
}

/// The forms of a weight and a type, if their A-expansions are within the limits.
fn space(base: &FiniteField, weight: usize, form_type: usize) -> Result<Space> {
    let space = Space::new(&Form::zero(base, 2)?, &weight.into(), &form_type.into())?;
    let size = space.monomials().len();
    limits::check("the weight", weight, limits::MAX_DEGREE)?;
    limits::check_array(base, &[size, size, weight])?;
    Ok(space)
}

impl Form {
    /// The Eisenstein series of rank 2 and of this weight, scaled so that its expansion starts with 1. It is an error
    /// unless the weight is a positive multiple of q − 1, or if it is past the limits.
    pub fn eisenstein(base: &FiniteField, weight: usize) -> Result<Self> {
        if weight == 0 || !weight.is_multiple_of(period(base)) {
            return Err(Error::EisensteinWeight);
        }
        let space = space(base, weight, 0)?;
        // The sum over the lattice is −ζ(k)/π^k − Σ G_k(t_a), and ζ(k)/π^k is BC_k/Π(k).
        let (sum, denominator) = a_expansion(base, weight, 0, space.precision())?;
        let bernoulli = carlitz_bernoulli(base, weight)?;
        let (field, number) = (bernoulli.ring(), bernoulli.value());
        let zeta = field.fraction(
            &field.numerator(number),
            &(field.denominator(number) * carlitz_factorial(base, weight)?),
        )?;
        let denominator = denominator * field.numerator(&zeta);
        let constant = Poly::constant(&polynomials(base), denominator.clone());
        space.form(
            Typed { shift: 0, terms: sum.terms.scaled(&field.denominator(&zeta)) + constant },
            &denominator,
        )
    }

    /// Petrov's cusp form Σ a^(k−n)·G_n(t_a) of weight k and type n, on which T_P has the eigenvalue P^(n−1). It is an error unless
    /// k − 2n is a positive multiple of q − 1 and 1 ≤ n ≤ p^v, where p^v divides k − n, or if it is past the limits.
    pub fn petrov(base: &FiniteField, weight: usize, index: usize) -> Result<Self> {
        let p = saturated(base.characteristic());
        let rest = weight
            .checked_sub(index.saturating_mul(2))
            .filter(|&rest| rest > 0 && rest % period(base) == 0);
        let least_power = std::iter::successors(Some(1usize), |power| power.checked_mul(p))
            .find(|&power| power >= index);
        if index == 0
            || rest.is_none()
            || least_power.is_none_or(|power| !(weight - index).is_multiple_of(power))
        {
            return Err(Error::PetrovConditions);
        }
        let space = space(base, weight, index)?;
        let (sum, denominator) = a_expansion(base, index, weight - index, space.precision())?;
        space.form(sum, &denominator)
    }
}
