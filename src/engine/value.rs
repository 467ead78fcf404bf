//! Terms that belong to no machine: queries, answers and exceptions.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::machine::DEFAULT_MEMORY_LIMIT;
use super::printer::{Printer, VariableNames};
use super::term::{Cell, Heap};
use crate::syntax::{Atoms, Number, Operators, Shape};

/// A Prolog term. It may be cyclic and of any depth, and is cheap to clone and to take apart.
///
/// Variables with the same name are the same variable. Two terms are equal if `==/2` holds of
/// them, and a term displays as `writeq/1` writes it with the engine's initial operators.
#[derive(Clone)]
pub struct Term {
    /// Those of the whole term that this one is part of. `f(X, X)` is `[X, f(0, 0)]`.
    nodes: Arc<Vec<Node>>,
    root: usize,
}

#[derive(Clone)]
enum Node {
    Variable(Arc<str>),
    Number(Number),
    /// A name, and the positions of the arguments. An atom has none.
    Functor(Arc<str>, Vec<usize>),
}

impl Term {
    /// The variable of this name.
    pub fn variable(name: &str) -> Self {
        Self::leaf(Node::Variable(name.into()))
    }

    /// The atom of this name, which needs no quotes.
    pub fn atom(name: &str) -> Self {
        Self::leaf(Node::Functor(name.into(), Vec::new()))
    }

    /// An integer.
    pub fn integer(value: i64) -> Self {
        Self::leaf(Node::Number(Number::Int(value)))
    }

    /// A float.
    pub fn float(value: f64) -> Self {
        Self::leaf(Node::Number(Number::Float(value)))
    }

    /// A compound term, or the atom if there are no arguments.
    ///
    /// # Panics
    /// If there are more than 16,777,215 arguments.
    pub fn compound(name: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        let arguments: Vec<Self> = arguments.into_iter().collect();
        assert!(arguments.len() <= Cell::MAX_ARITY, "a term has too many arguments");
        // The largest argument takes in the others, so that nesting is not quadratic.
        let largest = arguments.iter().map(|it| &it.nodes).max_by_key(|nodes| nodes.len());
        let mut nodes = largest.cloned().unwrap_or_default();
        let (mut added, mut positions) = (Vec::new(), Vec::new());
        for argument in arguments {
            let mut offset = 0;
            if !Arc::ptr_eq(&argument.nodes, &nodes) {
                offset = nodes.len() + added.len();
                added.extend(argument.nodes.iter().map(|node| node.shifted(offset)));
            }
            positions.push(offset + argument.root);
        }
        added.push(Node::Functor(name.into(), positions));
        Arc::make_mut(&mut nodes).extend(added);
        Self { root: nodes.len() - 1, nodes }
    }

    /// A list of these elements.
    pub fn list(elements: impl IntoIterator<Item = Self>) -> Self {
        let elements: Vec<Self> = elements.into_iter().collect();
        elements.into_iter().rfold(Self::atom("[]"), |tail, head| Self::compound(".", [head, tail]))
    }

    /// The name and the arity of an atom or a compound term.
    pub fn functor(&self) -> Option<(&str, usize)> {
        let Node::Functor(name, positions) = self.node() else { return None };
        Some((name, positions.len()))
    }

    /// Only a compound term has any.
    pub fn arguments(&self) -> impl ExactSizeIterator<Item = Self> {
        let positions = if let Node::Functor(_, all) = self.node() { &all[..] } else { &[] };
        positions.iter().map(|&root| Self { nodes: Arc::clone(&self.nodes), root })
    }

    /// The arguments, if the term is `name/N`.
    pub fn as_compound<const N: usize>(&self, name: &str) -> Option<[Self; N]> {
        self.functor().filter(|&functor| functor == (name, N))?;
        self.arguments().collect::<Vec<Self>>().try_into().ok()
    }

    /// The name of an atom.
    pub fn as_atom(&self) -> Option<&str> {
        self.functor().and_then(|(name, arity)| (arity == 0).then_some(name))
    }

    /// An integer that fits. A larger one can be displayed.
    pub fn as_integer(&self) -> Option<i64> {
        if let Node::Number(Number::Int(value)) = self.node() { Some(*value) } else { None }
    }

    /// A float, and no integer.
    pub fn as_float(&self) -> Option<f64> {
        if let Node::Number(Number::Float(value)) = self.node() { Some(*value) } else { None }
    }

