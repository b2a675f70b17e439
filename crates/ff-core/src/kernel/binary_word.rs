//! Arithmetic modulo a polynomial over F_2 of degree k ≤ 64, with one word for each residue.
//!
//! For deg x < 2k and μ = ⌊z^(2k−1)/f⌋, the quotient of x by f is exactly ⌊⌊x/z^k⌋·μ/z^(k−1)⌋: what is
//! dropped has negative degree, and polynomials have no carries. So a remainder takes two products.

use std::ops::Range;

use super::short_poly::{self, Words};
use crate::simd::{Cpu, Simd, dispatch};
use crate::{Shape, bits};

#[derive(Clone, Copy)]
pub(crate) struct BinaryModulus {
    pub(crate) cpu: Cpu,
    degree: usize,
    /// f without its leading term.
    tail: u64,
    reciprocal: u64,
}

/// The modulus, inside a kernel.
struct BinaryWords<S>(S, BinaryModulus);

impl BinaryModulus {
    /// For f = z^`degree` + `tail`.
    pub(crate) fn new(cpu: Cpu, degree: usize, tail: u64) -> Self {
        // Long division, in which `rest` is z^(k−1), z^k, … modulo f.
        let (mut reciprocal, mut rest) = (0, 1u64 << (degree - 1));
        for _ in 0..degree {
            let top = rest >> (degree - 1);
            (reciprocal, rest) =
                (reciprocal << 1 | top, (rest << 1 & bits::mask(degree)) ^ (tail * top));
        }
        Self { cpu, degree, tail, reciprocal }
    }

    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        dispatch!(self.cpu, |simd| self.reduce(simd, simd.carryless_by(a)(b)))
    }

    /// [`short_poly::product`] on these residues.
    pub(crate) fn product(self, operands: [&[u64]; 2], range: Range<usize>, out: &mut [u64]) {
        dispatch!(self.cpu, |simd| short_poly::product(
            &BinaryWords(simd, self),
            operands,
            range,
            out
        ))
    }

    /// [`short_poly::matrix_product`] on these residues.
    pub(crate) fn matrix_product(self, operands: [&[u64]; 2], shape: Shape, out: &mut [u64]) {
        dispatch!(self.cpu, |simd| short_poly::matrix_product(
            &BinaryWords(simd, self),
            operands,
            shape,
            out
        ))
    }

    /// [`short_poly::divide`] on these residues.
    pub(crate) fn divide(
        self,
        dividend: &[u64],
        divisor: (&[u64], Option<u64>),
        out: [&mut [u64]; 2],
    ) {
        dispatch!(self.cpu, |simd| short_poly::divide(
            &BinaryWords(simd, self),
            dividend,
            divisor,
            out
        ))
    }

    /// A sum of products of polynomials, none of which has more than `len` coefficients.
    pub(crate) fn sum_of_products<'a>(
        self,
        pairs: impl Iterator<Item = [&'a [u64]; 2]>,
        len: usize,
    ) -> Vec<u64> {
        let (mut sums, mut residues) = (vec![0u128; len], vec![0; len]);
        let (sums, out) = (&mut sums[..], &mut residues[..]);
        dispatch!(self.cpu, |simd| {
            for [a, b] in pairs.filter(|[_, b]| !b.is_empty()) {
                for (i, &x) in a.iter().enumerate() {
                    let times = simd.carryless_by(x);
                    for (sum, &y) in sums[i..].iter_mut().zip(b) {
                        *sum ^= times(y);
                    }
                }
            }
            for (out, &sum) in out.iter_mut().zip(&*sums) {
                *out = self.reduce(simd, sum);
            }
        });
        residues
    }

    #[inline(always)]
    fn reduce<S: Simd>(self, simd: S, x: u128) -> u64 {
        let quotient = simd.carryless_by((x >> self.degree) as u64)(self.reciprocal);
        let multiple = simd.carryless_by((quotient >> (self.degree - 1)) as u64)(self.tail);
        (x ^ multiple) as u64 & bits::mask(self.degree)
    }
}

impl<S: Simd> Words for BinaryWords<S> {
    type Word = u64;

    #[inline(always)]
    fn sum(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let mut sum = 0;
        for (x, y) in pairs {
            sum ^= self.0.carryless_by(x)(y);
        }
        self.1.reduce(self.0, sum)
    }

    #[inline(always)]
    fn difference(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }
}
