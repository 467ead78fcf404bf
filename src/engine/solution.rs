//! Looking into a solution where it lies, without copying it.

use std::borrow::Cow;

use super::machine::Machine;
use super::query::Query;
use super::term::{Cell, Heap};
use crate::syntax::{Atoms, Shape, Terms};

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
