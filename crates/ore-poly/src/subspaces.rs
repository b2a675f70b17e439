//! Subspaces of a finite K over F_q: kernels, and the dimension of a span.

use ff_core::{Matrix, Packed, limits};
use modcomp::{ExtensionField, FrobeniusField};

use crate::{OrePoly, Result};

/// The dimension over F_q of the span of the entries, which is the weight of the vector in the rank
/// metric. It is an error if their matrix is past the limits.
///
/// ```
/// # use ore_poly::{ExtensionField, PrimeField, Ring, rank_weight};
/// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
/// assert_eq!(rank_weight(&k, &[k.one(), k.generator(), k.integer(3)])?, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rank_weight(field: &ExtensionField, vector: &[Packed]) -> Result<usize> {
    limits::check_array(field, &[vector.len()])?;
    Ok(Matrix::from_rows(field.base(), vector, field.degree()).rank())
}

impl OrePoly {
    /// A basis over F_q of the roots in K. As polynomials in z they are monic, their degrees ascend,
    /// and none has a term in the degree of another, so equal kernels have equal bases. It is an error
    /// if the [`matrix`](Self::matrix) is past the limits.
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField, Ring};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// assert_eq!(OrePoly::parse(&k, "tau - 1")?.kernel()?, [k.one()]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn kernel(&self) -> Result<Vec<Packed>> {
        Ok(self.field().quotient().split(self.matrix()?.transposed().kernel().entries()))
    }
}
