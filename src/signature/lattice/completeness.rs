//! The check that any two types with a common subtype have a most general one.
//!
//! `a sub [c, d]` and `b sub [c, d]` fail it: `a` and `b` have the candidates `c` and `d`. Carpenter
//! (1992) calls the property bounded completeness.

use super::{Builder, TypeId};
use crate::diagnostics::{Diagnostic, enumerate};

/// One missing type can leave very many pairs without a join.
const MOST_REPORTED: usize = 20;

impl Builder<'_> {
    pub(super) fn check_completeness(&mut self) {
        let lattice = &self.lattice;
        let mut reported: Vec<Vec<TypeId>> = Vec::new();
        for branch in &lattice.regions.branches {
            // A type with one child has the joins of that child.
            let mut forks = lattice.regions.inner(branch);
            forks.retain(|&id| lattice.get(id).children.len() > 1);
            // The most specific pairs are where a type is missing; those above only inherit the fault.
            for (position, &a) in forks.iter().enumerate().rev() {
                for &b in forks[position + 1..].iter().rev() {
                    let candidates = self.most_general_common_subtypes(a, b);
                    if candidates.len() > 1 && !reported.contains(&candidates) {
                        self.diagnostics.push(self.no_unique_join(a, b, &candidates));
                        reported.push(candidates);
                    }
                    if reported.len() == MOST_REPORTED {
                        return;
                    }
                }
            }
        }
    }

    fn most_general_common_subtypes(&self, a: TypeId, b: TypeId) -> Vec<TypeId> {
        let below = |id: TypeId| &self.lattice.get(id).below;
        let (mut candidates, mut covered) = (Vec::new(), Vec::new());
        while let Some(next) = below(a).first_common_outside(below(b), &covered) {
            candidates.push(next);
            covered.push(below(next));
        }
        candidates
    }

    fn no_unique_join(&self, a: TypeId, b: TypeId, candidates: &[TypeId]) -> Diagnostic {
        let (first, second) = (self.name(a), self.name(b));
        let mut names: Vec<String> = candidates.iter().map(|&id| self.name(id)).collect();
        names.sort();
        let message =
            format!("`{first}` and `{second}` have no unique most general common subtype");
        let added = format!("{first}_{second}");
        Diagnostic::error(self.lattice.get(b).span, message)
            .label(format!("the candidates are {}", enumerate(&names)))
            .related(self.lattice.get(a).span, "they are below this type too")
            .hint(format!(
                "add `{added} sub [{}].`, and list `{added}` as a subtype of both `{first}` and `{second}`",
                names.join(", ")
            ))
    }
}
