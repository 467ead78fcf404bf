//! The instruction loop.

use super::{Alternative, Machine};
use crate::engine::arithmetic::{Binary, Unary, binary, compare_numbers};
use crate::engine::budget::BACKTRACK;
use crate::engine::code::{
    Comparison, Data, Exit, Hole, Instruction, MAX_NATIVE_ARITY, Otherwise, Register, stub,
};
use crate::engine::database::Definition;
use crate::engine::fault::Fallible;
use crate::engine::term::{Cell, Tag};
use crate::syntax::{Atom, Number};

/// Where to go after a test that ends before `next`.
#[inline(always)]
fn branch(holds: bool, next: usize, otherwise: Otherwise) -> usize {
    match (holds, otherwise) {
        (true, _) => next,
        (false, 0) => stub::FAIL,
        (false, skip) => next + skip as usize,
    }
}

impl Machine {
    /// Runs from the address `next` until a `Stop`.
    pub(in crate::engine) fn run(&mut self, next: usize) -> Exit {
        self.heap.budget.cutoff.set(None);
        self.heap.budget.look_soon();
        match self.heap.budget.can_run_out() || !self.world.trusts_programs() {
            true => self.dispatch::<true>(next),
            false => self.dispatch::<false>(next),
        }
    }

    /// The loop is compiled twice, so that only a machine that `HAS_BUDGET` pays for keeping it.
    #[inline(never)]
    fn dispatch<const HAS_BUDGET: bool>(&mut self, mut next: usize) -> Exit {
        use Instruction as I;
        // The address of the functor that `GetStructure` matched last.
        let mut structure = 0;
        loop {
            if HAS_BUDGET && self.heap.budget.needs_fuel() {
                next = self.check_limits(next);
            }
            let instruction = self.code.instructions.items[next];
            next += 1;
            match instruction {
                I::Move { to, from } => {
                    self.set(to, self.get(from));
                    next = self.following_moves(next);
                }
                I::Load { to, from } => {
                    self.registers[to as usize] = *self.slot(from);
                    next = self.following_moves(next);
                }
                I::Save { to, from } => *self.slot(to) = self.get(from),
                I::PutConstant { to, value } => self.set(to, value),
                I::PutVariable { to } => self.registers[to as usize] = self.heap.variable(),
                I::PutVariableInSlot { to, slot } => {
                    self.registers[to as usize] = self.heap.variable();
                    *self.slot(slot) = self.get(to);
                }
                I::PutStructure { to, tag, template, length } => {
                    self.registers[to as usize] = self.instantiate(tag, template, length);
                }

                I::GetConstant { from, value } => {
                    next = self.match_constant(self.get(from), value, next)
                }
                I::GetValue { from, other } => {
                    next = self.match_term(self.get(from), self.get(other), next)
                }
                I::GetSlot { from, slot } => {
                    let other = *self.slot(slot);
                    next = self.match_term(self.get(from), other, next);
                }
                I::GetStructure { from, tag, template, length, skip } => {
                    let term = self.heap.deref(self.get(from));
                    if term.tag() == tag {
                        structure = term.value();
                        next = match self.heap.cells[structure]
                            == self.code.data.items[template as usize]
                        {
                            true => self.following_arguments(structure, next),
                            false => stub::FAIL,
                        };
                    } else if term.is_variable() {
                        let built = self.instantiate(tag, template, length);
                        self.heap.bind(term, built);
                        next += skip as usize;
                    } else {
                        next = stub::FAIL;
                    }
                }
                I::ArgumentToRegister { offset, to } => self.set(to, self.at(structure, offset)),
                I::ArgumentsToRegisters { offset, first, second } => {
                    self.set(first, self.at(structure, offset));
                    self.set(second, self.at(structure + 1, offset));
                }
                I::ArgumentToSlot { offset, to } => *self.slot(to) = self.at(structure, offset),
                I::ArgumentValue { offset, other } => {
                    next = self.match_term(self.at(structure, offset), self.get(other), next);
                }
                I::ArgumentSlot { offset, slot } => {
                    let other = *self.slot(slot);
                    next = self.match_term(self.at(structure, offset), other, next);
                }
                I::ArgumentConstant { offset, value } => {
                    next = self.match_constant(self.at(structure, offset), value, next);
                }

                I::Allocate { slots } => {
                    self.allocate(slots as usize);
                    while let I::Save { to, from } = self.code.instructions.items[next] {
                        *self.slot(to) = self.get(from);
                        next += 1;
                    }
                }
                I::Call { predicate, .. } => {
                    self.continuation = next;
                    next = self.enter::<HAS_BUDGET>(predicate);
                }
                I::Execute { predicate } => next = self.enter::<HAS_BUDGET>(predicate),
                I::DeallocateAndExecute { predicate } => {
                    self.deallocate();
                    next = self.enter::<HAS_BUDGET>(predicate);
                }
                I::Proceed => next = self.proceed(),
                I::DeallocateAndProceed => {
                    self.deallocate();
                    next = self.proceed();
                }
                I::Native { predicate, arguments } => {
                    let called = &self.database[predicate];
                    let (key, Definition::Native(native)) = (called.key, called.definition) else {
                        unreachable!("the system's predicates are never redefined")
                    };
                    let mut cells = [Cell::NIL; MAX_NATIVE_ARITY];
                    for (cell, register) in cells.iter_mut().zip(arguments).take(key.arity) {
                        *cell = self.heap.deref(self.get(register));
                    }
                    match native(self, &cells) {
                        Ok(holds) => next = branch(holds, next, 0),
                        Err(fault) => next = self.raise(*fault, key.name, key.arity),
                    }
                }

                I::Jump { skip } => next += skip as usize,
                I::TryElse { skip } => {
                    // The clause has a frame, which holds its own continuation.
                    self.continuation = next + skip as usize;
                    self.push_choice(Alternative::Branch, 0);
                }
                I::Live { .. } => {}
                I::NeckCut => self.cut(self.barrier),
                I::SaveBarrier { to } => *self.slot(to) = Cell::count(self.barrier),
                I::SaveChoice { to } => *self.slot(to) = Cell::count(self.choices.len()),
                I::Cut { slot, extra } => {
                    let height = self.slot(slot).value();
                    self.cut(height + extra as usize);
                }
                I::SoftCut { slot } => {
                    let height = self.slot(slot).value();
                    self.soft_cut(height);
                }
                I::Fail => {
                    if HAS_BUDGET {
                        self.heap.budget.charge(BACKTRACK);
                    }
                    next = self.backtrack();
                }
                I::Wake { registers, has_frame, .. } => {
                    if !self.heap.wakes.is_empty() {
                        next = self.wake_in_clause(next, registers, has_frame);
                    }
                }

                I::Type { test, term, otherwise } => {
                    let holds = test.holds(self.heap.deref(self.get(term)), &self.heap);
                    next = branch(holds, next, otherwise);
                }
                I::Identical { expected, left, right, otherwise } => {
                    let found = self.heap.identical(self.get(left), self.get(right));
                    next = branch(found == expected, next, otherwise);
                }
                I::Compare { test, left, right, otherwise } => {
                    next = self.compare(test, self.get(left), self.get(right), next, otherwise);
                }
                I::CompareConstant { test, left, right, otherwise } => {
                    next = self.compare(test, self.get(left), constant(right), next, otherwise);
                }
                I::Evaluate { to, from } => next = self.apply_unary(to, self.get(from), Ok, next),
                I::Add { to, left, right } => {
                    next = self.add(to, self.get(left), self.get(right), 1, next)
                }
                I::AddConstant { to, left, right } => {
                    next = self.add(to, self.get(left), constant(right), 1, next);
                }
                I::Subtract { to, left, right } => {
                    next = self.add(to, self.get(left), self.get(right), -1, next);
                }
                I::ApplyUnary { to, from, function } => {
                    next = self.apply_unary(to, self.get(from), function, next);
                }
                I::ApplyBinary { to, left, right, function } => {
                    next = self.apply_binary(to, self.get(left), self.get(right), function, next);
                }

                I::ResumeAfterWake => next = self.resume_after_wake(),
                I::CallAfterWake => next = self.call_after_wake(),
                I::Stop(exit) => return exit,
            }
        }
    }

