//! The sizes at which one method gives way to another, and the sizes of batches.

use std::ops::Range;
use std::time::Duration;

use crate::{FiniteField, Shape, SimdLevel};

/// The least work that a thread of the pool shares with others.
pub(crate) const PARALLEL_NANOSECONDS: f64 = 15_000.0;

/// The least work that a thread outside hands to the pool, and sleeps for: a loop, or a whole job.
pub(crate) const HAND_OVER_NANOSECONDS: f64 = 60_000.0;
pub(crate) const MOVED_JOB_NANOSECONDS: f64 = 1_000_000.0;

/// A loop is cut into at most about this many tasks for each thread.
pub(crate) const TASKS_FOR_A_THREAD: usize = 16;

/// How long a thread polls for work before it may sleep. That covers the serial stretches of a job of
/// up to a second, and in a longer job the sleeps are too few to matter.
pub(crate) const AWAKE: Duration = Duration::from_micros(500);

/// After this long, a thread that polls for forks starts no more tasks until it is called again.
pub(crate) const LONGEST_ATTENDANCE: Duration = Duration::from_millis(10);

/// The working set that a batch should keep to, so that it stays in the second cache.
pub(crate) const BATCH_BYTES: usize = 1 << 19;

/// The rows that repay one reading of a right factor which is not in the second cache.
const ROWS_IN_A_PASS: usize = 6;

/// The least rows of a left factor that go through a right factor of transforms together. One that
/// is too large for any cache should be read seldom, but the rows must not outgrow it.
pub(crate) fn rows_in_a_pass(right_bytes: usize, columns: usize) -> usize {
    if right_bytes < 16 * BATCH_BYTES { ROWS_IN_A_PASS } else { columns.div_ceil(2).min(16) }
}

/// The rows that go through one prepared column together. While a row and the column stay in the
/// cache, more rows would only push them out.
pub(crate) fn rows_in_a_column_pass(column_bytes: usize) -> usize {
    match BATCH_BYTES / column_bytes {
        0 => ROWS_IN_A_PASS,
        rows => rows,
    }
}

/// The least columns of a right factor that meet a left factor of transforms together, likewise.
pub(crate) fn columns_in_a_pass(left_bytes: usize, inner: usize) -> usize {
    if left_bytes < 8 * BATCH_BYTES { 4 } else { inner.div_ceil(2).clamp(4, 12) }
}

/// The length from which a ring with no kernel of its own multiplies by Karatsuba's method.
pub(crate) const KARATSUBA_LEN: usize = 12;

/// [`Ring::fast_product_len`](crate::Ring::fast_product_len) of the base fields and of quotients.
pub(crate) const FIELD_FAST_PRODUCT_LEN: usize = 12;
pub(crate) const QUOTIENT_FAST_PRODUCT_LEN: usize = 3;

/// Where half-gcd recursion ends in Euclid's algorithm: in multiples of the fast product length,
/// and in degrees for the kernels on bits, half words, words, limbs and long words.
pub(crate) const HALF_GCD_BASE: usize = 4;
pub(crate) const BINARY_HALF_GCD_BASE: usize = 4096;
pub(crate) const HALF_WORD_HALF_GCD_BASE: usize = 192;
pub(crate) const WORD_HALF_GCD_BASE: usize = 112;
pub(crate) const LIMB_HALF_GCD_BASE: usize = 32;
pub(crate) fn long_half_gcd_base(level: SimdLevel) -> usize {
    if level == SimdLevel::Avx2 { 80 } else { 160 }
}

/// The same for the kernel on pairs of words.
pub(crate) fn word_pairs_half_gcd_base(level: SimdLevel) -> usize {
    match level {
        SimdLevel::Avx512 => 96,
        SimdLevel::Avx2 => 56,
        SimdLevel::Portable => 32,
    }
}

/// How much further Euclid's algorithm pays if no cofactors are wanted.
pub(crate) const EUCLID_WITHOUT_COFACTORS: usize = 8;

/// With no cofactors, a round takes one part in this many off the degree. A longer one would join
/// matrices that nothing else needs.
pub(crate) const GCD_BITES: usize = 6;

/// The length of a row whose scaling costs as much as an inverse in a finite field.
pub(crate) const INVERSE_IN_PRODUCTS: usize = 200;

/// The length from which a row of long words is scaled in vectors.
pub(crate) const LONG_SCALING_LEN: usize = 24;

/// The terms of a quotient that are taken one by one in a remainder modulo a prepared polynomial.
pub(crate) const SHORT_QUOTIENT: usize = 4;

/// Operands over F_p of at most this many bits are multiplied with no thought about a plan.
pub(crate) const UNPLANNED_BITS: usize = 1280;

/// The products, with two more rows and columns for the reductions, up to which 32-bit words are
/// best multiplied one by one. And the same for words over F_2.
pub(crate) fn scalar_products(half_words: bool) -> usize {
    if half_words { 100 } else { 170 }
}
pub(crate) const SCALAR_CARRYLESS_PRODUCTS: usize = 64;

