//! The type of an Ore polynomial at a prime of the centre, and its least central multiple.
//!
//! The module M = K{τ}/K{τ}·f is the sum of its parts at the primes P of the reduced norm. The type at P
//! lists the lengths e_1 ≥ e_2 ≥ … of the P^(i−1)·M/P^i·M. The right gcd g of f and P(t) gives M/P·M, and
//! P·M is the module of f/g, so repeated gcds give the type.

use std::iter::repeat_n;

use ff_core::{FiniteField, Poly, Ring, interrupt};
use modcomp::FrobeniusField;
use ore_poly::OrePoly;

use crate::residues::Residues;
use crate::{Error, Result};

/// The primes of a reduced norm, with their exponents.
pub(crate) type Primes = Vec<(Poly<FiniteField>, usize)>;

/// Those of `f`, with t first if it occurs.
pub(crate) fn primes_of_norm(f: &OrePoly) -> Result<Primes> {
    let valuation = f.valuation().ok_or(Error::Zero)?;
    let mut primes = Vec::from_iter(
        (valuation > 0).then(|| (Poly::generator(f.field().base()).with_variable("t"), valuation)),
    );
    if f.degree() > Some(valuation) {
        primes.extend(factor::factor(&f.shifted_down(valuation).reduced_norm()?)?);
    }
    Ok(primes)
}

/// Whether a prime is t. Its only irreducible divisor is τ, and it is the one prime that ramifies.
pub(crate) fn is_ramified(prime: &Poly<FiniteField>) -> bool {
    prime.len() == 2 && prime.ring().element(prime.coefficient(0)).is_zero()
}

/// The type at a prime that has this `exponent` in the norm.
pub(crate) fn type_with_exponent(
    f: &OrePoly,
    prime: &Poly<FiniteField>,
    exponent: usize,
) -> Result<Vec<usize>> {
    if is_ramified(prime) {
        let n = f.field().degree();
        return Ok((0..exponent).step_by(n).map(|done| n.min(exponent - done)).collect());
    }
    let (mut lengths, mut rest, mut missing, mut stride) = (Vec::new(), f.clone(), exponent, 1);
    while missing > 1 && lengths.last() != Some(&1) {
        interrupt::check();
        // The gcd with P^stride has the sum of that many lengths, which shows if all equal the last.
        let (part, total) = common_part(&rest, prime, stride)?;
        let repeats = lengths.last().is_some_and(|last| last * stride == total);
        if repeats || stride == 1 {
            lengths.extend(repeat_n(total / stride, stride));
            (rest, missing) = (rest.right_quotient(&part)?, missing - total);
        }
        stride = if repeats { (2 * stride).min(missing / (total / stride)).max(1) } else { 1 };
    }
    lengths.extend(repeat_n(1, missing));
    Ok(lengths)
}

/// The right gcd of `f` and a power of a prime, with the number of its irreducible factors.
pub(crate) fn common_part(
    f: &OrePoly,
    prime: &Poly<FiniteField>,
    exponent: usize,
) -> Result<(OrePoly, usize)> {
    let part = Residues::right(f).gcd_with_central(&prime.pow(exponent))?;
    let factors = (part.coefficients().len() - 1) / (prime.len() - 1);
    Ok((part, factors))
}

/// The type of `f` at an irreducible polynomial P in t = τ^n: the number of irreducible factors of its
/// right gcd with P(t), then the same for the quotient by that gcd, and so on while there are any. It is
/// an error if `f` is zero, P is not irreducible over its F_q, or the work is past the limits.
pub fn type_at(f: &OrePoly, prime: &Poly<FiniteField>) -> Result<Vec<usize>> {
    if prime.ring() != f.field().base() {
        return Err(ff_core::Error::DifferentFields.into());
    }
    if f.is_zero() || !factor::is_irreducible(prime) {
        return Err(if f.is_zero() { Error::Zero } else { Error::NotPrime });
    }
    type_with_exponent(f, prime, f.reduced_norm()?.without_powers_of(prime)?.0)
}

/// The monic polynomial of least degree in t = τ^n that is a multiple of `f`, or zero for zero. It divides
/// the reduced norm, and has the same primes. It is an error if the work is past the limits.
///
/// ```
/// use ore_factor::{ExtensionField, OrePoly, PrimeField, optimal_bound};
///
/// let k = ExtensionField::of_degree(PrimeField::new(3)?, 4)?;
/// assert_eq!(optimal_bound(&OrePoly::parse(&k, "tau^2 - 1")?)?.to_string(), "t + 2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn optimal_bound(f: &OrePoly) -> Result<Poly<FiniteField>> {
    if f.is_zero() {
        return Ok(Poly::zero(f.field().base()).with_variable("t"));
    }
    // Only the repeated primes can lose anything, so the others are not separated.
    let mut bound = f.reduced_norm()?.monic();
    let repeated = bound.gcd(&bound.derivative());
    for (prime, _) in factor::factor(&repeated)? {
        let (exponent, others) = bound.without_powers_of(&prime)?;
        bound = others * prime.pow(type_with_exponent(f, &prime, exponent)?.len());
    }
    Ok(bound.with_variable("t"))
}
