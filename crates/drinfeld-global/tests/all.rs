//! Each answer against its definition, or against the factors of φ_a(X).

use std::collections::HashSet;

use drinfeld::FrobeniusField;
use drinfeld_global::{
    Comparison, DrinfeldModule, Error, FiniteField, Fraction, GlobalModule, OrePoly, Poly,
    RationalField, Ring,
};
use ff_core::{FiniteRing, Random};
use ff_testkit::{field, quickcheck};
use ore_poly::Side;
use poly_bivariate::factor_over_fractions;

type Module = DrinfeldModule<RationalField>;

fn fractions(q: &str) -> RationalField {
    RationalField::new(field(q), "T").unwrap()
}

fn order(k: &RationalField) -> usize {
    k.base().order().try_into().unwrap()
}

/// One that is not zero.
fn fraction(k: &RationalField, len: usize, random: &mut Random) -> Fraction {
    let mut part = || {
        let len = 1 + random.below(len);
        std::iter::repeat_with(|| Poly::random(k.base(), len, random))
            .find(|f| !f.is_zero())
            .unwrap()
    };
    k.fraction(&part(), &part()).unwrap()
}

fn twin(phi: &Module, c: Fraction) -> Module {
    phi.isogeny(OrePoly::constant(phi.field(), c)).unwrap().codomain().clone()
}

/// φ_T − a is a product of r factors of degree 1 if it `splits`, and then has many isogenies and points.
fn module(k: &RationalField, rank: usize, splits: bool, random: &mut Random) -> Module {
    if !splits {
        let terms = (0..rank).map(|i| {
            if i + 1 < rank && random.below(4) == 0 { k.zero() } else { fraction(k, 3, random) }
        });
        return DrinfeldModule::new(OrePoly::new(
            k,
            [k.generator()].into_iter().chain(terms).collect(),
        ))
        .unwrap();
    }
    let (a, mut product) = (k.embed(k.base().random(random)), OrePoly::one(k));
    for _ in 0..rank {
        let power = k.pow(&fraction(k, 2, random), &[1, order(k) - 1][random.below(2)].into());
        product = OrePoly::new(k, vec![k.neg(&power), k.one()]) * product;
    }
    let scale = k.mul(&k.sub(&k.generator(), &a), &k.inverse(&product.coefficient(0)).unwrap());
    DrinfeldModule::new(product.scaled(&scale) + OrePoly::constant(k, a)).unwrap()
}

fn small_case(seed: u64) -> (Module, Random) {
    let mut random = Random::new(seed);
    let (q, most) = [("2", 3), ("3", 2), ("4", 2), ("2", 2), ("5", 1)][random.below(5)];
    let (rank, splits) = (1 + random.below(most), random.below(3) > 0);
    (module(&fractions(q), rank, splits, &mut random), random)
}

fn primes(base: &FiniteField, degree: usize) -> Vec<Poly<FiniteField>> {
    let random = &mut Random::new(1);
    let drawn = (0..40).map(|i| modcomp::random_irreducible(base, 1 + i % degree, random).unwrap());
    Vec::from_iter(HashSet::<_>::from_iter(drawn))
}

/// The roots in F_q(T) of φ_a(X).
fn kernel(phi: &Module, a: &Poly<FiniteField>) -> Vec<Fraction> {
    let k = phi.field();
    let terms = (0..).zip(phi.image(a).unwrap().into_coefficients());
    let poly = terms.fold(Poly::zero(k), |sum, (i, c)| sum + Poly::monomial(k, c, order(k).pow(i)));
    let linear = factor_over_fractions(&poly).unwrap().into_iter().filter(|(f, _)| f.len() == 2);
    linear.map(|(f, _)| k.neg(&f.coefficient(0))).collect()
}

#[test]
fn the_minimal_model_is_unique_and_gives_the_reductions() {
    fn property(seed: u64) {
        let (phi, mut random) = small_case(seed);
        let (k, global) = (phi.field(), GlobalModule::new(&phi).unwrap());
        let (model, other) = (
            global.minimal_model().unwrap(),
            GlobalModule::new(&twin(&phi, fraction(k, 3, &mut random))).unwrap(),
        );
        assert_eq!(twin(&phi, global.to_minimal().clone()), model);
        assert_eq!(
            (other.minimal_model().unwrap(), other.j_height()),
            (model.clone(), global.j_height())
        );
        assert!(k.common_denominator(model.coefficients()).is_one());
        let (g, bad) = (
            Vec::from_iter(model.coefficients().iter().map(|g| k.numerator(g))),
            global.bad_primes().unwrap(),
        );
        assert_eq!(
            (other.bad_primes().unwrap(), global.minimal_leading_coefficient().unwrap()),
            (bad.clone(), g[phi.rank()].clone())
        );
        for prime in primes(k.base(), 2) {
            let is_multiple =
                |i: usize| g[i].rem(&prime.pow(order(k).pow(i as u32) - 1)).unwrap().is_zero();
            assert!(!(1..g.len()).all(is_multiple));
            let residues =
                Vec::from_iter(g.iter().map(|g| g.rem(&prime).unwrap().into_coefficients()));
            let rank = (1..g.len()).rfind(|&i| residues[i] != k.base().zeros(0)).unwrap_or(0);
            match (global.reduction(&prime, "z"), bad.iter().find(|row| row.prime == prime)) {
                (Ok(reduced), None) => assert_eq!(reduced.coefficients(), residues),
                (Err(Error::BadReduction), Some(row)) => {
                    assert!(row.rank == rank && rank < phi.rank())
                }
                other => panic!("{phi} at {prime}: {other:?}"),
            }
        }
        if phi.rank() == 2 {
            assert_eq!(
                global.j_height().unwrap(),
                phi.j_invariant().unwrap().value().height().into()
            );
        }
    }
    quickcheck(150, property as fn(_));
}

