//! The Anderson motive (Caruso and Leudière 2024, §2.2).

use ff_core::{Matrix, Poly, PolyRing, Ring};
use modcomp::FrobeniusField;
use polymatrix::PolyMatrix;

use crate::DrinfeldModule;

/// The motive of φ: K{τ} as a K\[T\]-module, on which T acts as the product by φ_T on the right.
/// It is free with the basis 1, τ, …, τ^(r−1), in which coordinates are taken.
#[derive(Clone, Debug)]
pub struct Motive<K: FrobeniusField> {
    ring: PolyRing<K>,
    /// The coordinates of τ^r.
    top: Vec<Poly<K>>,
}

impl<K: FrobeniusField> DrinfeldModule<K> {
    /// The motive of this module.
    pub fn motive(&self) -> Motive<K> {
        let (field, ring) = (self.field(), PolyRing::new(self.field(), "T"));
        let scale =
            field.inverse(&self.generator().leading_coefficient()).expect("g_r is not zero");
        let mut top: Vec<_> = self.coefficients()[..self.rank()]
            .iter()
            .map(|g| -ring.constant(field.mul(g, &scale)))
            .collect();
        top[0] += ring.generator().scaled(&scale);
        Motive { ring, top }
    }
}

impl<K: FrobeniusField> Motive<K> {
    /// The ring K\[T\].
    pub fn ring(&self) -> &PolyRing<K> {
        &self.ring
    }

    /// The companion matrix B of the product by τ on the left: equation (1) of the paper.
    pub fn tau_matrix(&self) -> PolyMatrix<K> {
        let rank = self.top.len();
        Matrix::from_fn(&self.ring, rank, rank, |i, j| match j + 1 {
            next if next == rank => self.top[i].clone(),
            next if next == i => self.ring.one(),
            _ => self.ring.zero(),
        })
    }

    /// The coordinates of τ·f, given the r coordinates of f: Algorithm 2 of the paper.
    pub fn tau_action(&self, coordinates: &[Poly<K>]) -> Vec<Poly<K>> {
        let (field, rank) = (self.ring.base(), self.top.len());
        let twist = |f: &Poly<K>| self.ring.poly(field.frobenius_all(f.coefficients(), 1));
        let last = twist(&coordinates[rank - 1]);
        let shifted =
            std::iter::once(self.ring.zero()).chain(coordinates[..rank - 1].iter().map(twist));
        shifted.zip(&self.top).map(|(lower, top)| lower + top * &last).collect()
    }
}
