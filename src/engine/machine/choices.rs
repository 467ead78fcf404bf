//! Choice points: leaving them, going back to them, and cutting them away.

use std::rc::Rc;

use super::Machine;
use crate::engine::code::stub;
use crate::engine::database::{ClauseList, Generation};
use crate::engine::term::Cell;

/// What a clause is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Run,
    /// The register after the head's arguments holds a term to unify with the body.
    Inspect,
    Retract,
    /// As `Inspect`, for `Module:Body`.
    Trace,
}

#[derive(Debug)]
pub enum Alternative {
    Clauses {
        list: Rc<ClauseList>,
        position: isize,
        generation: Generation,
        purpose: Use,
    },
    /// The choice point's continuation is the other branch of a control construct.
    Branch,
    /// A soft cut has taken the branch away.
    None,
    /// The query has no more solutions.
    Stop,
}

#[derive(Debug)]
pub struct Choice {
    pub alternative: Alternative,
    pub(super) frame: usize,
    pub(super) continuation: usize,
    pub(super) stack_top: usize,
    pub heap_top: usize,
    pub(super) trail_top: usize,
    /// Where its arguments start in [`Machine::saved`].
    pub saved_start: usize,
    pub(super) catcher: usize,
}

impl Machine {
    #[inline(always)]
    pub(in crate::engine) fn push_choice(&mut self, alternative: Alternative, registers: usize) {
        self.stack_floor = self.stack_top();
        self.heap.boundary = self.heap.top();
        self.choices.push(Choice {
            alternative,
            frame: self.frame,
            continuation: self.continuation,
            stack_top: self.stack_floor,
            heap_top: self.heap.top(),
            trail_top: self.heap.trail.len(),
            saved_start: self.saved.len(),
            catcher: self.catcher,
        });
        for index in 0..registers {
            self.saved.push(self.registers[index as u16 as usize]);
        }
        // Choice points can fill memory without growing the heap.
        if self.choices.len().is_multiple_of(1 << 12) {
            self.heap.alarm = 0;
        }
    }

    /// Removes the choice points from `height` up, without running their cleanup goals.
    #[inline(always)]
    pub(in crate::engine) fn drop_choices(&mut self, height: usize) {
        let Some(first_dropped) = self.choices.get(height) else { return };
        self.saved.truncate(first_dropped.saved_start);
        self.choices.truncate(height);
        if let Some(choice) = self.choices.last() {
            (self.heap.boundary, self.stack_floor) = (choice.heap_top, choice.stack_top);
        }
    }

    #[inline(always)]
    pub(in crate::engine) fn cut(&mut self, height: usize) {
        if height < self.choices.len() {
            while let Some(goal) = self.take_cleanup_above(height) {
                self.schedule_cleanup(goal, false);
            }
            self.drop_choices(height);
        }
    }

    /// The goal of the newest cleanup choice point from `height` up.
    #[inline(always)]
    pub(super) fn take_cleanup_above(&mut self, height: usize) -> Option<Cell> {
        let count = self.cleanups.pop_if(|count| *count > height)?;
        Some(self.saved[self.choices[count - 1].saved_start])
    }

    /// Takes away the other branch of the choice point at `height`, and keeps those above it.
    pub(in crate::engine) fn soft_cut(&mut self, height: usize) {
        if height + 1 == self.choices.len() {
            self.drop_choices(height);
        } else if let Some(choice) = self.choices.get_mut(height) {
            choice.alternative = Alternative::None;
        }
    }

    /// Goes back to the newest choice point, and gives the address to go on at.
    #[inline(always)]
    pub(super) fn backtrack(&mut self) -> usize {
        let Some(choice) = self.choices.last_mut() else { return stub::EXHAUSTED };
        self.heap.undo_to(choice.trail_top);
        self.heap.cells.truncate(choice.heap_top);
        self.heap.wakes.clear();
        (self.frame, self.continuation) = (choice.frame, choice.continuation);
        self.catcher = choice.catcher;
        let saved = &self.saved[choice.saved_start..];
        for (register, &cell) in self.registers.iter_mut().zip(saved) {
            *register = cell;
        }
        let (found, purpose) = match &mut choice.alternative {
            Alternative::Clauses { list, position, generation, purpose } => {
                let found = list.next(*position, *generation);
                if let Some((_, Some(next))) = found {
                    *position = next;
                }
                (found, *purpose)
            }
            Alternative::Branch => {
                self.drop_choices(self.choices.len() - 1);
                return self.continuation;
            }
            Alternative::None => (None, Use::Run),
            Alternative::Stop => return stub::EXHAUSTED,
        };
        self.barrier = self.choices.len() - 1;
        if !matches!(found, Some((_, Some(_)))) {
            self.drop_choices(self.barrier);
        }
        found.map_or(stub::FAIL, |(clause, _)| self.use_clause(&clause, purpose))
    }
}
