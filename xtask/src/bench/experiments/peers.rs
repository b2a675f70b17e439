//! The same inputs through this project and through each peer that is installed.

use anyhow::{Result, bail, ensure};
use drinfeld::{DrinfeldModule, FrobeniusField};
use ff_core::{FiniteField, Matrix, Packed, Ring};

use super::kernels::levels;
use crate::bench::kernel::{FIELDS, Job, Kernel};
use crate::bench::peer::{self, Peer, Request};
use crate::bench::report::{duration, ratio};
use crate::bench::{Case, Session, Subject};

/// Both sides are timed in each pass over a table, so that a slow spell of the machine, which can
/// last seconds, does not decide a ratio.
pub(super) fn passes(session: &Session) -> usize {
    if session.quick { 1 } else { 3 }
}

pub(super) fn run(session: &mut Session) -> Result<()> {
    session.announce("looking for the peers");
    let python = session.python.as_deref();
    let (mut libraries, mut missing) = (Vec::new(), Vec::new());
    let mut found =
        |peer: Result<Peer>| peer.map_err(|advice| missing.push(format!("{advice:#}"))).ok();
    libraries.extend([peer::ntl(), peer::flint(python)].into_iter().filter_map(&mut found));
    let sage = found(peer::sage(python));
    let versions: Vec<_> = libraries.iter().chain(&sage).map(|peer| peer.version.clone()).collect();
    if versions.is_empty() {
        bail!("no peer is installed.\n{}", missing.join("\n"));
    }
    missing.iter().for_each(|advice| eprintln!("note: {advice}"));
    session.text(format!(
        "The peers are {}, each on one thread. Packaged builds of them are generic: a build for the host \
         CPU is several times faster at some kernels.",
        versions.join(", ")
    ));
    if let Some(mut sage) = sage {
        frobenius_polynomials(session, &mut sage)?;
    }
    if !libraries.is_empty() {
        kernels(session, &mut libraries)?;
    }
    Ok(())
}

fn kernels(session: &mut Session, peers: &mut [Peer]) -> Result<()> {
    let (levels, names) = (levels()?, peers.iter().map(|peer| peer.name).collect::<Vec<_>>());
    session.text(format!(
        "In brackets is the speed-up of each of our SIMD levels over {}.",
        names.join(", and over ")
    ));
    for kernel in Kernel::TABLE.into_iter().chain([Kernel::Factor]) {
        let fields = session.sizes(&FIELDS, 5);
        let mut jobs = session.each(&fields, |session, q| Job::standard(session, kernel, q))?;
        // For each field, the least time of each peer and then of each level.
        let mut least = vec![vec![None; peers.len() + levels.len()]; jobs.len()];
        for _ in 0..passes(session) {
            session.each(jobs.iter_mut().zip(&mut least), |session, (job, least)| {
                let (theirs, ours) = least.split_at_mut(peers.len());
                for (&level, least) in levels.iter().zip(ours) {
                    *least = Some(job.time(session, level)?);
                }
                let request = job.request();
                for (peer, least) in peers.iter_mut().zip(theirs) {
                    let answer = peer.time(session, &request, job.result())?;
                    *least = answer.map(|a| a.seconds.min(least.unwrap_or(f64::INFINITY)));
                }
                Ok(())
            })?;
        }
        let row = |((q, job), least): ((&&str, &Job), &Vec<Option<f64>>)| {
            let (theirs, ours) = least.split_at(peers.len());
            let with_ratios = |&seconds: &f64| {
                let ratios = theirs
                    .iter()
                    .map(|time| time.map_or_else(|| "–".to_owned(), |t| ratio(t, seconds)));
                format!("{} ({})", duration(seconds), ratios.collect::<Vec<_>>().join(", "))
            };
            let cells = theirs.iter().map(|&time| super::cell(time));
            let cells = cells.chain(ours.iter().flatten().map(with_ratios));
            [q.to_string(), job.size.to_string()].into_iter().chain(cells).collect()
        };
        let rows = fields.iter().zip(&jobs).zip(&least).map(row).collect();
        let header =
            ["q", kernel.size_name()].into_iter().chain(names.iter().copied()).map(String::from);
        session.text(format!("{}:", kernel.caption()));
        session.table(header.chain(levels.iter().map(|level| level.to_string())), rows);
    }
    Ok(())
}

