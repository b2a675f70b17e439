//! What the lanes find besides χ.

use ff_core::{FiniteField, Poly, Ring};

use super::ring::{Residue, Residues};
use super::words::Words;
use crate::digits::Digits;

/// What is wanted of each module besides χ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Wanted {
    /// [`Details::divisors`], which only rank 2 has.
    pub divisors: bool,
    /// [`Details::is_wieferich`], for modules over F_q\[T\].
    pub wieferich: bool,
}

/// What is known of a module besides χ.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Details {
    /// Those of the Frobenius.
    pub divisors: Option<Divisors>,
    /// Whether φ_a(1) ≡ 0 modulo the square of the prime, for a = χ(1).
    pub is_wieferich: Option<bool>,
}

/// By what the Frobenius π of a module of rank 2 can be divided.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Divisors {
    /// The largest monic b that divides some π − a with a in A: the index of A\[π\]. It is 0 if π lies in A.
    pub index: Poly<FiniteField>,
    /// The largest that divides π − 1: the first of the two invariant factors of the points.
    pub of_points: Poly<FiniteField>,
}

/// The coordinates of the last r powers of τ in the motive, with that of T^j·τ^i at j·r + i.
pub(super) struct Powers<W: Words>(Vec<Vec<Residue<W>>>);

impl<W: Words> Powers<W> {
    /// 1, τ, …, τ^(r−1).
    pub(super) fn new(ring: &Residues<W>, rank: usize) -> Self {
        Self((0..rank).map(|i| [vec![Vec::new(); i], vec![ring.one()]].concat()).collect())
    }

    /// Moves on by one, where τ^(k+r) = `scale`·T·τ^k + Σ `lower[i]`·τ^(k+i).
    pub(super) fn advance(&mut self, ring: &Residues<W>, scale: &Residue<W>, lower: &[Residue<W>]) {
        let (r, factors) = (lower.len(), Vec::from_iter(lower.iter().chain([scale])));
        let term = |i: usize, at: Option<usize>| {
            at.and_then(|at| self.0[i].get(at)).map_or(&[][..], Vec::as_slice)
        };
        let next = (0..self.0[0].len() + r).map(|at| {
            let terms = (0..r).map(|i| term(i, Some(at))).chain([term(0, at.checked_sub(r))]);
            ring.sum_of_products(&Vec::from_iter(terms), &factors)
        });
        self.0[0] = next.collect();
        self.0.rotate_left(1);
    }

    /// For the last power as π. A polynomial divides an element of the motive if it divides each of its
    /// coordinates over A, and a in A changes only the first of those.
    pub(super) fn divisors(&self, digits: &Digits, n: usize, lane: usize) -> Divisors {
        let (r, pi) = (self.0.len(), &self.0[self.0.len() - 1]);
        let (mut divisor, mut next) = (Vec::new(), Vec::new());
        let read = |i: usize, k: usize, next: &mut Vec<u32>| {
            let terms = pi.iter().skip(i).step_by(r);
            next.clear();
            next.extend(terms.map(|c| c.get(k).map_or(0, |word| W::lane(word, lane))));
        };
        for at in (1..r * n).rev() {
            read(at / n, at % n, &mut next);
            digits.gcd(&mut divisor, &mut next);
            if divisor.len() == 1 {
                return Divisors { index: digits.poly(&[1]), of_points: digits.poly(&[1]) };
            }
        }
        let index = digits.poly(&divisor).monic();
        read(0, 0, &mut next);
        next[0] = digits.add(next[0], digits.neg(1));
        digits.gcd(&mut divisor, &mut next);
        Divisors { index, of_points: digits.poly(&divisor).monic() }
    }
}

/// φ_a(1) modulo f², for the g_i over F_q\[T\] and the terms of f below the leading one.
pub(super) fn value_at_one<W: Words>(
    (words, digits): (&W, &Digits),
    modulus: &Residue<W>,
    g: &[&[u32]],
    a: &[W::Word],
) -> Residue<W> {
    let whole = [modulus, &[Residues::<W>::splat(1)][..]].concat();
    let series = Residues::new(words, digits, vec![Residues::<W>::splat(0); 2 * modulus.len()]);
    let ring = Residues::new(words, digits, series.mul(&whole, &whole));
    let images = ring.frobenius_images(digits.order);
    let mut factors = Vec::from_iter(g.iter().map(|g| Residues::<W>::trimmed(ring.shared(g))));
    factors.push(vec![Residues::<W>::splat(1)]);
    a.iter().rfold(ring.zero(), |value, &c| {
        let mut terms = vec![value];
        (1..g.len()).for_each(|i| terms.push(ring.combination(&terms[i - 1], &images)));
        terms.push(vec![c]);
        ring.sum_of_products(&terms, &factors)
    })
}
