//! The modules of a rank on K, by number and nearly up to isomorphism.
//!
//! The isomorphism c takes g_i to c^(q^i − 1)·g_i and keeps χ. So if g_i is the first coefficient
//! that is not zero, it need only run over K* modulo its (q^i − 1)-th powers, which is cyclic of
//! order d = q^gcd(i, n) − 1, and each module then stands for (|K| − 1)/d others.

use std::ops::Range;

use drinfeld::{ExtensionField, FrobeniusField};
use ff_core::{BigUint, FiniteRing, Packed, Random, Ring, Vector, prime_divisors};
use num_integer::Integer;

use ff_core::Numbering;

/// The modules whose first coefficient that is not zero, after γ, is g_`first`.
#[derive(Clone, Debug)]
pub(crate) struct Stratum {
    field: ExtensionField,
    rank: usize,
    pub(crate) first: usize,
    /// d, and an element whose first d powers are the values of g_`first`.
    classes: u64,
    generator: Packed,
    pub(crate) steps: Range<u64>,
    /// The modules for which a step stands.
    pub(crate) weight: BigUint,
    /// The factors by which a generator of the isomorphisms that keep g_`first` multiplies the later g_i.
    twists: Vec<Packed>,
}

/// A step: g_`first`, and the numbers of the later coefficients.
pub(crate) type Step = (Packed, Vec<u64>);

impl Stratum {
    /// The r strata. It is an error if their steps are too many to number.
    pub(crate) fn all(field: &ExtensionField, rank: usize) -> Option<Vec<Self>> {
        let (units, mut strata, mut start) = (field.order() - 1u8, Vec::new(), 0u64);
        for first in 1..=rank {
            let classes = field.base().order().pow(first.gcd(&field.degree()) as u32) - 1u8;
            let later = |i| if i == rank { units.clone() } else { &units + 1u8 };
            let small = u64::try_from(&classes).ok().filter(|&d| d <= crate::MAX_STEPS);
            let small = small?;
            let count = (first + 1..=rank)
                .try_fold(small, |count, i| count.checked_mul(later(i).try_into().ok()?));
            let end = count.and_then(|count| start.checked_add(count))?;
            let generator = generator_modulo_powers(field, small);
            let weight = &units / classes;
            let root = field.pow(&generator, &weight);
            let inverse = field.inverse(&root).expect("it is a root of unity");
            let twists = (first + 1..=rank)
                .map(|i| field.mul(&field.frobenius(&root, i), &inverse))
                .collect();
            let (field, steps) = (field.clone(), start..end);
            strata.push(Self {
                field,
                rank,
                first,
                classes: small,
                generator,
                steps,
                weight,
                twists,
            });
            start = end;
        }
        Some(strata)
    }

    /// Its steps among these. They count the power of the generator fastest, and then the later
    /// coefficients in turn.
    pub(crate) fn modules(&self, steps: &Range<u64>) -> impl Iterator<Item = Step> {
        let (field, size) = (&self.field, u64::try_from(self.field.order()).unwrap_or(u64::MAX));
        let within = |step: u64| step.clamp(self.steps.start, self.steps.end) - self.steps.start;
        let steps = within(steps.start)..within(steps.end);
        let mut power = field.pow(&self.generator, &(steps.start % self.classes).into());
        steps.map(move |step| {
            let is_last = (step + 1).is_multiple_of(self.classes);
            let next = if is_last { field.one() } else { field.mul(&power, &self.generator) };
            let mut rest = step / self.classes;
            let later = (self.first + 1..=self.rank).map(|i| {
                let element = if i == self.rank { rest + 1 } else { rest % size };
                rest /= size;
                element
            });
            (std::mem::replace(&mut power, next), later.collect())
        })
    }

    /// Whether no isomorphic step has smaller numbers, so that each class has one such step.
    pub(crate) fn is_least(&self, (_, later): &Step, numbering: &Numbering) -> bool {
        let one = self.field.one();
        if self.twists.iter().all(|twist| *twist == one) {
            return true;
        }
        let mut g: Vec<_> = later.iter().map(|&number| numbering.polynomial(number)).collect();
        loop {
            g.iter_mut().zip(&self.twists).for_each(|(g, twist)| *g = self.field.mul(g, twist));
            match g.iter().flat_map(|g| numbering.number(g)).cmp(later.iter().copied()) {
                std::cmp::Ordering::Greater => {}
                order => return order.is_eq(),
            }
        }
    }
}

/// The order of the group of automorphisms over K of the module with these g_0, …, g_r.
pub fn automorphisms(field: &ExtensionField, g: &[Packed]) -> BigUint {
    let degree =
        (1..g.len()).filter(|&i| !g[i].is_empty()).fold(field.degree(), |degree, i| degree.gcd(&i));
    field.base().order().pow(degree as u32) - 1u8
}

/// An element that generates K* modulo its d-th powers, for d dividing |K| − 1. It is drawn from a
/// fixed seed, since the first elements in any order all lie in F_q.
fn generator_modulo_powers(field: &ExtensionField, d: u64) -> Packed {
    let (primes, units, mut random) =
        (prime_divisors(d as usize), field.order() - 1u8, Random::new(0));
    let generates = |x: &Packed| {
        !field.is_zero(x) && primes.iter().all(|&l| field.pow(x, &(&units / l)) != field.one())
    };
    std::iter::repeat_with(|| field.random(&mut random)).find(generates).expect("K* is cyclic")
}
