use charpoly_algos::algorithms::{BlockWiedemann, Gekeler, Narayanan};
use charpoly_algos::{Algorithm, Error, Random, Registry};
use drinfeld::{CharPoly, DrinfeldModule, ExtensionField, FiniteField};
use ff_core::{Matrix, Poly, Ring};

use crate::KIT;

#[test]
fn every_algorithm_conforms() {
    for algorithm in Registry::new().iter() {
        KIT.check(algorithm).unwrap_or_else(|failure| panic!("{failure}"));
    }
}

#[test]
fn every_algorithm_gives_the_examples_of_musleh_and_schost_2023() {
    let examples = [
        (
            5,
            "z^4 + 4*z^2 + 4*z + 2",
            "[z, 1, 1]",
            "X^2 + (3*T^2 + T + 3)*X + T^4 + 4*T^2 + 4*T + 2",
        ),
        (2, "z^3 + z + 1", "[z + 1, z^2, 1, z^2 + z, z]", "X^4 + T*X^2 + T*X + T^3 + T^2 + 1"),
    ];
    for (q, modulus, phi, expected) in examples {
        let k = ExtensionField::parse(FiniteField::new(q).unwrap(), modulus).unwrap();
        let phi = DrinfeldModule::parse(&k, phi).unwrap();
        for algorithm in
            Registry::new().iter().filter(|a| a.description().domain.check(&phi).is_ok())
        {
            let chi = algorithm.frobenius_charpoly(&phi, &mut Random::new(0)).unwrap();
            assert_eq!(chi.to_string(), expected, "{}", algorithm.description().name);
        }
    }
}

pub(crate) fn is_cyclic(phi: &DrinfeldModule) -> bool {
    polymatrix::similarity_invariants(&phi.generator().matrix().unwrap()).unwrap().len() == 1
}

/// Whether the powers of the Frobenius below the rank are dependent over K(T).
fn is_proper_power(phi: &DrinfeldModule) -> bool {
    let (motive, r, n) = (phi.motive(), phi.rank(), phi.field().degree());
    let one = Matrix::identity(motive.ring(), r).row(0).to_vector();
    let powers = std::iter::successors(Some(one), |power| Some(motive.tau_action(power)));
    let rows: Vec<_> = powers.step_by(n).take(r).collect();
    let chi: Poly<_> = polymatrix::charpoly(&Matrix::from_rows(motive.ring(), &rows, r)).unwrap();
    motive.ring().is_zero(&chi.coefficient(0))
}

#[test]
fn provisos_are_decided_exactly() {
    let refuses = |algorithm: &dyn Algorithm, phi| {
        let outcome: Result<CharPoly, _> = algorithm.frobenius_charpoly(phi, &mut Random::new(5));
        matches!(outcome, Err(Error::NotApplicable(_)))
    };
    let mut refusals = [0, 0];
    for phi in KIT.cases().iter().map(|(u, _)| u.domain()) {
        if phi.rank() == 2 {
            let outside = !is_cyclic(phi);
            assert_eq!(
                [refuses(&Narayanan, phi), refuses(&BlockWiedemann, phi)],
                [outside; 2],
                "{phi}"
            );
            assert!(!refuses(&Gekeler, phi), "{phi}");
            refusals[0] += usize::from(outside);
        } else if phi.rank() <= 6 {
            let outside = is_proper_power(phi);
            assert_eq!(refuses(&Gekeler, phi), outside, "{phi}");
            refusals[1] += usize::from(outside);
        }
    }
    assert!(refusals.iter().all(|&count| count >= 10), "{refusals:?}");
}
