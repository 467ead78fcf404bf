//! LFG's grammatical functions.
//!
//! The argument for such a feature holds `'$function'(Mark, Value)`. `<nil` makes both `'$nil'`,
//! and `<any` makes the mark `'$any'`, which stays beside whatever the value becomes.

use rustc_hash::FxHashMap;

use super::graph::is_variable;
use super::{Expansion, Goal, NodeRole, Stop};
use crate::compile::store::{Node, Term};
use crate::compile::{Description, Extended, Government};
use crate::diagnostics::Diagnostic;
use crate::signature::{FeatureId, Restriction};
use crate::syntax::Atom;

const NIL: &str = "$nil";
const ANY: &str = "$any";
const FUNCTION: &str = "$function";

impl Expansion<'_, '_> {
    pub(super) fn is_function(&self, feature: Atom) -> bool {
        self.expander.functions.contains(&feature)
    }

    /// What a node holds that stands in for a function's value.
    pub(super) fn stand_in(&self, node: Node) -> Option<Government> {
        match self.store.callable(node).map(|(name, _, arity)| (self.atoms.name(name), arity))? {
            (NIL, 0) if !self.expander.functions.is_empty() => Some(Government::Nil),
            (ANY, 0) if !self.expander.functions.is_empty() => Some(Government::Any),
            _ => None,
        }
    }

    /// Whether a node is the value of a function, and nothing rules `<nil` out.
    pub(super) fn may_be_ungoverned(&self, node: Node) -> bool {
        let mut terms =
            self.shared_functions.iter().filter_map(|it| self.store.callable(it.1.node));
        is_variable(&self.store, node)
            && terms.any(|(_, mark, _)| self.store.find(mark.plus(1)) == self.store.find(node))
    }

    /// For messages.
    pub(super) fn describe_function(&self, node: Node) -> Option<&'static str> {
        match self.store.callable(node).map(|(name, ..)| self.atoms.name(name))? {
            _ if self.expander.functions.is_empty() => None,
            NIL => Some("an ungoverned function (`<nil`)"),
            ANY => Some("a governed function (`<any`)"),
            _ => None,
        }
    }

    pub(super) fn government(&mut self, government: Government, goal: Goal) -> Result<(), Stop> {
        let nodes = match (goal.role, government) {
            (NodeRole::Function(_), Government::Any) => vec![self.mark(goal)?],
            (NodeRole::Function(_), Government::Nil) => {
                let mark = self.mark(goal)?;
                vec![mark, mark.plus(1)]
            }
            (NodeRole::Plain, Government::Any) => {
                let message = "`<any` is not the value of a governable feature here";
                let error = Diagnostic::error(goal.span, message)
                    .hint("it stands right after a feature that `governable [...]` names");
                return Err(self.in_context(error, goal).into());
            }
            _ => vec![goal.node],
        };
        let mark = self.atoms.intern(if government == Government::Nil { NIL } else { ANY });
        nodes
            .into_iter()
            .try_for_each(|node| self.constant(Term::Atom(mark), Goal { node, ..goal }))
    }

    /// The first argument of the function's term.
    fn mark(&mut self, goal: Goal) -> Result<Node, Stop> {
        let name = self.atoms.intern(FUNCTION);
        self.functor(name, 2, goal)
    }

    fn function_value(&mut self, goal: Goal) -> Result<Goal, Stop> {
        Ok(Goal { node: self.mark(goal)?.plus(1), role: NodeRole::Plain, ..goal })
    }

    /// Gives a function a value that may yet be `<nil`, so its restriction must wait.
    pub(super) fn share_function(
        &mut self,
        id: FeatureId,
        value: Node,
        goal: Goal,
    ) -> Result<(), Stop> {
        if let Some(government) = self.stand_in(value) {
            return self.government(government, goal);
        }
        if let Restriction::Sort(sort) = self.signature.feature(id).restriction {
            self.unchecked.push((value, sort));
        }
        self.shared_functions.push((id, goal));
        self.function_value(goal).and_then(|goal| self.unify(value, goal))
    }

    /// The goal at which a description of a function is to be taken, unless that is done.
    pub(super) fn within_function(
        &mut self,
        id: FeatureId,
        description: &Description,
        goal: Goal,
    ) -> Result<Option<Goal>, Stop> {
        match description {
            Description::Anything
            | Description::All(_)
            | Description::Any(_)
            | Description::Call(_) => Ok(Some(goal)),
            Description::Extended(it) if matches!(**it, Extended::Function(_)) => Ok(Some(goal)),
            Description::Variable(index) => {
                self.share_function(id, self.variable(*index, goal), goal).map(|()| None)
            }
            // A guard may test for `<nil`, and the restriction alone must not fill the function.
            Description::Extended(it) if matches!(**it, Extended::Case(..)) => {
                self.function_value(goal).map(Some)
            }
            // Nor does the restriction say that there is a value.
            Description::Sort(sort) if self.scope.is_condition => {
                let goal = self.function_value(goal)?;
                self.sort(*sort, None, goal).map(|_| None)
            }
            _ => {
                let goal = self.function_value(goal)?;
                self.restrict(id, goal).map(|()| Some(goal))
            }
        }
    }

    /// Functions with one value are governed together, and a value that is known gets its restriction.
    pub(super) fn settle_shared_functions(&mut self) -> Result<(), Stop> {
        let mut by_value = FxHashMap::default();
        for (id, goal) in self.shared_functions.clone() {
            let value = self.function_value(goal)?;
            match self.stand_in(value.node) {
                Some(government) => self.government(government, goal)?,
                None if is_variable(&self.store, value.node) => {}
                None => self.restrict(id, value)?,
            }
            if !self.scope.is_condition {
                let first = *by_value.entry(self.store.find(value.node)).or_insert(goal.node);
                self.unify(first, goal)?;
            }
        }
        Ok(())
    }
}
