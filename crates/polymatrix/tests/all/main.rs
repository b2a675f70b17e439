//! Tests of the public interface.

mod bases;
mod charpolys;
mod products;
mod transformations;
mod twisted;

use ff_core::{FiniteRing, Matrix, Poly, PolyRing, Random};
use polymatrix::PolyMatrix;

/// A matrix whose entries have up to `len` terms, and uneven degrees.
fn random_matrix<R: FiniteRing>(
    ring: &R,
    [rows, columns, len]: [usize; 3],
    random: &mut Random,
) -> PolyMatrix<R> {
    Matrix::from_fn(&PolyRing::new(ring, "T"), rows, columns, |_, _| {
        Poly::random(ring, len.min(random.below(2 * len + 1)), random)
    })
}
