//! New motives from old ones, by linear algebra on their matrices.

use std::collections::BTreeMap;

use drinfeld::FrobeniusField;
use ff_core::{Matrix, Poly, PolyRing, Ring, interrupt, limits};

use super::AndersonMotive;
use crate::{Error, Result};

/// The indices of the basis vectors in a product of them, in order.
type Monomial = Vec<usize>;

impl<K: FrobeniusField> AndersonMotive<K> {
    /// The tensor product by a power of the Carlitz motive, which multiplies τ by (T − θ)^`power`.
    /// It is an error if e would pass 64 bits.
    pub fn twist(&self, power: i64) -> Result<Self> {
        self.sibling(self.matrix.clone(), self.exponent.checked_add(power))
    }

    /// The rank of a construction on two motives. It is an error if they differ in K or θ, or it is past the limit.
    fn joint_rank(&self, other: &Self, rank: usize) -> Result<usize> {
        if self.field() != other.field() || self.diagonal != other.diagonal {
            return Err(ff_core::Error::DifferentFields.into());
        }
        Ok(limits::check("the rank", rank, limits::MAX_RANK)?)
    }

    /// The direct sum. It is an error if K or θ differ, or the result is past the limits.
    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        let (ring, rank) =
            (self.matrix.ring(), self.joint_rank(other, self.rank() + other.rank())?);
        let (mut matrix, least) =
            (Matrix::zeros(ring, rank, rank), self.exponent.min(other.exponent));
        for (at, part) in [(0, self), (self.rank(), other)] {
            let factor = ring.checked_pow(&self.diagonal, &part.exponent.abs_diff(least).into())?;
            matrix.write(at, at, &part.matrix.scaled(&factor));
        }
        self.sibling(matrix, Some(least))
    }

    /// The tensor product. It is an error if K or θ differ, or the rank is past the limit.
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        let (n, rank) = (other.rank(), self.joint_rank(other, self.rank() * other.rank())?);
        let entry = |i, j| self.matrix.at(i / n, j / n) * other.matrix.at(i % n, j % n);
        let matrix = Matrix::from_fn(self.matrix.ring(), rank, rank, entry);
        self.sibling(matrix, self.exponent.checked_add(other.exponent))
    }

    /// The dual, whose matrix is the transposed inverse. It is an error if e would pass 64 bits.
    pub fn dual(&self) -> Result<Self> {
        let (ring, rank) = (self.matrix.ring(), self.rank());
        let identity = Matrix::identity(ring, rank);
        let (weights, both) = self.unimodular(self.matrix.beside(&identity));
        let [unit, change] = [0, rank].map(|left| both.select(0..rank, left..left + rank));
        // The inverse of a unimodular matrix is a polynomial, which Newton's method reaches from T = 0.
        let start = self.matrix_at(&unit, &self.field().zero()).inverse()?;
        let (mut inverse, mut known) = (start.map(ring, |c| ring.constant(c)), 1);
        loop {
            interrupt::check();
            let error = (&identity - &unit * &inverse).map(ring, |entry| entry.shifted_down(known));
            if error.is_zero() {
                break;
            }
            let step = &inverse * error.map(ring, |entry| entry.truncated(known));
            inverse += step.map(ring, |entry| entry.truncated(known).shifted_up(known));
            known *= 2;
        }
        self.sibling(
            (inverse * change).transposed(),
            (-weights[rank - 1]).checked_sub(self.exponent),
        )
    }

    /// The top exterior power. It is an error if e would pass 64 bits.
    pub fn determinant(&self) -> Result<Self> {
        let (ring, weights) = (self.matrix.ring(), self.hodge_pink_weights()?);
        let matrix = Matrix::new(ring, 1, 1, vec![ring.constant(self.leading_determinant())])?;
        self.sibling(matrix, weights.into_iter().try_fold(0, i64::checked_add))
    }

    /// A symmetric power, with the monomials in lexicographic order as its basis. It is an error if it is past the limits.
    pub fn symmetric_power(&self, degree: usize) -> Result<Self> {
        let ring = self.matrix.ring();
        let matrix = match self.rank() {
            1 => Matrix::new(
                ring,
                1,
                1,
                vec![ring.checked_pow(&self.matrix.at(0, 0), &degree.into())?],
            )?,
            rank => {
                self.products(degree, binomial(degree.saturating_add(rank - 1), rank - 1)?, false)?
            }
        };
        self.sibling(matrix, self.exponent_times(degree))
    }

    /// An exterior power, with the subsets in lexicographic order as its basis. It is an error if the degree is above the
    /// rank, or the power is past the limits.
    pub fn exterior_power(&self, degree: usize) -> Result<Self> {
        let rest = self.rank().checked_sub(degree).ok_or(Error::ZeroMotive)?;
        if degree <= rest {
            let matrix = self.products(degree, binomial(self.rank(), degree)?, true)?;
            return self.sibling(matrix, self.exponent_times(degree));
        }
        // By Jacobi, a minor is the determinant times the complementary minor of the dual, with a sign.
        let size = binomial(self.rank(), rest)?;
        let other = self.dual()?.exterior_power(rest)?.tensor(&self.determinant()?)?;
        let subsets = (0..rest).fold(vec![Vec::new()], |all, _| {
            all.iter().flat_map(|subset| self.extensions(subset, true)).collect()
        });
        let entry = |i: usize, j: usize| {
            let [i, j] = [i, j].map(|index| size - 1 - index);
            let is_odd = subsets[i].iter().chain(&subsets[j]).sum::<usize>() % 2 == 1;
            if is_odd { -other.matrix.at(i, j) } else { other.matrix.at(i, j) }
        };
        self.sibling(Matrix::from_fn(self.matrix.ring(), size, size, entry), Some(other.exponent))
    }

    fn exponent_times(&self, degree: usize) -> Option<i64> {
        (i128::from(self.exponent) * degree as i128).try_into().ok()
    }

    /// The monomials with one more index at the end.
    fn extensions(
        &self,
        monomial: &[usize],
        is_alternating: bool,
    ) -> impl Iterator<Item = Monomial> {
        let first = monomial.last().map_or(0, |last| last + usize::from(is_alternating));
        (first..self.rank()).map(move |i| [monomial, &[i]].concat())
    }

    /// The matrix of B on the products of `degree` basis vectors, of which there are `size`.
    fn products(
        &self,
        degree: usize,
        size: usize,
        is_alternating: bool,
    ) -> Result<Matrix<PolyRing<K>>> {
        let (ring, len) = (self.matrix.ring(), self.matrix.entries().iter().map(Poly::len).max());
        limits::check_array(self.field(), &[size, size, degree * (len.unwrap_or(1) - 1) + 1])?;
        let mut images = vec![(Vec::new(), BTreeMap::from([(Vec::new(), ring.one())]))];
        for _ in 0..degree {
            let longer = images.iter().flat_map(|(monomial, image)| {
                self.extensions(monomial, is_alternating).map(move |longer| {
                    let product = self.times_row(image, longer[monomial.len()], is_alternating);
                    (longer, product)
                })
            });
            images = longer.collect();
        }
        let entry = |i: usize, j: usize| {
            images[i].1.get(&images[j].0).cloned().unwrap_or_else(|| ring.zero())
        };
        Ok(Matrix::from_fn(ring, size, size, entry))
    }

    fn times_row(
        &self,
        image: &BTreeMap<Monomial, Poly<K>>,
        row: usize,
        is_alternating: bool,
    ) -> BTreeMap<Monomial, Poly<K>> {
        interrupt::check();
        let mut product = BTreeMap::new();
        for (j, entry) in
            self.matrix.row(row).iter().enumerate().filter(|(_, entry)| !entry.is_zero())
        {
            for (monomial, c) in image.iter().filter(|(m, _)| !(is_alternating && m.contains(&j))) {
                let (before, after) = monomial.split_at(monomial.partition_point(|&i| i <= j));
                let term =
                    if is_alternating && after.len() % 2 == 1 { -(c * &entry) } else { c * &entry };
                *product
                    .entry([before, &[j], after].concat())
                    .or_insert_with(|| Poly::zero(self.field())) += term;
            }
        }
        product
    }
}

/// A binomial coefficient as a rank. It is an error if it is past the limit.
fn binomial(n: usize, k: usize) -> Result<usize> {
    let step = |count: usize, i: usize| {
        limits::check(
            "the rank",
            count as u128 * (n - i) as u128 / (i as u128 + 1),
            limits::MAX_RANK,
        )
    };
    Ok((0..k.min(n - k)).try_fold(1, step)?)
}
