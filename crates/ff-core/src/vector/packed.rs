//! Vectors over a finite field, as one run of bits.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use bytemuck::{cast_slice_mut, try_zeroed_vec};
use ff_binary::bits;
use ff_runtime::memory;
use smallvec::{SmallVec, smallvec};

use super::{Span, SpanMut, transpose};
use crate::{Slice, Vector};

pub(crate) type Words = SmallVec<[u64; 4]>;

/// An element of a [`FiniteField`](crate::FiniteField). It has meaning only with its field, which
/// does its arithmetic and prints it.
#[derive(Debug, Eq)]
pub struct Scalar(pub(crate) SmallVec<[u64; 2]>);

// Most elements are one word, for which the derived forms would call the C library.
impl Clone for Scalar {
    #[inline]
    fn clone(&self) -> Self {
        if let [word] = self.0[..] {
            Self::from_word(word)
        } else {
            Self(SmallVec::from_slice(&self.0))
        }
    }
}

impl PartialEq for Scalar {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        if let ([a], [b]) = (&self.0[..], &other.0[..]) { a == b } else { self.0 == other.0 }
    }
}

impl Hash for Scalar {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl Scalar {
    #[inline]
    pub(crate) fn from_word(word: u64) -> Self {
        Self(SmallVec::from_buf_and_len([word, 0], 1))
    }

    #[inline]
    pub(crate) fn zero(width: usize) -> Self {
        if width <= 64 { Self::from_word(0) } else { Self(smallvec![0; width.div_ceil(64)]) }
    }

    /// The lowest word. In a prime field of one word it is below p, and tells the elements apart.
    #[doc(hidden)]
    #[inline]
    pub fn word(&self) -> u64 {
        self.0[0]
    }
}

/// Elements of a [`FiniteField`](crate::FiniteField), side by side in one allocation.
///
/// An element takes one bit over F_2, 32 bits for p < 2^31, and whole 64-bit limbs above that. An
/// element of F_(p^k) is its k coordinates over F_p. Short vectors need no allocation.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Packed {
    /// The bits past the last element are zero, and there are no spare words.
    pub(crate) words: Words,
    pub(crate) len: usize,
    pub(crate) width: usize,
}

#[inline]
pub(super) fn copy_words(words: &[u64]) -> Words {
    if size_of_val(words) >= memory::LARGE {
        return Words::from_vec(memory::collect(words.iter().copied()));
    }
    memory::demand(size_of_val(words));
    Words::from_slice(words)
}

impl Clone for Packed {
    fn clone(&self) -> Self {
        Self { words: copy_words(&self.words), len: self.len, width: self.width }
    }
}

impl Packed {
    /// As [`set`](Vector::set). In a tight loop, moving an element costs more than storing it.
    #[doc(hidden)]
    #[inline]
    pub fn put(&mut self, index: usize, value: &Scalar) {
        assert!(index < self.len, "index out of range");
        match self.width {
            32 => bytemuck::cast_slice_mut(&mut self.words)[index] = value.word() as u32,
            width => bits::copy(&mut self.words, index * width, &value.0, 0, width),
        }
    }

    #[inline]
    pub(crate) fn zeros(width: usize, len: usize) -> Self {
        let count = (width * len).div_ceil(64);
        memory::demand(0);
        let words = match count {
            0..=4 => Words::from_buf_and_len([0; 4], count),
            // For a few words a copy is faster than a request for cleared memory, which the compiler
            // would make of it if it saw the zeros.
            5..=64 => Words::from_slice(&std::hint::black_box(&[0; 64])[..count]),
            _ => Words::from_vec(memory::obtain(8 * count, || try_zeroed_vec(count).ok())),
        };
        Self { words, len, width }
    }

    /// The first `len` ≤ 128 bits of a number, over F_2.
    #[inline(always)]
    pub(crate) fn of_bits(bits: u128, len: usize) -> Self {
        let bits = bits & u128::MAX.unbounded_shr(128 - len as u32);
        Self::of_words([bits as u64, (bits >> 64) as u64, 0, 0], len)
    }

    /// The first 128 bits, as a number.
    #[inline(always)]
    pub(crate) fn to_bits(&self) -> u128 {
        let word = |index: usize| self.words.get(index).map_or(0, |&word| u128::from(word));
        word(0) | word(1) << 64
    }

    /// `len` elements of F_2, from words whose other bits are zero.
    #[inline(always)]
    fn of_words(words: [u64; 4], len: usize) -> Self {
        Self { words: Words::from_buf_and_len(words, len.div_ceil(64)), len, width: 1 }
    }

    /// The trimmed polynomial over F_2 with these bits.
    #[inline(always)]
    pub(crate) fn of_binary(words: &[u64]) -> Self {
        let count = words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        let len =
            64 * count - words[..count].last().map_or(0, |last| last.leading_zeros() as usize);
        match count {
            ..=4 => {
                Self::of_words(std::array::from_fn(|i| words.get(i).map_or(0, |&word| word)), len)
            }
            _ => Self { words: Words::from_slice(&words[..count]), len, width: 1 },
        }
    }

