//! Primes and prime powers.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{mul_mod, pow_mod};

/// No composite below 2^64 is a strong pseudoprime to all of these bases.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether `n` is prime, by a test that is proved for every word.
pub fn is_prime_word(n: u64) -> bool {
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let start = pow_mod(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(start), |&x| Some(mul_mod(x, x, n)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// Whether `n` is prime. The answer is proved below 2^64. Above, it is that of the Baillie–PSW
/// test, which no known composite passes.
pub fn is_prime(n: &BigUint) -> bool {
    if let Ok(word) = u64::try_from(n) {
        return is_prime_word(word);
    }
    BASES.iter().all(|&base| !(n % base).is_zero())
        && passes_base_two(n)
        && n.sqrt().pow(2) != *n
        && passes_lucas(n)
}

fn split_twos(n: &BigUint) -> (BigUint, usize) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos as usize)
}

fn passes_base_two(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let (odd, twos) = split_twos(&minus_one);
    let start = BigUint::from(2u8).modpow(&odd, n);
    start.is_one()
        || std::iter::successors(Some(start), |x| Some(x * x % n))
            .take(twos)
            .any(|x| x == minus_one)
}

/// The extra strong Lucas test, with Q = 1 and the least P ≥ 3 for which P² − 4 is no square
/// modulo n. Such a P exists because n is not a square.
fn passes_lucas(n: &BigUint) -> bool {
    let p = (3u64..).find(|p| jacobi(BigUint::from(p * p - 4), n.clone()) == -1).unwrap_or(3);
    let (odd, twos) = split_twos(&(n + 1u8));
    let double = |v: &BigUint| (v * v + n - 2u8) % n;
    let (mut v, mut next) = (BigUint::from(2u8), BigUint::from(p));
    for bit in (0..odd.bits()).rev() {
        let between = (&v * &next + n - p) % n;
        (v, next) = if odd.bit(bit) { (between, double(&next)) } else { (double(&v), between) };
    }
    // U_k vanishes exactly when P·V_k = 2·V_(k+1).
    let u_vanishes = (&v * p) % n == (next * 2u8) % n;
    (u_vanishes && (v == BigUint::from(2u8) || v == n - 2u8))
        || std::iter::successors(Some(v), |v| Some(double(v))).take(twos - 1).any(|v| v.is_zero())
}

/// The Jacobi symbol, for an odd `n`.
pub fn jacobi<T: Integer + Clone + From<u8>>(mut a: T, mut n: T) -> i8 {
    let (mut sign, low) = (1, |x: &T, modulus: u8| x.mod_floor(&modulus.into()));
    while !a.is_zero() {
        let flips = [3, 5].map(T::from).contains(&low(&n, 8));
        while a.is_even() {
            (a, sign) = (a / 2.into(), if flips { -sign } else { sign });
        }
        if low(&a, 4) == 3.into() && low(&n, 4) == 3.into() {
            sign = -sign;
        }
        (a, n) = (n.mod_floor(&a), a);
    }
    if n.is_one() { sign } else { 0 }
}

/// The least p with q = p^k, and that k. It is left to the caller to test whether p is prime.
pub fn prime_power(q: &BigUint) -> (BigUint, usize) {
    let (mut base, mut exponent, mut degree) = (q.clone(), 1, 2);
    while u64::from(degree) < base.bits() {
        let root = is_prime_word(degree.into()).then(|| base.nth_root(degree));
        match root.filter(|root| root.pow(degree) == base) {
            Some(root) => (base, exponent) = (root, exponent * degree as usize),
            None => degree += 1,
        }
    }
    (base, exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_tests_agree_with_trial_division() {
        for n in 0..20_000u64 {
            let prime = n > 1 && (2..n).take_while(|d| d * d <= n).all(|d| n % d != 0);
            assert_eq!(is_prime_word(n), prime, "{n}");
            let big = BigUint::from(n);
            if n > 100 && n % 2 == 1 && n.isqrt().pow(2) != n {
                assert_eq!(passes_base_two(&big) && passes_lucas(&big), prime, "{n}");
            }
        }
    }

    #[test]
    fn mersenne_numbers() {
        // Each composite one is a strong pseudoprime to base 2, so only the Lucas test finds it.
        for exponent in (61..200).filter(|&e| is_prime_word(e)) {
            let prime = [61, 89, 107, 127].contains(&exponent);
            assert_eq!(is_prime(&((BigUint::one() << exponent) - 1u8)), prime, "{exponent}");
        }
    }
}
