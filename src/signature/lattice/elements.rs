//! The types of a tangle as sets, so that the join of two is their intersection.
//!
//! With `nom_acc sub [nom, acc]` and `acc_dat sub [acc, dat]`, the sets are `acc` {0}, `dat` {1},
//! `nom` {2}, `acc_dat` {0, 1} and `nom_acc` {0, 2}. This is the compact bit-vector encoding of
//! Aït-Kaci, Boyer, Lincoln and Nasr (1989).

use rustc_hash::FxHashMap;

use super::regions::Branch;
use super::{Lattice, TypeId};

pub struct Elements {
    /// For each member of the branch, its elements in order.
    pub sets: Vec<Vec<usize>>,
    /// Where each dimension's elements end. A type has some of each dimension's, and stands for all
    /// their combinations.
    pub ends: Vec<usize>,
}

impl Lattice {
    /// A closed type with one supertype is no join, so its term is always written in full.
    pub(super) fn is_private(&self, id: TypeId) -> bool {
        self.regions.is_closed(id) && self.get(id).parents.len() == 1
    }

    pub(super) fn elements(&self, branch: &Branch) -> Elements {
        let flat = self.flat_elements(branch);
        self.as_product(branch, &flat)
            .filter(|product| product.count() < flat.count())
            .unwrap_or(flat)
    }

    /// Each closed join has an element, and so has each type that would otherwise have the set of a
    /// subtype. A type's private subtypes share one, since their sorts tell them apart.
    fn flat_elements(&self, branch: &Branch) -> Elements {
        let (mut sets, mut count) = (vec![Vec::new(); branch.members.len()], 0);
        for (at, &id) in
            branch.members.iter().enumerate().rev().filter(|it| !self.is_private(*it.1))
        {
            let is_closed = self.regions.is_closed(id);
            let children = self.get(id).children.iter().filter(|_| !is_closed);
            let children: Vec<usize> = children.map(|&child| branch.position(child)).collect();
            let mut set: Vec<usize> =
                children.iter().flat_map(|&child| &sets[child]).copied().collect();
            set.sort_unstable();
            set.dedup();
            let is_like = |&child: &usize| [0, set.len()].contains(&sets[child].len());
            if is_closed || children.iter().any(is_like) {
                set.push(count);
                for &child in
                    children.iter().filter(|&&child| self.is_private(branch.members[child]))
                {
                    sets[child] = vec![count];
                }
                count += 1;
            }
            sets[at] = set;
        }
        Elements { sets, ends: vec![count] }
    }

    /// The topmost types, in groups that are held together by types that exclude each other.
    fn dimensions(&self, branch: &Branch) -> Vec<Vec<TypeId>> {
        let mut dimensions: Vec<Vec<TypeId>> = Vec::new();
        for &top in branch.members.iter().filter(|&&id| self.get(id).parents == [branch.holder]) {
            let has_rival = |others: &mut Vec<TypeId>| {
                others.iter().any(|&other| self.join(top, other).is_none())
            };
            let merged = dimensions.extract_if(.., has_rival).flatten().chain([top]).collect();
            dimensions.push(merged);
        }
        dimensions
    }

    /// The same sets with fewer elements, if the old ones are all combinations of those.
    fn as_product(&self, branch: &Branch, flat: &Elements) -> Option<Elements> {
        let dimensions = Some(self.dimensions(branch)).filter(|dimensions| dimensions.len() > 1)?;
        let is_under = |id: TypeId, tops: &[TypeId]| tops.iter().any(|&top| self.subsumes(top, id));
        let mut product = Elements { sets: vec![Vec::new(); flat.sets.len()], ends: Vec::new() };
        let (mut combinations, mut coordinates) =
            (vec![1usize; flat.sets.len()], vec![Vec::new(); flat.count()]);
        let mut all_combinations = 1usize;
        for tops in &dimensions {
            // An old element's place in the dimension is told by the types of that dimension alone.
            let mut types_of = vec![Vec::new(); flat.count()];
            for (&id, set) in branch.members.iter().zip(&flat.sets) {
                if dimensions.iter().all(|other| other == tops || !is_under(id, other)) {
                    set.iter().for_each(|&element| types_of[element].push(id));
                }
            }
            let (first, mut places) = (product.count(), FxHashMap::default());
            for (types, coordinates) in types_of.into_iter().zip(&mut coordinates) {
                let next = first + places.len();
                coordinates.push(*places.entry(types).or_insert(next));
            }
            for (at, set) in flat.sets.iter().enumerate() {
                let mut own: Vec<usize> =
                    set.iter().map(|&it| coordinates[it][product.ends.len()]).collect();
                own.sort_unstable();
                own.dedup();
                combinations[at] = combinations[at].saturating_mul(own.len());
                product.sets[at].extend(own);
            }
            all_combinations = all_combinations.saturating_mul(places.len());
            product.ends.push(first + places.len());
        }
        coordinates.sort_unstable();
        coordinates.dedup();
        let are_products =
            combinations.iter().zip(&flat.sets).all(|(&count, set)| count == set.len());
        (are_products && [all_combinations, coordinates.len()] == [flat.count(); 2])
            .then_some(product)
    }
}

impl Elements {
    pub fn count(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }
}
