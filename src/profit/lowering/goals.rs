//! The places in a clause where a term is a goal, and where its constraints are posted.

use super::extended::{constraint_names, extended};
use super::{Lowering, MetaArgument, Mode};
use crate::compile::{Description, DescriptionId, Extended, SiteKind};
use crate::syntax::{Atom, NodeId, Tree};

const BODY: Mode = Mode::Body { in_grammar: false };

/// The two lists of words that a nonterminal is called with.
pub const HIDDEN_ARGUMENTS: usize = 2;

/// If the term is a control construct: whether its operands are parts of a grammar body.
pub fn control_operands(tree: &Tree, id: NodeId, in_grammar: bool) -> Option<bool> {
    match tree.callable(id)? {
        (Atom::CURLY, [_]) if in_grammar => Some(false),
        (Atom::NOT, [_])
        | (Atom::COMMA | Atom::SEMICOLON | Atom::BAR | Atom::ARROW | Atom::SOFT_ARROW, [_, _]) => {
            Some(in_grammar)
        }
        _ => None,
    }
}

fn has_braces(tree: &Tree, id: NodeId) -> bool {
    matches!(tree.callable(id), Some((Atom::CURLY, [] | [_])))
}

/// The parameters of `[X, ...]>>Body` or `Free/[X, ...]>>Body`.
fn lambda_parameters(tree: &Tree, id: NodeId) -> Option<Vec<NodeId>> {
    let (Atom::SHIFT_RIGHT, &[left, _]) = tree.callable(id)? else { return None };
    match tree.callable(left)? {
        (Atom::SLASH, &[_, list]) => tree.list(list),
        _ => tree.list(left),
    }
}

fn site(goal: DescriptionId, kind: SiteKind) -> Description {
    extended(Extended::Site { goal, rest: None, kind })
}

