//! The directive `:- no_warn(Kinds).`, which holds for the whole program in either language.

use super::SourceClause;
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Span, Tree};

const DIRECTIVE: &str = "no_warn";

#[derive(Default)]
pub struct Silencing {
    pub kinds: Vec<WarningKind>,
    /// For the names that no kind has.
    pub warnings: Vec<Diagnostic>,
    /// The directives that have no other goal.
    spent: Vec<Span>,
}

impl Silencing {
    /// Obeys these goals and makes them `true`, unless the program has a `no_warn/1` of its own.
    pub fn take_from(clauses: Vec<&mut SourceClause>, atoms: &Atoms) -> Self {
        let mut silencing = Self::default();
        if !atoms.contains(DIRECTIVE) || clauses.iter().any(|it| defines_it(&it.tree, atoms)) {
            return silencing;
        }
        for SourceClause { tree, span, .. } in clauses {
            let Some((Atom::NECK | Atom::QUERY, &[body])) = tree.callable(tree.root()) else {
                continue;
            };
            let mut has_other_goals = false;
            for goal in tree.chain(body, Atom::COMMA) {
                match names_in(tree, goal, atoms) {
                    Some(names) => {
                        silencing.obey(tree, names, atoms);
                        tree.set_kind(goal, Kind::Atom(Atom::TRUE));
                    }
                    None => has_other_goals = true,
                }
            }
            silencing.spent.extend((!has_other_goals).then_some(*span));
        }
        silencing
    }

    /// Whether nothing is left of a directive for the output.
    pub fn has_spent(&self, clause: &SourceClause) -> bool {
        self.spent.contains(&clause.span)
    }

    fn obey(&mut self, tree: &Tree, names: NodeId, atoms: &Atoms) {
        for id in tree.list(names).unwrap_or_else(|| tree.chain(names, Atom::COMMA)) {
            // `unary-branch` is a term, and is close to a name.
            let words = tree.chain(id, Atom::MINUS).into_iter();
            let words = words.map(|word| Some(atoms.name(tree.atom(word)?)));
            let name = words.collect::<Option<Vec<_>>>().unwrap_or_default().join("-");
            match WarningKind::ALL.iter().find(|kind| kind.name() == name) {
                Some(&kind) => self.kinds.push(kind),
                None => self.warnings.push(unknown_kind(&name, tree.span(id))),
            }
        }
    }
}

/// The argument of a term `no_warn(Names)`.
fn names_in(tree: &Tree, term: NodeId, atoms: &Atoms) -> Option<NodeId> {
    match tree.callable(term)? {
        (name, &[names]) if atoms.name(name) == DIRECTIVE => Some(names),
        _ => None,
    }
}

/// Whether this is a clause of `no_warn/1`, or a directive that declares or imports it.
fn defines_it(tree: &Tree, atoms: &Atoms) -> bool {
    let is_indicator = |id: NodeId| match tree.callable(id) {
        Some((Atom::SLASH, &[name, _])) => {
            tree.atom(name).is_some_and(|name| atoms.name(name) == DIRECTIVE)
        }
        _ => false,
    };
    let head = match tree.callable(tree.root()) {
        Some((Atom::NECK | Atom::QUERY, [_])) => return tree.ids().any(is_indicator),
        Some((Atom::NECK, &[head, _])) => head,
        _ => tree.root(),
    };
    tree.chain(head, Atom::COLON).pop().is_some_and(|head| names_in(tree, head, atoms).is_some())
}

fn unknown_kind(name: &str, span: Span) -> Diagnostic {
    let message = match name {
        "" => "expected the name of a kind of warning".into(),
        _ => format!("no kind of warning is called `{name}`"),
    };
    Diagnostic::warning(WarningKind::IgnoredDeclaration, span, message)
        .suggest(name, WarningKind::ALL.iter().map(|kind| kind.name()))
        .hint("`profit2pl check --help` lists the names, under `--no-warn`")
}
