//! Why a description has no satisfier.

use crate::diagnostics::Diagnostic;
use crate::limits::Limit;
use crate::signature::lattice::{AttributeId, Lattice, TypeId};
use crate::syntax::{Atoms, Span};

#[derive(Clone, Copy, Debug)]
pub enum Cause {
    Types(TypeId, TypeId),
    Terms,
    Inequation,
    /// The graph outgrew its limit.
    TooLarge,
    /// The nesting of choices did.
    TooDeep,
}

#[derive(Clone, Debug)]
pub struct Clash {
    pub cause: Cause,
    pub path: Vec<AttributeId>,
    /// What gave the node each of its two values.
    pub spans: [Span; 2],
}

impl Clash {
    pub fn is_limit(&self) -> bool {
        matches!(self.cause, Cause::TooLarge | Cause::TooDeep)
    }

    /// Adds the cause and its places to a diagnostic.
    pub fn explain(
        &self,
        mut diagnostic: Diagnostic,
        lattice: &Lattice,
        atoms: &Atoms,
    ) -> Diagnostic {
        let (cause, labels) = match self.cause {
            Cause::Types(one, other) => {
                let [one, other] = [one, other].map(|id| format!("`{}`", lattice.show(id, atoms)));
                (format!("{one} and {other} do not unify"), [one, other])
            }
            Cause::Terms => ("two terms do not unify".into(), ["one".into(), "the other".into()]),
            Cause::Inequation => {
                ("a node must differ from itself".into(), ["the inequation".into(), String::new()])
            }
            Cause::TooLarge => {
                diagnostic = diagnostic.past(Limit::Expansion);
                ("it grows too large".into(), Default::default())
            }
            Cause::TooDeep => {
                diagnostic = diagnostic.past(Limit::Nesting);
                ("its choices are nested too deep".into(), Default::default())
            }
        };
        let path: Vec<&str> =
            self.path.iter().map(|&id| atoms.name(lattice.attribute(id).name)).collect();
        let place =
            if path.is_empty() { String::new() } else { format!(" at `{}`", path.join(":")) };
        diagnostic.message += &format!(": {cause}{place}");
        let places = self.spans.into_iter().zip(labels);
        let own = diagnostic.span;
        let is_shown = |(span, label): &(Span, String)| {
            ![Span::default(), own].contains(span) && !label.is_empty()
        };
        diagnostic.related.extend(places.filter(is_shown));
        diagnostic
    }
}
