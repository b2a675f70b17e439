//! The default algorithm far from the sizes of the papers.

use anyhow::{Result, ensure};
use charpoly_algos::{frobenius_charpoly, verify};
use drinfeld::{CharPoly, DrinfeldModule, OrePoly};
use ff_core::FiniteRing;
use rayon::prelude::*;

use crate::bench::report::{duration, ratio};
use crate::bench::{Case, Session};

/// The small modules that one run computes.
const BATCH: usize = 2000;

pub(super) fn run(session: &mut Session) -> Result<()> {
    let sizes = session.sizes(&[125, 250, 500, 1000, 2000, 4000, 10_000], 3);
    let title = "Rank 2, q = 499, m = n";
    session.curves([title, "degree n"], &["auto", "verify"], sizes, |session, n| {
        let mut subject = session.subject(Case { q: "499", n, r: 2, m: n })?;
        let auto = session.time_algorithm("auto", &mut subject)?;
        let (chi, random) =
            (subject.charpoly().expect("auto always applies"), session.random("verify"));
        let check =
            |phi: &DrinfeldModule| verify(phi, chi, &mut random.clone()).map(|_| "verified");
        let (seconds, _) =
            session.time(&format!("{}: verify", subject.name), || subject.fresh(), check)?;
        Ok(vec![auto, Some(seconds)])
    })?;

    let n = if session.quick { 500 } else { 4000 };
    let mut large = session.subject(Case { q: "499", n, r: 2, m: n })?;
    let (k, mut random) = (session.field("3", 8)?, session.random("small modules"));
    let draw = |_| {
        let mut coefficients = OrePoly::random(&k, 2, &mut random).into_coefficients();
        coefficients[0] = k.random(&mut random);
        DrinfeldModule::new(OrePoly::new(&k, coefficients))
    };
    let small = (0..BATCH).map(draw).collect::<Result<Vec<_>, _>>()?;
    let expected: Vec<_> = small
        .iter()
        .map(|phi| charpoly_testkit::naive_charpoly(&phi.frobenius_endomorphism()))
        .collect();

    let cores = std::thread::available_parallelism()?.get();
    let mut counts = vec![1, 2.min(cores), cores];
    counts.dedup();
    let (mut name, mut times) = (large.name.clone(), Vec::new());
    for &threads in &counts {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        large.name = format!("{name}, threads = {threads}");
        let one = pool.install(|| session.time_algorithm("auto", &mut large))?;
        let batch = |modules: &Vec<DrinfeldModule>| {
            let found: Vec<CharPoly> = modules.par_iter().map(frobenius_charpoly).collect();
            ensure!(found == expected, "auto disagrees with the definition on a small module");
            Ok(found[0].clone())
        };
        let copies =
            || small.iter().flat_map(|phi| DrinfeldModule::new(phi.generator().clone())).collect();
        let (many, _) = pool.install(|| {
            session.time(&format!("small modules, threads = {threads}"), copies, batch)
        })?;
        times.push([one.expect("auto always applies"), many / BATCH as f64]);
    }
    verify(&large.phi, large.charpoly().expect("auto always applies"), &mut random)?;

    session.text("On several threads, with the speed-up in brackets. The small modules share the tables of their field.");
    let row = |(threads, row): (&usize, &[f64; 2])| {
        let cells =
            [0, 1].map(|i| format!("{} ({})", duration(row[i]), ratio(times[0][i], row[i])));
        [vec![threads.to_string()], cells.to_vec()].concat()
    };
    name.insert_str(0, "one module at ");
    session.table(
        ["threads", &name, "each of many modules at q = 3, n = 8, r = 2"],
        counts.iter().zip(&times).map(row).collect(),
    );
    Ok(())
}
