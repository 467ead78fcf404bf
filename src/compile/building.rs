//! Making terms in the store: from parts, or from a tree.

use super::store::{Node, Store, Term};
use crate::syntax::{Atom, Kind, NodeId, Number, Span, Tree};

impl Store {
    pub fn variable(&mut self) -> Node {
        self.variables(1)
    }

    pub fn integer(&mut self, value: usize) -> Node {
        self.add(Term::Number(Number::Int(value as i64)), Span::default())
    }

    /// An atom, if there are no arguments.
    pub fn compound(&mut self, name: Atom, arguments: &[Node]) -> Node {
        let unplaced = |&argument: &Node| (argument, Span::default());
        self.compound_at(name, arguments.iter().map(unplaced), Span::default())
    }

    fn compound_at(
        &mut self,
        name: Atom,
        arguments: impl ExactSizeIterator<Item = (Node, Span)>,
        origin: Span,
    ) -> Node {
        let (first, arity) = (Node(self.node_count() as u32), arguments.len() as u32);
        arguments.for_each(|(argument, span)| _ = self.add(Term::Same(argument), span));
        self.add(
            if arity == 0 { Term::Atom(name) } else { Term::Compound { name, first, arity } },
            origin,
        )
    }

    pub fn list_with_tail(&mut self, elements: &[Node], tail: Node) -> Node {
        elements
            .iter()
            .rev()
            .fold(tail, |rest, &element| self.compound(Atom::DOT, &[element, rest]))
    }

    pub fn list(&mut self, elements: &[Node]) -> Node {
        let end = self.compound(Atom::NIL, &[]);
        self.list_with_tail(elements, end)
    }

    /// `a, b, c` and the like; `empty` if there are no operands.
    pub fn chain(&mut self, connective: Atom, operands: &[Node], empty: Atom) -> Node {
        let last_first = operands.iter().rev().copied();
        let chain = last_first.reduce(|rest, operand| self.compound(connective, &[operand, rest]));
        chain.unwrap_or_else(|| self.compound(empty, &[]))
    }

    /// `( Condition -> Then ; Otherwise )`
    pub fn conditional(&mut self, condition: Node, then: Node, otherwise: Node) -> Node {
        let consequence = self.compound(Atom::ARROW, &[condition, then]);
        self.compound(Atom::SEMICOLON, &[consequence, otherwise])
    }

    /// Unifies two terms that are known to unify.
    pub fn equate(&mut self, left: Node, right: Node) {
        let outcome = self.unify(left, right);
        debug_assert!(outcome.is_ok());
    }

    /// A new copy of a tree: the node for each of its nodes, and those of its named variables.
    pub fn insert(&mut self, tree: &Tree) -> (Vec<Node>, Vec<(Node, Atom)>) {
        let variables = self.variables(tree.variables.len());
        let mut nodes = Vec::<Node>::with_capacity(tree.node_count());
        for id in tree.ids() {
            let span = tree.span(id);
            nodes.push(match tree.kind(id) {
                Kind::Variable(index) => variables.plus(*index as usize),
                Kind::Atom(name) => self.add(Term::Atom(*name), span),
                Kind::Number(number) => self.add(Term::Number(number.clone()), span),
                Kind::Text(text) => self.add(Term::Text(*text), span),
                Kind::Compound { name, .. } => {
                    let placed = |&id: &NodeId| (nodes[id.index()], tree.span(id));
                    self.compound_at(*name, tree.arguments(id).iter().map(placed), span)
                }
            });
        }
        let named = tree.variables.iter().enumerate();
        (nodes, named.filter_map(|(index, name)| Some((variables.plus(index), (*name)?))).collect())
    }
}
