//! Looking in on a running query, to stop it or to trace it. A machine that does neither pays nothing.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Machine;
use crate::engine::code::{Exit, stub};
use crate::engine::database::{Definition, PredicateId};
use crate::engine::term::Cell;
use crate::syntax::Atom;

/// Where translated programs keep their solvers and their printer.
const RUNTIME_MODULE: &str = "profit2pl";

/// The calls that go to the tracer.
#[derive(Default)]
pub enum Watched {
    #[default]
    Nothing,
    Named(Vec<(Atom, usize)>),
    All,
}

#[derive(Default)]
pub struct Watch {
    pub calls: Watched,
    stop: Option<Arc<AtomicBool>>,
}

impl Machine {
    /// While the flag is set, a query halts at its next call, which no goal can catch.
    pub fn stop_when(&mut self, flag: Arc<AtomicBool>) {
        self.watch.stop = Some(flag);
    }

    /// Runs from the address `next` until a `Stop`.
    pub(in crate::engine) fn run(&mut self, next: usize) -> Exit {
        match self.watch.stop {
            None => self.dispatch::<false>(next),
            Some(_) => self.dispatch::<true>(next),
        }
    }

    #[inline(always)]
    pub(super) fn must_stop(&self) -> bool {
        self.watch.stop.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// Leaves the machine as after a solution, where dropping the query runs its cleanup goals.
    pub(in crate::engine) fn leave_goal(&mut self) {
        (self.frame, self.continuation) = (0, stub::SOLUTION);
        self.heap.wakes.clear();
        self.watch.calls = Watched::Nothing;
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
        let is_watched = match &self.watch.calls {
            Watched::Nothing => return None,
            Watched::Named(keys) => keys.contains(&(key.name, key.arity)),
            Watched::All => true,
        };
        self.heap.alarm = 0;
        if !is_watched || !self.is_traceable(id) {
            return None;
        }
        let goal = self.heap.term(key.name, &self.registers[..key.arity]);
        let goal = self.heap.term(Atom::COLON, &[Cell::atom(key.module), goal]);
        let call = self.term("$trace_call", &[goal]);
        self.call_goal(call, Atom::SYSTEM, 0).ok()
    }
}
