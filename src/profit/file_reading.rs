//! Reading the clauses of one file, and deciding on those that cannot be read for sure.

use super::extensions::Extensions;
use super::operators;
use super::reading::{Attempt, File, Reading};
use crate::diagnostics::{Diagnostic, SourceFile, WarningKind};
use crate::source::{FileReader, Loader, SourceClause, Syntax, Truth};
use crate::syntax::{
    Atom, Atoms, Dialect, Fixity, Kind, NodeId, Operators, Reader, SyntaxError, Tree,
};

const DECLARING: [Atom; 6] =
    [Atom::GREATER, Atom::INTRO, Atom::DEFINE, Atom::FIN_DOM, Atom::BOOL, Atom::EXTENSIONAL];

pub struct FileReading<'a, 'b, 'c> {
    reader: FileReader<'a>,
    dialect: Dialect,
    attempt: Attempt,
    reading: &'b mut Reading,
    loader: &'b mut Loader<'c>,
    file: File,
}

impl<'a, 'b, 'c> FileReading<'a, 'b, 'c> {
    pub fn new(
        source: &'a SourceFile,
        syntax: Syntax,
        dialect: Dialect,
        attempt: Attempt,
        reading: &'b mut Reading,
        loader: &'b mut Loader<'c>,
    ) -> Self {
        reading.flag_changes.push((source.start, syntax.operators.flags));
        let reader = Reader::of_file(&source.text, source.start, dialect);
        let reader = FileReader::new(reader, &source.path, syntax);
        Self { reader, dialect, attempt, reading, loader, file: File::default() }
    }

    /// `None` if the attempt was tentative, and has failed.
    pub fn finish(mut self, atoms: &mut Atoms) -> Option<(File, FileReader<'a>)> {
        while let Some(read) = self.reader.next_clause(atoms) {
            match read {
                Ok(tree) => self.clause(tree, atoms),
                Err(_) if self.attempt == Attempt::Tentative && self.may_be_profit(atoms) => {
                    return None;
                }
                Err(error) => self.faulty_clause(*error, atoms),
            }
        }
        Some((self.file, self.reader))
    }

    /// Whether a clause that SWI-Prolog cannot read tells against the program's being plain.
    fn may_be_profit(&self, atoms: &mut Atoms) -> bool {
        let operators = operators::with_own(self.reader.syntax.operators.clone(), atoms);
        match self.reader.taken() {
            Truth::NEVER => false,
            taken if taken.on_swi == Some(true) => true,
            _ => self.reader.reader.reread(&operators, atoms).is_some(),
        }
    }

    fn clause(&mut self, tree: Tree, atoms: &mut Atoms) {
        let (span, taken) = (self.reader.reader.last_span(), self.reader.taken());
        let operators = &mut self.reader.syntax.operators;
        if self.dialect == Dialect::Profit
            && let Some(extensions) = Extensions::switched_on_by(&tree, atoms)
        {
            *operators = extensions.operators(std::mem::take(operators), atoms);
            self.file.extensions = self.file.extensions.union(extensions);
        }
        let flags = operators.flags;
        if taken != Truth::ALWAYS {
            self.reading.conditional.insert(span, taken);
        }
        // ProFIT has rules of its own for these, since its sorts may be named like operators.
        if self.dialect == Dialect::Swi
            && self.reader.reader.has_doubtful_run(&self.reader.syntax.operators)
        {
            self.reading.verbatim.insert(span);
        }
        if let Some(obstacle) = self.obstacle_to_writing(&tree) {
            match self.has_profit_notation(&tree, atoms) {
                true => self.reading.diagnostics.push(obstacle),
                false => _ = self.reading.verbatim.insert(span),
            }
        }
        let effects = self.reader.obey(&tree, &self.file.clauses, self.loader, atoms);
        if !self.reader.taken().is_false_on_swi() {
            self.reading.note_declared(&effects.changes);
            self.reading.diagnostics.extend(effects.flag_error);
        }
        if self.reader.syntax.operators.flags != flags {
            self.reading.flag_changes.push((span.end, self.reader.syntax.operators.flags));
        }
        if effects.may_expand && taken != Truth::NEVER {
            self.file.hook_loader.get_or_insert(span);
        }
        self.file.clauses.push(SourceClause { tree, span, operator_changes: effects.changes });
    }

    /// Why writing the clause anew could change it, worded for one that must be translated.
    fn obstacle_to_writing(&self, tree: &Tree) -> Option<Diagnostic> {
        if let Some(quotation) = tree.ids().find(|&id| tree.atom(id) == Some(Atom::QUASI_QUOTATION))
        {
            let message = "a quasi quotation cannot stand in a clause with ProFIT terms";
            let error = Diagnostic::error(tree.span(quotation), message);
            return Some(error.hint(
                "it knows variables by names that translation changes; give it a clause of its own",
            ));
        }
        self.reader.ambiguity_error()
    }

    fn has_profit_notation(&self, tree: &Tree, atoms: &mut Atoms) -> bool {
        let own: Operators = self.file.extensions.operators(operators::own(atoms), atoms);
        let is_notation = |id: NodeId| match tree.operation(id) {
            Some((name, [_])) => own.get(name, Fixity::Prefix).is_some(),
            Some((name, _)) => own.get(name, Fixity::Infix).is_some(),
            None => false,
        };
        self.dialect == Dialect::Profit && tree.ids().any(is_notation)
    }

    /// A branch that SWI-Prolog may pass over can hold another Prolog's syntax.
    fn faulty_clause(&mut self, error: SyntaxError, atoms: &Atoms) {
        let (reader, taken) = (&self.reader.reader, self.reader.taken());
        let is_declaration =
            self.dialect == Dialect::Profit && reader.may_have(&DECLARING, &error, atoms);
        if taken.on_swi == Some(true) || reader.ran_out() {
            if is_declaration {
                self.reading.possibly_declared.extend(reader.last_names());
            }
            return self.reading.diagnostics.push(error.into());
        }
        if taken.on_swi.is_none() {
            let warning = Diagnostic::from(error).into_warning(WarningKind::UndecidedCondition);
            let hint = "this branch of `:- if` may be for another Prolog, so the clause is passed on untranslated";
            self.reading.diagnostics.push(warning.hint(hint));
        }
        if taken != Truth::NEVER {
            // Like a directive, it may do anything, so no clause is moved past it.
            let (span, mut tree) = (reader.faulty_span(), Tree::default());
            let goal = tree.add(Kind::Atom(Atom::TRUE), span);
            tree.build(Atom::NECK, &[goal]);
            self.reading.verbatim.insert(span);
            self.file.clauses.push(SourceClause { tree, span, operator_changes: Vec::new() });
        }
    }
}
