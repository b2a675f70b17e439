//! The comparison of an algorithm with the reference and with its own description.

use std::panic::{AssertUnwindSafe, catch_unwind};

use charpoly_algos::{Algorithm, Error};
use drinfeld::{CharPoly, FrobeniusField, Morphism};
use ff_core::{FiniteRing, Random};

use crate::{cases, naive_charpoly};

/// The seeds that each case gets over F_2 and F_3, where random choices fail most.
const SEEDS_OVER_TINY_FIELDS: u64 = 3;

/// The first way in which an algorithm does not conform, with the input that shows it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Failure(String);

/// Panics unless the algorithm passes [`Kit::check`].
#[track_caller]
pub fn assert_conforms(algorithm: &dyn Algorithm) {
    if let Err(failure) = Kit::new(0).check(algorithm) {
        panic!("{failure}");
    }
}

/// Endomorphisms with their characteristic polynomials. One kit can check many algorithms.
#[derive(Clone, Debug)]
pub struct Kit {
    cases: Vec<(Morphism, CharPoly)>,
}

impl Kit {
    /// The cases that are drawn from a seed.
    pub fn new(seed: u64) -> Self {
        let solved = |u: Morphism| {
            let chi = naive_charpoly(&u);
            (u, chi)
        };
        Self {
            cases: cases::endomorphisms(&mut Random::new(seed)).into_iter().map(solved).collect(),
        }
    }

    /// Each endomorphism and its characteristic polynomial. Most are the Frobenius.
    pub fn cases(&self) -> &[(Morphism, CharPoly)] {
        &self.cases
    }

    /// Runs the algorithm on every case. If its domain has a proviso it may refuse any, but not half
    /// of those that meet the other conditions.
    pub fn check(&self, algorithm: &dyn Algorithm) -> Result<(), Failure> {
        let description = algorithm.description();
        let (name, domain) = (description.name, description.domain);
        let word = |word: &str| {
            !word.is_empty() && word.bytes().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit())
        };
        if !name.split('-').all(word)
            || description.source.is_empty()
            || description.cost.is_empty()
        {
            let rule = "needs a source, a cost and a name of lower-case words joined by hyphens";
            return Err(Failure(format!("the description of \"{name}\" {rule}")));
        }

        let (mut answered, mut refused) = (0, 0);
        for (index, (u, expected)) in (0..).zip(&self.cases) {
            let (phi, k) = (u.domain(), u.domain().field());
            let frobenius = *u == phi.frobenius_endomorphism();
            let inside = domain.check(phi).is_ok() && (frobenius || domain.any_endomorphism);
            let seeds = if k.base().order().bits() <= 2 { SEEDS_OVER_TINY_FIELDS } else { 1 };
            for seed in (index * SEEDS_OVER_TINY_FIELDS..).take(seeds as usize) {
                let run = || match seed % 2 {
                    0 if frobenius => algorithm.frobenius_charpoly(phi, &mut Random::new(seed)),
                    _ => algorithm.endomorphism_charpoly(u, &mut Random::new(seed)),
                };
                let problem = match catch_unwind(AssertUnwindSafe(run)) {
                    Err(_) => "panicked".to_owned(),
                    Ok(Ok(chi)) if chi != *expected => format!("gave {chi} in place of {expected}"),
                    Ok(Ok(_)) if !inside => format!("did not refuse an input outside \"{domain}\""),
                    Ok(Ok(_)) => {
                        answered += 1;
                        continue;
                    }
                    Ok(Err(Error::NotApplicable(_))) if !inside || domain.proviso.is_some() => {
                        refused += usize::from(inside);
                        continue;
                    }
                    Ok(Err(error)) => format!("said \"{error}\" with the domain \"{domain}\""),
                };
                return Err(Failure(format!(
                    "{name} {problem}\n  field: {k}\n  phi_T: {}\n  endomorphism: {}\n  seed: {seed}",
                    phi.generator(),
                    u.ore()
                )));
            }
        }
        if answered <= refused {
            let counts = format!("answered {answered} inputs of its domain and refused {refused}");
            return Err(Failure(format!("{name} {counts}")));
        }
        Ok(())
    }
}
