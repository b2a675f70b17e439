//! Distinct-degree factoring by baby and giant steps (Kaltofen and Shoup 1998; Shoup 1995).
//!
//! A prime divides x^(q^a) − x^(q^b) exactly if its degree divides a − b. With ℓ near √n, the baby
//! steps h_i = x^(q^i) for i < ℓ and the giant step H_j = x^(q^(jℓ)), the product of all H_j − h_i
//! catches the primes of degree up to jℓ. Several such intervals share a gcd, and the search ends
//! when what is left is too small to have two factors. It takes O(√n) Brent–Kung compositions and
//! O(n) products modulo f.

use std::sync::Arc;

use ff_core::{Packed, QuotientRing, Ring, parallel};
use modcomp::{Frobenius, FrobeniusPower};

use crate::intervals::{Intervals, product};
use crate::options::{Job, Report};
use crate::tuning::{self, INTERVALS_IN_A_GCD, PRODUCTS_IN_A_GCD, SHRINK_AT};
use crate::{Polynomial, cofactor, degree, equal_degree};

/// The primes of a monic squarefree polynomial.
pub(crate) fn kaltofen_shoup(
    poly: &Polynomial,
    job: &mut Job,
    report: Report<'_>,
) -> Vec<Polynomial> {
    if degree(poly) == 1 {
        return vec![poly.clone()];
    }
    let frobenius = job.frobenius(poly);
    let mut primes = Vec::new();
    for (product, degree) in by_degree(&frobenius, report) {
        primes.extend(equal_degree::split(&frobenius, &product, degree, &mut job.random));
    }
    primes
}

/// What is left to factor, and the products of primes of one degree that have been split off.
struct Parts {
    rest: Polynomial,
    found: Vec<(Polynomial, usize)>,
}

impl Parts {
    fn of(poly: Polynomial) -> Self {
        Self { rest: poly, found: Vec::new() }
    }

    /// Whether the rest is 1 or a prime, given that it has no prime of degree up to `searched`.
    fn is_settled(&self, searched: usize) -> bool {
        degree(&self.rest) < 2 * (searched + 1)
    }

    /// Takes the gcd with an element out of the rest, and gives it unless it is 1.
    fn take_common(&mut self, ring: &QuotientRing, element: &Packed) -> Option<Polynomial> {
        let common = self.rest.gcd(&ring.lift(element));
        (!common.is_one()).then(|| self.rest = cofactor(&self.rest, &common))?;
        Some(common)
    }

    fn finish(mut self) -> Vec<(Polynomial, usize)> {
        let degree = degree(&self.rest);
        self.found.extend((degree > 0).then_some((self.rest, degree)));
        self.found
    }
}

/// x^(q^(jℓ)) for j = 1, 2, …
struct GiantSteps {
    /// ℓ.
    len: usize,
    /// Those that are found but not yet used.
    waiting: Vec<Packed>,
    last: Packed,
    twist: Option<Arc<FrobeniusPower>>,
}

impl GiantSteps {
    /// Has at least `count` steps waiting, of about `uses` that are still to come.
    fn prepare(&mut self, frobenius: &Frobenius, count: usize, uses: usize) {
        while self.waiting.len() < count {
            let twist = self.twist.get_or_insert_with(|| frobenius.power(self.len, uses));
            self.last = twist.apply(&self.last);
            self.waiting.push(self.last.clone());
        }
    }

    /// Goes on modulo a divisor of the modulus.
    fn restrict(&mut self, ring: &QuotientRing) {
        self.waiting = ring.reduce_all(std::mem::take(&mut self.waiting));
        (self.last, self.twist) = (ring.reduce(self.last.clone()), None);
    }
}

