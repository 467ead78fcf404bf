//! The instruction set, and the memory that holds compiled clauses.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::arithmetic::{Binary, Unary};
use super::database::PredicateId;
use super::term::{Cell, Heap, Tag};
use crate::syntax::Atom;

/// An argument register or a temporary. Sixteen bits index all of them without a bounds check.
pub type Register = u16;
/// A place in the current frame.
pub type Slot = u16;
/// An index into [`Code::data`].
pub type Data = u32;
/// How many instructions to skip when a test fails. Zero means to backtrack.
pub type Otherwise = u32;

pub const MAX_NATIVE_ARITY: usize = 5;

/// The data of a liveness mask that keeps no slot.
pub const NO_SLOTS: Data = 0;
/// The data of a liveness mask that keeps every slot.
pub const ALL_SLOTS: Data = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeTest {
    Var,
    Nonvar,
    Atom,
    Atomic,
    Number,
    Integer,
    Float,
    Compound,
    Callable,
}

impl TypeTest {
    pub fn named(name: Atom) -> Option<Self> {
        Some(match name {
            Atom::VAR => Self::Var,
            Atom::NONVAR => Self::Nonvar,
            Atom::ATOM => Self::Atom,
            Atom::ATOMIC => Self::Atomic,
            Atom::NUMBER => Self::Number,
            Atom::INTEGER => Self::Integer,
            Atom::FLOAT => Self::Float,
            Atom::COMPOUND => Self::Compound,
            Atom::CALLABLE => Self::Callable,
            _ => return None,
        })
    }

    #[inline]
    pub fn holds(self, term: Cell, heap: &Heap) -> bool {
        match self {
            Self::Var => term.is_variable(),
            Self::Nonvar => !term.is_variable(),
            Self::Atom => term.tag() == Tag::Atom,
            Self::Atomic => term.is_atomic(),
            Self::Number => term.is_number(),
            Self::Integer => heap.is_integer(term),
            Self::Float => heap.is_float(term),
            Self::Compound => term.is_compound(),
            Self::Callable => term.is_callable(),
        }
    }
}

/// The outcomes that satisfy an arithmetic comparison, one bit each: less, equal, greater,
/// unordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison(u8);

const COMPARISONS: [(Atom, u8); 6] = [
    (Atom::LESS, 0b0001),
    (Atom::SAME_VALUE, 0b0010),
    (Atom::GREATER, 0b0100),
    (Atom::LESS_EQUAL, 0b0011),
    (Atom::GREATER_EQUAL, 0b0110),
    (Atom::OTHER_VALUE, 0b1101),
];

impl Comparison {
    pub fn named(name: Atom) -> Option<Self> {
        COMPARISONS.iter().find(|(atom, _)| *atom == name).map(|&(_, bits)| Self(bits))
    }

    pub fn name(self) -> Atom {
        COMPARISONS.iter().find(|(_, bits)| *bits == self.0).map_or(Atom::IS, |&(atom, _)| atom)
    }

    #[inline(always)]
    pub fn accepts(self, order: Option<std::cmp::Ordering>) -> bool {
        self.0 >> order.map_or(3, |order| order as i8 + 1) & 1 != 0
    }
}

/// A cell of a template that stands for a variable. Any other cell is copied, with its address
/// counted from its own position.
#[derive(Clone, Copy)]
pub enum Hole {
    Void,
    NewInRegister,
    NewInSlot,
    Register,
    Slot,
}

impl Hole {
    pub fn cell(self, index: u16) -> Cell {
        Cell::new(Tag::Mark, (index as usize) << 3 | self as usize)
    }

    #[inline(always)]
    pub fn of(cell: Cell) -> (Self, u16) {
        let hole = match cell.value() & 7 {
            0 => Self::Void,
            1 => Self::NewInRegister,
            2 => Self::NewInSlot,
            3 => Self::Register,
            _ => Self::Slot,
        };
        (hole, (cell.value() >> 3) as u16)
    }
}

