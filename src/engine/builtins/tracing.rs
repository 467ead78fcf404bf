//! What the tracer and a top level need of the machine.

use super::{ControlTable, Table};
use crate::engine::code::stub;
use crate::engine::database::{Arguments, Key, PredicateId};
use crate::engine::fault::Fallible;
use crate::engine::machine::{Machine, Traced, Use};
use crate::engine::term::Cell;
use crate::syntax::Atom;

pub const CONTROLS: ControlTable = &[("$clause_to_trace", 2, |m, _| {
    let (goal, body) = (m.heap.deref(m.registers[0]), m.registers[1]);
    let Some((id, head)) = traceable(m, goal) else { return Ok(stub::FAIL) };
    let arguments = m.heap.arguments(head);
    m.registers[..arguments.len()].copy_from_slice(arguments);
    m.registers[arguments.len()] = body;
    Ok(m.try_clauses(id, Use::Trace))
})];

pub const PREDICATES: Table = &[
    ("$is_traceable", 1, |m, a| Ok(traceable(m, a[0]).is_some())),
    ("$watch_calls", 1, watch_calls),
    ("$host", 2, ask_host),
];

/// The predicate that a goal calls, and the goal without its module.
fn traceable(machine: &mut Machine, goal: Cell) -> Option<(PredicateId, Cell)> {
    let (head, module) = machine.heap.strip_module(goal, Atom::USER);
    let (name, arity) = machine.heap.signature(head)?;
    let id = machine.resolve(Key { module, name, arity })?;
    machine.is_traceable(id).then_some((id, head))
}

/// Takes `all` or a list of indicators, whose names the caller keeps from being collected.
fn watch_calls(machine: &mut Machine, &[which, ..]: &Arguments) -> Fallible<bool> {
    let (indicators, end) = machine.heap.list_prefix(which);
    let key =
        |indicator| machine.indicator_key(indicator, Atom::USER).map(|it| (it.name, it.arity));
    let keys: Vec<(Atom, usize)> = indicators.into_iter().map(key).collect::<Fallible<_>>()?;
    machine.traced = match keys.is_empty() {
        _ if end != Cell::NIL => Traced::All,
        true => Traced::Nothing,
        false => Traced::Named(keys),
    };
    machine.heap.alarm = 0;
    Ok(true)
}

/// Fails if there is no host, or it has no reply.
fn ask_host(machine: &mut Machine, &[request, reply, ..]: &Arguments) -> Fallible<bool> {
    let Some(host) = machine.host.clone() else { return Ok(false) };
    let words = machine.heap.list_prefix(request).0.into_iter();
    let words = words.map(|word| machine.atom_text(word)).collect::<Fallible<Vec<_>>>()?;
    machine.streams.flush_all()?;
    machine.heap.budget.look_soon();
    match host(machine, &words.iter().map(|word| &**word).collect::<Vec<&str>>()) {
        Some(text) => machine.unify_atom(reply, &text),
        None => Ok(false),
    }
}
