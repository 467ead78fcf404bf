//! Adding, inspecting and removing clauses, and declaring predicates.

use super::{ControlTable, Table, arguments};
use crate::engine::code::stub;
use crate::engine::database::{Arguments, Definition, End, Key, MAX_PREDICATE_ARITY, PredicateId};
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::{Machine, Use};
use crate::engine::term::{Attributes, Cell};
use crate::syntax::Atom;

pub const CONTROLS: ControlTable = &[
    ("clause", 2, |m, _| {
        let (head, module) = m.heap.strip_module(m.heap.deref(m.registers[0]), Atom::USER);
        m.find_clauses(head, m.heap.deref(m.registers[1]), module, Use::Inspect)
    }),
    ("retract", 1, |m, _| {
        let parts = m.clause_parts(m.heap.deref(m.registers[0]));
        m.find_clauses(parts.head, parts.body, parts.module, Use::Retract)
    }),
];

pub const PREDICATES: Table = &[
    ("asserta", 1, |m, a| m.add_clause(a[0], End::Front, None)),
    ("assertz", 1, |m, a| m.add_clause(a[0], End::Back, None)),
    ("assert", 1, |m, a| m.add_clause(a[0], End::Back, None)),
    ("abolish", 1, abolish),
    ("$dynamic", 1, |m, a| m.declare_dynamic(a[0], Atom::USER)),
    ("$declare", 1, |m, a| {
        let key = m.indicator_key(a[0], Atom::USER)?;
        m.own_predicate(key).map(|_| true)
    }),
    ("$meta_predicate", 1, |m, a| m.declare_meta_predicate(a[0], Atom::USER)),
    ("$dynamic_unless_defined", 1, |m, a| {
        let (head, module) = m.heap.strip_module(a[0], Atom::USER);
        let key = m.head_key(head, module)?;
        m.dynamic_predicate(key).map(|_| true)
    }),
    ("$predicates", 4, predicates),
    ("$predicate_properties", 2, properties),
];

struct ClauseParts {
    head: Cell,
    body: Cell,
    module: Atom,
    body_module: Atom,
}

impl Machine {
    fn clause_parts(&self, clause: Cell) -> ClauseParts {
        let (clause, body_module) = self.heap.strip_module(clause, Atom::USER);
        let [head, body] = self.heap.unpack(clause, Atom::NECK).unwrap_or([clause, Cell::TRUE]);
        let (head, module) = self.heap.strip_module(head, body_module);
        ClauseParts { head, body, module, body_module }
    }

    fn head_key(&self, head: Cell, module: Atom) -> Fallible<Key> {
        match self.heap.signature(head).ok_or_else(|| Fault::expected("callable", head))? {
            (_, arity) if arity > MAX_PREDICATE_ARITY => {
                Fault::Representation("max_procedure_arity").raise()
            }
            (name, arity) => Ok(Key { module, name, arity }),
        }
    }

    /// The predicate that `Name/Arity` or `Name//Arity` names.
    pub(super) fn indicator_key(&self, indicator: Cell, module: Atom) -> Fallible<Key> {
        let (indicator, module) = self.heap.strip_module(indicator, module);
        let ([name, arity], hidden) = match self.heap.unpack(indicator, Atom::SLASH) {
            Some(parts) => (parts, 0),
            None => {
                let parts = self.heap.unpack(indicator, Atom::SLASH2);
                (parts.ok_or_else(|| Fault::expected("predicate_indicator", indicator))?, 2)
            }
        };
        if arity.is_variable() {
            return Fault::Instantiation.raise();
        }
        let (name, module) = self.heap.strip_module(name, module);
        match (arguments::atom(name)?, self.count(arity)? + hidden) {
            (_, arity) if arity > MAX_PREDICATE_ARITY => Fault::Representation("max_arity").raise(),
            (name, arity) => Ok(Key { module, name, arity }),
        }
    }

    fn refuse_change<T>(&mut self, key: Key) -> Fallible<T> {
        Fault::Permission("modify", "static_procedure", self.indicator_of(key)).raise()
    }

    /// The module's own predicate, which hides any that it imports or inherits.
    fn own_predicate(&mut self, key: Key) -> Fallible<PredicateId> {
        self.read_program(Some(key.name));
        let id = self.database.entry(key);
        if matches!(self.database[id].definition, Definition::Clauses) && key.module != Atom::SYSTEM
        {
            return Ok(id);
        }
        if self.database.is_protected(key)
            || (key.module == Atom::SYSTEM && self.database.local(key).is_some())
        {
            return self.refuse_change(key);
        }
        Ok(self.database.define(key, Definition::Clauses, &mut self.code))
    }

    fn dynamic_predicate(&mut self, key: Key) -> Fallible<PredicateId> {
        if let Some(id) = self.database.local(key).filter(|&id| self.database[id].is_dynamic) {
            return Ok(id);
        }
        self.read_program(Some(key.name));
        let id = match self.database.local(key) {
            Some(id) if self.database[id].index.live > 0 => return self.refuse_change(key),
            _ => self.own_predicate(key)?,
        };
        self.database[id].is_dynamic = true;
        Ok(id)
    }

    pub(in crate::engine) fn declare_dynamic(
        &mut self,
        indicator: Cell,
        module: Atom,
    ) -> Fallible<bool> {
        let key = self.indicator_key(indicator, module)?;
        let id = self.own_predicate(key)?;
        self.database[id].is_dynamic = true;
        Ok(true)
    }

