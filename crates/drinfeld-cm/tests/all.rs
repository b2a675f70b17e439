//! Class groups against all reduced ideals, class polynomials and isogeny classes against censuses, and the laws of Brandt matrices.

use std::collections::{HashMap, HashSet};

use charpoly_algos::frobenius_charpoly;
use drinfeld::{FrobeniusField, OrePoly, charpoly_from};
use drinfeld_census::{Grouping, Modules};
use drinfeld_cm::{
    BigUint, BrandtMatrix, BrandtModule, CharPoly, Condition, DrinfeldModule, Error,
    ExtensionField, FiniteField, Ideal, IsogenyClass, Order, Poly, RationalField, Ring,
    complex_multiplication,
};
use ff_core::{PolyRing, Random};
use ff_testkit::{field, quickcheck};
use modcomp::random_irreducible;

/// An imaginary order of about this degree, which often has a conductor, in a generator that is not the least.
fn random_order(base: &FiniteField, degree: usize, random: &mut Random) -> Order {
    loop {
        let size = random.below(degree / 2 + 1) * random.below(2);
        let conductor = Poly::random(base, size, random) + Poly::generator(base).pow(size);
        let trace = Poly::random(base, degree / 2 - size + 1, random) * &conductor;
        let norm = Poly::random(base, degree - 2 * size + 1, random) * conductor.pow(2);
        let v = Poly::random(base, degree, random);
        let f = charpoly_from(base, [(&v + &trace) * &v + norm, trace + &v + &v, Poly::one(base)]);
        if let Ok(order) = Order::new(&f) {
            return order;
        }
    }
}

/// One ideal of each class, from all u and v.
fn all_classes(order: &Order) -> Vec<Ideal> {
    let (base, mut found) = (order.base(), Vec::<Ideal>::new());
    for degree in 0..=order.degree() / 2 {
        let first = if 2 * degree == order.degree() { found.len() } else { usize::MAX };
        for u in base.polynomials(degree).map(|u| u + Poly::generator(base).pow(degree)) {
            for v in base
                .polynomials(degree)
                .filter(|v| order.equation().evaluate(&-v).rem(&u).unwrap().is_zero())
            {
                let ideal = order
                    .ideal(&[
                        charpoly_from(base, [u.clone()]),
                        charpoly_from(base, [v, Poly::one(base)]),
                    ])
                    .unwrap();
                let is_known = found
                    .iter()
                    .skip(first)
                    .any(|other| other.conjugate().mul(&ideal).unwrap().is_principal());
                found.extend((ideal.is_invertible() && !is_known).then_some(ideal));
            }
        }
    }
    found
}

fn check_generators(order: &Order) -> Vec<BigUint> {
    let group = order.class_group().unwrap();
    assert_eq!(Ok(group.size()), order.class_number());
    assert!(group.structure().windows(2).all(|pair| (&pair[1] % &pair[0]).bits() == 0));
    assert_eq!(
        Vec::from_iter(group.generators().iter().map(|ideal| ideal.class_order().unwrap())),
        group.structure()
    );
    group.structure()
}

#[test]
fn the_class_group_is_that_of_all_reduced_ideals() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let (q, top) = [("2", 11), ("3", 7), ("4", 5), ("5", 5), ("9", 3)][random.below(5)];
        let order = random_order(&field(q), random.below(top + 1), random);
        let (classes, structure) = (all_classes(&order), check_generators(&order));
        assert_eq!(order.class_number(), Ok(classes.len().into()));
        // The number of classes that each n kills determines the group.
        for n in (1..=classes.len()).filter(|n| classes.len() % n == 0) {
            let killed = classes
                .iter()
                .filter(|ideal| ideal.reduced_power(&n.into()).unwrap().is_principal());
            let gcd =
                |size: &BigUint| (1..=n).rfind(|d| n % d == 0 && (size % d).bits() == 0).unwrap();
            assert_eq!(killed.count(), structure.iter().map(gcd).product());
        }
        let ideal = &classes[random.below(classes.len())];
        let power = ideal.pow(&5u8.into()).unwrap();
        assert_eq!(
            (power.norm(), order.ideal(&power.generators()).as_ref()),
            (ideal.norm().pow(5), Ok(&power))
        );
        assert!(
            power
                .mul(&ideal.reduced_power(&5u8.into()).unwrap().conjugate())
                .unwrap()
                .is_principal()
        );
    }
    quickcheck(120, property as fn(u64));
}

