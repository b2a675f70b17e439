//! Surveys over all modules on a field, and over all primes for one module.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Write};

use drinfeld_survey::{
    Cell, CellKind, Census, Column, Csv, Options, Primes, Query, Rows, Selection, decoded,
};
use drinfeld_value::Value;
use ff_core::{FiniteField, Poly, Ring};

use crate::error::{Cause, Error, Result};
use crate::flag::{Flag, Key, flags};
use crate::job::Job;
use crate::kinds::{Span, expected, whole_number};
use crate::operation::{Operation, Shape};
use crate::plot::Plot;
use crate::shared_flags::{BASE_FLAGS, EXTENSION_FLAGS, GAMMA, GLOBAL_PHI as PHI};

type Columns = Key<Vec<(String, Option<Value>)>>;

const RANK: Key<usize> = Key::size("rank", "R", "Rank of the modules [default: 2]");
const SAMPLE: Key<u64> = Key::count("sample", "N", "Draw N from --seed, in place of all");
const PRIME_DEGREE: Key<Span> =
    Key::span("prime-degree", "D", "Degree of the primes, or a range such as 2..12");
const PRIME: Key<Poly<FiniteField>> =
    Key::polynomial("prime", "One prime, in place of --prime-degree");
const MODULO: Key<Poly<FiniteField>> =
    Key::polynomial("modulo", "Reduce the columns charpoly, trace and norm modulo this polynomial");
const COLUMNS: Columns = Key::columns(
    "columns",
    "NAMES",
    "Some of charpoly, degree, trace, norm, supersingular, height, j-invariant, points, cyclic, \
     index and wieferich, with commas [default: charpoly]",
);
const WHERE: Columns =
    Key::columns("where", "COLUMN=VALUE", "Keep only the rows with this value; may be given again")
        .cumulative();
const COUNT_BY: Columns =
    Key::columns("count-by", "NAMES", "Count by these columns, in place of listing rows");
const CLASSES: Key<bool> =
    Key::switch("classes", "A row for each class up to isomorphism, with its automorphisms");
const QUERY_FLAGS: &[Flag] =
    flags![COLUMNS, WHERE, COUNT_BY, SAMPLE, SHARD, CHECKPOINT, PLOT, MODULO];
const SHARD: Key<String> =
    Key::word("shard", "I/N", "Run part I of N alone, with I from 0; see merge");
const CHECKPOINT: Key<String> =
    Key::path("checkpoint", "FILE", "Keep the state in this file, and go on from it");
const PLOT: Key<String> =
    Key::path("plot", "FILE.svg", "Draw the distribution, or for a range the counts by degree");
const FILES: Key<Vec<String>> =
    Key::paths("files", "FILE", "The results of all the shards").required().repeated();

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "census",
        about: "CSV of Frobenius polynomials over all modules on K, with their counts",
        example: "--q 3 --degree 2 --gamma z --rank 2",
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![GAMMA, RANK, CLASSES], QUERY_FLAGS],
        sizes: &["sample", "rank", "q"],
        shape: Shape::Single,
        run: |job| resuming(job, census),
    },
    Operation {
        name: "primes",
        about: "CSV of Frobenius polynomials of one module at all primes of a degree",
        example: r#"--q 3 --phi "T + tau + T*tau^2" --prime-degree 2"#,
        flags: &[BASE_FLAGS, flags![PHI, PRIME_DEGREE], QUERY_FLAGS, flags![PRIME]],
        sizes: &["sample", "prime-degree", "prime", "phi", "q"],
        shape: Shape::Single,
        run: |job| resuming(job, primes),
    },
    Operation {
        name: "merge",
        about: "CSV of a whole survey, from the results of its shards",
        example: "part-0.csv part-1.csv --plot traces.svg",
        flags: &[flags![FILES, PLOT]],
        sizes: &["files"],
        shape: Shape::Single,
        run: merge,
    },
];

/// Runs a survey, over the fields of its checkpoint if that is older than today's default moduli.
/// A checkpoint of another survey is refused before anything is written, so both can be tried.
fn resuming(job: &Job<'_>, survey: fn(&Job<'_>) -> Result<Value>) -> Result<Value> {
    let is_filled = |path| std::fs::metadata(path).is_ok_and(|file| file.len() > 0);
    let is_stored = job.optional(&CHECKPOINT)?.is_some_and(is_filled);
    if let Some((former, note)) = is_stored.then(|| job.on_former_moduli()).flatten() {
        let notes = job.session.notes.take();
        match survey(&Job::new(Cow::Owned(former), job.session)?) {
            Err(Error::Undefined(_) | Error::Value { .. }) => {
                drop(job.session.notes.replace(notes))
            }
            outcome => {
                job.note(note);
                return outcome;
            }
        }
    }
    survey(job)
}

