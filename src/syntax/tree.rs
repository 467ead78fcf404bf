//! One term as it was read: a flat array of nodes, each after its arguments.

use std::borrow::Cow;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Atom, Atoms, Number, Shape, Terms};

/// A range of byte offsets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// How a compound term was written. ProFIT tells `P or Q` from `or(P, Q)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Functional,
    Operator,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// An index into [`Tree::variables`].
    Variable(u32),
    Atom(Atom),
    Number(Number),
    /// Double-quoted text, whose meaning depends on a flag.
    Text(Atom),
    Compound {
        name: Atom,
        first: u32,
        arity: u32,
        notation: Notation,
    },
}

/// The root is the node added last.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub(super) nodes: Vec<(Kind, Span)>,
    pub(super) arguments: Vec<NodeId>,
    /// The name of each variable; `_` has none.
    pub variables: Vec<Option<Atom>>,
}

impl Tree {
    pub fn with_capacity(nodes: usize) -> Self {
        let (nodes, arguments) = (Vec::with_capacity(nodes), Vec::with_capacity(nodes));
        Self { nodes, arguments, variables: Vec::new() }
    }

    pub fn add(&mut self, kind: Kind, span: Span) -> NodeId {
        self.nodes.push((kind, span));
        self.root()
    }

    pub fn add_compound(
        &mut self,
        name: Atom,
        arguments: &[NodeId],
        notation: Notation,
        span: Span,
    ) -> NodeId {
        let (first, arity) = (self.arguments.len() as u32, arguments.len() as u32);
        self.arguments.extend_from_slice(arguments);
        self.add(Kind::Compound { name, first, arity, notation }, span)
    }

    /// Adds a compound term that no source text stands for.
    pub fn build(&mut self, name: Atom, arguments: &[NodeId]) -> NodeId {
        self.add_compound(name, arguments, Notation::Functional, Span::default())
    }

    /// A copy of a term, all of it at one place in the source. `None` if it has too many nodes.
    pub fn copy_of<T: Terms<Term: Eq + Hash>>(
        (terms, their_atoms): (&T, &Atoms),
        root: T::Term,
        span: Span,
        most_nodes: usize,
        atoms: &mut Atoms,
    ) -> Option<Self> {
        let (mut tree, mut variables) = (Self::default(), FxHashMap::default());
        let (mut pending, mut done) = (vec![(root, false)], Vec::new());
        while let Some((term, is_leaving)) = pending.pop() {
            if tree.node_count() + pending.len() > most_nodes {
                return None;
            }
            let mut own = |name: Atom| atoms.intern(their_atoms.name(name));
            let kind = match terms.shape(term, their_atoms) {
                Shape::Compound(name, arity) if is_leaving => {
                    let start = done.len() - arity;
                    let compound =
                        tree.add_compound(own(name), &done[start..], Notation::Operator, span);
                    done.splice(start.., [compound]);
                    continue;
                }
                Shape::Compound(_, arity) => {
                    pending.push((term, true));
                    pending
                        .extend((0..arity).rev().map(|index| (terms.argument(term, index), false)));
                    continue;
                }
                Shape::Atom(name) => Kind::Atom(own(name)),
                Shape::Text(text) => Kind::Text(own(text)),
                Shape::Number(number) => Kind::Number(number),
                Shape::Variable(_) => {
                    let next = variables.len() as u32;
                    Kind::Variable(*variables.entry(term).or_insert(next))
                }
            };
            done.push(tree.add(kind, span));
        }
        tree.variables = vec![None; variables.len()];
        Some(tree)
    }

    pub fn root(&self) -> NodeId {
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Every node, arguments first.
    pub fn ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn kind(&self, id: NodeId) -> &Kind {
        &self.nodes[id.index()].0
    }

    pub fn set_kind(&mut self, id: NodeId, kind: Kind) {
        self.nodes[id.index()].0 = kind;
    }

    pub fn span(&self, id: NodeId) -> Span {
        self.nodes[id.index()].1
    }

    pub fn arguments(&self, id: NodeId) -> &[NodeId] {
        self.callable(id).map_or(&[], |(_, arguments)| arguments)
    }

    pub fn atom(&self, id: NodeId) -> Option<Atom> {
        match self.kind(id) {
            Kind::Atom(atom) => Some(*atom),
            _ => None,
        }
    }

    /// The name and arguments of an atom or compound term.
    pub fn callable(&self, id: NodeId) -> Option<(Atom, &[NodeId])> {
        match *self.kind(id) {
            Kind::Atom(name) => Some((name, &[])),
            Kind::Compound { name, first, arity, .. } => {
                Some((name, &self.arguments[first as usize..][..arity as usize]))
            }
            _ => None,
        }
    }

    /// The name and operands of a term that was written with an operator.
    pub fn operation(&self, id: NodeId) -> Option<(Atom, &[NodeId])> {
        match self.kind(id) {
            Kind::Compound { notation: Notation::Operator, .. } => self.callable(id),
            _ => None,
        }
    }

    /// The elements of a proper list.
    pub fn list(&self, mut id: NodeId) -> Option<Vec<NodeId>> {
        let mut elements = Vec::new();
        loop {
            match self.callable(id)? {
                (Atom::NIL, []) => return Some(elements),
                (Atom::DOT, &[head, tail]) => {
                    elements.push(head);
                    id = tail;
                }
                _ => return None,
            }
        }
    }

    /// The operands of a chain such as `a, b, c` or `a * b * c`, left to right.
    pub fn chain(&self, id: NodeId, connective: Atom) -> Vec<NodeId> {
        let (mut operands, mut pending) = (Vec::new(), vec![id]);
        while let Some(id) = pending.pop() {
            match self.callable(id) {
                Some((name, &[left, right])) if name == connective => pending.extend([right, left]),
                _ => operands.push(id),
            }
        }
        operands
    }

    /// A term and all its subterms, in the order in which they are written.
    pub fn subterms(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let mut pending = Vec::with_capacity(64);
        pending.push(id);
        std::iter::from_fn(move || {
            let id = pending.pop()?;
            pending.extend(self.arguments(id).iter().rev());
            Some(id)
        })
    }
}

impl Terms for Tree {
    type Term = NodeId;

    fn shape<'a>(&'a self, term: NodeId, atoms: &'a Atoms) -> Shape<'a> {
        match self.kind(term) {
            Kind::Variable(index) => {
                let name = self.variables[*index as usize];
                Shape::Variable(Cow::Borrowed(name.map_or("_", |name| atoms.name(name))))
            }
            Kind::Atom(atom) => Shape::Atom(*atom),
            Kind::Number(number) => Shape::Number(number.clone()),
            Kind::Text(text) => Shape::Text(*text),
            Kind::Compound { name, arity, .. } => Shape::Compound(*name, *arity as usize),
        }
    }

    fn argument(&self, term: NodeId, index: usize) -> NodeId {
        self.arguments(term)[index]
    }
}
