//! `owl --> noun.` is a rule of Prolog's definite clause grammars, and adds no word.

use super::Names;
use crate::ale::prolog_goals::Predicates;
use crate::ale::reading::WrittenGrammar;
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Atoms, NodeId, Tree};

/// A clause with such an arrow is a slip if its body has a description, and nothing that only
/// Prolog's grammars have: terminals, braces, or a nonterminal that is defined.
pub fn short_arrows(grammar: &WrittenGrammar, names: &Names, atoms: &Atoms) -> Vec<Diagnostic> {
    let own = Predicates::of(&grammar.prolog);
    let slip = |tree: &Tree| {
        let (arrow @ (Atom::DCG_ARROW | Atom::ARROW), &[head, body]) =
            tree.operation(tree.root())?
        else {
            return None;
        };
        let is_type = |id: NodeId| tree.atom(id).is_some_and(|it| names.types.contains(&it));
        let is_prologs = |&id: &NodeId| match tree.callable(id) {
            Some((Atom::DOT | Atom::NIL | Atom::CURLY | Atom::CUT, _)) => true,
            Some((name, arguments)) => !own.clauses((name, arguments.len() + 2)).is_empty(),
            None => false,
        };
        let is_line = |id: NodeId| matches!(tree.operation(id), Some((Atom::GREATER, [_, _])));
        let parts = tree.chain(body, Atom::SEMICOLON).into_iter();
        let parts: Vec<NodeId> = parts.flat_map(|it| tree.chain(it, Atom::COMMA)).collect();
        let is_described = |&id: &NodeId| is_type(id) || names.is_only_a_description(tree, id);
        let is_rule = parts.iter().any(|&it| is_line(it));
        if !is_rule && (!parts.iter().any(is_described) || parts.iter().any(is_prologs)) {
            return None;
        }
        let entry = "an entry is `word ---> Description`, with three dashes";
        let rule = "a rule is `name rule Mother ===> cat> Daughter, ...`";
        let arrow = atoms.name(arrow);
        let message = format!("`{arrow}` makes this Prolog, and no part of the grammar");
        let warning = Diagnostic::warning(WarningKind::ShortArrow, tree.span(tree.root()), message);
        Some(match (is_rule, is_type(head)) {
            (true, _) => warning.hint(rule),
            (false, true) => warning.hint(entry).hint(rule),
            (false, false) => warning.hint(entry),
        })
    };
    grammar.prolog.iter().filter_map(|clause| slip(&clause.source.tree)).collect()
}
