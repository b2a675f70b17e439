//! The kernels at each SIMD level.

use std::time::Instant;

use anyhow::Result;
use ff_core::SimdLevel;

use crate::bench::Session;
use crate::bench::kernel::{FIELDS, Job, Kernel};
use crate::bench::report::{duration, ratio, significant};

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
    let mut rates = Vec::new();
    for kernel in Kernel::TABLE {
        let rows = session.each(FIELDS, |session, q| {
            let mut job = Job::standard(session, kernel, q)?;
            let times =
                levels.iter().map(|&level| job.time(session, level)).collect::<Result<Vec<_>>>()?;
            if kernel == Kernel::MatrixProduct && job.field.degree() == 1 {
                let rate = |seconds: &f64| significant((job.size as f64).powi(3) / seconds / 1e9);
                rates.push([q.to_owned()].into_iter().chain(times.iter().map(rate)).collect());
            }
            Ok([q.to_owned(), job.size.to_string()]
                .into_iter()
                .chain(times.into_iter().map(duration))
                .collect())
        })?;
        session.text(format!("{}:", kernel.caption()));
        session.table(header(&["q", kernel.size_name()]), rows);
    }
    let clock = gigahertz();
    session.text(format!(
        "The matrix products again, as 10^9 multiply-adds in F_q each second, with packing and reduction. \
         The clock ran at about {clock:.1} GHz, so a core with two multiply-add units peaks at {} for 16-bit \
         entries and {} for doubles with AVX-512, and at half that with AVX2.",
        significant(64.0 * clock),
        significant(16.0 * clock),
    ));
    session.table(header(&["q"]), rates);

    let lengths = session.sizes(&[1024, 256, 4096, 16_384], 1);
    let cases = FIELDS.into_iter().flat_map(|q| lengths.iter().map(move |&len| (q, len)));
    let mut rows = session.each(cases, |session, (q, len)| {
        let mut below = Job::new(session, Kernel::Product, q, len - 1)?;
        let mut above = Job::new(session, Kernel::Product, q, len)?;
        let mut row = vec![q.to_owned(), len.to_string()];
        for &level in &levels {
            row.push(ratio(above.time(session, level)?, below.time(session, level)?));
        }
        Ok((len, row))
    })?;
    rows.sort_by_key(|row| row.0);
    session.text("The time of a product of two polynomials of one more than a power of two coefficients, over that without the one more:");
    session.table(header(&["q", "power of two"]), rows.into_iter().map(|row| row.1).collect());
    Ok(())
}

/// The clock of this core, from a chain of products and exclusive ors that take 3 + 1 cycles a link.
fn gigahertz() -> f64 {
    const LINKS: u32 = 1 << 20;
    let once = |_| {
        let (start, key) = (Instant::now(), std::hint::black_box(0x9e37_79b9_7f4a_7c15_u64));
        std::hint::black_box((0..LINKS).fold(key, |x, _| x.wrapping_mul(x) ^ key));
        4.0 * f64::from(LINKS) / start.elapsed().as_secs_f64() / 1e9
    };
    (0..20).map(once).fold(0.0, f64::max)
}
