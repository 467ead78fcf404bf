//! Telling declarations from clauses.

use rustc_hash::FxHashSet;

use super::extensions::{Extension, Extensions};
use super::reading::Reading;
use super::switches;
use crate::syntax::{Atom, Atoms, Fixity, NodeId, Tree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Sorts,
    Features,
    Extensional,
    Domain,
    Template,
    HiddenFeatures,
    Extension,
    Governable,
    /// An index into [`switches::NAMES`].
    Switch(usize),
}

/// Some forms are clauses of a plain Prolog program too: `hidden_features([f])`, or `a := b` once
/// the program has declared that operator. They declare only in a program that is surely ProFIT.
pub struct Classifier<'a> {
    pub is_surely_profit: bool,
    has_functions: bool,
    redeclared: FxHashSet<(Atom, Fixity)>,
    atoms: &'a Atoms,
}

impl<'a> Classifier<'a> {
    pub fn new(reading: &Reading, atoms: &'a Atoms) -> Self {
        let (has_functions, redeclared) =
            (reading.extensions().has(Extension::Lfg), reading.redeclared.clone());
        let cautious = Self { is_surely_profit: false, has_functions, redeclared, atoms };
        let calls_templates = |tree: &Tree| {
            !reading.redeclared.contains(&(Atom::AT, Fixity::Prefix))
                && tree.ids().any(|id| matches!(tree.operation(id), Some((Atom::AT, [_]))))
        };
        let mut trees =
            reading.files.iter().flat_map(|file| &file.clauses).map(|clause| &clause.tree);
        let is_surely_profit =
            trees.any(|tree| cautious.form_of(tree).is_some() || calls_templates(tree));
        Self { is_surely_profit, ..cautious }
    }

    pub fn form_of(&self, tree: &Tree) -> Option<Form> {
        let (name, operands) = tree.callable(tree.root())?;
        let is_operator = tree.operation(tree.root()).is_some();
        let fixity = if operands.len() == 1 { Fixity::Prefix } else { Fixity::Infix };
        let declares =
            is_operator && (self.is_surely_profit || !self.redeclared.contains(&(name, fixity)));
        let takes_names = |list: NodeId| {
            self.is_surely_profit
                && tree
                    .list(list)
                    .is_some_and(|items| items.iter().all(|&item| tree.atom(item).is_some()))
        };
        match (name, operands) {
            (Atom::GREATER, &[sort, below]) if is_operator => (tree.atom(sort)? == Atom::TOP
                || starts_with_list(tree, below))
            .then_some(Form::Sorts),
            (Atom::INTRO, [_, _]) if declares => Some(Form::Features),
            (Atom::FIN_DOM | Atom::BOOL, [_, _]) if declares => Some(Form::Domain),
            // `Dict.name() := Value` defines a method of SWI-Prolog's dicts.
            (Atom::DEFINE, &[name, _])
                if matches!(tree.callable(name), Some((Atom::DICT_CALL, _))) =>
            {
                None
            }
            (Atom::DEFINE, [_, _]) if declares => Some(Form::Template),
            (Atom::EXTENSIONAL, &[list]) if declares || takes_names(list) => {
                Some(Form::Extensional)
            }
            (Atom::HIDDEN_FEATURES, &[list]) if takes_names(list) => Some(Form::HiddenFeatures),
            (_, [_]) if self.has_functions && self.atoms.name(name) == "governable" => {
                Some(Form::Governable)
            }
            (_, [_]) if Extensions::switched_on_by(tree, self.atoms).is_some() => {
                Some(Form::Extension)
            }
            (Atom::NECK | Atom::QUERY, &[goal]) => {
                let (name, &[setting]) = tree.callable(goal)? else { return None };
                let switch =
                    switches::NAMES.iter().position(|switch| *switch == self.atoms.name(name))?;
                let is_setting = tree
                    .atom(setting)
                    .is_some_and(|word| matches!(self.atoms.name(word), "on" | "off"));
                (is_setting || self.is_surely_profit).then_some(Form::Switch(switch))
            }
            _ => None,
        }
    }
}

fn starts_with_list(tree: &Tree, below: NodeId) -> bool {
    let subsorts = match tree.operation(below) {
        Some((Atom::INTRO, &[subsorts, _])) => subsorts,
        _ => below,
    };
    matches!(
        tree.callable(tree.chain(subsorts, Atom::STAR)[0]),
        Some((Atom::NIL, []) | (Atom::DOT, [_, _]))
    )
}
