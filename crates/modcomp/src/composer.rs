//! Modular composition g ↦ g(h) mod f (Brent and Kung 1978).
//!
//! Cut g into pieces of m coefficients. One matrix product with the table of 1, h, …, h^(m−1)
//! evaluates every piece of a whole batch, and a sum of products with the powers of h^m joins
//! them. For u uses m is near √(un), and the cost is O(√(un)) products modulo f and u·n²
//! multiply-adds. With few uses, only some powers of h^m are kept, and Horner's rule does the rest.

use std::ops::Range;

use ff_core::{LinearMap, Matrix, Packed, QuotientRing, Ring, Shape, Vector, parallel};

use crate::DEFAULT_MEMORY_BUDGET;
use crate::table::Table;
use crate::tuning::{self, Steps};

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
    baby_steps: Table,
    /// The powers of h^m from the first on. The last steps over a whole block of pieces.
    giant_steps: LinearMap<QuotientRing>,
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
        Self::from_powers(ring, vec![ring.one(), argument.clone()], steps)
    }

    /// Other tables for the same element, which start from the powers in these.
    pub(crate) fn resized(&self, steps: Steps) -> Option<Self> {
        let (ring, baby) = (&self.ring, self.steps.baby);
        let reading = Shape { rows: baby, inner: baby, columns: ring.degree() };
        let pays = tuning::reading_pays(ring, reading);
        pays.then(|| {
            let identity = Matrix::identity(ring.base(), baby);
            Self::from_powers(ring, self.baby_steps.combinations(identity.entries()), steps)
        })
    }

    fn from_powers(ring: &QuotientRing, known: Vec<Packed>, steps: Steps) -> Self {
        let mut powers = ring.more_powers(known, steps.baby + 1);
        let giant_step = powers.pop().expect("there are at least two powers");
        let pack = move || Table::new(ring, &powers);
        let prepare = || {
            let powers = ring.powers(&giant_step, steps.giant + 1).split_off(1);
            ring.prepare(&powers, Shape { rows: steps.sums, inner: steps.giant, columns: 1 })
        };
        let (baby_steps, giant_steps) = parallel::join(steps.building / 8.0, pack, prepare);
        Self { ring: ring.clone(), steps, baby_steps, giant_steps }
    }

    /// The memory that the tables hold.
    pub fn bytes(&self) -> usize {
        self.baby_steps.bytes() + self.giant_steps.bytes()
    }

    /// g(h), for the coefficients of a polynomial g of any degree.
    pub fn compose(&self, poly: &Packed) -> Packed {
        self.compose_all(std::slice::from_ref(poly)).swap_remove(0)
    }

    /// [`compose`](Self::compose) for each, which is faster in a batch.
    pub fn compose_all(&self, polys: &[Packed]) -> Vec<Packed> {
        let varying: Vec<_> = polys.iter().filter(|poly| poly.len() > 1).collect();
        let longest =
            8 * tuning::batch_bytes(self.bytes()) / (self.steps.pieces * self.ring.element_bits());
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

    /// Horner's rule on blocks of pieces. As a rule, one matrix product serves all the blocks.
    fn compose_run(&self, polys: &[&Packed]) -> Vec<Packed> {
        let (ring, Steps { baby, giant, pieces: at_once, .. }) = (&self.ring, self.steps);
        let pieces = polys.iter().map(|poly| poly.len().div_ceil(baby)).max().unwrap_or(0);
        let (mut sums, at_once) = (ring.zeros(polys.len()), at_once.next_multiple_of(giant));
        for first in (0..pieces).step_by(at_once).rev() {
            let mut values = self.evaluate_pieces(polys, first..pieces.min(first + at_once));
            for start in (0..values[0].len()).step_by(giant).rev() {
                let mut rows = Vec::with_capacity(polys.len() * giant);
                for (values, sum) in values.iter_mut().zip(&mut sums) {
                    let end = rows.len() + giant;
                    rows.extend(values.drain(start + 1..));
                    rows.resize(end - 1, ring.zero());
                    rows.push(std::mem::replace(sum, values.swap_remove(start)));
                }
                if !rows.iter().all(Packed::is_empty) {
                    let higher = self.giant_steps.apply(rows.whole(), polys.len());
                    ring.add_assign(&mut sums, 0, higher.whole());
                }
            }
        }
        sums
    }

    /// For each polynomial, the values at h of these of its pieces.
    fn evaluate_pieces(&self, polys: &[&Packed], pieces: Range<usize>) -> Vec<Vec<Packed>> {
        let (count, baby) = (pieces.len(), self.steps.baby);
        let mut rows = self.ring.base().zeros(polys.len() * count * baby);
        for (i, poly) in polys.iter().enumerate() {
            rows.write(i * count * baby, poly.whole().clip(pieces.start * baby..pieces.end * baby));
        }
        let mut values = self.baby_steps.combinations(&rows).into_iter();
        polys.iter().map(|_| values.by_ref().take(count).collect()).collect()
    }
}
