//! Rings of Ore polynomials whose twist is any power of the Frobenius.
//!
//! The power p^k of a field of degree N over F_p fixes the F_q with q = p^gcd(k, N). It is then the power
//! q^s for an s that is prime to the degree over F_q, and only the engine needs to know s.

use drinfeld::ExtensionField;
use num_integer::Integer;

use super::registry::{Key, shared};
use super::{Ring, RingKind, Structure};
use crate::Result;
use crate::engine::Engine;
use crate::error::{mismatch, unsupported};

impl Ring {
    /// The Ore polynomials over this field in which τ·c = c^(p^`power`)·τ.
    pub fn twisted_polynomials(&self, power: usize, name: &str) -> Result<Self> {
        let fixed = if self.is_finite() { power.gcd(&self.degree()) } else { power };
        self.ore_polynomials(&self.fixed_field(fixed)?, name)?.twisted(power / fixed)
    }

    /// These Ore polynomials with τ·c = c^(q^`steps`)·τ instead. It is an error unless that twist fixes
    /// exactly F_q, or if K is infinite and `steps` is not 1.
    pub fn twisted(&self, steps: usize) -> Result<Self> {
        let RingKind::Ore { field, constants } = self.kind() else {
            return mismatch(format!("{self} is no ring of Ore polynomials"));
        };
        if steps == self.twist() {
            return Ok(self.clone());
        }
        if !field.is_finite() {
            return unsupported(format!(
                "the twist of {field} must be the power {}",
                field.order()
            ));
        }
        let form = field.over(constants)?.twisted(steps)?;
        if form.twist() == 1 {
            return field.ore_polynomials(constants, self.name());
        }
        shared(
            Key::Twisted(field.id(), constants.id(), self.name().to_owned(), form.twist()),
            || {
                let structure =
                    Structure::Ore { field: field.clone(), constants: constants.clone() };
                Ok(Self::new(self.name(), structure, Engine::Ore(form)))
            },
        )
    }

    /// The s with τ·c = c^(q^s)·τ in a ring of Ore polynomials, and 1 for any other ring.
    pub fn twist(&self) -> usize {
        self.finite_coefficients().map_or(1, ExtensionField::twist)
    }
}
