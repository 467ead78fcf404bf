//! Questions about one term: its variables and its cycles.

use super::{Cell, Heap, Tag};

impl Heap {
    /// Adds those that may hold a variable, so that the leftmost is taken first.
    fn push_arguments(&self, compound: Cell, pending: &mut Vec<Cell>) {
        let arguments = self.arguments(compound);
        self.budget.charge(arguments.len());
        pending.extend(arguments.iter().rev().filter(|cell| cell.is_pointer()));
    }

    /// Shows `visit` each variable once, from left to right, for as long as it says `true`.
    fn each_variable(&mut self, term: Cell, mut visit: impl FnMut(Cell) -> bool) -> bool {
        let mut pending = vec![term];
        let mut finished = true;
        while finished && let Some(cell) = pending.pop() {
            let cell = self.deref(cell);
            if cell.is_variable() {
                finished = visit(cell);
                self.mark(cell.value(), 0);
            } else if cell.is_compound() && self.cells[cell.value()].tag() == Tag::Functor {
                self.push_arguments(cell, &mut pending);
                self.mark(cell.value(), 0);
            }
        }
        self.remove_marks();
        finished
    }

    pub fn variables(&mut self, term: Cell) -> Vec<Cell> {
        let mut variables = Vec::new();
        self.each_variable(term, |variable| {
            variables.push(variable);
            true
        });
        variables
    }

    pub fn is_ground(&mut self, term: Cell) -> bool {
        self.each_variable(term, |_| false)
    }

    pub fn is_acyclic(&mut self, term: Cell) -> bool {
        self.cycle_entries(term).is_empty()
    }

    /// The subterms that a depth-first walk meets again while it is still inside them.
    /// Every cycle passes through one.
    pub fn cycle_entries(&mut self, term: Cell) -> Vec<Cell> {
        const OPEN: Cell = Cell::new(Tag::Mark, 0);
        const CLOSED: Cell = Cell::new(Tag::Mark, 1);
        let (mut entries, mut pending) = (Vec::new(), vec![term]);
        while let Some(cell) = pending.pop() {
            let cell = self.deref(cell);
            match cell.tag() {
                Tag::Mark => self.cells[cell.value()] = CLOSED,
                Tag::Compound => match self.cells[cell.value()] {
                    CLOSED => {}
                    OPEN => {
                        entries.push(cell);
                        self.cells[cell.value()] = CLOSED;
                    }
                    _ => {
                        pending.push(Cell::new(Tag::Mark, cell.value()));
                        self.push_arguments(cell, &mut pending);
                        self.mark(cell.value(), OPEN.value());
                    }
                },
                _ => {}
            }
        }
        self.remove_marks();
        entries
    }

    /// Whether the term, written out in full, takes no more than `limit` cells.
    pub fn unfolds_within(&self, term: Cell, limit: usize) -> bool {
        let (mut size, mut pending) = (0, vec![term]);
        while let Some(cell) = pending.pop() {
            let arguments = self.arguments(self.deref(cell));
            size += arguments.len() + usize::from(!arguments.is_empty());
            self.budget.charge(arguments.len() / 2);
            if size > limit {
                return false;
            }
            pending.extend_from_slice(arguments);
        }
        true
    }
}
