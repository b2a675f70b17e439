use drinfeld::{DrinfeldModule, Error, ExtensionField, FrobeniusField, Morphism, OrePoly, Poly};
use ff_core::Random;
use ff_testkit::{field, quickcheck};

use crate::{endomorphism, isogeny, module};

#[test]
fn the_image_is_a_homomorphism_with_an_inverse() {
    fn property(choice: u8, n: u8, rank: u8, lens: (u8, u8), seed: u64) -> bool {
        let mut random = Random::new(seed);
        let phi = module(choice, 1 + n % 6, 1 + rank % 4, &mut random);
        let [a, b] = [lens.0 % 30, lens.1 % 8]
            .map(|len| Poly::random(phi.field().base(), len.into(), &mut random));
        let (image, x) = (phi.image(&a).unwrap(), phi.field().generator());
        phi.image(&(&a * &b)).unwrap() == &image * phi.image(&b).unwrap()
            && phi.image_by_horner(&a) == phi.image_by_halving(&a)
            && phi.act(&a, &x).unwrap() == image.evaluate(&x).unwrap()
            && phi.preimage(&image) == Ok(a)
    }
    quickcheck(60, property as fn(_, _, _, _, _) -> _);
}

#[test]
fn both_methods_give_the_coordinates() {
    fn property(choice: u8, n: u8, rank: u8, degree: u8, seed: u64) -> bool {
        let mut random = Random::new(seed);
        let phi = module(choice, 1 + n % 5, 1 + rank % 5, &mut random);
        let (motive, f) =
            (phi.motive(), OrePoly::random(phi.field(), usize::from(degree % 110), &mut random));
        let coordinates = motive.coordinates_by_division(&f).unwrap();
        motive.coordinates_by_recurrence(&f).unwrap() == coordinates
            && motive.element(&coordinates) == Ok(f)
    }
    quickcheck(40, property as fn(_, _, _, _, _) -> _);
}

fn has_the_charpoly_of_its_matrix(u: &Morphism) -> bool {
    let (phi, k, chi) = (u.domain(), u.ore().field(), u.charpoly().unwrap());
    let step = |value: OrePoly, c| value * u.ore() + phi.image(c).unwrap();
    let expected = u.matrix().unwrap().charpoly_division_free().unwrap();
    chi.coefficients().iter().rev().fold(OrePoly::zero(k), step).is_zero()
        && chi.map(expected.ring(), |c| c.map(k, |c| k.embed(c))) == expected
        && (!u.is_isogeny() || u.norm().unwrap() == chi.coefficient(0).monic())
}

#[test]
fn an_endomorphism_is_a_root_of_its_charpoly() {
    fn property(choice: u8, n: u8, rank: u8, seed: u64) -> bool {
        let mut random = Random::new(seed);
        let phi = module(choice, 1 + n % 9, 1 + rank % 5, &mut random);
        has_the_charpoly_of_its_matrix(&endomorphism(&phi, 4, &mut random))
    }
    quickcheck(80, property as fn(_, _, _, _) -> _);
    for (choice, n, rank) in [(0, 30, 2), (2, 24, 3), (7, 9, 1), (0, 2, 3), (2, 1, 4)] {
        let mut random = Random::new(n.into());
        let phi = module(choice, n, rank, &mut random);
        assert!(has_the_charpoly_of_its_matrix(&endomorphism(&phi, 20, &mut random)));
    }
}

#[test]
fn the_norm_is_multiplicative_and_the_dual_gives_it() {
    fn property(choice: u8, n: u8, rank: u8, seed: u64) -> bool {
        let mut random = Random::new(seed);
        let phi = module(choice, 1 + n % 7, 1 + rank % 4, &mut random);
        let u = isogeny(&phi, &mut random);
        let v = isogeny(u.codomain(), &mut random);
        let (norm, dual) = (u.norm().unwrap(), u.dual().unwrap());
        v.compose(&u).unwrap().norm().unwrap() == v.norm().unwrap() * &norm
            && norm.degree() == u.ore().degree()
            && dual.compose(&u) == phi.scalar_endomorphism(&norm)
            && Morphism::new(u.codomain(), &phi, dual.ore().clone()) == Ok(dual)
    }
    quickcheck(80, property as fn(_, _, _, _) -> _);
}

#[test]
fn operators_are_those_of_the_ore_polynomials() {
    let mut random = Random::new(1);
    let phi = module(2, 4, 3, &mut random);
    let (u, v) = (isogeny(&phi, &mut random), endomorphism(&phi, 3, &mut random));
    let combination = &u * &v - (&u + &u);
    let expected = u.ore() * v.ore() - u.ore() - u.ore();
    assert_eq!(Morphism::new(&phi, u.codomain(), expected), Ok(combination));
}

#[test]
fn what_is_no_morphism_is_an_error() {
    let [k, other] = [2, 3].map(|n| ExtensionField::of_degree(field("2"), n).unwrap());
    let (phi, ore) =
        (DrinfeldModule::parse(&k, "z + tau").unwrap(), |text| OrePoly::parse(&k, text).unwrap());
    assert_eq!(phi.endomorphism(ore("z*tau")), Err(Error::NotEndomorphism));
    assert_eq!(Morphism::new(&phi, &phi, ore("z")), Err(Error::NotMorphism));
    assert_eq!(phi.preimage(&ore("z*tau")), Err(Error::NotInImage));
    for text in ["tau", "0", "tau^3 + z*tau + z"] {
        assert!(matches!(phi.isogeny(ore(text)), Err(Error::NotIsogeny(_))), "{text}");
    }
    assert!(matches!(phi.endomorphism(ore("0")).unwrap().dual(), Err(Error::NotIsogeny(_))));
    let scaling = phi.isogeny(ore("z")).unwrap();
    assert_eq!(scaling.charpoly(), Err(Error::NotEndomorphism));
    assert_eq!(scaling.compose(&scaling), Err(Error::MismatchedMorphisms));
    let (foreign, mismatch) = (OrePoly::one(&other), Error::Core(ff_core::Error::DifferentFields));
    assert_eq!(phi.isogeny(foreign.clone()), Err(mismatch.clone()));
    assert_eq!(phi.preimage(&foreign), Err(mismatch.clone()));
    assert_eq!(phi.image(&Poly::one(&field("3"))), Err(mismatch));
}
