use std::collections::{BTreeMap, HashSet};
use std::time::Duration;

use drinfeld::{DrinfeldModule, ExtensionField, FiniteRing, OrePoly, Poly};
use drinfeld_isogeny::EndomorphismRing;
use drinfeld_survey::Column::{self, *};
use drinfeld_survey::{BigUint, Census, Csv, Options, Primes, Query, Shard, merge};
use ff_testkit::field;

use crate::{Survey, text};

pub(crate) fn over_primes(
    q: &str,
    phi: &str,
    degrees: [usize; 2],
    sample: Option<u64>,
    query: Query,
) -> Survey {
    let (g, degrees) = (Primes::read_module(&field(q), phi).unwrap(), degrees[0]..=degrees[1]);
    let primes = match sample {
        Some(size) => Primes::sample(&g, degrees, size, 5),
        None => Primes::of_degrees(&g, degrees),
    };
    let primes = primes.unwrap();
    Box::new(move |options, csv| primes.answer(&query, options, csv))
}

pub(crate) fn over_modules(k: &ExtensionField, rank: usize, query: Query) -> Survey {
    let census = Census::new(k, k.generator(), rank).unwrap();
    Box::new(move |options, csv| census.answer(&query, options, csv))
}

pub(crate) fn rows(survey: &Survey) -> Vec<Vec<String>> {
    let text = text(survey, &Options::default()).unwrap();
    text.lines().skip(1).map(|row| row.split(',').map(str::to_owned).collect()).collect()
}

pub(crate) const OF_MODULES: [Column; 9] =
    [Charpoly, Trace, Norm, Supersingular, Height, JInvariant, Points, Cyclic, Index];

/// Those columns, from the methods of one module.
fn cells(phi: &DrinfeldModule) -> Vec<String> {
    fn list(entries: Vec<impl ToString>) -> String {
        Vec::from_iter(entries.iter().map(ToString::to_string)).join(" | ")
    }
    let (chi, points) = (phi.frobenius_endomorphism().charpoly().unwrap(), phi.points().unwrap());
    vec![
        chi.to_string(),
        (-chi.coefficient(phi.rank() - 1)).format("T"),
        phi.frobenius_norm().to_string(),
        phi.is_supersingular().to_string(),
        phi.height().to_string(),
        list(phi.jk_invariants().unwrap()),
        list(points.clone()),
        (points.len() == 1).to_string(),
        EndomorphismRing::new(phi).map_or("undefined".to_owned(), |ring| list(ring.index())),
    ]
}

/// The last two fields are too large for lanes.
#[test]
fn each_column_is_what_the_reduction_gives() {
    for (q, phi, degrees, sample) in [
        ("2", "T + tau + T*tau^2", [1, 8], None),
        ("3", "1 + T*tau + (T^2 + 1)*tau^3", [1, 5], None),
        ("4", "T + a*tau^2", [1, 4], None),
        ("5", "T + tau + tau^2", [30, 31], Some(3)),
        ("2^11", "T + a*tau + tau^2", [1, 1], None),
        ("2^61 - 1", "T + tau + tau^2", [2, 3], Some(4)),
    ] {
        let found =
            rows(&over_primes(q, phi, degrees, sample, Query::default().columns(OF_MODULES)));
        let (base, g) = (field(q), Primes::read_module(&field(q), phi).unwrap());
        assert!(sample.is_none_or(|size| found.len() as u64 == 2 * size) && !found.is_empty());
        for row in found {
            let k = ExtensionField::new(&Poly::parse(&base, &row[0]).unwrap(), "T").unwrap();
            let reduced = g.iter().map(|g| k.quotient().reduce(g.coefficients().clone())).collect();
            assert_eq!(row[1..], cells(&DrinfeldModule::new(OrePoly::new(&k, reduced)).unwrap()));
        }
    }
}

#[test]
fn the_wieferich_primes_of_the_carlitz_module() {
    let query = Query::default().columns([Degree]).only(Wieferich, "true");
    let expected =
        [["T^6 + T^4 + T^3 + T^2 + 2*T + 2", "6"], ["T^9 + T^6 + T^4 + T^2 + 2*T + 2", "9"]];
    assert_eq!(rows(&over_primes("3", "T + tau", [1, 9], None, query)), expected);
}

