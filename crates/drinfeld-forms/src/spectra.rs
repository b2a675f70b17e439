//! The characteristic polynomials of a Hecke operator in many weights.
//!
//! The cusp forms are an exact functor of the module of the weight. So the characteristic polynomial is the product of those of its
//! composition factors, in which a factor det^j multiplies the eigenvalues by P^j. These blocks are far smaller than the space,
//! and the same ones come back in many weights. For Γ_1(N), the units modulo N whose order is a power of p only repeat each block.

use std::collections::btree_map::{BTreeMap, Entry};
use std::ops::RangeInclusive;

use ff_core::{BigUint, Poly, Ring, Vector, limits};
use ff_runtime::{parallel, progress::Tally};
use ff_series::Place;
use ff_series::polygon::lower_hull;
use num_integer::gcd;
use num_rational::Rational64;
use poly_bivariate::translated;

use crate::representation::{Representation, composition_factors};
use crate::symbols::{Pairs, Symbols, heilbronn};
use crate::{
    Bivariate, HeckeOperator, Level, PolyMatrix, Polynomial, Result, checked_prime, period,
    polynomials, saturated,
};

/// The most that the sum over the blocks of n⁴·d may be, for the size n and the degree d.
const MAX_WORK: usize = 1 << 40;
const MAX_WEIGHTS: usize = 1 << 16;

/// The valuations of some eigenvalues, with their multiplicities.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slopes {
    /// Those of the eigenvalues that are not zero, in increasing order.
    pub finite: BTreeMap<Rational64, usize>,
    /// The multiplicity of the eigenvalue 0.
    pub infinite: usize,
}

/// The eigenvalues of a [`HeckeOperator`] in each weight of a range. Each method has a result for each weight.
#[derive(Clone, Debug)]
pub struct Spectra {
    prime: Polynomial,
    blocks: Vec<Bivariate>,
    /// The blocks of each weight, each with the power of P by which its eigenvalues are multiplied.
    weights: Vec<Vec<(usize, usize)>>,
    /// How often each of those counts.
    repeats: usize,
}

impl HeckeOperator {
    /// The eigenvalues in some weights. It is an error if one is below 2, or the work is past the limits.
    pub fn spectra(&self, range: RangeInclusive<usize>) -> Result<Spectra> {
        self.partial_spectra(range, false)
    }

    /// The traces in some weights, which take no characteristic polynomial. The errors are those of [`spectra`](Self::spectra).
    pub fn traces(&self, range: RangeInclusive<usize>) -> Result<Vec<Poly<ff_core::FiniteField>>> {
        Ok(self.partial_spectra(range, true)?.traces())
    }

    /// If `is_for_traces`, each block has only its two leading terms.
    fn partial_spectra(
        &self,
        range: RangeInclusive<usize>,
        is_for_traces: bool,
    ) -> Result<Spectra> {
        let (base, level) = (self.level.base(), &self.level);
        limits::check("the number of weights", range.size_hint().0, MAX_WEIGHTS)?;
        // Each block is a degree and a twist. One of dimension 0 has no number.
        let (mut numbers, mut sizes, mut weights, mut work) =
            (BTreeMap::new(), Vec::new(), Vec::new(), 0usize);
        for weight in range {
            let mut parts = Vec::new();
            if level.dimension(weight)?.bits() > 0 {
                limits::check("the weight", weight, limits::MAX_DEGREE)?;
                heilbronn::count(&self.prime).and(Pairs::count(level, false))?;
                let factors = composition_factors(saturated(base.characteristic()), weight - 2);
                for (form_type, &(degree, power)) in
                    level.types(weight).iter().flat_map(|l| factors.iter().map(move |f| (l, f)))
                {
                    let key = (degree, self.twist(form_type, power));
                    if let Entry::Vacant(number) = numbers.entry(key) {
                        let (size, own) = self.size_and_work(key, is_for_traces)?;
                        let what = "the number of operations that the eigenvalues take";
                        work = limits::check(what, work.saturating_add(own), MAX_WORK)?;
                        number.insert((size > 0).then_some(sizes.len()));
                        sizes.extend((size > 0).then_some((key, size)));
                    }
                    parts.extend(numbers[&key].map(|number| (number, power)));
                }
            }
            weights.push(parts);
        }
        let repeats = saturated(&(level.units(true) / level.units(false)));
        let blocks = if sizes.is_empty() {
            Vec::new()
        } else {
            self.blocks(&sizes, work, if is_for_traces { leading_terms } else { charpoly })?
        };
        Ok(Spectra { prime: self.prime.clone(), blocks, weights, repeats })
    }

