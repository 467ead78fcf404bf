//! A closed type system: a bounded complete hierarchy whose subtypes may tighten restrictions.
//!
//! It is laid out as the sorts of a [`Signature`](super::Signature).

mod appropriateness;
mod completeness;
mod elements;
mod hierarchy;
mod layout;
mod patterns;
mod regions;
mod type_set;
mod watching;

use rustc_hash::FxHashMap;

pub use layout::{Demands, Layout, Tangle};
pub use patterns::{Pattern, Symbol};

use super::{Declarations, Name};
use crate::diagnostics::{Diagnostic, SuggestionBudget};
use crate::limits::Limits;
use crate::syntax::{Atom, Atoms, Span};
use regions::Regions;
use type_set::TypeSet;

/// Each declared type comes after its supertypes. The `a_` types come after all of those.
/// The default is `bot`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(u32);

impl TypeId {
    pub const BOT: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A feature. Their order is the alphabet's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AttributeId(u32);

#[derive(Debug)]
pub struct Type {
    pub name: Atom,
    pub span: Span,
    pub is_numeral: bool,
    pub is_extensional: bool,
    /// As they were listed.
    pub subtypes: Vec<TypeId>,
    /// The immediate supertypes, without those that others imply.
    pub parents: Vec<TypeId>,
    children: Vec<TypeId>,
    /// The type and all that are below it.
    below: TypeSet,
    /// All that are appropriate, in order, each with its restriction here.
    pub features: Vec<(AttributeId, TypeId)>,
    /// It restricts an inherited feature more than its supertypes do together.
    pub tightens: bool,
}

#[derive(Debug)]
pub struct Attribute {
    pub name: Atom,
    pub introducer: TypeId,
    /// The restriction where it is introduced.
    pub restriction: TypeId,
}

#[derive(Debug, Default)]
pub struct Lattice {
    types: Vec<Type>,
    attributes: Vec<Attribute>,
    /// Those of the `a_` types. The first is `a_ _`.
    patterns: Vec<Pattern>,
    regions: Regions,
    /// A declaration was in error, so that only the names can be trusted.
    pub is_faulty: bool,
    suggestions: SuggestionBudget,
    type_by_name: FxHashMap<Atom, TypeId>,
    attribute_by_name: FxHashMap<Atom, AttributeId>,
}

/// A lattice while it is being checked.
struct Builder<'a> {
    lattice: Lattice,
    atoms: &'a Atoms,
    limits: Limits,
    diagnostics: Vec<Diagnostic>,
}

impl Builder<'_> {
    fn name(&self, id: TypeId) -> String {
        self.lattice.show(id, self.atoms)
    }

    fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

impl Lattice {
    pub fn build(
        declarations: &Declarations,
        limits: Limits,
        atoms: &Atoms,
    ) -> (Self, Vec<Diagnostic>) {
        let lattice = Self { patterns: vec![Pattern::anything()], ..Self::default() };
        let mut builder = Builder { lattice, atoms, limits, diagnostics: Vec::new() };
        builder.hierarchy(declarations);
        builder.name_attributes(declarations);
        // What a missing declaration would have said may mend any fault that is found from here on.
        if !builder.has_errors() && declarations.possibly_declared.is_empty() {
            builder.lattice.regions = Regions::of(&builder.lattice);
            builder.check_completeness();
            if !builder.has_errors() {
                builder.appropriateness(declarations);
            }
        }
        builder.lattice.is_faulty =
            builder.has_errors() || !declarations.possibly_declared.is_empty();
        (builder.lattice, builder.diagnostics)
    }

    /// The declared types.
    pub fn type_ids(&self) -> impl DoubleEndedIterator<Item = TypeId> + ExactSizeIterator + use<> {
        (0..self.types.len() as u32).map(TypeId)
    }

    /// `id` is no `a_` type.
    pub fn get(&self, id: TypeId) -> &Type {
        &self.types[id.index()]
    }

    pub fn type_named(&self, name: Atom) -> Option<TypeId> {
        self.type_by_name.get(&name).copied()
    }

    pub fn attribute_ids(&self) -> impl Iterator<Item = AttributeId> + use<> {
        (0..self.attributes.len() as u32).map(AttributeId)
    }

    pub fn attribute(&self, id: AttributeId) -> &Attribute {
        &self.attributes[id.0 as usize]
    }

    pub fn attribute_named(&self, name: Atom) -> Option<AttributeId> {
        self.attribute_by_name.get(&name).copied()
    }

    /// The type `a_ _`.
    pub fn any_atom(&self) -> TypeId {
        TypeId(self.types.len() as u32)
    }

    /// The term of an `a_` type.
    pub fn pattern(&self, id: TypeId) -> Option<&Pattern> {
        self.patterns.get(id.index().checked_sub(self.types.len())?)
    }

    pub fn features(&self, id: TypeId) -> &[(AttributeId, TypeId)] {
        self.types.get(id.index()).map_or(&[], |found| &found.features)
    }

    pub fn restriction(&self, id: TypeId, attribute: AttributeId) -> Option<TypeId> {
        let features = self.features(id);
        let place = features.binary_search_by_key(&attribute, |&(other, _)| other).ok()?;
        Some(features[place].1)
    }

    pub fn subsumes(&self, general: TypeId, specific: TypeId) -> bool {
        match (self.pattern(general), self.pattern(specific)) {
            _ if general == specific || general == TypeId::BOT => true,
            (None, None) => self.get(general).below.contains(specific),
            (Some(general), Some(specific)) => general.join(specific).as_ref() == Some(specific),
            _ => false,
        }
    }

    /// Two `a_` types have a join here only if one subsumes the other.
    pub fn join(&self, a: TypeId, b: TypeId) -> Option<TypeId> {
        match (self.types.get(a.index()), self.types.get(b.index())) {
            _ if self.subsumes(a, b) => Some(b),
            _ if self.subsumes(b, a) => Some(a),
            (Some(a), Some(b)) => a.below.first_common(&b.below),
            _ => None,
        }
    }

    pub fn show(&self, id: TypeId, atoms: &Atoms) -> String {
        match self.pattern(id) {
            Some(pattern) => format!("a_ {}", pattern.show(atoms)),
            None => atoms.name(self.get(id).name).into(),
        }
    }

    pub fn undefined_type(&self, name: Name, atoms: &Atoms) -> Diagnostic {
        let text = atoms.name(name.atom);
        let error = Diagnostic::error(name.span, format!("undefined type `{text}`"));
        match self.attribute_named(name.atom) {
            Some(_) => {
                error.hint(format!("`{text}` is a feature, and needs a value: `{text}:...`"))
            }
            None => error.suggest(
                text,
                self.suggestions.of(&self.types).iter().map(|known| atoms.name(known.name)),
            ),
        }
    }

    pub fn undefined_feature(&self, name: Name, atoms: &Atoms) -> Diagnostic {
        let text = atoms.name(name.atom);
        let error =
            Diagnostic::error(name.span, format!("no type introduces the feature `{text}`"))
                .suggest(
                    text,
                    self.suggestions
                        .of(&self.attributes)
                        .iter()
                        .map(|known| atoms.name(known.name)),
                );
        match error.hints.is_empty() {
            true => error.hint(format!("introduce it, as in `some_type intro [{text}:bot].`")),
            false => error,
        }
    }
}
