//! Matrices over any commutative ring: their entries, shapes and arithmetic.

mod elimination;
mod invariants;

use drinfeld::ExtensionField;
use ff_core::{FiniteField, Random, RationalField, Ring as _, Vector, interrupt, limits};
use num_bigint::{BigInt, Sign};
use polymatrix::PolyMatrix;

use crate::engine::{Commutative, Data, Engine, open};
use crate::error::{mismatch, undefined};
use crate::{Element, Result, Ring, Style, Value};

/// The most entries of a matrix, and so the most rows or columns.
const MAX_ENTRIES: usize = 1 << 28;

/// A matrix over a commutative [`Ring`]. Operands over two rings go to one that has [both](Ring::common).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    ring: Ring,
    entries: Entries,
}

/// The entries in the type of the engine of the same name, so that its kernels apply.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Entries {
    Base(ff_core::Matrix<FiniteField>),
    Extension(ff_core::Matrix<ExtensionField>),
    Rational(ff_core::Matrix<RationalField>),
    Polys(PolyMatrix<FiniteField>),
    ExtensionPolys(PolyMatrix<ExtensionField>),
    Other(ff_core::Matrix<Commutative>),
}

/// Evaluates an expression on matrices over one ring, in their own type if that is listed, or else `$other`.
/// `$wrap` makes [`Entries`] of a matrix, and `$data` makes [`Data`] of an entry.
macro_rules! over {
    ([$($variant:ident)*] $matrices:tt, $wrap:pat_param, $data:pat_param => $body:expr, $other:expr) => {
        match over!(@first $matrices) {
            $(Entries::$variant(_) => {
                let ($wrap, $data) = (Entries::$variant, over!(@data $variant));
                over!(@open $variant, $matrices);
                $body
            })*
            #[allow(unreachable_patterns)]
            _ => $other,
        }
    };
    (any $($rest:tt)*) => {
        over!([Base Extension Rational Polys ExtensionPolys Other] $($rest)*, unreachable!())
    };
    (@data Other) => { std::convert::identity::<Data> };
    (@data $variant:ident) => { Data::$variant };
    (@first ($name:ident = $first:expr $(, $names:ident = $rest:expr)*)) => { &$first.entries };
    (@open $variant:ident, ($($name:ident = $matrix:expr),*)) => {
        $(let Entries::$variant($name) = &$matrix.entries else { unreachable!("another ring") };)*
    };
}
use over;

impl Matrix {
    /// The zero matrix. It is an error if the ring does not commute, or the size is past the limits.
    pub fn zeros(ring: &Ring, rows: usize, columns: usize) -> Result<Self> {
        let Engine::Commutative(engine) = ring.engine() else {
            return undefined("the entries of a matrix must commute");
        };
        let count = rows.max(1).saturating_mul(columns.max(1));
        limits::check("the number of entries of a matrix", count, MAX_ENTRIES)?;
        macro_rules! zeros {
            ($($variant:ident)*) => {
                match engine {
                    $(Commutative::$variant(own) => zeros!(@ $variant, own),)*
                    other => zeros!(@ Other, other),
                }
            };
            (@ $variant:ident, $own:ident) => {{
                limits::check_memory($own, &[rows, columns])?;
                Entries::$variant(ff_core::Matrix::zeros($own, rows, columns))
            }};
        }
        let entries = zeros!(Base Extension Rational Polys ExtensionPolys);
        Ok(Self { ring: ring.clone(), entries })
    }

    /// The matrix whose entry in row i and column j is `entry(i, j)`, [converted](Ring::convert) to the ring.
    pub fn from_fn(
        ring: &Ring,
        (rows, columns): (usize, usize),
        mut entry: impl FnMut(usize, usize) -> Result<Element>,
    ) -> Result<Self> {
        let mut matrix = Self::zeros(ring, rows, columns)?;
        for i in 0..rows {
            interrupt::check();
            (0..columns).try_for_each(|j| matrix.set(i, j, entry(i, j)?))?;
        }
        Ok(matrix)
    }

    /// The matrix with these entries, row by row.
    pub fn new(ring: &Ring, (rows, columns): (usize, usize), entries: &[Value]) -> Result<Self> {
        if rows.checked_mul(columns) != Some(entries.len()) {
            return undefined(format!("{} entries do not fill {rows} × {columns}", entries.len()));
        }
        Self::from_fn(ring, (rows, columns), |i, j| ring.convert(&entries[i * columns + j]))
    }

