//! From a solved term to the text of a file that any ISO Prolog reads alike, and that SWI-Prolog
//! loads without a warning.

mod arrangement;
mod extraction;
mod layout;
mod line_breaking;
mod naming;
mod occurrences;
mod program;
mod runtime_marks;

pub use arrangement::{Output, Piece, arrange, declare_shared_predicates};
pub use extraction::Sharing;
pub use layout::Printer;
pub use program::{Item, Program, for_engine};
pub use runtime_marks::{RUNTIME_END, RUNTIME_START, without_runtime};

use crate::syntax::{Atom, NodeId, Tree};

/// A plain Prolog clause or directive, with its variables named. No subterm is shared.
#[derive(Debug)]
pub struct Clause {
    tree: Tree,
    whole: NodeId,
    form: Form,
}

#[derive(Clone, Copy, Debug)]
enum Form {
    Fact,
    /// With `:-`, `-->` or `=>`.
    Rule {
        neck: Atom,
        head: NodeId,
        body: NodeId,
    },
    Directive(NodeId),
}

/// A predicate: its module if the clause names one, its name and its arity.
pub type Predicate = (Option<Atom>, Atom, usize);

impl Clause {
    fn head(&self) -> Option<NodeId> {
        match self.form {
            Form::Fact => Some(self.whole),
            // A pushback list or a guard may follow the head.
            Form::Rule { neck, head, .. } => match self.tree.callable(head) {
                Some((Atom::COMMA, &[first, _])) if neck != Atom::NECK => Some(first),
                _ => Some(head),
            },
            Form::Directive(_) => None,
        }
    }

    fn body(&self) -> Option<NodeId> {
        match self.form {
            Form::Fact => None,
            Form::Rule { body, .. } | Form::Directive(body) => Some(body),
        }
    }

    fn is_grammar_rule(&self) -> bool {
        matches!(self.form, Form::Rule { neck: Atom::DCG_ARROW, .. })
    }

    fn predicate(&self) -> Option<Predicate> {
        let (module, head) = unqualified(&self.tree, self.head()?);
        let (name, arguments) = self.tree.callable(head)?;
        Some((module, name, arguments.len() + if self.is_grammar_rule() { 2 } else { 0 }))
    }
}

fn unqualified(tree: &Tree, term: NodeId) -> (Option<Atom>, NodeId) {
    match tree.callable(term) {
        Some((Atom::COLON, &[module, inner])) => (tree.atom(module), inner),
        _ => (None, term),
    }
}
