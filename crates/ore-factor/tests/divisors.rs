//! Counts and listings, against a search through all polynomials of small fields.

use std::collections::HashSet;

use ff_core::{BigUint, FiniteRing};
use ff_testkit::{field, quickcheck};
use modcomp::FrobeniusField;
use ore_factor::{
    Error, ExtensionField, OrePoly, Poly, Random, Side, count_factorizations,
    count_irreducible_divisors, factorizations, irreducible_divisors, optimal_bound, type_at,
};

fn divides(divisor: &OrePoly, f: &OrePoly, side: Side) -> bool {
    f.div_rem(divisor, side).unwrap().1.is_zero()
}

/// The monic divisors that no earlier one divides.
fn divisors_by_search(f: &OrePoly, side: Side) -> HashSet<OrePoly> {
    let k = f.field();
    let (mut monic, mut found) = (vec![OrePoly::one(k)], HashSet::new());
    for _ in 1..f.degree().unwrap() {
        let longer = |g: OrePoly| {
            k.elements().map(move |c| g.shifted_up(1) + OrePoly::constant(k, c.into_value()))
        };
        monic = monic.into_iter().flat_map(longer).collect();
        for g in monic.iter().filter(|g| divides(g, f, side)) {
            if !found.iter().any(|earlier| divides(earlier, g, side)) {
                found.insert(g.clone());
            }
        }
    }
    if found.is_empty() && f.degree() > Some(0) {
        found.insert(f.gcd(f, side).unwrap());
    }
    found
}

fn count_by_search(f: &OrePoly) -> usize {
    let rests =
        divisors_by_search(f, Side::Right).into_iter().map(|g| f.right_quotient(&g).unwrap());
    rests.map(|rest| count_by_search(&rest)).sum::<usize>().max(1)
}

/// The listings are as long as the counts say, and hold different and right entries.
fn check(f: &OrePoly) {
    let k = f.field();
    for side in [Side::Left, Side::Right] {
        let all: Vec<_> = irreducible_divisors(f, side).unwrap().map(Result::unwrap).collect();
        assert_eq!(count_irreducible_divisors(f), Ok(all.len().into()), "{f}");
        assert_eq!(HashSet::<&OrePoly>::from_iter(&all).len(), all.len());
        assert!(all.iter().all(|g| divides(g, f, side) && *g == g.monic()));
    }
    let all: Vec<_> = factorizations(f).unwrap().map(Result::unwrap).collect();
    assert_eq!(count_factorizations(f), Ok(all.len().into()), "{f}");
    assert_eq!(HashSet::<&Vec<_>>::from_iter(&all).len(), all.len());
    assert!(
        all.iter().all(|factors| factors.iter().fold(OrePoly::one(k), |a, b| a * b) == f.monic())
    );

    let bound = optimal_bound(f).unwrap();
    let is_bound = |poly: &Poly<_>| divides(f, &OrePoly::central(k, poly).unwrap(), Side::Right);
    assert!(is_bound(&bound) && bound.is_monic());
    for (prime, exponent) in factor::factor(&f.reduced_norm().unwrap()).unwrap() {
        assert!(!is_bound(&(&bound / &prime)));
        assert_eq!(type_at(f, &prime).unwrap().iter().sum::<usize>(), exponent);
    }
}

#[test]
fn small_cases_agree_with_a_search() {
    fn property(choice: u8, degree: u8, seed: u64) {
        let (q, n, twist, most) =
            [("2", 1, 1, 6), ("2", 2, 1, 5), ("2", 3, 2, 4), ("3", 2, 1, 4), ("4", 2, 1, 3)]
                [usize::from(choice % 5)];
        let k = ExtensionField::of_degree(field(q), n).unwrap().twisted(twist).unwrap();
        let (mut random, mut f) = (Random::new(seed), OrePoly::one(&k));
        // Small factors often have one norm.
        while let missing @ 1.. = usize::from(degree % (most + 1)) - f.degree().unwrap() {
            f *= OrePoly::random(&k, 1 + random.below(missing.min(2)), &mut random);
        }
        check(&f);
        assert_eq!(count_factorizations(&f), Ok(count_by_search(&f).into()), "{f}");
        for side in [Side::Left, Side::Right] {
            let listed = irreducible_divisors(&f, side).unwrap().map(Result::unwrap);
            assert_eq!(HashSet::from_iter(listed), divisors_by_search(&f, side));
        }
    }
    quickcheck(100, property as fn(_, _, _));
}

#[test]
fn central_polynomials_and_their_multiples() {
    for (q, n, text) in [
        ("3", 4, "tau^4 - 1"),
        ("2", 2, "(tau^2 + 1)^3*tau"),
        ("2", 3, "tau^6 + tau^3 + 1"),
        ("4", 2, "(tau^4 + tau^2 + a)*(z*tau + 1)"),
        ("2", 2, "(tau^4 + tau^2 + 1)^2*(tau^2 + 1)"),
    ] {
        check(&OrePoly::parse(&ExtensionField::of_degree(field(q), n).unwrap(), text).unwrap());
    }
}

#[test]
fn a_huge_listing_starts_at_once_and_a_huge_count_is_refused() {
    let k = ExtensionField::of_degree(field("2^61 - 1"), 8).unwrap();
    let f = OrePoly::parse(&k, "tau^8 - 1").unwrap();
    let q = k.base().order();
    let flags: BigUint = (1..=8).map(|i| (q.pow(i) - 1u8) / (&q - 1u8)).product();
    assert_eq!(count_factorizations(&f), Ok(flags));
    assert_eq!(factorizations(&f).unwrap().take(3).filter(Result::is_ok).count(), 3);
    let error = count_factorizations(&f.pow(20).unwrap()).unwrap_err();
    assert!(error.to_string().contains("past the limit"), "{error}");
    assert_eq!(count_factorizations(&OrePoly::zero(&k)), Err(Error::Zero));
    assert_eq!(type_at(&f, &Poly::one(k.base())), Err(Error::NotPrime));
}

#[test]
fn a_type_with_long_runs() {
    let k = ExtensionField::of_degree(field("5"), 3).unwrap();
    let prime = Poly::parse(k.base(), "t - 1").unwrap();
    for runs in [[9, 6, 4], [0, 11, 0], [1, 0, 7], [8, 1, 0]] {
        // Each factor is over F_q, and τ − 1 and τ² + τ + 1 are the parts of τ³ − 1.
        let [both, quadratic, linear] = runs;
        let text = format!("(tau - 1)^{}*(tau^2 + tau + 1)^{}", both + linear, both + quadratic);
        let f = OrePoly::parse(&k, &text).unwrap();
        let length = |i| usize::from(i < both + linear) + 2 * usize::from(i < both + quadratic);
        assert_eq!(
            type_at(&f, &prime),
            Ok((0..both + quadratic.max(linear)).map(length).collect())
        );
    }
}