/// The words from which a square over F_2 is found by spreading its bits.
pub(crate) const CARRYLESS_SQUARE_WORDS: usize = 9;

/// The longest operands whose whole product is found one word at a time, with no plan.
pub(crate) const WHOLE_PRODUCT_LEN: usize = 12;

/// The longest operands over a small F_(p²) that are multiplied or divided one word at a time.
pub(crate) const WORD_PAIRS_LEN: usize = 18;

/// Whether a matrix product on words of so many bits is best done one word at a time.
pub(crate) fn small_matrix_pays(bits: usize, Shape { rows, inner, columns }: Shape) -> bool {
    let most = match bits {
        64 => 1500,
        ..=128 => 500,
        129..=256 => 330,
        _ => 60,
    };
    (rows * columns).saturating_mul(inner + 3) <= most
}

/// Whether a level of Strassen's method pays, given the nanoseconds of a multiply-add and of the
/// conversion of an entry. It saves an eighth of the one, but repeats the other and moves each entry
/// several times.
pub(crate) fn strassen_pays(shape: Shape, multiply_add: f64, conversion: f64) -> bool {
    let side = shape.rows.min(shape.inner).min(shape.columns);
    side >= 256 && side as f64 * multiply_add >= 20.0 + 65.0 * conversion
}

/// The most entries of a prepared matrix that may go unpacked.
pub(crate) const SMALL_MATRIX_ENTRIES: usize = 72;

/// The products over F_(2^k) up to which polynomials are divided, and matrices are multiplied, one
/// word at a time.
pub(crate) const BINARY_WORD_DIVISION: usize = 2000;
pub(crate) const BINARY_WORD_MATRIX: usize = 14_000;

/// Whether a sum of products of polynomials with these lengths is best done that way too.
pub(crate) fn binary_words_pay(k: usize, terms: usize, a: usize, b: usize) -> bool {
    (a + 8).saturating_mul(b + 8).saturating_mul(terms + 2) <= 300 + 2 * k * (20 + k)
}

/// The largest k for which short polynomials over F_(2^k) go into slots with no plan.
pub(crate) const UNPLANNED_SLOTS_DEGREE: usize = 16;

/// The most words of a residue over F_2 for which the calls of the general remainder are felt.
pub(crate) const BINARY_BARRETT_WORDS: usize = 64;

/// For residues over F_2 that are one word: the rows of a matrix that go together, and the longest
/// polynomial that is multiplied by the schoolbook method, alone and as an entry of a matrix.
pub(crate) const BINARY_WORD_ROWS: usize = 64;
pub(crate) const BINARY_WORD_LEN: usize = 64;
pub(crate) const BINARY_WORD_ENTRY_LEN: usize = 12;

/// Whether a division of polynomials with these lengths is best done one word at a time.
pub(crate) fn short_division_pays(bits: usize, dividend: usize, divisor: usize) -> bool {
    let terms = dividend + 1 - divisor;
    match bits {
        32 => terms <= 14 && divisor <= 14,
        _ => terms <= 48 && divisor <= LONG_SCALING_LEN.max(2 * terms).min(48),
    }
}

/// The same over F_2, for a quotient of this many terms.
pub(crate) fn binary_division_pays(level: SimdLevel, terms: usize, degree: usize) -> bool {
    let (terms, degree) = (terms.div_ceil(64), degree / 64 + 1);
    let most = if level == SimdLevel::Portable { 32 } else { 48 };
    terms.min(degree) <= 2 || terms * degree <= most * most
}

/// The degrees of a modulus, for elements of so many bits, that are too low for tables to pay.
pub(crate) fn short_modulus(bits: usize) -> usize {
    match bits {
        1 => 64,
        2..32 => 40,
        _ => 11,
    }
}

/// The lengths of a quotient that is found by inner products: on half words, on words and long
/// words, and on limbs. Shorter ones subtract multiples of the divisor, and longer ones invert it.
pub(crate) const HALF_WORD_SUBSTITUTION: Range<usize> = 9..80;
pub(crate) const WORD_SUBSTITUTION: Range<usize> = 9..240;
pub(crate) const LIMB_SUBSTITUTION: Range<usize> = 4..160;

/// The largest determinant that is not found by matrix products, for words of so many bits.
pub(crate) fn small_determinant_size(level: SimdLevel, bits: u32) -> usize {
    match (level, bits) {
        (SimdLevel::Portable, 16) => 60,
        (_, 16) | (SimdLevel::Portable, 64) => 200,
        _ => 110,
    }
}

/// The same for pairs of words.
pub(crate) fn word_pairs_determinant_size(level: SimdLevel) -> usize {
    match level {
        SimdLevel::Avx512 => 180,
        SimdLevel::Avx2 => 88,
        SimdLevel::Portable => 34,
    }
}

/// The largest matrix over a field whose characteristic polynomial is found without division.
pub(crate) const BERKOWITZ_SIZE: usize = 7;

