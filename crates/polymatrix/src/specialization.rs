//! Polynomial functions of polynomial matrices, by evaluation and interpolation.

use std::collections::HashSet;

use ff_core::interpolation::ProductTree;
use ff_core::{
    BigUint, Error, Field, FiniteField, FiniteRing, Matrix, Poly, PolyRing, Random, Result, Ring,
    Vector, limits, parallel,
};
use modcomp::{ExtensionField, FrobeniusField};

use crate::enlargement::Enlargement;
use crate::product::{coefficient_table, longest};
use crate::{BasePoints, PolyMatrix, tuning};

/// A computation on matrices that commutes with putting a value for T and with extending the
/// field, as the determinant does.
pub trait Specialization: Sync {
    /// The results for these constant matrices. Their number must not depend on the entries.
    fn values<F: FiniteRing + Field>(&self, matrices: &[Matrix<F>]) -> F::Vector;
}

/// The results of `task` on matrices over K\[T\], given that they lie in F_q\[T\] and have at most
/// this degree. It is an error if the fields differ or the work is past the limits.
///
/// It takes about `degree`/n + 1 [`BasePoints`], or points of an extension if K is too small.
pub fn interpolate_over_base(
    field: &ExtensionField,
    matrices: &[&PolyMatrix<ExtensionField>],
    task: &impl Specialization,
    degree: usize,
) -> Result<Vec<Poly<FiniteField>>> {
    if matrices.iter().any(|matrix| matrix.ring().base() != field) {
        return Err(Error::DifferentFields);
    }
    limits::check("the degree", degree, limits::MAX_DEGREE)?;
    match BasePoints::new(field, degree) {
        Some(points) => points.recover(&sample(field, matrices, task, points.points())?),
        None => interpolate(field, matrices, task, degree, 1)?.iter().map(to_base).collect(),
    }
}

/// A polynomial over K as one over F_q.
pub(crate) fn to_base(poly: &Poly<ExtensionField>) -> Result<Poly<FiniteField>> {
    let field = poly.ring();
    let coefficients: Option<Vec<_>> =
        poly.coefficients().iter().map(|c| field.to_base(c)).collect();
    let coefficients = coefficients.ok_or(Error::DifferentFields)?;
    Ok(Poly::from_coefficients(field.base(), coefficients).with_variable("T"))
}

/// The results of `task`, which are polynomials of at most this degree in T^`stride`, with T in
/// the place of that power.
pub(crate) fn interpolate<F: FiniteRing + Field>(
    field: &F,
    matrices: &[&PolyMatrix<F>],
    task: &impl Specialization,
    degree: usize,
    stride: usize,
) -> Result<Vec<Poly<F>>> {
    let count = limits::check("the degree", degree, limits::MAX_DEGREE)? + 1;
    let stride = if degree == 0 { 1 } else { stride };
    let enough = |order: &BigUint| {
        let units = order - 1u8;
        let roots_of_one =
            (1..=stride).rev().find(|&d| stride % d == 0 && (&units % d).bits() == 0);
        units / roots_of_one.unwrap_or(1) + 1u8 >= count.into()
    };
    if enough(&field.order()) {
        return at_orbits(field, matrices, task, (count, stride), &field.order());
    }
    let order = limits::check("the number of points", field.order(), 4 * limits::MAX_DEGREE)?;
    let enlargement = Enlargement::new(field, order, enough)?;
    let (large, polys) = (&enlargement.large, PolyRing::new(&enlargement.large, "T"));
    let lift = |entry: Poly<F>| entry.map(large, |c| enlargement.up(&c));
    let lifted: Vec<_> = matrices.iter().map(|matrix| matrix.map(&polys, lift)).collect();
    let lifted: Vec<_> = lifted.iter().collect();
    let descend = |result: Poly<FiniteField>| {
        let coefficients = result.coefficients().whole().iter().map(|c| enlargement.down(&c));
        let coefficients: Option<Vec<_>> = coefficients.collect();
        Ok(Poly::from_coefficients(field, coefficients.ok_or(Error::DifferentFields)?))
    };
    let results = at_orbits(large, &lifted, task, (count, stride), &field.order())?;
    results.into_iter().map(descend).collect()
}