fn frobenius_polynomials(session: &mut Session, sage: &mut Peer) -> Result<()> {
    let cases = [
        ("499", 32, 2, 32),
        ("25", 10, 5, 5),
        ("2", 128, 2, 128),
        ("499", 256, 2, 256),
        ("25", 100, 5, 10),
        ("499", 16, 20, 16),
    ];
    let cases = session.sizes(&cases, 2);
    let mut subjects =
        session.each(cases, |session, (q, n, r, m)| session.subject(Case { q, n, r, m }))?;
    let mut least = vec![(f64::INFINITY, f64::INFINITY, String::new()); subjects.len()];
    for _ in 0..passes(session) {
        session.each(
            subjects.iter_mut().zip(&mut least),
            |session, (subject, (ours, theirs, method))| {
                *ours = session.time_algorithm("auto", subject)?.expect("auto always applies");
                let (k, chi) = (subject.phi.field(), subject.charpoly().expect("auto has run"));
                let (base, n) = (k.base(), k.degree());
                let rows: Vec<_> =
                    chi.coefficients().iter().map(|c| c.coefficients().clone()).collect();
                let expected = peer::digits(base, Matrix::from_rows(base, &rows, n + 1).entries());
                let request =
                    Request::new(&subject.name, "charpoly", base, n, &absolute(&subject.phi)?);
                let Some(answer) = sage.time(session, &request, &expected)? else {
                    bail!("SageMath gave no result")
                };
                if answer.seconds < *theirs {
                    (*theirs, *method) = (answer.seconds, answer.method);
                }
                Ok(())
            },
        )?;
    }
    let row = |(subject, (ours, theirs, method)): (Subject, (f64, f64, String))| {
        let best = format!("{} (`{method}`)", duration(theirs));
        vec![subject.name, best, duration(ours), ratio(theirs, ours)]
    };
    let rows = subjects.into_iter().zip(least).map(row).collect();
    session.text("The Frobenius polynomial, against the fastest of SageMath's algorithms:");
    session.table(["", "SageMath", "`auto`", "speed-up"], rows);
    Ok(())
}

/// The module as SageMath holds it, with K = F_p(θ). The vectors are θ^(nk), the generator of F_q,
/// and g_0, …, g_r, in the basis of the lower powers of θ.
fn absolute(phi: &DrinfeldModule) -> Result<Vec<String>> {
    let (k, base) = (phi.field(), phi.field().base());
    let (ring, prime, degree) = (k.quotient(), base.prime_field(), k.degree() * base.degree());
    let columns = |elements: &[Packed]| {
        let coordinates = base.to_coordinates(ring.flatten(elements));
        Matrix::new(prime, elements.len(), degree, coordinates).map(|rows| rows.transposed())
    };
    let generator = k.embed(base.generator());
    let mut theta = k.generator();
    let mut powers = ring.powers(&theta, degree + 1);
    if columns(&powers[..degree])?.rank() < degree {
        theta = k.add(&theta, &generator);
        powers = ring.powers(&theta, degree + 1);
    }
    let basis = columns(&powers[..degree])?;
    ensure!(basis.rank() == degree, "neither z nor z + a generates K over F_p; try another seed");
    let wanted = [&[powers[degree].clone(), generator], phi.coefficients()].concat();
    let vectors: Matrix<FiniteField> = (basis.inverse()? * columns(&wanted)?).transposed();
    Ok((0..vectors.rows()).map(|i| peer::digits(prime, &vectors.row(i).to_vector())).collect())
}
