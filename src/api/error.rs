//! What can go wrong.

use std::fmt;

use super::Diagnostic;
use crate::engine::{Cutoff, Outcome, Term};
use crate::parsing::ParseAbort;

/// What went wrong. Its [`Display`](fmt::Display) form is the message for a person.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A program or a query has errors.
    #[non_exhaustive]
    Source {
        /// All the diagnostics, each with its place.
        report: String,
        /// The same as data. It is empty for the errors that only the engine finds.
        diagnostics: Vec<Diagnostic>,
    },
    /// A goal threw a term that nothing caught.
    #[non_exhaustive]
    Exception {
        /// The term, as `writeq/1` writes it.
        term: String,
        /// The term itself.
        ball: Term,
        /// The same in words.
        message: String,
    },
    /// A goal called `halt/0,1`. The process goes on, and so can the engine.
    #[non_exhaustive]
    Halt {
        /// The argument of `halt/1`.
        status: i32,
    },
    /// A file cannot be read, or the program is not of the kind that the call needs.
    #[non_exhaustive]
    Input {
        /// What is wrong.
        message: String,
    },
    /// The work was cut short. The engine or the parser can go on.
    #[non_exhaustive]
    Stopped {
        /// What did it.
        cause: Stop,
        /// The same in words.
        message: String,
    },
}

/// The cause of an [`Error::Stopped`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit.
    Time,
    /// The flag of [`Project::set_cancellation`](super::Project::set_cancellation).
    Cancelled,
    /// The memory limit, in parsing or generating. A query gets an exception, which it may catch.
    Memory,
    /// The limit on the edges of a chart.
    Edges,
    /// In parsing or generating, the grammar's own Prolog threw an exception or called `halt`.
    Exception,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Source { report, .. } => out.write_str(report.trim_end()),
            Self::Exception { message, .. }
            | Self::Input { message }
            | Self::Stopped { message, .. } => out.write_str(message),
            Self::Halt { status } => write!(out, "halted with status {status}"),
        }
    }
}

impl std::error::Error for Error {}

impl Error {
    /// For a fault that has no place in a source file.
    pub(super) fn in_source(report: String) -> Self {
        Self::Source { report, diagnostics: Vec::new() }
    }

    pub(super) fn from_abort(abort: &ParseAbort) -> Self {
        let cause = match abort {
            ParseAbort::TimeLimit(_) => Stop::Time,
            ParseAbort::EdgeLimit(_) => Stop::Edges,
            ParseAbort::MemoryLimit(_) => Stop::Memory,
            ParseAbort::Cancelled => Stop::Cancelled,
            ParseAbort::Exception(_) => Stop::Exception,
        };
        Self::Stopped { cause, message: abort.to_string() }
    }
}

/// Whether there was a solution.
pub(super) fn solved(outcome: Outcome, cutoff: Option<Cutoff>) -> Result<bool, Error> {
    Err(match (outcome, cutoff) {
        (Outcome::Solution, _) => return Ok(true),
        (Outcome::NoMore, _) => return Ok(false),
        (Outcome::Uncaught { term, ball, message, .. }, _) => {
            Error::Exception { term: ball, ball: term, message }
        }
        (_, Some(Cutoff::Time)) => {
            Error::Stopped { cause: Stop::Time, message: "the time limit was reached".into() }
        }
        (_, Some(Cutoff::Cancelled)) => Error::from_abort(&ParseAbort::Cancelled),
        (Outcome::Halted(status), _) => Error::Halt { status },
    })
}
