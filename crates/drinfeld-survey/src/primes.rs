//! One module over F_q(T) at all primes of some degrees, or at a sample of them.

use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use charpoly_algos::frobenius_charpoly;
use drinfeld::{CharPoly, DrinfeldModule, ExtensionField, OrePoly};
use drinfeld_census::{
    Chi, Details, Digits, LANES, LARGEST_BLOCK, Lanes, Numbering, Operand, Sieve,
};
use ff_core::{FiniteField, FiniteRing, Poly, Random, RationalField, Ring, limits, parallel};

use crate::columns::{Origin, Subject};
use crate::condition::Domain;
use crate::formats::checkpoint::{Checkpoint, Stored};
use crate::formats::label::{Label, check_generator};
use crate::formats::{hidden_primes, repeated_primes};
use crate::model::{Model, polynomials};
use crate::query::Plan;
use crate::run::{Run, Survey, within_limit};
use crate::table::{Csv, Kind};
use crate::writer::Row;
use crate::{Cell, Error, Options, Query, Result, Shard};

/// The primes that are worth a task, so that few lanes stay empty.
const PRIMES_IN_A_TASK: u64 = 8 * LANES as u64;

/// The reductions of φ_T = g_0 + g_1·τ + … + g_r·τ^r, a module over F_q(T), at the monic primes of good
/// reduction of one degree, or of several in turn. The model does not matter. The primes are ordered by their coefficients from the top.
///
/// ```
/// use drinfeld_survey::{FiniteField, Options, Primes};
///
/// // The Carlitz module has the characteristic polynomial X − 𝔭 at each prime 𝔭.
/// let primes = Primes::parse(&FiniteField::new(3)?, "T + tau", 3)?;
/// primes.for_each(&Options::default(), |prime, chi| assert_eq!(chi.coefficient(0), -prime))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Primes {
    field: FiniteField,
    model: Arc<Model>,
    degrees: RangeInclusive<usize>,
    /// The size for each degree, and the seed.
    sample: Option<(u64, u64)>,
    /// The one prime, which is then the only draw.
    only: Option<Poly<FiniteField>>,
    /// The field of the degree that was drawn from last.
    drawn_from: Arc<Mutex<Option<ExtensionField>>>,
    numbering: Numbering,
    small: Arc<OnceLock<Option<Small>>>,
    plan: Plan,
}

/// The primes of a survey.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// All of these degrees.
    Degrees(RangeInclusive<usize>),
    /// For each of these degrees so many, which this seed draws, as for [`Primes::sample`].
    Sample(RangeInclusive<usize>, u64, u64),
    /// This one, which must be a prime of good reduction.
    Prime(Poly<FiniteField>),
}

/// The tables for an F_q whose elements fit in lanes.
#[derive(Debug)]
struct Small {
    digits: Digits,
    /// There are none if they are too long for the lanes.
    coefficients: Option<Vec<Vec<u32>>>,
    sieve: Sieve,
}

impl Primes {
    /// The survey of the module with these g_0, …, g_r. It is an error if the rank or the degree is
    /// zero, if the fields differ, if their generator is called `T` or `X`, or if the primes are
    /// too many even to number.
    pub fn new(coefficients: &[Poly<FiniteField>], degree: usize) -> Result<Self> {
        Self::of_degrees(coefficients, degree..=degree)
    }

    /// As [`new`](Self::new), for each degree of a range in turn. It is an error if that is empty.
    pub fn of_degrees(
        coefficients: &[Poly<FiniteField>],
        degrees: RangeInclusive<usize>,
    ) -> Result<Self> {
        Self::of_module(&module(coefficients)?, Selection::Degrees(degrees))
    }

    /// For each degree, `size` primes of good reduction that are drawn uniformly and independently, so that
    /// one may come twice. The seed fixes the draw. The degrees may be as large as those of any field.
    pub fn sample(
        coefficients: &[Poly<FiniteField>],
        degrees: RangeInclusive<usize>,
        size: u64,
        seed: u64,
    ) -> Result<Self> {
        Self::of_module(&module(coefficients)?, Selection::Sample(degrees, size, seed))
    }

