use ff_core::{FiniteRing, Matrix, Poly, PolyRing, QuotientRing, Random, Ring};
use ff_testkit::{pick_field, quickcheck};
use modcomp::Frobenius;
use polymatrix::TwistedProduct;

/// The modulus is random, so as a rule the ring is no field.
#[test]
fn every_form_agrees_with_the_plain_product() {
    fn property(choice: u8, degree: u8, size: u8, count: u8, seed: u64) -> bool {
        let (field, mut random) = (pick_field(choice), Random::new(seed));
        let [n, size, count] = [1 + degree % 6, 1 + size % 3, count % 24].map(usize::from);
        let monic = |degree, random: &mut _| {
            Poly::random(&field, degree, random) + Poly::monomial(&field, field.one(), degree)
        };
        let ring = QuotientRing::new(&monic(n, &mut random), "z").unwrap();
        let (polys, frobenius) = (PolyRing::new(&ring, "T"), Frobenius::new(&ring));
        let step = Matrix::from_fn(&polys, size, size, |_, _| {
            Poly::random(&ring, random.below(3), &mut random)
        });
        let start = ring.random(&mut random);

        let (mut expected, mut factor, mut point) =
            (Matrix::identity(&polys, size), step.clone(), start.clone());
        for _ in 0..count {
            expected *= &factor;
            factor = factor.map(&polys, |entry| entry.map(&ring, |c| ring.pow(&c, &field.order())));
            point = ring.pow(&point, &field.order());
        }
        let modulus = monic(random.below(4), &mut random);
        let remainder = expected
            .map(&polys, |entry| entry.rem(&modulus.map(&ring, |c| ring.embed(c))).unwrap());
        let product = TwistedProduct::new(&frobenius, &step).unwrap();
        let (value, first) =
            (expected.map(&ring, |entry| entry.evaluate(&point)), random.below(size));
        product.expand(count) == expected
            && product.modulo(count, &modulus).unwrap() == remainder
            && product.evaluate_from(count, &start) == value
            && product.evaluate_columns_from(count, &start, first..size)
                == value.select(0..size, first..size)
    }
    quickcheck(100, property as fn(_, _, _, _, _) -> _);
}
