//! Finding, installing and talking to the peers. `benches/peers/README.md` gives the protocol.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use ff_core::{FiniteField, Packed, Ring, Vector};

use super::Session;
use crate::files;

const SAGE_PARTS: [&str; 9] =
    ["modules", "pari", "flint", "ntl", "linbox", "singular", "schemes", "symbolics", "repl"];

/// A running driver.
pub(super) struct Peer {
    pub(super) name: &'static str,
    pub(super) version: String,
    process: Child,
    answers: BufReader<ChildStdout>,
}

pub(super) struct Request {
    case: String,
    line: String,
}

pub(super) struct Answer {
    pub(super) seconds: f64,
    pub(super) method: String,
}

/// The digits over F_p of the elements of a vector, without the zeros at the end.
pub(super) fn digits(field: &FiniteField, vector: &Packed) -> String {
    let (prime, mut coordinates) = (field.prime_field(), field.to_coordinates(vector.clone()));
    prime.trim(&mut coordinates);
    coordinates.whole().iter().map(|digit| prime.format(&digit)).collect::<Vec<_>>().join(" ")
}

impl Request {
    pub(super) fn new(
        case: &str,
        job: &str,
        field: &FiniteField,
        size: usize,
        operands: &[String],
    ) -> Self {
        let modulus = field
            .modulus()
            .map_or_else(|| "0 1".to_owned(), |m| digits(m.ring(), m.coefficients()));
        let line =
            format!("{job} {size} {};{modulus};{}", field.characteristic(), operands.join(";"));
        Self { case: case.to_owned(), line }
    }
}

impl Peer {
    /// Starts a driver, which first prints its version.
    fn start(name: &'static str, command: &mut Command) -> Result<Self> {
        let mut process =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let answers = BufReader::new(process.stdout.take().expect("it is piped"));
        let mut peer = Self { name, version: String::new(), process, answers };
        peer.version = peer.read_line()?;
        Ok(peer)
    }

    fn read_line(&mut self) -> Result<String> {
        let mut line = String::new();
        ensure!(self.answers.read_line(&mut line)? > 0, "the driver of {} stopped", self.name);
        Ok(line.trim().to_owned())
    }

    /// The peer's time, or `None` if it has no such routine. It is an error if its result differs.
    pub(super) fn time(
        &mut self,
        session: &Session,
        request: &Request,
        expected: &str,
    ) -> Result<Option<Answer>> {
        let context = format!("{}: {}", request.case, self.name);
        session.announce(&context);
        let input = self.process.stdin.as_mut().expect("it is piped");
        writeln!(input, "{} {}", session.budget.as_secs_f64(), request.line)
            .context(context.clone())?;
        let line = self.read_line().context(context.clone())?;
        if line == "unsupported" {
            return Ok(None);
        }
        let parts =
            line.split_once(';').and_then(|(head, result)| Some((head.split_once(' ')?, result)));
        let Some(((seconds, method), result)) = parts else {
            bail!("{context} answered \"{line:.200}\"")
        };
        ensure!(result.trim() == expected, "{context} has another result than ours");
        Ok(Some(Answer { seconds: seconds.parse().context(context)?, method: method.to_owned() }))
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        drop(self.process.kill());
        drop(self.process.wait());
    }
}

fn drivers() -> PathBuf {
    files::workspace().join("benches/peers")
}

fn environment() -> PathBuf {
    files::target().join("peers/venv")
}

fn own_python() -> PathBuf {
    environment().join(if cfg!(windows) { "Scripts/python" } else { "bin/python" })
}

pub(super) fn ntl() -> Result<Peer> {
    let (source, program) =
        (drivers().join("ntl_driver.cpp"), files::target().join("peers/ntl-driver"));
    let start = || {
        let modified = |path: &Path| path.metadata().and_then(|data| data.modified()).ok();
        if modified(&program) > modified(&source)
            && let Ok(peer) = Peer::start("NTL", &mut Command::new(&program))
        {
            return Ok(peer);
        }
        std::fs::create_dir_all(files::target().join("peers"))?;
        let mut compiler = Command::new(std::env::var_os("CXX").unwrap_or_else(|| "c++".into()));
        compiler.args(["-O2", "-march=native", "-std=c++17", "-o"]).args([&program, &source]);
        let output = compiler
            .args(["-lntl", "-lgmp", "-pthread"])
            .output()
            .context("no C++ compiler runs")?;
        let messages = String::from_utf8_lossy(&output.stderr);
        let first_error =
            messages.lines().find(|line| line.contains("error")).unwrap_or("the compiler failed");
        ensure!(output.status.success(), "{first_error}");
        Peer::start("NTL", &mut Command::new(&program))
    };
    start().context(
        "NTL is missing; install it and a C++ compiler (Debian: apt install g++ libntl-dev; macOS: brew install ntl)",
    )
}

/// The driver under the Python that was given, or else the first that can run it.
fn in_python(name: &'static str, driver: &str, python: Option<&Path>) -> Result<Peer> {
    let candidates =
        python.map_or_else(|| vec![own_python(), "python3".into()], |given| vec![given.to_owned()]);
    let start = |python: &PathBuf| {
        Peer::start(name, Command::new(python).arg("-B").arg(drivers().join(driver))).ok()
    };
    candidates.iter().find_map(start).with_context(|| {
        format!("{name} is missing; run `cargo xtask bench --install-peers`, or name a Python that has it with --python")
    })
}

pub(super) fn flint(python: Option<&Path>) -> Result<Peer> {
    in_python("FLINT", "flint_driver.py", python)
}

pub(super) fn sage(python: Option<&Path>) -> Result<Peer> {
    in_python("SageMath", "sage_driver.py", python)
}

/// Installs the Python peers in a virtual environment.
pub(super) fn install() -> Result<()> {
    let run = |command: &mut Command, task: &str| {
        let status =
            command.stdout(std::io::stderr()).status().with_context(|| format!("cannot {task}"))?;
        ensure!(status.success(), "cannot {task}: see the messages above");
        Ok(())
    };
    run(
        Command::new("python3").args(["-m", "venv"]).arg(environment()),
        "make a virtual environment with python3",
    )?;
    let sage = SAGE_PARTS.map(|part| format!("passagemath-{part}"));
    for (name, packages) in [("FLINT", &["python-flint".to_owned()][..]), ("SageMath", &sage)] {
        let mut pip = Command::new(own_python());
        run(
            pip.args(["-m", "pip", "install", "--only-binary", ":all:"]).args(packages),
            &format!("install {name}"),
        )?;
    }
    eprintln!("SageMath and FLINT are installed in {}", environment().display());
    Ok(())
}
