//! A lattice as sorts, whose terms unify exactly when the types have a join.
//!
//! A closed type is a sort, nested in its holder's. A tangle is a sort with a *chain*, a term for a
//! set of elements. The tangle's closed types are the sort's first dimension. An inner type that
//! needs a term of its own, for its features or a mark, has it in a further dimension, which it
//! shares with types that it excludes.
//!
//! A chain is Colmerauer's encoding of sets, as Mellish (1988) describes it: it runs from 1 to 0, and
//! the two arguments around each missing element are the same. For the sets of `elements.rs`:
//!
//! ```text
//! nom_acc   '$case'(_, _,      '$case#'(1, A, A, 0))
//! acc_dat   '$case'(_, _,      '$case#'(1, _, 0, 0))
//! acc       '$case'(_, '$acc', '$case#'(1, 0, 0, 0))
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::elements::Elements;
use super::regions::Branch;
use super::{AttributeId, Lattice, TypeId};
use crate::signature::{FeatureId, Link, Restriction, Signature, SortId};
use crate::syntax::{Atom, Atoms, Span};

/// What the constraints on types ask of their terms. Each is indexed by type.
pub struct Demands {
    /// The type tells something of its nodes that its supertypes together do not.
    pub is_informative: Vec<bool>,
    /// Its term has an argument that says whether its constraint has run.
    pub is_marked: Vec<bool>,
}

#[derive(Clone, Debug, Default)]
pub struct Place {
    /// The closed type above; `None` for `bot`.
    pub holder: Option<TypeId>,
    pub sort: Option<SortId>,
    pub tangle: Option<usize>,
    /// Its elements of the tangle's chain, in order.
    pub elements: Vec<usize>,
    /// The types of its tangle, at or above it, that have a sort.
    pub sorted_supertypes: Vec<TypeId>,
    pub mark: Option<FeatureId>,
    pub is_watched: bool,
    /// Once its sort's term is in a node, whatever the type tells is being applied there.
    pub is_informative: bool,
    /// It is no join, so its term is always written in full.
    pub is_private: bool,
}

#[derive(Debug)]
pub struct Tangle {
    pub sort: SortId,
    pub chain: FeatureId,
    /// That of the chain's term.
    pub functor: Atom,
    /// Where the elements of each dimension end.
    pub ends: Vec<usize>,
    pub holder: TypeId,
}

#[derive(Debug, Default)]
pub struct Layout {
    pub signature: Signature,
    places: Vec<Place>,
    features: FxHashMap<AttributeId, FeatureId>,
    pub tangles: Vec<Tangle>,
}

struct Planner<'a> {
    layout: Layout,
    lattice: &'a Lattice,
    demands: &'a Demands,
    atoms: &'a mut Atoms,
    invented: FxHashSet<Atom>,
}

impl Layout {
    pub fn of(lattice: &Lattice, demands: &Demands, atoms: &mut Atoms) -> Self {
        let places = vec![Place::default(); lattice.types.len()];
        let layout = Self { places, ..Self::default() };
        let mut planner =
            Planner { layout, lattice, demands, atoms, invented: FxHashSet::default() };
        lattice.regions.branches.iter().for_each(|branch| planner.branch(branch));
        planner.layout
    }

    /// `id` is no `a_` type.
    pub fn place(&self, id: TypeId) -> &Place {
        &self.places[id.index()]
    }

    pub fn is_watched(&self, id: TypeId) -> bool {
        self.places.get(id.index()).is_some_and(|place| place.is_watched)
    }

    /// The two elements of a watched type whose chain has one variable, which any change binds.
    pub fn awaited_elements(&self, id: TypeId) -> Option<[usize; 2]> {
        let place = Some(self.place(id)).filter(|place| place.is_watched)?;
        place.elements[..]
            .try_into()
            .ok()
            .filter(|_| self.tangles[place.tangle.unwrap_or(0)].ends.len() == 1)
    }

    pub fn feature(&self, id: AttributeId) -> FeatureId {
        self.features[&id]
    }
}