/// The points of the twist, or of the curve over F_(q²), are a check that needs no list.
#[test]
fn larger_class_numbers_fit_those_of_their_twists() {
    for (seed, (q, degree)) in [
        (3, 17),
        (3, 18),
        (5, 11),
        (7, 10),
        (31, 7),
        (101, 5),
        (101, 6),
        (1009, 3),
        (70001, 3),
        (70001, 4),
    ]
    .into_iter()
    .enumerate()
    {
        let (base, large, random) = (
            FiniteField::new(q).unwrap(),
            FiniteField::new(q as u64 * q as u64).unwrap(),
            &mut Random::new(seed as u64),
        );
        let unit = base.elements().find(|c| c.sqrt().is_none()).unwrap().into_value();
        let f = random_irreducible(&base, degree, random).unwrap().scaled(&unit);
        let order = |f: &Poly<FiniteField>| {
            Order::new(&charpoly_from(f.ring(), [-f, Poly::zero(f.ring()), Poly::one(f.ring())]))
        };
        let size = check_generators(&order(&f).unwrap()).into_iter().product::<BigUint>();
        if degree % 2 == 1 {
            let lifted = f.map(&large, |c| large.natural(&base.digits(&c)[0]));
            assert_eq!(
                Ok(size * order(&f.monic()).unwrap().class_number().unwrap()),
                order(&lifted).unwrap().class_number()
            );
        }
    }
}

#[test]
fn groups_of_high_rank_and_in_characteristic_two() {
    let structure = |q: &str, text: &str| {
        Vec::from_iter(
            check_generators(&Order::parse(&field(q), text).unwrap())
                .iter()
                .map(BigUint::to_string),
        )
    };
    assert_eq!(structure("11", "X^2 + T^11 - T").len(), 10);
    assert_eq!(structure("2", "X^2 + T^9*X + T^18"), ["2", "2", "4", "16"]);
    assert_eq!(structure("1048573", "X^2 + T^5"), ["1048573", "1048573"]);
    // The group of A[√T^(2e+1)] has a generator for each odd j < 2e prime to p, of the least order p^k with j·p^k > 2e.
    for (p, e) in [(3u64, 40), (7, 12), ((1 << 61) - 1, 3)] {
        let size = |j: u64| (0..).map(|k| p.pow(k)).find(|n| n * j > 2 * e).unwrap().to_string();
        let expected =
            Vec::from_iter((1..2 * e).rev().filter(|j| j % 2 > 0 && j % p > 0).map(size));
        assert_eq!(structure(&p.to_string(), &format!("X^2 + T^{}", 2 * e + 1)), expected);
    }
    let many_primes = Order::parse(&field("37"), "X^2 - 2*(T^37 - T)^2").unwrap();
    assert!(many_primes.class_group().unwrap_err().to_string().contains("past the limit"));
    let random = &mut Random::new(1);
    for (q, degree) in [("2", 39), ("2", 40), ("4", 20), ("256", 6), ("2^20", 3)] {
        check_generators(&random_order(&field(q), degree, random));
    }
}

