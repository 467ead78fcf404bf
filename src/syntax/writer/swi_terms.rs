//! The terms that only SWI-Prolog has, which trees hold under names of their own.

use super::{Output, Place, Role, Shape, Step, Terms, Writer};
use crate::syntax::Atom;

impl<T: Terms> Writer<'_, T> {
    /// Writes the term if it is one of them.
    pub(super) fn swi_term(
        &self,
        term: T::Term,
        (name, arity): (Atom, usize),
        depth: usize,
        out: &mut Output,
        steps: &mut Vec<Step<T::Term>>,
    ) -> bool {
        let part = |index: usize| self.argument_step(term, index, depth);
        match name {
            Atom::VERBATIM => {
                let spelling = |index: usize| match self.shape(self.terms.argument(term, index)) {
                    Shape::Atom(text) => self.atoms.name(text),
                    _ => "",
                };
                out.token(&(0..arity).map(spelling).collect::<String>());
            }
            Atom::NO_ARGUMENTS => steps.extend([Step::Punctuation("()"), part(0)]),
            Atom::DICT => {
                steps.push(Step::Punctuation("}"));
                for key in (1..arity).step_by(2).rev() {
                    steps.extend([part(key + 1), Step::Punctuation(" "), Step::Name(Atom::COLON)]);
                    steps.push(part(key));
                    steps.extend((key > 1).then_some(Step::Punctuation(self.comma())));
                }
                steps.extend([Step::Punctuation("{"), part(0)]);
            }
            Atom::DICT_CALL => self.dict_call(term, depth, out, steps),
            _ => return false,
        }
        true
    }

    fn dict_call(
        &self,
        term: T::Term,
        depth: usize,
        out: &mut Output,
        steps: &mut Vec<Step<T::Term>>,
    ) {
        let [dict, key] = [0, 1].map(|index| self.terms.argument(term, index));
        let is_number = |term: T::Term| matches!(self.shape(term), Shape::Number(_));
        let is_word = |name: Atom| {
            self.spell(name).starts_with(|first: char| first.is_alphabetic() || first == '\'')
                && !self.may_be_operator(name)
        };
        let is_bare_key = match self.shape(key) {
            Shape::Variable(_) | Shape::Compound(Atom::NO_ARGUMENTS, _) => true,
            Shape::Number(number) => !number.is_negative(),
            Shape::Atom(name) | Shape::Compound(name, _) => is_word(name),
            Shape::Text(_) => false,
        };
        let is_bare_dict = match self.shape(dict) {
            Shape::Variable(_) | Shape::Compound(Atom::DICT, _) => true,
            // In `D.1.2` the keys would make a float.
            Shape::Compound(Atom::DICT_CALL, _) => {
                !(is_number(key) && is_number(self.terms.argument(dict, 1)))
            }
            _ => false,
        };
        let place = Place { limit: 1200, role: Role::Argument, depth };
        steps.extend((!is_bare_key).then_some(Step::Punctuation(")")));
        steps.push(Step::Term(key, place));
        steps.push(Step::Punctuation(if is_bare_key { "." } else { ".(" }));
        if !is_bare_dict {
            out.token("(");
            steps.push(Step::Punctuation(")"));
        }
        steps.push(Step::Term(dict, place));
    }
}
