//! Sums of three products over F_p on machine words: the row operation that clears two entries at
//! once and takes no inverse.

use bytemuck::{Pod, Zeroable};

use super::long_word::{Combination, Factor, LongModulus};
use crate::simd::{LINE, Simd};

/// Rows are stored in whole tiles of this many words.
pub(super) const TILE: usize = 16;

/// Sums of three products modulo an odd p, divided by a fixed power of two (Montgomery).
pub(crate) trait ThreeProducts: Copy {
    type Word: Pod + PartialEq + Into<u64>;
    /// Three factors, ready for whole rows.
    type Factors;

    /// What the length of a row should be a multiple of. It divides a tile.
    const GRAIN: usize;

    /// For factors that are at most p. The result is below p.
    fn sum(self, a: [Self::Word; 3], b: [Self::Word; 3]) -> Self::Word;
    /// p − a.
    fn negated(self, a: Self::Word) -> Self::Word;

    /// a·b, as a [`sum`](Self::sum).
    #[inline(always)]
    fn product(self, a: Self::Word, b: Self::Word) -> Self::Word {
        let zero = Self::Word::zeroed();
        self.sum([a, zero, zero], [b, zero, zero])
    }

    /// a·d − b·c, as a [`sum`](Self::sum).
    #[inline(always)]
    fn minor(self, [a, b]: [Self::Word; 2], [c, d]: [Self::Word; 2]) -> Self::Word {
        let zero = Self::Word::zeroed();
        self.sum([a, self.negated(b), zero], [d, c, zero])
    }

    fn prepare(self, factors: [Self::Word; 3]) -> Self::Factors;
    /// [`sum`](Self::sum) for each word of `target` and those beside it in two rows, in whole grains.
    fn sum_rows<S: Simd>(
        self,
        simd: S,
        factors: &Self::Factors,
        target: &mut [Self::Word],
        rows: [&[Self::Word]; 2],
    );
}

/// p and 1/p modulo the radix 2^`BITS`.
#[derive(Clone, Copy)]
pub(crate) struct Radix<W, const BITS: u32>(W, W);

macro_rules! three_products {
    ($(#[$doc:meta] $word:ty, $wide:ty, $bits:literal;)*) => {$(
        impl Radix<$word, $bits> {
            #[$doc]
            pub(crate) fn new(p: $word) -> Self {
                Self(p, super::limbs::inverse_of_odd(p.into()) as $word)
            }
        }

        impl ThreeProducts for Radix<$word, $bits> {
            type Word = $word;
            type Factors = [$word; 3];

            const GRAIN: usize = if $bits == 64 { 1 } else { TILE };

            /// The sum agrees with a multiple of p in its low half, so the high halves subtract to
            /// the result. That of the sum is below 3p²/radix < 2p, and the other is below p.
            #[inline(always)]
            fn sum(self, a: [$word; 3], b: [$word; 3]) -> $word {
                let product = |x: $word, y: $word| <$wide>::from(x).wrapping_mul(y.into());
                let sum = product(a[0], b[0]).wrapping_add(product(a[1], b[1]));
                let sum = sum.wrapping_add(product(a[2], b[2]));
                let multiple = (sum as $word).wrapping_mul(self.1) & (<$word>::MAX >> (<$word>::BITS - $bits));
                let high = (sum >> $bits) as $word;
                let x = high.min(high.wrapping_sub(self.0));
                let x = x.wrapping_sub((product(multiple, self.0) >> $bits) as $word);
                x.min(x.wrapping_add(self.0))
            }

            #[inline(always)]
            fn negated(self, a: $word) -> $word {
                self.0 - a
            }

            #[inline(always)]
            fn prepare(self, factors: [$word; 3]) -> [$word; 3] {
                factors
            }

            #[inline(always)]
            fn sum_rows<S: Simd>(self, _: S, &f: &[$word; 3], target: &mut [$word], rows: [&[$word]; 2]) {
                for i in 0..target.len() {
                    target[i] = self.sum(f, [target[i], rows[0][i], rows[1][i]]);
                }
            }
        }
    )*};
}

three_products! {
    /// For p < 2^14.
    u32, u32, 16;
    /// For p < 2^31.
    u32, u64, 32;
    /// For p < 2^63.
    u64, u128, 64;
}

