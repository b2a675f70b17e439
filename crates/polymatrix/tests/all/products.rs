use ff_core::{Error, FiniteRing, Matrix, Random};
use ff_testkit::{field, naive, pick_field, quickcheck};
use polymatrix::{convolve_matrices, mul, mul_by_evaluation};

use crate::random_matrix;

#[test]
fn every_product_agrees_with_the_naive_one() {
    fn property(choice: u8, sizes: (u8, u8, u8), lens: (u8, u8), seed: u64) -> bool {
        let (field, mut random) = (pick_field(choice), Random::new(seed));
        let [rows, inner, columns] = [sizes.0, sizes.1, sizes.2].map(|x| usize::from(x % 7));
        let a = random_matrix(&field, [rows, inner, usize::from(lens.0 % 9)], &mut random);
        let b = random_matrix(&field, [inner, columns, usize::from(lens.1 % 9)], &mut random);
        let shape = ff_core::Shape { rows, inner, columns };
        let expected = naive::mul_matrices(a.ring(), a.entries(), b.entries(), shape);
        let evaluated = mul_by_evaluation(&a, &b).unwrap();
        *mul(&a, &b).unwrap().entries() == expected
            && evaluated.map_or(field.order() < 16u8.into(), |c| *c.entries() == expected)
    }
    quickcheck(150, property as fn(_, _, _, _) -> _);
}

#[test]
fn large_matrices_agree_with_the_transform() {
    let mut random = Random::new(1);
    for (q, size, len) in [("499", 40, 12), ("2", 40, 5), ("3", 24, 40), ("25", 20, 8)] {
        let [a, b] = [(); 2].map(|()| random_matrix(&field(q), [size, size, len], &mut random));
        assert!(mul(&a, &b).unwrap() == &a * &b, "q = {q}");
    }
}

#[test]
fn mismatched_operands_are_errors() {
    let [a, b] = ["3", "5"].map(|q| random_matrix(&field(q), [2, 3, 2], &mut Random::new(1)));
    assert_eq!(mul(&a, &b.transposed()), Err(Error::DifferentFields));
    assert!(matches!(mul(&a, &a), Err(Error::Dimensions(_))));
    let uneven = [2, 3].map(|size| Matrix::identity(&field("3"), size));
    assert!(convolve_matrices(&uneven, &uneven).is_err());
}
