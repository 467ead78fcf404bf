//! Definite clauses, functions and macros.

use rustc_hash::FxHashSet;

use super::compiler::Compiler;
use super::lowering::lower;
use super::reading::GrammarClause;
use super::vocabulary::{Definitions, Key, indicator};
use crate::compile::Store;
use crate::compile::typed::{Builder, Callee, Draft, Goal};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Span};

impl Compiler<'_, '_> {
    pub fn relations_and_functions(&mut self) {
        let vocabulary = self.vocabulary;
        let mut predicates = self.predicates(&vocabulary.relations, Callee::Relation);
        predicates.extend(self.predicates(&vocabulary.functions, Callee::Function));
        // A call is printed with its callee's key, so all keys must be known by now.
        for (draft, span) in predicates {
            self.emitter.draft(draft, span);
        }
        self.list_predicates(&vocabulary.relations, Callee::Relation, "relation");
        self.list_predicates(&vocabulary.functions, Callee::Function, "function");
        for (key, clause) in vocabulary
            .relations
            .all
            .iter()
            .flat_map(|(key, clauses)| clauses.iter().map(move |it| (key, it)))
        {
            self.emitter.source_fact(&clause.tree, "clause", |store, nodes, _| {
                let sides = clause.sides().iter().map(|id| nodes[id.index()]);
                [store.compound(key.0, &[])].into_iter().chain(sides).collect()
            });
        }
    }

    fn predicates(
        &mut self,
        definitions: &Definitions<'_>,
        callee: fn(Atom) -> Callee,
    ) -> Vec<(Draft, Span)> {
        let mut predicates = Vec::new();
        for (key, clauses) in &definitions.all {
            let compiled = clauses.iter().filter_map(|clause| {
                Some((self.clause(clause, callee(key.0), *key, clauses.len() > 1)?, clause.span))
            });
            let mut compiled: Vec<(Draft, Span)> = compiled.collect();
            if compiled.iter().any(|(draft, _)| !draft.fails_at_once()) {
                compiled.retain(|(draft, _)| !draft.fails_at_once());
            }
            let (mut drafts, mut spans): (Vec<Draft>, Vec<Span>) = compiled.into_iter().unzip();
            self.emitter.indexes.add(&mut drafts, key.1, self.emitter.atoms);
            if drafts.len() > spans.len() {
                spans.insert(0, spans[0]);
            }
            predicates.extend(drafts.into_iter().zip(spans));
        }
        predicates
    }

    /// A function's result is its last argument, and it has no body.
    fn clause(
        &mut self,
        clause: &GrammarClause,
        callee: Callee,
        key: Key,
        has_others: bool,
    ) -> Option<Draft> {
        let &[head, body] = clause.sides() else { return None };
        let (theory, descriptions, (mut arguments, goal)) = self.lower(clause, |lowerer| {
            let mut arguments = lowerer.descriptions(clause.tree.arguments(head));
            if matches!(callee, Callee::Relation(_)) {
                return (arguments, lowerer.goal(body));
            }
            arguments.push(lowerer.description(body));
            (arguments, Goal::All(Vec::new()))
        })?;
        let mut builder = Builder::new(theory, &descriptions, self.emitter.atoms);
        let terms = builder.head(&arguments, has_others);
        builder.goal(&goal);
        let (draft, clash) = builder.finish(callee, terms);
        arguments.extend(goal.certain_descriptions());
        let message = |it: &Self| {
            format!("this clause of `{}` is unsatisfiable", indicator(key, it.emitter.atoms))
        };
        self.check_satisfiable(
            clash,
            (&descriptions, &arguments),
            (clause.tree.span(head), message),
        );
        Some(draft)
    }

    fn list_predicates(
        &mut self,
        definitions: &Definitions<'_>,
        callee: fn(Atom) -> Callee,
        table: &str,
    ) {
        for &((name, arity), _) in &definitions.all {
            let (predicate, mut store) =
                (callee(name).predicate(self.emitter.atoms), Store::default());
            let arguments =
                [store.compound(name, &[]), store.integer(arity), store.compound(predicate, &[])];
            self.emitter.fact(store, table, &arguments);
        }
    }

    /// This comes last. ALE never looks at a macro that is not used, so a fault that no use has
    /// met is only a warning.
    pub fn macros(&mut self) {
        let reported = self.emitter.diagnostics.iter().map(|it| (it.span, it.message.clone()));
        let reported: FxHashSet<(Span, String)> = reported.collect();
        for clause in self.vocabulary.macros.all.iter().flat_map(|(_, clauses)| clauses) {
            let mut faults: Vec<Diagnostic> = Vec::new();
            lower(&clause.tree, self.vocabulary, self.emitter.atoms, &mut faults, |lowerer| {
                lowerer.is_template = true;
                lowerer.description(clause.sides()[1])
            });
            faults.retain(|fault| !reported.contains(&(fault.span, fault.message.clone())));
            self.emitter
                .diagnostics
                .extend(faults.into_iter().map(|it| it.into_warning(WarningKind::FaultyMacro)));
            self.emitter.source_fact(&clause.tree, "macro", |_, nodes, _| {
                clause.sides().iter().map(|id| nodes[id.index()]).collect()
            });
        }
    }
}