    pub(in crate::engine) fn declare_meta_predicate(
        &mut self,
        head: Cell,
        module: Atom,
    ) -> Fallible<bool> {
        let (head, module) = self.heap.strip_module(head, module);
        let key = self.head_key(head, module)?;
        let is_meta = |&index: &usize| {
            let mode = self.heap.argument(head, index);
            mode.is_number()
                || matches!(mode.as_atom(), Some(Atom::COLON | Atom::CARET | Atom::SLASH2))
        };
        let bits = (0..key.arity.min(32)).filter(is_meta).map(|index| 1 << index).sum();
        let id = self.database.entry(key);
        self.database[id].meta_arguments = bits;
        Ok(true)
    }

    /// A clause from a `file` may be added to a static predicate.
    pub(super) fn add_clause(
        &mut self,
        clause: Cell,
        end: End,
        file: Option<Atom>,
    ) -> Fallible<bool> {
        let parts = self.clause_parts(clause);
        let key = self.head_key(parts.head, parts.module)?;
        let body = self.checked_body(parts.body)?;
        let id =
            if file.is_some() { self.own_predicate(key)? } else { self.dynamic_predicate(key)? };
        let clause = self.heap.term(Atom::NECK, &[parts.head, body]);
        let clause = self.heap.store(clause, Attributes::Drop);
        self.reserve(clause.0.len())?;
        self.database.add(id, clause, parts.body_module, file, end);
        Ok(true)
    }

    fn find_clauses(
        &mut self,
        head: Cell,
        body: Cell,
        module: Atom,
        purpose: Use,
    ) -> Fallible<usize> {
        let key = self.head_key(head, module)?;
        if purpose == Use::Inspect && body.is_number() {
            return Fault::Type("callable", body).raise();
        }
        let Some(id) = self.resolve(key) else { return Ok(stub::FAIL) };
        let predicate = &self.database[id];
        match purpose {
            _ if predicate.is_dynamic => {}
            Use::Retract if predicate.key.module == Atom::SYSTEM || predicate.index.live > 0 => {
                return self.refuse_change(key);
            }
            _ if predicate.key.module == Atom::SYSTEM => {
                return Fault::Permission("access", "private_procedure", self.indicator_of(key))
                    .raise();
            }
            _ => {}
        }
        self.registers[..key.arity].copy_from_slice(self.heap.arguments(head));
        self.registers[key.arity] = body;
        Ok(self.try_clauses(id, purpose))
    }
}

fn abolish(machine: &mut Machine, &[indicator, ..]: &Arguments) -> Fallible<bool> {
    let key = machine.indicator_key(indicator, Atom::USER)?;
    machine.read_program(Some(key.name));
    match machine.database.local(key) {
        Some(id) if machine.database[id].is_dynamic => {
            machine.database.erase_where(id, &mut machine.code, |_| true);
            machine.database[id].definition = Definition::Undefined;
            machine.database[id].is_dynamic = false;
            machine.note_retired_code();
            Ok(true)
        }
        None if !machine.database.is_protected(key) => Ok(true),
        _ => machine.refuse_change(key),
    }
}

/// The `Module:Name/Arity` of the program's predicates that may match those three.
fn predicates(
    machine: &mut Machine,
    &[module, name, arity, list, _]: &Arguments,
) -> Fallible<bool> {
    machine.read_program(name.as_atom());
    let database = &machine.database;
    let candidates: Vec<Key> = match (module.as_atom(), name.as_atom(), arity.as_integer()) {
        (Some(module), Some(name), Some(arity)) => {
            vec![Key { module, name, arity: arity as usize }]
        }
        (_, wanted, _) => {
            machine.spend(database.predicates.len() / 4)?;
            let mut keys: Vec<Key> = (database.predicates.iter().map(|predicate| predicate.key))
                .filter(|key| wanted.is_none_or(|name| key.name == name))
                .map(|key| Key { module: module.as_atom().unwrap_or(key.module), ..key })
                .collect();
            let mut seen = rustc_hash::FxHashSet::default();
            keys.retain(|key| seen.insert(*key));
            keys
        }
    };
    let is_current = |key: &Key| {
        let predicate = database.visible(*key).map(|id| &database[id]);
        predicate.is_some_and(|predicate| {
            predicate.key.module != Atom::SYSTEM
                && (predicate.is_dynamic || predicate.index.live > 0)
        })
    };
    let current: Vec<Key> = candidates.into_iter().filter(is_current).collect();
    let qualified = |key: Key| {
        let indicator = machine.heap.indicator(key.name, key.arity);
        machine.heap.term(Atom::COLON, &[Cell::atom(key.module), indicator])
    };
    let indicators = current.into_iter().map(qualified).collect();
    machine.unify_list(list, indicators)
}

fn properties(machine: &mut Machine, &[head, list, ..]: &Arguments) -> Fallible<bool> {
    let (head, module) = machine.heap.strip_module(head, Atom::USER);
    let key = machine.head_key(head, module)?;
    let Some(id) = machine.resolve(key) else { return Ok(false) };
    let predicate = &machine.database[id];
    let (home, clauses, is_dynamic) =
        (predicate.key.module, predicate.index.live, predicate.is_dynamic);
    let mut properties = ["defined", "visible", if is_dynamic { "dynamic" } else { "static" }]
        .map(|name| machine.atom(name))
        .to_vec();
    if home == Atom::SYSTEM {
        properties.extend(["built_in", "system"].map(|name| machine.atom(name)));
    } else {
        properties.push(machine.term("number_of_clauses", &[Cell::count(clauses)]));
        if home != module {
            properties.push(machine.term("imported_from", &[Cell::atom(home)]));
        }
    }
    machine.unify_list(list, properties)
}
