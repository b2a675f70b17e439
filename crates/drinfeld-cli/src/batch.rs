//! `drinfeld batch`: JSON Lines in and out. Lines run in parallel, and are answered in order.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use clap::{Arg, ArgMatches, Command};
use drinfeld_ops::{Call, Context, MAX_TEXT_BYTES, Output, decoded};
use ff_core::parallel::Backlog;
use serde_json::{Map, Value};

use crate::{Failure, remark};

/// The lines that may be read ahead of the answers, for each thread.
const LINES_AHEAD: usize = 64;

/// What a pipe holds. A smaller buffer would wake the other end several times for one long line.
const PIPE_BYTES: usize = 1 << 16;

/// How long answers may gather while further lines wait. Waking the writer and the reader for each
/// one takes as long as a small job.
const GATHERING: Duration = Duration::from_micros(300);

struct Answer {
    id: Value,
    outcome: Result<Output, String>,
}

/// An answer that is being computed.
type Pending = mpsc::Receiver<Answer>;

pub(crate) fn command() -> Command {
    let threads = |text: &str| Call::parse_threads(text).map(|_| text.to_owned());
    let seed = |text: &str| text.parse::<u64>().map(|_| text.to_owned());
    Command::new("batch")
        .about("Many calls, as JSON Lines: \"op\" is the subcommand, and the other keys are its flags")
        .help_template(crate::arguments::help_with(
            r#"echo '{"id": 1, "op": "trace", "q": 5, "degree": 4, "phi": "z + tau^2"}' | drinfeld batch -"#,
        ))
        .arg(Arg::new("file").value_name("FILE").required(true).help("The calls, or - for standard input"))
        .arg(Arg::new("seed").long("seed").value_name("N").value_parser(seed).help("Seed for the lines that have none"))
        .arg(Arg::new("threads").long("threads").value_name("N").value_parser(threads).help("Number of threads [default: all cores]"))
}

pub(crate) fn run(flags: &ArgMatches) -> Result<(), Failure> {
    let path = flags.get_one::<String>("file").cloned().unwrap_or_default();
    let seed = flags.get_one::<String>("seed").cloned();
    let (sender, answers) = mpsc::sync_channel(LINES_AHEAD * rayon::current_num_threads());
    let reader = std::thread::spawn(move || {
        let input: io::Result<Box<dyn Read>> = match path.as_str() {
            "-" => Ok(Box::new(io::stdin())),
            _ => std::fs::File::open(&path).map(|file| Box::new(file) as _),
        };
        let started = input.and_then(|input| {
            start_lines(BufReader::with_capacity(PIPE_BYTES, decoded(input)), seed, &sender)
        });
        started.map_err(|error| Failure::Other(format!("cannot read {path}: {error}")))
    });
    let failed = write_answers(&answers).map_err(Failure::writing)?;
    reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
    match failed {
        0 => Ok(()),
        1 => Err(Failure::Other("1 line failed".to_owned())),
        _ => Err(Failure::Other(format!("{failed} lines failed"))),
    }
}

fn start_lines(
    mut input: impl BufRead,
    seed: Option<String>,
    answers: &mpsc::SyncSender<Pending>,
) -> io::Result<()> {
    let (shared, backlog) = (Arc::new((Context::default(), seed)), Backlog::default());
    for number in 1usize.. {
        let mut line = Vec::new();
        if input.by_ref().take(MAX_TEXT_BYTES as u64 + 1).read_until(b'\n', &mut line)? == 0 {
            break;
        }
        if line.len() > MAX_TEXT_BYTES && !line.ends_with(b"\n") {
            input.skip_until(b'\n')?;
        }
        if line.trim_ascii().is_empty() {
            continue;
        }
        let ((sender, pending), shared) = (mpsc::sync_channel(1), shared.clone());
        if answers.send(pending).is_err() {
            break;
        }
        backlog.spawn(move || {
            drop(sender.send(answer(&line, number, &shared.0, shared.1.as_deref())))
        });
    }
    Ok(())
}

