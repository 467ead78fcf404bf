//! The parts of guarded terms and of `every`, which apply at run time, if at all.
//!
//! Each part is expanded in a store of its own, so that it binds nothing of the clause's. What it
//! says of the clause's nodes becomes equations, and its combinations become a disjunction.

use rustc_hash::FxHashMap;

use super::constraints::Noted;
use super::graph::{Copies, is_variable, variables};
use super::{Expansion, Frame, Goal, NodeRole, Stop};
use crate::compile::store::{Node, Store, Term};
use crate::compile::{Description, DescriptionId, Extended, Label};
use crate::diagnostics::Diagnostic;
use crate::limits::Limit;
use crate::signature::{FeatureId, Restriction, Signature};
use crate::syntax::Atom;

/// What an expansion is of: a clause, or a deferred part.
#[derive(Default)]
pub(super) struct Scope {
    /// The nodes that are seen outside every constraint.
    pub exposed: Vec<Node>,
    /// Inside an `every`: the element, and its set.
    element: Option<(Node, Node)>,
    pub is_condition: bool,
    depth: usize,
}

/// For each variable, the one guarded term or `every` outside which it does not occur, if any.
pub(super) type Owners = FxHashMap<Node, Option<usize>>;

#[derive(Clone, Copy)]
struct DeferredTerm {
    /// An index into [`Expansion::noted`].
    owner: usize,
    description: DescriptionId,
    node: Node,
    /// The set, if the node is the element of an `every`.
    set: Option<Node>,
    /// The variable that stands for the node.
    binder: Option<u32>,
    /// The other half of a branch, which may share its variables.
    partner: Option<DescriptionId>,
    is_condition: bool,
}

/// One combination of a part.
struct Alternative {
    goal: Node,
    /// For a condition: the equations that give what it passes on the restrictions of its features.
    restrictions: Vec<Node>,
}

/// A node of a part, the clause's node for it, and whether anything else can see that.
type Link = (Node, Node, bool);

fn is_local(variable: Node, owner: usize, owners: &Owners) -> bool {
    owners.get(&variable).is_none_or(|&only| only == Some(owner))
}

fn restriction_term(id: FeatureId, signature: &Signature, store: &mut Store) -> Option<Node> {
    let feature = signature.feature(id);
    match feature.restriction {
        Restriction::Sort(sort) => {
            let node = store.variable();
            store.require_sort(node, sort, signature, feature.span).ok().and(Some(node))
        }
        Restriction::Domain(domain) => {
            Some(store.domain_term(domain, None, signature, feature.span))
        }
        _ => None,
    }
}

fn mentioned(frame: &Frame<'_>, parts: &[DescriptionId]) -> Vec<u32> {
    let variable = |description: &Description| match *description {
        Description::Variable(index)
        | Description::SortVariable(index)
        | Description::Feature(Label::Variable(index), _)
        | Description::Search(Label::Variable(index), _) => Some(index),
        _ => None,
    };
    let mut indices: Vec<u32> = frame.descriptions.within(parts).filter_map(variable).collect();
    indices.sort_unstable();
    indices.dedup();
    indices
}

impl Expansion<'_, '_> {
    pub(super) fn variable_owners(&self) -> Owners {
        let (mut owners, mut exposed) = (Owners::default(), self.scope.exposed.clone());
        for (index, noted) in self.noted.iter().enumerate() {
            exposed.push(noted.goal.node);
            exposed.extend(noted.operands());
            let binder = match *noted.constraint {
                Extended::Every(element, ..) => Some(element),
                Extended::Case(..) => None,
                _ => continue,
            };
            let indices = mentioned(&self.frames[noted.goal.frame], &noted.constraint.parts());
            let free = indices.into_iter().filter(|&variable| Some(variable) != binder);
            let nodes: Vec<Node> = free.map(|index| self.variable(index, noted.goal)).collect();
            for variable in variables(&self.store, &nodes) {
                owners.entry(variable).and_modify(|only| *only = None).or_insert(Some(index));
            }
        }
        owners.extend(variables(&self.store, &exposed).into_iter().map(|node| (node, None)));
        owners
    }

    /// The set whose element a node is, inside an `every`.
    fn set_around(&self, node: Node) -> Option<Node> {
        let (element, set) = self.scope.element?;
        (self.store.find(element) == self.store.find(node)).then_some(set)
    }

