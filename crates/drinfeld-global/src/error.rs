/// What can go wrong with a module over F_q(T).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field or a polynomial, such as a limit.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// An error of a residue field.
    #[error(transparent)]
    Field(#[from] modcomp::Error),
    /// An error of a module or a morphism.
    #[error(transparent)]
    Module(#[from] drinfeld::Error),
    /// An error of factoring.
    #[error(transparent)]
    Factor(#[from] factor::Error),
    /// An error of an isogeny class, or a polynomial that should be prime and is not.
    #[error(transparent)]
    Isogeny(#[from] drinfeld_isogeny::Error),
    /// The constant term of φ_T is not the variable of the field, which has this name.
    #[error("gamma(T), the constant term of phi_T, must be {0}")]
    ConstantTerm(String),
    /// The module has no good reduction at a prime.
    #[error("the module has bad reduction at this prime")]
    BadReduction,
}

impl From<ore_poly::Error> for Error {
    fn from(error: ore_poly::Error) -> Self {
        drinfeld::Error::from(error).into()
    }
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
