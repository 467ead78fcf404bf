//! Comparing and sorting in the standard order.

use std::cmp::Ordering;

use super::{Table, arguments};
use crate::engine::database::Arguments;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::term::Cell;
use crate::syntax::Atom;

pub const PREDICATES: Table = &[
    ("@<", 2, |m, a| Ok(order(m, a[0], a[1]).is_lt())),
    ("@>", 2, |m, a| Ok(order(m, a[0], a[1]).is_gt())),
    ("@=<", 2, |m, a| Ok(order(m, a[0], a[1]).is_le())),
    ("@>=", 2, |m, a| Ok(order(m, a[0], a[1]).is_ge())),
    ("compare", 3, compare),
    ("sort", 2, |m, a| sort(m, a[0], a[1], SortOrder { keeps_equals: false, ..ASCENDING })),
    ("msort", 2, |m, a| sort(m, a[0], a[1], ASCENDING)),
    ("keysort", 2, keysort),
    ("sort", 4, sort_on_key),
];

#[derive(Clone, Copy)]
struct SortOrder {
    /// The argument to sort on, or 0 for the whole term.
    key: usize,
    is_descending: bool,
    keeps_equals: bool,
}

const ASCENDING: SortOrder = SortOrder { key: 0, is_descending: false, keeps_equals: true };

fn order(machine: &mut Machine, left: Cell, right: Cell) -> Ordering {
    machine.heap.compare(left, right, &machine.atoms)
}

fn compare(machine: &mut Machine, &[result, left, right, ..]: &Arguments) -> Fallible<bool> {
    const NAMES: [Atom; 3] = [Atom::LESS, Atom::EQUALS, Atom::GREATER];
    if !result.is_variable() && !NAMES.contains(&arguments::atom(result)?) {
        return Fault::Domain("order", result).raise();
    }
    let name = NAMES[(order(machine, left, right) as i8 + 1) as usize];
    Ok(machine.heap.unify(result, Cell::atom(name)))
}

fn keysort(machine: &mut Machine, &[list, sorted, ..]: &Arguments) -> Fallible<bool> {
    let results = machine.heap.list_prefix(sorted).0.into_iter().filter(|cell| !cell.is_variable());
    let mut all = machine.elements(list)?.into_iter().chain(results);
    match all.find(|&element| machine.heap.unpack::<2>(element, Atom::MINUS).is_none()) {
        Some(culprit) => Err(Fault::expected("pair", culprit)),
        None => sort(machine, list, sorted, SortOrder { key: 1, ..ASCENDING }),
    }
}

fn sort_on_key(machine: &mut Machine, &[key, test, list, sorted, _]: &Arguments) -> Fallible<bool> {
    let choice = machine.choice(test, &["@<", "@=<", "@>", "@>="], Fault::Domain("order", test))?;
    let way = SortOrder {
        key: machine.count(key)?,
        is_descending: choice >= 2,
        keeps_equals: choice % 2 == 1,
    };
    sort(machine, list, sorted, way)
}

fn sort(machine: &mut Machine, list: Cell, sorted: Cell, way: SortOrder) -> Fallible<bool> {
    let with_key = |element: Cell| match way.key {
        0 => Ok((element, element)),
        _ if !element.is_compound() => Err(Fault::expected("compound", element)),
        key if key > machine.heap.arguments(element).len() => {
            Fault::Existence("argument", element).raise()
        }
        key => Ok((machine.heap.argument(element, key - 1), element)),
    };
    let pairs: Vec<(Cell, Cell)> =
        machine.elements(list)?.into_iter().map(with_key).collect::<Fallible<_>>()?;
    machine.require_partial_list(sorted)?;
    let wrong_way = if way.is_descending { Ordering::Less } else { Ordering::Greater };
    let mut pairs =
        merge_sort(pairs, |a, b| machine.spend(6).map(|()| order(machine, a.0, b.0) == wrong_way))?;
    if !way.keeps_equals {
        pairs.dedup_by(|a, b| machine.spend(1).is_ok() && machine.heap.identical(a.0, b.0));
    }
    machine.unify_list(sorted, pairs.into_iter().map(|(_, element)| element).collect())
}

/// A stable sort. The standard library's may panic on an order that is not total, and the order
/// of cyclic terms is not.
fn merge_sort<T: Copy>(
    mut items: Vec<T>,
    mut must_swap: impl FnMut(T, T) -> Fallible<bool>,
) -> Fallible<Vec<T>> {
    let (mut merged, mut width) = (Vec::with_capacity(items.len()), 1);
    while width < items.len() {
        for runs in items.chunks(2 * width) {
            let (mut left, mut right) = runs.split_at(width.min(runs.len()));
            while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
                if must_swap(*a, *b)? {
                    merged.push(*b);
                    right = right_rest;
                } else {
                    merged.push(*a);
                    left = left_rest;
                }
            }
            merged.extend(left.iter().chain(right));
        }
        std::mem::swap(&mut items, &mut merged);
        merged.clear();
        width *= 2;
    }
    Ok(items)
}
