//! Terms to text that reads back as the same terms.

mod swi_terms;

use std::borrow::Cow;

use super::spelling::{
    is_symbol_character, quote, quote_if_needed, quote_portably, quote_without_escapes,
};
use super::{Atom, Atoms, Fixity, Number, Operator, Operators, ReaderFlags};

pub enum Shape<'a> {
    Variable(Cow<'a, str>),
    Atom(Atom),
    Number(Number),
    Text(Atom),
    Compound(Atom, usize),
}

/// A store of finite terms that the writer can look into.
pub trait Terms {
    type Term: Copy;
    fn shape<'a>(&'a self, term: Self::Term, atoms: &'a Atoms) -> Shape<'a>;
    fn argument(&self, term: Self::Term, index: usize) -> Self::Term;
}

#[derive(Clone, Copy, Debug)]
pub struct Style<'a> {
    pub quoted: bool,
    pub ignore_operators: bool,
    /// Lists are written `'.'(a,[])`.
    pub ignore_lists: bool,
    /// `'$VAR'(1)` is written `B`.
    pub number_variables: bool,
    /// Spaces follow commas and surround comparisons.
    pub spaced: bool,
    /// Terms nested more deeply than this are written `...`.
    pub max_depth: Option<usize>,
    /// For text that other Prologs will read: the names that may be operators there. Whatever
    /// they read in different ways is avoided too.
    pub foreign_operators: Option<&'a Operators>,
}

impl Style<'_> {
    pub const PLAIN: Self = Self {
        quoted: false,
        ignore_operators: false,
        ignore_lists: false,
        number_variables: false,
        spaced: false,
        max_depth: None,
        foreign_operators: None,
    };
}

pub struct Writer<'a, T> {
    pub terms: &'a T,
    pub atoms: &'a Atoms,
    pub operators: &'a Operators,
    pub style: Style<'a>,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Argument,
    LeftOperand,
    RightOperand,
}

#[derive(Clone, Copy)]
struct Position {
    limit: u16,
    role: Role,
    depth: usize,
}

enum Task<R> {
    Term(R, Position),
    ListRest(R, usize),
    Infix(Atom, Operator),
    Name(Atom),
    Punctuation(&'static str),
}

/// Text that grows token by token, with a space only where two would run together.
struct Output<'a> {
    text: &'a mut String,
    after_operator: bool,
}

impl Output<'_> {
    fn token(&mut self, token: &str) {
        let is_word = |c: char| c.is_alphanumeric() || c == '_' || !c.is_ascii();
        let is_symbol = |c: char| is_symbol_character(c) || !(c.is_ascii() || c.is_alphanumeric());
        if !matches!(self.text.as_bytes().last(), Some(b' ' | b'(' | b'['))
            && let (Some(last), Some(first)) = (self.text.chars().next_back(), token.chars().next())
            && ((is_word(last) && is_word(first))
                || (is_symbol(last) && is_symbol(first))
                || (first == '\'' && (last == '\'' || last.is_ascii_digit()))
                || (self.after_operator && (first == '(' || (first == '{' && is_word(last)))))
        {
            self.text.push(' ');
        }
        self.after_operator = false;
        self.text.push_str(token);
    }
}

/// Ends a clause, keeping the stop apart from a symbol before it.
pub fn append_full_stop(text: &mut String) {
    Output { text, after_operator: false }.token(".");
}

impl<'a, T: Terms> Writer<'a, T> {
    /// Appends `term`, in brackets if its priority is above `limit`.
    pub fn write(&self, term: T::Term, limit: u16, text: &mut String) {
        let is_operand = self.is_portable() || limit < 999;
        let role = if is_operand { Role::RightOperand } else { Role::Argument };
        let mut out = Output { text, after_operator: false };
        let mut tasks = Vec::with_capacity(16);
        tasks.push(Task::Term(term, Position { limit, role, depth: 1 }));
        while let Some(task) = tasks.pop() {
            match task {
                Task::Term(term, position) => self.term(term, position, &mut out, &mut tasks),
                Task::ListRest(rest, depth) => self.list_rest(rest, depth, &mut out, &mut tasks),
                Task::Infix(name, operator) => self.infix(name, operator, &mut out),
                Task::Name(name) => out.token(&self.spell(name)),
                Task::Punctuation(text) => out.text.push_str(text),
            }
        }
    }

    pub fn to_text(&self, term: T::Term, limit: u16) -> String {
        let mut text = String::new();
        self.write(term, limit, &mut text);
        text
    }

    fn is_portable(&self) -> bool {
        self.style.foreign_operators.is_some()
    }

    /// Those of whoever will read the text.
    fn flags(&self) -> ReaderFlags {
        if self.is_portable() { self.operators.flags } else { ReaderFlags::default() }
    }

    fn quote(&self, text: &str, mark: char) -> String {
        match self.flags().lacks_escapes {
            true => quote_without_escapes(text, mark),
            false => quote(text, mark),
        }
    }

    fn may_be_operator(&self, name: Atom) -> bool {
        self.operators.contains(name)
            || self.style.foreign_operators.is_some_and(|others| others.contains(name))
    }

