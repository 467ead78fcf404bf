//! Evaluating arithmetic expressions.

mod functions;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::FromPrimitive;

pub use functions::{Binary, Unary, binary, unary};

use super::fault::{Fallible, Fault};
use super::machine::Machine;
use super::term::Cell;
use crate::syntax::{Atom, Number};

/// The settings that arithmetic depends on.
#[derive(Clone, Copy)]
pub struct Rules {
    /// `/` and `**` always give floats.
    pub iso: bool,
    /// The size of the largest integer that fits in memory.
    pub max_bits: u64,
}

/// Compares by exact value. Not-a-number has no order.
pub fn compare_numbers(left: &Number, right: &Number) -> Option<Ordering> {
    match (left, right) {
        (Number::Int(a), Number::Int(b)) => Some(a.cmp(b)),
        (Number::Float(a), Number::Float(b)) => a.partial_cmp(b),
        (Number::Int(a), Number::Float(b)) if a.unsigned_abs() < 1 << 53 => {
            (*a as f64).partial_cmp(b)
        }
        (Number::Float(_), _) => compare_numbers(right, left).map(Ordering::reverse),
        (_, Number::Float(b)) => match BigInt::from_f64(b.floor()) {
            Some(floor) => {
                let fraction = if b.fract() == 0.0 { Ordering::Equal } else { Ordering::Less };
                Some(functions::big(left.clone()).ok()?.cmp(&floor).then(fraction))
            }
            None => 0.0.partial_cmp(b),
        },
        _ => Some(functions::big(left.clone()).ok()?.cmp(&functions::big(right.clone()).ok()?)),
    }
}

enum Step {
    Evaluate(Cell),
    Unary(Unary),
    Binary(Binary),
}

impl Machine {
    pub fn arithmetic_rules(&self) -> Rules {
        // A cell of 64 bits holds 32, and an operation needs room for several copies.
        // A confined machine gets far less, as one operation could outlast its time.
        let room = if self.budget.is_some() { self.memory_limit >> 11 } else { self.memory_limit };
        let max_bits = (room as u64).min(32 * Cell::MAX_ARITY as u64);
        Rules { iso: self.flags.iso, max_bits }
    }

    pub fn evaluate(&mut self, expression: Cell) -> Fallible<Number> {
        let expression = self.heap.deref(expression);
        if let Some(number) = self.heap.as_number(expression) {
            return Ok(number);
        }
        let rules = self.arithmetic_rules();
        let (mut steps, mut values) = (vec![Step::Evaluate(expression)], Vec::new());
        let pop = |values: &mut Vec<Number>| values.pop().unwrap_or(Number::Int(0));
        while let Some(step) = steps.pop() {
            let value = match step {
                Step::Unary(function) => function(pop(&mut values))?,
                Step::Binary(function) => {
                    let right = pop(&mut values);
                    function(pop(&mut values), right, rules)?
                }
                Step::Evaluate(_) if steps.len() > self.heap.top() => {
                    return Fault::Type("acyclic_term", expression).raise();
                }
                Step::Evaluate(term) => match self.begin_evaluating(term, &mut steps)? {
                    Some(value) => value,
                    None => continue,
                },
            };
            values.push(value);
        }
        Ok(pop(&mut values))
    }

    /// The value of a leaf. For a function, adds the steps that compute it.
    fn begin_evaluating(&mut self, term: Cell, steps: &mut Vec<Step>) -> Fallible<Option<Number>> {
        let Some((name, arity)) = self.heap.signature(term) else {
            return self.heap.as_number(term).map(Some).ok_or_else(|| Fault::Instantiation.into());
        };
        let operand = |index: usize| Step::Evaluate(self.heap.argument(term, index));
        let unknown = || Box::new(Fault::NotEvaluable(name, arity));
        let text = self.atoms.name(name);
        match arity {
            0 => return self.constant(name).map(Some).ok_or_else(unknown),
            1 => steps.extend([Step::Unary(unary(text).ok_or_else(unknown)?), operand(0)]),
            // One character in double quotes stands for its code.
            2 if name == Atom::DOT
                && self.heap.argument(term, 0).as_integer().is_some()
                && self.heap.argument(term, 1) == Cell::NIL =>
            {
                steps.extend([Step::Unary(Ok), operand(0)]);
            }
            2 => {
                let function = binary(text).ok_or_else(unknown)?;
                steps.extend([Step::Binary(function), operand(1), operand(0)]);
            }
            _ => return Err(unknown()),
        }
        Ok(None)
    }

    fn constant(&self, name: Atom) -> Option<Number> {
        Some(match self.atoms.name(name) {
            "pi" => Number::Float(std::f64::consts::PI),
            "e" => Number::Float(std::f64::consts::E),
            "inf" | "infinite" => Number::Float(f64::INFINITY),
            "nan" => Number::Float(f64::NAN),
            "epsilon" => Number::Float(f64::EPSILON),
            "max_integer" => Number::Int(i64::MAX),
            "min_integer" => Number::Int(i64::MIN),
            "random_float" => Number::Float(functions::random_fraction()),
            "cputime" => Number::Float(self.processor_time().as_secs_f64()),
            _ => return None,
        })
    }
}
