//! What compiling any kind of grammar clause needs.

use super::Emitter;
use crate::compile::grammar::Grammar;
use crate::compile::typed::{Builder, Clash, ClauseIr, Theory, first_clash};
use crate::compile::{DescriptionId, Descriptions};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::Span;

pub struct Compiler<'a, 'b> {
    pub grammar: &'a Grammar<'a>,
    pub theory: &'a Theory<'a>,
    pub emitter: &'a mut Emitter<'b>,
}

impl<'a> Compiler<'a, '_> {
    pub fn builder<'c>(&'c mut self, descriptions: &'c Descriptions) -> Builder<'c> {
        Builder::new(self.theory, descriptions, self.emitter.atoms)
    }

    /// Why a clause can never succeed: a clash that compiling it found, or one between the
    /// descriptions that it is certain to use.
    pub fn clash(
        &self,
        clause: &ClauseIr,
        descriptions: &Descriptions,
        certain: &[DescriptionId],
    ) -> Option<Box<Clash>> {
        let deeper = || first_clash(self.theory, descriptions, certain);
        clause.clash.clone().or_else(|| if certain.len() > 1 { deeper() } else { None })
    }

    /// `message` is for a clash that is no matter of limits.
    pub fn report(&mut self, clash: &Clash, span: Span, message: String) {
        let diagnostic = match clash.is_limit() {
            true => Diagnostic::error(span, "this clause cannot be translated"),
            false => Diagnostic::warning(WarningKind::Unsatisfiable, span, message),
        };
        self.emitter.findings.push(clash.explain(
            diagnostic,
            self.grammar.lattice,
            self.emitter.atoms,
        ));
    }
}
