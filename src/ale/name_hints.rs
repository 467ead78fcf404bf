//! Hints for names that are spelt as in a textbook, which Prolog reads as something else.

use crate::diagnostics::Diagnostic;
use crate::syntax::{Atom, Atoms, Shape, Terms, name_hint};

/// No name has more parts than this, and a macro's pattern may have made the term cyclic.
const MOST_PARTS: usize = 8;

impl Diagnostic {
    /// For a term such as `arg-st` or `HEAD`, where a name must stand.
    pub(super) fn hint_on_name<T: Terms>(
        mut self,
        terms: &T,
        mut term: T::Term,
        variable_name: impl Fn(T::Term) -> Option<Atom>,
        atoms: &Atoms,
    ) -> Self {
        let word = |term: T::Term| match terms.shape(term, atoms) {
            Shape::Atom(name) => Some(atoms.name(name).to_owned()),
            Shape::Variable(own) => {
                Some(variable_name(term).map_or(&*own, |it| atoms.name(it)).into())
            }
            Shape::Number(number) => Some(number.to_string()),
            _ => None,
        };
        let mut parts = Vec::new();
        while let Shape::Compound(Atom::MINUS, 2) = terms.shape(term, atoms)
            && parts.len() < MOST_PARTS
        {
            parts.insert(0, word(terms.argument(term, 1)));
            term = terms.argument(term, 0);
        }
        let words: Option<Vec<String>> = [word(term)].into_iter().chain(parts).collect();
        self.hints.extend(words.and_then(|words| name_hint(&words.join("-"))));
        self
    }
}
