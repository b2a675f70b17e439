//! The product of the rings F_q\[z\]/(f) for one monic f in each lane, all of one degree n.

use std::sync::Arc;

use ff_core::{BigUint, Ring};
use ff_simd::{Cpu, dispatch};

use super::LANES;
use super::words::Words;
use crate::digits::Digits;

/// The n coefficients.
pub(super) type Residue<W> = Vec<<W as Words>::Word>;

#[derive(Clone)]
pub(super) struct Residues<W: Words> {
    words: W,
    cpu: Cpu,
    characteristic: u32,
    /// z^n.
    top: Arc<Residue<W>>,
}

impl<W: Words> Residues<W> {
    /// Takes the coefficients of f below the leading one.
    pub(super) fn new(words: &W, digits: &Digits, modulus: Residue<W>) -> Self {
        let (cpu, characteristic) = (digits.cpu(), digits.characteristic);
        let ring = Self { words: words.clone(), cpu, characteristic, top: Arc::new(modulus) };
        Self { top: Arc::new(ring.neg(&ring.top)), ..ring }
    }

    pub(super) fn splat(digit: u32) -> W::Word {
        W::pack(&[digit; LANES])
    }

    /// The sum of the products of the pairs.
    #[inline(always)]
    fn dot<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a W::Word, &'a W::Word)>,
        mut sum: W::Sum,
    ) -> W::Sum {
        for (a, b) in pairs {
            self.words.mul_add(&mut sum, a, b);
        }
        sum
    }

    /// The polynomial with these digits, in each lane.
    pub(super) fn shared(&self, digits: &[u32]) -> Residue<W> {
        let words = Vec::from_iter(digits.iter().map(|&digit| Self::splat(digit)));
        self.sum_of_products(&[words], &[[Self::splat(1)]])
    }

    /// Without the terms at the top that are zero in all lanes. Products take that as a factor.
    pub(super) fn trimmed(mut a: Residue<W>) -> Residue<W> {
        let zero = Self::splat(0);
        a.truncate(a.iter().rposition(|word| *word != zero).map_or(0, |top| top + 1));
        a
    }

    pub(super) fn times_generator(&self, a: &Residue<W>) -> Residue<W> {
        let (n, zero) = (a.len(), Self::splat(0));
        self.combination(
            &[Self::splat(1), a[n - 1]],
            &[&[&[zero], &a[..n - 1]].concat(), &*self.top],
        )
    }

    /// Σ a_i·b_i, with one reduction. The factors may have any length.
    pub(super) fn sum_of_products(
        &self,
        a: &[impl AsRef<[W::Word]>],
        b: &[impl AsRef<[W::Word]>],
    ) -> Residue<W> {
        let (n, top) = (self.top.len(), &self.top[..]);
        let lens = a.iter().zip(b).map(|(a, b)| a.as_ref().len() + b.as_ref().len());
        let len = lens.max().unwrap_or(0).saturating_sub(1);
        let mut result = vec![self.words.reduce(&W::ZERO); len.max(n)];
        let terms = &mut result[..];
        dispatch!(self.cpu, |_| {
            // From the top, each place first holds a term of the quotient and then one of the remainder.
            for i in (0..len).rev() {
                let mut sum = W::ZERO;
                for (a, b) in a.iter().zip(b) {
                    let (a, b) = (a.as_ref(), b.as_ref());
                    let (a, b) = (
                        &a[(i + 1).saturating_sub(b.len()).min(a.len())..],
                        &b[..b.len().min(i + 1)],
                    );
                    sum = self.dot(a.iter().zip(b.iter().rev()), sum);
                }
                let quotient = &terms[(i + 1).max(n)..terms.len().min(i + n + 1)];
                let pairs = quotient.iter().zip(top[..n.min(i + 1)].iter().rev());
                terms[i] = self.words.reduce(&self.dot(pairs, sum));
            }
        });
        result.truncate(n);
        result
    }

    /// Σ `factors[i]`·`elements[i]`, for factors in F_q.
    pub(super) fn combination(
        &self,
        factors: &[W::Word],
        elements: &[impl AsRef<[W::Word]>],
    ) -> Residue<W> {
        let mut result = Vec::with_capacity(self.top.len());
        let terms = &mut result;
        dispatch!(self.cpu, |_| {
            for k in 0..self.top.len() {
                let pairs = factors.iter().zip(elements.iter().map(|x| &x.as_ref()[k]));
                terms.push(self.words.reduce(&self.dot(pairs, W::ZERO)));
            }
        });
        result
    }

    /// The q-th powers of 1, z, z², …, of which τ of an element is the [combination](Self::combination).
    pub(super) fn frobenius_images(&self, q: u32) -> Vec<Residue<W>> {
        let image = Self::trimmed(self.pow(&self.shared(&[0, 1]), &q.into()));
        let images = std::iter::successors(Some(self.one()), |power| Some(self.mul(power, &image)));
        images.take(self.top.len()).collect()
    }

    /// A power of an element of F_q.
    pub(super) fn scalar_power(&self, base: &W::Word, exponent: u32) -> W::Word {
        let mul = |a: &_, b: &_| self.words.reduce(&self.dot([(a, b)].into_iter(), W::ZERO));
        (0..u32::BITS - exponent.leading_zeros()).rfold(Self::splat(1), |power, bit| {
            let square = mul(&power, &power);
            if exponent >> bit & 1 == 1 { mul(&square, base) } else { square }
        })
    }
}

/// Only what characteristic polynomials without division need.
impl<W: Words> Ring for Residues<W> {
    type Elem = Residue<W>;
    type Vector = Vec<Residue<W>>;

    fn zero(&self) -> Residue<W> {
        self.shared(&[])
    }

    fn one(&self) -> Residue<W> {
        self.shared(&[1])
    }

    fn natural(&self, value: &BigUint) -> Residue<W> {
        self.shared(&(value % self.characteristic).to_u32_digits())
    }

    fn add(&self, a: &Residue<W>, b: &Residue<W>) -> Residue<W> {
        self.combination(&[Self::splat(1); 2], &[a, b])
    }

    fn sub(&self, a: &Residue<W>, b: &Residue<W>) -> Residue<W> {
        self.combination(&[1, self.characteristic - 1].map(Self::splat), &[a, b])
    }

    fn mul(&self, a: &Residue<W>, b: &Residue<W>) -> Residue<W> {
        self.sum_of_products(&[a], &[b])
    }

    fn inverse(&self, a: &Residue<W>) -> Option<Residue<W>> {
        (*a == self.one()).then(|| a.clone())
    }

    fn zeros(&self, len: usize) -> Self::Vector {
        vec![self.zero(); len]
    }

    fn format(&self, a: &Residue<W>) -> String {
        format!("{a:?}")
    }

    fn symbols(&self) -> Vec<String> {
        Vec::new()
    }

    fn symbol(&self, _: &str) -> Option<Residue<W>> {
        None
    }
}

impl<W: Words> PartialEq for Residues<W> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.top, &other.top)
    }
}

impl<W: Words> std::fmt::Debug for Residues<W> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.top.fmt(f)
    }
}

impl<W: Words> Eq for Residues<W> {}
