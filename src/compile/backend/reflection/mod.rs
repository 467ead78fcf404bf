//! The grammar as data, for the one interpreter in `prolog_runtime/ale/core/`. The commands that
//! show rules, the debugger and explanations all read these tables.

mod terms;

use std::collections::BTreeSet;

use super::Emitter;
use crate::compile::grammar::{Body, Category, Content, Grammar, Line, Written};
use crate::compile::runtime::Runtime;
use crate::compile::{Descriptions, Node, Sharing, Store};
use crate::diagnostics::Sources;
use crate::signature::lattice::Lattice;
use crate::syntax::{Atom, Atoms, Span};
use terms::{Reading, Reflector, SourceLine};

/// The most characters of a source line that are shown.
const WIDEST_LINE: usize = 160;

struct Tables<'a, 'b> {
    lattice: &'a Lattice,
    /// With these, each part of a clause gets its line, and so becomes a step of the debugger.
    sources: Option<&'a Sources>,
    lines: BTreeSet<SourceLine>,
    emitter: &'a mut Emitter<'b>,
}

/// The grammar has no errors. The debugger's tables are added if it is given the sources to show.
pub fn write(grammar: &Grammar<'_>, sources: Option<&Sources>, emitter: &mut Emitter<'_>) {
    for constraint in &grammar.constraints {
        emitter.written(Runtime::Constraint, constraint.written, |store, _, atoms| {
            store.type_name(constraint.constrained, grammar.lattice, atoms)
        });
    }
    for (_, definition) in grammar.macros.definitions() {
        let body = Written { id: definition.body, ..definition.head };
        emitter.written(Runtime::Macro, body, |_, nodes, _| nodes[definition.head.id.index()]);
    }
    let mut tables = Tables { lattice: grammar.lattice, sources, lines: BTreeSet::new(), emitter };
    tables.definitions(grammar);
    tables.rules(grammar);
    if let Some(sources) = sources {
        tables.for_debugger(grammar);
        tables.source_lines(sources);
    }
}

impl Emitter<'_> {
    /// The name of the rule with this number.
    pub fn name(&mut self, table: Runtime, number: usize, name: Written<'_>) {
        self.written(table, name, |store, _, _| store.integer(number));
    }

    /// A fact with a key, and a term of the source. `key` is given the nodes of that term's tree.
    fn written(
        &mut self,
        table: Runtime,
        term: Written<'_>,
        key: impl FnOnce(&mut Store, &[Node], &Atoms) -> Node,
    ) {
        let mut store = Store::default();
        let (nodes, names) = store.insert(term.tree);
        let row = [key(&mut store, &nodes, self.atoms), nodes[term.id.index()]];
        let fact = table.term(&row, &mut store, self.atoms);
        self.term(&store, fact, &names, Sharing::IfNeeded, term.span());
    }
}

