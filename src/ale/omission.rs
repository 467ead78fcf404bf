//! Finding the clauses of a grammar that translate without an error.

use rustc_hash::FxHashSet;

use super::reading::Grammar;
use crate::compile::Piece;
use crate::diagnostics::{Diagnostic, Sources};
use crate::source::{Faults, Remainder, leave_out_faulty};
use crate::syntax::{Atoms, Span};

pub struct Unchecked<'a> {
    pub grammar: Grammar,
    /// The files, if the debugger is wanted.
    pub debugged: Option<&'a Sources>,
    pub atoms: &'a mut Atoms,
    /// Of the last attempt.
    pub compiled: Compiled,
}

#[derive(Default)]
pub struct Compiled {
    /// Empty after an error.
    pub pieces: Vec<Piece>,
    /// The place and the `solution` of each clause that is known to be at fault.
    pub culprits: FxHashSet<(Span, usize)>,
}

impl<'a> Unchecked<'a> {
    pub fn new(grammar: Grammar, debugged: Option<&'a Sources>, atoms: &'a mut Atoms) -> Self {
        Self { grammar, debugged, atoms, compiled: Compiled::default() }
    }

    /// As [`leave_out_faulty`]. What could not be read declares nothing, and so excuses nothing.
    pub fn go_on(&mut self, unread: Vec<Diagnostic>) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
        self.grammar.doubtful.clear();
        leave_out_faulty(self, unread)
    }
}

impl Remainder for Unchecked<'_> {
    fn attempt(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = Vec::new();
        self.compiled = super::compile(&self.grammar, self.debugged, self.atoms, &mut diagnostics);
        diagnostics
    }

    /// The clauses that one Prolog rule makes share its place, but need not share their fate.
    fn leave_out(&mut self, faults: &Faults) -> bool {
        let (Grammar { clauses, prolog, .. }, culprits) =
            (&mut self.grammar, &self.compiled.culprits);
        let narrowed: FxHashSet<Span> = culprits.iter().map(|&(span, _)| span).collect();
        let faulty = clauses.extract_if(.., |clause| {
            faults.touch(clause.span)
                && (culprits.contains(&(clause.span, clause.solution))
                    || !narrowed.contains(&clause.span))
        });
        faulty.count() + prolog.extract_if(.., |clause| faults.touch(clause.source.span)).count()
            > 0
    }
}
