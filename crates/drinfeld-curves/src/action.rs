//! The action of ideals on modules.
//!
//! The φ_a for a in an ideal I generate a left ideal of K{τ}, whose monic generator is an isogeny
//! with kernel the I-torsion. Its codomain is I ∗ φ. A principal ideal gives an isomorphic module,
//! so the class group acts on the isomorphism classes.

use drinfeld::{DrinfeldModule, FrobeniusField, OrePoly, Side};
use ff_core::Ring;

use crate::{CurveModule, CurveMorphism, Ideal, Result};

impl CurveModule {
    /// The isogeny φ → I ∗ φ: the right gcd of the φ_a for a in I. Its degree is r times that of
    /// the ideal. It is an error if the ideal is on another curve, or the work is past the limits.
    pub fn ideal_isogeny(&self, ideal: &Ideal) -> Result<CurveMorphism> {
        let mut ore = OrePoly::zero(self.field());
        for generator in ideal.generators() {
            ore = self.image(&generator)?.gcd(&ore, Side::Right)?;
        }
        let conjugate = |image: &OrePoly| -> Result<_> {
            Ok(if is_central(image) {
                image.clone()
            } else {
                ore.checked_mul(image)?.right_quotient(&ore)?
            })
        };
        let restriction = DrinfeldModule::new(conjugate(self.x())?)?;
        let codomain = Self::unchecked(self.curve(), restriction, conjugate(self.y())?);
        Ok(CurveMorphism { domain: self.clone(), codomain, ore })
    }

    /// I ∗ φ: the codomain of the [`ideal_isogeny`](Self::ideal_isogeny).
    pub fn act(&self, ideal: &Ideal) -> Result<Self> {
        Ok(self.ideal_isogeny(ideal)?.codomain)
    }
}

/// Whether this is a polynomial in τ^n over F_q.
fn is_central(poly: &OrePoly) -> bool {
    let field = poly.field();
    let mut terms = poly.coefficients().iter().enumerate().filter(|(_, c)| !field.is_zero(c));
    terms.all(|(degree, c)| degree % field.degree() == 0 && field.to_base(c).is_some())
}
