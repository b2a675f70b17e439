//! Determinants, characteristic and minimal polynomials, and elementary divisors.

use super::{Entries, Matrix, over};
use crate::engine::Data;
use crate::error::undefined;
use crate::{BigUint, Element, Result, RingKind};

impl Matrix {
    /// Over F_q(T), the matrix d·M over F_q\[T\] and the least such d. Those have far faster kernels.
    pub(super) fn without_denominators(&self) -> Result<Option<(Self, Element)>> {
        let RingKind::Fractions(ring) = self.ring.kind() else { return Ok(None) };
        let common = self.entries().try_fold(ring.one(), |d, x| d.lcm(&x.denominator()?))?;
        Ok(Some((self.scaled(&common)?.over(ring)?, common)))
    }

    /// The sum of the diagonal.
    pub fn trace(&self) -> Result<Element> {
        (0..self.size()?).try_fold(self.ring.zero(), |sum, i| sum.add(&self.at(i, i)))
    }

    /// The determinant.
    pub fn determinant(&self) -> Result<Element> {
        let size = self.size()?;
        if let Some((matrix, denominator)) = self.without_denominators()? {
            return matrix.determinant()?.div(&denominator.pow(&size.into())?);
        }
        Ok(self.ring.wrap(over!([Base Extension] (a = self), _, data => data(a.determinant()?),
        over!([Polys ExtensionPolys] (a = self), _, data => data(polymatrix::determinant(a)?), {
            let constant = self.characteristic_polynomial("x")?.coefficient(0);
            return Ok(if size % 2 == 0 { constant } else { constant.neg() });
        }))))
    }

    fn polynomial(&self, name: &str, coefficients: impl Iterator<Item = Data>) -> Result<Element> {
        Ok(self.ring.polynomials(name)?.polynomial(coefficients.map(|c| self.ring.wrap(c))))
    }

    /// det(x − M), in this variable.
    pub fn characteristic_polynomial(&self, name: &str) -> Result<Element> {
        let size = self.size()?;
        if let Some((matrix, denominator)) = self.without_denominators()? {
            let scaled = matrix.characteristic_polynomial(name)?;
            let terms = (0..=size)
                .map(|i| scaled.coefficient(i).div(&denominator.pow(&(size - i).into())?));
            return self.ring.polynomials(name)?.try_polynomial(terms);
        }
        macro_rules! named {
            ($data:ident, $poly:expr) => {{
                let f = $poly?;
                self.polynomial(name, (0..f.len()).map(|i| $data(f.coefficient(i))))
            }};
        }
        over!([Base Extension] (a = self), _, data => named!(data, a.charpoly()),
            over!([Polys ExtensionPolys] (a = self), _, data => named!(data, polymatrix::charpoly(a)),
                over!([Other] (a = self), _, data => named!(data, a.charpoly_division_free()), unreachable!())))
    }

    /// The monic polynomial of least degree that vanishes at the matrix, in this variable.
    pub fn minimal_polynomial(&self, name: &str) -> Result<Element> {
        if self.size()? == 0 {
            return Ok(self.ring.polynomials(name)?.one());
        }
        if self.ring.is_finite() {
            return Ok(self.similarity_invariants(name)?.pop().expect("the space is not zero"));
        }
        // Each repeated factor of the characteristic polynomial goes as often as it can.
        let mut f = self.characteristic_polynomial(name)?;
        for (prime, exponent) in f.factor(&factor::Options::default())?.factors {
            for _ in 1..exponent {
                let [smaller, _] = f.div_rem(&prime)?;
                if !self.substitute_in(&smaller)?.is_zero() {
                    break;
                }
                f = smaller;
            }
        }
        Ok(f)
    }

    /// Over a finite field, the polynomials of the rational canonical form. Each divides the next.
    pub fn similarity_invariants(&self, name: &str) -> Result<Vec<Element>> {
        self.size()?;
        over!([Base Extension] (a = self), _, data => {
            let factors = polymatrix::similarity_invariants(a)?.into_iter();
            factors.map(|f| self.polynomial(name, (0..f.len()).map(|i| data(f.coefficient(i))))).collect()
        }, self.lacks("rational canonical form"))
    }

    /// The least positive exponent that takes an invertible matrix over a finite field to the identity.
    pub fn multiplicative_order(&self) -> Result<BigUint> {
        match self.similarity_invariants("x")?.pop() {
            None => Ok(1u8.into()),
            Some(f) if f.coefficient(0).is_zero() => undefined("the matrix must be invertible"),
            Some(f) => f.ring.quotient(&f, "x")?.generator().multiplicative_order(),
        }
    }

    /// The matrix whose product by this one is the determinant.
    pub fn adjugate(&self) -> Result<Self> {
        if self.ring.fractions().is_ok()
            && let Ok(inverse) = self.inverse()
        {
            return inverse.scaled(&self.determinant()?)?.over(&self.ring);
        }
        // By the theorem of Cayley and Hamilton.
        let quotient = self.characteristic_polynomial("x")?.shifted(-1)?;
        self.substitute_in(&if self.size()? % 2 == 0 { quotient.neg() } else { quotient })
    }

    /// The diagonal of the Smith form, with its zeros.
    pub fn elementary_divisors(&self) -> Result<Vec<Element>> {
        let mut divisors = over!([Polys ExtensionPolys] (a = self), _, data => {
            polymatrix::invariant_factors(a)?.into_iter().map(|f| self.ring.wrap(data(f))).collect()
        }, vec![self.ring.one(); self.rank()?]);
        let (rows, columns) = self.shape();
        divisors.resize(rows.min(columns), self.ring.zero());
        Ok(divisors)
    }
}

impl Element {
    /// The companion matrix of a monic polynomial, with the coefficients in its last column.
    pub fn companion_matrix(&self) -> Result<Matrix> {
        if !matches!(self.ring.kind(), RingKind::Polynomials(_))
            || !self.leading_coefficient().is_one()
        {
            return undefined("the polynomial must be monic");
        }
        let (base, size) = (self.ring.base(), self.len() - 1);
        Matrix::from_fn(base, (size, size), |i, j| {
            Ok(if j + 1 == size {
                self.coefficient(i).neg()
            } else {
                base.integer((i == j + 1).into())
            })
        })
    }

    /// Sylvester's matrix of two polynomials that are not zero, whose determinant is their resultant.
    pub fn sylvester_matrix(&self, other: &Self) -> Result<Matrix> {
        self.together(other, |f, g| {
            let (Some(m), Some(n)) = (f.len().checked_sub(1), g.len().checked_sub(1)) else {
                return undefined("Sylvester's matrix needs polynomials that are not zero");
            };
            Matrix::from_fn(f.ring.base(), (m + n, m + n), |i, j| {
                let (row, last) = if i < n { (f, m + i) } else { (g, i) };
                Ok(last.checked_sub(j).map_or_else(|| f.ring.base().zero(), |k| row.coefficient(k)))
            })
        })
    }

    /// The matrix over the base whose row i is the product of this residue and power i of the generator.
    pub fn multiplication_matrix(&self) -> Result<Matrix> {
        let (size, generator) = (self.ring.modulus("x")?.len() - 1, self.ring.generator());
        let (mut multiple, mut row) = (self.clone(), self.to_polynomial("x")?);
        Matrix::from_fn(self.ring.base(), (size, size), |i, j| {
            if i > 0 && j == 0 {
                multiple = multiple.mul(&generator)?;
                row = multiple.to_polynomial("x")?;
            }
            Ok(row.coefficient(j))
        })
    }
}
