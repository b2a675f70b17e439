//! Products of polynomials over F_2 whose few words stay in registers.

use bytemuck::{Zeroable, cast};

use super::carryless::schoolbook;
use super::short_poly::padded;
use crate::SimdLevel;
use crate::simd::{Cpu, Simd, dispatch};

/// The longest operands for which [`product`] needs no loop.
pub(crate) const UNROLLED_WORDS: usize = 13;

/// The product of two words.
#[inline(always)]
pub(crate) fn of_words(cpu: Cpu, a: u64, b: u64) -> u128 {
    dispatch!(cpu, |simd| simd.carryless_by(a)(b))
}

/// Portable code takes so many bits one by one in less time than it makes the table for a word.
const FEW_BITS: u32 = 4;

#[inline(always)]
fn by_few_bits(a: u128, bits: u64) -> u128 {
    (0..FEW_BITS).fold(0, |sum, i| sum ^ (a << i & u128::from(bits >> i & 1).wrapping_neg()))
}

/// The product of operands that have one or two words. Three calls that answer in registers are
/// faster than one that answers through memory.
#[inline(always)]
pub(crate) fn two_by_two(cpu: Cpu, a: &[u64], b: &[u64]) -> [u64; 4] {
    let ([a_low, a_high], [b_low, b_high]) = (padded(a), padded(b));
    let (mut low, mut high) = (of_words(cpu, a_low, b_low), 0);
    if cpu.level() == SimdLevel::Portable && (1..1 << FEW_BITS).contains(&(a_high | b_high)) {
        let whole_a = u128::from(a_high) << 64 | u128::from(a_low);
        let upper = by_few_bits(whole_a, b_high) ^ by_few_bits(b_low.into(), a_high);
        (low, high) = (low ^ upper << 64, upper >> 64);
    } else if a_high | b_high != 0 {
        high = of_words(cpu, a_high, b_high);
        let middle = of_words(cpu, a_low ^ a_high, b_low ^ b_high) ^ low ^ high;
        (low, high) = (low ^ middle << 64, high ^ middle >> 64);
    }
    [low as u64, (low >> 64) as u64, high as u64, (high >> 64) as u64]
}

/// Writes a·b to zeros in `out`, which may leave out the last word if that is zero.
#[inline]
pub(crate) fn product(cpu: Cpu, a: &[u64], b: &[u64], out: &mut [u64]) {
    match a.len() {
        len if len != b.len() || cpu.level() == SimdLevel::Portable => {
            schoolbook(cpu, a, b, 0..out.len(), out);
        }
        3 => unrolled::<3>(cpu, a, b, out),
        4 => unrolled::<4>(cpu, a, b, out),
        5 => unrolled::<5>(cpu, a, b, out),
        6 => unrolled::<6>(cpu, a, b, out),
        7 => unrolled::<7>(cpu, a, b, out),
        8 => unrolled::<8>(cpu, a, b, out),
        9 => unrolled::<9>(cpu, a, b, out),
        10 => unrolled::<10>(cpu, a, b, out),
        11 => unrolled::<11>(cpu, a, b, out),
        12 => unrolled::<12>(cpu, a, b, out),
        UNROLLED_WORDS => unrolled::<UNROLLED_WORDS>(cpu, a, b, out),
        _ => schoolbook(cpu, a, b, 0..out.len(), out),
    }
}

#[inline(always)]
fn unrolled<const W: usize>(cpu: Cpu, a: &[u64], b: &[u64], out: &mut [u64]) {
    dispatch!(cpu, |simd| {
        let halves = halves_of_product::<_, W>(simd, padded(a), padded(b));
        let (lower, last) = out.split_at_mut(2 * W - 1);
        lower.copy_from_slice(&halves.as_flattened()[..2 * W - 1]);
        if let [last] = last {
            *last = halves[1][W - 1];
        }
    })
}

/// The low and the high W words, from W(W + 1)/2 products.
///
/// With d_i = a_i·b_i, Karatsuba's identity gives a_i·b_j + a_j·b_i = (a_i + a_j)(b_i + b_j) + d_i + d_j.
/// So place k takes one product for each i < j with i + j = k, and each d_i with 0 ≤ k − i < W.
#[inline(always)]
pub(super) fn halves_of_product<S: Simd, const W: usize>(
    simd: S,
    a: [u64; W],
    b: [u64; W],
) -> [[u64; W]; 2] {
    let couples: [S::Couple; W] = std::array::from_fn(|i| cast([a[i], b[i]]));
    let (mut sums, mut squares) = ([[S::Couple::zeroed(); W]; 2], couples);
    for square in &mut squares {
        *square = simd.carryless_couple(*square);
    }
    let (mut lower, mut upper) = (S::Couple::zeroed(), S::Couple::zeroed());
    for i in 0..W {
        (lower, sums[1][W - 1 - i]) = (simd.xor_couples(lower, squares[i]), upper);
        (upper, sums[0][i]) = (simd.xor_couples(upper, squares[W - 1 - i]), lower);
    }
    let sums = sums.as_flattened_mut();
    for i in 0..W {
        // With a constant range, the compiler unrolls this loop first.
        for j in 0..W {
            if i < j {
                let product = simd.carryless_couple(simd.xor_couples(couples[i], couples[j]));
                sums[i + j] = simd.xor_couples(sums[i + j], product);
            }
        }
    }
    let (mut halves, mut carry) = ([[0; W]; 2], 0);
    for (word, &sum) in halves.as_flattened_mut().iter_mut().zip(&*sums) {
        let [low, high]: [u64; 2] = cast(sum);
        (*word, carry) = (low ^ carry, high);
    }
    halves
}
