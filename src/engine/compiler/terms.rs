//! Code that builds terms and matches them.
//!
//! A structure's template lists its own cells and then the templates of its substructures, so
//! that each substructure is one slice of it. Matching meets the variables in the same order.

use super::Emitter;
use super::goals::Goal;
use super::variables::Home;
use crate::engine::code::{FIRST_DATA, Hole, Instruction, Register};
use crate::engine::term::Cell;

enum StructureVisit {
    /// A structure, the register it is matched in, and the template cell that points at it.
    Open(Cell, Register, Option<usize>),
    /// The `GetStructure` to complete.
    Close(usize),
}

impl Emitter<'_> {
    /// The variable's home, and whether this is the occurrence that fills it.
    pub(super) fn occurrence(&mut self, variable: Cell) -> (Home, bool) {
        self.fill(self.variables.index_of(variable))
    }

    pub(super) fn fill(&mut self, index: usize) -> (Home, bool) {
        (self.home(index), !std::mem::replace(&mut self.known[index], true))
    }

    fn home(&mut self, index: usize) -> Home {
        if self.variables.all[index].home == Home::Undecided {
            self.variables.all[index].home = Home::Register(self.temporary());
        }
        self.variables.all[index].home
    }

    pub(super) fn is_new_variable(&self, term: Cell) -> bool {
        term.is_variable() && !self.known[self.variables.index_of(term)]
    }

    pub(super) fn head(&mut self, head: Cell, goals: &[Goal]) {
        let first_call = goals.iter().find_map(|goal| match goal {
            Goal::Call(_, arguments) => Some(&arguments[..]),
            Goal::Branch(_) => Some(&[]),
            _ => None,
        });
        let mut is_free = vec![true; self.variables.argument_registers as usize];
        let arity = self.heap.arguments(head).len();
        is_free[..arity].fill(false);
        for index in 0..arity {
            let (argument, register) = (self.heap.argument(head, index), index as Register);
            if argument.is_variable() && self.settle(argument, register) {
                self.occurrence(argument);
                continue;
            }
            is_free[index] = true;
            // A variable goes straight to the register where the first call wants it.
            let inside =
                if argument.is_compound() { self.variables_in(argument) } else { Vec::new() };
            for (target, &wanted) in first_call.unwrap_or_default().iter().enumerate() {
                if is_free[target] && inside.contains(&wanted) {
                    is_free[target] = !self.settle(wanted, target as Register);
                }
            }
            self.get(argument, register);
        }
    }

    /// Makes `register` the home of a variable that needs one.
    fn settle(&mut self, variable: Cell, register: Register) -> bool {
        let index = self.variables.index_of(variable);
        let home = &mut self.variables.all[index].home;
        let is_undecided = *home == Home::Undecided;
        if is_undecided {
            *home = Home::Register(register);
        }
        is_undecided
    }

    pub(super) fn variables_in(&self, term: Cell) -> Vec<Cell> {
        let (mut variables, mut pending) = (Vec::new(), vec![term]);
        while let Some(term) = pending.pop().map(|term| self.heap.deref(term)) {
            variables.extend(term.is_variable().then_some(term));
            pending.extend_from_slice(self.heap.arguments(term));
        }
        variables
    }

    /// Unifies `term` with what the register holds.
    pub(super) fn get(&mut self, term: Cell, from: Register) {
        let instruction = if term.is_structure() {
            self.may_have_wakes = true;
            return self.structure(term, Some(from));
        } else if !term.is_variable() {
            Instruction::GetConstant { from, value: term }
        } else {
            match self.occurrence(term) {
                (Home::Register(to), true) => {
                    return self.instructions.push(Instruction::Move { to, from });
                }
                (Home::Slot(to), true) => {
                    return self.instructions.push(Instruction::Save { to, from });
                }
                (Home::Register(other), false) => Instruction::GetValue { from, other },
                (Home::Slot(slot), false) => Instruction::GetSlot { from, slot },
                _ => return,
            }
        };
        self.may_have_wakes = true;
        self.emit(instruction);
    }

    /// Puts `term` in a register.
    pub(super) fn put(&mut self, term: Cell, to: Register) {
        let instruction = if term.is_structure() {
            let template = self.next_data();
            self.structure(term, None);
            let length = (self.next_data() - template) as u16;
            Instruction::PutStructure { to, tag: term.tag(), template, length }
        } else if !term.is_variable() {
            Instruction::PutConstant { to, value: term }
        } else {
            match self.occurrence(term) {
                (Home::Register(from), is_new) => {
                    if is_new {
                        self.emit(Instruction::PutVariable { to: from });
                    }
                    if from == to {
                        return;
                    }
                    Instruction::Move { to, from }
                }
                (Home::Slot(slot), true) => Instruction::PutVariableInSlot { to, slot },
                (Home::Slot(from), false) => Instruction::Load { to, from },
                _ => Instruction::PutVariable { to },
            }
        };
        self.emit(instruction);
    }

    /// The register where a variable lives, if it lives in one.
    pub(super) fn register_of(&mut self, term: Cell) -> Option<Register> {
        let index = term.is_variable().then(|| self.variables.index_of(term))?;
        match self.home(index) {
            Home::Register(register) => Some(register),
            _ => None,
        }
    }

    /// Puts `term` in whichever register costs least.
    pub(super) fn operand(&mut self, term: Cell) -> Register {
        let register = self.register_of(term).unwrap_or_else(|| self.temporary());
        self.put(term, register);
        register
    }

    /// Fills the argument registers, in an order that overwrites nothing still needed.
    pub(super) fn arguments(&mut self, arguments: &[Cell]) {
        let count = arguments.len();
        let mut readers = vec![0usize; count];
        let mut pending: Vec<(usize, Vec<usize>)> = Vec::new();
        for (target, &argument) in arguments.iter().enumerate() {
            let homes = self.variables_in(argument).into_iter();
            let mut sources: Vec<usize> = (homes.map(|cell| self.variables.index_of(cell)))
                .filter_map(|index| match self.variables.all[index].home {
                    Home::Register(register) => Some(register as usize),
                    _ => None,
                })
                .filter(|&source| source < count && source != target)
                .collect();
            sources.sort_unstable();
            sources.dedup();
            sources.iter().for_each(|&source| readers[source] += 1);
            pending.push((target, sources));
        }
        let mut late_moves = Vec::new();
        while !pending.is_empty() {
            let ready = pending.iter().position(|&(target, _)| readers[target] == 0);
            let (target, sources) = pending.remove(ready.unwrap_or(0));
            let register = if ready.is_some() { target as Register } else { self.temporary() };
            self.put(arguments[target], register);
            if ready.is_none() {
                late_moves.push(Instruction::Move { to: target as Register, from: register });
            }
            sources.iter().for_each(|&source| readers[source] -= 1);
        }
        self.instructions.extend(late_moves);
    }

    /// Writes the template of a structure, and with `matched` the code that matches it there.
    fn structure(&mut self, term: Cell, matched: Option<Register>) {
        let mut steps = vec![StructureVisit::Open(term, matched.unwrap_or(0), None)];
        while let Some(step) = steps.pop() {
            let (term, from, pointer) = match step {
                StructureVisit::Open(term, from, pointer) => (term, from, pointer),
                StructureVisit::Close(at) => {
                    self.close_structure(at);
                    continue;
                }
            };
            let (start, tag) = (self.data.len(), term.tag());
            if let Some(pointer) = pointer {
                self.data[pointer] = Cell::new(tag, start - pointer);
            }
            if matched.is_some() {
                let template = self.next_data();
                let get = Instruction::GetStructure { from, tag, template, length: 0, skip: 0 };
                steps.push(StructureVisit::Close(self.emit(get)));
            }
            self.data.push(self.heap.cells[term.value()]);
            let first_substructure = steps.len();
            for index in 0..self.heap.arguments(term).len() {
                let (argument, offset) = (self.heap.argument(term, index), index as u16 + 1);
                let (cell, instruction) = if argument.is_structure() {
                    let to = if matched.is_some() { self.temporary() } else { 0 };
                    steps.push(StructureVisit::Open(argument, to, Some(self.data.len())));
                    (Cell::NIL, Some(Instruction::ArgumentToRegister { offset, to }))
                } else {
                    self.simple_argument(argument, offset)
                };
                self.data.push(cell);
                if let Some(instruction) = instruction.filter(|_| matched.is_some()) {
                    self.emit_argument(instruction);
                }
            }
            steps[first_substructure..].reverse();
        }
    }

    fn close_structure(&mut self, at: usize) {
        let (code_end, data_end) = (self.instructions.len(), self.data.len() as u32 + FIRST_DATA);
        if let Instruction::GetStructure { template, length, skip, .. } = &mut self.instructions[at]
        {
            (*length, *skip) = ((data_end - *template) as u16, (code_end - at - 1) as u16);
        }
    }

    /// The template cell for a variable or a constant, and the instruction that matches it.
    fn simple_argument(&mut self, argument: Cell, offset: u16) -> (Cell, Option<Instruction>) {
        use Instruction as I;
        if !argument.is_variable() {
            return (argument, Some(I::ArgumentConstant { offset, value: argument }));
        }
        let (cell, instruction) = match self.occurrence(argument) {
            (Home::Register(to), true) => {
                (Hole::NewInRegister.cell(to), I::ArgumentToRegister { offset, to })
            }
            (Home::Slot(to), true) => (Hole::NewInSlot.cell(to), I::ArgumentToSlot { offset, to }),
            (Home::Register(other), false) => {
                (Hole::Register.cell(other), I::ArgumentValue { offset, other })
            }
            (Home::Slot(slot), false) => (Hole::Slot.cell(slot), I::ArgumentSlot { offset, slot }),
            _ => return (Hole::Void.cell(0), None),
        };
        (cell, Some(instruction))
    }

    fn emit_argument(&mut self, instruction: Instruction) {
        if let Instruction::ArgumentToRegister { offset: next, to: second } = instruction
            && let Some(last) = self.instructions.last_mut()
            && let Instruction::ArgumentToRegister { offset, to: first } = *last
            && offset + 1 == next
        {
            *last = Instruction::ArgumentsToRegisters { offset, first, second };
        } else {
            self.emit(instruction);
        }
    }
}
