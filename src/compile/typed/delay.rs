//! How a check that unification cannot make is delayed. No other module knows the strategy.
//!
//! ISO Prolog has no coroutining, so the checks that wait are *threaded*: they are a list, which
//! each predicate takes and gives back as two last arguments, and which is run after each step that
//! may have bound something. `prolog_runtime/ale/delay/threaded.pl` is the other half.
//!
//! ```text
//! differ(X, =\= X) if true.      'if:differ'(X, A, P0, P) :- ale_check([distinct(A, X)|P0], P).
//! ```
//!
//! The predicates of a grammar that delays nothing lack the two arguments. The runtime's always have them.

use super::builder::Builder;
use super::clause_ir::{Callee, ClauseIr, Step};
use super::control::Branch;
use crate::compile::runtime::Runtime;
use crate::compile::{Node, Store, Term};
use crate::signature::lattice::TypeId;
use crate::syntax::{Atom, Atoms};

/// The list of the checks that wait at the start of a clause, and at some point of it.
#[derive(Clone, Copy, PartialEq)]
pub struct Delayed {
    first: Node,
    now: Node,
}

#[derive(Debug)]
pub enum DelayStep {
    /// Runs the checks of the first list, and gives those that must wait.
    Wake { before: Node, after: Node },
    /// Calls a goal that adds to the list, if a variable is still unbound.
    IfUnbound { variable: Node, goal: Node, before: Node, after: Node },
}

pub struct TypeCheck {
    check: Node,
    /// Once this is bound, the node has the whole term of a closed type and needs no check.
    leaf: Node,
}

#[derive(Clone, Copy)]
pub enum Freshness {
    Fresh,
    /// The node may have existed before.
    Matched,
}

impl Delayed {
    pub(super) fn new(store: &mut Store, names: &mut Vec<(Node, Atom)>, atoms: &mut Atoms) -> Self {
        let first = store.variable();
        names.push((first, atoms.intern("P0")));
        Self { first, now: first }
    }
}

impl DelayStep {
    pub(super) fn goal(self, store: &mut Store, atoms: &mut Atoms) -> Node {
        match self {
            Self::Wake { before, after } => Runtime::Check.term(&[before, after], store, atoms),
            Self::IfUnbound { variable, goal, before, after } => {
                let test = store.compound(Atom::VAR, &[variable]);
                let same = store.compound(Atom::EQUALS, &[after, before]);
                store.conditional(test, goal, same)
            }
        }
    }
}

impl ClauseIr {
    /// For a clause whose callers run the checks that it gives back.
    pub fn drop_last_wake(&mut self) {
        if let Some(&Step::Delay(DelayStep::Wake { before, after })) = self.steps.last() {
            self.steps.pop();
            self.store.equate(after, before);
        }
    }
}

