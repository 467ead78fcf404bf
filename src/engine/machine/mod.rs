//! The abstract machine: its state, and how it runs compiled code.

mod atom_collection;
mod body;
mod calls;
mod choices;
mod collect;
mod dispatch;
mod globals;
mod memory;
mod trace_hooks;
mod unwind;
mod wake;

use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use rustc_hash::FxHashMap;

pub use choices::{Alternative, Choice, Use};
pub use memory::DEFAULT_MEMORY_LIMIT;
pub use trace_hooks::Traced;

use super::budget::Budget;
use super::code::{Code, stub};
use super::database::{Database, Key, PredicateId};
use super::lazy_clauses::LazyClauses;
use super::loading::Loading;
use super::streams::{Console, Streams};
use super::term::{Cell, DoubleQuotes, Heap, Stored, StoredList};
use crate::syntax::{Atom, Atoms, Operators};
use crate::world::{Clock, InMemory, World};

const REGISTER_COUNT: usize = 1 << 16;

/// A frame is its parent, its continuation, its number of slots, and then the slots.
const FRAME_HEADER: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknown {
    Error,
    Fail,
    Warning,
}

#[derive(Clone, Copy, Debug)]
pub struct Flags {
    pub double_quotes: DoubleQuotes,
    pub unknown: Unknown,
    pub iso: bool,
}

/// The solutions of a running `findall/3`.
pub struct Bag {
    pub solutions: StoredList,
    /// The number of choice points when it began.
    pub height: usize,
}

/// Answers the requests of `'$host'/2`, which are lists of words.
pub type Host = Rc<dyn Fn(&mut Machine, &[&str]) -> Option<String>>;

pub struct Machine {
    pub(super) heap: Heap,
    pub(super) registers: Box<[Cell; REGISTER_COUNT]>,
    pub(super) code: Code,
    pub(super) database: Database,

    stack: Vec<Cell>,
    frame: usize,
    /// The frames below this belong to choice points.
    stack_floor: usize,
    continuation: usize,

    pub(super) choices: Vec<Choice>,
    /// The arguments that choice points have saved.
    pub(super) saved: Vec<Cell>,
    /// The number of choice points when the current predicate was called.
    barrier: usize,
    /// The number of choice points up to that of the innermost running `catch/3`.
    pub(super) catcher: usize,
    /// The same numbers for the choice points that have a cleanup goal.
    pub(super) cleanups: Vec<usize>,
    pub(super) ball: Option<Stored>,
    pub(super) halt_status: i32,

    pub(super) bags: Vec<Bag>,
    globals: FxHashMap<Atom, Cell>,
    pub(super) bag_bytes: usize,
    pub(super) memory_limit: usize,
    /// Ends the message that the limit was reached.
    pub memory_advice: &'static str,
    /// Whoever runs goals during translation remembers atoms, and expects no huge integers.
    pub(super) is_for_translation: bool,
    next_collection: usize,
    next_atom_collection: usize,

    pub(super) atoms: Atoms,
    /// Those of `user`, or of the module that is being loaded.
    pub(super) operators: Rc<Operators>,
    pub(super) flags: Flags,
    pub(super) streams: Streams,
    pub(super) loading: Loading,
    pub(super) lazy_clauses: LazyClauses,
    /// All that the goals can reach, but for the console.
    pub(super) world: Arc<dyn World>,
    /// On the wall's clock.
    pub(super) started: Duration,
    pub(super) traced: Traced,
    pub(super) host: Option<Host>,
    call_body: PredicateId,
    run_wakes: PredicateId,
}

impl Machine {
    /// A machine whose goals see nothing that could differ between two runs: no file, console,
    /// clock or random number. Only its budget looks at the clocks and the Ctrl-C of `host`.
    pub fn for_translation(host: Arc<dyn World>) -> Self {
        let mut machine = Self::in_world(Arc::new(InMemory::default()), Console::none());
        machine.heap.budget = Budget::unlimited(host);
        machine.is_for_translation = true;
        machine
    }

