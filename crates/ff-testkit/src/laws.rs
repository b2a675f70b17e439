//! Checks that panic when a ring breaks the contract of [`Ring`](ff_core::Ring).

use ff_core::{FiniteRing, Poly, Random, Shape, Vector};

use crate::{corner_vector, naive};

/// Checks the ring laws, printing and parsing, and every bulk operation on sizes up to `size`.
pub fn check_ring<R: FiniteRing>(ring: &R, size: usize, random: &mut Random) {
    for _ in 0..6 {
        check_elements(ring, random);
        check_vectors(ring, random.below(size + 1), random);
        check_convolution(ring, random.below(size + 1), random.below(size + 1), random);
        let [rows, inner, columns] = [(); 3].map(|()| random.below(size.isqrt() + 2));
        check_matrix_product(ring, Shape { rows, inner, columns }, random);
        check_polynomial_matrices(ring, size.min(70), random);
    }
}

fn check_elements<R: FiniteRing>(ring: &R, random: &mut Random) {
    let [a, b, c] = [(); 3].map(|()| ring.element(corner_vector(ring, 1, random).at(0)));
    let (zero, one) = (ring.element(ring.zero()), ring.element(ring.one()));
    assert_eq!((&a + &b) + &c, &a + (&c + &b), "{ring:?}");
    assert_eq!((&a * &b) * &c, &a * (&c * &b), "{ring:?}");
    assert_eq!(&a * (&b - &c), &a * &b + -(&a * &c), "{ring:?}");
    assert_eq!(&a * &one + &zero, a, "{ring:?}");
    assert_eq!(a.pow(5u8), &a * &a * &a * &a * &a, "{ring:?}");
    assert_eq!(ring.parse_elem(&a.to_string()).as_ref(), Ok(a.value()), "{ring:?}");
    assert!(zero.inverse().is_err(), "{ring:?}");
    if let Ok(inverse) = a.inverse() {
        assert_eq!(&a * inverse, one, "{ring:?}");
    }
}

fn check_vectors<R: FiniteRing>(ring: &R, len: usize, random: &mut Random) {
    let [at, from] = [(); 2].map(|()| random.below(70));
    let (target, source) =
        (corner_vector(ring, at + len + 3, random), corner_vector(ring, from + len + 2, random));
    let (source, factor) = (source.slice(from..from + len), ring.random(random));
    let updated = |update: &dyn Fn(R::Elem, R::Elem) -> R::Elem| {
        let mut expected: Vec<_> = target.whole().iter().collect();
        source
            .iter()
            .enumerate()
            .for_each(|(i, y)| expected[at + i] = update(target.at(at + i), y));
        ring.vector(expected)
    };
    let [mut sum, mut difference, mut scaled, mut written] = [(); 4].map(|()| target.clone());
    ring.add_assign(&mut sum, at, source);
    ring.sub_assign(&mut difference, at, source);
    ring.add_scaled(&mut scaled, at, &factor, source);
    written.write(at, source);
    assert_eq!(sum, updated(&|x, y| ring.add(&x, &y)), "add_assign over {ring:?}");
    assert_eq!(difference, updated(&|x, y| ring.sub(&x, &y)), "sub_assign over {ring:?}");
    assert_eq!(
        scaled,
        updated(&|x, y| ring.add(&x, &ring.mul(&factor, &y))),
        "add_scaled over {ring:?}"
    );
    assert_eq!(written, updated(&|_, y| y), "write over {ring:?}");
    assert_eq!(
        target.reversed(),
        ring.vector(target.whole().iter().rev()),
        "reversed over {ring:?}"
    );
    let (window, shape) = (target.slice(at..at + len), Shape { rows: 1, inner: len, columns: 1 });
    let dot = naive::mul_matrices(ring, &window.to_vector(), &source.to_vector(), shape).at(0);
    assert_eq!(ring.dot(window, source), dot, "dot over {ring:?}");
}

/// Checks a product of polynomials of these lengths, whole and in a random part.
pub fn check_convolution<R: FiniteRing>(ring: &R, a_len: usize, b_len: usize, random: &mut Random) {
    let [a, b] = [a_len, b_len].map(|len| corner_vector(ring, len, random));
    let mut expected = naive::convolve(ring, &a, &b);
    let len = expected.len() + 2;
    ring.resize(&mut expected, len);
    let start = random.below(len);
    for range in [0..len, 0..start, start..start + random.below(len - start + 1)] {
        let product = ring.convolve(a.whole(), b.whole(), range.clone());
        assert!(
            product == expected.copy_range(range.clone()),
            "{a_len} × {b_len}, {range:?}, over {ring:?}"
        );
    }
}

/// Checks a matrix product of this shape, direct and through a prepared map, and a transpose.
pub fn check_matrix_product<R: FiniteRing>(ring: &R, shape: Shape, random: &mut Random) {
    let Shape { rows, inner, columns } = shape;
    let [a, b] = [rows * inner, inner * columns].map(|len| corner_vector(ring, len, random));
    let expected = naive::mul_matrices(ring, &a, &b, shape);
    assert!(ring.mul_matrices(&a, &b, shape) == expected, "{shape:?} over {ring:?}");
    assert!(
        ring.linear_map(&b, inner, columns).apply(a.whole(), rows) == expected,
        "{shape:?} over {ring:?}"
    );
    let transpose = ring.vector((0..b.len()).map(|i| b.at(i % inner * columns + i / inner)));
    assert!(b.transposed(inner, columns) == transpose, "transpose, {shape:?} over {ring:?}");
}

fn check_polynomial_matrices<R: FiniteRing>(ring: &R, len: usize, random: &mut Random) {
    let [rows, inner, columns] = [(); 3].map(|()| 1 + random.below(3));
    let [a, b] = [rows * inner, inner * columns].map(|count| {
        (0..count).map(|_| corner_vector(ring, random.below(len + 1), random)).collect::<Vec<_>>()
    });
    let [left, right] = [&a, &b].map(|entries| entries.iter().collect::<Vec<_>>());
    let products = ring.mul_polynomial_matrices(&left, &right, Shape { rows, inner, columns });
    assert_eq!(products.len(), rows * columns);
    for (index, product) in products.into_iter().enumerate() {
        let (i, j) = (index / columns, index % columns);
        let terms = (0..inner).map(|k| {
            Poly::new(ring, naive::convolve(ring, &a[i * inner + k], &b[k * columns + j]))
        });
        assert_eq!(
            Poly::new(ring, product),
            terms.fold(Poly::zero(ring), |sum, term| sum + term),
            "{ring:?}"
        );
    }
}
