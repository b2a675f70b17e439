use ff_core::{FiniteField, Matrix, Poly, Random, Ring};
use ff_testkit::{field, pick_field, quickcheck};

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
