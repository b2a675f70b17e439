//! What identifies a survey and guards its rows in a stored file.

use std::{collections::BTreeMap, fmt};

use ff_core::{FiniteField, FiniteRing, Ring};
use twox_hash::XxHash64;

use crate::table::{Kind, Row};
use crate::{Error, Result, Shard};

/// The version of checkpoints and of the last line of a shard.
pub(crate) const FORMAT_VERSION: u64 = 1;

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
        self.with("version", FORMAT_VERSION).with("shard", shard)
    }

    /// Reads a stored label, and checks its version.
    pub(crate) fn parse(name: &str, text: &str) -> Result<Self> {
        let pairs = text.split_whitespace().filter_map(|word| word.split_once('='));
        let label = Self(pairs.map(|(key, value)| (key.to_owned(), value.to_owned())).collect());
        match label.get(name, "version")? {
            FORMAT_VERSION => Ok(label),
            0 => Err(Error::damaged(name, "there is no format version 0")),
            version => Err(Error::LaterVersion { name: name.to_owned(), version }),
        }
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

    /// It is an error if this label, of the file `name`, is not the `expected` one.
    pub(crate) fn expect(&self, name: &str, expected: &Self) -> Result<()> {
        let keys = ["survey", "q"].into_iter().chain(self.0.keys().map(String::as_str));
        let mut keys = keys.chain(expected.0.keys().map(String::as_str));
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
    pub(crate) fn add(&mut self, row: &Row) {
        let hash = row.iter().fold(0, |seed, cell| XxHash64::oneshot(seed, cell.as_bytes()));
        self.0 = self.0.wrapping_add(hash);
    }

    /// The checksum of the rows so far together with the text that describes them.
    pub(crate) fn seal(self, text: &str) -> String {
        format!("{:016x}", XxHash64::oneshot(self.0, text.as_bytes()))
    }
}
