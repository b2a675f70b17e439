//! The places at infinity of a plane curve, from its Newton polygon.
//!
//! Let the equation have degree a in y and b in x. With one place at infinity, x and y have the
//! degrees a and b there, and no term has more weight than y^a and x^b. The terms of that weight
//! form a polynomial of degree gcd(a, b) in the ratio of a power of y to one of x. Each of its prime
//! factors gives at least one place, and a simple one exactly one. A repeated factor y − c·x^k is
//! removed by a change of variable, which lowers the degree.

use ff_core::{FiniteField, Poly, QuotientRing, Ring};
use modcomp::Frobenius;
use num_integer::Integer;

use crate::bivariate::x_degree;
use crate::{Bivariate, Error, Result};

/// An error unless the curve has one place at infinity. Otherwise whether the variables had to be
/// changed to see that: if not, the degree of a function is the largest weight of its terms.
pub(crate) fn check_one_place(equation: &Bivariate) -> Result<bool> {
    let (ring, base) = (equation.ring(), equation.ring().base());
    let (mut equation, mut changed) = (equation.clone(), false);
    loop {
        let (a, b) = (equation.degree().unwrap_or(0), x_degree(&equation));
        if a == 0 || b == 0 {
            return if a + b == 1 { Ok(changed) } else { Err(Error::Reducible) };
        }
        let mut degrees = equation.coefficients().iter().map(Poly::degree).enumerate();
        if degrees.any(|(j, degree)| degree.is_some_and(|i| i * a + j * b > a * b)) {
            return Err(Error::PointsAtInfinity);
        }
        let steps = a.gcd(&b);
        let on_edge = |k: usize| equation.coefficient(k * a / steps).coefficient(b - k * b / steps);
        let edge = Poly::from_coefficients(base, (0..=steps).map(on_edge)).monic();
        let prime = only_prime_factor(&edge).ok_or(Error::PointsAtInfinity)?;
        if prime == edge {
            return Ok(changed);
        }
        equation = match prime.len() {
            2 if steps == a => {
                let shift = Poly::monomial(base, base.neg(&prime.coefficient(0)), b / a);
                let horner = |sum: Bivariate, c: &Poly<_>| {
                    sum.shifted_up(1) + sum.scaled(&shift) + Poly::constant(ring, c.clone())
                };
                equation.coefficients().iter().rev().fold(Poly::zero(ring), horner)
            }
            2 if steps == b => {
                let in_y = |i| {
                    Poly::from_coefficients(
                        base,
                        equation.coefficients().iter().map(|c| c.coefficient(i)),
                    )
                };
                Poly::from_coefficients(ring, (0..=b).map(in_y))
            }
            _ => {
                return Err(Error::Unsupported(
                    "it is reducible, or its terms of top weight have a repeated factor that no change of \
                     one variable removes, so there may be more than one point at infinity",
                ));
            }
        };
        changed = true;
    }
}

/// The irreducible polynomial of which a monic one is a power, if there is one.
fn only_prime_factor(poly: &Poly<FiniteField>) -> Option<Poly<FiniteField>> {
    let ring = QuotientRing::new(poly, "").ok()?;
    let frobenius = Frobenius::new(&ring);
    let (degree, factor) = (1..=ring.degree())
        .map(|d| (d, ring.lift(&ring.sub(&frobenius.image(d), &ring.generator())).gcd(poly)))
        .find(|(_, factor)| !factor.is_one())?;
    (factor.len() == degree + 1 && factor.pow(ring.degree() / degree) == *poly).then_some(factor)
}
