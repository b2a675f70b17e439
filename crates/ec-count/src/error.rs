/// What can go wrong in counting points.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field or a text.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// The characteristic is 2 or 3, where not every curve has a short Weierstrass form.
    #[error("the characteristic must be greater than 3")]
    SmallCharacteristic,
    /// The cubic has a repeated root.
    #[error("the curve is singular: 4*a4^3 + 27*a6^2 is zero")]
    Singular,
    /// The curve is outside the domain of the algorithm, for this reason.
    #[error("not applicable: {0}")]
    NotApplicable(String),
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
