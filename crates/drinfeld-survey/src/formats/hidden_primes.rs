//! Up to release 0.2.0 a survey left out each prime that divides g_r, even where another model has good
//! reduction. A survey that has such primes now says `model=minimal`, and its older files get their rows.

use std::ops::Range;

use drinfeld_census::Numbering;
use ff_core::Poly;

use super::label::Label;
use crate::run::Survey;
use crate::writer::Row;
use crate::{Column, Error, Primes, Query, Result, Shard};

pub(crate) const KEY: &str = "model";

/// The lines of some steps of such a file, with those that it lacks.
pub(crate) fn completed(
    survey: &impl Survey,
    mut lines: Vec<String>,
    steps: Range<u64>,
) -> Result<Vec<String>> {
    let base = survey.fields().0;
    let numbering = Numbering::new(base);
    let place = |line: &str| {
        let prime = Poly::parse_in(base, "T", line.split(',').next()?).ok()?;
        Some((prime.len(), numbering.number(prime.truncated(prime.degree()?).coefficients())))
    };
    for row in survey.rows_of_hidden_primes(steps)? {
        let at = match &row {
            Row { count: None, line, .. } => {
                lines.partition_point(|other| place(other) < place(line))
            }
            _ => lines.len(),
        };
        lines.insert(at, row.text().into_owned());
    }
    Ok(lines)
}

/// The label and the lines of a shard as they are today. A sample stays the sample that it was, and so does a
/// survey whose label has only a digest of its module.
pub(crate) fn upgraded(
    name: &str,
    label: Label,
    shard: Shard,
    lines: Vec<String>,
) -> Result<(Label, Vec<String>)> {
    let is_older = label.version() < 4 && label.value("sample").is_none();
    let primes = is_older.then(|| of_label(name, &label)).flatten();
    let Some(primes) = primes.filter(|primes| primes.label().value(KEY).is_some()) else {
        return Ok((label, lines));
    };
    let primes = query(&label).and_then(|query| primes.asked(&query)).map_err(|_| {
        Error::damaged(name, "it lacks the good primes that divide g_r; run its shard again")
    })?;
    let lines = completed(&primes, lines, primes.steps(shard)?)?;
    Ok((label.with(KEY, "minimal").with("version", 4), lines))
}

fn of_label(name: &str, label: &Label) -> Option<Primes> {
    let (phi, degrees, base) =
        (label.value("phi")?, label.value("prime-degree")?, label.field(name).ok()?);
    let g =
        phi.split('|').map(|g| Poly::parse_in(&base, "T", g).ok()).collect::<Option<Vec<_>>>()?;
    let (first, last) = degrees.split_once("..").unwrap_or((degrees, degrees));
    Primes::of_degrees(&g, first.parse().ok()?..=last.parse().ok()?).ok()
}

fn query(label: &Label) -> Result<Query> {
    let columns =
        |names: &str| names.split_terminator('+').map(str::parse).collect::<Result<Vec<Column>>>();
    let mut query = label
        .value("columns")
        .map(columns)
        .transpose()?
        .into_iter()
        .fold(Query::default(), Query::columns);
    query =
        label.value("count-by").map(columns).transpose()?.into_iter().fold(query, Query::count_by);
    for condition in label.value("where").unwrap_or_default().split_terminator('&') {
        let (column, value) = condition.split_once('=').unwrap_or((condition, ""));
        query = query.only(column.parse()?, value);
    }
    Ok(query)
}
