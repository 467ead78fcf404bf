//! Flags, global variables, clocks and the file system.

use std::path::Path;
use std::time::Duration;

use super::{Table, arguments};
use crate::engine::database::Arguments;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::{Machine, Unknown};
use crate::engine::term::{Cell, DoubleQuotes};
use crate::syntax::Number;
use crate::world::Clock;

pub const PREDICATES: Table = &[
    ("$get_flag", 2, get_flag),
    ("$set_flag", 2, set_flag),
    ("$global", 2, |m, a| {
        let holder = m.global_holder(arguments::atom(a[0])?);
        Ok(m.heap.unify(a[1], holder))
    }),
    ("$usage", 3, |m, a| {
        let processor = m.read_clock(Clock::Processor, "statistics")?;
        let running = m.read_clock(Clock::Wall, "statistics")?.saturating_sub(m.started);
        let memory = m.memory_used();
        Ok(unify_seconds(m, a[0], processor)
            && unify_seconds(m, a[1], running)
            && m.unify_count(a[2], memory)?)
    }),
    ("get_time", 1, |m, a| {
        let now = m.read_clock(Clock::Calendar, "get_time")?;
        Ok(unify_seconds(m, a[0], now))
    }),
    ("exists_file", 1, |m, a| {
        let found = m.world.is_file(Path::new(&*m.any_text(a[0])?));
        found.map_err(|error| Fault::of_file(&error, "reach", "file", a[0]))
    }),
    ("delete_file", 1, |m, a| {
        let removed = m.world.remove(Path::new(&*m.any_text(a[0])?));
        removed.map(|()| true).map_err(|error| Fault::of_file(&error, "delete", "file", a[0]))
    }),
];

const DOUBLE_QUOTES: [(&str, DoubleQuotes); 3] =
    [("codes", DoubleQuotes::Codes), ("chars", DoubleQuotes::Chars), ("atom", DoubleQuotes::Atom)];
const UNKNOWN: [(&str, Unknown); 3] =
    [("error", Unknown::Error), ("fail", Unknown::Fail), ("warning", Unknown::Warning)];
const TRUTH: [(&str, bool); 2] = [("true", true), ("false", false)];
const SWITCH: [(&str, bool); 2] = [("on", true), ("off", false)];

impl Machine {
    /// During translation, a lower limit would outlast the clause that set it.
    fn may_set_memory_limit(&self, bytes: usize) -> bool {
        self.world.trusts_programs() || (bytes <= self.memory_limit && !self.is_for_translation)
    }

    /// `asker` is what the program wrote.
    fn read_clock(&mut self, clock: Clock, asker: &str) -> Fallible<Duration> {
        self.world.time(clock).ok_or_else(|| Fault::varying(self.atom(asker)))
    }
}

fn unify_seconds(machine: &mut Machine, term: Cell, duration: Duration) -> bool {
    let seconds = machine.heap.number(&Number::Float(duration.as_secs_f64()));
    machine.heap.unify(term, seconds)
}

/// Fails for a flag that the machine does not look at.
fn get_flag(machine: &mut Machine, &[flag, value, ..]: &Arguments) -> Fallible<bool> {
    fn name<T: PartialEq>(table: &[(&'static str, T)], value: T) -> &'static str {
        table.iter().find(|(_, other)| *other == value).map_or("", |(name, _)| name)
    }
    let text = match machine.atoms.name(arguments::atom(flag)?) {
        "double_quotes" => name(&DOUBLE_QUOTES, machine.flags.double_quotes),
        "unknown" => name(&UNKNOWN, machine.flags.unknown),
        "iso" => name(&TRUTH, machine.flags.iso),
        "char_conversion" => name(&SWITCH, machine.streams.converts),
        "max_arity" => return machine.unify_count(value, Cell::MAX_ARITY),
        "memory_limit" => return machine.unify_count(value, machine.memory_limit),
        _ => return Ok(false),
    };
    machine.unify_atom(value, text)
}

/// Fails for a value that the flag cannot have.
fn set_flag(machine: &mut Machine, &[flag, value, ..]: &Arguments) -> Fallible<bool> {
    fn set<T: Copy>(setting: &mut T, table: &[(&str, T)], name: &str) -> bool {
        table.iter().find(|(other, _)| *other == name).map(|(_, value)| *setting = *value).is_some()
    }
    let name = value.as_atom().map_or("", |atom| machine.atoms.name(atom));
    Ok(match (machine.atoms.name(arguments::atom(flag)?), value.as_integer()) {
        // There is no string type, and codes are what the predicates on text take.
        ("double_quotes", _) if name == "string" => {
            set(&mut machine.flags.double_quotes, &DOUBLE_QUOTES, "codes")
        }
        ("double_quotes", _) => set(&mut machine.flags.double_quotes, &DOUBLE_QUOTES, name),
        ("unknown", _) => set(&mut machine.flags.unknown, &UNKNOWN, name),
        ("iso", _) => set(&mut machine.flags.iso, &TRUTH, name),
        ("char_conversion", _) => set(&mut machine.streams.converts, &SWITCH, name),
        ("memory_limit", Some(bytes @ 1..)) if machine.may_set_memory_limit(bytes as usize) => {
            machine.set_memory_limit(bytes as usize);
            true
        }
        ("memory_limit", Some(1..)) => return Fault::Permission("modify", "flag", flag).raise(),
        _ => false,
    })
}
