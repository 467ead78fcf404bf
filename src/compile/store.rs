//! Terms at translation time, and their unification as rational trees.

use std::borrow::Cow;

use crate::syntax::{Atom, Atoms, Number, Shape, Span, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(pub u32);

impl Node {
    pub fn plus(self, offset: usize) -> Node {
        Node(self.0 + offset as u32)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Variable,
    /// The node has been unified with an older or a more specific one.
    Same(Node),
    Atom(Atom),
    Number(Number),
    Text(Atom),
    /// The arguments are consecutive nodes.
    Compound {
        name: Atom,
        first: Node,
        arity: u32,
    },
}

/// Two nodes that were to be unified, and the argument of the pair before that they are.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub left: Node,
    pub right: Node,
    pub argument: usize,
    parent: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    nodes: usize,
    trail: usize,
}

#[derive(Debug, Default)]
pub struct Store {
    /// Each term, and the place in the source that made it what it is.
    nodes: Vec<(Term, Span)>,
    trail: Vec<(Node, Term)>,
}

impl Store {
    pub fn with_capacity(nodes: usize) -> Self {
        Self { nodes: Vec::with_capacity(nodes), trail: Vec::new() }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { nodes: self.nodes.len(), trail: self.trail.len() }
    }

    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        for (node, term) in self.trail.drain(checkpoint.trail..).rev() {
            self.nodes[node.0 as usize].0 = term;
        }
        self.nodes.truncate(checkpoint.nodes);
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The first of `count` new variables.
    pub fn variables(&mut self, count: usize) -> Node {
        let first = self.nodes.len();
        self.nodes.resize(first + count, (Term::Variable, Span::default()));
        Node(first as u32)
    }

    /// A new node. The arguments of a compound term have been made already.
    pub fn add(&mut self, term: Term, origin: Span) -> Node {
        self.nodes.push((term, origin));
        Node(self.nodes.len() as u32 - 1)
    }

    /// The node that stands for all that were unified with this one.
    pub fn find(&self, mut node: Node) -> Node {
        while let Term::Same(next) = self.nodes[node.0 as usize].0 {
            node = next;
        }
        node
    }

    pub fn term(&self, node: Node) -> &Term {
        &self.nodes[self.find(node).0 as usize].0
    }

    pub fn origin(&self, node: Node) -> Span {
        self.nodes[self.find(node).0 as usize].1
    }

    /// Where an argument of an inserted term was written, even if it is a variable.
    pub fn occurrence(&self, argument: Node) -> Span {
        self.nodes[argument.0 as usize].1
    }

    /// The name, the first argument and the arity of an atom or a compound term.
    pub fn callable(&self, node: Node) -> Option<(Atom, Node, usize)> {
        match *self.term(node) {
            Term::Atom(name) => Some((name, node, 0)),
            Term::Compound { name, first, arity } => Some((name, first, arity as usize)),
            _ => None,
        }
    }

    fn replace(&mut self, node: Node, term: Term) {
        let old = std::mem::replace(&mut self.nodes[node.0 as usize].0, term);
        self.trail.push((node, old));
    }

    /// Unifies a node with a constant.
    pub fn require(&mut self, node: Node, term: Term, origin: Span) -> bool {
        let node = self.find(node);
        if *self.term(node) != Term::Variable {
            return *self.term(node) == term;
        }
        self.replace(node, term);
        self.nodes[node.0 as usize].1 = origin;
        true
    }

    /// Unifies a node with the most general term of a name and arity, and gives its first argument.
    pub fn require_functor(
        &mut self,
        node: Node,
        name: Atom,
        arity: usize,
        origin: Span,
    ) -> Option<Node> {
        if *self.term(node) == Term::Variable {
            let first = self.variables(arity);
            let term = if arity == 0 {
                Term::Atom(name)
            } else {
                Term::Compound { name, first, arity: arity as u32 }
            };
            self.require(node, term, origin);
        }
        self.callable(node)
            .filter(|found| (found.0, found.2) == (name, arity))
            .map(|(_, first, _)| first)
    }

    /// On failure nothing is changed, and the pairs lead from the two nodes down to the clash.
    pub fn unify(&mut self, left: Node, right: Node) -> Result<(), Vec<Pair>> {
        let start = self.checkpoint();
        let mut merged: Vec<Pair> = Vec::new();
        let (mut next, mut pending) =
            (Some(Pair { left, right, argument: 0, parent: None }), Vec::new());
        while let Some(pair) = next.take().or_else(|| pending.pop()) {
            let (left, right) = (self.find(pair.left), self.find(pair.right));
            let pair = Pair { left, right, ..pair };
            match (self.term(left), self.term(right)) {
                _ if left == right => {}
                (Term::Variable, Term::Variable) => {
                    self.replace(left.max(right), Term::Same(left.min(right)))
                }
                (Term::Variable, _) => self.replace(left, Term::Same(right)),
                (_, Term::Variable) => self.replace(right, Term::Same(left)),
                (
                    &Term::Compound { name, first, arity },
                    &Term::Compound { name: other, first: theirs, arity: count },
                ) if (name, arity) == (other, count) => {
                    let parent = Some(merged.len());
                    let arguments = (0..arity as usize).rev();
                    pending.extend(arguments.map(|i| Pair {
                        left: first.plus(i),
                        right: theirs.plus(i),
                        argument: i,
                        parent,
                    }));
                    merged.push(pair);
                    // Merging before descending ends the walk on cycles.
                    self.replace(left.max(right), Term::Same(left.min(right)));
                }
                (a, b) if a == b => {}
                _ => {
                    self.roll_back(start);
                    let chain = std::iter::successors(Some(pair), |pair| {
                        pair.parent.map(|index| merged[index])
                    });
                    return Err(chain.collect::<Vec<_>>().into_iter().rev().collect());
                }
            }
        }
        Ok(())
    }
}

/// For messages, which must set a depth limit, since a term here may be cyclic.
impl Terms for Store {
    type Term = Node;

    fn shape<'a>(&'a self, node: Node, _: &'a Atoms) -> Shape<'a> {
        match self.term(node) {
            Term::Variable | Term::Same(_) => Shape::Variable(Cow::Borrowed("_")),
            Term::Atom(atom) => Shape::Atom(*atom),
            Term::Number(number) => Shape::Number(number.clone()),
            Term::Text(text) => Shape::Text(*text),
            Term::Compound { name, arity, .. } => Shape::Compound(*name, *arity as usize),
        }
    }

    fn argument(&self, node: Node, index: usize) -> Node {
        self.callable(node).map_or(node, |(_, first, _)| first.plus(index))
    }
}