    /// The same bits, as elements of another width.
    #[inline]
    pub(crate) fn regrouped(mut self, width: usize) -> Self {
        (self.len, self.width) = (self.len * self.width / width, width);
        self
    }

    /// The elements of a vector of width 32.
    #[inline(always)]
    pub(crate) fn lanes_mut(&mut self) -> &mut [u32] {
        &mut cast_slice_mut(&mut self.words)[..self.len * self.width / 32]
    }

    #[inline]
    pub(crate) fn resize(&mut self, len: usize) {
        let bits = len * self.width;
        if bits > 64 * self.words.capacity() {
            let more = bits.div_ceil(64) - self.words.len();
            memory::obtain(bits / 8, || self.words.try_reserve(more).ok());
        }
        self.words.resize(bits.div_ceil(64), 0);
        if let (Some(last), used @ 1..) = (self.words.last_mut(), bits % 64) {
            *last &= bits::mask(used);
        }
        self.len = len;
    }

    #[inline]
    pub(crate) fn trim(&mut self) {
        // As a rule the last element is not zero, and has a bit in the last word.
        let last_start = (self.len.saturating_sub(1) * self.width)
            .saturating_sub(64 * self.words.len().saturating_sub(1));
        if self.words.last().is_none_or(|word| word >> last_start == 0) {
            self.resize(self.used_len());
        }
    }

    #[inline]
    pub(crate) fn trimmed(mut self) -> Self {
        self.trim();
        self
    }

    #[inline]
    pub(crate) fn used_len(&self) -> usize {
        // A product that was given room for the longest operands may end in a long run of zeros.
        let mut words = &self.words[..];
        while let Some((rest, run)) = words.split_last_chunk::<16>()
            && run[15] == 0
            && run.iter().fold(0, |any, word| any | word) == 0
        {
            words = rest;
        }
        let last = words.iter().rposition(|&word| word != 0);
        last.map_or(0, |i| (64 * i + self.words[i].ilog2() as usize) / self.width + 1)
    }

    /// Lays the vectors out at multiples of `stride`, which is at least the length of each.
    pub(crate) fn joined<'a>(
        width: usize,
        parts: impl ExactSizeIterator<Item = Span<'a>>,
        stride: usize,
    ) -> Self {
        let mut joined = Self::zeros(width, parts.len() * stride);
        for (index, part) in parts.enumerate() {
            joined.span_mut(index * stride, part.len).copy_from(part);
        }
        joined
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span<'_> {
        Span { words: &self.words, start: 0, len: self.len, width: self.width }
    }

    #[inline(always)]
    pub(crate) fn span_mut(&mut self, at: usize, len: usize) -> SpanMut<'_> {
        assert!(at + len <= self.len, "slice out of range");
        SpanMut { words: &mut self.words, start: at * self.width, len, width: self.width }
    }
}

impl Vector for Packed {
    type Elem = Scalar;

    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    #[inline]
    fn at(&self, index: usize) -> Scalar {
        assert!(index < self.len, "index out of range");
        if self.width <= 64 {
            return Scalar::from_word(bits::read(&self.words, index * self.width, self.width));
        }
        let mut element = Scalar::zero(self.width);
        bits::copy(&mut element.0, 0, &self.words, index * self.width, self.width);
        element
    }

    #[inline]
    fn set(&mut self, index: usize, value: Scalar) {
        self.put(index, &value);
    }

    #[inline]
    fn resize_to(&mut self, len: usize, _: &Scalar) {
        self.resize(len);
    }

    #[inline]
    fn significant_len(&self, _: &Scalar) -> usize {
        self.used_len()
    }

    fn copy_range(&self, range: Range<usize>) -> Self {
        Span::from(self.slice(range)).to_packed()
    }

    #[inline]
    fn write(&mut self, at: usize, source: Slice<'_, Self>) {
        self.span_mut(at, source.len()).copy_from(source.into());
    }

    fn reversed(&self) -> Self {
        let mut reversed = Self::zeros(self.width, self.len);
        match self.width {
            1 => {
                let mirror: Words = self.words.iter().rev().map(|w| w.reverse_bits()).collect();
                bits::copy(&mut reversed.words, 0, &mirror, 64 * mirror.len() - self.len, self.len);
            }
            32 => {
                let source = self.span().lanes().iter().rev();
                reversed.lanes_mut().iter_mut().zip(source).for_each(|(to, from)| *to = *from);
            }
            64 => reversed.words = self.words.iter().rev().copied().collect(),
            width => {
                for (to, from) in (0..self.len).zip((0..self.len).rev()) {
                    bits::copy(&mut reversed.words, to * width, &self.words, from * width, width);
                }
            }
        }
        reversed
    }

    fn transposed(&self, rows: usize, columns: usize) -> Self {
        assert_eq!(self.len, rows * columns, "the shape does not match the length");
        transpose::transposed(self, rows, columns)
    }
}