/// A [`Radix`] of 2^64 whose rows go through vectors, which have no products of 128 bits.
#[derive(Clone, Copy)]
pub(crate) struct LongRadix(Radix<u64, 64>);

impl LongRadix {
    pub(crate) fn new(p: u64) -> Self {
        Self(Radix::<u64, 64>::new(p))
    }
}

impl ThreeProducts for LongRadix {
    type Word = u64;
    type Factors = [Factor; 3];

    const GRAIN: usize = LINE;

    #[inline(always)]
    fn sum(self, a: [u64; 3], b: [u64; 3]) -> u64 {
        self.0.sum(a, b)
    }

    #[inline(always)]
    fn negated(self, a: u64) -> u64 {
        self.0.negated(a)
    }

    #[inline(always)]
    fn prepare(self, f: [u64; 3]) -> [Factor; 3] {
        let (modulus, mut factors) = (LongModulus { p: self.0.0 }, [Factor::default(); 3]);
        for (factor, f) in factors.iter_mut().zip(f) {
            factor[0] = modulus.weight(self.product(f, 1));
            factor[1] = modulus.weight(self.product(f, 1 << 32));
        }
        factors
    }

    #[inline(always)]
    fn sum_rows<S: Simd>(
        self,
        simd: S,
        factors: &[Factor; 3],
        target: &mut [u64],
        rows: [&[u64]; 2],
    ) {
        let modulus = LongModulus { p: self.0.0 };
        let rows = rows[0].chunks_exact(S::LANES).zip(rows[1].chunks_exact(S::LANES));
        // From the top, which the next step waits for.
        for (target, (high, low)) in target.chunks_exact_mut(S::LANES).zip(rows).rev() {
            let sum = Combination::zero(simd)
                .add_product(simd.load_longs(target), &factors[0])
                .add_product(simd.load_longs(high), &factors[1])
                .add_product(simd.load_longs(low), &factors[2]);
            simd.store_longs(sum.residue(modulus), target);
        }
    }
}

/// A [`Radix`] of 2^64 for p < 2^60, whose rows take only products of 32-bit integers.
///
/// Each half of a word has its own weight below p, in two limbs of 30 bits. The halves sum to less
/// than 3·(2^32 + 2^28), so the products with one limb sum to less than 13·2^60. Two steps of
/// Montgomery's reduction by 2^30 follow. The first leaves less than 14p, and the second less than 2p.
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
        let (p, minus_p) =
            (simd.splat_long(self.radix.0), simd.splat_long(self.radix.0.wrapping_neg()));
        for target in target.chunks_exact_mut(S::LANES).rev() {
            let difference = self.step(simd, [simd.load_longs(target), minus_p]);
            simd.store_longs(simd.lift_negative(difference, p), target);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::{Cpu, dispatch};
    use crate::{Random, SimdLevel};

    fn check_rows<M: ThreeProducts<Word = u64>>(modulus: M, p: u64, mut draw: impl FnMut() -> u64) {
        for cpu in SimdLevel::supported().into_iter().map(Cpu::at_most) {
            let [old, high, low] = [(); 3].map(|()| [(); TILE].map(|()| draw()));
            let (factors, mut new) = ([(); 3].map(|()| draw()), old);
            let (prepared, target) = (&modulus.prepare(factors), &mut new);
            dispatch!(cpu, |simd| modulus.sum_rows(simd, prepared, target, [&high, &low]));
            for i in 0..TILE {
                assert_eq!(new[i], modulus.sum(factors, [old[i], high[i], low[i]]), "p = {p}");
            }
        }
    }

    /// Half the draws have the fullest halves, or are factors whose weights have the fullest limbs.
    #[test]
    fn rows_agree_with_single_sums() {
        let mut random = Random::new(1);
        for p in [(1u64 << 31) + 11, (1 << 40) - 87, (1 << 59) + 131, (1 << 60) - 93] {
            let full = (p >> 32 << 32).saturating_sub(1).max(p >> 1);
            let corners = [0, p - 1, full, (u128::from(full) * 16 % u128::from(p)) as u64];
            let mut draw = || corners.get(random.below(8)).map_or(random.word() % p, |x| *x);
            for _ in 0..2000 {
                check_rows(HalvedRadix::new(p).unwrap(), p, &mut draw);
                check_rows(LongRadix::new(p), p, &mut draw);
            }
        }
    }
}
