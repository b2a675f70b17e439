//! The quotients of F_q\[T\]. That by a prime is a finite field which knows where it comes from.

use ff_core::{FiniteField, Poly, QuotientRing};

use super::fields::{Origin, free_name};
use super::registry::{Key, shared};
use super::{Ring, Structure};
use crate::engine::{Commutative, Engine};
use crate::error::{undefined, unsupported};
use crate::{Element, Result};

impl Ring {
    /// These polynomials over F_q modulo one that is not constant. The result is a finite field if that is prime.
    pub fn quotient(&self, modulus: &Element, name: &str) -> Result<Self> {
        self.residues(modulus, name, false)
    }

    /// The same for a prime, under the title of a residue field.
    pub fn residue_field(&self, prime: &Element, name: &str) -> Result<Self> {
        self.residues(prime, name, true)
    }

    fn residues(&self, modulus: &Element, name: &str, is_residue_field: bool) -> Result<Self> {
        let Some(modulus) = self.convert_element(modulus)?.into_bare::<Poly<FiniteField>>() else {
            return unsupported(format!("there are no quotients of {self}"));
        };
        if modulus.len() < 2 {
            return undefined("the modulus must not be constant");
        }
        let modulus = modulus.monic();
        let key = Key::Residues(
            self.id(),
            modulus.coefficients().clone(),
            name.to_owned(),
            is_residue_field,
        );
        shared(key, || match (factor::is_irreducible(&modulus), is_residue_field) {
            (true, _) => {
                let origin = Origin::Residues { cover: self.clone(), is_residue_field };
                self.base().modulo(&modulus, name, origin, true)
            }
            (false, true) => undefined("the ideal is not maximal"),
            (false, false) => {
                let engine =
                    Commutative::Quotient(QuotientRing::new(&modulus, free_name(modulus.ring()))?);
                Ok(Self::new(name, Structure::Quotient(self.clone()), Engine::Commutative(engine)))
            }
        })
    }

    /// The polynomials of which this ring was built as a quotient.
    pub fn cover(&self) -> Option<&Self> {
        match &self.0.structure {
            Structure::Quotient(cover) => Some(cover),
            Structure::Finite(field) => match &field.origin {
                Origin::Residues { cover, .. } => Some(cover),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether [`residue_field`](Self::residue_field) built this ring.
    pub fn is_residue_field(&self) -> bool {
        self.is_finite()
            && matches!(self.field().origin, Origin::Residues { is_residue_field: true, .. })
    }

    pub(crate) fn as_quotient(&self) -> Option<&QuotientRing> {
        if let Engine::Commutative(Commutative::Quotient(ring)) = self.engine() {
            Some(ring)
        } else {
            None
        }
    }

    /// How SageMath calls a ring that it builds as a quotient of polynomials.
    pub(crate) fn title_as_quotient(&self) -> String {
        let (name, base) = (self.name(), self.base());
        let modulus =
            self.modulus(self.cover().map_or(name, Self::name)).expect("it is a quotient");
        let generator = if modulus.len() > 2 { format!(" in {name}") } else { String::new() };
        match self.cover().filter(|_| self.is_residue_field()) {
            Some(cover) => {
                format!("Residue field{generator} of Principal ideal ({modulus}) of {cover}")
            }
            None => format!(
                "Univariate Quotient Polynomial Ring in {name} over {base} with modulus {modulus}"
            ),
        }
    }

    /// The residue of an element of the [`cover`](Self::cover), or of one of its fractions.
    pub(super) fn reduction(&self, x: &Element) -> Result<Element> {
        let Ok([above, below]) = x.fraction_parts() else {
            let poly = self.base().polynomials(x.ring.name())?.convert_element(x)?;
            return Ok(self.of_coordinates(poly.into_bare().expect("it is over F_q")));
        };
        let inverse = self.reduction(&below)?.unit_inverse().ok_or(crate::Error::DivisionByZero)?;
        self.reduction(&above)?.mul(&inverse)
    }
}

impl Element {
    /// The residue of this polynomial in a quotient of its ring, which is what it stands for in a formula with
    /// an element of that.
    pub fn reduced_into(&self, ring: &Ring) -> Option<Self> {
        (ring.cover()? == &self.ring).then(|| ring.reduction(self).ok())?
    }

    /// The polynomial of least degree that has this residue.
    pub fn lift(&self) -> Result<Self> {
        match self.ring.cover() {
            Some(cover) => Ok(cover.element(self.coordinates())),
            None => crate::error::mismatch(format!("{} is no quotient of polynomials", self.ring)),
        }
    }
}
