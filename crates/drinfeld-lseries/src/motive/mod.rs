//! Anderson motives, and those of Drinfeld modules.

mod constructions;
mod models;
mod reduction;
mod text;

use drinfeld::{DrinfeldModule, FrobeniusField};
use ff_core::{FiniteField, Matrix, Poly, PolyRing, RationalField, Ring, interrupt, limits};

use crate::{Error, IntegralModule, Result};

/// A free module over K\[T\] with a basis, and a map τ that raises the elements of K to the power q and fixes T.
/// K has an element θ, and is F_q(θ) by default. Row i of the matrix of τ is the image of basis vector i. The matrix
/// is (T − θ)^e·B, where B has entries in K\[T\] and its determinant is a power of T − θ times an element of K.
///
/// ```
/// use drinfeld_lseries::{AndersonMotive, FiniteField, IntegralModule, Place};
///
/// // The Carlitz module has the motive T − θ, so its square gives the zeta value at 2.
/// let base = FiniteField::new(3)?;
/// let dual = IntegralModule::carlitz(&base)?.motive().dual()?;
/// let square = dual.tensor(&dual)?;
/// assert_eq!(square, AndersonMotive::parse(&base, &[["1"]])?.twist(-2)?);
/// let zeta = square.l_series(&Place::Infinity, 9)?;
/// assert_eq!(zeta.coefficients()[1].to_string(), "T^-6 + 2*T^-8 + O(T^-9)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AndersonMotive<K: FrobeniusField = RationalField> {
    matrix: Matrix<PolyRing<K>>,
    exponent: i64,
    /// T − θ.
    diagonal: Poly<K>,
}

impl AndersonMotive {
    /// The motive over F_q(θ) with this matrix of τ. [`twist`](Self::twist) gives it a pole at T = θ. It is an
    /// error if the matrix is empty or not square, or its determinant has another form.
    pub fn new(matrix: Matrix<PolyRing<RationalField>>) -> Result<Self> {
        let theta = matrix.ring().base().generator();
        Self::with_theta(matrix, theta)
    }
}

impl<K: FrobeniusField> AndersonMotive<K> {
    /// As [`new`](AndersonMotive::new), over any K and for any θ.
    pub fn with_theta(matrix: Matrix<PolyRing<K>>, theta: K::Elem) -> Result<Self> {
        limits::check("the rank", matrix.size()?, limits::MAX_RANK)?;
        let diagonal = matrix.ring().generator() - matrix.ring().constant(theta);
        // A reduced matrix has the degree of its determinant as the sum of those of its rows.
        let form = polymatrix::popov_form(&matrix);
        if form.rows() < matrix.rows().max(1) {
            return Err(Error::NotMotive);
        }
        let degree = |i| form.row(i).iter().filter_map(|entry| entry.degree()).max().unwrap_or(0);
        let height: usize = (0..form.rows()).map(degree).sum();
        let motive = Self::reduced(diagonal, matrix, Some(0))?;
        let is_power = motive.hodge_pink_weights()?.iter().sum::<i64>() == height as i64;
        is_power.then_some(motive).ok_or(Error::NotMotive)
    }

    /// The motive K{τ} of a module, with the basis 1, τ, …, τ^(r−1). Its θ is γ(T).
    pub fn of_module(phi: &DrinfeldModule<K>) -> Self {
        Self::of_coefficients(phi.field(), phi.coefficients())
    }

    fn of_coefficients(field: &K, g: &[K::Elem]) -> Self {
        let (ring, rank) = (PolyRing::new(field, "T"), g.len() - 1);
        let diagonal = ring.generator() - ring.constant(g[0].clone());
        let scale = field.inverse(&g[rank]).expect("the leading coefficient is not zero");
        let matrix = Matrix::from_fn(&ring, rank, rank, |i, j| match (i + 1 == rank, j) {
            (true, 0) => diagonal.scaled(&scale),
            (true, _) => -ring.constant(g[j].clone()).scaled(&scale),
            (false, _) => ring.integer((j == i + 1).into()),
        });
        Self::reduced(diagonal, matrix, Some(0)).expect("the exponent is 0 or 1")
    }

    /// The [`dual`](Self::dual) of [that motive](Self::of_module), whose entries need no division.
    pub fn dual_of_module(phi: &DrinfeldModule<K>) -> Self {
        Self::dual_of_coefficients(phi.field(), phi.coefficients())
    }

    fn dual_of_coefficients(field: &K, g: &[K::Elem]) -> Self {
        let (ring, rank) = (PolyRing::new(field, "T"), g.len() - 1);
        let diagonal = ring.generator() - ring.constant(g[0].clone());
        let matrix = Matrix::from_fn(&ring, rank, rank, |i, j| match j {
            0 => ring.constant(g[i + 1].clone()),
            _ if j == i + 1 => diagonal.clone(),
            _ => ring.zero(),
        });
        Self { matrix, exponent: -1, diagonal }
    }

