//! Factoring in F_q\[T\]\[X\]: from any polynomial to separable ones.
//!
//! An irreducible polynomial is separable in at least one of the two variables, since F_q is perfect. So what
//! has the derivative zero in one variable goes to the other, and what has both zero is a p-th power.

use std::cmp::Ordering;
use std::collections::HashMap;

use ff_core::Poly;

use crate::dense::{
    characteristic_root, check_size, content_and_rest, exact_quotient, normalized, swapped, width,
};
use crate::gcd::common_divisor;
use crate::recombination::{seems_separable, separable_factors};
use crate::{Bivariate, Error, Result};

type Powers = Vec<(Bivariate, usize)>;

/// The irreducible factors in F_q\[T\]\[X\] with their exponents, the primes of F_q\[T\] included. Each has a monic
/// leading coefficient, and they are ordered by their degree in X, by exponent and then by coefficients from
/// the top. It is an error if the polynomial is zero or past the limits.
///
/// ```
/// use poly_bivariate::{FiniteField, Poly, PolyRing, factor};
///
/// let ring = PolyRing::new(&FiniteField::new(2)?, "T");
/// let factors = factor(&Poly::parse_in(&ring, "X", "T*X^4 + T^3")?)?;
/// let texts = Vec::from_iter(factors.iter().map(|(f, exponent)| (f.format("X"), *exponent)));
/// assert_eq!(texts, [("T".to_owned(), 1), ("X^2 + T".to_owned(), 2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn factor(f: &Bivariate) -> Result<Vec<(Bivariate, usize)>> {
    if f.is_zero() {
        return Err(Error::Zero);
    }
    let (content, rest) = content_and_rest(f);
    let primes =
        factor::factor(&content)?.into_iter().map(|(g, e)| (Poly::constant(f.ring(), g), e));
    let all = primes.chain(of_primitive(&rest)?);
    Ok(collected(all.map(|(g, exponent)| (g.with_variable(f.variable()), exponent)).collect()))
}

/// The irreducible factors of several polynomials, as [`factor()`] gives those of their product.
pub fn collected(mut factors: Vec<(Bivariate, usize)>) -> Vec<(Bivariate, usize)> {
    factors.sort_by(|(a, _), (b, _)| a.len().cmp(&b.len()).then_with(|| compare(a, b)));
    factors.dedup_by(|later, first| {
        let is_same = later.0 == first.0;
        first.1 += if is_same { later.1 } else { 0 };
        is_same
    });
    factors.sort_by_key(|(g, exponent)| (g.len(), *exponent));
    factors
}

/// For polynomials of one degree.
pub(crate) fn compare(a: &Bivariate, b: &Bivariate) -> Ordering {
    let pairs = a.coefficients().iter().zip(b.coefficients()).rev();
    let mut orders = pairs.map(|(a, b)| a.len().cmp(&b.len()).then_with(|| factor::compare(a, b)));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// The factors of an f whose coefficients are coprime, in any order.
pub(crate) fn of_primitive(f: &Bivariate) -> Result<Powers> {
    if f.len() <= 2 {
        return Ok(Vec::from_iter((f.len() == 2).then(|| (normalized(f.clone()), 1))));
    }
    check_size(f)?;
    let (content, rest) = content_and_rest(&swapped(f));
    let mut found = HashMap::new();
    for (g, exponent) in factor::factor(&content)? {
        found.insert(swapped(&Poly::constant(f.ring(), g)), exponent);
    }
    let (mut rest, mut scale) = (swapped(&rest), 1);
    while rest.len() > 1 {
        let other = swapped(&rest);
        // The variable of lower degree has fewer local factors.
        let (is_swapped, g) = match [&rest, &other].map(|g| g.derivative().is_zero()) {
            [true, true] => {
                let p = f.ring().base().characteristic().try_into().expect("it divides the degree");
                (rest, scale) = (characteristic_root(&rest, p), scale * p);
                continue;
            }
            [is_zero, false] if is_zero || 2 * width(&rest) < rest.len() => (true, other),
            _ => (false, rest),
        };
        let back = |g: Bivariate| if is_swapped { normalized(swapped(&g)) } else { g };
        let (parts, inseparable) = separable_parts(&g);
        for (part, exponent) in parts {
            for prime in separable_factors(&part)? {
                *found.entry(back(prime)).or_default() += exponent * scale;
            }
        }
        rest = back(inseparable);
    }
    Ok(found.into_iter().collect())
}

/// f as a product of powers of separable polynomials, with exponents below p, and of one in X^p (Yun 1976).
fn separable_parts(f: &Bivariate) -> (Powers, Bivariate) {
    let one = Poly::one(f.ring());
    if seems_separable(f) {
        return (vec![(f.clone(), 1)], one);
    }
    let over = |a: &Bivariate, b: &Bivariate| exact_quotient(a, b).expect("a gcd divides");
    let mut repeated = common_divisor(f, &f.derivative());
    let (mut distinct, mut weighted) = (over(f, &repeated), over(&f.derivative(), &repeated));
    let (mut parts, mut exponent) = (Vec::new(), 0);
    while distinct.len() > 1 {
        (weighted, exponent) = (weighted - distinct.derivative(), exponent + 1);
        let part = common_divisor(&distinct, &weighted);
        if part.len() > 1 {
            (distinct, weighted) = (over(&distinct, &part), over(&weighted, &part));
            repeated = over(&repeated, &part.pow(exponent - 1));
            parts.push((part, exponent));
        }
    }
    (parts, repeated)
}