    /// This and the next run the instructions that usually follow, as a test of one opcode is
    /// predicted far better than the loop's jump.
    #[inline(always)]
    fn following_moves(&mut self, mut next: usize) -> usize {
        loop {
            match self.code.instructions.items[next] {
                Instruction::Move { to, from } => self.set(to, self.get(from)),
                Instruction::Load { to, from } => self.registers[to as usize] = *self.slot(from),
                _ => return next,
            }
            next += 1;
        }
    }

    #[inline(always)]
    fn following_arguments(&mut self, structure: usize, mut next: usize) -> usize {
        loop {
            match self.code.instructions.items[next] {
                Instruction::ArgumentToRegister { offset, to } => {
                    self.set(to, self.at(structure, offset))
                }
                Instruction::ArgumentsToRegisters { offset, first, second } => {
                    self.set(first, self.at(structure, offset));
                    self.set(second, self.at(structure + 1, offset));
                }
                _ => return next,
            }
            next += 1;
        }
    }

    #[inline(always)]
    fn get(&self, register: Register) -> Cell {
        self.registers[register as usize]
    }

    #[inline(always)]
    fn set(&mut self, register: Register, value: Cell) {
        self.registers[register as usize] = value;
    }

    #[inline(always)]
    fn at(&self, structure: usize, offset: u16) -> Cell {
        self.heap.cells[structure + offset as usize]
    }

