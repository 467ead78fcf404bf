//! Compiling one clause, step by step. The front end says which steps there are.

use super::clash::Clash;
use super::clause_ir::{Callee, ClauseIr, Step};
use super::delay::Delayed;
use super::graph::{Graph, VertexId};
use super::segment::Role;
use super::theory::Theory;
use super::walk::{Scope, Stop, Task};
use crate::compile::runtime::Runtime;
use crate::compile::{DescriptionId, Descriptions, Node, Store};
use crate::signature::FeatureId;
use crate::signature::lattice::TypeId;
use crate::syntax::{Atom, Atoms};

pub struct Builder<'a> {
    pub store: Store,
    pub(super) graph: Graph<'a>,
    pub(super) scope: Scope<'a>,
    pub(super) atoms: &'a mut Atoms,
    pub(super) steps: Vec<Step>,
    pub(super) names: Vec<(Node, Atom)>,
    /// The checks that wait at this point.
    pub(super) delayed: Delayed,
    /// Why this point cannot be reached.
    pub(super) clash: Option<Box<Clash>>,
    /// The choices and control constructs that enclose this point.
    pub(super) depth: usize,
}

impl<'a> Builder<'a> {
    pub fn new(
        theory: &'a Theory<'a>,
        descriptions: &'a Descriptions,
        atoms: &'a mut Atoms,
    ) -> Self {
        let (mut store, mut graph) = (Store::default(), Graph::new(theory));
        let (mut names, scope) = (Vec::new(), graph.enter(descriptions));
        let delayed = Delayed::new(&mut store, &mut names, atoms);
        Self {
            store,
            graph,
            scope,
            atoms,
            steps: Vec::new(),
            names,
            delayed,
            clash: None,
            depth: 0,
        }
    }

    pub fn variable(&mut self, name: &str) -> Node {
        let node = self.store.variable();
        self.names.push((node, self.atoms.intern(name)));
        node
    }

    /// The terms for a clause's head, which is the first thing to be compiled.
    pub fn head(&mut self, descriptions: &[DescriptionId]) -> Vec<Node> {
        let roots = self.graph.roots(self.scope, descriptions);
        self.settle(&roots, Role::Matched { may_repeat: false })
    }

    /// The same for one of several clauses. A small argument is written again where the body needs
    /// it, so that it can stay in the head for the host's index.
    pub fn indexed_head(&mut self, descriptions: &[DescriptionId]) -> Vec<Node> {
        let roots = self.graph.roots(self.scope, descriptions);
        self.settle(&roots, Role::Matched { may_repeat: true })
    }

    /// The terms for the arguments of a goal, or for a result.
    pub fn terms(&mut self, descriptions: &[DescriptionId]) -> Vec<Node> {
        let roots = self.graph.roots(self.scope, descriptions);
        self.settle(&roots, Role::Built)
    }

    /// Adds a description to the node that a new variable has been bound to.
    pub fn describe(&mut self, variable: Node, description: DescriptionId) {
        let root = self.graph.roots(self.scope, &[description])[0];
        self.graph.get_mut(root).handle = Some(variable);
        self.settle(&[], Role::Built);
    }

    /// Binds a variable of the head that every caller leaves unbound.
    pub fn give(&mut self, variable: Node, description: DescriptionId) {
        let term = self.terms(&[description])[0];
        match self.store.callable(term) {
            Some(_) => self.push(Step::Unify(variable, term)),
            None => self.store.equate(variable, term),
        }
    }

    /// Compiles the constraint of a type, for a node that has the type's term. Gives the node.
    pub fn constrained_node(&mut self, kind: TypeId, description: DescriptionId) -> Node {
        let (node, root) = (self.variable("Node"), self.graph.roots(self.scope, &[description])[0]);
        let vertex = self.graph.get_mut(root);
        (vertex.handle, vertex.kind, vertex.known) = (Some(node), kind, kind);
        let layout = &self.graph.theory.layout;
        if let Some(mark) = layout.place(kind).mark {
            let term = self.store.variable();
            self.store.set_mark(term, mark, layout);
            self.push(Step::Unify(node, term));
        }
        self.settle(&[], Role::Built);
        node
    }

