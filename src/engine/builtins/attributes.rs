//! Attributed variables, with SWI-Prolog's interface.

use rustc_hash::FxHashSet;

use super::{Table, arguments};
use crate::engine::database::Arguments;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::term::{Cell, Heap, Tag};

pub const PREDICATES: Table = &[
    ("attvar", 1, |_, a| Ok(a[0].tag() == Tag::Attributed)),
    ("get_attr", 3, |m, a| {
        arguments::atom(a[1])?;
        let found = entries(&m.heap, a[0]).find(|&(module, _)| module == a[1]);
        Ok(found.is_some_and(|(_, value)| m.heap.unify(a[2], value)))
    }),
    ("get_attrs", 2, |m, a| {
        Ok(a[0].tag() == Tag::Attributed && m.heap.unify(a[1], m.heap.attributes(a[0])))
    }),
    ("put_attr", 3, |m, a| match a[0].is_variable() {
        true => update(m, a[0], a[1], Some(a[2])),
        false => Fault::Uninstantiation(a[0]).raise(),
    }),
    ("del_attr", 2, |m, a| update(m, a[0], a[1], None)),
    ("term_attvars", 2, attributed_variables),
];

/// The module and the value of each attribute. `setarg/3` can make the chain a circle.
fn entries(heap: &Heap, variable: Cell) -> impl Iterator<Item = (Cell, Cell)> {
    let next = |link: &Cell| link.is_compound().then(|| heap.argument(*link, 2));
    std::iter::successors(Some(heap.attributes(variable)), next)
        .filter(|link| link.is_compound())
        .take(heap.top() / 4 + 1)
        .inspect(|_| heap.budget.charge(1))
        .map(|link| (heap.argument(link, 0), heap.argument(link, 1)))
}

fn update(
    machine: &mut Machine,
    variable: Cell,
    module: Cell,
    value: Option<Cell>,
) -> Fallible<bool> {
    arguments::atom(module)?;
    let mut all: Vec<(Cell, Cell)> = entries(&machine.heap, variable).collect();
    let position = all.iter().position(|&(other, _)| other == module);
    let replaced = position.map_or(all.len()..all.len(), |position| position..position + 1);
    all.splice(replaced, value.map(|value| (module, value)));
    let link =
        |rest: Cell, (module, value): (Cell, Cell)| machine.term("att", &[module, value, rest]);
    let chain = all.into_iter().rev().fold(Cell::NIL, link);
    machine.heap.set_attributes(variable, chain);
    Ok(true)
}

/// Those in the term, and those in their attributes.
fn attributed_variables(machine: &mut Machine, &[term, list, ..]: &Arguments) -> Fallible<bool> {
    let (mut found, mut seen, mut searched) = (Vec::new(), FxHashSet::default(), 0);
    let mut next = Some(term);
    while let Some(term) = next {
        machine.spend(1)?;
        let variables = machine.heap.variables(term).into_iter();
        found.extend(variables.filter(|cell| cell.tag() == Tag::Attributed && seen.insert(*cell)));
        next = found.get(searched).map(|&variable| machine.heap.attributes(variable));
        searched += 1;
    }
    machine.unify_list(list, found)
}