/// The instruction before every continuation has a `live` mask, which tells the garbage
/// collector the slots of the frame that are still needed there.
#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Move {
        to: Register,
        from: Register,
    },
    Load {
        to: Register,
        from: Slot,
    },
    Save {
        to: Slot,
        from: Register,
    },
    PutConstant {
        to: Register,
        value: Cell,
    },
    PutVariable {
        to: Register,
    },
    PutVariableInSlot {
        to: Register,
        slot: Slot,
    },
    PutStructure {
        to: Register,
        tag: Tag,
        template: Data,
        length: u16,
    },

    GetConstant {
        from: Register,
        value: Cell,
    },
    GetValue {
        from: Register,
        other: Register,
    },
    GetSlot {
        from: Register,
        slot: Slot,
    },
    /// On a matching structure, goes on to the `Argument` instructions and those for its
    /// substructures. On a variable, builds the whole template and skips them.
    GetStructure {
        from: Register,
        tag: Tag,
        template: Data,
        length: u16,
        skip: u16,
    },
    ArgumentToRegister {
        offset: u16,
        to: Register,
    },
    /// Two neighbouring arguments, as a list cell has them.
    ArgumentsToRegisters {
        offset: u16,
        first: Register,
        second: Register,
    },
    ArgumentToSlot {
        offset: u16,
        to: Slot,
    },
    ArgumentValue {
        offset: u16,
        other: Register,
    },
    ArgumentSlot {
        offset: u16,
        slot: Slot,
    },
    ArgumentConstant {
        offset: u16,
        value: Cell,
    },

    Allocate {
        slots: u16,
    },
    Call {
        predicate: PredicateId,
        live: Data,
    },
    Execute {
        predicate: PredicateId,
    },
    DeallocateAndExecute {
        predicate: PredicateId,
    },
    Proceed,
    DeallocateAndProceed,
    Native {
        predicate: PredicateId,
        arguments: [Register; MAX_NATIVE_ARITY],
    },

    Jump {
        skip: u32,
    },
    /// Leaves a choice point for the code `skip` instructions on.
    TryElse {
        skip: u32,
    },
    /// Never run: it gives the mask for the code that a `TryElse` resumes.
    Live {
        live: Data,
    },
    NeckCut,
    SaveBarrier {
        to: Slot,
    },
    SaveChoice {
        to: Slot,
    },
    /// Keeps the choice points counted in a slot, and `extra` more.
    Cut {
        slot: Slot,
        extra: u8,
    },
    SoftCut {
        slot: Slot,
    },
    Fail,
    /// Runs the goals of attributed variables that were bound, saving the listed registers.
    Wake {
        registers: Data,
        live: Data,
        has_frame: bool,
    },

    Type {
        test: TypeTest,
        term: Register,
        otherwise: Otherwise,
    },
    Identical {
        expected: bool,
        left: Register,
        right: Register,
        otherwise: Otherwise,
    },
    Compare {
        test: Comparison,
        left: Register,
        right: Register,
        otherwise: Otherwise,
    },
    CompareConstant {
        test: Comparison,
        left: Register,
        right: i32,
        otherwise: Otherwise,
    },
    Evaluate {
        to: Register,
        from: Register,
    },
    Add {
        to: Register,
        left: Register,
        right: Register,
    },
    AddConstant {
        to: Register,
        left: Register,
        right: i32,
    },
    Subtract {
        to: Register,
        left: Register,
        right: Register,
    },
    ApplyUnary {
        to: Register,
        from: Register,
        function: Unary,
    },
    ApplyBinary {
        to: Register,
        left: Register,
        right: Register,
        function: Binary,
    },

    ResumeAfterWake,
    CallAfterWake,
    /// Leaves the dispatch loop.
    Stop(Exit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Solution,
    Exhausted,
    Uncaught,
    Halted,
}

/// The addresses of the code that every machine starts with.
pub mod stub {
    pub const FAIL: usize = 0;
    pub const PROCEED: usize = 1;
    pub const RESUME_AFTER_WAKE: usize = 3;
    pub const CALL_AFTER_WAKE: usize = 5;
    pub const SOLUTION: usize = 7;
    pub const EXHAUSTED: usize = 8;
    pub const UNCAUGHT: usize = 9;
    pub const HALTED: usize = 10;
    /// Rewritten before each use, to call a predicate that was found at run time.
    pub const ENTER: usize = 11;
}

