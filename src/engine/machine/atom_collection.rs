//! Freeing the atoms that nothing refers to.

use super::{Alternative, Machine};
use crate::engine::code::Instruction;
use crate::engine::database::Clause;
use crate::engine::term::{Cell, Tag};
use crate::syntax::Atom;

/// In bytes.
pub const LEAST_ATOM_GROWTH: usize = 1 << 20;

/// The atoms in use, and the number of cells that were read to find them.
struct Census {
    is_used: Vec<bool>,
    work: usize,
}

impl Census {
    fn atoms(&mut self, atoms: impl IntoIterator<Item = Atom>) {
        for atom in atoms {
            // Stale registers and liveness masks may look like atoms, which is harmless.
            if let Some(is_used) = self.is_used.get_mut(atom.0 as usize) {
                *is_used = true;
            }
        }
    }

    fn cells(&mut self, cells: &[Cell]) {
        self.work += cells.len();
        let name = |cell: &Cell| {
            if cell.tag() == Tag::Functor { Some(cell.name()) } else { cell.as_atom() }
        };
        self.atoms(cells.iter().filter_map(name));
    }

    fn clause(&mut self, clause: &Clause) {
        self.cells(&clause.term.0);
        self.atoms(clause.file.into_iter().chain([clause.module]));
    }
}

impl Machine {
    pub(super) fn has_many_new_atoms(&self) -> bool {
        !self.is_for_translation && self.atoms.bytes() > self.next_atom_collection
    }

    /// Called after making an atom, since that need not grow the heap.
    pub(in crate::engine) fn note_new_atom(&mut self) {
        if self.has_many_new_atoms() {
            self.heap.alarm = 0;
        }
    }

    /// Only at a call, when the first `arity` registers are all that is in use.
    pub(super) fn collect_atoms(&mut self, arity: usize) {
        let mut census = Census { is_used: vec![false; self.atoms.capacity()], work: 0 };
        self.count_running_atoms(arity, &mut census);
        self.count_program_atoms(&mut census);
        self.atoms.retain(&census.is_used);
        let room = self.memory_limit.saturating_sub(self.memory_used());
        let growth = (self.atoms.bytes() + 2 * census.work).min(room / 2).max(LEAST_ATOM_GROWTH);
        self.next_atom_collection = self.atoms.bytes() + growth;
    }

    fn count_running_atoms(&self, arity: usize, census: &mut Census) {
        let stack = &self.stack[..self.stack_top()];
        for cells in [&self.registers[..arity], &self.heap.cells, stack, &self.saved] {
            census.cells(cells);
        }
        self.heap.trail.iter().for_each(|&(_, old)| census.cells(&[old]));
        self.bags.iter().for_each(|bag| census.cells(bag.solutions.cells()));
        self.ball.iter().for_each(|ball| census.cells(&ball.0));
        census.atoms(self.globals.keys().copied());
        // A call may still reach clauses that have been erased since it began.
        let mut seen = rustc_hash::FxHashSet::default();
        for choice in &self.choices {
            if let Alternative::Clauses { list, .. } = &choice.alternative
                && seen.insert(std::rc::Rc::as_ptr(list))
            {
                list.for_each(|clause| census.clause(clause));
            }
        }
    }

    fn count_program_atoms(&self, census: &mut Census) {
        for predicate in &self.database.predicates {
            census.atoms([predicate.key.module, predicate.key.name]);
            predicate.index.all().iter().for_each(|clause| census.clause(clause));
        }
        census.cells(&self.code.data.items);
        for instruction in &self.code.instructions.items {
            if let Instruction::PutConstant { value, .. }
            | Instruction::GetConstant { value, .. }
            | Instruction::ArgumentConstant { value, .. } = instruction
            {
                census.cells(&[*value]);
            }
        }
        census.atoms(self.streams.aliases.keys().chain(self.loading.units.keys()).copied());
        census.atoms(self.streams.open.values().filter_map(|stream| stream.file_name));
        let outer =
            self.loading.open.iter().filter_map(|file| Some(&file.outer_syntax.as_ref()?.0));
        for operators in outer.chain([
            &self.operators,
            &self.lazy_clauses.program_operators,
            &self.lazy_clauses.library_operators,
        ]) {
            census.atoms(operators.all().into_iter().map(|(name, _)| name));
        }
        for file in &self.loading.open {
            census.atoms([file.module]);
            file.initializations.iter().for_each(|(goal, _)| census.cells(&goal.0));
        }
    }
}
