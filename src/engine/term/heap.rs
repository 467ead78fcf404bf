//! The heap and its trail: building terms, looking into them, binding and unbinding.

use num_bigint::{BigInt, Sign};

use super::{Cell, Tag};
use crate::engine::budget::Budget;
use crate::syntax::{Atom, Number};

#[derive(Default)]
pub struct Heap {
    pub cells: Vec<Cell>,
    /// Addresses, and what they held before they were changed.
    pub trail: Vec<(usize, Cell)>,
    /// Cells below this address outlive the newest choice point, so changes to them are trailed.
    pub boundary: usize,
    /// The attributes of variables that were bound, each with the value that it was bound to.
    pub wakes: Vec<(Cell, Cell)>,
    /// The size at which the machine must stop before its next call. Zero stops it at once.
    pub alarm: usize,
    /// It is here because every walk over a term is charged to it.
    pub budget: Budget,
    /// Ranges of arguments that the current operation has yet to visit.
    pub(super) unvisited: Vec<(usize, usize, usize)>,
    /// The cells that the current operation has replaced with marks.
    pub(super) marked: Vec<(usize, Cell)>,
}

impl Heap {
    pub fn with(budget: Budget) -> Self {
        Self { budget, ..Self::default() }
    }

    #[inline(always)]
    pub fn top(&self) -> usize {
        self.cells.len()
    }

    #[inline(always)]
    pub fn deref(&self, mut cell: Cell) -> Cell {
        while cell.is_variable() {
            let next = self.cells[cell.value()];
            if next == cell {
                break;
            }
            cell = next;
        }
        cell
    }

    /// Binds an unbound variable.
    #[inline(always)]
    pub fn bind(&mut self, variable: Cell, value: Cell) {
        let address = variable.value();
        if variable.tag() == Tag::Attributed {
            self.wake(self.cells[address + 1], value);
        }
        self.cells[address] = value;
        if address < self.boundary {
            self.trail.push((address, variable));
        }
    }

    #[cold]
    pub fn wake(&mut self, attributes: Cell, value: Cell) {
        self.wakes.push((attributes, value));
        self.alarm = 0;
    }

    /// Overwrites a cell until backtracking.
    pub fn assign(&mut self, address: usize, value: Cell) {
        let old = std::mem::replace(&mut self.cells[address], value);
        if address < self.boundary {
            self.trail.push((address, old));
            // Assignment can grow the trail without growing the heap.
            if self.trail.len().is_multiple_of(1 << 14) {
                self.alarm = 0;
            }
        }
    }

    #[inline(always)]
    pub fn undo_to(&mut self, trail_top: usize) {
        while self.trail.len() > trail_top {
            if let Some((address, old)) = self.trail.pop() {
                self.cells[address] = old;
            }
        }
    }

    /// Runs `attempt`, and then takes back its bindings.
    pub fn tentatively<T>(&mut self, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let (trail_top, wakes) = (self.trail.len(), self.wakes.len());
        let boundary = std::mem::replace(&mut self.boundary, self.cells.len());
        let result = attempt(self);
        self.undo_to(trail_top);
        self.wakes.truncate(wakes);
        self.boundary = boundary;
        result
    }

    pub(super) fn mark(&mut self, address: usize, value: usize) {
        let old = std::mem::replace(&mut self.cells[address], Cell::new(Tag::Mark, value));
        self.marked.push((address, old));
    }

    pub(super) fn remove_marks(&mut self) {
        while let Some((address, old)) = self.marked.pop() {
            self.cells[address] = old;
        }
    }

    #[inline(always)]
    pub fn variable(&mut self) -> Cell {
        let variable = Cell::reference(self.top());
        self.cells.push(variable);
        variable
    }

    /// A compound term, or the atom if there are no arguments.
    pub fn term(&mut self, name: Atom, arguments: &[Cell]) -> Cell {
        if arguments.is_empty() {
            return Cell::atom(name);
        }
        let term = Cell::new(Tag::Compound, self.top());
        self.cells.push(Cell::functor(name, arguments.len()));
        self.cells.extend_from_slice(arguments);
        term
    }

    /// A compound term whose arguments are new variables.
    pub fn skeleton(&mut self, name: Atom, arity: usize) -> Cell {
        let start = self.top();
        self.cells.push(Cell::functor(name, arity));
        self.budget.charge(arity / 2);
        self.cells.extend((start + 1..=start + arity).map(Cell::reference));
        Cell::new(Tag::Compound, start)
    }

    pub fn list_with_tail(&mut self, elements: impl IntoIterator<Item = Cell>, tail: Cell) -> Cell {
        let start = self.top();
        for element in elements {
            let next = Cell::new(Tag::Compound, self.top() + 3);
            self.cells.extend_from_slice(&[Cell::LIST, element, next]);
        }
        self.budget.charge((self.top() - start) / 4);
        match self.cells[start..].last_mut() {
            Some(last) => *last = tail,
            None => return tail,
        }
        Cell::new(Tag::Compound, start)
    }

    pub fn list(&mut self, elements: impl IntoIterator<Item = Cell>) -> Cell {
        self.list_with_tail(elements, Cell::NIL)
    }

    pub fn indicator(&mut self, name: Atom, arity: usize) -> Cell {
        self.term(Atom::SLASH, &[Cell::atom(name), Cell::count(arity)])
    }

    pub fn integer(&mut self, value: i64) -> Cell {
        Cell::small_integer(value).unwrap_or_else(|| self.big_integer(&value.into()))
    }

