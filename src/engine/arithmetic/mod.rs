//! Evaluating arithmetic expressions.

mod functions;
mod long_integers;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::FromPrimitive;

pub use functions::{Binary, Unary, binary, unary};
pub use long_integers::digits;

use super::budget::Budget;
use super::fault::{Fallible, Fault};
use super::machine::Machine;
use super::term::Cell;
use crate::syntax::{Atom, Number};
use crate::world::Clock;

/// As `write/1` writes it.
pub fn number_text(number: &Number, budget: &Budget) -> Fallible<String> {
    if let Number::Big(big) = number { digits(big, 10, budget) } else { Ok(number.to_string()) }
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

enum Evaluation {
    Term(Cell),
    Unary(Unary),
    Binary(Binary),
}

impl Machine {
    /// Refuses an integer that would not fit in memory.
    fn require_room_for_bits(&self, bits: u64) -> Fallible<()> {
        // A cell of 64 bits holds 32, and an operation needs room for several copies.
        // During translation, a number that grows without end should be stopped at once.
        let room = self.memory_limit >> if self.is_for_translation { 11 } else { 0 };
        let most = (room as u64).min(32 * Cell::MAX_ARITY as u64);
        if bits > most { Fault::OutOfMemory.raise() } else { Ok(()) }
    }

    pub fn evaluate(&mut self, expression: Cell) -> Fallible<Number> {
        let expression = self.heap.deref(expression);
        if let Some(number) = self.heap.as_number(expression) {
            return Ok(number);
        }
        let (mut steps, mut values) = (vec![Evaluation::Term(expression)], Vec::new());
        let pop = |values: &mut Vec<Number>| values.pop().unwrap_or(Number::Int(0));
        while let Some(step) = steps.pop() {
            // An expression that shares its halves is exponentially larger than it looks.
            self.spend(4)?;
            let value = match step {
                Evaluation::Unary(function) => function(pop(&mut values))?,
                Evaluation::Binary(function) => {
                    let right = pop(&mut values);
                    function(pop(&mut values), right, self)?
                }
                Evaluation::Term(_) if steps.len() > self.heap.top() => {
                    return Fault::Type("acyclic_term", expression).raise();
                }
                Evaluation::Term(term) => match self.begin_evaluating(term, &mut steps)? {
                    Some(value) => value,
                    None => continue,
                },
            };
            if let Number::Big(big) = &value {
                self.spend(big.bits() as usize / 128)?;
                // Those that wait may all be copies of this one.
                if big.bits() / 8 * values.len() as u64 > self.memory_limit as u64 {
                    return Fault::OutOfMemory.raise();
                }
            }
            values.push(value);
        }
        Ok(pop(&mut values))
    }

    /// The value of a leaf. For a function, adds the steps that compute it.
    fn begin_evaluating(
        &mut self,
        term: Cell,
        steps: &mut Vec<Evaluation>,
    ) -> Fallible<Option<Number>> {
        let Some((name, arity)) = self.heap.signature(term) else {
            return self.heap.as_number(term).map(Some).ok_or_else(|| Fault::Instantiation.into());
        };
        let operand = |index: usize| Evaluation::Term(self.heap.argument(term, index));
        let unknown = || Box::new(Fault::NotEvaluable(name, arity));
        let text = self.atoms.name(name);
        match arity {
            0 => return self.constant(name).map(Some),
            1 if text == "random" => {
                steps.extend([Evaluation::Binary(functions::fraction_of), operand(0)]);
                return self.random_fraction(name).map(Some);
            }
            1 => steps.extend([Evaluation::Unary(unary(text).ok_or_else(unknown)?), operand(0)]),
            // One character in double quotes stands for its code.
            2 if name == Atom::DOT
                && self.heap.argument(term, 0).as_integer().is_some()
                && self.heap.argument(term, 1) == Cell::NIL =>
            {
                steps.extend([Evaluation::Unary(Ok), operand(0)]);
            }
            2 => {
                let function = binary(text).ok_or_else(unknown)?;
                steps.extend([Evaluation::Binary(function), operand(1), operand(0)]);
            }
            _ => return Err(unknown()),
        }
        Ok(None)
    }

    /// A float from 0 up to 1, for the function `name`.
    fn random_fraction(&self, name: Atom) -> Fallible<Number> {
        let bits = self.world.random_bits().ok_or_else(|| Fault::varying(Cell::atom(name)))?;
        Ok(Number::Float((bits >> 11) as f64 / (1u64 << 53) as f64))
    }

    fn constant(&self, name: Atom) -> Fallible<Number> {
        Ok(match self.atoms.name(name) {
            "pi" => Number::Float(std::f64::consts::PI),
            "e" => Number::Float(std::f64::consts::E),
            "inf" | "infinite" => Number::Float(f64::INFINITY),
            "nan" => Number::Float(f64::NAN),
            "epsilon" => Number::Float(f64::EPSILON),
            "max_integer" => Number::Int(i64::MAX),
            "min_integer" => Number::Int(i64::MIN),
            "random_float" => self.random_fraction(name)?,
            "cputime" => match self.world.time(Clock::Processor) {
                Some(time) => Number::Float(time.as_secs_f64()),
                None => return Err(Fault::varying(Cell::atom(name))),
            },
            _ => return Fault::NotEvaluable(name, 0).raise(),
        })
    }
}
