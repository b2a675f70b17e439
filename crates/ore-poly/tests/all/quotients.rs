use ff_core::{BigUint, Matrix, Random};
use ff_testkit::{field, quickcheck};
use modcomp::ExtensionField;
use ore_poly::{OrePoly, Side};

use crate::{extension, sample};

const SIDES: [Side; 2] = [Side::Left, Side::Right];

#[test]
fn a_power_modulo_a_polynomial_is_the_remainder_of_the_power() {
    fn property(choice: u8, n: u8, lens: (u8, u8), exponent: u8, seed: u64) {
        let (k, mut random) = (extension(choice, 1 + n % 4), Random::new(seed));
        let [f, modulus] = [lens.0, lens.1].map(|len| sample(&k, len % 5, &mut random));
        let exponent = usize::from(exponent % 60);
        for side in SIDES {
            let expected = f.pow(exponent).unwrap().div_rem(&modulus, side).map(|pair| pair.1);
            assert_eq!(f.pow_mod(&exponent.into(), &modulus, side), expected);
        }
    }
    quickcheck(120, property as fn(_, _, _, _, _));
}

#[test]
fn a_huge_exponent_takes_few_products() {
    let k = ExtensionField::of_degree(field("3"), 4).unwrap();
    let [tau, modulus] = ["tau", "tau^2 - 1"].map(|text| OrePoly::parse(&k, text).unwrap());
    assert_eq!(tau.pow_mod(&BigUint::from(3u8).pow(200), &modulus, Side::Right), Ok(tau));
}

fn check_partial_gcd(a: &OrePoly, b: &OrePoly, bound: usize, side: Side) {
    let (mut earlier, mut expected) = (a.clone(), b.clone());
    while expected.degree() >= Some(bound) {
        (earlier, expected) = (expected.clone(), earlier.div_rem(&expected, side).unwrap().1);
    }
    let (remainder, s, t) = a.partial_extended_gcd(b, bound, side).unwrap();
    assert_eq!(remainder, expected);
    assert_eq!(side.mul(&s, a).unwrap() + side.mul(&t, b).unwrap(), remainder);
}

#[test]
fn euclid_stops_at_the_bound_and_gives_the_cofactors_of_the_lcm() {
    fn property(choice: u8, n: u8, lens: (u8, u8), bound: u8, seed: u64) {
        let (k, mut random) = (extension(choice, 1 + n % 4), Random::new(seed));
        let [a, b] = [lens.0, lens.1].map(|len| sample(&k, len % 9, &mut random));
        for side in SIDES {
            check_partial_gcd(&a, &b, usize::from(bound % 10), side);
            let (lcm, u, v) = a.extended_lcm(&b, side).unwrap();
            for other in [a.lcm(&b, side), side.mul(&u, &a), side.mul(&v, &b)] {
                assert_eq!(other.unwrap(), lcm);
            }
        }
    }
    quickcheck(100, property as fn(_, _, _, _, _));
    // The half-gcd, over a field so small that degrees often drop by more than 1.
    let (k, mut random) = (ExtensionField::of_degree(field("2"), 2).unwrap(), Random::new(1));
    let [a, b] = [400, 397].map(|degree| OrePoly::random(&k, degree, &mut random));
    for bound in [1, 100, 199, 200, 201, 290, usize::MAX] {
        check_partial_gcd(&a, &b, bound, Side::Right);
    }
}

#[test]
fn the_companion_matrix_is_the_action_of_tau() {
    fn property(choice: u8, n: u8, len: u8, seed: u64) -> bool {
        let (k, mut random) = (extension(choice, 1 + n % 4), Random::new(seed));
        let f = sample(&k, len % 7, &mut random);
        let Some(degree) = f.degree() else { return f.companion_matrix().is_err() };
        let row = |g: OrePoly| Matrix::from_rows(&k, &[g.into_coefficients()], degree);
        let (v, tau) = (sample(&k, degree as u8, &mut random), OrePoly::parse(&k, "tau").unwrap());
        row(v.conjugate(1).unwrap()) * f.companion_matrix().unwrap()
            == row((tau * v).right_div_rem(&f).unwrap().1)
    }
    quickcheck(60, property as fn(_, _, _, _) -> _);
}
