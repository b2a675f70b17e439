//! A survey of primes does not depend on the model, and reduces its columns.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use drinfeld::{DrinfeldModule, Poly, RationalField};
use drinfeld_survey::Column::*;
use drinfeld_survey::{Csv, Options, Primes, Query, Result, Selection, merge};
use ff_testkit::field;

use crate::queries::{over_primes, rows};
use crate::{Survey, text};

const HIDDEN: &str = "T + T^4*tau + T^24*tau^2";

fn survey(q: &str, phi: &str, selection: Selection, query: Query) -> Result<Survey> {
    let phi = DrinfeldModule::parse(&RationalField::new(field(q), "T")?, phi)?;
    let primes = Primes::of_module(&phi, selection)?;
    Ok(Box::new(move |options, csv| primes.answer(&query, options, csv)))
}

fn stored(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

fn assert_resumes(name: &str, survey: &Survey) {
    let folder = tempfile::tempdir().unwrap();
    let state = folder.path().join("state");
    std::fs::copy(stored(name), &state).unwrap();
    let fresh = text(survey, &Options::default()).unwrap();
    for _ in 0..2 {
        assert_eq!(text(survey, &Options::default().checkpoint(&state)).unwrap(), fresh);
    }
}

fn assert_merges(names: &[&str], survey: &Survey) {
    let mut merged = Vec::new();
    merge(names, |name| std::fs::File::open(stored(name)), &mut Csv::new(&mut merged)).unwrap();
    assert_eq!(String::from_utf8(merged).unwrap(), text(survey, &Options::default()).unwrap());
}

#[test]
fn isomorphic_models_have_the_same_rows() {
    for (q, minimal, other) in [
        ("5", "T + tau + tau^2", HIDDEN),
        ("3", "T + tau + T*tau^2", "T + 1/(T^2 + 1)^2*tau + T/(T^2 + 1)^8*tau^2"),
        ("4", "T + a*tau^2", "T + a*(T/(T + a))^15*tau^2"),
    ] {
        let query = Query::default().columns([Charpoly, JInvariant, Points, Index]);
        let of = |phi| rows(&survey(q, phi, Selection::Degrees(1..=3), query.clone()).unwrap());
        assert_eq!(of(minimal), of(other));
    }
}

#[test]
fn one_prime_has_its_row_of_the_list() {
    let (phi, query) = ("T + T^2*tau + T^8*(T + 1)*tau^2", Query::default());
    let at = |prime: &str| {
        let prime = Selection::Prime(Poly::parse(&field("3"), prime).unwrap());
        survey("3", phi, prime, query.clone())
    };
    let all = rows(&over_primes("3", phi, [1, 2], None, query.clone()));
    assert_eq!(all.len(), 5);
    for row in all {
        assert_eq!(rows(&at(&row[0]).unwrap()), [row]);
    }
    assert!(at("T + 1").err().unwrap().to_string().contains("bad reduction"));
    assert!(at("T^2").is_err());
}

#[test]
fn counts_modulo_a_polynomial_are_those_of_the_list() {
    let (base, phi) = (field("3"), "T + tau + T*tau^2");
    let modulus = Poly::parse(&base, "T^2 + 1").unwrap();
    let mut expected = BTreeMap::new();
    for row in rows(&over_primes("3", phi, [1, 6], None, Query::default().columns([Trace, Norm]))) {
        let residue =
            |text: &String| Poly::parse(&base, text).unwrap().rem(&modulus).unwrap().format("T");
        *expected.entry(Vec::from_iter(row[1..].iter().map(residue))).or_insert(0) += 1;
    }
    let query = Query::default().count_by([Trace, Norm]).modulo(modulus);
    let counts = rows(&over_primes("3", phi, [1, 6], None, query));
    let counted = counts.iter().map(|row| (row[..2].to_vec(), row[2].parse::<u32>().unwrap()));
    assert_eq!(BTreeMap::from_iter(counted), expected);
}

#[test]
fn older_files_get_the_primes_that_they_lack() {
    assert_resumes(
        "hidden-1.checkpoint",
        &over_primes("5", HIDDEN, [1, 1], None, Query::default()),
    );
    let by_degree = Query::default().count_by([Degree]);
    assert_resumes("hidden-3.checkpoint", &over_primes("5", HIDDEN, [1, 9], None, by_degree));
    let phi = "T + (T^2 + T + 1)*tau + (T^2 + T + 1)^3*T*tau^2";
    let query = Query::default().columns([Trace, Cyclic]).only(Supersingular, "false");
    let survey = over_primes("2", phi, [1, 3], None, query);
    assert!(rows(&survey).iter().any(|row| row[0] == "T^2 + T + 1"));
    assert_merges(&["hidden-0-3.csv", "hidden-1-3.csv"], &survey);
}

#[test]
fn files_of_version_four_open() {
    let hidden = over_primes("5", HIDDEN, [1, 1], None, Query::default());
    assert_merges(&["minimal-1-4.csv", "minimal-0-4.csv"], &hidden);
    let modulus = Poly::parse(&field("3"), "T + 1").unwrap();
    let query = Query::default().count_by([Trace, Norm]).modulo(modulus);
    let survey = survey("3", "T + tau/T + tau^2", Selection::Degrees(1..=3), query).unwrap();
    assert_resumes("modulo-4.checkpoint", &survey);
}
