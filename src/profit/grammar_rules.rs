//! Translating a grammar rule of a file that has regular right-hand sides.

use super::emission::Translator;
use super::extensions::Rule;
use crate::compile::{Clause, Refusal};
use crate::diagnostics::Diagnostic;
use crate::syntax::{Atoms, NodeId, Span, Tree};

impl Translator<'_> {
    /// The daughters that the declarations for threading and daughter lists apply to.
    fn threaded_daughters(&mut self, rule: &Rule<'_>, tree: &Tree, span: Span) -> Vec<NodeId> {
        let (threading, mut daughters) =
            (std::mem::take(&mut self.threading), rule.daughters(self.atoms));
        let mut is_covered = |id: &NodeId| {
            let mut is_covered = false;
            self.inspect(tree, *id, span, |store, node| {
                is_covered |= threading.covers(store, node)
            });
            is_covered
        };
        let applies = !threading.is_empty() && is_covered(&rule.head());
        daughters.retain(|daughter| applies && is_covered(daughter));
        self.threading = threading;
        daughters
    }

    pub(super) fn grammar_rule(
        &mut self,
        rule: &Rule<'_>,
        (tree, span): (&Tree, Span),
        mut emit: impl FnMut(Clause, &Atoms),
    ) {
        let threaded = self.threaded_daughters(rule, tree, span);
        // Files that are translated apart must not invent the same name.
        let file = self.program.sources.file_of(span).path.file_stem().unwrap_or_default();
        let file = file.to_string_lossy().replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        let count = &mut self.repetitions;
        let mut new_name = |atoms: &mut Atoms| {
            *count += 1;
            atoms.intern(&format!("$repeat_{file}_{count}"))
        };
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
