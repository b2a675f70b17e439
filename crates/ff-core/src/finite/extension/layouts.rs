//! Vectors over F_(p^k) as planes or slots over F_p, and the way back from their products.

use std::ops::Range;

use super::Extension;
use crate::finite::Arithmetic;
use crate::vector::Span;
use crate::{Packed, Ring, Vector};

impl Extension {
    pub(super) fn to_planes(&self, a: Span<'_>) -> Packed {
        a.split(self.degree).to_packed().transposed(a.len, self.degree)
    }

    pub(super) fn to_slots(&self, a: Span<'_>) -> Packed {
        if let Some(modulus) = self.ring.binary_modulus() {
            let mut slots = Packed::zeros(1, a.len * self.slot() + 1 - self.degree);
            modulus.fill_slots((a.words, a.start), a.len, &mut slots.words);
            return slots;
        }
        let elements = a.split(self.degree).runs(self.degree);
        let mut slots = Packed::joined(self.prime().width(), elements, self.slot());
        slots.resize(slots.len + 1 - self.degree);
        slots
    }

    /// The elements whose unreduced coordinates are in 2k − 1 planes.
    pub(super) fn reduce_planes(&self, mut planes: Packed) -> Packed {
        let len = planes.len / self.slot();
        for top in (self.degree..self.slot()).rev() {
            let plane = planes.copy_range(top * len..(top + 1) * len);
            for (i, c) in &self.tail {
                self.base().add_scaled(
                    &mut planes,
                    (top - self.degree + i) * len,
                    c,
                    plane.whole(),
                );
            }
        }
        planes.resize(self.degree * len);
        planes.transposed(self.degree, len).regrouped(self.width())
    }

    /// The elements whose unreduced coordinates are in consecutive slots.
    pub(super) fn reduce_slots(&self, slots: &Packed) -> Packed {
        let len = slots.len / self.slot();
        if let Some(modulus) = self.ring.binary_modulus() {
            let mut elements = Packed::zeros(self.degree, len);
            modulus.reduce_slots(&slots.words, len, &mut elements.words);
            return elements;
        }
        if 2 * len >= self.degree * self.tail.len() {
            return self.reduce_planes(slots.transposed(len, self.slot()));
        }
        let elements =
            self.ring.reduce_all(slots.span().runs(self.slot()).map(Span::to_packed).collect());
        Packed::joined(slots.width, elements.iter().map(Packed::span), self.degree)
            .regrouped(self.width())
    }

    /// The polynomial for each run of 2k − 1 planes.
    pub(super) fn join_planes(&self, planes: &[Packed]) -> Vec<Packed> {
        let join = |planes: &[Packed]| {
            Packed::joined(planes[0].width, planes.iter().map(Packed::span), planes[0].len)
        };
        planes.chunks(self.slot()).map(|planes| self.reduce_planes(join(planes))).collect()
    }

    pub(super) fn in_slots(&self, range: Range<usize>) -> Range<usize> {
        range.start * self.slot()..range.end * self.slot()
    }
}
