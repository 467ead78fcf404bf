//! Terms and exceptions as text for people, and the engine's own messages.

use rustc_hash::FxHashMap;

use super::fault::{Fallible, Fault};
use super::machine::Machine;
use super::streams::USER_ERROR;
use super::term::{Cell, NamedHeap};
use crate::syntax::{Atom, Style, Writer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

pub const QUOTED: Style = Style { quoted: true, number_variables: true, ..Style::PLAIN };

/// Larger terms are checked for cycles before they are written.
const SMALL_TERM: usize = 1000;

impl Machine {
    /// A cyclic term is written `@(Skeleton, Substitutions)`, as SWI-Prolog does.
    pub(super) fn term_text(
        &mut self,
        term: Cell,
        style: Style<'_>,
        priority: u16,
        mut names: FxHashMap<Cell, String>,
    ) -> Fallible<String> {
        let term = self.heap.deref(term);
        let mut cycles = Vec::new();
        if style.max_depth.is_none() && !self.heap.unfolds_within(term, SMALL_TERM) {
            cycles = self.heap.cycle_entries(term);
            if cycles.is_empty() && !self.heap.unfolds_within(term, self.memory_limit / 8) {
                return Fault::OutOfMemory.raise();
            }
        }
        names.extend(cycles.iter().zip(1..).map(|(&entry, number)| (entry, format!("_S{number}"))));
        let terms = NamedHeap { heap: &self.heap, names: &names };
        let writer =
            Writer { terms: &terms, atoms: &self.atoms, operators: &self.operators, style };
        if cycles.is_empty() {
            return Ok(writer.to_text((term, false), priority));
        }
        let substitution = |entry: &Cell| {
            let mut text = format!("{}=", names[entry]);
            writer.write((*entry, true), 699, &mut text);
            text
        };
        let substitutions: Vec<String> = cycles.iter().map(substitution).collect();
        Ok(format!("@({},[{}])", writer.to_text((term, false), 999), substitutions.join(",")))
    }

    /// A term for a message, cut short if it is deep.
    pub(super) fn show(&mut self, term: Cell) -> String {
        let depth = if self.heap.unfolds_within(term, SMALL_TERM) { None } else { Some(8) };
        let style = Style { max_depth: depth, ..QUOTED };
        self.term_text(term, style, 1200, FxHashMap::default()).unwrap_or_default()
    }

    pub(super) fn describe_exception(&mut self, ball: Cell) -> String {
        let ball = self.heap.deref(ball);
        let Some([formal, context]) = self.heap.unpack(ball, Atom::ERROR) else {
            return format!("uncaught exception {}", self.show(ball));
        };
        let (name, arity) = self.heap.signature(formal).unwrap_or((Atom::ERROR, 0));
        let parts: Vec<Cell> = (0..arity).map(|index| self.heap.argument(formal, index)).collect();
        let shown: Vec<String> = parts.iter().map(|&part| self.show(part)).collect();
        let shown: Vec<&str> = shown.iter().map(String::as_str).collect();
        let message = || parts[0].as_atom().map_or(shown[0], |atom| self.atoms.name(atom));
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
        if severity == Severity::Error && !place.is_empty() {
            self.loading.errors.push(line);
        }
    }
}
