//! Unification of rational trees.

use super::{Cell, Heap, Tag};

/// Small terms are compared without marks. After this many pairs of structures, each pair is
/// merged as it is met, which ends the walk on cycles and makes it linear on shared subterms.
const PAIRS_BEFORE_MERGING: usize = 256;

/// What to do after two cells were looked at.
pub(super) enum Verdict<T> {
    Continue,
    Descend,
    Stop(T),
}

impl Heap {
    #[inline(always)]
    pub fn unify(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        match self.unify_cells(left, right) {
            Verdict::Continue => true,
            Verdict::Descend => self.unify_structures(left, right),
            Verdict::Stop(()) => false,
        }
    }

    #[inline(always)]
    fn unify_cells(&mut self, left: Cell, right: Cell) -> Verdict<()> {
        if left == right {
            return Verdict::Continue;
        }
        match (left.is_variable(), right.is_variable()) {
            (true, true) => {
                // A plain variable yields to an attributed one, and a younger to an older.
                let rank = |cell: Cell| (cell.tag() == Tag::Reference, cell.value());
                if rank(left) > rank(right) {
                    self.bind(left, right)
                } else {
                    self.bind(right, left)
                }
            }
            (true, false) => self.bind(left, right),
            (false, true) => self.bind(right, left),
            _ if left.is_structure() && left.tag() == right.tag() => return Verdict::Descend,
            _ => return Verdict::Stop(()),
        }
        Verdict::Continue
    }

    #[inline(never)]
    fn unify_structures(&mut self, left: Cell, right: Cell) -> bool {
        self.walk_together(left, right, Self::unify_cells, |_, _| ()).is_none()
    }

    /// Shows `visit` the corresponding arguments of two structures, depth first, until it stops
    /// or two functors differ.
    #[inline(always)]
    pub(super) fn walk_together<T>(
        &mut self,
        left: Cell,
        right: Cell,
        mut visit: impl FnMut(&mut Self, Cell, Cell) -> Verdict<T>,
        differ: impl Fn(Cell, Cell) -> T,
    ) -> Option<T> {
        let (mut left, mut right, mut pairs) = (left.value(), right.value(), 0);
        let result = 'walk: loop {
            pairs += 1;
            if pairs > PAIRS_BEFORE_MERGING {
                (left, right) = (self.representative(left), self.representative(right));
            }
            let functor = self.cells[left];
            if functor != self.cells[right] {
                break Some(differ(functor, self.cells[right]));
            }
            let mut remaining = if left == right { 0 } else { functor.arity() };
            self.budget.charge(remaining);
            if pairs > PAIRS_BEFORE_MERGING && left != right {
                self.mark(left, right);
            }
            loop {
                if remaining == 0 {
                    let Some(range) = self.unvisited.pop() else { break 'walk None };
                    (left, right, remaining) = range;
                }
                (left, right, remaining) = (left + 1, right + 1, remaining - 1);
                let (a, b) = (self.deref(self.cells[left]), self.deref(self.cells[right]));
                match visit(self, a, b) {
                    Verdict::Continue => {}
                    Verdict::Stop(result) => break 'walk Some(result),
                    Verdict::Descend => {
                        if remaining > 0 {
                            self.unvisited.push((left, right, remaining));
                        }
                        (left, right) = (a.value(), b.value());
                        break;
                    }
                }
            }
        };
        self.unvisited.clear();
        self.remove_marks();
        result
    }

    /// The structure that the one at `start` has been merged into: the `find` of union-find, with
    /// path compression.
    fn representative(&mut self, mut start: usize) -> usize {
        let mut root = start;
        while self.cells[root].tag() == Tag::Mark {
            root = self.cells[root].value();
        }
        while start != root {
            start = std::mem::replace(&mut self.cells[start], Cell::new(Tag::Mark, root)).value();
        }
        root
    }

    /// Fails where plain unification would make a new cycle.
    pub fn unify_with_occurs_check(&mut self, left: Cell, right: Cell) -> bool {
        let was_cyclic = !self.is_acyclic(left) || !self.is_acyclic(right);
        self.unify(left, right) && (was_cyclic || self.is_acyclic(left))
    }

    /// The bindings that would unify two terms, as pairs of a variable and its value.
    pub fn unifier(&mut self, left: Cell, right: Cell) -> Option<Vec<(Cell, Cell)>> {
        self.tentatively(|heap| {
            let start = heap.trail.len();
            heap.unify(left, right).then(|| {
                let bound = heap.trail[start..].iter();
                bound.map(|&(address, variable)| (variable, heap.cells[address])).collect()
            })
        })
    }

    pub fn subsumes(&mut self, general: Cell, specific: Cell) -> bool {
        let variables = self.variables(specific);
        self.tentatively(|heap| {
            heap.unify(general, specific) && {
                let mut seen = rustc_hash::FxHashSet::default();
                let mut values = variables.iter().map(|&variable| heap.deref(variable));
                values.all(|value| value.is_variable() && seen.insert(value))
            }
        })
    }
}
