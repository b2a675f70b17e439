//! The multiplicative order of X modulo a polynomial over F_q.

use ff_core::{BigUint, FiniteRing, QuotientRing, Ring, factor_integer, is_prime};
use num_integer::Integer;

use crate::{Error, Polynomial, Result};

/// The least e > 0 with X^e ≡ 1 modulo a polynomial that X does not divide.
pub(crate) fn order_modulo(modulus: &Polynomial) -> Result<BigUint> {
    let (base, mut order) = (modulus.ring(), BigUint::from(1u8));
    for (prime, multiplicity) in factor::factor(modulus)? {
        let mut power = BigUint::from(1u8);
        while power < multiplicity.into() {
            power *= base.characteristic();
        }
        order = order.lcm(&(power * order_in_field(&prime)?));
    }
    Ok(order)
}

/// The same by trial, unless it is past `bound`.
pub(crate) fn small_order_modulo(modulus: &Polynomial, bound: usize) -> Option<usize> {
    let next = |power: &Polynomial| power.shifted_up(1).rem(modulus).ok();
    let one = Polynomial::one(modulus.ring()).rem(modulus).ok()?;
    std::iter::successors(next(&one), next)
        .take(bound)
        .position(|power| power == one)
        .map(|index| index + 1)
}

fn order_in_field(prime: &Polynomial) -> Result<BigUint> {
    let (field, degree, q) = (QuotientRing::new(prime, "")?, prime.len() - 1, prime.ring().order());
    let is_multiple = |exponent: &BigUint| field.pow(&field.generator(), exponent) == field.one();
    // q^d − 1 is the product of the cyclotomic values at q, which are easier to factor.
    let mut values: Vec<(usize, BigUint)> = Vec::new();
    for d in (1..=degree).filter(|d| degree % d == 0) {
        let lower: BigUint =
            values.iter().filter(|(e, _)| d % e == 0).map(|(_, value)| value).product();
        values.push((d, (q.pow(d as u32) - 1u8) / lower));
    }
    let (mut order, mut parts) =
        (field.order() - 1u8, Vec::from_iter(values.into_iter().map(|x| x.1)));
    while let Some(part) = parts.pop() {
        if is_multiple(&(&order / &part)) {
            order /= part;
        } else if !is_prime(&part) {
            let primes = factor_integer(&part).ok_or(Error::HardOrder(degree))?.into_iter();
            parts.extend(primes.flat_map(|(prime, count)| std::iter::repeat_n(prime, count)));
        }
    }
    Ok(order)
}

#[cfg(test)]
mod tests {
    use ff_core::{Poly, Random};

    use super::*;

    #[test]
    fn the_order_is_the_first_power_that_is_one() {
        let mut random = Random::new(3);
        for (q, len) in [("2", 10), ("3", 6), ("4", 5), ("23", 2)].into_iter().cycle().take(80) {
            let base = ff_testkit::field(q);
            let modulus =
                (Poly::random(&base, len, &mut random).shifted_up(1) + Poly::one(&base)).monic();
            let Ok(ring) = QuotientRing::new(&modulus, "X") else { continue };
            let x = ring.generator();
            let powers = std::iter::successors(Some(x.clone()), |power| Some(ring.mul(power, &x)));
            let order = 1 + powers.take_while(|power| *power != ring.one()).count();
            assert_eq!(order_modulo(&modulus), Ok(order.into()));
            assert_eq!(
                [order - 1, order].map(|bound| small_order_modulo(&modulus, bound)),
                [None, Some(order)]
            );
        }
    }
}
