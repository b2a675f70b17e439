//! Arithmetic on series and on what mixes with them, in a ring that holds both operands.

use ff_series::{Coefficients, EXACT};
use num_bigint::BigInt;

use super::{Completion, Form, Series};
use crate::error::mismatch;
use crate::{Element, Error, Result, RingKind, Value};

impl Series {
    fn moved_to(&self, home: &Completion) -> Result<Self> {
        if home.ring == self.home.ring && home.place == self.home.place {
            return Ok(Self { home: home.clone(), form: self.form.clone() });
        }
        if !home.ring.contains(&self.home.ring) || self.home.over(&home.ring)?.place != home.place {
            return mismatch("the series are at different places");
        }
        home.series(&self.unit(), self.valuation(), self.precision())
    }

    /// A series, a polynomial or an integer in this ring. A fraction gets all the precision that a sum or a product
    /// with this series can use.
    pub fn operand(&self, other: &Value) -> Result<Self> {
        let exact = |f: Element| {
            Ok(mapped!(self, |x| ff_series::Series::of_polynomial(
                x.place(),
                f.bare().expect("it is in the ring")
            )?))
        };
        match other {
            Value::Series(other) => other.moved_to(&self.home),
            Value::Element(x)
                if matches!(x.ring().kind(), RingKind::Fractions(_))
                    && !self.home.ring.takes(other) =>
            {
                let parts =
                    x.fraction_parts()?.map(|f| self.home.ring.coerce(&f.into()).and_then(exact));
                let [above, below]: [Result<Self>; 2] = parts;
                let (above, below) = (above?, below?);
                if self.precision() == EXACT || above.is_zero() || below.unit().len() == 1 {
                    return above.quotient(&below);
                }
                let lowest = self.valuation().min(above.valuation() - below.valuation());
                above
                    .truncated(above.valuation() + (self.precision() - lowest).max(1))?
                    .quotient(&below)
            }
            _ => exact(self.home.ring.coerce(other)?),
        }
    }

    /// This series and an [`operand`](Self::operand), over a ring that holds both.
    fn pair(&self, other: &Value) -> Result<[Self; 2]> {
        let theirs = match other {
            Value::Series(other) => Some(&other.home.ring),
            _ => other.as_element().map(Element::ring),
        };
        let own = &self.home.ring;
        let wider = theirs.and_then(|ring| own.common(ring)).filter(|ring| {
            ring != own
                && matches!(ring.kind(), RingKind::Polynomials(_))
                && ring.name() == own.name()
        });
        let first = wider
            .map_or_else(|| Ok(self.clone()), |ring| self.moved_to(&self.home.over(&ring)?))?;
        Ok([first.operand(other)?, first]).map(|[second, first]| [first, second])
    }

    /// The sum.
    pub fn add(&self, other: &Value) -> Result<Self> {
        let [a, b] = self.pair(other)?;
        Ok(mapped!(a, b, |x, y| x.add(y))?)
    }

    /// The difference.
    pub fn sub(&self, other: &Value) -> Result<Self> {
        let [a, b] = self.pair(other)?;
        Ok(mapped!(a, b, |x, y| x.sub(y))?)
    }

    /// The product.
    pub fn mul(&self, other: &Value) -> Result<Self> {
        let [a, b] = self.pair(other)?;
        Ok(mapped!(a, b, |x, y| x.mul(y))?)
    }

    /// The quotient, or with `is_divisor` the other way round. Exact series give the default precision, and
    /// series over F_q\[T\] give one over F_q(T) if they must.
    pub fn div(&self, other: &Value, is_divisor: bool) -> Result<Self> {
        let [a, b] = self.pair(other)?;
        if is_divisor { b.quotient(&a) } else { a.quotient(&b) }
    }

    fn quotient(&self, other: &Self) -> Result<Self> {
        match mapped!(self, other, |x, y| x.div(y)) {
            Err(ff_series::Error::DivisionByZero) => Err(Error::DivisionByZero),
            Err(ff_series::Error::NoPrecision) => self
                .truncated(self.valuation().saturating_add(self.home.default_precision))?
                .quotient(other),
            Err(ff_series::Error::NotInvertible) if !self.home.ring.base().is_field() => {
                let home = self
                    .home
                    .over(&self.home.ring.with_base(&self.home.ring.base().fractions()?)?)?;
                self.moved_to(&home)?.quotient(&other.moved_to(&home)?)
            }
            quotient => Ok(quotient?),
        }
    }

    /// A power.
    pub fn pow(&self, exponent: &BigInt) -> Result<Self> {
        match *exponent < BigInt::ZERO {
            true => self.div(&1.into(), true)?.pow(&-exponent),
            false => Ok(mapped!(self, |x| x.pow(exponent)?)),
        }
    }

    /// The value at this series of a polynomial, a fraction or an Ore polynomial.
    pub fn substitute_in(&self, f: &Element) -> Result<Self> {
        match f.ring().kind() {
            RingKind::Fractions(_) => {
                let [above, below] = f.fraction_parts()?.map(|part| self.substitute_in(&part));
                above?.div(&below?.into(), false)
            }
            RingKind::Ore { .. } => {
                let mut terms = f.coefficients().enumerate().filter(|(_, c)| !c.is_zero());
                terms.try_fold(self.operand(&0.into())?, |sum, (i, c)| {
                    sum.add(&self.frobenius(i * f.ring().twist())?.mul(&c.into())?.into())
                })
            }
            _ => {
                let [x, _] = self.pair(&f.ring().base().zero().into())?;
                let terms =
                    f.coefficients().map(|c| x.operand(&c.into())).collect::<Result<Vec<_>>>()?;
                Ok(mapped!(x, |x| x
                    .substitute_in(&Vec::from_iter(terms.iter().map(|c| c.like(x).clone())))?))
            }
        }
    }

    /// The form of a series in the same ring as another.
    fn like<R: Coefficients>(&self, _: &ff_series::Series<R>) -> &ff_series::Series<R> {
        typed!(&self.form, |x, _| (x as &dyn std::any::Any)
            .downcast_ref()
            .expect("it is in the same ring"))
    }

    /// The value of this series in a variable at a series or a polynomial. It is an error unless that has a positive valuation.
    pub fn compose(&self, point: &Value) -> Result<Self> {
        let x = match point {
            Value::Series(x) => x.pair(&self.home.ring.base().zero().into())?[0].clone(),
            _ => self.pair(point)?[1].clone(),
        };
        let own =
            self.moved_to(&self.home.over(&self.home.ring.with_base(x.home.ring.base())?)?)?;
        let cause =
            "only a series in a variable can be called, and at a point of positive valuation";
        Ok(mapped!(x, |x| own
            .like(x)
            .compose(x)?
            .ok_or_else(|| Error::Undefined(cause.to_owned()))?))
    }
}
