//! The operators of one directive at a time, for an output that declares them all itself.

use std::path::{Path, PathBuf};

use super::ReadFile;
use super::file_reader::FileReader;
use super::imports::{Effects, Loader};
use super::operators::{Certainty, Change, Syntax};
use crate::diagnostics::Diagnostic;
use crate::syntax::{Atom, Atoms, Dialect, Operators, Reader, Span, Tree};

pub struct Finder<'a> {
    pub read_file: ReadFile<'a>,
    pub operators: &'a Operators,
    pub atoms: &'a mut Atoms,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    /// The ProFIT files that directives load, each with the place that names it.
    pub used_sources: &'a mut Vec<(PathBuf, Span)>,
    /// The files that have been looked into.
    pub visited: Vec<PathBuf>,
}

impl Finder<'_> {
    /// `tree` is a clause of `file`.
    pub fn changes(&mut self, tree: &Tree, file: &Path) -> Vec<Change> {
        if !matches!(tree.callable(tree.root()), Some((Atom::NECK | Atom::QUERY, [_]))) {
            return Vec::new();
        }
        let effects = self.effects(tree, file);
        self.diagnostics.extend(effects.flag_error);
        if effects.flags.is_some_and(|flags| flags != self.operators.flags) {
            let error = Diagnostic::error(
                tree.span(tree.root()),
                "an ALE grammar cannot set this flag of the reader",
            );
            self.diagnostics.push(
                error.hint("the output has ALE's own clauses after it, which it would change"),
            );
        }
        let declared = |change: Change| Change {
            is_imported: change.is_imported || change.certainty != Certainty::Portable,
            ..change
        };
        let is_block = |change: &Change| matches!(change.name, Atom::NIL | Atom::CURLY);
        effects.changes.into_iter().filter(|change| !is_block(change)).map(declared).collect()
    }

    /// `directive` is read whole before it runs, and no clause follows, so its flags do not count.
    pub fn changes_of_goal(&mut self, directive: &Tree, file: &Path) -> Vec<Change> {
        self.effects(directive, file).changes
    }

    fn effects(&mut self, tree: &Tree, file: &Path) -> Effects {
        let mut loader = Loader::new(self.read_file);
        let (reader, syntax) =
            (Reader::new("", 0, Dialect::Swi), Syntax::of(self.operators.clone()));
        let effects =
            FileReader::new(reader, file, syntax).obey(tree, &[], &mut loader, self.atoms);
        self.diagnostics.append(&mut loader.diagnostics);
        self.used_sources.append(&mut loader.used_sources);
        self.visited.append(&mut loader.loaded);
        effects
    }
}
