//! A [`Grammar`] to a [`Program`]: its clauses are compiled, its lexicon is closed, and the tables
//! and the runtime that it needs are added.

mod compiler;
mod emitter;
mod generator;
mod lexicon;
mod parser;
mod predicates;
mod reflection;
mod sandbox;
mod tables;

pub use emitter::Emitter;
pub use sandbox::Sandbox;

use super::grammar::{Findings, Grammar, PrologClause};
use super::runtime::{self, Module, Runtime};
use super::typed::Theory;
use super::{Item, Program};
use crate::diagnostics::{Diagnostic, Sources, WarningKind};
use crate::source::SourceClause;
use crate::syntax::{Atom, Atoms, Span};
use compiler::Compiler;
use lexicon::Categories;

/// Finds the faults that show without running a goal.
pub fn check(grammar: &Grammar<'_>, atoms: &mut Atoms, findings: &mut Findings) {
    if let Some(theory) = &theory(grammar, atoms, findings) {
        compile(&mut Compiler { grammar, theory, emitter: &mut Emitter::new(atoms, findings) });
    }
}

/// `None` after an error. The program has the debugger if it is given the sources to show.
pub fn build(
    grammar: &Grammar<'_>,
    debugged: Option<&Sources>,
    atoms: &mut Atoms,
    findings: &mut Findings,
) -> Option<Program> {
    let theory = &theory(grammar, atoms, findings)?;
    let emitter = &mut Emitter::new(atoms, findings);
    let categories = compile(&mut Compiler { grammar, theory, emitter });
    if emitter.findings.has_errors() {
        return None;
    }
    let (parses, generates) =
        (grammar.has_words_or_rules() || debugged.is_some(), grammar.semantics.is_some());
    let is_plain = grammar.empty_categories.is_empty() && !emitter.defines(Runtime::RuleFrom);
    let daughters = if is_plain { &runtime::PLAIN_DAUGHTERS } else { &runtime::EMPTY_DAUGHTERS };
    let mut modules = vec![&runtime::LOGIC];
    match (parses, generates) {
        (_, true) => modules.extend([&runtime::PARSER, daughters, &runtime::GENERATOR]),
        (true, false) => modules.extend([&runtime::PARSER, daughters, &runtime::NO_GENERATOR]),
        (false, false) => {}
    }
    tables::write(theory, emitter);
    if parses || generates {
        tables::write_list_types(theory.lattice, emitter);
    }
    link(&modules, emitter);
    tables::write_options(Runtime::Setting, grammar.options, emitter);
    if parses || generates {
        lexicon::close(grammar, categories, debugged, &modules, emitter);
    }
    reflection::write(grammar, debugged, emitter);
    let debugger: &[&Module] = match (debugged, generates) {
        (Some(_), true) => &[&runtime::DEBUGGER, &runtime::STEPPING_GENERATOR],
        (Some(_), false) => &[&runtime::DEBUGGER, &runtime::NO_STEPPING_GENERATOR],
        (None, _) => &[&runtime::NO_DEBUGGER],
    };
    modules.extend(debugger);
    modules.iter().for_each(|module| emitter.close_tables(module.tables));
    link(debugger, emitter);
    add_commands(&modules, grammar.prolog, emitter);
    emitter.prolog(grammar.prolog, |_| true);
    let program =
        Program { operators: grammar.operators, items: std::mem::take(&mut emitter.items) };
    (!findings.has_errors()).then_some(program)
}

/// `None` if no clause can be compiled, because of an error in the signature or the constraints.
fn theory<'a>(
    grammar: &'a Grammar<'a>,
    atoms: &mut Atoms,
    findings: &mut Findings,
) -> Option<Theory<'a>> {
    if grammar.lattice.is_faulty || grammar.constraints.iter().any(|it| it.descriptions.is_faulty) {
        return None;
    }
    let (theory, diagnostics) = Theory::new(grammar, atoms);
    let is_usable = !diagnostics.iter().any(Diagnostic::is_error);
    findings.diagnostics.extend(diagnostics);
    is_usable.then_some(theory)
}

fn compile(compiler: &mut Compiler<'_, '_>) -> Categories {
    compiler.relations_and_functions();
    compiler.constraints();
    compiler.rules();
    compiler.generator();
    compiler.lexical_rules();
    compiler.categories()
}

impl Grammar<'_> {
    fn has_words_or_rules(&self) -> bool {
        !(self.lexicon.entries.is_empty()
            && self.empty_categories.is_empty()
            && self.rules.is_empty()
            && self.lexical_rules.is_empty())
    }
}

fn link(modules: &[&Module], emitter: &mut Emitter<'_>) {
    emitter.items.push(Item::RuntimeStart);
    emitter.items.extend(modules.iter().flat_map(|module| module.linked()).map(Item::Runtime));
    emitter.items.push(Item::RuntimeEnd);
}

/// All but those whose names the grammar's own Prolog has taken.
fn add_commands(modules: &[&Module], prolog: &[PrologClause], emitter: &mut Emitter<'_>) {
    emitter.items.push(Item::RuntimeStart);
    for (name, arity) in modules.iter().flat_map(|module| module.commands()) {
        let atom = emitter.atoms.intern(name);
        let Some(span) = prolog.iter().find_map(|it| head_for(&it.source, atom, arity)) else {
            emitter.items.push(Item::Runtime(runtime::command(name, arity)));
            continue;
        };
        let message = format!("this predicate takes the place of the command `{name}/{arity}`");
        let warning = Diagnostic::warning(WarningKind::RedefinedCommand, span, message);
        emitter.findings.push(warning.hint("rename it to keep both"));
    }
    emitter.items.push(Item::RuntimeEnd);
}

/// The head of a clause, if that is for this predicate.
fn head_for(SourceClause { tree, .. }: &SourceClause, name: Atom, arity: usize) -> Option<Span> {
    let (head, hidden) = match tree.callable(tree.root())? {
        (Atom::NECK, &[head, _]) => (head, 0),
        (Atom::DCG_ARROW, &[head, _]) => (head, 2),
        _ => (tree.root(), 0),
    };
    let (own, arguments) = tree.callable(head)?;
    ((own, arguments.len() + hidden) == (name, arity)).then(|| tree.span(head))
}
