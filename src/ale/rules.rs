//! Phrase structure rules, compiled for the parser and for the generator.

use super::compiler::Compiler;
use super::reading::GrammarClause;
use super::rule_lines::{Line, RuleSource, rule_name, variable_labels};
use crate::compile::typed::{Builder, Clash, Draft, Goal};
use crate::compile::{DescriptionId, Node, Store};
use crate::syntax::Atom;

enum Part {
    Daughter(DescriptionId),
    Daughters(DescriptionId),
    Goal(Goal),
}

struct Rule {
    number: usize,
    mother: DescriptionId,
    parts: Vec<Part>,
}

type Compiled = (Draft, Option<Box<Clash>>);

impl Compiler<'_, '_> {
    pub fn rule(&mut self, clause: &GrammarClause, number: usize, generates: bool, filters: bool) {
        let source = match RuleSource::of(clause, self.emitter.atoms) {
            Ok(source) => source,
            Err(error) => return self.emitter.diagnostics.push(*error),
        };
        self.emitter.diagnostics.extend(variable_labels(clause, self.emitter.atoms));
        let name = rule_name(clause, self.emitter.atoms);
        let lowered = self.lower(clause, |lowerer| {
            let part = |line: &Line| match line.kind {
                _ if line.is_goal() => Part::Goal(lowerer.attached_goal(line.content)),
                Atom::CATS => Part::Daughters(lowerer.description(line.content)),
                _ => Part::Daughter(lowerer.description(line.content)),
            };
            let parts = source.lines.iter().map(part).collect();
            Rule { number, mother: lowerer.description(source.mother), parts }
        });
        let Some((theory, descriptions, rule)) = lowered else { return };
        let (draft, clash) =
            rule.for_parsing(Builder::new(theory, &descriptions, self.emitter.atoms));
        self.emitter.draft(draft, clause.span);
        if filters
            && let Some(draft) =
                rule.as_filter(Builder::new(theory, &descriptions, self.emitter.atoms))
        {
            self.emitter.draft(draft, clause.span);
        }
        let message = |_: &Self| format!("the rule `{name}` can never apply");
        self.check_satisfiable(
            clash,
            (&descriptions, &rule.certain_descriptions()),
            (clause.tree.span(source.name), message),
        );
        let ways: &[fn(&Rule, &RuleSource, Builder<'_>) -> Compiled] = match source.head {
            _ if !generates => &[],
            Some(_) => &[Rule::as_chain_rule, Rule::as_link],
            None => &[Rule::as_non_chain_rule],
        };
        for way in ways {
            let (draft, _) =
                way(&rule, &source, Builder::new(theory, &descriptions, self.emitter.atoms));
            self.emitter.draft(draft, clause.span);
        }
        if !matches!(rule.parts[0], Part::Daughter(_)) {
            let mut store = Store::default();
            let arguments = [store.integer(number), store.list(&[])];
            self.emitter.fact(store, "opening", &arguments);
        }
        self.emitter.source_fact(&clause.tree, "rule_source", |store, nodes, _| {
            let lines: Vec<Node> = source
                .lines
                .iter()
                .map(|it| store.compound(it.kind, &[nodes[it.content.index()]]))
                .collect();
            vec![
                store.integer(number),
                nodes[source.name.index()],
                nodes[source.mother.index()],
                store.list(&lines),
            ]
        });
    }
}

impl Rule {
    fn certain_descriptions(&self) -> Vec<DescriptionId> {
        let of_part = |part: &Part| match part {
            Part::Daughter(description) | Part::Daughters(description) => vec![*description],
            Part::Goal(goal) => goal.certain_descriptions(),
        };
        self.parts.iter().flat_map(of_part).chain([self.mother]).collect()
    }

    /// A first daughter is matched in the head, before anything is built.
    fn for_parsing(&self, mut builder: Builder<'_>) -> Compiled {
        let (predicate, mut arguments, rest) = match &self.parts[..] {
            [Part::Daughter(first), rest @ ..] => {
                ("$ale_rule", builder.head(&[*first], false), rest)
            }
            all => ("$ale_rule_from", Vec::new(), all),
        };
        let (start, daughters) = (builder.variable("Start"), builder.variable("Daughters"));
        let (mut place, mut later) = (start, daughters);
        for part in rest {
            let (next, others) = (builder.variable("Place"), builder.variable("Others"));
            match part {
                Part::Goal(goal) => {
                    builder.goal(goal);
                    continue;
                }
                Part::Daughter(description) => {
                    let (index, node) = (builder.variable("Index"), builder.store.variable());
                    builder.call_runtime("$ale_daughter", &[place, next, index, node]);
                    builder.describe(node, *description);
                    let cell = builder.store.list_with_tail(&[index], others);
                    builder.store.equate(later, cell);
                }
                Part::Daughters(description) => {
                    let list = builder.terms(&[*description])[0];
                    builder.call_runtime("$ale_daughters", &[list, place, next, later, others]);
                }
            }
            (place, later) = (next, others);
        }
        let (mother, end) = (builder.variable("Mother"), builder.store.list(&[]));
        builder.store.equate(later, end);
        builder.give(mother, self.mother);
        arguments.extend([start, place, builder.store.integer(self.number), mother, daughters]);
        builder.finish_runtime(predicate, arguments)
    }

