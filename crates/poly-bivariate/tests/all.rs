//! Factors and gcds against products that are built from known ones, and against trial division.

use std::collections::HashMap;

use ff_core::{FiniteRing, Random, Ring};
use ff_testkit::{field, quickcheck};
use poly_bivariate::{
    Bivariate, FiniteField, Poly, PolyRing, RationalField, exchanged, factor,
    factor_over_fractions, gcd, gcd_over_fractions, translated,
};

const ORDERS: [&str; 8] = ["2", "3", "4", "5", "9", "256", "65537", "2^61 - 1"];

fn random(base: &FiniteField, [len, width]: [usize; 2], random: &mut Random) -> Bivariate {
    let ring = PolyRing::new(base, "T");
    Poly::from_coefficients(&ring, (0..len).map(|_| Poly::random(base, width, random)))
}

fn parse(q: &str, text: &str) -> Bivariate {
    Poly::parse_in(&PolyRing::new(&field(q), "T"), "X", text).unwrap()
}

/// Eisenstein's criterion at T − a makes it irreducible, whatever its exponents.
fn irreducible(base: &FiniteField, degree: usize, step: usize, source: &mut Random) -> Bivariate {
    let (ring, t) = (PolyRing::new(base, "T"), Poly::generator(base));
    let prime = &t - Poly::constant(base, base.random(source));
    let width = 1 + source.below(5);
    let lower = random(base, [degree, width], source).shifted_down(1).shifted_up(1);
    let lead = prime.pow(source.below(3)) * &prime + ring.one();
    let f = (lower + Poly::one(&ring)).scaled(&prime) + Poly::monomial(&ring, lead, degree);
    f.inflated(step)
}

#[test]
fn products_of_irreducibles_come_apart() {
    fn property(choice: u8, seed: u64) {
        let (base, source) = (field(ORDERS[usize::from(choice % 8)]), &mut Random::new(seed));
        let p = usize::try_from(base.characteristic()).ok().filter(|&p| p <= 5).unwrap_or(2);
        let mut expected = HashMap::<_, usize>::new();
        for _ in 0..1 + source.below(4) {
            let (degree, step) = (1 + source.below(6), [1, 1, p][source.below(3)]);
            let f = irreducible(&base, degree, step, source);
            let other = Poly::new(f.ring(), exchanged(f.coefficients()));
            let scale = base.inverse(&other.leading_coefficient().leading_coefficient()).unwrap();
            let f =
                if source.below(3) == 0 { other.map(f.ring(), |c| c.scaled(&scale)) } else { f };
            *expected.entry(f).or_default() += [1, 1, 2, p, p + 1][source.below(5)];
        }
        let product = expected.iter().map(|(f, &e)| f.pow(e)).reduce(|a, b| a * b).unwrap();
        assert_eq!(HashMap::from_iter(factor(&product).unwrap()), expected, "{product}");
    }
    quickcheck(300, property as fn(_, _));
}

#[test]
fn small_polynomials_have_no_divisor_that_trial_finds() {
    let (base, source) = (field("2"), &mut Random::new(1));
    let (ring, fractions) = (PolyRing::new(&base, "T"), RationalField::new(&base, "T").unwrap());
    let over = |f: &Bivariate| f.map(&fractions, |c| fractions.fraction(&c, &ring.one()).unwrap());
    let bits = |n: i64| Poly::from_coefficients(&base, (0..3).map(|i| base.integer(n >> i)));
    let candidates =
        (8..512).map(|n| Poly::from_coefficients(&ring, (0..3).map(|i| bits(n >> (3 * i)))));
    let candidates = Vec::from_iter(candidates.map(|g| over(&g)));
    for _ in 0..150 {
        let f = over(&random(&base, [6, 3], source));
        let Ok(factors) = factor_over_fractions(&f) else { continue };
        assert_eq!(factors.product(), f);
        for (g, _) in factors {
            assert!(
                candidates.iter().all(|h| h.len() >= g.len() || !g.rem(h).unwrap().is_zero()),
                "{g}"
            );
        }
    }
}

#[test]
fn a_polynomial_that_splits_everywhere_takes_no_search() {
    // Its roots are the sums of ±√(T + i), so each place has 32 local factors or more.
    let mut f = parse("7", "X");
    for i in 0..6 {
        let (square, mut even, mut odd) =
            (parse("7", &format!("T + {i}")), parse("7", "0"), parse("7", "0"));
        for c in f.coefficients().iter().rev() {
            let next = even.shifted_up(1) + &odd * &square + Poly::constant(f.ring(), c.clone());
            (even, odd) = (next, odd.shifted_up(1) + even);
        }
        f = even.pow(2) - odd.pow(2) * square;
    }
    assert_eq!(factor(&f).unwrap(), [(f.clone(), 1)]);
    let twin = Poly::new(f.ring(), translated(f.coefficients(), &f.ring().base().one()));
    let expected = HashMap::from([(f.clone(), 1), (twin.clone(), 1)]);
    assert_eq!(HashMap::from_iter(factor(&(f * twin)).unwrap()), expected);
}

#[test]
fn corner_cases() {
    assert!(factor(&parse("3", "0")).is_err());
    assert_eq!(factor(&parse("3", "2")).unwrap(), []);
    let expected = [("T", 2), ("X", 1), ("X + T", 200)].map(|(text, e)| (parse("3", text), e));
    assert_eq!(factor(&parse("3", "2*T^2*X*(X + T)^200")).unwrap(), expected);
    assert_eq!(gcd(&parse("3", "0"), &parse("3", "2*T*X")).unwrap(), parse("3", "T*X"));
    assert!(gcd(&parse("3", "X"), &parse("5", "X")).is_err());
}

#[test]
fn gcds_are_those_of_subresultants() {
    fn property(choice: u8, seed: u64) {
        let (base, source) = (field(ORDERS[usize::from(choice % 8)]), &mut Random::new(seed));
        let fractions = RationalField::new(&base, "T").unwrap();
        let [f, g, common] = [(); 3].map(|()| {
            let sizes = [source.below(7), 1 + source.below(7)];
            let f = random(&base, sizes, source);
            f.map(&fractions, |c| fractions.fraction(&c, &Poly::generator(&base)).unwrap())
        });
        let (f, g) = (f * &common, g * &common);
        assert_eq!(gcd_over_fractions(&f, &g).unwrap(), f.gcd(&g));
    }
    quickcheck(200, property as fn(_, _));
}

#[test]
fn a_translation_is_a_composition() {
    let source = &mut Random::new(1);
    for base in ORDERS.map(field) {
        let (ring, a) = (PolyRing::new(&base, "T"), base.random(source));
        let polys =
            [0, 1, 2, 127, 128, 129, 256, 257, 600].map(|len| Poly::random(&base, len, source));
        let linear = ring.generator() + ring.constant(a.clone());
        let composed = |f: &Poly<_>| f.map(&ring, |c| ring.constant(c)).evaluate(&linear);
        for count in 0..=polys.len() {
            assert_eq!(
                translated(&polys[..count], &a),
                Vec::from_iter(polys[..count].iter().map(composed))
            );
        }
    }
}
