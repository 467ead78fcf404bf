//! Reading all files of a program, with operators applied as they come.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::operators::{self, Change, Finder};
use super::{Input, ReadFile};
use crate::diagnostics::{Diagnostic, SourceFile, Sources};
use crate::syntax::{Atom, Atoms, Dialect, Fixity, Operators, Reader, Span, Tree};

#[derive(Debug)]
pub struct SourceClause {
    pub tree: Tree,
    /// With the full stop.
    pub span: Span,
    pub operator_changes: Vec<Change>,
}

#[derive(Debug)]
pub struct File {
    pub clauses: Vec<SourceClause>,
    pub is_declarations_only: bool,
}

#[derive(Debug)]
pub struct Reading {
    pub files: Vec<File>,
    /// As they stand at the end.
    pub operators: Operators,
    /// The operators that the program declares itself.
    pub redeclared: FxHashSet<(Atom, Fixity)>,
    /// The names in what looked like declarations, but had a syntax error.
    pub doubtful: FxHashSet<Atom>,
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
        let (files, redeclared, doubtful, diagnostics) = Default::default();
        let mut reading = Self {
            files,
            operators: operators::initial(dialect, atoms),
            redeclared,
            doubtful,
            diagnostics,
        };
        for Input { path, text, is_declarations_only } in inputs {
            let clauses = reading.clauses(sources.add(path, text), dialect, read_file, atoms);
            reading.files.push(File { clauses, is_declarations_only });
        }
        reading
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
        let folder = file.path.parent().unwrap_or(Path::new(""));
        let start = crate::syntax::script_line_length(&file.text);
        let mut reader = Reader::new(&file.text[start..], file.start + start as u32, dialect);
        let mut clauses = Vec::new();
        while let Some(clause) = reader.next_clause(&self.operators, atoms) {
            let tree = match clause {
                Ok(tree) if tree.atom(tree.root()) == Some(Atom::END_OF_FILE) => break,
                Ok(tree) => tree,
                Err(error) => {
                    if reader.last_names().any(|name| DECLARING.contains(&name)) {
                        self.doubtful.extend(reader.last_names());
                    }
                    self.diagnostics.push((*error).into());
                    continue;
                }
            };
            let mut finder = Finder {
                folder,
                read_file,
                operators: &self.operators,
                atoms,
                diagnostics: &mut self.diagnostics,
            };
            let operator_changes = finder.changes(&tree);
            for change in &operator_changes {
                self.operators.set(change.name, change.operator);
                self.redeclared.insert((change.name, change.operator.specifier.fixity()));
            }
            clauses.push(SourceClause { tree, span: reader.last_span(), operator_changes });
        }
        clauses
    }
}
