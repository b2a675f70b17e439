//! Writes the Python function of each operation from the table, and holds the package to that.

use std::{env, fs, path::Path};

use drinfeld_ops::{Call, Context, Flag, FlagKind, Operation, Shape, Value, operations};

const MODULE: &str = "../drinfeld-py/python/drinfeld/_generated.py";
const REGENERATE: &str = "REGENERATE=1 cargo test -p drinfeld-ops --test python";

/// These also take the arguments of SageMath's methods, or a Dask client.
const HAND_WRITTEN: [&str; 5] = ["charpoly", "norm", "census", "primes", "merge"];

/// The `TypedDict`s of keywords. Each extends the one before, and has the flags that are common to
/// the operations which have these.
const GROUPS: [(&str, &[&str]); 5] = [
    ("Resources", &[]),
    ("BaseField", &["q"]),
    ("FiniteField", &["degree"]),
    ("Field", &["rational"]),
    ("AnyModule", &["rational", "curve"]),
];

const PROGRESS_HELP: &str =
    "    - progress: Is called with the steps that are done, and the steps in all\n";

const OBJECTS_HELP: &str = "
    Without `q`, the arguments are objects of SageMath or of `drinfeld.algebra`, and so is the
    result. They bring their fields, and need no keywords: a module first, then the others in order.
";

/// Where the result of an example is cut short.
const SHOWN_CHARACTERS: usize = 90;

fn takes(operation: &Operation, name: &str) -> bool {
    operation.flags().any(|flag| flag.name == name)
}

fn common_flags(names: &[&str]) -> Vec<&'static Flag> {
    let members = || operations().filter(|member| names.iter().all(|name| takes(member, name)));
    let flags = members().next().unwrap().flags();
    flags.filter(|flag| members().all(|member| takes(member, flag.name))).collect()
}

fn identifier(name: &str) -> String {
    name.replace(['-', ' '], "_")
}

fn annotated(flag: &Flag) -> String {
    let annotation = match flag.kind {
        FlagKind::Switch => "bool",
        FlagKind::Integer => "int",
        FlagKind::Decimal => "float",
        FlagKind::Word => "str",
        FlagKind::Path => "Path",
        FlagKind::Range
        | FlagKind::Integers
        | FlagKind::Series
        | FlagKind::Motive
        | FlagKind::Columns
        | FlagKind::Order
        | FlagKind::Element
        | FlagKind::Polynomial => "Value",
        FlagKind::Ideal
        | FlagKind::Curve
        | FlagKind::Ore
        | FlagKind::Module
        | FlagKind::Morphism => "Value",
    };
    format!("{}: {annotation}", identifier(flag.name))
}

/// A line of the command's help, with each `--flag` as a keyword.
fn prose(help: &str) -> String {
    let word = |word: &str| word.strip_prefix("--").map_or_else(|| word.to_owned(), identifier);
    Vec::from_iter(help.split(' ').map(word)).join(" ")
}

fn keyword_help(flags: &[&Flag]) -> String {
    let line = |flag: &&Flag| format!("    - {}: {}\n", identifier(flag.name), prose(flag.help));
    flags.iter().map(line).collect::<String>() + if flags.is_empty() { "" } else { "\n" }
}

/// The flags of an operation's example, with their values.
fn example(operation: &Operation) -> Vec<(&'static Flag, String)> {
    let (mut words, mut given) = (shlex::Shlex::new(operation.example), Vec::new());
    while let Some(word) = words.next() {
        let flag = operation.flags().find(|flag| word == format!("--{}", flag.name)).unwrap();
        given.push((flag, flag.value.map_or("true".to_owned(), |_| words.next().unwrap())));
    }
    given
}

fn call(operation: &Operation, flags: &[(&Flag, String)]) -> Call {
    let mut call = Call::new(operation.name).unwrap();
    flags.iter().for_each(|(flag, value)| _ = call.set(flag.name, value).unwrap());
    call
}

fn quoted(text: &str) -> String {
    if text.contains('\'') { format!("\"{text}\"") } else { format!("'{text}'") }
}

/// The type of a result as text, and how Python shows this one.
fn result(shape: Shape, text: &str) -> (String, String) {
    let entries = Vec::from_iter(text.lines().map(quoted)).join(", ");
    let (annotation, shown) = match shape {
        Shape::Single if text.contains('\n') => ("str", text.replace('\n', "\n    ")),
        Shape::Single => ("str", quoted(text)),
        Shape::Truth => ("bool", text[..1].to_uppercase() + &text[1..]),
        Shape::Integer => ("int", text.to_owned()),
        Shape::List => ("list[str]", format!("[{entries}]")),
        Shape::Tuple(len) => {
            return (format!("tuple[{}]", vec!["str"; len].join(", ")), format!("({entries})"));
        }
        Shape::Table => {
            ("dict[str, str]", format!("{{{}: ...}}", quoted(text.split(' ').next().unwrap())))
        }
        _ => panic!("{shape:?} has no Python type yet"),
    };
    (annotation.to_owned(), shown)
}

