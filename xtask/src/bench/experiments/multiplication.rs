//! Class numbers beside PARI, and class polynomials, isogeny classes and Brandt matrices beside the ways without them.

use anyhow::{Context, Result, ensure};
use drinfeld::{CharPoly, DrinfeldModule, charpoly_from};
use drinfeld_cm::{BrandtMatrix, BrandtModule, IsogenyClass, Order};
use drinfeld_isogeny::{GraphOptions, IsogenyGraph};
use ff_core::{FiniteField, Poly, Random, Ring};

use crate::bench::Session;
use crate::bench::peer::{self, Request};
use crate::bench::report::{duration, ratio};

/// The prime and the genus.
const CURVES: [(u32, usize); 11] = [
    (3, 6),
    (3, 12),
    (3, 22),
    (5, 15),
    (7, 12),
    (13, 9),
    (31, 7),
    (101, 2),
    (101, 5),
    (1009, 3),
    (10007, 1),
];

/// The time of a search depends on the curve, so each row is a mean.
const CURVES_IN_A_ROW: usize = 4;

/// X² − f for a random prime f.
fn random_equation(base: &FiniteField, degree: usize, random: &mut Random) -> Result<CharPoly> {
    let f = modcomp::random_irreducible(base, degree, random)?;
    Ok(charpoly_from(base, [-f, Poly::zero(base), Poly::one(base)]))
}

pub(super) fn class_numbers(session: &mut Session) -> Result<()> {
    let mut sage = peer::sage(session.python.as_deref())?;
    session.text(format!(
        "The mean over {CURVES_IN_A_ROW} curves y² = f(x) of odd degree. The peer is `hyperellcharpoly` in the PARI of {}.",
        sage.version
    ));
    let rows = session.each(session.sizes(&CURVES, 1), |session, (p, genus)| {
        let (base, mut times, mut bits) = (FiniteField::new(p)?, [0.0; 2], 0);
        for i in 0..CURVES_IN_A_ROW {
            let case = format!("q = {p}, genus {genus}, curve {i}");
            let equation = random_equation(&base, 2 * genus + 1, &mut session.random(&case))?;
            let (ours, number) =
                session.time(&case, || (), |()| Order::new(&equation)?.class_number())?;
            let f = peer::digits(&base, (-equation.coefficient(0)).coefficients());
            let request = Request::new(&case, "class-number", &base, genus, &[f]);
            let theirs = sage
                .time(session, &request, &number.to_string())?
                .context("PARI gave no result")?;
            (times, bits) = ([times[0] + theirs.seconds, times[1] + ours], number.bits().max(bits));
        }
        let [theirs, ours] = times.map(|time| time / CURVES_IN_A_ROW as f64);
        Ok(vec![
            p.to_string(),
            genus.to_string(),
            bits.to_string(),
            duration(theirs),
            duration(ours),
            ratio(theirs, ours),
        ])
    })?;
    session.table(["q", "genus", "bits of h", "PARI", "ours", "speed-up"], rows);
    Ok(())
}

pub(super) fn run(session: &mut Session) -> Result<()> {
    let [degree, n, top] = if session.quick { [5, 4, 2] } else { [11, 14, 8] };
    let row = |job: String, other: &str, theirs: f64, ours| {
        vec![job, duration(ours), other.to_owned(), duration(theirs), ratio(theirs, ours)]
    };
    let equation = random_equation(&FiniteField::new(3)?, degree, &mut session.random("order"))?;
    let (ours, polynomial) = session.time(
        "class polynomial",
        || (),
        |()| Order::new(&equation)?.hilbert_class_polynomial(),
    )?;
    let job = format!(
        "class polynomial, q = 3, discriminant of degree {degree}, h = {}",
        polynomial.len() - 1
    );
    let mut rows = vec![vec![job, duration(ours), String::new(), String::new(), String::new()]];

    let k = session.field("3", n)?;
    let chi =
        charpoly_algos::frobenius_charpoly(&DrinfeldModule::parse(&k, "z + z^2*tau + z^3*tau^2")?);
    let (ours, size) = session.time(
        "size",
        || (),
        |()| IsogenyClass::new(&k.element(k.generator()), &chi)?.size(),
    )?;
    let census = |(): &()| {
        drinfeld_census::Modules::all(&k, k.generator(), 2)
            .and_then(|all| all.counts()?.remove(&chi))
            .context("too large")
    };
    let (theirs, count) = session.time("census", || (), census)?;
    // Each class holds (|K| − 1)/(q − 1) modules.
    ensure!(count == size * (3usize.pow(n as u32) / 2), "the census disagrees");
    rows.push(row(format!("size of an isogeny class, q = 3, n = {n}"), "the census", theirs, ours));

    let prime = Poly::parse(&FiniteField::new(2)?, "T^6 + T + 1")?;
    let matrices = || BrandtModule::new(&prime)?.prime_matrices(1..=top);
    let total = |all: Vec<(_, BrandtMatrix)>| {
        all.into_iter().flat_map(|(_, rows)| rows).flatten().sum::<u128>()
    };
    let ((ours, sum), all) =
        (session.time("Brandt matrices", || (), |()| matrices().map(total))?, matrices()?);
    let start = BrandtModule::new(&prime)?.vertices()[0].clone();
    let graphs = |(): &()| {
        let edges = |(level, _): &(_, _)| {
            Ok(IsogenyGraph::new(&start, level, &GraphOptions::default())?.edges().len())
        };
        all.iter().map(edges).sum::<Result<usize>>()
    };
    let (theirs, edges) = session.time("graphs", || (), graphs)?;
    ensure!(sum == edges as u128, "the graphs disagree");
    rows.push(row(
        format!("Brandt matrices up to degree {top}, q = 2, T^6 + T + 1"),
        "a graph for each",
        theirs,
        ours,
    ));
    session.table(["job", "time", "other way", "its time", "speed-up"], rows);
    Ok(())
}
