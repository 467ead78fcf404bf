//! The directives that ProFIT 1.54 takes for itself, besides the switches.

use crate::diagnostics::{Diagnostic, WarningKind};
use crate::signature::Name;
use crate::syntax::{Atom, Atoms, Kind, NodeId, Notation, Number, Tree};

/// What is left for Prolog.
pub enum Remainder {
    Nothing,
    Directive(Tree),
}

/// `None` if the clause is none of them.
pub fn obey(
    tree: &Tree,
    hidden_features: &mut Vec<Name>,
    atoms: &Atoms,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Remainder> {
    let (Atom::NECK | Atom::QUERY, &[goal]) = tree.callable(tree.root())? else { return None };
    let (name, &[argument]) = tree.callable(goal)? else { return None };
    match (atoms.name(name), tree.atom(argument).map(|word| (word, atoms.name(word)))) {
        ("multifile" | "discontiguous", _) => return without_sorts(tree, name, argument),
        ("hide_feature", Some((atom, _))) => {
            hidden_features.push(Name { atom, span: tree.span(argument) })
        }
        ("constraints", Some((_, "off"))) => {}
        ("constraints", Some((_, "on"))) => {
            let message = "this switches on a solver of ProFIT 1.54's, and has no effect here";
            let warning =
                Diagnostic::warning(WarningKind::IgnoredDeclaration, tree.span(goal), message);
            diagnostics.push(
                warning.hint("write `:- extension(sets).`, and likewise `precedence` and `guards`"),
            );
        }
        _ => return None,
    }
    Some(Remainder::Nothing)
}

/// Sort declarations may always be spread over files, and Prolog lets no program declare `>`.
fn without_sorts(tree: &Tree, declaration: Atom, indicators: NodeId) -> Option<Remainder> {
    let items = tree.list(indicators).unwrap_or_else(|| tree.chain(indicators, Atom::COMMA));
    let is_for_sorts = |item: &NodeId| match tree.callable(*item) {
        Some((Atom::SLASH, &[name, arity])) => {
            tree.atom(name) == Some(Atom::GREATER)
                && matches!(tree.kind(arity), Kind::Number(Number::Int(2)))
        }
        _ => false,
    };
    items.iter().find(|item| is_for_sorts(item))?;
    let (mut rest, span) = (tree.clone(), tree.span(tree.root()));
    let others = items.into_iter().filter(|item| !is_for_sorts(item)).rev();
    let Some(others) = others.reduce(|later, item| rest.build(Atom::COMMA, &[item, later])) else {
        return Some(Remainder::Nothing);
    };
    let goal = rest.add_compound(declaration, &[others], Notation::Functional, span);
    rest.add_compound(Atom::NECK, &[goal], Notation::Operator, span);
    Some(Remainder::Directive(rest))
}
