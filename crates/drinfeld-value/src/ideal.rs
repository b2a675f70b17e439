//! Ideals of polynomials over a field, of the rings of curves, and of quadratic orders.

use drinfeld_cm::Order;
use ff_core::limits;
use num_bigint::{BigInt, BigUint, Sign};

use crate::error::{mismatch, undefined, unsupported};
use crate::{Element, Result, Ring};

/// An ideal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Ideal {
    /// The multiples of a polynomial that is monic or zero.
    Principal(Element),
    /// An ideal of this curve's ring that is not zero.
    Curve(Ring, Box<drinfeld_curves::Ideal>),
    /// An ideal of a quadratic order that is not zero. Its elements are held in this ring of polynomials over F_q\[T\].
    Quadratic(Ring, Box<drinfeld_cm::Ideal>),
}

impl Ideal {
    /// The ideal that some elements generate. On a curve, one of them must not be zero.
    pub fn new(ring: &Ring, generators: &[Element]) -> Result<Self> {
        let mut generators = generators.iter().map(|f| ring.coerce(&f.clone().into()));
        let Some(curve) = ring.as_curve() else {
            return generators.try_fold(ring.zero(), |gcd, f| gcd.gcd(&f?)).map(Self::Principal);
        };
        let functions = generators.map(|f| Ok(f?.to_function().expect("it is on the curve")));
        Ok(Self::Curve(
            ring.clone(),
            Box::new(drinfeld_curves::Ideal::new(curve, &functions.collect::<Result<Vec<_>>>()?)?),
        ))
    }

    /// The ideal of an order that some polynomials in its generator give.
    pub fn of_order(ring: &Ring, order: &Order, generators: &[Element]) -> Result<Self> {
        let bare = |f: &Element| {
            ring.coerce(&f.clone().into())?
                .into_bare()
                .map_or_else(|| mismatch("expected a polynomial over F_q[T]"), Ok)
        };
        Ok(Self::Quadratic(
            ring.clone(),
            Box::new(order.ideal(&generators.iter().map(bare).collect::<Result<Vec<_>>>()?)?),
        ))
    }

    /// The same from the equation of the order.
    pub fn of_equation(equation: &Element, generators: &[Element]) -> Result<Self> {
        let Some(bare) = equation.bare() else {
            return mismatch("expected a polynomial over F_q[T]");
        };
        Self::of_order(equation.ring(), &Order::new(bare)?, generators)
    }

    /// Another ideal of the same ring.
    pub fn sibling(&self, generators: &[Element]) -> Result<Self> {
        match self {
            Self::Quadratic(ring, ideal) => Self::of_order(ring, ideal.order(), generators),
            _ => Self::new(self.ring(), generators),
        }
    }

    /// The equation of the order, for an ideal of one.
    pub fn equation(&self) -> Option<Element> {
        let Self::Quadratic(ring, ideal) = self else { return None };
        Some(ring.element(ideal.order().equation().clone()))
    }

    /// Whether another ideal is of the same ring.
    pub fn is_like(&self, other: &Self) -> bool {
        self.ring() == other.ring() && self.equation() == other.equation()
    }

    /// The ring, or for an order that of its elements.
    pub fn ring(&self) -> &Ring {
        match self {
            Self::Principal(generator) => generator.ring(),
            Self::Curve(ring, _) | Self::Quadratic(ring, _) => ring,
        }
    }

    /// Generators that depend on the ideal alone.
    pub fn generators(&self) -> Vec<Element> {
        match self {
            Self::Principal(generator) => vec![generator.clone()],
            Self::Curve(ring, ideal) => {
                ideal.generators().into_iter().map(|f| ring.on_curve(f)).collect()
            }
            Self::Quadratic(ring, ideal) => {
                ideal.generators().into_iter().map(|f| ring.element(f)).collect()
            }
        }
    }

