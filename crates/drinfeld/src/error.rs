/// What can go wrong with Drinfeld modules.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field, a polynomial or a text.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// An error that only Ore polynomials have.
    #[error(transparent)]
    Ore(ore_poly::Error),
    /// φ_T does not involve τ.
    #[error("the module has rank 0: phi_T is constant, and its degree in tau must be at least 1")]
    RankZero,
    /// The field has another twist than the power q.
    #[error("the twist of a Drinfeld module must be the power q")]
    Twisted,
    /// An Ore polynomial is no φ_a.
    #[error("the Ore polynomial is not in the image of phi")]
    NotInImage,
    /// u·φ_T ≠ ψ_T·u, or the modules differ in γ(T).
    #[error("the Ore polynomial is not a morphism from the one module to the other")]
    NotMorphism,
    /// u·φ_T ≠ φ_T·u.
    #[error("the Ore polynomial is not an endomorphism: it does not commute with phi_T")]
    NotEndomorphism,
    /// An Ore polynomial is no isogeny from the module, for the reason given.
    #[error("the Ore polynomial is not an isogeny: {0}")]
    NotIsogeny(&'static str),
    /// The modules at which two morphisms should meet differ.
    #[error("the morphisms do not fit together: their domains and codomains do not match")]
    MismatchedMorphisms,
    /// A notion that needs an injective γ was asked for where γ has a kernel.
    #[error("the series does not exist in finite characteristic: gamma(T) is algebraic over F_q")]
    FiniteCharacteristic,
    /// A notion that needs γ to have a kernel was asked for where it is injective.
    #[error("the height is not defined in generic characteristic: gamma(T) is not a constant")]
    GenericCharacteristic,
    /// A notion was asked for in a rank where it has no meaning.
    #[error("the module has rank {rank}, and {needs}")]
    #[non_exhaustive]
    Rank {
        /// The rank of the module.
        rank: usize,
        /// What the notion needs.
        needs: &'static str,
    },
    /// Exponents define no j-invariant, for the reason given.
    #[error("the exponents define no j-invariant: {0}")]
    NotInvariant(&'static str),
}

impl Error {
    /// Other crates cannot build a variant that may gain fields.
    #[doc(hidden)]
    pub fn rank(rank: usize, needs: &'static str) -> Self {
        Self::Rank { rank, needs }
    }
}

/// Errors of the field stay [`Core`](Error::Core) ones, whichever crate met them.
impl From<ore_poly::Error> for Error {
    fn from(error: ore_poly::Error) -> Self {
        match error {
            ore_poly::Error::Core(error) => Self::Core(error),
            error => Self::Ore(error),
        }
    }
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