/// The fewest multiply-adds of bytes between two reductions for which they beat those of half words.
pub(crate) const SHORTEST_BYTE_RUN: usize = 15;

/// The fewest exact products between two reductions for which they beat wide sums.
pub(crate) const SHORTEST_EXACT_RUN: usize = 16;

/// The inner dimension from which a matrix product pairs its terms.
#[cfg(target_arch = "x86_64")]
pub(crate) const PAIRED_INNER: usize = 24;

/// Whether a product that is `excess` longer than a power of two is wrapped, and its top found apart.
/// That takes a second plan and a second product, so a short one is better off with the next size of
/// transform, unless that is far: except with AVX2, the sizes are 128 coefficients apart.
pub(crate) fn overhang_pays(field: &FiniteField, period: usize, excess: usize) -> bool {
    let least = match (field.degree(), field.width(), field.simd_level()) {
        (.., SimdLevel::Portable) => 64,
        (2, 64, SimdLevel::Avx512) if field.characteristic().bits() < 8 => 128,
        (2.., ..) => 2048,
        (_, 65.., _) => 64,
        (_, 32, SimdLevel::Avx2) => 512,
        _ => 128,
    };
    period >= least && excess <= period / 32
}

/// The entries of a left factor over F_2 up to which even the smallest tables of sums do not pay.
pub(crate) const UNTABLED_BITS: usize = 48;

/// The rows from which a product over F_2 pays for tables of sums.
pub(crate) const FOUR_RUSSIANS_ROWS: usize = 24;

/// The terms of a sum, and the share of them that are not zero, from which a matrix of transforms
/// is multiplied in tiles.
pub(crate) const TILED_TERMS: usize = 4;
pub(crate) const TILED_DENSITY: f64 = 0.5;

/// The largest k for which a matrix over F_(p^k) is stored as one over F_p that is k times larger.
pub(crate) const EXPANDED_MATRIX_DEGREE: usize = 4;

/// The largest matrix that stands in for a product modulo a polynomial.
pub(crate) const MODULAR_MATRIX_BYTES: usize = 1 << 21;

/// The products modulo a polynomial that it takes to prepare an element for two short periods,
/// beyond its plain transform.
pub(crate) const TWO_PERIODS_PRODUCTS: f64 = 0.6;

/// The new powers from which each term that is transformed gives several, and how many it gives.
/// Every further one prepares a ratio, in nine transforms, and `count` powers take 2·count/fan.
pub(crate) const POWERS_FOR_A_FAN: usize = 12;
pub(crate) fn fan(count: usize) -> usize {
    (count / 5).isqrt().clamp(2, 8)
}

/// The chains of powers that keep one thread busy.
pub(crate) const CHAINS_FOR_A_THREAD: usize = 3;

/// The words from which Karatsuba's method beats the schoolbook carry-less product.
pub(crate) fn carryless_karatsuba_words(level: SimdLevel) -> usize {
    match level {
        SimdLevel::Avx512 => 56,
        SimdLevel::Avx2 => 72,
        SimdLevel::Portable => 8,
    }
}

/// A sum that takes less than this is not worth a thought about transforms, if that many operands
/// would need one.
pub(crate) fn cheapest_transforms(operands: f64) -> f64 {
    125.0 * (1.0 + operands.clamp(1.0, 2.0))
}

/// The same over a prime of more than 31 bits.
pub(crate) const CHEAPEST_LONG_TRANSFORMS: f64 = 700.0;

/// Whether polynomials of these lengths over F_(p^k), for an odd p, are best multiplied by adding a
/// multiple of one for each coefficient of the other.
pub(crate) fn scaled_rows_pay(k: usize, a: usize, b: usize) -> bool {
    a.saturating_mul(b) <= if k == 2 { 144 } else { 81 }
}

/// Whether a residue may be best written as this many conjugates. For a smaller p, fewer digits hold
/// any product. Their conversion needs fused products, which the portable path lacks.
pub(crate) fn conjugates_may_pay(level: SimdLevel, p: u64, conjugates: u32) -> bool {
    level != SimdLevel::Portable && p.ilog2() >= 13 * (conjugates - 1)
}

/// The products that a folded transform must be able to sum before it may wrap. With fewer, one
/// product and a long sum would choose different periods, and could not share their tables.
pub(crate) const FOLDED_WRAPPING_RUN: usize = 3;

/// Whether a product of matrices of polynomials over a quotient of degree n is best taken at `count`
/// points. Its transforms must outgrow the cache, and interpolation takes `count` products for each
/// coordinate. That costs more than it saves over fields with folded transforms or longer elements.
pub(crate) fn points_pay(field: &FiniteField, n: usize, count: usize, shape: Shape) -> bool {
    n >= 256
        && (2..=(n / 10).min(140)).contains(&count)
        && (count * n).saturating_mul(shape.rows * shape.columns) >= 30_000
        && field.degree() == 1
        && (8..64).contains(&field.characteristic().bits())
}
