//! A grammar's clauses and source lines as the debugger's tables.

use std::collections::BTreeSet;

use super::debug_code::{Code, Coder, Place};
use super::emitter::Emitter;
use super::forms::Form;
use super::lexical_rules::LexicalRule;
use super::lowering::lower;
use super::reading::{Grammar, GrammarClause};
use super::rule_lines::{Line, RuleSource};
use super::vocabulary::Vocabulary;
use crate::compile::{Node, Sharing, Store};
use crate::diagnostics::Sources;
use crate::syntax::{Atom, NodeId};

/// The most characters of a source line that are shown.
const WIDEST_LINE: usize = 160;

/// The arguments of a clause's fact, given its number among those of its form.
type Row = fn(&mut Coder<'_, '_>, &GrammarClause, usize) -> Option<Vec<Node>>;

const TABLES: [(Form, &str, Row); 7] = [
    (Form::Relation, "clause_code", definition),
    (Form::Function, "function_code", definition),
    (Form::Entry, "entry_code", entry),
    (Form::Empty, "empty_code", empty),
    (Form::Rule, "rule_code", rule),
    (Form::LexicalRule, "lexical_rule_code", lexical_rule),
    (Form::Semantics, "semantics_code", semantics),
];

/// The grammar has no errors.
pub fn write(
    grammar: &Grammar,
    vocabulary: &Vocabulary<'_>,
    sources: &Sources,
    emitter: &mut Emitter<'_>,
) {
    let mut places = BTreeSet::new();
    for (form, table, row) in TABLES {
        for (number, clause) in grammar.of_form(form).enumerate() {
            // Compiling the clause has given its warnings.
            let (_, (arguments, mut code)): (_, (_, Code)) =
                lower(&clause.tree, vocabulary, emitter.atoms, &mut Vec::new(), |lowerer| {
                    let mut coder = Coder::new(lowerer, sources);
                    (row(&mut coder, clause, number), coder.code)
                });
            let Some(arguments) = arguments else { continue };
            let fact = emitter.runtime_term(&mut code.store, table, &arguments);
            emitter.term(&code.store, fact, &code.names, Sharing::IfNeeded, clause.span);
            places.extend(code.places);
        }
    }
    write_sources(sources, &places, emitter);
    let options = &grammar.options;
    let (depth, subtest) = (options.lex_rule_depth, if options.subtest { "on" } else { "off" });
    emitter.definition(
        "$ale_translated_with",
        format!(
            "'$ale_translated_with'(lex_rule_depth, {depth}).\n\
             '$ale_translated_with'(subtest, {subtest}).\n"
        ),
    );
}

fn write_sources(sources: &Sources, places: &BTreeSet<Place>, emitter: &mut Emitter<'_>) {
    let mut fact = |table: &str, numbers: &[usize], text: &str| {
        let mut store = Store::default();
        let mut arguments: Vec<Node> = numbers.iter().map(|&it| store.integer(it)).collect();
        arguments.push(store.compound(emitter.atoms.intern(text), &[]));
        emitter.fact(store, table, &arguments);
    };
    for (number, file) in sources.files.iter().enumerate() {
        fact("source_file", &[number], &file.path.to_string_lossy());
    }
    for &(number, line) in places {
        let file = &sources.files[number];
        let text = file.text[file.line_start(line)..file.line_start(line + 1)].trim_end();
        let printable = |it: char| if it.is_control() { ' ' } else { it };
        let mut shown: String = text.chars().take(WIDEST_LINE).map(printable).collect();
        if text.chars().nth(WIDEST_LINE).is_some() {
            shown += " ...";
        }
        fact("source_line", &[line, number], &shown);
    }
}

fn source_atom(coder: &mut Coder<'_, '_>, clause: &GrammarClause, id: NodeId) -> Node {
    coder.prolog_term(coder.lowerer.nodes[id.index()], clause.tree.span(id))[1]
}

/// A function has its result where a relation has its body.
fn definition(coder: &mut Coder<'_, '_>, clause: &GrammarClause, _: usize) -> Option<Vec<Node>> {
    let &[head, body] = clause.sides() else { return None };
    let (name, parameters) = clause.tree.callable(head)?;
    Some(vec![
        coder.atom(name),
        coder.code.store.integer(parameters.len()),
        coder.place(clause.tree.span(head)),
        coder.descriptions(parameters),
        if clause.form == Some(Form::Relation) {
            coder.goal(body)
        } else {
            coder.description(body)
        },
    ])
}

fn entry(coder: &mut Coder<'_, '_>, clause: &GrammarClause, number: usize) -> Option<Vec<Node>> {
    let &[word, description] = clause.sides() else { return None };
    Some(vec![
        coder.code.store.integer(number),
        source_atom(coder, clause, word),
        coder.place(clause.tree.span(word)),
        coder.description(description),
    ])
}

fn empty(coder: &mut Coder<'_, '_>, clause: &GrammarClause, _: usize) -> Option<Vec<Node>> {
    Some(vec![coder.place(clause.span), coder.description(clause.sides()[0])])
}

fn semantics(
    coder: &mut Coder<'_, '_>,
    clause: &GrammarClause,
    number: usize,
) -> Option<Vec<Node>> {
    let name = clause.tree.atom(clause.sides()[0]).filter(|_| number == 0)?;
    Some(vec![coder.place(clause.span), coder.atom(name)])
}

fn rule(coder: &mut Coder<'_, '_>, clause: &GrammarClause, number: usize) -> Option<Vec<Node>> {
    let rule = RuleSource::of(clause, coder.lowerer.atoms).ok()?;
    let line = |line: &Line| {
        let content =
            if line.is_goal() { coder.goal(line.content) } else { coder.description(line.content) };
        let arguments = [coder.atom(line.kind), coder.place(line.span), content];
        coder.term("line", &arguments)
    };
    let lines: Vec<Node> = rule.lines.iter().map(line).collect();
    Some(vec![
        coder.code.store.integer(number),
        source_atom(coder, clause, rule.name),
        coder.place(clause.tree.span(rule.name)),
        coder.description(rule.mother),
        coder.code.store.list(&lines),
    ])
}

fn lexical_rule(coder: &mut Coder<'_, '_>, clause: &GrammarClause, _: usize) -> Option<Vec<Node>> {
    let (rule, name) = (LexicalRule::of(clause, coder.lowerer.atoms).ok()?, clause.sides()[0]);
    let mut arguments = vec![
        source_atom(coder, clause, name),
        coder.place(clause.tree.span(name)),
        coder.description(rule.input),
        match rule.condition {
            Some(condition) => coder.goal(condition),
            None => coder.group("all", &[]),
        },
        coder.description(rule.output),
    ];
    let lowerer = &mut *coder.lowerer;
    let morphs = rule.morphs_term(&mut lowerer.store, &lowerer.nodes, lowerer.atoms);
    arguments.push(coder.prolog_term(morphs, clause.span)[1]);
    let mut places = Vec::new();
    for morph in &rule.morphs {
        let condition = morph.condition(&mut coder.lowerer.store, &coder.lowerer.nodes);
        let pair = [coder.place(morph.span), coder.prolog_term(condition, morph.span)[0]];
        places.push(coder.code.store.compound(Atom::MINUS, &pair));
    }
    arguments.push(coder.code.store.list(&places));
    Some(arguments)
}
