//! The characteristic polynomial of an r × r matrix M over K\[ε\]/(ε^k), with at most O(r³k²) products in K.
//!
//! If v, v·M, …, v·M^(r−1) are independent modulo ε they are a basis, and the coordinates of v·M^r
//! in it are the coefficients.

use drinfeld::ExtensionField;
use ff_core::{FiniteRing, Matrix, Packed, Poly, Random, Ring, Vector};
use polymatrix::PolyMatrix;

use super::toom::SeriesMap;

/// The coefficients below the leading one, or `None` if a random vector is not cyclic modulo ε.
pub(super) fn charpoly(
    matrix: &PolyMatrix<ExtensionField>,
    precision: usize,
    random: &mut Random,
) -> Option<Vec<Poly<ExtensionField>>> {
    let (k, r, step) = (matrix.ring().base(), matrix.rows(), SeriesMap::new(matrix, precision));
    let mut iterates = vec![k.random_vector(r, random)];
    k.resize(&mut iterates[0], precision * r);
    for i in 0..r {
        iterates.push(step.apply(&iterates[i]));
    }
    drop(step);

    // Solves x·(iterates) = v·M^r one power of ε after another.
    let inverse = Matrix::from_rows(k, &iterates[..r], r).inverse().ok()?.linear_map();
    let known = (precision - 1) * r;
    let stacked = |row: usize, j: usize| iterates[row % r][known - row / r * r + j].clone();
    let carry = Matrix::from_fn(k, known, r, stacked).linear_map();
    let mut solution: Vec<Packed> = k.zeros(known);
    for (power, target) in iterates[r].chunks(r).enumerate() {
        let mut residual = target.to_vec();
        k.sub_assign(
            &mut residual,
            0,
            carry.apply(solution.slice(power * r..power * r + known), 1).whole(),
        );
        solution.extend(inverse.apply(residual.whole(), 1));
    }
    let coefficient = |i| solution[known + i..].iter().step_by(r).map(|c| k.neg(c)).collect();
    Some((0..r).map(|i| Poly::new(k, coefficient(i))).collect())
}
