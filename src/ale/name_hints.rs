//! Hints for names that are spelt as in a textbook, which Prolog reads as something else.

use crate::diagnostics::Diagnostic;
use crate::syntax::{Atom, Atoms, Shape, Terms};

/// No name has more parts than this, and a macro's pattern may have made the term cyclic.
const MOST_PARTS: usize = 8;

impl Diagnostic {
    /// For a variable, such as `HEAD`, where a feature must stand.
    pub(super) fn hint_on_capital(self, variable: Option<Atom>, atoms: &Atoms) -> Self {
        let Some(name) = variable.map(|name| atoms.name(name)).filter(|it| !it.starts_with('_'))
        else {
            return self;
        };
        let lower = name.to_lowercase();
        self.hint(format!("`{name}` begins with a capital, so it is a variable; write `{lower}`"))
    }

    /// For a term such as `arg-st`, where a name must stand.
    pub(super) fn hint_on_hyphen<T: Terms>(self, terms: &T, term: T::Term, atoms: &Atoms) -> Self {
        let word = |term: T::Term| match terms.shape(term, atoms) {
            Shape::Atom(name) => Some(atoms.name(name).to_owned()),
            Shape::Variable(name) if name != "_" => Some(name.to_lowercase()),
            Shape::Number(number) => Some(number.to_string()),
            _ => None,
        };
        let (mut parts, mut rest) = (Vec::new(), term);
        while let Shape::Compound(Atom::MINUS, 2) = terms.shape(rest, atoms)
            && parts.len() < MOST_PARTS
        {
            parts.push(word(terms.argument(rest, 1)));
            rest = terms.argument(rest, 0);
        }
        if parts.is_empty() {
            return self;
        }
        parts.push(word(rest));
        match parts.into_iter().rev().collect::<Option<Vec<String>>>() {
            Some(parts) => self.hint(format!(
                "a hyphen is a minus sign; write `{}`, or `'{}'` in quotes",
                parts.join("_"),
                parts.join("-")
            )),
            None => self.hint("a hyphen is a minus sign; a name with one needs quotes"),
        }
    }
}
