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
    /// The powers of h^baby, each with its n coordinates reversed.
    giant_steps: Vec<Packed>,
}

impl PowerProjector {
    /// Prepares the first `count` powers of `element` for about `uses` forms.
    pub fn new(ring: &QuotientRing, element: &Packed, count: usize, uses: usize) -> Self {
        Self::with_memory_budget(ring, element, count, uses, DEFAULT_MEMORY_BUDGET)
    }

    /// As [`new`](Self::new), with a table of consecutive powers of at most about `bytes`.
    pub fn with_memory_budget(
        ring: &QuotientRing,
        element: &Packed,
        count: usize,
        uses: usize,
        bytes: usize,
    ) -> Self {
        let (n, baby) = (ring.degree(), Steps::choose(ring, count, 2 * uses, bytes).baby);
        let powers = ring.powers(element, baby + 1);
        let baby_steps =
            ring.base().linear_map(&ring.flatten(&powers[..baby]).transposed(baby, n), n, baby);
        let giant_powers = ring.powers(&powers[baby], count.div_ceil(baby));
        let giant_steps =
            giant_powers.iter().map(|power| ring.lift(power).padded(n).reversed()).collect();
        Self { ring: ring.clone(), count, baby_steps, giant_steps }
    }

    /// ℓ(1), ℓ(h), …, ℓ(h^(count − 1)). Values that `form` lacks are zero.
    pub fn project(&self, form: &Packed) -> Packed {
        let (ring, field, n) = (&self.ring, self.ring.base(), self.ring.degree());
        // The form x ↦ ℓ(c·x) is the middle of the product of the values of ℓ and the reverse of c.
        let values = extend_form(ring, form, 2 * n - 1);
        let middle = |i: usize| {
            field.convolve(values.whole(), self.giant_steps[i].whole(), n - 1..2 * n - 1)
        };
        let forms =
            parallel::map(self.giant_steps.len(), field.polynomial_product_cost(n, n), middle);
        let mut projections = self.baby_steps.apply(ring.flatten(&forms).whole(), forms.len());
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
