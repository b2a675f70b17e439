//! The base case of the Euclidean algorithm over F_2, by Lehmer's method.
//!
//! Quotients whose degrees sum to at most 63 depend on the top 127 coefficients alone, and their
//! matrix has entries of one word. It is found in registers, and then applied to the rows.

use bytemuck::cast;

use super::carryless::VECTOR;
use crate::poly::Rows;
use crate::simd::{Cpu, Simd, dispatch};
use crate::{Packed, bits};

/// Divides while the second remainder has more than `floor` coefficients and quotients are short.
pub(crate) fn steps(cpu: Cpu, rows: &mut Rows<Packed>, floor: usize) {
    dispatch!(cpu, |simd| loop {
        let len = rows[0][0].len.max(rows[1][0].len);
        let (start, least) = (len.saturating_sub(128), floor.max(len.saturating_sub(64)));
        if rows[1][0].len <= least {
            return;
        }
        let matrix = word_matrix([top(&rows[0][0], start), top(&rows[1][0], start)], least - start);
        let [upper, lower] = &mut *rows;
        for (a, b) in upper.iter_mut().zip(lower) {
            apply(simd, matrix, a, b);
        }
    })
}

/// The gcd of polynomials with at most 128 coefficients, in registers.
pub(crate) fn short_gcd(cpu: Cpu, a: &Packed, b: &Packed) -> Packed {
    let (mut upper, mut lower) = (a.to_bits(), b.to_bits());
    let gcd = dispatch!(cpu, |_| {
        while lower != 0 {
            while let Some(shift) = lower.leading_zeros().checked_sub(upper.leading_zeros()) {
                upper ^= lower << shift;
            }
            (upper, lower) = (lower, upper);
        }
        upper
    });
    Packed::of_bits(gcd, 128 - gcd.leading_zeros() as usize)
}

/// The 128 coefficients from `start` on.
#[inline(always)]
fn top(poly: &Packed, start: usize) -> u128 {
    let word = |at: usize| match poly.len.saturating_sub(at).min(64) {
        0 => 0,
        count => u128::from(bits::read(&poly.words, at, count)),
    };
    word(start) | word(start + 64) << 64
}

/// The matrix of the divisions that leave the second remainder with at most `least` coefficients.
#[inline(always)]
fn word_matrix([upper, lower]: [u128; 2], least: usize) -> [[u64; 2]; 2] {
    let (mut upper, mut lower) = ((upper, [1u64, 0]), (lower, [0u64, 1]));
    let [mut upper_zeros, mut lower_zeros] = [upper.0, lower.0].map(u128::leading_zeros);
    while (lower_zeros as usize) + least < 128 {
        while let Some(shift) = lower_zeros.checked_sub(upper_zeros) {
            // It is below 64 already, and the mask tells the compiler so.
            let shift = shift & 63;
            upper.0 ^= lower.0 << shift;
            upper.1 = [upper.1[0] ^ lower.1[0] << shift, upper.1[1] ^ lower.1[1] << shift];
            upper_zeros = upper.0.leading_zeros();
        }
        (upper, lower, upper_zeros, lower_zeros) = (lower, upper, lower_zeros, upper_zeros);
    }
    [upper.1, lower.1]
}

/// Replaces the column (a, b) by its product with the matrix. The product of an odd word lands one
/// word higher than that of the even word beside it.
#[inline(always)]
fn apply<S: Simd>(simd: S, matrix: [[u64; 2]; 2], a: &mut Packed, b: &mut Packed) {
    let words = (a.words.len().max(b.words.len()) + 1).next_multiple_of(VECTOR);
    a.resize(64 * words);
    b.resize(64 * words);
    let mut carries = [0; 2];
    for (a, b) in a.words.as_chunks_mut::<VECTOR>().0.iter_mut().zip(b.words.as_chunks_mut().0) {
        let (x, y) = (simd.load_words(&cast(*a)), simd.load_words(&cast(*b)));
        for (row, out) in [a, b].into_iter().enumerate() {
            let (s, t) = (simd.splat_u64(matrix[row][0]), simd.splat_u64(matrix[row][1]));
            let even = simd.xor(simd.carryless::<false>(s, x), simd.carryless::<false>(t, y));
            let odd = simd.xor(simd.carryless::<true>(s, x), simd.carryless::<true>(t, y));
            let (even, odd): ([u64; VECTOR], [u64; VECTOR]) =
                (cast(simd.store_words(even)), cast(simd.store_words(odd)));
            for i in 0..VECTOR {
                out[i] = even[i] ^ if i == 0 { carries[row] } else { odd[i - 1] };
            }
            carries[row] = odd[VECTOR - 1];
        }
    }
    a.trim();
    b.trim();
}
