//! The torsion points in F_q(T). They lie in a [space](crate::bounds) of finite dimension over F_q, and are its
//! largest subspace that φ_T keeps.

use charpoly_algos::frobenius_charpoly;
use drinfeld::FrobeniusField;
use ff_core::{
    FiniteField, Fraction, Matrix, Packed, Poly, Random, RationalField, Ring, Vector, interrupt,
    limits,
};
use polymatrix::{FiniteModule, similarity_invariants};

use crate::bounds::{Slopes, Space};
use crate::model::conjugate;
use crate::valuations::weight;
use crate::{GlobalModule, Polynomial, Result};

/// From this dimension on, reductions are asked first whether there is any torsion.
const LARGE_SPACE: usize = 64;

/// The degrees of the primes of those reductions.
const DEGREES: std::ops::Range<usize> = 3..12;

/// A finite submodule of φ(F_q(T)).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalTorsion {
    field: RationalField,
    denominator: Fraction,
    /// The rows are the numerators of a basis over F_q.
    basis: Matrix<FiniteField>,
    /// Row i holds the coordinates of the image of point i of that under φ_T.
    action: Matrix<FiniteField>,
    structure: Vec<Polynomial>,
}

impl GlobalModule {
    /// All torsion points in F_q(T). It is an error if the work is past the limits.
    pub fn torsion(&self) -> Result<RationalTorsion> {
        let (field, base) = (self.field(), self.field().base());
        let space = Slopes::new(self.module())?.space(&1u8.into())?;
        let is_zero =
            space.len == 0 || (space.len >= LARGE_SPACE && self.is_torsion_free_at_primes()?);
        let (mut basis, mut images) = (Matrix::zeros(base, 0, 0), Matrix::zeros(base, 0, 0));
        if !is_zero {
            let [inside, outside] = self.images(&space)?;
            basis = outside.transposed().kernel();
            loop {
                images = &basis * &inside;
                let kept = basis.echelon().reduce(&images).transposed().kernel();
                if kept.rows() == basis.rows() {
                    break;
                }
                basis = kept * basis;
            }
        }
        RationalTorsion::new(field, space.denominator, basis, &images)
    }

