//! The file from which a survey goes on.
//!
//! It is text. The first line is `drinfeld checkpoint` and the label of the survey. The rows
//! so far follow, as in the CSV. The last line is `end next=N check=C`, where N is the first step
//! that is not done and C is a checksum of all the rest.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::hidden_primes;
use super::respelled::respelled;
use crate::formats::label::{Checksum, Label};
use crate::locked_file::LockedFile;
use crate::table::{self, Counts, Layout};
use crate::{Error, Result};

const MARK: &str = "drinfeld checkpoint ";

pub(crate) struct Checkpoint {
    file: LockedFile,
    path: PathBuf,
    pub(crate) name: String,
    label: Label,
}

/// What a checkpoint says of its rows.
pub(crate) struct Stored {
    pub(crate) label: Label,
    /// The steps that gave them.
    pub(crate) done: Range<u64>,
    /// Whether they lack the [hidden primes](hidden_primes).
    pub(crate) lacks_primes: bool,
}

fn failure(action: &'static str, path: &Path) -> impl Fn(io::Error) -> Error {
    move |source| Error::CheckpointIo { action, path: path.to_owned(), source }
}

impl Checkpoint {
    /// Keeps other runs from the file until this is dropped.
    pub(crate) fn open(path: &Path, label: Label) -> Result<Self> {
        let file = LockedFile::open(path).map_err(failure("write", path))?;
        let name = format!("the checkpoint {}", path.display());
        Ok(Self { file, path: path.to_owned(), name, label })
    }

    pub(crate) fn damaged(&self, cause: &str) -> Error {
        Error::damaged(&self.name, cause)
    }

    fn reader(&self) -> Result<impl BufRead> {
        self.file
            .rewound()
            .map(|file| BufReader::new(super::decoded(file)))
            .map_err(failure("read", &self.path))
    }

    /// Checks the whole file, for a shard with these `steps`. Gives `None` if it is empty, or
    /// if its steps must be done again.
    pub(crate) fn verify(&self, steps: &Range<u64>) -> Result<Option<Stored>> {
        if self.reader()?.fill_buf().map_err(failure("read", &self.path))?.is_empty() {
            return Ok(None);
        }
        let (label, next) = self.read(|_| Ok(()))?;
        let lacks_primes = label.version() < 4 && self.label.value(hidden_primes::KEY).is_some();
        let expected = if lacks_primes {
            &self.label.clone().without(hidden_primes::KEY)
        } else {
            &self.label
        };
        if let Some(today) = respelled(&label) {
            return today.expect(&self.name, expected).map(|()| None);
        }
        label.expect(&self.name, expected)?;
        // With more primes, the same seed draws others.
        if lacks_primes && label.value("sample").is_some() {
            return Ok(None);
        }
        if next < steps.start || steps.end < next {
            return Err(self.damaged("its position is out of range"));
        }
        Ok(Some(Stored { label, done: steps.start..next, lacks_primes }))
    }

    /// Passes on each row.
    pub(crate) fn replay(&self, each: impl FnMut(String) -> Result<()>) -> Result<()> {
        self.read(each).map(drop)
    }

    /// The rows of a survey that counts.
    pub(crate) fn counts(&self) -> Result<Counts> {
        let (mut counts, unreadable) = (Counts::new(), || self.damaged("a count is no number"));
        self.replay(|row| table::add_count(&mut counts, row).ok_or_else(unreadable))?;
        Ok(counts)
    }

    /// Passes on each row, and gives the label and the position. Damage shows only at the end.
    fn read(&self, mut each: impl FnMut(String) -> Result<()>) -> Result<(Label, u64)> {
        let (mut file, failure) = (self.reader()?, failure("read", &self.path));
        let mut start = Vec::new();
        file.by_ref().take(MARK.len() as u64).read_to_end(&mut start).map_err(&failure)?;
        if start != MARK.as_bytes() {
            return Err(self.damaged("it does not start as a checkpoint does"));
        }
        let mut lines = file.split(b'\n');
        let mut next_line = || -> Result<Option<String>> {
            let line = lines.next().transpose().map_err(&failure)?;
            let text = line.map(String::from_utf8).transpose();
            let text = text.map_err(|_| self.damaged("it is not text"))?;
            Ok(text.map(|text| text.trim_end().to_owned()))
        };
        let label = Label::parse(&self.name, &next_line()?.unwrap_or_default())?;
        let (mut checksum, has_commas) = (Checksum::default(), Layout::of(&label).header.len() > 1);
        let last = loop {
            let line = next_line()?.ok_or_else(|| self.damaged("it is cut short"))?;
            if !line.contains(',') && (has_commas || line.starts_with("end ")) {
                break line;
            }
            checksum.add(&line);
            each(line)?;
        };
        let next =
            last.strip_prefix("end next=").and_then(|end| end.split(' ').next()?.parse().ok());
        let next = next.filter(|&next| last == end_line(&label, next, checksum));
        let next = next.ok_or_else(|| self.damaged("its checksum does not match"))?;
        while let Some(line) = next_line()? {
            line.is_empty().then_some(()).ok_or_else(|| self.damaged("text follows its end"))?;
        }
        Ok((label, next))
    }

    /// Replaces the file in one step, by one that holds its own rows if `keep` is set, and then
    /// `rows`. If that fails, the file is as it was.
    pub(crate) fn save(
        &mut self,
        next: u64,
        keep: bool,
        mut rows: impl Iterator<Item = String>,
    ) -> Result<()> {
        let (failure, mut checksum) = (failure("write", &self.path), Checksum::default());
        let draft = self.file.draft().map_err(&failure)?;
        let mut out = BufWriter::new(draft.as_file());
        writeln!(out, "{MARK}{}", self.label).map_err(&failure)?;
        let mut write_row = |row: String| {
            checksum.add(&row);
            writeln!(out, "{row}").map_err(&failure)
        };
        if keep {
            self.replay(&mut write_row)?;
        }
        rows.try_for_each(write_row)?;
        writeln!(out, "{}", end_line(&self.label, next, checksum)).map_err(&failure)?;
        out.flush().map_err(&failure)?;
        drop(out);
        self.file.replace(draft).map_err(&failure)
    }

    /// Removes the drafts of runs that were killed while they wrote.
    pub(crate) fn remove_drafts(&self) -> Result<()> {
        self.file.remove_drafts().map_err(failure("write", &self.path))
    }
}

fn end_line(label: &Label, next: u64, checksum: Checksum) -> String {
    format!("end next={next} check={}", checksum.seal(&format!("{label} {next}")))
}
