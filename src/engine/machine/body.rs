//! Turning a term into a clause body, as `call/1` and `assertz/1` do.

use super::Machine;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::term::Cell;
use crate::syntax::Atom;

fn is_connective(name: Atom) -> bool {
    matches!(name, Atom::COMMA | Atom::SEMICOLON | Atom::BAR | Atom::ARROW | Atom::SOFT_ARROW)
}

/// Whether a cut inside the goal reaches outside it.
pub fn is_control(name: Atom, arity: usize) -> bool {
    (name, arity) == (Atom::CUT, 0) || (arity == 2 && is_connective(name))
}

enum Conversion {
    Goal(Cell),
    Join(Atom),
}

impl Machine {
    /// The parts of a control construct. The first part of `Module:Goal` is no goal, but an atom
    /// passes for one.
    fn control_parts(&self, goal: Cell) -> Option<(Atom, [Cell; 2])> {
        let (name, _) = self.heap.signature(goal)?;
        let parts = self.heap.unpack(goal, name)?;
        (is_connective(name) || (name == Atom::COLON && parts[0].as_atom().is_some()))
            .then_some((name, parts))
    }

    /// `body` with `call/1` around each variable goal. It is an error if a goal is a number.
    pub(in crate::engine) fn checked_body(&mut self, body: Cell) -> Fallible<Cell> {
        let (mut has_variable, mut size) = (false, 0);
        let (mut next, mut pending) = (Some(body), Vec::new());
        while let Some(goal) = next.take().or_else(|| pending.pop()) {
            size += 1;
            self.spend(1)?;
            if size > self.memory_limit / 32 {
                return Fault::OutOfMemory.raise();
            }
            match self.control_parts(goal) {
                Some((_, [left, right])) => {
                    pending.push(right);
                    next = Some(left);
                }
                None if goal.is_number() => return Fault::Type("callable", body).raise(),
                None => has_variable |= goal.is_variable(),
            }
        }
        Ok(if has_variable { self.wrap_variable_goals(body) } else { body })
    }

    fn wrap_variable_goals(&mut self, body: Cell) -> Cell {
        let (mut steps, mut done) = (vec![Conversion::Goal(body)], Vec::new());
        while let Some(step) = steps.pop() {
            match step {
                Conversion::Join(name) => {
                    let parts = done.split_off(done.len() - 2);
                    done.push(self.heap.term(name, &parts));
                }
                Conversion::Goal(goal) => match self.control_parts(goal) {
                    Some((name, [left, right])) => {
                        steps.extend([
                            Conversion::Join(name),
                            Conversion::Goal(right),
                            Conversion::Goal(left),
                        ]);
                    }
                    None if goal.is_variable() => done.push(self.heap.term(Atom::CALL, &[goal])),
                    None => done.push(goal),
                },
            }
        }
        done[0]
    }
}