impl Builder<'_> {
    /// The checks that wait at this point, as a term.
    pub fn delayed_checks(&self) -> Node {
        self.delayed.now
    }

    /// The lists before and after a step.
    fn advance(&mut self) -> [Node; 2] {
        let after = self.variable("P");
        [std::mem::replace(&mut self.delayed.now, after), after]
    }

    /// Calls a predicate of the runtime that may delay checks or wake them.
    pub fn call_runtime(&mut self, predicate: Runtime, arguments: &[Node]) {
        let lists = self.advance();
        self.test(predicate, &[arguments, &lists].concat());
    }

    pub fn call(&mut self, callee: Callee, mut arguments: Vec<Node>) {
        if self.graph.theory.delays_checks {
            arguments.extend(self.advance());
        }
        let predicate = callee.predicate(self.atoms);
        self.push(Step::Call(predicate, arguments));
    }

    /// A clause of one of the grammar's predicates.
    pub fn finish(self, callee: Callee, mut arguments: Vec<Node>) -> ClauseIr {
        if self.graph.theory.delays_checks {
            arguments.extend([self.delayed.first, self.delayed.now]);
        }
        let name = callee.predicate(self.atoms);
        self.finish_as(name, arguments)
    }

    /// A clause of a predicate that the runtime calls.
    pub fn finish_runtime(self, predicate: Runtime, mut arguments: Vec<Node>) -> ClauseIr {
        arguments.extend([self.delayed.first, self.delayed.now]);
        let name = predicate.atom(arguments.len(), self.atoms);
        self.finish_as(name, arguments)
    }

    /// For an entry or an empty category, which starts with no checks.
    pub fn start_afresh(&mut self) {
        let none = self.store.list(&[]);
        self.store.equate(self.delayed.first, none);
    }

    /// Its clause, whose last argument is the checks that it keeps.
    pub fn finish_category(self, predicate: Runtime, mut arguments: Vec<Node>) -> ClauseIr {
        arguments.push(self.delayed.now);
        let name = predicate.atom(arguments.len(), self.atoms);
        self.finish_as(name, arguments)
    }

    /// Runs the checks that wait.
    pub(super) fn wake(&mut self) {
        if self.graph.theory.delays_checks {
            let [before, after] = self.advance();
            self.push(Step::Delay(DelayStep::Wake { before, after }));
        }
    }

    fn call_if_unbound(&mut self, variable: Node, predicate: Runtime, arguments: &[Node]) {
        let [before, after] = self.advance();
        let goal =
            predicate.term(&[arguments, &[before, after]].concat(), &mut self.store, self.atoms);
        self.push(Step::Delay(DelayStep::IfUnbound { variable, goal, before, after }));
    }

    /// Gives a value that may be unbound the term of its restriction. That tells nothing new, so
    /// it wakes nothing.
    pub(super) fn fill(&mut self, handle: Node, restriction: TypeId) {
        let name = self.type_name(restriction);
        self.call_if_unbound(handle, Runtime::Expansion, &[name, handle]);
    }

    /// The check on a node that has just been unified with `term`, the term of a watched type.
    pub(super) fn type_check(&mut self, kind: TypeId, term: Node, node: Node) -> TypeCheck {
        let layout = &self.graph.theory.layout;
        let tangle = &layout.tangles[layout.place(kind).tangle.unwrap_or(0)];
        let (leaf, name) = (self.store.leaf(term, tangle, layout), self.type_name(kind));
        let (functor, arguments) = match layout.awaited_elements(kind) {
            Some([first, _]) => {
                let links = self.store.chain_links(tangle, None);
                self.store.require_chain(term, tangle, &links, layout);
                ("await", vec![links[first + 1], leaf, name, node])
            }
            None => ("watch", vec![name, node]),
        };
        TypeCheck { check: self.store.compound(self.atoms.intern(functor), &arguments), leaf }
    }

    /// Delays a type check until the node becomes more specific. A fresh node always needs it. A
    /// matched one may have a maximal type or the same check already, which is tested at run time.
    pub(super) fn delay_type_check(
        &mut self,
        TypeCheck { check, leaf }: TypeCheck,
        node: Freshness,
    ) {
        match node {
            Freshness::Matched => self.call_if_unbound(leaf, Runtime::Suspend, &[check]),
            Freshness::Fresh => {
                self.delayed.now = self.store.list_with_tail(&[check], self.delayed.now)
            }
        }
    }

    pub(super) fn delay_inequation(&mut self, sides: [Node; 2]) {
        let check = self.store.compound(self.atoms.intern("distinct"), &sides);
        self.delayed.now = self.store.list_with_tail(&[check], self.delayed.now);
    }

    /// Makes the branches end with the same list. Their own nodes begin at `start`.
    pub(super) fn rejoin(&mut self, branches: &mut [Branch], start: usize) {
        if branches.iter().all(|branch| branch.delayed == self.delayed) {
            return;
        }
        let [_, after] = self.advance();
        for branch in branches.iter_mut().filter(|branch| branch.clash.is_none()) {
            // Giving the last call the variable itself keeps it a last call.
            let last = self.store.find(branch.delayed.now);
            if last.0 as usize >= start && *self.store.term(last) == Term::Variable {
                self.store.equate(last, after);
            } else {
                branch.steps.push(Step::Unify(after, last));
            }
        }
    }
}
