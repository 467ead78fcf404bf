//! Facts for threading and daughter lists that have no effect on any rule.

use rustc_hash::FxHashSet;

use crate::diagnostics::{Diagnostic, WarningKind};
use crate::profit::emission::Translator;
use crate::profit::extensions::{Rule, accessor_name};
use crate::syntax::Span;

impl Translator<'_> {
    pub(super) fn warn_of_idle_threading(&mut self) {
        let program = self.program;
        let is_emitted = |span: Span| {
            !program.reading.files[program.sources.index_of(span)].is_declarations_only
        };
        let mut facts = self.threading.facts();
        facts.retain(|fact| is_emitted(fact.span));
        let unpaired: Vec<_> =
            facts.extract_if(.., |fact| self.threading.lacks_partner(*fact)).collect();
        for fact in unpaired {
            let [own, partner] = [fact.slot, fact.slot.partner()].map(accessor_name);
            let message = format!("no category fits both this `{own}` and a `{partner}`");
            let warning = Diagnostic::warning(WarningKind::IdleThreading, fact.span, message);
            self.diagnostics.push(warning.hint("give the two facts categories that unify"));
        }
        // A file of declarations has its rules elsewhere.
        if facts.is_empty() || self.emitted_clauses().all(|it| Rule::of(&it.tree).is_none()) {
            return;
        }
        let mut idle: FxHashSet<Span> = facts.iter().map(|fact| fact.span).collect();
        for clause in program.reading.files.iter().flat_map(|file| &file.clauses) {
            if idle.is_empty() {
                return;
            }
            for category in self.threaded_categories(clause) {
                self.inspect_threaded(
                    &clause.tree,
                    category,
                    clause.span,
                    |threading, store, it| {
                        threading
                            .fitting(store, it)
                            .iter()
                            .for_each(|fact| _ = idle.remove(&fact.span));
                    },
                );
            }
        }
        for fact in facts.iter().filter(|fact| idle.contains(&fact.span)) {
            let message = format!("this `{}` applies to no rule", accessor_name(fact.slot));
            let warning = Diagnostic::warning(WarningKind::IdleThreading, fact.span, message);
            self.diagnostics.push(warning.hint(
                "a rule's head and one of its daughters must unify with the categories of such \
                 facts, in a file with `:- extension(regular_rules).`",
            ));
        }
    }
}
