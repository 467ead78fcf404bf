//! Running a grammar's goals during translation, on an engine that can reach nothing outside itself.

use std::time::Duration;

use super::for_engine;
use super::reading::Grammar;
use crate::compile::Piece;
use crate::diagnostics::Diagnostic;
use crate::engine::{Exhausted, Machine, Outcome, Solution, Unit};
use crate::limits::Limit;
use crate::syntax::{Atoms, Span};

/// Why a goal did not come to an end.
pub enum Trouble {
    OutOfSteps(u64),
    OutOfTime(Duration),
    OutOfMemory(usize),
    Exception(String),
    Halted,
}

impl Trouble {
    /// `subject` says what was being run.
    pub fn at(&self, span: Span, subject: &str) -> Diagnostic {
        let endless = |bound: String| {
            Diagnostic::error(span, format!("{subject} does not end within {bound}")).hint(
                "if it does end later, raise the limit with `--step-limit` or `:- step_limit(N).`",
            )
        };
        match self {
            Self::OutOfSteps(steps) => endless(format!("{steps} steps")),
            Self::OutOfTime(time) => endless(format!("{} seconds", time.as_secs())),
            Self::OutOfMemory(bytes) => {
                let message = format!("{subject} needs more than {} MB of memory", bytes >> 20);
                Diagnostic::error(span, message).past(Limit::Memory)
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

/// Ordinary steps run out well before their time does, and so alike on every machine.
fn time_for(steps: u64) -> Duration {
    const STEPS_PER_SECOND: u64 = 4_000_000;
    Duration::from_secs((steps / STEPS_PER_SECOND).clamp(5, u32::MAX.into()))
}

pub struct Sandbox {
    machine: Machine,
    steps: u64,
    time: Duration,
    memory: usize,
}

impl Sandbox {
    /// A clause that cannot be loaded shows up when it is called, or when the output is loaded.
    pub fn new(program: Vec<Piece>, grammar: &Grammar, atoms: &Atoms) -> Self {
        let (steps, memory) = (grammar.options.step_limit, grammar.limits.memory);
        // Loading takes a few dozen steps for each clause, and an expansion hook may never end.
        let loading = (steps as u64).saturating_add(1000 * (program.len() as u64 + 1000));
        // Any goal may be the one that has the engine read the deferred clauses.
        let reading =
            Duration::from_micros(program.iter().map(|it| 2 * it.text.len() as u64).sum());
        let mut machine = Machine::confined(loading, time_for(loading) + reading);
        machine.set_memory_limit(memory);
        let (output, deferred) = for_engine(program, atoms);
        machine.defer(deferred);
        machine.load(vec![Unit {
            path: "<grammar>".into(),
            text: output.text,
            origins: Vec::new(),
        }]);
        Self { machine, steps: steps as u64, time: time_for(steps as u64) + reading, memory }
    }

    /// As `solve`, for a goal of the translator's own, which a grammar's low limit must not stop.
    pub fn diagnose<T>(&mut self, goal: &str, take: impl FnOnce(&Solution<'_>) -> T) -> Option<T> {
        self.steps = self.steps.max(1 << 24);
        self.machine.set_memory_limit(self.memory.saturating_mul(2));
        self.solve(goal, take).ok().flatten()
    }

    /// Hands over the first solution of a goal, if it has one.
    pub fn solve<T>(
        &mut self,
        goal: &str,
        take: impl FnOnce(&Solution<'_>) -> T,
    ) -> Result<Option<T>, Trouble> {
        self.machine.allow(self.steps, self.time);
        let mut query = self
            .machine
            .query(goal)
            .map_err(|error| Trouble::Exception(error.message.to_string()))?;
        match query.next_solution() {
            Outcome::Solution => Ok(Some(take(&query.solution()))),
            Outcome::NoMore => Ok(None),
            Outcome::Uncaught { ball, .. } if ball.starts_with("error(resource_error(memory)") => {
                Err(Trouble::OutOfMemory(self.memory))
            }
            Outcome::Uncaught { message, .. } => Err(Trouble::Exception(message)),
            Outcome::Halted(_) => {
                drop(query);
                Err(match self.machine.exhausted() {
                    Some(Exhausted::Steps) => Trouble::OutOfSteps(self.steps),
                    Some(Exhausted::Time) => Trouble::OutOfTime(self.time),
                    None => Trouble::Halted,
                })
            }
        }
    }
}
