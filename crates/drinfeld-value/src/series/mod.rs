//! Series in the user's rings.

use std::hash::{Hash, Hasher};

use drinfeld::ExtensionField;
use ff_core::{FiniteField, Poly, PolyRing, RationalField};
use ff_series::{Coefficients, EXACT, Place};

use crate::error::{undefined, unsupported};
use crate::{Bare, Element, Result, Ring, RingKind, Value};

/// The digits of a quotient of exact series, as in SageMath.
const DEFAULT_PRECISION: i64 = 20;

/// What a ring of series is called, and so how its elements print.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SeriesKind {
    /// A completion of F_q(T), whose terms print from the highest power of T.
    Completion,
    /// Laurent series in a variable, from the lowest power.
    Laurent,
    /// The same, where the user has asked for no poles.
    Power,
}

/// A ring of series.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// The polynomials that it completes.
    pub ring: Ring,
    /// The monic prime, or `None` at infinity.
    pub place: Option<Element>,
    /// The number of digits of a quotient of exact series.
    pub default_precision: i64,
    /// Its name.
    pub kind: SeriesKind,
}

/// An element of a [`Completion`], with a precision that arithmetic keeps right.
#[derive(Clone, PartialEq, Eq)]
pub struct Series {
    home: Completion,
    form: Form,
}

#[derive(Clone, PartialEq, Eq)]
enum Form {
    Constants(ff_series::Series),
    Extension(ff_series::Series<ExtensionField>),
    Polynomials(ff_series::Series<PolyRing<FiniteField>>),
    Fractions(ff_series::Series<RationalField>),
}

/// Evaluates an expression on a series in its own type. `$wrap` makes a [`Form`] of a result.
macro_rules! typed {
    ($form:expr, |$x:ident, $wrap:pat_param| $body:expr) => {
        typed!(@arms $form, $x, $wrap, $body, Constants Extension Polynomials Fractions)
    };
    (@arms $form:expr, $x:ident, $wrap:pat_param, $body:expr, $($variant:ident)*) => {
        match $form {
            $(Form::$variant($x) => {
                let $wrap = Form::$variant;
                $body
            })*
        }
    };
}

/// A series of this ring, by a method of `ff-series` on one or two.
macro_rules! mapped {
    ($series:expr, |$x:ident| $body:expr) => {
        Series { home: $series.home.clone(), form: typed!(&$series.form, |$x, wrap| wrap($body)) }
    };
    ($first:expr, $second:expr, |$x:ident, $y:ident| $body:expr) => {
        mapped!(@pairs $first, $second, $x, $y, $body, Constants Extension Polynomials Fractions)
    };
    (@pairs $first:expr, $second:expr, $x:ident, $y:ident, $body:expr, $($variant:ident)*) => {
        match (&$first.form, &$second.form) {
            $((Form::$variant($x), Form::$variant($y)) => $body.map(Form::$variant),)*
            _ => Err(ff_series::Error::DifferentPlaces),
        }
        .map(|form| Series { home: $first.home.clone(), form })
    };
}

mod arithmetic;

impl Completion {
    /// The series at a place of some polynomials, over a finite field, F_q\[T\] or F_q(T). It is an error if
    /// the place is not prime, or the default precision is not positive.
    pub fn new(
        ring: &Ring,
        place: Option<&Value>,
        default_precision: i64,
        kind: SeriesKind,
    ) -> Result<Self> {
        let ring = if let RingKind::Fractions(ring) = ring.kind() { ring } else { ring };
        let place = place.map(|prime| ring.convert(prime)).transpose()?;
        if default_precision < 1 {
            return undefined("the default precision must be at least 1");
        }
        let place = match place {
            Some(prime) if prime == ring.generator() => Some(prime),
            Some(prime) if prime.len() > 1 && prime.is_irreducible()? => Some(prime.monic()?),
            Some(_) => return Err(drinfeld_lseries::Error::NotPrime.into()),
            None => None,
        };
        let home = Self { ring: ring.clone(), place, default_precision, kind };
        home.series(&ring.zero(), 0, EXACT).map(|_| home)
    }

    /// π^`shift`·`digits` modulo π^`precision`. At infinity the variable of `digits` stands for its inverse.
    pub fn series(&self, digits: &Element, shift: i64, precision: i64) -> Result<Series> {
        let digits = self.ring.convert_element(digits)?;
        let form = (self.typed(&digits, shift, precision).map(|x| x.map(Form::Constants)))
            .or_else(|| self.typed(&digits, shift, precision).map(|x| x.map(Form::Extension)))
            .or_else(|| self.typed(&digits, shift, precision).map(|x| x.map(Form::Polynomials)))
            .or_else(|| self.typed(&digits, shift, precision).map(|x| x.map(Form::Fractions)));
        match form {
            Some(form) => Ok(Series { home: self.clone(), form: form? }),
            None => unsupported(format!("there are no series that complete {}", self.ring)),
        }
    }

