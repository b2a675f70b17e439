//! Products at the sizes where kernels change or their sums are fullest.

use ff_core::{FiniteField, FiniteRing, Matrix, Poly, QuotientRing, Random, Ring, Shape, Vector};
use ff_testkit::{
    at_every_level, check_convolution, check_matrix_product, field, naive, sample_fields,
};

use crate::fields::boundary_fields;

#[test]
fn short_products_of_every_length() {
    let mut random = Random::new(1);
    for field in ["2", "499", "8191", "2^31 - 1", "2^64 - 59", "9"]
        .map(field)
        .iter()
        .flat_map(at_every_level)
    {
        for len in 1..=if field.degree() > 1 { 70 } else { 200 } {
            check_convolution(
                &field,
                len,
                if len % 3 == 0 { 1 + random.below(300) } else { len },
                &mut random,
            );
        }
    }
}

/// Each truncation of the transform, and each side of each power of two, against Karatsuba.
#[test]
fn long_products() {
    let mut random = Random::new(2);
    for field in sample_fields() {
        let longest = if field.element_bits() <= 32 && field.degree() == 1 { 4096 } else { 512 };
        let lens = (8..=16)
            .map(|i| i * longest / 16)
            .flat_map(|len| [len, len + 1])
            .chain([255, 256, 257]);
        for len in lens {
            let [a, b] = [len, len].map(|len| Poly::random(&field, len, &mut random));
            let expected = a.mul_karatsuba(&b);
            for field in at_every_level(&field) {
                let [a, b] = [&a, &b].map(|poly| Poly::new(&field, poly.coefficients().clone()));
                assert!(&a * &b == expected, "{len} over {field} on {}", field.simd_level());
            }
        }
    }
}

/// Products too long for a reference are compared modulo a random polynomial.
#[test]
fn very_long_products() {
    let mut random = Random::new(3);
    for field in ["2", "499", "2^60 - 93", "25"].map(field).iter().flat_map(at_every_level) {
        let scale = if field.element_bits() == 1 { 4 } else { 1 };
        for lens in [[20_000, 12_769], [70_000, 70_000], [100_000, 3700]] {
            let [a, b] = lens.map(|len| Poly::random(&field, scale * len, &mut random));
            let modulus =
                Poly::random(&field, 300, &mut random) + Poly::monomial(&field, field.one(), 300);
            let ring = QuotientRing::new(&modulus, "x").unwrap();
            let [x, y, product] =
                [&a, &b, &(&a * &b)].map(|poly| ring.reduce(poly.coefficients().clone()));
            assert!(ring.mul(&x, &y) == product, "{lens:?} over {field}");
        }
    }
}

/// −1 is the largest residue, and ±1/2 are the largest centred ones.
fn extremes(field: &FiniteField) -> [(ff_core::Scalar, ff_core::Scalar); 3] {
    let (minus_one, half) = (field.integer(-1), field.inverse(&field.integer(2)).unwrap());
    [(minus_one.clone(), minus_one), (half.clone(), half.clone()), (field.neg(&half), half)]
}

#[test]
fn fullest_polynomial_products() {
    for field in boundary_fields().iter().flat_map(at_every_level) {
        for ((x, y), len) in extremes(&field)
            .iter()
            .flat_map(|pair| [15, 16, 17, 64, 65, 1024, 1500].map(|len| (pair, len)))
        {
            let [a, b] = [x, y].map(|c| Poly::from_coefficients(&field, vec![c.clone(); len]));
            let counts = (1..2 * len).map(|i| field.integer(i.min(2 * len - i) as i64));
            let expected = Poly::from_coefficients(&field, counts).scaled(&field.mul(x, y));
            assert!(a * b == expected, "{len} over {field} on {}", field.simd_level());
        }
    }
}

/// The primes on both sides of where one digit, and then two, stop being provably exact. Signs in
/// a random pattern keep the norms at their largest, and spread the rounding errors.
#[test]
fn complex_transforms_are_exact_up_to_their_bound() {
    let mut random = Random::new(6);
    let reference = field("2^127 - 1");
    for (len, primes) in [(1280, &["262147", "301013", "340007"][..]), (24_000, &["2^31 - 1"])] {
        let signs =
            [(); 2].map(|()| Vec::from_iter((0..len).map(|_| 2 * random.below(2) as i64 - 1)));
        let over = |field: &FiniteField, size: &ff_core::Scalar| {
            let poly = |signs: &Vec<i64>| {
                Poly::from_coefficients(field, signs.iter().map(|&s| field.integer(s)))
            };
            poly(&signs[0]).scaled(size) * poly(&signs[1]).scaled(size)
        };
        let exact = over(&reference, &reference.one());
        for field in primes.iter().flat_map(|p| at_every_level(&field(p))) {
            let half = field.inverse(&field.integer(2)).unwrap();
            let expected = exact.map(&field, |c| {
                let shifted = reference.digits(&reference.add(&c, &reference.integer(1 << 20)));
                field.sub(&field.natural(&shifted[0]), &field.integer(1 << 20))
            });
            assert!(over(&field, &half) == expected.scaled(&field.mul(&half, &half)), "{field}");
        }
    }
}

