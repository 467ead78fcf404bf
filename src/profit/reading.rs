//! Reading all files of a program, with operators applied as they come.
//!
//! A program is first read as SWI-Prolog reads it. If that works, and it has no declaration, it is
//! plain Prolog, and none of ProFIT's operators can change what it means. Otherwise it is read again
//! as ProFIT. Most ProFIT programs leave the first reading within a few lines.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::extensions::Extensions;
use super::file_reading::FileReading;
use super::forms::Classifier;
use super::operators;
use crate::diagnostics::{Diagnostic, SourceFile, Sources};
use crate::source::{
    Certainty, Change, FileReader, Files, Input, Loader, Reach, SourceClause, Syntax, Truth,
};
use crate::syntax::{
    Atom, Atoms, Dialect, Fixity, Operator, Operators, Reader, ReaderFlags, Span, Tree,
};

#[derive(Clone, Debug, Default)]
pub struct File {
    pub clauses: Vec<SourceClause>,
    pub is_declarations_only: bool,
    pub extensions: Extensions,
    /// The changes at its end that take back a module's own operators.
    pub restorations: Vec<Change>,
    /// The first directive that loads something which may have a hook for expanding clauses.
    pub hook_loader: Option<Span>,
}

#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub files: Vec<File>,
    /// As they stand at the end.
    pub operators: Operators,
    /// The operators that the program declares itself.
    pub redeclared: FxHashSet<(Atom, Fixity)>,
    /// The names in what looked like declarations, but had a syntax error.
    pub possibly_declared: FxHashSet<Atom>,
    /// The ProFIT files that directives load, each with the place that names it.
    pub used_sources: Vec<(PathBuf, Span)>,
    /// All the files that were looked into.
    pub loaded: Vec<PathBuf>,
    pub diagnostics: Vec<Diagnostic>,
    /// No term of its files is a ProFIT term.
    pub is_plain: bool,
    /// The clauses that only the Prolog which loads them can read, and whose text is passed on.
    pub verbatim: FxHashSet<Span>,
    /// The clauses in branches of `:- if` that may not be taken.
    pub conditional: FxHashMap<Span, Truth>,
    /// The offsets from which other flags are in force, in order.
    pub flag_changes: Vec<(u32, ReaderFlags)>,
}

/// What a syntax error means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attempt {
    /// That the program is no plain Prolog.
    Tentative,
    Final,
}

impl Reading {
    pub fn of(
        inputs: Vec<Input>,
        dialect: Dialect,
        file_system: &Files,
        sources: &mut Sources,
        atoms: &mut Atoms,
    ) -> Self {
        let declares_only: Vec<bool> = inputs.iter().map(|it| it.is_declarations_only).collect();
        for Input { path, text, .. } in inputs {
            sources.add(path, text);
        }
        let files = &sources.files[sources.files.len() - declares_only.len()..];
        let plain = (dialect == Dialect::Profit).then(|| Self::as_plain(files, file_system, atoms));
        let mut reading = (plain.flatten())
            .or_else(|| Self::in_dialect(files, dialect, Attempt::Final, file_system, atoms))
            .unwrap_or_default();
        for (file, is_declarations_only) in reading.files.iter_mut().zip(declares_only) {
            file.is_declarations_only = is_declarations_only;
        }
        reading
    }

    fn as_plain(files: &[SourceFile], file_system: &Files, atoms: &mut Atoms) -> Option<Self> {
        // The order of some outputs' operators is that of their atoms, so a failure leaves none.
        let mut own_atoms = atoms.clone();
        let profit = operators::initial(Dialect::Profit, &mut own_atoms);
        let mut reading =
            Self::in_dialect(files, Dialect::Swi, Attempt::Tentative, file_system, &mut own_atoms)?;
        if Classifier::new(&reading, &own_atoms).is_surely_profit {
            return None;
        }
        *atoms = own_atoms;
        // Goals may use ProFIT's notation all the same.
        let redeclared = |&(name, operator): &(Atom, Operator)| {
            reading.redeclared.contains(&(name, operator.specifier.fixity()))
        };
        let own = reading.operators.all().into_iter().filter(redeclared);
        let operators = own.fold(profit, |mut all, (name, operator)| {
            all.set(name, operator);
            all
        });
        (reading.operators, reading.is_plain) = (operators, true);
        Some(reading)
    }

