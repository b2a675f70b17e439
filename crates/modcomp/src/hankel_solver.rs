//! Hankel systems Σ x_i·s_(i+j) = b_j, for a sequence s whose minimal polynomial Γ is known.
//!
//! Write Σ s_i·T^(−i−1) = N_s/Γ. The right side extends to a sequence with the same recurrence, and
//! the system says x·N_s ≡ N_b modulo Γ. That is one inversion, in O(M(ν) log ν) operations for Γ of
//! degree ν, and two products for each right side.

use ff_core::{FiniteField, Packed, Poly, QuotientRing, Ring, Vector};

/// The systems of one sequence.
#[derive(Debug)]
pub struct HankelSolver {
    ring: QuotientRing,
    inverse: Packed,
}

impl HankelSolver {
    /// Takes at least ν terms, and their minimal polynomial, which must not be constant.
    pub fn new(sequence: &Packed, minimal: &Poly<FiniteField>) -> Self {
        let ring = QuotientRing::new(minimal, "").expect("the sequence is not zero");
        let inverse = ring.inverse(&numerator(&ring, sequence)).expect("Γ is minimal");
        Self { ring, inverse }
    }

    /// Γ.
    pub(crate) fn recurrence(&self) -> &Poly<FiniteField> {
        self.ring.modulus()
    }

    /// Σ x_i·T^i, given b_0, …, b_(ν−1).
    pub fn solve(&self, right: &Packed) -> Poly<FiniteField> {
        self.ring.lift(&self.ring.mul(&numerator(&self.ring, right), &self.inverse))
    }
}

fn numerator(ring: &QuotientRing, sequence: &Packed) -> Packed {
    let nu = ring.degree();
    let head = Poly::new(ring.base(), sequence.copy_range(0..nu).reversed());
    head.mul_range(ring.modulus(), nu..2 * nu).into_coefficients()
}
