//! Class numbers and class groups, each with a proof.
//!
//! The class number of a maximal order lies in a short [interval](euler_product). Baby and giant steps there find the orders of some classes,
//! until the group that those generate has one multiple of its size in it. Other orders follow by the formula for a conductor.

mod arithmetic;
mod euler_product;
mod filtration;
mod sylow;

use std::collections::BTreeMap;

pub(crate) use arithmetic::Class;
use arithmetic::Table;
use euler_product::{Interval, product_cost};
use ff_core::{BigUint, FiniteRing, factor_integer, interrupt, limits};
use ff_runtime::{parallel, progress::Tally};
use filtration::Filtration;
use num_traits::ToPrimitive;
use sylow::{Search, Sylow};
pub(crate) use sylow::{digits, span};

use crate::{Error, Ideal, Order, Polynomial, Result, float, norm};

/// The steps of one task.
const RUN: usize = 1 << 11;

/// The most bits of a class number whose group is computed.
const MAX_GROUP_BITS: usize = 256;

/// The group of the invertible ideals of an [`Order`], modulo the principal ones.
#[derive(Clone, Debug)]
pub struct ClassGroup {
    order: Order,
    /// The generators, with orders that each divide the next.
    pub(crate) factors: Vec<(Class, BigUint)>,
}

impl ClassGroup {
    /// The class number.
    pub fn size(&self) -> BigUint {
        self.structure().into_iter().product()
    }

    /// The invariant factors above 1, each dividing the next.
    pub fn structure(&self) -> Vec<BigUint> {
        self.factors.iter().map(|(_, size)| size.clone()).collect()
    }

    /// Reduced ideals whose classes are independent, and have those orders.
    pub fn generators(&self) -> Vec<Ideal> {
        self.factors.iter().map(|(class, _)| self.order.ideal_of(class.clone())).collect()
    }
}

/// A prime of a conductor, with its exponent and the number of places of degree 1 above it: 0, 1 or 2.
pub(crate) type ConductorPrime = (Polynomial, usize, usize);

/// What the k-th power of a prime of the conductor multiplies the class number by.
pub(crate) fn local_factor((prime, _, places): &ConductorPrime, k: usize) -> BigUint {
    norm(prime).pow(k as u32 - 1) * (norm(prime) + 1u8 - *places)
}

fn prime_factors(number: &BigUint) -> Result<Vec<BigUint>> {
    Ok(factor_integer(number).ok_or(Error::HardClassNumber)?.into_keys().collect())
}

/// A number without its powers of a prime.
fn prime_to(mut number: BigUint, prime: &BigUint) -> BigUint {
    while (&number % prime).bits() == 0 {
        number /= prime;
    }
    number
}

impl Order {
    /// The maximal order, and the primes of the conductor.
    pub(crate) fn conductor_primes(&self) -> Result<(Self, Vec<ConductorPrime>)> {
        let (maximal, conductor) = self.maximal()?;
        let with_places = |(prime, exponent)| {
            maximal.roots_modulo(&prime).map(|roots| (prime, exponent, roots.len()))
        };
        let primes =
            factor::factor(&conductor)?.into_iter().map(with_places).collect::<Result<_>>()?;
        Ok((maximal, primes))
    }

    /// The index of F_q* in the units.
    pub(crate) fn unit_index(&self) -> BigUint {
        if self.degree() == 0 { self.base().order() + 1u8 } else { 1u8.into() }
    }

    /// The class number. It is an error if the work is past the limits.
    pub fn class_number(&self) -> Result<BigUint> {
        if let Some(known) = self.0.class_number.get() {
            return Ok(known.clone());
        }
        let (maximal, primes) = self.conductor_primes()?;
        let local: BigUint = primes.iter().map(|prime| local_factor(prime, prime.1)).product();
        let number =
            maximal.maximal_class_number()? * local * self.unit_index() / maximal.unit_index();
        Ok(self.0.class_number.get_or_init(|| number).clone())
    }

    pub(crate) fn maximal_class_number(&self) -> Result<BigUint> {
        let steps = float(&self.base().order()).powf(0.4 * self.genus() as f64);
        parallel::in_pool(steps * product_cost(self.genus()), || self.search_class_number())
    }

    fn search_class_number(&self) -> Result<BigUint> {
        if self.genus() == 0 {
            return Ok((1 + u8::from(self.degree() == 2)).into());
        }
        let (interval, mut parts, mut known) = (self.interval()?, BTreeMap::new(), 1u128);
        let mut classes = self.prime_classes();
        while interval.least.div_ceil(known) < interval.most / known {
            let class = classes.next().expect("they never end")?;
            let multiple = BigUint::from(known)
                * self.multiple_of_order(&self.power(&class, &known.into()), known, &interval);
            for prime in prime_factors(&multiple)? {
                // A part that cannot grow needs no logarithm.
                if &prime * known <= interval.most.into() {
                    let part = parts.entry(prime.clone()).or_insert(Sylow::new(prime.clone()));
                    part.add(self, self.power(&class, &prime_to(multiple.clone(), &prime)))?;
                }
            }
            known = parts
                .values()
                .map(Sylow::size)
                .product::<BigUint>()
                .to_u128()
                .expect("it divides the class number");
        }
        Ok((interval.most / known * known).into())
    }

