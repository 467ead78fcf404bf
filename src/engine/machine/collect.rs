//! The garbage collector: sliding mark-compact, with a bitmap and a table of offsets as in
//! Kermany and Petrank's Compressor.
//!
//! ```text
//! address   0    1   2    3   4    5
//! before    g/1  a   f/1  →4  h/1  b     the one root is →2, which is f(h(b))
//! live      0    0   1    1   1    1     a cell moves to the number of live cells below it
//! after     f/1  →2  h/1  b              the root is →0
//! ```
//!
//! Sliding keeps the order of cells, and so the age of variables and the heap's division by choice
//! points.

use rustc_hash::FxHashSet;

use super::{FRAME_HEADER, Machine};
use crate::engine::code::{ALL_SLOTS, Instruction, NO_SLOTS, stub};
use crate::engine::term::{Cell, Tag};

struct Bitmap(Vec<u64>);

impl Bitmap {
    fn new(length: usize) -> Self {
        Self(vec![0; length / 64 + 1])
    }

    fn contains(&self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 != 0
    }

    /// Whether the index is new.
    #[inline(always)]
    fn insert(&mut self, index: usize) -> bool {
        let (word, bit) = (&mut self.0[index / 64], 1 << (index % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    fn iter(&self) -> impl Iterator<Item = usize> {
        set_bits(self.0.iter().copied())
    }
}

fn set_bits(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(index, mut word)| {
        std::iter::from_fn(move || {
            let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
            word &= word - 1;
            Some(index * 64 + bit)
        })
    })
}

/// Where each live cell goes.
struct Destinations {
    live: Bitmap,
    live_before_word: Vec<usize>,
}

impl Destinations {
    fn new(live: Bitmap) -> Self {
        let running_total = |total: &mut usize, word: &u64| {
            Some(std::mem::replace(total, *total + word.count_ones() as usize))
        };
        Self { live_before_word: live.0.iter().scan(0, running_total).collect(), live }
    }

    #[inline(always)]
    fn address(&self, old: usize) -> usize {
        let below = self.live.0[old / 64] & ((1 << (old % 64)) - 1);
        self.live_before_word[old / 64] + below.count_ones() as usize
    }

    #[inline(always)]
    fn cell(&self, cell: Cell) -> Cell {
        if cell.is_pointer() { Cell::new(cell.tag(), self.address(cell.value())) } else { cell }
    }
}

fn mark(roots: impl Iterator<Item = Cell>, cells: &[Cell]) -> Bitmap {
    let (mut live, mut pending) = (Bitmap::new(cells.len()), Vec::new());
    for root in roots.filter(|root| root.is_pointer()) {
        pending.push(root);
        while let Some(pointer) = pending.pop() {
            let start = pointer.value();
            let reached = match pointer.tag() {
                Tag::Reference => start..start + 1,
                Tag::Attributed => start..start + 2,
                _ if live.insert(start) => start + 1..start + 1 + cells[start].arity(),
                _ => continue,
            };
            // The last argument is followed last, so that a long list needs no deep stack.
            for address in reached.rev() {
                if live.insert(address) && cells[address].is_pointer() {
                    pending.push(cells[address]);
                }
            }
        }
    }
    live
}

impl Machine {
    /// Only at a call, when the first `arity` registers are all that is in use.
    pub(in crate::engine) fn collect_garbage(&mut self, arity: usize) {
        self.heap.budget.charge((self.heap.top() + self.stack.len()) / 4);
        self.drop_useless_trail_entries();
        let slots = self.find_live_slots();
        let overwritten = (self.heap.trail.iter())
            .filter(|&&(address, old)| old != Cell::reference(address))
            .map(|&(_, old)| old);
        let roots = (self.registers[..arity]
            .iter()
            .chain(&self.saved)
            .chain(self.globals.values())
            .copied())
        .chain(slots.iter().map(|slot| self.stack[slot]))
        .chain(overwritten);
        let moved = Destinations::new(mark(roots, &self.heap.cells));

        let mut top = 0;
        for address in moved.live.iter() {
            self.heap.cells[top] = moved.cell(self.heap.cells[address]);
            top += 1;
        }
        self.heap.cells.truncate(top);
        for root in self.registers[..arity]
            .iter_mut()
            .chain(&mut self.saved)
            .chain(self.globals.values_mut())
        {
            *root = moved.cell(*root);
        }
        for slot in slots.iter() {
            self.stack[slot] = moved.cell(self.stack[slot]);
        }
        self.filter_trail(|(address, old), _| {
            moved.live.contains(address).then(|| (moved.address(address), moved.cell(old)))
        });
        for choice in &mut self.choices {
            choice.heap_top = moved.address(choice.heap_top);
        }
        self.heap.boundary = moved.address(self.heap.boundary);
        self.schedule_collection();
        if self.heap.cells.capacity() > 8 * self.next_collection {
            self.heap.cells.shrink_to(2 * self.next_collection);
        }
    }

    /// Backtracking needs no entry for a cell that it discards, and only the first for the others.
    fn drop_useless_trail_entries(&mut self) {
        let mut assigned = FxHashSet::default();
        self.filter_trail(|(address, old), (choice, heap_top)| {
            let is_binding = old.is_variable() && old.value() == address;
            let is_needed =
                address < heap_top && (is_binding || assigned.insert((choice, address)));
            is_needed.then_some((address, old))
        });
    }

    /// Rewrites each entry, given the number and the heap top of the choice point it was made under.
    fn filter_trail(
        &mut self,
        mut rewrite: impl FnMut((usize, Cell), (usize, usize)) -> Option<(usize, Cell)>,
    ) {
        let (trail, mut kept) = (&mut self.heap.trail, 0);
        for number in 0..self.choices.len() {
            let end = self.choices.get(number + 1).map_or(trail.len(), |next| next.trail_top);
            let choice = &mut self.choices[number];
            for index in std::mem::replace(&mut choice.trail_top, kept)..end {
                if let Some(entry) = rewrite(trail[index], (number, choice.heap_top)) {
                    trail[kept] = entry;
                    kept += 1;
                }
            }
        }
        trail.truncate(kept);
    }

    /// Walks every chain of frames, and on the way frees the retired code that none returns to.
    fn find_live_slots(&mut self) -> Bitmap {
        let (mut slots, mut visited) =
            (Bitmap::new(self.stack.len()), Bitmap::new(self.stack.len()));
        let mut continuations = FxHashSet::default();
        let chains = self.choices.iter().map(|choice| (choice.frame, choice.continuation));
        for (mut frame, mut continuation) in chains.chain([(self.frame, self.continuation)]) {
            loop {
                let first_slot = frame + FRAME_HEADER;
                if !self.code.retired.is_empty() {
                    let is_wake = continuation == stub::RESUME_AFTER_WAKE;
                    let place = if is_wake { self.stack[first_slot].value() } else { continuation };
                    continuations.insert(place);
                }
                let live = match self.code.instructions.items[continuation - 1] {
                    Instruction::Call { live, .. }
                    | Instruction::Live { live }
                    | Instruction::Wake { live, .. } => live,
                    _ => unreachable!("a continuation follows an instruction with a mask"),
                };
                let keep = |slot: usize| _ = slots.insert(first_slot + slot);
                match live {
                    NO_SLOTS => {}
                    ALL_SLOTS => (0..self.stack[frame + 2].0 as usize).for_each(keep),
                    _ => set_bits(self.code.list(live).iter().map(|word| word.0)).for_each(keep),
                }
                if frame == 0 || !visited.insert(frame) {
                    break;
                }
                (frame, continuation) =
                    (self.stack[frame].0 as usize, self.stack[frame + 1].0 as usize);
            }
        }
        self.code.sweep(continuations.into_iter().collect());
        slots
    }
}
