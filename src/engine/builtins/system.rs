//! Flags, global variables, clocks and the file system.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::{Table, arguments};
use crate::engine::database::Arguments;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::{Machine, Unknown};
use crate::engine::term::{Cell, DoubleQuotes};
use crate::syntax::Number;

pub const PREDICATES: Table = &[
    ("$get_flag", 2, get_flag),
    ("$set_flag", 2, set_flag),
    ("$global", 2, |m, a| {
        let holder = m.global_holder(arguments::atom(a[0])?);
        Ok(m.heap.unify(a[1], holder))
    }),
    ("$usage", 3, |m, a| {
        let (running, memory) = (m.started.elapsed(), m.memory_used());
        Ok(unify_seconds(m, a[0], m.processor_time())
            && unify_seconds(m, a[1], running)
            && m.unify_count(a[2], memory)?)
    }),
    ("get_time", 1, |m, a| {
        Ok(unify_seconds(m, a[0], SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default()))
    }),
    ("exists_file", 1, |m, a| {
        m.allow_file(a[0])?;
        Ok(std::path::Path::new(&*m.any_text(a[0])?).is_file())
    }),
    ("delete_file", 1, |m, a| {
        match m
            .allow_file(a[0])
            .and_then(|()| m.any_text(a[0]))
            .map(|path| std::fs::remove_file(&*path))?
        {
            Ok(()) => Ok(true),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                Fault::Existence("file", a[0]).raise()
            }
            Err(_) => Fault::Permission("delete", "file", a[0]).raise(),
        }
    }),
];

const DOUBLE_QUOTES: [(&str, DoubleQuotes); 3] =
    [("codes", DoubleQuotes::Codes), ("chars", DoubleQuotes::Chars), ("atom", DoubleQuotes::Atom)];
const UNKNOWN: [(&str, Unknown); 3] =
    [("error", Unknown::Error), ("fail", Unknown::Fail), ("warning", Unknown::Warning)];
const TRUTH: [(&str, bool); 2] = [("true", true), ("false", false)];
const SWITCH: [(&str, bool); 2] = [("on", true), ("off", false)];

impl Machine {
    pub(in crate::engine) fn processor_time(&self) -> Duration {
        cpu_time::ThreadTime::try_now()
            .map_or_else(|_| self.started.elapsed(), |time| time.as_duration())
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
        ("memory_limit", Some(bytes @ 1..)) if machine.budget.is_none() => {
            machine.set_memory_limit(bytes as usize);
            true
        }
        _ => false,
    })
}