    /// A positive multiple of the order of a class, where that divides the class number over `known`.
    fn multiple_of_order(&self, class: &Class, known: u128, interval: &Interval) -> u128 {
        // A step by a small prime costs a fraction of a product.
        let cheapness =
            if class.u.len() <= 3 { 1.0 + self.genus().min(16) as f64 / 4.0 } else { 1.0 };
        let count =
            ((interval.spread / known as f64 * cheapness).sqrt() as usize).clamp(1, 1 << 24);
        let (cost, tally) = (product_cost(self.genus()), Tally::new(2 * count));
        let runs = parallel::map((count + 1).div_ceil(RUN), RUN as f64 * cost / cheapness, |run| {
            let first = self.power(class, &(run * RUN).into());
            let babies = std::iter::successors(Some(first), |baby| Some(self.compose(baby, class)));
            tally.add(RUN);
            Vec::from_iter(
                babies
                    .take(RUN.min(count + 1 - run * RUN))
                    .map(|baby| self.rough_fingerprint(&baby)),
            )
        });
        let (table, stride, centre) =
            (Table::new(runs.concat()), 2 * count as i128 + 1, (interval.centre / known) as i128);
        let kills =
            |&exponent: &u128| exponent > 0 && self.power(class, &exponent.into()).is_identity();
        if let Some(small) = table
            .places(self.rough_fingerprint(&self.identity()))
            .map(|baby| baby as u128)
            .find(kills)
        {
            return small;
        }
        // The giants walk away from the centre on both sides.
        let (step, start) = (
            self.power(class, &(stride as u128).into()),
            self.power(class, &(centre as u128).into()),
        );
        let run = (count / 16).clamp(1, RUN);
        let walk = |(giant, exponent): &mut (Class, i128), step: &Class, stride: i128| {
            (0..run).find_map(|_| {
                let near = |baby: usize| {
                    [*exponent - baby as i128, *exponent + baby as i128].map(i128::unsigned_abs)
                };
                let found = table.places(self.rough_fingerprint(giant)).flat_map(near).find(kills);
                (*giant, *exponent) = (self.compose(giant, step), *exponent + stride);
                found
            })
        };
        let (mut up, mut down, back) =
            ((start.clone(), centre), (start, centre), self.conjugate(&step));
        loop {
            interrupt::check();
            let found = parallel::join(
                run as f64 * cost,
                || walk(&mut up, &step, stride),
                || walk(&mut down, &back, -stride),
            );
            if let Some(multiple) = found.0.or(found.1) {
                return multiple;
            }
            tally.reach((count + ((up.1 - centre) / stride) as usize).min(2 * count) as u64);
        }
    }

    /// The class number with its primes.
    fn factored_class_number(&self) -> Result<(BigUint, Vec<BigUint>)> {
        let number = self.class_number()?;
        limits::check("the number of bits of the class number", number.bits(), MAX_GROUP_BITS)?;
        Ok((number.clone(), prime_factors(&number)?))
    }

    /// The class group. It is an error if the work is past the limits.
    pub fn class_group(&self) -> Result<ClassGroup> {
        let (number, primes) = self.factored_class_number()?;
        let (conductor, mut parts) = (self.conductor_primes()?.1, Vec::new());
        for prime in primes {
            let (rest, mut part) = (prime_to(number.clone(), &prime), Sylow::new(prime.clone()));
            if prime == *self.base().characteristic() && !conductor.is_empty() {
                part.filtration = Some(Filtration::new(self)?);
            } else {
                // Each such prime adds to the rank. The units may take one away, and the last needs no search.
                let divides = |own: &&ConductorPrime| (local_factor(own, 1) % &prime).bits() == 0;
                Search::size(&prime, conductor.iter().filter(divides).count().saturating_sub(2))?;
            }
            parts.push((rest, part));
        }
        let (mut classes, is_short) =
            (self.prime_classes(), |(rest, part): &(BigUint, Sylow)| part.size() * rest != number);
        while parts.iter().any(is_short) {
            let class = classes.next().expect("they never end")?;
            for (rest, part) in parts.iter_mut().filter(|part| is_short(part)) {
                part.add(self, self.power(&class, rest))?;
            }
        }
        let factor = |i: usize| {
            let members = parts.iter().filter_map(|(_, part)| {
                part.basis.get(i).map(|(class, e)| (class, part.prime.pow(*e)))
            });
            members.fold((self.identity(), BigUint::from(1u8)), |(product, size), (class, own)| {
                (self.compose(&product, class), size * own)
            })
        };
        let rank = parts.iter().map(|(_, part)| part.basis.len()).max().unwrap_or(0);
        Ok(ClassGroup { order: self.clone(), factors: (0..rank).rev().map(factor).collect() })
    }
}

impl Ideal {
    /// The order of its class. It is an error if the ideal is not invertible, or the class number is past the limits.
    pub fn class_order(&self) -> Result<BigUint> {
        let (class, (mut multiple, primes)) =
            (self.class()?, self.order().factored_class_number()?);
        for prime in primes {
            while (&multiple % &prime).bits() == 0
                && self.order().power(&class, &(&multiple / &prime)).is_identity()
            {
                multiple /= &prime;
            }
        }
        Ok(multiple)
    }
}
