//! The description of a flag.

use crate::error::{Cause, Error};
use crate::job::Job;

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
    /// Whether it may be given again, which adds to its value.
    pub cumulative: bool,
    /// What its value is.
    pub kind: FlagKind,
    /// Whether the operation needs it, whatever the other flags are.
    pub required: bool,
}

/// What the value of a flag is. Each kind may also be given as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FlagKind {
    /// True or false.
    Switch,
    /// A whole number.
    Integer,
    /// A number with a decimal point, or a ratio.
    Decimal,
    /// A whole number, or a range of them with both ends.
    Range,
    /// A list of whole numbers.
    Integers,
    /// A name, or another text that is no formula.
    Word,
    /// A list of names, or a table of a value for each name.
    Columns,
    /// The name of a file.
    Path,
    /// The order of a finite field, or that field.
    Order,
    /// An element of F_q or of K, or a list of those.
    Element,
    /// A commutative polynomial, or a function on a curve.
    Polynomial,
    /// An ideal, or its generators.
    Ideal,
    /// The ring of a curve, or its equation.
    Curve,
    /// An Ore polynomial.
    Ore,
    /// A module, or its φ_T.
    Module,
    /// A morphism from the call's module, or its Ore polynomial.
    Morphism,
    /// A list of series or fractions.
    Series,
    /// A motive, or its matrix.
    Motive,
}

impl FlagKind {
    /// Whether the size of such a value is a degree.
    pub(crate) fn has_degree(self) -> bool {
        matches!(
            self,
            Self::Polynomial
                | Self::Ideal
                | Self::Curve
                | Self::Ore
                | Self::Module
                | Self::Morphism
                | Self::Motive
        )
    }
}

impl Flag {
    /// The error for a fault in this flag's value. One of a call, such as in another flag, stays as it is.
    pub(crate) fn error(&self, cause: impl Into<Cause>) -> Error {
        match cause.into().downcast::<Error>() {
            Ok(error) => *error,
            Err(cause) => match cause.downcast_ref() {
                Some(drinfeld_value::Error::Mismatch(message)) => {
                    Error::Usage(format!("{}: {message}", self.name))
                }
                Some(drinfeld_value::Error::Unsupported(message)) => {
                    Error::Unsupported(message.clone())
                }
                _ => Error::memory_or(cause, |message| Error::Value {
                    key: self.name,
                    message,
                    io: None,
                }),
            },
        }
    }
}

/// How the value of a flag becomes a `T`. There is none if the call does not give it.
pub(crate) type Reader<T> = fn(&Job<'_>, &Flag) -> Result<Option<T>, Cause>;

/// A flag whose value an operation gets as a `T`. Each kind has a constructor in `kinds` or `operands`.
pub(crate) struct Key<T> {
    pub(crate) flag: Flag,
    pub(crate) read: Reader<T>,
}

/// The flags of some keys, for an entry in the table.
macro_rules! flags {
    ($($key:expr),*) => { &[$($key.flag),*] };
}
pub(crate) use flags;

pub(crate) type Text = &'static str;

impl<T> Key<T> {
    pub(crate) const fn new(
        kind: FlagKind,
        [name, value, help]: [Text; 3],
        read: Reader<T>,
    ) -> Self {
        let value = if value.is_empty() { None } else { Some(value) };
        Self {
            flag: Flag {
                name,
                value,
                help,
                repeated: false,
                cumulative: false,
                kind,
                required: false,
            },
            read,
        }
    }

    pub(crate) const fn required(self) -> Self {
        Self { flag: Flag { required: true, ..self.flag }, ..self }
    }

    pub(crate) const fn repeated(self) -> Self {
        Self { flag: Flag { repeated: true, ..self.flag }, ..self }
    }

    pub(crate) const fn cumulative(self) -> Self {
        Self { flag: Flag { cumulative: true, ..self.flag }, ..self }
    }

    pub(crate) const fn optional(self) -> Self {
        Self { flag: Flag { required: false, ..self.flag }, ..self }
    }
}

impl<T> std::ops::Deref for Key<T> {
    type Target = Flag;

    fn deref(&self) -> &Flag {
        &self.flag
    }
}
