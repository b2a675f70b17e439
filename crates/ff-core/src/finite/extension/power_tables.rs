//! The powers of a generator of a small F_(p^k), by which any power is two look-ups.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::Extension;
use crate::finite::arithmetic::Arithmetic;
use crate::vector::Span;
use crate::{FiniteRing, Random, Ring, Scalar, parallel, prime_divisors};

/// The largest field that gets tables.
const LARGEST_ORDER: u32 = 1 << 12;

/// One use saves the time to build this many entries.
const ENTRIES_FOR_A_USE: u32 = 8;

/// Tables that are built once their uses would have paid for them.
pub(super) struct Lazy {
    order: u32,
    uses: AtomicU32,
    tables: OnceLock<PowerTables>,
}

/// The logarithms in a small F_(p^k). The results in F_p are elements of that field.
#[derive(Debug)]
pub struct PowerTables {
    p: usize,
    degree: usize,
    powers: Vec<Scalar>,
    /// By the number of an element, its logarithm and its trace.
    entries: Vec<[u16; 2]>,
}

impl Lazy {
    pub(super) fn new(order: &crate::BigUint) -> Option<Self> {
        let order = u32::try_from(order).ok().filter(|&order| order <= LARGEST_ORDER)?;
        Some(Self { order, uses: AtomicU32::new(0), tables: OnceLock::new() })
    }

    #[inline]
    pub(super) fn get(&self, field: &Extension) -> Option<&PowerTables> {
        self.tables.get().or_else(|| {
            (self.uses.fetch_add(1, Relaxed) >= self.order / ENTRIES_FOR_A_USE).then(|| {
                parallel::get_or_build(&self.tables, || PowerTables::new(field, self.order))
            })
        })
    }
}

impl PowerTables {
    fn new(field: &Extension, order: u32) -> Self {
        let (ring, units, mut random) = (&field.ring, order as usize - 1, Random::new(0));
        let primes = prime_divisors(units);
        let generates = |x: &_| {
            !ring.is_zero(x)
                && primes.iter().all(|l| ring.pow(x, &(units / l).into()) != ring.one())
        };
        let generator = std::iter::repeat_with(|| ring.random(&mut random)).find(generates);
        let generator = field.scalar(generator.expect("the units are cyclic"));
        let powers = std::iter::successors(Some(field.scalar(ring.one())), |x| {
            Some(field.mul(x, &generator))
        });
        let p = ring.base().characteristic().try_into().expect("the field is small");
        let mut tables = Self {
            p,
            degree: field.degree,
            powers: powers.take(units).collect(),
            entries: vec![[0; 2]; units + 1],
        };
        for log in 0..units {
            let conjugates = std::iter::successors(Some(log), |log| Some(log * p % units));
            let constant = |log: usize| tables.number(&tables.powers[log]) % p;
            let trace = conjugates.take(field.degree).map(constant).sum::<usize>() % p;
            let number = tables.number(&tables.powers[log]);
            tables.entries[number] = [log as u16, trace as u16];
        }
        tables
    }

    /// The coordinates as digits in base p.
    #[inline]
    fn number(&self, x: &Scalar) -> usize {
        if self.p == 2 {
            return x.word() as usize;
        }
        let lanes = Span::of(x, self.degree, 32).lanes();
        lanes.iter().rfold(0, |high, &low| high * self.p + low as usize)
    }

    /// A positive power.
    #[inline]
    fn power(&self, x: &Scalar, exponent: usize) -> Scalar {
        match self.number(x) {
            0 => x.clone(),
            number => self.powers
                [usize::from(self.entries[number][0]) * exponent % self.powers.len()]
            .clone(),
        }
    }

    pub(super) fn inverse(&self, x: &Scalar) -> Scalar {
        self.power(x, self.powers.len() - 1)
    }

    /// The power p^`steps`, for `steps` < k.
    #[inline]
    pub fn frobenius(&self, x: &Scalar, steps: usize) -> Scalar {
        self.power(x, self.p.pow(steps as u32))
    }

    /// The norm to F_p.
    #[inline]
    pub fn norm(&self, x: &Scalar) -> Scalar {
        Scalar::from_word(self.number(&self.power(x, self.powers.len() / (self.p - 1))) as u64)
    }

    /// The trace to F_p.
    #[inline]
    pub fn trace(&self, x: &Scalar) -> Scalar {
        Scalar::from_word(self.entries[self.number(x)][1].into())
    }
}
