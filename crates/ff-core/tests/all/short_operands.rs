//! The kernels that work one word at a time, on both sides of their crossovers.

use ff_core::{FiniteField, FiniteRing, Poly, QuotientRing, Random, Ring, Shape, Vector};
use ff_testkit::{
    at_every_level, check_convolution, check_matrix_product, check_ring, corner_vector, field,
    naive,
};

/// Elements of these fields fill a word, straddle two, or are too long for one.
fn binary_fields() -> impl Iterator<Item = FiniteField> {
    let moduli = [
        (2, "a^2 + a + 1"),
        (8, "a^8 + a^4 + a^3 + a + 1"),
        (31, "a^31 + a^28 + 1"),
        (32, "a^32 + a^7 + a^3 + a^2 + 1"),
        (33, "a^33 + a^10 + 1"),
        (63, "a^63 + a^62 + 1"),
        (64, "a^64 + a^4 + a^3 + a + 1"),
        (65, "a^65 + a^18 + 1"),
    ];
    let parse = |(k, modulus)| FiniteField::parse_with_modulus(&format!("2^{k}"), modulus).unwrap();
    moduli.into_iter().map(parse).flat_map(|field| at_every_level(&field))
}

#[test]
fn binary_residues_multiply_as_polynomials_do() {
    let (long, mut random) =
        ([127, 128, 129, 233, 512, 513, 1023, 2049, 4096, 4097], Random::new(1));
    for field in at_every_level(&field("2")) {
        for degree in (1..=66).chain(long).flat_map(|degree| [degree; 8]) {
            let tail_len = [degree, random.below(degree + 1)][random.below(2)];
            let tail = Poly::new(&field, corner_vector(&field, tail_len, &mut random));
            let modulus = Poly::monomial(&field, field.one(), degree) + tail;
            let ring = QuotientRing::new(&modulus, "z").unwrap();
            let [a, b] =
                [(); 2].map(|()| Poly::new(&field, corner_vector(&field, degree, &mut random)));
            let b = if random.below(4) == 0 { &a } else { &b };
            let mut expected = a.mul_schoolbook(b);
            let remainder = ring.reduce(expected.coefficients().clone());
            while let Some(shift) = expected.len().checked_sub(degree + 1) {
                expected -= modulus.shifted_up(shift);
            }
            let product = ring.mul(a.coefficients(), b.coefficients());
            assert_eq!(
                [&product, &remainder],
                [expected.coefficients(); 2],
                "{a} by {b} in {ring}"
            );
        }
    }
}

#[test]
fn binary_polynomials_of_about_a_word() {
    let (lens, mut random) = ([1, 2, 31, 63, 64, 65], Random::new(2));
    for field in at_every_level(&field("2")) {
        for (a, b) in lens.into_iter().flat_map(|a| lens.map(|b| (a, b))) {
            (0..8).for_each(|_| check_convolution(&field, a, b, &mut random));
        }
    }
}

/// The product of two operands of w words has 2w − 1 words or 2w.
#[test]
fn whole_binary_products_and_squares_across_word_counts() {
    let mut random = Random::new(8);
    let words = (1..=14).chain([55, 56, 71, 72]);
    for field in at_every_level(&field("2")) {
        for degree in words.clone().flat_map(|words| [64, 33, 32, 1].map(|gap| 64 * words - gap)) {
            let [a, b, short] = [degree, degree, degree / 3].map(|degree| {
                Poly::monomial(&field, field.one(), degree)
                    + Poly::random(&field, degree, &mut random)
            });
            for (a, b) in [(&a, &b), (&a, &a), (&a, &short), (&short, &b)] {
                assert!(a * b == a.mul_schoolbook(b), "degree {degree} on {}", field.simd_level());
            }
        }
    }
}

