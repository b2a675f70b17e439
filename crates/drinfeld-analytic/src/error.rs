/// What can go wrong with a value at infinity.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field or a polynomial, such as a limit.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// An error of a series.
    #[error(transparent)]
    Series(#[from] ff_series::Error),
    /// The constant term of φ_T is not T.
    #[error("the constant term of phi_T must be T")]
    ConstantTerm,
    /// A series of no digits was asked for.
    #[error("the precision is 0, and must be at least 1")]
    ZeroPrecision,
    /// An index is empty, or has a zero.
    #[error("an index has one or more entries, and each is at least 1")]
    Index,
    /// A point is not at infinity, or is over another field.
    #[error("the point must be a series in 1/T over the F_q of the module")]
    NotAtInfinity,
    /// A point is outside the disc of convergence.
    #[error(
        "the logarithm diverges at this point of degree {degree}: its radius of convergence is q^({radius}), \
         so the degree must be below {radius}"
    )]
    Diverges {
        /// The degree of the point, or the bound on it that is known.
        degree: i64,
        /// The logarithm of the radius to the base q, as a fraction.
        radius: String,
    },
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
