//! Brandt matrices: the Hecke operators on the supersingular modules of rank 2.
//!
//! A prime level takes a list of the isogenies from each module, or a [count](theta) on each Hom space, which serves all primes up to a
//! degree at once. The Hecke relations give the other levels.

mod theta;

use std::collections::HashMap;
use std::ops::RangeInclusive;

use drinfeld::{CharPoly, DrinfeldModule, FrobeniusField, charpoly_from};
use drinfeld_census::automorphisms;
use drinfeld_isogeny::{Eigenvalues, MAX_ISOGENIES};
use ff_core::{BigUint, FiniteField, FiniteRing, Numbering, Packed, Poly, interrupt, limits};
use ff_runtime::{parallel, progress::Tally};
use ff_series::order_power;
use modcomp::{ExtensionField, is_irreducible};
use theta::{Counter, MAX_VALUES};

use crate::{Error, IsogenyClass, Polynomial, Result, float, norm, primes_of_degree};

const MAX_VERTICES: usize = 1 << 12;
const MAX_ENTRIES: usize = 1 << 24;
/// The most seconds that the estimate of a job may be.
const MAX_SECONDS: usize = 1 << 12;

/// Entry (i, j) is the number of kernels of one norm, cyclic or not, that lead from module i to one that is isomorphic to module j.
pub type BrandtMatrix = Vec<Vec<u128>>;

/// The supersingular modules of rank 2 in one characteristic 𝔭, up to isomorphism over the closure.
#[derive(Clone, Debug)]
pub struct BrandtModule {
    characteristic: Polynomial,
    chi: CharPoly,
    vertices: Vec<DrinfeldModule>,
    numbers: HashMap<Packed, usize>,
}

impl BrandtModule {
    /// The modules lie over the default field of twice the degree of 𝔭. It is an error if the polynomial is not prime, or they are too many.
    pub fn new(characteristic: &Poly<FiniteField>) -> Result<Self> {
        Self::check(characteristic)?;
        Self::over(
            &ExtensionField::of_degree(
                characteristic.ring().clone(),
                2 * (characteristic.len() - 1),
            )?,
            characteristic,
        )
    }

    /// The errors of [`new`](Self::new), before any work.
    pub fn check(characteristic: &Poly<FiniteField>) -> Result<()> {
        let degree = characteristic.len().saturating_sub(3);
        limits::check(
            "the number of supersingular modules",
            order_power(characteristic.ring(), degree),
            MAX_VERTICES,
        )?;
        is_irreducible(characteristic).then_some(()).ok_or(Error::NotPrime)
    }

    /// The same over any field of that degree. γ(T) is the first root of 𝔭 there.
    pub fn over(field: &ExtensionField, characteristic: &Poly<FiniteField>) -> Result<Self> {
        Self::check(characteristic)?;
        let (base, characteristic) = (field.base(), characteristic.monic().with_variable("T"));
        if base != characteristic.ring() || field.degree() != 2 * (characteristic.len() - 1) {
            return Err(Error::FieldDegree);
        }
        let (gamma, _) = factor::extension::roots(&field.embed_poly(&characteristic))?.remove(0);
        // With 𝔭 as the Frobenius, all morphisms are defined over the field.
        let chi = charpoly_from(base, [-&characteristic, Poly::one(base)]).pow(2);
        let (numbering, modules) =
            (Numbering::new(base), IsogenyClass::new(&gamma, &chi)?.modules()?);
        let mut pairs = modules
            .into_iter()
            .map(|phi| Ok((phi.j_invariant()?.into_value(), phi)))
            .collect::<Result<Vec<_>>>()?;
        pairs.sort_by_cached_key(|(j, _)| numbering.number(j));
        let numbers = pairs.iter().map(|(j, _)| j.clone()).zip(0..).collect();
        Ok(Self {
            characteristic,
            chi,
            vertices: pairs.into_iter().map(|(_, phi)| phi).collect(),
            numbers,
        })
    }

