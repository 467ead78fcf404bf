//! Finding the minimal paths from a sort to a feature.

use rustc_hash::FxHashSet;

use super::{Feature, Restriction, Signature, SortId};
use crate::syntax::Atom;

/// Two paths are an error already; more only help to explain it.
const MOST_PATHS: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct Paths {
    /// Each ends in the feature that was sought.
    pub found: Vec<Vec<Atom>>,
    /// The search was cut short, so there may be more.
    pub is_partial: bool,
}

impl Signature {
    /// The features that a node of all these sorts has, or can have as it becomes more specific.
    fn possible_features(&self, sorts: &[SortId]) -> Vec<&Feature> {
        let fits =
            |feature: &&Feature| sorts.iter().all(|&sort| self.are_compatible(sort, feature.sort));
        self.features.iter().filter(fits).collect()
    }

    /// The roots of the hierarchies from which some path leads to the feature.
    fn roots_that_reach(&self, target: Atom) -> FxHashSet<SortId> {
        let root = |sort: SortId| self.sort(sort).ancestry[0];
        let mut roots = FxHashSet::default();
        loop {
            let known = roots.len();
            for feature in &self.features {
                let leads_on = matches!(feature.restriction, Restriction::Sort(value) if roots.contains(&root(value)));
                if feature.name == target || leads_on {
                    roots.insert(root(feature.sort));
                }
            }
            if roots.len() == known {
                return roots;
            }
        }
    }

    /// A minimal path repeats no feature, and leads through no node whose sort is at, above or
    /// below that of an earlier node. `start` are the most specific sorts of the first node.
    pub fn minimal_paths(&self, start: &[SortId], target: Atom, most_steps: usize) -> Paths {
        let useful_roots = self.roots_that_reach(target);
        let mut paths = Paths::default();
        let (mut names, mut sorts): (Vec<Atom>, Vec<SortId>) = (Vec::new(), start.to_vec());
        let mut untried = vec![self.possible_features(start).into_iter()];
        for _ in 0..most_steps {
            let Some(features) = untried.last_mut() else { return paths };
            let Some(feature) = features.next() else {
                untried.pop();
                names.pop();
                sorts.pop();
                continue;
            };
            if feature.name == target {
                let path = [&names[..], &[target]].concat();
                if paths.found.len() == MOST_PATHS {
                    break;
                } else if !paths.found.contains(&path) {
                    paths.found.push(path);
                }
            } else if let Restriction::Sort(value) = feature.restriction
                && useful_roots.contains(&self.sort(value).ancestry[0])
                && !names.contains(&feature.name)
                && !sorts
                    .iter()
                    .any(|&earlier| self.subsumes(earlier, value) || self.subsumes(value, earlier))
            {
                names.push(feature.name);
                sorts.push(value);
                untried.push(self.possible_features(&[value]).into_iter());
            }
        }
        Paths { is_partial: true, ..paths }
    }
}
