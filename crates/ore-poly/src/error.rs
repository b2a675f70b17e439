/// What can go wrong with Ore polynomials.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of the field or of the text.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// A quotient on the left needs a q-th root that K does not have.
    #[error("there is no left division: the field lacks a q-th root that the quotient needs")]
    NoRoot,
    /// A negative power of τ was applied to an element that is no q-th power.
    #[error("the twist has no inverse on a coefficient: the field lacks a q-th root of it")]
    NoPreimage,
    /// The product for small degrees was asked for one of degree n or more.
    #[error("not applicable: the degree of the product must be below n = {n}, and it is {degree}")]
    DegreeNotSmall {
        /// The degree of the product.
        degree: usize,
        /// The degree of K.
        n: usize,
    },
    /// An interpolation has more or fewer values than points.
    #[error("each point needs one value, but there are {points} points and {values} values")]
    ValueCount {
        /// The number of points.
        points: usize,
        /// The number of values.
        values: usize,
    },
    /// No map that is linear over F_q has the values of an interpolation.
    #[error("no Ore polynomial has these values: they break a relation over F_q among the points")]
    NotLinear,
    /// The points of a code are dependent.
    #[error("the points of a Gabidulin code must be linearly independent over F_q")]
    DependentPoints,
    /// A code has too few points.
    #[error("the dimension {dimension} of the code is past its length {length}")]
    DimensionPastLength {
        /// The dimension.
        dimension: usize,
        /// The number of points.
        length: usize,
    },
    /// A message has too many terms.
    #[error("the degree of a message must be below the dimension {dimension} of the code")]
    LongMessage {
        /// The dimension of the code.
        dimension: usize,
    },
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
