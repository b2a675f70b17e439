//! Modules of rank 1 and 2 that have a given invariant and a given Frobenius.

use charpoly_algos::frobenius_charpoly;
use drinfeld::{CharPoly, DrinfeldModule, FrobeniusField, OrePoly};
use ff_core::{Divisor, Element, FiniteRing, Packed, Poly, Random, Ring, Scalar};
use modcomp::ExtensionField;

use super::IsogenyClass;
use crate::{Order, Result};

fn roots(f: &Poly<ExtensionField>) -> Result<Vec<Packed>> {
    Ok(factor::extension::roots(f)?.into_iter().map(|(root, _)| root.into_value()).collect())
}

/// An element with a given norm, which is not 0, to the subfield of this degree. The norm of a − z is a polynomial in a, whose roots there are cheap.
fn with_norm(field: &ExtensionField, degree: usize, norm: &Packed) -> Result<Packed> {
    let (x, z, random) = (Poly::generator(field), field.generator(), &mut Random::new(0));
    let conjugates = |a: &Packed| {
        field
            .conjugates(std::slice::from_ref(a), field.degree())
            .into_iter()
            .flatten()
            .step_by(degree)
    };
    let norms = factor::product(
        field,
        conjugates(&z).map(|root| &x - Poly::constant(field, root)).collect(),
    );
    loop {
        let factor = field.random(random);
        let Some(inverse) = field
            .inverse(&conjugates(&factor).fold(field.one(), |product, c| field.mul(&product, &c)))
        else {
            continue;
        };
        let equation = &norms - Poly::constant(field, field.mul(norm, &inverse));
        let power = Divisor::new(&equation, equation.len())?
            .pow(&x, &field.base().order().pow(degree as u32));
        if let Some(a) = roots(&(power - &x).gcd(&equation))?.first() {
            return Ok(field.mul(&factor, &field.sub(a, &z)));
        }
    }
}

/// The c for which the roots of `chi` are c times those of `other`, in rank 2.
pub(super) fn scale_between(other: &CharPoly, chi: &CharPoly) -> Option<Scalar> {
    let (base, [norm, trace]) =
        (chi.ring().base(), [0, 1].map(|i| [&other.coefficients()[i], &chi.coefficients()[i]]));
    let ratio = |[from, to]: [&Poly<_>; 2]| {
        Some(base.mul(&to.leading_coefficient(), &base.inverse(&from.leading_coefficient())?))
    };
    if trace[0].len() != trace[1].len() {
        return None;
    }
    let scale =
        ratio(trace).or_else(|| base.element(ratio(norm)?).sqrt().map(Element::into_value))?;
    (trace[0].scaled(&scale) == *trace[1] && norm[0].scaled(&base.mul(&scale, &scale)) == *norm[1])
        .then_some(scale)
}

impl IsogenyClass {
    fn with_coefficients(&self, higher: &[Packed]) -> Result<DrinfeldModule> {
        Ok(DrinfeldModule::new(OrePoly::new(
            &self.field,
            [std::slice::from_ref(&self.gamma), higher].concat(),
        ))?)
    }

    /// The module with only a last coefficient whose χ has the right constant term. That term is inverse to the norm of the coefficient.
    pub(super) fn with_one_term(&self) -> Result<DrinfeldModule> {
        let (field, base, zeros) =
            (&self.field, self.field.base(), self.field.zeros(self.rank() - 1));
        let module = |last: Packed| self.with_coefficients(&[&zeros[..], &[last]].concat());
        let wanted =
            base.inverse(&self.chi.coefficient(0).leading_coefficient()).expect("it is not zero");
        module(with_norm(
            field,
            1,
            &field.embed(base.mul(&module(field.one())?.frobenius_norm_lead(), &wanted)),
        )?)
    }

    /// In rank 2, a module of the class with this j-invariant, if there is one.
    pub(super) fn twist(&self, j: &Packed) -> Result<Option<DrinfeldModule>> {
        let field = &self.field;
        let Some(delta) = field.inverse(j) else { return self.twist_of_zero() };
        let untwisted = self.with_coefficients(&[field.one(), delta.clone()])?;
        let Some(scale) = scale_between(&self.chi, &frobenius_charpoly(&untwisted)) else {
            return Ok(None);
        };
        // The twist by λ divides the Frobenius by the norm of λ.
        let g = with_norm(field, 1, &field.embed(scale))?;
        let power = field.mul(&field.frobenius(&g, 1), &g);
        self.with_coefficients(&[g, field.mul(&power, &delta)]).map(Some)
    }

    /// If n is even, γ + Δ·τ² has rank 1 over F_(q²)\[T\]. The leading coefficient of its Frobenius is inverse to the norm of Δ to F_(q²).
    fn twist_of_zero(&self) -> Result<Option<DrinfeldModule>> {
        let (field, mut candidates) = (&self.field, Vec::new());
        if field.degree() % 2 == 1 {
            candidates.push(self.with_one_term()?);
        } else {
            for root in roots(&field.embed_poly(&self.leading_form()).reversed(3))? {
                candidates
                    .push(self.with_coefficients(&[field.zero(), with_norm(field, 2, &root)?])?);
            }
        }
        Ok(candidates.into_iter().find(|phi| frobenius_charpoly(phi) == self.chi))
    }

    /// A module of the class whose j-invariant is a root of the class polynomial of an order, if there is one.
    pub(super) fn with_multiplication(&self, order: &Order) -> Result<Option<DrinfeldModule>> {
        let field = &self.field;
        let reduced = |f: CharPoly| f.map(field, |c| field.embed_poly(&c).evaluate(&self.gamma));
        let invariants = if order.degree() == 1 {
            // Here the order is F_q[ω] with T = (t·ω − ω² − c)/l, and ω + τ is its module. The class polynomial would have the degree q²/2.
            let (trace, lead) = (
                field.embed(order.0.trace.coefficient(0)),
                field.embed(order.0.norm.leading_coefficient()),
            );
            let invariant = |omega: Packed| {
                let sum = field.sub(&field.add(&omega, &field.frobenius(&omega, 1)), &trace);
                field.neg(&field.mul(
                    &field.mul(&sum, &field.frobenius(&sum, 1)),
                    &field.inverse(&lead).expect("it is not zero"),
                ))
            };
            roots(&reduced(order.reduced_equation()))?.into_iter().map(invariant).collect()
        } else {
            roots(&reduced(order.hilbert_class_polynomial()?))?
        };
        invariants.iter().find_map(|j| self.twist(j).transpose()).transpose()
    }
}