    /// The name of a variable.
    pub fn as_variable(&self) -> Option<&str> {
        if let Node::Variable(name) = self.node() { Some(name) } else { None }
    }

    /// The elements of a list that ends in `[]`.
    pub fn as_list(&self) -> Option<Vec<Self>> {
        let (mut elements, mut rest) = (Vec::new(), self.clone());
        // Only a cyclic list is longer than that.
        while let Some([head, tail]) = rest.as_compound(".")
            && elements.len() < self.nodes.len()
        {
            elements.push(head);
            rest = tail;
        }
        (rest.as_atom() == Some("[]")).then_some(elements)
    }

    fn leaf(node: Node) -> Self {
        Self { nodes: Arc::new(vec![node]), root: 0 }
    }

    fn node(&self) -> &Node {
        &self.nodes[self.root]
    }

    /// A copy of a term of the heap. A variable without a name is called like `_123`.
    pub(super) fn from_heap(term: Cell, heap: &Heap, atoms: &Atoms, names: &VariableNames) -> Self {
        let (mut cells, mut nodes) = (vec![heap.deref(term)], Vec::new());
        let mut positions = FxHashMap::from_iter([(cells[0], 0)]);
        while let Some(&cell) = cells.get(nodes.len()) {
            let position = |&argument: &Cell| {
                *positions.entry(heap.deref(argument)).or_insert_with_key(|&new| {
                    cells.push(new);
                    cells.len() - 1
                })
            };
            nodes.push(match heap.shape(cell) {
                Some(Shape::Number(number)) => Node::Number(number),
                Some(Shape::Atom(name) | Shape::Compound(name, _)) => {
                    let arguments = heap.arguments(cell).iter().map(position).collect();
                    Node::Functor(atoms.shared_name(name), arguments)
                }
                _ => Node::Variable(match names.get(&cell) {
                    Some(name) => name.as_str().into(),
                    None => format!("_{}", cell.value()).into(),
                }),
            });
        }
        Self { nodes: Arc::new(nodes), root: 0 }
    }

    /// A copy on the heap, and its variables from left to right.
    pub(super) fn to_heap(
        &self,
        heap: &mut Heap,
        atoms: &mut Atoms,
    ) -> (Cell, Vec<(String, Cell)>) {
        let (mut built, mut by_name) = (FxHashMap::default(), FxHashMap::default());
        let (root, mut variables) = (heap.variable(), Vec::new());
        // Each node that is wanted, with the address of the cell that waits for it.
        let mut wanted = vec![(self.root, root.value())];
        while let Some((position, address)) = wanted.pop() {
            let cell = *built.entry(position).or_insert_with(|| match &self.nodes[position] {
                Node::Number(number) => heap.number(number),
                Node::Variable(name) => *by_name.entry(name).or_insert_with(|| {
                    variables.push((name.to_string(), Cell::reference(address)));
                    Cell::reference(address)
                }),
                Node::Functor(name, arguments) if arguments.is_empty() => {
                    Cell::atom(atoms.intern(name))
                }
                Node::Functor(name, arguments) => {
                    let term = heap.skeleton(atoms.intern(name), arguments.len());
                    wanted
                        .extend(arguments.iter().copied().zip(term.value() + 1..heap.top()).rev());
                    term
                }
            });
            heap.cells[address] = cell;
        }
        (heap.deref(root), variables)
    }
}

impl Node {
    fn shifted(&self, offset: usize) -> Self {
        let Self::Functor(name, positions) = self else { return self.clone() };
        Self::Functor(Arc::clone(name), positions.iter().map(|it| it + offset).collect())
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        let mut heap = Heap::default();
        let both = Self::compound("=", [self.clone(), other.clone()]);
        let (both, _) = both.to_heap(&mut heap, &mut Atoms::default());
        heap.identical(heap.argument(both, 0), heap.argument(both, 1))
    }
}

impl Eq for Term {}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (heap, atoms) = (&mut Heap::default(), &mut Atoms::default());
        let operators = &Operators::swi(atoms);
        let (term, variables) = self.to_heap(heap, atoms);
        let names = variables.into_iter().map(|(name, cell)| (cell, name)).collect();
        let mut printer = Printer { heap, atoms, operators, memory_limit: DEFAULT_MEMORY_LIMIT };
        out.write_str(&printer.answer(term, names))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
