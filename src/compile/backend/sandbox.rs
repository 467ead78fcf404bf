//! Running a grammar's goals during translation, on an engine that can reach nothing outside itself.

use std::sync::Arc;
use std::time::Duration;

use crate::compile::Output;
use crate::compile::grammar::Options;
use crate::diagnostics::Diagnostic;
use crate::engine::{Cutoff, Deferred, Machine, Outcome, Solution, Term, Unit};
use crate::limits::{Limit, Limits};
use crate::syntax::Span;

/// Why a goal did not come to an end.
pub enum SandboxError {
    OutOfSteps(u64),
    OutOfTime(Duration),
    OutOfMemory(usize),
    Exception(String),
    Halted,
}

impl SandboxError {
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
    pub fn new((output, deferred): (Output, Deferred), options: &Options, limits: Limits) -> Self {
        let (steps, memory) = (options.step_limit, limits.memory);
        // Loading takes a few dozen steps for each clause, and an expansion hook may never end.
        let clauses = output.origins.len() + deferred.clauses.len();
        let loading = (steps as u64).saturating_add(1000 * (clauses as u64 + 1000));
        // Any goal may be the one that has the engine read the deferred clauses.
        let bytes = output.text.len() + deferred.clauses.iter().map(|it| it.1.len()).sum::<usize>();
        let reading = Duration::from_micros(2 * bytes as u64);
        let mut machine = Machine::for_translation(Arc::clone(&options.host));
        machine.allow(loading, time_for(loading) + reading);
        machine.set_memory_limit(memory);
        machine.defer(deferred);
        machine.load(vec![Unit::new("<grammar>", output.text)]);
        Self { machine, steps: steps as u64, time: time_for(steps as u64) + reading, memory }
    }

    /// As `solve`, for a goal of the translator's own, which a grammar's low limit must not stop.
    pub fn diagnose<T>(mut self, goal: &Term, take: impl FnOnce(&Solution<'_>) -> T) -> Option<T> {
        self.steps = self.steps.max(1 << 24);
        self.machine.set_memory_limit(self.memory.saturating_mul(2));
        self.solve(goal, take).ok().flatten()
    }

    /// Hands over the first solution of a goal, if it has one.
    pub fn solve<T>(
        &mut self,
        goal: &Term,
        take: impl FnOnce(&Solution<'_>) -> T,
    ) -> Result<Option<T>, SandboxError> {
        self.machine.allow(self.steps, self.time);
        let mut query = self.machine.query_term(goal);
        let outcome = query.next_solution();
        Err(match (outcome, query.cutoff()) {
            (Outcome::Solution, _) => return Ok(Some(take(&query.solution()))),
            (Outcome::NoMore, _) => return Ok(None),
            (_, Some(Cutoff::Memory)) => SandboxError::OutOfMemory(self.memory),
            (_, Some(Cutoff::Steps)) => SandboxError::OutOfSteps(self.steps),
            (_, Some(Cutoff::Time)) => SandboxError::OutOfTime(self.time),
            (Outcome::Uncaught { message, .. }, _) => SandboxError::Exception(message),
            (Outcome::Halted(_), _) => SandboxError::Halted,
        })
    }
}
