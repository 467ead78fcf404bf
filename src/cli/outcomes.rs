//! What to say when a goal has ended.

use std::io::Write;

use super::Failure;
use crate::engine::{Cutoff, Machine, Outcome};
use crate::limits::out_of_time;

/// What the reply `abort` throws in ALE's mini-interpreter, and `a` in its debugger.
pub const ABORTED: &str = "'$aborted'";
/// Ends an answer, in what `run --transcribe` prints for `test`.
pub const END_OF_ANSWER: &str = "\n\u{1e}\u{4}\u{1e}\n";

pub fn conclude(outcome: Outcome, what: &str) -> Result<(), Failure> {
    match outcome {
        Outcome::Solution => Ok(()),
        Outcome::NoMore => Err(Failure::Input(format!("{what} failed"))),
        Outcome::Uncaught { ball, .. } if ball == ABORTED => {
            Err(Failure::Input(format!("{what} was aborted")))
        }
        Outcome::Uncaught { message, .. } => {
            Err(Failure::Input(format!("{what} raised an exception: {message}")))
        }
        Outcome::Halted(status) => Err(Failure::Halted(status)),
    }
}

/// How `run --transcribe` ends loading, with no verdict, and each goal.
pub fn end_answer(verdict: &str) {
    // The test notices if this is lost.
    let _ = write!(std::io::stdout(), "\n{verdict}{END_OF_ANSWER}");
}

pub fn verdict(outcome: Outcome, machine: &Machine, what: &str) -> Result<String, Failure> {
    match outcome {
        Outcome::Solution => Ok("yes".into()),
        Outcome::NoMore => Ok("no".into()),
        Outcome::Uncaught { formal, .. } => Ok(format!("error: {formal}")),
        Outcome::Halted(_) if machine.cutoff() == Some(Cutoff::Time) => {
            Err(Failure::Input(out_of_time(what)))
        }
        Outcome::Halted(_) => Err(Failure::Input(format!("{what} called `halt`"))),
    }
}
