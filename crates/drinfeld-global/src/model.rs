//! A module over F_q(T), and its minimal model.
//!
//! The isomorphism c takes g_i to g_i/c^(q^i − 1), so it lowers each w_i = v(g_i)/(q^i − 1) by v(c). The minimal
//! model has 0 ≤ min w_i < 1 at each prime, which fixes c up to a constant, and the model altogether.

use drinfeld::{FrobeniusField, OrePoly};
use ff_core::{BigUint, FiniteField, Fraction, Poly, RationalField, Ring};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::valuations::{Valuations, at_prime, check_degree, degree, least, weight};
use crate::{DrinfeldModule, Error, Module, Result};

/// A Drinfeld module φ_T = T + g_1·τ + … + g_r·τ^r over F_q(T).
///
/// With denominators, the minimal model has degrees of about q^r. Only the methods that give a model build it,
/// so the others serve any q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GlobalModule {
    module: Module,
    scale: Fraction,
}

impl GlobalModule {
    /// It is an error if the constant term of φ_T is not the variable of the field.
    pub fn new(phi: &DrinfeldModule<RationalField>) -> Result<Self> {
        let (field, variable) = (phi.field(), phi.field().generator());
        if phi.coefficients()[0] != variable {
            return Err(Error::ConstantTerm(field.format(&variable)));
        }
        Self::with_any_constant_term(phi)
    }

    /// As [`new`](Self::new), for a caller that wants only models and reductions, and whose γ(T) is a polynomial.
    #[doc(hidden)]
    pub fn with_any_constant_term(phi: &DrinfeldModule<RationalField>) -> Result<Self> {
        let (field, mut scale) = (phi.field(), None);
        for (i, g) in higher_terms(phi) {
            let root =
                Valuations::new(field, g)?.scaled(field, &1u8.into(), &weight(field.base(), i))?;
            scale = Some(scale.map_or_else(|| root.clone(), |scale| least(field, &scale, &root)));
        }
        Ok(Self { module: phi.clone(), scale: scale.expect("g_r is not zero") })
    }

    /// As [`new`](Self::new), for φ_T as an expression in `T` and `tau`, or a list of the g_i.
    pub fn parse(base: &FiniteField, phi: &str) -> Result<Self> {
        Self::new(&DrinfeldModule::parse(&RationalField::new(base, "T")?, phi)?)
    }

    /// The module as it was given.
    pub fn module(&self) -> &DrinfeldModule<RationalField> {
        &self.module
    }

    pub(crate) fn field(&self) -> &RationalField {
        self.module.field()
    }

    /// The monic isomorphism c to the minimal model. It takes a point x to c·x.
    pub fn to_minimal(&self) -> &Fraction {
        &self.scale
    }

    /// The isomorphic module whose coefficients are polynomials with the least valuations. It is an error if
    /// their degrees are past the limits.
    pub fn minimal_model(&self) -> Result<DrinfeldModule<RationalField>> {
        conjugate(&self.module, &self.scale)
    }

    /// The leading coefficient of the [`minimal_model`](Self::minimal_model), with the same error.
    pub fn minimal_leading_coefficient(&self) -> Result<Poly<FiniteField>> {
        let lead = conjugated_term(&self.module, self.module.rank(), &self.scale)?;
        Ok(self.field().numerator(&lead).with_variable("T"))
    }

    /// The height of (j_1, …, j_(r−1)), where j_i is g_i^(d/(q^i − 1))/g_r^(d/(q^r − 1)) and d is the least common
    /// multiple of q − 1, …, q^r − 1. In rank 2 that is the larger of the degrees of the two parts of j.
    pub fn j_height(&self) -> Result<BigUint> {
        let (field, terms) = (self.field(), Vec::from_iter(higher_terms(&self.module)));
        let weights = Vec::from_iter((1..=self.module.rank()).map(|i| weight(field.base(), i)));
        // An lcm of r numbers of r·log q bits.
        check_degree(weights.iter().map(BigUint::bits).sum::<u64>())?;
        let common = weights.iter().fold(BigUint::from(1u8), |lcm, weight| lcm.lcm(weight));
        let poles = |order: &dyn Fn(&Fraction) -> i64| {
            let each =
                terms.iter().map(|&(i, g)| order(g) * BigInt::from(&common / &weights[i - 1]));
            each.max().expect("g_r is not zero")
        };
        // Elsewhere some g_i is a unit and none has a pole.
        let support = terms.iter().fold(terms[0].1.clone(), |gcd, (_, g)| least(field, &gcd, g));
        let mut height = poles(&|g| degree(field, g));
        for (prime, _) in
            factor::factor(&(field.numerator(&support) * field.denominator(&support)))?
        {
            height += poles(&|g| -at_prime(field, g, &prime).0) * (prime.len() - 1);
        }
        Ok(height.into_parts().1)
    }
}

/// Each g_i that is not zero, from i = 1 on.
pub(crate) fn higher_terms(phi: &Module) -> impl DoubleEndedIterator<Item = (usize, &Fraction)> {
    phi.coefficients().iter().enumerate().skip(1).filter(|(_, g)| !phi.field().is_zero(g))
}

/// c·φ/c.
pub(crate) fn conjugate(phi: &Module, c: &Fraction) -> Result<Module> {
    // The last is the likeliest to be refused.
    let terms = (0..=phi.rank()).rev().map(|i| conjugated_term(phi, i, c));
    let mut terms = terms.collect::<Result<Vec<_>>>()?;
    terms.reverse();
    Ok(DrinfeldModule::new(OrePoly::new(phi.field(), terms))?)
}

fn conjugated_term(phi: &Module, i: usize, c: &Fraction) -> Result<Fraction> {
    let (field, g) = (phi.field(), &phi.coefficients()[i]);
    if field.is_zero(g) || c.height() == 0 {
        return Ok(g.clone());
    }
    check_degree(weight(field.base(), i) * c.height())?;
    let inverse = field.inverse(c).expect("an isomorphism is not zero");
    Ok(field.mul(&field.mul(g, c), &field.checked_frobenius_all(&[inverse], i)?[0]))
}
