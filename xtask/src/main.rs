//! Tasks for contributors: `cargo xtask --help`.

mod bench;
mod files;
mod new_algorithm;
mod tune;

use std::process::ExitCode;

use clap::Command;

/// That of the `drinfeld` command.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let command = Command::new("xtask")
        .bin_name("cargo xtask")
        .about("Tasks for contributors")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([bench::command(), new_algorithm::command(), tune::command()]);
    let outcome = match command.get_matches().subcommand() {
        Some(("bench", flags)) => bench::run(flags),
        Some(("new-algorithm", flags)) => new_algorithm::run(flags),
        Some(("tune-auto", flags)) => tune::run(flags),
        _ => unreachable!("clap requires one of the subcommands"),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    if error
        .downcast_ref::<std::io::Error>()
        .is_some_and(|e| e.kind() == std::io::ErrorKind::BrokenPipe)
        && error.chain().count() == 1
    {
        // The reader of standard output has gone, so the run is incomplete, but there is nothing to say.
        return ExitCode::FAILURE;
    }
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}
