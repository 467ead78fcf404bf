//! Running a stranger's goals: with no files, no terminal and a limited number of steps.

use std::borrow::Cow;
use std::io;

use super::fault::{Fallible, Fault};
use super::machine::Machine;
use super::query::Query;
use super::streams::Console;
use super::term::{Cell, Heap};
use crate::syntax::{Atoms, Shape, Terms};

impl Machine {
    /// A machine that reaches nothing outside itself. When its steps run out it halts, which no
    /// goal can catch. A step is a call of a predicate.
    pub fn confined(steps: u64) -> Self {
        let sink = || Box::new(io::sink());
        let input = Box::new(io::empty());
        let mut machine = Self::new(Console { input, output: sink(), error: sink() });
        machine.allow_steps(steps);
        machine
    }

    pub fn allow_steps(&mut self, steps: u64) {
        self.steps_left = Some(steps);
        self.heap.alarm = 0;
    }

    pub fn has_run_out_of_steps(&self) -> bool {
        self.steps_left == Some(0)
    }

    /// Whatever touches the file system asks here first.
    pub(super) fn allow_file(&self, name: Cell) -> Fallible<()> {
        match self.steps_left {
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
