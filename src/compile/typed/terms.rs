//! The terms of types and the places of their features, in the store.

use crate::compile::{Node, Store, Term};
use crate::signature::lattice::{Lattice, Layout, Symbol, Tangle, Type, TypeId};
use crate::signature::{FeatureId, SortId};
use crate::syntax::{Atom, Atoms, Number, Span};

/// Some Prologs allow a term no more than 255 arguments.
const WIDEST_CHAIN: usize = 250;

impl Store {
    /// Makes a node be of a sort that its term does not exclude, and gives the sort's first argument.
    pub fn enter_sort(&mut self, node: Node, sort: SortId, layout: &Layout) -> Node {
        let first = self.require_sort(node, sort, &layout.signature, Span::default());
        debug_assert!(first.is_ok());
        first.unwrap_or(node)
    }

    /// The argument for a feature.
    pub fn slot(&mut self, node: Node, feature: FeatureId, layout: &Layout) -> Node {
        let first = self.enter_sort(node, layout.signature.feature(feature).sort, layout);
        first.plus(layout.signature.feature_index(feature))
    }

    /// The argument of a tangle's term for the term of a closed type.
    pub fn leaf(&mut self, node: Node, tangle: &Tangle, layout: &Layout) -> Node {
        self.dimension(node, layout.signature.sort(tangle.sort).dimensions[0][0], layout)
    }

    /// Says in a node that a constraint has run on it.
    pub fn set_mark(&mut self, node: Node, mark: FeatureId, layout: &Layout) {
        let slot = self.slot(node, mark, layout);
        self.require(slot, Term::Atom(Atom::TRUE), Span::default());
    }

    /// The argument of a tangle's term that holds the term of a type of the tangle.
    pub fn dimension(&mut self, node: Node, sort: SortId, layout: &Layout) -> Node {
        let link = layout.signature.sort(sort).parents[0];
        self.enter_sort(node, link.parent, layout).plus(layout.signature.link_index(link))
    }

    /// The arguments of a chain for some elements, or for any. Each element lies between two, which
    /// are one if the set lacks it. The ends of a dimension differ, so that it cannot be empty.
    pub fn chain_links(&mut self, tangle: &Tangle, elements: Option<&[usize]>) -> Vec<Node> {
        let mut links = vec![self.integer(1)];
        for (dimension, &end) in tangle.ends.iter().enumerate() {
            let (boundary, start) = (self.integer(dimension % 2), links.len() - 1);
            let is_present =
                |element: usize| elements.is_none_or(|set| set.binary_search(&element).is_ok());
            let last = (start..end).rfind(|&element| is_present(element)).unwrap_or(start);
            for element in start..end {
                let next = match element >= last {
                    true => boundary,
                    false if is_present(element) => self.variable(),
                    false => links[element],
                };
                links.push(next);
            }
        }
        links
    }

    /// Puts a chain into a node. A long one goes on in its last argument.
    pub fn require_chain(&mut self, node: Node, tangle: &Tangle, links: &[Node], layout: &Layout) {
        let continued = |rest: Option<Node>, part: &[Node]| {
            Some(self.compound(tangle.functor, &[part, rest.as_slice()].concat()))
        };
        if let Some(chain) = links.chunks(WIDEST_CHAIN).rev().fold(None, continued) {
            let slot = self.slot(node, tangle.chain, layout);
            self.equate(slot, chain);
        }
    }

    /// Unifies a node with a type's bare term, which says nothing of its values.
    pub fn require_type(&mut self, node: Node, kind: TypeId, layout: &Layout) {
        if let Some(sort) = layout.place(kind).sort {
            self.enter_sort(node, sort, layout);
        }
        for level in std::iter::successors(Some(kind), |&id| layout.place(id).holder) {
            let place = layout.place(level);
            let Some(tangle) = place.tangle.map(|index| &layout.tangles[index]) else { continue };
            for sort in place.sorted_supertypes.iter().filter_map(|&above| layout.place(above).sort)
            {
                self.enter_sort(node, sort, layout);
            }
            let links = self.chain_links(tangle, Some(&place.elements));
            self.require_chain(node, tangle, &links, layout);
        }
    }

    /// A type as a grammar writes it.
    pub fn type_name(&mut self, kind: TypeId, lattice: &Lattice, atoms: &Atoms) -> Node {
        let Some(pattern) = lattice.pattern(kind) else {
            let Type { name, is_numeral, .. } = *lattice.get(kind);
            let numeral = atoms.name(name).parse().ok().filter(|_| is_numeral);
            return self.add(
                numeral.map_or(Term::Atom(name), |it| Term::Number(Number::Int(it))),
                Span::default(),
            );
        };
        let mut done: Vec<Node> = Vec::new();
        for symbol in pattern.0.iter().rev() {
            let arguments: Vec<Node> = done.drain(done.len() - symbol.arity()..).rev().collect();
            done.push(match symbol {
                Symbol::Anything => self.variable(),
                Symbol::Number(number) => self.add(Term::Number(number.clone()), Span::default()),
                Symbol::Text(text) => self.add(Term::Text(*text), Span::default()),
                Symbol::Functor(name, _) => self.compound(*name, &arguments),
            });
        }
        self.compound(Atom::A_TERM, &done)
    }
}
