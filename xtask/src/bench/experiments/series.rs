//! Series at infinity: their arithmetic beside FLINT's, and special values against the precision.

use anyhow::{Context, Result, ensure};
use drinfeld_analytic::{
    DrinfeldModule, Place, RationalField, Series, Uniformization, carlitz_period_power, multizeta,
};
use drinfeld_lseries::IntegralModule;
use ff_core::{FiniteField, Poly, Ring};

use super::global::MODULE;
use crate::bench::Session;
use crate::bench::peer::{self, Request};
use crate::bench::report::{duration, ratio};

type ToPrecision<'a> = &'a (dyn Fn(usize) -> drinfeld_analytic::Result<Series> + Sync);

pub(super) fn arithmetic(session: &mut Session) -> Result<()> {
    let mut flint = peer::flint(session.python.as_deref())?;
    let len = if session.quick { 1000 } else { 100_000 };
    session.text(format!("Dense series at precision {len}. The peer is {}.", flint.version));
    let cases = [3u32, 499].into_iter().flat_map(|q| [(q, "product"), (q, "inverse")]);
    let rows = session.each(Vec::from_iter(cases), |session, (q, job)| {
        let (base, case) = (FiniteField::new(q)?, format!("{job}, q = {q}"));
        let mut random = session.random(&case);
        let units = [(); 2]
            .map(|()| Poly::random(&base, len - 1, &mut random).shifted_up(1) + Poly::one(&base));
        let [x, y] = units.clone().map(|unit| Series::new(&Place::Infinity, unit, 0, len as i64));
        let (x, y) = (x?, y?);
        let run = |(): &()| if job == "product" { x.mul(&y) } else { x.inverse() };
        let (ours, result) = session.time(&case, || (), run)?;
        let digits = |f: &Poly<FiniteField>| peer::digits(&base, f.coefficients());
        let request = Request::new(
            &case,
            &format!("series-{job}"),
            &base,
            len,
            &units.each_ref().map(digits),
        );
        let theirs = flint
            .time(session, &request, &digits(result.unit()))?
            .context("FLINT gave no result")?;
        Ok(vec![case, duration(theirs.seconds), duration(ours), ratio(theirs.seconds, ours)])
    })?;
    session.table(["", "FLINT", "ours", "speed-up"], rows);
    Ok(())
}

pub(super) fn special_values(session: &mut Session) -> Result<()> {
    let (base, low) = (FiniteField::new(3)?, if session.quick { 100 } else { 10_000 });
    session.text(format!("Values at infinity, for q = 3 and φ_T = {MODULE}."));
    let maps =
        Uniformization::new(&DrinfeldModule::parse(&RationalField::new(&base, "T")?, MODULE)?)?;
    let point = |n| {
        Series::of_fraction(
            &Place::Infinity,
            &Poly::one(&base),
            &Poly::parse(&base, "T + 1")?,
            n as i64,
        )
    };
    let jobs: [(&str, ToPrecision<'_>); 4] = [
        ("ζ(1, 2)", &|n| multizeta(&base, &[1, 2], n)),
        ("`carlitz-period`", &|n| carlitz_period_power(&base, n)),
        ("exp(1/(T + 1))", &|n| maps.exponential(&point(n)?, n)),
        ("log(1/(T + 1))", &|n| maps.logarithm(&point(n)?, n)),
    ];
    let mut rows = session.each(jobs, |session, (name, job)| {
        let mut at = |n| session.time(&format!("{name}, precision {n}"), || (), |()| job(n));
        let ((small, coarse), (large, fine)) = (at(low)?, at(10 * low)?);
        ensure!(fine.truncated(low as i64)? == coarse, "{name} starts with other digits");
        Ok(vec![name.to_owned(), duration(small), duration(large), ratio(large, small)])
    })?;
    let square = IntegralModule::parse(&base, MODULE)?.dual_motive().symmetric_power(2)?;
    let mut at = |n| {
        let run = |(): &()| {
            square
                .maximal_model()?
                .l_series(&Place::Infinity, n)
                .map(|series| series.at(&base.one()))
        };
        session.time(&format!("symmetric square, precision {n}"), || (), run).map(|timed| timed.0)
    };
    let (small, large) = (at(low / 10)?, at(low)?);
    let name = format!("L-series of the symmetric square, at {} and {low}", low / 10);
    rows.push(vec![name, duration(small), duration(large), ratio(large, small)]);
    session.table(
        [
            String::new(),
            format!("precision {low}"),
            format!("precision {}", 10 * low),
            "growth".to_owned(),
        ],
        rows,
    );
    Ok(())
}
