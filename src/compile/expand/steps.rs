//! What each description asks of a node.

use super::{Expansion, Goal, NodeRole, Stop, Task, Value};
use crate::compile::store::{Node, Term};
use crate::compile::{Description, DescriptionId};
use crate::diagnostics::Diagnostic;
use crate::signature::{Name, SortId};
use crate::syntax::Atom;

fn in_transit(goal: Goal) -> Goal {
    Goal { path: None, role: NodeRole::InTransit, ..goal }
}

impl Expansion<'_, '_> {
    /// Takes the first goal off the agenda and does it.
    pub(super) fn take(&mut self, goal: Goal) -> Result<(), Stop> {
        self.agenda = goal.next;
        match goal.task {
            Task::Describe(description) => self.describe(description, goal),
            Task::Apply(call) => self.apply(call, goal),
            Task::Feature(name, value) => self.feature(name, value, goal),
            Task::Govern(list) => self.govern(list, goal),
        }
    }

    pub(super) fn variable(&self, index: u32, goal: Goal) -> Node {
        self.frames[goal.frame].variables.plus(index as usize)
    }

    fn describe(&mut self, description: DescriptionId, goal: Goal) -> Result<(), Stop> {
        let description = self.frames[goal.frame].descriptions.get(description);
        let goal = match goal.role {
            NodeRole::Function(id) => self.within_function(id, description, goal)?,
            _ => Some(goal),
        };
        let Some(goal) = goal else { return Ok(()) };
        match description {
            Description::Anything => {}
            Description::Variable(index) => self.unify(self.variable(*index, goal), goal)?,
            Description::Atom(atom) => self.constant(Term::Atom(*atom), goal)?,
            Description::Number(number) => self.constant(Term::Number(number.clone()), goal)?,
            Description::Text(text) => self.constant(Term::Text(*text), goal)?,
            Description::Compound(name, arguments) => {
                let first = self.functor(*name, arguments.len(), goal)?;
                for (index, &argument) in arguments.iter().enumerate().rev() {
                    self.push_description(argument, first.plus(index), Goal { path: None, ..goal });
                }
            }
            Description::Sort(sort) if self.is_given(*sort, goal) => {}
            Description::Sort(sort) => _ = self.sort(*sort, None, goal)?,
            Description::SortVariable(index) => {
                self.sort_variable(self.variable(*index, goal), goal)?
            }
            Description::Feature(label, value) => self.labelled_feature(*label, *value, goal)?,
            Description::Search(label, value) => self.postpone_search(*label, *value, goal)?,
            Description::Elements(domain, set) if !set.contains(&true) => {
                return Err(self.empty_set(*domain, goal));
            }
            Description::Elements(domain, set) => {
                let term = self.store.domain_term(*domain, Some(set), self.signature, goal.span);
                self.unify(term, goal)?;
            }
            Description::All(parts) => {
                parts.iter().rev().for_each(|&part| self.push_description(part, goal.node, goal));
            }
            Description::Any(parts) => {
                let part = self.choose(goal, parts)?;
                self.push_description(part, goal.node, goal);
            }
            Description::Call(name) => {
                let call = self.store.variables(1);
                self.push(Goal { task: Task::Apply(call), ..goal });
                self.push_description(*name, call, in_transit(goal));
            }
            Description::Extended(extended) => self.extended(extended, goal)?,
            Description::Type(_)
            | Description::Distinct(_)
            | Description::Function(..)
            | Description::Paths(_)
            | Description::Macro(..) => {
                unreachable!("only the front end of a lattice makes these")
            }
        }
        Ok(())
    }

    /// Unifies the goal's node with another.
    pub(super) fn unify(&mut self, other: Node, goal: Goal) -> Result<(), Stop> {
        self.store.unify(goal.node, other).map_err(|pairs| self.terms_clash(&pairs, goal))
    }

    /// Gives the first argument.
    pub(super) fn functor(&mut self, name: Atom, arity: usize, goal: Goal) -> Result<Node, Stop> {
        if let Some(first) = self.store.require_functor(goal.node, name, arity, goal.span) {
            return Ok(first);
        }
        let wanted = self.store.variables(1);
        self.store.require_functor(wanted, name, arity, goal.span);
        self.unify(wanted, goal).and(Err(Stop::Clash))
    }

    /// Whether a condition asks for no more than is known of its node.
    fn is_given(&self, sort: SortId, goal: Goal) -> bool {
        self.scope.is_condition
            && self.known_sorts(goal.node).iter().any(|&known| self.signature.subsumes(sort, known))
    }

