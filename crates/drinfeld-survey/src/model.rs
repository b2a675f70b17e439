//! The module of a survey over primes, and its reductions.

use std::sync::OnceLock;

use drinfeld::{DrinfeldModule, ExtensionField, OrePoly};
use drinfeld_global::GlobalModule;
use ff_core::{FiniteField, FiniteRing, Poly, RationalField, Ring, parallel};

use crate::{Error, Result};

type Polynomial = Poly<FiniteField>;

/// The largest degree in a minimal model at which the lanes beat one reduction at a time.
const LANES_DEGREE: usize = 1 << 14;

#[derive(Debug)]
pub(crate) struct Model {
    global: GlobalModule,
    /// The g_i, if they are polynomials.
    given: Option<Vec<Polynomial>>,
    minimal: OnceLock<drinfeld_global::Result<Vec<Polynomial>>>,
    /// The good primes that divide the last of the [`coefficients`](Self::coefficients), in the order of the steps.
    pub(crate) hidden_primes: Vec<Polynomial>,
}

/// The g_i, if they are polynomials.
pub(crate) fn polynomials(phi: &DrinfeldModule<RationalField>) -> Option<Vec<Polynomial>> {
    let field = phi.field();
    phi.coefficients()
        .iter()
        .map(|g| field.denominator(g).is_one().then(|| field.numerator(g)))
        .collect()
}

impl Model {
    pub(crate) fn new(phi: &DrinfeldModule<RationalField>) -> Result<Self> {
        if !phi.field().denominator(&phi.coefficients()[0]).is_one() {
            return Err(Error::ConstantTerm);
        }
        let (global, given) = (GlobalModule::with_any_constant_term(phi)?, polynomials(phi));
        let hidden_primes = if given.is_some() { global.hidden_good_primes()? } else { Vec::new() };
        Ok(Self { global, given, minimal: OnceLock::new(), hidden_primes })
    }

    pub(crate) fn rank(&self) -> usize {
        self.global.module().rank()
    }

    pub(crate) fn has_denominators(&self) -> bool {
        self.given.is_none()
    }

    /// The g_i in T, with `|` between them.
    pub(crate) fn text(&self) -> String {
        let phi = self.global.module();
        let in_t = RationalField::new(phi.field().constants(), "T").expect("the name was checked");
        Vec::from_iter(phi.coefficients().iter().map(|g| in_t.format(g))).join("|")
    }

    /// The g_i of the given model, or of the minimal one if that has denominators.
    pub(crate) fn coefficients(&self) -> Result<&[Polynomial]> {
        let minimal = || Ok(polynomials(&self.global.minimal_model()?).expect("it is integral"));
        match &self.given {
            Some(given) => Ok(given),
            None => {
                Ok(parallel::get_or_build(&self.minimal, minimal).as_ref().map_err(Clone::clone)?)
            }
        }
    }

    /// Whether those are short enough for the lanes.
    pub(crate) fn suits_lanes(&self) -> bool {
        let (q, height) =
            (self.global.module().field().constants().order(), self.global.to_minimal().height());
        self.given.is_some() || q.pow(self.rank().min(64) as u32) * height <= LANES_DEGREE.into()
    }

    /// A bound on the sum of the degrees of the bad primes.
    pub(crate) fn bad_degree(&self) -> usize {
        2 * (self.global.module().generator().leading_coefficient().height()
            + self.global.to_minimal().height())
    }

    /// It is an error unless this is a prime of good reduction.
    pub(crate) fn check_prime(&self, prime: &Polynomial) -> Result<()> {
        Ok(self.global.reduction(prime, "T").map(drop)?)
    }

    /// A module over F_q\[T\]/P that is isomorphic to the reduction, if P is a good prime.
    pub(crate) fn reduction(&self, prime: &Polynomial) -> Option<DrinfeldModule> {
        let field = ExtensionField::new(prime, "T").ok()?;
        let plain = self.given.as_ref().and_then(|g| {
            let reduced = g.iter().map(|g| field.quotient().reduce(g.coefficients().clone()));
            DrinfeldModule::new(OrePoly::new(&field, reduced.collect())).ok()
        });
        plain.filter(|phi| phi.rank() == self.rank()).or_else(|| self.global.reduction_to(&field))
    }
}
