//! Writing what a segment's graph says as terms and equations.
//!
//! A vertex is written where it occurs if it occurs once. Any other gets a variable, and an
//! equation if there is something to say of it, so that output grows with the graph.
//!
//! For `f((agr:(A, sg), subj:agr:A))`, the vertex `A` is reached twice and the others once, so the
//! segment is `A = Sg, f(Sign(A, Sign(A, _)))`, with each type's term in the place of its name.
//! This is the elimination of common subexpressions, from a graph to a tree with bindings.

use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::clause_ir::Step;
use super::delay::Freshness;
use super::graph::{Vertex, VertexId};
use super::walk::Stop;
use crate::compile::{Node, Term};
use crate::signature::lattice::TypeId;
use crate::syntax::{Atom, Span};

/// An argument of the head is not written twice if it has more vertices than this.
const LARGEST_REPEATED: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The roots are unified with terms that exist.
    Matched {
        may_repeat: bool,
    },
    Built,
}

#[derive(Clone, Copy, Default)]
struct Uses {
    /// As a value, or an argument of a term.
    inside: usize,
    /// As a root, or a side of an inequation.
    outside: usize,
    /// By a variable of the source, in a later segment.
    is_named_later: bool,
    /// By a task, a stop or a pending check.
    is_needed: bool,
}

impl Uses {
    fn is_single(self) -> bool {
        self.inside + self.outside <= 1 && !self.is_named_later && !self.is_needed
    }
}

/// The vertices that a segment writes, outer ones first.
#[derive(Default)]
struct Census {
    order: Vec<VertexId>,
    uses: FxHashMap<VertexId, Uses>,
}

impl Census {
    fn entry(&mut self, id: VertexId) -> &mut Uses {
        self.uses.entry(id).or_insert_with(|| {
            self.order.push(id);
            Uses::default()
        })
    }
}

fn children(vertex: &Vertex) -> impl Iterator<Item = VertexId> {
    let arguments = vertex.term.iter().flat_map(|term| &term.1).copied();
    vertex.arcs.iter().map(|arc| arc.1).chain(arguments)
}

