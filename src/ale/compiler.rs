//! What compiling any kind of grammar clause needs.

use super::emitter::Emitter;
use super::lowering::{Lowerer, lower};
use super::reading::GrammarClause;
use super::vocabulary::Vocabulary;
use crate::compile::typed::{Clash, Theory, first_clash};
use crate::compile::{DescriptionId, Descriptions};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::Span;

pub struct Compiler<'a, 'b> {
    pub vocabulary: &'a Vocabulary<'a>,
    /// `None` after an error in the signature or the constraints. Clauses are then only checked.
    pub theory: Option<&'a Theory<'a>>,
    pub emitter: &'a mut Emitter<'b>,
}

impl<'a> Compiler<'a, '_> {
    /// `None` if there is nothing to compile, because of an error here or before.
    pub fn lower<T>(
        &mut self,
        clause: &GrammarClause,
        work: impl Fn(&mut Lowerer<'_>) -> T,
    ) -> Option<(&'a Theory<'a>, Descriptions, T)> {
        let Emitter { atoms, diagnostics, .. } = self.emitter;
        let (descriptions, parts) = lower(&clause.tree, self.vocabulary, atoms, diagnostics, work);
        if descriptions.is_faulty {
            self.emitter.blame(clause);
        }
        self.theory.filter(|_| !descriptions.is_faulty).map(|theory| (theory, descriptions, parts))
    }

    /// Reports a clause that can never succeed: if compiling it found a clash, or if the
    /// descriptions that it is certain to use cannot all hold.
    pub fn check_satisfiable(
        &mut self,
        found: Option<Box<Clash>>,
        (descriptions, certain): (&Descriptions, &[DescriptionId]),
        (span, message): (Span, impl FnOnce(&Self) -> String),
    ) {
        let deeper = || {
            self.theory
                .filter(|_| certain.len() > 1)
                .and_then(|it| first_clash(it, descriptions, certain))
        };
        let Some(clash) = found.or_else(deeper) else { return };
        let diagnostic = match clash.is_limit() {
            true => Diagnostic::error(span, "this clause cannot be translated"),
            false => Diagnostic::warning(WarningKind::Unsatisfiable, span, message(self)),
        };
        self.emitter.diagnostics.push(clash.explain(
            diagnostic,
            self.vocabulary.lattice,
            self.emitter.atoms,
        ));
    }
}