    pub fn in_world(world: Arc<dyn World>, console: Console) -> Self {
        let (mut atoms, mut database) = (Atoms::default(), Database::default());
        let mut helper = |name: &str, arity: usize| {
            database.entry(Key { module: Atom::SYSTEM, name: atoms.intern(name), arity })
        };
        let (call_body, run_wakes) = (helper("$call_body", 3), helper("$run_wakes", 1));
        let registers = vec![Cell(0); REGISTER_COUNT].try_into();
        let mut machine = Self {
            heap: Heap::with(Budget::unlimited(Arc::clone(&world))),
            registers: registers
                .unwrap_or_else(|_| unreachable!("the length is that of the array")),
            code: Code::default(),
            database,
            stack: Vec::new(),
            frame: 0,
            stack_floor: 0,
            continuation: stub::SOLUTION,
            choices: Vec::new(),
            saved: Vec::new(),
            barrier: 0,
            catcher: 0,
            cleanups: Vec::new(),
            ball: None,
            halt_status: 0,
            bags: Vec::new(),
            globals: FxHashMap::default(),
            bag_bytes: 0,
            memory_limit: DEFAULT_MEMORY_LIMIT,
            memory_advice: "",
            is_for_translation: false,
            next_collection: 0,
            next_atom_collection: atom_collection::LEAST_ATOM_GROWTH,
            operators: Rc::new(Operators::swi(&mut atoms)),
            flags: Flags {
                double_quotes: DoubleQuotes::Codes,
                unknown: Unknown::Error,
                iso: false,
            },
            streams: Streams::new(console, &mut atoms),
            atoms,
            loading: Loading::default(),
            lazy_clauses: LazyClauses::default(),
            started: world.time(Clock::Wall).unwrap_or_default(),
            world,
            traced: Traced::Nothing,
            host: None,
            call_body,
            run_wakes,
        };
        machine.install_library();
        machine
    }

    /// Forgets the query that ran last.
    pub(super) fn reset(&mut self) {
        self.clear_heap();
        self.stack = vec![Cell(0); FRAME_HEADER];
        (self.choices, self.saved) = (Vec::new(), Vec::new());
        (self.frame, self.stack_floor, self.continuation) = (0, 0, stub::SOLUTION);
        (self.barrier, self.catcher, self.ball) = (0, 0, None);
        self.cleanups.clear();
        self.drop_bags_from(0);
        self.schedule_collection();
    }

    pub(super) fn atom(&mut self, name: &str) -> Cell {
        Cell::atom(self.atoms.intern(name))
    }

    pub(super) fn term(&mut self, name: &str, arguments: &[Cell]) -> Cell {
        self.heap.term(self.atoms.intern(name), arguments)
    }

    #[inline(always)]
    fn slot(&mut self, slot: u16) -> &mut Cell {
        &mut self.stack[self.frame + FRAME_HEADER + slot as usize]
    }

    #[inline(always)]
    fn stack_top(&self) -> usize {
        (self.frame + FRAME_HEADER + self.stack[self.frame + 2].0 as usize).max(self.stack_floor)
    }

    #[inline(always)]
    fn allocate(&mut self, slots: usize) {
        let frame = self.stack_top();
        if frame + FRAME_HEADER + slots > self.stack.len() {
            self.grow_stack(frame + FRAME_HEADER + slots);
        }
        let header = [self.frame, self.continuation, slots].map(|word| Cell(word as u64));
        self.stack[frame..frame + FRAME_HEADER].copy_from_slice(&header);
        self.frame = frame;
    }

    #[inline(always)]
    fn deallocate(&mut self) {
        self.continuation = self.stack[self.frame + 1].0 as usize;
        self.frame = self.stack[self.frame].0 as usize;
    }
}
