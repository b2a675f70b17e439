/// What can go wrong in building an extension field.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of the base field or of a polynomial over it, such as a reducible modulus.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// The absolute modulus defines a field that does not contain F_q.
    #[error(
        "the absolute modulus has degree {degree}, which is no multiple of {base_degree}, the degree of F_q"
    )]
    #[non_exhaustive]
    AbsoluteDegree {
        /// The degree of the absolute modulus.
        degree: usize,
        /// The k in q = p^k.
        base_degree: usize,
    },
    /// The given image of the generator of F_q is not a root of its modulus.
    #[error("the embedding is not a root of the base modulus")]
    InvalidEmbedding,
    /// No image of the generator of F_q was given, and the default one is not a root of its modulus.
    #[error("an embedding is needed: z^((q^n - 1)/(q - 1)) is not a root of the base modulus")]
    EmbeddingNeeded,
    /// The Frobenius has no inverse, because the modulus has a repeated factor.
    #[error("the modulus is not squarefree")]
    NotSquarefree,
    /// A power of the Frobenius does not generate the Galois group.
    #[error(
        "the twist {steps} is not prime to the degree {degree} of K, so it fixes more than F_q"
    )]
    #[non_exhaustive]
    TwistFixesMore {
        /// The s in x^(q^s).
        steps: usize,
        /// The degree of K over F_q.
        degree: usize,
    },
    /// A field with another twist was given where τ must be the power q.
    #[error("the twist must be the power q")]
    Twisted,
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
