use std::cmp::Ordering;

use ff_core::{FiniteField, Matrix, Poly, Random, Ring, Vector};
use ff_testkit::{at_every_level, corner_vector, field, pick_field, quickcheck};

fn of_rank_at_most(
    field: &FiniteField,
    rows: usize,
    rank: usize,
    columns: usize,
    random: &mut Random,
) -> Matrix<FiniteField> {
    Matrix::random(field, rows, rank, random) * Matrix::random(field, rank, columns, random)
}

#[test]
fn echelon_kernel_and_solutions() {
    fn property(choice: u8, sizes: (u8, u8, u8), seed: u64) -> bool {
        let (field, mut random) = (pick_field(choice), Random::new(seed));
        let [rows, rank, columns] = [sizes.0, sizes.1, sizes.2].map(|size| usize::from(size % 24));
        let matrix = of_rank_at_most(&field, rows, rank, columns, &mut random);
        let (echelon, kernel) = (matrix.echelon(), matrix.kernel());
        let (basis, right) =
            (echelon.basis(), &matrix * Matrix::random(&field, columns, 2, &mut random));
        echelon.rank() <= rank
            && echelon.rank() == matrix.transposed().rank()
            && matrix.select(0..rows, echelon.pivots().to_vec()) * &basis == matrix
            && echelon
                .pivots()
                .iter()
                .enumerate()
                .all(|(i, &pivot)| basis.select([i], 0..pivot).is_zero())
            && kernel.rank() == columns - echelon.rank()
            && (&matrix * kernel.transposed()).is_zero()
            && &matrix * matrix.solve(&right).unwrap().unwrap() == right
    }
    quickcheck(150, property as fn(_, _, _) -> _);
}

#[test]
fn charpoly_matches_the_division_free_one_and_the_determinant() {
    fn property(choice: u8, size: u8, rank: u8, seed: u64) -> bool {
        let (field, mut random, size) =
            (pick_field(choice), Random::new(seed), usize::from(size % 20));
        let matrix = of_rank_at_most(&field, size, usize::from(rank % 40), size, &mut random);
        let (charpoly, point) = (matrix.charpoly().unwrap(), field.integer(3));
        let shifted = Matrix::identity(&field, size).scaled(&point) - &matrix;
        charpoly == matrix.charpoly_division_free().unwrap()
            && charpoly.evaluate(&point) == shifted.determinant().unwrap()
    }
    quickcheck(150, property as fn(_, _, _, _) -> _);
}

/// Bounds of the kernels on 16, 32 and 64 bits, and on pairs of words.
const WORD_ORDERS: [&str; 8] =
    ["3", "8191", "8209", "2^31 - 1", "2^31 + 11", "2^63 - 25", "9", "8191^2"];

#[test]
fn small_determinants_match_the_division_free_ones() {
    let mut random = Random::new(1);
    for field in WORD_ORDERS.map(field).iter().flat_map(at_every_level) {
        for (size, one_in) in (0..20).flat_map(|size| [1, 2, 4].map(|one_in| (size, one_in))) {
            let mut entries = corner_vector(&field, size * size, &mut random);
            for i in (0..size * size).filter(|_| random.below(one_in) > 0) {
                entries.set(i, field.zero());
            }
            let matrix = Matrix::new(&field, size, size, entries).unwrap();
            let expected = (-&matrix).charpoly_division_free().unwrap().coefficient(0);
            assert_eq!(matrix.determinant(), Ok(expected), "{size} over {field}");
        }
    }
}

#[test]
fn determinants_of_known_factors_across_the_crossovers() {
    let mut random = Random::new(2);
    for field in WORD_ORDERS.map(field).iter().flat_map(at_every_level) {
        for size in [32, 33, 34, 35, 60, 61, 88, 89, 110, 111, 180, 181, 200, 201] {
            let dense = Matrix::random(&field, size, size, &mut random);
            let triangle = |diagonal: i64| {
                Matrix::from_fn(&field, size, size, |i, j| match i.cmp(&j) {
                    Ordering::Less => dense.row(i).at(j),
                    Ordering::Equal => field.integer(diagonal),
                    Ordering::Greater => field.zero(),
                })
            };
            let product = triangle(1).transposed() * triangle(2);
            let rotated = product.select((1..size).chain([0]), 0..size);
            let expected = field.neg(&field.pow(&field.integer(-2), &size.into()));
            assert_eq!(rotated.determinant(), Ok(expected), "{size} over {field}");
            let repeated = product.select((1..size).chain([size / 2]), 0..size);
            assert_eq!(repeated.determinant(), Ok(field.zero()), "{size} over {field}");
        }
    }
}

#[test]
fn charpoly_of_large_matrices_with_repeated_factors() {
    let (field, mut random, size) = (field("499"), Random::new(1), 150);
    let change = Matrix::random(&field, size, size, &mut random);
    for distinct in [1, 5, 150] {
        let eigenvalue = |i| field.integer((i % distinct) as i64);
        let diagonal =
            Matrix::from_fn(
                &field,
                size,
                size,
                |i, j| if i == j { eigenvalue(i) } else { field.zero() },
            );
        let factors =
            (0..size).map(|i| Poly::generator(&field) - Poly::constant(&field, eigenvalue(i)));
        let matrix = &change * diagonal * change.inverse().unwrap();
        assert_eq!(matrix.charpoly().ok(), factors.reduce(|a, b| a * b));
    }
}

#[test]
fn misfits_are_errors() {
    let field = field("5");
    let (wide, zero) = (Matrix::zeros(&field, 2, 3), Matrix::zeros(&field, 2, 2));
    assert!(wide.determinant().is_err() && wide.charpoly().is_err() && zero.inverse().is_err());
    assert_eq!(zero.solve(&Matrix::identity(&field, 2)), Ok(None));
    assert!(Matrix::new(&field, 2, 2, field.zeros(3)).is_err());
}
