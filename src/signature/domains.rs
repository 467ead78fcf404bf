//! Finite domains: products of lists of values, and sets of their elements.

use rustc_hash::FxHashMap;

use super::{Builder, DomainDeclaration, DomainId, Restriction};
use crate::diagnostics::Diagnostic;
use crate::limits::Limit;
use crate::syntax::{Atom, Atoms, Span, quote_if_needed};

/// A value in one dimension of a domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    Atom(Atom),
    Integer(i64),
}

impl Element {
    pub fn text(self, atoms: &Atoms) -> String {
        match self {
            Self::Atom(atom) => quote_if_needed(atoms.name(atom)).into_owned(),
            Self::Integer(value) => value.to_string(),
        }
    }
}

/// For each combination of values, whether it is in the set. The first dimension varies fastest.
pub type ElementSet = Vec<bool>;

#[derive(Debug)]
pub struct Domain {
    pub name: Atom,
    pub span: Span,
    pub functor: Atom,
    pub dimensions: Vec<Vec<Element>>,
    /// The number of combinations.
    pub size: usize,
    pub is_faulty: bool,
    /// The dimension of each value, and its position there.
    places: FxHashMap<Element, (usize, usize)>,
}

impl Domain {
    /// The position that a combination has in one dimension.
    fn coordinate(&self, combination: usize, dimension: usize) -> usize {
        let stride: usize = self.dimensions[..dimension].iter().map(Vec::len).product();
        combination / stride % self.dimensions[dimension].len()
    }

    /// The combinations that have this value.
    pub fn having(&self, value: Element) -> ElementSet {
        let place = self.places.get(&value);
        let has_value = |combination: usize| {
            place.is_some_and(|&(dimension, position)| {
                self.coordinate(combination, dimension) == position
            })
        };
        (0..self.size).map(has_value).collect()
    }

    /// A set in source syntax, cut short if it is long.
    pub fn describe(&self, set: &[bool], atoms: &Atoms) -> String {
        const MOST_SHOWN: usize = 6;
        let combination = |index: usize| {
            let values = self.dimensions.iter().enumerate();
            let values = values
                .map(|(dimension, values)| values[self.coordinate(index, dimension)].text(atoms));
            values.collect::<Vec<_>>().join("&")
        };
        let members = (0..set.len()).filter(|&index| set[index]).take(MOST_SHOWN + 1);
        let mut shown: Vec<String> = members.map(combination).collect();
        if let Some(excess) = shown.get_mut(MOST_SHOWN) {
            *excess = "...".into();
        }
        format!("({})@{}", shown.join(" or "), atoms.name(self.name))
    }
}

impl Builder<'_> {
    pub(super) fn domain(&mut self, declaration: &DomainDeclaration) {
        let (name, span) = (declaration.name.atom, declaration.name.span);
        let text = self.atoms.shared_name(name);
        if let Some(first) = self.signature.domain_named(name) {
            let error =
                Diagnostic::error(span, format!("the finite domain `{text}` is defined twice"));
            return self
                .diagnostics
                .push(error.related(self.signature.domain(first).span, "first defined here"));
        }
        let errors_before = self.diagnostics.len();
        if let Some(sort) = self.signature.sort_named(name) {
            let error =
                Diagnostic::error(span, format!("`{text}` is both a sort and a finite domain"));
            self.diagnostics
                .push(error.related(self.signature.sort(sort).span, "declared as a sort here"));
        }
        let id = DomainId(self.signature.domains.len() as u32);
        let mut places = FxHashMap::default();
        for (dimension, values) in declaration.dimensions.iter().enumerate() {
            for (position, &(value, span)) in values.iter().enumerate() {
                match places.insert(value, (dimension, position)) {
                    None => self.signature.domains_by_element.entry(value).or_default().push(id),
                    Some((dimension, position)) => {
                        let message = format!(
                            "`{}` occurs twice in the finite domain `{text}`",
                            value.text(self.atoms)
                        );
                        let first = declaration.dimensions[dimension][position].1;
                        self.diagnostics
                            .push(Diagnostic::error(span, message).related(first, "also here"));
                    }
                }
            }
        }
        let size = declaration.dimensions.iter().map(Vec::len).fold(1, usize::saturating_mul);
        let error =
            |fault| Diagnostic::error(span, format!("the finite domain `{text}` has {fault}"));
        if size == 0 {
            self.diagnostics.push(error("no elements".into()));
        } else if size > self.limits.domain {
            let error = error(format!("more than {} elements", self.limits.domain));
            self.diagnostics.push(error.past(Limit::Domain));
        }
        let values =
            |dimension: &Vec<(Element, Span)>| dimension.iter().map(|&(value, _)| value).collect();
        let dimensions = declaration.dimensions.iter().map(values).collect();
        let is_faulty = self.diagnostics.len() > errors_before;
        let functor = if is_faulty {
            name
        } else {
            self.signature.functor(name, Restriction::Domain(id), self.atoms)
        };
        self.signature.domains.push(Domain {
            name,
            span,
            functor,
            dimensions,
            size,
            is_faulty,
            places,
        });
        self.signature.domain_by_name.insert(name, id);
    }
}