    /// A module of each class, by increasing j-invariant. Each has 𝔭 as its Frobenius.
    pub fn vertices(&self) -> &[DrinfeldModule] {
        &self.vertices
    }

    /// The number of automorphisms of each, over q − 1. It is q + 1 if j is 0, and else 1.
    pub fn weights(&self) -> Vec<BigUint> {
        let weight = |phi: &DrinfeldModule| {
            automorphisms(phi.field(), phi.coefficients()) / (phi.field().base().order() - 1u8)
        };
        self.vertices.iter().map(weight).collect()
    }

    /// The matrix of a level. It is an error if that is not monic or not prime to 𝔭, or is past the limits.
    pub fn matrix(&self, level: &Poly<FiniteField>) -> Result<BrandtMatrix> {
        if level.ring() != self.characteristic.ring() {
            return Err(ff_core::Error::DifferentFields.into());
        }
        if !level.is_monic() {
            return Err(Error::NotMonic);
        }
        if level.rem(&self.characteristic)?.is_zero() {
            return Err(Error::NotCoprime);
        }
        let bits = (level.len() - 1) as f64 * float(&level.ring().order()).log2();
        limits::check(
            "the number of bits of q to the degree of the level",
            bits.ceil() as usize,
            120,
        )?;
        let (primes, exponents): (Vec<_>, Vec<_>) = factor::factor(level)?.into_iter().unzip();
        let size = self.vertices.len();
        let mut matrix = Vec::from_iter(
            (0..size).map(|i| Vec::from_iter((0..size).map(|j| u128::from(i == j)))),
        );
        for ((prime, exponent), step) in primes.iter().zip(exponents).zip(self.at_primes(&primes)?)
        {
            // B(ℓ^(k+1)) = B(ℓ)·B(ℓ^k) − |ℓ|·B(ℓ^(k−1)).
            let (norm, mut earlier) =
                (u128::try_from(norm(prime)).expect("it is small"), vec![vec![0; size]; size]);
            for _ in 0..exponent {
                for (row, factors) in earlier.iter_mut().zip(&step) {
                    interrupt::check();
                    row.iter_mut().for_each(|entry| *entry = (norm * *entry).wrapping_neg());
                    for (factor, other) in
                        factors.iter().zip(&matrix).filter(|(factor, _)| **factor > 0)
                    {
                        row.iter_mut()
                            .zip(other)
                            .for_each(|(entry, other)| *entry = entry.wrapping_add(factor * other));
                    }
                }
                std::mem::swap(&mut matrix, &mut earlier);
            }
        }
        Ok(matrix)
    }

    /// Each prime but 𝔭 of some degrees, with its matrix. It is an error if the work is past the limits.
    pub fn prime_matrices(
        &self,
        degrees: RangeInclusive<usize>,
    ) -> Result<Vec<(Poly<FiniteField>, BrandtMatrix)>> {
        let (base, size) = (self.characteristic.ring(), self.vertices.len());
        let count = order_power(base, *degrees.end()) / degrees.end().max(&1);
        limits::check(
            "the number of entries",
            count.saturating_mul(size * size + 16),
            MAX_ENTRIES,
        )?;
        let primes = degrees.flat_map(|degree| primes_of_degree(base, degree));
        let primes = Vec::from_iter(primes.filter(|prime| *prime != self.characteristic));
        Ok(primes.iter().cloned().zip(self.at_primes(&primes)?).collect())
    }

