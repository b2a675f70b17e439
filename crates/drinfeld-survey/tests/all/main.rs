//! Tests of the public interface.

mod checkpoints;
mod conditions;
mod models;
mod namesakes;
mod queries;
mod results;
mod shards;

use drinfeld::ExtensionField;
use drinfeld_survey::{Census, Csv, Options, Primes, Result};
use ff_testkit::field;

/// A survey of either kind, as a way to write its CSV.
type Survey = Box<dyn Fn(&Options, &mut Csv<'_>) -> Result<()> + Sync>;

fn census(q: &str, n: usize, rank: usize) -> Survey {
    let k = ExtensionField::of_degree(field(q), n).unwrap();
    let census = Census::new(&k, k.generator(), rank).unwrap();
    Box::new(move |options, csv| census.write_csv(options, csv))
}

fn sample(seed: u64) -> Survey {
    let k = ExtensionField::of_degree(field("9"), 3).unwrap();
    let census = Census::sample(&k, k.generator(), 2, 200, seed).unwrap();
    Box::new(move |options, csv| census.write_csv(options, csv))
}

fn primes(q: &str, degree: usize) -> Survey {
    let primes = Primes::parse(&field(q), "T + (T + 1)*tau + T*tau^2", degree).unwrap();
    Box::new(move |options, csv| primes.write_csv(options, csv))
}

fn each_kind() -> [Survey; 4] {
    [census("3", 3, 2), census("4", 2, 3), sample(1), primes("4", 4)]
}

fn text(survey: &Survey, options: &Options) -> Result<String> {
    let mut bytes = Vec::new();
    survey(options, &mut Csv::new(&mut bytes))?;
    Ok(String::from_utf8(bytes).unwrap())
}
