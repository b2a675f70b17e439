//! Factors and roots in K\[x\], through the factoring over F_q.
//!
//! A polynomial of degree d ≥ n is factored over K as a plain finite field. One of lower degree goes
//! through its norm to F_q\[x\], of degree n·d (Trager 1976): each prime of the norm holds factors of one
//! degree, and most hold just one. Far below n, it is factored in K\[x\] itself.

use ff_core::{Element, FiniteField, Matrix, Packed, Poly, PolyRing, Random, Ring, Vector, limits};
use modcomp::{ExtensionField, FrobeniusField, irreducible_factor};
use polymatrix::TwistedProduct;

use crate::{Algorithm, Error, Factorization, Options, Result, low_degree};

/// From this n/d on, the iterated Frobenius beats the norm.
const LOW_DEGREE_RATIO: usize = 8;

type Polynomial = Poly<ExtensionField>;

/// The irreducible factors of a polynomial over K. It is an error if that is zero, or the work is past
/// the limits.
///
/// ```
/// use factor::extension::factor;
/// use factor::{ExtensionField, Poly, PrimeField};
///
/// let k = ExtensionField::parse(PrimeField::new(3)?, "z^2 + 1")?;
/// assert_eq!(factor(&Poly::parse(&k, "x^3 + x")?)?.to_string(), "x * (x + z) * (x + 2*z)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn factor(poly: &Poly<ExtensionField>) -> Result<Factorization<ExtensionField>> {
    factor_with(poly, &Options::default())
}

/// As [`factor()`], with the options of the factoring below. The result does not depend on them.
pub fn factor_with(
    poly: &Poly<ExtensionField>,
    options: &Options,
) -> Result<Factorization<ExtensionField>> {
    let (field, degree) = (poly.ring(), poly.degree().ok_or(Error::Zero)?);
    field.check_untwisted()?;
    let plain = (degree >= field.degree()).then(|| over_plain_field(poly, options));
    let is_low =
        options.algorithm == Algorithm::Auto && LOW_DEGREE_RATIO * degree <= field.degree();
    let direct = is_low.then(|| Ok(low_degree::factors(poly)));
    let factors = plain.flatten().or(direct).unwrap_or_else(|| through_norm(poly, options))?;
    // An element compares as the number whose digits it prints.
    let digits = |element: &Packed| {
        let lift = field.to_absolute(element).unwrap_or_else(|| field.quotient().lift(element));
        let digits = lift.coefficients().whole().iter().flat_map(|c| lift.ring().digits(&c));
        (lift.len(), Vec::from_iter(digits.rev()))
    };
    Ok(Factorization::sorted(poly, factors, |a, b| {
        a.coefficients().iter().rev().map(digits).cmp(b.coefficients().iter().rev().map(digits))
    }))
}

/// The roots in K with their multiplicities, with the errors of [`factor()`].
///
/// ```
/// use factor::extension::roots;
/// use factor::{ExtensionField, Poly, PrimeField};
///
/// let k = ExtensionField::of_degree(PrimeField::new(7)?, 4)?;
/// let (root, multiplicity) = roots(&Poly::parse(&k, "(x - z)^2")?)?.remove(0);
/// assert_eq!((root.into_value(), multiplicity), (k.generator(), 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn roots(poly: &Poly<ExtensionField>) -> Result<Vec<(Element<ExtensionField>, usize)>> {
    let linear = factor(poly)?.into_iter().filter(|(factor, _)| factor.degree() == Some(1));
    Ok(linear.map(|(factor, count)| (-poly.ring().element(factor.coefficient(0)), count)).collect())
}

/// Gives `None` unless z generates K over F_p, and K is within the limits of a [`FiniteField`].
fn over_plain_field(
    poly: &Polynomial,
    options: &Options,
) -> Option<Result<Vec<(Polynomial, usize)>>> {
    let field = poly.ring();
    let flat = if field.base().degree() == 1 { None } else { Some(field.flattened()?) };
    let modulus = flat.map_or(field, |flat| flat.field()).modulus();
    let plain = FiniteField::with_modulus(modulus, "z").ok().filter(|_| modulus.len() > 2)?;
    let enter = |c: Packed| {
        let mut digits = flat.map_or_else(|| c.clone(), |flat| flat.flatten(&c));
        plain.prime_field().resize(&mut digits, plain.degree());
        plain.from_coordinates(digits).at(0)
    };
    let leave = |c| {
        let mut digits = plain.to_coordinates(plain.vector([c]));
        plain.prime_field().trim(&mut digits);
        flat.map_or_else(|| digits.clone(), |flat| flat.restore(&digits))
    };
    let factors = crate::factor_with(&poly.map(&plain, enter), options);
    Some(
        factors.map(|all| all.into_iter().map(|(f, count)| (f.map(field, leave), count)).collect()),
    )
}

fn through_norm(poly: &Polynomial, options: &Options) -> Result<Vec<(Polynomial, usize)>> {
    let (field, n) = (poly.ring(), poly.ring().degree());
    limits::check_array(field, &[n, poly.len()])?;
    let step = Matrix::new(&PolyRing::new(field, "x"), 1, 1, vec![poly.monic()])?;
    let norm = TwistedProduct::new(field.frobenius_tables(), &step)?.expand(n).at(0, 0);
    let norm = norm.map(field.base(), |c| field.to_base(&c).expect("τ fixes the norm"));
    let (mut rest, mut factors, mut random) = (poly.clone(), Vec::new(), Random::new(0));
    for (prime, _) in crate::factor_with(&norm, options)? {
        let residues = ExtensionField::new(&prime, "")?;
        let mut part = rest.gcd(&field.embed_poly(&prime));
        while !part.is_one() {
            let (factor, mut count) = (irreducible_factor(part.clone(), &residues, &mut random), 0);
            part /= &factor;
            while let Some((quotient, _)) = Some(rest.div_rem(&factor)?).filter(|x| x.1.is_zero()) {
                (rest, count) = (quotient, count + 1);
            }
            factors.push((factor, count));
        }
    }
    Ok(factors)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use ff_testkit::{field, quickcheck};

    use super::*;

    /// Factors over F_q split into conjugates, which share a prime of the norm.
    #[test]
    fn the_three_methods_agree() {
        fn property(choice: u8, n: u8, seed: u64) {
            let base = field(["2", "3", "4", "9", "499"][usize::from(choice % 5)]);
            let k = ExtensionField::of_degree(base, 2 + usize::from(n % 5)).unwrap();
            let (mut random, options) = (Random::new(seed), Options::default());
            let mut monic =
                |len| Poly::random(&k, len, &mut random) + Poly::monomial(&k, k.one(), len);
            let (a, b) = (monic(4), monic(2));
            let below = Poly::random(k.base(), 9, &mut random).shifted_up(1) + Poly::one(k.base());
            let poly = a * b.pow(3) * k.embed_poly(&below);
            let Some(plain) = over_plain_field(&poly, &options) else { return };
            let [left, right] = [plain, through_norm(&poly, &options)]
                .map(|factors| HashSet::<_>::from_iter(factors.unwrap()));
            assert_eq!(left, right);
            assert_eq!(left, HashSet::from_iter(low_degree::factors(&poly)));
            assert_eq!(factor(&poly).unwrap().product(), poly);
        }
        quickcheck(60, property as fn(_, _, _));
    }
}
