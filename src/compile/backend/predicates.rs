//! Relations, functions and type constraints as predicates.

use super::compiler::Compiler;
use crate::compile::Store;
use crate::compile::grammar::{Body, Definition, Key, indicator};
use crate::compile::runtime::Runtime;
use crate::compile::typed::{Callee, ClauseIr};
use crate::syntax::{Atom, Span};

impl Compiler<'_, '_> {
    pub fn relations_and_functions(&mut self) {
        let kinds = [
            (&self.grammar.relations, Callee::Relation as fn(Atom) -> Callee, Runtime::Relation),
            (&self.grammar.functions, Callee::Function, Runtime::Function),
        ];
        let mut clauses = Vec::new();
        for (symbols, callee, _) in kinds {
            for (key, definitions) in &symbols.all {
                clauses.extend(self.predicate(callee(key.0), *key, definitions));
            }
        }
        // A call passes its callee's index key, so all keys must be known by now.
        clauses.into_iter().for_each(|(clause, span)| self.emitter.draft(clause, span));
        for (symbols, callee, table) in kinds {
            for &((name, arity), _) in &symbols.all {
                let (predicate, mut store) =
                    (callee(name).predicate(self.emitter.atoms), Store::default());
                let row = [
                    store.compound(name, &[]),
                    store.integer(arity),
                    store.compound(predicate, &[]),
                ];
                self.emitter.fact(store, table, &row);
            }
        }
    }

    fn predicate(
        &mut self,
        callee: Callee,
        key: Key,
        definitions: &[Definition],
    ) -> Vec<(ClauseIr, Span)> {
        let sound = definitions.iter().filter(|it| !it.descriptions.is_faulty);
        let mut compiled: Vec<(ClauseIr, Span)> =
            sound.map(|it| (self.clause(it, callee, key, definitions.len()), it.span)).collect();
        if compiled.iter().any(|(draft, _)| !draft.fails_at_once()) {
            compiled.retain(|(draft, _)| !draft.fails_at_once());
        }
        let (mut drafts, mut spans): (Vec<ClauseIr>, Vec<Span>) = compiled.into_iter().unzip();
        self.emitter.indexes.add(&mut drafts, key.1, self.emitter.atoms);
        if drafts.len() > spans.len() {
            spans.insert(0, spans[0]);
        }
        drafts.into_iter().zip(spans).collect()
    }

    /// One of so many clauses. A function's result is its last argument.
    fn clause(
        &mut self,
        definition: &Definition,
        callee: Callee,
        key: Key,
        clauses: usize,
    ) -> ClauseIr {
        let (mut certain, mut builder) =
            (definition.parameters.clone(), self.builder(&definition.descriptions));
        if let Body::Result(result) = definition.body {
            certain.push(result);
        }
        let arguments =
            if clauses > 1 { builder.indexed_head(&certain) } else { builder.head(&certain) };
        if let Body::Goal(goal) = &definition.body {
            builder.goal(goal);
            certain.extend(goal.certain_descriptions());
        }
        let draft = builder.finish(callee, arguments);
        if let Some(clash) = self.clash(&draft, &definition.descriptions, &certain) {
            let message =
                format!("this clause of `{}` is unsatisfiable", indicator(key, self.emitter.atoms));
            self.report(&clash, definition.head, message);
        }
        draft
    }

    /// Those that are not folded into terms.
    pub fn constraints(&mut self) {
        let theory = self.theory;
        for id in theory.lattice.type_ids().filter(|&id| theory.is_called(id)) {
            let (constraint, callee) =
                (theory.constraints[&id], Callee::Constraint(theory.lattice.get(id).name));
            if let Some(mark) = theory.layout.place(id).mark {
                let mut builder = self.builder(&constraint.descriptions);
                let node = builder.marked_node(mark);
                let done_already = builder.finish(callee, vec![node]);
                self.emitter.draft(done_already, Span::default());
            }
            let mut builder = self.builder(&constraint.descriptions);
            let node = builder.constrained_node(id, constraint.description);
            constraint.goal.iter().for_each(|goal| builder.goal(goal));
            let draft = builder.finish(callee, vec![node]);
            if let Some(limit) = draft.clash.as_ref().filter(|clash| clash.is_limit()) {
                self.report(limit, constraint.span, String::new());
            }
            self.emitter.draft(draft, constraint.span);
        }
    }
}
