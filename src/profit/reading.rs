//! Reading all files of a program, with operators applied as they come.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::extensions::Extensions;
use super::operators;
use crate::diagnostics::{Diagnostic, SourceFile, Sources};
use crate::source::{Change, Finder, Input, ReadFile, SourceClause, is_module_header};
use crate::syntax::{Atom, Atoms, Dialect, Fixity, Operator, Operators, Reader, Span, Tree};

#[derive(Clone, Debug)]
pub struct File {
    pub clauses: Vec<SourceClause>,
    pub is_declarations_only: bool,
    pub extensions: Extensions,
    /// The changes at its end that take back a module's own operators.
    pub restorations: Vec<Change>,
}

#[derive(Clone, Debug)]
pub struct Reading {
    pub files: Vec<File>,
    /// As they stand at the end.
    pub operators: Operators,
    /// The operators that the program declares itself.
    pub redeclared: FxHashSet<(Atom, Fixity)>,
    /// The names in what looked like declarations, but had a syntax error.
    pub doubtful: FxHashSet<Atom>,
    /// The ProFIT files that directives load, each with the place that names it.
    pub used_sources: Vec<(PathBuf, Span)>,
    /// All the files that were looked into.
    pub loaded: Vec<PathBuf>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Reading {
    pub fn of(
        inputs: Vec<Input>,
        dialect: Dialect,
        read_file: ReadFile<'_>,
        sources: &mut Sources,
        atoms: &mut Atoms,
    ) -> Self {
        let (files, redeclared, doubtful, used_sources, loaded, diagnostics) = Default::default();
        let mut reading = Self {
            files,
            operators: operators::initial(dialect, atoms),
            redeclared,
            doubtful,
            used_sources,
            loaded,
            diagnostics,
        };
        for Input { path, text, is_declarations_only } in inputs {
            let outside = reading.operators.clone();
            let clauses = reading.clauses(sources.add(path, text), dialect, read_file, atoms);
            let switches = clauses.iter().filter(|_| dialect == Dialect::Profit);
            let extensions = switches
                .filter_map(|clause| Extensions::switched_on_by(&clause.tree, atoms))
                .fold(Extensions::default(), Extensions::union);
            reading.leave_extensions(extensions, &outside, atoms);
            let restorations = reading.leave_module(&clauses, outside);
            reading.files.push(File { clauses, is_declarations_only, extensions, restorations });
        }
        reading
    }

    /// Those that any file switches on.
    pub fn extensions(&self) -> Extensions {
        self.files.iter().map(|file| file.extensions).fold(Extensions::default(), Extensions::union)
    }

    /// The operators of an extension end with its file.
    fn leave_extensions(&mut self, extensions: Extensions, outside: &Operators, atoms: &mut Atoms) {
        for (name, own) in extensions.operators(Operators::default(), atoms).all() {
            let fixity = own.specifier.fixity();
            if self.operators.get(name, fixity) == Some(own) {
                let before = outside.get(name, fixity);
                self.operators.set(name, before.unwrap_or(Operator { priority: 0, ..own }));
            }
        }
    }

    /// Of a module's operators, only those that it exports outlast its file.
    fn leave_module(&mut self, clauses: &[SourceClause], mut outside: Operators) -> Vec<Change> {
        let Some(header) = clauses.iter().find(|clause| is_module_header(&clause.tree)) else {
            return Vec::new();
        };
        header.operator_changes.iter().for_each(|change| outside.set(change.name, change.operator));
        let restoration = |change: &Change| {
            let before = outside.get(change.name, change.operator.specifier.fixity());
            Change {
                operator: before.unwrap_or(Operator { priority: 0, ..change.operator }),
                ..*change
            }
        };
        let restorations =
            clauses.iter().flat_map(|clause| &clause.operator_changes).map(restoration).collect();
        self.operators = outside;
        restorations
    }

    /// Applies the operators that a clause of `file` brings in, if it is a directive.
    pub fn obey(
        &mut self,
        tree: &Tree,
        file: &Path,
        read_file: ReadFile<'_>,
        atoms: &mut Atoms,
    ) -> Vec<Change> {
        let Self { operators, diagnostics, used_sources, .. } = self;
        let mut finder = Finder {
            read_file,
            operators,
            atoms,
            diagnostics,
            used_sources,
            visited: vec![file.into()],
        };
        let changes = finder.changes(tree, file);
        self.loaded.extend(finder.visited.drain(1..));
        for change in &changes {
            self.operators.set(change.name, change.operator);
            self.redeclared.insert((change.name, change.operator.specifier.fixity()));
        }
        changes
    }

    fn clauses(
        &mut self,
        file: &SourceFile,
        dialect: Dialect,
        read_file: ReadFile<'_>,
        atoms: &mut Atoms,
    ) -> Vec<SourceClause> {
        const DECLARING: [Atom; 6] = [
            Atom::GREATER,
            Atom::INTRO,
            Atom::DEFINE,
            Atom::FIN_DOM,
            Atom::BOOL,
            Atom::EXTENSIONAL,
        ];
        let mut reader = Reader::of_file(&file.text, file.start, dialect);
        let mut clauses = Vec::new();
        while let Some(clause) = reader.next_clause(&self.operators, atoms) {
            let tree = match clause {
                Ok(tree) if tree.atom(tree.root()) == Some(Atom::END_OF_FILE) => break,
                Ok(tree) => tree,
                Err(error) => {
                    if reader.may_have(&DECLARING, &error, atoms) {
                        self.doubtful.extend(reader.last_names());
                    }
                    self.diagnostics.push((*error).into());
                    continue;
                }
            };
            if dialect == Dialect::Profit
                && let Some(extensions) = Extensions::switched_on_by(&tree, atoms)
            {
                self.operators = extensions.operators(std::mem::take(&mut self.operators), atoms);
            }
            let operator_changes = self.obey(&tree, &file.path, read_file, atoms);
            clauses.push(SourceClause { tree, span: reader.last_span(), operator_changes });
        }
        clauses
    }
}
