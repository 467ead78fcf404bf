//! The types and their order, with the defaults for those that are not declared.

use rustc_hash::{FxHashMap, FxHashSet};

use super::type_set::TypeSet;
use super::{Builder, Type, TypeId};
use crate::diagnostics::{Diagnostic, WarningKind, enumerate};
use crate::graph::successors_first;
use crate::limits::Limit;
use crate::signature::{Declarations, Name};
use crate::syntax::{Atom, Span};

/// A type in the order of first mention.
struct Mentioned {
    name: Name,
    is_defined: bool,
    has_supertype: bool,
    subtypes: Vec<(usize, Span)>,
}

#[derive(Default)]
struct Mentions {
    types: Vec<Mentioned>,
    places: FxHashMap<Atom, usize>,
}

impl Mentions {
    fn place(&mut self, name: Name) -> usize {
        *self.places.entry(name.atom).or_insert_with(|| {
            let (is_defined, has_supertype, subtypes) = Default::default();
            self.types.push(Mentioned { name, is_defined, has_supertype, subtypes });
            self.types.len() - 1
        })
    }
}

impl Builder<'_> {
    pub(super) fn hierarchy(&mut self, declarations: &Declarations) {
        let mut mentioned = self.mentioned(declarations);
        let orphans = mentioned.iter().enumerate().skip(1).filter(|(_, it)| !it.has_supertype);
        let orphans: Vec<(usize, Span)> = orphans.map(|(at, it)| (at, it.name.span)).collect();
        mentioned[0].subtypes.extend(orphans);
        // Read backwards, this order keeps each subtree together and siblings as they were listed.
        let last_first = |at: usize| mentioned[at].subtypes.iter().rev().copied().collect();
        let (mut order, cycles) = successors_first(mentioned.len(), last_first);
        order.reverse();
        for cycle in &cycles {
            self.subtype_cycle(cycle, &mentioned);
        }
        let mut ids = vec![TypeId::BOT; order.len()];
        order.iter().zip(0..).for_each(|(&at, id)| ids[at] = TypeId(id));
        for &at in &order {
            let Mentioned { name, subtypes, .. } = &mentioned[at];
            self.lattice.type_by_name.insert(name.atom, ids[at]);
            self.lattice.types.push(Type {
                name: name.atom,
                span: name.span,
                is_numeral: declarations.numerals.contains(&name.atom),
                is_extensional: false,
                subtypes: subtypes.iter().map(|&(subtype, _)| ids[subtype]).collect(),
                parents: Vec::new(),
                children: Vec::new(),
                below: TypeSet::of(ids[at]),
                features: Vec::new(),
                tightens: false,
            });
        }
        if cycles.is_empty() {
            self.relate();
            self.check_shape();
            declarations.extensional.iter().for_each(|&name| self.make_extensional(name));
        }
    }

    /// `bot` comes first.
    fn mentioned(&mut self, declarations: &Declarations) -> Vec<Mentioned> {
        let mut mentions = Mentions::default();
        mentions.place(Name { atom: Atom::BOT, span: Span::default() });
        for declaration in &declarations.subsorts {
            let (name, at) = (declaration.sort, mentions.place(declaration.sort));
            if std::mem::replace(&mut mentions.types[at].is_defined, true) {
                let message = format!("the type `{}` is defined twice", self.atoms.name(name.atom));
                let error = Diagnostic::error(name.span, message)
                    .related(mentions.types[at].name.span, "first defined here")
                    .hint("list all of a type's immediate subtypes in one `sub` declaration");
                self.diagnostics.push(error);
            }
            mentions.types[at].name = name;
            let mut listed = FxHashSet::default();
            for &subtype in declaration.dimensions.iter().flatten() {
                let below = mentions.place(subtype);
                let (above, text) = (self.atoms.name(name.atom), self.atoms.name(subtype.atom));
                if subtype.atom == Atom::BOT {
                    let error =
                        Diagnostic::error(subtype.span, format!("`{above}` subsumes `bot`"));
                    self.diagnostics
                        .push(error.hint("`bot` is the most general type; remove it here"));
                } else if listed.insert(below) {
                    mentions.types[below].has_supertype = true;
                    mentions.types[at].subtypes.push((below, subtype.span));
                } else {
                    let message = format!("the subtype `{text}` is listed twice");
                    self.diagnostics.push(Diagnostic::warning(
                        WarningKind::ListedTwice,
                        subtype.span,
                        message,
                    ));
                }
            }
        }
        for (name, features) in &declarations.introductions {
            mentions.place(*name);
            for feature in features.iter().filter(|feature| feature.pattern.is_none()) {
                feature.restriction.map(|restriction| mentions.place(restriction));
            }
        }
        declarations.extensional.iter().for_each(|&name| _ = mentions.place(name));
        mentions.types
    }

    fn subtype_cycle(&mut self, cycle: &[(usize, Span)], mentioned: &[Mentioned]) {
        let name = |at: usize| self.atoms.name(mentioned[at].name.atom);
        let names = enumerate(cycle.iter().map(|&(at, _)| name(at)));
        let error = Diagnostic::error(cycle[0].1, format!("subtyping cycle through {names}"))
            .label(format!("below `{}`", name(cycle[0].0)))
            .hint("no type may be its own subtype; remove one of these");
        let error = (cycle[1..].iter().take(8))
            .fold(error, |error, &(at, span)| error.related(span, format!("below `{}`", name(at))));
        self.diagnostics.push(error);
    }

    fn relate(&mut self) {
        let ids = self.lattice.type_ids();
        let types = &mut self.lattice.types;
        for id in ids.rev() {
            let (above, below) = types.split_at_mut(id.index() + 1);
            let Type { subtypes, below: own, .. } = &mut above[id.index()];
            for subtype in subtypes {
                let subtype = &mut below[subtype.index() - id.index() - 1];
                own.add_all(&subtype.below);
                subtype.parents.push(id);
            }
        }
        for id in self.lattice.type_ids() {
            let lattice = &self.lattice;
            let listed = &lattice.get(id).parents;
            let is_implied = |&a: &TypeId| listed.iter().any(|&b| a != b && lattice.subsumes(a, b));
            let parents: Vec<TypeId> =
                listed.iter().rev().copied().filter(|a| !is_implied(a)).collect();
            parents.iter().for_each(|parent| self.lattice.types[parent.index()].children.push(id));
            self.lattice.types[id.index()].parents = parents;
        }
    }

    fn check_shape(&mut self) {
        let mut depths = vec![0; self.lattice.types.len()];
        for id in self.lattice.type_ids().skip(1) {
            let Type { parents, subtypes, span, .. } = self.lattice.get(id);
            let depth = parents.iter().map(|parent| depths[parent.index()] + 1).max().unwrap_or(0);
            depths[id.index()] = depth;
            if depth > self.limits.hierarchy {
                let message = format!(
                    "`{}` lies more than {} types below `bot`",
                    self.name(id),
                    self.limits.hierarchy
                );
                return self
                    .diagnostics
                    .push(Diagnostic::error(*span, message).past(Limit::Hierarchy));
            }
            if let [only] = subtypes[..] {
                let (above, below) = (self.name(id), self.name(only));
                let warning = Diagnostic::warning(
                    WarningKind::UnaryBranch,
                    *span,
                    format!("unary branch from `{above}` to `{below}`"),
                );
                let hint = match self.lattice.get(only).parents.len() {
                    1 => format!(
                        "unless something can be of `{above}` and not of `{below}`, one type will do"
                    ),
                    _ => format!("`{below}` is a join, so this may be as meant"),
                };
                self.diagnostics.push(warning.hint(hint));
            }
        }
    }

    fn make_extensional(&mut self, name: Name) {
        let Some(id) = self.lattice.type_named(name.atom) else { return };
        let Type { subtypes, span, .. } = self.lattice.get(id);
        if subtypes.is_empty() && id != TypeId::BOT {
            return self.lattice.types[id.index()].is_extensional = true;
        }
        let message = format!("the extensional type `{}` is not maximal", self.name(id));
        let error = Diagnostic::error(name.span, message).hint(
            "only types without subtypes can be extensional; list its maximal subtypes instead",
        );
        let is_declared = *span != Span::default();
        self.diagnostics.push(if is_declared {
            error.related(*span, "it has subtypes")
        } else {
            error
        });
    }
}
