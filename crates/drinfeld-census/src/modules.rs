//! The modules φ_T = γ + g_1·τ + … + g_r·τ^r on a field, or a sample of them, as numbered steps.

use std::{collections::HashMap, ops::Range};

use charpoly_algos::frobenius_charpoly;
use drinfeld::{CharPoly, DrinfeldModule, ExtensionField, FrobeniusField, OrePoly};
use ff_core::{BigUint, FiniteRing, Packed, Random, Ring, parallel, progress::Tally};

use crate::digits::Digits;
use crate::lanes::{Details, LANES, Lanes, Operand, Wanted};
use crate::strata::{Step, Stratum};
use ff_core::Numbering;

/// The most steps that one run goes through.
pub const MAX_STEPS: u64 = 100_000_000_000;

/// Up to this order K has tables of logarithms, which beat lanes unless those are bits.
const LOGARITHMS_ORDER: u32 = 1 << 18;

/// With lanes, a task this long prints few rows for the modules that it computes.
const STEPS_IN_A_TASK: u64 = 1 << 12;

/// About the least time for a step.
const STEP_NANOSECONDS: f64 = 500.0;

/// The tasks whose counts [`Modules::counts`] holds at once.
const TASKS_IN_A_BATCH: usize = 256;

/// Modules of one rank and one γ on a finite K. Stored surveys depend on the order of their steps.
#[derive(Clone, Debug)]
pub struct Modules {
    field: ExtensionField,
    gamma: Packed,
    rank: usize,
    source: Source,
    numbering: Numbering,
    lanes: Option<Lanes>,
}

#[derive(Clone, Debug)]
enum Source {
    All(Vec<Stratum>),
    Sample { size: u64, seed: u64 },
}

/// What a visit tells apart.
#[derive(Clone, Copy, Debug)]
pub struct Grouping {
    /// Whether each class up to isomorphism comes once and counts as one, in place of its modules.
    pub classes: bool,
    /// Whether those with one χ come as one.
    pub merges_isogenous: bool,
}

/// A characteristic polynomial, which is built only if it is asked for.
#[derive(Clone, Debug)]
pub enum Chi<'a> {
    /// As the lanes have left it, which print it far faster than it is built.
    Digits(&'a Lanes, &'a [u32]),
    /// Built.
    Poly(CharPoly),
}

impl Chi<'_> {
    /// The polynomial.
    pub fn into_poly(self) -> CharPoly {
        match self {
            Self::Digits(lanes, digits) => lanes.digits.charpoly(digits, lanes.len()),
            Self::Poly(chi) => chi,
        }
    }
}

/// Modules that a visit has found alike.
pub struct Found<'a> {
    /// Builds the first of them.
    pub module: &'a dyn Fn() -> DrinfeldModule,
    /// Their χ.
    pub chi: Chi<'a>,
    /// What else the lanes have found, if [`Modules::wanting`] has asked for it.
    pub details: Details,
    /// How many they are.
    pub count: BigUint,
}

impl Modules {
    /// All modules of a positive rank with γ(T) = `gamma`, unless they are too many even to number.
    pub fn all(field: &ExtensionField, gamma: Packed, rank: usize) -> Option<Self> {
        Some(Self {
            source: Source::All(Stratum::all(field, rank)?),
            ..Self::sample(field, gamma, rank, 0, 0)
        })
    }

    /// `size` of those modules, drawn uniformly and independently. The seed fixes the draw.
    pub fn sample(
        field: &ExtensionField,
        gamma: Packed,
        rank: usize,
        size: u64,
        seed: u64,
    ) -> Self {
        Self {
            field: field.clone(),
            gamma,
            rank,
            source: Source::Sample { size, seed },
            numbering: Numbering::new(field.base()),
            lanes: None,
        }
        .wanting(Wanted::default())
    }

