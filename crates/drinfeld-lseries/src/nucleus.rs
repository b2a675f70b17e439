//! The matrix κ of Anderson's trace formula (Anderson 2000).
//!
//! For a matrix b over R\[θ\], the product over all primes P of 1/det(1 − x^(deg P)·τ^(deg P)) modulo P(θ)
//! is det(1 − x·κ), where κ(f) takes the coefficients of θ^(q−1), θ^(2q−1), … in b·f. That lowers all
//! degrees but those below deg b/(q − 1), so the determinant is that of a finite matrix, the nucleus.
//!
//! Here b = ρ·B. The scalar ρ has the same norms as (T − θ)^e to the precision, and a degree that is only
//! logarithmic in it (Caruso and Gazda 2024).

use std::collections::HashMap;

use ff_core::{
    BigUint, Divisor, FiniteRing, Packed, Poly, QuotientRing, Ring, Vector, interrupt, limits,
};

use crate::{Polynomial, Result, saturated_order};

/// The most rows of a nucleus.
const MAX_SIZE: usize = 1 << 11;

/// From this q on, ρ is taken as a fraction if its parts are [`SMALL_PARTS`] times shorter than q.
const LARGE_ORDER: u32 = 100;
const SMALL_PARTS: u32 = 8;

/// A square matrix B, row by row. An entry is its coefficients in θ, which are polynomials in the
/// variable of the residues.
pub(crate) struct Model {
    pub(crate) rank: usize,
    pub(crate) entries: Vec<Vec<Polynomial>>,
}

/// The factor ρ, with at least those of its coefficients in θ that the nucleus reads.
pub(crate) struct Twist {
    /// The nucleus has this many powers of θ.
    powers: usize,
    coefficients: HashMap<BigUint, Packed>,
}

impl Model {
    /// The degree in θ.
    pub(crate) fn degree(&self) -> usize {
        self.entries.iter().map(Vec::len).max().unwrap_or(1) - 1
    }

    /// The powers of θ in the nucleus for a ρ of this degree, if the nucleus is within the limits.
    fn powers(&self, ring: &QuotientRing, degree: &BigUint) -> Result<usize> {
        let size = (degree + self.degree()) / (ring.base().order() - 1u8) * self.rank;
        let size = limits::check("the size of the matrix of the trace formula", size, MAX_SIZE)?;
        limits::check_array(ring.base(), &[size, size, ring.degree()])?;
        Ok(size / self.rank)
    }

    /// ρ = Π (1 − θ·u^(q^i))^(k_i) modulo u^N, where the k_i are the q-adic digits of e.
    pub(crate) fn twist_at_infinity(&self, ring: &QuotientRing, e: i64) -> Result<Twist> {
        let terms = Binomials::new(ring, e);
        let powers = self.powers(ring, &terms.largest_sum.into())?;
        Ok(terms.gather(self, powers, BigUint::from))
    }

    /// ρ = (−θ)^K·Π (1 − T^(q^i)/θ)^(k_i) modulo T^N. Any K ≡ e modulo q − 1 has the right norms, and
    /// one that leaves a factor θ takes out the prime T.
    pub(crate) fn twist_at_zero(&self, ring: &QuotientRing, e: i64) -> Result<Twist> {
        let mut terms = Binomials::new(ring, e);
        let top = least_congruent(e, &(ring.base().order() - 1u8), terms.largest_sum + 1);
        if top.bit(0) {
            terms.values = ring.neg(&terms.values);
        }
        let powers = self.powers(ring, &top)?;
        Ok(terms.gather(self, powers, |sum| &top - sum))
    }

