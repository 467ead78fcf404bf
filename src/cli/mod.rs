//! The commands: the only part that chooses files and talks to the terminal.

mod arguments;
mod destination;
mod generate;
mod grammar;
mod inputs;
mod outputs;
mod parse;
mod repl;
mod run;
mod signature;
mod testing;
mod translate;

use std::io::{IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::diagnostics::{Diagnostic, Sources, render};
use arguments::{Command, CommandLine};

/// Why a command did not succeed.
enum Failure {
    /// What went wrong has been said.
    Reported,
    Input(String),
    Usage(String),
    Halted(i32),
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let command_line = CommandLine::parse();
    let outcome = match command_line.command {
        None => translate::translate(&command_line.translate),
        Some(Command::Check(check)) => translate::check(&check),
        Some(Command::Test(test)) => testing::test(&test),
        Some(Command::Run(run)) => run::run(&run),
        Some(Command::Parse(parse)) => parse::parse(&parse),
        Some(Command::Generate(generate)) => generate::generate(&generate),
        Some(Command::Signature(signature)) => signature::signature(&signature),
        Some(Command::Repl(repl)) => repl::repl(repl),
        Some(Command::Solvers(solvers)) => translate::write_solvers(&solvers.folder),
    };
    if let Err(Failure::Input(message) | Failure::Usage(message)) = &outcome {
        say(&format!("error: {message}\n"));
    }
    ExitCode::from(match outcome {
        Ok(()) => 0,
        Err(Failure::Reported | Failure::Input(_)) => 1,
        Err(Failure::Usage(_)) => 2,
        Err(Failure::Halted(status)) => status as u8,
    })
}

fn say(text: &str) {
    // There is nowhere left to report a failure of standard error.
    let _ = std::io::stderr().write_all(text.as_bytes());
}

fn rendered(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let is_colour_wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    render(diagnostic, sources, is_colour_wanted && std::io::stderr().is_terminal()) + "\n"
}

/// Prints the diagnostics, and fails if one is an error.
fn report(diagnostics: &[Diagnostic], sources: &Sources) -> Result<(), Failure> {
    diagnostics.iter().for_each(|diagnostic| say(&rendered(diagnostic, sources)));
    match diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count() {
        0 => Ok(()),
        1 => Err(Failure::Reported),
        errors => Err(Failure::Input(format!("stopped by the {errors} errors above"))),
    }
}