fn answer(line: &[u8], number: usize, context: &Context, seed: Option<&str>) -> Answer {
    let mut keys = match read_object(line) {
        Ok(keys) => keys,
        Err(cause) => {
            return Answer { id: Value::Null, outcome: Err(format!("line {number} {cause}")) };
        }
    };
    let id = keys.remove("id").unwrap_or_default();
    if let Some(seed) = seed {
        keys.entry("seed").or_insert_with(|| seed.into());
    }
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        call(keys)?.run(context).map_err(|error| error.to_string())
    }));
    Answer {
        id,
        outcome: outcome
            .unwrap_or_else(|_| Err("internal error; please report this line".to_owned())),
    }
}

fn read_object(line: &[u8]) -> Result<Map<String, Value>, String> {
    if line.len() > MAX_TEXT_BYTES {
        return Err(format!("is past the limit of {MAX_TEXT_BYTES} bytes"));
    }
    let text = str::from_utf8(line).ok().filter(|text| !text.contains('\0'));
    let text = text.ok_or("is neither UTF-8 nor UTF-16 with a byte-order mark")?;
    // Files that were joined with `cat` have a mark at the start of each.
    serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|error| format!("is not a JSON object: {error}"))
}

fn call(mut keys: Map<String, Value>) -> Result<Call, String> {
    let Some(Value::String(name)) = keys.remove("op") else {
        return Err("the key \"op\" must name a subcommand".to_owned());
    };
    let mut call = Call::new(name.trim()).map_err(|error| error.to_string())?;
    for (key, value) in keys.into_iter().filter(|(_, value)| !value.is_null()) {
        let repeated = call.operation().flags().any(|flag| flag.repeated && flag.name == key);
        let values = match value {
            Value::Array(items) if repeated => items,
            single => vec![single],
        };
        for value in values {
            let text = as_text(value)
                .ok_or_else(|| format!("{key}: expected a string, a number or a list of those"))?;
            call.set(&key, &text).map_err(|error| error.to_string())?;
        }
    }
    Ok(call)
}

fn as_text(value: Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text),
        Value::Bool(switch) => Some(switch.to_string()),
        Value::Number(number) => {
            // A data frame writes 5.0 in a column with gaps. A longer float may have been rounded.
            let text = number.as_str();
            let whole =
                text.strip_suffix(".0").filter(|digits| digits.len() <= f64::DIGITS as usize);
            Some(whole.unwrap_or(text).to_owned())
        }
        Value::Array(items) => Some(format!(
            "[{}]",
            items.into_iter().map(as_text).collect::<Option<Vec<_>>>()?.join(", ")
        )),
        Value::Null | Value::Object(_) => None,
    }
}

/// Writes each answer, flushing whenever the next one is not ready. Gives the number of failures.
fn write_answers(answers: &mpsc::Receiver<Pending>) -> io::Result<usize> {
    fn ready_or_next<T>(
        ready: Option<T>,
        channel: &mpsc::Receiver<T>,
        out: &mut impl Write,
    ) -> io::Result<Option<T>> {
        match ready.or_else(|| channel.try_recv().ok()) {
            None => out.flush().map(|()| channel.recv().ok()),
            ready => Ok(ready),
        }
    }
    let (mut out, mut failed, mut last_notes) =
        (BufWriter::with_capacity(PIPE_BYTES, io::stdout().lock()), 0, Vec::new());
    let mut following = None;
    while let Some(pending) = ready_or_next(following, answers, &mut out)? {
        following = answers.try_recv().ok();
        let ready = pending.try_recv().ok();
        if ready.is_none() && following.is_some() {
            std::thread::sleep(GATHERING);
        }
        let Some(Answer { id, outcome }) = ready_or_next(ready, &pending, &mut out)? else {
            continue;
        };
        let (key, text) = match outcome {
            Ok(output) => {
                output
                    .notes
                    .iter()
                    .filter(|&note| !last_notes.contains(note))
                    .for_each(|note| remark("note", note));
                last_notes = output.notes;
                ("result", output.text)
            }
            Err(message) => {
                failed += 1;
                ("error", message)
            }
        };
        write!(out, "{{\"id\": {id}, \"{key}\": ")?;
        serde_json::to_writer(&mut out, &text)?;
        out.write_all(b"}\n")?;
    }
    out.flush().map(|()| failed)
}
