//! The file from which a survey goes on.
//!
//! Format 1 is text. The first line is `drinfeld checkpoint` and the label of the survey. The rows
//! so far follow, as in the CSV. The last line is `end next=N check=C`, where N is the first step
//! that is not done and C is a checksum of all the rest.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::label::{Checksum, Label};
use crate::table::Row;
use crate::{Error, Result};

const MARK: &str = "drinfeld checkpoint ";
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(crate) struct Checkpoint {
    path: PathBuf,
    name: String,
    label: Label,
}

impl Checkpoint {
    pub(crate) fn new(path: &Path, label: Label) -> Self {
        let name = format!("the checkpoint {}", path.display());
        // A link is followed, so that the file is replaced and the link stays.
        Self { path: path.canonicalize().unwrap_or_else(|_| path.to_owned()), name, label }
    }

    fn failure(&self, action: &'static str) -> impl Fn(io::Error) -> Error {
        move |source| Error::CheckpointIo { action, path: self.path.clone(), source }
    }

    pub(crate) fn damaged(&self, cause: &str) -> Error {
        Error::damaged(&self.name, cause)
    }

    /// Checks the whole file, and gives the first of the `steps` that is not done. It is `None` if
    /// there is no file.
    pub(crate) fn verify(&self, steps: &Range<u64>) -> Result<Option<u64>> {
        match fs::metadata(&self.path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            Ok(metadata) if !metadata.is_file() => {
                return Err(self.failure("write")(io::Error::other("it is not a regular file")));
            }
            _ => {}
        }
        let next = self.replay(|_| Ok(()))?;
        let in_range = steps.start <= next && next <= steps.end;
        in_range.then_some(Some(next)).ok_or_else(|| self.damaged("its position is out of range"))
    }

    /// Passes on each row, and gives the position. Damage shows only at the end.
    pub(crate) fn replay(&self, mut each: impl FnMut(Row) -> Result<()>) -> Result<u64> {
        let mut file = BufReader::new(File::open(&self.path).map_err(self.failure("read"))?);
        if file.fill_buf().map_err(self.failure("read"))?.starts_with(BYTE_ORDER_MARK) {
            file.consume(BYTE_ORDER_MARK.len());
        }
        let mut start = Vec::new();
        file.by_ref()
            .take(MARK.len() as u64)
            .read_to_end(&mut start)
            .map_err(self.failure("read"))?;
        if start != MARK.as_bytes() {
            return Err(self.damaged("it does not start as a checkpoint does"));
        }
        let mut lines = file.split(b'\n');
        let mut next_line = || -> Result<Option<String>> {
            let line = lines.next().transpose().map_err(self.failure("read"))?;
            let text = line.map(String::from_utf8).transpose();
            let text = text.map_err(|_| self.damaged("it is not text"))?;
            Ok(text.map(|text| text.trim_end().to_owned()))
        };
        let label = Label::parse(&self.name, &next_line()?.unwrap_or_default())?;
        let mut checksum = Checksum::default();
        let last = loop {
            let line = next_line()?.ok_or_else(|| self.damaged("it is cut short"))?;
            let Some((first, second)) = line.split_once(',') else { break line };
            let row = [first.to_owned(), second.to_owned()];
            checksum.add(&row);
            each(row)?;
        };
        let next =
            last.strip_prefix("end next=").and_then(|end| end.split(' ').next()?.parse().ok());
        let next = next.filter(|&next| last == end_line(&label, next, checksum));
        let next = next.ok_or_else(|| self.damaged("its checksum does not match"))?;
        while let Some(line) = next_line()? {
            line.is_empty().then_some(()).ok_or_else(|| self.damaged("text follows its end"))?;
        }
        label.expect(&self.name, &self.label).map(|()| next)
    }

    /// Replaces the file in one step, by one that holds its own rows if `keep` is set, and then
    /// `rows`. If that fails, the file is as it was.
    pub(crate) fn save(
        &self,
        next: u64,
        keep: bool,
        rows: impl Iterator<Item = Row>,
    ) -> Result<()> {
        let draft = self.draft(&std::process::id().to_string());
        let written = self.write(&draft, next, keep, rows);
        written
            .and_then(|()| fs::rename(&draft, &self.path).map_err(self.failure("write")))
            .inspect_err(|_| drop(fs::remove_file(&draft)))
    }

    fn write(
        &self,
        draft: &Path,
        next: u64,
        keep: bool,
        mut rows: impl Iterator<Item = Row>,
    ) -> Result<()> {
        let (failure, mut checksum) = (self.failure("write"), Checksum::default());
        let mut out = BufWriter::new(File::create(draft).map_err(&failure)?);
        writeln!(out, "{MARK}{}", self.label).map_err(&failure)?;
        let mut write_row = |row: Row| {
            checksum.add(&row);
            writeln!(out, "{},{}", row[0], row[1]).map_err(&failure)
        };
        if keep {
            self.replay(&mut write_row)?;
        }
        rows.try_for_each(write_row)?;
        writeln!(out, "{}", end_line(&self.label, next, checksum)).map_err(&failure)?;
        out.flush().and_then(|()| out.get_ref().sync_all()).map_err(&failure)
    }

    /// Each process has a draft of its own, so two that share a checkpoint cannot mix their bytes.
    fn draft(&self, process: &str) -> PathBuf {
        let mut draft = self.path.clone().into_os_string();
        draft.push(format!(".draft-{process}"));
        draft.into()
    }

    /// Removes the drafts of runs that were killed while they wrote.
    pub(crate) fn remove_drafts(&self) {
        let prefix = self.draft("");
        let folder = prefix.parent().filter(|folder| !folder.as_os_str().is_empty());
        let prefix = prefix.file_name().unwrap_or_default().to_string_lossy();
        for entry in fs::read_dir(folder.unwrap_or(Path::new("."))).into_iter().flatten().flatten()
        {
            let name = entry.file_name();
            let process = name.to_str().and_then(|name| name.strip_prefix(&*prefix));
            if process.is_some_and(|process| process.parse::<u32>().is_ok()) {
                // One that stays does no harm.
                drop(fs::remove_file(entry.path()));
            }
        }
    }
}

fn end_line(label: &Label, next: u64, checksum: Checksum) -> String {
    format!("end next={next} check={}", checksum.seal(&format!("{label} {next}")))
}
