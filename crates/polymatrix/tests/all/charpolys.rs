use ff_core::{Field, FiniteRing, Matrix, Poly, PolyRing, Random, Ring};
use ff_testkit::{field, pick_field, quickcheck};
use modcomp::{ExtensionField, FrobeniusField};
use polymatrix::{charpoly, charpoly_in_power, charpoly_over_base, determinant};

use crate::random_matrix;

fn agrees<F: FiniteRing + Field>(field: &F, size: usize, len: usize, random: &mut Random) -> bool {
    let matrix = random_matrix(field, [size, size, len], random);
    let expected = matrix.charpoly_division_free().unwrap();
    charpoly(&matrix).unwrap() == expected
        && determinant(&-&matrix).unwrap() == expected.coefficient(0)
}

#[test]
fn points_agree_with_the_division_free_method() {
    fn property(choice: u8, n: u8, size: u8, len: u8, seed: u64) -> bool {
        let (base, mut random) = (pick_field(choice), Random::new(seed));
        let [n, size, len] = [1 + n % 3, size % 7, len % 7].map(usize::from);
        agrees(&base, size, len, &mut random)
            && agrees(&ExtensionField::of_degree(base, n).unwrap(), size, len, &mut random)
    }
    quickcheck(60, property as fn(_, _, _, _, _) -> _);
    for q in ["2", "65537"] {
        assert!(agrees(&field(q), 4, 600, &mut Random::new(1)));
    }
}

/// A matrix over F_q\[T\], conjugated by a constant one over K.
#[test]
fn a_polynomial_over_the_base_is_recovered() {
    fn property(choice: u8, n: u8, size: u8, len: u8, seed: u64) -> bool {
        let (base, mut random) = (pick_field(choice), Random::new(seed));
        let [n, size, len] = [1 + n % 6, size % 6, len % 9].map(usize::from);
        let k = ExtensionField::of_degree(&base, n).unwrap();
        let (plain, polys) =
            (random_matrix(&base, [size, size, len], &mut random), PolyRing::new(&k, "T"));
        let mut changes = std::iter::repeat_with(|| Matrix::random(&k, size, size, &mut random));
        let change = changes.find_map(|change| Some([change.inverse().ok()?, change])).unwrap();
        let [left, right] = change.map(|change| change.map(&polys, |c| polys.constant(c)));
        let matrix = left * plain.map(&polys, |entry| entry.map(&k, |c| k.embed(c))) * right;
        charpoly_over_base(&matrix, size * len).unwrap()
            == *plain.charpoly_division_free().unwrap().coefficients()
    }
    quickcheck(100, property as fn(_, _, _, _, _) -> _);
}

#[test]
fn a_polynomial_in_a_power_takes_fewer_points() {
    let mut random = Random::new(1);
    for (q, size, power) in [("2", 5, 6), ("7", 4, 3), ("9", 6, 4), ("499", 5, 83), ("5", 2, 4)] {
        let (field, matrix) = (field(q), random_matrix(&field(q), [size, size, 4], &mut random));
        let spread = |entry: Poly<_>| {
            let term = |i| Poly::monomial(&field, entry.coefficient(i), i * power);
            (0..entry.len()).fold(matrix.ring().zero(), |sum, i| sum + term(i))
        };
        let found = charpoly_in_power(&matrix.map(matrix.ring(), spread), power).unwrap();
        assert_eq!(found, matrix.charpoly_division_free().unwrap());
    }
}
