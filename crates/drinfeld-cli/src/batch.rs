//! `drinfeld batch`: JSON Lines in and out. Lines run in parallel, and are answered in order.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use clap::{Arg, ArgMatches, Command};
use drinfeld_ops::{Call, Context, Files, FlagKind, MAX_TEXT_BYTES, Output, decoded};
use ff_runtime::parallel::Backlog;
use serde_json::Value;
use serde_json::value::RawValue;

use crate::json::{flag_text, is_list, matrix_text};
use crate::line_process::{self, CLOSED_PIPE, FAILED, LINE_OF};
use crate::lines::Lines;
use crate::supervision::{POOL, on_pool, receive};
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
    /// Whether the line ran out of memory beside others, which may have been the cause.
    may_fit_later: bool,
}

/// What all lines share.
struct Common {
    context: Context,
    default_seed: Option<String>,
    /// The input and the output of the batch.
    files: Arc<Files>,
}

/// The keys of a line, with the JSON text of their values.
type Keys<'a> = BTreeMap<String, &'a RawValue>;

/// A line whose answer is being computed.
struct Pending {
    line: Arc<Vec<u8>>,
    number: usize,
    answer: mpsc::Receiver<Answer>,
}

pub(crate) fn command() -> Command {
    let threads = |text: &str| Call::parse_threads(text).map(|_| text.to_owned());
    let seed = |text: &str| text.parse::<u64>().map(|_| text.to_owned());
    Command::new("batch")
        .about("Many calls, as JSON Lines: \"op\" is the subcommand, and the other keys are its flags")
        .help_template(crate::arguments::help_with(
            r#"echo '{"id": 1, "op": "trace", "q": 5, "degree": 4, "phi": "z + tau^2"}' | drinfeld batch -"#,
        ))
        .arg(Arg::new("file").value_name("FILE").required(true).help("The calls, or - for standard input"))
        .arg(Arg::new(LINE_OF).long(LINE_OF).hide(true))
        .arg(Arg::new("seed").long("seed").value_name("N").value_parser(seed).help("Seed for the lines that have none"))
        .arg(Arg::new("threads").long("threads").value_name("N").value_parser(threads).help("Number of threads [default: all cores]"))
}

pub(crate) fn run(flags: &ArgMatches) -> Result<(), Failure> {
    let line_of = flags.get_one::<String>(LINE_OF);
    let path = line_of.or(flags.get_one("file")).cloned().unwrap_or_default();
    let files = Files::default().writing_stdout();
    let files = match path.as_str() {
        "-" => files.reading_stdin(),
        _ => files.reading(&format!("the batch {path}"), &path),
    };
    files.check()?;
    let default_seed = flags.get_one::<String>("seed").cloned();
    let shared =
        Arc::new(Common { context: Context::default(), default_seed, files: files.into() });
    if line_of.is_some() {
        return answer_one_line(shared);
    }
    let (batch, writers) = (path.clone(), shared.clone());
    let has_end = path != "-" && std::fs::metadata(&path).is_ok_and(|file| file.is_file());
    let (plots, drawn) = mpsc::channel();
    let (sender, answers) = mpsc::sync_channel(LINES_AHEAD * rayon::current_num_threads());
    let reader = std::thread::spawn(move || {
        let input: io::Result<Box<dyn Read>> = match path.as_str() {
            "-" => Ok(Box::new(io::stdin())),
            _ => std::fs::File::open(&path).map(|file| Box::new(file) as _),
        };
        let started = input.and_then(|input| {
            let input = BufReader::with_capacity(PIPE_BYTES, decoded(input));
            start_lines((input, has_end), &shared, &sender, &plots)
        });
        started.map_err(|error| Failure::Other(format!("cannot read {path}: {error}")))
    });
    let join = || reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    let failed = match write_answers(&answers, &batch, &writers).map_err(Failure::writing) {
        // Nobody reads the answers any more, but the plots are still wanted.
        Err(Failure::ClosedPipe) => {
            drop(answers);
            has_end.then(join).transpose()?;
            drawn
                .try_iter()
                .filter(|plot| matches!(receive(plot), Ok(Some(false)) | Err(_)))
                .count()
        }
        failed => failed.and_then(|failed| join().map(|()| failed))?,
    };
    match failed {
        0 => Ok(()),
        1 => Err(Failure::Other("1 line failed".to_owned())),
        _ => Err(Failure::Other(format!("{failed} lines failed"))),
    }
}

