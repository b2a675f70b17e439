//! Anderson motives over F_q(θ): constructions, weights and models.

use std::cell::OnceCell;

use drinfeld_value::{Motive, Value};
use ff_core::{FiniteField, Poly};

use crate::error::Result;
use crate::flag::{FlagKind, Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::report::{Invariant, report};
use crate::shared_flags::{BASE_FLAGS, GLOBAL_PHI as PHI, MOTIVE, motive};

const SUM: Key<Motive> = Key::motive("sum", "First take the direct sum with this motive");
const TENSOR: Key<Motive> = Key::motive("tensor", "Then the tensor product with this one");
const SYMMETRIC: Key<usize> = Key::size("symmetric", "K", "Then this symmetric power");
const EXTERIOR: Key<usize> = Key::size("exterior", "K", "Then this exterior power");
const DUAL: Key<bool> = Key::switch("dual", "Then the dual");
const PRIME: Key<Value> = Key::unread(
    FlagKind::Polynomial,
    ["prime", "POLY", "Print the local factor at this prime, in theta or T"],
);
const GET: Key<String> = Key::word(
    "get",
    "NAME",
    "matrix, maximal-model, determinant, or a row of the table [default: a table]",
);

pub(super) const OPERATIONS: &[Operation] = &[Operation {
    name: "motive",
    about: "An Anderson motive: its constructions, weights, maximal model and local factors",
    example: r#"--q 3 --phi "T + tau + T*tau^2" --symmetric 2"#,
    flags: &[
        BASE_FLAGS,
        flags![PHI.optional(), GET, MOTIVE, SUM, TENSOR, SYMMETRIC, EXTERIOR, DUAL, PRIME],
    ],
    sizes: &["symmetric", "exterior", "phi", "motive", "q"],
    shape: Shape::Single,
    run,
}];

/// A motive, with the discriminant that two of its invariants share.
struct Subject {
    motive: Motive,
    discriminant: OnceCell<Poly<FiniteField>>,
}

impl Subject {
    fn discriminant(&self) -> Result<&Poly<FiniteField>> {
        if let Some(known) = self.discriminant.get() {
            return Ok(known);
        }
        let discriminant = self.motive.global()?.discriminant()?;
        Ok(self.discriminant.get_or_init(|| discriminant))
    }
}

const LISTED: [Invariant<Subject>; 4] = [
    ("rank", |_, it| Ok(it.motive.rank().into())),
    ("weights", |_, it| Ok(it.motive.weights()?.into())),
    ("discriminant", |_, it| Ok(it.motive.in_theta(it.discriminant()?.clone())?.into())),
    ("bad-primes", |_, it| {
        let factors =
            factor::factor(it.discriminant()?).map_err(drinfeld_lseries::Error::from)?.into_iter();
        Ok(factors
            .map(|(prime, _)| it.motive.in_theta(prime))
            .collect::<Result<Vec<_>, _>>()?
            .into())
    }),
];

const UNLISTED: [Invariant<Subject>; 3] = [
    ("matrix", |_, it| Ok(it.motive.clone().into())),
    ("maximal-model", |_, it| Ok(it.motive.maximal_model()?.into())),
    ("determinant", |_, it| Ok(it.motive.determinant()?.into())),
];

/// The motive after the construction of a flag, if that is given.
fn built<T>(
    (job, key): (&Job<'_>, &Key<T>),
    motive: Motive,
    construction: impl Fn(&Motive, T) -> drinfeld_value::Result<Motive>,
) -> Result<Motive> {
    let Some(argument) = job.optional(key)? else { return Ok(motive) };
    construction(&motive, argument).map_err(|error| key.error(error))
}

fn run(job: &Job<'_>) -> Result<Value> {
    let of_module = || Motive::of_module(&job.get(&PHI)?, false).map_err(|error| PHI.error(error));
    let motive = motive(job)?.map_or_else(of_module, Ok)?;
    let motive = built((job, &SUM), motive, |motive, other| motive.direct_sum(&other))?;
    let motive = built((job, &TENSOR), motive, |motive, other| motive.tensor(&other))?;
    let motive = built((job, &SYMMETRIC), motive, Motive::symmetric_power)?;
    let motive = built((job, &EXTERIOR), motive, Motive::exterior_power)?;
    let motive = if job.get(&DUAL)? { motive.dual()? } else { motive };
    match job.optional(&PRIME)? {
        Some(_) if job.has(&GET) => {
            Err(GET.error("--prime prints the local factor, and takes no --get"))
        }
        Some(prime) => Ok(motive.local_factor(&prime).map_err(|error| PRIME.error(error))?.into()),
        None => report(
            (job, &GET),
            &Subject { motive, discriminant: OnceCell::new() },
            &LISTED,
            &UNLISTED,
        ),
    }
}
