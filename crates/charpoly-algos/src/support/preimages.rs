//! The inverse of γ: an element c of F_q(γ(T)) as a polynomial of degree below m (Shoup 1994).
//!
//! Let λ take the constant coordinate. If c = Σ x_i·γ(T)^i, then λ(c·γ(T)^j) = Σ x_i·λ(γ(T)^(i+j)):
//! a Hankel system, whose two sides are power projections.

use std::sync::OnceLock;

use drinfeld::{DrinfeldModule, FiniteField, FrobeniusField, Poly};
use ff_core::{Packed, Ring, Vector};
use modcomp::{PowerProjector, extend_form};

use super::HankelSolver;

pub(crate) struct Preimages<'a> {
    phi: &'a DrinfeldModule,
    tables: OnceLock<Tables>,
}

struct Tables {
    /// λ(1), λ(z), …, λ(z^(2n−2)).
    form: Packed,
    projector: PowerProjector,
    solver: HankelSolver,
}

impl<'a> Preimages<'a> {
    pub(crate) fn new(phi: &'a DrinfeldModule) -> Self {
        Self { phi, tables: OnceLock::new() }
    }

    pub(crate) fn of(&self, element: &Packed) -> Poly<FiniteField> {
        let (k, gamma) = (self.phi.field(), &self.phi.coefficients()[0]);
        let (ring, n) = (k.quotient(), k.degree());
        if element.len() <= 1 || *gamma == k.generator() {
            return ring.lift(element);
        }
        let tables = self.tables.get_or_init(|| {
            let prime = self.phi.characteristic();
            let projector = PowerProjector::new(ring, gamma, prime.len() - 1, self.phi.rank());
            let solver = HankelSolver::new(&projector.project(&ring.one()), &prime);
            Tables { form: extend_form(ring, &ring.one(), 2 * n - 1), projector, solver }
        });
        let reversed = ring.lift(element).padded(n).reversed();
        let times_element =
            k.base().convolve(tables.form.whole(), reversed.whole(), n - 1..2 * n - 1);
        tables.solver.solve(&tables.projector.project(&times_element))
    }
}