    /// The size of a block, and the operations that it takes.
    fn size_and_work(
        &self,
        (degree, twist): (usize, usize),
        is_for_traces: bool,
    ) -> Result<(usize, usize)> {
        let (base, level) = (self.level.base(), &self.level);
        let module = Representation::new(base, degree, twist, true);
        let size = level.dimension_of(&degree.into(), &twist.into(), |r, m| module.count(r, m));
        let is_sparse =
            self.prime.len() == 2 && level.primes.iter().all(|(prime, _)| *prime == self.prime);
        let len = degree * (self.prime.len() - 1) / if is_sparse { period(base) } else { 1 };
        let work = size.pow(if is_for_traces { 1 } else { 3 }) * (&size * len + 1u8);
        let size = saturated(&size);
        Ok((size, saturated(&work).saturating_add(self.check_matrix(&module, size)?)))
    }

    /// The [`charpolys`](Spectra::charpolys) of the [`spectra`](Self::spectra). A result that would be too large is refused before any work.
    pub fn charpolys(&self, range: RangeInclusive<usize>) -> Result<Vec<Bivariate>> {
        let mut size = BigUint::ZERO;
        for weight in range.clone().take(MAX_WEIGHTS) {
            size +=
                self.level.dimension(weight)?.pow(2) * (weight - 2) * (self.prime.len() - 1) / 4u8;
        }
        limits::check_array(self.level.base(), &[saturated(&size)])?;
        self.spectra(range)?.charpolys()
    }

    /// The characteristic polynomials of some simple modules.
    fn blocks(
        &self,
        sizes: &[((usize, usize), usize)],
        work: usize,
        charpoly: fn(&PolyMatrix) -> Result<Vec<Polynomial>>,
    ) -> Result<Vec<Bivariate>> {
        let base = self.level.base();
        // A translation takes a prime of degree 1 to T, whose matrices are sparse.
        let back = if self.prime.len() == 2 { self.prime.coefficient(0) } else { base.zero() };
        let moved = translated(&[self.prime.clone(), self.level.modulus.clone()], &base.neg(&back));
        let pairs = Pairs::new(&Level::new(&moved[1], self.level.group)?, false)?;
        let (matrices, tally) = (heilbronn::matrices(&moved[0]), Tally::new(sizes.len()));
        let blocks = parallel::in_pool(work as f64, || {
            parallel::map(sizes.len(), (work / sizes.len()) as f64, |i| {
                let ((degree, twist), size) = sizes[i];
                let module = Representation::new(base, degree, twist, true);
                let symbols = Symbols::new(&pairs, &module)?;
                assert_eq!(symbols.dimension(), size, "the symbols and the formula disagree");
                let coefficients = translated(&charpoly(&symbols.matrix(&matrices))?, &back);
                tally.add(1);
                Ok(Poly::new(&polynomials(base), coefficients))
            })
        });
        blocks.into_iter().collect()
    }
}

/// Those of [`charpoly`], with 0 for all but the last two.
fn leading_terms(matrix: &PolyMatrix) -> Result<Vec<Polynomial>> {
    let (ring, size) = (matrix.ring(), matrix.rows());
    let second = (0..size).fold(ring.zero(), |sum, i| sum - matrix.at(i, i));
    Ok(std::iter::repeat_n(ring.zero(), size - 1).chain([second, ring.one()]).collect())
}

/// The coefficients of the characteristic polynomial. A matrix T^e·M(T^s) takes the work of M.
fn charpoly(matrix: &PolyMatrix) -> Result<Vec<Polynomial>> {
    let (ring, base) = (matrix.ring(), matrix.ring().base());
    let exponents = |f: &Polynomial| {
        Vec::from_iter(
            f.coefficients()
                .whole()
                .iter()
                .enumerate()
                .filter(|(_, c)| !base.is_zero(c))
                .map(|(i, _)| i),
        )
    };
    let all = std::collections::BTreeSet::from_iter(matrix.entries().iter().flat_map(exponents));
    let least = all.first().copied().unwrap_or(0);
    let stride = all.iter().fold(0, |stride, exponent| gcd(stride, exponent - least)).max(1);
    let packed = matrix.map(ring, |f| {
        ring.poly(base.vector(f.coefficients().whole().iter().skip(least).step_by(stride)))
    });
    let coefficients = polymatrix::charpoly(&packed)?.into_coefficients().into_iter().enumerate();
    Ok(coefficients
        .map(|(i, c)| c.inflated(stride).shifted_up(least * (matrix.rows() - i)))
        .collect())
}

impl Spectra {
    /// The monic polynomial whose roots are P^`power` times those of another.
    fn scaled(&self, f: &Bivariate, power: usize) -> Bivariate {
        let (step, mut factor, mut coefficients) =
            (self.prime.pow(power), Poly::one(self.prime.ring()), f.coefficients().clone());
        for c in coefficients.iter_mut().rev().skip(1) {
            factor *= &step;
            *c *= &factor;
        }
        Poly::new(f.ring(), coefficients).with_variable("X")
    }

