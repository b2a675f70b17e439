//! One module over F_q\[T\] at all primes of some degrees, or at a sample of them.

use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use charpoly_algos::frobenius_charpoly;
use drinfeld::{CharPoly, DrinfeldModule, ExtensionField};
use drinfeld_census::{
    Chi, Details, Digits, LANES, LARGEST_BLOCK, Lanes, Numbering, Operand, Sieve,
};
use ff_core::{FiniteField, FiniteRing, Poly, Random, RationalField, Ring, limits, parallel};

use crate::columns::{Origin, Subject, reduction};
use crate::condition::Domain;
use crate::formats::checkpoint::{Checkpoint, Stored};
use crate::formats::label::{Label, check_generator};
use crate::formats::repeated_primes;
use crate::query::Plan;
use crate::run::{Run, Survey, within_limit};
use crate::table::{Csv, Kind};
use crate::writer::Row;
use crate::{Cell, Error, Options, Query, Result, Shard};

/// The primes that are worth a task, so that few lanes stay empty.
const PRIMES_IN_A_TASK: u64 = 8 * LANES as u64;

/// The reductions of φ_T = g_0 + g_1·τ + … + g_r·τ^r, with each g_i in F_q\[T\], at the monic primes
/// of one degree, or of several in turn, that do not divide g_r. The primes are ordered by their coefficients from the top.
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
    coefficients: Vec<Poly<FiniteField>>,
    degrees: RangeInclusive<usize>,
    /// The size for each degree, and the seed.
    sample: Option<(u64, u64)>,
    /// The field of the degree that was drawn from last.
    drawn_from: Arc<Mutex<Option<ExtensionField>>>,
    numbering: Numbering,
    small: Arc<OnceLock<Option<Small>>>,
    plan: Plan,
}

/// The tables for an F_q whose elements fit in lanes.
#[derive(Debug)]
struct Small {
    digits: Digits,
    coefficients: Vec<Vec<u32>>,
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
        let primes = Self { sample: None, ..Self::sample(coefficients, degrees, 0, 0)? };
        primes.total().map(|_| primes).ok_or(Error::TooManyPrimes)
    }

    /// For each degree, `size` primes of good reduction that are drawn uniformly and independently, so that
    /// one may come twice. The seed fixes the draw. The degrees may be as large as those of any field.
    pub fn sample(
        coefficients: &[Poly<FiniteField>],
        degrees: RangeInclusive<usize>,
        size: u64,
        seed: u64,
    ) -> Result<Self> {
        let rank = coefficients.iter().rposition(|g| !g.is_zero()).filter(|&rank| rank > 0);
        let coefficients = coefficients[..=rank.ok_or(drinfeld::Error::RankZero)?].to_vec();
        limits::check("the rank", coefficients.len() - 1, limits::MAX_RANK)?;
        let field = coefficients[0].ring().clone();
        if coefficients.iter().any(|g| *g.ring() != field) {
            return Err(ff_core::Error::DifferentFields.into());
        }
        let mut names = coefficients.iter().flat_map(|g| g.ring().symbols());
        names.try_for_each(|name| check_generator(&name))?;
        if *degrees.start() == 0 {
            return Err(Error::PrimeDegreeZero);
        }
        if degrees.is_empty() {
            return Err(Error::NoDegrees);
        }
        if size > 0 {
            limits::check("the degree of a prime", *degrees.end(), limits::MAX_DEGREE)?;
        }
        Ok(Self {
            numbering: Numbering::new(&field),
            field,
            coefficients,
            degrees,
            sample: Some((size, seed)),
            drawn_from: Arc::default(),
            small: Arc::default(),
            plan: Plan::plain(false),
        })
    }

    /// As [`new`](Self::new), for φ_T as an expression in `T` and `tau`, or a list of the g_i.
    pub fn parse(field: &FiniteField, phi: &str, degree: usize) -> Result<Self> {
        Self::new(&Self::read_module(field, phi)?, degree)
    }

    /// The g_i of such a text. It is an error if one is no polynomial.
    pub fn read_module(field: &FiniteField, phi: &str) -> Result<Vec<Poly<FiniteField>>> {
        Self::coefficients_of(&DrinfeldModule::parse(&RationalField::new(field, "T")?, phi)?)
    }

    /// The same for a module over F_q(T). It is an error unless its coefficients are polynomials.
    pub fn coefficients_of(phi: &DrinfeldModule<RationalField>) -> Result<Vec<Poly<FiniteField>>> {
        let functions = phi.field();
        let polynomial = |g| functions.denominator(g).is_one().then(|| functions.numerator(g));
        phi.coefficients().iter().map(|g| polynomial(g).ok_or(Error::NotPolynomial)).collect()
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

    fn asked(&self, query: &Query) -> Result<Self> {
        let domain = Domain::Primes(&self.field, self.degrees.clone());
        let plan = Plan::new(query, &domain, self.coefficients.len() - 1)?;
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
            let coefficients = self.coefficients.iter().map(|g| digits.of(g)).collect();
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
            self.row(reduction(&self.coefficients, &self.monic(degree, number))?, keeps_cells)
                .transpose()
        };
        let Some(small) = self.small() else { return numbers.filter_map(one_by_one).collect() };
        let (primes, digits) = (small.sieve.primes_in(degree, numbers), &small.digits);
        let Some(lanes) =
            Lanes::new(digits, degree, self.coefficients.len() - 1, self.plan.wanted())
        else {
            return primes.into_iter().filter_map(one_by_one).collect();
        };
        let coefficients = Vec::from_iter(small.coefficients.iter().map(|g| Operand::Shared(g)));
        let (is_plain, mut rows) = (self.plan.is_plain() && !self.plan.is_counted, Vec::new());
        for primes in primes.chunks(LANES) {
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
                        Origin::Reduction(&self.coefficients, digits.poly(&prime)),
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
            Origin::Reduction(&self.coefficients, prime.clone()),
            Chi::Poly(chi),
            Details::default(),
        );
        let cells = self.plan.cells(|| vec![Cell::Polynomial(prime)], &subject.with_module(phi))?;
        Ok(cells.map(|cells| Row::new(cells, keeps_cells)))
    }

    /// The reduction at the minimal polynomial of a random generator of a field, unless all are bad.
    fn draw(&self, degree: usize, random: &mut Random) -> Result<Option<DrinfeldModule>> {
        let at = |prime: Poly<_>| reduction(&self.coefficients, &prime);
        // More than q^d/2d primes have degree d, so only a g_r of large degree can hold them all.
        let largest = 2 * self.coefficients[self.coefficients.len() - 1].len() as u64;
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

impl Survey for Primes {
    fn label(&self) -> Label {
        let phi: Vec<_> = self.coefficients.iter().map(|g| g.format("T")).collect();
        let mut label = Label::new(Kind::Primes, &self.field).with("phi", phi.join("|"));
        label = match self.degrees.clone().into_inner() {
            (first, last) if first == last => label.with("prime-degree", first),
            (first, last) => label.with("prime-degree", format!("{first}..{last}")),
        };
        if let Some((size, seed)) = self.sample {
            label = label.with("sample", size).with("seed", seed);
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

    fn audit(&self, checkpoint: &Checkpoint, stored: Stored, _: &Options) -> Result<()> {
        repeated_primes::check_checkpoint(checkpoint, stored, &self.field, *self.degrees.end())
    }
}