    /// The same modules, of which a visit finds these details if it takes the lanes.
    pub fn wanting(self, wanted: Wanted) -> Self {
        let (degree, order) = (self.field.degree(), self.field.order());
        let has_logarithms =
            order <= LOGARITHMS_ORDER.into() && self.field.base().order() > 2u8.into();
        let is_faster =
            order.bits() <= 64 && (!has_logarithms || wanted.divisors && self.rank == 2);
        let digits = is_faster.then(|| Digits::new(self.field.base())).flatten();
        Self {
            lanes: digits.and_then(|digits| Lanes::new(&digits, degree, self.rank, wanted)),
            ..self
        }
    }

    /// K, γ(T) and the rank.
    pub fn definition(&self) -> (&ExtensionField, &Packed, usize) {
        (&self.field, &self.gamma, self.rank)
    }

    /// The size and the seed of a sample.
    pub fn drawn(&self) -> Option<(u64, u64)> {
        if let Source::Sample { size, seed } = self.source { Some((size, seed)) } else { None }
    }

    /// The number of steps. One stands for a draw, or for several isomorphic modules.
    pub fn steps(&self) -> u64 {
        match &self.source {
            Source::All(strata) => strata[self.rank - 1].steps.end,
            Source::Sample { size, .. } => *size,
        }
    }

    /// The number of steps below which they are not worth a task of their own.
    pub fn grain(&self) -> u64 {
        self.lanes.as_ref().map_or(1, |_| STEPS_IN_A_TASK)
    }

    /// How many modules have each χ, on all threads. It is `None` past [`MAX_STEPS`].
    pub fn counts(&self) -> Option<HashMap<CharPoly, BigUint>> {
        let steps = Some(self.steps()).filter(|&steps| steps <= MAX_STEPS)?;
        let (mut counts, tally) = (HashMap::<_, BigUint>::new(), Tally::new(steps));
        let task = self.grain().max(steps / TASKS_IN_A_BATCH as u64).min(16 * STEPS_IN_A_TASK);
        for first in (0..steps).step_by(task as usize * TASKS_IN_A_BATCH) {
            let tasks = (steps - first).div_ceil(task).min(TASKS_IN_A_BATCH as u64);
            let parts = parallel::map(tasks as usize, task as f64 * STEP_NANOSECONDS, |i| {
                let (start, mut part) = (first + i as u64 * task, Vec::new());
                let grouping = Grouping { classes: false, merges_isogenous: true };
                ff_core::interrupt::check();
                self.visit(start..steps.min(start + task), grouping, &mut |x| {
                    part.push((x.chi.into_poly(), x.count))
                });
                tally.add(task as usize);
                part
            });
            parts
                .into_iter()
                .flatten()
                .for_each(|(chi, count)| *counts.entry(chi).or_default() += count);
        }
        Some(counts)
    }

