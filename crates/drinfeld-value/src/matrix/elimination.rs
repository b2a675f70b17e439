//! Echelon forms, kernels and linear systems, over a field or over polynomials over a finite one.

use super::{Entries, Matrix, over};
use crate::engine::Data;
use crate::error::{undefined, unsupported};
use crate::{Error, Result};

impl Matrix {
    pub(super) fn lacks<T>(&self, what: &str) -> Result<T> {
        unsupported(format!("there is no {what} over {}", self.ring))
    }

    fn with_zero_rows(&self, rows: usize) -> Result<Self> {
        let (height, columns) = self.shape();
        self.above(&Self::zeros(&self.ring, rows - height, columns)?)
    }

    /// The same matrix over the field of fractions.
    pub fn over_fractions(&self) -> Result<Self> {
        self.over(&self.ring.fractions()?)
    }

    /// The reduced row echelon form over a field, and the Hermite form over polynomials.
    pub fn echelon_form(&self) -> Result<Self> {
        let form = over!([Base Extension Rational] (a = self), wrap, _ => wrap(a.echelon().basis()),
            over!([Polys ExtensionPolys] (a = self), wrap, _ => wrap(polymatrix::row_echelon_form(a, a.columns())),
                return self.lacks("echelon form")));
        self.with(form).with_zero_rows(self.shape().0)
    }

    /// The same, and an invertible U whose product by this matrix it is.
    pub fn echelon_form_with_transformation(&self) -> Result<[Self; 2]> {
        let (rows, columns) = self.shape();
        let both = self.beside(&Self::scalar(&self.ring.one(), rows)?)?.echelon_form()?;
        let part = |range| both.select(&Vec::from_iter(0..rows), &Vec::from_iter(range));
        Ok([part(0..columns)?, part(columns..columns + rows)?])
    }

    /// The rows of the [`echelon_form`](Self::echelon_form) that are not zero.
    pub fn row_basis(&self) -> Result<Self> {
        let form = self.echelon_form()?;
        let rank = form.leading_columns().len();
        form.select(&Vec::from_iter(0..rank), &Vec::from_iter(0..self.shape().1))
    }

    fn leading_columns(&self) -> Vec<usize> {
        let (rows, columns) = self.shape();
        let first = |a: &Self, i| (i..columns).find(|&j| !a.at(i, j).is_zero());
        (0..rows).map_while(|i| first(self, i)).collect()
    }

    /// The first columns that are independent.
    pub fn pivots(&self) -> Result<Vec<usize>> {
        over!([Base Extension Rational] (a = self), _, _ => Ok(a.echelon().pivots().to_vec()),
            Ok(self.echelon_form()?.leading_columns()))
    }

    /// The rank.
    pub fn rank(&self) -> Result<usize> {
        over!([Base Extension] (a = self), _, _ => Ok(a.rank()),
            over!([Polys ExtensionPolys] (a = self), _, _ => Ok(polymatrix::popov_form(a).rows()),
                self.without_denominators()?.map_or_else(|| self.lacks("rank"), |(a, _)| a.rank())))
    }

    /// The Popov form of a matrix of polynomials, with its rows in the order of their pivots.
    pub fn popov_form(&self) -> Result<Self> {
        let form = self.with(
            over!([Polys ExtensionPolys] (a = self), wrap, _ => wrap(polymatrix::popov_form(a)),
            return self.lacks("Popov form")),
        );
        let (rank, columns) = form.shape();
        let mut rows = Vec::from_iter(0..rank);
        rows.sort_by_cached_key(|&i| (0..columns).max_by_key(|&j| form.at(i, j).len()));
        form.select(&rows, &Vec::from_iter(0..columns))?.with_zero_rows(self.shape().0)
    }

    /// The Smith form D of this M, and invertible U and V with D = U·M·V.
    pub fn smith_form(&self) -> Result<[Self; 3]> {
        over!([Polys ExtensionPolys] (a = self), wrap, _ => Ok(polymatrix::smith_form(a).map(|x| self.with(wrap(x)))), {
            let [form, left] = self.echelon_form_with_transformation()?;
            let [form, right] = form.transposed().echelon_form_with_transformation()?;
            Ok([form.transposed(), left, right.transposed()])
        })
    }

    /// Rows in echelon form that are a basis of the columns v with M·v = 0.
    pub fn right_kernel(&self) -> Result<Self> {
        let basis = over!([Base Extension Rational] (a = self), wrap, _ => wrap(a.kernel()),
            over!([Polys ExtensionPolys] (a = self), wrap, _ => wrap(polymatrix::kernel_basis(&a.transposed())?),
                return self.lacks("kernel")));
        self.with(basis).echelon_form()
    }

    /// The X with M·X = `right` that is zero outside the rows of the [`pivots`](Self::pivots), over the field
    /// of fractions. It is an error if there is none.
    pub fn solve(&self, right: &Self) -> Result<Self> {
        if self.shape().0 != right.shape().0 {
            return undefined("the two sides of the equation have different numbers of rows");
        }
        self.together(right, |left, right| {
            let (left, right) = (left.over_fractions()?, right.over_fractions()?);
            let solution = over!([Base Extension Rational] (a = left, b = right), wrap, _ => a.solve(b)?.map(wrap),
                return self.lacks("solving"));
            solution.map_or_else(|| undefined("matrix equation has no solutions"), |x| Ok(left.with(x)))
        })
    }

    /// The inverse, over the field of fractions if there is one. That of a singular matrix is a
    /// [division by zero](Error::DivisionByZero).
    pub fn inverse(&self) -> Result<Self> {
        self.size()?;
        let Ok(matrix) = self.over_fractions() else {
            let scale = self.determinant()?.unit_inverse().ok_or(Error::DivisionByZero)?;
            return self.adjugate()?.scaled(&scale);
        };
        over!([Base Extension Rational] (a = matrix), wrap, _ => {
            let identity = ff_core::Matrix::identity(a.ring(), a.rows());
            a.solve(&identity)?.map(|x| matrix.with(wrap(x))).ok_or(Error::DivisionByZero)
        }, unreachable!("it is over a field"))
    }
}
