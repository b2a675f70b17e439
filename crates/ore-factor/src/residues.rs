//! Remainders by one Ore polynomial, on either side.
//!
//! The comments speak of the right, where the remainders are the left module K{τ}/K{τ}·f. On the left
//! every product is in the opposite order.

use ff_core::{FiniteField, Poly, Random, Ring};
use modcomp::FrobeniusField;
use ore_poly::{OrePoly, Side};

use crate::Result;

#[derive(Clone)]
pub(crate) struct Residues {
    modulus: OrePoly,
    side: Side,
}

impl Residues {
    pub(crate) fn new(modulus: &OrePoly, side: Side) -> Self {
        Self { modulus: modulus.clone(), side }
    }

    pub(crate) fn right(modulus: &OrePoly) -> Self {
        Self::new(modulus, Side::Right)
    }

    fn reduce(&self, poly: &OrePoly) -> Result<OrePoly> {
        Ok(poly.div_rem(&self.modulus, self.side)?.1)
    }

    /// A polynomial times a residue. The first may be a residue too if the second defines an
    /// endomorphism of the module, as those of the centre do.
    pub(crate) fn mul(&self, poly: &OrePoly, residue: &OrePoly) -> Result<OrePoly> {
        self.reduce(&self.side.mul(poly, residue)?)
    }

    /// A uniformly random residue.
    pub(crate) fn random(&self, random: &mut Random) -> OrePoly {
        let (field, len) = (self.modulus.field(), self.modulus.coefficients().len() - 1);
        OrePoly::new(field, Poly::random(field, len, random).into_coefficients())
    }

    /// 1, t, …, t^(`count` − 1), where t = τ^n.
    pub(crate) fn powers_of_t(&self, count: usize) -> Result<Vec<OrePoly>> {
        let field = self.modulus.field();
        let t = self.reduce(&OrePoly::monomial(field, field.one(), field.degree()))?;
        let mut powers = vec![OrePoly::one(field)];
        while powers.len() < count {
            powers.push(self.mul(&powers[powers.len() - 1], &t)?);
        }
        Ok(powers)
    }

    /// `poly`(t), by the baby and giant steps of Paterson and Stockmeyer (1973).
    pub(crate) fn central(&self, poly: &Poly<FiniteField>) -> Result<OrePoly> {
        let (field, len) = (self.modulus.field(), poly.len().isqrt().max(1));
        if poly.len() * field.degree() <= 2 * self.modulus.coefficients().len() {
            // One division then costs no more than one product of residues.
            return self.reduce(&OrePoly::central(field, poly)?);
        }
        let powers = self.powers_of_t(len + 1)?;
        (0..poly.len().div_ceil(len)).rev().try_fold(OrePoly::zero(field), |higher, block| {
            let term = |i: usize| powers[i].scaled(&field.embed(poly.coefficient(block * len + i)));
            Ok((0..len).map(term).fold(self.mul(&higher, &powers[len])?, |sum, x| sum + x))
        })
    }

    /// The gcd of the modulus and `poly`(t).
    pub(crate) fn gcd_with_central(&self, poly: &Poly<FiniteField>) -> Result<OrePoly> {
        Ok(self.modulus.gcd(&self.central(poly)?, self.side)?)
    }

    /// The monic polynomial of least degree that kills a residue which is not zero.
    pub(crate) fn annihilator(&self, residue: &OrePoly) -> Result<OrePoly> {
        let zero = OrePoly::zero(residue.field());
        let (_, cofactor, _) = residue.extended_lcm(&self.modulus, self.side)?;
        // The gcd with zero is monic, and generates the same ideal.
        Ok(cofactor.gcd(&zero, self.side)?)
    }
}