    pub fn number(&mut self, number: &Number) -> Cell {
        match number {
            Number::Int(value) => self.integer(*value),
            Number::Big(value) => self.big_integer(value),
            Number::Float(value) => {
                let bits = value.to_bits();
                self.boxed(Atom::BOXED_FLOAT, [bits as u32, (bits >> 32) as u32].into_iter())
            }
        }
    }

    fn big_integer(&mut self, value: &BigInt) -> Cell {
        let is_negative = value.sign() == Sign::Minus;
        let name = if is_negative { Atom::BOXED_NEGATIVE } else { Atom::BOXED_POSITIVE };
        self.boxed(name, value.iter_u32_digits())
    }

    fn boxed(&mut self, name: Atom, digits: impl ExactSizeIterator<Item = u32>) -> Cell {
        let boxed = Cell::new(Tag::Boxed, self.top());
        self.budget.charge(digits.len() / 4);
        self.cells.push(Cell::functor(name, digits.len()));
        self.cells.extend(digits.map(|digit| Cell::count(digit as usize)));
        boxed
    }

    pub fn as_number(&self, cell: Cell) -> Option<Number> {
        if cell.tag() != Tag::Boxed {
            return cell.as_integer().map(Number::Int);
        }
        let digits = self.arguments(cell);
        let sign = match self.cells[cell.value()].name() {
            Atom::BOXED_FLOAT => {
                let bits = digits[0].value() as u64 | (digits[1].value() as u64) << 32;
                return Some(Number::Float(f64::from_bits(bits)));
            }
            Atom::BOXED_NEGATIVE => Sign::Minus,
            _ => Sign::Plus,
        };
        self.budget.charge(digits.len() / 4);
        Some(BigInt::new(sign, digits.iter().map(|digit| digit.value() as u32).collect()).into())
    }

    pub fn is_float(&self, cell: Cell) -> bool {
        cell.tag() == Tag::Boxed && self.cells[cell.value()].name() == Atom::BOXED_FLOAT
    }

    pub fn is_integer(&self, cell: Cell) -> bool {
        cell.is_number() && !self.is_float(cell)
    }

    /// The name and arity of an atom or a compound term.
    #[inline]
    pub fn signature(&self, cell: Cell) -> Option<(Atom, usize)> {
        if cell.is_compound() {
            let functor = self.cells[cell.value()];
            return Some((functor.name(), functor.arity()));
        }
        cell.as_atom().map(|atom| (atom, 0))
    }

    /// The argument cells of a structure, which may be references.
    #[inline]
    pub fn arguments(&self, cell: Cell) -> &[Cell] {
        if !cell.is_structure() {
            return &[];
        }
        &self.cells[cell.value() + 1..][..self.cells[cell.value()].arity()]
    }

    /// Counts from 0.
    #[inline]
    pub fn argument(&self, compound: Cell, index: usize) -> Cell {
        self.deref(self.cells[compound.value() + 1 + index])
    }

    /// The arguments of `cell`, if it is a compound term of this name and arity.
    #[inline]
    pub fn unpack<const N: usize>(&self, cell: Cell, name: Atom) -> Option<[Cell; N]> {
        (cell.is_compound() && self.cells[cell.value()] == Cell::functor(name, N))
            .then(|| std::array::from_fn(|index| self.argument(cell, index)))
    }

    /// The number of list cells at the start of `list`, and what follows them. What follows a
    /// cyclic list is a list cell.
    pub fn skip_list(&self, mut list: Cell) -> (usize, Cell) {
        let (mut length, mut landmark) = (0usize, list);
        while let Some([_, tail]) = self.unpack(list, Atom::DOT) {
            (length, list) = (length + 1, tail);
            if list == landmark {
                break;
            }
            if length.is_power_of_two() {
                landmark = list;
            }
        }
        self.budget.charge(length / 2);
        (length, list)
    }

    /// The elements at the start of `list`, and what follows them.
    pub fn list_prefix(&self, mut list: Cell) -> (Vec<Cell>, Cell) {
        let (length, end) = self.skip_list(list);
        let mut next = || {
            let element = self.argument(list, 0);
            list = self.argument(list, 1);
            element
        };
        ((0..length).map(|_| next()).collect(), end)
    }

    /// Removes any `Module:` from the front of a term, and gives the innermost module.
    pub fn strip_module(&self, mut term: Cell, mut module: Atom) -> (Cell, Atom) {
        // The bound ends the loop on `G = m:G`.
        for _ in 0..self.top() {
            let Some([qualifier, inner]) = self.unpack(term, Atom::COLON) else { break };
            let Some(name) = qualifier.as_atom() else { break };
            (term, module) = (inner, name);
            self.budget.charge(1);
        }
        (term, module)
    }

    /// The attributes of a variable: a chain of `att(Module, Value, Rest)`.
    pub fn attributes(&self, variable: Cell) -> Cell {
        match variable.tag() {
            Tag::Attributed => self.deref(self.cells[variable.value() + 1]),
            _ => Cell::NIL,
        }
    }

    pub fn set_attributes(&mut self, variable: Cell, attributes: Cell) {
        match (variable.tag(), attributes) {
            (Tag::Attributed, Cell::NIL) => {
                let plain = self.variable();
                self.assign(variable.value(), plain);
            }
            (Tag::Attributed, _) => self.assign(variable.value() + 1, attributes),
            (_, Cell::NIL) => {}
            _ => {
                let attributed = Cell::new(Tag::Attributed, self.top());
                self.cells.extend_from_slice(&[attributed, attributes]);
                self.bind(variable, attributed);
            }
        }
    }
}
