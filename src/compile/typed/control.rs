//! Compiling goals, and whatever branches.

use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::clash::{Cause, Clash};
use super::clause_ir::{Callee, Step};
use super::delay::Delayed;
use super::goal::{Goal, GoalKind};
use crate::compile::runtime::Runtime;
use crate::syntax::Atom;

/// Each occurrence of a variable in a construct: its binding, and its name.
type Occurrences = Vec<(usize, Option<Atom>)>;

/// One way through a construct.
pub(super) struct Branch {
    pub steps: Vec<Step>,
    pub delayed: Delayed,
    pub clash: Option<Box<Clash>>,
}

impl Builder<'_> {
    pub fn goal(&mut self, goal: &Goal) {
        if self.clash.is_some() {
            return;
        }
        match &goal.kind {
            GoalKind::Cut => {
                let cut = self.store.compound(Atom::CUT, &[]);
                self.push(Step::Plain(cut));
            }
            GoalKind::Fail => self.push(Step::Fail),
            GoalKind::Relation(name, arguments) => {
                let arguments = self.terms(arguments);
                self.call(Callee::Relation(*name), arguments);
            }
            GoalKind::Undefined(name, arguments) => {
                let arguments =
                    [self.store.compound(*name, &[]), self.store.integer(arguments.len())];
                self.test(Runtime::Undefined, &arguments);
            }
            GoalKind::Identical(sides) => {
                let sides = self.terms(sides);
                self.test(Runtime::Identical, &sides);
            }
            GoalKind::Prolog(term) => {
                let term = self.terms(&[*term])[0];
                self.push(Step::Plain(term));
                self.wake();
            }
            GoalKind::All(parts) => parts.iter().for_each(|part| self.goal(part)),
            GoalKind::Any(parts) => {
                self.choose(self.scope.occurrences(&goal.descriptions()), parts, Self::goal)
            }
            GoalKind::Conditional(parts) => {
                self.conditional(self.scope.occurrences(&goal.descriptions()), parts)
            }
            GoalKind::Not(negated) => {
                let occurrences = self.scope.occurrences(&goal.descriptions());
                let negation =
                    self.branches(occurrences, &[negated], |builder, goal| builder.goal(goal));
                negation.into_iter().for_each(|branch| self.push(Step::Not(branch.steps)));
            }
        }
    }

    fn conditional(&mut self, occurrences: Occurrences, [condition, then, otherwise]: &[Goal; 3]) {
        let (start, mut tests) = (self.store.node_count(), Vec::new());
        let mut branches = self.branches(occurrences, &[true, false], |builder, &holds| {
            if holds {
                builder.goal(condition);
                tests = std::mem::take(&mut builder.steps);
            }
            builder.goal(if holds { then } else { otherwise });
        });
        self.rejoin(&mut branches, start);
        if let Ok([then, otherwise]) = <[Branch; 2]>::try_from(branches) {
            self.push(Step::Conditional([tests, then.steps, otherwise.steps]));
        }
    }

    /// A disjunction of the alternatives that may succeed, or do something before they fail.
    pub(super) fn choose<T>(
        &mut self,
        occurrences: Occurrences,
        alternatives: &[T],
        compile: impl FnMut(&mut Self, &T),
    ) {
        let start = self.store.node_count();
        let mut branches = self.branches(occurrences, alternatives, compile);
        let clashes: Option<Vec<_>> = branches.iter().map(|branch| branch.clash.clone()).collect();
        branches.retain(|branch| !matches!(branch.steps[..], [Step::Fail, ..]));
        self.rejoin(&mut branches, start);
        match <[Branch; 1]>::try_from(branches) {
            Ok([only]) => only.steps.into_iter().for_each(|step| self.push(step)),
            Err(none) if none.is_empty() => self.push(Step::Fail),
            Err(several) => {
                self.push(Step::Either(several.into_iter().map(|it| it.steps).collect()))
            }
        }
        if self.clash.is_none() {
            self.clash = clashes.and_then(|clashes| clashes.into_iter().next());
        }
    }

    /// Compiles each alternative from this point. What one finds out holds only within it.
    fn branches<T>(
        &mut self,
        occurrences: Occurrences,
        alternatives: &[T],
        mut compile: impl FnMut(&mut Self, &T),
    ) -> Vec<Branch> {
        if self.depth == self.graph.theory.limits.nesting {
            self.fail(Box::new(Clash {
                cause: Cause::TooDeep,
                path: Vec::new(),
                spans: Default::default(),
            }));
        }
        if self.clash.is_some() {
            return Vec::new();
        }
        self.share_variables(&occurrences);
        let (steps, tasks) =
            (std::mem::take(&mut self.steps), std::mem::take(&mut self.graph.tasks));
        let (before, delayed, mut branches) = (self.graph.clone(), self.delayed, Vec::new());
        self.depth += 1;
        for alternative in alternatives {
            compile(self, alternative);
            let (steps, clash) = (std::mem::take(&mut self.steps), self.clash.take());
            branches.push(Branch {
                steps,
                delayed: std::mem::replace(&mut self.delayed, delayed),
                clash,
            });
            self.graph.clone_from(&before);
        }
        self.depth -= 1;
        (self.steps, self.graph.tasks) = (steps, tasks);
        occurrences.iter().for_each(|&(binding, _)| self.graph.bindings[binding].uses_left -= 1);
        if let Some(limit) =
            branches.iter().filter_map(|it| it.clash.as_ref()).find(|it| it.is_limit())
        {
            self.fail(limit.clone());
        }
        branches
    }

    /// Gives a handle to each variable that is first met in a construct and is used after it.
    fn share_variables(&mut self, occurrences: &Occurrences) {
        let mut counts: FxHashMap<usize, usize> = FxHashMap::default();
        occurrences.iter().for_each(|&(binding, _)| *counts.entry(binding).or_default() += 1);
        for &(index, name) in occurrences {
            let binding = self.graph.bindings[index];
            if binding.vertex.is_none() && binding.uses_left > counts[&index] {
                let (vertex, handle) = (self.graph.vertex(), self.store.variable());
                self.graph.get_mut(vertex).handle = Some(handle);
                self.graph.bindings[index].vertex = Some(vertex);
                self.names.extend(name.map(|name| (handle, name)));
            }
        }
    }
}
