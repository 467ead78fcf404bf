//! Terms of a heap as text, however often they repeat their parts, and even if they are cyclic.

use std::borrow::Cow;
use std::cell::Cell as Mutable;

use rustc_hash::FxHashMap;

use super::arithmetic::number_text;
use super::budget::BYTES_PER_UNIT;
use super::fault::{Fallible, Fault};
use super::term::{Cell, Heap};
use crate::syntax::{Atom, Atoms, Number, Operators, Shape, Style, Terms, Writer};

pub const QUOTED: Style = Style { quoted: true, number_variables: true, ..Style::PLAIN };

/// In cells. Larger terms are checked for cycles before they are written.
const SMALL_TERM: usize = 1000;
/// In bytes.
const LONGEST_MESSAGE: usize = 1 << 20;
/// In bits. The writer cannot be stopped within a number, so a longer one is spelled for it.
const LONGEST_PLAIN_INTEGER: u64 = 1 << 16;

/// What to call some variables.
pub type VariableNames = FxHashMap<Cell, String>;

pub struct Printer<'a> {
    pub heap: &'a mut Heap,
    pub atoms: &'a Atoms,
    pub operators: &'a Operators,
    pub memory_limit: usize,
}

impl Printer<'_> {
    /// `X = f(X)` gives `@(_S1,[_S1=f(_S1)])`, as in SWI-Prolog.
    pub fn text(
        &mut self,
        term: Cell,
        style: Style<'_>,
        priority: u16,
        mut names: VariableNames,
    ) -> Fallible<String> {
        let term = self.heap.deref(term);
        let mut cycles = Vec::new();
        if style.max_depth.is_none() && !self.heap.unfolds_within(term, SMALL_TERM) {
            cycles = self.heap.cycle_entries(term);
            if cycles.is_empty() && !self.heap.unfolds_within(term, self.memory_limit / 8) {
                return Fault::OutOfMemory.raise();
            }
        }
        names.extend(cycles.iter().zip(1..).map(|(&entry, number)| (entry, format!("_S{number}"))));
        // The writer looks at most subterms twice.
        let room = Mutable::new(self.memory_limit.saturating_mul(2));
        let terms = HeapView { heap: self.heap, names: &names, room, heeds_budget: true };
        let writer = Writer { terms: &terms, atoms: self.atoms, operators: self.operators, style };
        let mut text =
            writer.to_text(Subterm::of(term), if cycles.is_empty() { priority } else { 999 });
        if !cycles.is_empty() {
            let substitution = |entry: &Cell| {
                let mut text = format!("{}=", names[entry]);
                writer.write(Subterm { ignores_name: true, ..Subterm::of(*entry) }, 699, &mut text);
                text
            };
            let substitutions: Vec<String> = cycles.iter().map(substitution).collect();
            text = format!("@({text},[{}])", substitutions.join(","));
        }
        self.heap.budget.spend(0)?;
        if terms.room.get() == 0 { Fault::OutOfMemory.raise() } else { Ok(text) }
    }

    /// As `writeq/1` writes the term, or abridged if that cannot be done.
    pub fn answer(&mut self, term: Cell, names: VariableNames) -> String {
        self.text(term, QUOTED, 1200, names).unwrap_or_else(|_| self.abridged(term))
    }

    /// A term for a message, cut short if it is large.
    pub fn abridged(&self, term: Cell) -> String {
        let max_depth = if self.heap.unfolds_within(term, SMALL_TERM) { None } else { Some(8) };
        let (names, style) = (VariableNames::default(), Style { max_depth, ..QUOTED });
        let room = Mutable::new(LONGEST_MESSAGE);
        let terms = &HeapView { heap: self.heap, names: &names, room, heeds_budget: false };
        let writer = Writer { terms, atoms: self.atoms, operators: self.operators, style };
        writer.to_text(Subterm::of(self.heap.deref(term)), 1200)
    }
}

/// The heap as the writer sees it. A term with a name is written as that name, and naming the
/// entries of cycles makes every term finite. When the room or the budget is used up, whatever is
/// left looks like `...`, which ends the writer's work.
struct HeapView<'a> {
    heap: &'a Heap,
    names: &'a VariableNames,
    /// In bytes.
    room: Mutable<usize>,
    /// A message is short, and is wanted even at the end of the budget.
    heeds_budget: bool,
}

#[derive(Clone, Copy)]
struct Subterm {
    cell: Cell,
    ignores_name: bool,
    /// A prefix minus may be written right before it.
    follows_minus: bool,
}

impl Subterm {
    fn of(cell: Cell) -> Self {
        Self { cell, ignores_name: false, follows_minus: false }
    }
}

impl HeapView<'_> {
    fn paid_shape<'a>(&'a self, term: Subterm, atoms: &'a Atoms) -> Option<Shape<'a>> {
        let room = self.room.get().checked_sub(1)?;
        let shape = match (self.names.get(&term.cell), self.heap.shape(term.cell)) {
            (Some(name), _) if !term.ignores_name => Shape::Variable(Cow::Borrowed(name)),
            (_, Some(Shape::Number(Number::Big(big)))) if big.bits() > LONGEST_PLAIN_INTEGER => {
                let digits = number_text(&Number::Big(big), &self.heap.budget).ok()?;
                let needs_brackets = term.follows_minus && !digits.starts_with('-');
                Shape::Variable(if needs_brackets { format!(" ({digits})") } else { digits }.into())
            }
            (_, Some(shape)) => shape,
            (_, None) => Shape::Variable(format!("_{}", term.cell.value()).into()),
        };
        let bytes = match &shape {
            Shape::Variable(name) => name.len(),
            Shape::Atom(name) | Shape::Text(name) => atoms.name(*name).len(),
            Shape::Compound(name, arity) => atoms.name(*name).len() + arity,
            Shape::Number(Number::Big(big)) => big.bits() as usize / 3,
            Shape::Number(_) => 1,
        };
        self.room.set(room.saturating_sub(bytes));
        self.heap.budget.charge(8 + 4 * bytes / BYTES_PER_UNIT);
        (!self.heeds_budget || self.heap.budget.spend(0).is_ok()).then_some(shape)
    }
}

impl Terms for HeapView<'_> {
    type Term = Subterm;

    fn shape<'a>(&'a self, term: Subterm, atoms: &'a Atoms) -> Shape<'a> {
        self.paid_shape(term, atoms).unwrap_or_else(|| {
            self.room.set(0);
            Shape::Variable("...".into())
        })
    }

    fn argument(&self, term: Subterm, index: usize) -> Subterm {
        let is_minus = self.heap.signature(term.cell) == Some((Atom::MINUS, 1));
        let follows_minus = is_minus || (term.follows_minus && index == 0);
        Subterm { follows_minus, ..Subterm::of(self.heap.argument(term.cell, index)) }
    }
}
