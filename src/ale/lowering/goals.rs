//! The bodies of definite clauses to the compiler's goals.

use super::descriptions::Lowerer;
use crate::compile::grammar::indicator;
use crate::compile::typed::{Goal, GoalKind};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::limits::Limit;
use crate::syntax::{Atom, NodeId};

impl Lowerer<'_> {
    pub fn goal(&mut self, id: NodeId) -> Goal {
        self.nested_goal(id, 0)
    }

    /// The goal of a rule or a lexical rule.
    pub fn attached_goal(&mut self, id: NodeId) -> Goal {
        let goal = self.goal(id);
        if goal.parts().any(|part| matches!(part.kind, GoalKind::Cut)) {
            let warning = Diagnostic::warning(
                WarningKind::CutInRule,
                self.tree.span(id),
                "this cut also cuts the search for other rules and edges",
            );
            self.report(warning.hint("put it in a relation of its own, and call that"));
        }
        goal
    }

    fn nested_goal(&mut self, id: NodeId, depth: usize) -> Goal {
        Goal { kind: self.goal_kind(id, depth), span: self.tree.span(id) }
    }

    fn goal_kind(&mut self, id: NodeId, depth: usize) -> GoalKind {
        let (tree, span) = (self.tree, self.tree.span(id));
        let deepest = self.vocabulary.limits.nesting;
        let Some((name, arguments)) = tree.callable(id).filter(|_| depth < deepest) else {
            self.report(match depth < deepest {
                true => Diagnostic::error(span, "this is no goal")
                    .hint("to call a Prolog goal, write `prolog(Goal)`"),
                false => Diagnostic::error(
                    tree.span(tree.root()),
                    format!("the goals of this clause are nested more than {deepest} deep"),
                )
                .past(Limit::Nesting),
            });
            return GoalKind::Fail;
        };
        let mut inner = |id: NodeId| self.nested_goal(id, depth + 1);
        match (name, arguments) {
            (Atom::COMMA, [_, _]) => {
                GoalKind::All(tree.chain(id, name).into_iter().map(inner).collect())
            }
            (Atom::SEMICOLON | Atom::BAR, &[mut left, mut right]) => {
                let mut alternatives = Vec::new();
                let last = loop {
                    if let Some((Atom::ARROW, &[condition, then])) = tree.callable(left) {
                        let parts = Box::new([condition, then, right].map(&mut inner));
                        break Goal { kind: GoalKind::Conditional(parts), span: tree.span(left) };
                    }
                    alternatives.push(inner(left));
                    match tree.callable(right) {
                        Some((Atom::SEMICOLON | Atom::BAR, &[next, rest])) => {
                            (left, right) = (next, rest)
                        }
                        _ => break inner(right),
                    }
                };
                alternatives.push(last);
                GoalKind::Any(alternatives)
            }
            (Atom::ARROW, &[condition, then]) => {
                let none = Goal { kind: GoalKind::Any(Vec::new()), span };
                GoalKind::Conditional(Box::new([inner(condition), inner(then), none]))
            }
            (Atom::NOT, &[negated]) => GoalKind::Not(Box::new(inner(negated))),
            (Atom::TRUE, []) => GoalKind::All(Vec::new()),
            (Atom::CUT, []) => GoalKind::Cut,
            (Atom::SAME_TOKEN, &[one, other]) => {
                GoalKind::Identical([self.description(one), self.description(other)])
            }
            (Atom::PROLOG, &[goal]) => {
                GoalKind::Prolog(self.prolog_term(self.nodes[goal.index()], span))
            }
            _ if !self.vocabulary.relations.get((name, arguments.len())).is_empty() => {
                GoalKind::Relation(name, self.descriptions(arguments))
            }
            (Atom::FAIL | Atom::FALSE, []) => GoalKind::Fail,
            _ => {
                self.report_undefined(name, |Self { vocabulary, atoms, .. }| {
                    let message = format!(
                        "undefined relation `{}`",
                        indicator((name, arguments.len()), atoms)
                    );
                    let warning = vocabulary.relations.advise(
                        Diagnostic::warning(WarningKind::UndefinedRelation, span, message),
                        name,
                        atoms,
                    );
                    match warning.hints.is_empty() {
                        true => warning.hint(
                            "define it with `if`, or call a Prolog predicate with `prolog(...)`",
                        ),
                        false => warning,
                    }
                });
                GoalKind::Undefined(name, self.unchecked_descriptions(arguments))
            }
        }
    }
}
