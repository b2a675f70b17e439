//! The product of Caruso and Le Borgne (Musleh 2018, §3.2 and Algorithm 3), over a finite field.
//!
//! Modulo τ^n − 1, Ore polynomials are the F_q-linear maps of K. The values of one on a normal basis
//! are a commutative product over K, and so are its coefficients given those values. So a product
//! with at most n terms takes three commutative products and two products of n × n matrices over
//! F_q, and no Frobenius at all.
//!
//! For larger degrees the authors work modulo several central polynomials, which needs a large q.
//! Here the factors are cut into chunks of n/2 terms instead, so that each product of two chunks is
//! known from its map, and the maps are multiplied as polynomials with matrix coefficients. In
//! degree d ≥ n that is O(d/n) commutative products and matrix products too, for every q.

use ff_core::{FiniteField, Matrix, Packed, Result, Ring, Vector, limits};
use ff_runtime::parallel;
use modcomp::{ExtensionField, FrobeniusField};
use polymatrix::convolve_matrices;

use crate::OrePoly;

/// The longest chunks whose products have at most n terms.
pub(crate) fn chunk_len(n: usize, [a, b]: [usize; 2]) -> usize {
    n.div_ceil(2).max((n + 1).saturating_sub(a.min(b)))
}

pub(super) fn mul(a: &OrePoly, b: &OrePoly) -> Result<OrePoly> {
    let (field, n) = (a.field(), a.field().degree());
    let chunk = chunk_len(n, [a.len(), b.len()]);
    limits::check_array(field, &[n, (a.len() + b.len()).div_ceil(2 * chunk)])?;
    // Lines 4 to 6, which the field keeps.
    let (basis, cost) = (field.normal_basis()?, n as f64 * field.quotient().product_cost());
    // Lines 7 to 12, by Lemma 2.
    let maps = |poly: &OrePoly| {
        let chunks: Vec<_> = poly.coefficients().chunks(chunk).collect();
        parallel::map(chunks.len(), cost, |i| values(field, basis.elements(), chunks[i], i * chunk))
    };

    // Line 13. Row i of b's map gives b(β_i) as a combination of the β_j, and so of the a(β_j).
    let inner: Vec<_> = maps(b).iter().map(|map| basis.coordinates(map)).collect();
    let products = convolve_matrices(&inner, &maps(a))?;

    let len = a.len() + b.len() - 1;
    let width = a.len().min(chunk) + b.len().min(chunk) - 1;
    // Lines 14 to 17. The dual basis holds the coefficients of the inverse of B(T).
    let pieces = parallel::map(products.len(), cost, |i| {
        let values = field.quotient().split(products[i].entries());
        correlate(field, &values, basis.dual(), i * chunk, width.min(len - i * chunk))
    });
    let mut product = field.zeros(len);
    for (i, piece) in pieces.iter().enumerate() {
        field.add_assign(&mut product, i * chunk, piece.whole());
    }
    Ok(OrePoly::new(field, product))
}

/// Row i is the value at β_i of the polynomial with these coefficients from τ^`start` on.
pub(crate) fn values(
    field: &ExtensionField,
    basis: &[Packed],
    coefficients: &[Packed],
    start: usize,
) -> Matrix<FiniteField> {
    let values = correlate(field, coefficients, basis, start, basis.len());
    Matrix::from_rows(field.base(), &values, basis.len())
}

/// Σ_j `factors[j]`·`cycle[start + i + j]` for i < `count`, with the indices of the cycle modulo n.
pub(crate) fn correlate(
    field: &ExtensionField,
    factors: &[Packed],
    cycle: &[Packed],
    start: usize,
    count: usize,
) -> Vec<Packed> {
    let reversed: Vec<_> = factors.iter().rev().cloned().collect();
    let range = factors.len() - 1..factors.len() - 1 + count;
    let unrolled: Vec<_> =
        (0..range.end).map(|i| cycle[(start + i) % cycle.len()].clone()).collect();
    field.convolve(reversed.whole(), unrolled.whole(), range)
}
