//! Powers of polynomials by the Frobenius.

use ff_core::Ring;

use crate::Polynomial;

/// f^`exponent`, for an exponent that is a power of p.
pub(crate) fn frobenius_power(f: &Polynomial, exponent: usize) -> Polynomial {
    let base = f.ring();
    // Squares over F_2 move whole words, where `inflated` would move single bits.
    if crate::saturated_characteristic(base) == 2 {
        return f.pow(exponent);
    }
    if base.degree() == 1 {
        return f.inflated(exponent);
    }
    let power = exponent.into();
    f.map(base, |c| base.pow(&c, &power)).inflated(exponent)
}
