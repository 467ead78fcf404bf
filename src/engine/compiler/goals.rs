//! A body term as a list of goals, with calls resolved and control constructs in one form.

use crate::engine::code::{Comparison, TypeTest};
use crate::engine::database::{Definition, Key, MAX_PREDICATE_ARITY, PredicateId};
use crate::engine::machine::Machine;
use crate::engine::term::Cell;
use crate::syntax::Atom;

/// The later passes recurse on control constructs, so their depth is bounded here.
const DEEPEST_NESTING: usize = 100;

/// A goal that binds nothing and leaves no choice point.
pub enum Test {
    Type(TypeTest, Cell),
    Identical(bool, Cell, Cell),
    Compare(Comparison, Cell, Cell),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Commit {
    /// A disjunction, whose condition is empty.
    Never,
    Soft,
    Hard,
    /// The condition is made of tests, and needs no choice point.
    Tests,
}

pub struct Branch {
    pub commit: Commit,
    pub condition: Vec<Goal>,
    pub then: Vec<Goal>,
    pub otherwise: Vec<Goal>,
}

pub enum Goal {
    Call(PredicateId, Vec<Cell>),
    Native(PredicateId, Vec<Cell>),
    Unify(Cell, Cell),
    Is(Cell, Cell),
    Test(Test),
    Cut,
    Fail,
    Branch(Branch),
}

fn branch(commit: Commit, condition: Vec<Goal>, then: Vec<Goal>, otherwise: Vec<Goal>) -> Goal {
    let only_tests =
        commit != Commit::Never && condition.iter().all(|g| matches!(g, Goal::Test(_)));
    let commit = if only_tests { Commit::Tests } else { commit };
    Goal::Branch(Branch { commit, condition, then, otherwise })
}

fn negation(goals: Vec<Goal>) -> Goal {
    branch(Commit::Hard, goals, vec![Goal::Fail], Vec::new())
}

impl Machine {
    pub(super) fn goals_of(&mut self, body: Cell, module: Atom) -> Option<Vec<Goal>> {
        self.conjunction(body, module, 0)
    }

    fn conjunction(&mut self, body: Cell, module: Atom, depth: usize) -> Option<Vec<Goal>> {
        if depth > DEEPEST_NESTING {
            return None;
        }
        let (mut goals, mut pending) = (Vec::new(), vec![(body, module)]);
        while let Some((term, module)) = pending.pop() {
            let (term, module) = self.heap.strip_module(term, module);
            match self.heap.unpack(term, Atom::COMMA) {
                Some([left, right]) => pending.extend([(right, module), (left, module)]),
                None if term == Cell::TRUE => {}
                None => goals.push(self.goal(term, module, depth + 1)?),
            }
        }
        Some(goals)
    }

    fn goal(&mut self, term: Cell, module: Atom, depth: usize) -> Option<Goal> {
        // A variable goal, or one whose module is a variable, is known only at run time.
        let Some((name, arity)) =
            self.heap.signature(term).filter(|&found| found != (Atom::COLON, 2))
        else {
            return self.call(Key { module, name: Atom::CALL, arity: 1 }, vec![term]);
        };
        let key = Key { module, name, arity };
        let arguments: Vec<Cell> =
            (0..arity).map(|index| self.heap.argument(term, index)).collect();
        let is_built_in =
            self.database.local(key).is_none_or(|id| self.database[id].key.module == Atom::SYSTEM);
        let mut part = |term: Cell| self.conjunction(term, module, depth);
        Some(match (name, &arguments[..]) {
            (Atom::CUT, []) => Goal::Cut,
            (Atom::FAIL | Atom::FALSE, []) => Goal::Fail,
            (Atom::SEMICOLON | Atom::BAR, &[left, right]) => {
                let otherwise = part(right)?;
                match self.conditional(left) {
                    Some((commit, [condition, then])) => {
                        let condition = self.conjunction(condition, module, depth)?;
                        branch(commit, condition, self.conjunction(then, module, depth)?, otherwise)
                    }
                    None => {
                        let first = self.conjunction(left, module, depth)?;
                        branch(Commit::Never, Vec::new(), first, otherwise)
                    }
                }
            }
            (Atom::ARROW, &[test, then]) => {
                branch(Commit::Hard, part(test)?, part(then)?, vec![Goal::Fail])
            }
            (Atom::SOFT_ARROW, &[test, then]) => {
                branch(Commit::Soft, part(test)?, part(then)?, vec![Goal::Fail])
            }
            (Atom::NOT | Atom::ONCE | Atom::IGNORE, &[_]) | (Atom::FORALL, &[_, _])
                if is_built_in && self.are_sound_bodies(&arguments) =>
            {
                let mut inner = self.conjunction(arguments[0], module, depth)?;
                match name {
                    Atom::ONCE => branch(Commit::Hard, inner, Vec::new(), vec![Goal::Fail]),
                    Atom::IGNORE => branch(Commit::Hard, inner, Vec::new(), Vec::new()),
                    Atom::NOT => negation(inner),
                    _ => {
                        inner.push(negation(self.conjunction(arguments[1], module, depth + 1)?));
                        negation(inner)
                    }
                }
            }
            (Atom::EQUALS, &[left, right]) => Goal::Unify(left, right),
            (Atom::NOT_EQUALS, &[left, right]) => negation(vec![Goal::Unify(left, right)]),
            (Atom::IS, &[result, expression]) => Goal::Is(result, expression),
            (Atom::IDENTICAL | Atom::NOT_IDENTICAL, &[left, right]) => {
                Goal::Test(Test::Identical(name == Atom::IDENTICAL, left, right))
            }
            _ => match (TypeTest::named(name), Comparison::named(name), &arguments[..]) {
                (Some(test), _, &[term]) => Goal::Test(Test::Type(test, term)),
                (_, Some(test), &[left, right]) => Goal::Test(Test::Compare(test, left, right)),
                _ => return self.call(key, arguments),
            },
        })
    }

    fn conditional(&self, term: Cell) -> Option<(Commit, [Cell; 2])> {
        let hard = self.heap.unpack(term, Atom::ARROW).map(|parts| (Commit::Hard, parts));
        hard.or_else(|| self.heap.unpack(term, Atom::SOFT_ARROW).map(|parts| (Commit::Soft, parts)))
    }

    /// A goal with a number in it must raise its error when it is called, not run in part.
    fn are_sound_bodies(&mut self, terms: &[Cell]) -> bool {
        terms.iter().all(|&term| self.checked_body(term).is_ok())
    }

    fn call(&mut self, key: Key, mut arguments: Vec<Cell>) -> Option<Goal> {
        if key.arity > MAX_PREDICATE_ARITY {
            return None;
        }
        let Some(id) = self.resolve_for_linking(key) else {
            return Some(Goal::Call(self.database.entry(key), arguments));
        };
        let predicate = &mut self.database[id];
        predicate.is_linked |= key.module != Atom::SYSTEM && key.module != predicate.key.module;
        let meta_arguments = predicate.meta_arguments;
        for (index, argument) in arguments.iter_mut().enumerate().take(32) {
            if meta_arguments >> index & 1 != 0 {
                *argument = self.qualify(*argument, key.module, id);
            }
        }
        Some(match self.database[id].definition {
            Definition::Native(_) => Goal::Native(id, arguments),
            _ => Goal::Call(id, arguments),
        })
    }
}
