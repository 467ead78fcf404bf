//! The terms that only SWI-Prolog has, which trees hold under names of their own.

use super::{Output, Position, Role, Shape, Task, Terms, Writer};
use crate::syntax::Atom;

impl<T: Terms> Writer<'_, T> {
    /// Writes the term if it is one of them.
    pub(super) fn swi_term(
        &self,
        term: T::Term,
        (name, arity): (Atom, usize),
        depth: usize,
        out: &mut Output,
        tasks: &mut Vec<Task<T::Term>>,
    ) -> bool {
        let part = |index: usize| self.argument_task(term, index, depth);
        match name {
            Atom::VERBATIM => {
                let spelling = |index: usize| match self.shape(self.terms.argument(term, index)) {
                    Shape::Atom(text) => self.atoms.name(text),
                    _ => "",
                };
                out.token(&(0..arity).map(spelling).collect::<String>());
            }
            Atom::NO_ARGUMENTS => tasks.extend([Task::Punctuation("()"), part(0)]),
            Atom::DICT => {
                tasks.push(Task::Punctuation("}"));
                for key in (1..arity).step_by(2).rev() {
                    tasks.extend([part(key + 1), Task::Punctuation(" "), Task::Name(Atom::COLON)]);
                    tasks.push(part(key));
                    tasks.extend((key > 1).then_some(Task::Punctuation(self.comma())));
                }
                tasks.extend([Task::Punctuation("{"), part(0)]);
            }
            Atom::DICT_CALL => self.dict_call(term, depth, out, tasks),
            _ => return false,
        }
        true
    }

    fn dict_call(
        &self,
        term: T::Term,
        depth: usize,
        out: &mut Output,
        tasks: &mut Vec<Task<T::Term>>,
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
        let position = Position { limit: 1200, role: Role::Argument, depth };
        tasks.extend((!is_bare_key).then_some(Task::Punctuation(")")));
        tasks.push(Task::Term(key, position));
        tasks.push(Task::Punctuation(if is_bare_key { "." } else { ".(" }));
        if !is_bare_dict {
            out.token("(");
            tasks.push(Task::Punctuation(")"));
        }
        tasks.push(Task::Term(dict, position));
    }
}
