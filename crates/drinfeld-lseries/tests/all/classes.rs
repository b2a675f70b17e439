use std::sync::atomic::{AtomicUsize, Ordering};

use drinfeld_lseries::{ClassModule, Matrix, Place, Poly, PolyRing, Ring};
use ff_core::Random;
use ff_testkit::{field, quickcheck};

use crate::{approximation, function, is_small, module, power};

#[test]
fn the_class_formula() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let (q, degree, terms) =
            [("2", 6, 9), ("3", 8, 7), ("4", 9, 6), ("5", 8, 5)][random.below(4)];
        let phi = module(&field(q), 1 + random.below(3), degree, random);
        let classes = ClassModule::new(&phi).unwrap();
        let value = phi.dual_motive().l_series(&Place::Infinity, 20).unwrap().at(&phi.base().one());
        // Cut to a sum of powers of 1/T, u stays within T^−20 of L(1)/h.
        let digits = crate::numerator(&value) / classes.polynomial();
        let u = function(&digits) * power(&function(&phi.coefficients()[0]), -19);
        assert!(is_small(
            &(approximation(&value) - &u * function(&classes.polynomial())),
            &Place::Infinity,
            10
        ));
        let image = phi.generic_fibre().exponential(terms).unwrap().evaluate(u.value()).unwrap();
        let gap = u.ring().element(image) - function(&classes.unit().unwrap());
        assert!(is_small(&gap, &Place::Infinity, 20), "{phi:?}");
    }
    quickcheck(40, property as fn(u64));
}

#[test]
fn the_structure_is_that_of_a_presentation() {
    static NOT_CYCLIC: AtomicUsize = AtomicUsize::new(0);
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let (base, n) = (field(["2", "2", "3"][random.below(3)]), 14);
        let phi = module(&base, 1 + random.below(2), n - 2, random);
        // The generators are T^−n, …, T^−1. The first is an exponential, and T acts by φ_T.
        let (ring, t) = (PolyRing::new(&base, "T"), function(&Poly::generator(&base)));
        let mut relations = Matrix::zeros(&ring, n + 1, n);
        relations.set(n, 0, ring.one());
        for i in 0..n {
            let point = power(&t, i as i64 - n as i64);
            let image = phi.generic_fibre().generator().evaluate(point.value()).unwrap();
            let (k, scaled) = (t.ring(), (t.ring().element(image) * t.pow(n)).into_value());
            let digits = k.numerator(&scaled) / k.denominator(&scaled);
            (0..n).for_each(|j| relations.set(i, j, ring.constant(digits.coefficient(j))));
            relations.set(i, i, relations.at(i, i) - ring.generator());
        }
        let mut expected = polymatrix::invariant_factors(&relations).unwrap();
        expected.retain(|factor| !factor.is_one());
        assert_eq!(ClassModule::new(&phi).unwrap().structure(), expected);
        NOT_CYCLIC.fetch_add((expected.len() > 1).into(), Ordering::Relaxed);
    }
    quickcheck(150, property as fn(u64));
    assert!(NOT_CYCLIC.load(Ordering::Relaxed) > 0);
}
