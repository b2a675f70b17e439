//! The minimal model of a module over F_q(T), and its reductions.

use drinfeld::{FiniteField, Poly};
use drinfeld_value::Value;

use crate::error::Result;
use crate::flag::{Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::results::records;
use crate::shared_flags::{BASE_FLAGS, EXTENSION_FLAGS, GLOBAL_PHI as PHI, RATIONAL};

const PRIME: Key<Poly<FiniteField>> =
    Key::polynomial("prime", "A prime of F_q[T] [default: list the bad ones]");

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "minimal-model",
        about: "The isomorphic module over F_q[T] with the least valuations",
        example: r#"--q 3 --phi "T + T^2*tau + T^9*tau^2""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, PHI]],
        sizes: &["phi", "q"],
        shape: Shape::Single,
        run: |job| job.value(job.global(&PHI)?.minimal_model()?),
    },
    Operation {
        name: "reduction",
        about: "CSV of the bad primes of a module over F_q(T), or the modulus and phi_T at a prime",
        example: r#"--q 3 --phi "T + tau + T*tau^2" --prime "T^2 + 1""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, PHI, PRIME]],
        sizes: &["prime", "phi"],
        shape: Shape::Tuple(2),
        run: reduction,
    },
];

fn reduction(job: &Job<'_>) -> Result<Value> {
    let (global, phi) = (job.global(&PHI)?, job.get(&PHI)?);
    let Some(prime) = job.optional(&PRIME)? else {
        let rows = global.bad_primes()?.into_iter();
        let rows =
            rows.map(|bad| Ok([job.value(bad.prime)?, bad.rank.into(), bad.potential_rank.into()]));
        return records(["prime", "rank", "potential-rank"], rows);
    };
    let name = if phi.ring().base().names().contains(&"z") { "w" } else { "z" };
    Ok(phi.reduction(&phi.ring().element(prime), name).map_err(|error| PRIME.error(error))?.into())
}
