//! Modular composition g ↦ g(h) mod f (Brent and Kung 1978).
//!
//! Cut g into pieces of m coefficients. One matrix product with the table of 1, h, …, h^(m−1)
//! evaluates every piece of a whole batch, and a sum of products with the powers of h^m joins
//! them. For u uses m is near √(un), and the cost is O(√(un)) products modulo f and u·n²
//! multiply-adds.

use ff_core::{FiniteField, LinearMap, Packed, QuotientRing, Ring, Vector, parallel};

use crate::DEFAULT_MEMORY_BUDGET;
use crate::tuning::{BATCH_BYTES, Steps};

/// An element h of F_q\[z\]/(f), prepared to be substituted into many polynomials.
///
/// ```
/// use ff_core::{FiniteField, Poly, QuotientRing, Ring};
/// use modcomp::Composer;
///
/// let ring = QuotientRing::new(&Poly::parse(&FiniteField::new(7)?, "z^3 - 2")?, "z")?;
/// let composer = Composer::new(&ring, &ring.parse_elem("z + 1")?, 1);
/// assert_eq!(composer.compose(&ring.parse_elem("z^2")?), ring.parse_elem("(z + 1)^2")?);
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Composer {
    ring: QuotientRing,
    steps: Steps,
    baby_steps: LinearMap<FiniteField>,
    giant_steps: Option<LinearMap<QuotientRing>>,
    /// The last giant power and the giant step: their product steps over a whole block.
    stride_factors: [Packed; 2],
}

impl Composer {
    /// Prepares for about `uses` polynomials of degree below that of f.
    pub fn new(ring: &QuotientRing, argument: &Packed, uses: usize) -> Self {
        Self::with_memory_budget(ring, argument, uses, DEFAULT_MEMORY_BUDGET)
    }

    /// As [`new`](Self::new), with tables of at most about `bytes`. One power is always kept.
    pub fn with_memory_budget(
        ring: &QuotientRing,
        argument: &Packed,
        uses: usize,
        bytes: usize,
    ) -> Self {
        Self::with_steps(ring, argument, Steps::choose(ring, ring.degree(), uses, bytes))
    }

    pub(crate) fn with_steps(ring: &QuotientRing, argument: &Packed, steps: Steps) -> Self {
        let mut powers = ring.powers(argument, steps.baby + 1);
        let giant_step = powers.pop().expect("there are at least two powers");
        let table = ring.flatten(&powers);
        drop(powers);
        let baby_steps = ring.base().linear_map(&table, steps.baby, ring.degree());
        let mut giant_powers = ring.powers(&giant_step, steps.giant);
        let giant_steps = (steps.giant > 1).then(|| ring.linear_map(&giant_powers, steps.giant, 1));
        let stride_factors = [giant_powers.swap_remove(steps.giant - 1), giant_step];
        Self { ring: ring.clone(), steps, baby_steps, giant_steps, stride_factors }
    }

    /// The memory that the tables hold.
    pub fn bytes(&self) -> usize {
        self.baby_steps.bytes() + self.giant_steps.as_ref().map_or(0, LinearMap::bytes)
    }

    /// g(h), for the coefficients of a polynomial g of any degree.
    pub fn compose(&self, poly: &Packed) -> Packed {
        self.compose_all(std::slice::from_ref(poly)).swap_remove(0)
    }

    /// [`compose`](Self::compose) for each, which is faster in a batch.
    pub fn compose_all(&self, polys: &[Packed]) -> Vec<Packed> {
        let varying: Vec<_> = polys.iter().filter(|poly| poly.len() > 1).collect();
        let longest = 8 * BATCH_BYTES / (self.steps.giant * self.ring.element_bits());
        let run = |polys: &[&Packed]| self.compose_run(polys);
        let mut images = if varying.len() < 24 {
            // Too few to split: the threads share each product instead, and read the table once.
            varying.chunks(longest.max(1)).flat_map(run).collect()
        } else {
            parallel::map_runs(&varying, longest, self.steps.each_use, run)
        }
        .into_iter();
        let image = |poly: &Packed| {
            if poly.len() > 1 { images.next() } else { Some(self.ring.reduce(poly.clone())) }
        };
        polys.iter().filter_map(image).collect()
    }

    /// Horner's rule on blocks that the tables cover. As a rule there is one block.
    fn compose_run(&self, polys: &[&Packed]) -> Vec<Packed> {
        let (ring, block) = (&self.ring, self.steps.baby * self.steps.giant);
        let blocks = polys.iter().map(|poly| poly.len().div_ceil(block)).max().unwrap_or(1);
        let mut values = self.compose_block(polys, (blocks - 1) * block);
        if blocks > 1 {
            let stride = ring.mul(&self.stride_factors[0], &self.stride_factors[1]);
            for index in (0..blocks - 1).rev() {
                let higher =
                    std::mem::replace(&mut values, self.compose_block(polys, index * block));
                ring.add_scaled(&mut values, 0, &stride, higher.whole());
            }
        }
        values
    }

    fn compose_block(&self, polys: &[&Packed], start: usize) -> Vec<Packed> {
        let block = self.steps.baby * self.steps.giant;
        let mut pieces = self.ring.base().zeros(polys.len() * block);
        for (i, poly) in polys.iter().enumerate() {
            pieces.write(i * block, poly.whole().clip(start..start + block));
        }
        let values =
            self.ring.split(&self.baby_steps.apply(pieces.whole(), polys.len() * self.steps.giant));
        match &self.giant_steps {
            Some(giant_steps) => giant_steps.apply(values.whole(), polys.len()),
            None => values,
        }
    }
}