    /// The square matrix with one element all along its diagonal.
    pub fn scalar(c: &Element, size: usize) -> Result<Self> {
        let mut matrix = Self::zeros(&c.ring, size, size)?;
        (0..size).try_for_each(|i| matrix.set(i, i, c.clone()))?;
        Ok(matrix)
    }

    /// A uniformly random matrix over a finite field.
    pub fn random(
        field: &Ring,
        (rows, columns): (usize, usize),
        random: &mut Random,
    ) -> Result<Self> {
        let zero = Self::zeros(field, rows, columns)?;
        over!([Base Extension] (a = zero), wrap, _ => {
            Ok(zero.with(wrap(ff_core::Matrix::random(a.ring(), rows, columns, random))))
        }, mismatch(format!("{field} is no finite field")))
    }

    fn with(&self, entries: Entries) -> Self {
        Self { ring: self.ring.clone(), entries }
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        over!(any (a = self), _, _ => (a.rows(), a.columns()))
    }

    fn size(&self) -> Result<usize> {
        let (rows, columns) = self.shape();
        if rows == columns { Ok(rows) } else { undefined("the matrix must be square") }
    }

    /// One entry. Panics if there is no such place.
    pub fn at(&self, row: usize, column: usize) -> Element {
        self.ring.wrap(over!(any (a = self), _, data => data(a.at(row, column))))
    }

    /// Replaces one entry by an element that converts to the ring. Panics if there is no such place.
    pub fn set(&mut self, row: usize, column: usize, x: Element) -> Result<()> {
        let x = if x.ring == self.ring { x } else { self.ring.convert_element(&x)? }.data;
        match &mut self.entries {
            Entries::Base(a) => a.set(row, column, open(Data::Base, x)),
            Entries::Extension(a) => a.set(row, column, open(Data::Extension, x)),
            Entries::Rational(a) => a.set(row, column, open(Data::Rational, x)),
            Entries::Polys(a) => a.set(row, column, open(Data::Polys, x)),
            Entries::ExtensionPolys(a) => a.set(row, column, open(Data::ExtensionPolys, x)),
            Entries::Other(a) => a.set(row, column, x),
        }
        Ok(())
    }

    /// The entries, row by row.
    pub fn entries(&self) -> impl Iterator<Item = Element> {
        let (rows, columns) = self.shape();
        (0..rows * columns).map(move |at| self.at(at / columns, at % columns))
    }

    /// Whether every entry is 0.
    pub fn is_zero(&self) -> bool {
        over!(any (a = self), _, _ => a.is_zero())
    }

    /// The same matrix over another ring.
    pub fn over(&self, ring: &Ring) -> Result<Self> {
        match *ring == self.ring {
            true => Ok(self.clone()),
            false => Self::from_fn(ring, self.shape(), |i, j| Ok(self.at(i, j))),
        }
    }

    /// The transpose.
    pub fn transposed(&self) -> Self {
        self.with(over!(any (a = self), wrap, _ => wrap(a.transposed())))
    }

