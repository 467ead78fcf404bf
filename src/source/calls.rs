//! The goals that running a directive calls, without the control constructs around them.
//!
//! `forall(member(N, [a, b]), user:op(200, xfy, N))` calls `op(200, xfy, a)` and `op(200, xfy, b)`.
//! Nothing is run: a goal behind a condition that cannot be decided is one that may be called.

use super::operators::Certainty;
use super::truth::{DEEPEST_GOAL, Truth};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Tree};

/// Loops within loops are not followed any further than this.
const MOST_STEPS: usize = 100_000;

pub struct Call {
    pub name: Atom,
    pub arguments: Vec<NodeId>,
    pub goal: NodeId,
    pub certainty: Certainty,
}

struct Walk<'a> {
    tree: &'a Tree,
    atoms: &'a Atoms,
    /// The variables of the loops that are being followed, and their values.
    bindings: Vec<(u32, NodeId)>,
    depth: usize,
    steps: usize,
    calls: Vec<Call>,
}

/// In the order of the calls.
pub fn calls(tree: &Tree, goal: NodeId, certainty: Certainty, atoms: &Atoms) -> Vec<Call> {
    let mut walk =
        Walk { tree, atoms, bindings: Vec::new(), depth: 0, steps: 0, calls: Vec::new() };
    walk.sequence(&tree.chain(goal, Atom::COMMA), certainty);
    walk.calls
}

impl Walk<'_> {
    fn value(&self, term: NodeId) -> NodeId {
        let Kind::Variable(variable) = *self.tree.kind(term) else { return term };
        self.bindings
            .iter()
            .rfind(|(bound, _)| *bound == variable)
            .map_or(term, |&(_, value)| value)
    }

    /// Gives the variables of `pattern` the parts of `term` that stand in their places.
    fn bind(&mut self, pattern: NodeId, term: NodeId) {
        let mut pending = vec![(pattern, term)];
        while let Some((pattern, term)) = pending.pop() {
            if let Kind::Variable(variable) = *self.tree.kind(pattern) {
                self.bindings.push((variable, self.value(term)));
            }
            let parts = |id: NodeId| self.tree.arguments(id).iter().copied();
            pending.extend(parts(pattern).zip(parts(term)));
        }
    }

    fn truth(&self, goal: NodeId) -> Truth {
        Truth::of(self.tree, goal, self.atoms)
    }

    /// Goals inside a construct, which only SWI-Prolog is sure to run in a directive.
    fn inside(&mut self, goals: &[NodeId], condition: Truth, certainty: Certainty) {
        let certainty = match condition.on_swi {
            _ if self.depth == DEEPEST_GOAL || self.steps > MOST_STEPS => return,
            Some(false) => return,
            Some(true) => certainty.min(Certainty::OnSwi),
            None => Certainty::Possible,
        };
        let chains = goals.iter().flat_map(|&goal| self.tree.chain(self.value(goal), Atom::COMMA));
        let goals: Vec<NodeId> = chains.collect();
        self.depth += 1;
        self.sequence(&goals, certainty);
        self.depth -= 1;
    }

    fn sequence(&mut self, goals: &[NodeId], mut certainty: Certainty) {
        for (index, &goal) in goals.iter().enumerate() {
            self.steps += 1;
            let Some((name, arguments)) = self.tree.callable(goal) else { continue };
            if let ("member", &[pattern, list]) = (self.atoms.name(name), arguments)
                && let Some(elements) = self.tree.list(self.value(list))
            {
                return self.each(pattern, &elements, &goals[index + 1..], certainty);
            }
            if let (Atom::EQUALS, &[left, right]) = (name, arguments) {
                self.bind(left, right);
            }
            self.goal(goal, name, arguments, certainty);
            match self.truth(goal).on_swi {
                Some(false) => return,
                // A directive's own goals are meant to succeed.
                None if self.depth > 0 => certainty = Certainty::Possible,
                _ => {}
            }
        }
    }

    fn each(
        &mut self,
        pattern: NodeId,
        elements: &[NodeId],
        body: &[NodeId],
        certainty: Certainty,
    ) {
        for &element in elements {
            let outer = self.bindings.len();
            self.bind(pattern, element);
            self.inside(body, Truth::ALWAYS, certainty);
            self.bindings.truncate(outer);
        }
    }

    fn goal(&mut self, goal: NodeId, name: Atom, arguments: &[NodeId], certainty: Certainty) {
        let (tree, atoms) = (self.tree, self.atoms);
        match (atoms.name(name), arguments) {
            (";" | "|", &[first, second]) => {
                let decisive = match tree.callable(first) {
                    Some((Atom::ARROW | Atom::SOFT_ARROW, &[condition, _])) => condition,
                    _ => first,
                };
                self.inside(&[first], Truth::ALWAYS, certainty);
                self.inside(&[second], !self.truth(decisive), certainty);
            }
            ("->" | "*->" | "forall", [_, _])
            | ("once" | "ignore" | "call" | "\\+" | "not", [_]) => {
                self.inside(arguments, Truth::ALWAYS, certainty)
            }
            (":", &[_, inner]) | ("catch", &[inner, _, _]) | ("findall", &[_, inner, _]) => {
                self.inside(&[inner], Truth::ALWAYS, certainty)
            }
            ("initialization", &[inner, when])
                if tree.atom(when).is_some_and(|it| atoms.name(it) == "now") =>
            {
                self.inside(&[inner], Truth::ALWAYS, certainty)
            }
            ("maplist", &[closure, list]) => {
                for element in tree.list(self.value(list)).unwrap_or_default() {
                    self.closure(closure, &[element], certainty);
                }
            }
            ("call", [closure, more @ ..]) => self.closure(*closure, more, certainty),
            _ => self.call(goal, &[], certainty),
        }
    }

    fn closure(&mut self, closure: NodeId, more: &[NodeId], certainty: Certainty) {
        self.call(self.value(closure), more, certainty.min(Certainty::OnSwi));
    }

    fn call(&mut self, goal: NodeId, more: &[NodeId], certainty: Certainty) {
        let Some((name, own)) = self.tree.callable(goal) else { return };
        let arguments = own.iter().chain(more).map(|&argument| self.value(argument)).collect();
        self.calls.push(Call { name, arguments, goal, certainty });
    }
}
