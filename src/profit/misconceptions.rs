//! Clauses that are well formed, but cannot do what their authors must have meant.

use super::emission::Translator;
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Tree};

impl Translator<'_> {
    pub(super) fn warn_of_misconceptions(&mut self) {
        let files = self.program.reading.files.iter().filter(|file| !file.is_declarations_only);
        for clause in files.flat_map(|file| &file.clauses) {
            self.diagnostics.extend(clause_for_greater(&clause.tree));
        }
    }
}

fn clause_for_greater(tree: &Tree) -> Option<Diagnostic> {
    let (Atom::GREATER, [_, _]) = tree.operation(tree.root())? else { return None };
    let message = "this is a clause for `>`, and no sort declaration";
    let warning = Diagnostic::warning(WarningKind::NoDeclaration, tree.span(tree.root()), message);
    Some(warning.hint("a sort declaration has an atom and a list, as in `sort > [subsort].`"))
}
