/// What can go wrong with complex multiplication.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field or a polynomial, such as a limit.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// An error of an extension field.
    #[error(transparent)]
    Field(#[from] modcomp::Error),
    /// An error of factoring.
    #[error(transparent)]
    Factor(#[from] factor::Error),
    /// An error of a module.
    #[error(transparent)]
    Module(#[from] drinfeld::Error),
    /// An error of an isogeny or an endomorphism ring.
    #[error(transparent)]
    Isogeny(#[from] drinfeld_isogeny::Error),
    /// An error of a series.
    #[error(transparent)]
    Series(#[from] ff_series::Error),
    /// An error of the Carlitz period.
    #[error(transparent)]
    Period(#[from] drinfeld_analytic::Error),
    /// An equation is not monic of degree 2, or a module has another rank than 2.
    #[error(
        "the order is not quadratic: it needs a monic polynomial of degree 2 in X, or a module of rank 2"
    )]
    NotQuadratic,
    /// An equation has a root in F_q((1/T)).
    #[error(
        "the order is real or not a domain: its polynomial has a root in F_q((1/T)), so infinity splits"
    )]
    Real,
    /// An equation has no term in X, in characteristic 2.
    #[error("the order is inseparable: in characteristic 2 its polynomial needs a term in X")]
    Inseparable,
    /// All generators of an ideal are zero.
    #[error("the ideal is zero")]
    ZeroIdeal,
    /// An ideal has no class.
    #[error(
        "the ideal is not invertible, so it has no class: it is an ideal of a larger order too"
    )]
    NotInvertible,
    /// Two ideals are of different orders.
    #[error("the ideals are of different orders")]
    DifferentOrders,
    /// No module has a polynomial as that of its Frobenius.
    #[error("no module on this field has this polynomial: {0}")]
    NoModule(#[from] Condition),
    /// A polynomial that should be prime is constant or has a factor.
    #[error("the polynomial is not prime: it must be irreducible, and it is reducible or constant")]
    NotPrime,
    /// A level is zero, or has a leading coefficient other than 1.
    #[error("the level must be a monic polynomial")]
    NotMonic,
    /// The characteristic divides a level.
    #[error("the level must be prime to the characteristic")]
    NotCoprime,
    /// The field of a Brandt module is not the quadratic extension of the residue field.
    #[error("the field must have twice the degree of the characteristic")]
    FieldDegree,
    /// γ(T) is not the variable of F_q(T).
    #[error("the constant term of phi_T must be T")]
    ConstantTerm,
    /// A class number has two large primes.
    #[error("the factors of the class number are past the limit of the work on one integer")]
    HardClassNumber,
    /// A class polynomial has a coefficient that is no polynomial.
    #[error("the result fails its check; please report this order")]
    FailedCheck,
}

/// Why a polynomial is not that of a Frobenius (Yu 1995).
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Condition {
    /// It is constant or not monic.
    #[error("it must be monic in X, of a degree r of at least 1")]
    Monic,
    /// Its constant term is wrong.
    #[error(
        "its constant term must be a unit times the power of the characteristic that has the degree n of the field"
    )]
    Norm,
    /// A coefficient is too large.
    #[error("its coefficient of X^i must have a degree of at most (r - i)*n/r")]
    Degrees,
    /// It has two different factors.
    #[error("it must be a power of an irreducible polynomial")]
    Power,
    /// Its field has two places at infinity.
    #[error("infinity must not split in the field of its root")]
    Infinity,
    /// Its root vanishes at two places.
    #[error("its root must vanish at only one place above the characteristic")]
    Characteristic,
    /// One of the last two fails, as a census has shown.
    #[error("infinity splits in the field of its root, or that root vanishes at two places")]
    Places,
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
