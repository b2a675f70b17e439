//! Prime fields, and the choice of their representation.

use std::{fmt, ops::Deref, sync::Arc};

use super::{
    FiniteField, Inner, arithmetic::Arithmetic, long::LongPrime, montgomery::Montgomery,
    small::SmallPrime,
};
use crate::kernel::limbs::Fixed;
use crate::limits::{self, MAX_CHARACTERISTIC_BITS};
use crate::simd::Cpu;
use crate::{BigUint, Error, Result, SimdLevel, is_prime};

/// A [`FiniteField`] that is known to be F_p. It dereferences to that field and converts into it.
///
/// ```
/// use ff_core::{BigUint, PrimeField, Ring};
///
/// let field = PrimeField::new((BigUint::from(1u8) << 127) - 1u8)?;
/// assert_eq!(field.parse_elem("2^127")?, field.one());
/// assert!(PrimeField::new(25).is_err());
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeField(FiniteField);

impl PrimeField {
    /// F_p, for p of any integer type.
    pub fn new(p: impl TryInto<BigUint> + fmt::Display) -> Result<Self> {
        let not_prime = Error::NotPrime(p.to_string());
        let Ok(p) = p.try_into() else { return Err(not_prime) };
        limits::check(
            "the number of bits of the characteristic",
            p.bits(),
            MAX_CHARACTERISTIC_BITS,
        )?;
        if is_prime(&p) { Ok(Self(assemble(&p, SimdLevel::detect()?))) } else { Err(not_prime) }
    }
}

pub(super) fn assemble(p: &BigUint, cap: SimdLevel) -> FiniteField {
    let cpu = Cpu::at_most(cap);
    let arithmetic: Arc<dyn Arithmetic> = match (i32::try_from(p), p.bits().div_ceil(64)) {
        (Ok(2), _) => return FiniteField::binary(cpu),
        (Ok(small), _) => Arc::new(SmallPrime::new(cpu, small as u32)),
        (_, 1) if p.bits() < 64 => Arc::new(LongPrime::new(cpu, p.iter_u64_digits().sum())),
        (_, 1) => Arc::new(Montgomery::new(cpu, Fixed::<1>, p)),
        (_, 2) => Arc::new(Montgomery::new(cpu, Fixed::<2>, p)),
        (_, 4) => Arc::new(Montgomery::new(cpu, Fixed::<4>, p)),
        (_, limbs) => Arc::new(Montgomery::new(cpu, limbs as usize, p)),
    };
    FiniteField::counted(Inner::new(p.clone(), cpu, arithmetic, None))
}

impl Deref for PrimeField {
    type Target = FiniteField;

    fn deref(&self) -> &FiniteField {
        &self.0
    }
}

impl From<PrimeField> for FiniteField {
    fn from(field: PrimeField) -> Self {
        field.0
    }
}

impl From<&PrimeField> for FiniteField {
    fn from(field: &PrimeField) -> Self {
        field.0.clone()
    }
}

impl fmt::Display for PrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
