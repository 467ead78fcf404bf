//! Whether a condition holds, as far as that can be told without running anything.
//!
//! This is Kleene's three-valued logic, once for SWI-Prolog and once for all other Prologs:
//! `\+ current_prolog_flag(dialect, swi), ready` is false on the first, and unknown on the others.

use std::ops::{BitAnd, BitOr, Not};

use crate::syntax::{Atom, Atoms, Kind, NodeId, Number, Tree};

/// Of goals that are nested more deeply, nothing is known.
pub const DEEPEST_GOAL: usize = 32;

/// `None` is unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Truth {
    pub on_swi: Option<bool>,
    elsewhere: Option<bool>,
}

impl Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        Self { on_swi: self.on_swi.map(Not::not), elsewhere: self.elsewhere.map(Not::not) }
    }
}

impl BitAnd for Truth {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        let both = |left: Option<bool>, right: Option<bool>| match (left, right) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            _ => left.and(right),
        };
        Self {
            on_swi: both(self.on_swi, other.on_swi),
            elsewhere: both(self.elsewhere, other.elsewhere),
        }
    }
}

impl BitOr for Truth {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        !(!self & !other)
    }
}

impl Truth {
    pub const ALWAYS: Self = Self::everywhere(Some(true));
    pub const NEVER: Self = Self::everywhere(Some(false));
    const UNKNOWN: Self = Self::everywhere(None);

    const fn everywhere(value: Option<bool>) -> Self {
        Self { on_swi: value, elsewhere: value }
    }

    pub fn is_false_on_swi(self) -> bool {
        self.on_swi == Some(false)
    }

    pub fn of(tree: &Tree, goal: NodeId, atoms: &Atoms) -> Self {
        Self::at_depth(tree, goal, atoms, 0)
    }

    fn at_depth(tree: &Tree, goal: NodeId, atoms: &Atoms, depth: usize) -> Self {
        let Some((name, arguments)) = tree.callable(goal).filter(|_| depth < DEEPEST_GOAL) else {
            return Self::UNKNOWN;
        };
        let inner = |goal: NodeId| Self::at_depth(tree, goal, atoms, depth + 1);
        match (atoms.name(name), arguments) {
            ("true" | "otherwise", []) | ("op", [_, _, _]) => Self::ALWAYS,
            ("fail" | "false", []) => Self::NEVER,
            ("\\+" | "not", &[goal]) => !inner(goal),
            ("once" | "call", &[goal]) | (":", &[_, goal]) => inner(goal),
            ("," | "->" | "*->", &[first, second]) => inner(first) & inner(second),
            (";" | "|", &[first, second]) => match tree.callable(first) {
                Some((Atom::ARROW | Atom::SOFT_ARROW, &[condition, then])) => {
                    let condition = inner(condition);
                    (condition & inner(then)) | (!condition & inner(second))
                }
                _ => inner(first) | inner(second),
            },
            // A Prolog that lacks a flag raises an error.
            ("catch", &[goal, _, recovery]) => match (inner(goal), inner(recovery)) {
                (truth, Self::NEVER) => truth,
                (truth, _) => Self { elsewhere: None, ..truth },
            },
            ("current_prolog_flag", &[flag, value]) => flag_truth(tree, flag, value, atoms),
            (test, &[left, right]) => {
                Self::everywhere(compared(test, tree.kind(left), tree.kind(right)))
            }
            _ => Self::UNKNOWN,
        }
    }
}

/// Only the flags that name the Prolog are the same in every installation.
fn flag_truth(tree: &Tree, flag: NodeId, value: NodeId, atoms: &Atoms) -> Truth {
    let name = |id: NodeId| tree.callable(id).map(|(name, _)| atoms.name(name));
    match (name(flag), name(value)) {
        (Some("dialect"), Some("swi")) => Truth { on_swi: Some(true), elsewhere: Some(false) },
        (Some("version_data"), Some("swi")) => Truth { on_swi: None, elsewhere: Some(false) },
        (Some("dialect" | "version_data"), Some(_)) => {
            Truth { on_swi: Some(false), elsewhere: None }
        }
        _ => Truth::UNKNOWN,
    }
}

fn compared(test: &str, left: &Kind, right: &Kind) -> Option<bool> {
    match (left, right) {
        (Kind::Atom(left), Kind::Atom(right)) => match test {
            "=" | "==" => Some(left == right),
            "\\=" | "\\==" => Some(left != right),
            _ => None,
        },
        (Kind::Number(Number::Int(left)), Kind::Number(Number::Int(right))) => match test {
            "=" | "==" | "=:=" => Some(left == right),
            "\\=" | "\\==" | "=\\=" => Some(left != right),
            "<" => Some(left < right),
            ">" => Some(left > right),
            "=<" => Some(left <= right),
            ">=" => Some(left >= right),
            _ => None,
        },
        _ => None,
    }
}
