//! The primes of degree at most d give the coefficients up to that of x^d exactly.

use std::collections::HashMap;

use drinfeld::{CharPoly, ExtensionField, FrobeniusField};
use drinfeld_lseries::{
    AndersonMotive, Error, FiniteField, IntegralModule, Matrix, Place, Poly, PolyRing,
    RationalField, Ring,
};
use drinfeld_survey::{Options, Primes};
use ff_core::Random;
use ff_testkit::{field, quickcheck};

use crate::{Function, Polynomial, approximation, function, is_small, module, power};

/// The fields, each with the degree up to which the primes are taken.
const FIELDS: [(&str, usize); 6] = [("2", 6), ("3", 4), ("4", 3), ("5", 3), ("9", 2), ("37", 1)];

/// The Frobenius polynomial at each prime where the reduction has a rank, which may have dropped.
fn reductions(phi: &IntegralModule, degree: usize) -> HashMap<Polynomial, CharPoly> {
    let mut all = HashMap::new();
    for rank in (1..=phi.rank()).filter(|&rank| !phi.coefficients()[rank].is_zero()) {
        for d in 1..=degree {
            let primes = Primes::new(&phi.coefficients()[..=rank], d).unwrap();
            // The L-series is that of this model, even where another has good reduction.
            let keep = |prime: Polynomial, chi| {
                if !phi.coefficients()[rank].rem(&prime).unwrap().is_zero() {
                    all.insert(prime, chi);
                }
            };
            primes.for_each(&Options::default(), keep).unwrap();
        }
    }
    all
}

fn random_place(base: &FiniteField, random: &mut Random) -> Place {
    match random.below(4) {
        0 => Place::Infinity,
        degree => Place::Finite(modcomp::random_irreducible(base, degree, random).unwrap()),
    }
}

/// Compares an L-series with the product of the 1/f(x^(deg P)), given each P with the coefficients of f.
fn check(
    motive: &AndersonMotive,
    degree: usize,
    factors: impl Iterator<Item = (Polynomial, Vec<Function>)>,
    random: &mut Random,
) {
    let (place, precision) =
        (random_place(motive.base(), random), [1, 2, 9, 27, 70][random.below(5)]);
    let k = RationalField::new(motive.base(), "T").unwrap();
    let mut product = Poly::one(&k);
    for (prime, f) in factors.filter(|(prime, _)| place != Place::Finite(prime.clone())) {
        let terms = f
            .into_iter()
            .enumerate()
            .map(|(i, c)| Poly::monomial(&k, c.into_value(), i * (prime.len() - 1)));
        product = (product * terms.reduce(|sum, term| sum + term).unwrap().truncated(degree + 1))
            .truncated(degree + 1);
    }
    let (expected, series) =
        (product.inverse_series(degree + 1).unwrap(), motive.l_series(&place, precision).unwrap());
    for i in 0..=degree {
        let found = series.coefficients().get(i).map_or(Function::zero(&k), approximation);
        let gap = k.element(expected.coefficient(i)) - found;
        assert!(
            is_small(&gap, &place, precision),
            "x^{i} at {place:?} to {precision} for {motive:?}"
        );
    }
}

#[test]
fn modules_at_every_place_and_twist() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let (q, degree) = FIELDS[random.below(FIELDS.len())];
        let phi = module(&field(q), 1 + random.below(3), 4, random);
        let twist = [0, 0, 1, 2, 5, -1, -2, -7][random.below(8)];
        let factors = reductions(&phi, degree).into_iter().map(|(prime, chi)| {
            let (scale, step) =
                (power(&function(&chi.coefficient(0)), -1), power(&function(&prime), -twist));
            let f = chi
                .coefficients()
                .iter()
                .zip(0u32..)
                .map(|(c, i)| function(c) * &scale * step.pow(i));
            (prime, f.collect())
        });
        check(&phi.dual_motive().twist(-twist).unwrap(), degree, factors, random);
    }
    quickcheck(100, property as fn(u64));
}

/// The coefficients of det(1 − y·τ^(deg P)) modulo P, unless P divides a denominator.
fn local_factor(motive: &AndersonMotive, prime: &Polynomial) -> Option<Vec<Function>> {
    let (k, rational) = (ExtensionField::new(prime, "z").unwrap(), motive.matrix().ring().base());
    let (ring, rank) = (PolyRing::new(&k, "T"), motive.rank());
    let residue = |poly: Polynomial| k.quotient().reduce(poly.into_coefficients());
    let reduced = |c| {
        Some(k.mul(&residue(rational.numerator(c)), &k.inverse(&residue(rational.denominator(c)))?))
    };
    let entries = motive.matrix().entries().iter();
    let entries = entries.map(|entry| {
        Some(Poly::new(&k, entry.coefficients().iter().map(reduced).collect::<Option<_>>()?))
    });
    let step = Matrix::new(&ring, rank, rank, entries.collect::<Option<_>>()?).unwrap();
    let conjugate = |i| step.map(&ring, |entry| entry.map(&k, |c| k.frobenius(&c, i)));
    let frobenius = (0..k.degree()).rev().map(conjugate).reduce(|a, b| a * b).unwrap();
    let (chi, norm) =
        (frobenius.charpoly_division_free().unwrap(), power(&function(prime), motive.exponent()));
    let descended =
        |c: &Poly<ExtensionField>| function(&c.map(k.base(), |c| k.to_base(&c).unwrap()));
    Some(
        chi.coefficients()
            .iter()
            .rev()
            .zip(0u32..)
            .map(|(c, i)| descended(c) * norm.pow(i))
            .collect(),
    )
}

