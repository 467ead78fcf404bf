//! Explaining why a clause has no consistent combination.

use super::{Expansion, Goal, Refusal, Stop};
use crate::compile::store::{Node, Pair, Term};
use crate::diagnostics::Diagnostic;
use crate::signature::{Argument, DomainId, Element, Restriction, SortId};
use crate::syntax::{Atom, Number, Operators, Span, Style, Writer};

impl Expansion<'_, '_> {
    /// Keeps the explanation if no other combination got further.
    pub(super) fn clash(&mut self, goal: Goal, explain: impl FnOnce(&Self) -> Diagnostic) -> Stop {
        let progress = self.store.node_count();
        if self.best_clash.as_ref().is_none_or(|(furthest, _)| progress > *furthest) {
            let mut clash = explain(self);
            if self.frames[goal.frame].name.contains(goal.span) {
                clash.message =
                    format!("no definition of the template fits the call: {}", clash.message);
            }
            self.best_clash = Some((progress, self.in_context(clash, goal)));
        }
        Stop::Clash
    }

    pub(super) fn inconsistency(self) -> Refusal {
        let Some((_, clash)) = self.best_clash else { return Refusal::Reported };
        Refusal::Inconsistent(Box::new(match self.has_choices {
            true => clash
                .hint("every other combination of the clause's alternatives is inconsistent too"),
            false => clash,
        }))
    }

    /// Moves an error inside a template to the call in the clause, and points out the way down.
    pub(super) fn in_context(&self, mut error: Diagnostic, goal: Goal) -> Diagnostic {
        let callers = std::iter::successors(self.frames[goal.frame].caller, |&(frame, _)| {
            self.frames[frame].caller
        });
        let mut calls: Vec<Span> = callers.map(|(_, span)| span).collect();
        let Some(outermost) = calls.pop() else { return error };
        let label = if error.label.is_empty() { "in this definition".into() } else { error.label };
        error.related.insert(0, (error.span, label));
        error
            .related
            .extend(calls.iter().take(3).map(|&span| (span, "by way of this call".into())));
        Diagnostic { span: outermost, label: "in this template call".into(), ..error }
    }

    pub(super) fn sort_names(&self, sorts: &[SortId]) -> String {
        let names: Vec<&str> =
            sorts.iter().map(|&sort| self.atoms.name(self.signature.sort(sort).name)).collect();
        names.join(" & ")
    }

    pub(super) fn path_text(&self, path: &[Atom]) -> String {
        path.iter().map(|&name| self.atoms.name(name)).collect::<Vec<_>>().join("!")
    }

    /// ` at a!b`, for the way to the goal's node and then `further`.
    pub(super) fn place(&self, goal: Goal, further: &[Atom]) -> String {
        let steps = std::iter::successors(goal.path, |&index| self.paths[index].0);
        let mut path: Vec<Atom> = steps.map(|index| self.paths[index].1).collect();
        path.reverse();
        path.extend(further);
        if path.is_empty() { String::new() } else { format!(" at `{}`", self.path_text(&path)) }
    }

    /// A node in source syntax: its sorts, its set, or the top of its term.
    pub(super) fn show(&self, node: Node) -> String {
        match self.store.encoded(node, self.signature) {
            Some(Restriction::Sort(_)) => {
                self.sort_names(&self.store.sorts_of(node, self.signature))
            }
            Some(Restriction::Domain(id)) => {
                self.signature.domain(id).describe(&self.store.elements_of(node), self.atoms)
            }
            _ => {
                let style = Style { quoted: true, max_depth: Some(3), ..Style::PLAIN };
                Writer {
                    terms: &self.store,
                    atoms: self.atoms,
                    operators: &Operators::default(),
                    style,
                }
                .to_text(node, 1200)
            }
        }
    }

    pub(super) fn describe_node(&self, node: Node) -> String {
        if let Some(words) = self.describe_function(node) {
            return words.into();
        }
        match self.store.encoded(node, self.signature) {
            Some(Restriction::Sort(_)) => format!("the sort `{}`", self.show(node)),
            Some(Restriction::Domain(id)) if !self.store.elements_of(node).contains(&false) => {
                format!("the finite domain `{}`", self.atoms.name(self.signature.domain(id).name))
            }
            _ => format!("`{}`", self.show(node)),
        }
    }

