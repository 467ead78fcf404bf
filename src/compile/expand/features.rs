//! Features: choosing the sort that introduces one, applying its restriction, and searching.
//!
//! A search depends on all that is said of its node, before or after it. So its value is described
//! in its turn, which keeps the order of disjuncts, and joined to the node when the agenda is empty.

use super::{Expansion, Goal, NodeRole, Postponed, Stop, Task, Value};
use crate::compile::feature_terms::most_specific;
use crate::compile::store::{Node, Term};
use crate::compile::{DescriptionId, Label};
use crate::diagnostics::{Diagnostic, enumerate};
use crate::limits::Limit;
use crate::signature::{FeatureId, Paths, Restriction, SortId};
use crate::syntax::Atom;

impl Expansion<'_, '_> {
    /// The feature that a label names, or the unbound variable in its place.
    fn feature_name(&self, label: Label, goal: Goal) -> Result<Result<Atom, Node>, Stop> {
        let variable = match label {
            Label::Known(name) => return Ok(Ok(name)),
            Label::Variable(index) => self.variable(index, goal),
        };
        match self.bound_name(variable, "feature", goal)? {
            Some(name) if self.signature.features_named(name.atom).is_empty() => Err(self
                .in_context(self.signature.undefined_feature(name, self.atoms), goal)
                .into()),
            name => Ok(name.map(|name| name.atom).ok_or(variable)),
        }
    }

    pub(super) fn labelled_feature(
        &mut self,
        label: Label,
        value: DescriptionId,
        goal: Goal,
    ) -> Result<(), Stop> {
        let signature = self.signature;
        let name = match self.feature_name(label, goal)? {
            Ok(name) => name,
            Err(_) if signature.features.is_empty() => {
                return Err(Diagnostic::error(goal.span, "no feature is declared").into());
            }
            Err(variable) => {
                let all: Vec<FeatureId> =
                    (0..signature.features.len() as u32).map(FeatureId).collect();
                let id = self.choose(goal, &all)?;
                self.store.require(variable, Term::Atom(signature.feature(id).name), goal.span);
                return self.enter(id, Value::Described(value), goal);
            }
        };
        // Where the introducing sorts exclude each other, clashes weed out the wrong ones.
        let (ids, sort) =
            (signature.features_named(name), |id: FeatureId| signature.feature(id).sort);
        let overlaps = |(index, &a): (usize, &FeatureId)| {
            ids[..index].iter().any(|&b| signature.are_compatible(sort(a), sort(b)))
        };
        if ids.len() > 1 && ids.iter().enumerate().any(overlaps) {
            self.postpone(name, value, false, goal);
            return Ok(());
        }
        self.feature(
            name,
            Value::Described(value),
            Goal { task: Task::Feature(name, Value::Described(value)), ..goal },
        )
    }

    pub(super) fn feature(&mut self, name: Atom, value: Value, goal: Goal) -> Result<(), Stop> {
        let signature = self.signature;
        let id = match *signature.features_named(name) {
            [only] => only,
            ref all => {
                let known = self.known_sorts(goal.node);
                let those = |test: &dyn Fn(SortId) -> bool| {
                    let fitting =
                        all.iter().copied().filter(|&id| test(signature.feature(id).sort));
                    Some(fitting.collect::<Vec<_>>()).filter(|fitting| !fitting.is_empty())
                };
                let given =
                    those(&|sort| known.iter().any(|&known| signature.subsumes(sort, known)));
                let possible = || {
                    those(&|sort| known.iter().all(|&known| signature.are_compatible(sort, known)))
                };
                self.choose(goal, given.or_else(possible).as_deref().unwrap_or(all))?
            }
        };
        self.enter(id, value, goal)
    }

    fn enter(&mut self, id: FeatureId, value: Value, goal: Goal) -> Result<(), Stop> {
        let goal = self.argument_for(id, goal)?;
        if self.is_function(self.signature.feature(id).name) {
            return self.value(value, Goal { role: NodeRole::Function(id), ..goal });
        }
        self.restrict(id, goal)?;
        self.value(value, goal)
    }

    /// The goal for a feature's argument.
    pub(super) fn argument_for(&mut self, id: FeatureId, goal: Goal) -> Result<Goal, Stop> {
        let feature = self.signature.feature(id);
        let node = self
            .sort(feature.sort, Some(feature.name), goal)?
            .plus(self.signature.feature_index(id));
        self.paths.push((goal.path, feature.name));
        Ok(Goal { node, path: Some(self.paths.len() - 1), role: NodeRole::Plain, ..goal })
    }

