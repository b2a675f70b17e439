//! The result of a shard, also as a spreadsheet has saved it again.

use super::hidden_primes;
use super::label::{Checksum, Label, check_generator};
use super::respelled::respelled;
use crate::table::{Layout, SHARD_MARK};
use crate::{Error, Result, Shard};

/// The result of one shard, as far as it has been checked.
pub(crate) struct Part<'a> {
    pub(crate) name: &'a str,
    pub(crate) shard: Shard,
    pub(crate) layout: Layout,
    pub(crate) label: Label,
}

/// The shard in a text, with its lines.
pub(crate) fn parse<'a>(name: &'a str, text: &str) -> Result<(Part<'a>, Vec<String>)> {
    let records = reader(text).into_records().collect::<Result<Vec<_>, _>>();
    let records = records.map_err(|error| Error::damaged(name, error))?;
    let seals: Vec<_> =
        records.iter().flatten().filter(|cell| cell.starts_with(SHARD_MARK)).collect();
    let [seal] = &seals[..] else {
        let cause = if seals.is_empty() {
            format!("it has no line \"{SHARD_MARK}\": it is cut short, or was not run with --shard")
        } else {
            "it holds several shards".to_owned()
        };
        return Err(Error::damaged(name, cause));
    };
    let mut label = Label::parse(name, seal)?;
    let check: String = label.take(name, "check")?;
    let layout = Layout::of(&label);
    let (rows, mut checksum) = (rows(&records, &layout.header), Checksum::default());
    rows.iter().for_each(|row| checksum.add(row));
    if check != checksum.seal(&label.to_string()) {
        let cause = "its checksum does not match: a row was changed, rounded, added or removed";
        return Err(Error::damaged(name, cause));
    }
    if let Some((generator, _)) = label.value("base-modulus").and_then(|m| m.split_once('^')) {
        check_generator(generator)?;
    }
    if respelled(&label).is_some() {
        let cause = "it lacks its rows, since release 0.2.0 compared the value of --where as text; \
            run its shard again";
        return Err(Error::damaged(name, cause));
    }
    let shard: Shard = label.take(name, "shard")?;
    let (label, rows) = hidden_primes::upgraded(name, label, shard, rows)?;
    Ok((Part { name, shard, layout, label: label.with("shards", shard.count()) }, rows))
}

/// The cells in the columns that the header names, or else in the first ones. A line that lacks one is
/// a title or a note; if it was a row, the checksum tells.
fn rows(records: &[csv::StringRecord], header: &[String]) -> Vec<String> {
    let named_columns = |record: &csv::StringRecord| -> Option<Vec<_>> {
        let position =
            |name: &String| record.iter().position(|cell| cell.eq_ignore_ascii_case(name));
        header.iter().map(position).collect()
    };
    let columns =
        records.iter().find_map(named_columns).unwrap_or_else(|| (0..header.len()).collect());
    let row = |record: &csv::StringRecord| {
        let cell =
            |&i: &usize| record.get(i).filter(|cell| !cell.is_empty() && !cell.starts_with('#'));
        Some(columns.iter().map(|i| cell(i).map(as_written)).collect::<Option<Vec<_>>>()?.join(","))
    };
    records.iter().filter(|record| named_columns(record).is_none()).filter_map(row).collect()
}

/// No cell holds a comma, a semicolon or a tab, so the first of those is the separator.
fn reader(text: &str) -> csv::Reader<&[u8]> {
    let separator = text.bytes().find(|byte| b",;\t".contains(byte)).unwrap_or(b',');
    csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes())
}

/// A cell without what a program adds that holds it as a float or a truth value: `.0`, `,00` or capitals.
fn as_written(cell: &str) -> &str {
    let decimals = cell.rsplit_once(['.', ',']).filter(|(_, zeros)| ["0", "00"].contains(zeros));
    let truth = ["true", "false"].into_iter().find(|truth| cell.eq_ignore_ascii_case(truth));
    truth.unwrap_or(decimals.map_or(cell, |(whole, _)| whole))
}
