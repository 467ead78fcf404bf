//! Writing terms.

use super::Table;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::printer::{QUOTED, VariableNames};
use crate::engine::term::Cell;
use crate::syntax::{Atom, Style};

pub const UNQUOTED: Style = Style { quoted: false, ..QUOTED };
pub const CANONICAL: Style = Style { quoted: true, ignore_operators: true, ..Style::PLAIN };

pub const PREDICATES: Table = &[
    ("write", 1, |m, a| write(m, None, a[0], UNQUOTED)),
    ("write", 2, |m, a| write(m, Some(a[0]), a[1], UNQUOTED)),
    ("writeq", 1, |m, a| write(m, None, a[0], QUOTED)),
    ("writeq", 2, |m, a| write(m, Some(a[0]), a[1], QUOTED)),
    ("write_canonical", 1, |m, a| write(m, None, a[0], CANONICAL)),
    ("write_canonical", 2, |m, a| write(m, Some(a[0]), a[1], CANONICAL)),
    ("write_term", 2, |m, a| write_with_options(m, None, a[0], a[1])),
    ("write_term", 3, |m, a| write_with_options(m, Some(a[0]), a[1], a[2])),
];

fn write(
    machine: &mut Machine,
    stream: Option<Cell>,
    term: Cell,
    style: Style<'_>,
) -> Fallible<bool> {
    let text = machine.printer().text(term, style, 1200, VariableNames::default())?;
    machine.write_text(stream, &text)
}

fn write_with_options(
    machine: &mut Machine,
    stream: Option<Cell>,
    term: Cell,
    options: Cell,
) -> Fallible<bool> {
    let (mut style, mut priority, mut names) = (Style::PLAIN, 1200, VariableNames::default());
    let (mut has_full_stop, mut has_newline) = (false, false);
    for (name, value, option) in machine.options(options, "write_option")? {
        let choose =
            |words: &[&str]| machine.choice(value, words, Fault::Domain("write_option", option));
        let is_set = || choose(&["false", "true"]).map(|choice| choice == 1);
        match &*name {
            "quoted" => style.quoted = is_set()?,
            "numbervars" => style.number_variables = is_set()?,
            "ignore_ops" => (style.ignore_operators, style.ignore_lists) = (is_set()?, is_set()?),
            "variable_names" => names = variable_names(machine, value, option)?,
            "max_depth" => style.max_depth = Some(machine.count(value)?).filter(|&depth| depth > 0),
            "priority" => priority = machine.count(value)?.min(1200) as u16,
            "spacing" => style.spaced = choose(&["standard", "next_argument"])? == 1,
            "fullstop" => has_full_stop = is_set()?,
            "nl" => has_newline = is_set()?,
            // These ask for what is always done.
            "cycles" | "character_escapes" => _ = is_set()?,
            _ => return Fault::Domain("write_option", option).raise(),
        }
    }
    let mut text = machine.printer().text(term, style, priority, names)?;
    if has_full_stop {
        crate::syntax::append_full_stop(&mut text);
    }
    if has_full_stop || has_newline {
        text.push(if has_newline { '\n' } else { ' ' });
    }
    machine.write_text(stream, &text)
}

/// The first name for a variable is the one that counts.
fn variable_names(machine: &Machine, list: Cell, option: Cell) -> Fallible<VariableNames> {
    let refusal = |culprit: Cell| Fault::Domain("write_option", option).unless_unbound(culprit);
    let (pairs, end) = machine.heap.list_prefix(list);
    if end != Cell::NIL {
        return Err(refusal(end));
    }
    let mut names = VariableNames::default();
    for pair in pairs {
        let [name, variable] =
            machine.heap.unpack(pair, Atom::EQUALS).ok_or_else(|| refusal(pair))?;
        let name = name.as_atom().ok_or_else(|| refusal(name))?;
        machine.spend_on_text(machine.atoms.name(name))?;
        if variable.is_variable() {
            names.entry(variable).or_insert_with(|| machine.atoms.name(name).to_owned());
        }
    }
    Ok(names)
}