    /// The entries in these rows and columns, in the order given.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Result<Self> {
        let (height, width) = self.shape();
        if rows.iter().any(|&i| i >= height) || columns.iter().any(|&j| j >= width) {
            return undefined("matrix index out of range");
        }
        let (rows, columns) = (rows.iter().copied(), columns.iter().copied());
        Ok(self.with(over!(any (a = self), wrap, _ => wrap(a.select(rows, columns)))))
    }

    /// The result of an action on two matrices, once they are over one ring.
    fn together<T>(
        &self,
        other: &Self,
        action: impl FnOnce(&Self, &Self) -> Result<T>,
    ) -> Result<T> {
        if self.ring == other.ring {
            return action(self, other);
        }
        let ring = self.ring.meeting(&other.ring)?;
        action(&self.over(&ring)?, &other.over(&ring)?)
    }

    /// The same, unless the shapes do not fit.
    fn combined(
        &self,
        other: &Self,
        fits: bool,
        action: impl FnOnce(&Self, &Self) -> Result<Entries>,
    ) -> Result<Self> {
        let ((a, b), (c, d)) = (self.shape(), other.shape());
        if !fits {
            return mismatch(format!("the shapes {a} × {b} and {c} × {d} do not fit"));
        }
        self.together(other, |x, y| Ok(x.with(action(x, y)?)))
    }

    /// Whether the matrices are the same over a ring that has both.
    pub fn equals(&self, other: &Self) -> bool {
        self.together(other, |a, b| Ok(a == b)).unwrap_or(false)
    }

    /// This matrix on top of another.
    pub fn above(&self, other: &Self) -> Result<Self> {
        self.combined(other, self.shape().1 == other.shape().1, |x, y| {
            Ok(over!(any (a = x, b = y), wrap, _ => wrap(a.above(b))))
        })
    }

    /// This matrix to the left of another.
    pub fn beside(&self, other: &Self) -> Result<Self> {
        self.combined(other, self.shape().0 == other.shape().0, |x, y| {
            Ok(over!(any (a = x, b = y), wrap, _ => wrap(a.beside(b))))
        })
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.combined(other, self.shape() == other.shape(), |x, y| {
            Ok(over!(any (a = x, b = y), wrap, _ => wrap(a + b)))
        })
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.combined(other, self.shape() == other.shape(), |x, y| {
            Ok(over!(any (a = x, b = y), wrap, _ => wrap(a - b)))
        })
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let ((rows, inner), (height, columns)) = (self.shape(), other.shape());
        limits::check("the number of entries of a matrix", rows * columns, MAX_ENTRIES)?;
        self.combined(other, inner == height, |x, y| {
            Ok(over!([Polys ExtensionPolys] (a = x, b = y), wrap, _ => wrap(polymatrix::mul(a, b)?),
                over!(any (a = x, b = y), wrap, _ => wrap(a * b))))
        })
    }

    /// The product by an element.
    pub fn scaled(&self, factor: &Element) -> Result<Self> {
        let ring = self.ring.meeting(&factor.ring)?;
        let (matrix, factor) =
            (self.over(&ring)?, Self::scalar(&ring.convert_element(factor)?, 1)?);
        Ok(matrix.with(over!(any (a = matrix, c = factor), wrap, _ => wrap(a.scaled(&c.at(0, 0))))))
    }

    /// The Kronecker product.
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        self.together(other, |a, b| {
            let ((rows, columns), (height, width)) = (a.shape(), b.shape());
            Self::from_fn(&a.ring, (rows * height, columns * width), |i, j| {
                a.at(i / height, j / width).mul(&b.at(i % height, j % width))
            })
        })
    }

    /// A power. It is an error if entries grow past the limits.
    pub fn pow(&self, exponent: &BigInt) -> Result<Self> {
        if exponent.sign() == Sign::Minus {
            return self.inverse()?.pow(&-exponent);
        }
        self.check_growth(exponent)?;
        let mut power = Self::scalar(&self.ring.one(), self.size()?)?;
        for bit in (0..exponent.bits()).rev() {
            interrupt::check();
            power = power.mul(&power)?;
            if exponent.bit(bit) {
                power = power.mul(self)?;
            }
        }
        Ok(power)
    }

    /// Entries of powers grow without bound unless the characteristic polynomial is over a finite field.
    fn check_growth(&self, exponent: &BigInt) -> Result<()> {
        if self.ring.is_finite() || self.ring.cover().is_some() {
            return Ok(());
        }
        let (foot, terms) = (self.ring.foot(), self.entries().map(|x| x.data.scalars()).max());
        let degree = exponent * terms.unwrap_or(0).saturating_sub(1);
        match limits::check("the degree", degree, limits::MAX_DEGREE) {
            Err(error)
                if !self
                    .characteristic_polynomial("x")?
                    .coefficients()
                    .all(|c| c.lies_in(foot)) =>
            {
                Err(error.into())
            }
            _ => Ok(()),
        }
    }

    /// The value at this matrix of a polynomial, by Horner's rule.
    pub fn substitute_in(&self, f: &Element) -> Result<Self> {
        let size = self.size()?;
        f.coefficients().try_rfold(Self::zeros(&self.ring, size, size)?, |sum, c| {
            interrupt::check();
            sum.mul(self)?.add(&Self::scalar(&c, size)?)
        })
    }

    /// The matrix in a style. As text, each column of entries has the same width.
    pub fn show(&self, style: Style) -> String {
        let texts = Vec::from_iter(self.entries().map(|x| x.show(style)));
        let rows = texts.chunks(self.shape().1.max(1));
        if style == Style::Latex {
            let body = Vec::from_iter(rows.map(|row| row.join(" & "))).join(" \\\\ ");
            return format!("\\begin{{pmatrix}}{body}\\end{{pmatrix}}");
        }
        let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
        let padded = |text: &String| " ".repeat(width - text.chars().count()) + text;
        let lines = rows.map(|row| Vec::from_iter(row.iter().map(padded)).join(" "));
        format!("[{}]", Vec::from_iter(lines).join("]\n["))
    }

    /// About the bits that the matrix takes, or fewer if its entries are polynomials.
    pub fn bits(&self) -> usize {
        over!(any (a = self), _, _ => a.entries().len() * a.ring().element_bits())
    }
}
