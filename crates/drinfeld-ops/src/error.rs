//! The errors of a call.

/// Why a call has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The call names no operation, has a key that the operation lacks or a value of another kind, or
    /// misses a key that it needs.
    #[error("{0}")]
    Usage(String),
    /// The value of one key is unreadable or out of range.
    #[error("{key}: {message}")]
    #[non_exhaustive]
    Value {
        /// The key, as on the command line but without the dashes.
        key: &'static str,
        /// What is wrong with its value.
        message: String,
        /// What the system reported, if the value is an `@FILE` that cannot be read.
        io: Option<std::io::ErrorKind>,
    },
    /// The values are readable, but the operation is not defined on them.
    #[error("{0}")]
    Undefined(String),
    /// The result exists, but there is no algorithm for it here.
    #[error("{0}")]
    Unsupported(String),
    /// The job does not fit in memory.
    #[error("{0}")]
    Memory(String),
    /// A file, or the output, cannot be read or written.
    #[error("{message}")]
    #[non_exhaustive]
    Io {
        /// What the system reported.
        kind: std::io::ErrorKind,
        /// What failed, and why.
        message: String,
    },
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// An error of another crate, or a message.
pub(crate) type Cause = Box<dyn std::error::Error>;

impl Error {
    pub(crate) fn writing(error: std::io::Error) -> Self {
        Self::Io { kind: error.kind(), message: format!("cannot write the result: {error}") }
    }

    pub(crate) fn undefined(cause: impl Into<Cause>) -> Self {
        Self::memory_or(cause.into(), Self::Undefined)
    }

    /// A lack of memory is no fault of the input, whichever step has met it.
    pub(crate) fn memory_or(cause: Cause, other: impl FnOnce(String) -> Self) -> Self {
        ff_core::Shortage::behind(&*cause).map_or_else(|| other(cause.to_string()), Self::memory)
    }

    pub(crate) fn memory(shortage: ff_core::Shortage) -> Self {
        Self::Memory(shortage.to_string())
    }
}

macro_rules! undefined_from {
    ($($error:ty),*) => {$(
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Self::undefined(error)
            }
        }
    )*};
}

undefined_from!(
    ff_core::Error,
    modcomp::Error,
    ore_poly::Error,
    drinfeld::Error,
    charpoly_algos::Error,
    ec_count::Error,
    drinfeld_cm::Error,
    drinfeld_curves::Error,
    drinfeld_forms::Error,
    drinfeld_global::Error,
    drinfeld_isogeny::Error,
    drinfeld_lseries::Error,
    drinfeld_modular::Error
);

impl From<drinfeld_value::Error> for Error {
    fn from(error: drinfeld_value::Error) -> Self {
        use drinfeld_value::Error::{DivisionByZero, Memory, Mismatch, Undefined, Unsupported};
        match error {
            Mismatch(message) => Self::Usage(message),
            Unsupported(message) => Self::Unsupported(message),
            Memory(shortage) => Self::memory(shortage),
            Undefined(_) | DivisionByZero => Self::Undefined(error.to_string()),
        }
    }
}

impl From<drinfeld_survey::Error> for Error {
    fn from(error: drinfeld_survey::Error) -> Self {
        use drinfeld_survey::Error::{CheckpointIo, Output, ShardIo};
        match &error {
            Output(source) | CheckpointIo { source, .. } | ShardIo { source, .. } => {
                Self::Io { kind: source.kind(), message: error.to_string() }
            }
            _ => Self::undefined(error),
        }
    }
}

/// Says that `name` is no known `kind`, with the nearest known name and the whole list.
pub(crate) fn unknown<'a>(
    kind: &str,
    name: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> String {
    let known: Vec<_> = known.into_iter().collect();
    let name: String = name.chars().take(60).collect();
    let likeness = |candidate: &str| strsim::jaro_winkler(&name.to_lowercase(), candidate);
    let nearest = known
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
        .filter(|best| likeness(best) > 0.75);
    let hint =
        nearest.map_or_else(String::new, |nearest| format!(" (did you mean \"{nearest}\"?)"));
    format!("unknown {kind} \"{name}\"{hint}; the choices are: {}", known.join(", "))
}
