use ff_core::{FiniteField, FiniteRing, Multiplier, Poly, QuotientRing, Random, Ring};
use ff_testkit::{check_ring, sample_fields};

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
        for (n, tail) in [1, 2, 3, 31, 64, 65, 128, 255, 256, 257, longest]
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

#[test]
fn tables_of_powers() {
    let mut random = Random::new(3);
    for field in sample_fields() {
        let ring = quotient(&field, 20, 20, &mut random);
        let x = ring.random(&mut random);
        for count in [0, 1, 2, 3, 31, 32, 300] {
            let expected =
                std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, &x)));
            assert!(
                ring.powers(&x, count).into_iter().eq(expected.take(count)),
                "{count} over {field}"
            );
        }
    }
}
