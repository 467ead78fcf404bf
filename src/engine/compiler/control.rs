//! Code for the flow of control in a clause: calls, cuts and branches.

use super::Emitter;
use super::goals::{Branch, Commit, Goal};
use super::variables::Home;
use crate::engine::code::{Instruction, MAX_NATIVE_ARITY, Slot};
use crate::engine::database::PredicateId;
use crate::engine::term::Cell;

/// How far a cut reaches.
#[derive(Clone, Copy)]
pub enum CutTarget {
    Clause,
    /// Up to, but not including, the choice point of the branch whose height is in the slot.
    Condition(Slot),
}

impl Emitter<'_> {
    pub(super) fn clause(&mut self, head: Cell, goals: &[Goal]) {
        if self.variables.needs_frame {
            self.emit(Instruction::Allocate { slots: 0 });
        }
        if let Some(to) = self.variables.barrier {
            self.emit(Instruction::SaveBarrier { to });
        }
        self.head(head, goals);
        self.sequence(goals, true);
        if self.variables.needs_frame {
            self.instructions[0] = Instruction::Allocate { slots: self.variables.slots };
        }
    }

    /// With `is_last`, the code leaves the clause.
    fn sequence(&mut self, goals: &[Goal], is_last: bool) {
        for (index, goal) in goals.iter().enumerate() {
            self.goal(goal, is_last && index + 1 == goals.len());
        }
        if is_last && !matches!(goals.last(), Some(Goal::Call(..) | Goal::Branch(_) | Goal::Fail)) {
            let has_frame = self.variables.needs_frame;
            self.emit(if has_frame {
                Instruction::DeallocateAndProceed
            } else {
                Instruction::Proceed
            });
        }
    }

    fn goal(&mut self, goal: &Goal, is_last: bool) {
        if let Goal::Branch(branch) = goal {
            return self.branch(branch, is_last);
        }
        self.position += 1;
        if !matches!(goal, Goal::Call(..)) {
            self.wake(self.position);
        }
        match goal {
            Goal::Call(predicate, arguments) => self.call(*predicate, arguments, is_last),
            Goal::Native(predicate, terms) => {
                let mut arguments = [0; MAX_NATIVE_ARITY];
                for (register, &term) in arguments.iter_mut().zip(terms) {
                    *register = self.operand(term);
                }
                self.emit(Instruction::Native { predicate: *predicate, arguments });
                self.may_have_wakes = true;
            }
            Goal::Unify(left, right) => {
                let build_right = self.is_new_variable(*left)
                    || (right.is_variable() && !self.is_new_variable(*right));
                let (built, matched) = if build_right { (*right, *left) } else { (*left, *right) };
                let register = self.operand(built);
                self.get(matched, register);
            }
            Goal::Is(result, expression) => self.is(*result, *expression),
            Goal::Test(test) => _ = self.test(test),
            Goal::Cut => match (self.cut, self.variables.barrier) {
                (CutTarget::Condition(slot), _) => self.cut_to(slot, 1),
                (CutTarget::Clause, Some(slot)) => self.cut_to(slot, 0),
                (CutTarget::Clause, None) => _ = self.emit(Instruction::NeckCut),
            },
            Goal::Fail => _ = self.emit(Instruction::Fail),
            Goal::Branch(_) => {}
        }
    }

    fn cut_to(&mut self, slot: Slot, extra: u8) {
        self.emit(Instruction::Cut { slot, extra });
        // It may have made cleanup goals due.
        self.may_have_wakes = true;
    }

    fn call(&mut self, predicate: PredicateId, arguments: &[Cell], is_last: bool) {
        self.arguments(arguments);
        let instruction = match (is_last, self.variables.needs_frame) {
            (true, true) => Instruction::DeallocateAndExecute { predicate },
            (true, false) => Instruction::Execute { predicate },
            (false, _) => Instruction::Call { predicate, live: self.live_slots(self.position + 1) },
        };
        self.emit(instruction);
        self.forget_registers();
        self.may_have_wakes = false;
    }

    fn branch(&mut self, branch: &Branch, is_last: bool) {
        self.wake(self.position + 1);
        // A variable that is needed afterwards must exist whichever way is taken.
        for index in self.variables.outliving_next_branch().into_iter().filter(|_| !is_last) {
            match self.fill(index) {
                (Home::Register(to), true) => _ = self.emit(Instruction::PutVariable { to }),
                (Home::Slot(slot), true) => {
                    let to = self.temporary();
                    self.emit(Instruction::PutVariableInSlot { to, slot });
                }
                _ => {}
            }
        }
        let known_before = self.known.clone();
        let exits = self.condition(branch);
        self.sequence(&branch.then, is_last);
        let jump = (!is_last).then(|| self.emit(Instruction::Jump { skip: 0 }));
        let known_after_then = std::mem::replace(&mut self.known, known_before);
        let wakes_after_then = std::mem::take(&mut self.may_have_wakes);
        if branch.commit != Commit::Tests {
            self.forget_registers();
            let live = self.live_slots(self.position + 1);
            self.emit(Instruction::Live { live });
        }
        exits.into_iter().for_each(|exit| self.land(exit));
        self.sequence(&branch.otherwise, is_last);
        jump.into_iter().for_each(|jump| self.land(jump));
        self.known.iter_mut().zip(known_after_then).for_each(|(known, also)| *known &= also);
        self.may_have_wakes |= wakes_after_then;
    }

    /// Gives the instructions that lead to the other way.
    fn condition(&mut self, branch: &Branch) -> Vec<usize> {
        match branch.commit {
            Commit::Never => vec![self.emit(Instruction::TryElse { skip: 0 })],
            Commit::Tests => {
                self.position += branch.condition.len();
                let tests = branch.condition.iter();
                tests
                    .filter_map(|goal| {
                        if let Goal::Test(test) = goal { Some(self.test(test)) } else { None }
                    })
                    .collect()
            }
            Commit::Hard | Commit::Soft => {
                let slot = self.variables.new_slot();
                self.emit(Instruction::SaveChoice { to: slot });
                let exit = self.emit(Instruction::TryElse { skip: 0 });
                let outer = std::mem::replace(&mut self.cut, CutTarget::Condition(slot));
                self.sequence(&branch.condition, false);
                self.cut = outer;
                self.wake(self.position + 1);
                if branch.commit == Commit::Soft {
                    self.emit(Instruction::SoftCut { slot });
                } else {
                    self.cut_to(slot, 0);
                }
                vec![exit]
            }
        }
    }

    /// Makes the instruction at `from` lead to the next one that is written.
    fn land(&mut self, from: usize) {
        let distance = (self.instructions.len() - from - 1) as u32;
        match &mut self.instructions[from] {
            Instruction::Jump { skip }
            | Instruction::TryElse { skip }
            | Instruction::Type { otherwise: skip, .. }
            | Instruction::Identical { otherwise: skip, .. }
            | Instruction::Compare { otherwise: skip, .. }
            | Instruction::CompareConstant { otherwise: skip, .. } => *skip = distance,
            _ => unreachable!("only jumps and tests lead elsewhere"),
        }
    }
}
