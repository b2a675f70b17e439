//! Ore polynomials as maps of K that are linear over F_q: values, interpolation, kernels and matrices.

use drinfeld::{FrobeniusField, OrePoly};
use ff_core::Matrix;

use crate::engine::{Data, Engine, among, as_ore};
use crate::error::{mismatch, undefined};
use crate::{Element, Result, Ring, Value};

/// The most rows of a matrix that is given entry by entry.
const MAX_MATRIX_ROWS: usize = 1 << 12;

/// The result of an expression in the K of a ring of Ore polynomials, and in lists of its bare elements.
macro_rules! on_points {
    ($ring:expr, |$field:ident, $($list:ident),*| $result:expr) => {
        match $ring.engine() {
            Engine::Ore($field) => {
                $(let $list = $ring.bare_points($list, |x| Some(x.into_residue($field)))?;)*
                $result
            }
            Engine::RationalOre($field) => {
                $(let $list = $ring.bare_points($list, Element::into_bare)?;)*
                $result
            }
            Engine::Commutative(_) => mismatch(format!("{} is no ring of Ore polynomials", $ring)),
        }
    };
}

impl Ring {
    fn bare_points<T>(
        &self,
        points: &[Element],
        bare: impl Fn(Element) -> Option<T>,
    ) -> Result<Vec<T>> {
        let in_field = |x| Ok(bare(self.base().convert_element(x)?).expect("it is in K"));
        points.iter().map(in_field).collect()
    }

    /// The monic one of these Ore polynomials, of least degree, that vanishes on some points of K.
    pub fn vanishing_polynomial(&self, points: &[Element]) -> Result<Element> {
        on_points!(self, |field, points| Ok(self.element(OrePoly::vanishing(field, &points)?)))
    }

    /// The one of least degree that has these values at the points. It is an error if there is none.
    pub fn interpolating_polynomial(
        &self,
        points: &[Element],
        values: &[Element],
    ) -> Result<Element> {
        on_points!(self, |field, points, values| {
            Ok(self.element(OrePoly::interpolate(field, &points, &values)?))
        })
    }

    /// The dimension of the span of some elements of a finite K, over the constants of these Ore polynomials.
    pub fn rank_weight(&self, vector: &[Element]) -> Result<usize> {
        let Some(field) = self.finite_coefficients() else {
            return undefined("this needs Ore polynomials over a finite field K");
        };
        Ok(ore_poly::rank_weight(
            field,
            &self.bare_points(vector, |x| Some(x.into_residue(field)))?,
        )?)
    }
}

impl Element {
    /// The value of an Ore polynomial at each point, as by [`evaluate`](Self::evaluate). Points of a finite
    /// K share the work.
    pub fn ore_values(&self, points: &[Self]) -> Result<Vec<Self>> {
        let field = self.ring.base();
        match self.bare::<OrePoly>().filter(|_| points.iter().all(|x| field.contains(&x.ring))) {
            Some(f) => {
                let points = self.ring.bare_points(points, |x| Some(x.into_residue(f.field())))?;
                Ok(f.evaluate_all(&points)
                    .into_iter()
                    .map(|y| field.residue(f.field(), y))
                    .collect())
            }
            None => points.iter().map(|x| self.evaluate(x)).collect(),
        }
    }

    /// A basis over F_q of the roots of an Ore polynomial in its finite K.
    pub fn ore_kernel(&self) -> Result<Vec<Self>> {
        let (f, _) = self.over_finite_field()?;
        Ok(f.kernel()?.into_iter().map(|x| self.ring.base().residue(f.field(), x)).collect())
    }

    /// The matrix over F_q whose row i holds the value at z^i, in the powers of the generator z of a finite K.
    pub fn ore_matrix(&self) -> Result<Value> {
        let (f, constants) = self.over_finite_field()?;
        let n = f.field().degree();
        ff_core::limits::check("the degree of K in a matrix", n, MAX_MATRIX_ROWS)?;
        Ok(matrix_value(constants, &f.matrix()?, |c| constants.scalar(c)))
    }

    /// The matrix over K of τ on the quotient by the left multiples of an Ore polynomial, in rows.
    pub fn ore_companion_matrix(&self) -> Result<Value> {
        fn of<K: FrobeniusField>(
            ring: &Ring,
            f: &OrePoly<K>,
            wrap: impl Fn(OrePoly<K>) -> Data,
        ) -> Result<Value> {
            let entry = |c| ring.wrap(wrap(OrePoly::constant(f.field(), c))).coefficient(0);
            Ok(matrix_value(ring.base(), &f.companion_matrix()?, entry))
        }
        ff_core::limits::check(
            "the rank of a quotient",
            self.len().saturating_sub(1),
            MAX_MATRIX_ROWS,
        )?;
        let f = &self.data;
        as_ore!((f), wrap => of(&self.ring, f, wrap), mismatch("expected an Ore polynomial"))
    }
}

fn matrix_value<R: ff_core::Ring>(
    ring: &Ring,
    matrix: &Matrix<R>,
    entry: impl Fn(R::Elem) -> Element,
) -> Value {
    let row = |i| matrix.row(i).iter().map(&entry).collect();
    Value::Matrix(ring.clone(), (0..matrix.rows()).map(row).collect())
}
