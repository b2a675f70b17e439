//! The inputs to which an algorithm applies.

use std::fmt;

use drinfeld::DrinfeldModule;

use crate::{Error, Result};

/// A set of modules, built from [`ALL`](Self::ALL) by adding conditions.
///
/// ```
/// use charpoly_algos::Domain;
///
/// assert_eq!(Domain::ALL.of_rank(2).over_prime_field().to_string(), "rank 2, m = n");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Domain {
    /// The one rank that is taken, if not all are.
    pub rank: Option<usize>,
    /// Whether γ(T) must generate K, so that m = n.
    pub prime_field: bool,
    /// A further condition, which the algorithm decides as it runs.
    pub proviso: Option<&'static str>,
    /// Whether endomorphisms other than the Frobenius are taken.
    pub any_endomorphism: bool,
}

impl Domain {
    /// The Frobenius of every module.
    pub const ALL: Self =
        Self { rank: None, prime_field: false, proviso: None, any_endomorphism: false };

    /// Only modules of this rank.
    pub const fn of_rank(self, rank: usize) -> Self {
        Self { rank: Some(rank), ..self }
    }

    /// Only modules with m = n.
    pub const fn over_prime_field(self) -> Self {
        Self { prime_field: true, ..self }
    }

    /// Only modules that meet a condition which [`check`](Self::check) cannot see.
    pub const fn provided(self, proviso: &'static str) -> Self {
        Self { proviso: Some(proviso), ..self }
    }

    /// Every endomorphism of these modules.
    pub const fn with_any_endomorphism(self) -> Self {
        Self { any_endomorphism: true, ..self }
    }

    /// [`Error::NotApplicable`], with the reason, if the rank or m is outside the domain.
    pub fn check(&self, phi: &DrinfeldModule) -> Result<()> {
        if let Some(rank) = self.rank.filter(|&rank| rank != phi.rank()) {
            let reason = format!("the rank must be {rank}, and it is {}", phi.rank());
            return Err(Error::NotApplicable(reason));
        }
        let n = phi.field().degree();
        match self.prime_field.then(|| phi.characteristic().len() - 1) {
            Some(m) if m < n => Err(Error::NotApplicable(format!(
                "gamma(T) must generate K (m = n), and here m = {m} and n = {n}"
            ))),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rank = self.rank.map(|rank| format!("rank {rank}"));
        let conditions = [rank.as_deref(), self.prime_field.then_some("m = n"), self.proviso];
        let mut parts: Vec<_> = conditions.into_iter().flatten().collect();
        parts.extend(parts.is_empty().then_some("all"));
        parts.extend(self.any_endomorphism.then_some("any endomorphism"));
        f.pad(&parts.join(", "))
    }
}
