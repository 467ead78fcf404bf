//! ProFIT's extensions: which there are, and what switches them on.

mod checks;
mod declared;
mod generated_names;
mod regular_rules;
mod runtime;
mod tables;

pub use checks::{
    check_functions, check_reserved_predicates, declare_threading, defined_predicate,
    unknown_extension,
};
pub use generated_names::RepetitionNames;
pub use regular_rules::Rule;
pub use runtime::runtime;
pub use tables::Tables;
#[cfg(feature = "cli")]
pub use {
    generated_names::without_fingerprints,
    runtime::{display_runtime, plain_display_runtime, solver_files},
};

use crate::compile::Slot;
use crate::syntax::Specifier::{Fx, Fy, Xfx, Xfy};
use crate::syntax::{Atom, Atoms, NodeId, Operators, Rows, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    Sets,
    Precedence,
    Guards,
    RegularRules,
    Lfg,
}

const EXTENSIONS: [(Extension, &str, Rows<'static>); 5] = [
    (Extension::Sets, "sets", &[]),
    (Extension::Precedence, "precedence", &[]),
    (
        Extension::Guards,
        "guards",
        &[(650, Fy, "if"), (640, Xfy, "then"), (630, Xfy, "else"), (620, Xfx, "=>")],
    ),
    (Extension::RegularRules, "regular_rules", &[(200, Fy, "? *")]),
    (Extension::Lfg, "lfg", &[(700, Fx, "governable")]),
];

/// The facts that say where a category keeps each slot.
const ACCESSORS: [(Slot, &str); 4] = [
    (Slot::In, "threading_feature_in"),
    (Slot::Out, "threading_feature_out"),
    (Slot::Daughters, "daughters_feature"),
    (Slot::SecondDaughters, "second_daughters_feature"),
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extensions(u8);

impl Extensions {
    /// What a clause switches on, if it is `:- extension(Name)`.
    pub fn switched_on_by(tree: &Tree, atoms: &Atoms) -> Option<Self> {
        let name = atoms.name(tree.atom(directive_argument(tree, atoms)?)?);
        let &(extension, ..) = EXTENSIONS.iter().find(|(_, own, _)| *own == name)?;
        let needed = if extension == Extension::Precedence { Extension::Sets } else { extension };
        Some(Self(1 << extension as u8 | 1 << needed as u8))
    }

    pub fn has(self, extension: Extension) -> bool {
        self.0 & 1 << extension as u8 != 0
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has_solver(self) -> bool {
        self.has(Extension::Sets) || self.has(Extension::Guards)
    }

    /// `operators` with those of the extensions.
    pub fn operators(self, operators: Operators, atoms: &mut Atoms) -> Operators {
        let own = EXTENSIONS.iter().filter(|(extension, ..)| self.has(*extension));
        own.fold(operators, |operators, (_, _, rows)| operators.with(rows, atoms))
    }
}

fn directive_argument(tree: &Tree, atoms: &Atoms) -> Option<NodeId> {
    let (Atom::NECK | Atom::QUERY, &[goal]) = tree.callable(tree.root())? else { return None };
    let (name, &[argument]) = tree.callable(goal)? else { return None };
    (atoms.name(name) == "extension").then_some(argument)
}

pub fn accessor_name(slot: Slot) -> &'static str {
    ACCESSORS[slot as usize].1
}

/// The slot that a fact such as `daughters_feature(Category, List)` declares.
pub fn declared_slot(tree: &Tree, atoms: &Atoms) -> Option<Slot> {
    let (name, [_, _]) = tree.callable(tree.root())? else { return None };
    ACCESSORS.iter().find(|(_, own)| *own == atoms.name(name)).map(|&(slot, _)| slot)
}