#[test]
fn tensor_products_duals_and_twists() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let (q, degree) = FIELDS[random.below(4)];
        let (base, degree) = (field(q), degree - 1);
        let [a, b] = [2, 1 + random.below(2)].map(|rank| module(&base, rank, 1, random));
        assert_eq!(a.motive().dual().unwrap(), a.dual_motive());
        assert_eq!(a.dual_motive().dual().unwrap(), a.motive());
        let second = if random.below(2) == 0 { b.motive() } else { b.dual_motive() };
        let motive = a.dual_motive().tensor(&second).unwrap();
        assert_eq!(motive.dual().unwrap(), a.motive().tensor(&second.dual().unwrap()).unwrap());
        let motive = motive.twist(random.below(5) as i64 - 2).unwrap();
        let primes = reductions(&IntegralModule::carlitz(&base).unwrap(), degree).into_keys();
        let factors = primes.filter_map(|prime| local_factor(&motive, &prime).map(|f| (prime, f)));
        check(&motive, degree, factors, random);
    }
    quickcheck(30, property as fn(u64));
}

#[test]
fn a_higher_precision_keeps_the_digits_of_every_coefficient() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let base = field(["2", "3", "4", "7", "1009"][random.below(5)]);
        let motive =
            module(&base, 2, 9, random).dual_motive().twist(random.below(9) as i64 - 2).unwrap();
        let (place, precision) = (random_place(&base, random), 1 + random.below(30));
        let [coarse, fine] =
            [precision, 3 * precision + 20].map(|n| motive.l_series(&place, n).unwrap());
        assert!(coarse.coefficients().len() <= fine.coefficients().len());
        for (i, c) in fine.coefficients().iter().map(approximation).enumerate() {
            let gap =
                coarse.coefficients().get(i).map_or(c.clone(), |other| approximation(other) - c);
            assert!(is_small(&gap, &place, precision), "x^{i} at {place:?} for {motive:?}");
        }
    }
    quickcheck(25, property as fn(u64));
}

#[test]
fn a_huge_field_at_a_point() {
    // The sum of the a^2 over the monic a that T − 5 does not divide is 1 − x·(T − 5)².
    let base = field("2^127 - 1");
    let (motive, prime) = (
        AndersonMotive::parse(&base, &[["(T - theta)^2"]]).unwrap(),
        Poly::parse(&base, "T - 5").unwrap(),
    );
    let series = motive.l_series(&Place::Finite(prime.clone()), 4).unwrap();
    let numerators: Vec<_> = series.coefficients().iter().map(crate::numerator).collect();
    assert_eq!(numerators, [Poly::one(&base), -prime.pow(2)]);
}

#[test]
fn a_huge_field_at_a_place_of_degree_two() {
    // The power sums of degree 1 and more vanish, so only the factor of the place is left.
    let base = field("2^127 - 1");
    let motive = AndersonMotive::parse(&base, &[["T - theta"]]).unwrap();
    let prime = Poly::parse(&base, "T^2 + 1").unwrap();
    let series = motive.l_series(&Place::Finite(prime.clone()), 4).unwrap();
    let numerators: Vec<_> = series.coefficients().iter().map(crate::numerator).collect();
    assert_eq!(numerators, [Poly::one(&base), Poly::zero(&base), -prime]);
}

#[test]
fn matrices_of_no_motive_are_refused() {
    let base = field("3");
    for rows in [[["T", "0"], ["0", "1"]], [["T - theta", "1"], ["T - theta", "1"]]] {
        assert_eq!(AndersonMotive::parse(&base, &rows), Err(Error::NotMotive));
    }
    assert!(AndersonMotive::parse(&base, &[["1", "0"]]).is_err());
    let unit = AndersonMotive::parse(&base, &[["1/theta"]]).unwrap();
    assert!(unit.twist(i64::MAX).unwrap().twist(1).is_err());
    assert!(unit.tensor(&AndersonMotive::parse(&field("5"), &[["1"]]).unwrap()).is_err());
    assert_eq!(unit.matrix().at(0, 0), unit.matrix().ring().parse_elem("1/theta").unwrap());
}
