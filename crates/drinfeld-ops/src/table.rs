//! The description of operations and their flags, from which each front end builds its interface.

use crate::{Call, Result};

/// A named argument of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flag {
    /// The name, as on the command line but without the leading dashes.
    pub name: &'static str,
    /// What the value is called in help texts, or `None` for a switch.
    pub value: Option<&'static str>,
    /// One line of help.
    pub help: &'static str,
    /// Whether it takes a list of paths, which the command line gives with no flag before them.
    pub repeated: bool,
}

impl Flag {
    pub(crate) const fn value(name: &'static str, value: &'static str, help: &'static str) -> Self {
        Self { name, value: Some(value), help, repeated: false }
    }

    pub(crate) const fn switch(name: &'static str, help: &'static str) -> Self {
        Self { name, value: None, help, repeated: false }
    }
}

/// One subcommand.
#[derive(Debug)]
#[non_exhaustive]
pub struct Operation {
    /// The name. One of two words, such as `ore mul`, belongs to a group.
    pub name: &'static str,
    /// One line that says what it prints.
    pub about: &'static str,
    /// The arguments of a call that works, as a shell takes them.
    pub example: &'static str,
    pub(crate) flags: &'static [&'static [Flag]],
    pub(crate) run: fn(&Call, &mut crate::call::Session<'_>) -> Result<String>,
}

pub(crate) const SEED: Flag = Flag::value(
    "seed",
    "N",
    "Seed of randomised algorithms; only a --sample depends on it [default: 0]",
);
pub(crate) const THREADS: Flag =
    Flag::value("threads", "N", "Number of threads [default: all cores]");

impl Operation {
    /// The flags that the operation takes.
    pub fn flags(&self) -> impl Iterator<Item = &'static Flag> {
        self.flags.iter().copied().flatten().chain([&SEED, &THREADS])
    }
}

/// All operations, in the order of the help text.
pub fn operations() -> impl Iterator<Item = &'static Operation> {
    crate::operations::GROUPS.iter().copied().flatten()
}
