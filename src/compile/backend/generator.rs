//! Phrase structure rules, compiled for semantic-head-driven generation (Shieber, van Noord, Moore
//! and Pereira, 1990). A *chain rule* is one with a semantic head, whose meaning is the mother's.
//!
//! For `s ===> cat> np, sem_head> vp`, the generator finds a `vp` with the meaning of the `s` first,
//! and then generates the `np` that this `vp` asks for.

use super::compiler::Compiler;
use crate::compile::grammar::{Content, Rule};
use crate::compile::runtime::Runtime;
use crate::compile::typed::{Builder, Callee, ClauseIr};
use crate::compile::{DescriptionId, Descriptions, Node};

impl Compiler<'_, '_> {
    pub fn generator(&mut self) {
        let (grammar, none) = (self.grammar, Descriptions::default());
        let Some(semantics) = grammar.semantics else { return };
        let mut builder = self.builder(&none);
        let arguments = vec![builder.variable("Sign"), builder.variable("Meaning")];
        builder.call(Callee::Relation(semantics.atom), arguments.clone());
        let draft = builder.finish_runtime(Runtime::Semantics, arguments);
        self.emitter.draft(draft, semantics.span);
        for rule in grammar.rules.iter().filter(|rule| !rule.descriptions.is_faulty) {
            let head = rule.lines.iter().find_map(|line| match line.content {
                Content::Daughter(head) if line.is_semantic => Some(head),
                _ => None,
            });
            let drafts = match head {
                None => vec![as_non_chain_rule(rule, self.builder(&rule.descriptions))],
                Some(head) => vec![
                    as_chain_rule(rule, self.builder(&rule.descriptions)),
                    as_link(rule, head, self.builder(&rule.descriptions)),
                ],
            };
            drafts.into_iter().for_each(|draft| self.emitter.draft(draft, rule.span));
        }
    }
}

/// Generates a line's words from `words` on, and gives what follows them.
fn generate(content: &Content, words: Node, builder: &mut Builder<'_>) -> Node {
    let (predicate, description) = match content {
        Content::Daughter(description) => (Runtime::Generate, description),
        Content::Daughters(description) => (Runtime::GenerateAll, description),
        Content::Goal(goal) => {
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
    builder.test(Runtime::MayConnect, &[mother, links, root, builder.delayed_checks()]);
    [links, root]
}

fn as_non_chain_rule(rule: &Rule<'_>, mut builder: Builder<'_>) -> ClauseIr {
    let (mother, words) = (builder.variable("Mother"), builder.variable("Words"));
    builder.describe(mother, rule.mother);
    let [links, root] = check_pivot(mother, &mut builder);
    let rest =
        rule.lines.iter().fold(words, |words, line| generate(&line.content, words, &mut builder));
    builder.finish_runtime(Runtime::NonChainRule, vec![mother, links, root, words, rest])
}

fn as_chain_rule(rule: &Rule<'_>, mut builder: Builder<'_>) -> ClauseIr {
    let [head, mother, words] = ["Head", "Mother", "Words"].map(|name| builder.variable(name));
    for line in rule.lines.iter().filter(|line| line.is_semantic) {
        match &line.content {
            Content::Goal(goal) => builder.goal(goal),
            Content::Daughter(own) | Content::Daughters(own) => builder.describe(head, *own),
        }
    }
    builder.give(mother, rule.mother);
    let [links, root] = check_pivot(mother, &mut builder);
    let (mut rest, mut head_start, head_end) = (words, words, builder.variable("AfterHead"));
    for line in &rule.lines {
        match line.content {
            _ if !line.is_semantic => rest = generate(&line.content, rest, &mut builder),
            Content::Goal(_) => {}
            _ => (head_start, rest) = (rest, head_end),
        }
    }
    let arguments = vec![head, mother, links, root, head_start, head_end, words, rest];
    builder.finish_runtime(Runtime::ChainRule, arguments)
}

fn as_link(rule: &Rule<'_>, head: DescriptionId, mut builder: Builder<'_>) -> ClauseIr {
    let (head, mother) = (builder.head(&[head])[0], builder.variable("Mother"));
    builder.give(mother, rule.mother);
    builder.finish_runtime(Runtime::Link, vec![head, mother])
}