/// A sample takes one prime at a time.
#[test]
fn the_lanes_find_the_details_of_single_modules() {
    let query = || Query::default().columns([Points, Index, Wieferich]);
    for (q, phi, degrees) in [
        ("2", "T + (T^2 + T)*tau + tau^2", [1, 7]),
        ("2", "T + T^9*tau", [1, 6]),
        ("3", "T + (T + 2)*tau + T*tau^2", [1, 4]),
        ("3", "1 + tau^2", [1, 4]),
        ("4", "T + a*tau + tau^3", [1, 3]),
        ("53", "T + tau + T*tau^2", [1, 2]),
    ] {
        let all = HashSet::<_>::from_iter(rows(&over_primes(q, phi, degrees, None, query())));
        let sample = rows(&over_primes(q, phi, degrees, Some(40), query()));
        assert!(!sample.is_empty() && sample.iter().all(|row| all.contains(row)), "{phi}");
    }
}

#[test]
fn conditions_and_counts_agree_with_the_rows() {
    let survey = |query| rows(&over_primes("2", "T + T*tau + tau^2", [2, 11], None, query));
    let (all, mut counts) =
        (survey(Query::default().columns([Degree, Cyclic, Trace])), BTreeMap::new());
    for row in all.iter().filter(|row| row[3] == "T + 1") {
        *counts.entry((row[1].parse::<usize>().unwrap(), row[2].clone())).or_insert(0) += 1;
    }
    let expected = counts
        .iter()
        .map(|((degree, cyclic), count)| [degree.to_string(), cyclic.clone(), count.to_string()]);
    let found =
        survey(Query::default().count_by([Degree, Cyclic]).only(Trace, "(1+T)^2 + T*(T + 1)"));
    assert!(found.len() > 1 && found == Vec::from_iter(expected));
    // The value is reduced in each residue field.
    assert_eq!(survey(Query::default().only(JInvariant, "T^3")).len(), all.len());
}

/// Rank 4 on a field of degree 2 has strata with isomorphic steps.
#[test]
fn classes_obey_the_mass_formula_and_are_not_isomorphic() {
    for (q, n, rank) in
        [("2", 4, 2), ("3", 2, 2), ("3", 3, 1), ("2", 2, 4), ("3", 2, 3), ("4", 2, 2)]
    {
        let k = ExtensionField::of_degree(field(q), n).unwrap();
        let columns = if rank > 1 { &OF_MODULES[..] } else { &[] };
        let classes =
            rows(&over_modules(&k, rank, Query::default().classes().columns(columns.to_vec())));
        let (units, mut total, mut by_points) = (k.order() - 1u8, BigUint::ZERO, BTreeMap::new());
        let mut modules = HashSet::new();
        for row in &classes {
            let phi = DrinfeldModule::parse(&k, &row[0]).unwrap();
            let twins = k
                .elements()
                .skip(1)
                .map(|c| phi.isogeny(OrePoly::constant(&k, c.into_value())).unwrap());
            let orbit = HashSet::<_>::from_iter(twins.map(|u| u.codomain().to_string()));
            assert_eq!(row[1].parse::<BigUint>().unwrap() * orbit.len(), units);
            assert!(rank == 1 || row[2..] == cells(&phi));
            *by_points.entry(phi.points().unwrap().len() == 1).or_insert(0) += orbit.len();
            total += orbit.len();
            modules.extend(orbit);
        }
        assert_eq!(
            [total, modules.len().into()],
            [0; 2].map(|_| k.order().pow(rank as u32 - 1) * &units)
        );
        let expected = Vec::from_iter(
            by_points.iter().map(|(cyclic, count)| [cyclic.to_string(), count.to_string()]),
        );
        assert_eq!(rows(&over_modules(&k, rank, Query::default().count_by([Cyclic]))), expected);
    }
}

#[test]
fn a_census_in_lanes_agrees_with_one_module_at_a_time() {
    for (q, n) in [("2", 21), ("3", 12), ("9", 6), ("67", 3)] {
        let k = ExtensionField::of_degree(field(q), n).unwrap();
        let query = Query::default().classes().columns([Charpoly]);
        let part = Options::default().shard(Shard::new(700, 4001).unwrap());
        let text = text(&over_modules(&k, 2, query), &part).unwrap();
        assert!(text.lines().count() > 60);
        for row in text.lines().skip(1).take(70).filter(|row| !row.starts_with('#')) {
            let cells = Vec::from_iter(row.split(','));
            let chi =
                DrinfeldModule::parse(&k, cells[0]).unwrap().frobenius_endomorphism().charpoly();
            assert_eq!(cells[2], chi.unwrap().to_string());
        }
    }
}

