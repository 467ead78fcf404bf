//! Compiling one clause, step by step. The front end says which steps there are.

use super::clash::Clash;
use super::draft::{Callee, Draft, Step};
use super::graph::{Graph, VertexId};
use super::segment::Role;
use super::theory::Theory;
use super::walk::{Scope, Stop, Task};
use crate::compile::{DescriptionId, Descriptions, Node, Store};
use crate::signature::lattice::TypeId;
use crate::syntax::{Atom, Atoms};

pub struct Builder<'a> {
    pub store: Store,
    pub(super) graph: Graph<'a>,
    pub(super) scope: Scope<'a>,
    pub(super) atoms: &'a mut Atoms,
    pub(super) steps: Vec<Step>,
    pub(super) names: Vec<(Node, Atom)>,
    /// The list of pending checks at the clause's start.
    pub first_pending: Node,
    /// The same at this point.
    pub pending: Node,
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
        let (pending, scope) = (store.variable(), graph.enter(descriptions));
        let (steps, clash, depth) = Default::default();
        let mut builder = Self {
            store,
            graph,
            scope,
            atoms,
            steps,
            names: Vec::new(),
            first_pending: pending,
            pending,
            clash,
            depth,
        };
        builder.name(pending, "P0");
        builder
    }

    /// For a clause that starts with no pending checks.
    pub fn start_afresh(&mut self) {
        let none = self.store.list(&[]);
        self.store.equate(self.first_pending, none);
    }

    fn name(&mut self, node: Node, name: &str) {
        self.names.push((node, self.atoms.intern(name)));
    }

    pub fn variable(&mut self, name: &str) -> Node {
        let node = self.store.variable();
        self.name(node, name);
        node
    }

    /// A variable for the pending checks after a step.
    pub(super) fn next_pending(&mut self) -> Node {
        self.variable("P")
    }

    /// The terms for a clause's head, which is the first thing to be compiled. With `may_repeat`,
    /// a small argument is written again where the body needs it, so that it can stay in the head.
    pub fn head(&mut self, descriptions: &[DescriptionId], may_repeat: bool) -> Vec<Node> {
        let roots = self.graph.roots(self.scope, descriptions);
        self.settle(&roots, Role::Matched { may_repeat })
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

    pub(super) fn push(&mut self, step: Step) {
        if self.clash.is_none() {
            self.steps.push(step);
        }
    }

    pub fn plain_goal(&mut self, name: &str, arguments: &[Node]) {
        let goal = self.store.compound(self.atoms.intern(name), arguments);
        self.push(Step::Plain(goal));
    }

    /// Calls a predicate of the runtime, which takes the pending checks as its last two arguments.
    pub fn call_runtime(&mut self, name: &str, arguments: &[Node]) {
        let after = self.next_pending();
        self.plain_goal(name, &[arguments, &[self.pending, after]].concat());
        self.pending = after;
    }

    pub fn call(&mut self, callee: Callee, mut arguments: Vec<Node>) {
        if self.graph.theory.is_threaded {
            let after = self.next_pending();
            arguments.extend([std::mem::replace(&mut self.pending, after), after]);
        }
        let predicate = callee.predicate(self.atoms);
        self.push(Step::Call(predicate, arguments));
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

    /// A clause of the runtime's, whose last two arguments are the pending checks.
    pub fn finish_runtime(
        self,
        name: &str,
        mut arguments: Vec<Node>,
    ) -> (Draft, Option<Box<Clash>>) {
        arguments.extend([self.first_pending, self.pending]);
        let name = self.atoms.intern(name);
        self.finish_as(name, arguments)
    }

    /// Whether any step so far does more than unify.
    pub fn has_called(&self) -> bool {
        self.steps.iter().any(|step| !matches!(step, Step::Unify(..)))
    }

    /// A fact that holds wherever the head of the clause matches.
    pub fn finish_head(mut self, name: &str, arguments: Vec<Node>) -> Draft {
        self.steps.clear();
        let name = self.atoms.intern(name);
        self.finish_as(name, arguments).0
    }

    pub fn finish(self, callee: Callee, mut arguments: Vec<Node>) -> (Draft, Option<Box<Clash>>) {
        if self.graph.theory.is_threaded {
            arguments.extend([self.first_pending, self.pending]);
        }
        let name = callee.predicate(self.atoms);
        self.finish_as(name, arguments)
    }

    /// The clause, and why it always fails, if it does.
    pub fn finish_as(self, name: Atom, arguments: Vec<Node>) -> (Draft, Option<Box<Clash>>) {
        let Self { store, steps, names, clash, .. } = self;
        (Draft { store, name, arguments, steps, names }, clash)
    }
}
