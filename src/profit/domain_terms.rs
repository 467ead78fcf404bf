//! Recognising finite-domain terms, and working out their sets.

use crate::signature::{DomainId, Element, ElementSet, Signature};
use crate::syntax::{Atom, Kind, NodeId, Number, Tree};

pub fn element(tree: &Tree, id: NodeId) -> Option<Element> {
    match *tree.kind(id) {
        Kind::Atom(atom) => Some(Element::Atom(atom)),
        Kind::Number(Number::Int(value)) => Some(Element::Integer(value)),
        _ => None,
    }
}

/// For each node of a tree, the domains in which it denotes a set.
pub struct Fits(Vec<Vec<DomainId>>);

impl Fits {
    pub fn of(tree: &Tree, signature: &Signature) -> Self {
        let mut fits = Self(Vec::new());
        if signature.domains.is_empty() {
            return fits;
        }
        for id in tree.ids() {
            let domains = match (element(tree, id), tree.operation(id), tree.callable(id)) {
                (Some(element), ..) => signature.domains_with(element).to_vec(),
                (_, _, Some((Atom::TILDE, &[operand]))) => fits.domains(operand).to_vec(),
                (_, Some((Atom::AND | Atom::OR, &[left, right])), _) => fits.common(&[left, right]),
                (_, Some((Atom::AT, &[set, name])), _) => {
                    let named = tree.atom(name).and_then(|name| signature.domain_named(name));
                    named.filter(|domain| fits.domains(set).contains(domain)).into_iter().collect()
                }
                _ => Vec::new(),
            };
            fits.0.push(domains);
        }
        fits
    }

    pub fn domains(&self, id: NodeId) -> &[DomainId] {
        self.0.get(id.index()).map_or(&[], Vec::as_slice)
    }

    /// The domains that all the nodes fit.
    pub fn common(&self, ids: &[NodeId]) -> Vec<DomainId> {
        let fits_all = |domain: &DomainId| ids.iter().all(|&id| self.domains(id).contains(domain));
        ids.first().map_or(Vec::new(), |&first| {
            self.domains(first).iter().copied().filter(fits_all).collect()
        })
    }
}

/// The intersection of the sets that these terms, which fit the domain, denote.
pub fn evaluate(
    tree: &Tree,
    terms: &[NodeId],
    domain: DomainId,
    signature: &Signature,
) -> ElementSet {
    let domain = signature.domain(domain);
    let mut pending: Vec<(NodeId, bool)> = terms.iter().map(|&term| (term, false)).collect();
    let mut sets: Vec<ElementSet> = Vec::new();
    let combine = |sets: &mut Vec<ElementSet>, is_union: bool| {
        let other = sets.pop().unwrap_or_default();
        let pairs = sets.last_mut().into_iter().flatten().zip(other);
        pairs.for_each(|(this, that)| *this = if is_union { *this || that } else { *this && that });
    };
    while let Some((id, has_operands)) = pending.pop() {
        match (element(tree, id), tree.callable(id)) {
            (Some(value), _) => sets.push(domain.having(value)),
            (_, Some((Atom::AT, &[set, _]))) => pending.push((set, false)),
            (_, Some((Atom::TILDE, _))) if has_operands => {
                sets.last_mut().into_iter().flatten().for_each(|member| *member = !*member);
            }
            (_, Some((connective, _))) if has_operands => {
                combine(&mut sets, connective == Atom::OR)
            }
            _ => {
                pending.push((id, true));
                // The right operand first, so that a long chain keeps few sets waiting.
                pending.extend(tree.arguments(id).iter().map(|&operand| (operand, false)));
            }
        }
    }
    while sets.len() > 1 {
        combine(&mut sets, false);
    }
    sets.pop().unwrap_or_default()
}
