//! Between the heap and the reader's and the writer's view of terms.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::{Cell, Heap};
use crate::syntax::{Atoms, Kind, Shape, Terms, Tree};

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

/// The heap as the writer sees it. A term with a name is written as that name, unless it is
/// asked for itself; naming the entries of cycles makes every term finite.
pub struct NamedHeap<'a> {
    pub heap: &'a Heap,
    pub names: &'a FxHashMap<Cell, String>,
}

impl Terms for NamedHeap<'_> {
    /// A term, and whether to look past its name.
    type Term = (Cell, bool);

    fn shape<'a>(&'a self, (cell, expand): Self::Term, _: &'a Atoms) -> Shape<'a> {
        if !expand && let Some(name) = self.names.get(&cell) {
            return Shape::Variable(Cow::Borrowed(name));
        }
        self.heap
            .shape(cell)
            .unwrap_or_else(|| Shape::Variable(format!("_{}", cell.value()).into()))
    }

    fn argument(&self, (cell, _): Self::Term, index: usize) -> Self::Term {
        (self.heap.argument(cell, index), false)
    }
}
