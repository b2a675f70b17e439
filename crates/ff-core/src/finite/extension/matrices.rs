//! Prepared matrices over F_(p^k), as matrices over F_p.

use std::sync::Arc;

use super::Extension;
use crate::finite::arithmetic::{Arithmetic, PreparedMatrix};
use crate::vector::Span;
use crate::{Packed, Ring, Vector};

impl Extension {
    /// For small k: the matrix over F_p whose row (i, j) is a^j times row i. Left factors and
    /// results then need no conversion at all.
    pub(super) fn expanded_matrix(
        self: Arc<Self>,
        matrix: Span<'_>,
        inner: usize,
        columns: usize,
    ) -> PreparedMatrix {
        let (k, width, generator) = (self.degree, self.width(), self.scalar(self.ring.generator()));
        let (mut expanded, mut multiple) =
            (Packed::zeros(width, k * matrix.len), matrix.to_packed());
        for j in 0..k {
            if j > 0 {
                let previous = std::mem::replace(&mut multiple, Packed::zeros(width, matrix.len));
                self.add_scaled(multiple.span_mut(0, matrix.len), &generator, previous.span());
            }
            for (i, row) in multiple.span().runs(columns).enumerate() {
                expanded.span_mut((i * k + j) * columns, columns).copy_from(row);
            }
        }
        let prepared = self.base().prepare_matrix(expanded.span().split(k), k * inner, k * columns);
        let multiply = move |left: Span<'_>| (prepared.multiply)(left.split(k)).regrouped(width);
        PreparedMatrix { multiply: Box::new(multiply), bytes: prepared.bytes }
    }

    /// Plane j of the left factor, times the matrix, is the part of the result that a^j multiplies.
    pub(super) fn plane_matrix(
        self: Arc<Self>,
        matrix: Span<'_>,
        inner: usize,
        columns: usize,
    ) -> PreparedMatrix {
        let k = self.degree;
        let prepared = self.base().prepare_matrix(matrix.split(k), inner, k * columns);
        let multiply = move |left: Span<'_>| {
            let len = left.len / inner * columns;
            let parts = (prepared.multiply)(self.to_planes(left).span());
            let mut planes = self.base().zeros(self.slot() * len);
            for (j, part) in parts.span().runs(k * len).enumerate() {
                self.base().add_assign(
                    &mut planes,
                    j * len,
                    part.to_packed().transposed(len, k).whole(),
                );
            }
            self.reduce_planes(planes)
        };
        PreparedMatrix { multiply: Box::new(multiply), bytes: prepared.bytes }
    }
}