fn each_layout() -> Vec<Survey> {
    let (k, phi, query) =
        (ExtensionField::of_degree(field("3"), 3).unwrap(), "T + tau + T*tau^2", Query::default);
    vec![
        over_primes("3", phi, [1, 5], None, query()),
        over_primes("3", phi, [1, 5], None, query().columns([Supersingular, Points])),
        over_primes("3", phi, [2, 6], None, query().columns([]).only(Height, "2")),
        over_primes("3", phi, [1, 5], None, query().count_by([Degree, Height])),
        over_primes("2", phi, [2, 3], Some(20), query()),
        over_modules(&k, 2, query().classes()),
        over_modules(&k, 2, query().classes().count_by([Index])),
        over_modules(&k, 2, query().count_by([JInvariant]).only(Cyclic, "false")),
    ]
}

#[test]
fn shards_and_checkpoints_give_the_same_bytes_and_belong_to_one_query() {
    let folder = tempfile::tempdir().unwrap();
    let kept = |i: usize| Options::default().checkpoint(folder.path().join(i.to_string()));
    for (i, survey) in each_layout().iter().enumerate() {
        let whole = text(survey, &Options::default()).unwrap();
        let part = |index: &str| {
            text(survey, &Options::default().shard(format!("{index}/3").parse().unwrap()))
        };
        // A spreadsheet writes truth values in capitals.
        let open =
            |index: &str| Ok(std::io::Cursor::new(part(index).unwrap().replace(",true", ",TRUE")));
        let mut merged = Vec::new();
        let mut csv = Csv::new(&mut merged).with_traces();
        merge(&["2", "0", "1"], open, &mut csv).unwrap();
        assert!(csv.into_svg().unwrap().contains("q = "));
        assert_eq!(String::from_utf8(merged).unwrap(), whole);

        let stop = |done, total| assert!(done < 4 || done == total, "a kill");
        let killed = kept(i).checkpoint_interval(Duration::ZERO);
        let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            ff_core::progress::listen(stop, || text(survey, &killed))
        }));
        assert_eq!([0; 2].map(|_| text(survey, &kept(i)).unwrap()), [0; 2].map(|_| whole.clone()));
        for other in 0..i {
            assert!(text(survey, &kept(other)).unwrap_err().to_string().contains("another survey"));
        }
    }
}

#[test]
fn a_query_that_does_not_fit_says_why() {
    let (k, query) = (ExtensionField::of_degree(field("3"), 2).unwrap(), Query::default);
    let primes = |query| over_primes("2", "T + tau", [1, 2], None, query);
    for (survey, cause) in [
        (primes(query().columns([Trace]).count_by([Trace])), "not both"),
        (primes(query().columns([Trace, Trace])), "twice"),
        (primes(query().classes()), "only a census"),
        (primes(query().count_by([JInvariant])), "rank 1"),
        (primes(query().only(Cyclic, "yes")), "true or false"),
        (over_modules(&k, 2, query().count_by([Wieferich])), "does not apply"),
        (over_modules(&k, 2, query().columns([Trace])), "--count-by"),
    ] {
        assert!(
            text(&survey, &Options::default()).unwrap_err().to_string().contains(cause),
            "{cause}"
        );
    }
    assert!("trase".parse::<Column>().unwrap_err().to_string().contains("charpoly, degree, trace"));
    assert!(
        rows(&over_primes("2", "T + tau + (T^2 + T)*tau^2", [1, 1], Some(3), query())).is_empty()
    );
}

/// The stored rows are also those of today's order of classes, and of today's draws.
#[test]
fn files_of_version_three_open() {
    let data = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data");
    let (folder, query) =
        (tempfile::tempdir().unwrap(), Query::default().columns([Height, Points]));
    let state = folder.path().join("state");
    std::fs::copy(data.join("sample-3.checkpoint"), &state).unwrap();
    let sample = over_primes("2", "T + tau + T*tau^2", [4, 5], Some(3), query);
    let [resumed, fresh] = [Options::default().checkpoint(state), Options::default()];
    assert_eq!(text(&sample, &resumed).unwrap(), text(&sample, &fresh).unwrap());

    let (mut merged, open) = (Vec::new(), |name: &str| std::fs::File::open(data.join(name)));
    merge(&["classes-0-3.csv", "classes-1-3.csv"], open, &mut Csv::new(&mut merged)).unwrap();
    let k = ExtensionField::of_degree(field("2"), 2).unwrap();
    let classes = over_modules(&k, 2, Query::default().classes().only(Cyclic, "true"));
    assert_eq!(merged, text(&classes, &fresh).unwrap().as_bytes());
}
