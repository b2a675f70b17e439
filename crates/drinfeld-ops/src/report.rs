//! One property of an object by its name, or a table of several.

use drinfeld_value::Value;

use crate::error::{Error, Result};
use crate::flag::Key;
use crate::job::Job;

/// The name of an invariant, and how to compute it.
pub(crate) type Invariant<M> = (&'static str, fn(&Job<'_>, &M) -> Result<Value>);

/// The invariants that only some modules have: the first in rank 2, the second in finite characteristic.
const PARTIAL: [&str; 2] = ["conductor", "height"];

/// The invariant that the call names, or a table of those of `listed` that the module has. The row of
/// one that cannot be computed says why, unless a flag is to blame, which is an error.
pub(crate) fn report<M>(
    (job, get): (&Job<'_>, &Key<String>),
    module: &M,
    listed: &[Invariant<M>],
    unlisted: &[Invariant<M>],
) -> Result<Value> {
    if let Some(invariant) = job.choice(get, &[listed, unlisted].concat())? {
        return invariant(job, module);
    }
    let row = |&(name, invariant): &Invariant<M>| match invariant(job, module) {
        Err(Error::Undefined(_)) if PARTIAL.contains(&name) => None,
        Err(Error::Undefined(cause)) => {
            Some(Ok((name.into(), Value::Text(format!("not computed: {cause}")))))
        }
        Ok(Value::List(values)) if values.is_empty() => None,
        Ok(Value::Undefined) => None,
        value => Some(value.map(|value| (name.into(), value))),
    };
    listed.iter().filter_map(row).collect::<Result<_>>().map(Value::Table)
}
