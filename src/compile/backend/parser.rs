//! Phrase structure rules, compiled for the chart parser in `prolog_runtime/ale/chart/`.

use super::compiler::Compiler;
use crate::compile::grammar::{Content, Line, Rule};
use crate::compile::runtime::Runtime;
use crate::compile::typed::{Builder, ClauseIr};
use crate::compile::{DescriptionId, Store};

impl Compiler<'_, '_> {
    pub fn rules(&mut self) {
        let grammar = self.grammar;
        for (number, rule) in
            grammar.rules.iter().enumerate().filter(|it| !it.1.descriptions.is_faulty)
        {
            let draft = for_parsing(rule, number, self.builder(&rule.descriptions));
            if let Some(clash) = self.clash(&draft, &rule.descriptions, &certain_descriptions(rule))
            {
                let message =
                    format!("the rule `{}` can never apply", rule.name.text(self.emitter.atoms));
                self.report(&clash, rule.name.span(), message);
            }
            self.emitter.draft(draft, rule.span);
            self.emitter.name(Runtime::NamedRule, number, rule.name);
            match rule.lines[0].content {
                Content::Daughter(_) if !grammar.empty_categories.is_empty() => {}
                Content::Daughter(first) => {
                    let filter =
                        as_filter(first, &rule.lines[1..], self.builder(&rule.descriptions));
                    self.emitter.draft(filter, rule.span);
                }
                _ => {
                    let mut store = Store::default();
                    let row = [store.integer(number), store.list(&[])];
                    self.emitter.fact(store, Runtime::Opening, &row);
                }
            }
        }
    }
}

fn certain_descriptions(rule: &Rule<'_>) -> Vec<DescriptionId> {
    let of_line = |line: &Line| match &line.content {
        Content::Daughter(description) | Content::Daughters(description) => vec![*description],
        Content::Goal(goal) => goal.certain_descriptions(),
    };
    rule.lines.iter().flat_map(of_line).chain([rule.mother]).collect()
}

/// A first daughter is matched in the head, before anything is built.
fn for_parsing(rule: &Rule<'_>, number: usize, mut builder: Builder<'_>) -> ClauseIr {
    let (predicate, mut arguments, rest) = match rule.lines[0].content {
        Content::Daughter(first) => (Runtime::Rule, builder.head(&[first]), &rule.lines[1..]),
        _ => (Runtime::RuleFrom, Vec::new(), &rule.lines[..]),
    };
    let (start, daughters) = (builder.variable("Start"), builder.variable("Daughters"));
    let (mut place, mut later) = (start, daughters);
    for line in rest {
        let (next, others) = (builder.variable("Place"), builder.variable("Others"));
        match &line.content {
            Content::Goal(goal) => {
                builder.goal(goal);
                continue;
            }
            Content::Daughter(description) => {
                let (index, node) = (builder.variable("Index"), builder.store.variable());
                builder.call_runtime(Runtime::Daughter, &[place, next, index, node]);
                builder.describe(node, *description);
                let cell = builder.store.list_with_tail(&[index], others);
                builder.store.equate(later, cell);
            }
            Content::Daughters(description) => {
                let list = builder.terms(&[*description])[0];
                builder.call_runtime(Runtime::Daughters, &[list, place, next, later, others]);
            }
        }
        (place, later) = (next, others);
    }
    let (mother, end) = (builder.variable("Mother"), builder.store.list(&[]));
    builder.store.equate(later, end);
    builder.give(mother, rule.mother);
    arguments.extend([start, place, builder.store.integer(number), mother, daughters]);
    builder.finish_runtime(predicate, arguments)
}

/// What a new edge, and the list of the edges after it, must look like for the rule to apply.
fn as_filter(first: DescriptionId, rest: &[Line], mut builder: Builder<'_>) -> ClauseIr {
    let node = builder.head(&[first])[0];
    let [edge, mut next] = [(); 2].map(|()| builder.store.variable());
    // A goal that comes before the next daughter must run even if there is none.
    if matches!(rest, [Line { content: Content::Daughter(_), .. }, ..]) && !builder.has_called() {
        next = builder.store.list_with_tail(&[edge], next);
    }
    builder.finish_head(Runtime::MayBegin, vec![next, node])
}
