//! Queries whose answers have values for their variables.

use std::path::Path;

use super::ProfitProgram;
use super::extensions::Tables;
use crate::diagnostics::Diagnostic;
use crate::source::Files;
use crate::syntax::{Atom, Atoms, Kind, NodeId, Notation, Tree};

/// A query in plain Prolog, without operators.
pub struct Query {
    /// The variables that have values in an answer.
    pub names: Vec<String>,
    /// One `Values-Goal` for each consistent combination of disjuncts.
    pub alternatives: Vec<String>,
}

impl ProfitProgram {
    /// The error is one of syntax. Any others are among the diagnostics afterwards.
    pub fn translate_query(
        &mut self,
        text: &str,
        file_system: &Files,
    ) -> Result<Query, Box<Diagnostic>> {
        let mut tree = self.read_goal(text, Path::new("<query>"), file_system)?;
        let (goal, span) = (tree.arguments(tree.root())[0], tree.span(tree.root()));
        let has_solver = self.reading.extensions().has_solver();
        let shown = answer_variables(&tree, goal, has_solver, &self.atoms);
        let names = shown.iter().map(|&(_, name)| self.atoms.name(name).to_owned()).collect();
        // Translation binds variables, and a head is where a clause keeps their values.
        let mut values = tree.add(Kind::Atom(Atom::NIL), span);
        for &(index, _) in shown.iter().rev() {
            let variable = tree.add(Kind::Variable(index), span);
            values = tree.add_compound(Atom::DOT, &[variable, values], Notation::Functional, span);
        }
        tree.add_compound(Atom::NECK, &[values, goal], Notation::Operator, span);
        let alternatives = self.goal_alternatives(&tree, span, |clause, atoms| {
            format!("-({},{})", clause.canonical_head(atoms), clause.canonical_goal(atoms))
        });
        Ok(Query { names, alternatives })
    }

    pub(super) fn tables<'a>(&'a self, atoms: &'a Atoms) -> Tables<'a> {
        Tables { program: self, atoms }
    }
}

/// The named variables, but for those that occur in one `every` or guard alone, which are its own.
fn answer_variables(
    tree: &Tree,
    goal: NodeId,
    has_solver: bool,
    atoms: &Atoms,
) -> Vec<(u32, Atom)> {
    let mut homes: Vec<Option<NodeId>> = vec![None; tree.variables.len()];
    let mut pending = vec![(goal, goal)];
    while let Some((id, home)) = pending.pop() {
        if let Kind::Variable(index) = *tree.kind(id) {
            let known = homes[index as usize].get_or_insert(home);
            *known = if *known == home { home } else { goal };
        }
        let binds = tree.callable(id).is_some_and(|(name, operands)| {
            matches!((atoms.name(name), operands.len()), ("every" | "else", 2) | ("if" | "case", 1))
        });
        let home = if has_solver && binds && home == goal { id } else { home };
        pending.extend(tree.arguments(id).iter().map(|&argument| (argument, home)));
    }
    let variables = (0..).zip(&tree.variables).zip(homes).filter(|&(_, home)| home == Some(goal));
    variables.filter_map(|((index, name), _)| Some((index, (*name)?))).collect()
}
