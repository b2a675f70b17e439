//! The Frobenius polynomial in rank 2 when m = n, from the Hasse invariant h (Doliskani, Narayanan
//! and Schost 2018, §2).
//!
//! The trace A has degree below n, and γ(A) = (−1)^n·N(g_2)^(−1)·h. The baby and giant steps of the
//! Hasse lift give h with O(√n) Brent–Kung compositions.

use drinfeld::{CharPoly, DrinfeldModule, hasse_lift};
use ff_core::Random;

use crate::support::{self, Preimages};
use crate::{Algorithm, Description, Domain, Result};

const DOMAIN: Domain = Domain::ALL.of_rank(2).over_prime_field();

/// `hasse`: the trace from the Hasse invariant.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hasse;

impl Algorithm for Hasse {
    fn description(&self) -> Description {
        Description::new(
            "hasse",
            "Doliskani-Narayanan-Schost 2018, section 2",
            DOMAIN,
            "sqrt(n) compositions",
        )
    }

    fn frobenius_charpoly(&self, phi: &DrinfeldModule, _: &mut Random) -> Result<CharPoly> {
        DOMAIN.check(phi)?;
        let (k, norm) = (phi.field(), phi.frobenius_norm());
        let coefficients = [0, 1, 2].map(|i| phi.generator().coefficient(i));
        let [invariant, _] = hasse_lift(k.frobenius_tables(), &coefficients, k.degree())
            .expect("the modulus of a field is squarefree");
        let trace = Preimages::new(phi).of(&invariant).scaled(&norm.leading_coefficient());
        Ok(support::rank_two(trace, norm))
    }
}
