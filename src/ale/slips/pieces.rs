//! Pieces after a full stop that Prolog can read as something else: `num:pl.` is a fact of a module.

use super::Names;
use crate::ale::reading::WrittenGrammar;
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Tree};

pub fn stray_descriptions(grammar: &WrittenGrammar, names: &Names) -> Vec<Diagnostic> {
    let is_stray = |tree: &&Tree| match tree.operation(tree.root()) {
        Some((Atom::WHEN, &[morph, _])) => matches!(tree.callable(morph), Some((Atom::BECOMES, _))),
        _ => names.is_only_a_description(tree, tree.root()),
    };
    let warning = |tree: &Tree| {
        let message = "this counts as a Prolog fact, and is no part of the grammar";
        Diagnostic::warning(WarningKind::StrayClause, tree.span(tree.root()), message)
            .hint("if it belongs to the clause before, that should not end in a full stop")
    };
    grammar.prolog.iter().map(|clause| &clause.source.tree).filter(is_stray).map(warning).collect()
}