    fn at_primes(&self, primes: &[Polynomial]) -> Result<Vec<BrandtMatrix>> {
        let (base, size) = (self.characteristic.ring(), self.vertices.len());
        if size == 1 || primes.is_empty() {
            let lines = |prime| vec![vec![u128::try_from(norm(prime)).expect("it is small") + 1]];
            return Ok(primes.iter().map(lines).collect());
        }
        let (q, n, degree) =
            (float(&base.order()), size as f64, primes.iter().map(Poly::len).max().unwrap_or(1));
        let isogenies = |prime: &Polynomial| {
            if norm(prime) < MAX_ISOGENIES.into() { float(&norm(prime)) } else { f64::INFINITY }
        };
        let listing = n * primes
            .iter()
            .map(|prime| (isogenies(prime) + 4.0) * 1e4 * prime.len() as f64)
            .sum::<f64>();
        let lattices = n * n / 2.0 * 3e3 * (self.characteristic.len() as f64).powi(3);
        let counting = if order_power(base, degree) <= MAX_VALUES {
            lattices + 10.0 * n * q.powi(2 * degree as i32 - 1)
        } else {
            f64::INFINITY
        };
        limits::check(
            "the estimate in seconds of the work",
            (listing.min(counting) / 1e9) as usize,
            MAX_SECONDS,
        )?;
        if counting < listing {
            self.by_counting(primes, counting)
        } else {
            self.by_listing(primes, listing)
        }
    }

    fn by_listing(&self, primes: &[Polynomial], cost: f64) -> Result<Vec<BrandtMatrix>> {
        let (size, tally) = (self.vertices.len(), Tally::new(primes.len() * self.vertices.len()));
        let matrix = |prime| {
            let eigenvalues = Eigenvalues::new(&self.vertices[0], &self.chi, prime)?;
            let rows = parallel::map(size, cost / (size * primes.len()) as f64, |i| {
                let mut row = vec![0; size];
                for isogeny in eigenvalues.isogenies(&self.vertices[i])? {
                    row[self.numbers[isogeny.codomain().j_invariant()?.value()]] += 1;
                }
                tally.add(1);
                Ok(row)
            });
            rows.into_iter().collect()
        };
        primes.iter().map(matrix).collect()
    }

    /// The dual gives as many isogenies back, and a kernel belongs to as many as its codomain has automorphisms.
    fn by_counting(&self, primes: &[Polynomial], cost: f64) -> Result<Vec<BrandtMatrix>> {
        let (size, counter) = (self.vertices.len(), Counter::new(primes));
        let pairs = Vec::from_iter((0..size).flat_map(|i| (0..=i).map(move |j| (i, j))));
        let (tally, mut matrices) =
            (Tally::new(pairs.len()), vec![vec![vec![0; size]; size]; primes.len()]);
        let all = parallel::map(pairs.len(), cost / pairs.len() as f64, |at| {
            counter
                .counts(&self.vertices[pairs[at].0], &self.vertices[pairs[at].1])
                .inspect(|_| tally.add(1))
        });
        let weights = Vec::from_iter(
            self.weights().iter().map(|weight| u128::try_from(weight).expect("q is small")),
        );
        for ((i, j), counts) in pairs.into_iter().zip(all) {
            for (matrix, count) in matrices.iter_mut().zip(counts?) {
                (matrix[i][j], matrix[j][i]) =
                    (u128::from(count) / weights[j], u128::from(count) / weights[i]);
            }
        }
        Ok(matrices)
    }
}

#[cfg(test)]
mod tests {
    use ff_core::Random;
    use ff_testkit::field;

    use super::*;

    #[test]
    fn counting_and_listing_agree() {
        for (q, degree, top) in [
            ("2", 5, 4),
            ("2", 6, 3),
            ("3", 3, 3),
            ("3", 4, 2),
            ("4", 3, 2),
            ("5", 3, 2),
            ("9", 3, 1),
        ] {
            let prime =
                modcomp::random_irreducible(&field(q), degree, &mut Random::new(0)).unwrap();
            let module = BrandtModule::new(&prime).unwrap();
            let primes = (1..=top).flat_map(|degree| primes_of_degree(prime.ring(), degree));
            let primes = Vec::from_iter(primes.filter(|other| *other != prime));
            assert_eq!(
                module.by_counting(&primes, 0.0),
                module.by_listing(&primes, 0.0),
                "{q}, {prime}"
            );
        }
    }
}
