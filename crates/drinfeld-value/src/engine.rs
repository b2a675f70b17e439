//! The rings of the other crates that do the arithmetic, each with its kernels.
//!
//! Their generators have names of their own, which only a parser sees. The user's are in
//! [`Ring`](crate::Ring).

use std::{ops::Range, sync::Arc};

use drinfeld::{CharPoly, ExtensionField, OrePoly};
use drinfeld_curves::{Bivariate, Curve};
use ff_core::text::Term;
use ff_core::{
    BigUint, FiniteField, Fraction, Packed, Poly, PolyRing, QuotientRing, RationalField, Ring,
    Scalar, Slice, Vector,
};

#[derive(Clone, Debug)]
pub(crate) enum Engine {
    Commutative(Commutative),
    Ore(ExtensionField),
    RationalOre(RationalField),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Commutative {
    Base(FiniteField),
    Extension(ExtensionField),
    Rational(RationalField),
    Curve(Curve),
    Quotient(QuotientRing),
    Polys(PolyRing<FiniteField>),
    ExtensionPolys(PolyRing<ExtensionField>),
    RationalPolys(PolyRing<RationalField>),
    Bivariate(PolyRing<PolyRing<FiniteField>>),
    /// Polynomials over any other of these.
    Tower(Arc<PolyRing<Commutative>>),
}

/// An element of the engine of the same name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Data {
    Base(Scalar),
    Extension(Packed),
    Rational(Fraction),
    Curve(Bivariate),
    Quotient(Packed),
    Polys(Poly<FiniteField>),
    ExtensionPolys(Poly<ExtensionField>),
    RationalPolys(Poly<RationalField>),
    Bivariate(CharPoly),
    Tower(Poly<Commutative>),
    Ore(OrePoly),
    RationalOre(OrePoly<RationalField>),
}

/// Evaluates an expression with a [`Commutative`] and the named elements in their own types. `$wrap`
/// makes [`Data`] of a result.
macro_rules! typed {
    ($any:expr, |$ring:ident, $wrap:pat_param $(, $element:ident)*| $body:expr) => {
        typed!(@arms $any, $ring, $wrap, ($($element),*), $body,
            Base Extension Rational Curve Quotient Polys ExtensionPolys RationalPolys Bivariate Tower)
    };
    (@arms $any:expr, $ring:ident, $wrap:pat_param, $elements:tt, $body:expr, $($variant:ident)*) => {
        match $any {
            $(Commutative::$variant($ring) => {
                let $wrap = Data::$variant;
                typed!(@open $variant, $elements);
                $body
            })*
        }
    };
    (@open $variant:ident, ($($element:ident),*)) => {
        $(let Data::$variant($element) = $element else { unreachable!("an element of another ring") };)*
    };
}

/// Evaluates an expression on [`Data`] of one of the listed variants, in their own type, or else `$other`.
macro_rules! among {
    ([$($variant:ident)*] $elements:tt, $wrap:pat_param => $body:expr, $other:expr) => {
        match among!(@first $elements) {
            $($crate::engine::Data::$variant(_) => {
                let $wrap = $crate::engine::Data::$variant;
                among!(@open $variant, $elements);
                $body
            })*
            _ => $other,
        }
    };
    (@first ($first:ident $(, $rest:ident)*)) => { $first };
    (@open $variant:ident, ($($element:ident),*)) => {
        $(let $crate::engine::Data::$variant($element) = $element else { unreachable!("another ring") };)*
    };
}

/// [`among`] the commutative polynomials.
macro_rules! as_polys {
    ($($rest:tt)*) => { among!([Polys ExtensionPolys RationalPolys Bivariate Tower] $($rest)*) };
}

/// [`among`] the polynomials over fields.
macro_rules! as_field_polys {
    ($($rest:tt)*) => { among!([Polys ExtensionPolys RationalPolys] $($rest)*) };
}

/// [`among`] the Ore polynomials.
macro_rules! as_ore {
    ($($rest:tt)*) => { among!([Ore RationalOre] $($rest)*) };
}
pub(crate) use {among, as_field_polys, as_ore, as_polys};

