//! Which types of a tangle must be watched at run time.
//!
//! A join can know more than its two sides, if it is at or below an *informative* type that neither
//! side is at or below. Unification alone would miss that, so a node of one side's type carries a
//! pending check. The types that need none are closed under joins, so that unification never
//! makes a node that should be watched out of two that are not.
//!
//! If `ne_sign_list` is the join of `ne_list` and `sign_list`, and only it restricts `hd` to `sign`,
//! it is informative, and `sign_list` is watched.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::{Lattice, TypeId};

impl Lattice {
    /// `inner` are a tangle's types that have subtypes in it, and `informative` some of all its types.
    pub(super) fn types_to_watch(
        &self,
        inner: &[TypeId],
        informative: &[TypeId],
    ) -> FxHashSet<TypeId> {
        let mut watched = FxHashSet::default();
        if informative.is_empty() {
            return watched;
        }
        // Subtypes come first. Of `ne_list` and `sign_list`, the one with features goes unwatched,
        // since a node soon stops being a bare `sign_list` and may stay an `ne_list` for good.
        let mut candidates = inner.to_vec();
        candidates.sort_by_key(|&id| Reverse((self.features(id).len(), id)));
        let mut unwatched: Vec<TypeId> = Vec::new();
        for candidate in candidates {
            let is_unsafe = |&other: &TypeId| {
                self.join(candidate, other).is_some_and(|join| {
                    let is_news = |&known: &TypeId| {
                        self.subsumes(known, join)
                            && !self.subsumes(known, candidate)
                            && !self.subsumes(known, other)
                    };
                    watched.contains(&join) || (join != other && informative.iter().any(is_news))
                })
            };
            if unwatched.iter().any(is_unsafe) {
                watched.insert(candidate);
            } else {
                unwatched.push(candidate);
            }
        }
        watched
    }
}
