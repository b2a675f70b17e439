//! An interval for the class number of a maximal order, from the points of its curve over small fields.
//!
//! The class number is d·q^g·L(1/q), where g is the genus and d the degree of the place at infinity. The logarithm of L(u) is Σ s_n·u^n/n, where
//! the curve has q^n + 1 + s_n points over F_(q^n). Weil's bound |s_n| ≤ 2g·q^(n/2) limits the terms that are left out.

use ff_core::{FiniteRing, Poly, Ring, limits};
use modcomp::{ExtensionField, FrobeniusField};
use num_traits::ToPrimitive;

use crate::{Order, Polynomial, Result, float};

/// The fields that have tables of logarithms.
const LARGEST_FIELD: f64 = (1 << 18) as f64;
/// The most baby and giant steps that an interval may take.
const MAX_STEPS: usize = 1 << 24;

/// The nanoseconds of an element of a field.
const POINT_COST: f64 = 80.0;

/// Those of a product of classes.
pub(super) fn product_cost(genus: usize) -> f64 {
    1500.0 + 400.0 * genus as f64
}

/// Where the class number lies.
pub(super) struct Interval {
    pub(super) least: u128,
    pub(super) most: u128,
    /// Where it is likeliest, and about how far it is from there.
    pub(super) centre: u128,
    pub(super) spread: f64,
}

impl Order {
    pub(super) fn genus(&self) -> usize {
        self.degree().saturating_sub(1) / 2
    }

    /// s_n, with one value of the equation for each orbit of the Frobenius.
    fn excess(&self, n: usize) -> Result<i128> {
        let field = ExtensionField::of_degree(self.base().clone(), n)?;
        let logs = field.logarithms(u64::MAX).expect("the field is small");
        let lifted = |f: &Polynomial| field.embed_poly(f).map(logs, |c| logs.log(&c));
        let (trace, norm, zero) = (lifted(&self.0.trace), lifted(&-&self.0.norm), logs.zero());
        let mut is_solvable = vec![false; if trace.is_zero() { 0 } else { zero as usize + 1 }];
        for y in (0..=zero).filter(|_| !trace.is_zero()) {
            is_solvable[logs.add(&logs.mul(&y, &y), &y) as usize] = true;
        }
        let value = |f: &Poly<modcomp::LogField>, x: u32| {
            f.coefficients().iter().rfold(zero, |sum, c| logs.add(&logs.mul(&sum, &x), c))
        };
        let character = |x: u32| match (value(&norm, x), logs.inverse(&value(&trace, x))) {
            (square, _) if trace.is_zero() && square != zero => 1 - 2 * i128::from(square % 2),
            (norm, Some(inverse)) => {
                2 * i128::from(is_solvable[logs.mul(&norm, &logs.mul(&inverse, &inverse)) as usize])
                    - 1
            }
            _ => 0,
        };
        let of_orbit = |x: u32| {
            let later = std::iter::successors(Some(x), |&y| Some(logs.frobenius(y)))
                .zip(0..)
                .skip(1)
                .find(|&(y, _)| y <= x);
            later.filter(|&(y, _)| y == x).map_or(0, |(_, len)| len * character(x))
        };
        let infinity = if self.degree() % 2 == 1 { 0 } else { 1 - 2 * (n as i128 % 2) };
        Ok((0..=zero).map(of_orbit).sum::<i128>() + infinity)
    }

    /// For a separable maximal order of a positive genus. The interval is shorter than its least end.
    pub(super) fn interval(&self) -> Result<Interval> {
        let (genus, order, places) =
            (self.genus(), self.base().order(), 2 - self.degree() as u128 % 2);
        limits::check(
            "the number of bits of the class number",
            (order.bits() as usize - 1) * genus,
            100,
        )?;
        let (q, scale) =
            (float(&order), places * order.pow(genus as u32).to_u128().unwrap_or(1 << 120));
        let error = |terms: usize| {
            2.0 * genus as f64 * q.powf(-0.5 * (terms + 1) as f64)
                / (terms + 1) as f64
                / (1.0 - q.powf(-0.5))
        };
        let spread = |terms: usize| scale as f64 * error(terms) / (2.0 * genus as f64).sqrt();
        let cost = |terms: usize| {
            let steps = if terms == genus {
                0.0
            } else {
                2.0 * spread(terms).sqrt() + 100.0 * genus as f64
            };
            q.powi(terms as i32) * POINT_COST + steps * product_cost(genus)
        };
        let choices = (0..=genus).filter(|&terms| {
            q.powi(terms as i32) <= LARGEST_FIELD && (terms == genus || error(terms) < 0.3)
        });
        let terms = choices.min_by(|&a, &b| cost(a).total_cmp(&cost(b)));
        let steps = terms.map_or(f64::INFINITY, |terms| spread(terms).sqrt());
        limits::check(
            "the number of steps that the class number takes",
            steps as usize,
            MAX_STEPS,
        )?;

        let sums = (1..=terms.unwrap_or(0)).map(|n| self.excess(n)).collect::<Result<Vec<_>>>()?;
        if sums.len() == genus {
            let exact = places * value_at_one(&sums, q as i128) as u128;
            return Ok(Interval { least: exact, most: exact, centre: exact, spread: 0.0 });
        }
        let logarithm: f64 =
            (1..).zip(&sums).map(|(n, &sum)| sum as f64 / (f64::from(n) * q.powi(n))).sum();
        // The margins are far more than the rounding.
        let error = error(sums.len()) * (1.0 + 1e-6);
        let at = |logarithm: f64| {
            scale.saturating_add_signed((scale as f64 * logarithm.exp_m1()) as i128)
        };
        let (least, most) =
            (at(logarithm - error).saturating_sub(1).max(1), at(logarithm + error) + 1);
        Ok(Interval { least, most, centre: at(logarithm), spread: spread(sums.len()) })
    }
}

/// L(1), from s_1, …, s_g by Newton's identities and the functional equation.
fn value_at_one(sums: &[i128], q: i128) -> i128 {
    let (genus, mut coefficients) = (sums.len(), vec![1]);
    for n in 1..=genus {
        coefficients
            .push((1..=n).map(|i| sums[i - 1] * coefficients[n - i]).sum::<i128>() / n as i128);
    }
    (0..genus).map(|i| coefficients[i] * (1 + q.pow((genus - i) as u32))).sum::<i128>()
        + coefficients[genus]
}
