//! The supersingular polynomial, by Gekeler's recurrence for the Hasse invariant (Gekeler 1988).

use drinfeld::{ExtensionField, FrobeniusField};
use ff_core::{BigUint, Element, FiniteRing, Poly, Ring, interrupt, limits};

use crate::Result;

/// The monic polynomial in X whose roots are the supersingular j-invariants g^(q+1)/Δ of rank 2, each once,
/// where γ(T) is the generator of the field. It is an error if its degree, which is about q^n/(q² − 1), is
/// past the limit.
///
/// ```
/// use drinfeld_modular::{ExtensionField, FiniteField, supersingular_polynomial};
///
/// // In degree 2 the only root is z^q − z.
/// let k = ExtensionField::parse(FiniteField::new(3)?, "z^2 + 1")?;
/// assert_eq!(supersingular_polynomial(&k)?.to_string(), "X + 2*z");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn supersingular_polynomial(field: &ExtensionField) -> Result<Poly<ExtensionField>> {
    supersingular_polynomial_at(&field.element(field.generator()))
}

/// The [`supersingular_polynomial`] for any γ(T) in a field. There n is the degree of γ(T).
pub fn supersingular_polynomial_at(
    gamma: &Element<ExtensionField>,
) -> Result<Poly<ExtensionField>> {
    let (field, z) = (gamma.ring(), gamma.value().clone());
    let (n, q) = (field.minimal_polynomial(&z).len() - 1, field.base().order());
    let mut degrees = vec![0; 2];
    for k in 2..=n {
        let degree = &q * degrees[k - 1] + BigUint::from(k % 2 == 0);
        degrees.push(limits::check(
            "the number of supersingular j-invariants",
            degree,
            limits::MAX_DEGREE,
        )?);
    }
    limits::check_array(field, &[degrees[n]])?;

    // s_0 = s_1 = 1, and s_k = X^(deg s_k − deg s_(k−1))·s_(k−1) − (z^(q^(k−1)) − z)·s_(k−2).
    let (mut older, mut last, mut conjugate) = (Poly::one(field), Poly::one(field), z.clone());
    for pair in degrees[1..].windows(2) {
        interrupt::check();
        conjugate = field.frobenius(&conjugate, 1);
        let next = last.shifted_up(pair[1] - pair[0]) - older.scaled(&field.sub(&conjugate, &z));
        older = std::mem::replace(&mut last, next);
    }
    // j = 0 is supersingular exactly in odd degree.
    Ok(last.shifted_up(n % 2).with_variable("X"))
}
