//! Transforms on quadratic irrationals: two coefficients in a double, or conjugates in several.

use ff_core::{
    FiniteField, FiniteRing, Packed, Poly, QuotientRing, Random, Ring, Scalar, Shape, Vector,
};
use ff_testkit::{at_every_level, check_convolution, field};

/// ±c in a random pattern keeps the norms at their largest, and all +c fills the integers most.
fn patterns(field: &FiniteField, c: &Scalar, len: usize, random: &mut Random) -> [Packed; 2] {
    let signed = [c.clone(), field.neg(c)];
    [2, 1].map(|signs| field.vector((0..len).map(|_| signed[random.below(signs)].clone())))
}

/// Equal terms have equal errors, so these sums are as far off as their number allows.
fn check_equal_terms(field: &FiniteField, a: &Packed, terms: usize) {
    let square = Poly::new(field, a.clone()).mul_karatsuba(&Poly::new(field, a.clone()));
    let expected = square.scaled(&field.integer(terms as i64));
    for field in at_every_level(field) {
        for size in [1, 2] {
            let (entries, shape) =
                (vec![a; size * terms], Shape { rows: size, inner: terms, columns: size });
            for sum in field.mul_polynomial_matrices(&entries, &entries, shape) {
                let (len, level) = (a.len(), field.simd_level());
                assert!(
                    Poly::new(&field, sum) == expected,
                    "{shape:?}, {len} over {field} on {level}"
                );
            }
        }
    }
}

/// Each sum is a few times longer than can be rounded at once.
#[test]
fn folded_sums_are_exact_up_to_their_bound() {
    let mut random = Random::new(1);
    for (p, len, terms) in
        [(3, 4096, 1201), (5, 2560, 502), (7, 1024, 503), (31, 512, 50), (127, 256, 7)]
    {
        let field = FiniteField::new(p).unwrap();
        for a in patterns(&field, &field.integer(p / 2), len, &mut random) {
            check_equal_terms(&field, &a, terms);
        }
    }
}

/// Which element is largest depends on the modulus, so all are tried up to their sign.
#[test]
fn quadratic_sums_are_exact_up_to_their_bound() {
    let mut random = Random::new(2);
    let moduli = [
        (3, "a^2 + 1", 1501),
        (5, "a^2 + 4*a + 2", 502),
        (5, "a^2 + 2", 502),
        (7, "a^2 + a + 3", 201),
    ];
    for (p, modulus, terms) in moduli {
        let field = FiniteField::parse_with_modulus(&format!("{p}^2"), modulus).unwrap();
        for digits in (0..p).flat_map(|x| (1..=p / 2).map(move |y: u32| [x.into(), y.into()])) {
            for a in patterns(&field, &field.from_digits(&digits), 640, &mut random) {
                check_equal_terms(&field, &a, terms);
            }
        }
    }
}

/// The sums are rounded in several parts, and the primes have all sorts of discriminants.
#[test]
fn sums_of_conjugates_are_exact_for_any_prime() {
    let mut random = Random::new(5);
    for bits in [20, 24, 29, 30, 31, 31, 31, 52, 56, 59, 60, 60, 60, 61, 62, 63] {
        let start = random.word() >> (64 - bits) | 1 << (bits - 1);
        let p = (0..start).rev().find(|&p| ff_core::is_prime(&p.into())).unwrap();
        let field = FiniteField::new(p).unwrap();
        for len in [200, 700] {
            for a in patterns(&field, &field.random(&mut random), len, &mut random) {
                check_equal_terms(&field, &a, 1);
                check_equal_terms(&field, &a, 37);
            }
        }
    }
}

#[test]
fn products_and_their_parts_for_every_small_prime() {
    let mut random = Random::new(3);
    for p in (3..=131u32).filter(|&p| ff_core::is_prime(&p.into())) {
        for field in
            [p, p * p].map(|q| FiniteField::new(q).unwrap()).iter().flat_map(at_every_level)
        {
            let most = if field.degree() == 1 { 400 } else { 120 };
            let [a, b] = [(); 2].map(|()| most / 3 + random.below(most));
            check_convolution(&field, a, b, &mut random);
        }
    }
}

/// Reductions wrap, and there full operands meet the doubled terms of x^4N = 2.
#[test]
fn wrapped_products_of_the_largest_residues() {
    let mut random = Random::new(4);
    for (q, n) in [("5", 2048), ("31", 1024), ("31", 1280), ("43", 512), ("61", 384), ("27", 513)] {
        let base = field(q);
        let half = base.inverse(&base.integer(2)).unwrap();
        for a in patterns(&base, &half, n, &mut random) {
            let a = Poly::new(&base, a);
            let modulus = Poly::monomial(&base, base.one(), n) + &a;
            let square = a.mul_karatsuba(&a).rem(&modulus).unwrap();
            for field in at_every_level(&base) {
                let ring =
                    QuotientRing::new(&Poly::new(&field, modulus.coefficients().clone()), "z")
                        .unwrap();
                let a = a.coefficients();
                assert!(&ring.mul(a, a) == square.coefficients(), "{n} over {field}");
                let column = vec![a.clone(); 11];
                let sum = ring.linear_map(&column, 11, 1).apply(column.whole(), 1);
                assert!(
                    sum[0] == *square.scaled(&field.integer(11)).coefficients(),
                    "{n} over {field}"
                );
            }
        }
    }
}
