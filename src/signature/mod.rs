//! Sorts, features and finite domains: what was declared, checked, and how it is encoded.
//!
//! A signature is consistent even when its declarations were not: what was faulty is left out or
//! marked, so that the clauses can still be checked.

mod conjunctions;
mod declarations;
mod domains;
mod encoding;
mod features;
mod hierarchy;
pub mod lattice;
mod planning;
mod search;

use rustc_hash::{FxHashMap, FxHashSet};

pub use declarations::{Declarations, DomainDeclaration, FeatureDeclaration, Name, Subsorts};
pub use domains::{Domain, Element, ElementSet};
pub use encoding::Argument;
pub use search::Paths;

use crate::diagnostics::{Diagnostic, SuggestionBudget};
use crate::limits::Limits;
use crate::syntax::{Atom, Atoms, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SortId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FeatureId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DomainId(pub u32);

/// A sort's place in one dimension of a supersort.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub parent: SortId,
    pub dimension: usize,
    pub span: Span,
}

/// `top` is no sort: it describes any term.
#[derive(Debug)]
pub struct Sort {
    pub name: Atom,
    pub span: Span,
    pub functor: Atom,
    /// None for an immediate subsort of `top`. The first holds the sort's own term.
    pub parents: Vec<Link>,
    pub dimensions: Vec<Vec<SortId>>,
    pub features: Vec<FeatureId>,
    /// The sort and those above it, each after its parents.
    pub ancestry: Vec<SortId>,
    pub is_extensional: bool,
    /// An error has been reported about its place in the hierarchy.
    pub is_faulty: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    Top,
    Sort(SortId),
    Domain(DomainId),
}

/// One introduction of a feature. A name may have several.
#[derive(Debug)]
pub struct Feature {
    pub name: Atom,
    pub span: Span,
    pub sort: SortId,
    pub restriction: Restriction,
}

#[derive(Debug, Default)]
pub struct Signature {
    pub sorts: Vec<Sort>,
    pub features: Vec<Feature>,
    pub domains: Vec<Domain>,
    /// Some declaration had an error, so a path may be missing.
    pub is_incomplete: bool,
    pub suggestions: SuggestionBudget,
    /// Their numbers follow those of `sorts`.
    conjunctions: Vec<Sort>,
    sort_by_name: FxHashMap<Atom, SortId>,
    features_by_name: FxHashMap<Atom, Vec<FeatureId>>,
    domain_by_name: FxHashMap<Atom, DomainId>,
    domains_by_element: FxHashMap<Element, Vec<DomainId>>,
    by_functor: FxHashMap<Atom, Restriction>,
}

/// A signature while it is being checked.
struct Builder<'a> {
    signature: Signature,
    atoms: &'a mut Atoms,
    /// Names in declarations that could not be read. That they are undefined is no news.
    possibly_declared: &'a FxHashSet<Atom>,
    limits: Limits,
    diagnostics: Vec<Diagnostic>,
}

impl Builder<'_> {
    fn name(&self, sort: SortId) -> &str {
        self.atoms.name(self.signature.sort(sort).name)
    }
}

impl Signature {
    pub fn build(
        declarations: &Declarations,
        limits: Limits,
        atoms: &mut Atoms,
    ) -> (Self, Vec<Diagnostic>) {
        let possibly_declared = &declarations.possibly_declared;
        let mut builder = Builder {
            signature: Self::default(),
            atoms,
            possibly_declared,
            limits,
            diagnostics: Vec::new(),
        };
        builder.hierarchy(declarations);
        declarations.domains.iter().for_each(|domain| builder.domain(domain));
        builder.features(declarations);
        builder.signature.is_incomplete =
            !possibly_declared.is_empty() || builder.diagnostics.iter().any(Diagnostic::is_error);
        (builder.signature, builder.diagnostics)
    }

    pub fn sort(&self, id: SortId) -> &Sort {
        let index = id.0 as usize;
        self.sorts.get(index).unwrap_or_else(|| &self.conjunctions[index - self.sorts.len()])
    }

    fn sort_mut(&mut self, id: SortId) -> &mut Sort {
        &mut self.sorts[id.0 as usize]
    }

    pub fn feature(&self, id: FeatureId) -> &Feature {
        &self.features[id.0 as usize]
    }

    pub fn domain(&self, id: DomainId) -> &Domain {
        &self.domains[id.0 as usize]
    }

    pub fn sort_ids(&self) -> impl Iterator<Item = SortId> + use<> {
        (0..self.sorts.len() as u32).map(SortId)
    }

    pub fn sort_named(&self, name: Atom) -> Option<SortId> {
        self.sort_by_name.get(&name).copied()
    }

    /// In the order declared.
    pub fn features_named(&self, name: Atom) -> &[FeatureId] {
        self.features_by_name.get(&name).map_or(&[], Vec::as_slice)
    }

    pub fn domain_named(&self, name: Atom) -> Option<DomainId> {
        self.domain_by_name.get(&name).copied()
    }

    pub fn domains_with(&self, element: Element) -> &[DomainId] {
        self.domains_by_element.get(&element).map_or(&[], Vec::as_slice)
    }

    pub fn subsumes(&self, general: SortId, specific: SortId) -> bool {
        let is_above = |sort: &SortId| self.sort(specific).ancestry.contains(sort);
        match general.0 as usize >= self.sorts.len() {
            true => self.sort(general).ancestry.iter().all(is_above),
            false => is_above(&general),
        }
    }

    /// Whether one term can be of both sorts.
    pub fn are_compatible(&self, a: SortId, b: SortId) -> bool {
        let places = |sort: SortId| {
            let ancestry = self.sort(sort).ancestry.iter();
            ancestry.flat_map(|&id| {
                self.sort(id).parents.iter().map(move |link| (link.parent, link.dimension, id))
            })
        };
        self.sort(a).ancestry[0] == self.sort(b).ancestry[0]
            && places(a).all(|x| places(b).all(|y| (x.0, x.1) != (y.0, y.1) || x.2 == y.2))
    }

    pub fn undefined_sort(&self, name: Name, atoms: &Atoms) -> Diagnostic {
        let text = atoms.name(name.atom);
        let error = Diagnostic::error(name.span, format!("undefined sort `{text}`"));
        match self.domain_named(name.atom) {
            Some(domain) => error.related(self.domain(domain).span, "this is a finite domain"),
            None => error.suggest(
                text,
                self.suggestions.of(&self.sorts).iter().map(|sort| atoms.name(sort.name)),
            ),
        }
    }

    pub fn undefined_feature(&self, name: Name, atoms: &Atoms) -> Diagnostic {
        let text = atoms.name(name.atom);
        Diagnostic::error(name.span, format!("undefined feature `{text}`")).suggest(
            text,
            self.suggestions.of(&self.features).iter().map(|feature| atoms.name(feature.name)),
        )
    }
}
