//! Counts the isogenies between two supersingular modules by their norms.
//!
//! The morphisms are a lattice of rank 4, on which the determinant on the motive is a quadratic form, and a constant times the norm.
//! Its values at all short vectors take a few additions each.

use drinfeld::{DrinfeldModule, FrobeniusField};
use ff_core::{BigUint, FiniteField, Matrix, Poly, PolyRing, Ring, Vector, interrupt};
use ff_series::order_power;
use modcomp::ExtensionField;

use crate::{Polynomial, Result};

/// The most polynomials up to the highest degree of a norm. Their digits then fit in a word, with a spare bit for each.
pub(super) const MAX_VALUES: usize = 1 << 26;

pub(super) struct Counter {
    base: FiniteField,
    degree: usize,
    p: u64,
    /// The bits of a digit, and a word with 1 in each.
    width: u32,
    ones: u64,
    /// For the number of each polynomial, the place of its monic multiple among the norms, or the number of those.
    places: Vec<u32>,
    norms: usize,
}

/// The form at a vector x, and its pairings of x with the basis over F_p.
struct Walk<'a> {
    counter: &'a Counter,
    value: u64,
    pairings: Vec<u64>,
    /// The pairings of the basis, and the values at it.
    gram: Vec<Vec<u64>>,
    squares: Vec<u64>,
    counts: Vec<u64>,
}

impl Counter {
    pub(super) fn new(norms: &[Polynomial]) -> Self {
        let (base, degree) =
            (norms[0].ring().clone(), norms.iter().map(Poly::len).max().unwrap_or(1) - 1);
        let p = u64::try_from(base.characteristic()).expect("the values are few");
        let width = (p - 1).ilog2() + 2;
        let ones = (0..(degree + 1) * base.degree()).map(|i| 1 << (i as u32 * width)).sum();
        let places = vec![norms.len() as u32; order_power(&base, degree + 1)];
        let mut counter =
            Self { base: base.clone(), degree, p, width, ones, places, norms: norms.len() };
        for (place, norm) in (0..).zip(norms) {
            for unit in base.elements().skip(1) {
                let number = counter.number(counter.packed(&norm.scaled(unit.value())));
                counter.places[number] = place;
            }
        }
        counter
    }

    fn packed(&self, f: &Polynomial) -> u64 {
        let digits = f.coefficients().whole().iter().flat_map(|c| self.base.digits(&c));
        digits.rfold(0, |word, digit| {
            word << self.width | u64::try_from(digit).expect("it is below p")
        })
    }

    fn number(&self, mut word: u64) -> usize {
        let (mut number, mut power) = (0, 1);
        while word > 0 {
            (number, power, word) = (
                number + (word & ((1 << self.width) - 1)) * power,
                power * self.p,
                word >> self.width,
            );
        }
        number as usize
    }

    fn add(&self, a: u64, b: u64) -> u64 {
        let (sum, top) = (a + b, self.width - 1);
        sum - ((sum + self.ones * ((1 << top) - self.p)) >> top & self.ones) * self.p
    }

    /// For each norm, the number of isogenies up to F_q*.
    pub(super) fn counts(&self, phi: &DrinfeldModule, psi: &DrinfeldModule) -> Result<Vec<u64>> {
        let (field, base) = (phi.field(), &self.base);
        let basis = phi.hom_basis(psi)?;
        let room = |u: &drinfeld::Morphism| self.degree.checked_sub(u.ore().degree()?);
        let short = Vec::from_iter(basis.iter().filter_map(|u| Some((u, room(u)? / 2))));
        let matrices = short.iter().map(|(u, _)| u.matrix()).collect::<Result<Vec<_>, _>>()?;
        let half = |a: &Matrix<PolyRing<ExtensionField>>, b: &Matrix<_>| {
            a.at(0, 0) * b.at(1, 1) - a.at(0, 1) * b.at(1, 0)
        };
        let scale = matrices
            .first()
            .and_then(|first| field.inverse(&half(first, first).leading_coefficient()));
        let over_base = |f: Poly<ExtensionField>| {
            f.scaled(scale.as_ref().expect("there is an isogeny"))
                .map(base, |c| field.to_base(&c).expect("a norm lies in A"))
        };
        let pairing = |a, b| over_base(half(a, b) + half(b, a));
        let gram = Vec::from_iter(
            matrices.iter().map(|a| Vec::from_iter(matrices.iter().map(|b| pairing(a, b)))),
        );
        let squares = Vec::from_iter(matrices.iter().map(|a| over_base(half(a, a))));

        // The basis over F_p, in blocks that are each a line over F_q.
        let scalars = Vec::from_iter(
            (0..base.degree()).map(|i| base.pow(&base.generator(), &BigUint::from(i))),
        );
        let lines = short
            .iter()
            .enumerate()
            .flat_map(|(k, (_, top))| (0..=*top).map(move |power| (k, power)));
        let vectors =
            Vec::from_iter(lines.flat_map(|(k, power)| scalars.iter().map(move |c| (k, power, c))));
        let value =
            |form: &Polynomial, (_, i, a): (usize, usize, _), (_, j, b): (usize, usize, _)| {
                self.packed(&form.scaled(&base.mul(a, b)).shifted_up(i + j))
            };
        let row = |&x: &(usize, usize, _)| {
            Vec::from_iter(vectors.iter().map(|&y| value(&gram[x.0][y.0], x, y)))
        };
        let (gram, squares) = (
            vectors.iter().map(row).collect(),
            vectors.iter().map(|&x| value(&squares[x.0], x, x)).collect(),
        );
        let mut walk = Walk {
            counter: self,
            value: 0,
            pairings: Vec::new(),
            gram,
            squares,
            counts: vec![0; self.norms + 1],
        };
        for last in (0..vectors.len()).step_by(base.degree()) {
            (walk.value, walk.pairings) = (walk.squares[last], walk.gram[last].clone());
            walk.visit(last);
        }
        walk.counts.pop();
        Ok(walk.counts)
    }
}

impl Walk<'_> {
    /// Counts x plus each combination of the first vectors of the basis. After p steps along one, x is back.
    fn visit(&mut self, vectors: usize) {
        let counter = self.counter;
        let Some(last) = vectors.checked_sub(1) else {
            return self.counts[counter.places[counter.number(self.value)] as usize] += 1;
        };
        if last > 3 {
            interrupt::check();
        }
        for _ in 0..counter.p {
            self.visit(last);
            self.value =
                counter.add(self.value, counter.add(self.pairings[last], self.squares[last]));
            for (pairing, &step) in self.pairings[..vectors].iter_mut().zip(&self.gram[last]) {
                *pairing = counter.add(*pairing, step);
            }
        }
    }
}
