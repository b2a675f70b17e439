//! An Ore polynomial as the F_q-linear map x ↦ Σ c_i·x^(q^i) of K.

use ff_core::{FiniteField, Matrix, Packed, Ring, Vector, limits};
use modcomp::FrobeniusField;

use crate::product::caruso_le_borgne;
use crate::{Evaluator, OrePoly, Result};

/// Up to this many bits in an element, the matrix of a term c·τ^j is a product of two matrices. Above
/// it, n products in K are cheaper.
const TWIST_MATRIX_BITS: usize = 3000;

/// The number of terms from which the matrix of a polynomial comes from its values on the normal
/// basis. Values at several points come from the matrix once they take this many times n products.
const NORMAL_BASIS_LEN: usize = 16;

impl<K: FrobeniusField> OrePoly<K> {
    /// The value at a point. It is an error if that is past the limits, as it can be over F_q(z).
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let (a, b) = (OrePoly::parse(&k, "tau^4 + z")?, OrePoly::parse(&k, "z*tau^2 + tau")?);
    /// let z = k.generator();
    /// assert_eq!((&a * &b).evaluate(&z)?, a.evaluate(&b.evaluate(&z)?)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn evaluate(&self, point: &K::Elem) -> Result<K::Elem> {
        Ok(self.evaluate_by_terms(std::slice::from_ref(point))?.swap_remove(0))
    }

    /// The value at each point, by the fastest way that the field has. It has the errors of
    /// [`evaluate`](Self::evaluate).
    pub fn values(&self, points: &[K::Elem]) -> Result<Vec<K::Elem>> {
        match self.field().finite_view() {
            Some(view) => Ok((view.leave)(self.in_view(&view).evaluate_all((view.enter)(points)))),
            None => self.evaluate_by_terms(points),
        }
    }

    /// The value at each point, with one batch of Frobenius images for each term. Over a finite
    /// field [`evaluate_all`](OrePoly::evaluate_all) is faster.
    pub fn evaluate_by_terms(&self, points: &[K::Elem]) -> Result<Vec<K::Elem>> {
        let field = self.field();
        let (mut values, mut conjugates) = (field.zeros(points.len()), points.to_vec());
        for (degree, coefficient) in self.coefficients().iter().enumerate() {
            if degree > 0 {
                conjugates = field.checked_frobenius_all(&conjugates, 1)?;
            }
            field.add_scaled(&mut values, 0, coefficient, conjugates.whole());
        }
        Ok(values)
    }
}

impl OrePoly {
    /// The remainder by τ^n − 1, which is the same map.
    fn folded(&self) -> Self {
        let (field, n) = (self.field(), self.field().degree());
        let mut folded = field.zeros(n.min(self.len()));
        for chunk in self.coefficients().chunks(n) {
            field.add_assign(&mut folded, 0, chunk.to_vec().whole());
        }
        Self::new(field, folded)
    }

    /// The value at each point: through the [`matrix`](Self::matrix) if they are many, and
    /// otherwise by the baby and giant steps of Musleh and Schost (2019, §3.2.6), with O(√d)
    /// Frobenius images for each point in degree d, if they are enough to repay its first step.
    pub fn evaluate_all(&self, points: &[Packed]) -> Vec<Packed> {
        let (field, n, folded) = (self.field(), self.field().degree(), self.folded());
        let many = points.len() >= n.min(NORMAL_BASIS_LEN * n / folded.len().max(1));
        if let Some(Ok(matrix)) = many.then(|| folded.matrix()) {
            let rows = Matrix::from_rows(field.base(), points, n);
            return field.quotient().split((rows * matrix).entries());
        }
        let s = folded.len().isqrt();
        if points.len() <= s || s <= 2 {
            return folded.evaluate_by_terms(points).expect("elements of K do not grow");
        }
        Evaluator::new(&folded).values(points)
    }

    /// The n × n matrix over F_q whose row i is the value at z^i, so that the map is v ↦ v·M on
    /// coordinates. It is an error if the matrix is past the limits.
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let (a, b) = (OrePoly::parse(&k, "tau^4 + z")?, OrePoly::parse(&k, "z*tau^2 + tau")?);
    /// assert_eq!((&a * &b).matrix()?, b.matrix()? * a.matrix()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn matrix(&self) -> Result<Matrix<FiniteField>> {
        let (field, n, folded) = (self.field(), self.field().degree(), self.folded());
        limits::check_array(field, &[n])?;
        if folded.len() >= NORMAL_BASIS_LEN {
            let basis = field.normal_basis()?;
            let values =
                caruso_le_borgne::values(field, basis.elements(), folded.coefficients(), 0);
            return Ok(basis.powers() * values);
        }
        let sum = folded.term_matrices().reduce(|sum, term| sum + term);
        Ok(sum.unwrap_or_else(|| Matrix::zeros(field.base(), n, n)))
    }

    /// The matrix of each term c·τ^j. Its rows are the geometric progression c·τ^j(z)^i, and it is
    /// also the matrix of τ^j times that of the product by c.
    pub(crate) fn term_matrices(&self) -> impl ExactSizeIterator<Item = Matrix<FiniteField>> {
        let (field, n) = (self.field(), self.field().degree());
        let (ring, base, tables) = (field.quotient(), field.base(), field.frobenius_tables());
        let times = move |c| Matrix::new(base, n, n, ring.shifts(c, n)).expect("the length fits");
        let by_rows =
            move |c: &_, j| Matrix::from_rows(base, &ring.progression(c, &tables.image(j), n), n);
        let (mut twists, by_twists) = (Vec::new(), field.element_bits() <= TWIST_MATRIX_BITS);
        self.coefficients().iter().enumerate().map(move |(degree, c)| match degree % n {
            _ if c.is_empty() => Matrix::zeros(base, n, n),
            0 => times(c),
            j if by_twists => {
                while twists.len() < j {
                    let next = twists.last().map(|last| last * &twists[0]);
                    twists.push(next.unwrap_or_else(|| by_rows(&ring.one(), 1)));
                }
                &twists[j - 1] * times(c)
            }
            j => by_rows(c, j),
        })
    }
}