/// A module in the place of γ(T) stands for its γ and its rank.
fn census(job: &Job<'_>) -> Result<Value> {
    let field = job.finite_field()?;
    let (gamma, rank) = match (job.given(&GAMMA), job.optional(&RANK)?) {
        (Some(Value::Module(phi)), None) if job.brought.is_some() && !job.is_over_curve() => {
            (Some(phi.images()[0].coefficient(0)), phi.rank())
        }
        (Some(Value::Module(_)), _) => {
            return Err(Error::Usage(
                "one module over F_q[T] brings the fields, gamma and the rank".to_owned(),
            ));
        }
        (_, rank) => (job.optional(&GAMMA)?, rank.unwrap_or(2)),
    };
    let gamma = gamma.map_or_else(|| field.generator(), |gamma| gamma.into_residue(field));
    let census = match job.optional(&SAMPLE)? {
        Some(size) => Census::sample(field, gamma, rank, size, job.seed()?),
        None => Census::new(field, gamma, rank),
    }?;
    let (query, options) = (query(job)?, options(job)?);
    match job.session.stored {
        Some(csv) => records(job, census.read(&query, csv)?),
        None => write(job, |csv| census.answer(&query, &options, csv)),
    }
}

fn primes(job: &Job<'_>) -> Result<Value> {
    let degrees = job.base().and_then(|_| job.optional(&PRIME_DEGREE))?.map(|(degrees, _)| degrees);
    let (blamed, selection) = match (job.optional(&PRIME)?, degrees, job.optional(&SAMPLE)?) {
        (Some(prime), None, None) => (&PRIME.flag, Selection::Prime(prime)),
        (Some(_), ..) => return Err(PRIME.error("it does not go with --prime-degree or --sample")),
        (None, None, _) => {
            return Err(Error::Usage("primes needs --prime-degree, or one --prime".to_owned()));
        }
        (None, Some(degrees), None) => (&PRIME_DEGREE.flag, Selection::Degrees(degrees)),
        (None, Some(degrees), Some(size)) => {
            (&PRIME_DEGREE.flag, Selection::Sample(degrees, size, job.seed()?))
        }
    };
    let primes =
        Primes::of_module(&job.rational(&PHI)?, selection).map_err(|error| match error {
            drinfeld_survey::Error::GeneratorName(_) => error.into(),
            drinfeld_survey::Error::ConstantTerm => PHI.error(error),
            _ => blamed.error(error),
        })?;
    let (query, options) = (query(job)?, options(job)?);
    match job.session.stored {
        Some(csv) => records(job, primes.read(&query, csv)?),
        None => write(job, |csv| primes.answer(&query, &options, csv)),
    }
}

fn query(job: &Job<'_>) -> Result<Query> {
    let mut query = if job.get(&CLASSES)? { Query::default().classes() } else { Query::default() };
    let named = |key: &Columns, skipped: &str| -> Result<Option<Vec<Column>>> {
        let parse = |all: Vec<(String, _)>| {
            all.iter().filter(|(name, _)| name != skipped).map(|(name, _)| name.parse()).collect()
        };
        job.optional(key)?
            .map(parse)
            .transpose()
            .map_err(|error: drinfeld_survey::Error| key.error(error))
    };
    // Each row of a list starts with its prime.
    query = named(&COLUMNS, "prime")?.into_iter().fold(query, Query::columns);
    query = job.optional(&MODULO)?.into_iter().fold(query, Query::modulo);
    query = named(&COUNT_BY, "")?.into_iter().fold(query, Query::count_by);
    for (entry, value) in job.optional(&WHERE)?.unwrap_or_default() {
        let (name, value) = match (value, entry.split_once('=')) {
            (Some(value), _) => (entry.as_str(), value),
            (None, Some((name, text))) => (name, text.into()),
            (None, None) => {
                return Err(
                    WHERE.error("expected COLUMN=VALUE, with | between the entries of a list")
                );
            }
        };
        let column: Column = name.parse().map_err(|error| WHERE.error(error))?;
        query = match value {
            // The survey's own names for generators are those of the flags.
            Value::Text(text) if job.brought.is_none() => query.only(column, text),
            value => query.only_cell(
                column,
                cell(job, column.kind(), &value).map_err(|cause| WHERE.error(cause))?,
            ),
        };
    }
    Ok(query)
}