#[test]
fn every_part_of_a_short_product_over_an_extension() {
    let mut random = Random::new(9);
    for field in ["25", "27", "3^8", "3^9", "65537^2"].map(field).iter().flat_map(at_every_level) {
        let about_even = [[9, 9], [9, 10], [12, 12], [13, 12], [18, 18], [19, 7]];
        for lens in [[1, 1], [1, 81], [82, 1], [5, 2]].into_iter().chain(about_even) {
            let [a, b] = lens.map(|len| Poly::new(&field, corner_vector(&field, len, &mut random)));
            let (whole, ends) = (a.mul_schoolbook(&b), (0..26).chain([80, 81, 82, 83]));
            for range in ends.flat_map(|end| (0..=end.min(26)).map(move |start| start..end)) {
                let expected = range.clone().map(|i| whole.coefficient(i));
                let expected = Poly::from_coefficients(&field, expected);
                assert_eq!(a.mul_range(&b, range.clone()), expected, "{range:?} over {field}");
            }
        }
    }
}

#[test]
fn whole_products_of_short_polynomials() {
    let orders = ["2", "3", "65537", "2^30 - 35", "2^30 + 3", "2^60 - 93", "2^63 - 25", "49"];
    let mut random = Random::new(7);
    for field in orders.map(field).iter().flat_map(at_every_level) {
        let lens = (0..=22).chain([63, 64, 65, 66, 68, 69, 127, 128, 129, 200, 512, 513]);
        for lens in lens.clone().flat_map(|a| lens.clone().map(move |b| [a, b])) {
            let [a, b] = lens.map(|len| Poly::new(&field, corner_vector(&field, len, &mut random)));
            assert_eq!(&a * &b, a.mul_schoolbook(&b), "over {field} on {}", field.simd_level());
        }
    }
}

/// The primes on both sides of where 20 products fill a slot of 32 bits, and of 42, and of the
/// last whose products are summed in one word.
#[test]
fn fullest_slots_of_tiny_products() {
    for field in ["14653", "14657", "468913", "468953", "2^30 - 35", "2^30 + 3"].map(field) {
        for (a, b) in (1..=21).flat_map(|a| (a..=21).map(move |b| (a, b))) {
            let [a, b] =
                [a, b].map(|len| Poly::from_coefficients(&field, vec![field.integer(-1); len]));
            assert_eq!(&a * &b, a.mul_schoolbook(&b), "over {field}");
        }
    }
}

/// The last F_(p²) whose elements are multiplied as words, and the next. The reference is the
/// quotient of F_p[a] that defines the field.
#[test]
fn fullest_sums_on_pairs_of_words() {
    for p in ["8191", "8209"] {
        // Both coordinates of a² are near p.
        let quadratic =
            |c| FiniteField::parse_with_modulus(&format!("{p}^2"), &format!("a^2 + a + {c}"));
        let (c, extension) = (1..).find_map(|c| Some((c, quadratic(c).ok()?))).unwrap();
        let modulus = Poly::parse(&field(p), &format!("x^2 + x + {c}")).unwrap();
        let reference = QuotientRing::new(&modulus, "a").unwrap();
        for field in at_every_level(&extension) {
            let largest = field.parse_elem("-a - 1").unwrap();
            let squares = |count: usize| {
                let sum = reference.parse_elem(&format!("{count}*(a + 1)^2")).unwrap();
                field.parse_elem(&reference.format(&sum)).unwrap()
            };
            assert_eq!(field.mul(&largest, &largest), squares(1));
            for len in 1..=34 {
                let a = Poly::from_coefficients(&field, vec![largest.clone(); len]);
                let counts = (1..2 * len).map(|i| squares(i.min(2 * len - i)));
                let square = Poly::from_coefficients(&field, counts);
                assert_eq!(&a * &a, square);
                let shape = Shape { rows: 1, inner: len, columns: 1 };
                let dot = field.mul_matrices(a.coefficients(), a.coefficients(), shape);
                assert_eq!(dot.at(0), squares(len));
                assert_eq!(square.div_rem(&a), Ok((a, Poly::zero(&field))));
            }
        }
    }
}