/// Interpolates from `count` points. The matrices are over the subfield of order `fixed`, so of the
/// points that are conjugate over it only one is computed.
fn at_orbits<F: FiniteRing + Field>(
    field: &F,
    matrices: &[&PolyMatrix<F>],
    task: &impl Specialization,
    (count, stride): (usize, usize),
    fixed: &BigUint,
) -> Result<Vec<Poly<F>>> {
    let is_proper = *fixed != field.order();
    let (mut points, mut orbit_lens, mut nodes) = (Vec::new(), Vec::new(), Vec::new());
    let (mut seen, mut random) = (HashSet::new(), Random::new(0));
    while nodes.len() < count {
        let (point, start) = (field.random(&mut random), nodes.len());
        let mut node = Some(field.pow(&point, &stride.into()));
        while let Some(new) = node.filter(|node| nodes.len() < count && seen.insert(node.clone())) {
            node = is_proper.then(|| field.pow(&new, fixed));
            nodes.push(new);
        }
        if nodes.len() > start {
            points.push(point);
            orbit_lens.push(nodes.len() - start);
        }
    }
    let mut values = Vec::with_capacity(count);
    for (mut value, len) in sample(field, matrices, task, &points)?.into_iter().zip(orbit_lens) {
        for _ in 1..len {
            let conjugate = field.vector(value.whole().iter().map(|x| field.pow(&x, fixed)));
            values.push(std::mem::replace(&mut value, conjugate));
        }
        values.push(value);
    }
    let tree = ProductTree::of_points(field, &field.vector(nodes));
    let values = Matrix::from_rows(field, &values, values[0].len()).transposed();
    (0..values.rows()).map(|j| tree.interpolate(&values.row(j).to_vector())).collect()
}

/// The results of `task` at each point.
fn sample<F: FiniteRing + Field>(
    field: &F,
    matrices: &[&PolyMatrix<F>],
    task: &impl Specialization,
    points: &[F::Elem],
) -> Result<Vec<F::Vector>> {
    let entries: usize = matrices.iter().map(|matrix| matrix.entries().len()).sum();
    limits::check_array(field, &[points.len(), entries])?;
    let values: Vec<_> = matrices.iter().map(|matrix| evaluate(matrix, points)).collect();
    let cost = (entries * field.element_bits()) as f64;
    Ok(parallel::map(points.len(), cost, |i| {
        let at_point = matrices.iter().zip(&values).map(|(matrix, values)| {
            Matrix::new(field, matrix.rows(), matrix.columns(), values.row(i).to_vector())
                .expect("there is a value for each entry")
        });
        task.values(&at_point.collect::<Vec<_>>())
    }))
}

/// Row i holds the values of all entries at point i.
fn evaluate<F: Field>(matrix: &PolyMatrix<F>, points: &[F::Elem]) -> Matrix<F> {
    let (field, len) = (matrix.ring().base(), longest(matrix));
    if len.min(points.len()) < tuning::TREE_EVALUATION_LEN {
        return vandermonde(field, points, len) * coefficient_table(matrix, len);
    }
    let tree = ProductTree::of_points(field, &field.vector(points.iter().cloned()));
    let values: Vec<_> = matrix.entries().iter().map(|entry| tree.evaluate(entry)).collect();
    Matrix::from_rows(field, &values, points.len()).transposed()
}

/// Row i holds the first `len` powers of point i.
pub(crate) fn vandermonde<R: Ring>(ring: &R, points: &[R::Elem], len: usize) -> Matrix<R> {
    let row = |point: &R::Elem| {
        let (mut powers, mut step) = (ring.vector([ring.one()]), point.clone());
        while powers.len() < len {
            let known = powers.len();
            let higher = ring.scaled(&step, powers.whole().clip(0..len - known));
            ring.resize(&mut powers, known + higher.len());
            powers.write(known, higher.whole());
            step = ring.mul(&step, &step);
        }
        powers
    };
    Matrix::from_rows(ring, &points.iter().map(row).collect::<Vec<_>>(), len)
}

/// `count` distinct elements, if the field has that many.
pub(crate) fn distinct_points<F: FiniteRing>(field: &F, count: usize) -> Option<Vec<F::Elem>> {
    let (mut seen, mut random) = (HashSet::new(), Random::new(0));
    let candidates = std::iter::repeat_with(|| field.random(&mut random));
    (field.order() >= count.into())
        .then(|| candidates.filter(|point| seen.insert(point.clone())).take(count).collect())
}
