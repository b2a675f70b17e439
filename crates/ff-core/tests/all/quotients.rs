use ff_core::{
    FiniteField, FiniteRing, Multiplier, Poly, QuotientRing, Random, Ring, SeriesMap, Shape, Vector,
};
use ff_testkit::{at_every_level, check_ring, corner_vector, field, sample_fields};

fn quotient(field: &FiniteField, degree: usize, tail: usize, random: &mut Random) -> QuotientRing {
    let modulus = Poly::random(field, tail, random) + Poly::monomial(field, field.one(), degree);
    QuotientRing::new(&modulus, "z").unwrap()
}

#[test]
fn laws() {
    let mut random = Random::new(1);
    for field in sample_fields() {
        for degree in [1, 2, 9, 70] {
            check_ring(&quotient(&field, degree, degree, &mut random), 7, &mut random);
        }
    }
}

#[test]
fn every_way_to_reduce_and_to_multiply() {
    let mut random = Random::new(2);
    for field in sample_fields() {
        let longest = if field.degree() == 1 { 1100 } else { 300 };
        for (n, tail) in [1, 2, 3, 11, 12, 31, 64, 65, 96, 97, 128, 255, 256, 257, longest]
            .into_iter()
            .flat_map(|n| [(n, n), (n, n.min(4) / 2)])
        {
            let ring = quotient(&field, n, tail, &mut random);
            let remainder = |poly: Poly<_>| poly.rem(ring.modulus()).unwrap().into_coefficients();
            let polys = [0, n, n + 1, 2 * n - 1, 2 * n, 5 * n]
                .map(|len| Poly::random(&field, len, &mut random));
            for batch in [&polys[..4], &polys] {
                let reduced =
                    ring.reduce_all(batch.iter().map(|poly| poly.coefficients().clone()).collect());
                assert!(
                    reduced.into_iter().eq(batch.iter().cloned().map(remainder)),
                    "{n} over {field}"
                );
            }
            let [x, y] = [(); 2].map(|()| ring.random(&mut random));
            let product = remainder(ring.lift(&x) * ring.lift(&y));
            assert!(ring.mul(&x, &y) == product, "{n} over {field}");
            for (uses, batch) in [(1, 1), (20, 1), (100_000, 100)] {
                let multiplier = Multiplier::new(&ring, &x, uses, batch);
                assert!(
                    multiplier.mul_all(&[y.clone(), ring.zero()])
                        == [multiplier.mul(&y), ring.zero()]
                );
                assert!(multiplier.mul(&y) == product, "{n} over {field}, {uses} uses");
            }
        }
    }
}

/// Each degree is next to a period of the transforms, and the columns are long and short.
#[test]
fn sums_with_fixed_elements_around_each_period() {
    let mut random = Random::new(4);
    let fields = ["3", "31", "499", "2^31 - 1", "2^60 - 93", "25", "27"].map(field);
    for field in fields.iter().flat_map(at_every_level) {
        for (n, terms) in [(383, 9), (512, 1), (513, 2), (640, 3), (1024, 5), (1025, 1), (1791, 2)]
        {
            let ring = quotient(&field, n, n, &mut random);
            let mut draw = |_| ring.reduce(corner_vector(&field, n, &mut random));
            let mut column: Vec<_> = (0..terms).map(&mut draw).collect();
            let mut row: Vec<_> = (0..terms).map(&mut draw).collect();
            if terms > 2 {
                (column[0], row[1], column[2]) = (ring.zero(), ring.zero(), ring.one());
            }
            let products: Vec<_> = row.iter().zip(&column).map(|(a, b)| ring.mul(a, b)).collect();
            let sum = products.iter().fold(ring.zero(), |sum, term| ring.add(&sum, term));
            let rows = [row.clone(), ring.zeros(terms)].concat();
            let sums = ring.linear_map(&column, terms, 1).apply(rows.whole(), 2);
            assert!(sums == [sum, ring.zero()], "{n} over {field}");
            let multiplier = Multiplier::new(&ring, &column[terms - 1], 100, 1);
            assert!(multiplier.mul(&row[terms - 1]) == products[terms - 1], "{n} over {field}");
        }
    }
}

