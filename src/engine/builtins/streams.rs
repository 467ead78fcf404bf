//! Opening, closing, choosing and describing streams.

use std::path::Path;

use super::Table;
use crate::engine::database::Arguments;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::streams::{
    Direction, EndAction, Input, Output, Stream, StreamId, USER_INPUT, USER_OUTPUT,
};
use crate::engine::term::{Cell, DoubleQuotes};
use crate::syntax::Atom;
use crate::world::WriteMode;

pub const PREDICATES: Table = &[
    ("open", 3, |m, a| open(m, &[a[0], a[1], a[2], Cell::NIL, Cell::NIL])),
    ("open", 4, open),
    ("close", 1, |m, a| close(m, a[0], Cell::NIL)),
    ("close", 2, |m, a| close(m, a[0], a[1])),
    ("current_input", 1, |m, a| unify_current(m, a[0], m.streams.current_input)),
    ("current_output", 1, |m, a| unify_current(m, a[0], m.streams.current_output)),
    ("set_input", 1, |m, a| {
        m.streams.current_input = m.input_stream(Some(a[0]), None)?;
        Ok(true)
    }),
    ("set_output", 1, |m, a| {
        m.streams.current_output = m.output_stream(Some(a[0]), None)?;
        Ok(true)
    }),
    ("flush_output", 0, |m, _| flush(m, None)),
    ("flush_output", 1, |m, a| flush(m, Some(a[0]))),
    ("set_stream_position", 2, set_position),
    ("$stream_properties", 2, properties),
    ("$open_capture", 1, |m, a| {
        let id = m.streams.add(Stream::text(Direction::Output(Output::to_memory())));
        let stream = m.stream_term(id);
        Ok(m.heap.unify(a[0], stream))
    }),
    ("$captured", 2, |m, a| {
        let id = m.output_stream(Some(a[0]), None)?;
        let text = m.streams.take_captured(id);
        m.unify_text(a[1], &text, DoubleQuotes::Codes)
    }),
];

const MODES: [&str; 3] = ["read", "write", "append"];
const END_ACTIONS: [&str; 3] = ["error", "eof_code", "reset"];
const POSITION: &str = "$stream_position";

/// What a stream must carry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Text,
    Bytes,
}

impl Machine {
    /// Gives `user_input` the property `tty(true)`, or takes it away.
    #[cfg(feature = "cli")]
    pub fn set_terminal(&mut self, is_terminal: bool) {
        self.streams.is_terminal = is_terminal;
    }

    fn stream_term(&mut self, id: StreamId) -> Cell {
        self.term("$stream", &[Cell::count(id)])
    }

    /// The number in `name(Number)`.
    fn wrapped_number(&mut self, term: Cell, name: &str) -> Option<usize> {
        let [number] = self.heap.unpack(term, self.atoms.intern(name))?;
        usize::try_from(number.as_integer()?).ok()
    }

    fn stream(&mut self, term: Cell) -> Fallible<StreamId> {
        let id = match (term.as_atom(), self.wrapped_number(term, "$stream")) {
            (Some(alias), _) => self.streams.aliases.get(&alias).copied(),
            (_, Some(id)) => self.streams.open.contains_key(&id).then_some(id),
            _ => return Err(Fault::Domain("stream_or_alias", term).unless_unbound(term)),
        };
        id.ok_or_else(|| Fault::Existence("stream", term).into())
    }

    fn checked_stream(
        &mut self,
        term: Option<Cell>,
        is_input: bool,
        content: Option<Content>,
    ) -> Fallible<StreamId> {
        let (action, current, user) = match is_input {
            true => ("input", self.streams.current_input, USER_INPUT),
            false => ("output", self.streams.current_output, USER_OUTPUT),
        };
        let id = match term {
            Some(term) if term == Cell::atom(Atom::USER) => user,
            Some(term) => self.stream(term)?,
            None => current,
        };
        let stream = &self.streams.open[&id];
        let refusal = match (&stream.direction, content) {
            (direction, _) if matches!(direction, Direction::Input(_)) != is_input => "stream",
            (_, Some(Content::Text)) if stream.is_binary => "binary_stream",
            (_, Some(Content::Bytes)) if !stream.is_binary => "text_stream",
            (Direction::Input(input), Some(_))
                if input.is_past_end && input.end_action == EndAction::Error =>
            {
                "past_end_of_stream"
            }
            _ => return Ok(id),
        };
        let culprit = term.unwrap_or_else(|| self.stream_term(id));
        Fault::Permission(action, refusal, culprit).raise()
    }

