//! The type of Ore polynomials, and its additive structure.

use std::hash::{Hash, Hasher};
use std::{fmt, ops};

use ff_core::{FiniteRing, Poly, Random};
use modcomp::{ExtensionField, FrobeniusField};

use crate::{Error, Result};

/// An Ore polynomial Σ c_i·τ^i over K, with its coefficients on the left.
///
/// Operators work on values and on references. They panic if the fields differ, or if a product
/// over F_q(z) is past the limits; the `checked` methods give an error instead.
///
/// ```
/// use ore_poly::{ExtensionField, OrePoly, PrimeField};
///
/// // τ^n is in the centre, and τ is not.
/// let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
/// let (tau, z) = (OrePoly::parse(&k, "tau")?, OrePoly::parse(&k, "z")?);
/// assert_eq!(tau.pow(3)? * &z, &z * tau.pow(3)?);
/// assert_eq!(&tau * &z, z.pow(5)? * tau);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct OrePoly<K: FrobeniusField = ExtensionField>(Poly<K>);

impl<K: FrobeniusField> OrePoly<K> {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(field: &K, coefficients: Vec<K::Elem>) -> Self {
        Self(Poly::new(field, coefficients))
    }

    /// The polynomial 0.
    pub fn zero(field: &K) -> Self {
        Self(Poly::zero(field))
    }

    /// The polynomial 1.
    pub fn one(field: &K) -> Self {
        Self(Poly::one(field))
    }

    /// An element of K.
    pub fn constant(field: &K, value: K::Elem) -> Self {
        Self::monomial(field, value, 0)
    }

    /// A uniformly random polynomial of exactly this degree.
    pub fn random(field: &K, degree: usize, random: &mut Random) -> Self
    where
        K: FiniteRing,
    {
        let mut coefficients = field.random_vector(degree + 1, random);
        while field.is_zero(&coefficients[degree]) {
            coefficients[degree] = field.random(random);
        }
        Self::new(field, coefficients)
    }

    /// `coefficient`·τ^`degree`.
    pub fn monomial(field: &K, coefficient: K::Elem, degree: usize) -> Self {
        Self(Poly::monomial(field, coefficient, degree))
    }

    /// The field K.
    pub fn field(&self) -> &K {
        self.0.ring()
    }

    /// The coefficients from the constant term up to the leading one.
    pub fn coefficients(&self) -> &[K::Elem] {
        self.0.coefficients()
    }

    /// The coefficient of τ^`degree`, which is zero past the leading one.
    pub fn coefficient(&self, degree: usize) -> K::Elem {
        self.0.coefficient(degree)
    }

    /// The leading coefficient, or zero for the zero polynomial.
    pub fn leading_coefficient(&self) -> K::Elem {
        self.0.leading_coefficient()
    }

    /// The degree in τ, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.0.degree()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The least power of τ that occurs, or `None` for the zero polynomial. It is 0 exactly if the
    /// polynomial is separable.
    pub fn valuation(&self) -> Option<usize> {
        self.coefficients().iter().position(|c| !self.field().is_zero(c))
    }

    /// As [`coefficients`](Self::coefficients), by value.
    pub fn into_coefficients(self) -> Vec<K::Elem> {
        self.0.into_coefficients()
    }

    /// The product by a constant on the left.
    pub fn scaled(&self, factor: &K::Elem) -> Self {
        Self(self.0.scaled(factor))
    }

    /// The monic multiple by a constant on the left, or zero for zero.
    pub fn monic(&self) -> Self {
        Self(self.0.monic())
    }

    /// The product by τ^`count` on the right.
    pub fn shifted_up(&self, count: usize) -> Self {
        Self(self.0.shifted_up(count))
    }

    /// The quotient by τ^`count` on the right.
    pub fn shifted_down(&self, count: usize) -> Self {
        Self(self.0.shifted_down(count))
    }

    /// The polynomial τ^`exponent`·self·τ^−`exponent`, which has τ^`exponent` of each coefficient. Over
    /// F_q(z) it is an error if those are past the limits, or for a negative exponent do not exist.
    pub fn conjugate(&self, exponent: isize) -> Result<Self> {
        let (field, steps) = (self.field(), exponent.unsigned_abs());
        let coefficients = match exponent {
            0.. => field.checked_frobenius_all(self.coefficients(), steps)?,
            _ => field.frobenius_roots(self.coefficients(), steps).ok_or(Error::NoPreimage)?,
        };
        Ok(Self::new(field, coefficients))
    }

    /// The sum. It is an error if the fields differ.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        Ok(self.common_field(other).map(|_| self + other)?)
    }

    /// The difference. It is an error if the fields differ.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        Ok(self.common_field(other).map(|_| self - other)?)
    }

    /// The text with another name for τ, which [`Display`](fmt::Display) calls `tau`.
    pub fn format(&self, variable: &str) -> String {
        self.0.format(variable)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn common_field(&self, other: &Self) -> ff_core::Result<&K> {
        let same = self.field() == other.field();
        same.then(|| self.field()).ok_or(ff_core::Error::DifferentFields)
    }
}

impl<K: FrobeniusField> ops::Add for &OrePoly<K> {
    type Output = OrePoly<K>;

    fn add(self, other: Self) -> OrePoly<K> {
        OrePoly(&self.0 + &other.0)
    }
}

impl<K: FrobeniusField> ops::Sub for &OrePoly<K> {
    type Output = OrePoly<K>;

    fn sub(self, other: Self) -> OrePoly<K> {
        OrePoly(&self.0 - &other.0)
    }
}

impl<K: FrobeniusField> ops::Mul for &OrePoly<K> {
    type Output = OrePoly<K>;

    fn mul(self, other: Self) -> OrePoly<K> {
        self.checked_mul(other).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl<K: FrobeniusField> ops::Neg for &OrePoly<K> {
    type Output = OrePoly<K>;

    fn neg(self) -> OrePoly<K> {
        OrePoly(-&self.0)
    }
}

ff_ring::forward_operators!(impl[K: FrobeniusField] OrePoly<K>);

impl<K: FrobeniusField> Hash for OrePoly<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<K: FrobeniusField> fmt::Display for OrePoly<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.format("tau"))
    }
}

impl<K: FrobeniusField> fmt::Debug for OrePoly<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