/// The products of the primes of each degree in the modulus, with that degree.
fn by_degree(frobenius: &Frobenius, report: Report<'_>) -> Vec<(Polynomial, usize)> {
    let mut frobenius = frobenius.clone();
    let mut parts = Parts::of(frobenius.ring().modulus().clone());
    let (count, group) = tuning::baby_steps(frobenius.ring());
    let mut baby_steps = Vec::new();
    let steps = self::baby_steps(&frobenius, count, &mut baby_steps);
    let mut intervals = Intervals::new(frobenius.ring(), steps, count, group);
    let giant_step = baby_steps.pop().expect("there are at least two steps");
    let len = baby_steps.len();
    frobenius.remember_image(len, giant_step.clone());
    let mut giant =
        GiantSteps { len, waiting: vec![giant_step.clone()], last: giant_step, twist: None };
    let mut searched = 0;
    while !parts.is_settled(searched) {
        let n = degree(&parts.rest);
        report((n * (n - 2 * searched)) as f64);
        if n as f64 <= SHRINK_AT * frobenius.ring().degree() as f64 {
            frobenius = restricted(&frobenius, &parts.rest);
            intervals = intervals.restricted(frobenius.ring());
            giant.restrict(frobenius.ring());
        }
        let (ring, intervals_left) = (frobenius.ring(), (n / 2 - searched).div_ceil(len));
        // If the baby steps came back to x, the first interval holds every prime.
        let block = if len < count { 1 } else { intervals_left.min(INTERVALS_IN_A_GCD) };
        giant.prepare(&frobenius, block, intervals_left);
        let giant_steps: Vec<_> = giant.waiting.drain(..block).collect();
        let values = intervals.at(&giant_steps);
        let split = || {
            if let Some(caught) = parts.take_common(ring, &product(ring, &values)) {
                let steps = giant_steps.iter().zip(&values);
                parts.found.extend(refine(&frobenius, caught, searched, &baby_steps, steps));
            }
        };
        // A gcd keeps one thread busy. Another takes the next steps, though they may not be needed.
        let (cost, later) = (PRODUCTS_IN_A_GCD * ring.product_cost(), intervals_left - block);
        let ahead = if len == count && parallel::pays(2, cost) { later.min(block) } else { 0 };
        parallel::join(cost, split, || giant.prepare(&frobenius, ahead, later));
        searched += block * len;
    }
    parts.finish()
}

/// Fills `steps` with x^(q^i) for i from 0 to `count`, or until that is x again. It gives all but the
/// last as they are found.
fn baby_steps(
    frobenius: &Frobenius,
    count: usize,
    steps: &mut Vec<Packed>,
) -> impl Iterator<Item = Packed> {
    steps.push(frobenius.image(0));
    let mut images = frobenius.images(count);
    std::iter::from_fn(move || {
        let previous = steps.last().filter(|&last| steps.len() == 1 || *last != steps[0])?.clone();
        steps.push(images.next()?);
        Some(previous)
    })
}

pub(crate) fn restricted(frobenius: &Frobenius, divisor: &Polynomial) -> Frobenius {
    frobenius.restricted(divisor).expect("the divisor is not constant")
}

/// Sorts by degree the primes that consecutive intervals, from `searched` on, have caught. Each
/// interval is given as its giant step and its polynomial.
fn refine<'a>(
    frobenius: &Frobenius,
    caught: Polynomial,
    searched: usize,
    baby_steps: &[Packed],
    intervals: impl Iterator<Item = (&'a Packed, &'a Packed)>,
) -> Vec<(Polynomial, usize)> {
    let (ring, mut block) = (frobenius.ring(), Parts::of(caught));
    for (start, (giant_step, value)) in (searched..).step_by(baby_steps.len()).zip(intervals) {
        if block.is_settled(start) {
            break;
        }
        let Some(mut interval) = block.take_common(ring, value).map(Parts::of) else { continue };
        for (below, baby_step) in (start..).zip(baby_steps.iter().rev()) {
            if interval.is_settled(below) {
                break;
            }
            if degree(&interval.rest) * tuning::OWN_STEPS <= ring.degree() {
                let rest = std::mem::replace(&mut interval.rest, Polynomial::one(ring.base()));
                interval.found.extend(by_degree(&restricted(frobenius, &rest), &|_| {}));
                break;
            }
            let common = interval.take_common(ring, &ring.sub(giant_step, baby_step));
            interval.found.extend(common.map(|product| (product, below + 1)));
        }
        block.found.extend(interval.finish());
    }
    block.finish()
}