    fn shape(&self, term: T::Term) -> Shape<'a> {
        self.terms.shape(term, self.atoms)
    }

    fn spell(&self, atom: Atom) -> Cow<'a, str> {
        let name = self.atoms.name(atom);
        match (self.style.quoted, self.is_portable()) {
            (true, _) if atom == Atom::QUOTED_NIL => "'[]'".into(),
            (true, true) if self.flags().lacks_escapes && quote_portably(name) != name => {
                self.quote(name, '\'').into()
            }
            (true, true) => quote_portably(name),
            (true, false) => quote_if_needed(name),
            (false, _) => name.into(),
        }
    }

    fn comma(&self) -> &'static str {
        if self.style.spaced { ", " } else { "," }
    }

    fn is_too_deep(&self, depth: usize) -> bool {
        self.style.max_depth.is_some_and(|deepest| depth > deepest)
    }

    fn argument_task(&self, term: T::Term, index: usize, depth: usize) -> Task<T::Term> {
        let position = Position { limit: 999, role: Role::Argument, depth };
        Task::Term(self.terms.argument(term, index), position)
    }

    fn term(
        &self,
        term: T::Term,
        position: Position,
        out: &mut Output,
        tasks: &mut Vec<Task<T::Term>>,
    ) {
        if self.is_too_deep(position.depth) {
            return out.token("...");
        }
        let mut leaf = |text: &str, bracketed: bool| {
            if bracketed { out.token(&format!("({text})")) } else { out.token(text) }
        };
        match self.shape(term) {
            // After `_` and a digit, SWI-Prolog takes the name for no mark of a singleton.
            Shape::Variable(name) if self.flags().has_variable_prefix && !name.starts_with('_') => {
                leaf(&format!("_0{name}"), false)
            }
            Shape::Variable(name) => leaf(&name, false),
            Shape::Text(text) => leaf(&self.quote(self.atoms.name(text), '"'), false),
            // Encoded terms are full of these.
            Shape::Number(Number::Int(digit @ 0..=1)) => leaf(["0", "1"][digit as usize], false),
            Shape::Number(number) => {
                let is_ambiguous = number.is_negative() && position.role == Role::LeftOperand;
                leaf(&number.to_string(), is_ambiguous && self.is_portable());
            }
            Shape::Atom(atom) => {
                leaf(
                    &self.spell(atom),
                    position.role != Role::Argument && self.may_be_operator(atom),
                );
            }
            Shape::Compound(name, arity) => match self.variable_name(term, name, arity) {
                Some(variable) => leaf(&variable, false),
                None => self.compound(term, (name, arity), position, out, tasks),
            },
        }
    }

    fn compound(
        &self,
        term: T::Term,
        (name, arity): (Atom, usize),
        position: Position,
        out: &mut Output,
        tasks: &mut Vec<Task<T::Term>>,
    ) {
        let depth = position.depth + 1;
        if self.swi_term(term, (name, arity), depth, out, tasks) {
            return;
        }
        if (name, arity) == (Atom::DOT, 2) && !self.style.ignore_lists {
            out.token("[");
            tasks.push(Task::ListRest(self.terms.argument(term, 1), depth));
            tasks.push(self.argument_task(term, 0, depth));
        } else if (name, arity) == (Atom::CURLY, 1) && !self.style.ignore_operators {
            out.token("{");
            let role = if self.is_portable() { Role::RightOperand } else { Role::Argument };
            let inside = Position { limit: 1200, role, depth };
            tasks
                .extend([Task::Punctuation("}"), Task::Term(self.terms.argument(term, 0), inside)]);
        } else if let Some(operator) = self.operator_of(term) {
            self.operation(term, (name, operator), position, out, tasks);
        } else {
            if self.is_portable() && name == Atom::CURLY {
                out.token(&quote(self.atoms.name(name), '\''));
            } else {
                out.token(&self.spell(name));
            }
            out.text.push('(');
            for index in (0..arity).rev() {
                tasks.push(Task::Punctuation(if index + 1 == arity { ")" } else { self.comma() }));
                tasks.push(self.argument_task(term, index, depth));
            }
        }
    }

    fn variable_name(&self, term: T::Term, name: Atom, arity: usize) -> Option<String> {
        if !self.style.number_variables || (name, arity) != (Atom::NUMBERED_VARIABLE, 1) {
            return None;
        }
        let Shape::Number(Number::Int(number @ 0..)) = self.shape(self.terms.argument(term, 0))
        else {
            return None;
        };
        let letter = (b'A' + (number % 26) as u8) as char;
        Some(if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) })
    }

    /// The operator that `term` is written with.
    fn operator_of(&self, term: T::Term) -> Option<Operator> {
        let Shape::Compound(name, arity) = self.shape(term) else { return None };
        if self.style.ignore_operators || self.variable_name(term, name, arity).is_some() {
            return None;
        }
        let operator = match (name, arity) {
            (Atom::DOT, 2) => None,
            (_, 2) => self.operators.get(name, Fixity::Infix),
            (_, 1) if self.is_portable() && self.is_sign_of_number(name, term) => None,
            (_, 1) => (self.operators.get(name, Fixity::Prefix))
                .or_else(|| self.operators.get(name, Fixity::Postfix)),
            _ => None,
        };
        // Not every Prolog takes a quoted atom for an operator.
        operator.filter(|_| {
            !self.is_portable() || name == Atom::COMMA || !self.spell(name).starts_with('\'')
        })
    }

    /// Whether `term` is `-` or `+` before text that starts with a digit.
    fn is_sign_of_number(&self, name: Atom, term: T::Term) -> bool {
        if name != Atom::MINUS && !(name == Atom::PLUS && self.is_portable()) {
            return false;
        }
        match self.leftmost(self.terms.argument(term, 0)) {
            Shape::Number(number) => !number.is_negative(),
            other => matches!(other, Shape::Compound(Atom::VERBATIM, 1)),
        }
    }

    fn starts_with_brace(&self, term: T::Term) -> bool {
        matches!(self.leftmost(term), Shape::Atom(Atom::CURLY) | Shape::Compound(Atom::CURLY, 1))
    }

    /// The operand that a term written with operators starts with.
    fn leftmost(&self, mut term: T::Term) -> Shape<'a> {
        loop {
            let shape = self.shape(term);
            let (name, fixity) = match shape {
                Shape::Compound(name, 1) if self.variable_name(term, name, 1).is_none() => {
                    (name, Fixity::Postfix)
                }
                Shape::Compound(name, 2) if name != Atom::DOT => (name, Fixity::Infix),
                _ => return shape,
            };
            if self.operators.get(name, fixity).is_none() {
                return shape;
            }
            term = self.terms.argument(term, 0);
        }
    }

    fn operation(
        &self,
        term: T::Term,
        (name, operator): (Atom, Operator),
        position: Position,
        out: &mut Output,
        tasks: &mut Vec<Task<T::Term>>,
    ) {
        // On the left, a right operand of equal priority would swallow the next operator.
        let would_swallow = position.role == Role::LeftOperand
            && operator.specifier.fixity() != Fixity::Postfix
            && operator.right_limit() == operator.priority
            && operator.priority == position.limit;
        if operator.priority > position.limit || would_swallow {
            out.token("(");
            tasks.push(Task::Punctuation(")"));
        }
        let operand = |index: usize, limit: u16, role: Role| {
            Task::Term(
                self.terms.argument(term, index),
                Position { limit, role, depth: position.depth + 1 },
            )
        };
        let left = || operand(0, operator.left_limit(), Role::LeftOperand);
        match operator.specifier.fixity() {
            Fixity::Postfix => tasks.extend([Task::Name(name), left()]),
            Fixity::Infix => {
                let right = operand(1, operator.right_limit(), Role::RightOperand);
                tasks.extend([right, Task::Infix(name, operator), left()]);
            }
            Fixity::Prefix => {
                out.token(&self.spell(name));
                if self.is_sign_of_number(name, term) {
                    out.text.push_str(" (");
                    tasks.extend([Task::Punctuation(")"), operand(0, 1200, Role::Argument)]);
                    return;
                }
                // SWI-Prolog would take `-{a}` for a dict.
                let before_braces =
                    self.is_portable() && self.starts_with_brace(self.terms.argument(term, 0));
                if before_braces || (self.style.spaced && operator.priority >= 700) {
                    out.text.push(' ');
                } else {
                    out.after_operator = true;
                }
                tasks.push(operand(0, operator.right_limit(), Role::RightOperand));
            }
        }
    }

    fn infix(&self, name: Atom, operator: Operator, out: &mut Output) {
        let spelled = if name == Atom::BAR { "|".into() } else { self.spell(name) };
        let is_word = spelled.starts_with(|c: char| c.is_alphabetic() || c == '\'');
        let could_be_fraction = name == Atom::SLASH
            && self.flags().has_natural_rationals
            && out.text.ends_with(|last: char| last.is_ascii_digit());
        if name == Atom::COMMA {
            out.text.push_str(self.comma());
        } else if could_be_fraction || (self.style.spaced && (is_word || operator.priority >= 700))
        {
            out.text.extend([" ", &spelled, " "]);
        } else {
            out.token(&spelled);
            out.after_operator = is_word;
        }
    }

    fn list_rest(
        &self,
        rest: T::Term,
        depth: usize,
        out: &mut Output,
        tasks: &mut Vec<Task<T::Term>>,
    ) {
        match self.shape(rest) {
            Shape::Atom(Atom::NIL) => out.text.push(']'),
            _ if self.is_too_deep(depth + 1) => out.text.push_str("|...]"),
            Shape::Compound(Atom::DOT, 2) => {
                out.text.push_str(self.comma());
                tasks.push(Task::ListRest(self.terms.argument(rest, 1), depth + 1));
                tasks.push(self.argument_task(rest, 0, depth + 1));
            }
            _ => {
                out.text.push('|');
                let position = Position { limit: 999, role: Role::Argument, depth };
                tasks.extend([Task::Punctuation("]"), Task::Term(rest, position)]);
            }
        }
    }
}
