//! `cargo xtask new-algorithm`: a crate that builds, is registered and runs the conformance kit.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use clap::{Arg, ArgMatches, Command};

use crate::files;

const TEMPLATES: [(&str, &str); 4] = [
    ("Cargo.toml", include_str!("../templates/manifest.txt")),
    ("README.md", include_str!("../templates/readme.txt")),
    ("src/lib.rs", include_str!("../templates/lib.txt")),
    ("tests/conformance.rs", include_str!("../templates/conformance.txt")),
];

/// Words that cannot name a crate, or whose capitalised form the template uses for something else.
const RESERVED: &str = "abstract algorithm alloc as async await become box break char-poly const \
    continue core crate description do domain drinfeld-module dyn else enum extern false final fn \
    for frobenius-field gen if impl in let loop macro match matrix mod move mut ok override priv \
    proc-macro pub random ref result return ring self some static std struct super test trait true \
    try type typeof unsafe unsized use vec vector virtual where while yield";

const REGISTRY: &str = "crates/drinfeld-ops/src/algorithms.rs";
const REGISTRY_MARK: &str = "adds a line below this one.";
const MANIFEST: &str = "crates/drinfeld-ops/Cargo.toml";

pub(crate) fn command() -> Command {
    Command::new("new-algorithm")
        .about("Make and register a crate for a new characteristic polynomial algorithm")
        .arg(Arg::new("NAME").required(true).help("Lower-case words joined by hyphens"))
}

pub(crate) fn run(flags: &ArgMatches) -> Result<()> {
    let name = flags.get_one::<String>("NAME").expect("clap requires it");
    let root = files::workspace();
    create(&root, name)?;
    // A long name needs other line breaks. Without rustfmt the files are still right.
    let sources = [REGISTRY.to_owned(), format!("crates/{name}/tests/conformance.rs")];
    let mut rustfmt = std::process::Command::new("rustfmt");
    drop(rustfmt.current_dir(root).args(["--edition", "2024"]).args(sources).status());
    println!("Made crates/{name} and registered it in {REGISTRY}.");
    println!(
        "Write the algorithm in crates/{name}/src/lib.rs, and test it with: cargo test -p {name}"
    );
    Ok(())
}

fn create(root: &Path, name: &str) -> Result<()> {
    let word = |word: &str| {
        !word.is_empty() && word.bytes().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit())
    };
    ensure!(
        name.split('-').all(word) && name.starts_with(|c: char| c.is_ascii_lowercase()),
        "\"{name}\" will not do: a name is lower-case words joined by hyphens, such as my-method"
    );
    ensure!(!RESERVED.split(' ').any(|word| word == name), "\"{name}\" is a reserved word");
    ensure!(drinfeld_ops::algorithms().get(name).is_none(), "an algorithm named \"{name}\" exists");
    let (folder, packages) =
        (root.join("crates").join(name), files::read(&root.join("Cargo.lock"))?);
    let taken = packages.replace('_', "-").contains(&format!("name = \"{name}\""));
    ensure!(!taken && !folder.exists(), "a crate named \"{name}\" exists");

    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    let (library, type_name) =
        (name.replace('-', "_"), name.split('-').map(capitalised).collect::<String>());
    let version = env!("CARGO_PKG_VERSION");
    let mut additions = vec![
        (
            MANIFEST,
            "[dependencies]",
            format!("{name} = {{ path = \"../{name}\", version = \"={version}\" }}"),
        ),
        (
            REGISTRY,
            REGISTRY_MARK,
            format!(
                "        |registry| registry.register(::{library}::{type_name}).expect(\"the name is free\"),"
            ),
        ),
    ];
    // The patterns of the default members go round drinfeld-py, and so miss some other names.
    if name.starts_with("drinfeld-p") || (name.starts_with('d') && !name.starts_with("drinfeld-")) {
        additions.push(("Cargo.toml", "default-members = [", format!("    \"crates/{name}\",")));
    }
    // Nothing is written until every edit is known to fit.
    let mut outputs = Vec::new();
    for (path, template) in TEMPLATES {
        let text = template.replace("@name@", name).replace("@library@", &library);
        outputs.push((folder.join(path), text.replace("@Type@", &type_name)));
    }
    for (path, mark, line) in additions {
        let text = files::read(&root.join(path))?;
        let (before, after) =
            text.split_once(mark).with_context(|| format!("{path} lacks \"{mark}\""))?;
        outputs.push((root.join(path), format!("{before}{mark}\n{line}{after}")));
    }
    outputs.iter().try_for_each(|(path, text)| files::write(path, text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn makes_and_registers_a_crate_once() {
        let root = tempfile::tempdir().unwrap();
        let read = |path| files::read(&root.path().join(path)).unwrap();
        for path in ["Cargo.lock", "Cargo.toml", MANIFEST, REGISTRY] {
            let text = files::read(&files::workspace().join(path)).unwrap();
            files::write(&root.path().join(path), &text).unwrap();
        }
        create(root.path(), "trial-2x").unwrap();
        assert!(read(REGISTRY).contains("register(::trial_2x::Trial2x)"));
        assert!(read(MANIFEST).contains("trial-2x = { path = \"../trial-2x\""));
        assert!(read("crates/trial-2x/tests/conformance.rs").contains("&trial_2x::Trial2x"));
        create(root.path(), "dense-trial").unwrap();
        assert!(read("Cargo.toml").contains("    \"crates/dense-trial\",\n"));

        let registry = read(REGISTRY);
        for name in ["trial-2x", "hankel", "rayon", "Upper", "../up", "", "a--b", "2x", "match"] {
            assert!(create(root.path(), name).is_err(), "{name}");
        }
        assert_eq!(read(REGISTRY), registry);
    }
}
