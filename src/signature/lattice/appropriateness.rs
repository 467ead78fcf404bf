//! Which features each type has and with what restrictions, and the checks on that.

use rustc_hash::FxHashMap;

use super::{Attribute, AttributeId, Builder, Pattern, TypeId};
use crate::diagnostics::{Diagnostic, WarningKind, enumerate};
use crate::graph::successors_first;
use crate::signature::{Declarations, FeatureDeclaration};
use crate::syntax::{Atom, Span};

/// A restriction on a feature, and the declaration that gives it.
#[derive(Clone, Copy)]
struct Declared {
    attribute: AttributeId,
    restriction: TypeId,
    owner: TypeId,
    span: Span,
}

impl Builder<'_> {
    pub(super) fn name_attributes(&mut self, declarations: &Declarations) {
        let features = declarations.introductions.iter().flat_map(|(_, features)| features);
        let mut names: Vec<Atom> = features.map(|feature| feature.name.atom).collect();
        names.sort_by_key(|&name| self.atoms.name(name));
        names.dedup();
        for (name, id) in names.into_iter().zip(0..) {
            self.lattice.attribute_by_name.insert(name, AttributeId(id));
            let (introducer, restriction) = (TypeId::BOT, TypeId::BOT);
            self.lattice.attributes.push(Attribute { name, introducer, restriction });
        }
    }

    fn feature_name(&self, id: AttributeId) -> &str {
        self.atoms.name(self.lattice.attribute(id).name)
    }

    pub(super) fn appropriateness(&mut self, declarations: &Declarations) {
        let own = self.declared_features(declarations);
        self.introduce(&own);
        let mut all: Vec<Vec<Declared>> = Vec::with_capacity(own.len());
        for id in self.lattice.type_ids() {
            let parents = self.lattice.get(id).parents.iter();
            let mut sources: Vec<Declared> = parents
                .flat_map(|parent| &all[parent.index()])
                .chain(&own[id.index()])
                .copied()
                .collect();
            sources.sort_by_key(|source| source.attribute);
            let by_feature = sources.chunk_by(|a, b| a.attribute == b.attribute);
            let combined: Vec<Declared> = by_feature.map(|group| self.combine(id, group)).collect();
            self.lattice.types[id.index()].features =
                combined.iter().map(|it| (it.attribute, it.restriction)).collect();
            all.push(combined);
        }
        if !self.has_errors() {
            self.check_acyclic(&all);
        }
    }

    /// For each type, what its own declaration says.
    fn declared_features(&mut self, declarations: &Declarations) -> Vec<Vec<Declared>> {
        let mut own: Vec<Vec<Declared>> = vec![Vec::new(); self.lattice.types.len()];
        let mut first_declarations = FxHashMap::default();
        for (name, features) in &declarations.introductions {
            let owner = self.lattice.type_named(name.atom).unwrap_or(TypeId::BOT);
            let text = self.name(owner);
            if let Some(first) = first_declarations.insert(owner, name.span) {
                let error = Diagnostic::error(
                    name.span,
                    format!("the features of `{text}` are declared twice"),
                )
                .related(first, "first declared here");
                self.diagnostics.push(error.hint("list all of them after one `intro`"));
            }
            for feature in features {
                let Some(attribute) = self.lattice.attribute_named(feature.name.atom) else {
                    continue;
                };
                let (span, restriction) = (feature.name.span, self.restriction(feature, &text));
                let earlier = own[owner.index()].iter().find(|other| other.attribute == attribute);
                let error = match earlier {
                    _ if owner == TypeId::BOT => {
                        Diagnostic::error(span, "`bot` cannot have features")
                            .hint("introduce the feature at a subtype of `bot`")
                    }
                    Some(earlier) => {
                        let name = self.feature_name(attribute);
                        Diagnostic::error(
                            span,
                            format!("`{text}` declares the feature `{name}` twice"),
                        )
                        .related(earlier.span, "first declared here")
                        .hint("keep one restriction")
                    }
                    None => {
                        own[owner.index()].push(Declared { attribute, restriction, owner, span });
                        continue;
                    }
                };
                self.diagnostics.push(error);
            }
        }
        own
    }

    fn restriction(&mut self, feature: &FeatureDeclaration, owner: &str) -> TypeId {
        let Some(pattern) = &feature.pattern else {
            let named = feature.restriction.and_then(|name| self.lattice.type_named(name.atom));
            return named.unwrap_or(TypeId::BOT);
        };
        let id = self.atom_type(pattern.clone());
        if pattern.is_ground() {
            let message = format!("`{}` is ground in the declaration of `{owner}`", self.name(id));
            let hint = format!("every `{owner}` will have this one value; `(a_ _)` allows any");
            self.diagnostics.push(
                Diagnostic::warning(WarningKind::GroundRestriction, feature.name.span, message)
                    .hint(hint),
            );
        }
        id
    }

    fn atom_type(&mut self, pattern: Pattern) -> TypeId {
        let patterns = &mut self.lattice.patterns;
        let place = patterns.iter().position(|known| *known == pattern).unwrap_or_else(|| {
            patterns.push(pattern);
            patterns.len() - 1
        });
        TypeId((self.lattice.types.len() + place) as u32)
    }

    fn introduce(&mut self, own: &[Vec<Declared>]) {
        let mut declared = own.concat();
        declared.sort_by_key(|it| it.attribute);
        for group in declared.chunk_by(|a, b| a.attribute == b.attribute) {
            let mut highest: Vec<Declared> = Vec::new();
            for &next in group {
                if !highest.iter().any(|above| self.lattice.subsumes(above.owner, next.owner)) {
                    highest.push(next);
                }
            }
            let attribute = &mut self.lattice.attributes[group[0].attribute.0 as usize];
            (attribute.introducer, attribute.restriction) = (group[0].owner, group[0].restriction);
            if let [first, second, ..] = highest[..] {
                let name = self.feature_name(first.attribute);
                let owners = enumerate(highest.iter().map(|it| self.name(it.owner)));
                let message =
                    format!("the feature `{name}` is introduced at the unrelated types {owners}");
                let hint =
                    format!("introduce `{name}` at a common supertype, adding one if need be");
                let error = Diagnostic::error(second.span, message);
                self.diagnostics.push(error.related(first.span, "also introduced here").hint(hint));
            }
        }
    }

    fn join_restrictions(&mut self, a: TypeId, b: TypeId) -> Option<TypeId> {
        match (self.lattice.pattern(a), self.lattice.pattern(b)) {
            (Some(a), Some(b)) => a.join(b).map(|joined| self.atom_type(joined)),
            _ => self.lattice.join(a, b),
        }
    }

    /// The restriction at a type, from those that it inherits and then the one that it declares.
    fn combine(&mut self, id: TypeId, sources: &[Declared]) -> Declared {
        let mut combined = sources[0];
        for (position, &next) in sources.iter().enumerate().skip(1) {
            let Some(joined) = self.join_restrictions(combined.restriction, next.restriction)
            else {
                self.diagnostics.push(self.incompatible(id, combined, next));
                // The subtypes have the same fault, and need not hear of it.
                return Declared { restriction: TypeId::BOT, ..next };
            };
            if next.owner == id {
                let tightens = joined != combined.restriction;
                self.lattice.types[id.index()].tightens |= tightens;
                self.diagnostics.extend(self.doubt(combined, next, tightens && position > 1));
            }
            if joined != combined.restriction {
                combined = Declared { restriction: joined, ..next };
            }
        }
        combined
    }

    fn incompatible(&self, id: TypeId, first: Declared, second: Declared) -> Diagnostic {
        let (feature, name) = (self.feature_name(first.attribute), self.name(id));
        let [one, other] = [first, second].map(|it| self.name(it.restriction));
        let message = format!(
            "the restrictions on `{feature}` at `{name}` are incompatible: `{one}` and `{other}`"
        );
        Diagnostic::error(second.span, message)
            .label(format!("`{other}` comes from `{}`", self.name(second.owner)))
            .related(first.span, format!("`{one}` comes from `{}`", self.name(first.owner)))
            .hint("give the two a common subtype, or loosen one of them")
    }

    /// What is odd about a type's own restriction beside the one that it inherits.
    fn doubt(&self, inherited: Declared, own: Declared, outdoes_join: bool) -> Option<Diagnostic> {
        let (feature, name) = (self.feature_name(own.attribute), self.name(own.owner));
        let [above, here] = [inherited, own].map(|it| self.name(it.restriction));
        let warning = if outdoes_join {
            let parents = self.lattice.get(own.owner).parents.iter();
            let parents =
                parents.filter(|&&it| self.lattice.restriction(it, own.attribute).is_some());
            let parents = enumerate(parents.map(|&parent| self.name(parent)));
            let message = format!("the homomorphism condition fails for `{feature}` in {parents}");
            Diagnostic::warning(WarningKind::Homomorphism, own.span, message).hint(format!(
                "unifying them gives `{name}`, and so narrows `{feature}` from `{above}` to `{here}`"
            ))
        } else if !self.lattice.subsumes(inherited.restriction, own.restriction) {
            let message = format!(
                "upward closure fails for `{feature}` in `{}` and `{name}`",
                self.name(inherited.owner)
            );
            Diagnostic::warning(WarningKind::UpwardClosure, own.span, message)
                .hint(format!("`{here}` is not a subtype of `{above}`, so the value must be both"))
        } else {
            return None;
        };
        Some(warning.related(inherited.span, format!("`{name}` inherits this")))
    }

    fn check_acyclic(&mut self, all: &[Vec<Declared>]) {
        let values = |at: usize| {
            let declared = all[at].iter().filter(|it| it.restriction.index() < all.len());
            declared.map(|&it| (it.restriction.index(), it)).collect()
        };
        for cycle in successors_first(all.len(), values).1 {
            let path: Vec<&str> =
                cycle.iter().map(|(_, it)| self.feature_name(it.attribute)).collect();
            let name = self.name(TypeId(cycle[0].0 as u32));
            let message = format!(
                "appropriateness cycle: every `{name}` needs another `{name}` at `{}`",
                path.join(":")
            );
            let error = Diagnostic::error(cycle[0].1.span, message)
                .hint("restrict one of these features to a supertype that lacks them, as `tl` is to `list`");
            let error = (cycle[1..].iter().take(8))
                .fold(error, |error, (_, it)| error.related(it.span, "also in the cycle"));
            self.diagnostics.push(error);
        }
    }
}
