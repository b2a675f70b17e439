//! What identifies a survey and guards its rows in a stored file.

use std::{collections::BTreeMap, fmt};

use ff_core::{FiniteField, FiniteRing, Ring};
use twox_hash::XxHash64;

use crate::table::Kind;
use crate::{Error, Result, Shard};

/// The keys that version 2 adds, for a census that has [namesakes](super::namesakes). A survey is
/// stored in the least version that holds it.
pub(crate) const CONSTANT_TERMS: [&str; 2] = ["gamma-constant", "modulus-constant"];

/// It is an error if different rows or labels could read alike with this generator of F_q.
pub(crate) fn check_generator(name: &str) -> Result<()> {
    let is_name = name.starts_with(|c: char| !c.is_ascii_digit())
        && !name.contains(|c: char| c.is_whitespace() || "+*^(),;|\"".contains(c));
    let is_free = is_name && name != "T" && name != "X";
    is_free.then_some(()).ok_or_else(|| Error::GeneratorName(name.to_owned()))
}

/// Words `key=value`, with no space, comma or semicolon for a spreadsheet to split.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Label(BTreeMap<String, String>);

impl Label {
    /// The parameters that every survey has.
    pub(crate) fn new(kind: Kind, field: &FiniteField) -> Self {
        let label = Self::default().with("survey", kind.name()).with("q", field.order());
        match (field.modulus(), field.symbols().pop()) {
            (Some(modulus), Some(name)) => label.with("base-modulus", modulus.format(&name)),
            _ => label,
        }
    }

    pub(crate) fn with(mut self, key: &str, value: impl fmt::Display) -> Self {
        self.0.insert(key.to_owned(), value.to_string().replace(' ', ""));
        self
    }

    /// The same label with a digest for each long value, so that it fits a cell of a spreadsheet.
    pub(crate) fn abridged(mut self) -> Self {
        for (key, value) in &mut self.0 {
            if value.len() > 200 && key != "q" && key != "base-modulus" {
                *value = format!("digest:{:016x}", XxHash64::oneshot(0, value.as_bytes()));
            }
        }
        self
    }

    /// The label as it is stored: with the format version and the shard.
    pub(crate) fn stamped(self, shard: Shard) -> Self {
        let version = self.version();
        self.with("version", version).with("shard", shard)
    }

    pub(crate) fn version(&self) -> u64 {
        let has = |keys: [&str; 2]| keys.iter().any(|&key| self.0.contains_key(key));
        let is_wider = |degree: &str| degree.contains("..") || self.0.contains_key("sample");
        if has(["model", "modulo"]) || self.0.contains_key("prime") {
            4
        } else if has(["columns", "count-by"]) || self.value("prime-degree").is_some_and(is_wider) {
            3
        } else if has(CONSTANT_TERMS) {
            2
        } else {
            1
        }
    }

    pub(crate) fn without(mut self, key: &str) -> Self {
        self.0.remove(key);
        self
    }

    /// A stored label as version 1 has it.
    pub(crate) fn in_version_one(&self) -> Self {
        let mut label = self.clone().with("version", 1);
        label.0.retain(|key, _| !CONSTANT_TERMS.contains(&key.as_str()));
        label
    }

    /// Reads a stored label, and checks its version.
    pub(crate) fn parse(name: &str, text: &str) -> Result<Self> {
        let pairs = text.split_whitespace().filter_map(|word| word.split_once('='));
        let label = Self(pairs.map(|(key, value)| (key.to_owned(), value.to_owned())).collect());
        match label.get(name, "version")? {
            version if version == label.version() => Ok(label),
            0 | 1 => Err(Error::damaged(name, "its label does not fit its format version")),
            version => Err(Error::LaterVersion { name: name.to_owned(), version }),
        }
    }

    pub(crate) fn value(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    pub(crate) fn get<T: std::str::FromStr>(&self, name: &str, key: &str) -> Result<T> {
        let value = self.0.get(key).and_then(|value| value.parse().ok());
        value.ok_or_else(|| Error::damaged(name, format!("its {key} is unreadable")))
    }

    pub(crate) fn take<T: std::str::FromStr>(&mut self, name: &str, key: &str) -> Result<T> {
        self.get(name, key).inspect(|_| drop(self.0.remove(key)))
    }

    pub(crate) fn field(&self, name: &str) -> Result<FiniteField> {
        let q: String = self.get(name, "q")?;
        let field = match self.0.get("base-modulus") {
            Some(modulus) => FiniteField::parse_with_modulus(&q, modulus),
            None => FiniteField::parse(&q),
        };
        field.map_err(|error| Error::damaged(name, error))
    }

    /// It is an error if this label, of the file `name`, is not the `expected` one. Labels of versions
    /// 1 and 2 are compared as far as version 1 goes, and the rows must tell the rest.
    pub(crate) fn expect(&self, name: &str, expected: &Self) -> Result<()> {
        if self.version().min(expected.version()) == 1
            && self.version().max(expected.version()) == 2
        {
            return self.in_version_one().expect(name, &expected.in_version_one());
        }
        let keys = ["survey", "q"].into_iter().chain(self.0.keys().map(String::as_str));
        let keys = keys.chain(expected.0.keys().map(String::as_str));
        // Whatever makes the versions differ says more than they do.
        let mut keys = keys.filter(|&key| key != "version");
        let Some(key) = keys.find(|&key| self.0.get(key) != expected.0.get(key)) else {
            return Ok(());
        };
        let [found, wanted] = [self, expected].map(|label| {
            label.0.get(key).map_or("none".to_owned(), |value| value.chars().take(80).collect())
        });
        let difference = format!("its {key} is {found}, not {wanted}");
        Err(Error::OtherSurvey { name: name.to_owned(), difference })
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<_> = self.0.iter().map(|(key, value)| format!("{key}={value}")).collect();
        f.write_str(&words.join(" "))
    }
}

/// A checksum of rows that does not depend on their order, which a spreadsheet may change.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Checksum(u64);

impl Checksum {
    pub(crate) fn add(&mut self, row: &str) {
        let hash = row.split(',').fold(0, |seed, cell| XxHash64::oneshot(seed, cell.as_bytes()));
        self.0 = self.0.wrapping_add(hash);
    }

    /// The checksum of the rows so far together with the text that describes them.
    pub(crate) fn seal(self, text: &str) -> String {
        format!("{:016x}", XxHash64::oneshot(self.0, text.as_bytes()))
    }
}
