//! The matrices whose sum is T_P on Manin symbols (Armana 2011).

use ff_core::{Poly, Ring, limits};
use ff_series::order_power;

use crate::{Polynomial, Result};

const MAX_MATRICES: usize = 1 << 21;

/// About the number of the [`matrices`]. It is an error if that is past the limit.
pub(crate) fn count(prime: &Polynomial) -> Result<usize> {
    let count = order_power(prime.ring(), prime.len() - 1).saturating_mul(prime.len());
    Ok(limits::check("(deg P + 1) times q to the degree of the prime P", count, MAX_MATRICES)?)
}

/// The (a b; c d) of determinant P in which a and d are monic, deg b < deg a and deg c < deg d.
pub(crate) fn matrices(prime: &Polynomial) -> Vec<[Polynomial; 4]> {
    let (base, degree, mut all) = (prime.ring(), prime.len() - 1, Vec::new());
    for low in 0..=degree / 2 {
        let multiples = Vec::from_iter(base.polynomials(degree - 2 * low));
        for a in base.polynomials(low).map(|lower| Poly::monomial(base, base.one(), low) + lower) {
            ff_core::interrupt::check();
            for b in base.polynomials(low) {
                // b·c is −P modulo a.
                let inverse = if low == 0 { Some(b.clone()) } else { b.inverse_mod(&a) };
                let Some(least) = inverse.and_then(|inverse| (-prime * inverse).rem(&a).ok())
                else {
                    continue;
                };
                for c in multiples.iter().map(|multiple| &least + &a * multiple) {
                    let d = (prime + &b * &c) / &a;
                    all.extend(
                        (2 * low < degree).then(|| [d.clone(), c.clone(), b.clone(), a.clone()]),
                    );
                    all.push([a.clone(), b.clone(), c, d]);
                }
            }
        }
    }
    all
}
