//! Constraints: noted as they are met, and turned into goals once a combination is complete.

use super::graph::is_variable;
use super::{Expansion, Goal, NodeRole, Stop};
use crate::compile::store::Node;
use crate::compile::{DescriptionId, Extended, Operand, Relation};
use crate::diagnostics::Diagnostic;

/// A constraint, the goal that met it, and the first of the nodes of its operands.
#[derive(Clone, Copy)]
pub(super) struct Noted<'a> {
    pub constraint: &'a Extended,
    pub goal: Goal,
    pub operands: Node,
}

impl Noted<'_> {
    /// The operands that are described along with the clause.
    pub fn operands(&self) -> Vec<Node> {
        let count = match self.constraint {
            Extended::Every(..) | Extended::Case(..) => 0,
            other => other.parts().len(),
        };
        (0..count).map(|index| self.operands.plus(index)).collect()
    }
}

impl<'a> Expansion<'a, '_> {
    pub(super) fn extended(&mut self, constraint: &'a Extended, goal: Goal) -> Result<(), Stop> {
        let parts: Vec<DescriptionId> = match constraint {
            Extended::Function(government) => return self.government(*government, goal),
            Extended::Every(..) | Extended::Case(..) => Vec::new(),
            other => other.parts(),
        };
        let is_site = matches!(constraint, Extended::Site { .. });
        let site = if is_site { Some(self.noted.len() as u32) } else { goal.site };
        let operands = self.store.variables(parts.len());
        self.noted.push(Noted { constraint, goal, operands });
        for (index, &part) in parts.iter().enumerate().rev() {
            let like = Goal { path: None, role: NodeRole::Plain, site, ..goal };
            self.push_description(part, operands.plus(index), like);
        }
        Ok(())
    }

    pub(super) fn term(&mut self, name: &str, arguments: &[Node]) -> Node {
        self.store.compound(self.atoms.intern(name), arguments)
    }

    /// The goal that posts each constraint, or in a condition tests it, and the site that it is for.
    pub(super) fn constraint_goals(&mut self) -> Result<Vec<(Option<u32>, Node)>, Stop> {
        self.settle_shared_functions()?;
        let (owners, mut goals) = (self.variable_owners(), Vec::new());
        for (index, noted) in self.noted.clone().into_iter().enumerate() {
            let (node, description) = match noted.constraint {
                Extended::Constraint(relation, _) if self.scope.is_condition => {
                    goals.push((None, self.test(*relation, noted)?));
                    continue;
                }
                Extended::Every(..) | Extended::Case(..) if self.scope.is_condition => {
                    return Err(self.no_condition(noted.goal));
                }
                Extended::Constraint(relation, _) => {
                    (noted.goal.node, self.relation(*relation, noted)?)
                }
                Extended::Every(element, body, _) => self.every(index, *element, *body, &owners)?,
                Extended::Case(branches, otherwise, _) => {
                    (noted.goal.node, self.case(index, branches, *otherwise, &owners)?)
                }
                _ => continue,
            };
            goals.push((noted.goal.site, self.term("constrain", &[node, description])));
        }
        Ok(goals)
    }

    fn relation(&mut self, relation: Relation, noted: Noted<'_>) -> Result<Node, Stop> {
        let mut operands = noted.operands();
        if relation.node == Operand::Set {
            self.require_set(noted.goal.node, noted.goal)?;
        }
        if relation.operands == Operand::Set {
            let descriptions = self.frames[noted.goal.frame].descriptions;
            for (&operand, part) in operands.iter().zip(noted.constraint.parts()) {
                let span = descriptions.span(part);
                self.require_set(operand, Goal { span, path: None, ..noted.goal })?;
            }
        }
        if relation.is_listing {
            operands = vec![self.store.list(&operands)];
        }
        Ok(self.term(relation.name, &operands))
    }

    fn test(&mut self, relation: Relation, noted: Noted<'_>) -> Result<Node, Stop> {
        let node = noted.goal.node;
        let arguments = match (relation.name, &noted.operands()[..]) {
            ("exists", &[element]) => {
                self.require_set(node, noted.goal).map(|()| [element, node])?
            }
            ("precedes", &[later]) => [node, later],
            ("precedes", &[earlier, later]) => [earlier, later],
            _ => return Err(self.no_condition(noted.goal)),
        };
        Ok(self.term(relation.name, &arguments))
    }

    fn no_condition(&self, goal: Goal) -> Stop {
        let error = Diagnostic::error(goal.span, "this constraint cannot be a condition")
            .hint("a condition is made of feature terms, `exists(T)` and `precedes(X, Y)`");
        self.in_context(error, goal).into()
    }

    /// A set is a variable with a constraint, so its node can be nothing else.
    pub(super) fn require_set(&mut self, node: Node, goal: Goal) -> Result<(), Stop> {
        let sorts = self.known_sorts(node);
        let found = match (&sorts[..], is_variable(&self.store, node)) {
            ([], true) => return Ok(()),
            ([], false) => self.describe_node(node),
            _ => format!("the sort `{}`", self.sort_names(&sorts)),
        };
        let message = format!("a set clashes with {found}{}", self.place(goal, &[]));
        let error = Diagnostic::error(goal.span, message).label("this needs a set");
        let error = self.with_origin(error, node, node, false).hint(match goal.path {
            Some(_) => "a feature that holds a set is declared without a restriction",
            None => "a set is a variable, `{...}` or another description of a set",
        });
        // A restricted feature can never hold a set. Anything else may hold one in another disjunct.
        Err(match self.has_choices && goal.path.is_none() {
            true => self.clash(goal, |_| error),
            false => self.in_context(error, goal).into(),
        })
    }
}
