//! Power projection, the transpose of modular composition (Shoup 1994).
//!
//! A linear form ℓ on F_q\[z\]/(f) is given by its n values ℓ(1), ℓ(z), …, ℓ(z^(n−1)).

use ff_core::{FiniteField, LinearMap, Packed, Poly, QuotientRing, Ring, Vector, parallel};

use crate::DEFAULT_MEMORY_BUDGET;
use crate::tuning::Steps;

/// An element h, prepared so that linear forms can be applied to all its first powers.
#[derive(Debug)]
pub struct PowerProjector {
    ring: QuotientRing,
    count: usize,
    /// The first powers of h, as columns.
    baby_steps: LinearMap<FiniteField>,
    baby: usize,
    /// The first powers of h^baby, each with its n coordinates reversed. If they do not reach
    /// `count`, the last one steps from a block of forms to the next.
    giant_steps: Vec<Packed>,
}

impl PowerProjector {
    /// Prepares the first `count` powers of `element` for about `uses` forms.
    pub fn new(ring: &QuotientRing, element: &Packed, count: usize, uses: usize) -> Self {
        Self::with_memory_budget(ring, element, count, uses, DEFAULT_MEMORY_BUDGET)
    }

    /// As [`new`](Self::new), with tables of at most about `bytes`.
    pub fn with_memory_budget(
        ring: &QuotientRing,
        element: &Packed,
        count: usize,
        uses: usize,
        bytes: usize,
    ) -> Self {
        let (n, Steps { baby, pieces: giant, .. }) =
            (ring.degree(), Steps::choose(ring, count, 2 * uses, bytes));
        let powers = ring.powers(element, baby + 1);
        let baby_steps =
            ring.base().linear_map(&ring.flatten(&powers[..baby]).transposed(baby, n), n, baby);
        let giant_powers = ring.powers(&powers[baby], count.div_ceil(baby).min(giant + 1));
        let giant_steps =
            giant_powers.iter().map(|power| ring.lift(power).padded(n).reversed()).collect();
        Self { ring: ring.clone(), count, baby_steps, baby, giant_steps }
    }

    /// ℓ(1), ℓ(h), …, ℓ(h^(count − 1)). Values that `form` lacks are zero.
    pub fn project(&self, form: &Packed) -> Packed {
        let (ring, field, n) = (&self.ring, self.ring.base(), self.ring.degree());
        let (mut form, pieces) = (form.clone(), self.count.div_ceil(self.baby));
        let (mut projections, mut done) = (field.zeros(pieces * self.baby), 0);
        while done < pieces {
            // The form x ↦ ℓ(c·x) is the middle of the product of ℓ's values and the reverse of c.
            let values = extend_form(ring, &form, 2 * n - 1);
            let middle = |i: usize| {
                field.convolve(values.whole(), self.giant_steps[i].whole(), n - 1..2 * n - 1)
            };
            let block = self.giant_steps.len().min(pieces - done);
            let mut forms = parallel::map(block, field.polynomial_product_cost(n, n), middle);
            if done + block < pieces {
                form = forms.pop().expect("a block has at least two forms");
            }
            let values = self.baby_steps.apply(ring.flatten(&forms).whole(), forms.len());
            projections.write(done * self.baby, values.whole());
            done += forms.len();
        }
        field.resize(&mut projections, self.count);
        projections
    }
}

/// ℓ(1), ℓ(z), …, ℓ(z^(count − 1)): the sequence that starts with `form` and has the recurrence f.
pub fn extend_form(ring: &QuotientRing, form: &Packed, count: usize) -> Packed {
    let n = ring.degree();
    let numerator =
        Poly::new(ring.base(), form.clone()).mul_range(&ring.modulus().reversed(n + 1), 0..n);
    over_reversed_modulus(ring, &numerator, count)
}

/// The trace as a linear form: the first n power sums of the roots of f.
pub fn trace_form(ring: &QuotientRing) -> Packed {
    over_reversed_modulus(ring, &ring.modulus().derivative().reversed(ring.degree()), ring.degree())
}

fn over_reversed_modulus(
    ring: &QuotientRing,
    numerator: &Poly<FiniteField>,
    count: usize,
) -> Packed {
    let reciprocal = ring.modulus().reversed(ring.degree() + 1).inverse_series(count);
    numerator.mul_range(&reciprocal.expect("the modulus is monic"), 0..count).padded(count)
}
