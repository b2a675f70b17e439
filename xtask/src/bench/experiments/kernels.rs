//! The kernels at each SIMD level.

use anyhow::Result;
use ff_core::SimdLevel;

use crate::bench::Session;
use crate::bench::kernel::{FIELDS, Job, Kernel};
use crate::bench::report::{duration, ratio};

/// The levels that this CPU has and `FF_SIMD` allows, from the fastest.
pub(super) fn levels() -> Result<Vec<SimdLevel>> {
    let cap = SimdLevel::detect()?;
    Ok(SimdLevel::supported().into_iter().rev().filter(|&level| level <= cap).collect())
}

pub(super) fn run(session: &mut Session) -> Result<()> {
    let levels = levels()?;
    let header = |first: &[&str]| -> Vec<_> {
        first
            .iter()
            .map(|&cell| cell.to_owned())
            .chain(levels.iter().map(SimdLevel::to_string))
            .collect()
    };
    for kernel in Kernel::TABLE {
        let rows = session.each(FIELDS, |session, q| {
            let mut job = Job::standard(session, kernel, q)?;
            let times =
                levels.iter().map(|&level| job.time(session, level)).collect::<Result<Vec<_>>>()?;
            Ok([q.to_owned(), job.size.to_string()]
                .into_iter()
                .chain(times.into_iter().map(duration))
                .collect())
        })?;
        session.text(format!("{}:", kernel.caption()));
        session.table(header(&["q", kernel.size_name()]), rows);
    }

    let exponents = if session.quick { 10..=10 } else { 3..=14 };
    // The two lengths take short turns, so that a spell of the machine does not decide their ratio.
    let passes = if session.quick { 1 } else { 12 };
    session.budget /= if session.quick { 1 } else { 20 };
    let mut rows = Vec::new();
    for (q, &level) in FIELDS.into_iter().flat_map(|q| levels.iter().map(move |level| (q, level))) {
        let jumps = session.each(exponents.clone(), |session, exponent| {
            let mut below = Job::new(session, Kernel::Product, q, (1 << exponent) - 1)?;
            let mut above = Job::new(session, Kernel::Product, q, 1 << exponent)?;
            let mut jump = String::new();
            for _ in 0..passes {
                jump = ratio(above.time(session, level)?, below.time(session, level)?);
            }
            Ok(jump)
        })?;
        rows.push([q.to_owned(), level.to_string()].into_iter().chain(jumps).collect());
    }
    session.text("The time of a product of two polynomials of one more than a power of two coefficients, over that without the one more:");
    let powers = exponents.map(|exponent| (1 << exponent).to_string());
    session.table(["q", "level"].map(str::to_owned).into_iter().chain(powers), rows);
    Ok(())
}