    /// ρ = Π (T^(q^i) − θ)^(k_i) modulo v^N, for a prime v of this degree. The k_i are the digits of an
    /// exponent that is at least N, which takes out v, and is e modulo the order of each unit.
    pub(crate) fn twist_at_prime(
        &self,
        ring: &QuotientRing,
        degree: usize,
        e: i64,
    ) -> Result<Twist> {
        let (q, precision) = (ring.base().order(), ring.degree() / degree);
        // A power of q keeps each digit near 0 or near q.
        let is_large = q >= LARGE_ORDER.into();
        let mut order = BigUint::from(1u8);
        while order < precision.into() {
            order *= if is_large { &q } else { ring.base().characteristic() };
        }
        order *= q.pow(degree as u32) - 1u8;
        let (mut rest, mut digits) = (least_congruent(e, &order, precision), Vec::new());
        while rest != BigUint::ZERO {
            digits.push(&rest % &q);
            rest /= &q;
        }
        let top: BigUint = digits.iter().sum();
        let (powers, conjugates) = (self.powers(ring, &top)?, conjugates(ring));
        let factors = Vec::from_iter(conjugates.zip(digits));
        let parts: BigUint = factors.iter().map(|(_, k)| k.min(&(&q - k)).clone()).sum();
        if is_large && (&parts + powers + self.degree()) * SMALL_PARTS < q {
            let parts = limits::check("the size of a twist", parts, limits::MAX_DEGREE)?;
            limits::check_array(ring.base(), &[parts + self.degree(), ring.degree(), 8])?;
            return Ok(self.twist_as_fraction(ring, &factors, powers));
        }
        let top =
            limits::check("the degree in theta of the trace formula", top, limits::MAX_DEGREE)?;
        limits::check_array(ring.base(), &[top, ring.degree(), 8])?;

        let rho = factors.iter().fold(Poly::one(ring), |rho, (a, k)| rho * binomial(ring, a, k));
        let coefficients = (0usize..).map(BigUint::from).zip(rho.into_coefficients()).collect();
        Ok(Twist { powers, coefficients })
    }

    /// The product of the (a − θ)^k, with O(log q) products of short polynomials.
    ///
    /// A power near q is (a^q − θ^q)/(a − θ)^(q−k), so ρ = V(θ^q)·U/D. From θ^m on, U/D is the series of
    /// (U·θ^(−m) mod D)/D, and the nucleus reads only a few terms below each multiple of q.
    fn twist_as_fraction(
        &self,
        ring: &QuotientRing,
        factors: &[(Packed, BigUint)],
        powers: usize,
    ) -> Twist {
        let (q, reach) = (ring.base().order(), powers + self.degree());
        let [mut u, mut d, mut v] = [(); 3].map(|()| Poly::one(ring));
        for (a, k) in factors {
            if k * 2u8 < q {
                u *= binomial(ring, a, k);
            } else {
                d *= binomial(ring, a, &(&q - k));
                v *= binomial(ring, &ring.pow(a, &q), &1u8.into());
            }
        }
        let unit = "T is a unit modulo a prime of degree 2 or more";
        let (series, modulus) =
            (d.inverse_series(reach.max(1)).expect(unit), Divisor::new(&d, d.len()).expect(unit));
        let inverse = d.shifted_down(1).scaled(&ring.neg(&series.coefficient(0)));
        let mut rest = modulus.rem(&(u * modulus.pow(&inverse, &(&q - reach))));
        let (stride, mut windows) = (modulus.pow(&inverse, &q), Vec::new());
        let mut coefficients = HashMap::new();
        for multiple in 1..=powers {
            windows.push(rest.mul_range(&series, 0..reach));
            rest = modulus.rem(&(rest * &stride));
            let terms = windows.iter().rev().zip(v.coefficients()).map(|(w, c)| w.scaled(c));
            let window = terms.fold(Poly::zero(ring), |sum, term| sum + term).into_coefficients();
            coefficients.extend((0usize..).map(|i| &q * multiple - reach + i).zip(window));
        }
        Twist { powers, coefficients }
    }

    /// The rows of κ. The entry at (i, e), (j, k) is the coefficient of θ^(qe + q − 1 − k) in ρ·B_ij.
    pub(crate) fn nucleus(&self, ring: &QuotientRing, twist: Twist) -> Vec<Vec<Packed>> {
        let (base, rank, size) = (ring.base(), self.rank, twist.powers * self.rank);
        let (q, mut known) = (base.order(), HashMap::new());
        let product_coefficient = |(index, degree): &(usize, BigUint)| {
            let terms = self.entries[*index].iter().enumerate().filter(|(_, c)| !c.is_zero());
            let products = terms
                .take_while(|&(t, _)| *degree >= t.into())
                .filter_map(|(t, c)| Some(c * ring.lift(twist.coefficients.get(&(degree - t))?)));
            ring.reduce(products.fold(Poly::zero(base), |sum, term| sum + term).into_coefficients())
        };
        let mut entry = |row: usize, column: usize| {
            let (top, k) = (&q * (row / rank + 1) - 1u8, BigUint::from(column / rank));
            if k > top {
                return ring.zero();
            }
            let key = (row % rank * rank + column % rank, top - k);
            known.entry(key).or_insert_with_key(product_coefficient).clone()
        };
        let row = |row| {
            interrupt::check();
            (0..size).map(|column| entry(row, column)).collect()
        };
        (0..size).map(row).collect()
    }
}

