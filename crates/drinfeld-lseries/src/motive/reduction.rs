//! A motive over F_q(θ) at a prime P(θ), and the Frobenius of one over a finite field.

use drinfeld::{ExtensionField, FrobeniusField};
use ff_core::{Fraction, Matrix, Poly, PolyRing, RationalField, Ring, limits};
use polymatrix::{PolyMatrix, TwistedProduct, charpoly_over_base};

use super::AndersonMotive;
use crate::{Error, Polynomial, Result};

/// The field F_q\[θ\]/P.
pub(super) fn residue_field(prime: &Polynomial) -> Result<ExtensionField> {
    ExtensionField::new(prime, "").map_err(|error| match error {
        modcomp::Error::Core(
            ff_core::Error::ReducibleModulus | ff_core::Error::ConstantModulus,
        ) => Error::NotPrime,
        error => error.into(),
    })
}

/// The least valuation at the modulus of a field, in a matrix whose columns have these handicaps, and its digits there.
pub(super) fn leading_digit(
    matrix: &PolyMatrix<RationalField>,
    residues: &ExtensionField,
    handicap: impl Fn(usize) -> i64,
) -> (i64, PolyMatrix<ExtensionField>) {
    let (field, columns) = (matrix.ring().base(), matrix.columns());
    let split = |f: Polynomial| {
        let (power, rest) = f.without_powers_of(residues.modulus()).expect("it is not zero");
        (power as i64, residues.quotient().reduce(rest.into_coefficients()))
    };
    let first_digit = |x: &Fraction, column: usize| {
        let [(up, above), (down, below)] = [field.numerator(x), field.denominator(x)].map(split);
        let inverse = residues.inverse(&below).expect("the prime is taken out");
        (up - down - handicap(column), residues.mul(&above, &inverse))
    };
    let of_entry = |(at, entry): (usize, &Poly<RationalField>)| {
        let terms = entry.coefficients().iter();
        Vec::from_iter(terms.map(|x| (!field.is_zero(x)).then(|| first_digit(x, at % columns))))
    };
    let digits = Vec::from_iter(matrix.entries().iter().enumerate().map(of_entry));
    let least = digits.iter().flatten().flatten().map(|digit| digit.0).min().unwrap_or(i64::MAX);
    (
        least,
        Matrix::from_fn(&PolyRing::new(residues, "T"), matrix.rows(), columns, |i, j| {
            let terms = digits[i * columns + j].iter().map(|digit| match digit {
                Some((level, digit)) if *level == least => digit.clone(),
                _ => residues.zero(),
            });
            Poly::from_coefficients(residues, terms)
        }),
    )
}

impl AndersonMotive {
    /// B modulo a prime, in a basis that is maximal there.
    fn matrix_modulo(&self, prime: &Polynomial) -> Result<PolyMatrix<ExtensionField>> {
        if prime.ring() != self.base() {
            return Err(ff_core::Error::DifferentFields.into());
        }
        let residues = residue_field(prime)?;
        let (level, digit) = leading_digit(&self.maximal_at(&residues)?.matrix, &residues, |_| 0);
        Ok(if level == 0 { digit } else { Matrix::zeros(digit.ring(), self.rank(), self.rank()) })
    }

    /// The reduction of the maximal model at a prime of F_q\[θ\]. It is an error if that is no prime, or is a bad one.
    pub fn reduction(&self, prime: &Polynomial) -> Result<AndersonMotive<ExtensionField>> {
        let matrix = self.matrix_modulo(prime)?;
        let theta = matrix.ring().base().generator();
        match AndersonMotive::with_theta(matrix, theta) {
            Err(Error::NotMotive) => Err(Error::BadReduction),
            reduction => reduction?.twist(self.exponent),
        }
    }

    /// det(1 − x^d·τ^d) on the maximal model at any prime of degree d, over F_q(T). The L-series is the product of the
    /// inverses of these. It is an error if the polynomial is no prime, or the factor is past the limits.
    pub fn local_factor(&self, prime: &Polynomial) -> Result<Poly<RationalField>> {
        let chi = frobenius_charpoly(&self.matrix_modulo(prime)?, &prime.monic(), self.exponent)?;
        Ok(chi.reversed(self.rank() + 1).inflated(prime.len() - 1))
    }
}

impl AndersonMotive<ExtensionField> {
    /// The characteristic polynomial of τ^n over F_q(T), where n is the degree of K. It is an error if it is past the limits.
    pub fn frobenius_charpoly(&self) -> Result<Poly<RationalField>> {
        let prime = self.field().minimal_polynomial(&self.theta());
        let norm = prime.pow(self.field().degree() / (prime.len() - 1));
        frobenius_charpoly(&self.matrix, &norm, self.exponent)
    }
}

/// That of (T − θ)^`exponent`·`matrix`, where T − θ has this norm.
fn frobenius_charpoly(
    matrix: &PolyMatrix<ExtensionField>,
    norm: &Polynomial,
    exponent: i64,
) -> Result<Poly<RationalField>> {
    let (k, rank) = (matrix.ring().base(), matrix.rows());
    let len = matrix.entries().iter().map(Poly::len).max().unwrap_or(0) * k.degree();
    limits::check_array(k, &[rank, rank, len])?;
    let frobenius =
        TwistedProduct::new(k.frobenius_tables(), &matrix.transposed())?.expand(k.degree());
    let (chi, field) =
        (charpoly_over_base(&frobenius, rank * len)?, RationalField::new(k.base(), "T")?);
    let norm = field.polynomial(norm.clone());
    let scale = if exponent < 0 { field.inverse(&norm).expect("it is not zero") } else { norm };
    let coefficient = |(i, c): (usize, Polynomial)| {
        let power = u128::from(exponent.unsigned_abs()) * (rank - i) as u128;
        Ok(field.mul(&field.polynomial(c), &field.checked_pow(&scale, &power.into())?))
    };
    Ok(Poly::new(&field, chi.into_iter().enumerate().map(coefficient).collect::<Result<_>>()?))
}
