//! A field inside its extensions.

use ff_core::{Element, Packed, Random, Ring, conway_polynomial};

use super::{ExtensionField, Subfield, irreducible_factor};
use crate::{Composer, Error, FrobeniusField, Result};

/// An F_q-linear embedding of one field in another, from [`ExtensionField::extension`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding {
    domain: ExtensionField,
    /// The image of the generator.
    root: Element<ExtensionField>,
}

impl ExtensionField {
    /// The extension of this degree, with the way into it. It is an error if the degree is zero or
    /// past the limits.
    ///
    /// That of degree 1 is the field itself. Any other has the modulus that
    /// [`of_degree`](Self::of_degree) takes, or else the [`default_modulus`](crate::default_modulus),
    /// and the generator `w`, or `v` or `u` if that name is taken.
    /// Between Conway polynomials the embedding is SageMath's.
    ///
    /// ```
    /// use modcomp::{Element, ExtensionField, PrimeField};
    ///
    /// let k = ExtensionField::of_degree(PrimeField::new(5)?, 2)?;
    /// let (embedding, z) = (k.extension(3)?, Element::generator(&k));
    /// let w = Element::generator(embedding.codomain());
    /// assert_eq!(embedding.image(&z), w.pow((15625 - 1) / 24u32));
    /// assert_eq!(embedding.preimage(&w), None);
    /// # Ok::<(), modcomp::Error>(())
    /// ```
    pub fn extension(&self, degree: usize) -> Result<Embedding> {
        self.check_untwisted()?;
        if degree == 1 {
            return Ok(Embedding { domain: self.clone(), root: Element::generator(self) });
        }
        let (base, total) = (self.base(), self.degree().saturating_mul(degree));
        let free = ["w", "v"].into_iter().find(|name| self.symbol(name).is_none());
        let name = free.unwrap_or("u");
        let conway = conway_polynomial(base.prime_field(), total.saturating_mul(base.degree()));
        let large = match conway.map(|conway| Self::from_absolute(base, &conway, name, None)) {
            None | Some(Err(Error::EmbeddingNeeded)) => Self::by_stand_in(base, total, name)?,
            Some(field) => field?,
        };
        Ok(Embedding { domain: self.clone(), root: large.element(root_in(&large, self)) })
    }
}

impl Embedding {
    /// The smaller field.
    pub fn domain(&self) -> &ExtensionField {
        &self.domain
    }

    /// The extension.
    pub fn codomain(&self) -> &ExtensionField {
        self.root.ring()
    }

    /// An element, in the extension. Panics if it is not of the smaller field.
    pub fn image(&self, element: &Element<ExtensionField>) -> Element<ExtensionField> {
        assert!(*element.ring() == self.domain, "{}", ff_core::Error::DifferentFields);
        self.codomain().element(at(self.codomain(), self.root.value(), element.value()))
    }

    /// The images of bare elements, which is faster in a batch.
    #[doc(hidden)]
    pub fn image_all(&self, elements: &[Packed]) -> Vec<Packed> {
        let ring = self.codomain().quotient();
        Composer::new(ring, self.root.value(), elements.len()).compose_all(elements)
    }

    /// The element that has this image, if there is one. Panics if this is not of the extension.
    pub fn preimage(&self, element: &Element<ExtensionField>) -> Option<Element<ExtensionField>> {
        let (large, n) = (self.codomain(), self.domain.degree());
        assert!(element.ring() == large, "{}", ff_core::Error::DifferentFields);
        (large.frobenius(element.value(), n) == *element.value()).then(|| {
            let subfield = Subfield::with_minimal_polynomial(
                large,
                self.root.value(),
                self.domain.modulus(),
                1,
            );
            self.domain.element(subfield.express(element.value()).into_coefficients())
        })
    }
}

/// The value at a point of a polynomial over F_q.
fn at(field: &ExtensionField, point: &Packed, coefficients: &Packed) -> Packed {
    Composer::new(field.quotient(), point, 1).compose(coefficients)
}

/// A root of the modulus of `small`: the norm of the generator if that is one.
fn root_in(large: &ExtensionField, small: &ExtensionField) -> Packed {
    let (f, steps) = (small.modulus(), (small.degree(), large.degree() / small.degree()));
    let tables = large.frobenius_tables();
    let norm = tables.join_conjugates(large.generator(), steps, 1, |a, b| large.mul(a, b));
    if large.is_zero(&at(large, &norm, f.coefficients())) {
        return norm;
    }
    let whole = large.embed_poly(f);
    large.neg(&irreducible_factor(whole, small, &mut Random::new(0)).coefficient(0))
}
