//! Introducing features, and its checks.

use rustc_hash::FxHashMap;

use super::{
    Builder, Declarations, Feature, FeatureDeclaration, FeatureId, Name, Restriction, SortId,
};
use crate::diagnostics::{Diagnostic, WarningKind, enumerate};
use crate::syntax::Atom;

impl Builder<'_> {
    pub(super) fn features(&mut self, declarations: &Declarations) {
        let mut declared = FxHashMap::default();
        for (name, features) in &declarations.introductions {
            let Some(sort) = self.signature.sort_named(name.atom) else {
                let error = Diagnostic::error(name.span, "`top` cannot introduce features")
                    .hint("`top` describes any term; introduce them at one of its subsorts");
                self.diagnostics.push(error);
                continue;
            };
            if let Some(first) = declared.insert(sort, name.span) {
                let message = format!("the features of `{}` are declared twice", self.name(sort));
                self.diagnostics.push(
                    Diagnostic::error(name.span, message).related(first, "first declared here"),
                );
            }
            features.iter().for_each(|feature| self.introduce(feature, sort, declarations));
        }
        let shared = self.signature.features_by_name.values().filter(|ids| {
            ids.len() > 1
                && ids
                    .iter()
                    .all(|&id| !self.signature.sort(self.signature.feature(id).sort).is_faulty)
        });
        let warnings: Vec<Diagnostic> = shared.map(|ids| self.shared_feature(ids)).collect();
        self.diagnostics.extend(warnings);
    }

    fn introduce(&mut self, declaration: &FeatureDeclaration, sort: SortId, all: &Declarations) {
        let Name { atom: name, span } = declaration.name;
        let restriction = match all.conjoined_restrictions.get(&span) {
            Some(conjuncts) => self.conjunction(conjuncts),
            None => declaration.restriction.map_or(Restriction::Top, |name| self.restriction(name)),
        };
        let signature = &self.signature;
        let related = (signature.features_named(name).iter().map(|&id| signature.feature(id)))
            .find(|other| {
                signature.subsumes(other.sort, sort) || signature.subsumes(sort, other.sort)
            });
        if let Some(other) = related {
            let (feature, here, there) =
                (self.atoms.name(name), self.name(sort), self.name(other.sort));
            let error = match other.sort == sort {
                true => Diagnostic::error(
                    span,
                    format!("`{here}` introduces the feature `{feature}` twice"),
                ),
                false => Diagnostic::error(
                    span,
                    format!("the feature `{feature}` is introduced at `{there}` and at `{here}`"),
                )
                .hint("a subsort inherits its features, and cannot introduce one again"),
            };
            return self.diagnostics.push(error.related(other.span, "first introduced here"));
        }
        let id = self.signature.add_feature(sort, name, restriction);
        self.signature.features[id.0 as usize].span = span;
        self.signature.features_by_name.entry(name).or_default().push(id);
    }

    pub(super) fn restriction(&mut self, name: Name) -> Restriction {
        match (self.signature.sort_named(name.atom), self.signature.domain_named(name.atom)) {
            (Some(sort), _) if !self.signature.sort(sort).is_faulty => {
                return Restriction::Sort(sort);
            }
            (None, Some(domain)) if !self.signature.domain(domain).is_faulty => {
                return Restriction::Domain(domain);
            }
            (None, None)
                if name.atom != Atom::TOP && !self.possibly_declared.contains(&name.atom) =>
            {
                let domains = self
                    .signature
                    .suggestions
                    .of(&self.signature.domains)
                    .iter()
                    .map(|domain| self.atoms.name(domain.name));
                let error = self.signature.undefined_sort(name, self.atoms);
                self.diagnostics.push(error.suggest(self.atoms.name(name.atom), domains));
            }
            _ => {}
        }
        Restriction::Top
    }

    fn shared_feature(&self, ids: &[FeatureId]) -> Diagnostic {
        let features: Vec<&Feature> = ids.iter().map(|&id| self.signature.feature(id)).collect();
        let message = format!(
            "the feature `{}` is introduced at the unrelated sorts {}",
            self.atoms.name(features[0].name),
            enumerate(features.iter().map(|feature| self.name(feature.sort))),
        );
        Diagnostic::warning(WarningKind::SharedFeature, features[1].span, message)
            .related(features[0].span, "first introduced here")
            .hint("where the context does not pick one of them, each gives a clause")
    }
}
