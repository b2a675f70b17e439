//! Thakur's multizeta values, Σ S_(d_1)(s_1)⋯S_(d_r)(s_r) over d_1 > … > d_r ≥ 0.
//!
//! S_d(s) is the sum of a^(−s) over the monic a of degree d. Its valuation is at least d·s and q + … + q^d, so about
//! log_q N degrees count. With ℓ_d = Π (T − T^(q^i)) over 1 ≤ i ≤ d, and D_d the product of those a,
//!
//! Σ S_d(s)·x^(s−1) = 1/(ℓ_d·(1 − Σ x^(q^i)/(D_i·ℓ_(d−i)^(q^i)))).
//!
//! That is a recurrence of s steps. Where q^d is smaller, the sum itself is faster.

use std::collections::BTreeMap;

use ff_core::{FiniteField, Poly, Ring, interrupt, progress::Tally};

use crate::{Error, Place, Result, Series, one, order_power};

/// The products that the power of one polynomial and its inverse take.
const PRODUCTS_IN_A_TERM: usize = 3;

/// ζ(s_1, …, s_r) modulo T^−`precision`. It is an error if the index is empty or has a zero, or the precision
/// is 0 or past the limits.
pub fn multizeta(base: &FiniteField, index: &[u64], precision: usize) -> Result<Series> {
    if index.is_empty() || index.contains(&0) {
        return Err(Error::Index);
    }
    let sums = PowerSums::new(one(base, precision)?)?;
    let (degrees, zero) = (sums.over_l.len(), sums.one.sub(&sums.one)?);
    if index.len() > degrees {
        return Ok(zero);
    }
    // Entry j sums over the degrees so far for the entries of the index from j on.
    let (mut tails, tally) = (vec![zero; index.len()], Tally::new(degrees));
    tails.push(sums.one.clone());
    for d in 0..degrees {
        let mut known = BTreeMap::new();
        for (j, &s) in index.iter().enumerate() {
            if tails[j + 1].is_zero() || d + j >= degrees {
                continue;
            }
            let sum = known.remove(&s).map_or_else(|| sums.get(d, s), Ok)?;
            tails[j] = tails[j].add(&sums.product(&sum, &tails[j + 1])?)?;
            known.insert(s, sum);
        }
        tally.add(1);
    }
    Ok(tails.swap_remove(0))
}

struct PowerSums {
    one: Series,
    /// 1/ℓ_d, for each d at which that is not zero.
    over_l: Vec<Series>,
}

impl PowerSums {
    fn new(one: Series) -> Result<Self> {
        let mut sums = Self { over_l: vec![one.clone()], one };
        for d in 1.. {
            match sums.over_bracket(&sums.over_l[d - 1], d)? {
                next if next.is_zero() => break,
                next => sums.over_l.push(next.neg()),
            }
        }
        Ok(sums)
    }

    /// x/(T^(q^k) − T).
    fn over_bracket(&self, x: &Series, k: usize) -> Result<Series> {
        let order = order_power(x.ring(), k);
        Ok(x.shifted(order)?
            .truncated(self.one.precision())?
            .div_by_binomial(order as usize - 1)?)
    }

    /// A product, of which no more is computed than the precision keeps.
    fn product(&self, x: &Series, y: &Series) -> Result<Series> {
        Ok(x.truncated(self.one.precision() - y.valuation())?.mul(y)?)
    }

    /// S_d(s).
    fn get(&self, d: usize, s: u64) -> Result<Series> {
        let (base, precision) = (self.one.ring(), self.one.precision());
        if d == 0 {
            return Ok(self.one.clone());
        }
        if s.saturating_mul(d as u64) >= precision as u64 {
            return Ok(self.one.sub(&self.one)?);
        }
        let recurrence = Recurrence::new(self, d, s as usize - 1)?;
        if recurrence.products() <= PRODUCTS_IN_A_TERM * order_power(base, d) as usize {
            self.product(&recurrence.run()?, &self.over_l[d])
        } else {
            self.by_definition(d, s)
        }
    }

