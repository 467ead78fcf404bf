//! LFG's grammatical functions.
//!
//! The argument for such a feature holds `'$nil'`, or `'$function'(Governed, Filled, Value)`. So
//! `<nil` clashes with every value, and `<any` leaves a mark beside whatever the value becomes.

use super::graph::chain;
use super::{Expansion, Goal, Place, Stop};
use crate::compile::store::{Node, Term};
use crate::compile::{Description, Extended, Government};
use crate::diagnostics::Diagnostic;
use crate::signature::{FeatureId, SortId};
use crate::syntax::Atom;

const NIL: &str = "$nil";
const ANY: &str = "$any";
const PRESENT: &str = "$function";

impl Expansion<'_, '_> {
    pub(super) fn is_function(&self, feature: Atom) -> bool {
        self.expander.functions.contains(&feature)
    }

    /// What a node holds that stands in for a function's value.
    pub(super) fn stand_in(&self, node: Node) -> Option<Government> {
        match self.store.callable(node).map(|(name, _, arity)| (self.atoms.name(name), arity))? {
            (NIL, 0) if !self.expander.functions.is_empty() => Some(Government::Nil),
            (ANY, 0) if !self.expander.functions.is_empty() => Some(Government::Any),
            _ => None,
        }
    }

    /// For messages.
    pub(super) fn describe_function(&self, node: Node) -> Option<&'static str> {
        match self.store.callable(node).map(|(name, ..)| self.atoms.name(name))? {
            _ if self.expander.functions.is_empty() => None,
            NIL => Some("an ungoverned function (`<nil`)"),
            PRESENT => Some("a function that is governed or has a value"),
            _ => None,
        }
    }

    pub(super) fn government(&mut self, government: Government, goal: Goal) -> Result<(), Stop> {
        let (mark, word) = match government {
            Government::Nil => (NIL, "nil"),
            Government::Any => (ANY, "any"),
        };
        let node = match (goal.place, government) {
            (Place::Function(_), Government::Any) => self.present(goal)?,
            (Place::Plain, _) => {
                let message = format!("`<{word}` is not the value of a governable feature here");
                let error = Diagnostic::error(goal.span, message)
                    .hint("it stands right after a feature that `governable [...]` names");
                return Err(self.in_context(error, goal).into());
            }
            _ => goal.node,
        };
        let mark = Term::Atom(self.atoms.intern(mark));
        self.constant(mark, Goal { node, ..goal })
    }

    /// Gives the first argument of the function's term.
    fn present(&mut self, goal: Goal) -> Result<Node, Stop> {
        let name = self.atoms.intern(PRESENT);
        self.functor(name, 3, goal)
    }

    /// The goal for the value of a function, which is thereby not `<nil`.
    pub(super) fn open_function(&mut self, id: FeatureId, goal: Goal) -> Result<Goal, Stop> {
        let goal = Goal { node: self.present(goal)?.plus(2), place: Place::Plain, ..goal };
        self.restrict(id, goal).map(|()| goal)
    }

    /// The goal at which a description of a function is to be taken, unless that is done.
    pub(super) fn within_function(
        &mut self,
        id: FeatureId,
        description: &Description,
        goal: Goal,
    ) -> Result<Option<Goal>, Stop> {
        match description {
            Description::All(_)
            | Description::Any(_)
            | Description::Call(_)
            | Description::Extended(Extended::Function(_)) => return Ok(Some(goal)),
            Description::Variable(index) => {
                if let Some(government) = self.stand_in(self.variable(*index, goal)) {
                    return self.government(government, goal).map(|()| None);
                }
            }
            // The restriction alone fills no function, and naming its sort adds nothing to it.
            Description::Sort(_) if !self.scope.is_condition => {
                let filled = self.present(goal)?.plus(1);
                self.constant(Term::Atom(Atom::TRUE), Goal { node: filled, ..goal })?;
            }
            _ => {}
        }
        self.open_function(id, goal).map(Some)
    }

    /// Does each `governs`, now that the sort of its node says which functions it can have.
    pub(super) fn settle_government(&mut self) -> Result<(), Stop> {
        let signature = self.signature;
        for noted in self.noted.clone() {
            let (Extended::Governs(_), goal) = (noted.constraint, noted.goal) else { continue };
            let governed = self.governed(noted.operands, goal)?;
            let others = self.expander.functions.iter().filter(|name| !governed.contains(name));
            let others = others.map(|&name| (name, Government::Nil));
            let all: Vec<_> =
                governed.iter().map(|&name| (name, Government::Any)).chain(others).collect();
            for (name, government) in all {
                let (known, ids) = (self.known_sorts(goal.node), signature.features_named(name));
                let fits = |own: SortId| known.iter().all(|&it| signature.are_compatible(own, it));
                let fitting = ids.iter().find(|&&id| fits(signature.feature(id).sort));
                let forced = ids.first().filter(|_| government == Government::Any);
                if let Some(&id) = fitting.or(forced) {
                    let function = self.argument_for(id, goal)?;
                    self.government(government, Goal { place: Place::Function(id), ..function })?;
                }
            }
        }
        Ok(())
    }

    fn governed(&self, list: Node, goal: Goal) -> Result<Vec<Atom>, Stop> {
        let fault = |error: Diagnostic| Stop::from(self.in_context(error, goal));
        let (items, end) = chain(&self.store, list, Atom::DOT);
        if *self.store.term(end) != Term::Atom(Atom::NIL) {
            return Err(fault(Diagnostic::error(goal.span, "`governs` takes a list of features")));
        }
        let function = |item: Node| match *self.store.term(item) {
            Term::Atom(name) if self.is_function(name) => Ok(name),
            _ => {
                let name = self.show(item);
                let functions = self.expander.functions.iter().map(|&it| self.atoms.name(it));
                let message = format!("`{name}` is not declared `governable`");
                Err(fault(Diagnostic::error(goal.span, message).suggest(&name, functions)))
            }
        };
        items.into_iter().map(function).collect()
    }
}