impl Ring for Commutative {
    type Elem = Data;
    type Vector = Vec<Data>;

    fn zero(&self) -> Data {
        typed!(self, |ring, wrap| wrap(ring.zero()))
    }

    fn one(&self) -> Data {
        typed!(self, |ring, wrap| wrap(ring.one()))
    }

    fn natural(&self, value: &BigUint) -> Data {
        typed!(self, |ring, wrap| wrap(ring.natural(value)))
    }

    fn integer(&self, value: i64) -> Data {
        typed!(self, |ring, wrap| wrap(ring.integer(value)))
    }

    fn add(&self, a: &Data, b: &Data) -> Data {
        typed!(self, |ring, wrap, a, b| wrap(ring.add(a, b)))
    }

    fn sub(&self, a: &Data, b: &Data) -> Data {
        typed!(self, |ring, wrap, a, b| wrap(ring.sub(a, b)))
    }

    fn mul(&self, a: &Data, b: &Data) -> Data {
        typed!(self, |ring, wrap, a, b| wrap(ring.mul(a, b)))
    }

    fn inverse(&self, a: &Data) -> Option<Data> {
        typed!(self, |ring, wrap, a| ring.inverse(a).map(wrap))
    }

    fn is_zero(&self, a: &Data) -> bool {
        typed!(self, |ring, _, a| ring.is_zero(a))
    }

    fn checked_pow(&self, a: &Data, exponent: &BigUint) -> ff_core::Result<Data> {
        typed!(self, |ring, wrap, a| ring.checked_pow(a, exponent).map(wrap))
    }

    fn zeros(&self, len: usize) -> Vec<Data> {
        ff_runtime::memory::collect(std::iter::repeat_n(self.zero(), len))
    }

    fn format(&self, a: &Data) -> String {
        typed!(self, |ring, _, a| ring.format(a))
    }

    fn symbols(&self) -> Vec<String> {
        typed!(self, |ring, _| ring.symbols())
    }

    fn symbol(&self, name: &str) -> Option<Data> {
        typed!(self, |ring, wrap| ring.symbol(name).map(wrap))
    }

    fn parse_elem(&self, text: &str) -> ff_core::Result<Data> {
        typed!(self, |ring, wrap| ring.parse_elem(text).map(wrap))
    }

    fn evaluate_terms(&self, terms: &[Term<'_>]) -> ff_core::Result<Data> {
        typed!(self, |ring, wrap| ring.evaluate_terms(terms).map(wrap))
    }

    fn element_bits(&self) -> usize {
        typed!(self, |ring, _| ring.element_bits())
    }

    fn convolve(
        &self,
        a: Slice<'_, Vec<Data>>,
        b: Slice<'_, Vec<Data>>,
        range: Range<usize>,
    ) -> Vec<Data> {
        typed!(self, |ring, wrap| {
            let [a, b] = [a, b].map(|factor| ring.vector(factor.iter().map(|c| open(wrap, c))));
            ring.convolve(a.whole(), b.whole(), range).whole().iter().map(wrap).collect()
        })
    }
}

/// What `wrap` has made [`Data`] of.
pub(crate) fn open<T: 'static>(_wrap: impl Fn(T) -> Data, data: Data) -> T {
    fn cast<S: 'static, T: 'static>(value: S) -> Option<T> {
        (&mut Some(value) as &mut dyn std::any::Any).downcast_mut::<Option<T>>()?.take()
    }
    let inner = among!(
        [Base Extension Rational Curve Quotient Polys ExtensionPolys RationalPolys Bivariate Tower]
        (data), _ => cast(data), None
    );
    inner.expect("an element of another ring")
}

/// As a method, it also reaches a ring behind a pointer.
trait ReadList: Ring {
    fn entries_of(&self, text: &str) -> ff_core::Result<Option<Self::Vector>> {
        ff_core::text::read_list(self, text)
    }
}

impl<R: Ring> ReadList for R {}

