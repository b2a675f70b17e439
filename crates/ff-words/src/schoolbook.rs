//! Schoolbook arithmetic on short polynomials and small matrices, one word at a time. Below a few
//! vectors' length, padding the operands and choosing a plan would cost more than the products.

use std::ops::Range;

use bytemuck::Pod;
use ff_runtime::Shape;

use crate::residues::in_limbs::{Fixed, LimbModulus};
use crate::residues::in_u32::ModulusU32;

/// Residues that are one word each.
pub trait WordArithmetic {
    /// A residue.
    type Word: Pod + PartialEq;

    /// A sum of products, reduced once. Over a prime field there may be up to 2^32 − 1 of them.
    fn sum(&self, pairs: impl Iterator<Item = (Self::Word, Self::Word)>) -> Self::Word;
    /// a − b.
    fn difference(&self, a: Self::Word, b: Self::Word) -> Self::Word;
}

impl WordArithmetic for ModulusU32 {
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
impl WordArithmetic for LimbModulus<Fixed<1>> {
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

/// The pairs whose products sum to one coefficient of a·b, from the top of a.
#[inline(always)]
fn terms<'a, W: Copy>(a: &'a [W], b: &'a [W], degree: usize) -> impl Iterator<Item = (W, W)> {
    let end = a.len().min(degree + 1);
    let pairs = a[..end].iter().rev().zip(b.get(degree + 1 - end..).unwrap_or_default());
    pairs.map(|(&x, &y)| (x, y))
}

/// Writes the coefficients in `range` of a·b.
#[inline(always)]
pub fn product<M: WordArithmetic>(
    modulus: &M,
    [a, b]: [&[M::Word]; 2],
    range: Range<usize>,
    out: &mut [M::Word],
) {
    for (degree, out) in range.zip(out) {
        *out = modulus.sum(terms(a, b, degree));
    }
}

/// Writes the product of two nonempty matrices.
#[inline(always)]
pub fn matrix_product<M: WordArithmetic>(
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
pub fn divide<M: WordArithmetic>(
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

/// The longest operands of [`gcd`].
pub const GCD_LEN: usize = 14;

/// A constant multiple of the gcd of trimmed polynomials, and its length. It takes no inverse.
pub fn gcd<M: WordArithmetic>(
    modulus: &M,
    operands: [&[M::Word]; 2],
) -> ([M::Word; GCD_LEN], usize) {
    let zero = bytemuck::Zeroable::zeroed();
    let mut rows = operands.map(|operand| {
        let mut words = [zero; GCD_LEN];
        words[..operand.len()].copy_from_slice(operand);
        (words, operand.len())
    });
    let [mut upper, mut lower] = rows.each_mut();
    while lower.1 > 1 {
        let ((a, len), (b, lower_len)) = (&mut *upper, &*lower);
        while let Some(shift) = len.checked_sub(*lower_len) {
            let (lead, factor) = (b[lower_len - 1], modulus.difference(zero, a[*len - 1]));
            *len -= 1;
            a[..shift].iter_mut().for_each(|x| *x = modulus.sum([(*x, lead)].into_iter()));
            for (x, &y) in a[shift..*len].iter_mut().zip(b) {
                *x = modulus.sum([(*x, lead), (y, factor)].into_iter());
            }
            while *len > 0 && a[*len - 1] == zero {
                *len -= 1;
            }
        }
        std::mem::swap(&mut upper, &mut lower);
    }
    if lower.1 == 0 { *upper } else { *lower }
}
