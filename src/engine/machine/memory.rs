//! When to collect garbage, and when memory has run out.

use super::{Choice, Machine};
use crate::engine::code::stub;
use crate::engine::database::PredicateId;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::term::Cell;
use crate::syntax::Atom;

pub const DEFAULT_MEMORY_LIMIT: usize = 1 << 30;

/// In cells. A small young heap stays in the processor's cache.
const LEAST_GROWTH: usize = 1 << 18;
const EMERGENCY_ROOM: usize = 1 << 15;
const CELL: usize = size_of::<Cell>();

impl Machine {
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.memory_limit = bytes;
        self.heap.alarm = 0;
    }

    /// The cells that a collection could free.
    fn collectable_size(&self) -> usize {
        self.heap.top() + 2 * self.heap.trail.len()
    }

    /// The cells that a collection must read besides.
    fn root_size(&self) -> usize {
        self.stack_top() + self.saved.len() + self.choices.len() * size_of::<Choice>() / CELL
    }

    pub(in crate::engine) fn memory_used(&self) -> usize {
        (self.collectable_size() + self.root_size()) * CELL
            + self.bag_bytes
            + self.database.bytes
            + self.code.bytes()
            + self.atoms.bytes()
            + self.streams.bytes()
    }

    /// Checks that there is room for `cells` more.
    pub(in crate::engine) fn reserve(&mut self, cells: usize) -> Fallible<()> {
        let needed = cells.saturating_mul(CELL).saturating_add(self.memory_used());
        if needed > self.memory_limit || self.heap.cells.try_reserve(cells).is_err() {
            return Fault::OutOfMemory.raise();
        }
        Ok(())
    }

    /// Lets the heap double, so that collecting takes a bounded share of the time, but by no
    /// more than half of the room that is left.
    pub(super) fn schedule_collection(&mut self) {
        let room =
            (self.memory_limit.saturating_sub(self.memory_used()) / CELL).max(EMERGENCY_ROOM);
        let growth = (self.collectable_size() + self.root_size()).max(LEAST_GROWTH).min(room / 2);
        self.next_collection = self.collectable_size() + growth;
        self.heap.alarm = 0;
    }

    #[cold]
    pub(super) fn grow_stack(&mut self, least: usize) {
        self.stack.resize(least + least.clamp(1 << 9, 1 << 14), Cell(0));
        self.heap.alarm = 0;
    }

    fn has_much_retired_code(&self) -> bool {
        self.code.retired.len() > 4096 + (self.collectable_size() + self.root_size()) / 16
    }

    pub(in crate::engine) fn note_retired_code(&mut self) {
        if self.has_much_retired_code() {
            self.heap.alarm = 0;
        }
    }

    pub(super) fn release_spare_memory(&mut self) {
        self.stack.truncate(self.stack_top());
        self.stack.shrink_to_fit();
        self.choices.shrink_to_fit();
        self.saved.shrink_to_fit();
        self.heap.cells.shrink_to_fit();
        self.heap.trail.shrink_to_fit();
        self.schedule_collection();
    }

    /// Between two instructions, when a portion of fuel is burnt. Gives the address to go on at.
    #[cold]
    #[inline(never)]
    pub(super) fn check_limits(&mut self, next: usize) -> usize {
        if self.heap.budget.refuel().is_err() {
            return stub::HALTED;
        }
        self.heap.alarm = 0;
        // Garbage is collected only at calls, and a clause can double a term many times without one.
        if self.heap.top() / 2 > self.memory_limit / CELL + LEAST_GROWTH {
            return self.raise(Fault::OutOfMemory, Atom::CALL, 1);
        }
        next
    }

    /// Does what the heap's alarm asks for. Gives an address if the call must wait or is off.
    #[cold]
    #[inline(never)]
    pub(super) fn before_call(&mut self, id: PredicateId) -> Option<usize> {
        if !self.heap.wakes.is_empty() {
            return Some(self.wake_before_call(id));
        }
        let key = self.database[id].key;
        if self.collectable_size() >= self.next_collection
            || self.memory_used() > self.memory_limit
            || self.has_much_retired_code()
            || self.has_many_new_atoms()
        {
            self.collect_garbage(key.arity);
            if self.has_many_new_atoms() {
                self.collect_atoms(key.arity);
            }
            // With less room than this, the machine would do little but collect.
            let is_nearly_full = self.memory_used() > self.memory_limit / 8 * 7;
            // A handler for a full database must be able to run, and needs few cells.
            if is_nearly_full && self.collectable_size() + self.root_size() > EMERGENCY_ROOM {
                return Some(self.raise(Fault::OutOfMemory, key.name, key.arity));
            }
        }
        self.heap.alarm = self.next_collection.saturating_sub(2 * self.heap.trail.len());
        // Asking now turns a refusal by the system into an error that can be caught.
        let growth = self.heap.alarm.saturating_sub(self.heap.top()) + LEAST_GROWTH;
        if self.heap.cells.try_reserve(growth).is_err() {
            return Some(self.raise(Fault::OutOfMemory, key.name, key.arity));
        }
        self.divert_to_tracer(id)
    }
}
