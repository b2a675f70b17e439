//! Arithmetic on the valuations of a fraction at all primes at once, which needs no prime.

use ff_core::{BigUint, FiniteField, FiniteRing, Fraction, Poly, RationalField, limits};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use crate::{Polynomial, Result};

/// q^i − 1, by which an isomorphism weighs g_i.
pub(crate) fn weight(base: &FiniteField, i: usize) -> BigUint {
    base.order().pow(i as u32) - 1u8
}

/// The degree of a fraction that is not zero, which is minus its valuation at infinity.
pub(crate) fn degree(field: &RationalField, x: &Fraction) -> i64 {
    field.numerator(x).len() as i64 - field.denominator(x).len() as i64
}

/// The valuation at a prime of a fraction that is not zero, and its two parts without that prime.
pub(crate) fn at_prime(
    field: &RationalField,
    x: &Fraction,
    prime: &Polynomial,
) -> (i64, [Polynomial; 2]) {
    let [(zeros, above), (poles, below)] = [field.numerator(x), field.denominator(x)]
        .map(|part| part.without_powers_of(prime).expect("the prime is over the same field"));
    (zeros as i64 - poles as i64, [above, below])
}

/// A fraction as powers of coprime squarefree polynomials, up to a constant.
#[derive(Clone, Debug)]
pub(crate) struct Valuations(Vec<(Polynomial, i64)>);

impl Valuations {
    /// Those of a fraction that is not zero.
    pub(crate) fn new(field: &RationalField, x: &Fraction) -> Result<Self> {
        let mut parts = Vec::new();
        for (poly, sign) in [(field.numerator(x), 1), (field.denominator(x), -1)] {
            let powers = factor::squarefree_decomposition(&poly)?.into_iter();
            parts.extend(powers.map(|(part, exponent)| (part, sign * exponent as i64)));
        }
        Ok(Self(parts))
    }

    /// The monic fraction whose valuations are these times `above`/`below`, rounded down.
    pub(crate) fn scaled(
        &self,
        field: &RationalField,
        above: &BigUint,
        below: &BigUint,
    ) -> Result<Fraction> {
        let (above, below) = (BigInt::from(above.clone()), BigInt::from(below.clone()));
        let mut sides = [(); 2].map(|()| Poly::one(field.constants()));
        for (part, exponent) in &self.0 {
            let (sign, exponent) = (exponent * &above).div_floor(&below).into_parts();
            let side = &mut sides[usize::from(sign == Sign::Minus)];
            check_degree(&exponent * (part.len() - 1) + side.len())?;
            *side *= part.pow(exponent.try_into().expect("it is at most the degree"));
        }
        Ok(field.fraction(&sides[0], &sides[1])?)
    }
}

/// It is an error if a polynomial of this degree is past the limits.
pub(crate) fn check_degree(degree: impl TryInto<usize>) -> Result<usize> {
    Ok(limits::check("the degree in T of a coefficient", degree, limits::MAX_DEGREE)?)
}

/// The monic fraction that has the lesser of two valuations at each prime.
pub(crate) fn least(field: &RationalField, a: &Fraction, b: &Fraction) -> Fraction {
    let above = field.numerator(a).gcd(&field.numerator(b));
    field.fraction(&above, &field.common_denominator([a, b])).expect("no denominator is zero")
}
