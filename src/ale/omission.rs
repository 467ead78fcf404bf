//! Finding the clauses of a grammar that translate without an error.

use rustc_hash::FxHashSet;

use super::Target;
use super::reading::WrittenGrammar;
use crate::compile::Program;
use crate::compile::grammar::Findings;
use crate::diagnostics::{Diagnostic, Sources};
use crate::source::{Faults, Remainder, leave_out_faulty};
use crate::syntax::{Atoms, Span};

pub struct Unchecked<'a> {
    pub grammar: WrittenGrammar,
    pub target: Target,
    pub sources: &'a Sources,
    pub atoms: &'a mut Atoms,
    /// Of the last attempt.
    pub compiled: Compiled,
}

#[derive(Default)]
pub struct Compiled {
    /// Empty after an error.
    pub program: Program,
    pub rule_places: Vec<Vec<Span>>,
    pub findings: Findings,
}

impl<'a> Unchecked<'a> {
    pub fn new(
        grammar: WrittenGrammar,
        target: Target,
        sources: &'a Sources,
        atoms: &'a mut Atoms,
    ) -> Self {
        Self { grammar, target, sources, atoms, compiled: Compiled::default() }
    }

    /// As [`leave_out_faulty`]. What could not be read declares nothing, and so excuses nothing.
    pub fn go_on(&mut self, unread: Vec<Diagnostic>) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
        self.grammar.possibly_declared.clear();
        leave_out_faulty(self, unread)
    }
}

impl Remainder for Unchecked<'_> {
    fn attempt(&mut self) -> Vec<Diagnostic> {
        self.compile(Vec::new())
    }

    /// The clauses that one Prolog rule makes share its place, but need not share their fate.
    fn leave_out(&mut self, faults: &Faults) -> bool {
        // A goal that was stopped shows no fault of its clause.
        if self.grammar.options.host.is_cancelled() {
            return false;
        }
        let (WrittenGrammar { clauses, prolog, .. }, culprits) =
            (&mut self.grammar, &self.compiled.findings.culprits);
        let narrowed: FxHashSet<Span> = culprits.iter().map(|culprit| culprit.span).collect();
        let faulty = clauses.extract_if(.., |clause| {
            faults.touch(clause.span)
                && (culprits.contains(&clause.id()) || !narrowed.contains(&clause.span))
        });
        faulty.count() + prolog.extract_if(.., |clause| faults.touch(clause.source.span)).count()
            > 0
    }
}
