//! The prime factors of integers of any size, within a fixed amount of work.
//!
//! Trial division takes the least primes, Pollard's rho method those of some 25 bits, and Lenstra's
//! method of elliptic curves the rest. The work is counted, not timed, so every run has the same outcome.

use std::collections::BTreeMap;

use ff_runtime::interrupt;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{is_prime, is_prime_word, prime_power};

/// The most bits of a number that is factored.
pub const MAX_FACTORED_BITS: u64 = 1 << 12;

/// Every prime below this is found by division.
const TRIAL_BOUND: u32 = 1 << 10;

/// The steps of the rho method on a number that is longer than a word.
const RHO_STEPS: u64 = 1 << 13;

/// The bound of the first stage on a curve, and how many curves take it.
const CURVES: [(u64, usize); 3] = [(300, 8), (2000, 30), (11000, 60)];

/// The work on curves for one number: the sum of their bounds, each times the limbs of its modulus.
const CURVE_WORK: u64 = 1 << 20;

/// The second stage goes this many times as far as the first, in steps of [`GIANT_STEP`].
const SECOND_STAGE: u64 = 50;
const GIANT_STEP: u64 = 210;

/// Primes with their exponents.
pub type PrimePowers = BTreeMap<BigUint, usize>;

/// The factors of a positive integer. It gives `None` past [`MAX_FACTORED_BITS`], or if a part resists
/// the allowed work. No number of 64 bits does, and hardly one of 500 bits whose second largest prime has 50.
pub fn factor_integer(n: &BigUint) -> Option<PrimePowers> {
    (!n.is_zero() && n.bits() <= MAX_FACTORED_BITS).then(|| factor_product(vec![n.clone()]))?
}

/// The same for `base`^`exponent` − 1, which first splits into values of cyclotomic polynomials.
pub fn factor_power_minus_one(base: &BigUint, exponent: usize) -> Option<PrimePowers> {
    let least_bits = base.bits().saturating_sub(1).saturating_mul(exponent as u64);
    if !(1..=MAX_FACTORED_BITS).contains(&least_bits) {
        return None;
    }
    let mut values = Vec::<(usize, BigUint)>::new();
    for d in (1..=exponent).filter(|&d| exponent.is_multiple_of(d)) {
        let earlier = values.iter().filter(|(e, _)| d.is_multiple_of(*e));
        values.push((d, earlier.fold(base.pow(d as u32) - 1u8, |rest, (_, value)| rest / value)));
    }
    factor_product(values.into_iter().map(|(_, value)| value).collect())
}

fn factor_product(mut parts: Vec<BigUint>) -> Option<PrimePowers> {
    let (mut primes, mut work) = (PrimePowers::new(), CURVE_WORK);
    for part in &mut parts {
        // A composite divides nothing that its primes have left.
        for p in 2..u32::try_from(part.sqrt() + 1u8).map_or(TRIAL_BOUND, |end| end.min(TRIAL_BOUND))
        {
            while (&*part % p).is_zero() {
                *part /= p;
                *primes.entry(p.into()).or_default() += 1;
            }
        }
    }
    while let Some(n) = parts.pop() {
        if is_prime(&n) {
            *primes.entry(n).or_default() += 1;
        } else if !n.is_one() {
            let root = Some(prime_power(&n).0).filter(|root| *root != n);
            let divisor = root.or_else(|| rho(&n)).or_else(|| by_curves(&n, &mut work))?;
            parts.extend([n / &divisor, divisor]);
        }
    }
    Some(primes)
}

/// A proper divisor of a composite number, from a cycle of x² + c that Brent's doubling finds.
fn rho(n: &BigUint) -> Option<BigUint> {
    let steps = if n.bits() <= 64 { u64::MAX } else { RHO_STEPS };
    let divisor = |c: u32, batch: u64| {
        let (mut x, mut saved, mut product) = (BigUint::from(2u8), BigUint::ZERO, BigUint::one());
        for step in 1..=steps {
            x = (&x * &x + c) % n;
            product = product * (&x + n - &saved) % n;
            if step.is_multiple_of(batch) {
                interrupt::check();
                if let Some(divisor) = Some(product.gcd(n)).filter(|gcd| !gcd.is_one()) {
                    return Some(divisor);
                }
            }
            if step.is_power_of_two() {
                saved.clone_from(&x);
            }
        }
        None
    };
    // A batch may hold the cycles of all primes, so later tries take a gcd at each step.
    (1..).map_while(|c| divisor(c, if c == 1 { 64 } else { 1 })).find(|divisor| divisor != n)
}