#[test]
fn the_torsion_has_the_roots_of_each_image() {
    fn property(seed: u64) {
        let (phi, mut random) = small_case(seed);
        let (k, torsion) = (phi.field(), GlobalModule::new(&phi).unwrap().torsion().unwrap());
        let small = |a: &Poly<_>| order(k).pow((phi.rank() * (a.len() - 1)) as u32) <= 81;
        for a in primes(k.base(), 2).into_iter().flat_map(|a| [a.pow(2), a]).filter(small) {
            let (roots, part) = (kernel(&phi, &a), torsion.killed_by(&a).unwrap());
            assert_eq!(roots.len(), order(k).pow(part.order().len() as u32 - 1), "{phi} at {a}");
            assert!(roots.iter().all(|x| a.rem(&torsion.order_of(x).unwrap()).unwrap().is_zero()));
        }
        for (point, order) in torsion.generators().unwrap().iter().zip(torsion.structure()) {
            assert!(
                k.is_zero(&phi.act(order, point).unwrap())
                    && torsion.order_of(point).unwrap() == *order
            );
        }
        let far = k.mul(&fraction(k, 2, &mut random), &k.pow(&k.generator(), &200u8.into()));
        assert!(
            torsion.order_of(&far).unwrap().is_zero()
                && torsion.order_of(&k.zero()).unwrap().is_one()
        );
    }
    quickcheck(100, property as fn(_));
}

/// Both spaces are large enough for reductions to be asked.
#[test]
fn torsion_of_great_height() {
    let base = field("2");
    let [with, without] = ["T + (T^200 + T)*tau + T^200*tau^2", "T + T^300*tau + tau^2"]
        .map(|text| GlobalModule::parse(&base, text).unwrap().torsion().unwrap());
    assert_eq!((with.order().to_string(), without.structure()), ("T".to_owned(), &[][..]));
    let point = fractions("2").parse_elem("T^100 + T + 1").unwrap();
    let phi =
        GlobalModule::parse(&base, "(tau + T/(T^100 + T + 1))*(tau + T^100 + T + 1)").unwrap();
    assert_eq!(phi.torsion().unwrap().order_of(&point).unwrap().to_string(), "T");
}

/// A kernel of norm T − a is a line, whose x^(q−1) is a root of φ_(T−a)(x)/x.
#[test]
fn isogenies_of_degree_one_are_the_roots_of_a_polynomial() {
    fn property(seed: u64) {
        let (phi, _) = small_case(seed);
        let (k, q, global) = (phi.field(), order(phi.field()), GlobalModule::new(&phi).unwrap());
        for prime in primes(k.base(), 1) {
            let terms = (0..).zip(phi.image(&prime).unwrap().into_coefficients());
            let poly = terms.fold(Poly::zero(k), |sum, (i, c)| {
                sum + Poly::monomial(k, c, (q.pow(i) - 1) / (q - 1))
            });
            let linear =
                factor_over_fractions(&poly).unwrap().into_iter().filter(|(f, _)| f.len() == 2);
            let expected = HashSet::<_>::from_iter(
                linear.map(|(f, _)| OrePoly::new(k, f.into_coefficients())),
            );
            let found = global.isogenies(&prime).unwrap();
            assert_eq!(
                HashSet::from_iter(found.iter().map(|u| u.ore().clone())),
                expected,
                "{phi} at {prime}"
            );
        }
    }
    quickcheck(100, property as fn(_));
}

#[test]
fn a_point_of_order_of_degree_two_gives_an_isogeny() {
    let k = fractions("3");
    let (phi, prime) =
        (module(&k, 1, false, &mut Random::new(1)), Poly::parse(k.base(), "T^2 + 1").unwrap());
    let found = GlobalModule::new(&phi).unwrap().isogenies(&prime).unwrap();
    assert_eq!(
        Vec::from_iter(found.iter().map(|u| u.ore().clone())),
        [phi.image(&prime).unwrap().monic()]
    );
    // φ_T takes 1 to T, and T to −1.
    let phi = DrinfeldModule::parse(&k, "T + (T^2 + 1)/(T^9 - T^3)*(tau - tau^2)").unwrap();
    let global = GlobalModule::new(&phi).unwrap();
    assert_eq!(global.torsion().unwrap().order_of(&k.one()).unwrap(), prime);
    let [one, t] =
        [k.one(), k.generator()].map(|x| OrePoly::new(&k, vec![k.neg(&k.mul(&x, &x)), k.one()]));
    let found = global.isogenies(&prime).unwrap();
    assert!(found.iter().any(|u| *u.ore() == one.lcm(&t, Side::Right).unwrap()
        || *u.ore() == one.lcm(&t, Side::Left).unwrap()));
}

