//! Variables that occur once: `num:Nun` beside `num:Num`, or `num:Pl` for `num:pl`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Names, described_terms};
use crate::ale::forms::Form;
use crate::ale::prolog_goals::predicate_of;
use crate::ale::reading::{GrammarClause, WrittenGrammar};
use crate::diagnostics::{Diagnostic, Sources, WarningKind};
use crate::source::{SingletonCheck, singleton_warnings};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Span, Tree, quote_if_needed};

struct Checker<'a> {
    names: &'a Names,
    /// The types by their names in small letters.
    types: FxHashMap<String, Atom>,
    /// The macros' parameters that stand for several nodes: a name, an arity and a position.
    repeated: FxHashSet<(Atom, usize, usize)>,
    atoms: &'a Atoms,
}

pub fn lone_variables(
    grammar: &WrittenGrammar,
    names: &Names,
    sources: &Sources,
    atoms: &Atoms,
) -> Vec<Diagnostic> {
    let mut types: Vec<Atom> = names.types.iter().copied().collect();
    types.sort();
    let types = types.into_iter().map(|it| (atoms.name(it).to_lowercase(), it)).collect();
    let checker = Checker { names, types, repeated: repeated_parameters(grammar), atoms };
    let mut by_file = vec![Vec::new(); sources.files.len()];
    for clause in &grammar.prolog {
        by_file[sources.index_of(clause.source.span)].push(&clause.source);
    }
    let checks: Vec<_> = by_file.into_iter().map(|it| SingletonCheck::of(it, atoms)).collect();
    let is_checked = |span: Span| checks[sources.index_of(span)].is_on_at(span);

    let mut warnings = Vec::new();
    for clause in &grammar.clauses {
        // In `f:(a_ Word)` the name only says what the value is for.
        if clause.form != Some(Form::Signature) && is_checked(clause.span) {
            warnings.extend(checker.clause(clause));
        }
    }
    for source in grammar.prolog.iter().map(|clause| &clause.source) {
        let tree = &source.tree;
        if predicate_of(tree).is_some() && is_checked(source.span) {
            // A goal that has been passed over still has its nodes.
            let count = occurrences(tree);
            warnings.extend(singleton_warnings(tree, atoms, |it| count(it) > 1));
        }
    }
    warnings
}

/// Gives how often the variable at a node occurs among all nodes of the tree, and 0 for any other term.
fn occurrences(tree: &Tree) -> impl Fn(NodeId) -> usize {
    let variable = |id: NodeId| match *tree.kind(id) {
        Kind::Variable(index) => Some(index as usize),
        _ => None,
    };
    let mut counts = vec![0; tree.variables.len()];
    tree.ids().filter_map(variable).for_each(|index| counts[index] += 1);
    move |id| variable(id).map_or(0, |index| counts[index])
}

/// A variable that is given for one of these makes the nodes one, though it is written once.
fn repeated_parameters(grammar: &WrittenGrammar) -> FxHashSet<(Atom, usize, usize)> {
    let mut repeated = FxHashSet::default();
    for clause in grammar.clauses.iter().filter(|clause| clause.form == Some(Form::Macro)) {
        let tree = &clause.tree;
        let Some((name, parameters)) = tree.callable(tree.arguments(tree.root())[0]) else {
            continue;
        };
        let count = occurrences(tree);
        let places = (0..parameters.len()).filter(|&at| count(parameters[at]) > 2);
        repeated.extend(places.map(|at| (name, parameters.len(), at)));
    }
    repeated
}

impl Checker<'_> {
    fn clause(&self, clause: &GrammarClause) -> Vec<Diagnostic> {
        let tree = &clause.tree;
        let count = occurrences(tree);
        let is_named = |id: NodeId| matches!(*tree.kind(id), Kind::Variable(it) if tree.variables[it as usize].is_some());
        if !tree.ids().any(|id| is_named(id) && count(id) == 1) {
            return Vec::new();
        }
        let terms = described_terms(clause);
        let mut parents = FxHashMap::default();
        for &term in &terms {
            parents.extend(tree.arguments(term).iter().map(|&argument| (argument, term)));
        }
        let is_described: FxHashSet<NodeId> = terms.into_iter().collect();
        let mut capitals = Vec::new();
        let is_exempt = |variable: NodeId| {
            let Some(&parent) = parents.get(&variable).filter(|_| is_described.contains(&variable))
            else {
                return false;
            };
            let Some((name, arguments)) = tree.callable(parent) else { return false };
            let place = arguments.iter().position(|&it| it == variable).unwrap_or(0);
            let outer = parents.get(&parent).and_then(|&it| tree.callable(it)).map(|it| it.0);
            match (name, place, outer) {
                // `Cat>` has a warning of its own.
                (Atom::GREATER, 0, _) => return true,
                // Neither a word nor a macro's parameter is a description.
                (Atom::ENTRY | Atom::RULE | Atom::LEX_RULE, 0, _) => return false,
                (_, _, Some(Atom::MACRO)) if tree.arguments(tree.root())[0] == parent => {
                    return false;
                }
                _ => {}
            }
            let capital = self.capital(tree, variable, parent);
            let is_capital = capital.is_some();
            capitals.extend(capital);
            is_capital
                || (outer == Some(Atom::AT)
                    && self.repeated.contains(&(name, arguments.len(), place)))
        };
        let singletons = singleton_warnings(tree, self.atoms, is_exempt);
        [singletons, capitals].concat()
    }

    /// The warning for a lone variable that is spelt like a type which would say something here.
    fn capital(&self, tree: &Tree, variable: NodeId, parent: NodeId) -> Option<Diagnostic> {
        let Kind::Variable(index) = *tree.kind(variable) else { return None };
        let name = self.atoms.name(tree.variables[index as usize]?);
        let meant = *self.types.get(&name.to_lowercase())?;
        let says_nothing = match tree.callable(parent)? {
            (Atom::COLON, &[feature, _]) => tree.atom(feature).is_some_and(|feature| {
                self.names.restrictions.get(&feature).and_then(|all| all.first()) == Some(&meant)
            }),
            (Atom::COMMA, _) => {
                tree.chain(parent, Atom::COMMA).into_iter().any(|it| tree.atom(it) == Some(meant))
            }
            _ => false,
        };
        // `X` and `A` are any program's variables, whatever its types are called.
        if says_nothing || name.chars().count() == 1 && !is_value(tree, parent) {
            return None;
        }
        let meant = self.atoms.name(meant);
        let message = format!("`{name}` is a variable, since it begins with a capital");
        let warning = Diagnostic::warning(WarningKind::Capital, tree.span(variable), message);
        let meant = quote_if_needed(meant);
        Some(
            warning
                .hint(format!("write `{meant}` for the type, or `_{name}` if any value will do")),
        )
    }
}

/// Whether this is `feature:Value`, `cat> Value` or `word ---> Value`.
fn is_value(tree: &Tree, parent: NodeId) -> bool {
    matches!(tree.callable(parent), Some((Atom::COLON | Atom::GREATER | Atom::ENTRY, _)))
}