#[test]
fn polynomials_over_binary_fields() {
    let mut random = Random::new(3);
    for field in binary_fields() {
        let [x, y] = [(); 2].map(|()| field.random(&mut random));
        assert_eq!(field.mul(&x, &y), field.scaled(&x, field.vector([y]).whole()).at(0));
        for (a, b) in [(1, 1), (2, 9), (17, 17), (32, 32), (33, 33), (44, 45), (45, 45), (3, 140)] {
            check_convolution(&field, a, b, &mut random);
            let [quotient, divisor] = [a, b].map(|len| Poly::random(&field, len, &mut random));
            let remainder = Poly::random(&field, divisor.len().saturating_sub(1), &mut random);
            let product = naive::convolve(&field, quotient.coefficients(), divisor.coefficients());
            if !divisor.is_zero() {
                let dividend = Poly::new(&field, product) + &remainder;
                assert_eq!(dividend.div_rem(&divisor), Ok((quotient, remainder)), "over {field}");
            }
        }
    }
}

/// A word holds from 21 slots down to half of one.
#[test]
fn slots_of_every_width() {
    let mut random = Random::new(8);
    for field in (2..=65).map(|k| field(&format!("2^{k}"))).flat_map(|field| at_every_level(&field))
    {
        let len = 8 + field.degree() + random.below(22);
        check_convolution(&field, len, len + random.below(22), &mut random);
    }
}

/// Up to 13 words of slots take no plan.
#[test]
fn whole_products_in_a_few_words_of_slots() {
    let mut random = Random::new(10);
    for field in (2..=17).map(|k| field(&format!("2^{k}"))).flat_map(|field| at_every_level(&field))
    {
        let longest = 13 * 64 / (2 * field.degree() - 1);
        for len in (1..=longest + 1).filter(|len| len % 7 == 1 || *len >= longest) {
            let [a, b, short] = [len, len, 1 + random.below(len)]
                .map(|len| Poly::new(&field, corner_vector(&field, len, &mut random)));
            for (a, b) in [(&a, &b), (&a, &short), (&short, &b)] {
                assert_eq!(a * b, a.mul_schoolbook(b), "over {field} on {}", field.simd_level());
            }
        }
    }
}

#[test]
fn quotients_over_binary_fields() {
    let (field, mut random) = (field("2^8"), Random::new(4));
    for degree in [1, 5, 32, 41] {
        let tail = Poly::random(&field, degree, &mut random);
        let modulus = Poly::monomial(&field, field.one(), degree) + tail;
        check_ring(&QuotientRing::new(&modulus, "z").unwrap(), 6, &mut random);
    }
}

#[test]
fn small_matrices() {
    let orders =
        ["2", "3", "65537", "2^31 - 1", "2^48 - 59", "2^60 - 93", "2^63 - 25", "2^255 - 19", "25"];
    let squares = [1, 2, 6, 7, 8, 10, 11, 24, 25].map(|size| [size; 3]);
    let thin = [[1, 300, 1], [3, 63, 64], [3, 64, 63], [2, 64, 65], [2, 65, 64], [70, 1, 2]];
    let one_word = [[64, 1, 1], [65, 1, 1], [16, 4, 4], [17, 4, 4], [3, 8, 8], [4, 3, 5]];
    let mut random = Random::new(5);
    for field in orders.map(field).iter().flat_map(at_every_level).chain(binary_fields()) {
        for [rows, inner, columns] in squares.into_iter().chain(thin).chain(one_word) {
            check_matrix_product(&field, Shape { rows, inner, columns }, &mut random);
        }
    }
}

#[test]
fn polynomials_and_matrices_over_binary_residues() {
    let mut random = Random::new(6);
    for field in at_every_level(&field("2")) {
        for degree in [1, 2, 33, 64, 65] {
            let tail = Poly::random(&field, degree, &mut random);
            let modulus = Poly::monomial(&field, field.one(), degree) + tail;
            let ring = QuotientRing::new(&modulus, "z").unwrap();
            for size in [3, 9, 20] {
                check_ring(&ring, size, &mut random);
            }
            for (a, b) in [(0, 3), (1, 1), (64, 70), (65, 65)] {
                check_convolution(&ring, a, b, &mut random);
            }
            for [rows, inner, columns] in [[0, 2, 2], [2, 0, 2], [1, 1, 1], [130, 5, 3]] {
                check_matrix_product(&ring, Shape { rows, inner, columns }, &mut random);
            }
        }
    }
}