fn doctest(name: &str, flags: &[(&Flag, String)], shown: &str) -> String {
    let keyword = |(flag, value): &(&Flag, String)| match identifier(flag.name) {
        key if flag.kind == FlagKind::Switch => format!("{key}=True"),
        key if value.parse::<u64>().is_ok() => format!("{key}={value}"),
        key => format!("{key}={value:?}"),
    };
    let call = format!("{name}({})", Vec::from_iter(flags.iter().map(keyword)).join(", "));
    let start: String = shown.chars().take(SHOWN_CHARACTERS).collect();
    match shown {
        _ if shown.contains('\n') => format!("print({call})\n    {shown}"),
        _ if start != shown => format!("{call}  # doctest: +ELLIPSIS\n    {start}..."),
        _ if shown.contains("...") => format!("{call}  # doctest: +ELLIPSIS\n    {shown}"),
        _ => format!("{call}\n    {shown}"),
    }
}

fn function(operation: &Operation) -> String {
    let mut groups = GROUPS.iter().rev().map(|(group, names)| (group, common_flags(names)));
    let (group, shared) =
        groups.find(|(_, flags)| flags.iter().all(|flag| takes(operation, flag.name))).unwrap();
    let is_own = |flag: &&Flag| shared.iter().all(|other| other.name != flag.name);
    let own = Vec::from_iter(operation.flags().filter(is_own));
    let (mut parameters, mut passed) = (String::new(), String::new());
    for flag in &own {
        let default = if flag.kind == FlagKind::Switch { " = False" } else { " | None = None" };
        parameters += &format!("    {}{default},\n", annotated(flag));
        passed += &format!(", {0}={0}", identifier(flag.name));
    }
    let given = example(operation);
    let text = call(operation, &given).run(&Context::default()).unwrap().text;
    let (help, objects) =
        (keyword_help(&own), if takes(operation, "q") { OBJECTS_HELP } else { "" });
    let (op, name, about) = (operation.name, identifier(operation.name), prose(operation.about));
    let (annotation, shown) = result(operation.shape, &text);
    let doctest = doctest(&name, &given, &shown);
    format!(
        r#"

def {name}(
    *operands: Any,
{parameters}    **keywords: Unpack[{group}],
) -> {annotation} | Any:
    """{about}.

{help}    >>> {doctest}
{objects}    """
    return call("{op}", operands, keywords{passed})
"#
    )
}

fn generated() -> impl Iterator<Item = &'static Operation> {
    operations().filter(|operation| !HAND_WRITTEN.contains(&operation.name))
}

fn module() -> String {
    let names: String =
        generated().map(|op| format!("    \"{}\",\n", identifier(op.name))).collect();
    let mut module = format!(
        r#""""The operations of the command. This file is generated from their table; do not edit it.

Run `{REGENERATE}` instead.
"""

# fmt: off
# ruff: noqa: E501, F401

from typing import Any, TypedDict, Unpack

from ._call import Path, Progress, Value, call

__all__ = [
{names}]
"#
    );
    let (mut parent, mut inherited) = ("TypedDict", Vec::new());
    for (group, names) in GROUPS {
        let mut flags = common_flags(names);
        flags.retain(|flag| !inherited.contains(&flag.name));
        let mut fields: String =
            flags.iter().map(|flag| format!("    {}\n", annotated(flag))).collect();
        let mut help = keyword_help(&flags);
        if inherited.is_empty() {
            fields += "    progress: Progress | None\n";
            help.insert_str(help.len() - 1, PROGRESS_HELP);
        }
        module += &format!(
            "\n\nclass {group}({parent}, total=False):\n    \"\"\"Keywords that operations share.\n\n{}\n    \"\"\"\n\n{fields}",
            help.trim_end()
        );
        parent = group;
        inherited.extend(flags.iter().map(|flag| flag.name));
    }
    module + &generated().map(function).collect::<String>()
}

#[test]
fn the_python_functions_are_those_of_the_table() {
    let (path, module) = (Path::new(env!("CARGO_MANIFEST_DIR")).join(MODULE), module());
    if env::var_os("REGENERATE").is_some() {
        fs::write(&path, &module).unwrap();
    }
    let stored = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(stored == module, "{MODULE} is stale; run\n\n    {REGENERATE}\n");
}

/// The example of `merge` needs files, and has no flag that gives them.
fn with_examples() -> impl Iterator<Item = &'static Operation> {
    operations().filter(|operation| operation.name != "merge")
}

#[test]
fn each_result_has_the_declared_shape() {
    for operation in with_examples() {
        let (call, context) = (call(operation, &example(operation)), Context::default());
        let (value, text) = (call.texts(&context).unwrap().0, call.run(&context).unwrap().text);
        let fits = match (operation.shape, &value) {
            (Shape::Truth, Value::Truth(_)) | (Shape::Integer, Value::Integer(_)) => true,
            (Shape::List, Value::List(_)) => value == Value::list(text.lines()),
            (Shape::Tuple(len), Value::List(entries)) => {
                entries.len() == len && value == Value::list(text.lines())
            }
            (Shape::Table, Value::Table(rows)) => rows.len() == text.lines().count(),
            (shape, value) => shape == Shape::Single && *value == text.into(),
        };
        assert!(fits, "{} gives {value:?}", operation.name);
    }
}

#[test]
fn a_flag_that_is_declared_required_is_needed() {
    for operation in with_examples() {
        for flag in operation.flags().filter(|flag| flag.required) {
            let mut given = example(operation);
            given.retain(|(other, _)| other.name != flag.name);
            let error = call(operation, &given).run(&Context::default()).unwrap_err();
            assert_eq!(error.to_string(), format!("{} needs --{}", operation.name, flag.name));
        }
    }
}