impl Lowering<'_> {
    fn compound(&mut self, id: NodeId, modes: impl IntoIterator<Item = Mode>) -> Description {
        let Some((name, arguments @ [_, ..])) = self.tree.callable(id) else {
            return self.plain(id, Mode::Translated);
        };
        let parts = arguments.iter().zip(modes).map(|(&id, mode)| self.later(id, mode));
        Description::Compound(name, parts.collect())
    }

    pub(super) fn clause(&mut self, id: NodeId) -> Description {
        match self.tree.callable(id) {
            Some((Atom::NECK | Atom::QUERY, [_])) => self.compound(id, [BODY]),
            Some((Atom::SSU_ARROW, [_, _])) => self.compound(id, [Mode::GuardedHead, BODY]),
            Some((neck @ (Atom::NECK | Atom::DCG_ARROW), [_, _])) => {
                self.compound(id, [Mode::Name, Mode::Body { in_grammar: neck == Atom::DCG_ARROW }])
            }
            Some((Atom::COLON, [_, _])) => self.compound(id, [Mode::Name, Mode::Clause]),
            _ => self.name_of_a_call(id),
        }
    }

    pub(super) fn asserted_clause(&mut self, id: NodeId) -> Description {
        site(self.later(id, Mode::Clause), SiteKind::Clause)
    }

    pub(super) fn guarded_head(&mut self, id: NodeId) -> Description {
        match self.tree.callable(id) {
            Some((Atom::COMMA, [_, _])) => self.compound(id, [Mode::Name, BODY]),
            _ => self.name_of_a_call(id),
        }
    }

    /// A head, a goal or a template's name, whose main functor is no constraint.
    pub(super) fn name_of_a_call(&mut self, id: NodeId) -> Description {
        match self.tree.callable(id) {
            Some((Atom::COLON | Atom::COMMA | Atom::NECK, [_, _])) => {
                self.compound(id, [Mode::Name; 2])
            }
            _ => self.profit_term(id).unwrap_or_else(|| self.plain(id, Mode::Translated)),
        }
    }

    fn is_control(&self, id: NodeId, in_grammar: bool) -> bool {
        let unqualified = self.tree.chain(id, Atom::COLON).pop().filter(|_| in_grammar);
        control_operands(self.tree, unqualified.unwrap_or(id), in_grammar).is_some()
    }

    pub(super) fn body(&mut self, id: NodeId, in_grammar: bool) -> Description {
        let mode = Mode::Body { in_grammar };
        let (goal, rest) = match self.tree.callable(id) {
            Some((Atom::COMMA, &[first, rest])) if !self.is_control(first, in_grammar) => {
                (first, Some(self.later(rest, mode)))
            }
            Some((Atom::COLON, [_, _])) if self.is_control(id, in_grammar) => {
                return self.compound(id, [Mode::Name, mode]);
            }
            _ => match control_operands(self.tree, id, in_grammar) {
                Some(in_grammar) => return self.compound(id, [Mode::Body { in_grammar }; 2]),
                None => (id, None),
            },
        };
        let (missing, kind) = match in_grammar {
            true => (HIDDEN_ARGUMENTS, SiteKind::Nonterminal),
            false => (0, SiteKind::Goal),
        };
        extended(Extended::Site { goal: self.later(goal, Mode::Call { missing }), rest, kind })
    }

    /// A goal that lacks its last `missing` arguments.
    pub(super) fn call_of_a_predicate(&mut self, id: NodeId, missing: usize) -> Description {
        let (tree, Some((name, arguments))) = (self.tree, self.tree.callable(id)) else {
            return self.name_of_a_call(id);
        };
        if let Some(parameters) = lambda_parameters(tree, id) {
            return self.lambda(id, Mode::LambdaHead, missing.saturating_sub(parameters.len()));
        }
        let text = self.scope.atoms.name(name);
        match (text, arguments) {
            ("/", &[free, _]) if has_braces(tree, free) => {
                return self.lambda(id, Mode::Name, missing);
            }
            ("^", [_, _]) if missing > 0 => return self.lambda(id, Mode::Translated, missing - 1),
            ("\\", [_]) => return self.compound(id, [Mode::called(missing)]),
            ("+\\", [_, _]) => return self.compound(id, [Mode::Name, Mode::called(missing)]),
            (":", [_, _]) => return self.compound(id, [Mode::Name, Mode::called(missing)]),
            _ => {}
        }
        let Some(kinds) = self.scope.meta_predicates.arguments(name, arguments.len() + missing)
        else {
            return self.name_of_a_call(id);
        };
        let mode = |(&argument, kind): (&NodeId, &MetaArgument)| match *kind {
            MetaArgument::Term => Mode::Translated,
            MetaArgument::Closure(missing) => Mode::called(missing),
            // `phrase` calls its one nonterminal at once, so they are the same site.
            MetaArgument::GrammarBody if text == "phrase" && !self.is_control(argument, true) => {
                Mode::Call { missing: HIDDEN_ARGUMENTS }
            }
            MetaArgument::GrammarBody => Mode::Body { in_grammar: true },
            MetaArgument::Clause => Mode::AssertedClause,
            MetaArgument::Pattern => Mode::Name,
        };
        let modes: Vec<Mode> = arguments.iter().zip(kinds).map(mode).collect();
        self.compound(id, modes)
    }

    /// A lambda is copied without constraints when it is called, so it has to post its own.
    fn lambda(&mut self, id: NodeId, left: Mode, missing: usize) -> Description {
        let lambda = self.compound(id, [left, Mode::called(missing)]);
        site(self.descriptions.add(lambda, self.tree.span(id)), SiteKind::Lambda { missing })
    }

    /// The braces of `{Free}/[X, ...]` are no set.
    pub(super) fn lambda_head(&mut self, id: NodeId) -> Description {
        match self.tree.callable(id) {
            Some((Atom::SLASH, [_, _])) => self.compound(id, [Mode::Name, Mode::Translated]),
            _ => self.plain(id, Mode::Translated),
        }
    }

    /// A lambda with constraints where no closure is known to be, as in `Test = [X]>>has({X})`.
    pub(super) fn lambda_as_a_term(&mut self, id: NodeId) -> Option<Description> {
        let (tree, scope) = (self.tree, self.scope);
        lambda_parameters(tree, id).filter(|_| scope.has_solver)?;
        let is_constraint = |id: NodeId| {
            tree.callable(id).is_some_and(|(name, operands)| {
                let key = (scope.atoms.name(name), operands.len());
                key == ("@", 1) || constraint_names(scope.extensions).any(|it| it == key)
            })
        };
        let has_goal = !has_braces(tree, tree.arguments(id)[1]);
        (has_goal && tree.subterms(id).any(is_constraint))
            .then(|| self.lambda(id, Mode::LambdaHead, 0))
    }
}
