//! A whole grammar, from its checked clauses to the text of the output.

use super::closure::Closure;
use super::compiler::Compiler;
use super::emitter::Emitter;
use super::forms::Form;
use super::lexicon::Lexicon;
use super::reading::{Grammar, GrammarClause};
use super::runtime::{
    CLOSING, EMPTY_DAUGHTERS, GENERATOR, LOGIC, NO_GENERATOR, PARSER, PLAIN_DAUGHTERS, Part,
    debugger_parts,
};
use super::sandbox::Sandbox;
use super::skeleton::Dictionary;
use super::vocabulary::{Vocabulary, indicator};
use super::{constraints, debug_tables, tables};
use crate::compile::typed::{Builder, Callee, Theory};
use crate::compile::{Descriptions, Piece, Store};
use crate::diagnostics::{Diagnostic, Sources, WarningKind};
use crate::syntax::{Atom, Span};

/// The clauses of the lexicon and of the empty categories, as far as unification takes them.
struct Categories<'a> {
    lexicon: Lexicon<'a>,
    empties: Vec<(&'a GrammarClause, String)>,
    /// The engine's clauses for those that it is to solve.
    sources: Vec<Piece>,
}

impl Grammar {
    pub fn of_form(&self, form: Form) -> impl Iterator<Item = &GrammarClause> {
        self.clauses.iter().filter(move |clause| clause.form == Some(form))
    }

    fn has_inequations(&self) -> bool {
        let mut trees = self.clauses.iter().map(|clause| &clause.tree);
        trees.any(|tree| {
            tree.ids().any(|id| matches!(tree.callable(id), Some((Atom::OTHER_VALUE, [_]))))
        })
    }
}

fn has_errors(emitter: &Emitter<'_>) -> bool {
    emitter.diagnostics.iter().any(Diagnostic::is_error)
}

/// `None` after an error. The output has the debugger if it is given the sources to show.
pub fn assemble(
    grammar: &Grammar,
    vocabulary: &Vocabulary<'_>,
    debugged: Option<&Sources>,
    emitter: &mut Emitter<'_>,
) -> Option<Vec<Piece>> {
    emitter.declare_operators();
    let operators = emitter.take_pieces();
    let (constraints, are_sound) = constraints::collect(grammar, vocabulary, emitter);
    let constraint_sources = emitter.take_pieces();
    let theory = (are_sound && !vocabulary.lattice.is_faulty).then(|| {
        let (theory, findings) = Theory::new(
            vocabulary.lattice,
            constraints,
            grammar.has_inequations(),
            grammar.limits,
            emitter.atoms,
        );
        let is_usable = !findings.iter().any(Diagnostic::is_error);
        emitter.diagnostics.extend(findings);
        is_usable.then_some(theory)
    });
    let theory = theory.flatten();
    let mut compiler = Compiler { vocabulary, theory: theory.as_ref(), emitter };
    compiler.relations_and_functions();
    theory.iter().for_each(|theory| compiler.constraints(theory));
    let generates = compiler.semantics(grammar);
    let has_empties = grammar.of_form(Form::Empty).next().is_some();
    grammar
        .of_form(Form::Rule)
        .enumerate()
        .for_each(|(number, clause)| compiler.rule(clause, number, generates, !has_empties));
    grammar
        .of_form(Form::LexicalRule)
        .enumerate()
        .for_each(|(number, clause)| compiler.lexical_rule(clause, number));
    let mut code = [operators, compiler.emitter.take_pieces(), constraint_sources].concat();
    let categories = compiler.categories(grammar, generates);
    compiler.macros();
    let theory = theory.filter(|_| !has_errors(emitter))?;

    let is_grammatical = |clause: &GrammarClause| {
        matches!(clause.form, Some(Form::Entry | Form::Empty | Form::Rule | Form::LexicalRule))
    };
    let parses = generates || debugged.is_some() || grammar.clauses.iter().any(is_grammatical);
    let is_plain = !has_empties && !emitter.defines("rule_from", 7);
    let daughters = if is_plain { &PLAIN_DAUGHTERS } else { &EMPTY_DAUGHTERS };
    let parts: &[&Part] = match (parses, generates) {
        (_, true) => &[&LOGIC, &PARSER, daughters, &GENERATOR],
        (true, false) => &[&LOGIC, &PARSER, daughters, &NO_GENERATOR],
        (false, false) => &[&LOGIC],
    };
    tables::write(&theory, emitter);
    if parses {
        tables::write_list_types(theory.lattice, emitter);
    }
    parts.iter().for_each(|part| emitter.close_tables(part.tables));
    emitter.as_runtime(|emitter| parts.iter().for_each(|part| emitter.runtime(part)));
    code.extend(emitter.take_pieces());
    settings(grammar, emitter);
    code.extend(emitter.take_pieces());
    if parses {
        close(grammar, &code, categories, (generates, debugged.is_some()), emitter);
    }
    debugged.iter().for_each(|sources| debug_tables::write(grammar, vocabulary, sources, emitter));
    let debugger = debugger_parts(debugged.is_some(), generates);
    debugger.iter().for_each(|part| emitter.close_tables(part.tables));
    emitter.as_runtime(|emitter| {
        debugger.iter().for_each(|part| emitter.runtime(part));
        parts.iter().chain(debugger).for_each(|part| emitter.commands(part, &grammar.prolog));
    });
    emitter.prolog(&grammar.prolog, true);
    code.extend(emitter.take_pieces());
    (!has_errors(emitter)).then_some(code)
}

