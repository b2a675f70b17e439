//! The operations, in one module for each subject.

mod charpoly;
mod curves;
mod elliptic;
mod factor;
mod modules;
mod morphisms;
mod ore;
mod surveys;

use drinfeld::{DrinfeldModule, FrobeniusField};

use crate::{Call, Flag, Operation, Result};

pub(crate) const GROUPS: &[&[Operation]] = &[
    charpoly::OPERATIONS,
    modules::OPERATIONS,
    morphisms::OPERATIONS,
    ore::OPERATIONS,
    curves::OPERATIONS,
    factor::OPERATIONS,
    elliptic::OPERATIONS,
    surveys::OPERATIONS,
];

const PHI: Flag =
    Flag::value("phi", "ORE", "The module: phi_T as an expression in tau, or [g_0, g_1, ...]");

fn module<K: FrobeniusField>(call: &Call, flag: &Flag, field: &K) -> Result<DrinfeldModule<K>> {
    call.required(flag, |text| DrinfeldModule::parse(field, text))
}
