//! Field elements and polynomials by number. Checkpoints and shards depend on this order.

use crate::{BigUint, FiniteField, FiniteRing, Packed, Ring, Scalar, Vector};

/// The elements of F_q are numbered by their coordinates as digits in base p.
fn element(field: &FiniteField, number: u64) -> Scalar {
    if field.degree() == 1 {
        return field.natural(&number.into());
    }
    let digits = digits(number, field.characteristic()).map(BigUint::from);
    field.from_digits(&digits.collect::<Vec<_>>())
}

fn digits(mut number: u64, base: &BigUint) -> impl Iterator<Item = u64> + use<> {
    let base = u64::try_from(base).unwrap_or(u64::MAX);
    std::iter::from_fn(move || {
        let digit = (number > 0).then_some(number % base);
        number /= base;
        digit
    })
}

/// The polynomials over F_q, numbered by their coefficients as digits in base q.
#[derive(Clone, Debug)]
pub struct Numbering {
    field: FiniteField,
    order: BigUint,
    first: Vec<Scalar>,
}

impl Numbering {
    /// That of a field.
    pub fn new(field: &FiniteField) -> Self {
        let kept = u64::try_from(field.order()).unwrap_or(u64::MAX).min(1 << 10);
        let first = (0..kept).map(|number| element(field, number)).collect();
        Self { field: field.clone(), order: field.order(), first }
    }

    /// The element of F_q that has this number.
    pub fn element(&self, number: u64) -> Scalar {
        self.first.get(number as usize).cloned().unwrap_or_else(|| element(&self.field, number))
    }

    /// The coefficients of a polynomial, with no zeros at the end.
    pub fn polynomial(&self, number: u64) -> Packed {
        let mut coefficients = self.field.zeros(digits(number, &self.order).count());
        for (i, digit) in digits(number, &self.order).enumerate() {
            coefficients.set(i, self.element(digit));
        }
        coefficients
    }

    /// The inverse of [`polynomial`](Self::polynomial), if the number has 64 bits.
    pub fn number(&self, coefficients: &Packed) -> Option<u64> {
        let p = u64::try_from(self.field.characteristic()).ok()?;
        let mut digits = coefficients.whole().iter().flat_map(|c| self.field.digits(&c));
        digits.try_rfold(0u64, |high, low| high.checked_mul(p)?.checked_add(low.try_into().ok()?))
    }
}