    /// Each prime of the torsion is P or divides χ(1), at every good prime P.
    fn is_torsion_free_at_primes(&self) -> Result<bool> {
        let (mut multiple, mut random) = (Poly::zero(self.field().base()), Random::new(0));
        for degree in DEGREES {
            let phi = self.at_random_prime(degree, &mut random, |k| self.reduction_to(k))?;
            let chi = frobenius_charpoly(&phi);
            multiple = multiple.gcd(&(chi.evaluate(&chi.ring().one()) * phi.field().modulus()));
            if multiple.is_one() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// φ_T on the basis of a space: the coordinates in the space, and those that must vanish for it to lie there.
    fn images(&self, space: &Space) -> Result<[Matrix<FiniteField>; 2]> {
        let (field, base, len) = (self.field(), self.field().base(), space.len);
        let model = conjugate(self.module(), &space.denominator)?;
        let (below, above) = (
            field.common_denominator(model.coefficients()),
            field.without_denominators(model.coefficients()),
        );
        // A space of more than one term needs degrees of about q^r in the module.
        let shift =
            |j: usize, i: usize| usize::try_from((weight(base, i) + 1u8) * j).unwrap_or(usize::MAX);
        let terms =
            Vec::from_iter(above.coefficients().iter().enumerate().filter(|(_, g)| !g.is_zero()));
        let width = terms
            .iter()
            .map(|&(i, g)| shift(len - 1, i).saturating_add(g.len()))
            .fold(below.len() + len, usize::max);
        limits::check_array(base, &[len, width])?;
        limits::check_memory(base, &[4, len, width])?;
        let (mut inside, mut outside) = (Vec::new(), Vec::new());
        for j in 0..len {
            interrupt::check();
            let image =
                terms.iter().fold(Poly::zero(base), |sum, &(i, g)| sum + g.shifted_up(shift(j, i)));
            let (quotient, remainder) = image.div_rem(&below)?;
            inside.push(quotient.truncated(len).into_coefficients());
            outside.push(
                (quotient.shifted_down(len).shifted_up(below.len()) + remainder)
                    .into_coefficients(),
            );
        }
        Ok([Matrix::from_rows(base, &inside, len), Matrix::from_rows(base, &outside, width)])
    }
}

impl RationalTorsion {
    fn new(
        field: &RationalField,
        denominator: Fraction,
        basis: Matrix<FiniteField>,
        images: &Matrix<FiniteField>,
    ) -> Result<Self> {
        let action = basis
            .transposed()
            .solve(&images.transposed())?
            .expect("φ_T keeps the space")
            .transposed();
        let structure =
            if action.rows() == 0 { Vec::new() } else { similarity_invariants(&action)? };
        let structure = structure.into_iter().map(|factor| factor.with_variable("T")).collect();
        Ok(Self { field: field.clone(), denominator, basis, action, structure })
    }

    /// The invariant factors without ones, each dividing the next. There are none if the module is zero.
    pub fn structure(&self) -> &[Poly<FiniteField>] {
        &self.structure
    }

    /// Their product.
    pub fn order(&self) -> Poly<FiniteField> {
        factor::product(self.field.base(), self.structure.clone()).with_variable("T")
    }

    /// The points that φ_a kills. It is an error if a is zero or over another field.
    pub fn killed_by(&self, a: &Poly<FiniteField>) -> Result<Self> {
        let (base, size) = (self.field.base(), self.action.rows());
        if a.is_zero() {
            return Err(drinfeld_isogeny::Error::ZeroTorsion.into());
        }
        let (a, identity) = (a.rem(&self.order())?, Matrix::identity(base, size));
        let horner = |sum: Matrix<_>, c| sum * &self.action + identity.scaled(&c);
        let kernel = a
            .coefficients()
            .whole()
            .iter()
            .rfold(Matrix::zeros(base, size, size), horner)
            .transposed()
            .kernel();
        let images = &kernel * &self.action * &self.basis;
        Self::new(&self.field, self.denominator.clone(), kernel * &self.basis, &images)
    }

    fn on_coordinates<T>(&self, job: impl FnOnce(&FiniteModule<'_>) -> T) -> Result<T> {
        let action = |x: &Packed| times(x, &self.action);
        Ok(job(&FiniteModule::new(self.field.base(), self.action.rows(), &action)?))
    }

    /// Points with monic numerators whose submodules sum directly to the whole, with the orders of the
    /// [`structure`](Self::structure). They are the same on each call.
    pub fn generators(&self) -> Result<Vec<Fraction>> {
        let (field, scale) =
            (&self.field, self.field.inverse(&self.denominator).expect("it is monic"));
        let point = |x: &Packed| {
            field.mul(
                &field.polynomial(Poly::new(field.base(), times(x, &self.basis)).monic()),
                &scale,
            )
        };
        self.on_coordinates(|module| module.generators(&self.structure).iter().map(point).collect())
    }

    /// The monic a of least degree with φ_a(`point`) = 0, or 0 for a point that is not among these.
    pub fn order_of(&self, point: &Fraction) -> Result<Poly<FiniteField>> {
        let (field, base, len) = (&self.field, self.field.base(), self.basis.columns());
        let multiple = field.mul(point, &self.denominator);
        let numerator = field.numerator(&multiple);
        if !field.denominator(&multiple).is_one() || numerator.len() > len {
            return Ok(Poly::zero(base));
        }
        match self.basis.transposed().solve(&Matrix::new(base, len, 1, numerator.padded(len))?)? {
            Some(coordinates) => self.on_coordinates(|module| module.order(coordinates.entries())),
            None => Ok(Poly::zero(base)),
        }
    }
}

fn times(row: &Packed, matrix: &Matrix<FiniteField>) -> Packed {
    (Matrix::from_rows(matrix.ring(), std::slice::from_ref(row), matrix.rows()) * matrix)
        .into_entries()
}
