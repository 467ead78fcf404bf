//! Building the sort hierarchy, and its checks.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Builder, Declarations, Link, Name, SortId, Subsorts};
use crate::diagnostics::{Diagnostic, WarningKind, enumerate};
use crate::graph::depth_first;
use crate::limits::Limit;
use crate::syntax::{Atom, Span};

impl Builder<'_> {
    pub(super) fn hierarchy(&mut self, declarations: &Declarations) {
        let mut mentions: Vec<Name> =
            declarations.introductions.iter().map(|(sort, _)| *sort).collect();
        for declaration in &declarations.subsorts {
            mentions.extend(declaration.dimensions.iter().flatten().chain([&declaration.sort]));
        }
        mentions.sort_by_key(|name| name.span);
        for name in mentions.into_iter().filter(|name| name.atom != Atom::TOP) {
            if self.signature.sort_named(name.atom).is_none() {
                let id = self.new_sort(name);
                self.signature.sort_by_name.insert(name.atom, id);
            }
        }
        let (mut under_top, mut defined) = (FxHashMap::default(), FxHashMap::default());
        for declaration in &declarations.subsorts {
            self.subsorts(declaration, &mut under_top, &mut defined);
        }
        for sort in self.parents_first() {
            self.place(sort, under_top.get(&sort).copied());
        }
        declarations.extensional.iter().for_each(|&name| self.make_extensional(name));
    }

    fn new_sort(&mut self, name: Name) -> SortId {
        let id = self.signature.add_sort(name.atom, Vec::new(), self.atoms);
        self.signature.sort_mut(id).span = name.span;
        id
    }

    fn subsorts(
        &mut self,
        declaration: &Subsorts,
        under_top: &mut FxHashMap<SortId, Span>,
        defined: &mut FxHashMap<Atom, Span>,
    ) {
        let name = declaration.sort;
        let dimensions: Vec<Vec<(SortId, Span)>> = (declaration.dimensions.iter())
            .map(|names| self.dimension(names))
            .filter(|sorts| !sorts.is_empty())
            .collect();
        if name.atom == Atom::TOP && dimensions.len() < 2 {
            return under_top.extend(dimensions.into_iter().flatten());
        }
        if let Some(&first) = defined.get(&name.atom) {
            let message = format!("the sort `{}` is defined twice", self.atoms.name(name.atom));
            let error = Diagnostic::error(name.span, message)
                .related(first, "first defined here")
                .hint("list all subsorts in one declaration, with `*` between dimensions");
            self.diagnostics.push(error);
            let orphans = dimensions.into_iter().flatten();
            return orphans.for_each(|(sort, _)| self.signature.sort_mut(sort).is_faulty = true);
        }
        defined.insert(name.atom, name.span);
        // Dimensions of `top` need a term to live in, which a sort without a name provides.
        let parent = self.signature.sort_named(name.atom).unwrap_or_else(|| {
            let holder = self.new_sort(name);
            under_top.insert(holder, name.span);
            holder
        });
        for (dimension, sorts) in dimensions.into_iter().enumerate() {
            for &(sort, span) in &sorts {
                self.signature.sort_mut(sort).parents.push(Link { parent, dimension, span });
            }
            self.signature
                .sort_mut(parent)
                .dimensions
                .push(sorts.into_iter().map(|(sort, _)| sort).collect());
        }
    }

    fn dimension(&mut self, names: &[Name]) -> Vec<(SortId, Span)> {
        let (mut sorts, mut listed) = (Vec::new(), FxHashSet::default());
        for name in names {
            match self.signature.sort_named(name.atom) {
                None => {
                    self.diagnostics.push(Diagnostic::error(name.span, "`top` cannot be a subsort"))
                }
                Some(sort) if listed.insert(sort) => sorts.push((sort, name.span)),
                Some(sort) => {
                    let message = format!("the subsort `{}` is listed twice", self.name(sort));
                    self.diagnostics.push(Diagnostic::warning(
                        WarningKind::ListedTwice,
                        name.span,
                        message,
                    ));
                }
            }
        }
        sorts
    }

    /// Orders the sorts, reporting and cutting each cycle on the way.
    fn parents_first(&mut self) -> Vec<SortId> {
        let links: Vec<Vec<Link>> =
            self.signature.sorts.iter().map(|sort| sort.parents.clone()).collect();
        let parents =
            |sort: usize| links[sort].iter().map(|&link| (link.parent.0 as usize, link)).collect();
        let order = depth_first(links.len(), parents, |path, depth| {
            let cycle: Vec<_> =
                path[depth..].iter().map(|&(sort, link)| (SortId(sort as u32), link)).collect();
            self.cut_cycle(&cycle);
        });
        order.into_iter().map(|sort| SortId(sort as u32)).collect()
    }

    fn cut_cycle(&mut self, cycle: &[(SortId, Link)]) {
        let describe = |(sort, link): (SortId, Link)| {
            (link.span, format!("`{}` is below `{}`", self.name(sort), self.name(link.parent)))
        };
        let mut steps: Vec<(Span, String)> = cycle.iter().copied().map(describe).collect();
        let (span, label) = steps.pop().unwrap_or_default();
        let names = enumerate(cycle.iter().map(|&(sort, _)| self.name(sort)));
        let error =
            Diagnostic::error(span, format!("the sort hierarchy has a cycle through {names}"));
        steps.truncate(8);
        self.diagnostics.push(Diagnostic { related: steps, ..error.label(label) });
        cycle.iter().for_each(|&(sort, _)| self.signature.sort_mut(sort).is_faulty = true);
        if let Some(&(sort, cut)) = cycle.last() {
            self.signature.sort_mut(sort).parents.retain(|link| link.span != cut.span);
        }
    }

    /// Works out the ancestors of a sort whose parents have theirs, and checks them.
    fn place(&mut self, id: SortId, under_top: Option<Span>) {
        let signature = &self.signature;
        let sort = signature.sort(id);
        let inherited = sort.parents.iter().flat_map(|link| &signature.sort(link.parent).ancestry);
        let mut seen = FxHashSet::default();
        let ancestry: Vec<SortId> =
            inherited.copied().filter(|&above| seen.insert(above)).chain([id]).collect();
        let is_faulty =
            sort.is_faulty || sort.parents.iter().any(|link| signature.sort(link.parent).is_faulty);
        let name = self.name(id);
        let finding = match (&sort.parents[..], under_top) {
            _ if is_faulty => None,
            _ if ancestry.len() - 1 > self.limits.hierarchy => Some(
                Diagnostic::error(
                    sort.span,
                    format!("`{name}` has more than {} supersorts", self.limits.hierarchy),
                )
                .past(Limit::Hierarchy),
            ),
            ([], None) if !self.possibly_declared.contains(&sort.name) => {
                let message =
                    format!("`{name}` is nobody's subsort, and is taken to be below `top`");
                let others = signature
                    .suggestions
                    .of(&signature.sorts)
                    .iter()
                    .map(|other| self.atoms.name(other.name));
                let warning = Diagnostic::warning(WarningKind::OrphanSort, sort.span, message)
                    .suggest(name, others);
                Some(warning.hint(format!("to mean that, declare `top > [{name}].`")))
            }
            ([link, ..], Some(span)) => Some(
                Diagnostic::error(
                    link.span,
                    format!("`{name}` is below both `top` and `{}`", self.name(link.parent)),
                )
                .related(span, "this makes it exclude every other subsort of `top`"),
            ),
            ([_, _, ..], None) => self.exclusive_ancestors(id, &ancestry),
            _ => None,
        };
        let sort = self.signature.sort_mut(id);
        sort.is_faulty = is_faulty || finding.as_ref().is_some_and(Diagnostic::is_error);
        if sort.is_faulty {
            sort.parents.clear();
        } else {
            sort.ancestry = ancestry;
        }
        self.diagnostics.extend(finding);
    }

    fn exclusive_ancestors(&self, id: SortId, ancestry: &[SortId]) -> Option<Diagnostic> {
        let mut occupants = FxHashMap::default();
        let (first, second) = ancestry.iter().find_map(|&ancestor| {
            let parents = &self.signature.sort(ancestor).parents;
            let places = parents.iter().map(|link| Some((link.parent, link.dimension)));
            let mut places = places.chain(parents.is_empty().then_some(None));
            places
                .find_map(|place| occupants.insert(place, ancestor))
                .map(|rival| (rival, ancestor))
        })?;
        let (name, links) = (self.name(id), &self.signature.sort(id).parents);
        let message = match second == id {
            true => format!("`{name}` is below `{}`, which it also excludes", self.name(first)),
            false => {
                let rivals = enumerate([first, second].map(|sort| self.name(sort)));
                format!("`{name}` is below {rivals}, which exclude each other")
            }
        };
        let label = |link: &Link| format!("below `{}`", self.name(link.parent));
        let (last, others) = links.split_last()?;
        let error = Diagnostic::error(last.span, message)
            .label(label(last))
            .hint("the supersorts of a sort must lie in different dimensions, as in `s > [a, b] * [c, d].`");
        Some(others.iter().fold(error, |error, link| error.related(link.span, label(link))))
    }

    fn make_extensional(&mut self, name: Name) {
        let Some(id) = self.signature.sort_named(name.atom) else {
            if !self.possibly_declared.contains(&name.atom) {
                self.diagnostics.push(self.signature.undefined_sort(name, self.atoms));
            }
            return;
        };
        match self.signature.sort(id).parents.first() {
            None => self.signature.sort_mut(id).is_extensional = true,
            Some(link) => {
                let message = format!("`{}` cannot be extensional", self.name(id));
                let error = Diagnostic::error(name.span, message)
                    .related(link.span, format!("it is below `{}`", self.name(link.parent)))
                    .hint("only an immediate subsort of `top` can be, and then so are the sorts below it");
                self.diagnostics.push(error);
            }
        }
    }
}