/// With AVX-512 the last panel of 35 columns is one vector wide, and that of 45 is two.
#[test]
fn fullest_matrix_products() {
    let short = [32, 33, 129].into_iter().flat_map(|inner| [(7, inner, 35), (7, inner, 45)]);
    let shapes = short.chain([(1, 4200, 2)]);
    for field in boundary_fields().iter().flat_map(at_every_level) {
        for ((x, y), (rows, inner, columns)) in
            extremes(&field).iter().flat_map(|pair| shapes.clone().map(move |shape| (pair, shape)))
        {
            let a = field.vector(vec![x.clone(); rows * inner]);
            let map = Matrix::from_fn(&field, inner, columns, |_, _| y.clone()).linear_map();
            let sum = field.mul(&field.mul(x, y), &field.integer(inner as i64));
            assert!(
                map.apply(a.whole(), rows) == field.vector(vec![sum; rows * columns]),
                "{inner} over {field}"
            );
        }
    }
}

/// Sums of bytes are reduced every 32 764 terms at p = 3, and every 60 at p = 47, their last prime.
#[test]
fn matrix_products_on_bytes() {
    let mut random = Random::new(12);
    for field in ["3", "5", "31", "47", "53"].map(field).iter().flat_map(at_every_level) {
        for inner in [57, 58, 59, 60, 61, 64, 145, 32_764, 32_769] {
            let minus_one = field.integer(-1);
            let map = Matrix::from_fn(&field, inner, 3, |_, _| minus_one.clone()).linear_map();
            let product = map.apply(field.vector(vec![minus_one; 2 * inner]).whole(), 2);
            assert!(
                product == field.vector(vec![field.integer(inner as i64); 6]),
                "{inner} over {field}"
            );
            check_matrix_product(
                &field,
                Shape { rows: 7, inner: inner % 200, columns: 70 },
                &mut random,
            );
        }
    }
}

/// Residues whose planes of 32-bit integers are largest, around the longest sum that those take.
#[test]
fn fullest_matrix_products_on_words() {
    let (low, high) = ((1 << 29) - 1, 1 << 59);
    let cases = [
        ("2^31 - 1", "1", [(1 << 30) - 1; 2]),
        ("2^29 - 3", "1", [(1 << 28) - 2; 2]),
        // An element is stored times 2^128.
        ("2^60 - 93", "1/2^128", [high - (1 << 30) + low, high - low]),
        ("2^56 - 5", "1/2^128", [(1 << 55) - (1 << 27) - 1, (1 << 55) - (1 << 27) + 1]),
    ];
    for (q, unit, sizes) in cases {
        for field in at_every_level(&field(q)) {
            let unit = field.parse_elem(unit).unwrap();
            let stored = |word: i64| field.mul(&field.integer(word), &unit);
            let row = field.vector(sizes.iter().flat_map(|&size| [size, -size]).map(stored));
            for inner in [7, 8, 9, 23, 24, 25, 57, 1 << 19, (1 << 19) + 1] {
                let map = Matrix::from_fn(&field, inner, 4, |_, j| row.at(j)).linear_map();
                for x in row.whole().iter() {
                    let sums =
                        field.scaled(&field.mul(&x, &field.integer(inner as i64)), row.whole());
                    let product = map.apply(field.vector(vec![x; inner]).whole(), 1);
                    assert!(product == sums, "{inner} over {field} on {}", field.simd_level());
                }
            }
        }
    }
}

#[test]
fn long_sums_of_polynomial_products() {
    let mut random = Random::new(4);
    for field in ["499", "2^31 - 1", "2^64 - 59", "25"].map(field).iter().flat_map(at_every_level) {
        let [a, b] = [(); 2].map(|()| field.random_vector(300, &mut random));
        let sum = field.mul_polynomial_matrices(
            &[&a; 101],
            &[&b; 101],
            Shape { rows: 1, inner: 101, columns: 1 },
        );
        let expected = Poly::new(&field, a.clone()).mul_karatsuba(&Poly::new(&field, b.clone()));
        assert!(
            Poly::new(&field, sum[0].clone()) == expected.scaled(&field.integer(101)),
            "{field}"
        );
    }
}

#[test]
fn matrix_products_across_tiles_and_panels() {
    let mut random = Random::new(5);
    for field in sample_fields().iter().flat_map(at_every_level) {
        for (rows, inner, columns) in
            [(1, 65, 33), (11, 9, 67), (8, 34, 16), (5, 1, 130), (25, 7, 17)]
        {
            check_matrix_product(&field, Shape { rows, inner, columns }, &mut random);
        }
    }
    for (field, rows) in
        at_every_level(&field("2")).iter().flat_map(|field| [(field, 23), (field, 24)])
    {
        check_matrix_product(field, Shape { rows, inner: 131, columns: 1100 }, &mut random);
    }
}

