//! The native side of `npm run bench`. It is a program of its own, as the suites count every allocation.

mod export;
mod native;
mod passes;
mod rows;
mod watch;

use std::{error::Error, ffi::OsString, path::PathBuf, process::ExitCode};

use clap::Parser;

type Outcome = Result<(), Box<dyn Error>>;

/// The native steps of `npm run bench`
#[derive(Parser)]
enum Step {
    /// Write the seeded requests of each row to ROW.jsonl, and what they are to rows.json
    Draw(rows::Arguments),
    /// Time the requests of a job
    Time { job: PathBuf },
    /// Write the network's walks between stops as JSON
    Transfers { network: PathBuf, output: PathBuf },
    /// Write the network's walking graph as JSON
    Walks { network: PathBuf, output: PathBuf },
    /// Run a program, and write its time and peak memory as JSON
    Watch {
        output: PathBuf,
        program: OsString,
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
}

fn main() -> ExitCode {
    let outcome = match Step::parse() {
        Step::Draw(arguments) => rows::draw(&arguments),
        Step::Time { job } => native::time(&job),
        Step::Transfers { network, output } => export::transfers(&network, &output),
        Step::Walks { network, output } => export::walks(&network, &output),
        Step::Watch { output, program, arguments } => watch::watch(&output, &program, &arguments),
    };
    outcome.inspect_err(|cause| eprintln!("{cause}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
