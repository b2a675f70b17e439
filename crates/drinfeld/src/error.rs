/// What can go wrong with Drinfeld modules.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field, a polynomial or a text.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// An error of an Ore polynomial.
    #[error(transparent)]
    Ore(#[from] ore_poly::Error),
    /// φ_T does not involve τ.
    #[error("the module has rank 0: phi_T is constant, and its degree in tau must be at least 1")]
    RankZero,
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
