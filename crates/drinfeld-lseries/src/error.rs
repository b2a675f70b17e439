/// What can go wrong with a module over F_q\[T\] or a motive.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field or a polynomial, such as a limit.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// An error of a module.
    #[error(transparent)]
    Module(#[from] drinfeld::Error),
    /// An error of factoring.
    #[error(transparent)]
    Factor(#[from] factor::Error),
    /// An error of a residue field.
    #[error(transparent)]
    Field(#[from] modcomp::Error),
    /// An error of a series.
    #[error(transparent)]
    Series(#[from] ff_series::Error),
    /// The coefficient of this power of τ is not a polynomial.
    #[error("the coefficient of tau^{0} has a denominator, and must be a polynomial in T")]
    Denominator(usize),
    /// The constant term of φ_T is not T.
    #[error("the constant term of phi_T must be T")]
    ConstantTerm,
    /// A matrix is not that of a motive.
    #[error("the determinant of a motive must be a power of T - theta times a nonzero constant")]
    NotMotive,
    /// The rows of a matrix do not each have as many entries as there are rows.
    #[error(
        "the matrix of a motive must be square, with commas between its entries, as in [[a, b], [c, d]]"
    )]
    NotSquare,
    /// An exterior power is above the rank.
    #[error("an exterior power above the rank is zero")]
    ZeroMotive,
    /// A prime divides the discriminant.
    #[error("the motive has bad reduction at this prime")]
    BadReduction,
    /// The polynomial of a place is constant or has a factor.
    #[error("the place is not prime: it must be irreducible, and it is reducible or constant")]
    NotPrime,
    /// A series of no digits was asked for.
    #[error("the precision is 0, and must be at least 1")]
    ZeroPrecision,
    /// A level is zero, or has a leading coefficient other than 1.
    #[error("the level must be a monic polynomial")]
    NotMonic,
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
