//! Elements of a quotient ring, prepared for many linear combinations over the base field.
//!
//! They are the rows of a matrix. A wide one is held in strips of columns, so that threads can share
//! its packing, and no second copy of the whole is ever made.

use ff_core::{FiniteField, LinearMap, Packed, QuotientRing, Ring, Shape, Vector, parallel};

use crate::tuning;

#[derive(Debug)]
pub(crate) struct Table {
    ring: QuotientRing,
    len: usize,
    /// The columns of each strip but the last.
    width: usize,
    strips: Vec<LinearMap<FiniteField>>,
}

impl Table {
    pub(crate) fn new(ring: &QuotientRing, elements: &[Packed]) -> Self {
        let (field, n, len) = (ring.base(), ring.degree(), elements.len());
        debug_assert!(
            elements.iter().all(|element| element.len() <= n),
            "an element is not reduced"
        );
        let width = tuning::strip_width(ring);
        let pack = |strip: usize| {
            let (start, columns) = (strip * width, width.min(n - strip * width));
            let mut matrix = field.zeros(len * columns);
            for (row, element) in elements.iter().enumerate() {
                matrix.write(row * columns, element.whole().clip(start..start + columns));
            }
            field.linear_map(&matrix, len, columns)
        };
        let strips = parallel::map(n.div_ceil(width), tuning::copying(ring, len * width), pack);
        Self { ring: ring.clone(), len, width, strips }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.strips.iter().map(LinearMap::bytes).sum()
    }

    /// The combinations whose coefficients are the rows of a matrix.
    pub(crate) fn combinations(&self, coefficients: &Packed) -> Vec<Packed> {
        let (field, n, rows) =
            (self.ring.base(), self.ring.degree(), coefficients.len() / self.len);
        let product = |strip: usize| self.strips[strip].apply(coefficients.whole(), rows);
        if self.strips.len() == 1 {
            return self.ring.split(&product(0));
        }
        let cost = field.matrix_product_cost(Shape { rows, inner: self.len, columns: self.width });
        let products = parallel::map(self.strips.len(), cost, product);
        parallel::map(rows, tuning::copying(&self.ring, n), |row| {
            let mut element = field.zeros(n);
            for (start, product) in (0..).step_by(self.width).zip(&products) {
                let columns = product.len() / rows;
                element.write(start, product.whole().clip(row * columns..(row + 1) * columns));
            }
            field.trim(&mut element);
            element
        })
    }
}
