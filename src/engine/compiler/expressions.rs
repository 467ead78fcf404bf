//! Code for arithmetic and tests, which builds no term for an expression.

use super::Emitter;
use super::goals::Test;
use crate::engine::arithmetic::{binary, unary};
use crate::engine::code::{Instruction, Register};
use crate::engine::term::Cell;
use crate::syntax::Atom;

/// Deeper parts of an expression are built as terms and evaluated at run time.
const DEEPEST_EXPRESSION: usize = 32;

fn short_constant(term: Cell) -> Option<i32> {
    i32::try_from(term.as_integer()?).ok().filter(|&value| value != i32::MIN)
}

impl Emitter<'_> {
    pub(super) fn is(&mut self, result: Cell, expression: Cell) {
        let is_own_operand = self.variables_in(expression).contains(&result);
        let home = if self.is_new_variable(result) && !is_own_operand {
            self.register_of(result)
        } else {
            None
        };
        let to = home.unwrap_or_else(|| self.temporary());
        if !self.apply_function(expression, to, 0) {
            let from = self.operand(expression);
            self.emit(Instruction::Evaluate { to, from });
        }
        match home {
            Some(_) => _ = self.occurrence(result),
            None => self.get(result, to),
        }
    }

    /// Gives the address of the instruction, whose `otherwise` is yet to be set.
    pub(super) fn test(&mut self, test: &Test) -> usize {
        let otherwise = 0;
        let instruction = match *test {
            Test::Type(test, term) => {
                Instruction::Type { test, term: self.operand(term), otherwise }
            }
            Test::Identical(expected, left, right) => {
                let (left, right) = (self.operand(left), self.operand(right));
                Instruction::Identical { expected, left, right, otherwise }
            }
            Test::Compare(test, left, right) => {
                let left = self.expression(left, 0);
                match short_constant(right) {
                    Some(right) => Instruction::CompareConstant { test, left, right, otherwise },
                    None => Instruction::Compare {
                        test,
                        left,
                        right: self.expression(right, 0),
                        otherwise,
                    },
                }
            }
        };
        self.emit(instruction)
    }

    /// A register with the expression's value, or with a term that its user will evaluate.
    fn expression(&mut self, term: Cell, depth: usize) -> Register {
        if term.is_compound() {
            let to = self.temporary();
            if !self.apply_function(term, to, depth) {
                self.put(term, to);
            }
            return to;
        }
        self.operand(term)
    }

    /// Whether `term` is a known function, for which code was written.
    fn apply_function(&mut self, term: Cell, to: Register, depth: usize) -> bool {
        let Some((name, arity @ 1..=2)) =
            self.heap.signature(term).filter(|_| depth < DEEPEST_EXPRESSION)
        else {
            return false;
        };
        let (first, last) = (self.heap.argument(term, 0), self.heap.argument(term, arity - 1));
        let text = self.atoms.name(name);
        let instruction = match (arity, unary(text), binary(text)) {
            (1, Some(function), _) => {
                Instruction::ApplyUnary { to, from: self.expression(first, depth + 1), function }
            }
            (2, _, Some(function)) => {
                let left = self.expression(first, depth + 1);
                match (name, short_constant(last)) {
                    (Atom::PLUS, Some(right)) => Instruction::AddConstant { to, left, right },
                    (Atom::MINUS, Some(right)) => {
                        Instruction::AddConstant { to, left, right: -right }
                    }
                    _ => {
                        let right = self.expression(last, depth + 1);
                        match name {
                            Atom::PLUS => Instruction::Add { to, left, right },
                            Atom::MINUS => Instruction::Subtract { to, left, right },
                            _ => Instruction::ApplyBinary { to, left, right, function },
                        }
                    }
                }
            }
            _ => return false,
        };
        self.emit(instruction);
        true
    }
}
