//! Sending calls to the tracer. A machine that traces nothing pays nothing.

use super::Machine;
#[cfg(feature = "cli")]
use crate::engine::code::stub;
use crate::engine::database::{Definition, PredicateId};
use crate::engine::term::Cell;
use crate::syntax::Atom;

/// Where translated programs keep their solvers and their printer.
const RUNTIME_MODULE: &str = "profit2pl";

/// The calls that go to the tracer.
pub enum Traced {
    Nothing,
    Named(Vec<(Atom, usize)>),
    All,
}

impl Machine {
    /// Leaves the machine as after a solution, where dropping the query runs its cleanup goals.
    #[cfg(feature = "cli")]
    pub(in crate::engine) fn leave_goal(&mut self) {
        (self.frame, self.continuation) = (0, stub::SOLUTION);
        self.heap.wakes.clear();
        self.traced = Traced::Nothing;
    }

    /// Whether the predicate is the program's own, and not the library's or a translator's.
    pub(in crate::engine) fn is_traceable(&self, id: PredicateId) -> bool {
        let (key, definition) = (self.database[id].key, self.database[id].definition);
        matches!(definition, Definition::Clauses)
            && key.module != Atom::SYSTEM
            && self.atoms.name(key.module) != RUNTIME_MODULE
            && !self.atoms.name(key.name).starts_with('$')
    }

    /// Gives an address if the call goes to the tracer.
    pub(super) fn divert_to_tracer(&mut self, id: PredicateId) -> Option<usize> {
        let key = self.database[id].key;
        let is_traced = match &self.traced {
            Traced::Nothing => return None,
            Traced::Named(keys) => keys.contains(&(key.name, key.arity)),
            Traced::All => true,
        };
        self.heap.alarm = 0;
        if !is_traced || !self.is_traceable(id) {
            return None;
        }
        let goal = self.heap.term(key.name, &self.registers[..key.arity]);
        let goal = self.heap.term(Atom::COLON, &[Cell::atom(key.module), goal]);
        let call = self.term("$trace_call", &[goal]);
        self.call_goal(call, Atom::SYSTEM, 0).ok()
    }
}
