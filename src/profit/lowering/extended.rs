//! The terms of the extensions.

use super::wording::wording;
use super::{Lowering, Mode};
use crate::compile::Operand::{Set, Term};
use crate::compile::{Description, DescriptionId, Extended, Government, Operand, Relation};
use crate::diagnostics::Diagnostic;
use crate::profit::extensions::Extension::{self, Guards, Lfg, Precedence, Sets};
use crate::profit::extensions::Extensions;
use crate::syntax::{Atom, Kind, NodeId};

/// The extension, the name and arity, and what the node and the operands are.
const RELATIONS: [(Extension, &str, usize, Operand, Operand); 11] = [
    (Sets, "exists", 1, Set, Term),
    (Sets, "union", 2, Set, Set),
    (Sets, "intersection", 2, Set, Set),
    (Sets, "disjoint_union", 2, Set, Set),
    (Sets, "superset", 1, Set, Set),
    (Sets, "disjoint", 1, Set, Set),
    (Precedence, "precedes", 1, Term, Term),
    (Precedence, "precedes_equals", 1, Term, Term),
    (Precedence, "dom_precedes", 1, Set, Set),
    (Precedence, "dom_precedes_equals", 1, Set, Set),
    (Precedence, "fst_daughter", 1, Set, Term),
];

/// The names and arities that mean more than a plain term with these extensions.
pub fn constraint_names(extensions: Extensions) -> impl Iterator<Item = (&'static str, usize)> {
    const OTHERS: [(Extension, &str, usize); 7] = [
        (Sets, "{}", 0),
        (Sets, "{}", 1),
        (Sets, "exactly", 1),
        (Sets, "every", 2),
        (Guards, "if", 1),
        (Guards, "case", 1),
        (Lfg, "governs", 1),
    ];
    let all = RELATIONS.into_iter().map(|(extension, name, arity, ..)| (extension, name, arity));
    all.chain(OTHERS).filter(move |it| extensions.has(it.0)).map(|(_, name, arity)| (name, arity))
}

pub(super) fn extended(term: Extended) -> Description {
    Description::Extended(Box::new(term))
}

