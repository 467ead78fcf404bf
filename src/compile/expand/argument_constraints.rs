//! The warning for a constraint that a template's caller expects an `every` to repeat.
//!
//! Given `each(D) := every(_, D).`, the call `@each(precedes(V))` constrains the one node D, and
//! then makes every element that node.

use rustc_hash::FxHashSet;

use super::Expansion;
use super::constraints::Noted;
use super::graph::{arguments, reachable, variables};
use crate::compile::Extended;
use crate::compile::store::Node;
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::Atom;

impl Expansion<'_, '_> {
    /// `body` is the goal that the `every` calls for each element.
    pub(super) fn check_argument_constraints(&mut self, every: Noted<'_>, body: Node) {
        if self.frames[every.goal.frame].caller.is_none() {
            return;
        }
        let store = &self.store;
        let mut equations = reachable(store, &[body]);
        equations.retain(|&node| matches!(store.callable(node), Some((Atom::EQUALS, _, 2))));
        let mut shared: FxHashSet<Node> = reachable(store, &equations).into_iter().collect();
        // A node that has a place of its own is meant to be shared.
        for node in self.placed_nodes() {
            shared.remove(&node);
        }
        let is_posted_once = |noted: &&Noted<'_>| {
            noted.goal.frame != every.goal.frame
                && shared.contains(&store.find(noted.goal.node))
                && self.differs_between_elements(noted)
        };
        let spans: Vec<_> =
            self.noted.iter().filter(is_posted_once).map(|it| it.goal.span).collect();
        for span in spans {
            let message = "this constraint is posted once, and not for each element of the `every`";
            let warning = Diagnostic::warning(WarningKind::ConstraintInArgument, span, message)
                .related(every.goal.span, "all elements share the template's argument")
                .hint("write the `every` out, or put the constraint inside the template's `every`");
            self.expander.warnings.insert(warning);
        }
    }

    /// The nodes that the clause or a constraint has as arguments, or inside them.
    fn placed_nodes(&self) -> Vec<Node> {
        let mut roots = self.scope.exposed.clone();
        for noted in &self.noted {
            for operand in noted.operands() {
                roots.extend(arguments(&self.store, operand));
            }
        }
        reachable(&self.store, &roots)
    }

    /// Elements may as well share a set such as `{}` or `{a}`.
    fn differs_between_elements(&self, noted: &Noted<'_>) -> bool {
        match noted.constraint {
            Extended::Constraint(relation, _) if relation.is_listing => {
                !variables(&self.store, &noted.operands()).is_empty()
            }
            Extended::Constraint(..) | Extended::Every(..) | Extended::Case(..) => true,
            _ => false,
        }
    }
}
