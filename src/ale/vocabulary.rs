//! The names that a grammar defines besides its types: macros, functions and relations.

use rustc_hash::{FxHashMap, FxHashSet};

use super::forms::Form;
use super::reading::{Grammar, GrammarClause};
use crate::diagnostics::{Allowance, Diagnostic, WarningKind, enumerate};
use crate::limits::Limits;
use crate::ordering::successors_first;
use crate::signature::lattice::Lattice;
use crate::syntax::{Atom, Atoms, Kind, NodeId, Span, Tree};

/// A name and an arity.
pub type Key = (Atom, usize);

/// The clauses that define each name, in the order in which the names first come.
#[derive(Default)]
pub struct Definitions<'a> {
    pub all: Vec<(Key, Vec<&'a GrammarClause>)>,
    places: FxHashMap<Key, usize>,
    allowance: Allowance,
}

impl<'a> Definitions<'a> {
    fn of(grammar: &'a Grammar, form: Form, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut definitions = Self::default();
        for clause in grammar.clauses.iter().filter(|clause| clause.form == Some(form)) {
            let (tree, head) = (&clause.tree, clause.sides()[0]);
            match tree.callable(head) {
                Some((name, arguments)) if !is_reserved(form, name, arguments.len()) => {
                    let (key, next) = ((name, arguments.len()), definitions.all.len());
                    let place = *definitions.places.entry(key).or_insert(next);
                    definitions.all.resize(next.max(place + 1), (key, Vec::new()));
                    definitions.all[place].1.push(clause);
                }
                _ => {
                    let error = Diagnostic::error(tree.span(head), "this cannot be defined");
                    diagnostics.push(error.hint(
                        "expected one name, with descriptions as its arguments if it has any",
                    ));
                }
            }
        }
        definitions
    }

    pub fn get(&self, key: Key) -> &[&'a GrammarClause] {
        self.places.get(&key).map_or(&[], |&place| &self.all[place].1)
    }

    /// Says which other arities the name has, or else which name may have been meant.
    pub fn advise(&self, diagnostic: Diagnostic, name: Atom, atoms: &Atoms) -> Diagnostic {
        let (text, keys) =
            (atoms.name(name), self.allowance.of(&self.all).iter().map(|(key, _)| *key));
        let namesakes: Vec<String> =
            keys.clone().filter(|key| key.0 == name).map(|key| indicator(key, atoms)).collect();
        match namesakes.is_empty() {
            true => diagnostic.suggest(text, keys.map(|key| atoms.name(key.0))),
            false => diagnostic.hint(format!("there is only {}", enumerate(namesakes))),
        }
    }
}

pub fn indicator((name, arity): Key, atoms: &Atoms) -> String {
    format!("{}/{arity}", atoms.name(name))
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

impl GrammarClause {
    /// The operands of its main operator.
    pub fn sides(&self) -> &[NodeId] {
        self.tree.arguments(self.tree.root())
    }
}

pub struct Vocabulary<'a> {
    pub lattice: &'a Lattice,
    pub macros: Definitions<'a>,
    pub functions: Definitions<'a>,
    pub relations: Definitions<'a>,
    pub doubtful: &'a FxHashSet<Atom>,
    /// The error in using each macro that is recursive.
    pub recursive: FxHashMap<Key, Diagnostic>,
    /// Calling some macro may bind the caller's variables.
    pub has_patterns: bool,
    pub limits: Limits,
}

impl<'a> Vocabulary<'a> {
    pub fn of(
        grammar: &'a Grammar,
        (lattice, doubtful): (&'a Lattice, &'a FxHashSet<Atom>),
        atoms: &Atoms,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let [macros, functions, relations] = [Form::Macro, Form::Function, Form::Relation]
            .map(|form| Definitions::of(grammar, form, diagnostics));
        let recursive = FxHashMap::default();
        let mut vocabulary = Self {
            lattice,
            macros,
            functions,
            relations,
            doubtful,
            recursive,
            has_patterns: false,
            limits: grammar.limits,
        };
        for clause in vocabulary.macros.all.iter().flat_map(|(_, clauses)| clauses) {
            if let Some(pattern) = first_pattern(clause) {
                vocabulary.has_patterns = true;
                let warning = Diagnostic::warning(
                    WarningKind::MacroParameter,
                    clause.tree.span(pattern),
                    "this macro parameter is not a new variable",
                );
                diagnostics.push(warning.hint(
                    "it is matched with the argument as a Prolog term, and not as a description",
                ));
            }
        }
        vocabulary.find_recursion(atoms);
        vocabulary
    }

    /// A macro with patterns may come to an end by them, so it is left to the limit on expansion.
    fn find_recursion(&mut self, atoms: &Atoms) {
        let Definitions { all, places, .. } = &self.macros;
        let callees = |at: usize| {
            let plain = all[at].1.iter().filter(|clause| first_pattern(clause).is_none());
            let calls = plain.flat_map(|clause| macro_calls(&clause.tree, clause.sides()[1]));
            calls.filter_map(|(key, span)| Some((*places.get(&key)?, span))).collect()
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

fn first_pattern(definition: &GrammarClause) -> Option<NodeId> {
    let (tree, mut seen) = (&definition.tree, FxHashSet::default());
    let is_pattern =
        |id: &NodeId| !matches!(tree.kind(*id), Kind::Variable(index) if seen.insert(*index));
    tree.arguments(definition.sides()[0]).iter().copied().find(is_pattern)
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
