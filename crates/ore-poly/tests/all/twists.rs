//! With the twist τ^s, the ring is that of the polynomials in τ^s.

use ff_core::{FiniteRing, Poly, Random, Ring};
use ff_testkit::{field, quickcheck};
use modcomp::ExtensionField;
use ore_poly::{OrePoly, Side};

use crate::interpolation::{check_code, check_points};
use crate::{extension, sample};

fn check(plain: &ExtensionField, a: &OrePoly, b: &OrePoly, random: &mut Random) {
    let (k, product) = (a.field(), a * b);
    let in_tau = |f: &OrePoly| {
        let inflated = Poly::new(plain, f.coefficients().to_vec()).inflated(k.twist());
        OrePoly::new(plain, inflated.into_coefficients())
    };
    assert_eq!(in_tau(&product), in_tau(a) * in_tau(b));
    for other in [a.mul_schoolbook(b), a.mul_puchinger_wachter_zeh(b), a.mul_caruso_le_borgne(b)] {
        assert_eq!(other.unwrap(), product);
    }
    assert_eq!(a.matrix(), in_tau(a).matrix());
    if !b.is_zero() {
        assert_eq!(product.right_quotient(b).as_ref(), Ok(a));
        assert_eq!(&(b * a).div_rem(b, Side::Left).unwrap().0, a);
        let norm = OrePoly::central(k, &b.reduced_norm().unwrap()).unwrap();
        assert!(norm.right_div_rem(b).unwrap().1.is_zero());
    }
    check_points(a, &k.random_vector(random.below(k.degree() + 2), random));
    check_code(k, k.degree(), k.degree() / 2, random);
    let square = k.pow(&k.random(random), &2u8.into());
    assert_eq!(k.sqrt(&square), plain.sqrt(&square));
}

#[test]
fn every_generator_of_the_galois_group_serves() {
    fn property(choice: u8, n: u8, steps: u8, lens: (u8, u8), seed: u64) {
        let (plain, mut random) = (extension(choice, 1 + n % 8), Random::new(seed));
        let k = (steps.into()..).find_map(|steps| plain.twisted(steps).ok()).unwrap();
        let [a, b] = [lens.0, lens.1].map(|len| sample(&k, len % 12, &mut random));
        check(&plain, &a, &b, &mut random);
    }
    quickcheck(60, property as fn(_, _, _, _, _));
}

#[test]
fn large_fields_and_binomial_moduli() {
    let mut random = Random::new(1);
    for (plain, steps) in [
        (ExtensionField::of_degree(field("2"), 67), 5),
        (ExtensionField::of_degree(field("9"), 20), 19),
        (ExtensionField::parse(field("5"), "z^64 - 2"), 3),
    ] {
        let plain = plain.unwrap();
        let k = plain.twisted(steps).unwrap();
        for degrees in [[40, 2], [30, 25]] {
            let [a, b] = degrees.map(|degree| OrePoly::random(&k, degree, &mut random));
            check(&plain, &a, &b, &mut random);
        }
    }
}

#[test]
fn twists_do_not_mix_and_must_fix_only_the_constants() {
    let k = ExtensionField::of_degree(field("2"), 6).unwrap();
    assert!(k.twisted(0).is_err() && k.twisted(4).is_err());
    assert_eq!(k.twisted(7).unwrap(), k);
    let twisted = k.twisted(5).unwrap();
    assert!(OrePoly::one(&k).checked_mul(&OrePoly::one(&twisted)).is_err());
    assert!(twisted.extension(2).is_err());
}
