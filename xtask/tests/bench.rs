//! `cargo xtask bench` as a user runs it. Baselines are edited so that no test depends on a time.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

/// Whether it succeeded, and all that it printed.
fn bench(folder: &Path, arguments: &str) -> (bool, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.arg("bench").arg("--output").arg(folder).args(arguments.split(' '));
    let output =
        command.env("CARGO_TARGET_DIR", folder).env("CXX", "no-such-compiler").output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[track_caller]
fn assert_fails(folder: &Path, arguments: &str, message: &str) {
    let (success, text) = bench(folder, arguments);
    assert!(!success && text.contains(message), "{text}");
}

#[test]
fn every_experiment_that_needs_no_peer_runs() {
    let folder = tempfile::tempdir().unwrap();
    let (success, text) = bench(folder.path(), "--quick");
    assert!(success, "{text}");
    for file in ["ms23-table.md", "kernels.json", "plots/regimes-2.svg", "plots/thesis-n-3.svg"] {
        assert!(folder.path().join("quick").join(file).exists(), "{file}");
    }
}

#[test]
fn mistakes_are_named() {
    let folder = tempfile::tempdir().unwrap();
    assert_fails(folder.path(), "ms19-tabel", "did you mean \"ms19-table\"");
    assert_fails(folder.path(), "thesis-q --compare none", "there is no baseline");
    assert_fails(folder.path(), "thesis-q --save-baseline ../up", "is named by letters");
    assert_fails(folder.path(), "peers --python no-such-python", "libntl-dev");
    assert_fails(folder.path(), "peers --python no-such-python", "--install-peers");
}

#[test]
fn a_baseline_shows_slowdowns_changed_results_and_damage() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, compare) = (folder.path(), "thesis-q --quick --compare old");
    assert!(bench(folder, "thesis-q --quick --save-baseline old").0);
    assert!(bench(folder, "ms19-plot --quick --save-baseline old").0);
    let path = folder.join("baselines/old.json");
    let mut baseline: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    let cases = baseline["experiments"]["thesis-q"].as_object_mut().unwrap();
    cases.values_mut().for_each(|case| case["seconds"] = json!(100));

    std::fs::write(&path, format!("\u{feff}{baseline}\r\n")).unwrap();
    assert!(bench(folder, compare).0);
    assert_fails(folder, &format!("{compare} --seed 1"), "--seed 0");
    assert_fails(folder, "kernels --quick --compare old", "none of these experiments");
    let case = "/experiments/thesis-q/q = 1299827^1, n = 6: hankel";
    let edits = [
        (format!("{case}/seconds"), json!(1e-9), "SLOWER"),
        (format!("{case}/result"), json!("0123456789abcdef"), "CHANGED RESULT"),
        (format!("{case}/seconds"), json!(-1), "is damaged"),
        (case.to_owned(), json!([]), "is damaged"),
        ("/format_version".to_owned(), json!(2), "format version 2"),
    ];
    for (place, value, message) in edits {
        let mut edited = baseline.clone();
        *edited.pointer_mut(&place).unwrap() = value;
        std::fs::write(&path, edited.to_string()).unwrap();
        assert_fails(folder, compare, message);
    }

    std::fs::write(&path, "{\"format_version\": 1, \"se").unwrap();
    assert_fails(folder, "thesis-q --quick --save-baseline old", "is damaged");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "{\"format_version\": 1, \"se");
}