impl Planner<'_> {
    fn place(&mut self, id: TypeId) -> &mut Place {
        &mut self.layout.places[id.index()]
    }

    /// A name like a type's that is no type's.
    fn invent(&mut self, like: TypeId, suffix: char) -> Atom {
        let mut name = self.lattice.show(like, self.atoms);
        loop {
            name.push(suffix);
            let atom = self.atoms.intern(&name);
            if self.lattice.type_named(atom).is_none() && self.invented.insert(atom) {
                return atom;
            }
        }
    }

    fn introduced_at(&self, id: TypeId) -> Vec<AttributeId> {
        let features = self.lattice.features(id).iter().map(|&(attribute, _)| attribute);
        features.filter(|&attribute| self.lattice.attribute(attribute).introducer == id).collect()
    }

    fn give_sort(&mut self, id: TypeId, links: Vec<Link>) {
        let sort = self.layout.signature.add_sort(self.lattice.get(id).name, links, self.atoms);
        self.place(id).sort = Some(sort);
        if self.demands.is_marked[id.index()] {
            self.place(id).mark =
                Some(self.layout.signature.add_feature(sort, Atom::CONS, Restriction::Top));
        }
        for attribute in self.introduced_at(id) {
            let name = self.lattice.attribute(attribute).name;
            let feature = self.layout.signature.add_feature(sort, name, Restriction::Top);
            self.layout.features.insert(attribute, feature);
        }
    }

    fn branch(&mut self, branch: &Branch) {
        branch.members.iter().for_each(|&id| self.place(id).holder = Some(branch.holder));
        let above = self.layout.place(branch.holder).sort;
        let links: Vec<Link> = above.map(|parent| link(parent, 0)).into_iter().collect();
        if let [only] = branch.members[..] {
            return self.give_sort(only, links);
        }
        let children = &self.lattice.get(branch.holder).children;
        let is_alone = children.iter().all(|child| branch.members.binary_search(child).is_ok());
        let (sort, namesake) = match above.filter(|_| is_alone) {
            Some(sort) => (sort, branch.holder),
            None => {
                let name = self.invent(branch.members[0], '+');
                (self.layout.signature.add_sort(name, links, self.atoms), branch.members[0])
            }
        };
        let (name, Elements { sets, ends }) =
            (self.invent(namesake, '#'), self.lattice.elements(branch));
        let chain = self.layout.signature.add_feature(sort, name, Restriction::Top);
        self.give_sorts(branch, sort);
        for (&id, elements) in branch.members.iter().zip(sets) {
            let (tangle, is_private) =
                (Some(self.layout.tangles.len()), self.lattice.is_private(id));
            let place = self.place(id);
            (place.tangle, place.elements, place.is_private) = (tangle, elements, is_private);
        }
        let functor = self.atoms.intern(&format!("${}", self.atoms.name(name)));
        self.layout.tangles.push(Tangle { sort, chain, functor, ends, holder: branch.holder });
    }

    fn give_sorts(&mut self, branch: &Branch, tangle: SortId) {
        let (lattice, inner) = (self.lattice, self.lattice.regions.inner(branch));
        let mut informative = branch.members.clone();
        informative.retain(|id| self.demands.is_informative[id.index()]);
        let watched = lattice.types_to_watch(&inner, &informative);
        watched.iter().for_each(|&id| self.place(id).is_watched = true);
        if !watched.is_empty() {
            informative.iter().for_each(|&id| self.place(id).is_informative = true);
        }
        let mut dimensions: Vec<Vec<TypeId>> = Vec::new();
        for &id in &inner {
            let needs_sort = self.layout.place(id).is_informative
                || self.demands.is_marked[id.index()]
                || !self.introduced_at(id).is_empty();
            if needs_sort {
                let excludes =
                    |others: &Vec<TypeId>| others.iter().all(|&it| lattice.join(id, it).is_none());
                let free = dimensions.iter().position(excludes).unwrap_or(dimensions.len());
                dimensions.resize(dimensions.len().max(free + 1), Vec::new());
                dimensions[free].push(id);
                self.give_sort(id, vec![link(tangle, free + 1)]);
            }
        }
        for &id in &branch.members {
            let is_above = |other: &&TypeId| lattice.subsumes(**other, id);
            let mut supertypes: Vec<TypeId> =
                dimensions.iter().flatten().filter(is_above).copied().collect();
            if lattice.regions.is_closed(id) {
                // Its name in the dimensions that it leaves empty lets a Prolog index on them.
                let empty = (0..dimensions.len())
                    .filter(|&at| !dimensions[at].iter().any(|it| is_above(&it)));
                let own = [0].into_iter().chain(empty.map(|at| at + 1));
                self.give_sort(id, own.map(|dimension| link(tangle, dimension)).collect());
                supertypes.push(id);
            }
            self.place(id).sorted_supertypes = supertypes;
        }
    }
}

fn link(parent: SortId, dimension: usize) -> Link {
    Link { parent, dimension, span: Span::default() }
}
