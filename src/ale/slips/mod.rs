//! Slips: what is good ALE, and is hardly what its writer meant. Each check looks at the clauses
//! as they were read, and at the names in the signature.

mod arrows;
mod paths;
mod pieces;
mod type_names;
mod variables;

use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations;
use super::forms::{Form, form_of, maker};
use super::reading::{GrammarClause, WrittenGrammar};
use crate::diagnostics::{Diagnostic, Sources, WarningKind};
use crate::signature::Declarations;
use crate::syntax::{Atom, Atoms, NodeId, Tree};

/// The names that a signature declares.
#[derive(Default)]
struct Names {
    types: FxHashSet<Atom>,
    /// Each feature with the types that introduce or restrict it.
    owners: FxHashMap<Atom, Vec<Atom>>,
    /// Each feature with the types that it is restricted to.
    restrictions: FxHashMap<Atom, Vec<Atom>>,
}

impl Names {
    fn of(declared: &Declarations) -> Self {
        let mut names = Self::default();
        names.types.extend(type_names::mentions(declared).map(|(name, _)| name.atom));
        for (owner, features) in &declared.introductions {
            for feature in features {
                let name = feature.name.atom;
                names.owners.entry(name).or_default().push(owner.atom);
                let restriction = feature.restriction.map(|it| it.atom);
                names.restrictions.entry(name).or_default().extend(restriction);
            }
        }
        names
    }

    fn is_feature(&self, name: Atom) -> bool {
        self.owners.contains_key(&name)
    }

    /// Whether a term is `feature:Value` or a macro's call, which Prolog has no use for.
    fn is_only_a_description(&self, tree: &Tree, term: NodeId) -> bool {
        match tree.callable(term) {
            Some((Atom::COLON, &[name, _])) => {
                tree.atom(name).is_some_and(|it| self.is_feature(it))
            }
            Some((Atom::AT, [_])) => true,
            _ => false,
        }
    }
}

/// The parts of a clause that are descriptions or hold some, and so not its Prolog terms.
fn described_terms(clause: &GrammarClause) -> Vec<NodeId> {
    let (tree, mut terms) = (&clause.tree, Vec::new());
    let mut pending = vec![maker(tree).map_or(tree.root(), |(head, _)| head)];
    while let Some(term) = pending.pop() {
        match tree.callable(term) {
            Some((Atom::A_TERM | Atom::PROLOG, [_])) => continue,
            Some((Atom::MORPHS, &[rewrite, _])) => pending.push(rewrite),
            _ => pending.extend(tree.arguments(term)),
        }
        terms.push(term);
    }
    terms
}

pub fn find(grammar: &WrittenGrammar, sources: &Sources, atoms: &mut Atoms) -> Vec<Diagnostic> {
    // The faults in declarations are found again when the grammar is compiled.
    let declared = declarations::collect(grammar, atoms, &mut Vec::new());
    let names = Names::of(&declared);
    let makes_types = |clause: &GrammarClause| {
        let head = maker(&clause.tree).map(|(head, _)| head);
        head.is_some_and(|head| form_of(&clause.tree, head) == Some(Form::Signature))
    };
    let mut slips = variables::lone_variables(grammar, &names, sources, atoms);
    if declared.possibly_declared.is_empty() && !grammar.clauses.iter().any(makes_types) {
        slips.extend(type_names::misspelt_types(grammar, &declared, atoms));
    }
    slips.extend(arrows::short_arrows(grammar, &names, atoms));
    slips.extend(paths::bars_in_paths(grammar, &names, sources, atoms));
    slips.extend(pieces::stray_descriptions(grammar, &names));
    slips
}

/// Lone variables wait until there is no error, since many errors leave one behind.
pub fn report(slips: Vec<Diagnostic>, diagnostics: &mut Vec<Diagnostic>) {
    let is_faulty = diagnostics.iter().any(Diagnostic::is_error);
    let can_wait = |slip: &Diagnostic| {
        matches!(slip.kind, Some(WarningKind::Singleton | WarningKind::Capital))
    };
    diagnostics.extend(slips.into_iter().filter(|slip| !(is_faulty && can_wait(slip))));
}
