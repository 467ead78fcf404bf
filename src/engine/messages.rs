//! Exceptions in words, and the engine's own messages.

use std::path::Path;

use super::machine::Machine;
use super::printer::Printer;
use super::streams::USER_ERROR;
use super::term::Cell;
use crate::syntax::Atom;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

/// A directive may report errors in a loop.
const MOST_ERRORS_KEPT: usize = 10_000;

impl Machine {
    pub(super) fn printer(&mut self) -> Printer<'_> {
        let Self { heap, atoms, operators, memory_limit, .. } = self;
        Printer { heap, atoms, operators, memory_limit: *memory_limit }
    }

    /// A term for a message.
    pub(super) fn show(&mut self, term: Cell) -> String {
        self.printer().abridged(term)
    }

    pub(super) fn describe_exception(&mut self, ball: Cell) -> String {
        let ball = self.heap.deref(ball);
        let Some([formal, context]) = self.heap.unpack(ball, Atom::ERROR) else {
            return format!("uncaught exception {}", self.show(ball));
        };
        let (name, arity) = self.heap.signature(formal).unwrap_or((Atom::ERROR, 0));
        let parts: Vec<Cell> =
            (0..arity.min(4)).map(|index| self.heap.argument(formal, index)).collect();
        let shown: Vec<String> = parts.iter().map(|&part| self.show(part)).collect();
        let shown: Vec<&str> = shown.iter().map(String::as_str).collect();
        let message = || parts[0].as_atom().map_or(shown[0], |atom| self.atoms.name(atom));
        let folder = self.world.confinement();
        let cause = match (self.atoms.name(name), &shown[..]) {
            ("existence_error", ["procedure", name]) => return format!("unknown procedure {name}"),
            ("resource_error", ["memory"]) => {
                return format!(
                    "resource error: the memory limit of {} MB was reached{}",
                    self.memory_limit >> 20,
                    self.memory_advice
                );
            }
            ("instantiation_error", []) => "instantiation error: an argument is unbound".into(),
            ("type_error", ["evaluable", name]) => {
                format!("type error: {name} is not an arithmetic function")
            }
            ("type_error", [kind, found]) => format!("type error: expected {kind}, found {found}"),
            ("domain_error", [kind, found]) => {
                format!("domain error: expected {kind}, found {found}")
            }
            ("existence_error", [kind, name]) => {
                format!("existence error: there is no {kind} {name}")
            }
            ("permission_error", ["observe", "varying_value", name]) => format!(
                "permission error: cannot use {name} here, since each run must give the same result"
            ),
            ("permission_error", ["reach", "file", name]) if folder.is_some() => format!(
                "permission error: the file {name} is outside the folder `{}`",
                folder.unwrap_or(Path::new("")).display()
            ),
            ("permission_error", [action, kind, name]) => {
                format!("permission error: cannot {action} {kind} {name}")
            }
            ("evaluation_error", [what]) => format!("evaluation error: {what}"),
            ("syntax_error", [_]) => format!("syntax error: {}", message()),
            ("format" | "system_error", [_]) => message().to_owned(),
            _ => self.show(formal),
        };
        if context.is_variable() { cause } else { format!("{cause}, in {}", self.show(context)) }
    }

    /// Writes to `user_error`, with the place in the file that is being loaded.
    pub(super) fn report(&mut self, severity: Severity, message: &str) {
        let file = self.loading.open.last();
        let place = file.map_or(String::new(), |file| file.unit.place(file.clause_start) + ": ");
        let label = if severity == Severity::Error { "error" } else { "warning" };
        let line = format!("{place}{label}: {message}\n");
        // There is nowhere left to report a failure of the error stream.
        let _ = self.streams.write(USER_ERROR, line.as_bytes());
        let has_room = self.loading.errors.len() < MOST_ERRORS_KEPT;
        if severity == Severity::Error && !place.is_empty() && has_room {
            self.loading.errors.push(line);
        }
    }
}
