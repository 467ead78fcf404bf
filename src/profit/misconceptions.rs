//! Clauses that are well formed, but cannot do what their authors must have meant.

mod called_declarations;
mod idle_threading;
mod singletons;

use super::emission::Translator;
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::source::SourceClause;
use crate::syntax::{Atom, Tree};

impl<'a> Translator<'a> {
    pub(super) fn warn_of_misconceptions(&mut self) {
        let clauses = self.emitted_clauses();
        self.diagnostics.extend(clauses.filter_map(|clause| clause_for_greater(&clause.tree)));
        self.warn_of_singletons();
        self.warn_of_called_declarations();
        self.warn_of_idle_threading();
    }

    fn emitted_clauses(&self) -> impl Iterator<Item = &'a SourceClause> + use<'a> {
        let files = self.program.reading.files.iter().filter(|file| !file.is_declarations_only);
        files.flat_map(|file| &file.clauses)
    }
}

fn clause_for_greater(tree: &Tree) -> Option<Diagnostic> {
    let (Atom::GREATER, [_, _]) = tree.operation(tree.root())? else { return None };
    let message = "this is a clause for `>`, and no sort declaration";
    let warning = Diagnostic::warning(WarningKind::NoDeclaration, tree.span(tree.root()), message);
    Some(warning.hint("a sort declaration has an atom and a list, as in `sort > [subsort].`"))
}
