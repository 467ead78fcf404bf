//! Global variables, and assignments that outlast backtracking.
//!
//! A global variable is the argument of a term on the heap, so that reading it copies nothing.

use super::Machine;
use crate::engine::term::{Attributes, Cell, Heap};
use crate::syntax::Atom;

impl Machine {
    /// Keeps backtracking from discarding what is on the heap now, for as long as the cells below
    /// `end` live.
    fn keep_heap_for(&mut self, end: usize) {
        let top = self.heap.top();
        let newer = self.choices.iter_mut().rev().take_while(|choice| choice.heap_top >= end);
        newer.for_each(|choice| choice.heap_top = top);
        self.heap.boundary = self.choices.last().map_or(0, |choice| choice.heap_top);
    }

    /// Overwrites a cell with a copy of `value`, whatever backtracking follows.
    pub(in crate::engine) fn assign_for_good(&mut self, address: usize, mut value: Cell) {
        if value.is_pointer() {
            value = self.heap.copy(value, Attributes::Keep);
            self.keep_heap_for(address + 1);
        }
        self.heap.cells[address] = value;
    }

    /// The term whose argument is the global variable, `[]` at first.
    pub(in crate::engine) fn global_holder(&mut self, name: Atom) -> Cell {
        if !self.globals.contains_key(&name) {
            self.globals.insert(name, self.heap.term(name, &[Cell::NIL]));
            self.keep_heap_for(0);
        }
        self.globals[&name]
    }

    /// Only the global variables outlast a query. The next one does not pay for moving them.
    pub(super) fn clear_heap(&mut self) {
        let budget = std::mem::take(&mut self.heap.budget);
        self.heap.undo_to(0);
        let holders = self.heap.list(self.globals.values().copied());
        let holders = self.heap.store(holders, Attributes::Keep);
        self.heap = Heap::default();
        if !self.globals.is_empty() {
            let holders = self.heap.restore(&holders);
            let moved = self.heap.list_prefix(holders).0;
            self.globals.values_mut().zip(moved).for_each(|(holder, moved)| *holder = moved);
        }
        self.heap.budget = budget;
    }
}