    fn by_definition(&self, d: usize, s: u64) -> Result<Series> {
        let (base, mut sum) = (self.one.ring(), self.one.sub(&self.one)?);
        let (elements, digits) =
            (Vec::from_iter(base.elements()), sum.precision() - d as i64 * s as i64);
        for n in 0..order_power(base, d) as usize {
            let places = std::iter::successors(Some(n), |n| Some(n / elements.len())).take(d);
            let lower = places.map(|n| elements[n % elements.len()].value().clone());
            let unit = Poly::from_coefficients(base, [base.one()].into_iter().chain(lower));
            let a = Series::new(&Place::Infinity, unit, -(d as i64), digits - d as i64)?;
            sum = sum.add(&a.pow(&s.into())?.inverse()?)?;
        }
        Ok(sum)
    }
}

/// The coefficient of x^n in 1/(1 − Σ a_i·x^(q^i)).
struct Recurrence<'a> {
    one: &'a Series,
    /// Each q^i ≤ n, with its a_i.
    steps: Vec<(usize, Series)>,
    /// A lower bound on the valuation of each coefficient up to the last.
    bounds: Vec<i64>,
    /// The precision that the last coefficient needs.
    precision: i64,
}

impl<'a> Recurrence<'a> {
    fn new(sums: &'a PowerSums, d: usize, n: usize) -> Result<Self> {
        let (base, whole) = (sums.one.ring(), sums.one.precision());
        let mut steps = Vec::new();
        for i in (0..=d).take_while(|&i| order_power(base, i) <= n as i64) {
            // D_k = (T^(q^k) − T)·D_(k−1)^q.
            let a = (1..=i).try_fold(sums.over_l[d - i].clone(), |a, k| {
                sums.over_bracket(&a.frobenius(1, whole)?, k)
            })?;
            steps.push((order_power(base, i) as usize, a));
        }
        let mut bounds = vec![0];
        for m in 1..=n {
            let earlier = steps.iter().filter(|(step, _)| *step <= m);
            bounds.push(
                earlier.map(|(step, a)| bounds[m - step] + a.valuation()).fold(whole, i64::min),
            );
        }
        Ok(Self { one: &sums.one, steps, bounds, precision: whole - sums.over_l[d].valuation() })
    }

    /// The precision to which coefficient m matters for the last one.
    fn needed(&self, m: usize) -> i64 {
        self.precision - self.bounds[self.bounds.len() - 1 - m]
    }

    /// The earlier coefficients that matter for coefficient m, each with its factor.
    fn terms(&self, m: usize) -> impl Iterator<Item = (usize, &Series)> {
        let earlier =
            self.steps.iter().filter_map(move |(step, a)| Some((m.checked_sub(*step)?, a)));
        earlier.filter(move |&(j, a)| self.bounds[j] + a.valuation() < self.needed(m))
    }

    fn products(&self) -> usize {
        (1..self.bounds.len()).map(|m| self.terms(m).count()).sum()
    }

    fn run(&self) -> Result<Series> {
        let (mut known, zero) = (vec![self.one.clone()], self.one.sub(self.one)?);
        for m in 1..self.bounds.len() {
            interrupt::check();
            let mut sum = zero.truncated(self.needed(m))?;
            for (j, a) in self.terms(m) {
                sum = sum.add(&known[j].truncated(self.needed(m) - a.valuation())?.mul(a)?)?;
            }
            known.push(sum);
        }
        Ok(known.pop().expect("the first coefficient is there"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_recurrence_gives_the_sum_of_the_powers() {
        fn property(choice: u8, seed: u64) {
            let random = &mut ff_core::Random::new(seed);
            let base = ff_testkit::field(["2", "3", "4", "5", "9"][usize::from(choice % 5)]);
            let sums = PowerSums::new(one(&base, 200 + random.below(200)).unwrap()).unwrap();
            let (d, s) = (1 + random.below(sums.over_l.len() - 1), 1 + random.below(28));
            let found = Recurrence::new(&sums, d, s - 1).unwrap().run().unwrap();
            assert_eq!(sums.product(&found, &sums.over_l[d]), sums.by_definition(d, s as u64));
        }
        ff_testkit::quickcheck(100, property as fn(u8, u64));
    }
}