/// The value of a condition.
fn cell(job: &Job<'_>, kind: CellKind, value: &Value) -> Result<Cell, Cause> {
    let ring = job.polynomials()?;
    let polynomial =
        |value: &Value| job.element_of(ring, value).map(|a| a.into_bare().expect("it is in A"));
    let entries = || match value {
        Value::List(entries) => entries.clone(),
        Value::Text(text) => text.split('|').map(Value::from).collect(),
        other => vec![other.clone()],
    };
    Ok(match (kind, value) {
        (CellKind::Truth, Value::Truth(truth)) => Cell::Truth(*truth),
        (CellKind::Truth | CellKind::Module, _) => return expected("true or false", value),
        (CellKind::Integer, _) => Cell::Integer(whole_number::<u64>(value)?.into()),
        (CellKind::Polynomial, _) => Cell::Polynomial(polynomial(value)?),
        (CellKind::CharPoly, _) => Cell::CharPoly(
            job.element_of(&ring.polynomials("X")?, value)?.into_bare().expect("it is over A"),
        ),
        (CellKind::InvariantFactors, Value::Undefined) => Cell::Undefined,
        (CellKind::Residues, _) if job.has_finite_field() => {
            let field = job.finite_field()?;
            let element =
                |value| Ok(field.element(job.element_of(job.field()?, value)?.into_residue(field)));
            Cell::Elements(entries().iter().map(element).collect::<Result<_, Cause>>()?)
        }
        (CellKind::InvariantFactors | CellKind::Residues, _) => {
            Cell::Polynomials(entries().iter().map(polynomial).collect::<Result<_, _>>()?)
        }
    })
}

/// Shards say nothing of the user's rings, so their whole is text.
fn merge(job: &Job<'_>) -> Result<Value> {
    let files =
        job.optional(&FILES)?.ok_or_else(|| Error::Usage("merge needs files".to_owned()))?;
    let open = |path: &str| match std::fs::metadata(path)?.is_file() {
        true => File::open(path).map(decoded),
        // Each file is read twice, and a device may never end.
        false => Err(io::Error::other("it is not a regular file")),
    };
    let (mut held, mut out) = (Vec::new(), job.session.out.map(|out| out.borrow_mut()));
    let csv = Csv::new(out.as_mut().map_or(&mut held as &mut (dyn Write + Send), |out| &mut **out));
    plotted(job, csv, |csv| drinfeld_survey::merge(&files, open, csv))?;
    Ok(String::from_utf8(held).expect("it is text").into())
}

fn options(job: &Job<'_>) -> Result<Options> {
    let shard = job
        .optional(&SHARD)?
        .map(|text| text.parse())
        .transpose()
        .map_err(|error: drinfeld_survey::Error| SHARD.error(error))?;
    let options = shard.into_iter().fold(Options::default(), Options::shard);
    Ok(job.optional(&CHECKPOINT)?.into_iter().fold(options, Options::checkpoint))
}

/// Prints the rows as they come, or else gives them as values.
fn write(
    job: &Job<'_>,
    survey: impl FnOnce(&mut Csv<'_>) -> drinfeld_survey::Result<()>,
) -> Result<Value> {
    match job.session.out {
        Some(out) => plotted(job, Csv::new(&mut *out.borrow_mut()), survey).map(|_| "".into()),
        None => records(
            job,
            plotted(job, Csv::new(io::sink()).with_rows(), survey)?.unwrap_or_default(),
        ),
    }
}

fn plotted(
    job: &Job<'_>,
    csv: Csv<'_>,
    survey: impl FnOnce(&mut Csv<'_>) -> drinfeld_survey::Result<()>,
) -> Result<Option<Rows>> {
    let plot = Plot::requested(job, &PLOT)?;
    let mut csv = if plot.is_some() { csv.with_traces() } else { csv };
    survey(&mut csv)?;
    let rows = csv.take_rows();
    job.session.plot.replace(plot.zip(csv.into_svg()));
    Ok(rows)
}

/// A single j-invariant stands for itself, as in rank 2.
fn records(job: &Job<'_>, rows: Rows) -> Result<Value> {
    let kinds = Vec::from_iter(rows.names.iter().map(|name| CellKind::of(name)));
    let cell = |(cell, kind): (Cell, &Option<CellKind>)| match job.value(cell)? {
        Value::List(mut entries) if *kind == Some(CellKind::Residues) && entries.len() == 1 => {
            Ok(entries.swap_remove(0))
        }
        value => Ok(value),
    };
    let cells = rows.cells.into_iter().map(|row| row.into_iter().zip(&kinds).map(cell).collect());
    Ok(Value::Records(rows.names, cells.collect::<Result<_>>()?))
}
