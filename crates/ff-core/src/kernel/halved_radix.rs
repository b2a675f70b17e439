//! Sums of three products modulo p < 2^60, for CPUs whose vectors multiply only 32-bit integers.

use super::three_products::{Radix, ThreeProducts};
use crate::simd::{LINE, Simd};

/// A [`Radix`] of 2^64, whose rows go through such vectors.
///
/// Rows hold words below 2p. Each half of a word has its own weight below p, in two limbs of 30 bits.
/// The halves sum to less than 3·(2^32 + 2^29), so the products with one limb sum to less than
/// 13.5·2^60. Two steps of Montgomery's reduction by 2^30 follow, each of which adds less than 2^60
/// to such a sum. The first leaves less than 14.5p, and the second less than 2p.
#[derive(Clone, Copy)]
pub(crate) struct HalvedRadix {
    radix: Radix<u64, 64>,
    /// 2^60 and 2^92 modulo p, which take a factor to the weights of the halves.
    units: [u64; 2],
}

impl HalvedRadix {
    const LIMB: u32 = 30;

    pub(crate) fn new(p: u64) -> Option<Self> {
        let units = [60, 92].map(|exponent| ((1u128 << exponent) % u128::from(p)) as u64);
        (p < 1 << (2 * Self::LIMB)).then(|| Self { radix: Radix::<u64, 64>::new(p), units })
    }

    #[inline(always)]
    fn limbs(x: u64) -> [u32; 2] {
        [(x % (1 << Self::LIMB)) as u32, (x >> Self::LIMB) as u32]
    }

    /// high + low/2^30 modulo p.
    #[inline(always)]
    fn step<S: Simd>(self, simd: S, [low, high]: [S::Longs; 2]) -> S::Longs {
        let (Radix(p, inverse), mask) = (self.radix, simd.splat_long((1 << Self::LIMB) - 1));
        let [p_low, p_high] = Self::limbs(p);
        let m = simd.and_longs(times(simd, low, inverse.wrapping_neg() as u32), mask);
        let carry = simd.shift_right(simd.add_longs(low, times(simd, m, p_low)), Self::LIMB);
        simd.add_longs(simd.add_longs(high, times(simd, m, p_high)), carry)
    }
}

/// The products of the low words and a factor.
#[inline(always)]
fn times<S: Simd>(simd: S, words: S::Longs, factor: u32) -> S::Longs {
    simd.mul_halves(words, simd.splat_long(factor.into()))
}

impl ThreeProducts for HalvedRadix {
    type Word = u64;
    /// By factor, half and limb.
    type Factors = [[[u32; 2]; 2]; 3];

    const GRAIN: usize = LINE;

    #[inline(always)]
    fn sum(self, a: [u64; 3], b: [u64; 3]) -> u64 {
        self.radix.sum(a, b)
    }

    #[inline(always)]
    fn negated(self, a: u64) -> u64 {
        self.radix.negated(a)
    }

    #[inline(always)]
    fn settled(self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.radix.0))
    }

    #[inline(always)]
    fn prepare(self, f: [u64; 3]) -> Self::Factors {
        let mut factors = Self::Factors::default();
        for (factor, f) in factors.iter_mut().zip(f) {
            for (weight, unit) in factor.iter_mut().zip(self.units) {
                *weight = Self::limbs(self.product(f, unit));
            }
        }
        factors
    }

    #[inline(always)]
    fn sum_rows<S: Simd>(
        self,
        simd: S,
        factors: &Self::Factors,
        target: &mut [u64],
        rows: [&[u64]; 2],
    ) {
        let rows = rows[0].chunks_exact(S::LANES).zip(rows[1].chunks_exact(S::LANES));
        // From the top, which the next step waits for. In one sweep the chain of dependent products
        // would be too long for the core to overlap it with the next vector's.
        for (target, (high, low)) in target.chunks_exact_mut(S::LANES).zip(rows).rev() {
            let mut sums = [simd.splat_long(0); 2];
            add_halves(simd, &mut sums, simd.load_longs(target), &factors[0]);
            add_halves(simd, &mut sums, simd.load_longs(high), &factors[1]);
            add_halves(simd, &mut sums, simd.load_longs(low), &factors[2]);
            simd.store_longs(self.step(simd, sums), target);
        }
        for target in target.chunks_exact_mut(S::LANES).rev() {
            simd.store_longs(
                self.step(simd, [simd.load_longs(target), simd.splat_long(0)]),
                target,
            );
        }
    }
}

/// Adds the products of the halves of words by each limb of their weights.
#[inline(always)]
fn add_halves<S: Simd>(
    simd: S,
    sums: &mut [S::Longs; 2],
    words: S::Longs,
    [lower, upper]: &[[u32; 2]; 2],
) {
    for (limb, sum) in sums.iter_mut().enumerate() {
        let upper = times(simd, simd.shift_right(words, 32), upper[limb]);
        *sum = simd.add_longs(*sum, simd.add_longs(times(simd, words, lower[limb]), upper));
    }
}
