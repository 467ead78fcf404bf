//! Unifying, inspecting, building and changing terms.

use super::Table;
use crate::engine::database::Arguments;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::term::{Attributes, Cell};
use crate::syntax::Atom;

pub const PREDICATES: Table = &[
    ("unify_with_occurs_check", 2, |m, a| Ok(m.heap.unify_with_occurs_check(a[0], a[1]))),
    ("subsumes_term", 2, |m, a| Ok(m.heap.subsumes(a[0], a[1]))),
    ("unifiable", 3, unifiable),
    ("?=", 2, |m, a| Ok(m.heap.unifier(a[0], a[1]).is_none_or(|bindings| bindings.is_empty()))),
    ("=@=", 2, |m, a| Ok(m.heap.are_variants(a[0], a[1]))),
    ("\\=@=", 2, |m, a| Ok(!m.heap.are_variants(a[0], a[1]))),
    ("ground", 1, |m, a| Ok(m.heap.is_ground(a[0]))),
    ("acyclic_term", 1, |m, a| Ok(m.heap.is_acyclic(a[0]))),
    ("cyclic_term", 1, |m, a| Ok(!m.heap.is_acyclic(a[0]))),
    ("is_list", 1, |m, a| Ok(m.heap.skip_list(a[0]).1 == Cell::NIL)),
    ("functor", 3, functor),
    ("arg", 3, arg),
    ("=..", 2, univ),
    ("copy_term", 2, |m, a| copy(m, a, Attributes::Keep)),
    ("duplicate_term", 2, |m, a| copy(m, a, Attributes::Keep)),
    ("copy_term_nat", 2, |m, a| copy(m, a, Attributes::Drop)),
    ("term_variables", 2, |m, a| {
        m.require_partial_list(a[1])?;
        let variables = m.heap.variables(a[0]);
        m.unify_list(a[1], variables)
    }),
    ("numbervars", 3, number_variables),
    ("setarg", 3, |m, a| {
        Ok(argument_address(m, a)?.map(|address| m.heap.assign(address, a[2])).is_some())
    }),
    ("nb_setarg", 3, |m, a| {
        Ok(argument_address(m, a)?.map(|address| m.assign_for_good(address, a[2])).is_some())
    }),
    ("$skip_list", 3, |m, a| {
        let (length, end) = m.heap.skip_list(a[0]);
        Ok(m.unify_count(a[1], length)? && m.heap.unify(a[2], end))
    }),
    ("$variable_list", 2, |m, a| {
        let length = m.count(a[0])?;
        m.reserve(length.saturating_mul(3))?;
        let first = m.heap.top() + 1;
        let list = m.heap.list((0..length).map(|index| Cell::reference(first + 3 * index)));
        Ok(m.heap.unify(a[1], list))
    }),
];

fn unifiable(machine: &mut Machine, &[left, right, unifier, ..]: &Arguments) -> Fallible<bool> {
    let Some(bindings) = machine.heap.unifier(left, right) else { return Ok(false) };
    let equation =
        |(variable, value): (Cell, Cell)| machine.heap.term(Atom::EQUALS, &[variable, value]);
    let equations = bindings.into_iter().rev().map(equation).collect();
    machine.unify_list(unifier, equations)
}

fn functor(machine: &mut Machine, &[term, name, arity, ..]: &Arguments) -> Fallible<bool> {
    if !term.is_variable() {
        let (found, count) =
            machine.heap.signature(term).map_or((term, 0), |(n, a)| (Cell::atom(n), a));
        return Ok(machine.heap.unify(name, found) && machine.unify_count(arity, count)?);
    }
    if name.is_variable() {
        return Fault::Instantiation.raise();
    }
    let built = match machine.count(arity)? {
        _ if !name.is_atomic() => return Fault::Type("atomic", name).raise(),
        0 => name,
        count if count > Cell::MAX_ARITY => return Fault::Representation("max_arity").raise(),
        count => {
            machine.reserve(count)?;
            machine.heap.skeleton(super::arguments::atom(name)?, count)
        }
    };
    Ok(machine.heap.unify(term, built))
}

fn argument_address(machine: &Machine, &[number, term, ..]: &Arguments) -> Fallible<Option<usize>> {
    machine.integer(number)?;
    if !term.is_compound() {
        return Err(Fault::expected("compound", term));
    }
    let number = machine.count(number)?;
    Ok((1..=machine.heap.arguments(term).len()).contains(&number).then_some(term.value() + number))
}

fn arg(machine: &mut Machine, arguments: &Arguments) -> Fallible<bool> {
    let address = argument_address(machine, arguments)?;
    Ok(address.is_some_and(|address| machine.heap.unify(machine.heap.cells[address], arguments[2])))
}

fn univ(machine: &mut Machine, &[term, list, ..]: &Arguments) -> Fallible<bool> {
    if !term.is_variable() {
        machine.require_partial_list(list)?;
        let parts = match machine.heap.signature(term) {
            Some((name, _)) => [&[Cell::atom(name)], machine.heap.arguments(term)].concat(),
            None => vec![term],
        };
        return machine.unify_list(list, parts);
    }
    let built = match machine.elements(list)?[..] {
        [] => return Fault::Domain("non_empty_list", list).raise(),
        [only] if only.is_atomic() => only,
        [only] => return Err(Fault::expected("atomic", only)),
        [_, ref rest @ ..] if rest.len() > Cell::MAX_ARITY => {
            return Fault::Representation("max_arity").raise();
        }
        [name, ref rest @ ..] => machine.heap.term(super::arguments::atom(name)?, rest),
    };
    Ok(machine.heap.unify(term, built))
}

fn copy(
    machine: &mut Machine,
    &[term, copy, ..]: &Arguments,
    attributes: Attributes,
) -> Fallible<bool> {
    let fresh = machine.heap.copy(term, attributes);
    Ok(machine.heap.unify(copy, fresh))
}

fn number_variables(machine: &mut Machine, &[term, start, end, ..]: &Arguments) -> Fallible<bool> {
    let mut next = machine.integer(start)?;
    for variable in machine.heap.variables(term) {
        let number = machine.heap.integer(next);
        let numbered = machine.heap.term(Atom::NUMBERED_VARIABLE, &[number]);
        machine.heap.bind(variable, numbered);
        next += 1;
    }
    let next = machine.heap.integer(next);
    Ok(machine.heap.unify(end, next))
}
