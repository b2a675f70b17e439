//! The kinds of flags that need no ring: switches, numbers, words and paths.

use std::ops::RangeInclusive;

use drinfeld_value::{BigInt, Value};

use crate::error::Cause;
use crate::flag::{FlagKind, Key, Text};

/// The error for a value of another kind.
pub(crate) fn expected<T>(what: &str, value: &Value) -> Result<T, Cause> {
    Err(drinfeld_value::Error::Mismatch(format!("expected {what}, not {}", value.description()))
        .into())
}

pub(crate) fn whole_number<T: TryFrom<u64>>(value: &Value) -> Result<T, Cause> {
    const LARGE: &str = "the number is past the limit of 64 bits";
    let number = match value {
        Value::Text(text) => text.trim().parse().map_err(|error: std::num::ParseIntError| {
            if *error.kind() == std::num::IntErrorKind::PosOverflow {
                LARGE
            } else {
                "expected a whole number"
            }
        }),
        Value::Integer(integer) if *integer < BigInt::ZERO => Err("expected a whole number"),
        Value::Integer(integer) => u64::try_from(integer).map_err(|_| LARGE),
        Value::Ratio(..) => Err("expected a whole number"),
        other => return expected("a whole number", other),
    };
    Ok(T::try_from(number?).map_err(|_| LARGE)?)
}

/// An integer of either sign, whose opposite is one too.
fn signed_number(value: &Value) -> Result<i64, Cause> {
    let opposite = match value {
        Value::Text(text) => text.trim().strip_prefix('-').map(Value::from),
        Value::Integer(integer) if *integer < BigInt::ZERO => Some((-integer).into()),
        _ => None,
    };
    let size = whole_number::<u64>(opposite.as_ref().unwrap_or(value))?;
    let size = i64::try_from(size).map_err(|_| "the number is past the limit of 63 bits")?;
    Ok(if opposite.is_some() { -size } else { size })
}

fn integer(value: &Value) -> Result<BigInt, Cause> {
    match value {
        Value::Text(text) => {
            Ok(text.trim().replace('−', "-").parse().map_err(|_| "expected an integer")?)
        }
        Value::Integer(integer) => Ok(integer.clone()),
        other => expected("an integer", other),
    }
}

/// A number between 0 and 1.
fn share(value: &Value) -> Result<drinfeld::Beta, Cause> {
    let float = |integer| i128::try_from(integer).ok().map(|integer| integer as f64);
    let number = match value {
        Value::Text(text) => text.trim().parse().ok(),
        Value::Integer(integer) => float(integer),
        Value::Ratio(above, below) => {
            float(above).zip(float(below)).map(|(above, below)| above / below)
        }
        other => return expected("a decimal number", other),
    };
    Ok(number
        .and_then(drinfeld::Beta::new)
        .ok_or("expected a decimal number between 0 and 1, such as 0.5")?)
}

/// Some whole numbers, and whether they are given as a range.
pub(crate) type Span = (RangeInclusive<usize>, bool);

fn span(value: &Value) -> Result<Span, Cause> {
    match value {
        Value::Range(range) => Ok((range.clone(), true)),
        Value::List(entries) => {
            let numbers = entries.iter().map(whole_number).collect::<Result<Vec<usize>, _>>()?;
            let range =
                numbers.first().map_or(1, |&first| first)..=numbers.last().map_or(0, |&last| last);
            if range.clone().eq(numbers) {
                Ok((range, true))
            } else {
                Err("a range must have the step 1".into())
            }
        }
        Value::Text(text) if text.contains("..") => {
            let (first, last) = text.split_once("..").unwrap_or_default();
            let [first, last] = [first, last.strip_prefix('=').unwrap_or(last)]
                .map(|end| whole_number(&end.into()));
            Ok((first?..=last?, true))
        }
        other => whole_number(other).map(|number| (number..=number, false)),
    }
}

pub(crate) fn word(value: &Value) -> Result<String, Cause> {
    if let Value::Text(text) = value { Ok(text.clone()) } else { expected("a text", value) }
}

/// The entries of a text with commas or on several lines, which a batch puts in brackets.
pub(crate) fn entries(text: &str) -> impl Iterator<Item = &str> {
    let list = text.trim().strip_prefix('[').and_then(|list| list.strip_suffix(']'));
    list.unwrap_or(text).split([',', '\n', '\r']).map(str::trim).filter(|entry| !entry.is_empty())
}

fn whole_numbers(value: &Value) -> Result<Vec<u64>, Cause> {
    match value {
        Value::Text(text) => {
            let list = text.trim().strip_prefix('(').and_then(|list| list.strip_suffix(')'));
            entries(list.unwrap_or(text)).map(|entry| whole_number(&entry.into())).collect()
        }
        Value::List(values) => values.iter().map(whole_number).collect(),
        other => Ok(vec![whole_number(other)?]),
    }
}

/// The entries of a list or of a text. The rows of a table come with their values.
fn columns(value: &Value) -> Result<Vec<(String, Option<Value>)>, Cause> {
    match value {
        Value::Text(text) => Ok(entries(text).map(|entry| (entry.to_owned(), None)).collect()),
        Value::List(values) => {
            Ok(values.iter().map(columns).collect::<Result<Vec<_>, _>>()?.concat())
        }
        Value::Table(rows) => {
            rows.iter().map(|(name, value)| Ok((word(name)?, Some(value.clone())))).collect()
        }
        other => expected("names", other),
    }
}

fn words(value: &Value) -> Result<Vec<String>, Cause> {
    if let Value::List(values) = value {
        values.iter().map(word).collect()
    } else {
        Ok(vec![word(value)?])
    }
}

/// The constructor of each kind whose reader needs the value alone.
macro_rules! plain_kinds {
    ($($constructor:ident: $kind:ident as $type:ty = $read:expr;)*) => {$(
        impl Key<$type> {
            pub(crate) const fn $constructor(name: Text, value: Text, help: Text) -> Self {
                Self::new(FlagKind::$kind, [name, value, help], |job, flag| job.given(flag).map($read).transpose())
            }
        }
    )*};
}

plain_kinds! {
    size: Integer as usize = whole_number;
    count: Integer as u64 = whole_number;
    signed: Integer as i64 = signed_number;
    integer: Integer as BigInt = integer;
    share: Decimal as drinfeld::Beta = share;
    counts: Integers as Vec<u64> = whole_numbers;
    span: Range as Span = span;
    word: Word as String = word;
    columns: Columns as Vec<(String, Option<Value>)> = columns;
    path: Path as String = word;
    paths: Path as Vec<String> = words;
}

impl Key<bool> {
    pub(crate) const fn switch(name: Text, help: Text) -> Self {
        Self::new(FlagKind::Switch, [name, "", help], |job, flag| Ok(Some(job.has(flag))))
    }
}

impl Key<Value> {
    /// A flag whose ring depends on others in a way of its own.
    pub(crate) const fn unread(kind: FlagKind, texts: [Text; 3]) -> Self {
        Self::new(kind, texts, |job, flag| Ok(job.given(flag).cloned()))
    }
}
