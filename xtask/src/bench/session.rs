//! One run of an experiment: its clock, its progress bar and what it has found.

use std::collections::{BTreeMap, HashMap};
use std::time::{Duration, Instant};
use std::{fmt::Display, hint::black_box, path::PathBuf};

use anyhow::Result;
use charpoly_algos::Registry;
use drinfeld::ExtensionField;
use ff_core::Random;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::machine::Machine;
use super::report::{Block, FORMAT_VERSION, Measurement, Report};

/// A sample is a batch of runs that takes at least about this many seconds.
const SHORTEST_SAMPLE: f64 = 2e-4;
/// Sampling goes on to this many samples, unless it has taken this many budgets.
const LEAST_SAMPLES: usize = 3;
const MOST_BUDGETS: u32 = 20;
/// A case that seems slower than its baseline is measured again after each of these pauses, in
/// milliseconds, since noise passes and a slowdown stays. An experiment spends at most
/// `PATIENCE_BUDGETS` on that.
const PAUSES: [u64; 5] = [10, 50, 200, 500, 1000];
const PATIENCE_BUDGETS: u32 = 600;

pub(crate) struct Session {
    pub(crate) quick: bool,
    pub(crate) python: Option<PathBuf>,
    pub(crate) registry: Registry,
    /// How long each case is repeated.
    pub(crate) budget: Duration,
    pub(super) fields: HashMap<(String, usize), ExtensionField>,
    experiment: &'static str,
    seed: u64,
    limits: BTreeMap<String, f64>,
    patience: Duration,
    progress: ProgressBar,
    measurements: BTreeMap<String, Measurement>,
    blocks: Vec<Block>,
}

/// The FNV-1a hash, which is the same on every machine and in every release.
fn hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

impl Session {
    pub(crate) fn new(experiment: &'static str, seed: u64, budget: Duration) -> Self {
        let style =
            ProgressStyle::with_template("{prefix} [{bar:30}] {pos}/{len} {elapsed} {wide_msg}");
        let progress = ProgressBar::new(0)
            .with_style(style.expect("the template is valid").progress_chars("=> "))
            .with_prefix(experiment)
            .with_finish(ProgressFinish::AndClear);
        Self {
            quick: false,
            python: None,
            registry: drinfeld_ops::algorithms(),
            budget,
            fields: HashMap::new(),
            experiment,
            seed,
            limits: BTreeMap::new(),
            patience: budget * PATIENCE_BUDGETS,
            progress,
            measurements: BTreeMap::new(),
            blocks: Vec::new(),
        }
    }

    /// Sets the times past which cases are measured again.
    pub(super) fn expect(&mut self, limits: BTreeMap<String, f64>) {
        self.limits = limits;
    }

    /// The random stream of a case, which does not depend on the other cases.
    pub(crate) fn random(&self, case: &str) -> Random {
        Random::new(self.seed ^ hash(case))
    }

    /// All of `sizes`, or with `--quick` the first `quick` of them.
    pub(crate) fn sizes<T: Clone>(&self, sizes: &[T], quick: usize) -> Vec<T> {
        sizes[..if self.quick { quick } else { sizes.len() }].to_vec()
    }

    /// The results of `task` on each item, while the progress bar counts them.
    pub(crate) fn each<T, U>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut task: impl FnMut(&mut Self, T) -> Result<U>,
    ) -> Result<Vec<U>> {
        let items: Vec<_> = items.into_iter().collect();
        self.progress.inc_length(items.len() as u64);
        let counted = |item| {
            let result = task(self, item);
            self.progress.inc(1);
            result
        };
        items.into_iter().map(counted).collect()
    }

    /// Shows what is running.
    pub(super) fn announce(&self, case: &str) {
        self.progress.set_message(case.to_owned());
    }

    /// Records the least time of `run` on an input from `prepare`, and gives it with the result. A
    /// case that is timed in several passes keeps the least time of all.
    pub(crate) fn time<I, O: Display, E>(
        &mut self,
        case: &str,
        mut prepare: impl FnMut() -> I,
        mut run: impl FnMut(&I) -> Result<O, E>,
    ) -> Result<(f64, O), E> {
        self.announce(case);
        let input = prepare();
        let start = Instant::now();
        let result = run(&input)?;
        let (mut least, budget) = (start.elapsed().as_secs_f64().max(1e-9), self.budget);
        drop(input);
        least = self.measurements.get(case).map_or(least, |earlier| least.min(earlier.seconds));

        let mut sample = |least: &mut f64, start: Instant, mut samples: usize| {
            while start.elapsed()
                < if samples < LEAST_SAMPLES { budget * MOST_BUDGETS } else { budget }
            {
                let inputs: Vec<_> =
                    (0..(SHORTEST_SAMPLE / *least).ceil() as usize).map(|_| prepare()).collect();
                let clock = Instant::now();
                inputs.iter().for_each(|input| drop(black_box(run(black_box(input)))));
                *least = least.min(clock.elapsed().as_secs_f64() / inputs.len() as f64);
                samples += 1;
            }
        };
        sample(&mut least, start, 1);
        for pause in PAUSES {
            if self.patience.is_zero() || self.limits.get(case).is_none_or(|&limit| least <= limit)
            {
                break;
            }
            let retry = Instant::now();
            std::thread::sleep(Duration::from_millis(pause));
            sample(&mut least, Instant::now(), 0);
            self.patience = self.patience.saturating_sub(retry.elapsed());
        }
        let digest = format!("{:016x}", hash(&result.to_string()));
        self.measurements.insert(case.to_owned(), Measurement { seconds: least, result: digest });
        Ok((least, result))
    }

    pub(super) fn add(&mut self, block: Block) {
        self.blocks.push(block);
    }

    pub(super) fn text(&mut self, text: impl Into<String>) {
        self.add(Block::Text(text.into()));
    }

    pub(super) fn table(
        &mut self,
        header: impl IntoIterator<Item: ToString>,
        rows: Vec<Vec<String>>,
    ) {
        let header = header.into_iter().map(|cell| cell.to_string()).collect();
        self.add(Block::Table(std::iter::once(header).chain(rows).collect()));
    }

    pub(super) fn finish(self, about: &str, machine: Machine) -> Report {
        let Self { experiment, quick, seed, measurements, blocks, .. } = self;
        let (experiment, about) = (experiment.to_owned(), about.to_owned());
        Report {
            format_version: FORMAT_VERSION,
            experiment,
            about,
            quick,
            seed,
            machine,
            measurements,
            blocks,
        }
    }
}
