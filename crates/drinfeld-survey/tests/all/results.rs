use std::collections::HashMap;

use charpoly_algos::frobenius_charpoly;
use drinfeld::{DrinfeldModule, ExtensionField, FrobeniusField, OrePoly};
use drinfeld_survey::{BigUint, Census, Csv, Error, Options, Primes};
use ff_core::{FiniteField, FiniteRing, Packed, Poly, Random, Ring};
use ff_testkit::field;

use crate::{census, each_kind, sample, text};

/// All sequences of `len` items.
fn tuples<T: Clone>(items: &[T], len: usize) -> Vec<Vec<T>> {
    (0..len).fold(vec![Vec::new()], |shorter, _| {
        let extend = |item: &T| -> Vec<Vec<T>> {
            shorter.iter().map(|tuple| [&tuple[..], std::slice::from_ref(item)].concat()).collect()
        };
        items.iter().flat_map(extend).collect()
    })
}

/// All polynomials of degree below `len`.
fn polynomials(field: &FiniteField, len: usize) -> Vec<Poly<FiniteField>> {
    let digits: Vec<_> =
        (0..u32::try_from(field.characteristic()).unwrap()).map(Into::into).collect();
    let elements: Vec<_> =
        tuples(&digits, field.degree()).iter().map(|d| field.from_digits(d)).collect();
    tuples(&elements, len).into_iter().map(|c| Poly::from_coefficients(field, c)).collect()
}

#[test]
fn a_census_agrees_with_a_plain_loop() {
    let cases = [("2", 4, 2), ("2", 3, 3), ("3", 2, 3), ("3", 4, 1), ("4", 2, 2), ("4", 1, 3)];
    for (q, n, rank) in
        cases.into_iter().chain([("5", 2, 2), ("9", 2, 1), ("2", 2, 4), ("2", 1, 2)])
    {
        let k = ExtensionField::of_degree(field(q), n).unwrap();
        let elements: Vec<Packed> =
            polynomials(k.base(), n).into_iter().map(Poly::into_coefficients).collect();
        for gamma in [k.generator(), k.zero(), k.random(&mut Random::new(1))] {
            let mut expected = HashMap::<_, BigUint>::new();
            for g in tuples(&elements, rank).into_iter().filter(|g| !k.is_zero(&g[rank - 1])) {
                let phi = DrinfeldModule::new(OrePoly::new(&k, [vec![gamma.clone()], g].concat()));
                *expected.entry(frobenius_charpoly(&phi.unwrap())).or_default() += 1u8;
            }
            let counts = Census::new(&k, gamma, rank).unwrap().counts(&Options::default()).unwrap();
            assert_eq!(counts.len(), expected.len());
            assert_eq!(HashMap::from_iter(counts), expected, "q = {q}, n = {n}, r = {rank}");
        }
    }
}

#[test]
fn a_survey_over_primes_agrees_with_a_plain_loop() {
    for (q, degree, phi) in [
        ("2", 6, "T + tau + T*tau^2"),
        ("3", 1, "T + (T^2 - 1)*tau"),
        ("3", 2, "T + tau*T + (T^2 + 1)*tau^3"),
        ("4", 3, "[T, a*T, 1, T + a]"),
        ("9", 2, "T + a*tau^2"),
    ] {
        let (field, mut expected, mut found) = (field(q), Vec::new(), Vec::new());
        for tail in polynomials(&field, degree) {
            let prime = Poly::monomial(&field, field.one(), degree) + tail;
            let Ok(k) = ExtensionField::new(&prime, "T") else { continue };
            let rank = if phi.contains("^3") || phi.starts_with('[') {
                3
            } else {
                phi.matches("tau^2").count() + 1
            };
            let reduced = DrinfeldModule::parse(&k, phi).ok().filter(|phi| phi.rank() == rank);
            expected.extend(reduced.map(|phi| (prime, frobenius_charpoly(&phi))));
        }
        let survey = Primes::parse(&field, phi, degree).unwrap();
        survey.for_each(&Options::default(), |prime, chi| found.push((prime, chi))).unwrap();
        assert!(!found.is_empty());
        assert_eq!(found, expected);
    }
}

#[test]
fn the_output_does_not_depend_on_the_threads() {
    for survey in each_kind() {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| text(&survey, &Options::default()).unwrap())
        };
        assert_eq!(on(1), on(3));
    }
}

#[test]
fn a_sample_has_its_size_and_follows_its_seed() {
    let [first, second] = [1, 2].map(|seed| text(&sample(seed), &Options::default()).unwrap());
    let count = |line: &str| line.rsplit(',').next().unwrap().parse::<u32>().unwrap();
    assert_eq!(first.lines().skip(1).map(count).sum::<u32>(), 200);
    assert_ne!(first, second);
}

#[test]
fn counts_are_exact_past_a_word() {
    let counts = text(&census("3", 90, 1), &Options::default()).unwrap();
    let half = (BigUint::from(3u8).pow(90) - 1u8) / 2u8;
    assert_eq!(counts.matches(&format!(",{half}\n")).count(), 2);
}

#[test]
fn endless_surveys_are_refused() {
    for n in [20, 200] {
        let k = ExtensionField::of_degree(field("5"), n).unwrap();
        let counts = Census::new(&k, k.generator(), 2).and_then(|c| c.counts(&Options::default()));
        assert!(counts.unwrap_err().to_string().contains("--sample"));
    }
    let primes = |phi, degree| Primes::parse(&field("5"), phi, degree).unwrap_err();
    assert!(matches!(primes("T + tau", 1 << 40), Error::TooManyPrimes));
    assert!(matches!(primes("T + tau", 0), Error::PrimeDegreeZero));
    assert!(matches!(primes("1/T + tau", 2), Error::ConstantTerm));
    assert!(matches!(primes("T", 2), Error::Module(_)));
}

#[test]
fn traces_are_tallied_and_drawn() {
    let mut csv = Csv::new(std::io::sink()).with_traces();
    census("3", 1, 2)(&Options::default(), &mut csv).unwrap();
    let traces = csv.into_traces().unwrap();
    let counts: Vec<_> = traces.iter().map(|(trace, count)| format!("{trace}: {count}")).collect();
    assert_eq!(counts, ["0: 2", "1: 2", "2: 2"]);
    #[cfg(feature = "plot")]
    assert!(traces.to_svg().contains("Frobenius traces of 6 modules"));
}
