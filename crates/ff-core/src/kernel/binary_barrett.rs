//! Remainders by a polynomial f over F_2 of degree n, whose residues take w words.
//!
//! Let ⌊z^(n + 64w)/f⌋ = z^(64w) + μ. For deg x < n + 64w and h = ⌊x/z^n⌋ the quotient of x by f is
//! exactly h + ⌊h·μ/z^(64w)⌋, as what is dropped has negative degree. So only h needs a shift.

use super::carryless::{add_part_of_product, xor_into};
use crate::simd::Cpu;
use crate::vector::Span;
use crate::{Packed, bits};

pub(crate) struct BinaryBarrett {
    pub(crate) cpu: Cpu,
    pub(crate) degree: usize,
    /// f − z^n and μ, with no zero words at the end. Both are short if f is sparse.
    pub(crate) tail: Vec<u64>,
    pub(crate) reciprocal: Vec<u64>,
}

impl BinaryBarrett {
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
