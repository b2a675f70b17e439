//! The type of Ore polynomials, and its additive structure.

use std::{fmt, ops};

use ff_core::Poly;
use modcomp::FrobeniusField;

/// An Ore polynomial Σ c_i·τ^i over K, with its coefficients on the left.
///
/// Operators work on values and on references, and panic if the fields differ.
#[derive(Clone, PartialEq, Eq)]
pub struct OrePoly<K: FrobeniusField>(Poly<K>);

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
        assert!(self.field() == other.field(), "{}", ff_core::Error::DifferentFields);
        crate::schoolbook::mul(self, other)
    }
}

impl<K: FrobeniusField> ops::Neg for &OrePoly<K> {
    type Output = OrePoly<K>;

    fn neg(self) -> OrePoly<K> {
        OrePoly(-&self.0)
    }
}

ff_core::forward_operators!(impl[K: FrobeniusField] OrePoly<K>);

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