    /// The set, and its description for the solver.
    pub(super) fn every(
        &mut self,
        owner: usize,
        element: u32,
        description: DescriptionId,
        owners: &Owners,
    ) -> Result<(Node, Node), Stop> {
        let goal = self.noted[owner].goal;
        let set = self.set_around(goal.node).unwrap_or(goal.node);
        self.require_set(set, goal)?;
        let (node, binder) = (self.store.variable(), Some(element));
        let (partner, is_condition) = (None, false);
        let part = DeferredTerm {
            owner,
            description,
            node,
            set: Some(set),
            binder,
            partner,
            is_condition,
        };
        let body = self.part(part, owners)?;
        self.check_argument_constraints(self.noted[owner], body);
        let body = self.quantified(body, |it| it != node && is_local(it, owner, owners));
        let wording = self.wording(owner, owners);
        Ok((set, self.term("every", &[node, body, wording])))
    }

    pub(super) fn case(
        &mut self,
        owner: usize,
        branches: &[[DescriptionId; 2]],
        otherwise: DescriptionId,
        owners: &Owners,
    ) -> Result<Node, Stop> {
        let node = self.noted[owner].goal.node;
        let set = self.set_around(node);
        let part = |description, partner, is_condition| DeferredTerm {
            owner,
            description,
            node,
            set,
            binder: None,
            partner,
            is_condition,
        };
        let mut written = Vec::new();
        for &[condition, action] in branches {
            let mut tests = self.alternatives(part(condition, Some(action), true), owners)?;
            if tests.iter().all(|test| test.restrictions.is_empty()) {
                tests = vec![Alternative { goal: self.any_of(&tests), restrictions: Vec::new() }];
            }
            let action = self.part(part(action, Some(condition), false), owners)?;
            for Alternative { goal, restrictions } in tests {
                let test = self.quantified(goal, |variable| is_local(variable, owner, owners));
                let action = self.store.chain(
                    Atom::COMMA,
                    &[restrictions, vec![action]].concat(),
                    Atom::TRUE,
                );
                written.push(self.store.compound(Atom::SSU_ARROW, &[test, action]));
            }
        }
        let otherwise = self.part(part(otherwise, None, false), owners)?;
        let branches = self.store.list(&written);
        let wording = self.wording(owner, owners);
        Ok(self.term("case", &[branches, otherwise, wording]))
    }

    /// The term as it was written: a list of texts, of `[Value]` for each variable that it
    /// shares with its clause, and of `local(Name)` for each other.
    fn wording(&mut self, owner: usize, owners: &Owners) -> Node {
        let Noted { constraint, goal, .. } = self.noted[owner];
        let (binder, stretches) = match constraint {
            Extended::Every(element, _, wording) => (Some(*element), &wording[..]),
            Extended::Case(.., wording) => (None, &wording[..]),
            _ => (None, &[][..]),
        };
        let (mut items, mut text) = (Vec::new(), String::new());
        for (stretch, variable) in stretches {
            text += stretch;
            let Some(index) = *variable else { continue };
            let node = self.store.find(self.variable(index, goal));
            let is_own = is_variable(&self.store, node) && is_local(node, owner, owners);
            let piece = if is_own || *variable == binder {
                let name = self.frames[goal.frame].descriptions.variables[index as usize];
                let Some(name) = name.map(|name| self.atoms.shared_name(name)) else {
                    text += "_";
                    continue;
                };
                let name = self.term(&name, &[]);
                self.term("local", &[name])
            } else {
                self.store.list(&[node])
            };
            items.extend([self.term(&std::mem::take(&mut text), &[]), piece]);
        }
        items.extend((!text.is_empty()).then(|| self.term(&text, &[])));
        self.store.list(&items)
    }

    /// `Locals^Goal`, or the goal if it has no local variable.
    fn quantified(&mut self, goal: Node, is_local: impl Fn(Node) -> bool) -> Node {
        let mut locals = variables(&self.store, &[goal]);
        locals.retain(|&variable| is_local(variable));
        if locals.is_empty() {
            return goal;
        }
        let locals = self.store.list(&locals);
        self.store.compound(Atom::CARET, &[locals, goal])
    }

    /// Each variable of a part, its node in the clause, and whether anything else can see that.
    fn free_variables(&self, part: DeferredTerm, owners: &Owners) -> Vec<(u32, Node, bool)> {
        let goal = self.noted[part.owner].goal;
        let of = |parts: &[DescriptionId]| {
            let indices = mentioned(&self.frames[goal.frame], parts).into_iter();
            let free = indices.filter(|&index| Some(index) != part.binder);
            free.map(|index| (index, self.store.find(self.variable(index, goal)))).collect()
        };
        let (own, partners): (Vec<_>, Vec<_>) =
            (of(&[part.description]), of(part.partner.as_slice()));
        let seen_elsewhere = |&(index, node): &(u32, Node)| {
            let others = own.iter().filter(|other| other.0 != index).chain(&partners);
            let others: Vec<Node> = others.map(|&(_, node)| node).collect();
            let is_private = is_variable(&self.store, node)
                && is_local(node, part.owner, owners)
                && !variables(&self.store, &others).contains(&node);
            (index, node, !is_private)
        };
        own.iter().map(seen_elsewhere).collect()
    }

