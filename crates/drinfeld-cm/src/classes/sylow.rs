//! A group of classes whose order is a power of a prime ℓ, with a basis.
//!
//! A logarithm takes one search in the elements of order ℓ for each digit (Pohlig and Hellman 1978). A new element has one relation with
//! the basis, and the Smith form of all relations gives the next basis.

use ff_core::{BigUint, limits};

use super::arithmetic::{Class, Table};
use super::filtration::{Elimination, Filtration};
use crate::{Order, Result};

const MAX_TABLE: usize = 1 << 22;

pub(crate) struct Sylow {
    pub(crate) prime: BigUint,
    /// Independent classes, each with the exponent of ℓ in its order. Those decrease.
    pub(crate) basis: Vec<(Class, u32)>,
    /// It takes the place of the searches.
    pub(crate) filtration: Option<Filtration>,
}

/// The products of powers of some classes, where each has fewer than its count. The first varies fastest.
pub(crate) fn span<'a>(
    order: &'a Order,
    factors: &'a [(Class, usize)],
) -> impl Iterator<Item = Class> + 'a {
    // Entry i is the product of the factors from i on.
    let (mut partial, mut digits) =
        (vec![order.identity(); factors.len() + 1], vec![0; factors.len()]);
    std::iter::once(order.identity()).chain(std::iter::from_fn(move || {
        let place = (0..factors.len()).find(|&i| digits[i] + 1 < factors[i].1)?;
        let next = order.compose(&partial[place], &factors[place].0);
        digits[..place].fill(0);
        digits[place] += 1;
        partial[..=place].fill(next.clone());
        Some(next)
    }))
}

/// The exponents of the product at a place of a [`span`].
pub(crate) fn digits(factors: &[(Class, usize)], mut place: usize) -> impl Iterator<Item = usize> {
    factors.iter().map(move |(_, count)| {
        let digit = place % count;
        place /= count;
        digit
    })
}

/// Baby and giant steps in the elements of order ℓ. Both have a factor for each element of the basis.
pub(crate) struct Search {
    babies: Vec<(Class, usize)>,
    giants: Vec<(Class, usize)>,
    table: Table,
    prime: BigUint,
}

impl Search {
    /// The number of baby steps in a group of this rank. It is an error if that is past the limit.
    pub(crate) fn size(prime: &BigUint, rank: usize) -> Result<usize> {
        let what = "the square root of the size of a part of the class group";
        Ok(limits::check(what, prime.pow(rank as u32).sqrt(), MAX_TABLE)?)
    }

    pub(crate) fn new(order: &Order, group: &Sylow) -> Result<Self> {
        let mut room = Self::size(&group.prime, group.basis.len())?;
        let (prime, mut babies, mut giants) =
            (group.prime.clone().try_into().unwrap_or(usize::MAX), Vec::new(), Vec::new());
        for class in group.torsion(order) {
            let count = room.clamp(1, prime);
            giants.push((
                order.conjugate(&order.power(&class, &count.into())),
                prime.div_ceil(count),
            ));
            babies.push((class, count));
            room /= count;
        }
        let table = Table::new(span(order, &babies).map(|class| order.fingerprint(&class)));
        Ok(Self { babies, giants, table, prime: group.prime.clone() })
    }

    /// The exponents of a class in the basis of the elements of order ℓ, if it is one of those.
    pub(crate) fn logarithm(&self, order: &Order, class: &Class) -> Option<Vec<BigUint>> {
        span(order, &self.giants).enumerate().find_map(|(giant, step)| {
            let target = order.compose(class, &step);
            let is_target = |&baby: &usize| {
                let powers = self
                    .babies
                    .iter()
                    .zip(digits(&self.babies, baby))
                    .map(|((x, _), n)| order.power(x, &n.into()));
                powers
                    .fold(order.conjugate(&target), |product, x| order.compose(&product, &x))
                    .is_identity()
            };
            let baby = self.table.places(order.fingerprint(&target)).find(is_target)?;
            let pairs =
                digits(&self.babies, baby).zip(digits(&self.giants, giant)).zip(&self.babies);
            Some(
                pairs.map(|((low, high), (_, count))| (low + high * count) % &self.prime).collect(),
            )
        })
    }
}

/// Gives the exponents of a class in the basis of the elements of order ℓ, if it is one of those.
type Logarithm<'a> = Box<dyn Fn(&Class) -> Option<Vec<BigUint>> + 'a>;

impl Sylow {
    /// The trivial group.
    pub(crate) fn new(prime: BigUint) -> Self {
        Self { prime, basis: Vec::new(), filtration: None }
    }

    /// A basis of the elements of order ℓ.
    fn torsion(&self, order: &Order) -> Vec<Class> {
        self.basis.iter().map(|(class, e)| order.power(class, &self.prime.pow(e - 1))).collect()
    }

