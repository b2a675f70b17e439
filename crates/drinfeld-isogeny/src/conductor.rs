//! The conductor of a quadratic order A\[X\]/(X² + tX + c) in its maximal order.

use drinfeld::CharPoly;
use factor::squarefree_decomposition;
use ff_core::{FiniteRing, Poly, Ring, Vector};

use crate::{Polynomial, Result};

/// The largest monic polynomial whose square divides this one.
pub(crate) fn square_root_part(poly: &Polynomial) -> Result<Polynomial> {
    let parts = squarefree_decomposition(poly)?.into_iter();
    Ok(parts.fold(Poly::one(poly.ring()), |root, (part, exponent)| root * part.pow(exponent / 2)))
}

/// The maximal order A\[Y\]/(Y² + tY + c) above a quadratic order A\[X\].
#[derive(Clone, Debug)]
pub struct MaximalOrder {
    /// The index of A\[X\].
    pub conductor: Polynomial,
    /// t and c.
    pub equation: [Polynomial; 2],
    /// X as a polynomial in Y, from the constant term up.
    pub generator: [Polynomial; 2],
}

/// That of a quadratic order that has no zero divisors.
pub fn maximal_order(chi: &CharPoly) -> Result<MaximalOrder> {
    let base = chi.ring().base();
    if base.characteristic().bit(0) {
        let discriminant = chi.discriminant();
        let conductor = square_root_part(&discriminant)?;
        let c = -discriminant / conductor.pow(2);
        let half = base.inverse(&base.integer(2)).expect("p is odd");
        let generator = [-chi.coefficient(1), conductor.clone()].map(|f| f.scaled(&half));
        return Ok(MaximalOrder { conductor, equation: [Poly::zero(base), c], generator });
    }
    // In characteristic 2 the discriminant is t². Each round blows up all singular points.
    let (mut t, mut c, mut conductor) = (chi.coefficient(1), chi.coefficient(0), Poly::one(base));
    let mut shift = Poly::zero(base);
    loop {
        let singular = t.gcd(&(t.derivative().pow(2) * &c + c.derivative().pow(2)));
        if singular.is_one() {
            let generator = [shift, conductor.clone()];
            return Ok(MaximalOrder { conductor, equation: [t, c], generator });
        }
        let parts = squarefree_decomposition(&singular)?.into_iter();
        let primes = parts.fold(Poly::one(base), |product, (part, _)| product * part);
        let ([c_even, c_odd], [even, odd]) = (halves(&c), halves(&primes));
        let root_of_t = even * odd.inverse_mod(&primes).expect("its square is the derivative");
        let x = (c_even + c_odd * root_of_t).rem(&primes)?;
        c = ((&x + &t) * &x + c) / primes.pow(2);
        t /= &primes;
        shift += x * &conductor;
        conductor *= primes;
    }
}

/// The e and o with `poly` = e² + T·o², in characteristic 2.
fn halves(poly: &Polynomial) -> [Polynomial; 2] {
    let (base, exponent) = (poly.ring(), poly.ring().order() / 2u8);
    [0, 1].map(|first| {
        let squares = poly.coefficients().whole().iter().skip(first).step_by(2);
        Poly::from_coefficients(base, squares.map(|c| base.pow(&c, &exponent)))
    })
}