    /// Passes on the modules of some steps, on this thread.
    pub fn visit(&self, steps: Range<u64>, grouping: Grouping, each: &mut dyn FnMut(Found<'_>)) {
        let (one, merges) = (BigUint::from(1u8), grouping.merges_isogenous);
        let strata = match (&self.source, &self.lanes) {
            (Source::All(strata), _) => strata,
            (Source::Sample { seed, .. }, None) => {
                let ore = |index| {
                    OrePoly::new(
                        &self.field,
                        [vec![self.gamma.clone()], self.draw(*seed, index)].concat(),
                    )
                };
                return one_by_one(
                    steps.flat_map(|index| DrinfeldModule::new(ore(index))),
                    (&one, merges),
                    each,
                );
            }
            (Source::Sample { seed, .. }, Some(lanes)) => {
                let numbers =
                    |g: &[Packed]| g.iter().flat_map(|g| self.numbering.number(g)).collect();
                let drawn = steps
                    .map(|index| self.draw(*seed, index))
                    .map(|g| (g[0].clone(), numbers(&g[1..])));
                return self.in_lanes(lanes, 1, drawn, (&one, merges), each);
            }
        };
        for stratum in
            strata.iter().filter(|x| x.steps.start < steps.end && steps.start < x.steps.end)
        {
            let (first, weight) =
                (stratum.first, if grouping.classes { &one } else { &stratum.weight });
            let all = stratum
                .modules(&steps)
                .filter(|step| !grouping.classes || stratum.is_least(step, &self.numbering));
            match &self.lanes {
                Some(lanes) => self.in_lanes(lanes, first, all, (weight, merges), each),
                None => {
                    one_by_one(all.map(|step| self.module(first, &step)), (weight, merges), each)
                }
            }
        }
    }

    /// The module of a step of the stratum with this first index.
    fn module(&self, first: usize, (leading, later): &Step) -> DrinfeldModule {
        let mut g = self.field.zeros(first + 1);
        (g[0], g[first]) = (self.gamma.clone(), leading.clone());
        g.extend(later.iter().map(|&number| self.numbering.polynomial(number)));
        DrinfeldModule::new(OrePoly::new(&self.field, g)).expect("g_r is not zero")
    }

    /// Visits some steps, each of which stands for `weight` modules.
    fn in_lanes(
        &self,
        lanes: &Lanes,
        first: usize,
        steps: impl Iterator<Item = Step>,
        (weight, merges): (&BigUint, bool),
        each: &mut dyn FnMut(Found<'_>),
    ) {
        let (digits, mut steps) = (&lanes.digits, steps.peekable());
        let (modulus, gamma) =
            (digits.of(self.field.modulus()), digits.of(&self.field.quotient().lift(&self.gamma)));
        let (mut found, mut places) =
            (Vec::<(_, _, u64, _)>::new(), HashMap::<Vec<u32>, usize>::new());
        while steps.peek().is_some() {
            let batch: Vec<_> = steps.by_ref().take(LANES).collect();
            let number = |(leading, later): &Step, i: usize| match i.checked_sub(first) {
                None => 0,
                Some(0) if *leading == self.field.one() => 1,
                Some(0) => self.numbering.number(leading).expect("|K| has 64 bits"),
                Some(after) => later[after - 1],
            };
            let numbers: Vec<Vec<_>> = (1..=self.rank)
                .map(|i| batch.iter().map(|step| number(step, i)).collect())
                .collect();
            let g = [Operand::Shared(&gamma)]
                .into_iter()
                .chain(numbers.iter().map(|all| Operand::Each(all)));
            lanes.charpolys(
                batch.len(),
                Operand::Shared(&modulus),
                &Vec::from_iter(g),
                |lane, chi, details| {
                    if let Some(&place) = places.get(chi) {
                        found[place].2 += 1;
                    } else {
                        places.extend(merges.then(|| (chi.to_vec(), found.len())));
                        found.push((batch[lane].clone(), chi.to_vec(), 1, details));
                    }
                },
            );
        }
        for (step, chi, count, details) in found {
            each(Found {
                module: &|| self.module(first, &step),
                chi: Chi::Digits(lanes, &chi),
                details,
                count: weight * count,
            });
        }
    }

    fn draw(&self, seed: u64, index: u64) -> Vec<Packed> {
        let (field, mut random) = (&self.field, Random::with_stream(seed, index));
        let mut coefficients = field.random_vector(self.rank, &mut random);
        while field.is_zero(&coefficients[self.rank - 1]) {
            coefficients[self.rank - 1] = field.random(&mut random);
        }
        coefficients
    }
}

/// Visits one module at a time, each of which stands for `weight`.
fn one_by_one(
    modules: impl Iterator<Item = DrinfeldModule>,
    (weight, merges): (&BigUint, bool),
    each: &mut dyn FnMut(Found<'_>),
) {
    let mut visit = |chi, phi: DrinfeldModule, count: u64| {
        each(Found {
            module: &|| phi.clone(),
            chi: Chi::Poly(chi),
            details: Details::default(),
            count: weight * count,
        })
    };
    let all = modules.map(|phi| (frobenius_charpoly(&phi), phi));
    if !merges {
        return all.for_each(|(chi, phi)| visit(chi, phi, 1));
    }
    let mut counts = HashMap::new();
    all.for_each(|(chi, phi)| counts.entry(chi).or_insert((phi, 0)).1 += 1);
    counts.into_iter().for_each(|(chi, (phi, count))| visit(chi, phi, count));
}
