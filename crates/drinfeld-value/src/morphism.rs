//! Morphisms of modules.

use drinfeld::{DrinfeldModule, FrobeniusField, OrePoly};
use drinfeld_curves::CurveMorphism;
use ff_core::{Matrix, RationalField, Vector};
use num_bigint::{BigInt, Sign};

use crate::error::{mismatch, undefined, unsupported};
use crate::{Bare, Element, Error, Form, Ideal, Module, Result, Ring};

/// A morphism of [`Module`]s.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Morphism {
    domain: Module,
    codomain: Module,
    ore: Element,
}

/// A [`Morphism`] as the other crates take it.
#[derive(Clone, Debug)]
pub enum MorphismForm {
    /// Over F_q\[T\], with a finite K.
    Finite(drinfeld::Morphism),
    /// Over F_q\[T\], with K = F_q(z).
    Rational(drinfeld::Morphism<RationalField>),
    /// Over a curve.
    Curve(CurveMorphism),
}

impl Module {
    /// The isogeny that an Ore polynomial defines, by Vélu's formula. It is an error if it defines none.
    pub fn isogeny(&self, ore: &Element) -> Result<Morphism> {
        let ore = self.ore_ring().coerce(&ore.clone().into())?;
        let finite = || ore.bare::<OrePoly>().expect("K is finite").clone();
        let codomain = match self.form() {
            Form::Finite(phi) => Form::Finite(phi.isogeny(finite())?.codomain().clone()),
            Form::Curve(phi) => Form::Curve(phi.isogeny(finite())?.codomain().clone()),
            Form::Rational(phi) => Form::Rational(
                phi.isogeny(ore.bare::<OrePoly<_>>().expect("K is F_q(z)").clone())?
                    .codomain()
                    .clone(),
            ),
        };
        Ok(Morphism::unchecked(self, &self.sibling(codomain), ore))
    }

    /// The morphism to `codomain` that an Ore polynomial is. It is an error if it is none.
    pub fn morphism(&self, codomain: &Self, ore: &Element) -> Result<Morphism> {
        let ore = self.ore_ring().convert_element(ore)?;
        for (f, g) in self.images().iter().zip(codomain.images()) {
            if !self.is_like(codomain) || ore.mul(f)? != g.mul(&ore)? {
                let error = if self == codomain {
                    drinfeld::Error::NotEndomorphism
                } else {
                    drinfeld::Error::NotMorphism
                };
                return Err(error.into());
            }
        }
        Ok(Morphism::unchecked(self, codomain, ore))
    }

    /// The endomorphism φ_a.
    pub fn scalar_endomorphism(&self, a: &Element) -> Result<Morphism> {
        Ok(Morphism::unchecked(self, self, self.image(a)?))
    }

    /// A morphism from this module that another crate has computed.
    pub fn morphism_of<K: FrobeniusField>(&self, u: &drinfeld::Morphism<K>) -> Morphism
    where
        DrinfeldModule<K>: Into<Form>,
        OrePoly<K>: Bare,
    {
        let codomain = if u.is_endomorphism() {
            self.clone()
        } else {
            self.sibling(u.codomain().clone().into())
        };
        Morphism::unchecked(self, &codomain, self.ore_ring().element(u.ore().clone()))
    }

    /// The reduced echelon basis over F_q of the morphisms to `codomain` up to a degree, where the
    /// coordinates are those at z^j·τ^i in the order of i and then of j.
    pub fn hom_echelon_basis(&self, codomain: &Self, degree: usize) -> Result<Vec<Morphism>> {
        let (Form::Finite(phi), Form::Finite(psi)) = (self.form(), codomain.form()) else {
            return unsupported("Hom spaces are computed over F_q[T] and finite fields only");
        };
        let (field, ring) = (phi.field(), phi.field().quotient());
        let rows = Vec::from_iter(
            phi.hom_basis_up_to(psi, degree)?.iter().map(|u| ring.flatten(u.ore().coefficients())),
        );
        let basis =
            Matrix::from_rows(ring.base(), &rows, rows.iter().map(Vector::len).max().unwrap_or(0))
                .echelon()
                .basis();
        let ore =
            |i| self.ore_ring().element(OrePoly::new(field, ring.split(&basis.row(i).to_vector())));
        Ok((0..basis.rows()).map(|i| Morphism::unchecked(self, codomain, ore(i))).collect())
    }
}

impl Morphism {
    /// The morphism that an element of the domain's K{τ} is known to be.
    pub fn unchecked(domain: &Module, codomain: &Module, ore: Element) -> Self {
        assert!(
            ore.ring() == domain.ore_ring() && domain.is_like(codomain),
            "{}",
            ff_core::Error::DifferentFields
        );
        Self { domain: domain.clone(), codomain: codomain.clone(), ore }
    }

    /// The same, but it is an error if the rings do not agree.
    pub fn trusted(domain: &Module, codomain: &Module, ore: &Element) -> Result<Self> {
        match domain.is_like(codomain) {
            true => Ok(Self::unchecked(domain, codomain, domain.ore_ring().convert_element(ore)?)),
            false => undefined("Drinfeld modules must be in the same category"),
        }
    }

    /// The module where it starts.
    pub fn domain(&self) -> &Module {
        &self.domain
    }

    /// The module where it ends.
    pub fn codomain(&self) -> &Module {
        &self.codomain
    }

    /// The Ore polynomial.
    pub fn ore(&self) -> &Element {
        &self.ore
    }

