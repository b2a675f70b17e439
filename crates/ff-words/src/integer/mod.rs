//! The integer arithmetic that building a field needs.

mod factorization;
mod inverse;
mod primality;

pub use factorization::{MAX_FACTORED_BITS, PrimePowers, factor_integer, factor_power_minus_one};
pub use inverse::{big_inverse_mod, inverse_mod};
pub use primality::is_prime;
pub use primality::{is_prime_word, jacobi, prime_power};

/// a·b modulo `modulus`.
pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

/// A power modulo a number above 1.
pub fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = mul_mod(power, power, modulus);
        if exponent >> bit & 1 == 1 { mul_mod(square, base, modulus) } else { square }
    })
}

/// A square root of a nonzero square modulo an odd prime below 2^63 (Cipolla 1903).
pub fn sqrt_mod(square: u64, p: u64) -> Option<u64> {
    let character = |x| pow_mod(x, p / 2, p);
    if character(square) != 1 {
        return None;
    }
    let mut shifts = (0..p).map(|t| (t, (mul_mod(t, t, p) + (p - square)) % p));
    let (t, d) = shifts.find(|&(_, d)| character(d) == p - 1)?;
    // In F_p(√d) the norm of t + √d is the square, and that is its power p + 1.
    let sum = |[a, b]: [u64; 2], [x, y]: [u64; 2]| (mul_mod(a, x, p) + mul_mod(b, y, p)) % p;
    let mul = |a, [x, y]: [u64; 2]| [sum(a, [x, mul_mod(y, d, p)]), sum(a, [y, x])];
    let exponent = p.div_ceil(2);
    let step = |x, bit| if exponent >> bit & 1 == 1 { mul(mul(x, x), [t, 1]) } else { mul(x, x) };
    Some((0..=exponent.ilog2()).rev().fold([1, 0], step)[0])
}

/// The distinct primes that divide `n`, ascending, by trial division. Zero and one have none.
pub fn prime_divisors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut candidate) = (Vec::new(), 2);
    while n > 1 {
        if candidate > n / candidate {
            candidate = n;
        }
        if n.is_multiple_of(candidate) {
            primes.push(candidate);
            while n.is_multiple_of(candidate) {
                n /= candidate;
            }
        }
        candidate = candidate.saturating_add(1);
    }
    primes
}
