//! Elements that know their ring, and the arithmetic that all have.

mod bare;
mod congruences;
mod factors;
mod finite;
mod ore;
mod ore_divisors;
mod ore_maps;
mod polynomials;
mod units;

use std::cmp::Ordering;
use std::hash::{DefaultHasher, Hash, Hasher};

use drinfeld::OrePoly;
use ff_core::{FiniteField, Fraction, Poly, RationalField, Ring as _, limits};
use num_bigint::{BigInt, Sign};

pub use self::bare::Bare;
use crate::engine::{Commutative, Data, Engine, among, as_ore};
use crate::error::{mismatch, undefined};
use crate::{Error, Result, Ring, RingKind};

/// An element of a [`Ring`]. Operands in two rings go to one that has [both](Ring::common). `==` tells
/// apart the elements of different rings, and [`equals`](Self::equals) does not.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element {
    pub(crate) ring: Ring,
    pub(crate) data: Data,
}

impl Element {
    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        match self.ring.engine() {
            Engine::Commutative(ring) => ring.is_zero(&self.data),
            _ => self.data.len() == Some(0),
        }
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        *self == self.ring.one()
    }

    /// The result of an action on two elements, once they are in one ring.
    #[inline]
    pub(crate) fn together<T>(
        &self,
        other: &Self,
        action: impl FnOnce(&Self, &Self) -> Result<T>,
    ) -> Result<T> {
        if self.ring == other.ring {
            return action(self, other);
        }
        let ring = self.ring.meeting(&other.ring)?;
        let [a, b] =
            [self, other].map(|x| (x.ring != ring).then(|| ring.convert_element(x)).transpose());
        action(a?.as_ref().unwrap_or(self), b?.as_ref().unwrap_or(other))
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.together(other, |Self { ring, data: a }, Self { data: b, .. }| {
            Ok(ring.wrap(match ring.engine() {
                Engine::Commutative(engine) => engine.add(a, b),
                _ => as_ore!((a, b), wrap => wrap(a + b), unreachable!("it does not commute")),
            }))
        })
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.together(other, |Self { ring, data: a }, Self { data: b, .. }| {
            Ok(ring.wrap(match ring.engine() {
                Engine::Commutative(engine) => engine.sub(a, b),
                _ => as_ore!((a, b), wrap => wrap(a - b), unreachable!("it does not commute")),
            }))
        })
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        if let Some(product) = self.scaled(other).or_else(|| other.scaled(self)) {
            return Ok(product);
        }
        self.together(other, |Self { ring, data: a }, Self { data: b, .. }| {
            Ok(ring.wrap(match ring.engine() {
                Engine::Commutative(engine) => engine.mul(a, b),
                _ => as_ore!((a, b), wrap => wrap(a.checked_mul(b)?), unreachable!("it does not commute")),
            }))
        })
    }

    /// The product, if this is a polynomial over the finite field of `factor`.
    fn scaled(&self, factor: &Self) -> Option<Self> {
        let Data::Polys(f) = &self.data else { return None };
        (*self.ring.base() == factor.ring)
            .then(|| self.ring.wrap(Data::Polys(f.scaled(&factor.to_scalar()))))
    }

    /// The opposite.
    pub fn neg(&self) -> Self {
        self.ring.zero().sub(self).expect("they are in one ring")
    }

    /// The inverse in this ring, if there is one.
    pub fn unit_inverse(&self) -> Option<Self> {
        match self.ring.engine() {
            Engine::Commutative(ring) => ring.inverse(&self.data).map(|data| self.ring.wrap(data)),
            _ => Some(self.ring.polynomial([self.constant()?.unit_inverse()?])),
        }
    }

    /// The inverse, which for a polynomial that is no unit lies in a ring with more fractions.
    pub fn inverse(&self) -> Result<Self> {
        match (self.unit_inverse(), self.ring.kind(), self.constant()) {
            (Some(inverse), ..) => Ok(inverse),
            _ if self.is_zero() => Err(Error::DivisionByZero),
            (_, RingKind::Polynomials(_), Some(constant)) => {
                let inverse = constant.inverse()?;
                Ok(self.ring.with_base(&inverse.ring)?.polynomial([inverse]))
            }
            (_, RingKind::Polynomials(_), None) => {
                self.ring.fractions()?.convert_element(self)?.inverse()
            }
            _ => undefined(format!("{} is not a unit of {}", self.brief(), self.ring)),
        }
    }

    /// The quotient. One by a polynomial over F_q is a fraction, whether or not that is constant.
    pub fn div(&self, other: &Self) -> Result<Self> {
        if let (Engine::Commutative(Commutative::Base(k)), Data::Base(a), Data::Base(b)) =
            (self.ring.engine(), &self.data, &other.data)
            && self.ring == other.ring
        {
            let inverse = k.inverse(b).ok_or(Error::DivisionByZero)?;
            return Ok(self.ring.wrap(Data::Base(k.mul(a, &inverse))));
        }
        self.together(other, |above, below| match above.ring.fractions() {
            Ok(fractions) if !other.ring.is_finite() && fractions != above.ring => {
                match below.is_zero() {
                    true => Err(Error::DivisionByZero),
                    false => Ok(fractions.fraction(above, Some(below))),
                }
            }
            _ => above.mul(&below.inverse()?),
        })
    }

    /// A power. It is an error if the result is past the limits.
    pub fn pow(&self, exponent: &BigInt) -> Result<Self> {
        if exponent.sign() == Sign::Minus {
            return self.inverse()?.pow(&-exponent);
        }
        // The limits of a ring of polynomials do not look into the coefficients.
        if let (Some(0..=1), Some(constant)) = (self.data.len(), self.constant()) {
            return Ok(self.ring.polynomial([constant.pow(exponent)?]));
        }
        let (a, exponent) = (&self.data, exponent.magnitude());
        let small = || limits::check("an exponent", exponent, limits::MAX_DEGREE);
        Ok(self.ring.wrap(match self.ring.engine() {
            Engine::Commutative(ring) => ring.checked_pow(a, exponent)?,
            _ => as_ore!((a), wrap => wrap(OrePoly::pow(a, small()?)?), unreachable!("it does not commute")),
        }))
    }

    /// The same element in the ring below, if it lies there. Below fractions are the polynomials.
    pub fn constant(&self) -> Option<Self> {
        match &self.data {
            Data::Base(_) | Data::Extension(_) => None,
            Data::Rational(_) => self
                .fraction_parts()
                .ok()
                .and_then(|[above, below]| below.is_one().then_some(above)),
            Data::Quotient(_) => self.lift().ok()?.constant(),
            Data::Curve(_) => self.on_plane().ok()?.constant()?.constant(),
            data => (data.len() <= Some(1)).then(|| self.coefficient(0)),
        }
    }

    /// Whether this is an element of one of the rings below its own, or of that.
    pub(crate) fn lies_in(&self, ring: &Ring) -> bool {
        self.ring == *ring || self.constant().is_some_and(|c| c.lies_in(ring))
    }

    /// The numerator and the monic denominator of a fraction.
    pub fn fraction_parts(&self) -> Result<[Self; 2]> {
        Ok([self.numerator()?, self.denominator()?])
    }

    /// The first of those.
    pub fn numerator(&self) -> Result<Self> {
        self.fraction_part(RationalField::numerator)
    }

    /// The second of those.
    pub fn denominator(&self) -> Result<Self> {
        self.fraction_part(RationalField::denominator)
    }

    fn fraction_part(
        &self,
        part: fn(&RationalField, &Fraction) -> Poly<FiniteField>,
    ) -> Result<Self> {
        match (self.ring.kind(), self.ring.engine(), &self.data) {
            (
                RingKind::Fractions(ring),
                Engine::Commutative(Commutative::Rational(field)),
                Data::Rational(x),
            ) => Ok(ring.element(part(field, x))),
            _ => mismatch(format!("{} is no fraction", self.brief())),
        }
    }

    /// A function on a curve, as a polynomial in y over F_q\[x\].
    pub fn on_plane(&self) -> Result<Self> {
        let Data::Curve(rows) = &self.data else {
            return mismatch("expected a function on a curve");
        };
        Ok(self.ring.base().polynomials("x")?.polynomials("y")?.element(rows.clone()))
    }

    /// Whether the elements are the same in a ring that has both.
    pub fn equals(&self, other: &Self) -> bool {
        self.together(other, |a, b| Ok(a.data == b.data)).unwrap_or_else(|_| {
            // Ore polynomials meet few rings, but their constants meet more.
            let constant =
                |x: &Self| x.constant().filter(|_| matches!(x.ring.kind(), RingKind::Ore { .. }));
            constant(self).map_or_else(
                || constant(other).is_some_and(|c| self.equals(&c)),
                |c| c.equals(other),
            )
        })
    }

    /// The element of F_p that this is, if it is one.
    pub fn to_prime_field(&self) -> Option<Self> {
        match self.ring.kind() {
            RingKind::Finite if self.ring.base() == &self.ring => Some(self.clone()),
            RingKind::Finite => {
                let coordinates = Some(self.coordinates()).filter(|poly| poly.len() <= 1)?;
                self.ring.base().scalar(coordinates.coefficient(0)).to_prime_field()
            }
            _ => self.constant()?.to_prime_field(),
        }
    }

    /// A hash on which elements agree if they are [equal](Self::equals) in any ring, now or once more
    /// fields are linked. For an element of a finite field it is that of the minimal polynomial over F_p.
    pub fn invariant_hash(&self) -> u64 {
        let mut state = DefaultHasher::new();
        match (&self.data, self.constant()) {
            (_, Some(constant)) => return constant.invariant_hash(),
            (Data::Base(c), _) if self.ring.degree() == 1 => return c.word(),
            (Data::Base(_) | Data::Extension(_), _) => match self.to_prime_field() {
                Some(integer) => return integer.invariant_hash(),
                None => self.absolute_minimal_polynomial().coefficients().hash(&mut state),
            },
            (Data::Rational(_), _) => self
                .fraction_parts()
                .into_iter()
                .flatten()
                .for_each(|part| state.write_u64(part.invariant_hash())),
            (Data::Quotient(residue), _) => residue.hash(&mut state),
            (Data::Curve(rows), _) => rows.hash(&mut state),
            _ => self.coefficients().for_each(|c| state.write_u64(c.invariant_hash())),
        }
        state.finish()
    }

    /// The order in which elements sort: by [`to_integer`](Self::to_integer) in a finite field, and for
    /// polynomials by the degree and then by the coefficients from the top. Fractions sort by their numerators
    /// and then by their denominators.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        self.together(other, |a, b| match (a.ring.kind(), a.data.len(), b.data.len()) {
            (RingKind::Finite, ..) => Ok(a.to_integer()?.cmp(&b.to_integer()?)),
            (RingKind::Polynomials(_), Some(len), other) if Some(len) == other => {
                let mut orders =
                    (0..len).rev().map(|i| a.coefficient(i).compare(&b.coefficient(i)));
                orders.find(|order| *order != Ok(Ordering::Equal)).unwrap_or(Ok(Ordering::Equal))
            }
            (RingKind::Polynomials(_), len, other) => Ok(len.cmp(&other)),
            (RingKind::Fractions(_), ..) => Ok(a
                .numerator()?
                .compare(&b.numerator()?)?
                .then(a.denominator()?.compare(&b.denominator()?)?)),
            (RingKind::Quotient(_), ..) => a.lift()?.compare(&b.lift()?),
            _ => mismatch(format!("the elements of {} have no order", a.ring)),
        })
    }

    /// About the bits that the element takes.
    pub fn bits(&self) -> usize {
        let each = self.ring.degree() * self.ring.characteristic().bits() as usize;
        each * self.data.scalars()
    }
}

impl Data {
    /// How many elements of a finite field this holds.
    pub(crate) fn scalars(&self) -> usize {
        match self {
            Self::Base(_) | Self::Extension(_) => 1,
            Self::Quotient(residue) => ff_core::Vector::len(residue),
            Self::Rational(x) => 2 * x.height() + 1,
            Self::Curve(rows) | Self::Bivariate(rows) => {
                rows.coefficients().iter().map(|row| row.len() + 1).sum()
            }
            Self::RationalPolys(f) => f.coefficients().iter().map(|x| 2 * x.height() + 1).sum(),
            Self::RationalOre(f) => f.coefficients().iter().map(|x| 2 * x.height() + 1).sum(),
            Self::Tower(f) => f.coefficients().iter().map(|c| c.scalars() + 1).sum(),
            Self::Polys(_) | Self::ExtensionPolys(_) | Self::Ore(_) => self.len().unwrap_or(1),
        }
    }
}