/// Starts each line. One that names a plot also tells `plots` whether it has succeeded. Once the answers
/// are no longer read, only those lines are started, and only if the input is known to have an end.
fn start_lines(
    (input, has_end): (impl BufRead, bool),
    shared: &Arc<Common>,
    answers: &mpsc::SyncSender<Pending>,
    plots: &mpsc::Sender<mpsc::Receiver<bool>>,
) -> io::Result<()> {
    let (mut lines, backlog) = (Lines::new(input), Backlog::default());
    let plot_key = memchr::memmem::Finder::new(r#""plot""#);
    for number in 1usize.. {
        let Some(mut line) = lines.next_line()? else { break };
        // Files that were joined with `cat` each have their own start.
        if line.first().is_some_and(|byte| !byte.is_ascii()) {
            decoded(&std::mem::take(&mut line)[..]).read_to_end(&mut line)?;
        }
        if line.trim_ascii().is_empty() {
            continue;
        }
        let plot = plot_key.find(&line).map(|_| {
            let (success, receiver) = mpsc::sync_channel(1);
            drop(plots.send(receiver));
            success
        });
        let ((sender, receiver), shared) = (mpsc::sync_channel(1), shared.clone());
        let line = Arc::new(line);
        match answers.send(Pending { line: line.clone(), number, answer: receiver }) {
            Err(_) if !has_end => break,
            Err(_) if plot.is_none() => continue,
            _ if POOL.stranded().is_some() => continue,
            _ => {}
        }
        backlog.spawn(move || {
            if POOL.stranded().is_some() {
                return;
            }
            let answer = answer(&line, number, &shared);
            let _ = plot.map(|plot| plot.send(answer.outcome.is_ok()));
            drop(sender.send(answer));
        });
    }
    Ok(())
}

/// The work of a [`line_process`].
fn answer_one_line(shared: Arc<Common>) -> Result<(), Failure> {
    let line =
        io::read_to_string(io::stdin()).map_err(|error| Failure::Other(error.to_string()))?;
    let (id, keys) = read_object(line.as_bytes()).map_err(Failure::Other)?;
    let (copy, common) = (line.clone(), shared.clone());
    let outcome = on_pool(move || answer(copy.as_bytes(), 1, &common).outcome);
    let outcome = outcome.unwrap_or_else(|shortage| {
        Err(call(keys, shared.default_seed.as_deref())?.refusal(shortage).to_string())
    });
    let (is_result, mut out) = (outcome.is_ok(), io::stdout().lock());
    let written = write_answer(&mut out, &id, outcome, &mut Vec::new()).and_then(|()| out.flush());
    match written.map_err(Failure::writing) {
        Err(Failure::ClosedPipe) => std::process::exit(CLOSED_PIPE),
        Ok(()) if !is_result => std::process::exit(FAILED),
        other => other,
    }
}

fn answer(line: &[u8], number: usize, shared: &Common) -> Answer {
    let (id, keys) = match read_object(line) {
        Ok(object) => object,
        Err(cause) => {
            let outcome = Err(format!("line {number} {cause}"));
            return Answer { id: Value::Null, outcome, may_fit_later: false };
        }
    };
    let mut is_short = false;
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let mut call = call(keys, shared.default_seed.as_deref())?;
        let outcome = call.beside(shared.files.clone()).run(&shared.context);
        is_short = matches!(outcome, Err(drinfeld_ops::Error::Memory(_)));
        outcome.map_err(|error| error.to_string())
    }));
    let outcome =
        outcome.unwrap_or_else(|_| Err("internal error; please report this line".to_owned()));
    let may_fit_later = is_short && rayon::current_num_threads() > 1;
    Answer { id, outcome, may_fit_later }
}

/// The id of a line, and its other keys.
fn read_object(line: &[u8]) -> Result<(Value, Keys<'_>), String> {
    if line.len() > MAX_TEXT_BYTES {
        return Err(format!("is past the limit of {MAX_TEXT_BYTES} bytes"));
    }
    let text = str::from_utf8(line).ok().filter(|text| !text.contains('\0'));
    let text = text.ok_or("is neither UTF-8 nor UTF-16 with a byte-order mark")?;
    let hint = match text.trim_start().starts_with('[') || text.trim() == "{" {
        true => "; a batch has one whole object on each line, and no array around them",
        false => "",
    };
    let not_json = |error| format!("is not a JSON object: {error}{hint}");
    let mut keys: Keys<'_> = serde_json::from_str(text).map_err(not_json)?;
    let id = serde_json::from_str(keys.remove("id").map_or("null", RawValue::get));
    Ok((id.map_err(not_json)?, keys))
}

