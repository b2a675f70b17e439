//! Whether a module of rank 2 over F_q(T) has complex multiplication.
//!
//! If it has, its j-invariant lies in A and is the one root of a class polynomial. An ordinary reduction at a prime that is larger than
//! the conductor has the same ring, so it gives the one candidate.

use drinfeld::{DrinfeldModule, OrePoly};
use ff_core::{Poly, Random, RationalField, Ring, interrupt};
use modcomp::{ExtensionField, random_irreducible};

use crate::order::equation;
use crate::{Error, Order, Result};

/// The ring of the endomorphisms over the algebraic closure, unless that is A. It is an error unless the rank is 2 and γ(T) is T, or
/// if the j-invariant is past the limits.
pub fn complex_multiplication(phi: &DrinfeldModule<RationalField>) -> Result<Option<Order>> {
    let (field, base, random) = (phi.field(), phi.field().constants(), &mut Random::new(0));
    if phi.rank() != 2 {
        return Err(Error::NotQuadratic);
    }
    if phi.coefficients()[0] != field.generator() {
        return Err(Error::ConstantTerm);
    }
    if field.is_zero(&phi.coefficients()[1]) {
        let modulus = modcomp::default_modulus(base, 2)?;
        let [constant, linear] = [0, 1].map(|i| Poly::constant(base, modulus.coefficient(i)));
        return Order::new(&equation(constant, linear)).map(Some);
    }
    let j = phi.j_invariant()?.into_value();
    let (j, is_integral) = (field.numerator(&j), field.denominator(&j).is_one());
    let degree = j.len() - 1;
    if !is_integral || degree < ff_series::order_power(base, 1) {
        return Ok(None);
    }
    // The degree of j is at least 2 to that of the conductor.
    for size in (0..).map(|attempt| degree.ilog2() as usize + 1 + attempt % 4 + attempt / 32) {
        interrupt::check();
        let residues = ExtensionField::new(&random_irreducible(base, size, random)?, "")?;
        let Some(delta) = residues.inverse(&residues.quotient().reduce(j.coefficients().clone()))
        else {
            continue;
        };
        let reduction = DrinfeldModule::new(OrePoly::new(
            &residues,
            vec![residues.generator(), residues.one(), delta],
        ))?;
        if reduction.is_ordinary() {
            let order = Order::of_module(&reduction)?.tidied()?;
            let is_possible = order.height(0) == degree && order.class_number()? == 1u8.into();
            return Ok((is_possible && order.hilbert_class_polynomial()?.coefficient(0) == -j)
                .then_some(order));
        }
    }
    unreachable!("half the primes at least are ordinary")
}

impl Order {
    /// The same ring with small coefficients, of which the first is monic if a unit makes it so.
    fn tidied(&self) -> Result<Self> {
        let (base, trace, norm) = (self.base(), &self.0.trace, &self.0.norm);
        let root = || base.element(norm.leading_coefficient()).sqrt().map(|root| root.into_value());
        let unit = if trace.is_zero() { root() } else { Some(trace.leading_coefficient()) };
        let scale = unit.and_then(|unit| base.inverse(&unit)).unwrap_or(base.one());
        Self::new(&equation(norm.scaled(&base.mul(&scale, &scale)), -trace.scaled(&scale)))
    }
}
