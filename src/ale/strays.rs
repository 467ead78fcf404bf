//! Pieces of grammar clauses that stand by themselves, as after a full stop that comes too early.

use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Atoms, Tree};

/// The error in a term that would pass for a Prolog clause, but is a piece of a grammar clause.
pub fn stray(tree: &Tree, atoms: &Atoms) -> Option<Diagnostic> {
    let (name, operands) = tree.operation(tree.root())?;
    let hint = match (name, operands) {
        (Atom::RULE_ARROW, _) => "a rule needs a name: `name rule Mother ===> ...`",
        (Atom::REWRITE | Atom::MORPHS, _) => {
            "a lexical rule needs a name: `name lex_rule Input **> ...`"
        }
        (Atom::GREATER | Atom::COMMA | Atom::SEMICOLON | Atom::BECOMES | Atom::GOAL, [_, _]) => {
            "if it belongs to the clause before, that should not end in a full stop"
        }
        _ => return None,
    };
    let message = format!("a clause cannot have `{}` as its main operator", atoms.name(name));
    Some(Diagnostic::error(tree.span(tree.root()), message).hint(hint))
}

/// No Prolog lets a program add a clause to a control construct, or to `>`. So ALE refuses these too.
pub fn can_be_fact(tree: &Tree) -> bool {
    !matches!(
        tree.operation(tree.root()),
        Some((Atom::GREATER | Atom::COMMA | Atom::SEMICOLON, [_, _]))
    )
}

/// ALE takes any other piece for a fact and goes on, so that stops no grammar which is sound
/// otherwise. Beside other errors it stays one, since the full stop may well be their cause.
pub fn report(strays: Vec<Diagnostic>, diagnostics: &mut Vec<Diagnostic>) {
    let is_faulty = diagnostics.iter().any(Diagnostic::is_error);
    let lenient = |stray: Diagnostic| {
        stray.hint("it is no part of the grammar").into_warning(WarningKind::StrayClause)
    };
    diagnostics.extend(strays.into_iter().map(|it| if is_faulty { it } else { lenient(it) }));
}
