//! Factoring in K{τ} (Caruso and Le Borgne 2017).
//!
//! The centre is F_q\[t\] with t = τ^n. A polynomial is irreducible exactly if its reduced norm is, so
//! the primes P of the norm give the degrees of the factors, and the right gcd with P(t) is a product of
//! factors of norm P. If there are e of them, the endomorphisms of K{τ} modulo that gcd are the e × e
//! matrices over F_q\[t\]/P, and an eigenspace of a random one splits it.

use ff_core::{FiniteField, Matrix, Poly, Random, Ring};
use modcomp::{ExtensionField, FrobeniusField};
use ore_poly::{OrePoly, Side};

use crate::residues::Residues;
use crate::{Error, Result, roots};

/// Irreducible polynomials whose product, in this order, is `f`. All but the first are monic, and a
/// constant is its own only factor. The degrees do not depend on `random`, but the factors may. It is an
/// error if `f` is zero, or the work is past the limits.
///
/// ```
/// use ore_factor::{ExtensionField, OrePoly, PrimeField, Random, factor_ore};
///
/// let k = ExtensionField::of_degree(PrimeField::new(7)?, 4)?;
/// let f = OrePoly::parse(&k, "(tau + z)*(tau + 1)*tau")?;
/// let factors = factor_ore(&f, &mut Random::new(1))?;
/// assert!(factors.iter().all(|factor| factor.degree() == Some(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn factor_ore(f: &OrePoly, random: &mut Random) -> Result<Vec<OrePoly>> {
    let (field, valuation) = (f.field(), f.valuation().ok_or(Error::Zero)?);
    ff_core::limits::check_memory(field, &[4, valuation])?;
    // From the right to the left.
    let mut factors = vec![OrePoly::monomial(field, field.one(), 1); valuation];
    let mut rest = f.shifted_down(valuation).monic();
    if rest.degree() > Some(0) {
        let primes = factor::factor(&rest.reduced_norm()?)?;
        let tally = ff_core::progress::Tally::new(rest.coefficients().len() - 1);
        for (prime, multiplicity) in primes {
            let wanted = factors.len() + multiplicity;
            while factors.len() < wanted {
                let part = match rest.degree() == prime.degree() {
                    true => rest.clone(),
                    false => Residues::right(&rest).gcd_with_central(&prime)?,
                };
                rest = rest.right_quotient(&part)?;
                let degree = part.coefficients().len() - 1;
                factors.extend(split(part, &prime, random)?);
                tally.add(degree);
            }
        }
    }
    let leftmost = factors.pop().unwrap_or_else(|| OrePoly::one(field));
    factors.push(leftmost.scaled(&f.leading_coefficient()));
    factors.reverse();
    Ok(factors)
}

/// The factors, from the right, of a monic divisor of the prime P(t).
fn split(
    mut part: OrePoly,
    prime: &Poly<FiniteField>,
    random: &mut Random,
) -> Result<Vec<OrePoly>> {
    let (field, degree) = (part.field().clone(), prime.len() - 1);
    if part.degree() == Some(degree) {
        return Ok(vec![part]);
    }
    let simple = first_factor(part.clone(), prime, random)?;
    let simple = Residues::right(&simple);
    let mut cofactor = OrePoly::central(&field, prime)?.right_quotient(&part)?;
    let mut factors = Vec::new();
    while part.degree() > Some(degree) {
        // As part·cofactor = P(t), `part` kills this element of the simple module.
        let image = simple.mul(&cofactor, &simple.random(random))?;
        if !image.is_zero() {
            let factor = simple.annihilator(&image)?;
            (part, cofactor) = (part.right_quotient(&factor)?, factor.checked_mul(&cofactor)?);
            factors.push(factor);
        }
    }
    factors.push(part);
    Ok(factors)
}

/// One irreducible right divisor of a monic divisor of the prime P(t).
pub(crate) fn first_factor(
    mut part: OrePoly,
    prime: &Poly<FiniteField>,
    random: &mut Random,
) -> Result<OrePoly> {
    let (field, residues) = (part.field().clone(), ExtensionField::new(prime, "")?);
    while part.degree() > Some(residues.degree()) {
        let module = Residues::right(&part);
        let cofactor = OrePoly::central(&field, prime)?.right_quotient(&part)?;
        let endomorphism = module.mul(&cofactor, &module.random(random))?;
        let minimal = minimal_polynomial(&endomorphism, &part, &residues)?;
        if let Some((root, _)) = roots(&minimal)?.first() {
            let scalar = module.central(&residues.quotient().lift(root.value()))?;
            part = part.gcd(&(endomorphism - scalar), Side::Right)?;
        }
    }
    Ok(part)
}

/// The minimal polynomial over F_q\[t\]/P of an endomorphism b: the first relation over F_q among the
/// t^i·b^j.
fn minimal_polynomial(
    endomorphism: &OrePoly,
    modulus: &OrePoly,
    residues: &ExtensionField,
) -> Result<Poly<ExtensionField>> {
    let (field, len, degree) =
        (modulus.field(), residues.degree(), modulus.coefficients().len() - 1);
    let module = Residues::right(modulus);
    let mut products = module.powers_of_t(len)?;
    for earlier in 0..=degree - len {
        products.push(module.mul(&products[earlier], endomorphism)?);
    }
    let rows: Vec<_> =
        products.iter().map(|f| field.quotient().flatten(f.coefficients())).collect();
    let relations = Matrix::from_rows(field.base(), &rows, degree * field.degree()).transposed();
    let mut relation = relations.kernel().row(0).to_vector();
    field.base().resize(&mut relation, degree + len);
    Ok(Poly::new(residues, residues.quotient().split(&relation)))
}
