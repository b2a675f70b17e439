//! Reference arithmetic that uses a ring's element operations and nothing else.

use ff_core::{Ring, Shape, Vector};

/// The product of two polynomials.
pub fn convolve<R: Ring>(ring: &R, a: &R::Vector, b: &R::Vector) -> R::Vector {
    let mut product = vec![ring.zero(); (a.len() + b.len()).saturating_sub(1)];
    let b: Vec<_> = b.whole().iter().collect();
    for (i, x) in a.whole().iter().enumerate() {
        for (sum, y) in product[i..].iter_mut().zip(&b) {
            *sum = ring.add(sum, &ring.mul(&x, y));
        }
    }
    ring.vector(product)
}

/// The product of two matrices that are stored row by row.
pub fn mul_matrices<R: Ring>(ring: &R, a: &R::Vector, b: &R::Vector, shape: Shape) -> R::Vector {
    let Shape { rows, inner, columns } = shape;
    ring.vector((0..rows * columns).map(|index| {
        let (i, j) = (index / columns, index % columns);
        let products = (0..inner).map(|k| ring.mul(&a.at(i * inner + k), &b.at(k * columns + j)));
        products.fold(ring.zero(), |sum, product| ring.add(&sum, &product))
    }))
}