    pub(super) fn restrict(&mut self, id: FeatureId, goal: Goal) -> Result<(), Stop> {
        let (feature, node) = (self.signature.feature(id), goal.node);
        if self.scope.is_condition && !self.switches.sort_check {
            self.waived.push((id, goal));
        }
        match feature.restriction {
            Restriction::Sort(sort) if !self.switches.sort_check => {
                self.unchecked.push((node, sort))
            }
            Restriction::Sort(sort) => {
                (self.store.require_sort(node, sort, self.signature, feature.span))
                    .map_err(|obstacle| self.sorts_clash(sort, None, obstacle, goal))?;
            }
            Restriction::Domain(domain) if self.switches.sort_check => {
                let whole = self.store.domain_term(domain, None, self.signature, feature.span);
                self.unify(whole, goal)?;
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn known_sorts(&self, node: Node) -> Vec<SortId> {
        let sorts = self.store.sorts_of(node, self.signature);
        let here = self
            .unchecked
            .iter()
            .filter(|(other, _)| self.store.find(*other) == self.store.find(node));
        let fitting = here
            .map(|&(_, sort)| sort)
            .filter(|&a| sorts.iter().all(|&b| self.signature.are_compatible(a, b)));
        most_specific(sorts.iter().copied().chain(fitting).collect(), self.signature)
    }

    pub(super) fn postpone_search(
        &mut self,
        label: Label,
        value: DescriptionId,
        goal: Goal,
    ) -> Result<(), Stop> {
        let error = match self.feature_name(label, goal)? {
            Ok(name) if self.switches.feature_search => {
                self.postpone(name, value, true, goal);
                return Ok(());
            }
            Ok(_) => Diagnostic::error(goal.span, "feature search is switched off")
                .hint("write the path out, or do without `--no-feature-search` and `:- feature_search(off).`"),
            Err(_) => Diagnostic::error(goal.span, "the feature to search for is an unbound variable"),
        };
        Err(self.in_context(error, goal).into())
    }

    fn postpone(&mut self, name: Atom, description: DescriptionId, is_search: bool, goal: Goal) {
        let value = self.store.variables(1);
        self.postponed.push(Postponed { goal, name, value, is_search });
        self.paths.push((goal.path, name));
        let role = if self.is_function(name) { NodeRole::InTransit } else { NodeRole::Plain };
        self.push_description(
            description,
            value,
            Goal { path: Some(self.paths.len() - 1), role, ..goal },
        );
    }

    /// Takes the first search that has its one path, or else the first shared feature. Either may
    /// tell the others more about their nodes.
    pub(super) fn resume_one(&mut self) -> Result<(), Stop> {
        let mut waiting: Vec<usize> =
            (0..self.postponed.len()).filter(|index| !self.resumed.contains(index)).collect();
        waiting.sort_by_key(|&index| !self.postponed[index].is_search);
        for &index in &waiting {
            let Postponed { goal, name, value, is_search } = self.postponed[index];
            let path = match is_search.then(|| self.search(goal.node, name)) {
                None => vec![name],
                Some((_, Paths { mut found, is_partial: false })) if found.len() == 1 => {
                    found.remove(0)
                }
                Some(_) => continue,
            };
            self.resumed.push(index);
            self.follow(&path, value, goal);
            return Ok(());
        }
        Err(if self.signature.is_incomplete {
            Stop::Faulty
        } else {
            self.failed_search(self.postponed[waiting[0]]).into()
        })
    }

    fn follow(&mut self, path: &[Atom], end: Node, goal: Goal) {
        let between = self.store.variables(path.len() - 1);
        let mut steps = Vec::new();
        let mut goal = Goal { alternative: 0, ..goal };
        for (index, &name) in path.iter().enumerate() {
            let value = if index + 1 == path.len() { end } else { between.plus(index) };
            steps.push(Goal { task: Task::Feature(name, Value::Node(value)), ..goal });
            self.paths.push((goal.path, name));
            goal = Goal { node: value, path: Some(self.paths.len() - 1), ..goal };
        }
        steps.into_iter().rev().for_each(|step| self.push(step));
    }

    fn search(&mut self, node: Node, feature: Atom) -> (Vec<SortId>, Paths) {
        let (start, signature) = (self.known_sorts(node), self.signature);
        if start.is_empty() {
            return (start, Paths::default());
        }
        let most_steps = self.expander.limits.nodes();
        let entry = self.expander.paths.entry((start.clone(), feature));
        let paths =
            entry.or_insert_with(|| signature.minimal_paths(&start, feature, most_steps)).clone();
        (start, paths)
    }

    fn failed_search(&mut self, Postponed { goal, name, .. }: Postponed) -> Diagnostic {
        let (start, paths) = self.search(goal.node, name);
        let (feature, from) = (self.atoms.name(name), self.sort_names(&start));
        let error = |message: String| Diagnostic::error(goal.span, message);
        let error = if start.is_empty() {
            error(format!("the search for `{feature}` has no sort to start from"))
                .hint(format!("name one, as in `sort>>>{feature}!Value`"))
        } else if paths.found.len() > 1 {
            let spelled = enumerate(paths.found.iter().map(|path| self.path_text(path)));
            let more = if paths.is_partial { ", among others" } else { "" };
            error(format!("several paths lead from `{from}` to `{feature}`: {spelled}{more}"))
                .hint("write out as much of the path as tells them apart")
        } else if paths.is_partial {
            error(format!("there are too many ways to search from `{from}` for `{feature}`"))
                .hint("write out the start of the path")
                .past(Limit::Expansion)
        } else {
            let introduction = self.signature.feature(self.signature.features_named(name)[0]);
            let owner = self.sort_names(&[introduction.sort]);
            error(format!("no path leads from `{from}` to `{feature}`"))
                .related(introduction.span, format!("`{feature}` belongs to `{owner}`"))
                .hint("a search follows the restrictions of features, and never through one sort twice")
        };
        self.in_context(error, goal)
    }
}
