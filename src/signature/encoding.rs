//! Where things are in a sort's term: `'$sort'(Identity, Dimension..., Feature...)`.
//!
//! Only an intensional immediate subsort of `top` has the identity argument. A subsort's term is
//! the argument for its dimension in its first parent's term. In each other parent's term it
//! leaves its functor as an atom, which excludes its siblings there.

use super::{FeatureId, Link, Restriction, Signature, Sort};
use crate::syntax::Atom;

/// What an argument of a sort's term is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    Identity,
    Dimension,
    Feature(FeatureId),
}

impl Sort {
    fn first_dimension(&self) -> usize {
        usize::from(self.parents.is_empty() && !self.is_extensional)
    }

    fn first_feature(&self) -> usize {
        self.first_dimension() + self.dimensions.len()
    }

    pub fn arity(&self) -> usize {
        self.first_feature() + self.features.len()
    }

    pub fn argument(&self, index: usize) -> Argument {
        match index.checked_sub(self.first_feature()) {
            Some(feature) => Argument::Feature(self.features[feature]),
            None if index < self.first_dimension() => Argument::Identity,
            None => Argument::Dimension,
        }
    }
}

impl Signature {
    /// The argument of the parent's term that the link stands for.
    pub fn link_index(&self, link: Link) -> usize {
        self.sort(link.parent).first_dimension() + link.dimension
    }

    /// The feature's argument in the term of the sort that introduces it.
    pub fn feature_index(&self, id: FeatureId) -> usize {
        let sort = self.sort(self.feature(id).sort);
        // A sort's features are introduced one after the other.
        sort.first_feature() + sort.features.partition_point(|earlier| earlier.0 < id.0)
    }

    /// The sort or domain that a term of this name and arity encodes.
    pub fn encoded_by(&self, functor: Atom, arity: usize) -> Option<Restriction> {
        self.by_functor.get(&functor).copied().filter(|&owner| match owner {
            Restriction::Sort(sort) => arity == 0 || arity == self.sort(sort).arity(),
            Restriction::Domain(domain) => arity == self.domain(domain).size + 1,
            Restriction::Top => false,
        })
    }
}