fn by_curves(n: &BigUint, work: &mut u64) -> Option<BigUint> {
    let bounds = CURVES.into_iter().flat_map(|(bound, count)| std::iter::repeat_n(bound, count));
    let limbs = n.bits().div_ceil(64);
    for (bound, seed) in bounds.zip(6..) {
        // Products of long numbers cost more than their length.
        *work = work.checked_sub(bound * limbs * limbs.div_ceil(8))?;
        let (curve, point) = Curve::of_suyama(n, seed);
        if let Some(divisor) = curve.divisor(point, bound).filter(|divisor| divisor != n) {
            return Some(divisor);
        }
    }
    None
}

/// The coordinates X and Z of a point, which stand for its opposite too.
type Point = [BigUint; 2];

/// Montgomery's curve B·y² = x³ + A·x² + x modulo n, where (A + 2)/4 = `above`/`below`.
struct Curve<'a> {
    n: &'a BigUint,
    above: BigUint,
    below: BigUint,
}

impl<'a> Curve<'a> {
    /// A curve whose order is a multiple of 12 modulo each prime, and a point on it.
    fn of_suyama(n: &'a BigUint, seed: u64) -> (Self, Point) {
        let (u, v) = (BigUint::from(seed * seed - 5), BigUint::from(4 * seed));
        // The seed is at least 6, so u > v, and this is the opposite of (v − u)³·(3u + v).
        let above = (&u - &v).pow(3) * (&u * 3u8 + &v) % n;
        let curve = Self { n, above: n - above, below: u.pow(3) * &v * 16u8 % n };
        (curve, [u.pow(3) % n, v.pow(3) % n])
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % self.n
    }

    /// A difference below 2n, of numbers below n.
    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a + self.n - b
    }

    fn doubled(&self, [x, z]: &Point) -> Point {
        let [sum, difference] = [x + z, self.sub(x, z)].map(|a| self.mul(&a, &a));
        let (gap, scaled) = (self.sub(&sum, &difference), self.mul(&difference, &self.below));
        [self.mul(&sum, &scaled), self.mul(&gap, &(self.mul(&gap, &self.above) + &scaled))]
    }

    /// The sum of two points whose difference is known.
    fn sum(&self, [x, z]: &Point, [s, t]: &Point, difference: &Point) -> Point {
        let (a, b) = (self.mul(&self.sub(x, z), &(s + t)), self.mul(&(x + z), &self.sub(s, t)));
        let [plus, minus] = [&a + &b, self.sub(&a, &b)].map(|c| self.mul(&c, &c));
        [self.mul(&plus, &difference[1]), self.mul(&minus, &difference[0])]
    }

    /// A positive multiple, by Montgomery's ladder.
    fn multiple(&self, point: &Point, count: u64) -> Point {
        let (mut low, mut high) = (point.clone(), self.doubled(point));
        for bit in (0..count.ilog2()).rev() {
            let sum = self.sum(&low, &high, point);
            (low, high) = match count >> bit & 1 {
                1 => (sum, self.doubled(&high)),
                _ => (self.doubled(&low), sum),
            };
        }
        low
    }

    /// The product of the primes of n modulo which the order of the point has only prime powers up to
    /// `bound`, but for one prime of the second stage.
    fn divisor(&self, mut point: Point, bound: u64) -> Option<BigUint> {
        let shared = |x: &BigUint| Some(x.gcd(self.n)).filter(|gcd| !gcd.is_one());
        for p in (2..=bound).filter(|&p| is_prime_word(p)) {
            interrupt::check();
            point = self.multiple(&point, p.pow(bound.ilog(p)));
        }
        shared(&point[1]).or_else(|| shared(&self.second_stage(&point, bound)))
    }

    /// A product that vanishes where the point has a prime order i·[`GIANT_STEP`] ± j.
    fn second_stage(&self, point: &Point, bound: u64) -> BigUint {
        let offsets = (1..GIANT_STEP / 2).filter(|j| j.gcd(&GIANT_STEP) == 1);
        let babies = Vec::from_iter(offsets.map(|j| (j, self.multiple(point, j))));
        let (stride, first) = (self.multiple(point, GIANT_STEP), bound / GIANT_STEP);
        let [mut giant, mut next] = [first, first + 1].map(|i| self.multiple(&stride, i));
        let mut product = BigUint::one();
        for centre in (first..=SECOND_STAGE * first).map(|i| i * GIANT_STEP) {
            interrupt::check();
            for (j, [x, z]) in &babies {
                if is_prime_word(centre - j) || is_prime_word(centre + j) {
                    let cross = self.sub(&self.mul(&giant[0], z), &self.mul(&giant[1], x));
                    product = self.mul(&product, &cross);
                }
            }
            let after = self.sum(&next, &stride, &giant);
            giant = std::mem::replace(&mut next, after);
        }
        product
    }
}
