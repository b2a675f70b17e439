//! All modules on a field, or a sample, counted or listed by class.

use std::ops::Range;

use drinfeld::{CharPoly, ExtensionField, FrobeniusField};
use drinfeld_census::{Grouping, Modules, automorphisms};
use ff_core::{BigUint, Packed, Ring, limits};

use crate::columns::{Origin, Subject};
use crate::condition::Domain;
use crate::formats::checkpoint::{Checkpoint, Stored};
use crate::formats::label::{CONSTANT_TERMS, Label, check_generator};
use crate::formats::namesakes;
use crate::query::Plan;
use crate::run::{Run, Survey, within_limit};
use crate::table::{Csv, Kind};
use crate::writer::Row;
use crate::{Cell, Error, Options, Query, Result, Shard};

/// The modules φ_T = γ + g_1·τ + … + g_r·τ^r over K, counted by characteristic polynomial.
///
/// ```
/// use drinfeld_survey::{BigUint, Census, ExtensionField, Options, PrimeField};
///
/// // In rank 1, the norm of g_1 fixes the isogeny class, and takes each value equally often.
/// let k = ExtensionField::of_degree(PrimeField::new(5)?, 2)?;
/// let counts = Census::new(&k, k.generator(), 1)?.counts(&Options::default())?;
/// assert_eq!(counts.len(), 4);
/// assert!(counts.iter().all(|(_, count)| *count == BigUint::from(6u8)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Census {
    modules: Modules,
    plan: Plan,
}

impl Census {
    /// All modules of a rank with γ(T) = `gamma`. It is an error if the rank is zero, if they
    /// are too many even to number, or if the generator of F_q is called `T` or `X`.
    pub fn new(field: &ExtensionField, gamma: Packed, rank: usize) -> Result<Self> {
        let plan = Self::sample(field, gamma.clone(), rank, 0, 0)?.plan;
        Ok(Self { modules: Modules::all(field, gamma, rank).ok_or(Error::CensusTooLarge)?, plan })
    }

    /// `size` of those modules, drawn uniformly and independently. The seed fixes the draw. It is
    /// an error if the rank is zero, or if the generator of F_q is called `T` or `X`.
    pub fn sample(
        field: &ExtensionField,
        gamma: Packed,
        rank: usize,
        size: u64,
        seed: u64,
    ) -> Result<Self> {
        limits::check("the rank", rank, limits::MAX_RANK)?;
        if rank == 0 {
            return Err(drinfeld::Error::RankZero.into());
        }
        field.base().symbols().iter().try_for_each(|name| check_generator(name))?;
        Ok(Self {
            modules: Modules::sample(field, gamma, rank, size, seed),
            plan: Plan::plain(true),
        })
    }

    /// Each characteristic polynomial that occurs, with its number of modules, in the order of
    /// their texts. It is an error if the census is too large, or the checkpoint is unusable.
    pub fn counts(&self, options: &Options) -> Result<Vec<(CharPoly, BigUint)>> {
        let mut counts = Vec::new();
        Run::new(self, options)?.cells(|row| match <[Cell; 2]>::try_from(row) {
            Ok([Cell::CharPoly(chi), Cell::Integer(count)]) => counts.push((chi, count)),
            _ => unreachable!("a plain census has these columns"),
        })?;
        Ok(counts)
    }

    /// Writes the same as CSV, with the columns `charpoly` and `count`.
    pub fn write_csv(&self, options: &Options, csv: &mut Csv<'_>) -> Result<()> {
        Run::new(self, options)?.write(csv)
    }

    /// Writes the answer to a query as CSV. A class is a row with φ_T of one module and the number of its
    /// automorphisms. Besides the errors of [`counts`](Self::counts), it is one if the query does not fit.
    pub fn answer(&self, query: &Query, options: &Options, csv: &mut Csv<'_>) -> Result<()> {
        self.asked(query)?.write_csv(options, csv)
    }

