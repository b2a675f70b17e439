use ff_core::{FiniteRing, Packed, Random, RationalField, Ring};
use ff_testkit::{corner_vector, field, quickcheck};
use modcomp::{ExtensionField, FrobeniusField};
use ore_poly::{Error, GabidulinCode, OrePoly, rank_weight};

use crate::{extension, sample};

/// One factor of degree 1 for each point that is not yet a root.
fn vanishing_point_by_point(k: &ExtensionField, points: &[Packed]) -> OrePoly {
    points.iter().fold(OrePoly::one(k), |product, x| {
        let value = product.evaluate(x).unwrap();
        let Some(inverse) = k.inverse(&value) else { return product };
        OrePoly::new(k, vec![k.neg(&k.mul(&k.frobenius(&value, 1), &inverse)), k.one()]) * product
    })
}

pub(crate) fn check_points(f: &OrePoly, points: &[Packed]) {
    let k = f.field();
    let vanishing = OrePoly::vanishing(k, points).unwrap();
    assert_eq!(vanishing, vanishing_point_by_point(k, points));
    assert_eq!(vanishing.degree(), rank_weight(k, points).ok());
    assert_eq!(OrePoly::vanishing(k, &vanishing.kernel().unwrap()).unwrap(), vanishing);
    let values = f.evaluate_by_terms(points).unwrap();
    let remainder = f.right_div_rem(&vanishing).unwrap().1;
    assert_eq!(OrePoly::interpolate(k, points, &values).unwrap(), remainder);
}

#[test]
fn any_points_give_the_remainder_by_their_polynomial() {
    fn property(choice: u8, n: u8, count: u8, len: u8, seed: u64) {
        let (k, mut random) = (extension(choice, 1 + n % 8), Random::new(seed));
        let mut points = corner_vector(&k, usize::from(count % 10), &mut random);
        if let [x, y, third, ..] = &mut points[..]
            && seed.is_multiple_of(2)
        {
            *third = k.add(x, &k.mul(y, &k.embed(k.base().random(&mut random))));
        }
        check_points(&sample(&k, len % 12, &mut random), &points);
    }
    quickcheck(120, property as fn(_, _, _, _, _));
}

#[test]
fn a_whole_basis_and_almost_one() {
    let mut random = Random::new(1);
    for (q, n) in [("2", 70), ("9", 16), ("499", 19)] {
        let k = ExtensionField::of_degree(field(q), n).unwrap();
        let (f, mut points) =
            (OrePoly::random(&k, n + 3, &mut random), k.quotient().powers(&k.generator(), n));
        check_points(&f, &points);
        check_points(&f, &k.random_vector(n, &mut random));
        points[3] = points[5].clone();
        check_points(&f, &points);
    }
}

#[test]
fn a_kernel_has_every_root() {
    fn property(choice: bool, n: u8, len: u8, seed: u64) -> bool {
        let (q, text) = if choice { (2usize, "2") } else { (4, "4") };
        let k = ExtensionField::of_degree(field(text), 1 + usize::from(n % 4)).unwrap();
        let f = sample(&k, len % 6, &mut Random::new(seed));
        let roots = k.elements().filter(|x| k.is_zero(&f.evaluate(x.value()).unwrap()));
        let kernel = f.kernel().unwrap();
        roots.count() == q.pow(kernel.len() as u32)
            && rank_weight(&k, &kernel) == Ok(kernel.len())
            && f.evaluate_all(&kernel).iter().all(|y| k.is_zero(y))
    }
    quickcheck(60, property as fn(_, _, _, _) -> _);
}

#[test]
fn values_that_no_polynomial_has_are_refused() {
    let k = ExtensionField::of_degree(field("3"), 4).unwrap();
    let (one, z) = (k.one(), k.generator());
    let through = |points: &[Packed], values: &[Packed]| OrePoly::interpolate(&k, points, values);
    assert_eq!(
        through(&[z.clone(), k.neg(&z)], &[one.clone(), one.clone()]),
        Err(Error::NotLinear)
    );
    assert_eq!(through(&[k.zero()], &[one]), Err(Error::NotLinear));
    assert_eq!(through(&[z], &[]), Err(Error::ValueCount { points: 1, values: 0 }));
}

#[test]
fn interpolation_over_rational_functions() {
    let k = RationalField::new(field("3"), "z").unwrap();
    let points = ["1", "z", "z + 2", "1/z"].map(|x| k.parse_elem(x).unwrap());
    let f = OrePoly::parse(&k, "z*tau^2 + 1/z").unwrap();
    assert_eq!(OrePoly::vanishing(&k, &points).unwrap().degree(), Some(3));
    assert_eq!(OrePoly::interpolate(&k, &points, &f.values(&points).unwrap()), Ok(f));
}

/// Past the radius a decoder may find another word, but only one that is within it.
pub(crate) fn check_code(k: &ExtensionField, length: usize, dimension: usize, random: &mut Random) {
    let points = k.quotient().powers(&k.generator(), length);
    let code = GabidulinCode::new(k, points.clone(), dimension).unwrap();
    let message = OrePoly::new(k, k.random_vector(dimension, random));
    for rank in [0, code.radius() / 2, code.radius(), length.min(code.radius() + 1)] {
        let error = OrePoly::vanishing(k, &points[rank..]).unwrap().scaled(&k.random(random));
        let received = (&message + error).evaluate_all(&points);
        let decoded = code.decode(&received).unwrap();
        assert!(rank > code.radius() || decoded.as_ref() == Some(&message));
        if let Some(other) = decoded {
            let word = code.encode(&other).unwrap();
            let error = Vec::from_iter(word.iter().zip(&received).map(|(x, y)| k.sub(x, y)));
            assert!(rank_weight(k, &error).unwrap() <= code.radius());
        }
    }
}

#[test]
fn a_code_corrects_errors_up_to_its_radius() {
    fn property(choice: u8, n: u8, length: u8, dimension: u8, seed: u64) {
        let n = 1 + n % 9;
        let (length, k) = (1 + length % n, extension(choice, n));
        check_code(&k, length.into(), (dimension % (length + 1)).into(), &mut Random::new(seed));
    }
    quickcheck(80, property as fn(_, _, _, _, _));
    let k = ExtensionField::of_degree(field("2"), 256).unwrap();
    check_code(&k, 256, 20, &mut Random::new(1));
    assert_eq!(GabidulinCode::new(&k, vec![k.one(); 2], 1).err(), Some(Error::DependentPoints));
    assert!(GabidulinCode::new(&k, vec![k.one()], 2).is_err());
}