/// T, T^q, T^(q²), …
fn conjugates(ring: &QuotientRing) -> impl Iterator<Item = Packed> {
    std::iter::successors(Some(ring.generator()), |a| Some(ring.pow(a, &ring.base().order())))
}

/// (a − θ)^k.
fn binomial(ring: &QuotientRing, a: &Packed, k: &BigUint) -> Poly<QuotientRing> {
    let factor = Poly::from_coefficients(ring, [a.clone(), ring.integer(-1)]);
    factor.pow(k.try_into().expect("it is within the limits"))
}

/// The terms of Π (1 − y·u^(q^i))^(k_i) modulo u^N. By Lucas's theorem, u^n has the coefficient that it
/// has in (1 − u)^e, times y to the sum of the digits of n.
struct Binomials<'a> {
    ring: &'a QuotientRing,
    values: Packed,
    digit_sums: Vec<usize>,
    largest_sum: usize,
}

impl<'a> Binomials<'a> {
    fn new(ring: &'a QuotientRing, e: i64) -> Self {
        let (base, q) = (ring.base(), saturated_order(ring.base()));
        let factor = match e {
            0.. => ring.sub(&ring.one(), &ring.generator()),
            _ => base.vector(std::iter::repeat_n(base.one(), ring.degree())),
        };
        let (values, mut digit_sums) = (ring.pow(&factor, &e.unsigned_abs().into()), vec![0]);
        for n in 1..values.len() {
            digit_sums.push(digit_sums[n / q] + n % q);
        }
        let present = values.whole().iter().zip(&digit_sums).filter(|(c, _)| !base.is_zero(c));
        let largest_sum = present.map(|(_, &sum)| sum).max().unwrap_or(0);
        Self { ring, values, digit_sums, largest_sum }
    }

    /// The twist in which y^sum is θ^`degree(sum)`.
    fn gather(self, model: &Model, powers: usize, degree: impl Fn(usize) -> BigUint) -> Twist {
        let (base, reach) = (self.ring.base(), BigUint::from(powers + model.degree()));
        let (q, len) = (base.order(), self.values.len());
        // The nucleus reads only the degrees just below each multiple of q.
        let is_read = |degree: &BigUint| powers > 0 && degree % &q + &reach >= q;
        let start = |sum| Some(degree(sum)).filter(is_read).map(|degree| (degree, base.zeros(len)));
        let mut parts: Vec<_> = (0..=self.largest_sum).map(start).collect();
        for (n, (value, &sum)) in self.values.whole().iter().zip(&self.digit_sums).enumerate() {
            if let Some(Some((_, part))) = parts.get_mut(sum) {
                part.set(n, value);
            }
        }
        parts.iter_mut().flatten().for_each(|(_, part)| base.trim(part));
        Twist { powers, coefficients: parts.into_iter().flatten().collect() }
    }
}

/// The least number from `floor` on that is congruent to `e`.
fn least_congruent(e: i64, modulus: &BigUint, floor: usize) -> BigUint {
    let gap = i128::from(e) - floor as i128;
    let residue = gap.unsigned_abs() % modulus;
    floor + if gap < 0 { (modulus - residue) % modulus } else { residue }
}

#[cfg(test)]
mod tests {
    use ff_core::Random;
    use ff_testkit::{field, quickcheck};

    use super::*;

    #[test]
    fn the_fraction_has_the_terms_of_the_product() {
        fn property(choice: u8, seed: u64) {
            let (q, random) =
                ([101usize, 121, 128][usize::from(choice % 3)], &mut Random::new(seed));
            let base = field(&q.to_string());
            let prime = modcomp::random_irreducible(&base, 2, random).unwrap();
            let ring = QuotientRing::new(&prime.pow(1 + random.below(3)), "T").unwrap();
            let mut digit =
                || BigUint::from([random.below(4), q - 1 - random.below(4)][random.below(2)]);
            let factors = Vec::from_iter(conjugates(&ring).take(3).map(|a| (a, digit())));
            let model = Model { rank: 1, entries: vec![vec![Poly::one(&base); 3]] };
            let found = model.twist_as_fraction(&ring, &factors, 4).coefficients;
            let rho =
                factors.iter().fold(Poly::one(&ring), |rho, (a, k)| rho * binomial(&ring, a, k));
            for degree in (1..=4).flat_map(|multiple| q * multiple - 6..q * multiple) {
                let found = found.get(&degree.into()).cloned().unwrap_or_else(|| ring.zero());
                assert_eq!(found, rho.coefficient(degree));
            }
        }
        quickcheck(40, property as fn(_, _));
    }
}
