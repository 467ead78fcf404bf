//! Terms kept off the heap, with their sharing and their cycles.

use super::{Cell, Heap, Tag};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attributes {
    Keep,
    Drop,
}

/// A piece of heap with addresses counted from its first cell, which is the term.
/// No cell in it refers to a bound variable.
#[derive(Clone, Debug)]
pub struct Stored(pub Box<[Cell]>);

impl Stored {
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.0)
    }
}

/// A list of copies that grows off the heap.
#[derive(Debug, Default)]
pub struct StoredList {
    cells: Vec<Cell>,
    /// Where the last list cell starts.
    last: usize,
}

impl StoredList {
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
    }
}

impl Heap {
    pub fn store(&mut self, term: Cell, attributes: Attributes) -> Stored {
        let mut copy = Vec::with_capacity(32);
        copy.push(term);
        self.finish_copy(&mut copy, 0, attributes);
        // Shrinking the vector in place would leave its spare room to fragment the allocator.
        Stored(copy[..].into())
    }

    pub fn append_copy(&mut self, list: &mut StoredList, term: Cell) {
        let start = list.cells.len();
        if start > 0 {
            list.cells[list.last + 2] = Cell::new(Tag::Compound, start);
        }
        list.cells.extend([Cell::LIST, term, Cell::NIL]);
        list.last = start;
        self.finish_copy(&mut list.cells, start, Attributes::Keep);
    }

    pub fn restore_list(&mut self, list: &StoredList, tail: Cell) -> Cell {
        if list.cells.is_empty() {
            return tail;
        }
        let start = self.top();
        self.cells.extend(list.cells.iter().map(|cell| cell.shifted(start)));
        self.cells[start + list.last + 2] = tail;
        Cell::new(Tag::Compound, start)
    }

    /// The cells of `copy` from `next` on still point into the heap. Copies what they reach, breadth
    /// first. A mark on the heap holds the copy of what it replaces.
    fn finish_copy(&mut self, copy: &mut Vec<Cell>, mut next: usize, attributes: Attributes) {
        let first = next;
        while next < copy.len() {
            let cell = self.deref(copy[next]);
            let (address, end) = (cell.value(), copy.len());
            copy[next] = match cell.tag() {
                Tag::Mark => Cell(address as u64),
                Tag::Attributed if attributes == Attributes::Keep => {
                    let variable = self.forward(address, Cell::new(Tag::Attributed, end));
                    copy.extend_from_slice(&self.cells[address..=address + 1]);
                    variable
                }
                Tag::Reference | Tag::Attributed => self.forward(address, Cell::reference(next)),
                Tag::Compound | Tag::Boxed => match self.cells[address] {
                    header if header.tag() == Tag::Mark => Cell(header.value() as u64),
                    header => {
                        copy.extend_from_slice(&self.cells[address..=address + header.arity()]);
                        self.forward(address, Cell::new(cell.tag(), end))
                    }
                },
                _ => cell,
            };
            next += 1;
        }
        self.budget.charge(next - first);
        self.remove_marks();
    }

    fn forward(&mut self, address: usize, copy: Cell) -> Cell {
        self.mark(address, copy.0 as usize);
        copy
    }

    pub fn restore(&mut self, stored: &Stored) -> Cell {
        let start = self.top();
        self.budget.charge(stored.0.len() / 4);
        self.cells.extend(stored.0.iter().map(|cell| cell.shifted(start)));
        self.cells[start]
    }

    pub fn copy(&mut self, term: Cell, attributes: Attributes) -> Cell {
        let stored = self.store(term, attributes);
        self.restore(&stored)
    }
}
