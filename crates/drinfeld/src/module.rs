//! The type of Drinfeld modules.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use ff_core::{Element, FiniteField, Poly, limits};
use modcomp::{Embedding, ExtensionField, FrobeniusField};
use ore_poly::OrePoly;

use crate::{Error, Result};

/// A Drinfeld F_q\[T\]-module over K, given by φ_T = g_0 + g_1·τ + … + g_r·τ^r with r ≥ 1.
///
/// ```
/// use drinfeld::{DrinfeldModule, ExtensionField, FrobeniusField, Poly, PrimeField};
///
/// let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
/// let phi = DrinfeldModule::parse(&k, "z + tau + tau^2")?;
/// assert_eq!(phi.image(&Poly::parse(k.base(), "T^2")?)?, phi.generator().pow(2)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct DrinfeldModule<K: FrobeniusField = ExtensionField> {
    generator: OrePoly<K>,
    /// Found on first use, and shared by clones.
    pub(crate) characteristic: Arc<OnceLock<Poly<FiniteField>>>,
}

impl<K: FrobeniusField> DrinfeldModule<K> {
    /// The module with this φ_T. It is an error if that is constant, or its degree is past
    /// [`MAX_RANK`](limits::MAX_RANK).
    pub fn new(generator: OrePoly<K>) -> Result<Self> {
        limits::check("the rank", generator.degree().unwrap_or(0), limits::MAX_RANK)?;
        if generator.field().finite_view().is_some_and(|view| view.field.twist() != 1) {
            return Err(Error::Twisted);
        }
        if generator.degree() >= Some(1) {
            Ok(Self { generator, characteristic: Arc::default() })
        } else {
            Err(Error::RankZero)
        }
    }

    /// The module with the coefficients g_0, …, g_r. It has the errors of [`new`](Self::new), and
    /// it is an error if their fields differ.
    ///
    /// ```
    /// use std::collections::HashSet;
    ///
    /// use drinfeld::{DrinfeldModule, Element, ExtensionField, PrimeField};
    ///
    /// // Each element of K is the j-invariant of a module of rank 2.
    /// let k = ExtensionField::of_degree(PrimeField::new(3)?, 2)?;
    /// let (z, mut invariants) = (Element::generator(&k), HashSet::new());
    /// for g in k.elements() {
    ///     for delta in k.elements().filter(|delta| !delta.is_zero()) {
    ///         let phi = DrinfeldModule::from_elements([&z, &g, &delta])?;
    ///         invariants.insert(phi.j_invariant()?);
    ///     }
    /// }
    /// assert_eq!(invariants, k.elements().collect());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_elements<'a>(
        coefficients: impl IntoIterator<Item = &'a Element<K>>,
    ) -> Result<Self> {
        let elements: Vec<_> = coefficients.into_iter().collect();
        let field = elements.first().ok_or(Error::RankZero)?.ring();
        if elements.iter().any(|element| element.ring() != field) {
            return Err(ff_core::Error::DifferentFields.into());
        }
        Self::new(OrePoly::new(field, elements.iter().map(|c| c.value().clone()).collect()))
    }

    /// The module whose φ_T is this text, in a form that [`OrePoly::parse`] reads.
    pub fn parse(field: &K, text: &str) -> Result<Self> {
        Self::new(OrePoly::parse_within(field, text, "the rank", limits::MAX_RANK)?)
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
    /// The same module over an extension of K. It is an error if the embedding is of another field.
    ///
    /// ```
    /// # use drinfeld::{DrinfeldModule, ExtensionField, PrimeField};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let phi = DrinfeldModule::parse(&k, "z + tau + tau^2")?;
    /// let over_larger = phi.base_change(&k.extension(2)?)?;
    /// assert_eq!(over_larger.frobenius_norm(), phi.frobenius_norm().pow(2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn base_change(&self, embedding: &Embedding) -> Result<Self> {
        if embedding.domain() != self.field() {
            return Err(ff_core::Error::DifferentFields.into());
        }
        Self::new(OrePoly::new(embedding.codomain(), embedding.image_all(self.coefficients())))
    }
}

impl<K: FrobeniusField> PartialEq for DrinfeldModule<K> {
    fn eq(&self, other: &Self) -> bool {
        self.generator == other.generator
    }
}

impl<K: FrobeniusField> Eq for DrinfeldModule<K> {}

impl<K: FrobeniusField> Hash for DrinfeldModule<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.generator.hash(state);
    }
}

impl<K: FrobeniusField> fmt::Display for DrinfeldModule<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "T |--> {}", self.generator)
    }
}