/// Entries are of uneven lengths, and F_131 has just enough points for 132 values but not for 133.
#[test]
fn matrices_of_polynomials_across_the_crossover_to_points() {
    let mut random = Random::new(8);
    let cases = [
        ("499", 256, [7, 3, 6], [2, 2]),
        ("499", 255, [7, 3, 6], [2, 2]),
        ("2^31 - 1", 300, [4, 2, 3], [1, 9]),
        ("2^60 - 93", 260, [3, 3, 3], [9, 6]),
        ("131", 1340, [1, 1, 1], [66, 67]),
        ("131", 1340, [1, 1, 1], [67, 67]),
    ];
    for (q, n, [rows, inner, columns], lens) in cases {
        let (ring, shape) =
            (quotient(&field(q), n, n, &mut random), Shape { rows, inner, columns });
        let [a, b] = [(rows * inner, lens[0]), (inner * columns, lens[1])].map(|(count, len)| {
            Vec::from_iter((0..count).map(|i| ring.random_vector(len - i % (len + 1), &mut random)))
        });
        let [left, right] = [&a, &b].map(Vec::from_iter);
        for (index, entry) in
            ring.mul_polynomial_matrices(&left, &right, shape).into_iter().enumerate()
        {
            let term = |k: usize| {
                let [x, y] = [&a[index / columns * inner + k], &b[k * columns + index % columns]];
                Poly::new(&ring, x.clone()) * Poly::new(&ring, y.clone())
            };
            let expected = (0..inner).map(term).fold(Poly::zero(&ring), |sum, term| sum + term);
            assert!(Poly::new(&ring, entry) == expected, "{n} over {q}");
        }
    }
}

#[test]
fn series_map_is_a_truncated_product() {
    let mut random = Random::new(5);
    for field in sample_fields() {
        for (n, size, len, piece, precision) in [(1, 1, 1, 1, 1), (3, 2, 4, 2, 7), (40, 5, 3, 4, 9)]
        {
            let ring = quotient(&field, n, n, &mut random);
            let mut matrix = ring.random_vector(len * size * size, &mut random);
            let mut vector = ring.random_vector(precision * size, &mut random);
            (matrix[size - 1], vector[size / 2]) = (ring.one(), ring.zero());
            let mut expected = ring.zeros((precision + len) * size);
            for (at, a) in vector.iter().enumerate() {
                for (degree, terms) in matrix.chunks(size * size).enumerate() {
                    let row = terms[at % size * size..][..size].to_vec();
                    ring.add_scaled(&mut expected, (at / size + degree) * size, a, row.whole());
                }
            }
            let map = SeriesMap::new(&ring, &matrix, size, piece);
            for wanted in [1, precision, precision + len] {
                assert!(
                    map.apply(&vector, wanted) == expected[..wanted * size],
                    "{n} over {field}"
                );
            }
        }
    }
}

#[test]
fn powers_on_two_threads_agree_with_repeated_products() {
    let mut random = Random::new(7);
    let ring = quotient(&field("2^60 - 93"), 1000, 1000, &mut random);
    let (x, mut expected) = (ring.random(&mut random), ring.one());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    for exponent in 0..64u32 {
        assert!(pool.install(|| ring.pow(&x, &exponent.into())) == expected, "{exponent}");
        expected = ring.mul(&expected, &x);
    }
}

#[test]
fn tables_of_powers() {
    let mut random = Random::new(3);
    for field in sample_fields() {
        let ring = quotient(&field, 20, 20, &mut random);
        let [c, x] = [(); 2].map(|()| ring.random(&mut random));
        let terms = |first| std::iter::successors(Some(first), |term| Some(ring.mul(term, &x)));
        for count in [0, 1, 2, 3, 31, 32, 300] {
            assert!(
                ring.powers(&x, count).into_iter().eq(terms(ring.one()).take(count))
                    && ring.progression(&c, &x, count).into_iter().eq(terms(c.clone()).take(count)),
                "{count} over {field}"
            );
        }
    }
}

#[test]
fn long_tables_of_powers_on_any_number_of_threads() {
    let mut random = Random::new(4);
    for (q, n) in
        [("499", 1024), ("2^31 - 1", 700), ("2^60 - 93", 500), ("2^127 - 1", 200), ("25", 600)]
    {
        let ring = quotient(&field(q), n, n, &mut random);
        let c = ring.random(&mut random);
        // The powers of z start short, so its ratios are prepared in several ways.
        let long = ring.pow(&ring.generator(), &(n / 3).into());
        for x in [ring.random(&mut random), ring.generator(), long, ring.zero()] {
            let terms = |first| std::iter::successors(Some(first), |term| Some(ring.mul(term, &x)));
            let [powers, scaled] =
                [ring.one(), c.clone()].map(|first| terms(first).take(90).collect::<Vec<_>>());
            for (threads, count) in [(1, 13), (1, 14), (1, 15), (1, 90), (2, 35), (3, 89)] {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                let agree = pool.install(|| {
                    ring.powers(&x, count) == powers[..count]
                        && ring.more_powers(powers[..20].to_vec(), count) == powers[..count]
                        && ring.progression(&c, &x, count) == scaled[..count]
                });
                assert!(agree, "{count} over {q} on {threads} threads");
            }
        }
    }
}
