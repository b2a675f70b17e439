//! Polynomials from their values and residues, and their rearranged terms.

use ff_core::interpolation::ProductTree;
use ff_core::{Ring as _, limits};

use crate::engine::{among, as_field_polys, as_polys};
use crate::error::{mismatch, undefined};
use crate::{Element, Result, Ring, RingKind};

impl Ring {
    /// The polynomial of least degree that takes these values at these points of its field.
    pub fn interpolate(&self, points: &[Element], values: &[Element]) -> Result<Element> {
        if !matches!(self.kind(), RingKind::Polynomials(_)) || points.len() != values.len() {
            return mismatch("expected a ring of polynomials, and a value for each point");
        }
        let held = |all: &[Element]| {
            self.try_polynomial(all.iter().map(|c| self.base().convert_element(c)))
        };
        let (x, y, len) = (&held(points)?.data, &held(values)?.data, points.len());
        if len == 0 {
            return Ok(self.zero());
        }
        as_field_polys!((x, y), wrap => match ProductTree::of_points(x.ring(), &x.padded(len)).interpolate(&y.padded(len)) {
            Ok(f) => Ok(self.wrap(wrap(f))),
            Err(_) => undefined("the points must be distinct"),
        }, undefined("interpolation needs coefficients in a field"))
    }

    /// The polynomial of least degree with these residues. The moduli may have common factors.
    pub fn chinese_remainder(&self, residues: &[Element], moduli: &[Element]) -> Result<Element> {
        if residues.len() != moduli.len() {
            return undefined("there must be a residue for each modulus");
        }
        Ok(self.joined_congruences(residues, moduli)?.0)
    }

    /// The solution and the lcm of the moduli, from those of the two halves.
    fn joined_congruences(
        &self,
        residues: &[Element],
        moduli: &[Element],
    ) -> Result<(Element, Element)> {
        let half = match (residues, moduli) {
            ([], _) => return Ok((self.zero(), self.one())),
            ([a], [m]) => {
                let m = self.convert_element(m)?;
                let [_, rest] = self.convert_element(a)?.div_rem(&m)?;
                return Ok((rest, m));
            }
            _ => moduli.len() / 2,
        };
        let (a, m) = self.joined_congruences(&residues[..half], &moduli[..half])?;
        let (b, n) = self.joined_congruences(&residues[half..], &moduli[half..])?;
        let [gcd, inverse, _] = m.extended_gcd(&n)?;
        let ([steps, rest], [n, _]) = (b.sub(&a)?.div_rem(&gcd)?, n.div_rem(&gcd)?);
        if !rest.is_zero() {
            return undefined("the congruences have no common solution");
        }
        let [_, steps] = steps.mul(&inverse)?.div_rem(&n)?;
        Ok((a.add(&steps.mul(&m)?)?, m.mul(&n)?))
    }
}

impl Element {
    /// The product by a power of the variable, without the terms of negative degree.
    pub fn shifted(&self, count: i64) -> Result<Self> {
        let (f, size) = (&self.data, count.unsigned_abs() as usize);
        limits::check("the degree", count.max(0), 4 * limits::MAX_DEGREE)?;
        as_polys!((f), wrap => Ok(self.ring.wrap(wrap(if count < 0 { f.shifted_down(size) } else { f.shifted_up(size) }))),
            mismatch("expected a polynomial"))
    }

    /// The first `len` coefficients in the opposite order.
    pub fn reversed(&self, len: usize) -> Result<Self> {
        let (f, len) = (&self.data, limits::check("the degree", len, 4 * limits::MAX_DEGREE)?);
        as_polys!((f), wrap => Ok(self.ring.wrap(wrap(f.reversed(len)))), mismatch("expected a polynomial"))
    }

    /// The inverse modulo a power of the variable.
    pub fn inverse_series(&self, precision: usize) -> Result<Self> {
        let (f, len) =
            (&self.data, limits::check("the precision", precision, 4 * limits::MAX_DEGREE)?);
        as_polys!((f), wrap => match f.ring().inverse(&f.coefficient(0)) {
            Some(_) => Ok(self.ring.wrap(wrap(f.inverse_series(len)?))),
            None => undefined("the constant term is not a unit"),
        }, mismatch("expected a polynomial"))
    }

    /// A numerator and a monic denominator of at most these degrees, whose quotient is this polynomial
    /// modulo another. It is an error if the Euclidean algorithm finds none.
    pub fn rational_reconstruction(
        &self,
        modulus: &Self,
        degrees: [usize; 2],
    ) -> Result<[Self; 2]> {
        let [_, residue] = self.div_rem(modulus)?;
        let [above, below] = residue.together(modulus, |Self { ring, data: f }, Self { data: m, .. }| {
            as_field_polys!((f, m), wrap => {
                let (above, below) = f.rational_reconstruction(m, degrees[0].saturating_add(1).min(m.len() - 1));
                Ok([above, below].map(|part| ring.wrap(wrap(part))))
            }, undefined("rational reconstruction needs coefficients in a field"))
        })?;
        if below.is_zero() || below.len() - 1 > degrees[1] || !below.gcd(modulus)?.is_one() {
            return undefined("there is no fraction of these degrees with this residue");
        }
        let scale = below.leading_coefficient().inverse()?;
        Ok([above.mul(&scale)?, below.mul(&scale)?])
    }
}