/// Every digit at its largest, in a random pattern of signs, around the length at which the complex
/// transform with that many digits stops being provably exact.
#[test]
fn long_digits_are_exact_up_to_their_bound() {
    let mut random = Random::new(7);
    let cases = [
        ("2^36 - 5", 2, 512),
        ("2^48 - 59", 3, 4096),
        ("2^60 - 93", 4, 16_384),
        ("2^63 - 25", 4, 4096),
    ];
    for (q, digits, len) in cases {
        let field = field(q);
        let bits = field.characteristic().bits().div_ceil(digits);
        let word = (0..digits).map(|i| ((1 << (bits - 1)) - 1) << (i * bits)).sum::<i64>();
        // An element is stored times 2^128.
        let size = field.mul(&field.integer(word), &field.parse_elem("1/2^128").unwrap());
        for len in [len / 2, len, len + len / 4] {
            let [a, b] = [(); 2].map(|()| {
                Poly::from_coefficients(
                    &field,
                    (0..len).map(|_| field.integer(2 * random.below(2) as i64 - 1)),
                )
            });
            let point = field.random(&mut random);
            for field in at_every_level(&field) {
                let [a, b] = [&a, &b]
                    .map(|poly| Poly::new(&field, poly.coefficients().clone()).scaled(&size));
                let expected = field.mul(&a.evaluate(&point), &b.evaluate(&point));
                assert!((a * b).evaluate(&point) == expected, "{len} over {field}");
            }
        }
    }
}

#[test]
fn binary_products_and_their_parts_across_word_counts() {
    let (two, mut random) = (field("2"), Random::new(11));
    let words = [1, 2, 7, 8, 9, 15, 16, 17, 33, 73];
    for lens in words.iter().flat_map(|a| words.map(|b| [64 * a, 64 * b - 1])) {
        let ([a, b], len) =
            (lens.map(|len| two.random_vector(len, &mut random)), lens[0] + lens[1]);
        let mut expected = two.zeros(len);
        for (shift, bit) in a.whole().iter().enumerate() {
            two.add_scaled(&mut expected, shift, &bit, b.whole());
        }
        for field in at_every_level(&two) {
            for range in [0..len, 0..len / 3, len / 3..len / 2, len / 2..len] {
                let part = field.convolve(a.whole(), b.whole(), range.clone());
                assert!(part == expected.copy_range(range), "{lens:?} on {}", field.simd_level());
            }
        }
    }
}

/// Products that pass a power of two by a little are wrapped, and their tops are found apart.
#[test]
fn products_just_past_a_power_of_two() {
    let mut random = Random::new(8);
    for field in
        ["499", "2^31 - 1", "2^40 - 87", "2^60 - 93", "2^127 - 1", "5", "25", "27"].map(field)
    {
        for lens in [
            [65, 65],
            [66, 67],
            [513, 513],
            [520, 537],
            [520, 538],
            [1024, 33],
            [1025, 20],
            [300, 727],
            [570, 583],
        ] {
            let [a, b] = lens.map(|len| Poly::random(&field, len, &mut random));
            let expected = a.mul_karatsuba(&b);
            for field in at_every_level(&field) {
                let [a, b] = [&a, &b].map(|poly| Poly::new(&field, poly.coefficients().clone()));
                assert!(a * b == expected, "{lens:?} over {field} on {}", field.simd_level());
            }
        }
    }
}

#[test]
fn matrices_of_transforms_across_tiles() {
    let mut random = Random::new(9);
    for field in ["499", "25", "27", "2^40 - 87"].map(field).iter().flat_map(at_every_level) {
        let modulus =
            Poly::random(&field, 190, &mut random) + Poly::monomial(&field, field.one(), 190);
        let ring = QuotientRing::new(&modulus, "z").unwrap();
        for (rows, inner, columns) in
            [(1, 4, 5), (2, 3, 2), (2, 4, 2), (7, 5, 7), (3, 9, 1), (9, 4, 6)]
        {
            check_matrix_product(&ring, Shape { rows, inner, columns }, &mut random);
            let [a, b] =
                [rows * inner, inner * columns].map(|len| ring.random_vector(len, &mut random));
            let shape = Shape { rows, inner, columns };
            assert!(
                ring.mul_matrices(&a, &b, shape) == naive::mul_matrices(&ring, &a, &b, shape),
                "{shape:?} over {field}"
            );
        }
    }
}

/// With AVX-512, terms are paired from 24 rows and more than 56² entries of the right factor.
#[test]
fn wide_matrix_products_of_every_parity() {
    let mut random = Random::new(10);
    let fields = ["2^26 - 5", "2^31 - 1", "2^48 - 59", "2^49 - 81", "2^60 - 93", "2^127 - 1"];
    for field in fields.map(field).iter().flat_map(at_every_level) {
        let small = [(7, 23, 17), (7, 24, 16), (5, 25, 33), (4, 47, 7), (3, 150, 9), (2, 56, 56)];
        let large = [(7, 23, 145), (7, 24, 144), (5, 25, 129), (4, 47, 71), (3, 150, 25)];
        for (rows, inner, columns) in small.into_iter().chain(large) {
            check_matrix_product(&field, Shape { rows, inner, columns }, &mut random);
        }
    }
}
