//! The descriptions that are more than unification: constraints, guards and grammatical functions.

use super::DescriptionId;

/// The Prolog module that holds the solvers.
pub const SOLVER_MODULE: &str = "profit2pl";

/// What a constraint takes its node or its operands to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Term,
    Set,
}

/// A constraint that a solver knows by name.
#[derive(Clone, Copy, Debug)]
pub struct Relation {
    pub name: &'static str,
    pub node: Operand,
    pub operands: Operand,
    /// The solver takes the operands as one list.
    pub is_listing: bool,
}

/// What a predicate says of a grammatical function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Government {
    Nil,
    Any,
}

/// A term as it was written, for the answers in which it is pending: each stretch of text, and the
/// variable that follows it.
pub type Wording = Box<[(String, Option<u32>)]>;

/// What the term at a site is, which says where its constraints are posted.
#[derive(Clone, Copy, Debug)]
pub enum SiteKind {
    /// Before it.
    Goal,
    /// Before it, in braces.
    Nonterminal,
    /// When it is entered.
    Clause,
    /// When it is entered. Its body lacks this many arguments.
    Lambda { missing: usize },
}

#[derive(Clone, Debug)]
pub enum Extended {
    /// A term that posts the constraints inside it, and the conjuncts after it.
    Site {
        goal: DescriptionId,
        rest: Option<DescriptionId>,
        kind: SiteKind,
    },
    Constraint(Relation, Box<[DescriptionId]>),
    /// The variable that names the element, and what the element is.
    Every(u32, DescriptionId, Wording),
    /// Conditions with their terms, and the term for when none can hold.
    Case(Box<[[DescriptionId; 2]]>, DescriptionId, Wording),
    /// Governs the functions in this list, and no others.
    Governs(DescriptionId),
    Function(Government),
}

impl Extended {
    pub fn parts(&self) -> Vec<DescriptionId> {
        match self {
            Self::Site { goal, rest, .. } => [*goal].into_iter().chain(*rest).collect(),
            Self::Constraint(_, operands) => operands.to_vec(),
            Self::Every(_, part, _) | Self::Governs(part) => vec![*part],
            Self::Case(branches, otherwise, _) => [branches.as_flattened(), &[*otherwise]].concat(),
            Self::Function(_) => Vec::new(),
        }
    }
}
