use std::{io, path::PathBuf};

use crate::MAX_STEPS_IN_A_SHARD;

/// What can go wrong in a survey.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field or of a polynomial, such as a limit.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// A field for a sample of primes cannot be built.
    #[error(transparent)]
    Field(#[from] modcomp::Error),
    /// The parameters give no Drinfeld module.
    #[error(transparent)]
    Module(#[from] drinfeld::Error),
    /// The index of a module cannot be found.
    #[error(transparent)]
    Isogeny(#[from] drinfeld_isogeny::Error),
    /// A model or a reduction cannot be found.
    #[error(transparent)]
    Global(#[from] drinfeld_global::Error),
    /// A [`Query`](crate::Query) does not fit the survey, for the reason given.
    #[error("{0}")]
    Query(String),
    /// A range of degrees ends before it starts.
    #[error("the range of degrees is empty: its first end is past its last")]
    NoDegrees,
    /// γ(T) has a denominator, which no other model takes away.
    #[error("gamma(T), the constant term of phi_T, must be a polynomial in T")]
    ConstantTerm,
    /// A coefficient that was to be read as a polynomial is none.
    #[error("the coefficients must be polynomials in T")]
    NotPolynomial,
    /// The name of the generator of F_q would garble the rows: it is `T` or `X`, or is no name.
    #[error(
        "the generator of F_q cannot be called \"{0}\" in a survey, whose rows are polynomials in T and X; rename it in the base modulus"
    )]
    GeneratorName(String),
    /// Primes of degree 0 were asked for.
    #[error("the degree of a prime is at least 1")]
    PrimeDegreeZero,
    /// A shard is not I/N with I below N.
    #[error("a shard is I/N, with I from 0 to N - 1")]
    InvalidShard,
    /// A full census would not end.
    #[error(
        "the census is too large: it is past the limit of {MAX_STEPS_IN_A_SHARD} classes of modules in a shard; use --sample"
    )]
    CensusTooLarge,
    /// A sample would not end.
    #[error("the sample is past the limit of {MAX_STEPS_IN_A_SHARD} modules in a shard")]
    SampleTooLarge,
    /// A survey over primes would not end.
    #[error(
        "there are too many primes: it is past the limit of {MAX_STEPS_IN_A_SHARD} monic polynomials in a shard; use --sample"
    )]
    TooManyPrimes,
    /// The rows could not be written.
    #[error("cannot write the result: {0}")]
    Output(#[source] io::Error),
    /// A checkpoint could not be read or written, and the last good one stays. The kind of the
    /// source is `WouldBlock` if another run is using it.
    #[error("cannot {action} the checkpoint {}: {source}", path.display())]
    #[non_exhaustive]
    CheckpointIo {
        /// `read` or `write`.
        action: &'static str,
        /// The checkpoint.
        path: PathBuf,
        /// What the system reported.
        source: io::Error,
    },
    /// A checkpoint or the result of a shard is not as it was written.
    #[error("{name} is damaged: {cause}")]
    #[non_exhaustive]
    Damaged {
        /// The file.
        name: String,
        /// What is wrong with it.
        cause: String,
    },
    /// A checkpoint or the result of a shard comes from a later release.
    #[error("{name} has format version {version}, which only a later release reads")]
    #[non_exhaustive]
    LaterVersion {
        /// The file.
        name: String,
        /// The version that it states.
        version: u64,
    },
    /// A checkpoint or the result of a shard belongs to a different survey.
    #[error("{name} is from another survey: {difference}")]
    #[non_exhaustive]
    OtherSurvey {
        /// The file.
        name: String,
        /// The first parameter that differs.
        difference: String,
    },
    /// The label of a shard, of version 1, fits several surveys, and the rows do not show that all
    /// shards are of one.
    #[error(
        "{name} may be from another survey: its label calls the generators of F_q and K both z; run each shard with version=1 again"
    )]
    #[non_exhaustive]
    AmbiguousShard {
        /// The file.
        name: String,
    },
    /// The result of a shard could not be read.
    #[error("cannot read {name}: {source}")]
    #[non_exhaustive]
    ShardIo {
        /// The file.
        name: String,
        /// What the system reported.
        source: io::Error,
    },
    /// The result of a shard was not given to [`merge`](crate::merge).
    #[error("shard {0} is missing")]
    MissingShard(crate::Shard),
    /// The result of a shard was given twice.
    #[error("shard {shard} is repeated, in {first} and {second}")]
    #[non_exhaustive]
    RepeatedShard {
        /// The shard.
        shard: crate::Shard,
        /// One file that holds it.
        first: String,
        /// Another.
        second: String,
    },
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn damaged(name: &str, cause: impl ToString) -> Self {
        Self::Damaged { name: name.to_owned(), cause: cause.to_string() }
    }
}