    /// The survey of a module that may have denominators, though γ(T) may not. It has the errors of the others, and
    /// it is one if a single prime is bad or is none.
    pub fn of_module(phi: &DrinfeldModule<RationalField>, selection: Selection) -> Result<Self> {
        let field = phi.field().constants().clone();
        field.symbols().iter().try_for_each(|name| check_generator(name))?;
        let model = Arc::new(Model::new(phi)?);
        let (degrees, sample, only) = match selection {
            Selection::Degrees(degrees) => (degrees, None, None),
            Selection::Sample(degrees, size, seed) => (degrees, Some((size, seed)), None),
            Selection::Prime(prime) => {
                model.check_prime(&prime)?;
                (prime.len() - 1..=prime.len() - 1, Some((1, 0)), Some(prime.monic()))
            }
        };
        if *degrees.start() == 0 {
            return Err(Error::PrimeDegreeZero);
        }
        if degrees.is_empty() {
            return Err(Error::NoDegrees);
        }
        if sample.is_some_and(|(size, _)| size > 0) {
            limits::check("the degree of a prime", *degrees.end(), limits::MAX_DEGREE)?;
        }
        let primes = Self {
            numbering: Numbering::new(&field),
            field,
            model,
            degrees,
            sample,
            only,
            drawn_from: Arc::default(),
            small: Arc::default(),
            plan: Plan::plain(false),
        };
        (sample.is_some() || primes.total().is_some()).then_some(primes).ok_or(Error::TooManyPrimes)
    }

    /// As [`new`](Self::new), for φ_T as an expression in `T` and `tau`, or a list of the g_i.
    pub fn parse(field: &FiniteField, phi: &str, degree: usize) -> Result<Self> {
        Self::of_module(
            &DrinfeldModule::parse(&RationalField::new(field, "T")?, phi)?,
            Selection::Degrees(degree..=degree),
        )
    }

    /// The g_i of such a text. It is an error if one is no polynomial.
    pub fn read_module(field: &FiniteField, phi: &str) -> Result<Vec<Poly<FiniteField>>> {
        polynomials(&DrinfeldModule::parse(&RationalField::new(field, "T")?, phi)?)
            .ok_or(Error::NotPolynomial)
    }

    /// Passes on each prime with the characteristic polynomial there, in order. It is an error if
    /// the primes are too many, or the checkpoint is unusable.
    pub fn for_each(
        &self,
        options: &Options,
        mut each: impl FnMut(Poly<FiniteField>, CharPoly),
    ) -> Result<()> {
        Run::new(self, options)?.cells(|row| match <[Cell; 2]>::try_from(row) {
            Ok([Cell::Polynomial(prime), Cell::CharPoly(chi)]) => {
                each(prime.with_variable("T"), chi)
            }
            _ => unreachable!("a plain survey has these columns"),
        })
    }

    /// Writes the same as CSV, with the columns `prime` and `charpoly`.
    pub fn write_csv(&self, options: &Options, csv: &mut Csv<'_>) -> Result<()> {
        Run::new(self, options)?.write(csv)
    }

    /// Writes the answer to a query as CSV. Besides the errors of [`for_each`](Self::for_each), it is one if
    /// the query does not fit.
    pub fn answer(&self, query: &Query, options: &Options, csv: &mut Csv<'_>) -> Result<()> {
        self.asked(query)?.write_csv(options, csv)
    }

    /// The rows of what [`answer`](Self::answer) or [`merge`](crate::merge) has written for this query. It is
    /// an error if the text is not that.
    pub fn read(&self, query: &Query, text: &str) -> Result<crate::Rows> {
        self.asked(query)?.reader().table(text)
    }

    pub(crate) fn asked(&self, query: &Query) -> Result<Self> {
        let domain = Domain::Primes(&self.field, self.degrees.clone());
        let plan = Plan::new(query, &domain, self.model.rank())?;
        Ok(Self { plan, ..self.clone() })
    }

    /// The steps of one degree: its monic polynomials, or its draws.
    fn count(&self, degree: usize) -> Option<u64> {
        self.sample.map(|(size, _)| size).or_else(|| self.monic_count(degree))
    }

    fn monic_count(&self, degree: usize) -> Option<u64> {
        u64::try_from(self.field.order()).ok()?.checked_pow(degree.try_into().ok()?)
    }

    fn total(&self) -> Option<u64> {
        match self.sample {
            Some((size, _)) => {
                size.checked_mul((self.degrees.end() - self.degrees.start()) as u64 + 1)
            }
            None => self
                .degrees
                .clone()
                .try_fold(0u64, |sum, degree| sum.checked_add(self.count(degree)?)),
        }
    }

    /// The degree of a step, and its number among those of that degree.
    fn locate(&self, mut step: u64) -> (usize, u64) {
        let mut degree = *self.degrees.start();
        if let Some((size, _)) = self.sample {
            return (degree + (step / size) as usize, step % size);
        }
        while let Some(rest) = self.count(degree).and_then(|count| step.checked_sub(count)) {
            (degree, step) = (degree + 1, rest);
        }
        (degree, step)
    }

