//! Between the heap and the reader's and the writer's view of terms.

use super::{Cell, Heap};
use crate::syntax::{Atoms, Kind, Shape, Tree};

/// What double-quoted text stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DoubleQuotes {
    Codes,
    Chars,
    Atom,
}

impl Heap {
    /// Builds a tree's term, and gives it with the tree's variables.
    pub fn build(
        &mut self,
        tree: &Tree,
        text: DoubleQuotes,
        atoms: &mut Atoms,
    ) -> (Cell, Vec<Cell>) {
        let variables: Vec<Cell> = tree.variables.iter().map(|_| self.variable()).collect();
        let mut cells: Vec<Cell> = Vec::with_capacity(tree.node_count());
        let mut arguments = Vec::new();
        for id in tree.ids() {
            let cell = match tree.kind(id) {
                Kind::Variable(index) => variables[*index as usize],
                Kind::Atom(atom) => Cell::atom(*atom),
                Kind::Number(number) => self.number(number),
                Kind::Text(atom) => self.text(&atoms.shared_name(*atom), text, atoms),
                Kind::Compound { name, .. } => {
                    arguments.clear();
                    arguments.extend(tree.arguments(id).iter().map(|id| cells[id.index()]));
                    self.term(*name, &arguments)
                }
            };
            cells.push(cell);
        }
        (cells[tree.root().index()], variables)
    }

    /// `None` for a variable.
    pub fn shape(&self, cell: Cell) -> Option<Shape<'static>> {
        match self.signature(cell) {
            Some((name, 0)) => Some(Shape::Atom(name)),
            Some((name, arity)) => Some(Shape::Compound(name, arity)),
            None => self.as_number(cell).map(Shape::Number),
        }
    }

    pub fn text(&mut self, text: &str, form: DoubleQuotes, atoms: &mut Atoms) -> Cell {
        match form {
            DoubleQuotes::Atom => Cell::atom(atoms.intern(text)),
            DoubleQuotes::Codes => self.list(text.chars().map(|c| Cell::count(c as usize))),
            DoubleQuotes::Chars => self
                .list(text.chars().map(|c| Cell::atom(atoms.intern(c.encode_utf8(&mut [0; 4]))))),
        }
    }
}
