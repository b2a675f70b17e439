//! Schoolbook arithmetic on short polynomials and small matrices, one word at a time. Below a few
//! vectors' length, padding the operands and choosing a plan would cost more than the products.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::limbs::{Fixed, LimbModulus};
use super::word::WordModulus;
use crate::Shape;

/// The most coefficients of an operand of [`gcd`], and of the shorter one of [`whole_product`].
pub(crate) const MOST_LEN: usize = 12;

/// Residues that are one word each.
pub(crate) trait Words {
    type Word: Pod + PartialEq;

    /// A sum of products, reduced once. Over a prime field there may be up to 2^32 − 1 of them.
    fn sum(&self, pairs: impl Iterator<Item = (Self::Word, Self::Word)>) -> Self::Word;
    fn difference(&self, a: Self::Word, b: Self::Word) -> Self::Word;
}

impl Words for WordModulus {
    type Word = u32;

    /// Four products fit in 64 bits. Any sum is below 2^94, so what lies above its low 32 bits does.
    #[inline(always)]
    fn sum(&self, pairs: impl Iterator<Item = (u32, u32)>) -> u32 {
        let products = pairs.map(|(x, y)| u64::from(x) * u64::from(y));
        if products.size_hint().1.is_some_and(|count| count <= 4) {
            return self.reduce(products.sum());
        }
        let sum: u128 = products.map(u128::from).sum();
        self.reduce(u64::try_from(sum).unwrap_or_else(|_| {
            u64::from(self.reduce((sum >> 32) as u64)) << 32 | u64::from(sum as u32)
        }))
    }

    #[inline(always)]
    fn difference(&self, a: u32, b: u32) -> u32 {
        self.sub(a, b)
    }
}

/// On Montgomery forms.
impl Words for LimbModulus<Fixed<1>> {
    type Word = u64;

    #[inline(always)]
    fn sum(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (mut low, mut high) = (0u128, 0);
        let products = pairs.map(|(x, y)| u128::from(x) * u128::from(y));
        // 128 products of 60-bit words stay below 2^127.
        if self.p()[0] < 1 << 60 && products.size_hint().1.is_some_and(|count| count <= 128) {
            return self.reduce_two_words(products.sum());
        }
        for product in products {
            let carry;
            (low, carry) = low.overflowing_add(product);
            high += u64::from(carry);
        }
        self.reduce(&mut [low as u64, (low >> 64) as u64, high], 2)[0]
    }

    #[inline(always)]
    fn difference(&self, a: u64, b: u64) -> u64 {
        let mut difference = [a];
        self.sub(&mut difference, &[b]);
        difference[0]
    }
}

/// The first N words, with zeros if there are fewer. A copy of unknown length would be a call.
#[inline(always)]
pub(super) fn padded<W: Pod, const N: usize>(words: &[W]) -> [W; N] {
    std::array::from_fn(|i| words.get(i).map_or(W::zeroed(), |word| *word))
}

/// The pairs whose products sum to one coefficient of a·b, from the top of a.
#[inline(always)]
fn terms<'a, W: Copy>(a: &'a [W], b: &'a [W], degree: usize) -> impl Iterator<Item = (W, W)> {
    let end = a.len().min(degree + 1);
    let pairs = a[..end].iter().rev().zip(b.get(degree + 1 - end..).unwrap_or_default());
    pairs.map(|(&x, &y)| (x, y))
}

/// Writes the coefficients in `range` of a·b.
#[inline(always)]
pub(crate) fn product<M: Words>(
    modulus: &M,
    [a, b]: [&[M::Word]; 2],
    range: Range<usize>,
    out: &mut [M::Word],
) {
    for (degree, out) in range.zip(out) {
        *out = modulus.sum(terms(a, b, degree));
    }
}

/// The middle coefficient of the product of two polynomials of one length.
#[inline(always)]
fn crossed<M: Words>(modulus: &M, a: &[M::Word], b: &[M::Word]) -> M::Word {
    modulus.sum(a.iter().zip(b.iter().rev()).map(|(&x, &y)| (x, y)))
}