/// A module of each class on a field, by its χ.
fn census(
    k: &ExtensionField,
    gamma: &ff_core::Packed,
    rank: usize,
) -> HashMap<CharPoly, Vec<DrinfeldModule>> {
    let (all, mut classes) =
        (Modules::all(k, gamma.clone(), rank).unwrap(), HashMap::<_, Vec<_>>::new());
    let grouping = Grouping { classes: true, merges_isogenous: false };
    all.visit(0..all.steps(), grouping, &mut |x| {
        classes.entry(x.chi.into_poly()).or_default().push((x.module)())
    });
    classes
}

/// Fields with a γ(T) of each degree.
fn settings(fields: &[(&str, usize)]) -> Vec<drinfeld::Element<ExtensionField>> {
    let of_field = |&(q, n): &(&str, usize)| {
        let (k, mut degrees) = (ExtensionField::of_degree(field(q), n).unwrap(), HashSet::new());
        Vec::from_iter(
            k.elements().filter(|gamma| degrees.insert(k.minimal_polynomial(gamma.value()).len())),
        )
    };
    fields.iter().flat_map(of_field).collect()
}

#[test]
fn isogeny_classes_are_those_of_the_census() {
    let fields = [
        ("2", 1),
        ("2", 2),
        ("2", 3),
        ("2", 4),
        ("2", 6),
        ("2", 8),
        ("3", 1),
        ("3", 2),
        ("3", 3),
        ("3", 4),
        ("4", 2),
        ("4", 3),
        ("5", 2),
    ];
    for gamma in settings(&fields) {
        let (k, base) = (gamma.ring(), gamma.ring().base());
        let (classes, prime) = (census(k, gamma.value(), 2), k.minimal_polynomial(gamma.value()));
        let norm = prime.pow(k.degree() / (prime.len() - 1));
        for (trace, unit) in base
            .polynomials(k.degree() / 2 + 1)
            .flat_map(|a| base.elements().skip(1).map(move |c| (a.clone(), c)))
        {
            let chi = charpoly_from(base, [norm.scaled(unit.value()), trace, Poly::one(base)]);
            let (class, expected) = match (IsogenyClass::new(&gamma, &chi), classes.get(&chi)) {
                (Ok(class), Some(expected)) => (class, expected),
                (Err(Error::NoModule(_)), None) => continue,
                other => panic!("{gamma}, {chi}: {other:?}"),
            };
            assert_eq!(class.size(), Ok(expected.len().into()), "{gamma}, {chi}");
            let found = class.modules().unwrap();
            assert!(
                expected.iter().all(|phi| found.iter().any(|psi| phi.is_isomorphic(psi).unwrap())),
                "{gamma}, {chi}"
            );
        }
    }
}

#[test]
fn other_ranks_and_large_fields_give_a_module() {
    for gamma in settings(&[("2", 3), ("3", 2), ("4", 1)]) {
        for (chi, expected) in
            [1, 3].into_iter().flat_map(|rank| census(gamma.ring(), gamma.value(), rank))
        {
            let class = IsogenyClass::new(&gamma, &chi).unwrap();
            assert_eq!(
                (class.size(), frobenius_charpoly(&class.module().unwrap())),
                (Ok(expected.len().into()), chi)
            );
        }
    }
    let cases = [
        ("3", 14, "z + z^2*tau + z^3*tau^2"),
        ("2", 22, "z + z^2*tau + tau^2"),
        ("2", 9, "z + z*tau + tau^2 + z*tau^5"),
    ];
    let special = [
        ("2^61 - 1", 4, "z + z^2*tau^2"),
        ("2^61 - 1", 3, "z + (z + 5)*tau^2"),
        ("65537", 30, "z + (z + 3)*tau"),
        ("10007", 1, "3 + 2*tau + 5*tau^2"),
    ];
    for (q, n, text) in cases.into_iter().chain(special) {
        let phi =
            DrinfeldModule::parse(&ExtensionField::of_degree(field(q), n).unwrap(), text).unwrap();
        let (gamma, chi) =
            (phi.field().element(phi.coefficients()[0].clone()), frobenius_charpoly(&phi));
        assert_eq!(
            frobenius_charpoly(&IsogenyClass::new(&gamma, &chi).unwrap().module().unwrap()),
            chi,
            "{q}, {n}"
        );
    }
}

