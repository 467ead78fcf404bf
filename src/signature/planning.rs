//! Adding sorts and features to a signature. Nothing is checked here.

use super::{Feature, FeatureId, Link, Restriction, Signature, Sort, SortId};
use crate::syntax::{Atom, Atoms, Span};

impl Signature {
    pub(super) fn functor(&mut self, name: Atom, owner: Restriction, atoms: &mut Atoms) -> Atom {
        let functor = atoms.intern(&format!("${}", atoms.name(name)));
        self.by_functor.insert(functor, owner);
        functor
    }

    /// All of `parents` are places in one sort.
    pub(super) fn add_sort(&mut self, name: Atom, parents: Vec<Link>, atoms: &mut Atoms) -> SortId {
        let id = SortId(self.sorts.len() as u32);
        for link in &parents {
            let dimensions = &mut self.sort_mut(link.parent).dimensions;
            dimensions.resize(dimensions.len().max(link.dimension + 1), Vec::new());
            dimensions[link.dimension].push(id);
        }
        let above = parents.first().map_or(&[][..], |link| &self.sort(link.parent).ancestry);
        let ancestry = [above, &[id]].concat();
        let functor = self.functor(name, Restriction::Sort(id), atoms);
        self.sorts.push(Sort {
            name,
            span: Span::default(),
            functor,
            parents,
            dimensions: Vec::new(),
            features: Vec::new(),
            ancestry,
            is_extensional: false,
            is_faulty: false,
        });
        id
    }

    pub(super) fn add_feature(
        &mut self,
        sort: SortId,
        name: Atom,
        restriction: Restriction,
    ) -> FeatureId {
        let id = FeatureId(self.features.len() as u32);
        self.features.push(Feature { name, span: Span::default(), sort, restriction });
        self.sort_mut(sort).features.push(id);
        id
    }
}
