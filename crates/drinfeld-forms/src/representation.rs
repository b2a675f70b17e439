//! The modules of a weight for the 2 × 2 matrices, and their composition factors.
//!
//! In weight m + 2 it is the dual of the forms of degree m in X and Y. In characteristic p that is rarely simple. A simple module is
//! the tensor product, over the digits m_k of its degree, of the module of degree m_k on which the entries of a matrix
//! have the power p^k (Brauer and Nesbitt 1941).

use std::collections::HashMap;

use ff_core::{BigUint, FiniteField, Ring, Scalar};

use crate::{period, saturated};

/// A tensor product as above, times a power of the determinant of the matrices over F_q.
pub(crate) struct Representation {
    pub(crate) base: FiniteField,
    /// The degree of each factor, and the power of p that it has.
    factors: Vec<(usize, usize)>,
    pub(crate) degree: usize,
    pub(crate) twist: usize,
    /// The degree in X of each vector of the basis. The first factor varies fastest.
    pub(crate) exponents: Vec<usize>,
    /// The factorials below p that binomials need, with their inverses.
    factorials: Vec<[Scalar; 2]>,
}

/// The composition factors in a degree: each has a degree, and a power of the determinant.
///
/// With m = p·n + r, they are those of degree n twisted by p beside the digit r, and those of degree n − 1 beside p − 2 − r.
pub(crate) fn composition_factors(p: usize, degree: usize) -> Vec<(usize, usize)> {
    let (rest, digit) = (degree / p, degree % p);
    if rest == 0 {
        return vec![(degree, 0)];
    }
    let beside = |rest, digit, power| {
        composition_factors(p, rest).into_iter().map(move |(m, j)| (p * m + digit, p * j + power))
    };
    let mut factors = Vec::from_iter(beside(rest, digit, 0));
    if digit + 1 < p {
        factors.extend(beside(rest - 1, p - 2 - digit, digit + 1));
    }
    factors
}

impl Representation {
    /// The whole module of a degree, or else the simple one.
    pub(crate) fn new(base: &FiniteField, degree: usize, twist: usize, is_simple: bool) -> Self {
        let p = saturated(base.characteristic());
        let powers = std::iter::successors(Some(1usize), |power| power.checked_mul(p));
        let digits =
            powers.take_while(|&power| power <= degree).map(|power| (degree / power % p, power));
        let factors = if is_simple {
            digits.filter(|(digit, _)| *digit > 0).collect()
        } else {
            vec![(degree, 1)]
        };
        let exponents = factors.iter().fold(vec![0], |lower: Vec<usize>, &(digit, power)| {
            (0..=digit)
                .flat_map(|i| lower.iter().map(move |exponent| exponent + i * power))
                .collect()
        });
        let mut factorials = vec![[base.one(), base.one()]];
        for n in 1..=factors.iter().map(|(digit, _)| *digit).max().unwrap_or(0).min(p - 1) {
            let factorial = base.mul(&factorials[n - 1][0], &base.integer(n as i64));
            factorials.push([factorial.clone(), base.inverse(&factorial).expect("n is below p")]);
        }
        Self { base: base.clone(), factors, degree, twist, exponents, factorials }
    }

    /// The number of vectors whose degree in X has a residue.
    pub(crate) fn count(&self, residue: &BigUint, modulus: &BigUint) -> BigUint {
        let (residue, modulus) = (saturated(residue), saturated(modulus));
        self.exponents.iter().filter(|&exponent| exponent % modulus == residue).count().into()
    }

    /// The vectors that the matrices diag(x, 1), diag(1, x) and diag(x, x) fix, where the flag of each is set.
    pub(crate) fn invariants(&self, flags: [bool; 3]) -> Vec<usize> {
        let is_fixed = |exponent: usize| {
            let powers = [self.degree - exponent, exponent, self.degree + self.twist];
            powers.iter().zip(flags).all(|(power, flag)| {
                !flag || (power + self.twist).is_multiple_of(period(&self.base))
            })
        };
        (0..self.exponents.len()).filter(|&i| is_fixed(self.exponents[i])).collect()
    }

