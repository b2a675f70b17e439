//! The integer arithmetic that building a field needs.

mod inverse;
mod primality;

pub(crate) use inverse::{big_inverse_mod, inverse_mod};
pub use primality::is_prime;
pub(crate) use primality::{is_prime_word, prime_power};

pub(crate) fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

pub(crate) fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = mul_mod(power, power, modulus);
        if exponent >> bit & 1 == 1 { mul_mod(square, base, modulus) } else { square }
    })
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
