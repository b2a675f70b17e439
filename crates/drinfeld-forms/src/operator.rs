//! A Hecke operator on the cusp forms of a level: its matrices and its eigenforms.

use std::ops::RangeInclusive;

use ff_core::{BigUint, FiniteField, Matrix, Poly, PolyRing, Ring, limits};
use ff_runtime::parallel;

use crate::expansion::Space;
use crate::representation::Representation;
use crate::symbols::{Pairs, Symbols, heilbronn};
use crate::{
    Error, Form, Level, Monomial, PolyMatrix, Polynomial, Result, checked_prime, period,
    polynomials, saturated,
};

/// The most operations in F_q, roughly, that a matrix may take.
const MAX_WORK: usize = 1 << 40;

/// An eigenvalue, and a form that has it.
pub type Eigenform = (Poly<FiniteField>, Form);

/// The operator T_P on the cusp forms of a level in every weight, which is U_P if P divides the level.
///
/// It is normalised as by de Vries, so it is 1/P times the operator of Gekeler (1988).
#[derive(Clone, Debug)]
pub struct HeckeOperator {
    pub(crate) prime: Polynomial,
    pub(crate) level: Level,
}

impl Level {
    /// At level 1, the cusp forms of each type.
    fn spaces(&self, weight: usize) -> Result<Vec<Space>> {
        self.dimension(weight)?;
        if !self.primes.is_empty() {
            return Err(Error::NotLevelOne);
        }
        let ring = Form::zero(self.base(), 2)?;
        let space = |form_type| Ok(Space::new(&ring, &weight.into(), &form_type)?.cuspidal());
        self.types(weight).into_iter().map(space).collect()
    }

    /// At level 1, the monomials g^a·h^b that are cusp forms, by type and then by increasing b. It is an error at any other.
    pub fn basis(&self, weight: usize) -> Result<Vec<Form>> {
        let ring = Form::zero(self.base(), 2)?;
        let form = |monomial: &Monomial| ring.with_terms([(monomial.clone(), ring.field().one())]);
        self.spaces(weight)?.iter().flat_map(Space::monomials).map(form).collect()
    }
}

impl HeckeOperator {
    /// It is an error if the polynomial is not prime.
    pub fn new(prime: &Poly<FiniteField>, level: &Level) -> Result<Self> {
        Ok(Self { prime: checked_prime(prime, level.base())?, level: level.clone() })
    }

    /// Whether P divides the level.
    pub fn divides_level(&self) -> bool {
        self.level.primes.iter().any(|(prime, _)| *prime == self.prime)
    }

    /// The exponent of the determinant, from 0 to q − 2, in a type and on a composition factor with this one.
    pub(crate) fn twist(&self, form_type: &BigUint, power: usize) -> usize {
        let period = period(self.level.base());
        (1 + power % period + period - saturated(form_type)) % period
    }

    /// An error if the matrix on a space of this dimension is past the limits. Otherwise its work.
    pub(crate) fn check_matrix(&self, module: &Representation, dimension: usize) -> Result<usize> {
        let (base, len) = (self.level.base(), module.degree * (self.prime.len() - 1) + 1);
        limits::check("the degree of the matrix", len, limits::MAX_DEGREE)?;
        limits::check_array(base, &[dimension, dimension, len / 2 + 16])?;
        let symmetry = if self.level.primes.is_empty() { period(base).pow(2) } else { 1 };
        let factors =
            [dimension, heilbronn::count(&self.prime)?, module.exponents.len(), len + 1000];
        let work = factors.into_iter().fold(1u128, |work, n| work.saturating_mul(n as u128))
            / symmetry as u128;
        Ok(limits::check("the number of operations that the matrix takes", work, MAX_WORK)?)
    }

    /// The matrix in a weight, whose row i is the image of vector i. At level 1 those are the [`basis`](Level::basis), and at any other
    /// they are Manin symbols. It is an error if the weight is below 2, or the work is past the limits.
    pub fn matrix(&self, weight: usize) -> Result<Matrix<PolyRing<FiniteField>>> {
        let (base, size) = (self.level.base(), saturated(&self.level.dimension(weight)?));
        let blocks = match size {
            0 => Vec::new(),
            _ if self.level.primes.is_empty() => self
                .level
                .spaces(weight)?
                .iter()
                .map(|space| space.hecke_matrix(&self.prime))
                .collect::<Result<_>>()?,
            _ => self.on_symbols(weight, size)?,
        };
        let (mut matrix, mut start) = (Matrix::zeros(&polynomials(base), size, size), 0);
        for block in blocks {
            matrix.write(start, start, &block);
            start += block.rows();
        }
        Ok(matrix)
    }

    /// The matrix on the Manin symbols of each type.
    pub(crate) fn on_symbols(&self, weight: usize, size: usize) -> Result<Vec<PolyMatrix>> {
        limits::check("the weight", weight, limits::MAX_DEGREE)?;
        let module = |twist| Representation::new(self.level.base(), weight - 2, twist, false);
        self.check_matrix(&module(0), size)?;
        let (pairs, matrices) = (Pairs::new(&self.level, true)?, heilbronn::matrices(&self.prime));
        let block = |form_type| {
            Ok(Symbols::new(&pairs, &module(self.twist(&form_type, 0)))?.matrix(&matrices))
        };
        self.level.types(weight).into_iter().map(block).collect()
    }

    /// At level 1 and in each weight, each eigenvalue in A with each form of the echelon basis of its eigenspace. The expansion of
    /// such a form starts with 1. It is an error at any other level, or if the work is past the limits.
    pub fn eigenforms(&self, weights: RangeInclusive<usize>) -> Result<Vec<Vec<Eigenform>>> {
        for space in self.level.spaces(*weights.end())? {
            space.check_matrix(&self.prime)?;
        }
        let factors = self.spectra(weights.clone())?.factors()?;
        let found = parallel::map(factors.len(), 1e6, |i| {
            let linear = factors[i].iter().filter(|(f, _)| f.len() == 2);
            self.eigenspaces(
                weights.start() + i,
                &Vec::from_iter(linear.map(|(f, _)| -f.coefficient(0))),
            )
        });
        found.into_iter().collect()
    }

    fn eigenspaces(&self, weight: usize, eigenvalues: &[Polynomial]) -> Result<Vec<Eigenform>> {
        let ring = Form::zero(self.level.base(), 2)?;
        let (field, mut found) = (ring.field(), Vec::new());
        for space in self.level.spaces(weight)?.iter().filter(|_| !eigenvalues.is_empty()) {
            let matrix = space.hecke_matrix(&self.prime)?;
            for eigenvalue in eigenvalues {
                let shifted =
                    &matrix - Matrix::identity(matrix.ring(), matrix.rows()).scaled(eigenvalue);
                let kernel = polymatrix::kernel_basis(&shifted)?
                    .map(field, |c| field.polynomial(c))
                    .echelon()
                    .basis();
                for i in 0..kernel.rows() {
                    let terms = space.monomials().iter().cloned().zip(kernel.row(i).iter());
                    found.push((eigenvalue.clone(), ring.with_terms(terms)?));
                }
            }
        }
        Ok(found)
    }
}
