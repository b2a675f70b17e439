//! The cost model. Costs are nanoseconds on a fast core with AVX-512; only their ratios matter.

use super::carryless_karatsuba_words;
use crate::SimdLevel;
use crate::simd::PORTABLE_IS_FUSED;

/// A product of polynomials over F_(2^k) of these lengths, one word at a time.
pub(crate) fn binary_word_product(a: usize, b: usize) -> f64 {
    CALL + ((a + 8) * (b + 8)) as f64
}

/// The same over F_(p^k), by a multiple of the longer operand for each coefficient of the other.
pub(crate) fn scaled_rows_product(k: usize, a: usize, b: usize) -> f64 {
    2.0 * CALL + a.min(b) as f64 * (15.0 + 0.35 * (k * k * a.max(b)) as f64)
}

/// The same over a small F_(p²), one word at a time.
pub(crate) fn word_pairs_product(a: usize, b: usize) -> f64 {
    2.0 * CALL + 0.5 * ((a + 6) * (b + 6)) as f64
}

/// A product by a prepared element over F_2, whose plans count halves of products as whole ones. A
/// half saves less where Karatsuba's method starts early.
pub(crate) fn binary_prepared_product(level: SimdLevel, planned: f64) -> f64 {
    8.0 * CALL + planned * if level == SimdLevel::Portable { 0.8 } else { 0.55 }
}

/// A term of a sum of products of residues over F_2 that are one word.
pub(crate) const BINARY_TERM: f64 = 2.0;

/// One product modulo a polynomial over F_2 of degree up to 64.
pub(crate) fn binary_residue_product(level: SimdLevel) -> f64 {
    if level == SimdLevel::Portable { 4.0 * CALL } else { 0.6 * CALL }
}

/// The same for residues of a few words.
pub(crate) fn unrolled_binary_product(words: usize) -> f64 {
    0.6 * CALL + 2.0 * (words * words) as f64
}

/// Moving a coefficient over F_(p^k) to or from its planes, or its slot.
pub(crate) const PLANE_MOVE: f64 = 0.5;
pub(crate) const SLOT_MOVE: f64 = 3.0;

/// The same over F_(2^k), for a slot of this many bits and with its remainder.
pub(crate) fn binary_slot_move(level: SimdLevel, slot: usize) -> f64 {
    0.4 + 0.01 * slowdown(level) * slot.min(64) as f64
}

/// The fixed cost of a call that allocates its result.
pub(crate) const CALL: f64 = 30.0;

/// The same for a product by a prepared matrix over F_p.
pub(crate) const MATRIX_CALLS: f64 = 4.0 * CALL;

/// Copying a word to fresh memory.
pub(crate) const COPIED_WORD: f64 = 0.5;

/// The time of one vector operation, relative to AVX-512.
pub(crate) fn slowdown(level: SimdLevel) -> f64 {
    match level {
        SimdLevel::Avx512 => 1.0,
        SimdLevel::Avx2 => 2.0,
        SimdLevel::Portable => 8.0,
    }
}

/// The same in a transform modulo a prime, and in a complex one. Portable code with no fused
/// multiply-add takes modular products one lane at a time.
fn modular_slowdown(level: SimdLevel) -> f64 {
    if level == SimdLevel::Portable && !PORTABLE_IS_FUSED { 32.0 } else { slowdown(level) }
}
fn complex_slowdown(level: SimdLevel) -> f64 {
    if level == SimdLevel::Portable && !PORTABLE_IS_FUSED { 11.0 } else { slowdown(level).min(4.0) }
}

/// A carry-less product of operands with these numbers of words.
pub(crate) fn carryless_product(level: SimdLevel, a: usize, b: usize) -> f64 {
    let (short, long) = (a.min(b) as f64, a.max(b) as f64 + 8.0);
    let halvings = (short / carryless_karatsuba_words(level) as f64).max(1.0).log2();
    let word_product = match level {
        SimdLevel::Avx512 => 0.14,
        SimdLevel::Avx2 => 0.43,
        SimdLevel::Portable => 9.0,
    };
    CALL + word_product * short * long * 0.8f64.powf(halvings)
}

/// One transform of `points` values modulo one prime.
pub(crate) fn transform(level: SimdLevel, points: usize) -> f64 {
    2.0 * CALL + 0.052 * modular_slowdown(level) * points as f64 * f64::from(points.ilog2() + 2)
}

/// One complex transform of `points` points, with the conversion of its coefficients.
pub(crate) fn complex_transform(level: SimdLevel, points: usize) -> f64 {
    2.0 * CALL + 0.05 * complex_slowdown(level) * points as f64 * f64::from(points.ilog2() + 3)
}

/// What that conversion takes besides, if each double holds two integers.
pub(crate) fn surd_conversion(level: SimdLevel, points: usize) -> f64 {
    CALL + 0.2 * complex_slowdown(level) * points as f64
}

/// What the way in takes besides, if each of `len` coefficients becomes this many conjugates.
pub(crate) fn conjugation(level: SimdLevel, conjugates: usize, len: usize) -> f64 {
    0.03 * slowdown(level) * (conjugates * conjugates * len) as f64
}

/// One pointwise product of `points` complex values, added to a sum.
pub(crate) fn complex_pointwise(level: SimdLevel, points: usize) -> f64 {
    4.0 + 0.12 * complex_slowdown(level) * points as f64
}

/// One pointwise product of `points` values, added to a sum.
pub(crate) fn pointwise(level: SimdLevel, points: usize) -> f64 {
    2.0 + 0.06 * modular_slowdown(level) * points as f64
}

/// One multiply-add of a matrix product: on bits, half words, exact doubles, words, paired 52-bit
/// products and wide sums.
pub(crate) const BINARY_MAC: f64 = 0.0003;
pub(crate) const HALF_WORD_MAC: f64 = 0.005;
pub(crate) const EXACT_MAC: f64 = 0.018;
pub(crate) const WORD_MAC: f64 = 0.024;
pub(crate) const PAIRED_MAC: f64 = 0.022;
pub(crate) const WIDE_MAC: f64 = 0.038;

/// The same on bytes, whose sums are reduced after each `run` of words.
pub(crate) fn byte_mac(run: usize) -> f64 {
    0.0027 + 0.025 / run as f64
}

/// One multiply-add of a schoolbook product, for each pair of limbs.
pub(crate) const LIMB_PRODUCT: f64 = 0.6;

/// The same on half words.
pub(crate) fn half_word_schoolbook(level: SimdLevel) -> f64 {
    if level == SimdLevel::Portable { 0.115 } else { 0.0095 * slowdown(level) }
}

/// The same on words, where reducing the sums takes about as long at every level.
pub(crate) fn word_schoolbook(level: SimdLevel) -> f64 {
    0.05 + 0.055 * slowdown(level)
}
