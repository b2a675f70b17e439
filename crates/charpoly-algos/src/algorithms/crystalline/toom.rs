//! The product of many vectors by one r × r matrix over K\[ε\]/(ε^k), by the method of Toom.
//!
//! Series are cut into pieces of b terms. A product of two pieces follows from its values at 2b − 1
//! points of F_q, where evaluation and interpolation need no product in K. A vector of series is
//! stored as its r constant terms, then its r coefficients of ε, and so on.

use drinfeld::{ExtensionField, FiniteField, FrobeniusField};
use ff_core::{FiniteRing, LinearMap, Matrix, Packed, Poly, Ring, Vector};
use polymatrix::PolyMatrix;

use crate::{support, tuning};

pub(super) struct SeriesMap<'a> {
    field: &'a ExtensionField,
    rank: usize,
    /// The terms of a piece, and the pieces of an entry of the matrix.
    piece: usize,
    pieces: usize,
    /// The first b columns of the Vandermonde matrix of the points, and the inverse of the whole.
    evaluation: Matrix<FiniteField>,
    interpolation: Matrix<FiniteField>,
    /// For each point, the values of the pieces of the matrix, stacked from the highest down.
    values: Vec<LinearMap<ExtensionField>>,
}

impl<'a> SeriesMap<'a> {
    pub(super) fn new(matrix: &'a PolyMatrix<ExtensionField>, precision: usize) -> Self {
        let (field, rank, entries) = (matrix.ring().base(), matrix.rows(), matrix.entries());
        let (base, len) = (field.base(), entries.iter().map(Poly::len).max().unwrap_or(0).max(1));
        let piece =
            tuning::toom_piece(len, precision, usize::try_from(base.order()).unwrap_or(usize::MAX));
        let points = 2 * piece - 1;
        let power = |i, j: usize| base.pow(&support::element_at(base, i), &j.into());
        let vandermonde = Matrix::from_fn(base, points, points, power);
        let mut map = Self {
            field,
            rank,
            piece,
            pieces: len.div_ceil(piece),
            evaluation: vandermonde.select(0..points, 0..piece),
            interpolation: vandermonde.inverse().expect("the points are distinct"),
            values: Vec::new(),
        };
        let terms = (0..len).flat_map(|power| entries.iter().map(move |c| c.coefficient(power)));
        let stacked = |values: Vec<Packed>| {
            let descending: Vec<_> = values.chunks(rank * rank).rev().flatten().cloned().collect();
            field.linear_map(&descending, map.pieces * rank, rank)
        };
        map.values = map.evaluate(&terms.collect::<Vec<_>>(), rank * rank).map(stacked).collect();
        map
    }

    /// For each point, the values of all pieces of `width` series.
    fn evaluate(&self, terms: &[Packed], width: usize) -> impl Iterator<Item = Vec<Packed>> {
        let (ring, pieces) = (self.field.quotient(), terms.len().div_ceil(self.piece * width));
        let row = |offset| {
            let terms = terms.chunks(width).skip(offset).step_by(self.piece);
            ring.flatten(&terms.flatten().cloned().collect::<Vec<_>>())
        };
        let rows: Vec<_> = (0..self.piece).map(row).collect();
        let values = &self.evaluation
            * Matrix::from_rows(ring.base(), &rows, pieces * width * ring.degree());
        (0..values.rows()).map(move |point| ring.split(&values.row(point).to_vector()))
    }

    /// The product of a vector by the matrix, to the precision of the vector.
    pub(super) fn apply(&self, vector: &[Packed]) -> Vec<Packed> {
        let (ring, r) = (self.field.quotient(), self.rank);
        // At a point, each piece of the product is the image of a window of pieces of the vector.
        let product = |(values, matrix): (Vec<Packed>, &LinearMap<ExtensionField>)| {
            let padded = [ring.zeros((self.pieces - 1) * r), values].concat();
            let windows: Vec<_> =
                padded.windows(self.pieces * r).step_by(r).flatten().cloned().collect();
            ring.flatten(&matrix.apply(windows.whole(), windows.len() / (self.pieces * r)))
        };
        let values: Vec<_> = self.evaluate(vector, r).zip(&self.values).map(product).collect();
        let terms = &self.interpolation * Matrix::from_rows(ring.base(), &values, values[0].len());

        let (mut sum, term_len) =
            (ring.base().zeros(vector.len() * ring.degree()), r * ring.degree());
        for offset in 0..terms.rows() {
            for (index, power) in (offset..vector.len() / r).step_by(self.piece).enumerate() {
                let term = terms.row(offset).clip(index * term_len..(index + 1) * term_len);
                ring.base().add_assign(&mut sum, power * term_len, term);
            }
        }
        ring.split(&sum)
    }
}
