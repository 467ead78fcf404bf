//! Textbooks write a path as `AGR|NUM pl`. In ALE `agr|num:pl` means `agr ; num:pl`.

use super::{Names, described_terms};
use crate::ale::forms::Form;
use crate::ale::reading::WrittenGrammar;
use crate::diagnostics::{Diagnostic, Sources, WarningKind};
use crate::syntax::{Atom, Atoms, NodeId, Span, Tree};

/// A bar between two features is a slip if the second belongs to the value of the first, or if
/// nothing else stands between them, not even a space.
pub fn bars_in_paths(
    grammar: &WrittenGrammar,
    names: &Names,
    sources: &Sources,
    atoms: &Atoms,
) -> Vec<Diagnostic> {
    let slip = |tree: &Tree, term: NodeId| {
        let (Atom::BAR | Atom::SEMICOLON, &[left, right]) = tree.operation(term)? else {
            return None;
        };
        let (last, first) = (outermost_leaf(tree, left, 1), outermost_leaf(tree, right, 0));
        let (outer, inner) = (tree.atom(last)?, tree.atom(first)?);
        let (values, owners) = (names.restrictions.get(&outer)?, names.owners.get(&inner)?);
        let gap = Span { start: tree.span(last).end, end: tree.span(first).start };
        let between = sources.text(gap);
        // In `agr | num`, where both are types too, no path comes to an end.
        let has_value = tree.subterms(right).any(|it| names.is_only_a_description(tree, it));
        let fits = values.iter().any(|value| owners.contains(value));
        if !has_value || !(between == "|" || (between.trim() == "|" && fits)) {
            return None;
        }
        let path = format!("{}:{}", atoms.name(outer), atoms.name(inner));
        let message = "`|` is a disjunction here, and does not join the features of a path";
        let span = tree.span(last).to(tree.span(first));
        let warning = Diagnostic::warning(WarningKind::BarInPath, span, message);
        Some(warning.hint(format!("write `{path}` for the path, or `;` if a disjunction is meant")))
    };
    let has_bar = |tree: &Tree| sources.text(tree.span(tree.root())).contains('|');
    let clauses = grammar.clauses.iter().filter(|it| it.form != Some(Form::Signature));
    let mut slips = Vec::new();
    for clause in clauses.filter(|clause| has_bar(&clause.tree)) {
        slips.extend(described_terms(clause).into_iter().filter_map(|it| slip(&clause.tree, it)));
    }
    slips
}

/// The leaf at one end of a term of infix operators: `side` is 0 for the left and 1 for the right.
fn outermost_leaf(tree: &Tree, mut term: NodeId, side: usize) -> NodeId {
    while let Some((_, operands @ [_, _])) = tree.operation(term) {
        term = operands[side];
    }
    term
}