impl Builder<'_> {
    /// The inequations that types alone do not satisfy.
    fn inequations(&self) -> Vec<[VertexId; 2]> {
        let graph = &self.graph;
        let sides = graph.deferred.iter().filter_map(|stop| match *stop {
            Stop::Distinct(sides, _) => Some(sides.map(|side| graph.find(side))),
            _ => None,
        });
        sides
            .filter(|&[a, b]| {
                graph.theory.lattice.join(graph.get(a).kind, graph.get(b).kind).is_some()
            })
            .collect()
    }

    fn needs_watching(&self, vertex: &Vertex) -> bool {
        vertex.kind != vertex.known && self.graph.theory.layout.is_watched(vertex.kind)
    }

    fn take_census(&self, outside: &[VertexId], kept: &[VertexId]) -> Census {
        let (graph, mut census) = (&self.graph, Census::default());
        for &id in graph.changed.iter().filter(|&&id| graph.get(id).handle.is_some()) {
            census.entry(graph.find(id));
        }
        outside.iter().for_each(|&id| census.entry(graph.find(id)).outside += 1);
        let mut counted = 0;
        let mut count_inside = |census: &mut Census| {
            while let Some(&id) = census.order.get(counted) {
                census.entry(id).is_needed |= self.needs_watching(graph.get(id));
                children(graph.get(id))
                    .for_each(|child| census.entry(graph.find(child)).inside += 1);
                counted += 1;
            }
        };
        count_inside(&mut census);
        let is_new = |id: &VertexId| graph.get(*id).handle.is_none();
        let stops = graph.deferred.iter().filter(|stop| !matches!(stop, Stop::Distinct(..)));
        let waiting = graph.tasks.iter().flat_map(|task| task.vertices());
        for id in stops
            .flat_map(|stop| stop.vertices())
            .chain(kept)
            .copied()
            .chain(waiting)
            .filter(is_new)
        {
            census.entry(graph.find(id)).is_needed = true;
        }
        let live = graph.bindings.iter().filter(|binding| binding.uses_left > 0);
        for id in live.filter_map(|binding| binding.vertex).filter(is_new) {
            census.entry(graph.find(id)).is_named_later = true;
        }
        count_inside(&mut census);
        census
    }

    /// The features whose values must be written: all but those that nothing else knows of.
    fn written_arcs(&self, vertex: &Vertex, census: &Census) -> Vec<usize> {
        let is_idle = |value: VertexId| {
            let (uses, value) = (census.uses[&self.graph.find(value)], self.graph.get(value));
            uses.is_single()
                && value.handle.is_none()
                && value.kind == TypeId::BOT
                && value.term.is_none()
        };
        (0..vertex.arcs.len()).filter(|&index| !is_idle(vertex.arcs[index].1)).collect()
    }

    fn is_repeatable(&self, id: VertexId, census: &Census) -> bool {
        let (uses, mut size, mut pending) = (census.uses[&id], 0, vec![id]);
        let is_chosen = self
            .graph
            .deferred
            .iter()
            .any(|stop| matches!(*stop, Stop::Choice(at, ..) if self.graph.find(at) == id));
        while let Some(next) = pending.pop().filter(|_| size <= LARGEST_REPEATED) {
            let inner = children(self.graph.get(next)).map(|child| self.graph.find(child));
            pending.extend(inner.filter(|child| census.uses[child].is_single()));
            size += 1;
        }
        uses.inside == 0 && !is_chosen && size <= LARGEST_REPEATED
    }

    /// Gives the terms of `roots`. The vertices in `kept` get handles, as do all that are used later.
    pub(super) fn write_segment(
        &mut self,
        roots: &[VertexId],
        role: Role,
        kept: &[VertexId],
    ) -> Vec<Node> {
        let inequations = self.inequations();
        let census = self.take_census(&[roots, inequations.as_flattened()].concat(), kept);
        let node_of = |&id: &VertexId| {
            (id, self.graph.get(id).handle.unwrap_or_else(|| self.store.variable()))
        };
        let nodes: FxHashMap<VertexId, Node> = census.order.iter().map(node_of).collect();
        std::mem::take(&mut self.graph.fills)
            .into_iter()
            .for_each(|(handle, kind)| self.fill(handle, kind));
        let merged = std::mem::take(&mut self.graph.merged);
        let mut needs_check = !inequations.is_empty() || !merged.is_empty();
        merged.into_iter().for_each(|(one, other)| self.push(Step::Unify(one, other)));
        let mut watches = Vec::new();
        for &id in &census.order {
            let (vertex, uses) = (self.graph.get(id).clone(), census.uses[&id]);
            let arcs = self.written_arcs(&vertex, &census);
            let is_matched =
                role != Role::Built && roots.iter().any(|&root| self.graph.find(root) == id);
            needs_check |= is_matched && uses.inside + uses.outside > 1;
            self.names.extend(vertex.name.map(|name| (nodes[&id], name)));
            if vertex.kind == vertex.known && vertex.term.is_none() && arcs.is_empty() {
                continue;
            }
            let is_news = vertex.implied != Some(vertex.kind)
                || !arcs.is_empty()
                || self.has_bound_argument(&vertex, &census);
            needs_check |= is_matched || (vertex.handle.is_some() && is_news);
            let is_repeated = is_matched
                && role == (Role::Matched { may_repeat: true })
                && self.is_repeatable(id, &census);
            let is_in_place = vertex.handle.is_none() && (uses.is_single() || is_repeated);
            let term = if is_in_place { nodes[&id] } else { self.store.variable() };
            self.write_vertex(&vertex, &arcs, term, &nodes);
            if !is_in_place {
                self.push(Step::Unify(nodes[&id], term));
            }
            if self.needs_watching(&vertex) {
                watches.push(self.type_check(vertex.kind, term, nodes[&id]));
            }
        }
        let freshness = if needs_check { Freshness::Matched } else { Freshness::Fresh };
        watches.into_iter().for_each(|check| self.delay_type_check(check, freshness));
        inequations
            .into_iter()
            .for_each(|sides| self.delay_inequation(sides.map(|side| nodes[&side])));
        if needs_check {
            self.wake();
        }
        for &id in &census.order {
            let vertex = self.graph.get_mut(id);
            (vertex.handle, vertex.known, vertex.implied) = (Some(nodes[&id]), vertex.kind, None);
            (vertex.arcs, vertex.term) = (Vec::new(), None);
        }
        self.graph.changed.clear();
        roots.iter().map(|&root| nodes[&self.graph.find(root)]).collect()
    }

    /// Whether a term says more than that it is an `a_` term.
    fn has_bound_argument(&self, vertex: &Vertex, census: &Census) -> bool {
        vertex.term.iter().flat_map(|term| &term.1).any(|&argument| {
            let (uses, argument) =
                (census.uses[&self.graph.find(argument)], self.graph.get(argument));
            uses.inside + uses.outside > 1 || argument.handle.is_some() || argument.term.is_some()
        })
    }

    pub fn type_name(&mut self, kind: TypeId) -> Node {
        self.store.type_name(kind, self.graph.theory.lattice, self.atoms)
    }

    fn write_vertex(
        &mut self,
        vertex: &Vertex,
        arcs: &[usize],
        term: Node,
        nodes: &FxHashMap<VertexId, Node>,
    ) {
        let (layout, node_of) =
            (&self.graph.theory.layout, |id: VertexId| nodes[&self.graph.find(id)]);
        match &vertex.term {
            Some((Term::Atom(name), arguments)) => {
                let arguments: Vec<Node> = arguments.iter().copied().map(node_of).collect();
                let compound = self.store.compound(*name, &arguments);
                self.store.equate(term, compound);
            }
            Some((constant, _)) => _ = self.store.require(term, constant.clone(), Span::default()),
            None if vertex.kind == self.graph.theory.lattice.any_atom() => {
                self.store.require_functor(term, Atom::ENCODED_A_TERM, 1, Span::default());
            }
            None if vertex.kind != vertex.known => {
                self.store.require_type(term, vertex.kind, layout)
            }
            None => {}
        }
        for &(attribute, value) in arcs.iter().map(|&index| &vertex.arcs[index]) {
            let slot = self.store.slot(term, layout.feature(attribute), layout);
            self.store.equate(slot, node_of(value));
        }
    }
}
