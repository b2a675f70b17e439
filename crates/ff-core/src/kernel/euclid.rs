//! The base case of the Euclidean algorithm, on machine words.
//!
//! Over F_p no step takes an inverse. With ℓ the leading coefficient of b, one pass replaces a by
//! ℓ²·a − (c·x + d)·x^s·b, which has two terms fewer. The remainders come out scaled, and so do
//! their cofactors. Over F_2 the steps are found on the top 128 bits and then applied (Lehmer).

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::carryless;
use crate::poly::{Division, Rows};
use crate::simd::{Cpu, dispatch};
use crate::{Packed, Scalar, bits};

/// A pass works on whole tiles, and a quotient has a lower degree than this.
const TILE: usize = 16;

/// Sums of three products modulo an odd p, divided by a fixed power of two (Montgomery).
pub(crate) trait ThreeProducts: Copy {
    type Word: Pod + PartialEq + Into<u64>;

    /// For factors that are at most p. The result is below p.
    fn sum(self, a: [Self::Word; 3], b: [Self::Word; 3]) -> Self::Word;
    /// p − a.
    fn negated(self, a: Self::Word) -> Self::Word;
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
        }
    )*};
}

three_products! {
    /// For p < 2^14.
    u32, u32, 16;
    /// For p < 2^31.
    u32, u64, 32;
    /// For p < 2^62.
    u64, u128, 64;
}

/// A polynomial with a tile of zeros before it, and at least one after.
struct Padded<W> {
    words: Vec<W>,
    len: usize,
}

impl<W: Pod + PartialEq> Padded<W> {
    /// The coefficient `depth` places below the leading one.
    #[inline(always)]
    fn top(&self, depth: usize) -> W {
        self.words[TILE + self.len - 1 - depth]
    }

    /// self ← f_0·self + (f_1·x + f_2)·x^(shift − 1)·other.
    #[inline(always)]
    fn combine(
        &mut self,
        modulus: impl ThreeProducts<Word = W>,
        f: [W; 3],
        other: &Self,
        shift: usize,
    ) {
        self.len = self.len.max(if other.len == 0 { 0 } else { other.len + shift });
        let len = self.len.next_multiple_of(TILE);
        let target = &mut self.words[TILE..][..len];
        let (high, low) =
            (&other.words[TILE - shift..][..len], &other.words[TILE + 1 - shift..][..len]);
        for i in 0..len {
            target[i] = modulus.sum(f, [target[i], high[i], low[i]]);
        }
        while self.len > 0 && self.top(0) == W::zeroed() {
            self.len -= 1;
        }
    }
}

/// Divides while the second remainder has more than `floor` coefficients and quotients are short.
/// `one` is the word that stands for 1.
pub(crate) fn word_steps<M: ThreeProducts>(
    cpu: Cpu,
    (modulus, one): (M, M::Word),
    rows: &mut Rows<Packed>,
    floor: usize,
    mut log: Option<&mut Vec<Division<Scalar>>>,
) {
    let longest = |column: usize| rows[0][column].len.max(rows[1][column].len);
    // A cofactor grows by no more than the remainders shrink.
    let growth = |column: usize| if column == 0 { 0 } else { longest(0) - floor };
    let mut padded = rows.each_ref().map(|row| {
        let pad = |(column, entry): (usize, &Packed)| {
            let mut words =
                vec![bytemuck::Zeroable::zeroed(); longest(column) + growth(column) + 3 * TILE];
            words[TILE..][..entry.len].copy_from_slice(&cast_slice(&entry.words)[..entry.len]);
            Padded::<M::Word> { words, len: entry.len }
        };
        row.iter().enumerate().map(pad).collect::<Vec<_>>()
    });
    let ([upper, lower], zero) = (&mut padded, bytemuck::Zeroable::zeroed());
    dispatch!(cpu, |_| while lower[0].len > floor && upper[0].len < lower[0].len + TILE {
        let (drop, lead) = (upper[0].len.saturating_sub(lower[0].len), lower[0].top(0));
        let product = |a, b| modulus.sum([a, zero, zero], [b, zero, zero]);
        let mut scale = one;
        while let Some(shift) = upper[0].len.checked_sub(lower[0].len) {
            let (a, minus_lead) = (upper[0].top(0), modulus.negated(lead));
            let mut factors = [lead, modulus.negated(a), zero];
            if shift > 0 {
                let last =
                    modulus.sum([a, minus_lead, zero], [lower[0].top(1), upper[0].top(1), zero]);
                factors = [product(lead, lead), product(minus_lead, a), last];
            }
            for (x, y) in upper.iter_mut().zip(&*lower) {
                x.combine(modulus, factors, y, shift);
            }
            scale = product(scale, factors[0]);
        }
        if let Some(log) = &mut log {
            let [lead, scale] = [lead, scale].map(|word| Scalar::from_word(word.into()));
            log.push(Division { drop, lead, scale });
        }
        std::mem::swap(upper, lower);
    });
    for (entry, Padded { words, len }) in rows.iter_mut().flatten().zip(padded.iter().flatten()) {
        entry.resize(*len);
        cast_slice_mut(&mut entry.words)[..*len].copy_from_slice(&words[TILE..][..*len]);
    }
}

/// As [`word_steps`], over F_2. Quotients whose degrees sum to at most 63 depend on the top 127
/// coefficients alone, and their matrix has entries of one word.
pub(crate) fn bit_steps(cpu: Cpu, rows: &mut Rows<Packed>, floor: usize) {
    loop {
        let len = rows[0][0].len.max(rows[1][0].len);
        let (start, least) = (len.saturating_sub(128), floor.max(len.saturating_sub(64)));
        if rows[1][0].len <= least {
            return;
        }
        let top = |poly: &Packed| {
            let word = |at: usize| match poly.len.saturating_sub(at).min(64) {
                0 => 0,
                count => u128::from(bits::read(&poly.words, at, count)),
            };
            word(start) | word(start + 64) << 64
        };
        let (mut upper, mut lower) = ((top(&rows[0][0]), [1u64, 0]), (top(&rows[1][0]), [0u64, 1]));
        while lower.0 >> (least - start) != 0 {
            while let Some(shift) = lower.0.leading_zeros().checked_sub(upper.0.leading_zeros()) {
                upper.0 ^= lower.0 << shift;
                upper.1 = [upper.1[0] ^ lower.1[0] << shift, upper.1[1] ^ lower.1[1] << shift];
            }
            (upper, lower) = (lower, upper);
        }
        for column in 0..rows[0].len() {
            let (a, b) = (&rows[0][column].words, &rows[1][column].words);
            [rows[0][column], rows[1][column]] = [upper.1, lower.1].map(|[s, t]| {
                let mut sum = Packed::zeros(1, 64 * (a.len().max(b.len()) + 1));
                carryless::add_product(cpu, &[s], a, &mut sum.words);
                carryless::add_product(cpu, &[t], b, &mut sum.words);
                sum.trimmed()
            });
        }
    }
}