    /// The goal that says what the part does.
    fn part(&mut self, part: DeferredTerm, owners: &Owners) -> Result<Node, Stop> {
        self.alternatives(part, owners).map(|alternatives| self.any_of(&alternatives))
    }

    fn any_of(&mut self, alternatives: &[Alternative]) -> Node {
        let goals: Vec<Node> = alternatives.iter().map(|alternative| alternative.goal).collect();
        self.store.chain(Atom::SEMICOLON, &goals, Atom::FAIL)
    }

    fn alternatives(
        &mut self,
        part: DeferredTerm,
        owners: &Owners,
    ) -> Result<Vec<Alternative>, Stop> {
        let goal = self.noted[part.owner].goal;
        if self.scope.depth == self.expander.limits.nesting {
            let message =
                format!("guards and `every` are nested more than {} deep", self.scope.depth);
            let error = Diagnostic::error(goal.span, message).past(Limit::Nesting);
            return Err(self.in_context(error, goal).into());
        }
        let free = self.free_variables(part, owners);
        let outer = [part.node].into_iter().chain(free.iter().map(|&(_, node, _)| node));
        let sorts: Vec<_> = outer
            .map(|node| match part.is_condition && self.may_be_ungoverned(node) {
                true => Vec::new(),
                false => self.known_sorts(node),
            })
            .collect();
        // A restriction always holds, so a condition must not wait to see it.
        let (mut switches, is_checked) = (self.switches, self.switches.sort_check);
        switches.sort_check &= !part.is_condition;

        let mut inner = Expansion::new(self.expander, switches, self.atoms);
        inner.frames.clone_from(&self.frames);
        let own = inner.store.variables(self.frames[goal.frame].descriptions.variables.len());
        inner.frames[goal.frame].variables = own;
        let variable = |index: u32| own.plus(index as usize);
        let node = part.binder.map_or_else(|| inner.store.variable(), variable);
        let mut links: Vec<Link> = vec![(node, part.node, true)];
        links.extend(free.iter().map(|&(index, outer, is_seen)| (variable(index), outer, is_seen)));
        for (link, sorts) in links.iter().zip(sorts) {
            inner.unchecked.extend(sorts.into_iter().map(|sort| (link.0, sort)));
        }
        // An atom may name a feature or a sort, or pick a template's definition.
        links.retain(|&(own, outer, _)| match *self.store.term(outer) {
            Term::Atom(name) if own != node => {
                !inner.store.require(own, Term::Atom(name), goal.span)
            }
            _ => true,
        });
        let set = part.set.map(|outer| (inner.store.variable(), outer, true));
        links.extend(set);
        links.sort_by_key(|&(_, _, is_seen)| !is_seen);
        inner.scope = Scope {
            exposed: links.iter().filter(|link| link.2).map(|link| link.0).collect(),
            element: set.map(|(set, ..)| (node, set)),
            is_condition: part.is_condition,
            depth: self.scope.depth + 1,
        };
        let like = Goal { path: None, site: None, role: NodeRole::Plain, ..goal };
        inner.push_description(part.description, node, like);

        let (store, mut alternatives) = (&mut self.store, Vec::new());
        inner.solve(goal.span, &mut |inner| {
            let posts = inner.fill_sites()?;
            let (mut copies, mut equated, mut goals) = (Copies::default(), Vec::new(), Vec::new());
            for &(own, outer, is_seen) in &links {
                let own = inner.store.find(own);
                if is_variable(&inner.store, own) && !copies.0.contains_key(&own) {
                    copies.0.insert(own, outer);
                } else if is_seen {
                    equated.push((own, outer));
                }
            }
            for (own, outer) in equated {
                let value = copies.copy(&inner.store, own, store);
                goals.push(store.compound(Atom::EQUALS, &[outer, value]));
                copies.0.insert(own, outer);
            }
            goals.extend(posts.into_iter().map(|post| copies.copy(&inner.store, post, store)));
            let mut restrictions = Vec::new();
            for &(id, value) in inner.waived.iter().filter(|_| is_checked) {
                let is_passed_on = |&&(own, _, is_seen): &&Link| {
                    let is_same = inner.store.find(own) == inner.store.find(value.node);
                    is_seen && is_same && is_variable(&inner.store, own)
                };
                if let Some(&(_, outer, _)) = links.iter().find(is_passed_on)
                    && let Some(term) = restriction_term(id, inner.signature, store)
                {
                    restrictions.push(store.compound(Atom::EQUALS, &[outer, term]));
                }
            }
            let goal = store.chain(Atom::COMMA, &goals, Atom::TRUE);
            alternatives.push(Alternative { goal, restrictions });
            Ok(())
        })?;
        Ok(alternatives)
    }
}
