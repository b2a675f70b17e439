//! A group of classes whose order is a power of a prime ℓ, with a basis.
//!
//! A logarithm takes one search in the elements of order ℓ for each digit (Pohlig and Hellman 1978). A new element has one relation with
//! the basis, and the Smith form of all relations gives the next basis.

use ff_core::{BigUint, limits};

use super::arithmetic::{Class, Table};
use crate::{Order, Result};

const MAX_TABLE: usize = 1 << 22;

pub(crate) struct Sylow {
    pub(crate) prime: BigUint,
    /// Independent classes, each with the exponent of ℓ in its order. Those decrease.
    pub(crate) basis: Vec<(Class, u32)>,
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
struct Torsion {
    babies: Vec<(Class, usize)>,
    giants: Vec<(Class, usize)>,
    table: Table,
}

impl Torsion {
    fn new(order: &Order, group: &Sylow) -> Result<Self> {
        let size = group.prime.pow(group.basis.len() as u32).sqrt();
        let mut room = limits::check(
            "the square root of the size of a part of the class group",
            size,
            MAX_TABLE,
        )?;
        let (prime, mut babies, mut giants) =
            (group.prime.clone().try_into().unwrap_or(usize::MAX), Vec::new(), Vec::new());
        for (class, exponent) in &group.basis {
            let (class, count) =
                (order.power(class, &group.prime.pow(exponent - 1)), room.clamp(1, prime));
            giants.push((
                order.conjugate(&order.power(&class, &count.into())),
                prime.div_ceil(count),
            ));
            babies.push((class, count));
            room /= count;
        }
        let table = Table::new(span(order, &babies).map(|class| order.fingerprint(&class)));
        Ok(Self { babies, giants, table })
    }

    /// The exponents of a class in the basis of the elements of order ℓ, if it is one of those.
    fn logarithm(&self, order: &Order, class: &Class) -> Option<Vec<usize>> {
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
            Some(pairs.map(|((low, high), (_, count))| low + high * count).collect())
        })
    }
}

impl Sylow {
    pub(crate) fn size(&self) -> BigUint {
        self.prime.pow(self.basis.iter().map(|(_, exponent)| exponent).sum())
    }

    /// The exponents of a class in the basis, if it lies in the group.
    fn logarithm(&self, order: &Order, torsion: &Torsion, class: &Class) -> Option<Vec<BigUint>> {
        let (mut rest, mut found) = (class.clone(), vec![BigUint::ZERO; self.basis.len()]);
        for level in (0..self.basis.first().map_or(0, |first| first.1)).rev() {
            let digits = torsion.logarithm(order, &order.power(&rest, &self.prime.pow(level)))?;
            for (i, digit) in digits
                .into_iter()
                .map(|digit| digit % &self.prime)
                .enumerate()
                .filter(|(_, digit)| digit.bits() > 0)
            {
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
        let (torsion, mut power, mut steps) = (Torsion::new(order, self)?, class.clone(), 0);
        let logarithm = loop {
            match self.logarithm(order, &torsion, &power) {
                Some(logarithm) => break logarithm,
                None => (power, steps) = (order.power(&power, &self.prime), steps + 1),
            }
        };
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
        let valuation =
            |n: &BigUint| (0..top).find(|&e| (n % prime.pow(e + 1)).bits() > 0).unwrap_or(top);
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
                let factor = &modulus - &row[j];
                row.iter_mut()
                    .zip(&ratios)
                    .for_each(|(entry, ratio)| *entry = (&*entry + &factor * ratio) % &modulus);
                row.remove(j);
            }
            classes.remove(j);
        }
        basis.reverse();
        self.basis = basis;
    }
}
