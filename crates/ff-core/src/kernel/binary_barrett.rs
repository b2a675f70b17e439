//! Remainders by a polynomial f over F_2 of degree n, whose residues take w words.
//!
//! Let ⌊z^(n + 64w)/f⌋ = z^(64w) + μ. For deg x < n + 64w and h = ⌊x/z^n⌋ the quotient of x by f is
//! exactly h + ⌊h·μ/z^(64w)⌋, as what is dropped has negative degree. So only h needs a shift.

use super::carryless::{add_part_of_product, add_product, add_square, xor_into};
use super::carryless_short::halves_of_product;
use super::short_poly::padded;
use crate::simd::{Cpu, Simd, dispatch};
use crate::vector::Span;
use crate::{Packed, SimdLevel, bits};

pub(crate) struct BinaryBarrett {
    pub(crate) cpu: Cpu,
    pub(crate) degree: usize,
    /// f − z^n and μ, with no zero words at the end. Both are short if f is sparse.
    pub(crate) tail: Vec<u64>,
    pub(crate) reciprocal: Vec<u64>,
}

impl BinaryBarrett {
    const UNROLLED_WORDS: usize = 8;

    /// Whether a product stays in registers. The portable one is too long for that to matter.
    pub(crate) fn is_unrolled(&self) -> bool {
        self.degree <= 64 * Self::UNROLLED_WORDS && self.cpu.level() != SimdLevel::Portable
    }

    /// The product of two residues.
    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Packed {
        match self.degree.div_ceil(64) {
            _ if !self.is_unrolled() => match std::ptr::eq(a, b) {
                true => self.reduce(|out| add_square(self.cpu, a, out)),
                false => self.reduce(|out| add_product(self.cpu, a, b, out)),
            },
            2 => dispatch!(self.cpu, |simd| self.unrolled::<_, 2>(simd, a, b)),
            3 => dispatch!(self.cpu, |simd| self.unrolled::<_, 3>(simd, a, b)),
            4 => dispatch!(self.cpu, |simd| self.unrolled::<_, 4>(simd, a, b)),
            5 => dispatch!(self.cpu, |simd| self.unrolled::<_, 5>(simd, a, b)),
            6 => dispatch!(self.cpu, |simd| self.unrolled::<_, 6>(simd, a, b)),
            7 => dispatch!(self.cpu, |simd| self.unrolled::<_, 7>(simd, a, b)),
            _ => {
                dispatch!(self.cpu, |simd| self.unrolled::<_, { Self::UNROLLED_WORDS }>(simd, a, b))
            }
        }
    }

    /// For w = W. The compiler drops the products that fall in a half which is not read.
    #[inline(always)]
    fn unrolled<S: Simd, const W: usize>(&self, simd: S, a: &[u64], b: &[u64]) -> Packed {
        crate::interrupt::check();
        let [mut low, high] = halves_of_product::<S, W>(simd, padded(a), padded(b));
        let (top_bits, mut quotient) = (self.degree - 64 * (W - 1), [0; W]);
        for i in 0..W {
            let below = if i == 0 { low[W - 1] } else { high[i - 1] };
            quotient[i] = ((u128::from(high[i]) << 64 | u128::from(below)) >> top_bits) as u64;
        }
        let [_, estimate] = halves_of_product(simd, quotient, padded(&self.reciprocal));
        xor_into(&mut quotient, &estimate);
        xor_into(&mut low, &halves_of_product(simd, quotient, padded(&self.tail))[0]);
        low[W - 1] &= bits::mask(top_bits);
        Packed::of_binary(&low)
    }

    /// The remainder of the polynomial of degree below 2n that `fill` adds to 2w zero words.
    #[inline]
    pub(crate) fn reduce(&self, fill: impl FnOnce(&mut [u64])) -> Packed {
        crate::interrupt::check();
        let words = self.degree.div_ceil(64);
        let scratch = if words <= 8 { &mut [0; 40][..] } else { &mut vec![0; 5 * words] };
        let (x, rest) = scratch.split_at_mut(2 * words);
        let (quotient, estimate) = rest.split_at_mut(words);
        fill(x);
        bits::copy(quotient, 0, x, self.degree, self.degree);
        add_part_of_product(self.cpu, quotient, &self.reciprocal, words..2 * words, estimate);
        xor_into(quotient, &estimate[words..]);
        add_part_of_product(self.cpu, quotient, &self.tail, 0..words, x);
        Span { words: x, start: 0, len: self.degree, width: 1 }.to_packed().trimmed()
    }
}
