//! Running a stranger's goals: with no files, no terminal and a limited number of steps.

use std::borrow::Cow;
use std::io;
use std::time::{Duration, Instant};

use super::fault::{Fallible, Fault};
use super::machine::Machine;
use super::query::Query;
use super::streams::Console;
use super::term::{Cell, Heap};
use crate::syntax::{Atoms, Shape, Terms};

/// A step is a call of a predicate. One such as `length/2` can take any time, so there is a bound
/// on processor time too.
pub struct Budget {
    steps: u64,
    /// The processor time at which the machine halts.
    end: Duration,
    /// The processor's clock is slow to read, and cannot be at its end before the wall's is here.
    next_look: Instant,
    has_timed_out: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Exhausted {
    Steps,
    Time,
}

impl Machine {
    /// A machine that reaches nothing outside itself. When its budget runs out it halts, which no
    /// goal can catch.
    pub fn confined(steps: u64, time: Duration) -> Self {
        let sink = || Box::new(io::sink());
        let input = Box::new(io::empty());
        let mut machine = Self::new(Console { input, output: sink(), error: sink() });
        machine.allow(steps, time);
        machine
    }

    pub fn allow(&mut self, steps: u64, time: Duration) {
        let (end, next_look) = (self.processor_time() + time, Instant::now() + time);
        self.budget = Some(Budget { steps, end, next_look, has_timed_out: false });
        self.heap.alarm = 0;
    }

    pub fn exhausted(&self) -> Option<Exhausted> {
        let budget = self.budget.as_ref().filter(|budget| budget.steps == 0)?;
        Some(if budget.has_timed_out { Exhausted::Time } else { Exhausted::Steps })
    }

    /// Whether there was one left.
    pub(super) fn spend_step(&mut self) -> bool {
        const STEPS_PER_LOOK: u64 = 8;
        let Some(budget) = self.budget.as_mut().filter(|budget| budget.steps > 0) else {
            return false;
        };
        budget.steps -= 1;
        if budget.steps.is_multiple_of(STEPS_PER_LOOK) && Instant::now() >= budget.next_look {
            let spent = self.processor_time();
            let Some(budget) = &mut self.budget else { return false };
            match budget.end.checked_sub(spent) {
                Some(left) => budget.next_look = Instant::now() + left,
                None => (budget.steps, budget.has_timed_out) = (0, true),
            }
        }
        true
    }

    /// Whatever touches the file system asks here first.
    pub(super) fn allow_file(&self, name: Cell) -> Fallible<()> {
        match self.budget {
            Some(_) => Fault::Permission("reach", "file", name).raise(),
            None => Ok(()),
        }
    }
}

/// The terms of a query's solution. They may share subterms, and may be cyclic.
pub struct Solution<'a> {
    heap: &'a Heap,
    pub atoms: &'a Atoms,
    /// The values of the query's named variables, in order.
    pub values: Vec<Cell>,
}

impl Query<'_> {
    pub fn solution(&self) -> Solution<'_> {
        let Machine { heap, atoms, saved, .. } = &*self.machine;
        Solution { heap, atoms, values: heap.list_prefix(saved[0]).0 }
    }
}

impl Solution<'_> {
    pub fn atom_name(&self, cell: Cell) -> Option<&str> {
        self.heap.deref(cell).as_atom().map(|atom| self.atoms.name(atom))
    }

    pub fn list(&self, list: Cell) -> Vec<Cell> {
        self.heap.list_prefix(list).0
    }
}

impl Terms for Solution<'_> {
    type Term = Cell;

    fn shape<'a>(&'a self, cell: Cell, _: &'a Atoms) -> Shape<'a> {
        self.heap.shape(cell).unwrap_or(Shape::Variable(Cow::Borrowed("_")))
    }

    fn argument(&self, cell: Cell, index: usize) -> Cell {
        self.heap.argument(cell, index)
    }
}
