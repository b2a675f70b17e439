//! Both algorithms against a count of the points one by one.

use std::collections::HashMap;

use ec_count::{Algorithm, EllipticCurve, Error};
use ff_core::{BigUint, FiniteField, FiniteRing, Random, Ring, Scalar};
use ff_testkit::field;

fn elements(field: &FiniteField) -> Vec<Scalar> {
    let p = field.characteristic();
    let digits =
        |index: u32| (0..field.degree() as u32).map(move |i| BigUint::from(index) / p.pow(i));
    let indices = 0..u32::try_from(field.order()).unwrap();
    indices.map(|index| field.from_digits(&digits(index).collect::<Vec<_>>())).collect()
}

fn check(curve: &EllipticCurve, elements: &[Scalar]) {
    let (field, mut roots) = (curve.field(), HashMap::new());
    elements.iter().for_each(|y| *roots.entry(field.mul(y, y)).or_insert(0u32) += 1);
    let affine: u32 = elements.iter().filter_map(|x| roots.get(&curve.cubic().evaluate(x))).sum();
    let count = BigUint::from(affine + 1);
    assert_eq!(curve.count_points(), count, "{curve} over {field}");
    let trace = field.sub(&field.one(), &field.natural(&count));
    assert_eq!(curve.hasse_invariant(), Ok(field.element(trace)), "{curve} over {field}");
    match curve.count_points_with(Algorithm::Hasse) {
        Ok(hasse) => assert_eq!(hasse, count, "{curve} over {field}"),
        Err(error) => assert!(field.degree() > 1 && error.to_string().contains("not applicable")),
    }
}

#[test]
fn every_curve_over_a_tiny_field() {
    for field in ["5", "7", "11", "13", "17", "19", "25"].map(field) {
        let (elements, mut singular) = (elements(&field), 0);
        for (a4, a6) in elements.iter().flat_map(|a4| elements.iter().map(move |a6| (a4, a6))) {
            match EllipticCurve::new(&field, a4.clone(), a6.clone()) {
                Ok(curve) => check(&curve, &elements),
                Err(error) => singular += usize::from(error == Error::Singular),
            }
        }
        assert_eq!(singular, elements.len());
    }
}

#[test]
fn random_and_special_curves() {
    let mut random = Random::new(1);
    for field in ["49", "125", "625", "1009", "11^3", "10007"].map(field) {
        let elements = elements(&field);
        for round in 0..24 {
            let [a4, a6] = [0, 1]
                .map(|i| if round % 3 == i { field.zero() } else { field.random(&mut random) });
            EllipticCurve::new(&field, a4, a6).iter().for_each(|curve| check(curve, &elements));
        }
    }
}

#[test]
fn the_algorithms_agree_past_enumeration() {
    let curve = EllipticCurve::parse(&field("2^25 - 39"), "12345", "67890").unwrap();
    assert_eq!(curve.count_points_with(Algorithm::Hasse), Ok(curve.count_points()));
}

#[test]
fn a_supersingular_curve_has_p_plus_one_points() {
    let curve = EllipticCurve::parse(&field("2^61 - 1"), "1", "0").unwrap();
    assert_eq!(curve.count_points(), BigUint::from(1u64 << 61));
    assert!(matches!(curve.count_points_with(Algorithm::Hasse), Err(Error::NotApplicable(_))));
}

#[test]
fn small_characteristics_are_refused() {
    for q in ["2", "3", "16", "27"] {
        assert_eq!(EllipticCurve::parse(&field(q), "1", "1"), Err(Error::SmallCharacteristic));
    }
}
