use ff_core::{FiniteField, Matrix, Random};
use ff_testkit::{pick_field, quickcheck};
use polymatrix::{
    PolyMatrix, determinant, invariant_factors, popov_form, row_echelon_form, smith_form,
};

use crate::random_matrix;

/// A matrix of any rank, whose invariant factors are seldom all 1.
fn sample(choice: u8, sizes: (u8, u8, u8), seed: u64) -> PolyMatrix<FiniteField> {
    let (field, random) = (pick_field(choice), &mut Random::new(seed));
    let [rows, inner, columns] = [sizes.0, sizes.1, sizes.2].map(|size| usize::from(size % 6));
    random_matrix(&field, [rows, inner, 3], random)
        * random_matrix(&field, [inner, columns, 2], random)
}

#[test]
fn echelon_forms_are_reduced_and_have_the_same_rows() {
    fn property(choice: u8, sizes: (u8, u8, u8), seed: u64) {
        let matrix = sample(choice, sizes, seed);
        let form = row_echelon_form(&matrix, matrix.columns());
        assert_eq!(popov_form(&form), popov_form(&matrix));
        let first = |i| (0..form.columns()).find(|&j| !form.at(i, j).is_zero());
        let pivots = Vec::from_iter((0..form.rows()).map_while(first));
        assert!(pivots.len() == popov_form(&matrix).rows() && pivots.is_sorted_by(|a, b| a < b));
        for (i, &j) in pivots.iter().enumerate() {
            assert!(
                form.at(i, j).is_monic()
                    && (0..i).all(|k| form.at(k, j).len() < form.at(i, j).len())
            );
        }
    }
    quickcheck(150, property as fn(_, _, _));
}

#[test]
fn smith_forms_have_the_invariant_factors_and_invertible_transformations() {
    fn property(choice: u8, sizes: (u8, u8, u8), seed: u64) {
        let matrix = sample(choice, sizes, seed);
        let [form, left, right] = smith_form(&matrix);
        let mut diagonal = Matrix::zeros(matrix.ring(), matrix.rows(), matrix.columns());
        for (i, factor) in invariant_factors(&matrix).unwrap().into_iter().enumerate() {
            diagonal.set(i, i, factor);
        }
        assert_eq!([&form, &(&left * &matrix * &right)], [&diagonal; 2]);
        assert_eq!([left, right].map(|change| determinant(&change).unwrap().len()), [1, 1]);
    }
    quickcheck(150, property as fn(_, _, _));
}