#[test]
fn the_roots_of_a_class_polynomial_are_the_modules_with_that_ring() {
    for (q, n) in
        [("2", 6), ("2", 7), ("3", 4), ("3", 5), ("4", 3), ("4", 4), ("5", 3), ("7", 2), ("9", 2)]
    {
        let k = ExtensionField::of_degree(field(q), n).unwrap();
        let classes =
            census(&k, &k.generator(), 2).into_values().filter(|modules| modules[0].is_ordinary());
        for modules in classes.take(12) {
            let mut by_ring = HashMap::<_, Vec<_>>::new();
            modules.iter().for_each(|phi| {
                by_ring.entry(Order::of_module(phi).unwrap()).or_default().push(phi)
            });
            for (order, modules) in by_ring {
                let factor = |phi: &&DrinfeldModule| {
                    Poly::generator(&k)
                        - Poly::constant(&k, phi.j_invariant().unwrap().into_value())
                };
                let reduced = order
                    .hilbert_class_polynomial()
                    .unwrap()
                    .map(&k, |c| k.quotient().reduce(c.into_coefficients()));
                assert_eq!(
                    reduced,
                    factor::product(&k, modules.iter().map(factor).collect()),
                    "{q}, {}",
                    order.equation()
                );
            }
        }
    }
}

#[test]
fn modules_over_the_fractions_show_their_multiplication() {
    let orders = [
        ("2", "X^2 + X + T^5 + T^3 + 1"),
        ("2", "X^2 + T*X + T^3"),
        ("2", "X^2 + T*X + T^2"),
        ("3", "X^2 - T^3 + T + 1"),
        ("3", "X^2 + 1"),
        ("5", "X^2 + 2*T + 1"),
        ("4", "X^2 + X + T^3 + a"),
        ("7", "X^2 + T^2"),
    ];
    for (q, text) in orders {
        let (order, k) =
            (Order::parse(&field(q), text).unwrap(), RationalField::new(field(q), "T").unwrap());
        let polynomial = order.hilbert_class_polynomial().unwrap();
        if polynomial.len() > 2 {
            continue;
        }
        let module = |j: Poly<FiniteField>| {
            let (g, delta) =
                k.inverse(&k.polynomial(j)).map_or((k.zero(), k.one()), |delta| (k.one(), delta));
            DrinfeldModule::new(OrePoly::new(&k, vec![k.generator(), g, delta])).unwrap()
        };
        let found = complex_multiplication(&module(-polynomial.coefficient(0))).unwrap().unwrap();
        assert_eq!(
            (found.degree(), found.hilbert_class_polynomial().as_ref()),
            (order.degree(), Ok(&polynomial))
        );
        assert_eq!(
            complex_multiplication(&module(Poly::generator(k.base()) - polynomial.coefficient(0))),
            Ok(None)
        );
    }
}

fn product(a: &BrandtMatrix, b: &BrandtMatrix) -> BrandtMatrix {
    a.iter()
        .map(|row| {
            (0..b.len()).map(|j| row.iter().zip(b).map(|(x, other)| x * other[j]).sum()).collect()
        })
        .collect()
}

