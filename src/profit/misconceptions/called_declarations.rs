//! Goals such as `limit := N`, whose facts have been taken for declarations and are in no output.

use crate::diagnostics::{Diagnostic, WarningKind};
use crate::profit::emission::Translator;
use crate::profit::extensions::defined_predicate;
use crate::profit::lowering::{
    HIDDEN_ARGUMENTS, MetaArgument, MetaPredicates, control_operands, template_key,
};
use crate::signature::Name;
use crate::syntax::{Atom, Kind, NodeId, Span, Tree};

/// Atoms that have a value in arithmetic, so that `e > X` is a comparison.
const CONSTANTS: [&str; 8] = ["e", "pi", "inf", "nan", "epsilon", "random", "cputime", "realtime"];

/// What a term of a clause is.
#[derive(Clone, Copy)]
enum Role {
    Clause,
    Body { in_grammar: bool },
}

/// The goals of a clause at any depth, and the heads that it looks for in the database.
fn goals(tree: &Tree, meta_predicates: &MetaPredicates) -> Vec<NodeId> {
    let (mut goals, mut pending) = (Vec::new(), vec![(tree.root(), Role::Clause)]);
    while let Some((id, role)) = pending.pop() {
        let Some((name, arguments @ [.., last])) = tree.callable(id) else { continue };
        let in_grammar = match (role, name) {
            (_, Atom::COLON) | (Role::Body { .. }, Atom::SHIFT_RIGHT) => {
                pending.push((*last, role));
                continue;
            }
            (Role::Clause, Atom::NECK | Atom::QUERY | Atom::SSU_ARROW | Atom::DCG_ARROW) => {
                pending.push((*last, Role::Body { in_grammar: name == Atom::DCG_ARROW }));
                continue;
            }
            (Role::Clause, _) => continue,
            (Role::Body { in_grammar }, _) => in_grammar,
        };
        if let Some(in_grammar) = control_operands(tree, id, in_grammar) {
            pending.extend(arguments.iter().map(|&it| (it, Role::Body { in_grammar })));
            continue;
        }
        goals.extend((!in_grammar).then_some(id));
        let arity = arguments.len() + if in_grammar { HIDDEN_ARGUMENTS } else { 0 };
        let kinds = meta_predicates.arguments(name, arity).unwrap_or_default();
        for (&argument, kind) in arguments.iter().zip(kinds) {
            let is_lambda = matches!(tree.callable(argument), Some((Atom::SHIFT_RIGHT, _)));
            let role = match kind {
                MetaArgument::Closure(1..) if !is_lambda => continue,
                MetaArgument::Closure(_) | MetaArgument::Pattern => {
                    Role::Body { in_grammar: false }
                }
                MetaArgument::GrammarBody => Role::Body { in_grammar: true },
                MetaArgument::Clause => Role::Clause,
                MetaArgument::Term => continue,
            };
            pending.push((argument, role));
        }
    }
    goals
}

impl Translator<'_> {
    pub(super) fn warn_of_called_declarations(&mut self) {
        if !self.program.collected.is_surely_profit {
            return;
        }
        for tree in self.emitted_clauses().map(|clause| &clause.tree) {
            let goals = goals(tree, &self.program.meta_predicates).into_iter();
            let warnings: Vec<_> =
                goals.filter_map(|it| self.called_declaration(tree, it)).collect();
            self.diagnostics.extend(warnings);
        }
    }

    fn called_declaration(&self, tree: &Tree, goal: NodeId) -> Option<Diagnostic> {
        let (name, arguments @ &[first, ..]) = tree.callable(goal)? else { return None };
        let (text, arity) = (self.atoms.name(name), arguments.len());
        let (span, what, hint) = if (name, arity) == (Atom::DEFINE, 2) {
            let hint = "a template is called with `@`, as in `Value = @name`; \
                        a fact for the predicate is written `:=(name, value).`";
            (self.template_for(tree, first)?, "a template's definition", hint)
        } else {
            let hint = "state what the program needs in facts of another name";
            (self.declaration_for(text, tree, arguments)?, "a declaration", hint)
        };
        let is_for_it = |tree: &Tree| {
            defined_predicate(tree).is_some_and(|it| (it.name, it.arity) == (name, arity))
        };
        if name != Atom::DEFINE && self.emitted_clauses().any(|clause| is_for_it(&clause.tree)) {
            return None;
        }
        let subject =
            tree.callable(first).filter(|_| arity == 2).map(|(it, _)| self.atoms.name(it));
        let subject = subject.map_or(String::new(), |it| format!(" for `{it}`"));
        let message = format!("this calls `{text}/{arity}`, but its clause{subject} is {what}");
        let warning = Diagnostic::warning(WarningKind::CalledDeclaration, tree.span(goal), message);
        Some(warning.related(span, "the output has no fact for this").hint(hint))
    }

    /// The first definition whose name may unify with this one.
    fn template_for(&self, tree: &Tree, name: NodeId) -> Option<Span> {
        let key = tree.callable(name).map(|(name, arguments)| (name, arguments.len()));
        let mut definitions = self.program.collected.templates.iter().map(|it| &it.tree);
        let found = definitions.find(|it| key.is_none() || template_key(it) == key)?;
        Some(found.span(found.root()))
    }

    /// The place of a name in the first declaration that a goal with this functor may ask for.
    fn declaration_for(&self, functor: &str, tree: &Tree, arguments: &[NodeId]) -> Option<Span> {
        let collected = &self.program.collected;
        let declarations = &collected.declarations;
        let is_variable = |id: NodeId| matches!(tree.kind(id), Kind::Variable(_));
        let is_named = |name: &&Name| tree.atom(arguments[0]) == Some(name.atom);
        let may_be_named = |name: &&Name| is_variable(arguments[0]) || is_named(name);
        let name = match (functor, arguments) {
            ("intro", [_, _]) => {
                declarations.introductions.iter().map(|it| &it.0).find(may_be_named)
            }
            ("fin_dom" | "bool", [_, _]) => {
                declarations.domains.iter().map(|it| &it.name).find(may_be_named)
            }
            (">", &[sort, _]) if !CONSTANTS.contains(&self.atoms.name(tree.atom(sort)?)) => {
                declarations.subsorts.iter().map(|it| &it.sort).find(is_named)
            }
            ("extensional", [_]) => declarations.extensional.first(),
            ("hidden_features", [_]) => collected.hidden_features.first(),
            ("governable", [_]) => collected.governable.first(),
            _ => None,
        };
        name.map(|name| name.span)
    }
}