    /// Points at the place that made `node` what it is, and says how to mean a sort or a set.
    pub(super) fn with_origin(
        &self,
        error: Diagnostic,
        node: Node,
        obstacle: Node,
        rival_is_encoded: bool,
    ) -> Diagnostic {
        let origin = self.store.origin(obstacle);
        let is_elsewhere = origin != Span::default() && !origin.contains(error.span);
        let mut error = if is_elsewhere {
            error.related(origin, format!("this makes it {}", self.describe_node(node)))
        } else {
            error
        };
        let element = match *self.store.term(node) {
            Term::Atom(atom) if rival_is_encoded => Element::Atom(atom),
            Term::Number(Number::Int(value)) if rival_is_encoded => Element::Integer(value),
            _ => return error,
        };
        let text = element.text(self.atoms);
        if matches!(element, Element::Atom(atom) if self.signature.sort_named(atom).is_some()) {
            error = error.hint(format!("the sort is written `<{text}`"));
        }
        if let Some(&domain) = self.signature.domains_with(element).first() {
            let domain = self.atoms.name(self.signature.domain(domain).name);
            error = error
                .hint(format!("a lone element of a finite domain is written `{text}@{domain}`"));
        }
        error
    }

    pub(super) fn sorts_clash(
        &mut self,
        sort: SortId,
        feature: Option<Atom>,
        obstacle: Node,
        goal: Goal,
    ) -> Stop {
        self.clash(goal, |this| {
            let (found, wanted) = (this.describe_node(goal.node), this.sort_names(&[sort]));
            let message =
                format!("{found} clashes with the sort `{wanted}`{}", this.place(goal, &[]));
            let label = match feature {
                Some(feature) => {
                    format!("the feature `{}` belongs to `{wanted}`", this.atoms.name(feature))
                }
                None => format!("this needs `{wanted}`"),
            };
            this.with_origin(
                Diagnostic::error(goal.span, message).label(label),
                goal.node,
                obstacle,
                true,
            )
        })
    }

    /// `pairs` lead from two nodes down to the parts of them that differ.
    pub(super) fn terms_clash(&mut self, pairs: &[Pair], goal: Goal) -> Stop {
        self.clash(goal, |this| {
            // A clash in a dimension, or inside a domain's term, is one of the whole nodes.
            let (mut whole, mut path) = (pairs[0], Vec::new());
            for step in pairs.windows(2) {
                match this.store.encoded(step[0].left, this.signature) {
                    Some(Restriction::Sort(sort)) => {
                        match this.signature.sort(sort).argument(step[1].argument) {
                            Argument::Feature(id) => path.push(this.signature.feature(id).name),
                            _ => continue,
                        }
                    }
                    Some(_) => break,
                    None => {}
                }
                whole = step[1];
            }
            let (left, right) = (this.describe_node(whole.left), this.describe_node(whole.right));
            let error = Diagnostic::error(
                goal.span,
                format!("{left} clashes with {right}{}", this.place(goal, &path)),
            );
            let is_encoded = |node: Node| this.store.encoded(node, this.signature).is_some();
            let is_domain = matches!(
                this.store.encoded(whole.left, this.signature),
                Some(Restriction::Domain(_))
            );
            let last = if is_domain { whole } else { pairs[pairs.len() - 1] };
            let error = this.with_origin(error, whole.left, last.left, is_encoded(whole.right));
            this.with_origin(error, whole.right, last.right, is_encoded(whole.left))
        })
    }

    pub(super) fn empty_set(&mut self, domain: DomainId, goal: Goal) -> Stop {
        self.clash(goal, |this| {
            let domain = this.signature.domain(domain);
            let message = format!(
                "this leaves no element of the finite domain `{}`",
                this.atoms.name(domain.name)
            );
            Diagnostic::error(goal.span, message + &this.place(goal, &[]))
                .related(domain.span, "declared here")
        })
    }
}
