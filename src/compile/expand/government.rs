//! `governs`, which says of every function that a node can have whether it is governed.

use super::graph::chain;
use super::{Expansion, Goal, NodeRole, Stop, Task};
use crate::compile::store::{Node, Term};
use crate::compile::{Extended, Government};
use crate::diagnostics::Diagnostic;
use crate::signature::{Signature, SortId};
use crate::syntax::Atom;

/// The largest groups of these sorts that one node can have together.
fn compatible_groups(sorts: &[SortId], signature: &Signature) -> Vec<Vec<SortId>> {
    let mut groups: Vec<Vec<SortId>> = vec![Vec::new()];
    for &sort in sorts {
        let with_sort = |group: &Vec<SortId>| {
            let fitting = group.iter().copied().filter(|&it| signature.are_compatible(it, sort));
            fitting.chain([sort]).collect::<Vec<_>>()
        };
        let is_within =
            |part: &[SortId], whole: &[SortId]| part.iter().all(|it| whole.contains(it));
        for group in groups.iter().map(with_sort).collect::<Vec<_>>() {
            if !groups.iter().any(|other| is_within(&group, other)) {
                groups.retain(|other| !is_within(other, &group));
                groups.push(group);
            }
        }
    }
    groups
}

impl Expansion<'_, '_> {
    /// Puts the next `governs` on the agenda. They wait until all else is known of their nodes.
    pub(super) fn has_taken_up_government(&mut self) -> bool {
        let from = self.governments.last().map_or(0, |last| last + 1);
        let is_governs =
            |&index: &usize| matches!(self.noted[index].constraint, Extended::Governs(_));
        let Some(index) = (from..self.noted.len()).find(is_governs) else { return false };
        self.governments.push(index);
        let noted = self.noted[index];
        self.push(Goal { task: Task::Govern(noted.operands), alternative: 0, ..noted.goal });
        true
    }

    /// Where the functions belong to sorts that exclude each other, each sort is a disjunct.
    pub(super) fn govern(&mut self, list: Node, goal: Goal) -> Result<(), Stop> {
        let (signature, functions) = (self.signature, self.expander.functions);
        let (governed, known) = (self.governed(list, goal)?, self.known_sorts(goal.node));
        let owner = |id| signature.feature(id).sort;
        let owners = |&name: &Atom| signature.features_named(name).iter().map(|&id| owner(id));
        let mut sorts: Vec<SortId> = Vec::new();
        for sort in functions.iter().flat_map(owners) {
            if !sorts.contains(&sort) && known.iter().all(|&it| signature.are_compatible(sort, it))
            {
                sorts.push(sort);
            }
        }
        let mut groups = compatible_groups(&sorts, signature);
        let has_all = |group: &Vec<SortId>| {
            governed.iter().all(|it| owners(it).any(|it| group.contains(&it)))
        };
        // If none has, the first shows the clash.
        match groups.iter().any(has_all) {
            true => groups.retain(has_all),
            false => groups.truncate(1),
        }
        let group = self.choose(goal, &groups.iter().collect::<Vec<_>>())?;
        let ungoverned = functions.iter().filter(|name| !governed.contains(name));
        let all = governed.iter().map(|&name| (name, Government::Any));
        for (name, government) in all.chain(ungoverned.map(|&name| (name, Government::Nil))) {
            let ids = signature.features_named(name);
            let fitting = ids.iter().find(|&&id| group.contains(&owner(id)));
            if let Some(&id) = fitting.or(ids.first().filter(|_| government == Government::Any)) {
                let function = self.argument_for(id, goal)?;
                self.government(government, Goal { role: NodeRole::Function(id), ..function })?;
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