const STUBS: [Instruction; 12] = [
    Instruction::Fail,
    Instruction::Proceed,
    Instruction::Live { live: ALL_SLOTS },
    Instruction::ResumeAfterWake,
    Instruction::Live { live: ALL_SLOTS },
    Instruction::CallAfterWake,
    Instruction::Live { live: NO_SLOTS },
    Instruction::Stop(Exit::Solution),
    Instruction::Stop(Exit::Exhausted),
    Instruction::Stop(Exit::Uncaught),
    Instruction::Stop(Exit::Halted),
    Instruction::Fail,
];

/// The first index of the data that belongs to clauses.
pub const FIRST_DATA: Data = 2;

/// A vector whose freed ranges are used again.
#[derive(Debug)]
pub struct Arena<T> {
    pub items: Vec<T>,
    free_by_length: FxHashMap<usize, Vec<usize>>,
}

impl<T: Copy> Arena<T> {
    fn new(items: &[T]) -> Self {
        Self { items: items.to_vec(), free_by_length: FxHashMap::default() }
    }

    fn insert(&mut self, items: &[T]) -> Range<usize> {
        let Some(start) = self.free_by_length.get_mut(&items.len()).and_then(Vec::pop) else {
            self.items.extend_from_slice(items);
            return self.items.len() - items.len()..self.items.len();
        };
        self.items[start..start + items.len()].copy_from_slice(items);
        start..start + items.len()
    }

    fn free(&mut self, range: &Range<usize>) {
        self.free_by_length.entry(range.len()).or_default().push(range.start);
    }
}

/// Where one clause's code lies.
#[derive(Debug, Default)]
pub struct Extent {
    pub instructions: Range<usize>,
    data: Range<usize>,
}

#[derive(Debug)]
pub struct Code {
    pub instructions: Arena<Instruction>,
    /// Templates, liveness masks and register lists.
    pub data: Arena<Cell>,
    /// The code of erased clauses, which may still be running.
    pub retired: Vec<Extent>,
}

impl Default for Code {
    fn default() -> Self {
        let data = Arena::new(&[Cell(0); FIRST_DATA as usize]);
        Self { instructions: Arena::new(&STUBS), data, retired: Vec::new() }
    }
}

impl Code {
    /// Adds a clause whose instructions count its `data` from [`FIRST_DATA`].
    pub fn install(&mut self, instructions: &mut [Instruction], data: &[Cell]) -> Extent {
        let data = self.data.insert(data);
        let relocate = |index: &mut Data| {
            if *index >= FIRST_DATA {
                *index += data.start as Data - FIRST_DATA;
            }
        };
        for instruction in instructions.iter_mut() {
            match instruction {
                Instruction::PutStructure { template: index, .. }
                | Instruction::GetStructure { template: index, .. }
                | Instruction::Call { live: index, .. }
                | Instruction::Live { live: index } => relocate(index),
                Instruction::Wake { registers, live, .. } => {
                    relocate(registers);
                    relocate(live);
                }
                _ => {}
            }
        }
        Extent { instructions: self.instructions.insert(instructions), data }
    }

    /// Frees the retired code that none of the `continuations` lies in.
    pub fn sweep(&mut self, mut continuations: Vec<usize>) {
        continuations.sort_unstable();
        for extent in std::mem::take(&mut self.retired) {
            let next = continuations.partition_point(|&at| at < extent.instructions.start);
            if continuations.get(next).is_some_and(|&at| at < extent.instructions.end) {
                self.retired.push(extent);
            } else {
                self.instructions.free(&extent.instructions);
                self.data.free(&extent.data);
            }
        }
    }

    /// A list in the data: its length, then its cells.
    pub fn list(&self, at: Data) -> &[Cell] {
        let data = &self.data.items[at as usize..];
        &data[1..=data[0].0 as usize]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.instructions.items[..]) + size_of_val(&self.data.items[..])
    }
}