    /// What a new edge, and the list of the edges after it, must look like for the rule to apply.
    fn as_filter(&self, mut builder: Builder<'_>) -> Option<Draft> {
        let [Part::Daughter(first), rest @ ..] = &self.parts[..] else { return None };
        let node = builder.head(&[*first], false)[0];
        let [edge, mut next] = [(); 2].map(|()| builder.store.variable());
        // A goal that comes before the next daughter must run even if there is none.
        if matches!(rest, [Part::Daughter(_), ..]) && !builder.has_called() {
            next = builder.store.list_with_tail(&[edge], next);
        }
        Some(builder.finish_head("$ale_may_begin", vec![next, node]))
    }

    /// Generates a part's words from `words` on, and gives what follows them.
    fn generate(part: &Part, words: Node, builder: &mut Builder<'_>) -> Node {
        let (predicate, description) = match part {
            Part::Daughter(description) => ("$ale_generate", description),
            Part::Daughters(description) => ("$ale_generate_all", description),
            Part::Goal(goal) => {
                builder.goal(goal);
                return words;
            }
        };
        let (node, rest) = (builder.terms(&[*description])[0], builder.variable("Words"));
        builder.call_runtime(predicate, &[node, words, rest]);
        rest
    }

    /// Gives the variables for the number of links left and for the root.
    fn check_pivot(mother: Node, builder: &mut Builder<'_>) -> [Node; 2] {
        let [links, root] = ["Links", "Root"].map(|name| builder.variable(name));
        builder.plain_goal("$ale_may_connect", &[mother, links, root, builder.pending]);
        [links, root]
    }

    fn as_non_chain_rule(&self, _: &RuleSource, mut builder: Builder<'_>) -> Compiled {
        let (mother, words) = (builder.variable("Mother"), builder.variable("Words"));
        builder.describe(mother, self.mother);
        let [links, root] = Self::check_pivot(mother, &mut builder);
        let rest =
            self.parts.iter().fold(words, |words, part| Self::generate(part, words, &mut builder));
        builder.finish_runtime("$ale_non_chain_rule", vec![mother, links, root, words, rest])
    }

    fn as_chain_rule(&self, source: &RuleSource, mut builder: Builder<'_>) -> Compiled {
        let [head, mother, words] = ["Head", "Mother", "Words"].map(|name| builder.variable(name));
        let lines = || source.lines.iter().map(|line| line.kind).zip(&self.parts);
        for (kind, part) in lines() {
            match (kind, part) {
                (Atom::SEM_GOAL, Part::Goal(goal)) => builder.goal(goal),
                (Atom::SEM_HEAD, Part::Daughter(description)) => {
                    builder.describe(head, *description)
                }
                _ => {}
            }
        }
        builder.give(mother, self.mother);
        let [links, root] = Self::check_pivot(mother, &mut builder);
        let (mut rest, mut head_start, head_end) = (words, words, builder.variable("AfterHead"));
        for (kind, part) in lines().filter(|&(kind, _)| kind != Atom::SEM_GOAL) {
            match kind {
                Atom::SEM_HEAD => (head_start, rest) = (rest, head_end),
                _ => rest = Self::generate(part, rest, &mut builder),
            }
        }
        builder.finish_runtime(
            "$ale_chain_rule",
            vec![head, mother, links, root, head_start, head_end, words, rest],
        )
    }

    fn as_link(&self, source: &RuleSource, mut builder: Builder<'_>) -> Compiled {
        let head = match source.head.map(|at| &self.parts[at]) {
            Some(Part::Daughter(description)) => builder.head(&[*description], false)[0],
            _ => builder.store.variable(),
        };
        let mother = builder.variable("Mother");
        builder.give(mother, self.mother);
        builder.finish_runtime("$ale_link", vec![head, mother])
    }
}
