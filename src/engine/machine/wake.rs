//! Running the goals that a binding or a cut has made due, and resuming afterwards.
//!
//! The interrupted state goes into a frame whose first slot says where to resume.

use super::{FRAME_HEADER, Machine};
use crate::engine::code::{Data, Instruction, stub};
use crate::engine::database::PredicateId;
use crate::engine::term::Cell;
use crate::syntax::Atom;

impl Machine {
    /// While an exception is `unwinding`, one from the cleanup goal does not replace it.
    #[cold]
    pub(super) fn schedule_cleanup(&mut self, goal: Cell, is_unwinding: bool) {
        let marker = self.atom(if is_unwinding { "unwinding" } else { "cleanup" });
        self.heap.wake(marker, goal);
    }

    /// Runs the due goals, and then the continuation.
    #[cold]
    pub(super) fn run_due_goals(&mut self) -> usize {
        let due = std::mem::take(&mut self.heap.wakes);
        let pairs: Vec<Cell> = due
            .into_iter()
            .map(|(cause, value)| self.heap.term(Atom::MINUS, &[cause, value]))
            .collect();
        self.registers[0] = self.heap.list(pairs);
        self.enter_soon(self.run_wakes)
    }

    fn suspend(&mut self, state: &[Cell], resume_at: usize) -> usize {
        self.allocate(state.len());
        self.stack[self.frame + FRAME_HEADER..][..state.len()].copy_from_slice(state);
        self.continuation = resume_at;
        self.run_due_goals()
    }

    #[cold]
    pub(super) fn wake_before_call(&mut self, id: PredicateId) -> usize {
        let arguments = &self.registers[..self.database[id].key.arity];
        let state = [&[Cell::count(id.0 as usize)], arguments].concat();
        self.suspend(&state, stub::CALL_AFTER_WAKE)
    }

    #[cold]
    pub(super) fn call_after_wake(&mut self) -> usize {
        let id = PredicateId(self.slot(0).value() as u32);
        let arity = self.database[id].key.arity;
        self.registers[..arity]
            .copy_from_slice(&self.stack[self.frame + FRAME_HEADER + 1..][..arity]);
        self.deallocate();
        self.enter_soon(id)
    }

    /// `next` is the address after the `Wake` instruction.
    #[cold]
    pub(super) fn wake_in_clause(
        &mut self,
        next: usize,
        registers: Data,
        has_frame: bool,
    ) -> usize {
        if has_frame {
            self.continuation = next;
        }
        let values = self.code.list(registers).iter().map(|index| self.registers[index.0 as usize]);
        let state: Vec<Cell> =
            [next, self.barrier].map(Cell::count).into_iter().chain(values).collect();
        self.suspend(&state, stub::RESUME_AFTER_WAKE)
    }

    #[cold]
    pub(super) fn resume_after_wake(&mut self) -> usize {
        let next = self.slot(0).value();
        self.barrier = self.slot(1).value();
        if let Instruction::Wake { registers, .. } = self.code.instructions.items[next - 1] {
            let values = &self.stack[self.frame + FRAME_HEADER + 2..];
            for (index, &value) in self.code.list(registers).iter().zip(values) {
                self.registers[index.0 as usize] = value;
            }
        }
        self.deallocate();
        next
    }
}
