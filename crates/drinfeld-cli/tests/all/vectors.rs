//! Reference cases. Each line of `tests/data` is a call with its answer and the source of that.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::{command, finish, words};

const NOT_INPUT: [&str; 4] = ["expect", "expect_lines", "expect_error", "source"];

fn cases(name: &str) -> Vec<Value> {
    let path = format!("{}/tests/data/{name}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn answers(cases: &[Value], algorithm: Option<&str>, simd: Option<&str>) -> Vec<Value> {
    let call = |case: &Value| {
        let mut keys = case.as_object().unwrap().clone();
        keys.retain(|key, _| !NOT_INPUT.contains(&key.as_str()));
        keys.extend(algorithm.map(|name| ("algorithm".to_owned(), name.into())));
        format!("{}\n", Value::Object(keys))
    };
    let input: String = cases.iter().map(call).collect();
    let mut batch = command(&words("batch -"));
    let answers = finish(batch.envs(simd.map(|cap| ("FF_SIMD", cap))), input.as_bytes()).answers();
    assert_eq!(answers.len(), cases.len());
    answers
}

fn check(case: &Value, answer: &Value) {
    let result = answer["result"].as_str();
    let is_right = if let Some(cause) = case["expect_error"].as_str() {
        answer["error"].as_str().is_some_and(|error| error.contains(cause))
    } else if let Some(count) = case["expect_lines"].as_u64() {
        result.is_some_and(|text| BTreeSet::from_iter(text.lines()).len() as u64 == count)
    } else {
        // The sources order the factors of a polynomial in different ways.
        let factors = |text| BTreeSet::from_iter(str::split(text, " * "));
        result.map(factors) == Some(factors(case["expect"].as_str().unwrap()))
    };
    assert!(is_right && answer["id"] == case["id"], "{case}\ngave {answer}");
}

fn check_all(cases: &[Value], algorithm: Option<&str>, simd: Option<&str>) {
    assert!(!cases.is_empty());
    cases
        .iter()
        .zip(answers(cases, algorithm, simd))
        .for_each(|(case, answer)| check(case, &answer));
}

#[test]
fn every_case_at_every_simd_level() {
    let names = [
        "cm",
        "curves",
        "elliptic",
        "factor",
        "forms",
        "frobenius",
        "input",
        "isogenies",
        "l-series",
        "modules",
        "morphisms",
        "ore",
        "pasted",
        "rational",
        "values",
    ];
    let all: Vec<_> = names.into_iter().flat_map(cases).collect();
    for level in ["portable", if cfg!(target_arch = "aarch64") { "neon" } else { "avx2" }, "avx512"]
    {
        check_all(&all, None, Some(level));
    }
}

#[test]
fn each_frobenius_algorithm_is_right_or_not_applicable() {
    let cases = cases("frobenius");
    for algorithm in drinfeld_ops::algorithms().iter() {
        let (name, mut applied) = (algorithm.description().name, 0);
        for (case, answer) in cases.iter().zip(answers(&cases, Some(name), None)) {
            if !answer["error"].as_str().is_some_and(|error| error.contains("not applicable")) {
                check(case, &answer);
                applied += 1;
            }
        }
        assert!(applied > 0, "{name} applies to no case");
    }
}

#[test]
fn the_named_algorithms_of_the_other_operations() {
    let over_finite_field = |case: &Value| case["op"] == "charpoly" && case["rational"].is_null();
    let of_frobenius = |case: &Value| case["op"] == "charpoly" && case["endomorphism"].is_null();
    let check_with = |file, applies: fn(&Value) -> bool, algorithms: &[&str]| {
        let cases: Vec<_> = cases(file).into_iter().filter(applies).collect();
        algorithms.iter().for_each(|name| check_all(&cases, Some(name), None));
    };
    let endomorphisms = ["motive", "crystalline-recurrence", "crystalline-division"];
    check_with("morphisms", over_finite_field, &endomorphisms);
    check_with("curves", of_frobenius, &["csa"]);
    check_with("factor", |_| true, &["kaltofen-shoup", "drinfeld"]);
    let products = ["schoolbook", "puchinger-wachter-zeh", "caruso-le-borgne"];
    check_with("ore", |case| case["op"] == "ore mul", &products);
}