    pub(super) fn constant(&mut self, term: Term, goal: Goal) -> Result<(), Stop> {
        if self.store.require(goal.node, term.clone(), goal.span) {
            return Ok(());
        }
        let wanted = self.store.variables(1);
        self.store.require(wanted, term, goal.span);
        self.unify(wanted, goal)
    }

    /// Gives the first argument of the sort's own term. `feature` is why the sort is needed.
    pub(super) fn sort(
        &mut self,
        sort: SortId,
        feature: Option<Atom>,
        goal: Goal,
    ) -> Result<Node, Stop> {
        if self.signature.sort(sort).is_faulty {
            return Err(Stop::Faulty);
        }
        (self.store.require_sort(goal.node, sort, self.signature, goal.span))
            .map_err(|obstacle| self.sorts_clash(sort, feature, obstacle, goal))
    }

    /// The atom that a variable in the place of a name is bound to, if it is bound.
    pub(super) fn bound_name(
        &self,
        variable: Node,
        kind: &str,
        goal: Goal,
    ) -> Result<Option<Name>, Stop> {
        match *self.store.term(variable) {
            Term::Variable => Ok(None),
            Term::Atom(atom) => Ok(Some(Name { atom, span: goal.span })),
            _ => {
                let message = format!("`{}` is not the name of a {kind}", self.show(variable));
                Err(self.in_context(Diagnostic::error(goal.span, message), goal).into())
            }
        }
    }

    fn sort_variable(&mut self, variable: Node, goal: Goal) -> Result<(), Stop> {
        let signature = self.signature;
        let sort = match self.bound_name(variable, "sort", goal)? {
            Some(Name { atom: Atom::TOP, .. }) => return Ok(()),
            Some(name) => (signature.sort_named(name.atom))
                .ok_or_else(|| self.in_context(signature.undefined_sort(name, self.atoms), goal))?,
            None => {
                let named: Vec<SortId> = signature
                    .sort_ids()
                    .filter(|&id| signature.sort(id).name != Atom::TOP)
                    .collect();
                if named.is_empty() {
                    return Err(Diagnostic::error(goal.span, "no sort is declared").into());
                }
                self.choose(goal, &named)?
            }
        };
        self.store.require(variable, Term::Atom(signature.sort(sort).name), goal.span);
        self.sort(sort, None, goal).map(|_| ())
    }

    fn apply(&mut self, call: Node, goal: Goal) -> Result<(), Stop> {
        let templates = self.expander.templates;
        let key = self.store.callable(call).map(|(name, _, arity)| (name, arity));
        let first = self.store.callable(call).filter(|&(_, _, arity)| arity > 0);
        let first = first
            .and_then(|(_, first, _)| self.store.callable(first))
            .filter(|&(_, _, arity)| arity == 0);
        let candidates = templates.candidates(key, first.map(|(atom, ..)| atom));
        // Calls through variables escape the check for recursion, but cannot go deeper than this.
        let is_recursive = self.frames[goal.frame].depth > templates.definitions.len();
        let error = match key {
            _ if is_recursive => Diagnostic::error(goal.span, "this template call is recursive"),
            _ if !candidates.is_empty() => {
                let definition = &templates.definitions[self.choose(goal, candidates)?];
                if definition.descriptions.is_faulty {
                    return Err(Stop::Faulty);
                }
                let frame = self.new_frame(&definition.descriptions, Some((goal.frame, goal.span)));
                self.frames[frame].name = definition.descriptions.span(definition.name);
                self.push_description(definition.value, goal.node, Goal { frame, ..goal });
                self.push_description(definition.name, call, Goal { frame, ..in_transit(goal) });
                return Ok(());
            }
            Some(key) => templates.undefined(key, goal.span, self.atoms),
            None => Diagnostic::error(goal.span, "no template is defined"),
        };
        Err(self.in_context(error, goal).into())
    }

    /// Goes on with the value of a feature, at the node that holds it.
    pub(super) fn value(&mut self, value: Value, goal: Goal) -> Result<(), Stop> {
        match value {
            Value::Described(description) => self.push_description(description, goal.node, goal),
            Value::Node(node) => match goal.role {
                NodeRole::Function(id) => self.share_function(id, node, goal)?,
                _ => self.unify(node, goal)?,
            },
        }
        Ok(())
    }
}
