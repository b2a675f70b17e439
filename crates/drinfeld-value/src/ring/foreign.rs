//! Elements of fields that were built elsewhere, in fields that have the same definitions.

use super::{Ring, RingKind};
use crate::{Element, Module};

impl Ring {
    /// An element in this ring, if each finite field that it needs is one of `fields`: that field's
    /// generator must be a root of its modulus. An Ore polynomial must also have the same q and the same
    /// order of K. Names of variables need not agree.
    pub fn recognize(&self, x: &Element, fields: &[&Self]) -> Option<Element> {
        let by_coefficients = || {
            x.coefficients().map(|c| self.base().recognize(&c, fields)).collect::<Option<Vec<_>>>()
        };
        match (self.kind(), x.ring.kind()) {
            _ if self.contains(&x.ring) => self.convert_element(x).ok(),
            (_, RingKind::Finite) => match x.to_prime_field() {
                Some(integer) => self.convert_element(&integer).ok(),
                None => self.convert_element(&in_one_of(x, fields)?).ok(),
            },
            (
                RingKind::Ore { field, constants },
                RingKind::Ore { field: other, constants: fixed },
            ) => {
                let shape = |field: &Self, constants: &Self| {
                    (field.is_finite(), field.degree(), constants.order())
                };
                (shape(field, constants) == shape(other, fixed) && self.twist() == x.ring.twist())
                    .then(|| Some(self.polynomial(by_coefficients()?)))?
            }
            (RingKind::Fractions(ring), RingKind::Fractions(_)) => {
                let [above, below] =
                    x.fraction_parts().ok()?.map(|part| ring.recognize(&part, fields));
                Some(self.fraction(&above?, Some(&below?)))
            }
            (RingKind::Fractions(ring), _) => {
                Some(self.fraction(&ring.recognize(x, fields)?, None))
            }
            (RingKind::Ore { field, .. }, _) => {
                Some(self.polynomial([field.recognize(x, fields)?]))
            }
            (RingKind::Polynomials(base), RingKind::Polynomials(other))
                if !base.is_finite() && other.is_finite() && x.ring.name() != self.name() =>
            {
                Some(self.polynomial([base.recognize(x, fields)?]))
            }
            (RingKind::Polynomials(_), RingKind::Polynomials(_)) => {
                Some(self.polynomial(by_coefficients()?))
            }
            (RingKind::Finite, RingKind::Polynomials(other))
                if other.is_finite() && x.ring.name() == self.name() =>
            {
                self.polynomials("x").ok()?.recognize(x, fields)?.evaluate(&self.generator()).ok()
            }
            (RingKind::Curve(base), RingKind::Polynomials(_) | RingKind::Curve(_)) => {
                let plane = base.polynomials("x").and_then(|ring| ring.polynomials("y")).ok()?;
                self.function(
                    &plane.recognize(&x.on_plane().unwrap_or_else(|_| x.clone()), fields)?,
                )
                .ok()
            }
            _ => self.recognize(&x.constant()?, fields),
        }
    }

    /// The φ_T of a module in this K{τ}, as by [`recognize`](Self::recognize), if F_q lies in K alike.
    pub fn recognize_module(&self, phi: &Module) -> Option<Element> {
        let RingKind::Ore { field, constants } = self.kind() else { return None };
        let fields = [field.foot(), constants];
        let generator = phi.field().convert_element(&phi.ring().base().generator()).ok()?;
        let is_alike = constants.degree() == 1
            || field.recognize(&generator, &fields)
                == field.convert_element(&constants.generator()).ok();
        self.recognize(
            phi.images().first().filter(|_| is_alike && phi.images().len() == 1)?,
            &fields,
        )
    }
}

/// An element of a finite field, in the one of `fields` that has its generator, by that name if one does.
fn in_one_of(x: &Element, fields: &[&Ring]) -> Option<Element> {
    let (modulus, coordinates) = (x.ring.modulus("x").ok()?, x.to_polynomial("x").ok()?);
    let mut fields = fields.to_vec();
    fields.sort_by_key(|field| field.name() != x.ring.name());
    let lower = Vec::from_iter(
        fields.iter().copied().filter(|field| field.degree() <= x.ring.base().degree()),
    );
    fields.iter().find_map(|field| {
        let at_generator = |f| {
            field.polynomials("x").ok()?.recognize(f, &lower)?.evaluate(&field.generator()).ok()
        };
        at_generator(&modulus).filter(Element::is_zero).and_then(|_| at_generator(&coordinates))
    })
}
