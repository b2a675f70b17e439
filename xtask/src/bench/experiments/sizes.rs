//! The kernels beside NTL, at sizes and primes that lie between those of `peers`.

use anyhow::Result;

use super::kernels::levels;
use super::peers::passes;
use crate::bench::kernel::{Job, Kernel, is_heavy};
use crate::bench::report::ratio;
use crate::bench::{Session, peer};

const FIELDS: [&str; 13] = [
    "2",
    "3",
    "499",
    "65537",
    "2^25 - 39",
    "2^31 - 1",
    "2^40 - 87",
    "2^50 - 27",
    "2^60 - 93",
    "5^2",
    "2^8",
    "2^127 - 1",
    "2^255 - 19",
];

const DEGREES: [usize; 6] = [8, 24, 70, 200, 700, 3000];
const ROWS: [usize; 5] = [4, 12, 40, 100, 300];

pub(super) fn run(session: &mut Session) -> Result<()> {
    let (mut ntl, level) = (peer::ntl()?, levels()?[0]);
    session.text(format!("Each cell is the speed-up of the level {level} over {}.", ntl.version));
    for kernel in Kernel::TABLE {
        let all: &[_] = if kernel == Kernel::MatrixProduct { &ROWS } else { &DEGREES };
        let (fields, sizes) = (session.sizes(&FIELDS, 4), session.sizes(all, 3));
        let mut rows = Vec::new();
        for q in fields {
            let taken = &sizes[..sizes.len().min(all.len() - usize::from(is_heavy(q)?))];
            let mut jobs =
                session.each(taken, |session, &size| Job::new(session, kernel, q, size))?;
            let mut least = vec![(f64::INFINITY, f64::INFINITY); jobs.len()];
            for _ in 0..passes(session) {
                session.each(jobs.iter_mut().zip(&mut least), |session, (job, least)| {
                    least.1 = job.time(session, level)?;
                    let answer = ntl.time(session, &job.request(), job.result())?;
                    least.0 = answer.map_or(least.0, |answer| answer.seconds.min(least.0));
                    Ok(())
                })?;
            }
            let cells = least.into_iter().map(|(theirs, ours)| ratio(theirs, ours));
            let mut row: Vec<_> = std::iter::once(q.to_owned()).chain(cells).collect();
            row.resize(sizes.len() + 1, "–".to_owned());
            rows.push(row);
        }
        session.text(format!("{}, by {}:", kernel.caption(), kernel.size_name()));
        let header = sizes.iter().map(usize::to_string);
        session.table(std::iter::once("q".to_owned()).chain(header), rows);
    }
    Ok(())
}