    /// The stream that `term` names, or the current one.
    pub(super) fn output_stream(
        &mut self,
        term: Option<Cell>,
        content: Option<Content>,
    ) -> Fallible<StreamId> {
        self.checked_stream(term, false, content)
    }

    pub(super) fn input_stream(
        &mut self,
        term: Option<Cell>,
        content: Option<Content>,
    ) -> Fallible<StreamId> {
        let id = self.checked_stream(term, true, content)?;
        // A prompt must be seen before its answer is awaited.
        if id == USER_INPUT {
            self.streams.flush(USER_OUTPUT)?;
            self.heap.budget.look_soon();
        }
        Ok(id)
    }

    pub(super) fn write_text(&mut self, stream: Option<Cell>, text: &str) -> Fallible<bool> {
        let id = self.output_stream(stream, Some(Content::Text))?;
        self.heap.budget.charge(text.len() / 4);
        if self.streams.is_capturing() {
            self.reserve(text.len() / 8)?;
        }
        self.streams.write(id, text.as_bytes())?;
        Ok(true)
    }
}

fn unify_current(machine: &mut Machine, term: Cell, id: StreamId) -> Fallible<bool> {
    if !term.is_variable() && machine.wrapped_number(term, "$stream").is_none() {
        return Fault::Domain("stream", term).raise();
    }
    let stream = machine.stream_term(id);
    Ok(machine.heap.unify(term, stream))
}

fn flush(machine: &mut Machine, stream: Option<Cell>) -> Fallible<bool> {
    let id = machine.output_stream(stream, None)?;
    machine.streams.flush(id)?;
    Ok(true)
}

fn open(machine: &mut Machine, &[source, mode, result, options, _]: &Arguments) -> Fallible<bool> {
    if source.is_variable() {
        return Fault::Instantiation.raise();
    }
    super::arguments::atom(mode)?;
    let mode = MODES[machine.choice(mode, &MODES, Fault::Domain("io_mode", mode))?];
    let (mut is_binary, mut can_reposition, mut end_action) = (false, false, EndAction::Code);
    let mut aliases = Vec::new();
    for (name, value, option) in machine.options(options, "stream_option")? {
        let choose =
            |words: &[&str]| machine.choice(value, words, Fault::Domain("stream_option", option));
        match (&*name, value.as_atom()) {
            ("type", _) => is_binary = choose(&["text", "binary"])? == 1,
            ("reposition", _) => can_reposition = choose(&["false", "true"])? == 1,
            ("eof_action", _) => {
                end_action =
                    [EndAction::Error, EndAction::Code, EndAction::Reset][choose(&END_ACTIONS)?]
            }
            // Input that is not UTF-8 is read as Latin-1 anyway.
            ("encoding", _) if mode == "read" => {
                _ = choose(&["utf8", "iso_latin_1", "ascii", "text"])?
            }
            ("encoding", _) => _ = choose(&["utf8"])?,
            ("alias", Some(alias)) if machine.streams.aliases.contains_key(&alias) => {
                return Fault::Permission("open", "source_sink", option).raise();
            }
            ("alias", Some(alias)) => aliases.push(alias),
            _ => _ = choose(&[])?,
        }
    }
    if !result.is_variable() {
        return Fault::Uninstantiation(result).raise();
    }
    let name = machine.any_text(source).ok().filter(|_| !source.is_number());
    let name = name.ok_or(Fault::Domain("source_sink", source))?;
    let (world, path) = (&machine.world, Path::new(&*name));
    let write = |mode| Ok(Direction::Output(Output::to_file(world.create(path, mode)?)));
    let opened = match mode {
        "write" => write(WriteMode::Replace),
        "append" => write(WriteMode::Append),
        _ => (world.open(path))
            .map(|file| Direction::Input(Input::from_file(file, is_binary, end_action))),
    };
    let direction =
        opened.map_err(|error| Fault::of_file(&error, "open", "source_sink", source))?;
    let file_name = Some(machine.atoms.intern(&name));
    let id = machine.streams.add(Stream { direction, mode, is_binary, can_reposition, file_name });
    machine.streams.aliases.extend(aliases.into_iter().map(|alias| (alias, id)));
    let stream = machine.stream_term(id);
    Ok(machine.heap.unify(result, stream))
}