impl Lowering<'_> {
    /// `<nil` or `<any`.
    pub(super) fn government(&self, sort: NodeId) -> Option<Description> {
        let name = self.scope.has_functions.then(|| self.tree.atom(sort))??;
        let government = match self.scope.atoms.name(name) {
            "nil" => Government::Nil,
            "any" => Government::Any,
            _ => return None,
        };
        Some(extended(Extended::Function(government)))
    }

    fn misuse(&mut self, id: NodeId, message: &str, hint: &str) -> Description {
        self.fault(Some(Diagnostic::error(self.tree.span(id), message).hint(hint)))
    }

    fn constraint(&mut self, relation: Relation, operands: &[NodeId]) -> Description {
        let operands = self.all_later(operands, Mode::Translated);
        extended(Extended::Constraint(relation, operands))
    }

    /// The elements of `{...}`.
    fn braces(&self, id: NodeId) -> Option<Vec<NodeId>> {
        let (Atom::CURLY, inside @ ([] | [_])) = self.tree.callable(id)? else { return None };
        let (mut elements, mut rest) = (Vec::new(), inside.first().copied());
        while let Some((Atom::COMMA, &[first, others])) = rest.and_then(|id| self.tree.callable(id))
        {
            elements.push(first);
            rest = Some(others);
        }
        elements.extend(rest);
        Some(elements)
    }

    /// `None` if the term is none of an extension that is on.
    pub(super) fn extension_term(&mut self, id: NodeId) -> Option<Description> {
        let (tree, extensions) = (self.tree, self.scope.extensions);
        let (name, operands) = tree.callable(id).filter(|_| extensions != Default::default())?;
        let name = self.scope.atoms.name(name);
        let is_it = |(extension, own, arity, ..): &&(Extension, &str, usize, _, _)| {
            (*own, *arity) == (name, operands.len()) && extensions.has(*extension)
        };
        if let Some(&(_, name, _, node, kind)) = RELATIONS.iter().find(is_it) {
            let relation = Relation { name, node, operands: kind, is_listing: false };
            return Some(self.constraint(relation, operands));
        }
        let listing = |name| Relation { name, node: Set, operands: Term, is_listing: true };
        Some(match (name, operands) {
            ("{}", _) if extensions.has(Sets) => {
                self.constraint(listing("elements"), &self.braces(id)?)
            }
            ("exactly", &[set]) if extensions.has(Sets) => match self.braces(set) {
                Some(elements) => self.constraint(listing("exactly"), &elements),
                None => self.misuse(set, "expected elements in braces", "write `exactly({A, B})`"),
            },
            ("every", &[element, body]) if extensions.has(Sets) => match *tree.kind(element) {
                Kind::Variable(index) => {
                    let body = self.later(body, Mode::Translated);
                    extended(Extended::Every(index, body, wording(tree, id, self.scope.sources)))
                }
                _ => self.misuse(
                    element,
                    "expected a variable to stand for the element",
                    "write `every(X, Term)` or `every(_, Term)`",
                ),
            },
            ("governs", &[list]) if extensions.has(Lfg) => {
                extended(Extended::Governs(self.later(list, Mode::Translated)))
            }
            ("precedes", [_, _]) if self.conditions.contains(&id) && extensions.has(Precedence) => {
                let (node, is_listing) = (Term, false);
                let relation = Relation { name: "precedes", node, operands: Term, is_listing };
                self.constraint(relation, operands)
            }
            ("precedes", [_, _]) | ("exists", [_]) if self.conditions.contains(&id) => {
                let extension = if name == "exists" { "sets" } else { "precedence" };
                let message = format!("this condition needs the extension `{extension}`");
                let hint = format!("add `:- extension({extension}).`, or quote the term as data");
                self.misuse(id, &message, &hint)
            }
            _ if extensions.has(Guards) => self.guarded(id)?,
            _ => return None,
        })
    }

    fn infix(&self, id: NodeId, word: &str) -> Option<[NodeId; 2]> {
        let (name, &[left, right]) = self.tree.operation(id)? else { return None };
        (self.scope.atoms.name(name) == word).then_some([left, right])
    }

    fn operand_of(&self, id: NodeId, word: &str) -> Option<NodeId> {
        let (name, &[operand]) = self.tree.callable(id)? else { return None };
        (self.scope.atoms.name(name) == word).then_some(operand)
    }

    fn guarded(&mut self, id: NodeId) -> Option<Description> {
        const FORMS: &str = "write `if Cond then Term else Term` or `case([Cond => Term]) else Term`, \
                             in brackets inside another term";
        let with_else =
            |id| self.infix(id, "else").map_or((id, None), |[it, other]| (it, Some(other)));
        let (main, otherwise) = with_else(id);
        let branches = self.operand_of(main, "case").and_then(|list| self.tree.list(list));
        let conditional = self.operand_of(id, "if");
        let (branches, otherwise) =
            match (conditional.and_then(|it| self.infix(it, "then")), branches) {
                (Some([condition, rest]), _) => {
                    let (action, otherwise) = with_else(rest);
                    (vec![Ok([condition, action])], otherwise)
                }
                (_, Some(list))
                    if otherwise.is_some() || list.iter().any(|&it| self.is_branch(it)) =>
                {
                    (list.into_iter().map(|it| self.infix(it, "=>").ok_or(it)).collect(), otherwise)
                }
                _ if otherwise.is_some()
                    || self.infix(id, "then").is_some()
                    || (conditional.is_some() && self.tree.operation(id).is_some()) =>
                {
                    return Some(self.misuse(id, "this guarded term is incomplete", FORMS));
                }
                _ => return None,
            };
        let branches = match branches.into_iter().collect::<Result<Vec<_>, NodeId>>() {
            Ok(branches) => branches,
            Err(stray) => return Some(self.misuse(stray, "expected `Cond => Term`", FORMS)),
        };
        let branches = branches.into_iter().map(|[condition, action]| {
            [self.condition(condition), self.later(action, Mode::Translated)]
        });
        let branches = branches.collect();
        let otherwise = match otherwise {
            Some(term) => self.later(term, Mode::Translated),
            None => self.descriptions.add(Description::Anything, self.tree.span(id)),
        };
        let wording = wording(self.tree, id, self.scope.sources);
        Some(extended(Extended::Case(branches, otherwise, wording)))
    }

    fn is_branch(&self, id: NodeId) -> bool {
        self.infix(id, "=>").is_some()
    }

    fn condition(&mut self, condition: NodeId) -> DescriptionId {
        let mut pending = vec![condition];
        while let Some(id) = pending.pop() {
            match self.tree.operation(id) {
                Some((Atom::AND | Atom::OR, operands)) => pending.extend(operands),
                _ => _ = self.conditions.insert(id),
            }
        }
        self.later(condition, Mode::Translated)
    }
}