    /// An error if the polynomials are too large, each block alone or else multiplied out.
    fn check_size(&self, is_multiplied: bool) -> Result<()> {
        let size = |parts: &Vec<(usize, usize)>| {
            let shapes = parts.iter().map(|&(block, power)| {
                let (f, rows) = (&self.blocks[block], self.blocks[block].len() - 1);
                [
                    rows,
                    f.coefficients().iter().map(Poly::len).max().unwrap_or(0)
                        + rows * power * (self.prime.len() - 1),
                ]
            });
            match is_multiplied {
                true => {
                    let [rows, len] =
                        shapes.fold([0, 0], |sum, shape| [sum[0] + shape[0], sum[1] + shape[1]]);
                    (rows * len).saturating_mul(self.repeats.saturating_pow(2)) / 2
                }
                false => shapes.map(|[rows, len]| rows * len / 2).sum(),
            }
        };
        Ok(limits::check_array(
            self.prime.ring(),
            &[self.weights.iter().map(size).fold(0, usize::saturating_add)],
        )?)
    }

    /// The characteristic polynomials. It is an error if they are too large.
    pub fn charpolys(&self) -> Result<Vec<Bivariate>> {
        self.check_size(true)?;
        let ring = polynomials(self.prime.ring());
        Ok(parallel::map(self.weights.len(), 1e5, |i| {
            let blocks = self.weights[i]
                .iter()
                .map(|&(block, power)| self.scaled(&self.blocks[block], power));
            factor::product(&ring, blocks.collect()).pow(self.repeats).with_variable("X")
        }))
    }

    /// Their irreducible factors over F_q(T), which are monic over A, with the exponents. It is an error if the work is past the limits.
    pub fn factors(&self) -> Result<Vec<Vec<(Bivariate, usize)>>> {
        self.check_size(false)?;
        let factors =
            parallel::map(self.blocks.len(), 1e5, |i| poly_bivariate::factor(&self.blocks[i]));
        let factors = factors.into_iter().collect::<Result<Vec<_>, _>>()?;
        let of_part = |&(block, power): &(usize, usize)| {
            factors[block].iter().map(move |(f, exponent)| {
                (self.scaled(f, power), exponent.saturating_mul(self.repeats))
            })
        };
        Ok(self
            .weights
            .iter()
            .map(|parts| poly_bivariate::collected(parts.iter().flat_map(of_part).collect()))
            .collect())
    }

    /// The traces.
    pub fn traces(&self) -> Vec<Poly<ff_core::FiniteField>> {
        let ring = polynomials(self.prime.ring());
        let of_part = |&(block, power): &(usize, usize)| {
            self.blocks[block].coefficient(self.blocks[block].len() - 2) * self.prime.pow(power)
        };
        let sum =
            |parts: &Vec<_>| parts.iter().map(of_part).fold(ring.zero(), |sum, part| sum - part);
        self.weights
            .iter()
            .map(|parts| if self.repeats > 1 { ring.zero() } else { sum(parts) })
            .collect()
    }

    /// The valuations of the eigenvalues at a place, where that at infinity is minus the degree. It is an error if the place is not prime.
    pub fn slopes(&self, place: &Place) -> Result<Vec<Slopes>> {
        let prime = match place {
            Place::Finite(prime) => Some(checked_prime(prime, self.prime.ring())?),
            _ => None,
        };
        let valuation = |f: &Polynomial| match &prime {
            Some(prime) => f.without_powers_of(prime).expect("it is not zero").0 as i64,
            None => 1 - f.len() as i64,
        };
        let hulls = parallel::map(self.blocks.len(), 1e5, |i| {
            let terms =
                (0..).zip(self.blocks[i].coefficients().iter().rev()).filter(|(_, c)| !c.is_zero());
            lower_hull(terms.map(|(i, c)| (i, valuation(c).into())))
        });
        let of_weight = |parts: &Vec<(usize, usize)>| {
            let mut slopes = Slopes::default();
            for &(block, power) in parts {
                let (hull, gain) = (&hulls[block], valuation(&self.prime) * power as i64);
                for side in hull.windows(2) {
                    let (rise, length) =
                        ((side[1].1 - side[0].1) as i64, (side[1].0 - side[0].0) as i64);
                    *slopes.finite.entry(Rational64::new(rise, length) + gain).or_default() +=
                        length as usize * self.repeats;
                }
                slopes.infinite +=
                    (self.blocks[block].len() - 1 - hull[hull.len() - 1].0 as usize) * self.repeats;
            }
            slopes
        };
        Ok(self.weights.iter().map(of_weight).collect())
    }
}
