use ff_core::{FiniteRing, Matrix, Poly, Random, Ring};
use ff_testkit::{field, quickcheck};
use modcomp::{ExtensionField, FrobeniusField};
use ore_poly::OrePoly;

use crate::{extension, sample};

fn values_agree(a: &OrePoly, points: &[ff_core::Packed]) -> bool {
    let k = a.field();
    let value = |x| {
        let terms = a.coefficients().iter().enumerate();
        terms.fold(k.zero(), |sum, (i, c)| k.add(&sum, &k.mul(c, &k.frobenius(x, i))))
    };
    let expected: Vec<_> = points.iter().map(value).collect();
    let rows = |elements| Matrix::from_rows(k.base(), elements, k.degree());
    a.evaluate_all(points) == expected
        && points.iter().zip(&expected).take(2).all(|(x, y)| a.evaluate(x).unwrap() == *y)
        && rows(points) * a.matrix().unwrap() == rows(&expected)
}

#[test]
fn every_evaluation_agrees() {
    fn property(choice: u8, n: u8, len: u8, count: u8, seed: u64) -> bool {
        let (k, mut random) = (extension(choice, 1 + n % 7), Random::new(seed));
        let points = k.random_vector(usize::from(count % 9), &mut random);
        values_agree(&sample(&k, len % 20, &mut random), &points)
    }
    quickcheck(80, property as fn(_, _, _, _, _) -> _);
    let (k, mut random) = (ExtensionField::of_degree(field("3"), 40).unwrap(), Random::new(1));
    for (degree, count) in [(10, 5), (30, 2), (30, 12), (100, 9), (25, 50)] {
        let points = k.random_vector(count, &mut random);
        assert!(values_agree(&OrePoly::random(&k, degree, &mut random), &points));
    }
}

fn central(k: &ExtensionField, poly: &Poly<ff_core::FiniteField>) -> OrePoly {
    OrePoly::central(k, poly).unwrap()
}

#[test]
fn the_reduced_charpoly_vanishes_and_ends_in_the_norm() {
    fn property(choice: u8, n: u8, len: u8, seed: u64) -> bool {
        let (k, mut random) = (extension(choice, 1 + n % 6), Random::new(seed));
        let a = sample(&k, len % 7, &mut random);
        let chi = a.reduced_charpoly().unwrap();
        let value =
            chi.coefficients().iter().rev().fold(OrePoly::zero(&k), |x, c| x * &a + central(&k, c));
        value.is_zero()
            && a.reduced_trace() == -chi.coefficient(k.degree() - 1)
            && central(&k, &a.reduced_trace()).is_central()
            && chi.degree() == Some(k.degree())
            && a.reduced_norm().unwrap()
                == chi.coefficient(0).monic().scaled(&k.norm(&a.leading_coefficient()))
    }
    quickcheck(80, property as fn(_, _, _, _) -> _);
}

/// The factors are on one side of the crossover, and the product on the other.
#[test]
fn the_reduced_norm_is_multiplicative() {
    let mut random = Random::new(1);
    for (q, n) in [("2", 26), ("3", 26), ("9", 25), ("499", 28)] {
        let k = ExtensionField::of_degree(field(q), n).unwrap();
        let [a, b, c] = [0, 2, 3].map(|degree| OrePoly::random(&k, degree, &mut random));
        let norm = |x: &OrePoly| x.reduced_norm().unwrap();
        assert_eq!(norm(&(&a * &b * &c)), norm(&a) * norm(&b) * norm(&c));
        assert!(central(&k, &norm(&c)).right_div_rem(&c).unwrap().1.is_zero());
    }
}

#[test]
fn a_reduced_charpoly_that_would_not_fit_in_memory_is_refused() {
    let k = ore_poly::ExtensionField::parse(ff_testkit::field("2"), "z^9689 + z^84 + 1").unwrap();
    let error = OrePoly::parse(&k, "z + tau").unwrap().reduced_charpoly().unwrap_err();
    assert!(error.to_string().contains("limit"), "{error}");
}

#[test]
fn matrices_of_terms_agree_on_both_sides_of_their_crossover() {
    let mut random = Random::new(2);
    for (q, n) in [("499", 93), ("499", 94), ("2^127 - 1", 23), ("2^127 - 1", 24), ("25", 47)] {
        let k = modcomp::ExtensionField::of_degree(ff_testkit::field(q), n).unwrap();
        let mut coefficients = k.random_vector(5, &mut random);
        coefficients[2] = k.zero();
        let points = k.random_vector(3, &mut random);
        assert!(values_agree(&OrePoly::new(&k, coefficients), &points), "{n} over {q}");
    }
}