    fn small(&self) -> Option<&Small> {
        let build = || {
            let digits = Digits::new(&self.field).filter(|_| self.sample.is_none())?;
            let short = self.model.suits_lanes().then(|| self.model.coefficients().ok()).flatten();
            let coefficients = short.map(|all| all.iter().map(|g| digits.of(g)).collect());
            Some(Small { sieve: Sieve::new(&digits, *self.degrees.end()), digits, coefficients })
        };
        parallel::get_or_build(&self.small, build).as_ref()
    }

    fn monic(&self, degree: usize, number: u64) -> Poly<FiniteField> {
        let field = &self.field;
        Poly::monomial(field, field.one(), degree)
            + Poly::new(field, self.numbering.polynomial(number))
    }

    /// The rows of the primes among some monic polynomials.
    fn list(&self, degree: usize, numbers: Range<u64>, keeps_cells: bool) -> Result<Vec<Row>> {
        let one_by_one = |number| {
            self.row(self.model.reduction(&self.monic(degree, number))?, keeps_cells).transpose()
        };
        let Some(small) = self.small() else { return numbers.filter_map(one_by_one).collect() };
        let (primes, digits) = (small.sieve.primes_in(degree, numbers), &small.digits);
        let lanes = Lanes::new(digits, degree, self.model.rank(), self.plan.wanted());
        let Some((lanes, coefficients)) = lanes.zip(small.coefficients.as_ref()) else {
            return primes.into_iter().filter_map(one_by_one).collect();
        };
        let coefficients = Vec::from_iter(coefficients.iter().map(|g| Operand::Shared(g)));
        let hidden = self.model.hidden_primes.iter().filter(|prime| prime.len() == degree + 1);
        let hidden = Vec::from_iter(
            hidden
                .filter_map(|prime| self.numbering.number(prime.truncated(degree).coefficients())),
        );
        let (is_plain, mut rows) = (self.plan.is_plain() && !self.plan.is_counted, Vec::new());
        // The lanes would pass over a hidden prime, so it is a run of its own.
        let runs = primes.chunk_by(|a, b| !hidden.contains(a) && !hidden.contains(b));
        for primes in runs.flat_map(|run| run.chunks(LANES)) {
            if hidden.contains(&primes[0]) {
                rows.extend(one_by_one(primes[0]));
                continue;
            }
            lanes.charpolys(
                primes.len(),
                Operand::Each(primes),
                &coefficients,
                |lane, chi, details| {
                    let (prime, chi) =
                        (digits.monic(primes[lane], degree), Chi::Digits(&lanes, chi));
                    if is_plain {
                        return rows.push(Ok(Row::of_charpoly(
                            Some((digits, &prime)),
                            chi,
                            keeps_cells,
                        )));
                    }
                    let subject = Subject::new(
                        Origin::Reduction(&self.model, digits.poly(&prime)),
                        chi,
                        details,
                    );
                    let cells =
                        self.plan.cells(|| vec![Cell::Polynomial(digits.poly(&prime))], &subject);
                    rows.extend(cells.transpose().map(|cells| Ok(Row::new(cells?, keeps_cells))));
                },
            );
        }
        rows.into_iter().collect()
    }

    /// The row of a reduction, unless a condition fails.
    fn row(&self, phi: DrinfeldModule, keeps_cells: bool) -> Result<Option<Row>> {
        let (prime, chi) = (phi.field().modulus().clone(), frobenius_charpoly(&phi));
        let subject = Subject::new(
            Origin::Reduction(&self.model, prime.clone()),
            Chi::Poly(chi),
            Details::default(),
        );
        let cells = self.plan.cells(|| vec![Cell::Polynomial(prime)], &subject.with_module(phi))?;
        Ok(cells.map(|cells| Row::new(cells, keeps_cells)))
    }

    /// The reduction at the minimal polynomial of a random generator of a field, unless all are bad.
    fn draw(&self, degree: usize, random: &mut Random) -> Result<Option<DrinfeldModule>> {
        let at = |prime: Poly<_>| self.model.reduction(&prime);
        if let Some(prime) = &self.only {
            return Ok(at(prime.clone()));
        }
        // More than q^d/2d primes have degree d, so only in a low degree can all be bad.
        let largest = 2 * self.model.bad_degree() as u64;
        let few = self.monic_count(degree).filter(|&count| count <= largest);
        if few
            .is_some_and(|count| (0..count).all(|number| at(self.monic(degree, number)).is_none()))
        {
            return Ok(None);
        }
        let kept = || self.drawn_from.lock().unwrap_or_else(PoisonError::into_inner);
        let field = kept().clone().filter(|field| field.degree() == degree);
        let field =
            field.map_or_else(|| ExtensionField::by_stand_in(&self.field, degree, ""), Ok)?;
        *kept() = Some(field.clone());
        let minimal = std::iter::repeat_with(|| field.minimal_polynomial(&field.random(random)));
        Ok(minimal.filter(|prime| prime.len() > degree).find_map(at))
    }
}

