//! A clause between compiling and printing: its terms, and the steps of its body.

use super::clash::Clash;
use super::delay::DelayStep;
use super::indexing::Indexes;
use crate::compile::{Node, Store, Term};
use crate::syntax::{Atom, Atoms};

/// A predicate that a grammar defines. The kinds live apart, from each other and from Prolog's.
#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Relation(Atom),
    Function(Atom),
    Constraint(Atom),
}

impl Callee {
    pub fn predicate(self, atoms: &mut Atoms) -> Atom {
        let (kind, name) = match self {
            Self::Relation(name) => ("if", name),
            Self::Function(name) => ("fun", name),
            Self::Constraint(name) => ("cons", name),
        };
        atoms.intern(&format!("{kind}:{}", atoms.name(name)))
    }
}

#[derive(Debug)]
pub enum Step {
    Unify(Node, Node),
    /// Of a predicate that the grammar defines.
    Call(Atom, Vec<Node>),
    /// Delays a check, or runs those that wait.
    Delay(DelayStep),
    Plain(Node),
    Fail,
    Either(Vec<Vec<Step>>),
    Conditional([Vec<Step>; 3]),
    Not(Vec<Step>),
}

pub struct ClauseIr {
    pub store: Store,
    pub name: Atom,
    pub arguments: Vec<Node>,
    pub(super) steps: Vec<Step>,
    pub(super) names: Vec<(Node, Atom)>,
    /// Why the clause always fails, if it does.
    pub clash: Option<Box<Clash>>,
}

impl ClauseIr {
    /// Whether it does no more than build its arguments, whatever terms `inputs` are.
    pub fn only_builds(&self, inputs: &[Node]) -> bool {
        let mut inputs: Vec<Node> = inputs.iter().map(|&input| self.store.find(input)).collect();
        inputs.sort();
        let builds = |step: &Step| matches!(*step, Step::Unify(left, _) if inputs.binary_search(&self.store.find(left)).is_err());
        self.steps.iter().all(builds) && inputs.windows(2).all(|pair| pair[0] != pair[1])
    }

    pub fn fails_at_once(&self) -> bool {
        matches!(self.steps[..], [Step::Fail, ..])
    }

    /// The whole clause in its store, and the names of its variables.
    pub fn into_term(
        mut self,
        indexes: &Indexes,
        atoms: &mut Atoms,
    ) -> (Store, Node, Vec<(Node, Atom)>) {
        let steps = std::mem::take(&mut self.steps);
        let mut root = self.store.compound(self.name, &self.arguments);
        if !steps.is_empty() {
            let body = self.conjunction(steps, indexes, atoms);
            root = self.store.compound(Atom::NECK, &[root, body]);
        }
        (self.store, root, self.names)
    }

    fn conjunction(&mut self, steps: Vec<Step>, indexes: &Indexes, atoms: &mut Atoms) -> Node {
        let steps = indexes.with_keys(steps, &mut self.store);
        let goals: Vec<Node> =
            steps.into_iter().map(|step| self.goal(step, indexes, atoms)).collect();
        self.store.chain(Atom::COMMA, &goals, Atom::TRUE)
    }

    /// A conjunction that `;` will not take for a condition and its consequence.
    fn alternative(&mut self, steps: Vec<Step>, indexes: &Indexes, atoms: &mut Atoms) -> Node {
        let goal = self.conjunction(steps, indexes, atoms);
        if !matches!(self.store.callable(goal), Some((Atom::ARROW | Atom::SOFT_ARROW, _, 2))) {
            return goal;
        }
        let rest = self.store.compound(Atom::TRUE, &[]);
        self.store.compound(Atom::COMMA, &[goal, rest])
    }

    fn goal(&mut self, step: Step, indexes: &Indexes, atoms: &mut Atoms) -> Node {
        let (name, arguments) = match step {
            Step::Unify(left, right) => (Atom::EQUALS, vec![left, right]),
            Step::Call(name, arguments) => (name, arguments),
            Step::Delay(step) => return step.goal(&mut self.store, atoms),
            Step::Plain(goal) if *self.store.term(goal) == Term::Variable => {
                (Atom::CALL, vec![goal])
            }
            Step::Plain(goal) => return goal,
            Step::Fail => (Atom::FAIL, Vec::new()),
            Step::Either(branches) => {
                let goals: Vec<Node> =
                    branches.into_iter().map(|it| self.alternative(it, indexes, atoms)).collect();
                return self.store.chain(Atom::SEMICOLON, &goals, Atom::FAIL);
            }
            Step::Conditional(parts) => {
                let [condition, then, otherwise] =
                    parts.map(|it| self.conjunction(it, indexes, atoms));
                return self.store.conditional(condition, then, otherwise);
            }
            Step::Not(steps) => (Atom::NOT, vec![self.conjunction(steps, indexes, atoms)]),
        };
        self.store.compound(name, &arguments)
    }
}