    /// The rows of what [`answer`](Self::answer) or [`merge`](crate::merge) has written for this query. It is
    /// an error if the text is not that.
    pub fn read(&self, query: &Query, text: &str) -> Result<crate::Rows> {
        self.asked(query)?.reader().table(text)
    }

    fn asked(&self, query: &Query) -> Result<Self> {
        let (field, gamma, rank) = self.modules.definition();
        let plan = Plan::new(query, &Domain::Census(field, gamma), rank)?;
        if plan.classes && self.modules.drawn().is_some() {
            return Err(Error::Query("a sample has no list of classes".to_owned()));
        }
        Ok(Self { modules: self.modules.clone().wanting(plan.wanted()), plan })
    }
}

impl Survey for Census {
    fn label(&self) -> Label {
        let (field, gamma, rank) = self.modules.definition();
        let (base, modulus, gamma) = (field.base(), field.modulus(), field.quotient().lift(gamma));
        let mut label = Label::new(Kind::Census, base)
            .with("modulus", modulus.format("z"))
            .with("gamma", gamma.format("z"))
            .with("rank", rank);
        if namesakes::exist(base, &label) {
            for (key, poly) in CONSTANT_TERMS.into_iter().zip([&gamma, modulus]) {
                label = label.with(key, base.format(&poly.coefficient(0)));
            }
        }
        if let Some((size, seed)) = self.modules.drawn() {
            label = label.with("sample", size).with("seed", seed);
        }
        // Rows that hold elements of K depend on how those print.
        if self.plan.prints_elements() {
            let a = field.format(&field.embed(base.generator()));
            label = label.with("generators", format!("{}|{a}", field.quotient().variable()));
        }
        self.plan.label(label, true)
    }

    fn fields(&self) -> (&ff_core::FiniteField, Option<&ExtensionField>) {
        let (field, ..) = self.modules.definition();
        (field.base(), Some(field))
    }

    fn steps(&self, shard: Shard) -> Result<Range<u64>> {
        let error = self.modules.drawn().map_or(Error::CensusTooLarge, |_| Error::SampleTooLarge);
        within_limit(self.modules.steps(), shard).ok_or(error)
    }

    fn grain(&self, _: u64) -> u64 {
        self.modules.grain()
    }

    fn compute(&self, steps: Range<u64>, keeps_cells: bool) -> Result<Vec<Row>> {
        let (plan, mut rows) = (&self.plan, Vec::new());
        let grouping =
            Grouping { classes: plan.classes, merges_isogenous: plan.merges_isogenous() };
        self.modules.visit(steps, grouping, &mut |found| {
            let row = match plan.is_plain() {
                true => Ok(Some(Row::of_charpoly(None, found.chi, keeps_cells))),
                false => {
                    let subject =
                        Subject::new(Origin::Module(found.module), found.chi, found.details);
                    let class = || {
                        let phi = subject.module();
                        vec![
                            Cell::Module(phi.clone()),
                            Cell::Integer(automorphisms(phi.field(), phi.coefficients())),
                        ]
                    };
                    plan.cells(class, &subject)
                        .map(|cells| cells.map(|cells| Row::new(cells, keeps_cells)))
                }
            };
            let count = plan.is_counted.then_some(found.count);
            rows.extend(row.transpose().map(|row| row.map(|row| Row { count, ..row })));
        });
        rows.into_iter().collect()
    }

    fn audit(&self, checkpoint: &Checkpoint, stored: Stored, options: &Options) -> Result<()> {
        if stored.label.version() == self.label().version() {
            return Ok(());
        }
        let ((field, gamma, _), counts) = (self.modules.definition(), checkpoint.counts()?);
        let recount = || Run::over(self, options, stored.done).counts();
        namesakes::check_checkpoint(
            &checkpoint.name,
            &stored.label,
            (field, gamma),
            &counts,
            recount,
        )
    }
}