impl Commutative {
    /// The entries of a text that is a list.
    pub(crate) fn parse_list(&self, text: &str) -> ff_core::Result<Option<Vec<Data>>> {
        typed!(self, |ring, wrap| {
            Ok(ring.entries_of(text)?.map(|all| all.whole().iter().map(wrap).collect()))
        })
    }

    /// The polynomials over this ring, unless their tower is too tall for the names of its floors.
    pub(crate) fn polynomials(&self) -> Option<Self> {
        let taken = self.symbols();
        let names = ["T", "X", "Y", "Z", "U", "V", "W"].into_iter();
        let first = usize::from(!matches!(self, Self::Base(_)));
        let name = names.skip(first).find(|&name| taken.iter().all(|other| other != name))?;
        Some(match self {
            Self::Base(field) => Self::Polys(PolyRing::new(field, name)),
            Self::Extension(field) => Self::ExtensionPolys(PolyRing::new(field, name)),
            Self::Rational(field) => Self::RationalPolys(PolyRing::new(field, name)),
            Self::Polys(ring) => Self::Bivariate(PolyRing::new(ring, name)),
            other => Self::Tower(PolyRing::new(other, name).into()),
        })
    }
}

impl Engine {
    /// The polynomial with coefficients that are in the form which this engine holds.
    pub(crate) fn polynomial(&self, coefficients: impl IntoIterator<Item = Data>) -> Data {
        let all = coefficients.into_iter();
        macro_rules! of {
            ($ring:ident, $inner:ident) => {
                $ring.poly($ring.base().vector(all.map(|c| open(Data::$inner, c))))
            };
        }
        match self {
            Self::Ore(k) => {
                Data::Ore(OrePoly::new(k, k.vector(all.map(|c| open(Data::Extension, c)))))
            }
            Self::RationalOre(k) => {
                Data::RationalOre(OrePoly::new(k, k.vector(all.map(|c| open(Data::Rational, c)))))
            }
            Self::Commutative(Commutative::Polys(ring)) => Data::Polys(of!(ring, Base)),
            Self::Commutative(Commutative::ExtensionPolys(ring)) => {
                Data::ExtensionPolys(of!(ring, Extension))
            }
            Self::Commutative(Commutative::RationalPolys(ring)) => {
                Data::RationalPolys(of!(ring, Rational))
            }
            Self::Commutative(Commutative::Bivariate(ring)) => Data::Bivariate(of!(ring, Polys)),
            Self::Commutative(Commutative::Tower(ring)) => Data::Tower(ring.poly(all.collect())),
            Self::Commutative(_) => unreachable!("only polynomials have coefficients"),
        }
    }

    /// The names of the generators, from the innermost outwards.
    pub(crate) fn symbols(&self) -> Vec<String> {
        let with_tau = |names: Vec<String>| [names, vec!["tau".to_owned()]].concat();
        match self {
            Self::Commutative(ring) => ring.symbols(),
            Self::Ore(field) => with_tau(field.symbols()),
            Self::RationalOre(field) => with_tau(field.symbols()),
        }
    }
}

impl Data {
    /// The degree plus one, for a polynomial of any kind.
    pub(crate) fn len(&self) -> Option<usize> {
        let f = self;
        as_polys!((f), _ => Some(f.len()), as_ore!((f), _ => Some(f.coefficients().len()), None))
    }

    /// A coefficient of a polynomial, in the form that its engine holds.
    pub(crate) fn coefficient(&self, index: usize) -> Self {
        match self {
            Self::Polys(f) => Self::Base(f.coefficient(index)),
            Self::ExtensionPolys(f) => Self::Extension(f.coefficient(index)),
            Self::RationalPolys(f) => Self::Rational(f.coefficient(index)),
            Self::Bivariate(f) => Self::Polys(f.coefficient(index)),
            Self::Tower(f) => f.coefficient(index),
            Self::Ore(f) => Self::Extension(f.coefficient(index)),
            Self::RationalOre(f) => Self::Rational(f.coefficient(index)),
            Self::Base(_)
            | Self::Extension(_)
            | Self::Rational(_)
            | Self::Curve(_)
            | Self::Quotient(_) => {
                unreachable!("only polynomials have coefficients")
            }
        }
    }
}