    /// Moves the powers of T − θ that divide B into e, which is `None` if it has overflowed.
    fn reduced(
        diagonal: Poly<K>,
        matrix: Matrix<PolyRing<K>>,
        exponent: Option<i64>,
    ) -> Result<Self> {
        let overflow = || ff_core::Error::limit("the size of a twist", i64::MAX as usize);
        let mut motive = Self { matrix, exponent: exponent.ok_or_else(overflow)?, diagonal };
        while motive.matrix_at(&motive.matrix, &motive.theta()).is_zero() {
            interrupt::check();
            motive.matrix =
                motive.matrix.map(motive.matrix.ring(), |entry| entry / &motive.diagonal);
            motive.exponent = motive.exponent.checked_add(1).ok_or_else(overflow)?;
        }
        Ok(motive)
    }

    /// Another motive with this θ.
    fn sibling(&self, matrix: Matrix<PolyRing<K>>, exponent: Option<i64>) -> Result<Self> {
        Self::reduced(self.diagonal.clone(), matrix, exponent)
    }

    fn matrix_at(&self, matrix: &Matrix<PolyRing<K>>, point: &K::Elem) -> Matrix<K> {
        matrix.map(self.field(), |entry| entry.evaluate(point))
    }

    /// The field F_q.
    pub fn base(&self) -> &FiniteField {
        self.field().base()
    }

    /// The field K.
    pub fn field(&self) -> &K {
        self.matrix.ring().base()
    }

    /// The element θ.
    pub fn theta(&self) -> K::Elem {
        self.field().neg(&self.diagonal.coefficient(0))
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.matrix.rows()
    }

    /// The matrix B, which T − θ does not divide.
    pub fn matrix(&self) -> &Matrix<PolyRing<K>> {
        &self.matrix
    }

    /// The exponent e, which is the least Hodge–Pink weight. The motive is effective unless that is negative.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The determinant of B without its power of T − θ.
    fn leading_determinant(&self) -> K::Elem {
        let point = self.field().add(&self.theta(), &self.field().one());
        self.matrix_at(&self.matrix, &point).determinant().expect("the matrix is square")
    }

    /// The exponents of T − θ in the elementary divisors of τ, in increasing order. It is an error if one passes 64 bits.
    pub fn hodge_pink_weights(&self) -> Result<Vec<i64>> {
        let overflow = || ff_core::Error::limit("the size of a weight", i64::MAX as usize).into();
        let (weights, _) = self.unimodular(self.matrix.clone());
        weights
            .into_iter()
            .map(|weight| self.exponent.checked_add(weight).ok_or_else(overflow))
            .collect()
    }

    /// The weights of B, and a matrix that starts with B after row operations that make that block invertible at θ.
    /// Those divide rows by T − θ. The other columns go along, and are multiplied by its power of the last weight.
    fn unimodular(&self, mut matrix: Matrix<PolyRing<K>>) -> (Vec<i64>, Matrix<PolyRing<K>>) {
        let (ring, rank, theta) = (self.matrix.ring(), self.rank(), self.theta());
        let mut weights = Vec::new();
        // The rank at θ counts the weights so far.
        for weight in 0.. {
            interrupt::check();
            let echelon =
                self.matrix_at(&matrix.select(0..rank, 0..rank), &theta).transposed().echelon();
            weights.resize(echelon.rank(), weight);
            if weights.len() == rank {
                break;
            }
            let vanishing = echelon.kernel().map(ring, |c| ring.constant(c)) * &matrix;
            let rows = matrix
                .select(echelon.pivots().iter().copied(), 0..matrix.columns())
                .above(&vanishing);
            matrix = Matrix::from_fn(ring, rank, rows.columns(), |i, j| {
                match (i < weights.len(), j < rank) {
                    (true, false) => rows.at(i, j) * &self.diagonal,
                    (false, true) => rows.at(i, j) / &self.diagonal,
                    _ => rows.at(i, j),
                }
            });
        }
        (weights, matrix)
    }
}

impl IntegralModule {
    /// The motive F_q(θ){τ} with the basis 1, τ, …, τ^(r−1). Its matrix has the denominator g_r(θ).
    pub fn motive(&self) -> AndersonMotive {
        AndersonMotive::of_coefficients(&self.field_of_theta(), self.generic_fibre().coefficients())
    }

    /// The dual of the [`motive`](Self::motive), which has no denominator in θ. Its L-series is that
    /// of the module, and its [`twist`](AndersonMotive::twist) by −s gives the L-series at s.
    pub fn dual_motive(&self) -> AndersonMotive {
        AndersonMotive::dual_of_coefficients(
            &self.field_of_theta(),
            self.generic_fibre().coefficients(),
        )
    }

    fn field_of_theta(&self) -> RationalField {
        RationalField::new(self.base(), "theta")
            .unwrap_or_else(|_| self.generic_fibre().field().clone())
    }
}
