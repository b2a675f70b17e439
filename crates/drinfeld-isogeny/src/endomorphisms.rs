//! The endomorphism ring, where it is commutative (Garai and Papikian 2020).
//!
//! It is then the saturation of A\[π\] in K{τ}: f(π)/b is an endomorphism exactly if f(M) ≡ 0 modulo b,
//! for the matrix M of π on the motive. Both partial derivatives of χ lie in the conductor of A\[π\], so b
//! divides their norms. M is needed only modulo that small polynomial, and mostly not at all.

use charpoly_algos::frobenius_charpoly;
use drinfeld::{CharPoly, DrinfeldModule, ExtensionField, FrobeniusField, charpoly_from};
use ff_core::{FiniteField, Matrix, Poly, Ring, Vector};
use polymatrix::{PolyMatrix, hermite_form};

use crate::conductor::{maximal_order, square_root_part};
use crate::minimal::radical;
use crate::{Error, Polynomial, Result};

/// A commutative End(φ), as an order that contains A\[π\].
///
/// ```
/// use drinfeld_isogeny::{DrinfeldModule, EndomorphismRing, ExtensionField, PrimeField};
///
/// // τ is an endomorphism, and π is its cube.
/// let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
/// let ring = EndomorphismRing::new(&DrinfeldModule::parse(&k, "tau + tau^2")?)?;
/// assert_eq!(ring.index()[0].to_string(), "T + 1");
/// assert!(ring.conductor()?.is_one());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EndomorphismRing {
    order: FrobeniusOrder,
    /// The coordinates of the powers of π, from the highest, generate the lattice of these rows.
    form: PolyMatrix<FiniteField>,
}

/// A\[π\], which all modules of an isogeny class share.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FrobeniusOrder {
    chi: CharPoly,
    discriminant: Polynomial,
    /// It takes the maximal order into this one.
    denominator: Polynomial,
}

impl FrobeniusOrder {
    pub(crate) fn new(chi: CharPoly) -> Result<Self> {
        if radical(chi.clone()).len() < chi.len() {
            return Err(Error::NotCommutative);
        }
        let discriminant = chi.discriminant().monic();
        let mut denominator = discriminant.gcd(&discriminant.derivative());
        if !denominator.is_one() {
            denominator = denominator.gcd(&chi.resultant(&chi.map(chi.ring(), |c| c.derivative())));
        }
        if !denominator.is_one() && !discriminant.is_zero() {
            denominator = denominator.gcd(&square_root_part(&discriminant)?);
        }
        Ok(Self { chi, discriminant, denominator })
    }

    /// The ring of a module of the class.
    pub(crate) fn saturation(&self, phi: &DrinfeldModule) -> Result<EndomorphismRing> {
        let (field, polys, r) = (phi.field(), self.chi.ring(), phi.rank());
        if self.denominator.is_one() {
            return Ok(EndomorphismRing { order: self.clone(), form: Matrix::identity(polys, r) });
        }
        let frobenius = phi.frobenius_matrix_modulo(&self.denominator)?;
        let (modulus, len) = (field.embed_poly(&self.denominator), self.denominator.len());
        let mut power = Matrix::identity(frobenius.ring(), r).select(0..r, [0]);
        let mut coordinates = Vec::new();
        for _ in 0..r {
            let over_base = |entry: &Poly<ExtensionField>| {
                let digits = Matrix::from_rows(field.base(), &entry.padded(len), field.degree());
                let digits = digits.transposed();
                (0..field.degree()).map(move |k| polys.poly(digits.row(k).to_vector()))
            };
            coordinates.insert(0, power.entries().iter().flat_map(over_base).collect());
            power = (&frobenius * power)
                .map(frobenius.ring(), |f| f.rem(&modulus).expect("it is monic"));
        }
        let coordinates = Matrix::from_rows(polys, &coordinates, r * field.degree()).transposed();
        let form = hermite_form(&coordinates, &self.denominator)?;
        Ok(EndomorphismRing { order: self.clone(), form })
    }
}

impl EndomorphismRing {
    /// The ring of φ. It is an error if that is not commutative, or the work is past the limits.
    pub fn new(phi: &DrinfeldModule) -> Result<Self> {
        FrobeniusOrder::new(frobenius_charpoly(phi))?.saturation(phi)
    }

    /// The [`index`](Self::index), for a caller that has χ. That mostly decides it, with no module built.
    #[doc(hidden)]
    pub fn index_with<'a>(
        chi: CharPoly,
        module: impl FnOnce() -> &'a DrinfeldModule,
    ) -> Result<Vec<Poly<FiniteField>>> {
        let ones = vec![chi.ring().one(); chi.len() - 2];
        match (!ones.is_empty()).then(|| FrobeniusOrder::new(chi)).transpose()? {
            Some(order) if !order.denominator.is_one() => Ok(order.saturation(module())?.index()),
            _ => Ok(ones),
        }
    }

    /// The characteristic polynomial χ of π.
    pub fn charpoly(&self) -> &CharPoly {
        &self.order.chi
    }

    /// The r − 1 monic invariant factors of End(φ)/A\[π\], ones included, each dividing the next.
    pub fn index(&self) -> Vec<Poly<FiniteField>> {
        (0..self.form.rows() - 1).rev().map(|i| self.form.at(i, i).with_variable("T")).collect()
    }

    fn index_product(&self) -> Polynomial {
        self.index().into_iter().fold(self.form.ring().one(), |product, factor| product * factor)
    }

    /// The monic discriminant, which is zero if χ is inseparable.
    pub fn discriminant(&self) -> Poly<FiniteField> {
        (&self.order.discriminant / self.index_product().pow(2)).with_variable("T")
    }

    /// A basis over A, as pairs (f, b) for f(π)/b. Number i has a monic f of degree i, which is reduced by
    /// the earlier ones, and the denominators after the first are the [`index`](Self::index).
    pub fn basis(&self) -> Vec<(CharPoly, Poly<FiniteField>)> {
        let (polys, r) = (self.form.ring(), self.form.rows());
        let mut basis: Vec<(CharPoly, Polynomial)> = Vec::new();
        for column in (0..r).rev() {
            // A column of the inverse of the form, times its denominator.
            let mut f = polys.zeros(r);
            f[column] = polys.one();
            for i in column + 1..r {
                f[i] = -(polys.dot(self.form.row(i), f.slice(0..i)) / self.form.at(i, i));
            }
            let mut f = charpoly_from(polys.base(), f.into_iter().rev());
            let denominator = self.form.at(column, column).with_variable("T");
            for (i, (lower, below)) in basis.iter().enumerate().rev() {
                let step = &denominator / below;
                f -= lower.scaled(&(f.coefficient(i) / &step * step));
            }
            basis.push((charpoly_from(polys.base(), f.into_coefficients()), denominator));
        }
        basis
    }

    /// The monic f for which the ring is A + f·O, where O is the maximal order. It is an error unless the
    /// rank is 2.
    pub fn conductor(&self) -> Result<Poly<FiniteField>> {
        match self.form.rows() {
            2 => Ok((maximal_order(self.charpoly())?.conductor / self.index_product())
                .with_variable("T")),
            rank => Err(drinfeld::Error::rank(rank, "a conductor in F_q[T] needs rank 2").into()),
        }
    }
}
