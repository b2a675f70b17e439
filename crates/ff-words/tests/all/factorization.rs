use ff_words::integer::*;
use num_bigint::BigUint;
use quickcheck::{Gen, QuickCheck};

use crate::naive::prime_below;

fn is_factorization(powers: &PrimePowers, n: &BigUint) -> bool {
    let product: BigUint = powers.iter().map(|(p, &e)| p.pow(e as u32)).product();
    product == *n && powers.keys().all(is_prime)
}

#[test]
fn factors_are_those_of_trial_division() {
    fn property(n: u32) -> bool {
        let primes = prime_divisors(n as usize).into_iter().map(BigUint::from);
        factor_integer(&n.into()).map_or(n == 0, |powers| {
            is_factorization(&powers, &n.into()) && powers.into_keys().eq(primes)
        })
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).quickcheck(property as fn(_) -> _);
}

#[test]
fn products_of_primes_of_all_sizes_split() {
    fn property(sizes: (u8, u8, u8)) -> bool {
        let primes = [sizes.0 % 12, sizes.1 % 34, sizes.2 % 50]
            .map(|bits| prime_below(11 + u32::from(bits)));
        let n = BigUint::from(primes[0]).pow(2) * primes[1] * primes[2];
        factor_integer(&n).is_some_and(|powers| is_factorization(&powers, &n))
    }
    let mut check = QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(30);
    check.quickcheck(property as fn(_) -> _);
}

#[test]
fn the_units_of_fields_past_a_word_factor() {
    for (p, n) in [(2u64, 1), (2, 101), (2, 127), (2, 256), (3, 100), (5, 60), ((1 << 61) - 1, 4)] {
        let powers = factor_power_minus_one(&p.into(), n).unwrap();
        assert!(is_factorization(&powers, &(BigUint::from(p).pow(n as u32) - 1u8)));
    }
}

#[test]
fn hard_numbers_are_refused() {
    let mersenne = |n: u32| (BigUint::from(1u8) << n) - 1u8;
    assert_eq!(factor_integer(&(mersenne(521) * mersenne(607))), None);
    assert_eq!(factor_power_minus_one(&2u8.into(), 1 << 30), None);
}
