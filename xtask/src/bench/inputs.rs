//! Modules from a seed, and checked timings of algorithms on them.

use std::fmt;

use anyhow::{Context, Result, ensure};
use charpoly_algos::{Error, Random, verify};
use drinfeld::{CharPoly, DrinfeldModule, ExtensionField, FiniteField, OrePoly};
use modcomp::{DEFAULT_MEMORY_BUDGET, random_irreducible};

use super::Session;

/// The sizes of a random module. If m = n then γ(T) = z, as in the papers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Case<'a> {
    pub(crate) q: &'a str,
    pub(crate) n: usize,
    pub(crate) r: usize,
    pub(crate) m: usize,
}

impl fmt::Display for Case<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "q = {}, n = {}, r = {}, m = {}", self.q, self.n, self.r, self.m)
    }
}

/// A module, with the characteristic polynomial that the first algorithm found for it.
pub(crate) struct Subject {
    pub(crate) name: String,
    pub(crate) phi: DrinfeldModule,
    /// Whether the tables of the field are kept from run to run.
    pub(crate) warm: bool,
    chi: Option<CharPoly>,
}

impl Subject {
    pub(crate) fn new(name: impl ToString, phi: DrinfeldModule) -> Self {
        Self { name: name.to_string(), phi, warm: false, chi: None }
    }

    pub(crate) fn charpoly(&self) -> Option<&CharPoly> {
        self.chi.as_ref()
    }

    /// A copy that shares no work with earlier runs.
    pub(crate) fn fresh(&self) -> DrinfeldModule {
        let k = self.phi.field();
        let k = if self.warm { k.clone() } else { k.rebudgeted(DEFAULT_MEMORY_BUDGET) };
        DrinfeldModule::new(OrePoly::new(&k, self.phi.coefficients().to_vec()))
            .expect("it is a module")
    }
}

impl Session {
    /// The extension of degree n by a random modulus.
    pub(crate) fn field(&mut self, q: &str, n: usize) -> Result<ExtensionField> {
        if let Some(field) = self.fields.get(&(q.to_owned(), n)) {
            return Ok(field.clone());
        }
        let name = format!("the field of degree {n} over q = {q}");
        self.announce(&name);
        let modulus = random_irreducible(&FiniteField::parse(q)?, n, &mut self.random(&name))?;
        let field = ExtensionField::new(&modulus, "z")?;
        self.fields.insert((q.to_owned(), n), field.rebudgeted(DEFAULT_MEMORY_BUDGET));
        Ok(field)
    }

    pub(crate) fn subject(&mut self, case: Case<'_>) -> Result<Subject> {
        let k = self.field(case.q, case.n)?.rebudgeted(DEFAULT_MEMORY_BUDGET);
        let mut random = self.random(&case.to_string());
        let phi = charpoly_testkit::random_module(&k, case.r, case.m, &mut random);
        let mut coefficients = phi.coefficients().to_vec();
        if case.m == case.n {
            coefficients[0] = k.generator();
        }
        Ok(Subject::new(case, DrinfeldModule::new(OrePoly::new(&k, coefficients))?))
    }

    /// The time of an algorithm, or `None` if it does not apply. It is an error if its result is not
    /// that of the algorithms that ran on the subject before.
    pub(crate) fn time_algorithm(
        &mut self,
        name: &str,
        subject: &mut Subject,
    ) -> Result<Option<f64>> {
        let registry = self.registry.clone();
        let algorithm =
            registry.get(name).with_context(|| format!("no algorithm is named {name}"))?;
        let run = |phi: &DrinfeldModule| algorithm.frobenius_charpoly(phi, &mut Random::new(0));
        let (seconds, chi) =
            match self.time(&format!("{}: {name}", subject.name), || subject.fresh(), run) {
                Err(Error::NotApplicable(_)) => return Ok(None),
                outcome => outcome.with_context(|| format!("{name} at {}", subject.name))?,
            };
        let agreed = *subject.chi.get_or_insert_with(|| chi.clone()) == chi;
        ensure!(agreed, "{name} disagrees with another algorithm at {}", subject.name);
        Ok(Some(seconds))
    }

    /// The times of several algorithms, which check each other. If they may all be one algorithm,
    /// its result is verified.
    pub(crate) fn time_algorithms(
        &mut self,
        names: &[&str],
        subject: &mut Subject,
    ) -> Result<Vec<Option<f64>>> {
        let times = names.iter().map(|name| self.time_algorithm(name, subject));
        let times = times.collect::<Result<Vec<_>>>()?;
        // An algorithm with no estimate is never the choice of `auto`.
        let ran: Vec<_> =
            names.iter().zip(&times).filter_map(|(name, time)| time.map(|_| *name)).collect();
        let unchosen = |name: &&str| {
            self.registry.get(name).is_some_and(|a| a.estimate(&subject.phi).is_none())
        };
        let independent = ran.len() > 2 || (ran.len() == 2 && ran.iter().any(unchosen));
        if let Some(chi) = subject.charpoly().filter(|_| !independent) {
            verify(&subject.phi, chi, &mut self.random("verify"))
                .with_context(|| subject.name.clone())?;
        }
        Ok(times)
    }
}
