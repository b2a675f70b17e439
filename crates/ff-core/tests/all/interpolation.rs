use ff_core::interpolation::ProductTree;
use ff_core::{FiniteRing, Poly, Random, Ring, Vector};
use ff_testkit::{field, pick_field, quickcheck};

#[test]
fn residues_are_remainders_and_determine_the_polynomial() {
    fn property(choice: u8, count: u8, seed: u64) -> bool {
        let (field, mut random) = (pick_field(choice), Random::new(seed));
        let (mut moduli, mut product) = (Vec::new(), Poly::one(&field));
        for _ in 0..count % 40 {
            let modulus = Poly::random(&field, 2 + random.below(9), &mut random);
            if modulus.len() > 1 && modulus.gcd(&product).is_one() {
                product *= modulus.monic();
                moduli.push(modulus);
            }
        }
        let tree = ProductTree::new(&field, &moduli).unwrap();
        let poly = Poly::random(&field, random.below(300), &mut random);
        let residues: Vec<_> = moduli.iter().map(|modulus| poly.rem(modulus).unwrap()).collect();
        tree.product() == product
            && tree.remainders(&poly) == residues
            && tree.chinese_remainder(&residues) == poly.rem(&product)
    }
    quickcheck(100, property as fn(_, _, _) -> _);
}

#[test]
fn interpolation_undoes_evaluation_at_distinct_points() {
    let (field, mut random) = (field("499"), Random::new(1));
    for count in [0, 1, 2, 3, 64, 65, 499] {
        let points = field.vector((0..count).map(|x| field.integer(x)));
        let tree = ProductTree::of_points(&field, &points);
        let poly = Poly::random(&field, points.len(), &mut random);
        let values = field.vector(points.whole().iter().map(|x| poly.evaluate(&x)));
        assert_eq!(tree.evaluate(&poly), values);
        assert_eq!(tree.interpolate(&values), Ok(poly));
    }
    let repeated = ProductTree::of_points(&field, &field.zeros(2));
    assert!(repeated.interpolate(&field.random_vector(2, &mut random)).is_err());
    assert!(ProductTree::new(&field, &[Poly::one(&field)]).is_err());
}
