//! Polynomial functions of polynomial matrices, by evaluation and interpolation.

use std::collections::HashSet;

use ff_core::interpolation::ProductTree;
use ff_core::{
    BigUint, Error, Field, FiniteField, FiniteRing, Matrix, Poly, Random, Result, Ring, Vector,
    limits,
};
use ff_runtime::parallel;
use modcomp::{ExtensionField, FrobeniusField};

use crate::enlargement::Enlargement;
use crate::{BasePoints, CoefficientTable, PolyMatrix};

/// The matrices that an elimination at one point holds at least.
const COPIES_AT_A_POINT: usize = 4;

/// The bits of the values that are held at once, unless those are at fewer points than this.
const SAMPLE_BITS: usize = 1 << 31;
const SAMPLE_POINTS: usize = 64;

/// The number of coefficients, and of points, from which a product tree evaluates faster than a
/// Vandermonde matrix.
const TREE_EVALUATION_LEN: usize = 512;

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
    let tables: Vec<_> = matrices.iter().map(|matrix| CoefficientTable::of(matrix)).collect();
    match BasePoints::new(field, degree) {
        Some(points) => {
            points.recover(&sample(field, (&tables, &|block| block), task, points.points())?)
        }
        None => interpolate(field, &tables, task, degree, 1)?.iter().map(to_base).collect(),
    }
}

/// Matrices over S\[T\], and the map that takes a block of their coefficients to the field of the
/// points. Lifted whole, they could take many times the memory.
type Lifted<'a, S, F> = (&'a [CoefficientTable<S>], &'a dyn Fn(Matrix<S>) -> Matrix<F>);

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
    tables: &[CoefficientTable<F>],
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
        return at_orbits(field, (tables, &|block| block), task, (count, stride), &field.order());
    }
    let order = limits::check("the number of points", field.order(), 4 * limits::MAX_DEGREE)?;
    let enlargement = Enlargement::new(field, order, enough)?;
    let large = &enlargement.large;
    let lift = |block: Matrix<F>| block.map(large, |c| enlargement.up(&c));
    let descend = |result: Poly<FiniteField>| {
        let coefficients = result.coefficients().whole().iter().map(|c| enlargement.down(&c));
        let coefficients: Option<Vec<_>> = coefficients.collect();
        Ok(Poly::from_coefficients(field, coefficients.ok_or(Error::DifferentFields)?))
    };
    let results = at_orbits(large, (tables, &lift), task, (count, stride), &field.order())?;
    results.into_iter().map(descend).collect()
}

/// Interpolates from `count` points. The matrices are over the subfield of order `fixed`, so of the
/// points that are conjugate over it only one is computed.
fn at_orbits<S: Ring, F: FiniteRing + Field>(
    field: &F,
    matrices: Lifted<'_, S, F>,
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
fn sample<S: Ring, F: FiniteRing + Field>(
    field: &F,
    (tables, lift): Lifted<'_, S, F>,
    task: &impl Specialization,
    points: &[F::Elem],
) -> Result<Vec<F::Vector>> {
    let entries: usize = tables.iter().map(|table| table.coefficients.columns()).sum();
    let most =
        (SAMPLE_BITS / entries.max(1).saturating_mul(field.element_bits())).max(SAMPLE_POINTS);
    if points.len() > most {
        let parts = points.chunks(most).map(|points| sample(field, (tables, lift), task, points));
        return Ok(parts.collect::<Result<Vec<_>>>()?.concat());
    }
    limits::check_array(field, &[points.len(), entries])?;
    limits::check_memory(field, &[points.len() + COPIES_AT_A_POINT, entries])?;
    let values: Vec<_> = tables.iter().map(|table| evaluate(field, table, lift, points)).collect();
    let cost = (entries * field.element_bits()) as f64;
    Ok(parallel::map(points.len(), cost, |i| {
        let at_point = tables.iter().zip(&values).map(|(table, values)| {
            Matrix::new(field, table.rows, table.columns, values.row(i).to_vector())
                .expect("there is a value for each entry")
        });
        task.values(&at_point.collect::<Vec<_>>())
    }))
}

/// Row i holds the values of all entries at point i.
fn evaluate<S: Ring, F: Field>(
    field: &F,
    CoefficientTable { coefficients, .. }: &CoefficientTable<S>,
    lift: &dyn Fn(Matrix<S>) -> Matrix<F>,
    points: &[F::Elem],
) -> Matrix<F> {
    let (len, entries) = (coefficients.rows(), coefficients.columns());
    let at_points: Box<dyn Fn(Matrix<F>) -> Matrix<F>> =
        if len.min(points.len()) < TREE_EVALUATION_LEN {
            let powers = vandermonde(field, points, len);
            Box::new(move |block| &powers * block)
        } else {
            let tree = ProductTree::of_points(field, &field.vector(points.iter().cloned()));
            Box::new(move |block| {
                let block = block.transposed();
                let values = |i| tree.evaluate(&Poly::new(field, block.row(i).to_vector()));
                let values: Vec<_> = (0..block.rows()).map(values).collect();
                Matrix::from_rows(field, &values, points.len()).transposed()
            })
        };
    let width = evaluation_block(len.max(points.len()) * field.element_bits());
    let mut values = Matrix::zeros(field, points.len(), entries);
    for start in (0..entries).step_by(width) {
        let block = coefficients.select(0..len, start..entries.min(start + width));
        values.write(0, start, &at_points(lift(block)));
    }
    values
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

/// The entries that are evaluated together, if each takes this many bits: about 16 MiB.
fn evaluation_block(bits: usize) -> usize {
    ((1 << 27) / bits.max(1)).max(64)
}
