//! Atoms, characters and numbers as text.

use super::Table;
use crate::engine::database::Arguments;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::term::{Cell, DoubleQuotes};
use crate::syntax::{Dialect, parse_number};

pub const PREDICATES: Table = &[
    ("atom_length", 2, |m, a| {
        let length = m.atom_text(a[0])?.chars().count();
        m.optional_count(a[1])?;
        m.unify_count(a[1], length)
    }),
    ("atom_chars", 2, |m, a| atom_list(m, a, DoubleQuotes::Chars)),
    ("atom_codes", 2, |m, a| atom_list(m, a, DoubleQuotes::Codes)),
    ("number_chars", 2, |m, a| number_list(m, a, DoubleQuotes::Chars)),
    ("number_codes", 2, |m, a| number_list(m, a, DoubleQuotes::Codes)),
    ("char_code", 2, char_code),
    ("atom_number", 2, |m, a| {
        if a[0].is_variable() && a[1].is_number() {
            return m.unify_atom(a[0], &m.any_text(a[1])?);
        }
        let number = m.number_in(&m.any_text(a[0])?, Dialect::Lenient)?;
        Ok(number.is_some_and(|number| m.heap.unify(a[1], number)))
    }),
    ("upcase_atom", 2, |m, a| m.unify_atom(a[1], &m.atom_text(a[0])?.to_uppercase())),
    ("downcase_atom", 2, |m, a| m.unify_atom(a[1], &m.atom_text(a[0])?.to_lowercase())),
    ("atomic_list_concat", 2, |m, a| m.unify_atom(a[1], &join(m, a[0], "")?)),
    ("atomic_list_concat", 3, join_or_split),
    ("$concatenate", 3, |m, a| {
        m.unify_atom(a[2], &[m.atom_text(a[0])?, m.atom_text(a[1])?].concat())
    }),
    ("$slice", 4, slice),
    ("$occurrences", 3, occurrences),
    ("$character_types", 2, character_types),
];

impl Machine {
    /// Only the standard's syntax allows layout before the number.
    fn number_in(&mut self, text: &str, dialect: Dialect) -> Fallible<Option<Cell>> {
        if dialect != Dialect::Iso && text.starts_with(char::is_whitespace) {
            return Ok(None);
        }
        self.spend_on_reading(text)?;
        Ok(parse_number(text, dialect, &mut self.atoms).map(|number| self.heap.number(&number)))
    }

    /// Codes will do for characters and the reverse, as in SWI-Prolog, if all are of one kind.
    fn spelled_text(&self, list: Cell, form: DoubleQuotes) -> Fallible<String> {
        let other =
            if form == DoubleQuotes::Codes { DoubleQuotes::Chars } else { DoubleQuotes::Codes };
        self.list_text(list, form).or_else(|fault| match self.flags.iso {
            true => Err(fault),
            false => self.list_text(list, other).map_err(|_| fault),
        })
    }
}

fn atom_list(
    machine: &mut Machine,
    &[atom, list, ..]: &Arguments,
    form: DoubleQuotes,
) -> Fallible<bool> {
    if atom.is_variable() {
        return machine.unify_atom(atom, &machine.spelled_text(list, form)?);
    }
    machine.unify_text(list, &machine.atom_text(atom)?, form)
}

fn number_list(
    machine: &mut Machine,
    &[number, list, ..]: &Arguments,
    form: DoubleQuotes,
) -> Fallible<bool> {
    if !number.is_number() && !number.is_variable() {
        return Fault::Type("number", number).raise();
    }
    if number.is_number() && !machine.heap.is_ground(list) {
        return machine.unify_text(list, &machine.any_text(number)?, form);
    }
    let read = machine.number_in(&machine.spelled_text(list, form)?, Dialect::Iso)?;
    Ok(machine.heap.unify(number, read.ok_or_else(|| Fault::Syntax("illegal_number".into()))?))
}

fn char_code(machine: &mut Machine, &[character, code, ..]: &Arguments) -> Fallible<bool> {
    if character.is_variable() {
        return machine.unify_atom(character, machine.code(code)?.encode_utf8(&mut [0; 4]));
    }
    let character = machine.character(character)?;
    if !code.is_variable() {
        machine.code(code)?;
    }
    machine.unify_count(code, character as usize)
}

