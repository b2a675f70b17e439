//! A level N: the size of Φ_N, and the cyclic submodules of (A/N)².

use ff_core::{FiniteField, FiniteRing, Matrix, Poly, limits};

use crate::{Polynomial, Result};

pub(crate) struct Level {
    pub(crate) modulus: Polynomial,
    pub(crate) degree: usize,
    /// The number ψ(N) of submodules that are isomorphic to A/N.
    pub(crate) index: usize,
    /// A bound on the degrees in T of the coefficients of Φ_N.
    pub(crate) height: usize,
    /// Row i·ψ + k is T^i times the generator of submodule k, by the coefficients of its two coordinates.
    pub(crate) submodules: Matrix<FiniteField>,
}

impl Level {
    /// Takes a monic N that is not constant. It is an error if Φ_N is past the limits.
    pub(crate) fn new(modulus: &Polynomial) -> Result<Self> {
        let (base, degree) = (modulus.ring(), modulus.len() - 1);
        let q = usize::try_from(base.order()).unwrap_or(usize::MAX);
        let residues = q.saturating_pow(degree.try_into().unwrap_or(u32::MAX));
        limits::check("the degree of the modular polynomial", residues, limits::MAX_TERMS.isqrt())?;
        let factors = factor::factor(modulus)?;
        let norms = factors.factors().iter().map(|(prime, _)| q.pow(prime.len() as u32 - 1));
        let index = norms.fold(residues, |index, norm| index / norm * (norm + 1));
        let height = height_bound(q as u128, index as u128, degree as u128);
        let height =
            limits::check("the degree in T of the modular polynomial", height, limits::MAX_DEGREE)?;
        limits::check_array(base, &[index + 1, index + 1, height])?;

        // A generator is a sum of one for each prime power Q^e: N/Q^e times (1, b) or (Q·a, 1).
        let mut generators = vec![[Poly::zero(base), Poly::zero(base)]];
        for (prime, exponent) in factors.factors() {
            let power = prime.pow(*exponent);
            let cofactor = modulus / &power;
            let finite =
                base.polynomials(power.len() - 1).map(|b| [cofactor.clone(), b * &cofactor]);
            let others = base.polynomials(power.len() - prime.len());
            let local = finite.chain(others.map(|a| [a * prime * &cofactor, cofactor.clone()]));
            let sums =
                local.flat_map(|[a, b]| generators.iter().map(move |[x, y]| [x + &a, y + &b]));
            generators = sums.collect();
        }
        let mut rows = Vec::new();
        for i in 0..degree {
            for [x, y] in &generators {
                let (x, y) = (x.shifted_up(i).rem(modulus)?, y.shifted_up(i).rem(modulus)?);
                rows.push((x + y.shifted_up(degree)).into_coefficients());
            }
        }
        let submodules = Matrix::from_rows(base, &rows, 2 * degree);
        Ok(Self { modulus: modulus.clone(), degree, index, height, submodules })
    }
}

/// (q² − 1)/2·ψ·(deg N + B), with B = 4 + (5q³ − q² − q + 1)/(q(q + 1)(q − 1)²) (Breuer, Pazuki
/// and Ran, Theorem 1.1 in version 3 of arXiv:2410.11132; the earlier versions have a larger B).
fn height_bound(q: u128, index: u128, degree: u128) -> u128 {
    let (above, below) = (5 * q * q * q - q * q - q + 1, q * (q + 1) * (q - 1) * (q - 1));
    (q * q - 1) * index * ((degree + 4) * below + above) / (2 * below)
}
