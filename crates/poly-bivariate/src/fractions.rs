//! Polynomials over F_q(T), through their primitive multiples.

use ff_core::{Poly, RationalField};

use crate::dense::content_and_rest;
use crate::factors::{compare, of_primitive};
use crate::{Bivariate, Error, Factorization, Result};

fn primitive(f: &Poly<RationalField>) -> Bivariate {
    content_and_rest(&f.ring().without_denominators(f.coefficients())).1
}

fn monic(f: &Bivariate, field: &RationalField) -> Poly<RationalField> {
    let lead = f.leading_coefficient();
    f.map(field, |c| field.fraction(&c, &lead).expect("the leading coefficient is not zero"))
}

/// The monic irreducible factors over F_q(T). It is an error if the polynomial is zero or past the limits.
pub fn factor_over_fractions(f: &Poly<RationalField>) -> Result<Factorization<RationalField>> {
    if f.is_zero() {
        return Err(Error::Zero);
    }
    let factors = of_primitive(&primitive(f))?.into_iter().map(|(g, e)| (monic(&g, f.ring()), e));
    Ok(Factorization::sorted(f, factors.collect(), |a, b| compare(&primitive(a), &primitive(b))))
}

/// The monic greatest common divisor over F_q(T), with the errors of [`gcd`](crate::gcd()). For a large common
/// factor it is far faster than [`Poly::gcd`].
pub fn gcd_over_fractions(
    f: &Poly<RationalField>,
    g: &Poly<RationalField>,
) -> Result<Poly<RationalField>> {
    let [a, b] = [f, g].map(|poly| poly.ring().without_denominators(poly.coefficients()));
    Ok(monic(&crate::gcd(&a, &b)?, f.ring()).with_variable(f.variable()))
}