fn join(machine: &Machine, list: Cell, separator: &str) -> Fallible<String> {
    let mut whole = String::new();
    for (index, part) in machine.elements(list)?.into_iter().enumerate() {
        let part = if part == Cell::NIL { "[]".into() } else { machine.any_text(part)? };
        let separator = if index == 0 { "" } else { separator };
        if whole.len() + separator.len() + part.len() > machine.memory_limit {
            return Fault::OutOfMemory.raise();
        }
        whole.extend([separator, &part]);
    }
    Ok(whole)
}

fn join_or_split(
    machine: &mut Machine,
    &[list, separator, whole, ..]: &Arguments,
) -> Fallible<bool> {
    let separator_text = machine.any_text(separator)?;
    if machine.heap.is_ground(list) || whole.is_variable() {
        return machine.unify_atom(whole, &join(machine, list, &separator_text)?);
    }
    if separator_text.is_empty() {
        return Fault::Domain("non_empty_atom", separator).raise();
    }
    let text = machine.any_text(whole)?;
    machine.reserve(3 * text.matches(&*separator_text).count())?;
    let parts = text.split(&*separator_text).map(|part| machine.atom(part)).collect();
    machine.unify_list(list, parts)
}

/// The characters of an atom from a position on, as many as a length says.
fn slice(machine: &mut Machine, &[atom, before, length, part, _]: &Arguments) -> Fallible<bool> {
    let (text, before, length) =
        (machine.atom_text(atom)?, machine.count(before)?, machine.count(length)?);
    let found: String = match text.get(..before + length) {
        Some(start) if start.is_ascii() => start[before..].into(),
        _ => text.chars().skip(before).take(length).collect(),
    };
    if part.is_variable() {
        machine.unify_atom(part, &found)
    } else {
        Ok(*machine.atom_text(part)? == found)
    }
}

/// The positions at which one atom occurs in another, overlapping or not.
fn occurrences(machine: &mut Machine, &[atom, part, list, ..]: &Arguments) -> Fallible<bool> {
    let (text, part) = (machine.atom_text(atom)?, machine.atom_text(part)?);
    let offsets = text.char_indices().map(|(offset, _)| offset).chain([text.len()]).enumerate();
    let mut found = Vec::new();
    for (position, offset) in offsets {
        if part.bytes().next().is_none_or(|first| text.as_bytes().get(offset) == Some(&first)) {
            machine.spend(1 + part.len() / 256)?;
            found.extend(text[offset..].starts_with(&*part).then_some(Cell::count(position)));
        }
    }
    machine.reserve(3 * found.len())?;
    machine.unify_list(list, found)
}

/// The classes of `char_type/2` that take no argument and that the character belongs to.
fn character_types(machine: &mut Machine, &[code, list, ..]: &Arguments) -> Fallible<bool> {
    let c = machine.code(code)?;
    let classes = [
        ("alnum", c.is_alphanumeric()),
        ("alpha", c.is_alphanumeric() || c == '_'),
        ("csym", c.is_alphanumeric() || c == '_'),
        ("csymf", c.is_alphabetic() || c == '_'),
        ("ascii", c.is_ascii()),
        ("white", c == ' ' || c == '\t'),
        ("cntrl", c.is_control()),
        ("digit", c.is_ascii_digit()),
        ("space", c.is_whitespace()),
        ("graph", !c.is_whitespace() && !c.is_control()),
        ("print", !c.is_control()),
        ("upper", c.is_uppercase()),
        ("lower", c.is_lowercase()),
        ("punct", c.is_ascii_punctuation()),
        ("end_of_line", c == '\n' || c == '\r'),
        ("newline", c == '\n'),
        ("period", ".?!".contains(c)),
        ("quote", "'\"`".contains(c)),
        ("paren", "()[]{}".contains(c)),
    ];
    let names = classes
        .into_iter()
        .filter(|(_, holds)| *holds)
        .map(|(name, _)| machine.atom(name))
        .collect();
    machine.unify_list(list, names)
}