/// Writes all of a·b, for an a that has 1 to [`MOST_LEN`] coefficients and no more than b. Its three
/// stretches have simpler bounds than a range has.
#[inline(always)]
pub(crate) fn whole_product<M: Words>(modulus: &M, [a, b]: [&[M::Word]; 2], out: &mut [M::Word]) {
    assert!(a.len() <= MOST_LEN);
    let (rising, rest) = out.split_at_mut(a.len() - 1);
    let ((level, falling), top) =
        (rest.split_at_mut(b.len() + 1 - a.len()), &b[b.len() - a.len()..]);
    // Loops this short would take longer to enter than to run.
    macro_rules! ends {
        ($($len:literal)*) => {$(
            if $len < a.len() {
                rising[$len - 1] = crossed(modulus, &a[..$len], &b[..$len]);
                let [a, top] = [a, top].map(|x| &x[x.len() - $len..][..$len]);
                falling[falling.len() - $len] = crossed(modulus, a, top);
            }
        )*};
    }
    ends!(1 2 3 4 5 6 7 8 9 10 11);
    for (out, window) in level.iter_mut().zip(b.windows(a.len())) {
        *out = crossed(modulus, a, window);
    }
}

/// Writes the product of two nonempty matrices.
#[inline(always)]
pub(crate) fn matrix_product<M: Words>(
    modulus: &M,
    [a, b]: [&[M::Word]; 2],
    Shape { inner, columns, .. }: Shape,
    out: &mut [M::Word],
) {
    for (row, out) in a.chunks_exact(inner).zip(out.chunks_exact_mut(columns)) {
        for (j, out) in out.iter_mut().enumerate() {
            *out = modulus.sum(row.iter().enumerate().map(|(k, &x)| (x, b[k * columns + j])));
        }
    }
}

/// Fills the quotient and the remainder. `lower` is the divisor without its leading coefficient,
/// and `scale` is the inverse of that unless it is 1.
#[inline(always)]
pub(crate) fn divide<M: Words>(
    modulus: &M,
    dividend: &[M::Word],
    (lower, scale): (&[M::Word], Option<M::Word>),
    [quotient, remainder]: [&mut [M::Word]; 2],
) {
    for shift in (0..quotient.len()).rev() {
        let known = quotient[shift + 1..].iter().copied().zip(lower.iter().rev().copied());
        let top = modulus.difference(dividend[shift + lower.len()], modulus.sum(known));
        quotient[shift] = scale.map_or(top, |scale| modulus.sum([(top, scale)].into_iter()));
    }
    for (degree, out) in remainder.iter_mut().enumerate() {
        *out = modulus.difference(dividend[degree], modulus.sum(terms(quotient, lower, degree)));
    }
}

/// A constant multiple of the gcd, and its length. The last word of an operand is not zero.
pub(crate) fn gcd<M: Words>(
    modulus: &M,
    operands: [&[M::Word]; 2],
) -> ([M::Word; MOST_LEN], usize) {
    let zero = M::Word::zeroed();
    // Zeros before each polynomial stand for the low terms of its shifts.
    let (mut rows, mut lens) = ([[zero; 2 * MOST_LEN]; 2], operands.map(<[_]>::len));
    for (row, operand) in rows.iter_mut().zip(operands) {
        row[MOST_LEN..].copy_from_slice(&padded::<_, MOST_LEN>(operand));
    }
    let [mut a, mut b] = rows.each_mut();
    while lens[1] > 1 {
        let lead = b[MOST_LEN + lens[1] - 1];
        while let Some(shift) = lens[0].checked_sub(lens[1]) {
            lens[0] -= 1;
            let top = modulus.difference(zero, a[MOST_LEN + lens[0]]);
            for (x, &y) in a[MOST_LEN..][..lens[0]].iter_mut().zip(&b[MOST_LEN - shift..]) {
                *x = modulus.sum([(*x, lead), (y, top)].into_iter());
            }
            let used = a[MOST_LEN..][..lens[0]].iter().rposition(|&x| x != zero);
            lens[0] = used.map_or(0, |last| last + 1);
        }
        (a, b, lens) = (b, a, [lens[1], lens[0]]);
    }
    let (last, len) = if lens[1] == 1 { (b, 1) } else { (a, lens[0]) };
    (std::array::from_fn(|i| last[MOST_LEN + i]), len)
}
