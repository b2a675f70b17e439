//! Whole products of polynomials modulo p < 2^30 that are short enough to need no loop. Vectors would
//! lose more in moving the operands into place than they gain.

use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};

use super::short_poly::padded;
use super::word::WordModulus;

/// The longest operands of [`by_pairs`] and of [`by_singles`].
const PAIRS_LEN: usize = 20;
const SINGLES_LEN: usize = 12;

/// The widest slot of which a product of two words holds three.
const WIDE_SLOT: u32 = 42;

/// Evaluates the body for each place of a product. The compiler would not unroll a loop whose body
/// changes in length.
macro_rules! for_places {
    (|$k:ident| $body:expr) => {
        for_places!($k, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22)
    };
    ($k:ident, $body:expr, $($place:literal)*) => {{$({
        let $k: usize = $place;
        $body
    })*}};
}

/// Whether a coefficient of a product fits in a slot of this many bits.
#[inline(always)]
fn fits(modulus: WordModulus, slot: u32) -> bool {
    u64::from(modulus.p).pow(2) <= (1 << slot) / PAIRS_LEN as u64
}

/// Whether [`product`] applies to a longer operand of this length.
#[inline(always)]
pub(crate) fn suits(modulus: WordModulus, len: usize) -> bool {
    modulus.p < 1 << 30 && len <= if fits(modulus, WIDE_SLOT) { PAIRS_LEN } else { SINGLES_LEN }
}

/// Writes a·b, where b has `len` coefficients and a has no more. Every word is two coefficients.
pub(crate) fn product(modulus: WordModulus, a: &[u64], (b, len): (&[u64], usize), out: &mut [u64]) {
    macro_rules! by_size {
        ($size:expr, |$known:ident| $kernel:expr, $($each:literal)*) => {
            match $size {
                $($each => {
                    const $known: usize = $each;
                    $kernel(modulus, a, b, out)
                })*
                _ => unreachable!("the operands are short"),
            }
        };
    }
    if fits(modulus, 32) {
        by_size!(b.len(), |W| by_pairs::<W, 32>, 1 2 3 4 5 6 7 8 9 10)
    } else if fits(modulus, WIDE_SLOT) {
        by_size!(b.len(), |W| by_pairs::<W, WIDE_SLOT>, 1 2 3 4 5 6 7 8 9 10)
    } else {
        by_size!(len, |L| by_singles::<L>, 1 2 3 4 5 6 7 8 9 10 11 12)
    }
}

/// The i for which i and k − i are both below `len`.
#[inline(always)]
fn terms(k: usize, len: usize) -> Range<usize> {
    (k + 1).saturating_sub(len)..len.min(k + 1)
}

/// With the two coefficients of a word a slot apart, a product of words is three sums of products in
/// three slots (Kronecker substitution). None carries into the next, as a whole coefficient [`fits`].
fn by_pairs<const W: usize, const SLOT: u32>(
    modulus: WordModulus,
    a: &[u64],
    b: &[u64],
    out: &mut [u64],
) {
    let spread = |word: u64| word & 0xffff_ffff | word >> 32 << SLOT;
    let ([a, b], mut carry) = ([padded::<_, W>(a).map(spread), padded::<_, W>(b).map(spread)], 0);
    for_places!(|k| if k < 2 * W
        && let Some(out) = out.get_mut(k)
    {
        let sum: u128 = terms(k, W).map(|i| u128::from(a[i]) * u128::from(b[k - i])).sum();
        let [low, middle] = [sum, sum >> SLOT].map(|x| x as u64 & ((1 << SLOT) - 1));
        let below = std::mem::replace(&mut carry, (sum >> (2 * SLOT)) as u64);
        *out = modulus.reduce_short(low + below) | modulus.reduce_short(middle) << 32;
    });
}

/// Twelve products below 2^60 fit in a word.
fn by_singles<const L: usize>(modulus: WordModulus, a: &[u64], b: &[u64], out: &mut [u64]) {
    let (a, b): (&[u32], &[u32]) = (cast_slice(a), &cast_slice(b)[..L]);
    let a = padded::<_, L>(a).map(u64::from);
    let out: &mut [u32] = cast_slice_mut(out);
    for_places!(|k| if k < 2 * L - 1
        && let Some(out) = out.get_mut(k)
    {
        *out = modulus.reduce(terms(k, L).map(|i| a[i] * u64::from(b[k - i])).sum());
    });
}
