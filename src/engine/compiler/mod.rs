//! Clauses to instructions, when they are first run. The instructions are those of a variant of
//! Warren's Abstract Machine, which builds a structure from a template in one step.
//!
//! ```text
//! last([_|T], X) :- last(T, X).
//!
//! GetStructure        from 0, template [_|T]    match the list cell, or build it and skip one
//! ArgumentToRegister  offset 2, to 0            T goes where the call wants it; X is there already
//! Execute             last/2                    a last call needs no frame
//! ```
//!
//! Three passes: [`goals`] resolves the body's calls and control constructs, [`variables`] decides
//! which variables need a slot in a frame, and the [`Emitter`] writes the code.

mod control;
mod expressions;
mod goals;
mod terms;
mod variables;

use super::code::{Data, Extent, FIRST_DATA, Instruction, NO_SLOTS, Register};
use super::machine::Machine;
use super::term::{Cell, Heap};
use crate::syntax::{Atom, Atoms};
use variables::{Home, Variables};

/// In cells. Every register number, slot number and offset in a smaller clause fits in 16 bits.
const LARGEST_CLAUSE: usize = 12_000;

impl Machine {
    /// `None` if the clause is cyclic, too large or too deeply nested, and must be interpreted.
    pub(super) fn compile(&mut self, head: Cell, body: Cell, module: Atom) -> Option<Extent> {
        let clause = self.heap.term(Atom::NECK, &[head, body]);
        if !self.heap.unfolds_within(clause, LARGEST_CLAUSE) {
            return None;
        }
        let goals = self.goals_of(body, module)?;
        let variables = Variables::of(head, &goals, &self.heap);
        let mut emitter = Emitter {
            heap: &self.heap,
            atoms: &self.atoms,
            next_register: variables.argument_registers,
            known: vec![false; variables.all.len()],
            variables,
            instructions: Vec::new(),
            data: Vec::new(),
            position: 0,
            may_have_wakes: false,
            cut: control::CutTarget::Clause,
        };
        emitter.clause(head, &goals);
        let (mut instructions, data) = (emitter.instructions, emitter.data);
        Some(self.code.install(&mut instructions, &data))
    }
}

struct Emitter<'a> {
    heap: &'a Heap,
    atoms: &'a Atoms,
    variables: Variables,
    instructions: Vec<Instruction>,
    data: Vec<Cell>,
    next_register: Register,
    /// For each variable, whether its home holds a value at this point of the code.
    known: Vec<bool>,
    /// The number of the goal at hand, as [`variables`] counts them.
    position: usize,
    /// Something since the last `Wake` may have bound an attributed variable.
    may_have_wakes: bool,
    cut: control::CutTarget,
}

impl Emitter<'_> {
    fn emit(&mut self, instruction: Instruction) -> usize {
        self.instructions.push(instruction);
        self.instructions.len() - 1
    }

    fn temporary(&mut self) -> Register {
        self.next_register += 1;
        self.next_register - 1
    }

    fn next_data(&self) -> Data {
        FIRST_DATA + self.data.len() as Data
    }

    fn data_list(&mut self, words: Vec<u64>) -> Data {
        if words.is_empty() {
            return NO_SLOTS;
        }
        let start = self.next_data();
        self.data.push(Cell(words.len() as u64));
        self.data.extend(words.into_iter().map(Cell));
        start
    }

    /// The homes that hold a value which the goal numbered `position` or a later one needs.
    fn live_homes(&self, position: usize) -> impl Iterator<Item = Home> {
        let all = self.variables.all.iter().zip(&self.known);
        all.filter(move |(variable, known)| **known && variable.last_position >= position)
            .map(|(variable, _)| variable.home)
    }

    fn live_slots(&mut self, position: usize) -> Data {
        let mut mask: Vec<u64> = Vec::new();
        for home in self.live_homes(position) {
            if let Home::Slot(slot) = home {
                mask.resize(mask.len().max(slot as usize / 64 + 1), 0);
                mask[slot as usize / 64] |= 1 << (slot % 64);
            }
        }
        self.data_list(mask)
    }

    /// A call or a choice point leaves nothing in the registers.
    fn forget_registers(&mut self) {
        for (variable, known) in self.variables.all.iter().zip(&mut self.known) {
            *known &= matches!(variable.home, Home::Slot(_));
        }
    }

    /// Before anything that could tell whether the goals of bound variables have run.
    fn wake(&mut self, position: usize) {
        if !std::mem::take(&mut self.may_have_wakes) {
            return;
        }
        let registers = self.live_homes(position).filter_map(|home| match home {
            Home::Register(register) => Some(register.into()),
            _ => None,
        });
        let registers = self.data_list(registers.collect());
        let live = self.live_slots(position);
        self.emit(Instruction::Wake { registers, live, has_frame: self.variables.needs_frame });
    }
}
