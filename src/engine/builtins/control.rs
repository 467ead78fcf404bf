//! Calls, cuts, exceptions, cleanup, and the bags of `findall/3`.

use super::{ControlTable, Table, arguments};
use crate::engine::code::stub;
use crate::engine::database::Arguments;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::{Bag, Machine};
use crate::engine::term::{Cell, StoredList};
use crate::syntax::Atom;

pub const CONTROLS: ControlTable = &[
    ("call", 1, call),
    ("call", 2, call),
    ("call", 3, call),
    ("call", 4, call),
    ("call", 5, call),
    ("call", 6, call),
    ("call", 7, call),
    ("call", 8, call),
    ("$call_in", 2, |m, _| {
        m.call_goal(m.registers[1], arguments::atom(m.heap.deref(m.registers[0]))?, 0)
    }),
    ("garbage_collect", 0, |m, _| {
        m.collect_garbage(0);
        Ok(stub::PROCEED)
    }),
];

pub const PREDICATES: Table = &[
    ("throw", 1, |_, a| Err(Fault::Throw(a[0]).unless_unbound(a[0]))),
    ("halt", 1, |m, a| Fault::Halt(m.integer(a[0])? as i32).raise()),
    ("$choice", 1, |m, a| m.unify_count(a[0], m.choices.len())),
    ("$cut", 1, |m, a| {
        m.cut(m.count(a[0])?.max(1));
        Ok(true)
    }),
    ("$enter_catch", 1, |m, a| {
        let outer = std::mem::replace(&mut m.catcher, m.choices.len());
        m.unify_count(a[0], outer)
    }),
    ("$exit_catch", 1, exit_catch),
    ("$caught", 1, |m, a| {
        let ball = m.ball.take().map(|ball| m.heap.restore(&ball));
        Ok(ball.is_some_and(|ball| m.heap.unify(a[0], ball)))
    }),
    ("$enter_cleanup", 1, |m, a| {
        m.cleanups.push(m.choices.len());
        m.unify_count(a[0], m.choices.len())
    }),
    ("$exit_cleanup", 1, |m, a| {
        if m.count(a[0])? == m.choices.len() {
            m.cut(m.choices.len() - 1);
        }
        Ok(true)
    }),
    ("$forget_cleanup", 0, |m, _| Ok(m.cleanups.pop().is_some())),
    ("$begin_bag", 1, |m, a| {
        m.require_partial_list(a[0])?;
        m.bags.push(Bag { solutions: StoredList::default(), height: m.choices.len() });
        Ok(true)
    }),
    ("$add_to_bag", 1, add_to_bag),
    ("$end_bag", 2, end_bag),
    ("strip_module", 3, |m, a| {
        let (term, module) = m.heap.strip_module(a[0], Atom::USER);
        Ok(m.heap.unify(a[1], Cell::atom(module)) && m.heap.unify(a[2], term))
    }),
];

fn call(machine: &mut Machine, arity: usize) -> Fallible<usize> {
    machine.call_goal(machine.registers[0], Atom::USER, arity - 1)
}

fn exit_catch(machine: &mut Machine, &[outer, ..]: &Arguments) -> Fallible<bool> {
    if machine.catcher == machine.choices.len() {
        machine.drop_choices(machine.catcher - 1);
    }
    machine.catcher = machine.count(outer)?;
    Ok(true)
}

fn add_to_bag(machine: &mut Machine, &[template, ..]: &Arguments) -> Fallible<bool> {
    if let Some(bag) = machine.bags.last_mut() {
        let before = bag.solutions.bytes();
        machine.heap.append_copy(&mut bag.solutions, template);
        let after = bag.solutions.bytes();
        machine.bag_bytes += after - before;
        // The solutions must fit on the heap as well, in the end.
        machine.reserve(after / size_of::<Cell>())?;
    }
    Ok(true)
}

fn end_bag(machine: &mut Machine, &[list, tail, ..]: &Arguments) -> Fallible<bool> {
    let solutions = machine.take_bag();
    let solutions = machine.heap.restore_list(&solutions, tail);
    Ok(machine.heap.unify(list, solutions))
}
