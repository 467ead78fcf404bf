//! Translating a grammar rule of a file that has regular right-hand sides.

use super::emission::Translator;
use super::extensions::{Extension, Rule};
use crate::compile::{Clause, Node, Refusal, Store, Threading};
use crate::diagnostics::Diagnostic;
use crate::source::SourceClause;
use crate::syntax::{Atoms, NodeId, Span, Tree};

impl Translator<'_> {
    /// Shows `inspect` the threading facts, and each term that a category stands for.
    pub(super) fn inspect_threaded(
        &mut self,
        tree: &Tree,
        category: NodeId,
        span: Span,
        mut inspect: impl FnMut(&Threading, &mut Store, Node),
    ) {
        let threading = std::mem::take(&mut self.threading);
        self.inspect(tree, category, span, |store, node| inspect(&threading, store, node));
        self.threading = threading;
    }

    /// The daughters that the declarations for threading and daughter lists apply to.
    fn threaded_daughters(&mut self, rule: &Rule<'_>, tree: &Tree, span: Span) -> Vec<NodeId> {
        let (has_facts, mut daughters) = (!self.threading.is_empty(), rule.daughters(self.atoms));
        let mut is_covered = |id: &NodeId| {
            let mut is_covered = false;
            self.inspect_threaded(tree, *id, span, |threading, store, node| {
                is_covered |= threading.covers(store, node)
            });
            is_covered
        };
        let applies = has_facts && is_covered(&rule.head());
        daughters.retain(|daughter| applies && is_covered(daughter));
        daughters
    }

    /// Those daughters and their head, or nothing if the clause is no rule that has some.
    pub(super) fn threaded_categories(&mut self, clause: &SourceClause) -> Vec<NodeId> {
        let is_regular = self.program.scope(clause.span).extensions.has(Extension::RegularRules);
        let Some(rule) = Rule::of(&clause.tree).filter(|_| is_regular) else { return Vec::new() };
        let mut categories = self.threaded_daughters(&rule, &clause.tree, clause.span);
        categories.extend((!categories.is_empty()).then(|| rule.head()));
        categories
    }

    pub(super) fn grammar_rule(
        &mut self,
        rule: &Rule<'_>,
        (tree, span): (&Tree, Span),
        mut emit: impl FnMut(Clause, &Atoms),
    ) {
        let threaded = self.threaded_daughters(rule, tree, span);
        let (file, names) = (self.program.sources.file_of(span), &mut self.repetitions);
        let mut new_name = |atoms: &mut Atoms| atoms.intern(&names.next(file));
        let nonterminals =
            match rule.rewrite(&threaded, self.program.limits, self.atoms, &mut new_name) {
                Ok(nonterminals) => nonterminals,
                Err(error) => return self.diagnostics.push(*error),
            };
        let is_threaded = !threaded.is_empty();
        let names = nonterminals.iter().filter_map(|nonterminal| nonterminal.repetition);
        self.threading.repetitions.extend(names.filter(|_| is_threaded));
        for nonterminal in nonterminals {
            let mut clashes: Vec<Diagnostic> = Vec::new();
            for tree in &nonterminal.rules {
                match self.clauses(tree, span, is_threaded, &mut emit) {
                    Err(Refusal::Inconsistent(clash)) => clashes.push(*clash),
                    outcome => self.report(outcome),
                }
            }
            if clashes.len() == nonterminal.rules.len() {
                self.diagnostics.extend(clashes.pop());
            }
        }
    }
}