    /// The monic norm to the polynomials over F_q, or else the generator.
    pub fn norm(&self) -> Result<Element> {
        match self {
            Self::Principal(generator) => Ok(generator.clone()),
            Self::Curve(ring, ideal) => Ok(ring.base().polynomials("x")?.element(ideal.norm())),
            Self::Quadratic(ring, ideal) => Ok(ring.base().element(ideal.norm())),
        }
    }

    /// The sum with the ideal that these elements generate.
    pub fn add(&self, others: &[Element]) -> Result<Self> {
        self.sibling(&[&self.generators(), others].concat())
    }

    /// The product with the ideal that these elements generate.
    pub fn mul(&self, others: &[Element]) -> Result<Self> {
        match (self, self.sibling(others)?) {
            (Self::Quadratic(ring, a), Self::Quadratic(_, b)) => {
                Ok(Self::Quadratic(ring.clone(), Box::new(a.mul(&b)?)))
            }
            (Self::Principal(f), Self::Principal(g)) => f.mul(&g).map(Self::Principal),
            (Self::Curve(ring, a), Self::Curve(_, b)) => {
                Ok(Self::Curve(ring.clone(), Box::new(a.checked_mul(&b)?)))
            }
            _ => mismatch("the ideals are of different rings"),
        }
    }

    /// A power. It is an error if the exponent is negative, or the result is past the limits.
    pub fn pow(&self, exponent: &BigInt) -> Result<Self> {
        match self {
            _ if exponent.sign() == Sign::Minus => {
                undefined("the exponent of an ideal must not be negative")
            }
            Self::Principal(generator) => generator.pow(exponent).map(Self::Principal),
            Self::Quadratic(ring, ideal) => {
                Ok(Self::Quadratic(ring.clone(), Box::new(ideal.pow(exponent.magnitude())?)))
            }
            Self::Curve(_, ideal) if ideal.degree() == 0 => Ok(self.clone()),
            Self::Curve(ring, ideal) => {
                let exponent = limits::check("the degree", exponent, limits::MAX_DEGREE)?;
                Ok(Self::Curve(ring.clone(), Box::new(ideal.pow(exponent)?)))
            }
        }
    }

    /// The ideal as one of a quadratic order. It is an error unless it is, or lies on a curve of degree 2 in y.
    pub fn quadratic(&self) -> Result<drinfeld_cm::Ideal> {
        match self {
            Self::Quadratic(_, ideal) => Ok((**ideal).clone()),
            Self::Curve(_, ideal) if ideal.curve().equation().len() == 3 => {
                let generators = Vec::from_iter(
                    ideal.generators().into_iter().map(ff_core::Element::into_value),
                );
                Ok(Order::new(ideal.curve().equation())?.ideal(&generators)?)
            }
            _ => unsupported(
                "only the ideals of a quadratic order, or of a curve of degree 2 in y, have classes",
            ),
        }
    }

    /// The way back, into the ring of this ideal.
    pub fn with_quadratic(&self, ideal: drinfeld_cm::Ideal) -> Result<Self> {
        let Self::Curve(ring, own) = self else {
            return Ok(Self::Quadratic(self.ring().clone(), Box::new(ideal)));
        };
        let functions = ideal
            .generators()
            .into_iter()
            .map(|f| own.curve().function(&f))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(Self::Curve(
            ring.clone(),
            Box::new(drinfeld_curves::Ideal::new(own.curve(), &functions)?),
        ))
    }

    /// An ideal of the least norm in its class.
    pub fn reduced(&self) -> Result<Self> {
        self.with_quadratic(self.quadratic()?.reduced())
    }

    /// The same for a power, which may be negative. It is an error if the ideal is not invertible.
    pub fn reduced_power(&self, exponent: &BigInt) -> Result<Self> {
        let power = self.quadratic()?.reduced_power(exponent.magnitude())?;
        self.with_quadratic(if exponent.sign() == Sign::Minus { power.conjugate() } else { power })
    }

    /// The order of its class.
    pub fn class_order(&self) -> Result<BigUint> {
        Ok(self.quadratic()?.class_order()?)
    }
}
