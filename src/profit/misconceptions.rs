//! Clauses that are well formed, but cannot do what their authors must have meant.

use crate::diagnostics::{Diagnostic, WarningKind};
use crate::source::SourceClause;
use crate::syntax::{Atom, Atoms};

pub fn misconception(
    clause: &SourceClause,
    is_surely_profit: bool,
    atoms: &Atoms,
) -> Option<Diagnostic> {
    let (tree, span) = (&clause.tree, clause.tree.span(clause.tree.root()));
    let mut declared = clause.operator_changes.iter().map(|change| change.name);
    if let Some(name) =
        declared.find(|name| matches!(*name, Atom::AND | Atom::OR)).filter(|_| !is_surely_profit)
    {
        let name = atoms.name(name);
        let warning = Diagnostic::warning(
            WarningKind::NoDeclaration,
            span,
            format!("`{name}` keeps its ProFIT meaning when it is written infix"),
        );
        return Some(warning.hint(format!(
            "as data, write `{name}(P, Q)` or quote the term; plain Prolog needs `--lang prolog`"
        )));
    }
    match tree.operation(tree.root())? {
        (Atom::GREATER, [_, _]) => Some(
            Diagnostic::warning(
                WarningKind::NoDeclaration,
                span,
                "this is a clause for `>`, and no sort declaration",
            )
            .hint("a sort declaration has an atom and a list, as in `sort > [subsort].`"),
        ),
        _ => None,
    }
}
