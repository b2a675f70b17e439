//! The description of an operation, from which each front end builds its interface.

use drinfeld_value::Value;

use crate::error::Result;
use crate::flag::Flag;
use crate::job::Job;
use crate::shared_flags::{ABSOLUTE_MODULUS, DEGREE, MODULUS, SEED, THREADS};

/// One subcommand, `op` of a batch and Python function.
#[derive(Debug)]
#[non_exhaustive]
pub struct Operation {
    /// The name. One of two words, such as `ore mul`, belongs to a group.
    pub name: &'static str,
    /// One line that says what it prints.
    pub about: &'static str,
    /// The arguments of a call that works, as a shell takes them.
    pub example: &'static str,
    /// The form of its result.
    pub shape: Shape,
    pub(crate) flags: &'static [&'static [Flag]],
    /// The names of the flags that make a job large, the likeliest first. Those of K go without saying.
    pub(crate) sizes: &'static [&'static str],
    pub(crate) run: fn(&Job<'_>) -> Result<Value>,
}

/// The form in which every result of an operation prints, which gives the type of its Python function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// One object, or a value whose form depends on the flags: a `str`.
    Single,
    /// A [`Value::Truth`]: a `bool`.
    Truth,
    /// A [`Value::Integer`]: an `int`.
    Integer,
    /// Objects that print on one line each: a `list`.
    List,
    /// Such a list of this length: a `tuple`. Where other flags ask for CSV, that is a `str`.
    Tuple(usize),
    /// A [`Value::Table`] whose keys are names: a `dict`.
    Table,
}

impl Operation {
    /// The flags that the operation takes.
    pub fn flags(&self) -> impl Iterator<Item = &'static Flag> {
        self.flags.iter().copied().flatten().chain([&SEED.flag, &THREADS.flag])
    }

    pub(crate) fn takes(&self, flag: &Flag) -> bool {
        self.flags().any(|own| own.name == flag.name)
    }

    /// The flags that make a job large. A refusal for size or memory names those that the call has.
    pub fn size_flags(&self) -> impl Iterator<Item = &'static Flag> {
        let names = self.sizes.iter().chain([
            &DEGREE.flag.name,
            &MODULUS.flag.name,
            &ABSOLUTE_MODULUS.flag.name,
        ]);
        names.filter_map(|&name| self.flags().find(|flag| flag.name == name))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_operation_with_input_declares_sizes_among_its_flags() {
        for operation in crate::operations().filter(|operation| !operation.flags.is_empty()) {
            let found: Vec<_> = operation.size_flags().map(|flag| flag.name).collect();
            assert!(!found.is_empty() && found.starts_with(operation.sizes), "{}", operation.name);
        }
    }
}
