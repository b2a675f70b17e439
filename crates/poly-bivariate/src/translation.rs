//! The change of variable x ↦ x + a.

use ff_core::{Matrix, Poly, Ring, Scalar, parallel};

use crate::Polynomial;
use crate::dense::rows_of;

/// The length of the pieces that go through one matrix product.
const PIECE: usize = 128;

/// f(x + a) for each f, by halves, in O(M(n)·log n) operations for each.
pub fn translated(polys: &[Polynomial], a: &Scalar) -> Vec<Polynomial> {
    let longest = polys.iter().map(Poly::len).max().unwrap_or(0);
    if longest < 2 || polys[0].ring().is_zero(a) {
        return polys.to_vec();
    }
    let (base, len) = (polys[0].ring(), longest.min(PIECE));
    let linear = Poly::from_coefficients(base, [a.clone(), base.one()]);
    let powers = std::iter::successors(Some(Poly::one(base)), |power| Some(power * &linear));
    let powers = Vec::from_iter(powers.take(len).map(Poly::into_coefficients));
    let powers = Matrix::from_rows(base, &powers, len).linear_map();
    let strides = std::iter::successors(Some(linear.pow(len)), |power| {
        (2 * power.len() - 2 < longest).then(|| power * power)
    });
    let strides = Vec::from_iter(strides);
    parallel::map(polys.len(), 10.0 * base.polynomial_product_cost(longest, longest), |i| {
        let count = polys[i].len().div_ceil(len).max(1);
        let pieces = powers.apply(ff_core::Vector::whole(&polys[i].padded(count * len)), count);
        let mut parts = rows_of(&Matrix::new(base, count, len, pieces).expect("the sizes fit"));
        for stride in &strides {
            let join = |pair: &[Polynomial]| match pair {
                [low, high] => low + high * stride,
                _ => pair[0].clone(),
            };
            parts = parts.chunks(2).map(join).collect();
        }
        parts.swap_remove(0)
    })
}
