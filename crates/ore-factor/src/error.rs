/// What can go wrong in factoring over K.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field or a polynomial, such as a limit.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// An error of an extension field.
    #[error(transparent)]
    Field(#[from] modcomp::Error),
    /// An error of an Ore polynomial.
    #[error(transparent)]
    Ore(#[from] ore_poly::Error),
    /// An error of the factoring over F_q.
    #[error(transparent)]
    Factor(#[from] factor::Error),
    /// Zero has no factors.
    #[error("the zero polynomial has no factorization")]
    Zero,
    /// A type was asked for at a polynomial that is no prime of the centre.
    #[error(
        "a type belongs to an irreducible polynomial of the centre, and this one is not irreducible"
    )]
    NotPrime,
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
