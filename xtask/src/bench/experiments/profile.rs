//! Where the time of the main job goes, by the samples of Linux's `perf`.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use crate::bench::inputs::Subject;
use crate::bench::{Case, Session};

/// A symbol belongs to the first part that has a word in it. The last takes all others.
const PARTS: [(&str, &[&str]); 7] = [
    ("matrix products over F_q", &["gemm", "paired", "binary_matrix", "word_matrix"]),
    ("transforms", &["kernel::fft", "kernel::ntt"]),
    ("pointwise products", &["sum_products", "spectral_matrix"]),
    ("into and out of transforms", &["kernel::planes", "folding", "Packing>", "Lift>"]),
    ("products with no transform", &["carryless", "add_product", "euclid"]),
    (
        "allocating, clearing and copying",
        &["alloc", "free", "mi_", "memset", "memmove", "memcpy", "[k]"],
    ),
    ("the rest", &[""]),
];

pub(super) fn run(session: &mut Session) -> Result<()> {
    let cases = [
        ("499", 1024, 2),
        ("499", 4096, 2),
        ("499", 256, 23),
        ("2^60 - 93", 1024, 2),
        ("2", 2048, 2),
    ];
    let rows = session.each(session.sizes(&cases, 1), |session, (q, n, r)| {
        let mut subject = session.subject(Case { q, n, r, m: n })?;
        session.time_algorithms(&["auto"], &mut subject)?;
        let shares = shares(&subject, 15 * session.budget)?.map(|share| format!("{share:.0}%"));
        Ok([subject.name].into_iter().chain(shares).collect())
    })?;
    session.text("The shares of the time of `auto`, from a field that has no tables yet. A pointwise product that \
         is made in place, between two transforms, counts with them.");
    session.table([""].into_iter().chain(PARTS.map(|part| part.0)), rows);
    Ok(())
}

/// The percentage of the samples in each part, while this process repeats the job.
fn shares(subject: &Subject, duration: Duration) -> Result<[f64; PARTS.len()]> {
    let (folder, seconds) = (tempfile::tempdir()?, duration.as_secs_f64().to_string());
    let perf = |arguments: &[&str]| {
        let mut command = Command::new("perf");
        command.current_dir(&folder).args(arguments).stdin(Stdio::null());
        command
    };
    // With no file named, perf writes its samples to standard output if that is a pipe.
    let process = std::process::id().to_string();
    let mut recorder =
        perf(&["record", "-q", "-o", "perf.data", "-p", &process, "sleep", &seconds])
            .spawn()
            .context("this experiment needs Linux's perf; on Debian, install linux-perf")?;
    let start = Instant::now();
    while recorder.try_wait()?.is_none() && start.elapsed() < duration + Duration::from_secs(10) {
        std::hint::black_box(charpoly_algos::frobenius_charpoly(&subject.fresh()));
    }
    ensure!(recorder.wait()?.success(), "perf could not sample; see kernel.perf_event_paranoid");
    let report = perf(&["report", "--stdio", "-q", "-n", "--sort", "symbol"]).output()?;
    let mut samples = [0.0; PARTS.len()];
    for line in String::from_utf8_lossy(&report.stdout).lines() {
        let count = line.split_whitespace().nth(1).and_then(|count| count.parse::<f64>().ok());
        let line = line.replace("alloc::", "");
        let part = PARTS.iter().position(|(_, words)| words.iter().any(|word| line.contains(word)));
        samples[part.expect("the last part takes all")] += count.unwrap_or(0.0);
    }
    ensure!(
        samples[0] > 0.0,
        "perf does not name the kernels; RUSTFLAGS must keep -Csymbol-mangling-version=v0"
    );
    let total: f64 = samples.iter().sum();
    Ok(samples.map(|count| 100.0 * count / total))
}
