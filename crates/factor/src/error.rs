/// What can go wrong in factoring.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of the field or of a polynomial over it.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// An error of a quotient ring, such as a modulus that is not squarefree.
    #[error(transparent)]
    Quotient(#[from] modcomp::Error),
    /// Every polynomial divides zero.
    #[error("the zero polynomial has no factorization")]
    Zero,
    /// The d of a [`CmModule`](crate::cm::CmModule) does not have degree 1.
    #[error("the discriminant must have degree 1")]
    DiscriminantDegree,
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
