//! Which ring lies in which, where two rings meet, and conversions, which lose nothing.

use super::{Ring, RingKind};
use crate::engine::Data;
use crate::error::{mismatch, undefined};
use crate::{Element, Error, Result, Value};

/// The variables over a finite field from the innermost outwards, each with whether it has fractions.
type Floors<'a> = Vec<(&'a str, bool)>;

impl Ring {
    /// Whether another ring is part of this one, so that its elements are elements of this.
    pub fn contains(&self, other: &Self) -> bool {
        let is_alike = || self.name() == other.name() && self.base().contains(other.base());
        match (self.kind(), other.kind()) {
            _ if self == other => true,
            (RingKind::Finite, _) => other.is_finite() && self.has_subfield(other),
            (RingKind::Fractions(ring), RingKind::Fractions(other)) => ring.contains(other),
            (RingKind::Fractions(ring), _) => ring.contains(other),
            (RingKind::Polynomials(base), RingKind::Polynomials(_)) => {
                base.contains(other) || is_alike()
            }
            (RingKind::Ore { constants, .. }, RingKind::Ore { constants: fixed, .. }) => {
                constants == fixed && self.twist() == other.twist() && is_alike()
            }
            _ => self.base().contains(other),
        }
    }

    /// A ring that contains both, if there is one. K and F_q\[T\]\[X\] meet in K\[T\]\[X\].
    pub fn common(&self, other: &Self) -> Option<Self> {
        let pairs = [(self, other), (other, self)];
        if let Some((ring, _)) = pairs.iter().find(|(ring, other)| ring.contains(other)) {
            return Some((*ring).clone());
        }
        if let Some((ore, field)) =
            pairs.iter().find(|(ring, _)| matches!(ring.kind(), RingKind::Ore { .. }))
        {
            return ore
                .with_base(
                    Some(*field).filter(|field| field.is_field() && field.contains(ore.base()))?,
                )
                .ok();
        }
        let (mut few, mut many) = (self.floors()?, other.floors()?);
        if few.len() > many.len() {
            std::mem::swap(&mut few, &mut many);
        }
        // F_q(T) and F_q[X] meet in F_q(T)[X].
        if let ([a], [b]) = (&few[..], &many[..])
            && a.0 != b.0
            && a.1 != b.1
        {
            many = if a.1 { vec![*a, *b] } else { vec![*b, *a] };
        }
        let foot = self.foot().compositum(other.foot())?;
        let top = many.iter().try_fold(foot, |ring, &(name, has_fractions)| {
            let polynomials = ring.polynomials(name)?;
            if has_fractions || few.contains(&(name, true)) {
                polynomials.fractions()
            } else {
                Ok(polynomials)
            }
        });
        top.ok().filter(|top| top.contains(self) && top.contains(other))
    }

    /// The [`common`](Self::common) ring, or an error that names the two.
    pub fn meeting(&self, other: &Self) -> Result<Self> {
        self.common(other)
            .map_or_else(|| mismatch(format!("no ring contains both {self} and {other}")), Ok)
    }

