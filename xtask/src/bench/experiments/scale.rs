//! The default algorithm far from the sizes of the papers.

use anyhow::{Result, ensure};
use charpoly_algos::{frobenius_charpoly, verify};
use drinfeld::{CharPoly, DrinfeldModule, OrePoly};
use ff_core::{FiniteField, FiniteRing, Poly, Ring};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::bench::report::{duration, ratio};
use crate::bench::{Case, Session};

/// q, n, and the number of modules that one run computes.
const BATCHES: [(&str, usize, usize); 2] = [("499", 64, 200), ("3", 8, 4000)];

/// The counts of threads take turns, so that a slow spell of the machine does not decide their ratio.
const PASSES: usize = 12;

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
    let batches = BATCHES.map(|(q, n, count)| Batch::new(session, q, n, count));
    let batches = batches.into_iter().collect::<Result<Vec<_>>>()?;
    let factored = Factored::new(session, 2 * n)?;
    let cores = std::thread::available_parallelism()?.get();
    let mut counts = vec![1, 2.min(cores), cores];
    counts.dedup();
    let (name, mut times) = (large.name.clone(), vec![[f64::INFINITY; 5]; counts.len()]);
    let (shared, single) = (pools(counts.clone())?, pools(vec![1; cores])?);
    for _ in 0..if session.quick { 1 } else { PASSES } {
        for (pool, times) in shared.iter().zip(&mut times) {
            let threads = pool.current_num_threads();
            large.name = format!("{name}, threads = {threads}");
            let one = pool.install(|| session.time_algorithm("auto", &mut large))?;
            times[0] = one.expect("auto always applies");
            times[1] = pool.install(|| factored.time(session, threads))?;
            times[4] = factored.time_copies(session, &single[..threads])?;
            for (batch, least) in batches.iter().zip(&mut times[2..]) {
                *least = pool.install(|| batch.time(session, threads))?;
            }
        }
    }
    let chi = large.charpoly().expect("auto always applies");
    verify(&large.phi, chi, &mut session.random("verify"))?;

    session.text(format!(
        "On several threads, the least of {PASSES} passes, with the speed-up in brackets. The modules \
         of a batch share the tables of their field. In the last column the threads share nothing, so \
         it shows what the machine allows."
    ));
    let row = |(threads, row): (&usize, &[f64; 5])| {
        let cell = |i: usize| format!("{} ({})", duration(row[i]), ratio(times[0][i], row[i]));
        [threads.to_string()].into_iter().chain((0..5).map(cell)).collect()
    };
    let header = ["threads".to_owned(), format!("one module at {name}"), factored.name];
    let (batches, copies) =
        (batches.into_iter().map(|batch| batch.name), "that factoring, with a copy on each thread");
    session.table(
        header.into_iter().chain(batches).chain([copies.to_owned()]),
        counts.iter().zip(&times).map(row).collect(),
    );
    Ok(())
}

/// A pool for each number of threads.
fn pools(counts: Vec<usize>) -> Result<Vec<ThreadPool>> {
    let build = |threads| Ok(ThreadPoolBuilder::new().num_threads(threads).build()?);
    counts.into_iter().map(build).collect()
}

/// A random monic polynomial over F_499.
struct Factored {
    name: String,
    poly: Poly<FiniteField>,
}

impl Factored {
    fn new(session: &Session, degree: usize) -> Result<Self> {
        let (name, field) =
            (format!("factoring at q = 499, degree {degree}"), FiniteField::new(499)?);
        let tail = Poly::random(&field, degree, &mut session.random(&name));
        Ok(Self { poly: Poly::monomial(&field, field.one(), degree) + tail, name })
    }

    fn time(&self, session: &mut Session, threads: usize) -> Result<f64> {
        let case = format!("{}, threads = {threads}", self.name);
        let (seconds, found) = session.time(&case, || (), |()| factor::factor(&self.poly))?;
        let powers = found.factors().iter().map(|(prime, exponent)| prime.pow(*exponent));
        let product = powers.fold(Poly::one(self.poly.ring()), |product, power| product * power);
        ensure!(product == self.poly, "the factors do not multiply back in {case}");
        Ok(seconds)
    }

    /// The seconds for each of several factorings that run at once, one in each pool.
    fn time_copies(&self, session: &mut Session, pools: &[ThreadPool]) -> Result<f64> {
        let run = |(): &()| {
            std::thread::scope(|scope| {
                let start = |pool: &ThreadPool| pool.install(|| factor::factor(&self.poly));
                for pool in &pools[1..] {
                    scope.spawn(move || start(pool));
                }
                start(&pools[0])
            })
        };
        let case = format!("{}, copies = {}", self.name, pools.len());
        Ok(session.time(&case, || (), run)?.0 / pools.len() as f64)
    }
}

/// Modules of rank 2 on one field, each with its polynomial by the naive method.
struct Batch {
    name: String,
    cases: Vec<(OrePoly, CharPoly)>,
}

impl Batch {
    fn new(session: &mut Session, q: &str, n: usize, count: usize) -> Result<Self> {
        let name = format!("each of many modules at q = {q}, n = {n}, r = 2");
        let (k, mut random) = (session.field(q, n)?, session.random(&name));
        let draw = |_| {
            let mut coefficients = OrePoly::random(&k, 2, &mut random).into_coefficients();
            coefficients[0] = k.random(&mut random);
            let phi = DrinfeldModule::new(OrePoly::new(&k, coefficients))?;
            let chi = charpoly_testkit::naive_charpoly(&phi.frobenius_endomorphism());
            Ok((phi.generator().clone(), chi))
        };
        Ok(Self { cases: (0..count).map(draw).collect::<Result<_>>()?, name })
    }

    /// The seconds for each module.
    fn time(&self, session: &mut Session, threads: usize) -> Result<f64> {
        let modules =
            || self.cases.iter().flat_map(|case| DrinfeldModule::new(case.0.clone())).collect();
        let run = |modules: &Vec<DrinfeldModule>| {
            let pairs = modules.par_iter().zip(&self.cases);
            let agree = pairs.all(|(phi, case)| frobenius_charpoly(phi) == case.1);
            ensure!(agree, "auto disagrees with the naive method on one {}", self.name);
            Ok(self.cases[0].1.clone())
        };
        let case = format!("{}, threads = {threads}", self.name);
        Ok(session.time(&case, modules, run)?.0 / self.cases.len() as f64)
    }
}