fn close(machine: &mut Machine, stream: Cell, options: Cell) -> Fallible<bool> {
    let mut is_forced = false;
    for (name, value, option) in machine.options(options, "close_option")? {
        let words: &[&str] = if &*name == "force" { &["false", "true"] } else { &[] };
        is_forced = machine.choice(value, words, Fault::Domain("close_option", option))? == 1;
    }
    let id = machine.stream(stream)?;
    match machine.streams.close(id) {
        Err(error) if !is_forced => Err(error.into()),
        _ => Ok(true),
    }
}

fn set_position(machine: &mut Machine, &[term, position, ..]: &Arguments) -> Fallible<bool> {
    if position.is_variable() {
        return Fault::Instantiation.raise();
    }
    let id = machine.stream(term)?;
    let offset = machine
        .wrapped_number(position, POSITION)
        .ok_or(Fault::Domain("stream_position", position))?;
    match machine
        .streams
        .open
        .get_mut(&id)
        .filter(|stream| stream.can_reposition)
        .map(|s| &mut s.direction)
    {
        Some(Direction::Input(input)) => input.seek(offset as u64)?,
        Some(Direction::Output(output)) => output.seek(offset as u64)?,
        None => return Fault::Permission("reposition", "stream", term).raise(),
    }
    Ok(true)
}

/// Each `Stream-Property` of one stream, or of all.
fn properties(machine: &mut Machine, &[term, list, ..]: &Arguments) -> Fallible<bool> {
    let ids: Vec<StreamId> = match machine.wrapped_number(term, "$stream") {
        _ if term.is_variable() => machine.streams.open.keys().copied().collect(),
        Some(id) => vec![id],
        None => return Fault::Domain("stream", term).raise(),
    };
    let mut pairs = Vec::new();
    for id in ids {
        machine.spend(64 + machine.streams.aliases.len())?;
        let stream = machine.stream_term(id);
        for property in properties_of(machine, id) {
            pairs.push(machine.heap.term(Atom::MINUS, &[stream, property]));
        }
    }
    machine.unify_list(list, pairs)
}

fn properties_of(machine: &mut Machine, id: StreamId) -> Vec<Cell> {
    let Some(stream) = machine.streams.open.get_mut(&id) else { return Vec::new() };
    let mut words = vec![
        ("mode", stream.mode),
        ("type", if stream.is_binary { "binary" } else { "text" }),
        ("reposition", if stream.can_reposition { "true" } else { "false" }),
    ];
    let (direction, offset) = match &mut stream.direction {
        Direction::Input(input) => {
            // Looking ahead on the console would wait for the user.
            let is_at_end = id != USER_INPUT && matches!(input.peek(), Ok(None));
            let end =
                if input.is_past_end { "past" } else { ["not", "at"][usize::from(is_at_end)] };
            words.extend([
                ("end_of_stream", end),
                ("eof_action", END_ACTIONS[input.end_action as usize]),
            ]);
            ("input", input.offset)
        }
        Direction::Output(output) => ("output", output.offset),
    };
    words.extend((id == USER_INPUT && machine.streams.is_terminal).then_some(("tty", "true")));
    let mut named: Vec<(&str, Cell)> =
        stream.file_name.iter().map(|&name| ("file_name", Cell::atom(name))).collect();
    let aliases = machine.streams.aliases.iter().filter(|(_, aliased)| **aliased == id);
    named.extend(aliases.map(|(&alias, _)| ("alias", Cell::atom(alias))));
    named.push(("position", machine.term(POSITION, &[Cell::count(offset as usize)])));
    named.extend(words.into_iter().map(|(name, word)| (name, machine.atom(word))));
    let mut properties = vec![machine.atom(direction)];
    properties.extend(named.into_iter().map(|(name, value)| machine.term(name, &[value])));
    properties
}