    fn in_dialect(
        files: &[SourceFile],
        dialect: Dialect,
        attempt: Attempt,
        file_system: &Files,
        atoms: &mut Atoms,
    ) -> Option<Self> {
        let (mut reading, mut loader) = (Self::default(), Loader::new(file_system));
        let mut syntax = Syntax::of(operators::initial(dialect, atoms));
        for source in files {
            let outside = syntax.clone();
            let started =
                FileReading::new(source, syntax, dialect, attempt, &mut reading, &mut loader);
            let (mut file, reader) = started.finish(atoms)?;
            syntax = reader.syntax;
            leave_extensions(file.extensions, &mut syntax.operators, &outside.operators, atoms);
            if reader.module.is_some() {
                file.restorations = leave_module(&file.clauses, &mut syntax, outside);
            }
            reading.files.push(file);
        }
        reading.diagnostics.append(&mut loader.diagnostics);
        let Loader { used_sources, loaded, .. } = loader;
        Some(Self { operators: syntax.operators, used_sources, loaded, ..reading })
    }

    /// Those that any file switches on.
    pub fn extensions(&self) -> Extensions {
        self.files.iter().map(|file| file.extensions).fold(Extensions::default(), Extensions::union)
    }

    pub fn flags_at(&self, clause: Span) -> ReaderFlags {
        let before = self.flag_changes.partition_point(|&(offset, _)| offset <= clause.start);
        self.flag_changes[..before].last().map(|&(_, flags)| flags).unwrap_or_default()
    }

    /// Whether a clause is loaded, by the conditionals around it.
    pub fn taken(&self, clause: Span) -> Truth {
        self.conditional.get(&clause).copied().unwrap_or(Truth::ALWAYS)
    }

    pub(super) fn note_declared(&mut self, changes: &[Change]) {
        let declared = changes.iter().filter(|change| change.certainty != Certainty::Restored);
        self.redeclared.extend(declared.map(|it| (it.name, it.operator.specifier.fixity())));
    }

    /// Applies the operators that a goal brings in. It is given as a directive of `file`.
    pub fn obey(&mut self, tree: &Tree, file: &Path, file_system: &Files, atoms: &mut Atoms) {
        let (mut loader, syntax) = (Loader::new(file_system), Syntax::of(self.operators.clone()));
        // A goal is read whole before it runs, and no clause follows, so its flags do not count.
        let mut reader = FileReader::new(Reader::new("", 0, Dialect::Swi), file, syntax);
        let changes = reader.obey(tree, &[], &mut loader, atoms).changes;
        self.diagnostics.append(&mut loader.diagnostics);
        self.used_sources.append(&mut loader.used_sources);
        self.loaded.append(&mut loader.loaded);
        changes.iter().for_each(|change| self.operators.set(change.name, change.operator));
        self.note_declared(&changes);
    }
}

/// The operators of an extension end with its file.
fn leave_extensions(
    extensions: Extensions,
    operators: &mut Operators,
    outside: &Operators,
    atoms: &mut Atoms,
) {
    for (name, own) in extensions.operators(Operators::default(), atoms).all() {
        let fixity = own.specifier.fixity();
        if operators.get(name, fixity) == Some(own) {
            let before = outside.get(name, fixity);
            operators.set(name, before.unwrap_or(Operator { priority: 0, ..own }));
        }
    }
}

/// Of a module's operators, only those that it exports or declares in `user` outlast its file.
fn leave_module(clauses: &[SourceClause], syntax: &mut Syntax, outside: Syntax) -> Vec<Change> {
    *syntax = outside;
    let before = syntax.operators.clone();
    for clause in clauses {
        for change in &clause.operator_changes {
            match change.certainty {
                _ if change.reach == Reach::ThisFile => {}
                Certainty::Restored => syntax.apply(&change.restored(&before), clause.span),
                _ => syntax.apply(change, clause.span),
            }
        }
    }
    let changes = clauses.iter().flat_map(|clause| &clause.operator_changes);
    changes.map(|change| change.restored(&syntax.operators)).collect()
}
