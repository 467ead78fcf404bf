//! The goals that front ends lower to.

use crate::compile::DescriptionId;
use crate::syntax::{Atom, Span};

/// A front end bounds the depth of these, since they are compiled by recursion.
#[derive(Debug)]
pub struct Goal {
    pub kind: GoalKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum GoalKind {
    Cut,
    Fail,
    Relation(Atom, Vec<DescriptionId>),
    /// A relation that has no clauses.
    Undefined(Atom, Vec<DescriptionId>),
    Identical([DescriptionId; 2]),
    /// The description is a plain term.
    Prolog(DescriptionId),
    All(Vec<Goal>),
    Any(Vec<Goal>),
    /// The condition, the consequence and the alternative, which is an empty `Any` if none is written.
    Conditional(Box<[Goal; 3]>),
    Not(Box<Goal>),
}

impl Goal {
    pub fn subgoals(&self) -> &[Goal] {
        match &self.kind {
            GoalKind::All(parts) | GoalKind::Any(parts) => parts,
            GoalKind::Conditional(parts) => &**parts,
            GoalKind::Not(part) => std::slice::from_ref(part),
            _ => &[],
        }
    }

    /// The goal and all its parts.
    pub fn parts(&self) -> impl Iterator<Item = &Goal> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let goal = pending.pop()?;
            pending.extend(goal.subgoals());
            Some(goal)
        })
    }

    fn arguments(&self) -> &[DescriptionId] {
        match &self.kind {
            GoalKind::Relation(_, arguments) => arguments,
            GoalKind::Identical(arguments) => arguments,
            GoalKind::Prolog(term) => std::slice::from_ref(term),
            _ => &[],
        }
    }

    /// Those of all its parts.
    pub fn descriptions(&self) -> Vec<DescriptionId> {
        self.parts().flat_map(Self::arguments).copied().collect()
    }

    /// The descriptions that hold whenever the goal succeeds.
    pub fn certain_descriptions(&self) -> Vec<DescriptionId> {
        match &self.kind {
            GoalKind::All(parts) => parts.iter().flat_map(Self::certain_descriptions).collect(),
            _ => self.arguments().to_vec(),
        }
    }
}
