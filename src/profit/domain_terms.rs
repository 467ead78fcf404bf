//! Recognising finite-domain terms, and working out their sets.

use crate::diagnostics::{Diagnostic, WarningKind};
use crate::signature::{DomainId, Element, ElementSet, Signature};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Number, Tree};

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

    /// A warning for a term that is no finite-domain term, but looks like a misspelt one.
    pub fn near_miss(
        &self,
        tree: &Tree,
        id: NodeId,
        signature: &Signature,
        atoms: &Atoms,
    ) -> Option<Diagnostic> {
        let (connective, &[left, right]) =
            tree.operation(id).filter(|_| self.domains(id).is_empty())?
        else {
            return None;
        };
        let named = tree.atom(right).and_then(|name| signature.domain_named(name));
        let guess =
            match (connective, named, self.domains(left).first(), self.domains(right).first()) {
                (Atom::AT, Some(domain), ..) => {
                    let is_stray = |&leaf: &NodeId| {
                        tree.arguments(leaf).is_empty() && !self.domains(leaf).contains(&domain)
                    };
                    return Some(stray(
                        tree,
                        tree.subterms(left).find(is_stray).unwrap_or(left),
                        domain,
                        signature,
                        atoms,
                    ));
                }
                (Atom::AT, None, Some(_), _) => {
                    let name = atoms.name(tree.atom(right)?);
                    Diagnostic::warning(
                        WarningKind::DomainTerm,
                        tree.span(right),
                        format!("`{name}` is no finite domain, so the term is plain data"),
                    )
                    .suggest(
                        name,
                        signature
                            .suggestions
                            .of(&signature.domains)
                            .iter()
                            .map(|domain| atoms.name(domain.name)),
                    )
                }
                (Atom::AND | Atom::OR, _, Some(&domain), None) => {
                    stray(tree, right, domain, signature, atoms)
                }
                (Atom::AND | Atom::OR, _, None, Some(&domain)) => {
                    stray(tree, left, domain, signature, atoms)
                }
                _ => return None,
            };
        Some(guess).filter(|guess| !guess.hints.is_empty())
    }
}

fn stray(
    tree: &Tree,
    id: NodeId,
    domain: DomainId,
    signature: &Signature,
    atoms: &Atoms,
) -> Diagnostic {
    let (domain, text) =
        (signature.domain(domain), element(tree, id).map(|element| element.text(atoms)));
    let subject = text.as_ref().map_or("this".into(), |text| format!("`{text}`"));
    let message = format!(
        "{subject} is not an element of `{}`, so the term is plain data",
        atoms.name(domain.name)
    );
    let dimensions = domain.dimensions.iter();
    let values: Vec<String> = dimensions
        .flat_map(|values| signature.suggestions.of(values))
        .map(|value| value.text(atoms))
        .collect();
    Diagnostic::warning(WarningKind::DomainTerm, tree.span(id), message)
        .related(domain.span, "declared here")
        .suggest(&text.unwrap_or_default(), values.iter().map(String::as_str))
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
