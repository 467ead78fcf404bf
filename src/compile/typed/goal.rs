//! The goals that front ends lower to.

use crate::compile::DescriptionId;
use crate::syntax::Atom;

/// A front end bounds the depth of these, since they are compiled by recursion.
#[derive(Debug)]
pub enum Goal {
    Cut,
    Fail,
    Relation(Atom, Vec<DescriptionId>),
    /// A relation that has no clauses.
    Undefined(Atom, usize),
    Identical([DescriptionId; 2]),
    /// The description is a plain term.
    Prolog(DescriptionId),
    All(Vec<Goal>),
    Any(Vec<Goal>),
    /// The condition, the consequence and the alternative.
    Conditional(Box<[Goal; 3]>),
    Not(Box<Goal>),
}

impl Goal {
    /// The goal and all its parts.
    pub fn parts(&self) -> impl Iterator<Item = &Goal> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let goal = pending.pop()?;
            match goal {
                Self::All(parts) | Self::Any(parts) => pending.extend(parts),
                Self::Conditional(parts) => pending.extend(&**parts),
                Self::Not(part) => pending.push(part),
                _ => {}
            }
            Some(goal)
        })
    }

    fn arguments(&self) -> &[DescriptionId] {
        match self {
            Self::Relation(_, arguments) => arguments,
            Self::Identical(arguments) => arguments,
            Self::Prolog(term) => std::slice::from_ref(term),
            _ => &[],
        }
    }

    /// Those of all its parts.
    pub fn descriptions(&self) -> Vec<DescriptionId> {
        self.parts().flat_map(Self::arguments).copied().collect()
    }

    /// The descriptions that hold whenever the goal succeeds.
    pub fn certain_descriptions(&self) -> Vec<DescriptionId> {
        match self {
            Self::All(parts) => parts.iter().flat_map(Self::certain_descriptions).collect(),
            _ => self.arguments().to_vec(),
        }
    }
}
