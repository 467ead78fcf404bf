//! Conditional compilation: which branches are taken, and the operators that they leave behind.
//!
//! Every branch is read, with the operators from before the `:- if`, since some Prolog may take
//! it. After the `:- endif`, those of the branch that SWI-Prolog takes are in force. If that may be
//! one of several, an operator on which they differ gets rivals.

use super::operators::{Certainty, Change, Syntax};
use super::truth::Truth;
use crate::diagnostics::Diagnostic;
use crate::syntax::{Atom, Atoms, Span, Tree};

struct Branch {
    taken: Truth,
    changes: Vec<Change>,
    /// As it stands at the branch's end.
    syntax: Syntax,
}

struct Conditional {
    place: Span,
    before: Syntax,
    /// Whether the conditionals around this one lead to it.
    reached: Truth,
    finished: Vec<Branch>,
    /// Whether no branch so far is taken, the current one included.
    none_taken: Truth,
    taken: Truth,
    changes: Vec<Change>,
}

#[derive(Default)]
pub struct Conditionals {
    open: Vec<Conditional>,
}

impl Conditional {
    /// Ends a branch and begins the next. Gives the changes that take back those of the first.
    fn next_branch(&mut self, condition: Truth, syntax: &mut Syntax) -> Vec<Change> {
        let changes = std::mem::take(&mut self.changes);
        let restorations = changes.iter().map(|it| it.restored(&self.before.operators)).collect();
        let syntax = std::mem::replace(syntax, self.before.clone());
        self.finished.push(Branch { taken: self.taken, changes, syntax });
        self.taken = self.none_taken & condition;
        self.none_taken = self.none_taken & !condition;
        restorations
    }

    /// What all the branches together make of the operator that `change` is about.
    fn outcome(&self, change: &Change, syntax: &mut Syntax) -> Change {
        let restored = change.restored(&self.before.operators);
        let last = |branch: &Branch| {
            let own = branch.changes.iter().rfind(|it| it.is_about(change.name, change.operator));
            own.copied().unwrap_or(restored)
        };
        let on_swi = || self.finished.iter().filter(|it| !it.taken.is_false_on_swi()).map(last);
        let chosen = on_swi().find(|it| it.certainty != Certainty::Restored).unwrap_or(restored);
        let agrees = |other: &Change| other.operator == chosen.operator;
        let mut anywhere = self.finished.iter().filter(|it| it.taken != Truth::NEVER).map(last);
        let certainty = if anywhere.all(|it| agrees(&it) && it.certainty == Certainty::Portable) {
            Certainty::Portable
        } else if on_swi().all(|it| agrees(&it)) {
            Certainty::OnSwi
        } else {
            Certainty::Possible
        };
        syntax.operators.set(chosen.name, chosen.operator);
        for rival in on_swi().filter(|it| !agrees(it)) {
            syntax.add_rival(rival.name, rival.operator, self.place);
        }
        // The branch has declared what it imported.
        Change { is_imported: false, is_repetition: false, ..chosen.at_most(certainty) }
    }

    fn close(mut self, syntax: &mut Syntax, errors: &mut Vec<Diagnostic>) -> Vec<Change> {
        // What is left over is one more branch, with nothing in it.
        self.next_branch(Truth::ALWAYS, syntax);
        self.next_branch(Truth::NEVER, syntax);
        let on_swi = || self.finished.iter().filter(|it| !it.taken.is_false_on_swi());
        syntax.rivals.clear();
        for branch in on_swi() {
            syntax.operators.flags = branch.syntax.operators.flags;
            branch
                .syntax
                .rivals
                .iter()
                .for_each(|it| syntax.add_rival(it.name, it.operator, it.cause));
        }
        if on_swi().any(|branch| branch.syntax.operators.flags != syntax.operators.flags) {
            errors.push(undecided_flag(self.place));
        }
        let mut outcomes: Vec<Change> = Vec::new();
        for change in self.finished.iter().flat_map(|branch| &branch.changes) {
            if !outcomes.iter().any(|it| it.is_about(change.name, change.operator)) {
                outcomes.push(self.outcome(change, syntax));
            }
        }
        outcomes
    }
}

pub fn undecided_flag(place: Span) -> Diagnostic {
    Diagnostic::error(place, "how the rest of the file is read depends on running this")
        .hint("set a flag of the reader in a directive of its own, under no condition")
}

impl Conditionals {
    /// Whether the current place is loaded.
    pub fn taken(&self) -> Truth {
        self.open.last().map_or(Truth::ALWAYS, |inner| inner.reached & inner.taken)
    }

    pub fn is_inside(&self) -> bool {
        !self.open.is_empty()
    }

    /// For changes that are made at the current place.
    pub fn note(&mut self, changes: &[Change]) {
        if let Some(inner) = self.open.last_mut() {
            inner.changes.extend(changes);
        }
    }

    /// Obeys a clause if it is `:- if`, `:- elif`, `:- else` or `:- endif`.
    pub fn follow(
        &mut self,
        tree: &Tree,
        syntax: &mut Syntax,
        atoms: &Atoms,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Vec<Change>> {
        let (Atom::NECK, &[goal]) = tree.callable(tree.root())? else { return None };
        let (name, arguments) = tree.callable(goal)?;
        match (atoms.name(name), arguments) {
            ("if", &[condition]) => {
                let taken = Truth::of(tree, condition, atoms);
                self.open.push(Conditional {
                    place: tree.span(condition),
                    before: syntax.clone(),
                    reached: self.taken(),
                    finished: Vec::new(),
                    none_taken: !taken,
                    taken,
                    changes: Vec::new(),
                });
                Some(Vec::new())
            }
            ("elif", &[condition]) => {
                Some(self.open.last_mut()?.next_branch(Truth::of(tree, condition, atoms), syntax))
            }
            ("else", []) => Some(self.open.last_mut()?.next_branch(Truth::ALWAYS, syntax)),
            ("endif", []) => {
                let outcomes = self.open.pop()?.close(syntax, errors);
                self.note(&outcomes);
                Some(outcomes)
            }
            _ => None,
        }
    }
}
