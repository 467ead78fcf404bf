//! Taking arguments apart, with the standard's errors for those that will not do.

use std::sync::Arc;

use crate::engine::arithmetic::number_text;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::term::{Cell, DoubleQuotes};
use crate::syntax::Atom;

pub fn atom(term: Cell) -> Fallible<Atom> {
    term.as_atom().ok_or_else(|| Fault::expected("atom", term))
}

impl Machine {
    /// An integer too large for a cell is as good as the largest that fits.
    #[inline]
    pub(super) fn integer(&self, term: Cell) -> Fallible<i64> {
        if let Some(value) = term.as_integer() {
            return Ok(value);
        }
        match self.heap.as_number(term) {
            Some(large) if self.heap.is_integer(term) => {
                Ok(if large.is_negative() { i64::MIN >> 3 } else { i64::MAX >> 3 })
            }
            _ => Err(Fault::expected("integer", term)),
        }
    }

    pub(super) fn count(&self, term: Cell) -> Fallible<usize> {
        usize::try_from(self.integer(term)?)
            .map_err(|_| Fault::Domain("not_less_than_zero", term).into())
    }

    pub(super) fn optional_count(&self, term: Cell) -> Fallible<Option<usize>> {
        (!term.is_variable()).then(|| self.count(term)).transpose()
    }

    pub(super) fn elements(&self, list: Cell) -> Fallible<Vec<Cell>> {
        match self.heap.list_prefix(list) {
            (elements, Cell::NIL) => self.spend(elements.len() / 2).map(|()| elements),
            (_, end) => Err(Fault::Type("list", list).unless_unbound(end)),
        }
    }

    /// For an argument that a list will be unified with.
    pub(super) fn require_partial_list(&self, list: Cell) -> Fallible<()> {
        match self.heap.skip_list(list).1 {
            end if end == Cell::NIL || end.is_variable() => Ok(()),
            _ => Fault::Type("list", list).raise(),
        }
    }

    /// Each `name(Value)` of an option list, with the option itself.
    pub(super) fn options(
        &self,
        list: Cell,
        domain: &'static str,
    ) -> Fallible<Vec<(Arc<str>, Cell, Cell)>> {
        let option = |option: Cell| match self.heap.signature(option) {
            Some((name, 1)) => {
                Ok((self.atoms.shared_name(name), self.heap.argument(option, 0), option))
            }
            _ => Err(Fault::Domain(domain, option).unless_unbound(option)),
        };
        self.elements(list)?.into_iter().map(option).collect()
    }

    /// The position in `words` of an option's value.
    pub(super) fn choice(&self, value: Cell, words: &[&str], otherwise: Fault) -> Fallible<usize> {
        let name = value.as_atom().map(|atom| self.atoms.name(atom));
        let position = words.iter().position(|word| Some(*word) == name);
        position.ok_or_else(|| otherwise.unless_unbound(value))
    }

    /// The text of an atom. A number will do too, as in SWI-Prolog, unless the flag `iso` is set.
    pub(super) fn atom_text(&self, term: Cell) -> Fallible<Arc<str>> {
        if term.is_number() && !self.flags.iso {
            return self.any_text(term);
        }
        let text = self.atoms.shared_name(atom(term)?);
        self.spend_on_text(&text).map(|()| text)
    }

    /// The text of an atom, a number, or a list of codes or characters.
    pub(super) fn any_text(&self, term: Cell) -> Fallible<Arc<str>> {
        match self.heap.unpack(term, Atom::DOT) {
            Some([first, _]) if first.is_number() => {
                self.list_text(term, DoubleQuotes::Codes).map(Arc::from)
            }
            Some(_) => self.list_text(term, DoubleQuotes::Chars).map(Arc::from),
            None if term == Cell::NIL => Ok("".into()),
            None => match self.heap.as_number(term) {
                Some(number) => number_text(&number, &self.heap.budget).map(Arc::from),
                None => self.atom_text(term),
            },
        }
    }

    pub(super) fn list_text(&self, list: Cell, form: DoubleQuotes) -> Fallible<String> {
        let character = |element: Cell| match form {
            DoubleQuotes::Codes => self.code(element),
            _ => self.character(element),
        };
        self.elements(list)?.into_iter().map(character).collect()
    }

    pub(super) fn character(&self, term: Cell) -> Fallible<char> {
        let mut characters = term.as_atom().map_or("", |atom| self.atoms.name(atom)).chars();
        match (characters.next(), characters.next()) {
            (Some(character), None) => Ok(character),
            _ => Err(Fault::expected("character", term)),
        }
    }

    pub(super) fn code(&self, term: Cell) -> Fallible<char> {
        let character = u32::try_from(self.integer(term)?).ok().and_then(char::from_u32);
        character.ok_or_else(|| Fault::Representation("character_code").into())
    }

    /// Unifies `term` with new text, which counts towards the memory limit.
    pub(super) fn unify_text(
        &mut self,
        term: Cell,
        text: &str,
        form: DoubleQuotes,
    ) -> Fallible<bool> {
        self.reserve(if form == DoubleQuotes::Atom { text.len() / 8 } else { 3 * text.len() })?;
        self.spend_on_text(text)?;
        let text = self.heap.text(text, form, &mut self.atoms);
        self.note_new_atom();
        Ok(self.heap.unify(term, text))
    }

    pub(super) fn unify_atom(&mut self, term: Cell, text: &str) -> Fallible<bool> {
        self.unify_text(term, text, DoubleQuotes::Atom)
    }

    pub(super) fn unify_list(&mut self, term: Cell, elements: Vec<Cell>) -> Fallible<bool> {
        let list = self.heap.list(elements);
        Ok(self.heap.unify(term, list))
    }

    pub(super) fn unify_count(&mut self, term: Cell, count: usize) -> Fallible<bool> {
        Ok(self.heap.unify(term, Cell::count(count)))
    }
}
