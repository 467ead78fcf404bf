//! The directives that tell ALE how to compile.

use std::sync::Arc;

use super::forms::form_named;
use crate::compile::grammar::Options;
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::limits::Limits;
use crate::syntax::{Atom, Atoms, Kind, NodeId, Number, Tree};
use crate::world::InMemory;

/// ALE 4's flags that change what is reported or how fast, and no answer.
const HARMLESS_FLAGS: &str = "another cmodule debug debuglex efdcheck interp keyword lexicon msl \
                              pscompile residue sparseoutput subintro unary warnings";

impl Default for Options {
    fn default() -> Self {
        Self {
            lex_rule_depth: 2,
            chain_length: 4,
            edge_limit: 200_000,
            step_limit: 20_000_000,
            subtest: false,
            adderrs: true,
            interp: false,
            generation: None,
            host: Arc::new(InMemory::default()),
        }
    }
}

impl Options {
    /// Whether the goal was for the translator, and so is not to reach the output.
    pub fn obey(
        &mut self,
        tree: &Tree,
        goal: NodeId,
        limits: Limits,
        atoms: &Atoms,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> bool {
        let Some((name, arguments)) = tree.callable(goal) else { return false };
        match (atoms.name(name), arguments) {
            ("subtest" | "nosubtest", []) => self.subtest = atoms.name(name) == "subtest",
            ("adderrs" | "noadderrs", []) => self.adderrs = atoms.name(name) == "adderrs",
            ("interp" | "nointerp", []) => self.interp = atoms.name(name) == "interp",
            ("generate" | "parse_and_gen", []) => self.generation = Some(tree.span(goal)),
            ("parse", []) => self.generation = None,
            ("lex_compile" | "lex_consult", []) => {}
            (other, []) if other.starts_with("compile_") => {}
            ("ale_flag", &[flag, _, value] | &[flag, value]) => {
                diagnostics.extend(self.set_flag(tree, [flag, value], limits, atoms));
            }
            ("discontiguous" | "multifile" | "dynamic", &[predicates]) => {
                return are_grammar_clauses(tree, predicates);
            }
            (other, &[value]) => match self.count_named(other) {
                Some(count) => {
                    diagnostics.extend(set_count(count, ceiling(other, limits), tree, value))
                }
                None => return false,
            },
            _ => return false,
        }
        true
    }

    /// What the user has set counts, whatever the grammar says.
    pub fn obey_user(&mut self, limits: Limits) {
        self.step_limit = limits.steps.unwrap_or(self.step_limit);
        self.edge_limit = limits.edges.unwrap_or(self.edge_limit);
        self.lex_rule_depth = limits.lex_rule_depth.unwrap_or(self.lex_rule_depth);
        self.chain_length = limits.chain_length.unwrap_or(self.chain_length);
    }

    fn count_named(&mut self, name: &str) -> Option<&mut usize> {
        match name {
            "lex_rule_depth" | "lexruledepth" => Some(&mut self.lex_rule_depth),
            "chain_length" | "chainlength" => Some(&mut self.chain_length),
            "edge_limit" => Some(&mut self.edge_limit),
            "step_limit" => Some(&mut self.step_limit),
            _ => None,
        }
    }

    fn set_flag(
        &mut self,
        tree: &Tree,
        [flag, value]: [NodeId; 2],
        limits: Limits,
        atoms: &Atoms,
    ) -> Option<Diagnostic> {
        let text = |id: NodeId| tree.atom(id).map_or("", |atom| atoms.name(atom));
        let (name, is_on) = (text(flag), !matches!(text(value), "off" | "false"));
        match name {
            _ if matches!(tree.kind(value), Kind::Variable(_)) => {}
            "subtest" => self.subtest = is_on,
            "adderrs" => self.adderrs = is_on,
            // ALE 4's spelling of the directives `parse`, `generate` and `parse_and_gen`.
            "pscompiling" => {
                let generates = matches!(text(value), "generate" | "parse_and_gen");
                self.generation = generates.then(|| tree.span(value));
            }
            _ if HARMLESS_FLAGS.split(' ').any(|harmless| harmless == name) => {}
            _ => match self.count_named(name) {
                Some(count) => return set_count(count, ceiling(name, limits), tree, value),
                None if is_on => {
                    let warning = Diagnostic::warning(
                        WarningKind::UnsupportedFlag,
                        tree.span(flag),
                        format!("the flag `{name}` is not supported"),
                    );
                    return Some(
                        warning
                            .hint("the grammar is translated as if it were off, as in ALE 3.2.1"),
                    );
                }
                None => {}
            },
        }
        None
    }
}

/// The most that the grammar may ask for as the count of this name.
pub fn ceiling(name: &str, limits: Limits) -> usize {
    let mut highest = Options::default();
    highest.obey_user(limits);
    highest.count_named(name).filter(|_| limits.are_ceilings).map_or(usize::MAX, |most| *most)
}

fn set_count(count: &mut usize, most: usize, tree: &Tree, value: NodeId) -> Option<Diagnostic> {
    let Kind::Number(Number::Int(number @ 0..)) = *tree.kind(value) else {
        return Some(Diagnostic::error(tree.span(value), "expected an integer of 0 or more"));
    };
    let wanted = usize::try_from(number).unwrap_or(usize::MAX);
    *count = wanted.min(most);
    (wanted > most).then(|| {
        let message = format!("a confined grammar cannot raise this limit beyond {most}");
        Diagnostic::warning(WarningKind::RaisedLimit, tree.span(value), message).hint(
            "you can, with `--step-limit`, `--edge-limit`, `--lex-rule-depth` or `--chain-length`",
        )
    })
}

fn are_grammar_clauses(tree: &Tree, predicates: NodeId) -> bool {
    let is_grammar = |item: NodeId| match tree.callable(item) {
        Some((Atom::SLASH, &[name, arity])) => match (tree.atom(name), tree.kind(arity)) {
            (Some(name), &Kind::Number(Number::Int(arity))) => {
                form_named(name, arity as usize).is_some()
            }
            _ => false,
        },
        _ => false,
    };
    tree.list(predicates)
        .unwrap_or_else(|| tree.chain(predicates, Atom::COMMA))
        .into_iter()
        .all(is_grammar)
}
