//! What kind of clause a term of a grammar file is.

use crate::syntax::{Atom, NodeId, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// With `sub`, `intro` or `ext`.
    Signature,
    Constraint,
    Macro,
    Function,
    Relation,
    Entry,
    Empty,
    Rule,
    LexicalRule,
    Semantics,
}

/// The form of the clauses of this name and arity. `None` for plain Prolog.
pub fn form_named(name: Atom, arity: usize) -> Option<Form> {
    Some(match (name, arity) {
        (Atom::SUB | Atom::INTRO, 2) | (Atom::EXT, 1) => Form::Signature,
        (Atom::CONS, 2) => Form::Constraint,
        (Atom::MACRO, 2) => Form::Macro,
        (Atom::FUNCTION, 2) => Form::Function,
        (Atom::IF, 2) => Form::Relation,
        (Atom::ENTRY, 2) => Form::Entry,
        (Atom::EMPTY, 1) => Form::Empty,
        (Atom::RULE, 2) => Form::Rule,
        (Atom::LEX_RULE, 2) => Form::LexicalRule,
        (Atom::SEMANTICS, 1) => Form::Semantics,
        _ => return None,
    })
}

pub fn form_of(tree: &Tree, term: NodeId) -> Option<Form> {
    tree.callable(term).and_then(|(name, arguments)| form_named(name, arguments.len()))
}

/// The head and body of a Prolog rule that stands for grammar clauses.
pub fn maker(tree: &Tree) -> Option<(NodeId, NodeId)> {
    match tree.callable(tree.root())? {
        (Atom::NECK, &[head, body]) => form_of(tree, head).map(|_| (head, body)),
        _ => None,
    }
}

/// Whether a clause shows its file to be an ALE grammar.
pub fn is_telling(tree: &Tree) -> bool {
    let head = maker(tree).map_or(tree.root(), |(head, _)| head);
    match tree.operation(head) {
        Some((Atom::SUB | Atom::ENTRY, [_, _])) => true,
        Some((Atom::RULE, &[_, body])) => {
            matches!(tree.callable(body), Some((Atom::RULE_ARROW, _)))
        }
        _ => false,
    }
}
