//! Translating what is left of a program without its faulty clauses.

use crate::diagnostics::{Diagnostic, Severity, WarningKind};
use crate::syntax::Span;

/// Each round leaves out the clauses that needed those of the round before.
const MOST_ROUNDS: usize = 100;

/// The places of some errors.
pub struct Faults(Vec<u32>);

impl Faults {
    fn of(diagnostics: &[Diagnostic]) -> Self {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let mut starts: Vec<u32> = errors.map(|error| error.span.start).collect();
        starts.sort_unstable();
        Self(starts)
    }

    pub fn touch(&self, clause: Span) -> bool {
        let first = self.0.partition_point(|&start| start < clause.start);
        self.0.get(first).is_some_and(|&start| start < clause.end)
    }
}

/// A program as it was read.
pub trait Remainder {
    /// Translates what is left, and gives the diagnostics.
    fn attempt(&mut self) -> Vec<Diagnostic>;

    /// Whether there was a clause to take out.
    fn leave_out(&mut self, faults: &Faults) -> bool;
}

/// Takes clauses out until the rest has no error, so that the output is just that of a program
/// which never had them. `unread` is what was found in reading.
///
/// Gives a warning for each error that was got round, and the diagnostics of the last attempt.
pub fn leave_out_faulty(
    program: &mut impl Remainder,
    unread: Vec<Diagnostic>,
) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
    program.leave_out(&Faults::of(&unread));
    let mut reports: Vec<Diagnostic> = unread.into_iter().map(|it| left_out(it, false)).collect();
    for round in 0..MOST_ROUNDS {
        let found = program.attempt();
        if !program.leave_out(&Faults::of(&found)) {
            return (reports, found);
        }
        let errors = found.into_iter().filter(Diagnostic::is_error);
        reports.extend(errors.map(|error| left_out(error, round > 0)));
    }
    let message = format!("`--keep-going` leaves out no more clauses after {MOST_ROUNDS} rounds");
    reports.push(Diagnostic::warning(WarningKind::LeftOut, Span::default(), message));
    (reports, program.attempt())
}

fn left_out(diagnostic: Diagnostic, is_later: bool) -> Diagnostic {
    let hint = match (diagnostic.severity, is_later) {
        (Severity::Warning, _) => return diagnostic,
        (_, false) => "this clause is left out",
        (_, true) => "this clause is left out too; it may need one that was left out before",
    };
    diagnostic.hint(hint).into_warning(WarningKind::LeftOut)
}
