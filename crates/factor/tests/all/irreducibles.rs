use std::collections::HashMap;

use factor::{Poly, Random, default_modulus, factor, is_irreducible, random_irreducible};
use ff_core::Ring;
use ff_testkit::field;

#[test]
fn the_test_agrees_with_trial_division() {
    let field = field("2");
    let poly =
        |bits: i64| Poly::from_coefficients(&field, (0..10).map(|i| field.integer(bits >> i)));
    for bits in 0..1024 {
        let divides = |divisor| poly(bits).rem(&poly(divisor)).unwrap().is_zero();
        assert_eq!(is_irreducible(&poly(bits)), bits > 1 && !(2..bits.min(64)).any(divides));
    }
}

#[test]
fn constructed_moduli_are_irreducible() {
    let cases = [("499", 457), ("499", 460), ("499", 512), ("2", 2100), ("2^127 - 1", 37)];
    for (q, degree) in cases.into_iter().chain([("(2^61 - 1)^2", 64), ("(2^61 - 1)^2", 35)]) {
        let modulus = default_modulus(&field(q), degree).unwrap();
        assert!(modulus.degree() == Some(degree) && modulus.is_monic());
        assert_eq!(factor(&modulus).unwrap().factors(), [(modulus, 1)]);
    }
}

#[test]
fn random_irreducibles_are_uniform() {
    let (field, mut random, mut counts) = (field("3"), Random::new(1), HashMap::new());
    for _ in 0..800 {
        let prime = random_irreducible(&field, 3, &mut random).unwrap();
        assert!(is_irreducible(&prime));
        *counts.entry(prime.to_string()).or_insert(0) += 1;
    }
    assert!(counts.len() == 8 && counts.values().all(|count| (60..140).contains(count)));
}