/// The module with these g_i.
fn module(coefficients: &[Poly<FiniteField>]) -> Result<DrinfeldModule<RationalField>> {
    let base = coefficients.first().ok_or(drinfeld::Error::RankZero)?.ring();
    if coefficients.iter().any(|g| g.ring() != base) {
        return Err(ff_core::Error::DifferentFields.into());
    }
    let mut names = coefficients.iter().flat_map(|g| g.ring().symbols());
    names.try_for_each(|name| check_generator(&name))?;
    let field = RationalField::new(base, "T")?;
    Ok(DrinfeldModule::new(OrePoly::new(
        &field,
        coefficients.iter().map(|g| field.polynomial(g.clone())).collect(),
    ))?)
}

impl Survey for Primes {
    fn label(&self) -> Label {
        let mut label = Label::new(Kind::Primes, &self.field).with("phi", self.model.text());
        label = match self.degrees.clone().into_inner() {
            (first, last) if first == last => label.with("prime-degree", first),
            (first, last) => label.with("prime-degree", format!("{first}..{last}")),
        };
        match (&self.only, self.sample) {
            (Some(prime), _) => label = label.with("prime", prime.format("T")),
            (None, Some((size, seed))) => label = label.with("sample", size).with("seed", seed),
            (None, None) => {}
        }
        let is_among = |prime: &Poly<_>| self.degrees.contains(&(prime.len() - 1));
        if self.model.has_denominators() || self.model.hidden_primes.iter().any(is_among) {
            label = label.with(hidden_primes::KEY, "minimal");
        }
        self.plan.label(label, false)
    }

    fn fields(&self) -> (&FiniteField, Option<&ExtensionField>) {
        (&self.field, None)
    }

    fn steps(&self, shard: Shard) -> Result<Range<u64>> {
        let steps = self.total().and_then(|total| within_limit(total, shard));
        steps.ok_or(if self.sample.is_some() {
            Error::SampleTooLarge
        } else {
            Error::TooManyPrimes
        })
    }

    /// Enough for the lanes, and for a block of the sieve.
    fn grain(&self, step: u64) -> u64 {
        let degree = self.locate(step).0;
        let block = || self.count(degree / 2).unwrap_or(0).min(LARGEST_BLOCK);
        self.small().map_or(1, |_| block().max(PRIMES_IN_A_TASK * degree as u64))
    }

    fn compute(&self, mut steps: Range<u64>, keeps_cells: bool) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        while !steps.is_empty() {
            let (degree, first) = self.locate(steps.start);
            let len = (steps.end - steps.start).min(self.count(degree).unwrap_or(u64::MAX) - first);
            match self.sample {
                None => rows.extend(self.list(degree, first..first + len, keeps_cells)?),
                // A degree has the same draws in any range.
                Some((_, seed)) => {
                    let seed = Random::with_stream(seed, degree as u64).word();
                    for index in first..first + len {
                        let drawn = self.draw(degree, &mut Random::with_stream(seed, index))?;
                        rows.extend(drawn.map_or(Ok(None), |phi| self.row(phi, keeps_cells))?);
                    }
                }
            }
            steps.start += len;
        }
        if self.plan.is_counted {
            rows.sort_unstable_by(|a, b| a.line.cmp(&b.line));
            let counted = |run: &mut [Row]| Row {
                count: Some(run.len().into()),
                ..std::mem::take(&mut run[0])
            };
            rows = rows.chunk_by_mut(|a, b| a.line == b.line).map(counted).collect();
        }
        Ok(rows)
    }

    fn rows_of_hidden_primes(&self, steps: Range<u64>) -> Result<Vec<Row>> {
        let step = |prime: &Poly<_>| {
            let degree = Some(prime.len() - 1).filter(|degree| self.degrees.contains(degree))?;
            let earlier: Option<u64> = (*self.degrees.start()..degree).map(|d| self.count(d)).sum();
            Some(earlier? + self.numbering.number(prime.truncated(degree).coefficients())?)
        };
        let all =
            self.model.hidden_primes.iter().filter_map(step).filter(|step| steps.contains(step));
        Ok(all
            .map(|step| self.compute(step..step + 1, false))
            .collect::<Result<Vec<_>>>()?
            .concat())
    }

    fn audit(&self, checkpoint: &Checkpoint, stored: Stored, _: &Options) -> Result<()> {
        repeated_primes::check_checkpoint(checkpoint, stored, &self.field, *self.degrees.end())
    }
}
