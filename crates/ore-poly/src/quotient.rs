//! The quotient of K{τ} by the multiples of one polynomial: the matrix of τ on it, and powers.
//!
//! Those multiples are an ideal on one side only, so the square of a remainder is not the remainder of
//! the square. Over a finite field the reduced norm is a central multiple, and modulo that it is.

use ff_core::{BigUint, Matrix, Poly, interrupt, limits};
use ff_ring::text;
use modcomp::FrobeniusField;

use crate::{OrePoly, Result, Side};

impl<K: FrobeniusField> OrePoly<K> {
    /// The matrix of τ on K{τ}/K{τ}·self. Row i holds the remainder of τ^(i+1), so τ takes a row v of
    /// coefficients to τ(v)·M. It is an error if this is zero, or the matrix is past the limits.
    pub fn companion_matrix(&self) -> Result<Matrix<K>> {
        let degree = self.degree().ok_or(ff_core::Error::DivisionByZero)?;
        limits::check_array(self.field(), &[degree, degree])?;
        limits::check_memory(self.field(), &[4, degree, degree])?;
        if degree == 0 {
            return Ok(Matrix::zeros(self.field(), 0, 0));
        }
        let monic = Poly::new(self.field(), self.monic().into_coefficients());
        Ok(Matrix::companion(&monic).transposed())
    }

    /// The remainder of a power by a `modulus` on this side. Over a finite field of degree n, a large
    /// exponent e takes O(log e) products in n times the degree of the modulus. Over F_q(z) it takes
    /// e small ones. It has the errors of [`div_rem`](Self::div_rem).
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField, Side};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let (a, b) = (OrePoly::parse(&k, "tau + z")?, OrePoly::parse(&k, "z*tau^2 + 1")?);
    /// assert_eq!(a.pow_mod(&50u32.into(), &b, Side::Right)?, a.pow(50)?.right_div_rem(&b)?.1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pow_mod(&self, exponent: &BigUint, modulus: &Self, side: Side) -> Result<Self> {
        let field = self.common_field(modulus)?;
        let mut power = Self::one(field).div_rem(modulus, side)?.1;
        if power.is_zero() {
            return Ok(power);
        }
        if let Some(view) = field.finite_view()
            && *exponent > BigUint::from(view.field.degree() as u64 * exponent.bits())
        {
            let power =
                power_modulo_bound(&self.in_view(&view), exponent, &modulus.in_view(&view))?;
            let power = Self::new(field, (view.leave)(power.into_coefficients()));
            return Ok(power.div_rem(modulus, side)?.1);
        }
        for _ in 0..limits::check("an exponent", exponent, limits::MAX_DEGREE)? {
            interrupt::check();
            power = side.mul(self, &power)?.div_rem(modulus, side)?.1;
        }
        Ok(power)
    }
}

fn power_modulo_bound(base: &OrePoly, exponent: &BigUint, modulus: &OrePoly) -> Result<OrePoly> {
    let field = base.field();
    text::check_degree(field, (2 * field.degree()).saturating_mul(modulus.len() - 1))?;
    // The multiples of a central polynomial are the same as if τ commuted with K.
    let bound = OrePoly::central(field, &modulus.bound()?)?;
    let bound = Poly::new(field, bound.into_coefficients());
    let reduce = |f: OrePoly| -> Result<OrePoly> {
        let remainder = Poly::new(field, f.into_coefficients()).rem(&bound)?;
        Ok(OrePoly::new(field, remainder.into_coefficients()))
    };
    let base = reduce(base.clone())?;
    (0..exponent.bits()).rev().try_fold(OrePoly::one(field), |power, bit| {
        interrupt::check();
        let square = reduce(power.checked_mul(&power)?)?;
        if exponent.bit(bit) { reduce(square.checked_mul(&base)?) } else { Ok(square) }
    })
}
