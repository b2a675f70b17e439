//! The loop of every survey: batches of steps on all threads, with checkpoints between them.

use std::collections::HashMap;
use std::ops::Range;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::formats::cells::Reader;
use crate::formats::checkpoint::{Checkpoint, Stored};
use crate::formats::hidden_primes;
use crate::formats::label::Label;
use crate::table::{self, Counts, Csv, Layout};
use crate::writer::Row;
use crate::{Cell, ExtensionField, FiniteField, MAX_STEPS_IN_A_SHARD, Options, Result, Shard};

/// Batches grow until they take this long, which bounds the wait for output and for a checkpoint.
const BATCH_TIME: Duration = Duration::from_millis(50);
const TASKS_FOR_A_THREAD: u64 = 16;

/// The time between two checkpoints, in multiples of the time that the last one took.
const CHECKPOINT_SPACING: u32 = 20;

/// A numbered sequence of steps, each of which gives rows.
pub(crate) trait Survey: Sync {
    fn label(&self) -> Label;

    /// F_q, and the K of a census.
    fn fields(&self) -> (&FiniteField, Option<&ExtensionField>);

    fn reader(&self) -> Reader {
        let (base, field) = self.fields();
        Reader { layout: Layout::of(&self.label()), base: base.clone(), field: field.cloned() }
    }
    /// The steps of a shard. It is an error if they are too many.
    fn steps(&self, shard: Shard) -> Result<Range<u64>>;
    /// The number of steps, from this one on, below which they are not worth a task of their own.
    fn grain(&self, step: u64) -> u64;
    /// The rows of some steps, which hold their cells if it `keeps_cells`.
    fn compute(&self, steps: Range<u64>, keeps_cells: bool) -> Result<Vec<Row>>;
    /// The rows of the [hidden primes](hidden_primes) among some steps.
    fn rows_of_hidden_primes(&self, _: Range<u64>) -> Result<Vec<Row>> {
        Ok(Vec::new())
    }
    /// It is an error if the rows of a checkpoint are not this survey's, though its label and its
    /// checksum are in order.
    fn audit(&self, checkpoint: &Checkpoint, stored: Stored, options: &Options) -> Result<()>;
}

/// The steps of a shard, if there are not too many.
pub(crate) fn within_limit(total: u64, shard: Shard) -> Option<Range<u64>> {
    (total / shard.count() <= MAX_STEPS_IN_A_SHARD).then(|| shard.range(total))
}

/// A run whose size and checkpoint have been checked.
pub(crate) struct Run<'a, S> {
    survey: &'a S,
    options: &'a Options,
    steps: Range<u64>,
    next: u64,
    checkpoint: Option<Checkpoint>,
}

impl<'a, S: Survey> Run<'a, S> {
    pub(crate) fn new(survey: &'a S, options: &'a Options) -> Result<Self> {
        let shard = options.shard.unwrap_or(Shard::WHOLE);
        let run = Self::over(survey, options, survey.steps(shard)?);
        let Some(path) = &options.checkpoint else { return Ok(run) };
        let mut checkpoint = Checkpoint::open(path, survey.label().stamped(shard))?;
        let next = match checkpoint.verify(&run.steps)? {
            Some(stored) => {
                let (done, lacks_primes) = (stored.done.clone(), stored.lacks_primes);
                survey.audit(&checkpoint, stored, options)?;
                if lacks_primes {
                    let mut lines = Vec::new();
                    checkpoint.replay(|line| {
                        lines.push(line);
                        Ok(())
                    })?;
                    let lines = hidden_primes::completed(survey, lines, done.clone())?;
                    checkpoint.save(done.end, false, lines.into_iter())?;
                }
                done.end
            }
            // A place that cannot be written shows now, before any work is spent.
            None => checkpoint.save(run.next, false, std::iter::empty()).map(|()| run.next)?,
        };
        checkpoint.remove_drafts()?;
        Ok(Self { next, checkpoint: Some(checkpoint), ..run })
    }

    /// A run of these steps, with no checkpoint.
    pub(crate) fn over(survey: &'a S, options: &'a Options, steps: Range<u64>) -> Self {
        Self { survey, options, next: steps.start, steps, checkpoint: None }
    }

    /// Writes the whole result.
    pub(crate) fn write(self, csv: &mut Csv<'_>) -> Result<()> {
        let (survey, shard, keeps_cells) = (self.survey, self.options.shard, csv.wants_cells());
        let label = survey.label().abridged();
        if Layout::of(&label).is_counted {
            let rows = self.counted_rows(keeps_cells)?;
            csv.start(&label, || Ok(survey.reader()))?;
            rows.into_iter().try_for_each(|row| csv.row(row))?;
        } else {
            csv.start(&label, || Ok(survey.reader()))?;
            self.stream(keeps_cells, |rows| {
                rows.into_iter().try_for_each(|row| csv.row(row)).and(csv.flush())
            })?;
        }
        shard.map_or(Ok(()), |shard| csv.seal(&label.stamped(shard)))?;
        csv.flush()
    }