/// Writes the lexicon and the empty categories.
fn close(
    grammar: &Grammar,
    code: &[Piece],
    categories: Categories<'_>,
    (generates, debug): (bool, bool),
    emitter: &mut Emitter<'_>,
) {
    let Categories { lexicon, empties, sources } = categories;
    let sandbox = (!sources.is_empty()).then(|| {
        if generates {
            emitter.fact(Store::default(), "has_generator", &[]);
        }
        emitter.close_tables(CLOSING.tables);
        emitter.runtime(&CLOSING);
        let own = emitter.take_pieces();
        emitter.prolog(&grammar.prolog, false);
        // Its declarations come first, since it adds to a table that the rules begin.
        let program = [&own, code, &sources, &emitter.take_pieces()].concat();
        Sandbox::new(program, grammar, emitter.atoms)
    });
    let mut closure =
        Closure { grammar, sandbox, dictionary: Dictionary::default(), emitter, generates };
    closure.lexicon(&lexicon, debug);
    closure.empty_categories(&empties);
    emitter.close_tables(&[("empty", 5), ("opening", 2)]);
    emitter.template(Store::default(), "ale_working_on(_, _)", &[]);
}

fn settings(grammar: &Grammar, emitter: &mut Emitter<'_>) {
    let options = &grammar.options;
    let counts = [
        ("lex_rule_depth", options.lex_rule_depth),
        ("chain_length", options.chain_length),
        ("edge_limit", options.edge_limit),
    ];
    let switches =
        [("subtest", options.subtest), ("adderrs", options.adderrs), ("interp", options.interp)];
    let switches =
        switches.map(|(name, is_on)| (name, if is_on { "on" } else { "off" }.to_owned()));
    let all = counts.map(|(name, count)| (name, count.to_string())).into_iter().chain(switches);
    emitter.definition(
        "$ale_setting",
        all.map(|(name, value)| format!("'$ale_setting'({name}, {value}).\n")).collect(),
    );
}

impl Compiler<'_, '_> {
    fn categories<'g>(&mut self, grammar: &'g Grammar, generates: bool) -> Categories<'g> {
        let derives = grammar.options.lex_rule_depth > 0
            && grammar.of_form(Form::LexicalRule).next().is_some();
        let (lexicon, empties) =
            (self.lexicon(grammar, !derives && !generates), self.empty_categories(grammar));
        Categories { lexicon, empties, sources: self.emitter.take_pieces() }
    }

    /// Whether the grammar gets the generator.
    fn semantics(&mut self, grammar: &Grammar) -> bool {
        let mut declarations = grammar.of_form(Form::Semantics);
        let Some(first) = declarations.next() else {
            let warning = |span: Span| {
                Diagnostic::warning(WarningKind::NoGenerator, span, "there is no `semantics` declaration, and so no generator")
                    .hint("name the relation between a sign and its meaning, as in `semantics meaning_of.`")
            };
            self.emitter.diagnostics.extend(grammar.options.generation.map(warning));
            return false;
        };
        for later in declarations {
            let warning = Diagnostic::warning(
                WarningKind::IgnoredDeclaration,
                later.span,
                "only the first `semantics` declaration counts",
            );
            self.emitter.diagnostics.push(warning.related(first.span, "the first"));
        }
        let Some(name) = first.tree.atom(first.sides()[0]) else {
            self.emitter
                .diagnostics
                .push(Diagnostic::error(first.span, "`semantics` takes the name of a relation"));
            return false;
        };
        if self.vocabulary.relations.get((name, 2)).is_empty() {
            let key = indicator((name, 2), self.emitter.atoms);
            let warning = Diagnostic::warning(
                WarningKind::NoGenerator,
                first.span,
                format!("the relation `{key}` is undefined, so there is no generator"),
            );
            self.emitter.diagnostics.push(self.vocabulary.relations.advise(
                warning,
                name,
                self.emitter.atoms,
            ));
            return false;
        }
        let (Some(theory), none) = (self.theory, Descriptions::default()) else { return true };
        let mut builder = Builder::new(theory, &none, self.emitter.atoms);
        let arguments = vec![builder.variable("Sign"), builder.variable("Meaning")];
        builder.call(Callee::Relation(name), arguments.clone());
        let (draft, _) = builder.finish_runtime("$ale_semantics", arguments);
        self.emitter.draft(draft, first.span);
        true
    }
}
