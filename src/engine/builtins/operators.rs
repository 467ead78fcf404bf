//! `op/3`, the table behind `current_op/3`, and the flags of the reader, which go with it.

use std::rc::Rc;

use super::{Table, arguments};
use crate::engine::database::Arguments;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::term::Cell;
use crate::syntax::{Atom, FlagSetting, Operator, OperatorError, ReaderFlags, Specifier};

pub const PREDICATES: Table = &[
    ("op", 3, define),
    ("$operators", 4, current),
    ("$reader_flag", 2, reader_flag),
    ("$set_reader_flag", 2, set_reader_flag),
    ("$reset_reader_flags", 0, |m, _| {
        Rc::make_mut(&mut m.operators).flags = ReaderFlags::default();
        Ok(true)
    }),
];

fn with_flag(machine: &Machine, flag: Cell, value: Cell) -> Option<ReaderFlags> {
    let name = |term: Cell| term.as_atom().map(|name| machine.atoms.name(name));
    match machine.operators.flags.with(name(flag)?, name(value)?) {
        FlagSetting::Followed(flags) => Some(flags),
        _ => None,
    }
}

/// Whether the flag has this value.
fn reader_flag(machine: &mut Machine, &[flag, value, ..]: &Arguments) -> Fallible<bool> {
    Ok(with_flag(machine, flag, value) == Some(machine.operators.flags))
}

fn set_reader_flag(machine: &mut Machine, &[flag, value, ..]: &Arguments) -> Fallible<bool> {
    let flags = with_flag(machine, flag, value);
    Ok(flags.map(|flags| Rc::make_mut(&mut machine.operators).flags = flags).is_some())
}

fn priority(term: Cell) -> Fallible<u16> {
    match term.as_integer() {
        Some(priority @ 0..=1200) => Ok(priority as u16),
        _ => Fault::Domain("operator_priority", term).raise(),
    }
}

fn specifier(machine: &Machine, term: Cell) -> Fallible<Specifier> {
    let specifier = term.as_atom().and_then(|name| Specifier::parse(machine.atoms.name(name)));
    specifier.ok_or_else(|| Fault::Domain("operator_specifier", term).into())
}

fn define(machine: &mut Machine, &[level, kind, names, ..]: &Arguments) -> Fallible<bool> {
    machine.integer(level)?;
    arguments::atom(kind)?;
    let operator = Operator { priority: priority(level)?, specifier: specifier(machine, kind)? };
    let (names, _) = machine.heap.strip_module(names, Atom::USER);
    let names = if names.as_atom().is_some() && names != Cell::NIL {
        vec![names]
    } else {
        machine.elements(names)?
    };
    let check = |&name: &Cell| match machine.operators.check(arguments::atom(name)?, operator) {
        Ok(()) => arguments::atom(name),
        Err(OperatorError::Comma) => Fault::Permission("modify", "operator", name).raise(),
        Err(_) => Fault::Permission("create", "operator", name).raise(),
    };
    for name in names.iter().map(check).collect::<Fallible<Vec<Atom>>>()? {
        Rc::make_mut(&mut machine.operators).set(name, operator);
    }
    Ok(true)
}

fn current(machine: &mut Machine, &[level, kind, name, list, _]: &Arguments) -> Fallible<bool> {
    if !level.is_variable() {
        priority(level)?;
    }
    if !kind.is_variable() {
        specifier(machine, kind)?;
    }
    let wanted = (!name.is_variable()).then(|| arguments::atom(name)).transpose()?;
    let mut found = Vec::new();
    for (name, operator) in machine.operators.all() {
        if wanted.is_none_or(|wanted| wanted == name) {
            let kind = machine.atom(operator.specifier.name());
            found.push(
                machine.heap.term(
                    Atom::OP,
                    &[Cell::count(operator.priority.into()), kind, Cell::atom(name)],
                ),
            );
        }
    }
    machine.unify_list(list, found)
}