    /// Passes on the cells of each row, in order. Only those of a checkpoint are read from text.
    pub(crate) fn cells(self, mut each: impl FnMut(Vec<Cell>)) -> Result<()> {
        let reader = self.survey.reader();
        let mut pass =
            |rows: Vec<Row>| rows.into_iter().try_for_each(|row| reader.cells(row).map(&mut each));
        if reader.layout.is_counted {
            pass(self.counted_rows(true)?)
        } else {
            self.stream(true, pass)
        }
    }

    /// Adds up the rows of a survey that counts.
    pub(crate) fn counts(self) -> Result<Counts> {
        Ok(self
            .counted_rows(false)?
            .into_iter()
            .map(|row| (row.line, row.count.unwrap_or_default()))
            .collect())
    }

    fn counted_rows(self, keeps_cells: bool) -> Result<Vec<Row>> {
        let stored = self.checkpoint.as_ref().map(Checkpoint::counts).transpose()?;
        let (mut counts, mut cells) = (stored.unwrap_or_default(), HashMap::new());
        self.batches(
            (&mut counts, keeps_cells),
            |counts, rows| {
                for row in rows {
                    if keeps_cells && !cells.contains_key(&row.line) {
                        cells.insert(row.line.clone(), row.cells);
                    }
                    *counts.entry(row.line).or_default() += row.count.unwrap_or_default();
                }
                Ok(())
            },
            |counts, checkpoint, next| {
                checkpoint.save(
                    next,
                    false,
                    table::rows(counts.clone()).map(|row| row.text().into_owned()),
                )
            },
        )?;
        Ok(table::rows(counts)
            .map(|row| Row { cells: cells.remove(&row.line).unwrap_or_default(), ..row })
            .collect())
    }

    /// Passes on the rows in order, those of the checkpoint first. Memory holds only the ones that
    /// are not yet in it.
    fn stream(self, keeps_cells: bool, mut each: impl FnMut(Vec<Row>) -> Result<()>) -> Result<()> {
        if let Some(checkpoint) = &self.checkpoint {
            let mut stored = Vec::new();
            checkpoint.replay(|line| {
                stored.push(Row { line, ..Row::default() });
                if stored.len() < 1024 { Ok(()) } else { each(std::mem::take(&mut stored)) }
            })?;
            each(stored)?;
        }
        let is_kept = self.checkpoint.is_some();
        self.batches(
            (&mut Vec::new(), keeps_cells),
            |unsaved, rows| {
                unsaved.extend(rows.iter().filter(|_| is_kept).map(|row| row.line.clone()));
                each(rows)
            },
            |unsaved, checkpoint, next| checkpoint.save(next, true, unsaved.drain(..)),
        )
    }

    fn batches<T>(
        mut self,
        (state, keeps_cells): (&mut T, bool),
        mut absorb: impl FnMut(&mut T, Vec<Row>) -> Result<()>,
        mut save: impl FnMut(&mut T, &mut Checkpoint, u64) -> Result<()>,
    ) -> Result<()> {
        let (Range { start, end }, mut next) = (self.steps.clone(), self.next);
        let threads = rayon::current_num_threads() as u64;
        let (mut batch, mut saved_at, mut spacing) = (threads, Instant::now(), Duration::ZERO);
        let tally = ff_core::progress::Tally::new(end - start);
        while next < end {
            if next > start {
                tally.reach(next - start);
            }

            ff_core::interrupt::check();
            // Lanes take as long for one module as for all that they hold.
            let least = self.survey.grain(next).min(drinfeld_census::LANES as u64);
            let (began, len) = (Instant::now(), batch.max(least).min(end - next));
            let task = len.div_ceil(threads * TASKS_FOR_A_THREAD).max(self.survey.grain(next));
            let tasks = (0..len.div_ceil(task)).into_par_iter().map(|index| {
                self.survey
                    .compute(next + index * task..next + len.min((index + 1) * task), keeps_cells)
            });
            let rows = tasks.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
            match began.elapsed() {
                time if time < BATCH_TIME => batch = 2 * len,
                time if time > 4 * BATCH_TIME => batch = (len / 2).max(threads),
                _ => {}
            }
            absorb(state, rows)?;
            next += len;
            let interval = self.options.checkpoint_interval;
            let is_due = interval.is_zero() || saved_at.elapsed() >= spacing.max(interval);
            if let Some(checkpoint) = self.checkpoint.as_mut().filter(|_| is_due || next == end) {
                let began = Instant::now();
                save(state, checkpoint, next)?;
                (saved_at, spacing) = (Instant::now(), CHECKPOINT_SPACING * began.elapsed());
            }
        }
        tally.reach(end - start);
        Ok(())
    }
}
