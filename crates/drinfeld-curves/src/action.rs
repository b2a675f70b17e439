//! The action of ideals on modules.
//!
//! The φ_a for a in an ideal I generate a left ideal of K{τ}, whose monic generator is an isogeny
//! with kernel the I-torsion. Its codomain is I ∗ φ. A principal ideal gives an isomorphic module,
//! so the class group acts on the isomorphism classes.

use drinfeld::{DrinfeldModule, OrePoly, Side};
use ff_core::{FiniteField, Poly};
use polymatrix::TwistedProduct;

use crate::{CurveModule, CurveMorphism, Ideal, Result};

/// How many times the degree of all else a top term must have, to be reduced by doubling.
const LONE_RATIO: usize = 3;

impl CurveModule {
    /// The isogeny φ → I ∗ φ: the right gcd of the φ_a for a in I. Its degree is r times that of
    /// the ideal. It is an error if the ideal is on another curve, or the work is past the limits.
    pub fn ideal_isogeny(&self, ideal: &Ideal) -> Result<CurveMorphism> {
        let mut ore = OrePoly::zero(self.field());
        let least_in_x = ideal.form.at(0, 0);
        for generator in ideal.generators() {
            let mut image = self.image(&generator)?;
            if !ore.is_zero() {
                image = without_lone_top(self.restriction(), image, &least_in_x)?;
            }
            ore = image.gcd(&ore, Side::Right)?;
        }
        let conjugate = |image: &OrePoly| -> Result<_> {
            Ok(if image.is_central() {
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
    ///
    /// ```
    /// # use drinfeld_curves::{Curve, CurveModule, ExtensionField, Ideal, PrimeField};
    /// # let base = PrimeField::new(5)?;
    /// # let curve = Curve::parse(&base, "y^2 + 3*x*y + y = x^3 + 3*x + 3")?;
    /// # let k = ExtensionField::of_degree(&base, 3)?;
    /// # let phi = CurveModule::parse(&curve, &k, "z + tau + tau^2", "tau^3")?;
    /// let ideal = Ideal::parse(&curve, "x - 1, y + 1")?;
    /// assert_eq!(phi.act(&ideal)?.act(&ideal)?, phi.act(&ideal.pow(2)?)?);
    /// assert!(phi.act(&Ideal::parse(&curve, "x + 1")?)?.is_isomorphic(&phi)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn act(&self, ideal: &Ideal) -> Result<Self> {
        Ok(self.ideal_isogeny(ideal)?.codomain)
    }
}

/// A polynomial that differs from `poly` by a left multiple of φ_u.
///
/// If φ_y is the Frobenius, an image is τ^n plus a short polynomial. On the motive modulo u, such a
/// lone power τ^e takes O(log e) twisted products, where a division takes e steps.
fn without_lone_top(phi: &DrinfeldModule, poly: OrePoly, u: &Poly<FiniteField>) -> Result<OrePoly> {
    let (field, r) = (phi.field(), phi.rank());
    let Some((lead, lower)) = poly.coefficients().split_last() else { return Ok(poly) };
    let (degree, lower) = (lower.len(), OrePoly::new(field, lower.to_vec()));
    let rest = lower.coefficients().len().max(r * u.len()).max(r * r);
    if degree < LONE_RATIO * rest {
        return Ok(poly);
    }
    let motive = phi.motive();
    let power =
        TwistedProduct::new(field.frobenius_tables(), &motive.tau_matrix())?.modulo(degree, u)?;
    let coordinates: Vec<_> = (0..r).map(|i| power.at(i, 0).scaled(lead)).collect();
    Ok(motive.element(&coordinates)? + lower)
}
