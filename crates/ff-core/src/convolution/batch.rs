//! Matrix products whose entries are polynomials: each is transformed once.

use super::{Plan, Spectrum, Workload, sum};
use crate::tuning::BATCH_BYTES;
use crate::{FiniteField, Packed, Shape, parallel};

pub(crate) fn mul_polynomial_matrices(
    field: &FiniteField,
    a: &[&Packed],
    b: &[&Packed],
    shape: Shape,
) -> Vec<Packed> {
    let longest = |entries: &[&Packed]| entries.iter().map(|entry| entry.len).max().unwrap_or(0);
    let results = shape.rows * shape.columns;
    let operands = (a.len() + b.len()) as f64 / results.max(1) as f64;
    let work =
        Workload { lens: (longest(a), longest(b)), terms: shape.inner, wrap: None, operands };
    if work.product_len() == 0 {
        return vec![Packed::zeros(field.width(), 0); results];
    }
    let plan = field.arithmetic().plan(&work);
    let right = field.transform_all(&plan, b);
    let rows: Vec<_> = a.chunks(shape.inner).collect();
    let rows_at_once = 4 * BATCH_BYTES / (plan.bytes * shape.inner).max(1);
    parallel::map_runs(&rows, rows_at_once, plan.cost * shape.columns as f64, |rows| {
        let left = field.transform_all(&plan, &rows.concat());
        let shape = Shape { rows: rows.len(), ..shape };
        products_of_spectra(field, &plan, (&left, &right), shape, work.product_len())
    })
}

/// The first `len` coefficients of each entry of a product of transformed matrices.
pub(crate) fn products_of_spectra(
    field: &FiniteField,
    plan: &Plan,
    (a, b): (&[Spectrum], &[Spectrum]),
    shape: Shape,
    len: usize,
) -> Vec<Packed> {
    let entries = 0..shape.rows * shape.columns;
    let sums: Vec<_> =
        entries.map(|i| sum(shape.factors(i).map(|(i, j)| (&a[i], &b[j])))).collect();
    parallel::map_runs(&sums, BATCH_BYTES / plan.bytes.max(1), plan.cost, |sums| {
        field.arithmetic().sums(plan, sums, 0..len)
    })
}
