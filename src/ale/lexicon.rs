//! Lexical entries and empty categories. What takes more than unification is left to the engine.

use super::compiler::Compiler;
use super::reading::GrammarClause;
use crate::compile::typed::Builder;
use crate::compile::{Piece, Term};
use crate::diagnostics::Diagnostic;
use crate::syntax::{Atoms, Kind, Span};

pub enum Entry {
    /// The clause for the output.
    Finished(Piece),
    /// The engine has a clause for it, and is to find its satisfiers.
    Unsolved,
    Faulty,
}

pub fn word_of(clause: &GrammarClause, atoms: &Atoms) -> Option<(Term, String)> {
    match clause.tree.kind(clause.sides()[0]) {
        Kind::Atom(word) => Some((Term::Atom(*word), atoms.name(*word).into())),
        Kind::Number(number) => Some((Term::Number(number.clone()), number.to_string())),
        _ => None,
    }
}

/// The place and the message for an entry or an empty category that has no satisfier.
pub fn unsatisfiable(clause: &GrammarClause, atoms: &Atoms) -> (Span, String) {
    match (clause.sides(), word_of(clause, atoms)) {
        (&[word, _], Some((_, text))) => {
            (clause.tree.span(word), format!("the lexical entry for `{text}` is unsatisfiable"))
        }
        _ => (clause.span, "this empty category is unsatisfiable".into()),
    }
}

impl Compiler<'_, '_> {
    /// With `is_final`, nothing is derived from the entry, and so the engine may not be needed.
    pub fn entry(&mut self, clause: &GrammarClause, number: usize, is_final: bool) -> Entry {
        let Some((word, _)) = word_of(clause, self.emitter.atoms) else {
            let error = Diagnostic::error(
                clause.tree.span(clause.sides()[0]),
                "a word must be an atom or a number",
            );
            self.emitter
                .diagnostics
                .push(error.hint("a word with a capital or a space in it needs single quotes"));
            return Entry::Faulty;
        };
        self.category(clause, number, Some(word), is_final)
    }

    pub fn empty_category(&mut self, clause: &GrammarClause, number: usize) -> Entry {
        self.category(clause, number, None, false)
    }

    fn category(
        &mut self,
        clause: &GrammarClause,
        number: usize,
        word: Option<Term>,
        is_final: bool,
    ) -> Entry {
        let source = clause.sides()[usize::from(word.is_some())];
        let Some((theory, descriptions, description)) =
            self.lower(clause, |lowerer| lowerer.description(source))
        else {
            return Entry::Faulty;
        };
        let mut builder = Builder::new(theory, &descriptions, self.emitter.atoms);
        builder.start_afresh();
        let (node, number) = (builder.terms(&[description])[0], builder.store.integer(number));
        let (mut draft, clash) = match word.map(|word| builder.store.add(word, Span::default())) {
            Some(word) => builder.finish_runtime("$ale_source_entry", vec![number, word, node]),
            None => builder.finish_runtime("$ale_source_empty", vec![number, node]),
        };
        if clash.is_some() {
            let (span, message) = unsatisfiable(clause, self.emitter.atoms);
            self.check_satisfiable(clash, (&descriptions, &[]), (span, |_: &Self| message));
            return Entry::Faulty;
        }
        match draft.arguments[..] {
            [number, word, node, _, pending] if is_final && draft.only_builds() => {
                (draft.name, draft.arguments) =
                    (self.emitter.atoms.intern("$ale_entry"), vec![word, number, node, pending]);
                self.emitter.piece(draft, clause.span).map_or(Entry::Faulty, Entry::Finished)
            }
            _ => {
                self.emitter.draft(draft, clause.span);
                Entry::Unsolved
            }
        }
    }
}
