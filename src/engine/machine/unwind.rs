//! Exceptions.
//!
//! `catch/3` has two clauses. The first leaves the choice point that a throw backtracks to, and
//! the second finds the ball there.

use super::Machine;
use crate::engine::code::stub;
use crate::engine::fault::Fault;
use crate::engine::term::{Attributes, Cell, StoredList};
use crate::syntax::Atom;

impl Machine {
    /// Throws the error of the predicate `name/arity`, and gives the address to go on at.
    #[cold]
    #[inline(never)]
    pub(in crate::engine) fn raise(&mut self, fault: Fault, name: Atom, arity: usize) -> usize {
        if let Fault::Halt(status) = fault {
            self.halt_status = status;
            return stub::HALTED;
        }
        // A helper's name would tell the user nothing.
        let is_helper = self.atoms.name(name).starts_with('$');
        let context =
            if is_helper { self.heap.variable() } else { self.heap.indicator(name, arity) };
        let is_out_of_memory = matches!(fault, Fault::OutOfMemory);
        let ball = fault.into_ball(context, &mut self.heap, &mut self.atoms);
        self.ball = Some(self.heap.store(ball, Attributes::Keep));
        if self.catcher == 0 {
            return stub::UNCAUGHT;
        }
        // They are copied as one term, since they may share much.
        let goals: Vec<Cell> =
            std::iter::from_fn(|| self.take_cleanup_above(self.catcher)).collect();
        let goals = self.heap.list(goals);
        let cleanups = (goals != Cell::NIL).then(|| self.heap.store(goals, Attributes::Keep));
        self.drop_bags_from(self.catcher);
        self.drop_choices(self.catcher);
        let handler = self.backtrack();
        let goals = cleanups.map_or(Cell::NIL, |stored| self.heap.restore(&stored));
        for goal in self.heap.list_prefix(goals).0 {
            self.schedule_cleanup(goal, true);
        }
        if is_out_of_memory {
            self.release_spare_memory();
        }
        handler
    }

    /// Forgets the solutions of each `findall/3` that began at `height` or above.
    pub(super) fn drop_bags_from(&mut self, height: usize) {
        while self.bags.last().is_some_and(|bag| bag.height >= height) {
            self.take_bag();
        }
    }

    pub(in crate::engine) fn take_bag(&mut self) -> StoredList {
        let solutions = self.bags.pop().map(|bag| bag.solutions).unwrap_or_default();
        self.bag_bytes -= solutions.bytes();
        solutions
    }
}
