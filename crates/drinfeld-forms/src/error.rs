/// What can go wrong with modular forms.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of a field or a polynomial, such as a limit.
    #[error(transparent)]
    Core(#[from] ff_core::Error),
    /// An error of factoring.
    #[error(transparent)]
    Factor(#[from] factor::Error),
    /// An error of a series.
    #[error(transparent)]
    Series(#[from] ff_series::Error),
    /// An error of a Goss polynomial or a Bernoulli–Carlitz number.
    #[error(transparent)]
    Carlitz(#[from] drinfeld_lseries::Error),
    /// A level is zero, or has a leading coefficient other than 1.
    #[error("the level must be a monic polynomial")]
    NotMonic,
    /// A polynomial that should be prime is constant or has a factor.
    #[error("the polynomial is not prime: it must be irreducible, and it is reducible or constant")]
    NotPrime,
    /// A Hecke operator is asked for in weight 0 or 1.
    #[error("the weight must be at least 2")]
    LowWeight,
    /// A form has terms of several weights.
    #[error("the form is not homogeneous: its terms have different weights")]
    NotHomogeneous,
    /// A form has terms of several types.
    #[error("the form is not homogeneous: its terms have different types")]
    MixedTypes,
    /// The form 0 is asked for its weight.
    #[error("the form 0 has every weight")]
    ZeroForm,
    /// Two forms have different ranks, or a rank is 0.
    #[error("forms must have one rank, which is at least 1")]
    Rank,
    /// What exists only in rank 2 is asked for in another.
    #[error("only forms of rank 2 have E, expansions and Hecke operators")]
    NotRankTwo,
    /// The image of a form with E is asked for as a polynomial.
    #[error("the image of a form with E is computed only as an expansion, so give a precision")]
    Quasimodular,
    /// Forms as polynomials are asked for at a higher level.
    #[error("only forms of level 1 are polynomials in g and h")]
    NotLevelOne,
    /// An expansion has too few terms to determine a form.
    #[error("a form of this weight and type needs an expansion to O(t^{0})")]
    ShortExpansion(usize),
    /// A series is not the expansion of a form of the given weight.
    #[error("the series is not the expansion of a modular form of this weight and type")]
    NotExpansion,
    /// The text of an expansion has no precision.
    #[error("an expansion must end in its precision, such as + O(t^20)")]
    NoErrorTerm,
    /// There is no Eisenstein series of a weight.
    #[error("the weight of an Eisenstein series is a positive multiple of q - 1")]
    EisensteinWeight,
    /// Petrov's conditions fail.
    #[error(
        "Petrov's form needs k - 2n to be a positive multiple of q - 1, \
         and n to be from 1 to the largest power of p that divides k - n"
    )]
    PetrovConditions,
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
