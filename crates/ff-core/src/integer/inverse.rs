//! Inverses modulo a prime, by the extended Euclidean algorithm.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// The inverse of `a`, for 0 < a < p and p prime.
pub(crate) fn inverse_mod(a: u64, p: u64) -> u64 {
    // The cofactors alternate in sign, so their sizes are enough, and those stay at most p.
    let (mut remainders, mut cofactors, mut negative) = ((p, a), (0, 1), false);
    while remainders.1 > 1 {
        let quotient = remainders.0 / remainders.1;
        remainders = (remainders.1, remainders.0 % remainders.1);
        cofactors = (cofactors.1, cofactors.0 + quotient * cofactors.1);
        negative = !negative;
    }
    if negative { p - cofactors.1 } else { cofactors.1 }
}

/// As [`inverse_mod`], on many limbs. The top words decide some thirty bits of steps at a time
/// (Lehmer 1938).
pub(crate) fn big_inverse_mod(a: BigUint, p: &BigUint) -> BigUint {
    let p = BigInt::from(p.clone());
    // The remainders, and the cofactors of `a`.
    let mut pairs = [[p.clone(), a.into()], [0.into(), 1.into()]];
    while let [first, second] = &pairs[0]
        && !second.is_zero()
    {
        let shift = first.bits().saturating_sub(62);
        let top = [first, second].map(|x| (x >> shift).to_i64().expect("it has 62 bits"));
        pairs = match certain_steps(top) {
            [[_, 0], _] => {
                let quotient = first / second;
                pairs.map(|[x, y]| {
                    let next = x - &quotient * &y;
                    [y, next]
                })
            }
            steps => pairs.map(|[x, y]| steps.map(|[s, t]| &x * s + &y * t)),
        };
    }
    pairs[1][0].mod_floor(&p).into_parts().1
}

/// The matrix of the steps that all numbers with these top bits share: those whose quotient is the
/// same for both extremes of the lower bits. Its entries are at most x < 2^62, so no sum overflows.
fn certain_steps([mut x, mut y]: [i64; 2]) -> [[i64; 2]; 2] {
    let [mut upper, mut lower] = [[1, 0], [0, 1]];
    while let [Some(quotient), Some(other)] =
        [0, 1].map(|i| (x + upper[i]).checked_div(y + lower[i]))
        && quotient == other
    {
        (upper, lower) = (lower, [0, 1].map(|i| upper[i] - quotient * lower[i]));
        (x, y) = (y, x - quotient * y);
    }
    [upper, lower]
}
