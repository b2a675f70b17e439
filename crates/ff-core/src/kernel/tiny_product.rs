//! Whole products of polynomials modulo p < 2^30 that are so short that all sums stay in registers.

use bytemuck::cast_slice;

use super::carryless_short::padded;
use super::word::WordModulus;
use crate::simd::{Cpu, Simd, dispatch};

/// The longest operands of [`by_pairs`] and of [`by_vectors`].
const PAIRS_LEN: usize = 20;
const VECTORS_LEN: usize = 12;

/// The widest slot of which a product of two words holds three.
const WIDE_SLOT: u32 = 42;

/// Whether a coefficient of a product fits in a slot of this many bits.
#[inline(always)]
fn fits(modulus: WordModulus, slot: u32) -> bool {
    u64::from(modulus.p).pow(2) <= (1 << slot) / PAIRS_LEN as u64
}

#[inline(always)]
pub(crate) fn suits_pairs(modulus: WordModulus, len: usize) -> bool {
    len <= PAIRS_LEN && fits(modulus, WIDE_SLOT)
}

/// The sums must fit in 64 bits.
#[inline(always)]
pub(crate) fn suits_vectors(modulus: WordModulus, len: usize) -> bool {
    len <= VECTORS_LEN && modulus.p < 1 << 30
}

/// Writes a·b, where a is no longer than b and every word is two coefficients.
pub(crate) fn by_pairs(modulus: WordModulus, [a, b]: [&[u64]; 2], out: &mut [u64]) {
    macro_rules! by_words {
        ($($words:literal)*) => {
            match b.len() {
                $($words if fits(modulus, 32) => pairs::<$words, 32>(modulus, a, b, out),
                $words => pairs::<$words, WIDE_SLOT>(modulus, a, b, out),)*
                _ => unreachable!("the operands are short"),
            }
        };
    }
    by_words!(1 2 3 4 5 6 7 8 9 10)
}

/// With the two coefficients of a word a slot apart, a product of words is three sums of products in
/// three slots (Kronecker substitution). None carries into the next, as a whole coefficient [`fits`].
fn pairs<const W: usize, const SLOT: u32>(
    modulus: WordModulus,
    a: &[u64],
    b: &[u64],
    out: &mut [u64],
) {
    let spread = |word: u64| word & 0xffff_ffff | word >> 32 << SLOT;
    let ([a, b], mut carry) = ([padded::<W>(a).map(spread), padded::<W>(b).map(spread)], 0);
    // The compiler would not unroll a loop whose body changes in length.
    macro_rules! places {
        ($($k:literal)*) => {$(
            if $k < 2 * W && let Some(out) = out.get_mut($k) {
                let terms = ($k + 1usize).saturating_sub(W)..W.min($k + 1);
                let sum: u128 = terms.map(|i| u128::from(a[i]) * u128::from(b[$k - i])).sum();
                let [low, middle] = [sum, sum >> SLOT].map(|x| x as u64 & ((1 << SLOT) - 1));
                let below = std::mem::replace(&mut carry, (sum >> (2 * SLOT)) as u64);
                *out = modulus.reduce_short(low + below) | modulus.reduce_short(middle) << 32;
            }
        )*};
    }
    places!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
}

/// Writes a·b.
pub(crate) fn by_vectors(cpu: Cpu, modulus: WordModulus, [a, b]: [&[u32]; 2], out: &mut [u32]) {
    dispatch!(cpu, |simd| vectors(simd, modulus, [a, b], out))
}

#[inline(always)]
fn vectors<S: Simd>(simd: S, modulus: WordModulus, [a, b]: [&[u32]; 2], out: &mut [u32]) {
    let (mut padded, mut sums) = ([0; 3 * VECTORS_LEN], [simd.splat_long(0); 2 * VECTORS_LEN / 4]);
    for (padded, &y) in padded[VECTORS_LEN..2 * VECTORS_LEN].iter_mut().zip(b) {
        *padded = u64::from(y);
    }
    for (shift, &x) in (0..VECTORS_LEN).zip(a) {
        let window = padded[VECTORS_LEN - shift..][..2 * VECTORS_LEN].chunks_exact(S::LANES);
        for (sum, y) in sums.iter_mut().zip(window) {
            *sum = simd.add_longs(*sum, simd.mul_words(simd.load_longs(y), x as i32));
        }
    }
    for (out, &sum) in out.iter_mut().zip(cast_slice(&sums)) {
        *out = modulus.reduce(sum);
    }
}
