//! Walks over terms in a store, which may share parts and be cyclic.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::compile::store::{Node, Store, Term};
use crate::syntax::{Atom, Span};

/// None for a variable or a constant.
pub fn arguments(store: &Store, node: Node) -> Vec<Node> {
    let (first, arity) = store.callable(node).map_or((node, 0), |(_, first, arity)| (first, arity));
    (0..arity).map(|index| store.find(first.plus(index))).collect()
}

/// The roots and all below them, each once, in the order in which they are written.
pub fn reachable(store: &Store, roots: &[Node]) -> Vec<Node> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending: Vec<Node> = roots.iter().rev().map(|&root| store.find(root)).collect();
    while let Some(node) = pending.pop() {
        if seen.insert(node) {
            found.push(node);
            pending.extend(arguments(store, node).into_iter().rev());
        }
    }
    found
}

pub fn is_variable(store: &Store, node: Node) -> bool {
    *store.term(node) == Term::Variable
}

pub fn variables(store: &Store, roots: &[Node]) -> Vec<Node> {
    reachable(store, roots).into_iter().filter(|&node| is_variable(store, node)).collect()
}

/// The operands of `a, b, c` and the like, with the last one apart. A cycle ends the chain.
pub fn chain(store: &Store, mut node: Node, connective: Atom) -> (Vec<Node>, Node) {
    let (mut operands, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some((name, first, 2)) = store.callable(node)
        && name == connective
        && seen.insert(store.find(node))
    {
        operands.push(first);
        node = first.plus(1);
    }
    (operands, node)
}

/// Copies terms from one store to another.
#[derive(Default)]
pub struct Copies(pub FxHashMap<Node, Node>);

impl Copies {
    pub fn copy(&mut self, from: &Store, root: Node, to: &mut Store) -> Node {
        let copy = to.variable();
        let mut pending = vec![(root, copy)];
        while let Some((node, place)) = pending.pop() {
            let node = from.find(node);
            if let Some(&known) = self.0.get(&node) {
                to.equate(known, place);
                continue;
            }
            self.0.insert(node, place);
            match *from.term(node) {
                Term::Variable => {}
                Term::Compound { name, first, arity } => {
                    let arity = arity as usize;
                    let own = to.require_functor(place, name, arity, Span::default());
                    let own = own.unwrap_or(place);
                    pending.extend((0..arity).map(|index| (first.plus(index), own.plus(index))));
                }
                ref constant => _ = to.require(place, constant.clone(), Span::default()),
            }
        }
        copy
    }
}