    fn floors(&self) -> Option<Floors<'_>> {
        match self.kind() {
            RingKind::Finite => Some(Vec::new()),
            RingKind::Polynomials(_) | RingKind::Fractions(_) => {
                Some([self.base().floors()?, vec![(self.name(), self.is_field())]].concat())
            }
            RingKind::Ore { .. } | RingKind::Curve(_) | RingKind::Quotient(_) => None,
        }
    }

    /// Whether this is an integer or an element of a subring.
    pub fn takes(&self, value: &Value) -> bool {
        match value {
            Value::Element(x) => self.contains(&x.ring),
            other => matches!(other, Value::Integer(_)),
        }
    }

    /// An integer or an element of a subring, as an element of this ring.
    pub fn coerce(&self, value: &Value) -> Result<Element> {
        match value {
            _ if self.takes(value) => self.convert(value),
            Value::Element(x) => {
                mismatch(format!("no canonical coercion from {} to {self}", x.ring))
            }
            other => {
                mismatch(format!("no canonical coercion from {} to {self}", other.description()))
            }
        }
    }

    /// A number, a text, a list of coefficients or an element of any ring, as an element of this one.
    /// It is an error if that would lose anything, but a field with a modulus takes a polynomial over its
    /// base to its residue.
    pub fn convert(&self, value: &Value) -> Result<Element> {
        match (value, self.kind()) {
            (Value::Integer(integer), _) => Ok(self.big_integer(integer)),
            (Value::Ratio(above, below), _) => {
                let [above, below] =
                    [above, below].map(|part| self.prime_subfield().big_integer(part));
                self.convert_element(&above.div(&below)?)
            }
            (Value::Text(text), _) => self.parse(text),
            (Value::Element(x), _) => self.convert_element(x),
            (Value::Range(range), _) => {
                ff_core::limits::check(
                    "the degree",
                    range.end().saturating_sub(*range.start()),
                    ff_core::limits::MAX_DEGREE,
                )?;
                self.convert(&Value::list(range.clone()))
            }
            (Value::List(entries), RingKind::Polynomials(_) | RingKind::Ore { .. }) => {
                self.try_polynomial(entries.iter().map(|c| self.base().convert(c)))
            }
            (Value::List(_), RingKind::Finite | RingKind::Quotient(_)) => {
                self.convert_element(&self.base().polynomials("x")?.convert(value)?)
            }
            (Value::List(_), RingKind::Fractions(ring)) => {
                self.convert_element(&ring.convert(value)?)
            }
            (other, _) => mismatch(format!(
                "unable to convert {} to an element of {self}",
                other.description()
            )),
        }
    }

    /// The polynomial with these coefficients, or the first error among them.
    pub(crate) fn try_polynomial(
        &self,
        coefficients: impl Iterator<Item = Result<Element>>,
    ) -> Result<Element> {
        let mut failure = None;
        let polynomial = self
            .polynomial(coefficients.map_while(|c| c.map_err(|error| failure = Some(error)).ok()));
        failure.map_or(Ok(polynomial), Err)
    }

    /// [`convert`](Self::convert) for an element.
    pub fn convert_element(&self, x: &Element) -> Result<Element> {
        if x.ring == *self {
            return Ok(x.clone());
        }
        let refusal = || {
            Error::Mismatch(format!(
                "unable to convert {} of {} to an element of {self}",
                x.brief(),
                x.ring
            ))
        };
        if x.ring.characteristic() != self.characteristic() {
            return Err(refusal());
        }
        let by_coefficients =
            || self.try_polynomial(x.coefficients().map(|c| self.base().convert_element(&c)));
        match (self.kind(), x.ring.kind()) {
            (RingKind::Finite, RingKind::Finite) => {
                self.convert_field_element(x)?.ok_or_else(refusal)
            }
            (RingKind::Quotient(_), RingKind::Finite) => self.reduction(x),
            (RingKind::Quotient(_), RingKind::Polynomials(base)) if base.is_finite() => {
                self.reduction(x)
            }
            (_, RingKind::Fractions(_)) if self.cover().is_some() => self.reduction(x),
            (RingKind::Finite | RingKind::Quotient(_), RingKind::Quotient(cover))
                if self.cover() == Some(cover)
                    && self.reduction(&x.ring.modulus(cover.name())?)?.is_zero() =>
            {
                self.reduction(&x.lift()?)
            }
            (RingKind::Fractions(ring), RingKind::Fractions(_)) => {
                let [above, below] = x.fraction_parts()?.map(|part| ring.convert_element(&part));
                Ok(self.fraction(&above?, Some(&below?)))
            }
            (RingKind::Fractions(ring), _) if x.constant().is_none() || ring.contains(&x.ring) => {
                Ok(self.fraction(&ring.convert_element(x)?, None))
            }
            (RingKind::Curve(base), RingKind::Finite) => {
                let plane = base.polynomials("x")?.polynomials("y")?;
                self.function(&plane.convert_element(x)?)
            }
            (RingKind::Polynomials(base) | RingKind::Ore { field: base, .. }, _)
                if x.ring.is_finite() || base.contains(&x.ring) =>
            {
                Ok(self.polynomial([base.convert_element(x)?]))
            }
            (RingKind::Polynomials(base), RingKind::Polynomials(other))
                if !other.has_variable(self.name()) || self.contains(&x.ring) =>
            {
                if base == other {
                    Ok(self.wrap(x.data.clone()))
                } else {
                    by_coefficients()
                }
            }
            (RingKind::Ore { constants, .. }, RingKind::Ore { constants: fixed, .. })
                if constants.degree() == fixed.degree() && self.twist() == x.ring.twist() =>
            {
                by_coefficients()
            }
            (RingKind::Finite, RingKind::Polynomials(other))
                if other.is_finite() && self.base() != self && x.constant().is_none() =>
            {
                let residue = self.base().polynomials(x.ring.name())?.convert_element(x)?;
                Ok(self.of_coordinates(residue.into_bare().ok_or_else(refusal)?))
            }
            _ => self.convert_element(&x.constant().ok_or_else(refusal)?),
        }
    }

    fn convert_field_element(&self, x: &Element) -> Result<Option<Element>> {
        if self.has_subfield(&x.ring) {
            return Ok(Some(self.image_of(x)));
        }
        if let Some(integer) = x.to_prime_field() {
            return Ok(Some(self.image_of(&integer)));
        }
        match x.ring.has_subfield(self).then(|| self.preimage_of(x)) {
            Some(None) => undefined(format!("{} is not in {self}", x.brief())),
            found => Ok(found.flatten()),
        }
    }

    /// The function on this curve that a polynomial in y over F_q\[x\] is.
    pub fn function(&self, poly: &Element) -> Result<Element> {
        match (self.as_curve(), &poly.data) {
            (Some(curve), Data::Bivariate(rows)) => {
                Ok(self.wrap(Data::Curve(curve.function(rows)?.into_value())))
            }
            _ => mismatch("expected a curve, and a polynomial in two variables"),
        }
    }

    fn has_variable(&self, name: &str) -> bool {
        !self.is_finite() && (self.name() == name || self.base().has_variable(name))
    }
}
