//! Sorts and domain sets as terms in the store: putting them in, and reading them off.

use super::store::{Node, Store, Term};
use crate::signature::{Argument, DomainId, ElementSet, Restriction, Signature, SortId};
use crate::syntax::{Number, Span};

impl Store {
    /// Makes a node be of a sort, and gives the first argument of that sort's own term.
    /// On failure nothing is changed, and the error is the node that stood in the way.
    pub fn require_sort(
        &mut self,
        node: Node,
        id: SortId,
        signature: &Signature,
        origin: Span,
    ) -> Result<Node, Node> {
        let (start, ancestry) = (self.checkpoint(), &signature.sort(id).ancestry);
        let mut first_arguments: Vec<Node> = Vec::with_capacity(ancestry.len());
        for &ancestor in ancestry {
            let sort = signature.sort(ancestor);
            let mut own = None;
            for index in 0..sort.parents.len().max(1) {
                let place = sort.parents.get(index).map_or(node, |&link| {
                    let done = &ancestry[..first_arguments.len()];
                    let parent = done.iter().rposition(|&other| other == link.parent).unwrap_or(0);
                    first_arguments[parent].plus(signature.link_index(link))
                });
                let arity = if index == 0 { sort.arity() } else { 0 };
                let Some(first) = self.require_functor(place, sort.functor, arity, origin) else {
                    self.roll_back(start);
                    return Err(if place.0 as usize >= self.node_count() { node } else { place });
                };
                own.get_or_insert(first);
            }
            first_arguments.extend(own);
        }
        Ok(first_arguments.pop().unwrap_or(node))
    }

    /// The sort or domain whose functor the node has.
    pub fn encoded(&self, node: Node, signature: &Signature) -> Option<Restriction> {
        self.callable(node).and_then(|(name, _, arity)| signature.encoded_by(name, arity))
    }

    /// The most specific sorts that a node is known to be of.
    pub fn sorts_of(&self, node: Node, signature: &Signature) -> Vec<SortId> {
        let (mut sorts, mut pending) = (Vec::new(), vec![node]);
        while let Some(node) = pending.pop() {
            let Some(Restriction::Sort(sort)) = self.encoded(node, signature) else { continue };
            let Some((_, first, arity)) = self.callable(node) else { continue };
            if arity > 0 && sorts.contains(&sort) {
                continue;
            }
            sorts.push(sort);
            let dimensions = (0..arity)
                .filter(|&index| signature.sort(sort).argument(index) == Argument::Dimension);
            pending.extend(dimensions.rev().map(|index| first.plus(index)));
        }
        most_specific(sorts, signature)
    }

    /// A new term for a set that is not empty. Each element lies between two arguments, which
    /// are one if the set lacks it. The ends differ, so that the empty set has no term.
    pub fn domain_term(
        &mut self,
        id: DomainId,
        set: Option<&[bool]>,
        signature: &Signature,
        origin: Span,
    ) -> Node {
        let (domain, node) = (signature.domain(id), self.variables(1));
        let first =
            self.require_functor(node, domain.functor, domain.size + 1, origin).unwrap_or(node);
        for (index, _) in
            set.unwrap_or_default().iter().enumerate().filter(|(_, is_member)| !**is_member)
        {
            let merged = self.unify(first.plus(index), first.plus(index + 1));
            debug_assert!(merged.is_ok());
        }
        self.require(first, Term::Number(Number::Int(1)), origin);
        self.require(first.plus(domain.size), Term::Number(Number::Int(0)), origin);
        node
    }

    /// The set that a domain's term stands for.
    pub fn elements_of(&self, node: Node) -> ElementSet {
        let Some((_, first, arity)) = self.callable(node) else { return Vec::new() };
        let differ = |a: Node, b: Node| {
            self.find(a) != self.find(b)
                && (*self.term(a) == Term::Variable || self.term(a) != self.term(b))
        };
        (1..arity).map(|index| differ(first.plus(index - 1), first.plus(index))).collect()
    }
}

pub fn most_specific(sorts: Vec<SortId>, signature: &Signature) -> Vec<SortId> {
    let mut kept: Vec<SortId> = Vec::new();
    for sort in sorts {
        if !kept.iter().any(|&other| signature.subsumes(sort, other)) {
            kept.retain(|&other| !signature.subsumes(other, sort));
            kept.push(sort);
        }
    }
    kept
}
