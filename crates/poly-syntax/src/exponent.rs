//! Exponents that are integer expressions, such as `{2^{10}}` or `((25 - 1)/2)`.

use num_bigint::{BigInt, Sign};

use crate::{Base, Error, Factor};

/// A short text can name a huge number, so one that is computed has a limit of its own.
const MAX_BITS: usize = 1 << 16;

pub(crate) fn not_an_integer(position: usize) -> Error {
    Error::malformed("expected an integer as the exponent", position)
}

pub(crate) fn value(base: Base, position: usize) -> Result<BigInt, Error> {
    let inner = match base {
        Base::Integer(value) => return Ok(value.into()),
        Base::Symbol(_) => return Err(not_an_integer(position)),
        Base::Group(inner) => inner,
    };
    if let Some(monomials) = inner.monomials {
        return Err(not_an_integer(monomials.position));
    }
    let (mut factors, mut sum, mut start) = (inner.factors.into_iter(), BigInt::ZERO, 0);
    for (negative, end) in inner.ends {
        let sign = BigInt::from(if negative { -1 } else { 1 });
        sum += factors.by_ref().take(end - start).try_fold(sign, times)?;
        start = end;
    }
    Ok(sum)
}

fn times(product: BigInt, factor: Factor) -> Result<BigInt, Error> {
    let (position, what) = (factor.position, "the number of bits in an exponent");
    let base = value(factor.base, position)?;
    let fits = |&power: &u32| product.bits() + base.bits() * u64::from(power) <= MAX_BITS as u64;
    let power = u32::try_from(factor.exponent.magnitude()).ok().filter(fits);
    let power = base.pow(power.ok_or(Error::Limit { what, limit: MAX_BITS, position })?);
    match factor.exponent.sign() {
        Sign::Minus if power == BigInt::ZERO || &product % &power != BigInt::ZERO => {
            Err(not_an_integer(position))
        }
        Sign::Minus => Ok(product / power),
        _ => Ok(product * power),
    }
}
