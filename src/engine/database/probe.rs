//! Places in a clause head that tell clauses apart, and the choice of the best one.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Clause;
use crate::engine::term::{Cell, Heap, Tag};

/// An argument, and a way down through it: each step is a functor and one of its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probe {
    argument: usize,
    steps: Vec<(Cell, usize)>,
}

pub enum Found {
    /// A constant or a functor.
    Key(Cell),
    Unbound,
    /// The term has another functor on the way down.
    Elsewhere,
}

const SAMPLE_SIZE: usize = 32;
const MOST_PROBES_ASSESSED: usize = 256;
const MOST_STEPS: usize = 12;

impl Probe {
    #[inline(always)]
    fn follow(&self, start: Cell, cells: &[Cell], deref: impl Fn(Cell) -> Cell) -> Found {
        let mut term = deref(start);
        for &(functor, index) in &self.steps {
            if term.is_variable() {
                return Found::Unbound;
            }
            if !term.is_compound() || cells[term.value()] != functor {
                return Found::Elsewhere;
            }
            term = deref(cells[term.value() + 1 + index]);
        }
        if term.is_variable() {
            Found::Unbound
        } else if term.is_compound() {
            Found::Key(cells[term.value()])
        } else if term.is_structure() {
            // The lowest digit of a boxed number: equal numbers agree on it.
            Found::Key(Cell::new(Tag::Boxed, cells[term.value() + 1].value()))
        } else {
            Found::Key(term)
        }
    }

    #[inline(always)]
    pub fn in_call(&self, arguments: &[Cell], heap: &Heap) -> Found {
        self.follow(arguments[self.argument], &heap.cells, |cell| heap.deref(cell))
    }

    /// A clause without a key must be tried for every call.
    pub fn in_clause(&self, clause: &Clause) -> Option<Cell> {
        let cells = &clause.term.0;
        let head = cells[cells[0].value() + 1];
        match self.follow(cells[head.value() + 1 + self.argument], cells, |cell| cell) {
            Found::Key(key) => Some(key),
            _ => None,
        }
    }

    /// The probe that leaves the fewest clauses to try, among those that this call has a value
    /// for. Failing that, the best one for later calls. `earlier` are the probes on the way
    /// here, each with whether it found no value.
    pub fn best(
        clauses: &[Rc<Clause>],
        arguments: &[Cell],
        heap: &Heap,
        earlier: &[(&Probe, bool)],
    ) -> Option<Probe> {
        let stride = clauses.len().div_ceil(SAMPLE_SIZE).max(1);
        let sample: Vec<&Clause> = clauses.iter().step_by(stride).map(|clause| &**clause).collect();
        let is_small = clauses.len() <= 4;
        let may_miss =
            earlier.iter().filter(|(_, missed)| *missed).count() < if is_small { 2 } else { 8 };
        let mut queue: VecDeque<Probe> =
            (0..arguments.len()).map(|argument| Probe { argument, steps: Vec::new() }).collect();
        let mut best: Option<((bool, usize), Probe)> = None;
        for _ in 0..MOST_PROBES_ASSESSED {
            let Some(probe) = queue.pop_front() else { break };
            if earlier.contains(&(&probe, true)) {
                continue;
            }
            let keys: Vec<Cell> =
                sample.iter().filter_map(|clause| probe.in_clause(clause)).collect();
            let distinct = keys.iter().collect::<FxHashSet<_>>().len();
            let keyless = sample.len() - keys.len();
            if distinct == 1 && keys[0].tag() == Tag::Functor && probe.steps.len() < MOST_STEPS {
                for index in 0..keys[0].arity().min(MOST_PROBES_ASSESSED) {
                    let steps = [&probe.steps[..], &[(keys[0], index)]].concat();
                    queue.push_back(Probe { argument: probe.argument, steps });
                }
            }
            let misses = matches!(probe.in_call(arguments, heap), Found::Unbound);
            let separates = (distinct > 1 || (distinct == 1 && keyless > 0))
                && !earlier.contains(&(&probe, false));
            if !separates || (misses && (!may_miss || (is_small && keyless > 0))) {
                continue;
            }
            // In hundredths of a clause, averaged over the keys and one value that is no key.
            let cost = (misses, 100 * keys.len() / (distinct + 1) + 100 * keyless);
            if best.as_ref().is_none_or(|(least, _)| cost < *least) {
                best = Some((cost, probe));
            }
        }
        best.map(|(_, probe)| probe)
    }
}
