//! From a solved term to the text of a file that any ISO Prolog reads alike, and that SWI-Prolog
//! loads without a warning.

mod arrangement;
mod extraction;
mod gathering;
mod layout;
mod line_breaking;
mod naming;
mod occurrences;
mod program;
mod runtime_marks;

pub use arrangement::{Output, Piece, arrange, declare_shared_predicates, share_hooks};
pub use extraction::Sharing;
pub use layout::Printer;
pub use program::{Item, Program, Token, for_engine};
pub use runtime_marks::{RUNTIME_END, RUNTIME_START};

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
        let (tree, mut module, mut extra) = (&self.tree, None, 0);
        self.head()?;
        // A module may qualify the whole clause or its head, and the innermost counts.
        let (mut term, mut neck) = (self.whole, None);
        loop {
            match tree.callable(term)? {
                (Atom::COLON, &[qualifier, inner]) => {
                    (module, term) = (tree.atom(qualifier), inner)
                }
                (own @ (Atom::NECK | Atom::DCG_ARROW | Atom::SSU_ARROW), &[head, _])
                    if neck.is_none() =>
                {
                    (term, neck) = (head, Some(own));
                    extra = if own == Atom::DCG_ARROW { 2 } else { 0 };
                }
                (Atom::COMMA, &[first, _]) if neck.is_some_and(|it| it != Atom::NECK) => {
                    term = first
                }
                (Atom::NO_ARGUMENTS, &[name]) => term = name,
                (name, arguments) => return Some((module, name, arguments.len() + extra)),
            }
        }
    }

    /// What the clauses that stand together without an empty line have in common: the outermost
    /// module, and the functor inside it.
    fn paragraph(&self) -> Option<Predicate> {
        let (module, head) = unqualified(&self.tree, self.head()?);
        let (name, arguments) = self.tree.callable(head)?;
        Some((module, name, arguments.len() + if self.is_grammar_rule() { 2 } else { 0 }))
    }

    /// Whether loading it may do more than add a clause to its predicate: it is a list of clauses,
    /// a directive behind a module, or the definition of a method of dicts.
    fn is_opaque(&self) -> bool {
        let is_call = |id: NodeId| matches!(self.tree.callable(id), Some((Atom::DICT_CALL, _)));
        match self.predicate() {
            Some((_, Atom::DOT, 2) | (_, Atom::NECK | Atom::QUERY, 1)) => true,
            Some((_, Atom::DEFINE, 2)) => self.tree.ids().any(is_call),
            _ => false,
        }
    }

    /// Whether it names a hook for expanding clauses, as a goal that asserts one does.
    fn names_hook(&self) -> bool {
        let mut names = self.tree.ids().filter_map(|id| self.tree.callable(id));
        names.any(|(name, _)| Atom::EXPANSION_HOOKS.contains(&name))
    }
}

fn unqualified(tree: &Tree, term: NodeId) -> (Option<Atom>, NodeId) {
    match tree.callable(term) {
        Some((Atom::COLON, &[module, inner])) => (tree.atom(module), inner),
        _ => (None, term),
    }
}
