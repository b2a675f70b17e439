//! Products of matrices in which many columns are unit vectors, as in a product of fewer than r
//! companion matrices of size r. Such columns cost no product and no transform.

use ff_core::{Matrix, Ring};

/// The columns of a matrix, by kind.
struct Columns {
    /// Each unit column, with the row of its 1.
    units: Vec<(usize, usize)>,
    others: Vec<usize>,
}

impl Columns {
    fn of<R: Ring>(matrix: &Matrix<R>) -> Self {
        let (ring, mut units, mut others) = (matrix.ring(), Vec::new(), Vec::new());
        for column in 0..matrix.columns() {
            let mut used = (0..matrix.rows()).filter(|&row| !ring.is_zero(&matrix.at(row, column)));
            match (used.next(), used.next()) {
                (Some(row), None) if matrix.at(row, column) == ring.one() => {
                    units.push((column, row))
                }
                _ => others.push(column),
            }
        }
        Self { units, others }
    }
}

/// a·b.
pub(crate) fn mul<R: Ring>(a: &Matrix<R>, b: &Matrix<R>) -> Matrix<R> {
    let (ring, rows, [left, right]) = (a.ring(), a.rows(), [a, b].map(Columns::of));
    if left.units.is_empty() && right.units.is_empty() {
        return a * b;
    }
    let (width, b_others) = (right.others.len(), b.select(0..b.rows(), right.others.clone()));
    let dense = a.select(0..rows, left.others.clone()) * b_others.select(left.others, 0..width);
    let mut entries = dense.into_entries();
    for (column, row) in left.units {
        ring.add_assign(&mut entries, row * width, b_others.row(column));
    }
    let dense = Matrix::new(ring, rows, width, entries).expect("the length is the same");

    let mut product = Matrix::zeros(ring, rows, b.columns());
    for i in 0..rows {
        right.others.iter().enumerate().for_each(|(at, &j)| product.set(i, j, dense.at(i, at)));
        right.units.iter().for_each(|&(j, source)| product.set(i, j, a.at(i, source)));
    }
    product
}

#[cfg(test)]
mod tests {
    use ff_core::{Poly, PolyRing, Random};
    use ff_testkit::{pick_field, quickcheck};
    use modcomp::ExtensionField;

    use super::*;

    #[test]
    fn agrees_with_the_plain_product() {
        fn property(choice: u8, sizes: (u8, u8, u8), seed: u64) -> bool {
            let field = ExtensionField::of_degree(pick_field(choice), 2).unwrap();
            let (ring, mut random) = (PolyRing::new(&field, "T"), Random::new(seed));
            let [rows, inner, columns] =
                [sizes.0, sizes.1, sizes.2].map(|size| usize::from(size % 5));
            let [a, b] = [(rows, inner), (inner, columns)].map(|(rows, columns)| {
                let ones: Vec<_> = (0..columns).map(|_| random.below(2 * rows + 1)).collect();
                Matrix::from_fn(&ring, rows, columns, |i, j| match ones[j] {
                    row if row <= rows => ring.integer((row == i).into()),
                    _ => Poly::random(&field, random.below(3), &mut random),
                })
            });
            mul(&a, &b) == a * b
        }
        quickcheck(200, property as fn(_, _, _) -> _);
    }
}
