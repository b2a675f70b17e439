//! The type of Drinfeld modules.

use std::fmt;

use ff_core::{FiniteField, Poly};
use modcomp::{ExtensionField, FrobeniusField};
use ore_poly::OrePoly;

use crate::{Error, Result};

/// A Drinfeld F_q\[T\]-module over K, given by φ_T = g_0 + g_1·τ + … + g_r·τ^r with r ≥ 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DrinfeldModule<K: FrobeniusField = ExtensionField> {
    generator: OrePoly<K>,
}

impl<K: FrobeniusField> DrinfeldModule<K> {
    /// The module with this φ_T. It is an error if that is constant.
    pub fn new(generator: OrePoly<K>) -> Result<Self> {
        if generator.degree() >= Some(1) { Ok(Self { generator }) } else { Err(Error::RankZero) }
    }

    /// The module whose φ_T is this text, in a form that [`OrePoly::parse`] reads.
    pub fn parse(field: &K, text: &str) -> Result<Self> {
        Self::new(OrePoly::parse(field, text)?)
    }

    /// The field K.
    pub fn field(&self) -> &K {
        self.generator.field()
    }

    /// φ_T.
    pub fn generator(&self) -> &OrePoly<K> {
        &self.generator
    }

    /// g_0, …, g_r. The first is γ(T).
    pub fn coefficients(&self) -> &[K::Elem] {
        self.generator.coefficients()
    }

    /// The rank r.
    pub fn rank(&self) -> usize {
        self.coefficients().len() - 1
    }
}

impl DrinfeldModule {
    /// The characteristic 𝔭: the minimal polynomial of γ(T) over F_q.
    pub fn characteristic(&self) -> Poly<FiniteField> {
        self.field().minimal_polynomial(&self.coefficients()[0]).with_variable("T")
    }
}

impl<K: FrobeniusField> fmt::Display for DrinfeldModule<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "T |--> {}", self.generator)
    }
}
