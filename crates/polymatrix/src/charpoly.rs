//! Determinants and characteristic polynomials of polynomial matrices over finite fields.
//!
//! All come from constant matrices at enough points, in an extension if the field is too small, with
//! O(s³) operations for each point at size s. The smallest sizes use Berkowitz's division-free
//! method on the polynomials themselves.

use ff_core::{
    Error, Field, FiniteField, FiniteRing, Matrix, Poly, PolyRing, Result, Ring, Vector,
};
use modcomp::ExtensionField;

use crate::specialization::{interpolate, to_base};
use crate::{PolyMatrix, Specialization, interpolate_over_base, tuning};

struct Determinant;

impl Specialization for Determinant {
    fn values<F: FiniteRing + Field>(&self, matrices: &[Matrix<F>]) -> F::Vector {
        matrices[0].ring().vector([matrices[0].determinant().expect("the matrix is square")])
    }
}

struct Charpoly;

impl Specialization for Charpoly {
    fn values<F: FiniteRing + Field>(&self, matrices: &[Matrix<F>]) -> F::Vector {
        matrices[0].charpoly().expect("the matrix is square").into_coefficients()
    }
}

/// A bound on the degrees of all minors.
fn degree_bound<R: Ring>(matrix: &PolyMatrix<R>) -> Result<usize> {
    let (size, entries) = (matrix.size()?, matrix.entries());
    let along = |[line, step]: [usize; 2]| {
        let degree =
            |i: usize| (0..size).filter_map(|j| entries[i * line + j * step].degree()).max();
        (0..size).filter_map(degree).sum::<usize>()
    };
    Ok(along([size, 1]).min(along([1, size])))
}

/// The determinant. It is an error if the matrix is not square, or is past the limits.
pub fn determinant<F: FiniteRing + Field>(matrix: &PolyMatrix<F>) -> Result<Poly<F>> {
    determinant_in_power(matrix, 1)
}

/// What [`charpoly_in_power`] is to [`charpoly`], for the [`determinant`].
pub fn determinant_in_power<F: FiniteRing + Field>(
    matrix: &PolyMatrix<F>,
    power: usize,
) -> Result<Poly<F>> {
    let (ring, size) = (matrix.ring(), matrix.size()?);
    if size <= tuning::DIVISION_FREE_SIZE {
        let constant = charpoly_in_power(matrix, power)?.coefficient(0);
        return Ok(if size % 2 == 1 { -constant } else { constant });
    }
    let degree = degree_bound(matrix)?.checked_div(power).ok_or(Error::DivisionByZero)?;
    let mut results = interpolate(ring.base(), &[matrix], &Determinant, degree, power)?;
    Ok(ring.poly(results.swap_remove(0).into_coefficients()))
}

/// The characteristic polynomial det(X − M). It is an error if the matrix is not square, or is past
/// the limits.
pub fn charpoly<F: FiniteRing + Field>(matrix: &PolyMatrix<F>) -> Result<Poly<PolyRing<F>>> {
    charpoly_in_power(matrix, 1)
}

/// The characteristic polynomial of a matrix for which it is known to be one in T^`power`, with T in
/// the place of that power. It takes `power` times fewer points (Caruso and Leudière 2024,
/// Lemma 1.15). It is an error if the matrix is not square or is past the limits, or `power` is 0.
pub fn charpoly_in_power<F: FiniteRing + Field>(
    matrix: &PolyMatrix<F>,
    power: usize,
) -> Result<Poly<PolyRing<F>>> {
    let (ring, field) = (matrix.ring(), matrix.ring().base());
    let degree = degree_bound(matrix)?.checked_div(power).ok_or(Error::DivisionByZero)?;
    let coefficients: Vec<_> = if matrix.size()? <= tuning::DIVISION_FREE_SIZE {
        let gather = |c: &Poly<F>| field.vector(c.coefficients().whole().iter().step_by(power));
        matrix.charpoly_division_free()?.coefficients().iter().map(gather).collect()
    } else {
        let results = interpolate(field, &[matrix], &Charpoly, degree, power)?;
        results.into_iter().map(Poly::into_coefficients).collect()
    };
    let coefficients = coefficients.into_iter().map(|c| ring.poly(c));
    Ok(Poly::from_coefficients(ring, coefficients).with_variable("X"))
}

/// The coefficients, from the constant term up, of a characteristic polynomial over K\[T\] that are
/// known to lie in F_q\[T\] and to have at most this degree (Caruso and Leudière 2024, Lemma 1.14).
/// It is an error if the matrix is not square, or is past the limits.
pub fn charpoly_over_base(
    matrix: &PolyMatrix<ExtensionField>,
    degree: usize,
) -> Result<Vec<Poly<FiniteField>>> {
    let (field, degree) = (matrix.ring().base(), degree.min(degree_bound(matrix)?));
    if tuning::base_points_pay(degree / field.degree() + 1, matrix.size()?) {
        interpolate_over_base(field, &[matrix], &Charpoly, degree)
    } else {
        charpoly(matrix)?.coefficients().iter().map(to_base).collect()
    }
}
