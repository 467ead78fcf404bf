//! The names that a grammar defines besides its types: macros, functions and relations.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ale::forms::Form;
use crate::ale::reading::{GrammarClause, WrittenGrammar};
use crate::compile::grammar::{Findings, Key, Macro, SymbolTable};
use crate::diagnostics::{Diagnostic, WarningKind, enumerate};
use crate::graph::successors_first;
use crate::limits::Limits;
use crate::signature::lattice::Lattice;
use crate::syntax::{Atom, Atoms, Kind, NodeId, Span, Tree};

/// The clauses of one form, each with what it defines.
fn definitions<'a>(
    grammar: &'a WrittenGrammar,
    form: Form,
    findings: &mut Findings,
) -> Vec<(Key, &'a GrammarClause)> {
    let keyed = |clause: &'a GrammarClause| match clause.tree.callable(clause.sides()[0]) {
        Some((name, arguments)) if !is_reserved(form, name, arguments.len()) => {
            Some(((name, arguments.len()), clause))
        }
        _ => {
            let error = Diagnostic::error(clause.side(0).span(), "this cannot be defined");
            findings.push(
                error.hint("expected one name, with descriptions as its arguments if it has any"),
            );
            None
        }
    };
    grammar.of_form(form).filter_map(keyed).collect()
}

fn is_reserved(form: Form, name: Atom, arity: usize) -> bool {
    match (name, arity) {
        (Atom::COMMA | Atom::SEMICOLON, 2) => true,
        (Atom::COLON | Atom::DOT | Atom::IDENTICAL, 2) => form == Form::Function,
        (Atom::ARROW | Atom::SAME_TOKEN, 2) | (Atom::NOT | Atom::PROLOG, 1) => {
            form == Form::Relation
        }
        _ => false,
    }
}

pub struct Vocabulary<'a> {
    pub lattice: &'a Lattice,
    pub macros: SymbolTable<Macro<'a>>,
    pub functions: SymbolTable<&'a GrammarClause>,
    pub relations: SymbolTable<&'a GrammarClause>,
    pub possibly_declared: &'a FxHashSet<Atom>,
    /// The error in using each macro that is recursive.
    pub recursive: FxHashMap<Key, Diagnostic>,
    /// Calling some macro may bind the caller's variables.
    pub has_patterns: bool,
    pub limits: Limits,
}

impl<'a> Vocabulary<'a> {
    pub fn of(
        grammar: &'a WrittenGrammar,
        lattice: &'a Lattice,
        possibly_declared: &'a FxHashSet<Atom>,
        atoms: &Atoms,
        findings: &mut Findings,
    ) -> Self {
        let as_macro = |(key, clause): (Key, &'a GrammarClause)| {
            (key, Macro { span: clause.span, head: clause.side(0), body: clause.sides()[1] })
        };
        let mut vocabulary = Self {
            lattice,
            macros: definitions(grammar, Form::Macro, findings).into_iter().map(as_macro).collect(),
            functions: definitions(grammar, Form::Function, findings).into_iter().collect(),
            relations: definitions(grammar, Form::Relation, findings).into_iter().collect(),
            possibly_declared,
            recursive: FxHashMap::default(),
            has_patterns: false,
            limits: grammar.limits,
        };
        for (_, definition) in vocabulary.macros.definitions() {
            if let Some(pattern) = first_pattern(definition) {
                vocabulary.has_patterns = true;
                let warning = Diagnostic::warning(
                    WarningKind::MacroParameter,
                    definition.head.tree.span(pattern),
                    "this macro parameter is not a new variable",
                );
                findings.push(warning.hint(
                    "it is matched with the argument as a Prolog term, and not as a description",
                ));
            }
        }
        vocabulary.find_recursion(atoms);
        vocabulary
    }

    /// A macro with patterns may come to an end by them, so it is left to the limit on expansion.
    fn find_recursion(&mut self, atoms: &Atoms) {
        let all = &self.macros.all;
        let callees = |at: usize| {
            let plain = all[at].1.iter().filter(|clause| first_pattern(clause).is_none());
            let calls = plain.flat_map(|clause| macro_calls(clause.head.tree, clause.body));
            calls.filter_map(|(key, span)| Some((self.macros.position(key)?, span))).collect()
        };
        for cycle in successors_first(all.len(), callees).1 {
            let names: Vec<&str> = cycle.iter().map(|&(at, _)| atoms.name(all[at].0.0)).collect();
            let message = match names[..] {
                [name] => format!("the macro `{name}` is recursive"),
                _ => format!("the macros {} call each other", enumerate(&names)),
            };
            let error = Diagnostic::error(cycle[0].1, message).hint(
                "a macro is expanded during translation; a function, with `+++>`, may be recursive",
            );
            let others = cycle[1..].iter().take(8);
            let error =
                others.fold(error, |error, &(_, span)| error.related(span, "also in the cycle"));
            self.recursive.extend(cycle.iter().map(|&(at, _)| (all[at].0, error.clone())));
        }
    }
}

fn first_pattern(definition: &Macro<'_>) -> Option<NodeId> {
    let (tree, mut seen) = (definition.head.tree, FxHashSet::default());
    let is_pattern =
        |id: &NodeId| !matches!(tree.kind(*id), Kind::Variable(index) if seen.insert(*index));
    tree.arguments(definition.head.id).iter().copied().find(is_pattern)
}

fn macro_calls(tree: &Tree, description: NodeId) -> Vec<(Key, Span)> {
    let (mut calls, mut pending) = (Vec::new(), vec![description]);
    while let Some(id) = pending.pop() {
        match tree.callable(id) {
            Some((Atom::A_TERM, _)) | None => continue,
            Some((Atom::AT, &[call])) => {
                calls.extend(
                    tree.callable(call)
                        .map(|(name, arguments)| ((name, arguments.len()), tree.span(id))),
                );
            }
            Some(_) => {}
        }
        pending.extend(tree.arguments(id));
    }
    calls
}
