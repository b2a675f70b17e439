//! What operations take and give.

use std::ops::RangeInclusive;
use std::sync::Arc;

use drinfeld_modular::ModularPolynomial;
use num_bigint::{BigInt, BigUint};

use crate::{Element, Graph, Ideal, ModularForm, Module, Morphism, Motive, Result, Ring, Series};

/// An argument or a result. Each object knows its ring.
///
/// The enum is exhaustive on purpose: a front end that has no case for a new kind of value does not compile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// What a module lacks, in a table.
    Undefined,
    /// The answer to a question, or a switch.
    Truth(bool),
    /// A count, a rank or an exponent, or an integer that stands for its image in a ring.
    Integer(BigInt),
    /// A quotient of integers.
    Ratio(BigInt, BigInt),
    /// Weights or degrees, with both ends.
    Range(RangeInclusive<usize>),
    /// Words, or a formula that is yet to be read.
    Text(String),
    /// A ring.
    Ring(Ring),
    /// An element of any ring.
    Element(Element),
    /// A polynomial in X over F_q\[T\] divided by one in T, which prints as that quotient.
    Quotient(Box<Element>, Box<Element>),
    /// A modular polynomial over this F_q\[T\], which prints as a sum of monomials in X and Y.
    ModularPolynomial(Ring, Arc<ModularPolynomial>),
    /// A Drinfeld module.
    Module(Module),
    /// A morphism of modules.
    Morphism(Box<Morphism>),
    /// An ideal.
    Ideal(Ideal),
    /// An Anderson motive.
    Motive(Box<Motive>),
    /// A modular form.
    ModularForm(ModularForm),
    /// A series with its precision.
    Series(Box<Series>),
    /// A polynomial as a product.
    Factorization(Box<Factorization>),
    /// The rows of a matrix over a ring.
    Matrix(Ring, Vec<Vec<Element>>),
    /// The rows of a matrix of natural numbers.
    Counts(Vec<Vec<u128>>),
    /// The way of one K{τ} into that over an extension of K.
    Extension(Ring, Ring),
    /// A graph of isogenies.
    Graph(Graph),
    /// Several values, in order.
    List(Vec<Value>),
    /// Rows of a key and a value. A key is a name, or a list such as the exponents of an invariant.
    Table(Vec<(Value, Value)>),
    /// The names of columns and rows of values, which print as CSV.
    Records(Vec<String>, Vec<Vec<Value>>),
}

// Each call from Python moves a value several times, so no variant is larger than an element.
const _: () = assert!(size_of::<Value>() <= size_of::<Element>() + 8);

/// A unit times powers of monic factors, in this order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization {
    /// The leading coefficient.
    pub unit: Element,
    /// The factors with their exponents, which are negative in the denominator of a fraction.
    pub factors: Vec<(Element, i64)>,
}

macro_rules! variants_from {
    ($($variant:ident($object:ty)),*) => {$(
        impl From<$object> for Value {
            fn from(object: $object) -> Self {
                Self::$variant(object.into())
            }
        }
    )*};
}

variants_from!(
    Truth(bool),
    Integer(i32),
    Integer(i64),
    Integer(u64),
    Integer(u128),
    Integer(usize),
    Integer(BigUint),
    Integer(BigInt),
    Range(RangeInclusive<usize>),
    Text(String),
    Ring(Ring),
    Element(Element),
    Module(Module),
    Morphism(Morphism),
    Ideal(Ideal),
    Motive(Motive),
    ModularForm(ModularForm),
    Series(Series),
    Factorization(Factorization)
);

impl<T: AsRef<str> + ?Sized> From<&T> for Value {
    fn from(text: &T) -> Self {
        Self::Text(text.as_ref().to_owned())
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(values: Vec<T>) -> Self {
        Self::list(values)
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(values: [T; N]) -> Self {
        Self::list(values)
    }
}

impl<S: Into<Value>, T: Into<Value>> From<(S, T)> for Value {
    fn from((first, second): (S, T)) -> Self {
        Self::List(vec![first.into(), second.into()])
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Undefined, Into::into)
    }
}

impl Value {
    /// A [`List`](Self::List).
    pub fn list(objects: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::List(objects.into_iter().map(Into::into).collect())
    }

    /// The element, if this is an [`Element`](Self::Element).
    pub fn as_element(&self) -> Option<&Element> {
        if let Self::Element(x) = self { Some(x) } else { None }
    }

    /// The same value, with an element in place of each form that serves only to print one.
    pub fn simplified(self) -> Result<Self> {
        Ok(match self {
            Self::List(values) => {
                Self::List(values.into_iter().map(Self::simplified).collect::<Result<_>>()?)
            }
            Self::Table(rows) => Self::Table(
                rows.into_iter()
                    .map(|(key, value)| Ok((key, value.simplified()?)))
                    .collect::<Result<_>>()?,
            ),
            Self::Quotient(above, below) => {
                above.mul(&below.ring().fractions()?.convert_element(&below)?.inverse()?)?.into()
            }
            Self::ModularPolynomial(ring, phi) => {
                let (in_y, powers) = (ring.polynomials("Y")?, || 0..=phi.degree());
                let row = |i| {
                    in_y.polynomial(powers().map(|k| ring.element(phi.coefficient(i, k).clone())))
                };
                in_y.polynomials("X")?.polynomial(powers().map(row)).into()
            }
            other => other,
        })
    }

    /// What kind of value this is, for an error.
    pub fn description(&self) -> &'static str {
        match self {
            Self::Undefined => "nothing",
            Self::Truth(_) => "a truth value",
            Self::Integer(_) => "an integer",
            Self::Ratio(..) => "a rational number",
            Self::Range(_) => "a range",
            Self::Text(_) => "a text",
            Self::Ring(_) => "a ring",
            Self::Element(_) | Self::Quotient(..) | Self::ModularPolynomial(..) => {
                "an element of a ring"
            }
            Self::Module(_) => "a module",
            Self::Morphism(_) => "a morphism",
            Self::Ideal(_) => "an ideal",
            Self::Motive(_) => "a motive",
            Self::ModularForm(_) => "a modular form",
            Self::Series(_) => "a series",
            Self::Factorization(_) => "a factorization",
            Self::Matrix(..) | Self::Counts(_) => "a matrix",
            Self::Extension(..) => "an embedding",
            Self::Graph(_) => "a graph",
            Self::List(_) => "a list",
            Self::Table(_) | Self::Records(..) => "a table",
        }
    }

    /// About the bits that an argument takes, by which a caller can tell a small job from a large one.
    pub fn bits(&self) -> usize {
        match self {
            Self::Integer(integer) => integer.bits() as usize,
            Self::Text(text) => 8 * text.len(),
            Self::Element(x) => x.bits(),
            Self::Module(phi) => phi.images().iter().map(Element::bits).sum(),
            Self::Morphism(u) => u.ore().bits() + u.domain().images()[0].bits(),
            Self::Ideal(ideal @ Ideal::Quadratic(..)) => {
                ideal.generators().iter().map(Element::bits).sum()
            }
            Self::Series(series) => series.bits(),
            Self::Motive(motive) => motive.rows().iter().flatten().map(Element::bits).sum(),
            Self::ModularForm(f) => {
                f.form().terms().iter().map(|(_, c)| 64 * (c.height() + 4)).sum()
            }
            Self::List(values) => values.iter().map(Self::bits).sum(),
            _ => 0,
        }
    }
}