    /// The start of the clause for a node whose mark says that a constraint has run on it. Gives the node.
    pub fn marked_node(&mut self, mark: FeatureId) -> Node {
        let node = self.store.variable();
        let mark = self.store.slot(node, mark, &self.graph.theory.layout);
        let goals =
            [self.store.compound(Atom::NONVAR, &[mark]), self.store.compound(Atom::CUT, &[])];
        self.steps.extend(goals.map(Step::Plain));
        node
    }

    pub(super) fn push(&mut self, step: Step) {
        if self.clash.is_none() {
            self.steps.push(step);
        }
    }

    /// Calls a predicate of the runtime that delays no check and wakes none.
    pub fn test(&mut self, predicate: Runtime, arguments: &[Node]) {
        let goal = predicate.term(arguments, &mut self.store, self.atoms);
        self.push(Step::Plain(goal));
    }

    pub(super) fn fail(&mut self, clash: Box<Clash>) {
        self.push(Step::Fail);
        self.clash.get_or_insert(clash);
    }

    /// Does the graph's tasks, in as many segments as that takes, and gives the roots' terms.
    pub(super) fn settle(&mut self, roots: &[VertexId], role: Role) -> Vec<Node> {
        let mut terms = None;
        while self.clash.is_none() {
            match self.graph.run() {
                Err(clash) => self.fail(clash),
                Ok(None) => {
                    let last =
                        self.end_segment(if terms.is_none() { roots } else { &[] }, role, &[]);
                    return terms.unwrap_or(last);
                }
                Ok(Some(stop)) => {
                    self.graph.deferred.push(stop);
                    match role {
                        Role::Matched { .. } if terms.is_none() => {
                            terms = Some(self.end_segment(roots, role, &[]))
                        }
                        Role::Matched { .. } => _ = self.end_segment(&[], Role::Built, &[]),
                        Role::Built => _ = self.end_segment(&[], role, roots),
                    }
                }
            }
        }
        self.graph.tasks.clear();
        terms.unwrap_or_else(|| roots.iter().map(|_| self.store.variable()).collect())
    }

    /// Writes the segment, and then what was left to run time in it.
    fn end_segment(&mut self, roots: &[VertexId], role: Role, kept: &[VertexId]) -> Vec<Node> {
        let terms = self.write_segment(roots, role, kept);
        for stop in std::mem::take(&mut self.graph.deferred) {
            let handles = stop
                .vertices()
                .iter()
                .filter_map(|&vertex| self.graph.get(vertex).handle)
                .collect();
            match stop {
                Stop::Choice(vertex, scope, parts) => {
                    self.choose(scope.occurrences(parts), parts, |builder, &part| {
                        builder.graph.tasks.push(Task::Describe(vertex, scope, part));
                        builder.settle(&[], Role::Built);
                    });
                }
                Stop::Constraint(_, kind) => {
                    self.call(
                        Callee::Constraint(self.graph.theory.lattice.get(kind).name),
                        handles,
                    );
                }
                Stop::Function(name, _) => self.call(Callee::Function(name), handles),
                Stop::Distinct(..) => {}
            }
        }
        terms
    }

    /// Whether any step so far does more than unify.
    pub fn has_called(&self) -> bool {
        self.steps.iter().any(|step| !matches!(step, Step::Unify(..)))
    }

    /// A fact that holds wherever the head of the clause matches.
    pub fn finish_head(mut self, predicate: Runtime, arguments: Vec<Node>) -> ClauseIr {
        self.steps.clear();
        let name = predicate.atom(arguments.len(), self.atoms);
        self.finish_as(name, arguments)
    }

    pub(super) fn finish_as(self, name: Atom, arguments: Vec<Node>) -> ClauseIr {
        let Self { store, steps, names, clash, .. } = self;
        ClauseIr { store, name, arguments, steps, names, clash }
    }
}