    /// By Lucas's theorem. There is none if it is 0.
    fn binomial(&self, mut n: usize, mut k: usize) -> Option<Scalar> {
        let (base, p, mut product) =
            (&self.base, saturated(self.base.characteristic()), self.base.one());
        while k > 0 {
            let below = base
                .mul(&self.factorials[(n % p).checked_sub(k % p)?][1], &self.factorials[k % p][1]);
            product = base.mul(&product, &base.mul(&self.factorials[n % p][0], &below));
            (n, k) = (n / p, k / p);
        }
        Some(product)
    }

    /// The action of (a b; c d) over a ring that `scale` multiplies by F_q, without the determinant.
    pub(crate) fn action<'a, R: Ring>(
        &'a self,
        ring: &'a R,
        [a, b, c, d]: [R::Elem; 4],
        scale: fn(&R, &R::Elem, &Scalar) -> R::Elem,
    ) -> Action<'a, R> {
        let (powers, entries) = Default::default();
        Action {
            module: self,
            ring,
            scale,
            matrix: [d, ring.neg(&b), ring.neg(&c), a],
            powers,
            entries,
        }
    }
}

/// The matrix of an action, whose entries are computed as they are needed.
pub(crate) struct Action<'a, R: Ring> {
    module: &'a Representation,
    ring: &'a R,
    scale: fn(&R, &R::Elem, &Scalar) -> R::Elem,
    /// d, −b, −c and a.
    matrix: [R::Elem; 4],
    powers: HashMap<(usize, usize), R::Elem>,
    entries: HashMap<[usize; 3], R::Elem>,
}

impl<R: Ring> Action<'_, R> {
    /// The coefficient of X^i in (dX − b)^j·(a − cX)^(m−j), for the degree m and the twist of a factor.
    fn entry(&mut self, factor: usize, i: usize, j: usize) -> R::Elem {
        if let Some(known) = self.entries.get(&[factor, i, j]) {
            return known.clone();
        }
        let (ring, (degree, twist)) = (self.ring, self.module.factors[factor]);
        let (mut least, mut most, mut sum) =
            ((i + j).saturating_sub(degree), i.min(j), ring.zero());
        least = if ring.is_zero(&self.matrix[1]) { least.max(j) } else { least };
        least = if ring.is_zero(&self.matrix[2]) { least.max(i) } else { least };
        most = if ring.is_zero(&self.matrix[0]) { 0 } else { most };
        for r in least..=most {
            let Some(first) = self.module.binomial(j, r) else { continue };
            let Some(second) = self.module.binomial(degree - j, i - r) else { continue };
            let mut term = (self.scale)(ring, &ring.one(), &self.module.base.mul(&first, &second));
            for (place, exponent) in [r, j - r, i - r, degree + r - i - j]
                .into_iter()
                .enumerate()
                .filter(|(_, n)| *n > 0)
            {
                let power = || ring.pow(&self.matrix[place], &(exponent * twist).into());
                term = ring
                    .mul(&term, self.powers.entry((place, exponent * twist)).or_insert_with(power));
            }
            sum = ring.add(&sum, &term);
        }
        if self.module.factors.len() > 1 {
            self.entries.insert([factor, i, j], sum.clone());
        }
        sum
    }

    /// The image of a vector of the basis, by its entries that are not zero among some columns. Each comes after its place in those.
    pub(crate) fn image(&mut self, mut vector: usize, columns: &[usize]) -> Vec<(usize, R::Elem)> {
        let (ring, mut partial, mut stride) = (self.ring, vec![(0, self.ring.one())], 1);
        for (factor, &(degree, _)) in self.module.factors.iter().enumerate() {
            let (i, is_last, mut longer) =
                (vector % (degree + 1), factor + 1 == self.module.factors.len(), Vec::new());
            for j in 0..=degree {
                let is_wanted = |(at, _): &&(usize, _)| {
                    !is_last || columns.binary_search(&(at + j * stride)).is_ok()
                };
                let mut wanted = partial.iter().filter(is_wanted).peekable();
                let entry = wanted
                    .peek()
                    .map(|_| self.entry(factor, i, j))
                    .filter(|entry| !ring.is_zero(entry));
                if let Some(entry) = entry {
                    longer.extend(wanted.map(|(at, x)| (at + j * stride, ring.mul(x, &entry))));
                }
            }
            (partial, vector, stride) = (longer, vector / (degree + 1), stride * (degree + 1));
        }
        partial
            .into_iter()
            .filter_map(|(at, x)| Some((columns.binary_search(&at).ok()?, x)))
            .collect()
    }
}
