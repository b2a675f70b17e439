//! What a measurement was taken on.

use std::{fmt, process::Command};

use ff_core::SimdLevel;
use serde::{Deserialize, Serialize};

use crate::files;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Machine {
    pub(crate) cpu: String,
    pub(crate) simd: String,
    pub(crate) threads: usize,
    pub(crate) commit: String,
    pub(crate) profile: String,
}

impl Machine {
    pub(crate) fn detect() -> anyhow::Result<Self> {
        let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model =
            cpuinfo.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
        let cpu = model.map(|(_, name)| name.to_owned());
        let cpu = cpu.or_else(|| output("sysctl", &["-n", "machdep.cpu.brand_string"]));
        let commit = output("git", &["describe", "--always", "--dirty", "--exclude=*"]);
        Ok(Self {
            cpu: cpu.unwrap_or_else(|| std::env::consts::ARCH.to_owned()),
            simd: SimdLevel::detect()?.to_string(),
            threads: rayon::current_num_threads(),
            commit: commit.unwrap_or_else(|| "unknown".to_owned()),
            profile: if cfg!(debug_assertions) { "debug" } else { "release" }.to_owned(),
        })
    }
}

fn output(program: &str, arguments: &[&str]) -> Option<String> {
    let output =
        Command::new(program).args(arguments).current_dir(files::workspace()).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

impl fmt::Display for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { cpu, simd, threads, commit, profile } = self;
        let plural = if *threads == 1 { "" } else { "s" };
        write!(
            f,
            "{cpu}, SIMD level {simd}, {threads} thread{plural}, {profile} build of commit {commit}"
        )
    }
}
