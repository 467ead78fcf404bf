//! Running a grammar's goals during translation, on an engine that can reach nothing outside itself.

use super::for_engine;
use crate::compile::Piece;
use crate::diagnostics::Diagnostic;
use crate::engine::{Machine, Outcome, Solution, Unit};
use crate::syntax::{Atoms, Span};

const MEMORY_LIMIT: usize = 512 << 20;

/// Why a goal did not come to an end.
pub enum Trouble {
    OutOfSteps(u64),
    Exception(String),
    Halted,
}

impl Trouble {
    /// `subject` says what was being run.
    pub fn at(&self, span: Span, subject: &str) -> Diagnostic {
        match self {
            Self::OutOfSteps(steps) => {
                Diagnostic::error(span, format!("{subject} does not end within {steps} steps"))
                    .hint("if it does end later, raise the limit with `:- step_limit(N).`")
            }
            Self::Exception(message) => {
                let error =
                    Diagnostic::error(span, format!("{subject} raised an exception: {message}"));
                error.hint("this runs during translation, where no directive has run and no file can be reached")
            }
            Self::Halted => Diagnostic::error(span, format!("{subject} calls `halt`")),
        }
    }
}

pub struct Sandbox {
    machine: Machine,
    steps: u64,
}

impl Sandbox {
    /// A clause that cannot be loaded shows up when it is called, or when the output is loaded.
    pub fn new(program: Vec<Piece>, steps: usize, atoms: &Atoms) -> Self {
        // Loading takes a few dozen steps for each clause, and an expansion hook may never end.
        let mut machine =
            Machine::confined((steps as u64).saturating_add(1000 * (program.len() as u64 + 1000)));
        machine.set_memory_limit(MEMORY_LIMIT);
        let (output, deferred) = for_engine(program, atoms);
        machine.defer(deferred);
        machine.load(vec![Unit {
            path: "<grammar>".into(),
            text: output.text,
            origins: Vec::new(),
        }]);
        Self { machine, steps: steps as u64 }
    }

    /// As `solve`, for a goal of the translator's own, which a grammar's low limit must not stop.
    pub fn diagnose<T>(&mut self, goal: &str, take: impl FnOnce(&Solution<'_>) -> T) -> Option<T> {
        self.steps = self.steps.max(1 << 24);
        self.machine.set_memory_limit(2 * MEMORY_LIMIT);
        self.solve(goal, take).ok().flatten()
    }

    /// Hands over the first solution of a goal, if it has one.
    pub fn solve<T>(
        &mut self,
        goal: &str,
        take: impl FnOnce(&Solution<'_>) -> T,
    ) -> Result<Option<T>, Trouble> {
        self.machine.allow_steps(self.steps);
        let mut query = self
            .machine
            .query(goal)
            .map_err(|error| Trouble::Exception(error.message.to_string()))?;
        match query.next_solution() {
            Outcome::Solution => Ok(Some(take(&query.solution()))),
            Outcome::NoMore => Ok(None),
            Outcome::Uncaught { message, .. } => Err(Trouble::Exception(message)),
            Outcome::Halted(_) => {
                drop(query);
                Err(if self.machine.has_run_out_of_steps() {
                    Trouble::OutOfSteps(self.steps)
                } else {
                    Trouble::Halted
                })
            }
        }
    }
}
