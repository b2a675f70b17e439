/// What can go wrong with series.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field, a polynomial or a text, such as a limit.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// Two series are at different places, or over different rings.
    #[error("the series are at different places")]
    DifferentPlaces,
    /// The polynomial of a place is not a monic prime.
    #[error("the place is not prime: it must be monic and irreducible")]
    NotPrime,
    /// A divisor has no known term.
    #[error("division by a series of which no term is known")]
    DivisionByZero,
    /// The first term of a divisor is not a unit.
    #[error("the first term of the divisor has no inverse among the coefficients")]
    NotInvertible,
    /// A result would have infinitely many terms.
    #[error("the series are exact, and this needs a precision")]
    NoPrecision,
    /// The series with this index, counted from 0, has no known term.
    #[error("no term of series {} is known, so it says nothing; raise the precision", .0 + 1)]
    NoTerm(usize),
    /// A text has no term for its precision.
    #[error("a series must end with its precision, such as + O(T^-20) or + O((T^2 + 1)^5)")]
    NoErrorTerm,
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
