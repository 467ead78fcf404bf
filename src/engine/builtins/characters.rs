//! Input and output of single characters, codes and bytes.

use super::Table;
use super::streams::Content;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::term::Cell;
use crate::syntax::Atom;

use Take::{Get, Peek};
use Unit::{Byte, Char, Code};

pub const PREDICATES: Table = &[
    ("get_char", 1, |m, a| take(m, None, a[0], Get, Char)),
    ("get_char", 2, |m, a| take(m, Some(a[0]), a[1], Get, Char)),
    ("peek_char", 1, |m, a| take(m, None, a[0], Peek, Char)),
    ("peek_char", 2, |m, a| take(m, Some(a[0]), a[1], Peek, Char)),
    ("get_code", 1, |m, a| take(m, None, a[0], Get, Code)),
    ("get_code", 2, |m, a| take(m, Some(a[0]), a[1], Get, Code)),
    ("peek_code", 1, |m, a| take(m, None, a[0], Peek, Code)),
    ("peek_code", 2, |m, a| take(m, Some(a[0]), a[1], Peek, Code)),
    ("get_byte", 1, |m, a| take(m, None, a[0], Get, Byte)),
    ("get_byte", 2, |m, a| take(m, Some(a[0]), a[1], Get, Byte)),
    ("peek_byte", 1, |m, a| take(m, None, a[0], Peek, Byte)),
    ("peek_byte", 2, |m, a| take(m, Some(a[0]), a[1], Peek, Byte)),
    ("put_char", 1, |m, a| put(m, None, m.character(a[0])?)),
    ("put_char", 2, |m, a| put(m, Some(a[0]), m.character(a[1])?)),
    ("put_code", 1, |m, a| put(m, None, m.code(a[0])?)),
    ("put_code", 2, |m, a| put(m, Some(a[0]), m.code(a[1])?)),
    ("put_byte", 1, |m, a| put_byte(m, None, a[0])),
    ("put_byte", 2, |m, a| put_byte(m, Some(a[0]), a[1])),
    ("nl", 0, |m, _| put(m, None, '\n')),
    ("nl", 1, |m, a| put(m, Some(a[0]), '\n')),
    ("at_end_of_stream", 0, |m, _| is_at_end(m, None)),
    ("at_end_of_stream", 1, |m, a| is_at_end(m, Some(a[0]))),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Take {
    Get,
    Peek,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Char,
    Code,
    Byte,
}

fn take(
    machine: &mut Machine,
    stream: Option<Cell>,
    result: Cell,
    take: Take,
    unit: Unit,
) -> Fallible<bool> {
    let end = if unit == Char { Cell::atom(Atom::END_OF_FILE) } else { machine.heap.integer(-1) };
    match unit {
        _ if result.is_variable() || result == end => {}
        Char if machine.character(result).is_err() => {
            return Fault::Type("in_character", result).raise();
        }
        Code if u32::try_from(machine.integer(result)?).ok().and_then(char::from_u32).is_none() => {
            return Fault::Representation("in_character_code").raise();
        }
        Byte if !matches!(result.as_integer(), Some(0..=255)) => {
            return Fault::Type("in_byte", result).raise();
        }
        _ => {}
    }
    let id = machine
        .input_stream(stream, Some(if unit == Byte { Content::Bytes } else { Content::Text }))?;
    let Some(input) = machine.streams.input(id) else { return Ok(false) };
    let next = input.peek()?;
    if take == Get {
        input.consume(next.map_or(0, char::len_utf8));
        input.is_past_end = next.is_none();
    }
    match next {
        None => Ok(machine.heap.unify(result, end)),
        Some(character) if unit == Char => {
            machine.unify_atom(result, character.encode_utf8(&mut [0; 4]))
        }
        Some(character) => machine.unify_count(result, character as usize),
    }
}

fn put(machine: &mut Machine, stream: Option<Cell>, character: char) -> Fallible<bool> {
    machine.write_text(stream, character.encode_utf8(&mut [0; 4]))
}

fn put_byte(machine: &mut Machine, stream: Option<Cell>, byte: Cell) -> Fallible<bool> {
    let value = byte.as_integer().and_then(|value| u8::try_from(value).ok());
    let value = value.ok_or_else(|| Fault::expected("byte", byte))?;
    let id = machine.output_stream(stream, Some(Content::Bytes))?;
    machine.streams.write(id, &[value])?;
    Ok(true)
}

fn is_at_end(machine: &mut Machine, stream: Option<Cell>) -> Fallible<bool> {
    let id = machine.input_stream(stream, None)?;
    Ok(machine.streams.input(id).map(|input| input.peek()).transpose()? == Some(None))
}