#[test]
fn brandt_matrices_keep_the_mass_the_row_sums_and_the_hecke_relations() {
    for (q, degree) in [(2u128, 1), (2, 2), (2, 5), (2, 6), (3, 3), (3, 4), (4, 3), (5, 3), (7, 2)]
    {
        let base = FiniteField::new(q).unwrap();
        let prime = if degree == 1 {
            Poly::generator(&base)
        } else {
            random_irreducible(&base, degree, &mut Random::new(3)).unwrap()
        };
        let module = BrandtModule::new(&prime).unwrap();
        let weights =
            Vec::from_iter(module.weights().iter().map(|weight| u128::try_from(weight).unwrap()));
        assert_eq!(
            weights.iter().map(|weight| (q + 1) / weight).sum::<u128>(),
            (q.pow(degree as u32) - 1) / (q - 1)
        );
        let (first, k) = (&module.vertices()[0], module.vertices()[0].field());
        let roots = drinfeld_modular::supersingular_polynomial_at(
            &k.element(first.coefficients()[0].clone()),
        )
        .unwrap();
        assert!(
            module
                .vertices()
                .iter()
                .all(|phi| k.is_zero(&roots.evaluate(phi.j_invariant().unwrap().value())))
        );

        let all = module.prime_matrices(1..=3).unwrap();
        for (level, matrix) in &all {
            assert!(
                matrix
                    .iter()
                    .all(|row| row.iter().sum::<u128>() == q.pow(level.len() as u32 - 1) + 1)
            );
            assert_eq!(product(matrix, &all[0].1), product(&all[0].1, matrix));
        }
        let [(a, first), (b, second)] = [&all[0], &all[all.len() - 1]];
        assert_eq!(module.matrix(&(a * b)), Ok(product(first, second)));
        // The kernels of norm a², by two steps.
        let kernels = |phi: &DrinfeldModule| {
            let twice = |u: drinfeld::Morphism| {
                drinfeld_isogeny::isogenies(u.codomain(), a)
                    .unwrap()
                    .into_iter()
                    .map(move |v| v.compose(&u).unwrap())
            };
            let all = drinfeld_isogeny::isogenies(phi, a).unwrap().into_iter().flat_map(twice);
            let distinct = HashMap::<_, _>::from_iter(
                all.map(|u| (u.ore().to_string(), u.codomain().j_invariant().unwrap())),
            );
            let count = |psi: &DrinfeldModule| {
                distinct.values().filter(|&j| *j == psi.j_invariant().unwrap()).count() as u128
            };
            Vec::from_iter(module.vertices().iter().map(count))
        };
        assert_eq!(module.matrix(&a.pow(2)), Ok(module.vertices().iter().map(kernels).collect()));
        assert_eq!(module.matrix(&(a * &prime)), Err(Error::NotCoprime));
    }
}

#[test]
fn errors_name_their_cause() {
    let error = |q, text| Order::parse(&field(q), text).err();
    assert_eq!(error("3", "X^2 - T^2 - 1"), Some(Error::Real));
    assert_eq!(error("3", "X^2 + 2*T*X + T^2"), Some(Error::Real));
    assert_eq!(error("2", "X^2 + T^2*X + T"), Some(Error::Real));
    assert_eq!(error("2", "X^2 + T"), Some(Error::Inseparable));
    assert_eq!(error("3", "X^3 + T"), Some(Error::NotQuadratic));
    let large = Order::parse(&field("3"), "X^2 + T^101 + T + 1").unwrap();
    assert!(
        [large.class_number().err(), large.hilbert_class_polynomial().err()]
            .iter()
            .all(|error| error.as_ref().unwrap().to_string().contains("limit"))
    );
    let k = ExtensionField::parse(field("3"), "z^2 + 1").unwrap();
    for (gamma, text, condition) in [
        (k.generator(), "2*X + T", Condition::Monic),
        (k.generator(), "X^2 + T^2", Condition::Norm),
        (k.generator(), "X^2 + T^2*X + T^2 + 1", Condition::Degrees),
        (k.generator(), "X^2 - T^2 - 1", Condition::Infinity),
        (k.zero(), "(X + T)*(X^3 + T)", Condition::Degrees),
    ] {
        let chi = Poly::parse_in(&PolyRing::new(k.base(), "T"), "X", text).unwrap();
        assert_eq!(
            IsogenyClass::new(&k.element(gamma), &chi).err(),
            Some(condition.into()),
            "{text}"
        );
    }
}