    fn typed<R: Coefficients>(
        &self,
        digits: &Element,
        shift: i64,
        precision: i64,
    ) -> Option<ff_series::Result<ff_series::Series<R>>>
    where
        Poly<R>: Bare,
    {
        let place = match &self.place {
            Some(prime) => Place::Finite(prime.bare::<Poly<R>>()?.clone()),
            None => Place::Infinity,
        };
        Some(ff_series::Series::new(&place, digits.bare::<Poly<R>>()?.clone(), shift, precision))
    }

    /// The same place of polynomials over a larger ring.
    fn over(&self, ring: &Ring) -> Result<Self> {
        let place = self.place.as_ref().map(|prime| ring.convert_element(prime)).transpose()?;
        Ok(Self { ring: ring.clone(), place, ..self.clone() })
    }
}

impl Series {
    /// A series that another crate has computed over the F_q of this F_q\[T\].
    pub fn of_form(ring: &Ring, series: ff_series::Series) -> Self {
        let place = if let Place::Finite(prime) = series.place() {
            Some(ring.element(prime.clone()))
        } else {
            None
        };
        let (default_precision, kind) = (DEFAULT_PRECISION, SeriesKind::Completion);
        Self {
            home: Completion { ring: ring.clone(), place, default_precision, kind },
            form: Form::Constants(series),
        }
    }

    /// The series as the other crates take it, if it is over F_q.
    pub fn form(&self) -> Option<&ff_series::Series> {
        if let Form::Constants(series) = &self.form { Some(series) } else { None }
    }

    /// Its ring.
    pub fn home(&self) -> &Completion {
        &self.home
    }

    /// The known terms over the power of the uniformiser, as [`Completion::series`] takes them.
    pub fn unit(&self) -> Element {
        typed!(&self.form, |x, _| self.home.ring.element(x.unit().clone()))
    }

    /// The power of the uniformiser modulo which it is known, or [`EXACT`].
    pub fn precision(&self) -> i64 {
        typed!(&self.form, |x, _| x.precision())
    }

    /// The valuation, or the precision if no term is known.
    pub fn valuation(&self) -> i64 {
        typed!(&self.form, |x, _| x.valuation())
    }

    /// Whether no term is known that is not zero.
    pub fn is_zero(&self) -> bool {
        self.valuation() == self.precision()
    }

    /// About the bits that a product or a quotient of it takes.
    pub fn bits(&self) -> usize {
        let (len, digits) = typed!(&self.form, |x, _| (x.unit().len(), x.relative_precision()));
        let digits = if digits == EXACT { self.home.default_precision } else { digits };
        self.unit().bits().div_ceil(len.max(1)).saturating_mul(len.max(digits as usize))
    }

    /// The coefficient of the n-th power of the uniformiser: a polynomial in a completion at a prime. It is `None` if it is not known.
    pub fn coefficient(&self, n: i64) -> Option<Element> {
        let digit = typed!(&self.form, |x, _| self.home.ring.element(x.digit(n)?));
        let is_residue = self.home.kind == SeriesKind::Completion && self.home.place.is_some();
        Some(if is_residue { digit } else { digit.coefficient(0) })
    }

    fn fraction(&self, [above, below]: [Element; 2]) -> Result<Element> {
        self.home.ring.fractions()?.convert_element(&above)?.div(&below)
    }

    /// The known terms: a fraction at infinity or with a pole, and otherwise a polynomial.
    pub fn lift(&self) -> Result<Element> {
        let parts = typed!(&self.form, |x, _| x.lift()?.map(|f| self.home.ring.element(f)));
        match parts {
            [above, below] if below.is_one() && self.home.place.is_some() => Ok(above),
            parts => self.fraction(parts),
        }
    }

    /// The fraction with these digits. It is an error if there is none whose degrees they determine.
    pub fn reconstruction(&self) -> Result<Element> {
        let Some(series) = self.form() else {
            return unsupported("fractions are reconstructed only over F_q");
        };
        match series.reconstruction()? {
            Some(parts) => self.fraction(parts.map(|f| self.home.ring.element(f))),
            None => undefined(
                "no fraction of a low enough degree has these digits; raise the precision",
            ),
        }
    }

    /// The same series to at most this precision.
    pub fn truncated(&self, precision: i64) -> Result<Self> {
        Ok(mapped!(self, |x| x.truncated(precision)?))
    }

    /// The product by a power of the uniformiser.
    pub fn shifted(&self, count: i64) -> Result<Self> {
        Ok(mapped!(self, |x| x.shifted(count)?))
    }

    /// The power q^`steps`, which multiplies the precision.
    pub fn frobenius(&self, steps: usize) -> Result<Self> {
        Ok(mapped!(self, |x| x.frobenius(steps, EXACT)?))
    }

    /// The opposite.
    pub fn neg(&self) -> Self {
        mapped!(self, |x| x.neg())
    }
}

impl Hash for Series {
    /// Series that agree to a precision count as equal in Python, so the digits stay out.
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.home.ring.name(), self.home.place.as_ref().map(Element::len)).hash(state);
    }
}
