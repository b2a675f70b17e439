//! Stored times and results, and the comparison of a run with them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

use super::machine::Machine;
use super::output::table;
use super::report::{self, FORMAT_VERSION, Measurement, Report, duration, ratio};
use crate::files;

#[derive(Debug, Deserialize, Serialize)]
pub(super) struct Baseline {
    format_version: u64,
    seed: u64,
    machine: Machine,
    experiments: BTreeMap<String, BTreeMap<String, Measurement>>,
}

pub(super) struct Comparison {
    pub(super) text: String,
    pub(super) failures: usize,
}

/// The file of the baseline with this name. A name that ends in `.json` is a path.
pub(super) fn path(folder: &Path, name: &str) -> Result<PathBuf> {
    if name.ends_with(".json") {
        return Ok(std::path::absolute(name)?);
    }
    ensure!(
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c)),
        "a baseline is named by letters, digits, dots and dashes, or by a path that ends in .json"
    );
    Ok(folder.join("baselines").join(format!("{name}.json")))
}

impl Baseline {
    /// A baseline whose inputs and threads are those of this run.
    pub(super) fn read(path: &Path, seed: u64, machine: &Machine) -> Result<Self> {
        let name = path.display();
        ensure!(path.exists(), "there is no baseline {name}; make one with --save-baseline");
        let baseline: Self = report::read_versioned(path, "baseline")?;
        for (case, measurement) in baseline.experiments.values().flatten() {
            let sound = measurement.seconds > 0.0 && measurement.result.len() == 16;
            ensure!(sound, "the baseline {name} is damaged at \"{case}\"");
        }
        let (theirs, threads) = (&baseline.machine, baseline.machine.threads);
        ensure!(
            (baseline.seed, threads) == (seed, machine.threads),
            "the baseline {name} was made with --seed {} --threads {threads}; give those, or use another name",
            baseline.seed
        );
        if (&theirs.cpu, &theirs.simd, &theirs.profile)
            != (&machine.cpu, &machine.simd, &machine.profile)
        {
            eprintln!("warning: the baseline {name} is from another setting: {theirs}");
        }
        Ok(baseline)
    }

    /// The baseline at a path, to be added to, or a new one.
    pub(super) fn open(path: PathBuf, seed: u64, machine: &Machine) -> Result<(PathBuf, Self)> {
        let earlier = path.exists().then(|| Self::read(&path, seed, machine)).transpose()?;
        let experiments = earlier.map(|baseline| baseline.experiments).unwrap_or_default();
        Ok((
            path,
            Self { format_version: FORMAT_VERSION, seed, machine: machine.clone(), experiments },
        ))
    }

    pub(super) fn has(&self, experiment: &str) -> bool {
        self.experiments.contains_key(experiment)
    }

    /// Replaces the measurements of one experiment, and keeps those of the others.
    pub(super) fn record(&mut self, report: &Report) {
        self.experiments.insert(report.experiment.clone(), report.measurements.clone());
    }

    pub(super) fn write(&self, path: &Path) -> Result<()> {
        files::write(path, &(serde_json::to_string_pretty(self)? + "\n"))
    }

    /// For each case of an experiment, the time past which it counts as slower.
    pub(super) fn limits(&self, experiment: &str, threshold: f64) -> BTreeMap<String, f64> {
        let cases = self.experiments.get(experiment).into_iter().flatten();
        cases.map(|(case, before)| (case.clone(), before.seconds * threshold)).collect()
    }

    pub(super) fn compare(&self, report: &Report, threshold: f64) -> Result<Comparison> {
        let name = &report.experiment;
        let Some(earlier) = self.experiments.get(name) else {
            return Ok(Comparison {
                text: format!("\nThe baseline lacks `{name}`.\n"),
                failures: 0,
            });
        };
        let mut rows = vec![
            ["case", "baseline", "now", "now / baseline", "verdict"].map(String::from).to_vec(),
        ];
        let mut failures = 0;
        for (case, now) in &report.measurements {
            let Some(before) = earlier.get(case) else { continue };
            let (verdict, fails) = match now.seconds / before.seconds {
                _ if now.result != before.result => ("CHANGED RESULT", true),
                change if change > threshold => ("SLOWER", true),
                change if change < 1.0 / threshold => ("faster", false),
                _ => ("same", false),
            };
            failures += usize::from(fails);
            let times = [before.seconds, now.seconds].map(duration);
            let row = [case, &times[0], &times[1], &ratio(now.seconds, before.seconds), verdict];
            rows.push(row.map(String::from).to_vec());
        }
        let compared = rows.len() - 1;
        ensure!(
            compared > 0,
            "the baseline has no case of this run of {name}; was one of them --quick?"
        );
        let text = format!(
            "\nAgainst the baseline of commit {}, with a threshold of {threshold}×:\n\n{}\n\
             {compared} cases compared, {failures} failed, {} not in the baseline.\n",
            self.machine.commit,
            table(&rows),
            report.measurements.len() - compared
        );
        Ok(Comparison { text, failures })
    }
}