    #[inline(always)]
    fn proceed(&mut self) -> usize {
        if self.heap.wakes.is_empty() { self.continuation } else { self.run_due_goals() }
    }

    #[inline(always)]
    fn match_term(&mut self, left: Cell, right: Cell, next: usize) -> usize {
        branch(self.heap.unify(left, right), next, 0)
    }

    #[inline(always)]
    fn match_constant(&mut self, term: Cell, constant: Cell, next: usize) -> usize {
        let term = self.heap.deref(term);
        if term.is_variable() {
            self.heap.bind(term, constant);
            return next;
        }
        branch(term == constant, next, 0)
    }

    /// Copies a template to the heap, filling its holes.
    #[inline(always)]
    fn instantiate(&mut self, tag: Tag, template: Data, length: u16) -> Cell {
        let start = self.heap.top();
        let slots = self.frame + super::FRAME_HEADER;
        let (registers, stack) = (&mut self.registers, &mut self.stack);
        let template = &self.code.data.items[template as usize..][..length as usize];
        self.heap.cells.extend(template.iter().enumerate().map(|(offset, &cell)| {
            let variable = Cell::reference(start + offset);
            if cell.tag() != Tag::Mark {
                return cell.shifted(start + offset);
            }
            if cell == Hole::Void.cell(0) {
                return variable;
            }
            let (hole, index) = Hole::of(cell);
            let home = match hole {
                Hole::Slot | Hole::NewInSlot => &mut stack[slots + index as usize],
                _ => &mut registers[index as usize],
            };
            if matches!(hole, Hole::NewInRegister | Hole::NewInSlot) {
                *home = variable;
            }
            *home
        }));
        Cell::new(tag, start)
    }

    #[inline(always)]
    fn small_integers(&self, left: Cell, right: Cell) -> Option<(i64, i64)> {
        Some((self.heap.deref(left).as_integer()?, self.heap.deref(right).as_integer()?))
    }

    #[inline(always)]
    fn compare(
        &mut self,
        test: Comparison,
        left: Cell,
        right: Cell,
        next: usize,
        otherwise: Otherwise,
    ) -> usize {
        match self.small_integers(left, right) {
            Some((left, right)) => branch(test.accepts(Some(left.cmp(&right))), next, otherwise),
            None => match self.compare_expressions(test, left, right) {
                Ok(holds) => branch(holds, next, otherwise),
                Err(fault) => self.raise(*fault, test.name(), 2),
            },
        }
    }

    #[inline(never)]
    fn compare_expressions(&mut self, test: Comparison, left: Cell, right: Cell) -> Fallible<bool> {
        Ok(test.accepts(compare_numbers(&self.evaluate(left)?, &self.evaluate(right)?)))
    }

    /// Adds `sign` times `right`.
    #[inline(always)]
    fn add(&mut self, to: Register, left: Cell, right: Cell, sign: i64, next: usize) -> usize {
        let small = self.small_integers(left, right);
        match small.and_then(|(left, right)| Cell::small_integer(left + sign * right)) {
            Some(sum) => {
                self.set(to, sum);
                next
            }
            None => match binary(if sign > 0 { "+" } else { "-" }) {
                Some(function) => self.apply_binary(to, left, right, function, next),
                None => unreachable!("sums and differences are evaluable"),
            },
        }
    }

    #[inline(never)]
    fn apply_unary(&mut self, to: Register, operand: Cell, function: Unary, next: usize) -> usize {
        let result = self.evaluate(operand).and_then(function);
        self.deliver(to, result, next)
    }

    #[inline(never)]
    fn apply_binary(
        &mut self,
        to: Register,
        left: Cell,
        right: Cell,
        function: Binary,
        next: usize,
    ) -> usize {
        let result = match self.small_integers(left, right) {
            Some((left, right)) => function(Number::Int(left), Number::Int(right), self),
            None => {
                self.evaluate(left).and_then(|left| function(left, self.evaluate(right)?, self))
            }
        };
        self.deliver(to, result, next)
    }

    #[inline(always)]
    fn deliver(&mut self, to: Register, result: Fallible<Number>, next: usize) -> usize {
        self.registers[to as usize] = match result {
            Ok(Number::Int(value)) => self.heap.integer(value),
            Ok(number) => self.heap.number(&number),
            Err(fault) => return self.raise(*fault, Atom::IS, 2),
        };
        next
    }
}

#[inline(always)]
fn constant(value: i32) -> Cell {
    Cell((i64::from(value) << 3) as u64 | Tag::Integer as u64)
}
