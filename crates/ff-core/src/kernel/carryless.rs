//! Products of polynomials over F_2 that are packed 64 coefficients to a word.

use bytemuck::{cast, cast_slice};
use smallvec::SmallVec;

use crate::simd::{Cpu, Simd, dispatch};
use crate::{parallel, tuning};

/// The words in one vector.
const VECTOR: usize = 8;

/// Adds a·b to `out`, which has at least `a.len() + b.len()` words.
pub(crate) fn add_product(cpu: Cpu, a: &[u64], b: &[u64], out: &mut [u64]) {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.len() < tuning::carryless_karatsuba_words(cpu.level()) {
        dispatch!(cpu, |simd| schoolbook(simd, a, b, out));
    } else if b.len() >= 2 * a.len() - VECTOR {
        for (i, piece) in b.chunks(a.len()).enumerate() {
            add_product(cpu, a, piece, &mut out[i * a.len()..]);
        }
    } else {
        karatsuba(cpu, a, b, out);
    }
}

/// Adds a² to `out`. That only moves bit i to bit 2i.
pub(crate) fn add_square(cpu: Cpu, a: &[u64], out: &mut [u64]) {
    dispatch!(cpu, |_| for (out, &half) in out.iter_mut().zip(cast_slice::<_, u32>(a)) {
        let mut spread = u64::from(half);
        for step in [16, 8, 4, 2, 1] {
            spread = (spread | spread << step) & (u64::MAX / ((1 << step) + 1));
        }
        *out ^= spread;
    })
}

#[inline(always)]
pub(crate) fn xor_into(target: &mut [u64], source: &[u64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target ^= source;
    }
}

/// For b/2 < a ≤ b in length.
fn karatsuba(cpu: Cpu, a: &[u64], b: &[u64], out: &mut [u64]) {
    let half = b.len().div_ceil(2).next_multiple_of(VECTOR).min(a.len());
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
    let mut scratch = vec![0; 8 * half];
    let (sums, products) = scratch.split_at_mut(2 * half);
    dispatch!(
        cpu,
        |_| for (at, part) in [(0, a_low), (0, a_high), (half, b_low), (half, b_high)] {
            xor_into(&mut sums[at..], part);
        }
    );
    let factors = [(a_low, b_low), sums.split_at(half), (a_high, b_high)];
    let nanoseconds = tuning::carryless_product(cpu.level(), half, half);
    parallel::for_each_chunk(products, 2 * half, nanoseconds, |i, product| {
        add_product(cpu, factors[i].0, factors[i].1, product);
    });
    let out = &mut out[..a.len() + b.len()];
    dispatch!(cpu, |_| for (at, product) in [(0, 0), (1, 0), (1, 1), (1, 2), (2, 2)] {
        xor_into(&mut out[at * half..], &products[2 * half * product..][..2 * half]);
    });
}

/// One vector of the result at a time. Word a_j meets words t − j … t − j + 7 of b: the products
/// with the even ones land at word t, and those with the odd ones a word higher.
#[inline(always)]
fn schoolbook<S: Simd>(simd: S, a: &[u64], b: &[u64], out: &mut [u64]) {
    let mut padded = SmallVec::<[u64; 96]>::from_elem(0, b.len() + 2 * VECTOR);
    padded[VECTOR..][..b.len()].copy_from_slice(b);
    let mut carry = 0;
    for (tile, out) in out[..a.len() + b.len()].chunks_mut(VECTOR).enumerate() {
        let start = tile * VECTOR;
        let (mut even, mut odd) = (simd.splat_u64(0), simd.splat_u64(0));
        for j in (start + 1).saturating_sub(b.len())..a.len().min(start + VECTOR) {
            let window: &[u32] = cast_slice(&padded[VECTOR + start - j..][..VECTOR]);
            let [x, y] =
                simd.carryless(simd.splat_u64(a[j]), simd.load_words(&window.as_chunks().0[0]));
            (even, odd) = (simd.xor(even, x), simd.xor(odd, y));
        }
        let mut sum: [u64; VECTOR] = cast(simd.store_words(even));
        let odd: [u64; VECTOR] = cast(simd.store_words(odd));
        sum[0] ^= std::mem::replace(&mut carry, odd[VECTOR - 1]);
        xor_into(&mut sum[1..], &odd);
        match <&mut [u64; VECTOR]>::try_from(&mut *out) {
            Ok(whole) => xor_into(whole, &sum),
            Err(_) => xor_into(out, &sum),
        }
    }
}
