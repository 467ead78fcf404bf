//! Calling a predicate: finding it, choosing its clauses, and entering one.
//!
//! Each of these gives the address of the next instruction.

use std::rc::Rc;

use super::{Alternative, Machine, Unknown, Use};
use crate::engine::code::{Instruction, MAX_NATIVE_ARITY, stub};
use crate::engine::database::{
    Candidates, Clause, ClauseList, Definition, Key, MAX_PREDICATE_ARITY, PredicateId,
};
use crate::engine::fault::{Fallible, Fault};
use crate::engine::messages::Severity;
use crate::engine::term::Cell;
use crate::syntax::Atom;

/// A dynamic clause is often used once and retracted, so it earns its code by running.
const RUNS_BEFORE_COMPILING: u32 = 2;

impl Machine {
    /// Calls a predicate on the argument registers.
    #[inline(always)]
    pub(super) fn enter<const HAS_BUDGET: bool>(&mut self, id: PredicateId) -> usize {
        if HAS_BUDGET {
            self.heap.budget.charge_call();
        }
        if self.heap.top() >= self.heap.alarm
            && let Some(detour) = self.before_call(id)
        {
            return detour;
        }
        self.barrier = self.choices.len();
        let predicate = &self.database[id];
        match predicate.index.select(&self.registers[..], &self.heap) {
            Some(Candidates::One(clause)) if clause.entry.get() != 0 => clause.entry.get() as usize,
            Some(Candidates::Many(list)) if !predicate.index.has_erased() => {
                self.try_list(Rc::clone(list), predicate.key.arity, Use::Run)
            }
            _ => self.enter_slowly(id),
        }
    }

    #[inline(never)]
    fn enter_slowly(&mut self, id: PredicateId) -> usize {
        self.barrier = self.choices.len();
        let (key, definition) = (self.database[id].key, self.database[id].definition);
        let next = match definition {
            Definition::Clauses => Ok(self.try_clauses(id, Use::Run)),
            Definition::Control(control) => control(self, key.arity),
            Definition::Native(native) => {
                let mut arguments = [Cell::NIL; MAX_NATIVE_ARITY];
                for (argument, &cell) in arguments.iter_mut().zip(&self.registers[..key.arity]) {
                    *argument = self.heap.deref(cell);
                }
                native(self, &arguments).map(|holds| if holds { stub::PROCEED } else { stub::FAIL })
            }
            // The library's calls were qualified when they were compiled.
            Definition::Undefined if key.module == Atom::SYSTEM && self.resolve(key).is_some() => {
                Ok(self.enter_soon(id))
            }
            Definition::Undefined | Definition::Imported(_) => Ok(self.call_by_name(key)),
        };
        next.unwrap_or_else(|fault| self.raise(*fault, key.name, key.arity))
    }

    fn call_by_name(&mut self, key: Key) -> usize {
        let Some(id) = self.resolve(key) else { return self.call_unknown(key) };
        let meta_arguments = self.database[id].meta_arguments;
        if meta_arguments != 0 {
            for index in (0..key.arity.min(32)).filter(|index| meta_arguments >> index & 1 != 0) {
                self.registers[index] = self.qualify(self.registers[index], key.module, id);
            }
        }
        self.enter_soon(id)
    }

    /// Enters by way of the dispatch loop, so that `call(call(...))` does not recurse here.
    pub(super) fn enter_soon(&mut self, id: PredicateId) -> usize {
        self.code.instructions.items[stub::ENTER] = Instruction::Execute { predicate: id };
        stub::ENTER
    }

    fn call_unknown(&mut self, key: Key) -> usize {
        let indicator = self.indicator_of(key);
        match self.flags.unknown {
            Unknown::Error => {
                return self.raise(Fault::Existence("procedure", indicator), key.name, key.arity);
            }
            Unknown::Warning => {
                let message = format!("unknown procedure {}", self.show(indicator));
                self.report(Severity::Warning, &message);
            }
            Unknown::Fail => {}
        }
        stub::FAIL
    }

    pub(in crate::engine) fn indicator_of(&mut self, key: Key) -> Cell {
        let indicator = self.heap.indicator(key.name, key.arity);
        match key.module {
            Atom::USER | Atom::SYSTEM => indicator,
            module => self.heap.term(Atom::COLON, &[Cell::atom(module), indicator]),
        }
    }

    /// An argument for `callee` that says which module it comes from. The system's predicates
    /// take one that does not say to come from `user`, and pass theirs on as they got them.
    pub(in crate::engine) fn qualify(
        &mut self,
        term: Cell,
        caller: Atom,
        callee: PredicateId,
    ) -> Cell {
        let term = self.heap.deref(term);
        let goes_without_saying = match caller {
            Atom::USER => self.database[callee].key.module == Atom::SYSTEM,
            Atom::SYSTEM => term.is_variable(),
            _ => false,
        };
        if goes_without_saying || self.heap.unpack::<2>(term, Atom::COLON).is_some() {
            return term;
        }
        self.heap.term(Atom::COLON, &[Cell::atom(caller), term])
    }