impl Tables<'_, '_> {
    fn row<const N: usize>(
        &mut self,
        table: Runtime,
        descriptions: &Descriptions,
        span: Span,
        row: impl FnOnce(&mut Reflector<'_>) -> [Node; N],
    ) {
        let mut reflector =
            Reflector::new(descriptions, self.lattice, self.sources, self.emitter.atoms);
        let row = row(&mut reflector);
        let Reflector { mut store, names, lines, .. } = reflector;
        let fact = table.term(&row, &mut store, self.emitter.atoms);
        self.emitter.term(&store, fact, &names, Sharing::IfNeeded, span);
        self.lines.extend(lines);
    }

    fn definitions(&mut self, grammar: &Grammar<'_>) {
        let functions = grammar.functions.definitions().filter(|_| self.sources.is_some());
        for ((name, arity), clause) in
            grammar.relations.definitions().chain(functions).collect::<Vec<_>>()
        {
            let table = if matches!(clause.body, Body::Goal(_)) {
                Runtime::ClauseCode
            } else {
                Runtime::FunctionCode
            };
            self.row(table, &clause.descriptions, clause.span, |it| {
                let parameters = it.descriptions(&clause.parameters);
                let body = match &clause.body {
                    Body::Goal(goal) => it.goal(goal),
                    Body::Result(result) => it.description(*result),
                };
                [it.atom(name), it.store.integer(arity), it.place(clause.head), parameters, body]
            });
        }
    }

    fn rules(&mut self, grammar: &Grammar<'_>) {
        for (number, rule) in grammar.rules.iter().enumerate() {
            self.row(Runtime::RuleCode, &rule.descriptions, rule.span, |it| {
                let lines: Vec<Node> = rule.lines.iter().map(|own| line(own, it)).collect();
                [
                    it.store.integer(number),
                    it.place(rule.name.span()),
                    it.description(rule.mother),
                    it.store.list(&lines),
                ]
            });
        }
        for (number, rule) in grammar.lexical_rules.iter().enumerate() {
            self.row(Runtime::LexicalRuleCode, &rule.descriptions, rule.span, |it| {
                let condition = match &rule.condition {
                    Some(goal) => it.goal(goal),
                    None => it.group("all", &[]),
                };
                let (input, output) = (it.description(rule.input), it.description(rule.output));
                let morphs = it.reflect(rule.morphs, Reading::Term);
                [
                    it.store.integer(number),
                    it.place(rule.name.span()),
                    input,
                    condition,
                    output,
                    morphs,
                ]
            });
        }
    }

    fn for_debugger(&mut self, grammar: &Grammar<'_>) {
        for (number, rule) in grammar.lexical_rules.iter().enumerate() {
            self.row(Runtime::MorphPlaces, &rule.descriptions, rule.span, |it| {
                let places: Vec<Node> =
                    rule.morph_spans.iter().map(|&span| it.place(span)).collect();
                let pair = [it.store.list(&places), it.reflect(rule.morphs, Reading::Named)];
                [it.store.integer(number), it.store.compound(Atom::MINUS, &pair)]
            });
        }
        for (number, entry) in grammar.lexicon.entries.iter().enumerate() {
            let Category { descriptions, root } = grammar.lexicon.category(entry);
            self.row(Runtime::EntryCode, &descriptions, entry.clause.span, |it| {
                let word = it.store.add(entry.word.term(), Span::default());
                [it.store.integer(number), word, it.place(entry.word_span), it.description(root)]
            });
        }
        for (clause, Category { descriptions, root }) in &grammar.empty_categories {
            self.row(Runtime::EmptyCode, descriptions, clause.span, |it| {
                [it.place(clause.span), it.description(*root)]
            });
        }
        let none = &Descriptions::default();
        if let Some(name) = grammar.semantics {
            self.row(Runtime::SemanticsCode, none, name.span, |it| {
                [it.place(name.span), it.atom(name.atom)]
            });
        }
        super::tables::write_options(Runtime::TranslatedWith, grammar.options, self.emitter);
    }

    fn source_lines(&mut self, sources: &Sources) {
        let mut fact = |table: Runtime, numbers: &[usize], text: &str| {
            let mut store = Store::default();
            let mut row: Vec<Node> = numbers.iter().map(|&it| store.integer(it)).collect();
            row.push(store.compound(self.emitter.atoms.intern(text), &[]));
            self.emitter.fact(store, table, &row);
        };
        for (number, file) in sources.files.iter().enumerate() {
            fact(Runtime::SourceFile, &[number], &file.path.to_string_lossy());
        }
        for &SourceLine { file: number, line } in &self.lines {
            let file = &sources.files[number];
            let text = file.text[file.line_start(line)..file.line_start(line + 1)].trim_end();
            let printable = |it: char| if it.is_control() { ' ' } else { it };
            let mut shown: String = text.chars().take(WIDEST_LINE).map(printable).collect();
            if text.chars().nth(WIDEST_LINE).is_some() {
                shown += " ...";
            }
            fact(Runtime::SourceLine, &[line, number], &shown);
        }
    }
}

fn line(line: &Line, reflector: &mut Reflector<'_>) -> Node {
    let (kind, content) = match (&line.content, line.is_semantic) {
        (Content::Daughter(id), false) => (Atom::CAT, reflector.description(*id)),
        (Content::Daughter(id), true) => (Atom::SEM_HEAD, reflector.description(*id)),
        (Content::Daughters(id), _) => (Atom::CATS, reflector.description(*id)),
        (Content::Goal(goal), false) => (Atom::GOAL, reflector.goal(goal)),
        (Content::Goal(goal), true) => (Atom::SEM_GOAL, reflector.goal(goal)),
    };
    let arguments = [reflector.atom(kind), reflector.place(line.span), content];
    reflector.term("line", &arguments)
}
