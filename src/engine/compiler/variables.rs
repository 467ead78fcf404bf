//! Where each variable of a clause lives.
//!
//! A chunk is a stretch of code over which the registers keep their values. A variable that
//! occurs in one chunk lives in a register, and any other in a slot of the clause's frame.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::goals::{Branch, Commit, Goal, Test};
use crate::engine::code::{Register, Slot};
use crate::engine::term::{Cell, Heap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    /// The variable occurs once.
    Void,
    /// A register that is yet to be chosen.
    Undecided,
    Register(Register),
    Slot(Slot),
}

pub struct Variable {
    pub home: Home,
    /// The head is at position 0, and each goal but a branch takes the next.
    pub last_position: usize,
    first_chunk: usize,
}

/// A branch, in the order in which the branches begin.
struct BranchExtent {
    last_position: usize,
    occurrences: Range<usize>,
}

#[derive(Default)]
pub struct Variables {
    pub all: Vec<Variable>,
    by_cell: FxHashMap<Cell, usize>,
    occurrences: Vec<usize>,
    branches: Vec<BranchExtent>,
    next_branch: usize,
    pub slots: Slot,
    /// The registers from here up never carry an argument.
    pub argument_registers: Register,
    pub needs_frame: bool,
    /// The slot for the clause's cut barrier, if a cut comes after the first chunk.
    pub barrier: Option<Slot>,
    position: usize,
    chunk: usize,
    chunks: usize,
}

#[derive(Clone, Copy)]
struct GoalContext {
    is_last: bool,
    in_condition: bool,
}

impl Variables {
    pub fn of(head: Cell, goals: &[Goal], heap: &Heap) -> Self {
        let argument_registers = heap.arguments(head).len() as Register;
        let mut variables = Self { argument_registers, ..Self::default() };
        variables.note(&[head], heap);
        variables.goals(goals, GoalContext { is_last: true, in_condition: false }, heap);
        variables.needs_frame |= variables.slots > 0;
        variables
    }

    pub fn index_of(&self, cell: Cell) -> usize {
        self.by_cell[&cell]
    }

    /// The variables that occur both in the next branch and after it.
    pub fn outliving_next_branch(&mut self) -> Vec<usize> {
        let branch = &self.branches[self.next_branch];
        self.next_branch += 1;
        let inside = self.occurrences[branch.occurrences.clone()].iter().copied();
        inside.filter(|&index| self.all[index].last_position > branch.last_position).collect()
    }

    pub fn new_slot(&mut self) -> Slot {
        self.slots += 1;
        self.slots - 1
    }

    fn new_chunk(&mut self) {
        self.chunks += 1;
        self.chunk = self.chunks;
    }

    fn note(&mut self, terms: &[Cell], heap: &Heap) {
        let mut pending = terms.to_vec();
        while let Some(term) = pending.pop() {
            let term = heap.deref(term);
            if !term.is_variable() {
                pending.extend_from_slice(heap.arguments(term));
                continue;
            }
            let index = *self.by_cell.entry(term).or_insert(self.all.len());
            self.occurrences.push(index);
            let Some(variable) = self.all.get(index) else {
                let (last_position, first_chunk) = (self.position, self.chunk);
                self.all.push(Variable { home: Home::Void, last_position, first_chunk });
                continue;
            };
            self.all[index].home = match variable.home {
                Home::Slot(slot) => Home::Slot(slot),
                _ if variable.first_chunk == self.chunk => Home::Undecided,
                _ => Home::Slot(self.new_slot()),
            };
            self.all[index].last_position = self.position;
        }
    }

    fn goals(&mut self, goals: &[Goal], context: GoalContext, heap: &Heap) {
        for (index, goal) in goals.iter().enumerate() {
            let is_last = context.is_last && index + 1 == goals.len();
            self.position += usize::from(!matches!(goal, Goal::Branch(_)));
            match goal {
                Goal::Branch(branch) => {
                    self.branch(branch, GoalContext { is_last, ..context }, heap)
                }
                Goal::Call(_, arguments) => {
                    self.note(arguments, heap);
                    self.argument_registers =
                        self.argument_registers.max(arguments.len() as Register);
                    self.needs_frame |= !is_last;
                    self.new_chunk();
                }
                Goal::Native(_, arguments) => self.note(arguments, heap),
                Goal::Test(Test::Type(_, term)) => self.note(&[*term], heap),
                Goal::Unify(left, right)
                | Goal::Is(left, right)
                | Goal::Test(Test::Identical(_, left, right) | Test::Compare(_, left, right)) => {
                    self.note(&[*left, *right], heap);
                }
                Goal::Cut if self.chunk > 0 && !context.in_condition && self.barrier.is_none() => {
                    self.barrier = Some(self.new_slot());
                }
                Goal::Cut | Goal::Fail => {}
            }
        }
    }

    fn branch(&mut self, branch: &Branch, context: GoalContext, heap: &Heap) {
        let (number, first_occurrence, chunk) =
            (self.branches.len(), self.occurrences.len(), self.chunk);
        self.branches.push(BranchExtent { last_position: 0, occurrences: 0..0 });
        self.goals(&branch.condition, GoalContext { is_last: false, in_condition: true }, heap);
        self.goals(&branch.then, context, heap);
        let chunk_after_then = self.chunk;
        if branch.commit == Commit::Tests {
            self.chunk = chunk;
        } else {
            self.needs_frame = true;
            self.new_chunk();
        }
        self.goals(&branch.otherwise, context, heap);
        if self.chunk != chunk || chunk_after_then != chunk {
            self.new_chunk();
        }
        let occurrences = first_occurrence..self.occurrences.len();
        self.branches[number] = BranchExtent { last_position: self.position, occurrences };
    }
}
