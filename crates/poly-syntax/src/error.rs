/// Why a text is not an expression. Positions count characters from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text breaks the grammar.
    #[error("{message} at character {position}")]
    #[non_exhaustive]
    Malformed {
        /// What is wrong.
        message: String,
        /// Where it is.
        position: usize,
    },
    /// The text has more than one reasonable reading.
    #[error("ambiguous text at character {position}: {reason}")]
    #[non_exhaustive]
    Ambiguous {
        /// The readings, and how to choose one.
        reason: &'static str,
        /// Where it is.
        position: usize,
    },
    /// The text is past [`MAX_NESTING`](crate::MAX_NESTING) or [`MAX_DIGITS`](crate::MAX_DIGITS).
    #[error("{what} at character {position} is past the limit of {limit}")]
    #[non_exhaustive]
    Limit {
        /// The quantity that is too large.
        what: &'static str,
        /// Its largest allowed value.
        limit: usize,
        /// Where it is.
        position: usize,
    },
}

impl Error {
    pub(crate) fn malformed(message: impl Into<String>, position: usize) -> Self {
        Self::Malformed { message: message.into(), position }
    }
}
