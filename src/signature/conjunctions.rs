//! Restrictions to several sorts at once, as in `peak:(vowel & long)`.
//!
//! Each is a sort without a term of its own, whose ancestry is that of all its conjuncts. It stands
//! apart from the declared sorts, so no hierarchy shows it, and `<` cannot name it.

use super::{Builder, Name, Restriction, Signature, Sort, SortId};
use crate::diagnostics::Diagnostic;

impl Signature {
    /// The declared sorts that a sort stands for: itself, unless it is a conjunction.
    pub fn conjuncts(&self, id: SortId) -> Vec<SortId> {
        if (id.0 as usize) < self.sorts.len() {
            return vec![id];
        }
        let ancestry = &self.sort(id).ancestry;
        let is_lowest =
            |&sort: &SortId| !ancestry.iter().any(|&it| it != sort && self.subsumes(sort, it));
        ancestry.iter().copied().filter(is_lowest).collect()
    }
}

impl Builder<'_> {
    pub(super) fn conjunction(&mut self, names: &[Name]) -> Restriction {
        let mut conjuncts: Vec<(SortId, Name)> = Vec::new();
        for &name in names {
            let sort = match self.restriction(name) {
                Restriction::Top => continue,
                Restriction::Sort(sort) => sort,
                Restriction::Domain(_) => {
                    let message = "a finite domain cannot be conjoined with another restriction";
                    self.diagnostics.push(Diagnostic::error(name.span, message));
                    continue;
                }
            };
            match conjuncts.iter().find(|&&(other, _)| !self.signature.are_compatible(sort, other))
            {
                Some(&(other, place)) => {
                    let (other, sort) = (self.name(other), self.name(sort));
                    let message = format!("no value can be both `{other}` and `{sort}`");
                    self.diagnostics.push(Diagnostic::error(place.span.to(name.span), message));
                }
                None => conjuncts.push((sort, name)),
            }
        }
        let signature = &self.signature;
        let is_below_all = |sort: SortId| conjuncts.iter().all(|it| signature.subsumes(it.0, sort));
        match conjuncts.iter().find(|&&(sort, _)| is_below_all(sort)) {
            Some(&(lowest, _)) => Restriction::Sort(lowest),
            None if conjuncts.is_empty() => Restriction::Top,
            None => Restriction::Sort(self.add_conjunction(&conjuncts)),
        }
    }

    fn add_conjunction(&mut self, conjuncts: &[(SortId, Name)]) -> SortId {
        let mut ancestry = Vec::new();
        for &sort in conjuncts.iter().flat_map(|&(sort, _)| &self.signature.sort(sort).ancestry) {
            if !ancestry.contains(&sort) {
                ancestry.push(sort);
            }
        }
        let names: Vec<&str> = conjuncts.iter().map(|&(sort, _)| self.name(sort)).collect();
        let name = names.join(" & ");
        let (name, signature) = (self.atoms.intern(&name), &mut self.signature);
        let id = SortId((signature.sorts.len() + signature.conjunctions.len()) as u32);
        signature.conjunctions.push(Sort {
            name,
            span: conjuncts[0].1.span,
            functor: name,
            parents: Vec::new(),
            dimensions: Vec::new(),
            features: Vec::new(),
            ancestry,
            is_extensional: false,
            is_faulty: false,
        });
        id
    }
}