#[test]
fn a_graph_is_one_class_and_each_answer_has_its_proof() {
    fn property(seed: u64) {
        let (phi, mut random) = small_case(seed);
        let (k, global) = (phi.field(), GlobalModule::new(&phi).unwrap());
        for prime in primes(k.base(), 1) {
            let graph = global.isogeny_graph(&prime, &Default::default()).unwrap();
            for edge in graph.edges() {
                assert!(
                    edge.isogeny
                        .codomain()
                        .is_isomorphic(&graph.vertices()[edge.to].module)
                        .unwrap()
                );
                let (u, from) = (edge.isogeny.ore(), &graph.vertices()[edge.from].module);
                assert_eq!(
                    (from.isogeny(u.clone()).unwrap(), edge.isogeny.norm().unwrap()),
                    (edge.isogeny.clone(), prime.clone())
                );
            }
            for (i, vertex) in graph.vertices().iter().enumerate() {
                let psi = twin(&vertex.module, fraction(k, 2, &mut random));
                let [u] = &global.hom_basis(&GlobalModule::new(&psi).unwrap()).unwrap()[..] else {
                    panic!("{phi} to {psi}")
                };
                assert_eq!(u.ore() * phi.generator(), psi.generator() * u.ore());
                let is_next =
                    i > 0 && graph.edges().iter().any(|edge| (edge.from, edge.to) == (0, i));
                assert_eq!((u.is_isomorphism(), u.ore().degree() == Some(1)), (i == 0, is_next));
            }
        }
        let other = GlobalModule::new(&module(k, phi.rank(), false, &mut random)).unwrap();
        match global.compare(&other).unwrap() {
            Comparison::Isogenous(u) => {
                assert_eq!(u.ore() * phi.generator(), other.module().generator() * u.ore())
            }
            Comparison::DifferAt(prime) => {
                let [a, b] = [&global, &other]
                    .map(|x| x.reduction(&prime, "z").unwrap().frobenius_endomorphism().charpoly());
                assert_ne!(a, b);
            }
        }
    }
    quickcheck(60, property as fn(_));
}

#[test]
fn a_huge_field_needs_no_minimal_model() {
    let base = field("2^127 - 1");
    let [phi, psi] = ["T + 1/T*tau + (T + 1)*tau^2", "T + 2/T*tau + (T + 1)*tau^2"]
        .map(|text| GlobalModule::parse(&base, text).unwrap());
    assert!(phi.minimal_model().unwrap_err().to_string().contains("past the limit"));
    let rows = phi
        .bad_primes()
        .unwrap()
        .into_iter()
        .map(|row| (row.prime.to_string(), row.rank, row.potential_rank));
    assert_eq!(Vec::from_iter(rows), [("T".to_owned(), 0, 1), ("T + 1".to_owned(), 1, 1)]);
    assert_eq!(phi.j_height().unwrap(), base.order() + 2u8);
    assert!(
        phi.torsion().unwrap().structure().is_empty() && phi.hom_basis(&psi).unwrap().is_empty()
    );
    assert!(phi.isogenies(&Poly::generator(&base)).unwrap().is_empty());
    let with_point = GlobalModule::parse(&base, "T + (5 - T)*tau + 2*tau^2").unwrap();
    assert_eq!(with_point.torsion().unwrap().order(), Poly::parse(&base, "T - 7").unwrap());
}

#[test]
fn an_isogeny_of_degree_one_and_its_dual_at_a_large_q() {
    let base = field("65537");
    let phi = GlobalModule::parse(&base, "T + (5 - T)*tau + 2*tau^2").unwrap();
    let graph =
        phi.isogeny_graph(&Poly::parse(&base, "T - 7").unwrap(), &Default::default()).unwrap();
    assert_eq!(
        Vec::from_iter(graph.edges().iter().map(|edge| (edge.from, edge.to))),
        [(0, 1), (1, 0)]
    );
}

#[test]
fn bad_input_is_named() {
    let base = field("3");
    assert_eq!(GlobalModule::parse(&base, "T^2 + tau"), Err(Error::ConstantTerm("T".to_owned())));
    let phi = GlobalModule::parse(&base, "T + tau + T*tau^2").unwrap();
    for text in ["T^2", "1", "0"] {
        let poly = Poly::parse(&base, text).unwrap();
        for error in [phi.reduction(&poly, "z").unwrap_err(), phi.isogenies(&poly).unwrap_err()] {
            assert!(error.to_string().contains("not prime"), "{error}");
        }
    }
    assert!(
        phi.hom_basis_up_to(&phi, 1000).is_err()
            && phi.hom_basis_up_to(&phi, 5).unwrap().len() == 3
    );
}
