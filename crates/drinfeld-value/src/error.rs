use ff_core::Shortage;

/// Why values have no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// A value is of the wrong kind, or in a ring that does not meet the others.
    #[error("{0}")]
    Mismatch(String),
    /// The values fit together, but the result does not exist or is past a limit.
    #[error("{0}")]
    Undefined(String),
    /// A divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// The result exists, but there is no algorithm for it here.
    #[error("{0}")]
    Unsupported(String),
    /// The job does not fit in memory.
    #[error("{0}")]
    Memory(#[from] Shortage),
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

pub(crate) fn mismatch<T>(cause: impl Into<String>) -> Result<T> {
    Err(Error::Mismatch(cause.into()))
}

pub(crate) fn undefined<T>(cause: impl Into<String>) -> Result<T> {
    Err(Error::Undefined(cause.into()))
}

pub(crate) fn unsupported<T>(cause: impl Into<String>) -> Result<T> {
    Err(Error::Unsupported(cause.into()))
}

macro_rules! from_errors_of {
    ($($library:ident)*) => {$(
        impl From<$library::Error> for Error {
            fn from(error: $library::Error) -> Self {
                Shortage::behind(&error).map_or_else(|| Self::Undefined(error.to_string()), Self::Memory)
            }
        }
    )*};
}

from_errors_of!(ff_core modcomp ore_poly drinfeld factor ore_factor drinfeld_cm drinfeld_curves drinfeld_forms drinfeld_global drinfeld_lseries ff_series);