    fn torsion_logarithm<'a>(&'a self, order: &'a Order) -> Result<Logarithm<'a>> {
        if let Some(filtration) = &self.filtration {
            let elimination = Elimination::new(order, filtration, self.torsion(order));
            return Ok(Box::new(move |class| elimination.logarithm(order, class)));
        }
        let search = Search::new(order, self)?;
        Ok(Box::new(move |class| search.logarithm(order, class)))
    }

    pub(crate) fn size(&self) -> BigUint {
        self.prime.pow(self.basis.iter().map(|(_, exponent)| exponent).sum())
    }

    /// The exponents of a class in the basis, if it lies in the group.
    fn logarithm(
        &self,
        order: &Order,
        torsion: &Logarithm<'_>,
        class: &Class,
    ) -> Option<Vec<BigUint>> {
        let (mut rest, mut found) = (class.clone(), vec![BigUint::ZERO; self.basis.len()]);
        for level in (0..self.basis.first().map_or(0, |first| first.1)).rev() {
            let digits = torsion(&order.power(&rest, &self.prime.pow(level)))?;
            for (i, digit) in digits.into_iter().enumerate().filter(|(_, digit)| digit.bits() > 0) {
                let step = digit * self.prime.pow(self.basis[i].1.checked_sub(level + 1)?);
                rest =
                    order.compose(&rest, &order.conjugate(&order.power(&self.basis[i].0, &step)));
                found[i] += step;
            }
        }
        rest.is_identity().then_some(found)
    }

    /// Adds a class whose order is a power of ℓ.
    pub(crate) fn add(&mut self, order: &Order, class: Class) -> Result<()> {
        if class.is_identity() {
            return Ok(());
        }
        let (torsion, mut power, mut steps) = (self.torsion_logarithm(order)?, class.clone(), 0);
        let logarithm = loop {
            match self.logarithm(order, &torsion, &power) {
                Some(logarithm) => break logarithm,
                None => (power, steps) = (order.power(&power, &self.prime), steps + 1),
            }
        };
        drop(torsion);
        if steps > 0 {
            self.basis.push((class, steps));
            self.diagonalize(order, logarithm);
        }
        Ok(())
    }

    /// The last class has the exponent of the least power that lies among the others, and this logarithm there.
    fn diagonalize(&mut self, order: &Order, logarithm: Vec<BigUint>) {
        let (prime, size) = (&self.prime, self.basis.len());
        let top = self.basis[0].1 + self.basis[size - 1].1 + 1;
        let modulus = prime.pow(top);
        let row = |i: usize| {
            Vec::from_iter(
                (0..size).map(|j| if i == j { prime.pow(self.basis[i].1) } else { BigUint::ZERO }),
            )
        };
        let mut rows = Vec::from_iter((0..size).map(row));
        rows[size - 1]
            .iter_mut()
            .zip(logarithm)
            .for_each(|(entry, n)| *entry = (&modulus - n) % &modulus);
        let powers = Vec::from_iter((0..top).map(|e| (e, prime.pow(e + 1))));
        let valuation = |n: &BigUint| match n.bits() {
            0 => top,
            _ => powers.iter().find(|(_, power)| (n % power).bits() > 0).map_or(top, |(e, _)| *e),
        };
        let (mut classes, mut basis) =
            (Vec::from_iter(self.basis.iter().map(|(class, _)| class.clone())), Vec::new());
        while !rows.is_empty() {
            let places = (0..rows.len()).flat_map(|i| (0..classes.len()).map(move |j| (i, j)));
            let (least, i, j) =
                places.map(|(i, j)| (valuation(&rows[i][j]), i, j)).min().expect("there is a row");
            let (pivot, scale) = (rows.remove(i), prime.pow(least));
            let inverse = (&pivot[j] / &scale).modinv(&modulus).expect("it is prime to ℓ");
            // The relation is a power of one product, which takes the place of class j.
            let ratios =
                Vec::from_iter(pivot.iter().map(|entry| entry / &scale * &inverse % &modulus));
            let powers =
                classes.iter().zip(&ratios).map(|(class, ratio)| order.power(class, ratio));
            basis.extend((least > 0).then(|| {
                (powers.fold(order.identity(), |product, x| order.compose(&product, &x)), least)
            }));
            for row in &mut rows {
                let factor = (&modulus - &row[j]) % &modulus;
                row.iter_mut()
                    .zip(ratios.iter().filter(|_| factor.bits() > 0))
                    .for_each(|(entry, ratio)| *entry = (&*entry + &factor * ratio) % &modulus);
                row.remove(j);
            }
            classes.remove(j);
        }
        basis.reverse();
        self.basis = basis;
    }
}
