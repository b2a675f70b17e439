//! The rings over which there are series.

use ff_core::{FiniteField, Poly, PolyRing, RationalField, Result, Ring, limits};
use modcomp::{ExtensionField, FrobeniusField};

/// An F_q-algebra without zero divisors.
pub trait Coefficients: Ring {
    /// The field F_q.
    fn constants(&self) -> &FiniteField;

    /// Each coefficient to the power q^`steps`. It is an error if that is past the limits.
    fn twisted(f: &Poly<Self>, steps: usize) -> Result<Poly<Self>>;

    /// The inverse of `f` modulo a prime that is not the variable, if there is one.
    fn inverse_modulo(f: &Poly<Self>, prime: &Poly<Self>) -> Option<Poly<Self>>;
}

impl Coefficients for FiniteField {
    fn constants(&self) -> &FiniteField {
        self
    }

    fn twisted(f: &Poly<Self>, _: usize) -> Result<Poly<Self>> {
        Ok(f.clone())
    }

    fn inverse_modulo(f: &Poly<Self>, prime: &Poly<Self>) -> Option<Poly<Self>> {
        f.inverse_mod(prime)
    }
}

impl Coefficients for PolyRing<FiniteField> {
    fn constants(&self) -> &FiniteField {
        self.base()
    }

    fn twisted(f: &Poly<Self>, steps: usize) -> Result<Poly<Self>> {
        let (base, step) = (f.ring().base(), order_power(f.ring().base(), steps));
        let degrees = f.coefficients().iter().map(|c| c.degree().unwrap_or(0));
        let total = degrees.sum::<usize>().saturating_mul(step);
        limits::check_array(base, &[total])?;
        Ok(f.map(f.ring(), |c| c.inflated(step)))
    }

    fn inverse_modulo(f: &Poly<Self>, prime: &Poly<Self>) -> Option<Poly<Self>> {
        let rest = f.rem(prime).ok().filter(|rest| rest.len() == 1)?;
        rest.inverse_series(1).ok()
    }
}

macro_rules! frobenius_fields {
    ($($field:ty),*) => {$(
        impl Coefficients for $field {
            fn constants(&self) -> &FiniteField {
                FrobeniusField::base(self)
            }

            fn twisted(f: &Poly<Self>, steps: usize) -> Result<Poly<Self>> {
                Ok(Poly::new(f.ring(), f.ring().checked_frobenius_all(f.coefficients(), steps)?))
            }

            fn inverse_modulo(f: &Poly<Self>, prime: &Poly<Self>) -> Option<Poly<Self>> {
                f.inverse_mod(prime)
            }
        }
    )*};
}

frobenius_fields!(RationalField, ExtensionField);

/// q^`steps`, or the largest size if it is past that.
pub fn order_power(base: &FiniteField, steps: usize) -> usize {
    let q = ff_core::FiniteRing::order(base).try_into().unwrap_or(usize::MAX);
    q.saturating_pow(steps.try_into().unwrap_or(u32::MAX))
}
