//! Reading the order of a field.

use num_bigint::BigInt;
use num_traits::Signed;
use poly_syntax::{Base, Expression};

use crate::integer::prime_power;
use crate::limits::{self, MAX_ORDER_BITS};
use crate::{BigUint, Error, PrimeField, Result};

const ORDER: &str = "the number of bits of q";

/// The prime field and the degree of the field whose order is an integer expression, perhaps
/// inside `GF(…)`.
pub(super) fn parse(text: &str) -> Result<(PrimeField, usize)> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '$');
    let names = ["GF", "FiniteField", "GaloisField", r"\mathbb{F}_", r"\Bold{F}_", "F_"];
    let order = names.iter().find_map(|name| text.strip_prefix(name)).unwrap_or(text);
    let not_prime_power = || Error::NotPrimePower(text.to_owned());
    let q = integer(&Expression::parse(order)?)?
        .and_then(|q| q.to_biguint())
        .ok_or_else(not_prime_power)?;
    let (p, degree) = prime_power(&q);
    check_size(&p, degree)?;
    match PrimeField::new(p) {
        Err(Error::NotPrime(_)) => Err(not_prime_power()),
        prime => Ok((prime?, degree)),
    }
}

pub(super) fn check_size(p: &BigUint, degree: usize) -> Result<usize> {
    limits::check(ORDER, (p.bits().max(1) - 1).saturating_mul(degree as u64), MAX_ORDER_BITS)
}

/// The value of an expression, if it has no symbol and no division.
fn integer(expression: &Expression) -> Result<Option<BigInt>> {
    let mut sum = BigInt::ZERO;
    for term in expression.terms() {
        let mut product = BigInt::from(if term.negative { -1 } else { 1 });
        for factor in term.factors {
            let base = match &factor.base {
                Base::Integer(value) => Some(value.clone().into()),
                Base::Group(inner) => integer(inner)?,
                Base::Symbol(_) => None,
            };
            let Some(base) = base.filter(|_| !factor.exponent.is_negative()) else {
                return Ok(None);
            };
            let exponent = limits::check(ORDER, &factor.exponent, MAX_ORDER_BITS)?;
            check_size(base.magnitude(), exponent)?;
            product *= base.pow(exponent as u32);
            limits::check(ORDER, product.bits(), 2 * MAX_ORDER_BITS).map_err(|_| too_large())?;
        }
        sum += product;
    }
    Ok(Some(sum))
}

fn too_large() -> Error {
    Error::Limit { what: ORDER, limit: MAX_ORDER_BITS }
}
