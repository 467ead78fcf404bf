//! The standard order of terms.

use std::cmp::Ordering;

use super::unify::Verdict;
use super::{Attributes, Cell, Heap, Tag};
use crate::engine::arithmetic::compare_numbers;
use crate::syntax::{Atom, Atoms};

impl Heap {
    /// Numbers are ordered by value, and a float comes before an equal integer.
    pub fn compare(&mut self, left: Cell, right: Cell, atoms: &Atoms) -> Ordering {
        let (left, right) = (self.deref(left), self.deref(right));
        let visit =
            |heap: &mut Self, left: Cell, right: Cell| heap.compare_cells(left, right, atoms);
        let by_functor = |left: Cell, right: Cell| {
            (left.arity(), atoms.name(left.name())).cmp(&(right.arity(), atoms.name(right.name())))
        };
        match visit(self, left, right) {
            Verdict::Continue => Ordering::Equal,
            Verdict::Stop(order) => order,
            Verdict::Descend => {
                self.walk_together(left, right, visit, by_functor).unwrap_or(Ordering::Equal)
            }
        }
    }

    #[inline]
    fn compare_cells(&self, left: Cell, right: Cell, atoms: &Atoms) -> Verdict<Ordering> {
        if left == right {
            return Verdict::Continue;
        }
        let rank = |cell: Cell| match cell.tag() {
            Tag::Reference | Tag::Attributed => 0,
            Tag::Integer | Tag::Boxed => 1,
            Tag::Atom => 2,
            _ => 3,
        };
        let name = |cell: Cell| atoms.name(Atom(cell.value() as u32));
        let order = match (rank(left), rank(right)) {
            (0, 0) => left.value().cmp(&right.value()),
            // Two lists can hold one pair of huge integers many times. The order of a machine that
            // is about to halt does not matter.
            (1, 1) if left.is_structure() && self.budget.spend(1).is_err() => Ordering::Less,
            (1, 1) => self.order_numbers(left, right),
            (2, 2) => {
                self.budget.charge(name(left).len().min(name(right).len()) / 256);
                name(left).cmp(name(right))
            }
            (3, 3) => return Verdict::Descend,
            (left, right) => left.cmp(&right),
        };
        if order.is_eq() { Verdict::Continue } else { Verdict::Stop(order) }
    }

    fn order_numbers(&self, left: Cell, right: Cell) -> Ordering {
        let (Some(a), Some(b)) = (self.as_number(left), self.as_number(right)) else {
            return Ordering::Equal;
        };
        let tie_break = |cell: Cell, is_negative: bool| (!self.is_float(cell), !is_negative);
        compare_numbers(&a, &b)
            .unwrap_or(Ordering::Equal)
            .then_with(|| tie_break(left, a.is_negative()).cmp(&tie_break(right, b.is_negative())))
    }

    #[inline]
    pub fn identical(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        let visit = |_: &mut Self, left: Cell, right: Cell| match left == right {
            true => Verdict::Continue,
            false if left.is_structure() && left.tag() == right.tag() => Verdict::Descend,
            false => Verdict::Stop(()),
        };
        match visit(self, left, right) {
            Verdict::Continue => true,
            Verdict::Stop(()) => false,
            Verdict::Descend => self.walk_together(left, right, visit, |_, _| ()).is_none(),
        }
    }

    /// Whether the terms are equal but for the names of their variables.
    pub fn are_variants(&mut self, left: Cell, right: Cell) -> bool {
        let top = self.top();
        let (left, right) = (self.copy(left, Attributes::Drop), self.copy(right, Attributes::Drop));
        let result = self.subsumes(left, right) && self.subsumes(right, left);
        self.cells.truncate(top);
        result
    }
}