fn call(mut keys: Keys<'_>, seed: Option<&str>) -> Result<Call, String> {
    let name = keys.remove("op").and_then(|name| serde_json::from_str::<String>(name.get()).ok());
    let name = name.ok_or("the key \"op\" must name a subcommand")?;
    let mut call = Call::new(name.trim()).map_err(|error| error.to_string())?;
    if let Some(seed) = seed.filter(|_| !keys.contains_key("seed")) {
        call.set("seed", seed).map_err(|error| error.to_string())?;
    }
    for (key, value) in keys.into_iter().filter(|(_, value)| value.get() != "null") {
        let repeated = call.operation().flags().any(|flag| flag.repeated && flag.name == key);
        let is_matrix =
            call.operation().flags().any(|flag| flag.kind == FlagKind::Motive && flag.name == key);
        let values = match repeated && is_list(value) {
            true => serde_json::from_str(value.get()).map_err(|error| error.to_string())?,
            false => vec![value],
        };
        for value in values {
            let text = if is_matrix { matrix_text(value) } else { flag_text(value) }
                .ok_or_else(|| format!("{key}: expected a string, a number or a list of those"))?;
            call.set(&key, &text).map_err(|error| error.to_string())?;
        }
    }
    Ok(call)
}

/// Writes each answer, flushing whenever the next one is not ready. Gives the number of failures.
fn write_answers(
    answers: &mpsc::Receiver<Pending>,
    path: &str,
    shared: &Arc<Common>,
) -> io::Result<usize> {
    let (mut out, mut failed, mut last_notes) =
        (BufWriter::with_capacity(PIPE_BYTES, io::stdout().lock()), 0, Vec::new());
    let mut following = None;
    loop {
        let Pending { line, number, answer: coming } =
            match following.or_else(|| answers.try_recv().ok()) {
                Some(pending) => pending,
                None => match out.flush().map(|()| answers.recv())? {
                    Ok(pending) => pending,
                    Err(mpsc::RecvError) => return Ok(failed),
                },
            };
        following = answers.try_recv().ok();
        let ready = coming.try_recv().ok().or_else(|| {
            following.as_ref()?;
            std::thread::sleep(GATHERING);
            coming.try_recv().ok()
        });
        let first = match ready.filter(|_| POOL.stranded().is_none()) {
            None => out.flush().map(|()| receive(&coming).ok().flatten())?,
            ready => ready,
        };
        let last = match first {
            Some(Answer { may_fit_later: true, .. }) => {
                let (line, shared) = (line.clone(), shared.clone());
                out.flush().map(|()| on_pool(move || answer(&line, number, &shared)).ok())?
            }
            first => first,
        };
        let (id, outcome) = match last.ok_or_else(|| read_object(&line)) {
            Ok(Answer { id, outcome, .. }) => (id, outcome),
            Err(Err(cause)) => (Value::Null, Err(format!("line {number} {cause}"))),
            Err(Ok((id, _))) => {
                match line_process::answer(&line, path, shared.default_seed.as_deref()) {
                    Ok(is_result) => {
                        failed += usize::from(!is_result);
                        continue;
                    }
                    Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Err(error),
                    Err(error) => {
                        (id, Err(format!("the process for this line has failed: {error}")))
                    }
                }
            }
        };
        failed += usize::from(outcome.is_err());
        write_answer(&mut out, &id, outcome, &mut last_notes)?;
    }
}

fn write_answer(
    out: &mut impl Write,
    id: &Value,
    outcome: Result<Output, String>,
    last_notes: &mut Vec<String>,
) -> io::Result<()> {
    let (key, text, embedding) = match outcome {
        Ok(output) => {
            let new_notes = output.notes.iter().filter(|&note| !last_notes.contains(note));
            new_notes.for_each(|note| remark("note", note));
            *last_notes = output.notes;
            ("result", output.text, output.embedding)
        }
        Err(message) => ("error", message, None),
    };
    write!(out, "{{\"id\": {id}, \"{key}\": ")?;
    serde_json::to_writer(&mut *out, &text)?;
    if let Some(embedding) = embedding {
        write!(out, ", \"embedding\": {}", Value::String(embedding))?;
    }
    out.write_all(b"}\n")
}