    /// Calls `goal` with `extra` more arguments, which are in the registers from the second on.
    pub(in crate::engine) fn call_goal(
        &mut self,
        goal: Cell,
        module: Atom,
        extra: usize,
    ) -> Fallible<usize> {
        let (goal, module) = self.heap.strip_module(self.heap.deref(goal), module);
        let (name, given) =
            self.heap.signature(goal).ok_or_else(|| Fault::expected("callable", goal))?;
        if (name, given) == (Atom::COLON, 2) {
            return Err(Fault::expected("module", self.heap.argument(goal, 0)));
        }
        let arity = given + extra;
        if arity > MAX_PREDICATE_ARITY {
            return Fault::Representation("max_procedure_arity").raise();
        }
        self.registers.copy_within(1..=extra, given);
        self.registers[..given].copy_from_slice(self.heap.arguments(goal));
        if !super::body::is_control(name, arity) {
            return Ok(self.call_by_name(Key { module, name, arity }));
        }
        let goal = self.heap.term(name, &self.registers[..arity]);
        let body = self.checked_body(goal)?;
        Ok(self.interpret_body(body, module, self.choices.len()))
    }

    fn interpret_body(&mut self, body: Cell, module: Atom, barrier: usize) -> usize {
        self.registers[..3].copy_from_slice(&[body, Cell::atom(module), Cell::count(barrier)]);
        self.enter_soon(self.call_body)
    }

    /// Tries the clauses that may match the argument registers.
    pub(in crate::engine) fn try_clauses(&mut self, id: PredicateId, purpose: Use) -> usize {
        let predicate = &mut self.database[id];
        let arity = predicate.key.arity;
        let arguments = &self.registers[..arity];
        if predicate.index.has_erased() || predicate.index.select(arguments, &self.heap).is_none() {
            predicate.index.prepare(arguments, &self.heap);
        }
        match predicate.index.select(arguments, &self.heap) {
            Some(Candidates::One(clause)) if !clause.is_erased() => {
                let clause = Rc::clone(clause);
                self.use_clause(&clause, purpose)
            }
            Some(Candidates::Many(list)) => {
                let list = Rc::clone(list);
                self.try_list(list, arity + usize::from(purpose != Use::Run), purpose)
            }
            _ => stub::FAIL,
        }
    }

    #[inline(always)]
    fn try_list(&mut self, list: Rc<ClauseList>, registers: usize, purpose: Use) -> usize {
        let generation = self.database.generation;
        let Some((clause, next)) = list.next(list.start(), generation) else { return stub::FAIL };
        if let Some(position) = next {
            self.push_choice(
                Alternative::Clauses { list, position, generation, purpose },
                registers,
            );
        }
        self.use_clause(&clause, purpose)
    }

    #[inline(always)]
    pub(super) fn use_clause(&mut self, clause: &Clause, purpose: Use) -> usize {
        match clause.entry.get() {
            entry if entry != 0 && purpose == Use::Run => entry as usize,
            _ => self.use_stored_clause(clause, purpose),
        }
    }

    /// Compiles the clause if it is time to, and otherwise works on a copy of its term.
    #[inline(never)]
    fn use_stored_clause(&mut self, clause: &Clause, purpose: Use) -> usize {
        let top = self.heap.top();
        let term = self.heap.restore(&clause.term);
        let (head, body) = (self.heap.argument(term, 0), self.heap.argument(term, 1));
        if purpose == Use::Run && !clause.is_erased() {
            let runs = clause.interpreted_runs.get();
            let is_dynamic = self.database[clause.predicate].is_dynamic;
            if runs == if is_dynamic { RUNS_BEFORE_COMPILING } else { 0 }
                && let Some(extent) = self.compile(head, body, clause.module)
            {
                self.heap.cells.truncate(top);
                clause.set_code(extent);
                return clause.entry.get() as usize;
            }
            clause.interpreted_runs.set(runs.saturating_add(1));
        }
        let arity = self.heap.arguments(head).len();
        if !(0..arity).all(|i| self.heap.unify(self.heap.argument(head, i), self.registers[i])) {
            return stub::FAIL;
        }
        let body = match purpose {
            Use::Trace => self.heap.term(Atom::COLON, &[Cell::atom(clause.module), body]),
            _ => body,
        };
        match purpose {
            Use::Run if body == Cell::TRUE => stub::PROCEED,
            Use::Run => self.interpret_body(body, clause.module, self.barrier),
            _ if !self.heap.unify(body, self.registers[arity]) => stub::FAIL,
            Use::Retract if !clause.is_erased() => {
                self.database.erase(clause, &mut self.code);
                self.note_retired_code();
                stub::PROCEED
            }
            Use::Inspect | Use::Retract | Use::Trace => stub::PROCEED,
        }
    }
}