    /// Whether it ends where it starts.
    pub fn is_endomorphism(&self) -> bool {
        self.domain == self.codomain
    }

    /// The morphism as the other crates take it.
    pub fn form(&self) -> MorphismForm {
        let finite = || self.ore.bare::<OrePoly>().expect("K is finite").clone();
        match (self.domain.form(), self.codomain.form()) {
            (Form::Finite(phi), Form::Finite(psi)) => {
                MorphismForm::Finite(drinfeld::Morphism::unchecked(phi, psi, finite()))
            }
            (Form::Curve(phi), Form::Curve(psi)) => {
                MorphismForm::Curve(CurveMorphism::unchecked(phi, psi, finite()))
            }
            (Form::Rational(phi), Form::Rational(psi)) => {
                let ore = self.ore.bare::<OrePoly<_>>().expect("K is F_q(z)").clone();
                MorphismForm::Rational(drinfeld::Morphism::unchecked(phi, psi, ore))
            }
            (Form::Finite(_) | Form::Rational(_) | Form::Curve(_), _) => {
                unreachable!("the rings fix the form")
            }
        }
    }

    fn with(&self, ore: Element) -> Self {
        Self { domain: self.domain.clone(), codomain: self.codomain.clone(), ore }
    }

    /// The sum. It is an error unless both have the same domain and the same codomain.
    pub fn add(&self, other: &Self) -> Result<Self> {
        if (&self.domain, &self.codomain) != (&other.domain, &other.codomain) {
            return mismatch("the morphisms must have the same domain and the same codomain");
        }
        Ok(self.with(self.ore.add(&other.ore)?))
    }

    /// The opposite.
    pub fn neg(&self) -> Self {
        self.with(self.ore.neg())
    }

    /// This morphism after `first`.
    pub fn compose(&self, first: &Self) -> Result<Self> {
        if first.codomain != self.domain {
            return mismatch("the morphism on the left must start where the one on the right ends");
        }
        Ok(Self::unchecked(&first.domain, &self.codomain, self.ore.mul(&first.ore)?))
    }

    /// A power of an endomorphism, or the inverse of an isomorphism.
    pub fn pow(&self, exponent: &BigInt) -> Result<Self> {
        if *exponent.magnitude() != 1u8.into() && !self.is_endomorphism() {
            return mismatch("self must be an endomorphism");
        }
        match exponent.sign() {
            Sign::Minus if self.ore.len() != 1 => Err(Error::DivisionByZero),
            Sign::Minus => {
                Ok(Self::unchecked(&self.codomain, &self.domain, self.ore.pow(exponent)?))
            }
            _ => Ok(self.with(self.ore.pow(exponent)?)),
        }
    }

    /// The value of a polynomial over A at this endomorphism.
    pub fn substitute_in(&self, poly: &Element) -> Result<Self> {
        if !self.is_endomorphism() || !self.domain.ring().contains(poly.ring().base()) {
            return mismatch(
                "a polynomial over the function ring has a value at an endomorphism alone",
            );
        }
        let coefficients =
            poly.coefficients().map(|c| self.domain.image(&c)).collect::<Result<Vec<_>>>()?;
        Ok(self.with(Element::sum_of_powers(&coefficients, &self.ore)?))
    }

    /// The norm, an ideal of A.
    pub fn norm(&self) -> Result<Ideal> {
        let ring = self.domain.ring();
        Ok(match self.form() {
            _ if self.ore.is_zero() => return Ideal::new(ring, &[]),
            MorphismForm::Finite(u) => Ideal::Principal(ring.element(u.norm()?)),
            MorphismForm::Rational(u) => Ideal::Principal(ring.element(u.norm()?)),
            MorphismForm::Curve(u) => Ideal::Curve(ring.clone(), Box::new(u.norm()?)),
        })
    }

    /// The isogeny back whose product with this one is the norm.
    pub fn dual(&self) -> Result<Self> {
        let ore = self.domain.ore_ring();
        let dual = match self.form() {
            _ if self.ore.is_zero() => {
                return undefined("the dual isogeny of the zero morphism is not defined");
            }
            MorphismForm::Finite(u) => ore.element(u.dual()?.ore().clone()),
            MorphismForm::Rational(u) => ore.element(u.dual()?.ore().clone()),
            MorphismForm::Curve(_) => {
                return unsupported(format!("there is no dual over {}", self.domain.ring()));
            }
        };
        Ok(Self::unchecked(&self.codomain, &self.domain, dual))
    }

    /// The characteristic polynomial of an endomorphism, in X.
    pub fn charpoly(&self) -> Result<Element> {
        let ring = self.domain.ring();
        match self.form() {
            _ if !self.is_endomorphism() => {
                undefined("characteristic polynomial is only defined for endomorphisms")
            }
            MorphismForm::Finite(u) => Ok(ring.polynomials("X")?.element(u.charpoly()?)),
            MorphismForm::Rational(u) => Ok(ring.polynomials("X")?.element(u.charpoly()?)),
            MorphismForm::Curve(u) => ring.curve_charpoly(u.charpoly()?),
        }
    }
}

impl Ring {
    /// A polynomial in X over this curve that another crate has computed.
    pub fn curve_charpoly(&self, chi: drinfeld_curves::CharPoly) -> Result<Element> {
        let curve = chi.ring().clone();
        let functions = chi
            .into_coefficients()
            .into_iter()
            .map(|c| self.on_curve(ff_core::Element::new(&curve, c)));
        Ok(self.polynomials("X")?.polynomial(functions))
    }
}
