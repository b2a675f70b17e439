//! Modules over F_q\[T\]: L-series and modular polynomials, beside their authors' programs.

use anyhow::{Result, ensure};
use drinfeld_lseries::{IntegralModule, Place};
use drinfeld_modular::ModularPolynomial;
use ff_core::{FiniteField, Poly, Ring};

use super::beside;
use crate::bench::Session;
use crate::bench::report::ratio;

pub(super) const MODULE: &str = "T + (T^2 + 2*T + 2)*tau + (T^2 + T + 1)*tau^2";

/// Each precision, with the seconds that Caruso's SageMath code takes in rank 2 for q = 3.
const PRECISIONS: [(usize, Option<f64>); 4] =
    [(100, None), (1000, None), (10_000, Some(14.0)), (100_000, None)];

/// q and a prime level, with the seconds of Breuer and Pazuki.
const LEVELS: [(u32, &str, Option<f64>); 5] = [
    (2, "T^2 + T + 1", None),
    (2, "T^4 + T + 1", Some(180.0)),
    (3, "T^3 + 2*T + 1", None),
    (5, "T^2 + 2", Some(360.0)),
    (2, "T^6 + T + 1", None),
];

const PEER: &str = "In brackets are the peer's time, which was taken elsewhere, on its own machine, and its ratio to ours.";

pub(super) fn l_series(session: &mut Session) -> Result<()> {
    session.text(format!(
        "The whole series at infinity, for q = 3 and φ_T = {MODULE}. The peer is Caruso's SageMath code, \
         on a module of rank 2 for that q. {PEER}"
    ));
    let base = FiniteField::new(3)?;
    let (motive, one) = (IntegralModule::parse(&base, MODULE)?.dual_motive(), base.one());
    let mut previous: Option<(f64, drinfeld_lseries::Series)> = None;
    let rows = session.each(session.sizes(&PRECISIONS, 2), |session, (precision, peer)| {
        let case = format!("precision {precision}");
        let run =
            |(): &()| motive.l_series(&Place::Infinity, precision).map(|series| series.at(&one));
        let (seconds, value) = session.time(&case, || (), run)?;
        let mut growth = String::new();
        if let Some((earlier, coarse)) = &previous {
            let head = value.truncated(coarse.precision())?;
            ensure!(head == *coarse, "the value at {case} starts with other digits");
            growth = ratio(seconds, *earlier);
        }
        previous = Some((seconds, value));
        Ok(vec![precision.to_string(), beside(Some(seconds), peer), growth])
    })?;
    session.table(["precision", "time", "times the row above"], rows);
    Ok(())
}

pub(super) fn modular_polynomials(session: &mut Session) -> Result<()> {
    session.text(format!("The peer is the program of Breuer and Pazuki. {PEER}"));
    let rows = session.each(session.sizes(&LEVELS, 2), |session, (q, text, peer)| {
        let (case, level) =
            (format!("q = {q}, level {text}"), Poly::parse(&FiniteField::new(q)?, text)?);
        let (seconds, modular) = session.time(&case, || (), |()| ModularPolynomial::new(&level))?;
        // Kronecker's congruence leaves the four terms of (X^n − Y)·(X − Y^n).
        let (n, left) =
            (modular.degree() - 1, modular.terms().filter(|(_, c)| c.gcd(&level).is_one()));
        let exponents: Vec<_> = left.map(|term| term.0).collect();
        ensure!(
            exponents == [[n, n], [n + 1, 0], [0, n + 1], [1, 1]],
            "the congruence fails at {case}"
        );
        let height = modular.terms().filter_map(|(_, c)| c.degree()).max().unwrap_or(0);
        Ok(vec![q.to_string(), text.to_owned(), height.to_string(), beside(Some(seconds), peer)])
    })?;
    session.table(["q", "level", "degree in T", "time"], rows);
    Ok(())
}
