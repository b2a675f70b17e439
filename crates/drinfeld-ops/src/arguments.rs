//! The values that a call has for its flags.

use std::collections::BTreeMap;

use drinfeld_value::{Motive, Ring, Value};

use crate::error::{Error, Result};
use crate::flag::{Flag, FlagKind};
use crate::input;
use crate::operation::Operation;
use crate::shared_flags::{BASE_FLAGS, CURVE_FLAGS, EXTENSION_FLAGS, PHI, RATIONAL};

/// Besides the flags of the fields, these are given by name alone.
const NAMED: [&str; 7] = ["curve", "phi-x", "phi-y", "psi-x", "psi-y", "seed", "threads"];

/// The flags that are given to an operation. Text is yet to be read.
#[derive(Clone)]
pub(crate) struct Arguments {
    pub(crate) operation: &'static Operation,
    values: BTreeMap<&'static str, Value>,
    /// The rings that stand for no flag.
    pub(crate) rings: Vec<Ring>,
    /// Whether a value was given without a name.
    pub(crate) has_positional: bool,
}

impl std::fmt::Debug for Arguments {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple(self.operation.name).field(&self.values).field(&self.rings).finish()
    }
}

/// The flags that give F_q and K.
pub(crate) fn field_flags() -> impl Iterator<Item = &'static Flag> {
    BASE_FLAGS.iter().chain(EXTENSION_FLAGS).chain([&RATIONAL.flag])
}

impl Arguments {
    pub(crate) fn new(operation: &'static Operation) -> Self {
        Self { operation, values: BTreeMap::new(), rings: Vec::new(), has_positional: false }
    }

    pub(crate) fn set(&mut self, flag: &Flag, mut value: Value) -> Result<()> {
        if let Some(path) = file_of(&value).filter(|_| !flag.repeated) {
            value = Value::Text(input::read_file(path).map_err(|error| Error::Value {
                key: flag.name,
                message: format!("cannot read {path}: {error}"),
                io: Some(error.kind()),
            })?);
        }
        // The entries of a matrix say what T and θ are, which their rings alone would not.
        if let (FlagKind::Motive, Value::List(rows)) = (flag.kind, &value)
            && rows.iter().any(|row| matches!(row, Value::List(row) if row.iter().any(|x| x.as_element().is_some())))
        {
            value = Motive::of_rows(None, rows, None).map_err(|error| flag.error(error))?.into();
        }
        let is_on = match (flag.kind, &value) {
            (FlagKind::Switch, Value::Truth(truth)) => *truth,
            (FlagKind::Switch, Value::Text(text)) if matches!(text.trim(), "true" | "false") => {
                text.trim() == "true"
            }
            (FlagKind::Switch, _) => return Err(flag.error("expected true or false")),
            _ => true,
        };
        match self.values.get_mut(flag.name) {
            Some(Value::List(earlier)) if flag.repeated || flag.cumulative => earlier.push(value),
            _ if !is_on => {}
            Some(_) => return Err(flag.error("given twice")),
            None if flag.repeated || flag.cumulative => {
                drop(self.values.insert(flag.name, [value].into()))
            }
            None => drop(self.values.insert(flag.name, value)),
        }
        Ok(())
    }

    /// The flag that a value without a name stands for. A morphism also stands for its domain.
    pub(crate) fn next_flag(&self, value: &Value) -> Result<&'static Flag> {
        let has_module =
            self.values().any(|value| matches!(value, Value::Morphism(_) | Value::Motive(_)));
        let is_free = |flag: &&Flag| {
            let is_named =
                NAMED.contains(&flag.name) || field_flags().any(|other| other.name == flag.name);
            !(is_named || self.has(flag) || (has_module && flag.name == "phi"))
        };
        let (mut free, name) = (self.operation.flags().filter(is_free), self.operation.name);
        match value {
            Value::Module(_) if self.takes_curve_module() => Ok(&PHI.flag),
            Value::Morphism(_) => free
                .find(|flag| matches!(flag.kind, FlagKind::Morphism | FlagKind::Ore))
                .ok_or("takes no morphism"),
            Value::Motive(_) => {
                free.find(|flag| flag.kind == FlagKind::Motive).ok_or("takes no motive")
            }
            _ => free.next().ok_or("has too many arguments"),
        }
        .map_err(|cause| Error::Usage(format!("{name} {cause}")))
    }

    /// Whether a module as an object is awaited, for `--phi-x` and `--phi-y`.
    pub(crate) fn takes_curve_module(&self) -> bool {
        CURVE_FLAGS.iter().all(|flag| self.operation.takes(flag)) && !self.has(&PHI)
    }

    pub(crate) fn get(&self, flag: &Flag) -> Option<&Value> {
        self.values.get(flag.name)
    }

    pub(crate) fn has(&self, flag: &Flag) -> bool {
        self.values.contains_key(flag.name)
    }

    pub(crate) fn unset(&mut self, flag: &Flag) {
        self.values.remove(flag.name);
    }

    /// The values, with the module first.
    pub(crate) fn values(&self) -> impl Iterator<Item = &Value> {
        self.get(&PHI).into_iter().chain(
            self.operation
                .flags()
                .filter(|flag| flag.name != PHI.name)
                .filter_map(|flag| self.get(flag)),
        )
    }
}

/// The file that a text `@FILE` names.
pub(crate) fn file_of(value: &Value) -> Option<&str> {
    if let Value::Text(text) = value { text.strip_prefix('@') } else { None }
}
