//! A clause with its lifetime, and lists of clauses that may grow while they are being tried.

use std::cell::{Cell as Mutable, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use super::PredicateId;
use crate::engine::code::{Code, Extent};
use crate::engine::term::Stored;
use crate::syntax::Atom;

/// Counts changes to the database. A call sees the clauses of the generation it began in.
pub type Generation = u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

#[derive(Debug)]
pub struct Clause {
    /// `Head :- Body`.
    pub term: Stored,
    pub predicate: PredicateId,
    /// Where the body's goals are looked up.
    pub module: Atom,
    pub file: Option<Atom>,
    /// The address of the code; zero while there is none.
    pub entry: Mutable<u32>,
    /// How often the clause has run without code.
    pub interpreted_runs: Mutable<u32>,
    extent: RefCell<Option<Box<Extent>>>,
    born: Generation,
    died: Mutable<Generation>,
}

impl Clause {
    pub(super) fn new(
        term: Stored,
        predicate: PredicateId,
        module: Atom,
        file: Option<Atom>,
        born: Generation,
    ) -> Self {
        Self {
            term,
            predicate,
            module,
            file,
            entry: Mutable::new(0),
            interpreted_runs: Mutable::new(0),
            extent: RefCell::new(None),
            born,
            died: Mutable::new(Generation::MAX),
        }
    }

    /// An estimate that includes the clause's share of an index.
    pub(super) fn bytes(&self) -> usize {
        2 * size_of::<Self>() + self.term.bytes()
    }

    pub fn is_erased(&self) -> bool {
        self.died.get() != Generation::MAX
    }

    #[inline(always)]
    fn exists_in(&self, generation: Generation) -> bool {
        self.born <= generation && generation < self.died.get()
    }

    pub fn set_code(&self, extent: Extent) {
        self.entry.set(extent.instructions.start as u32);
        self.extent.replace(Some(Box::new(extent)));
    }

    pub(super) fn retire_code(&self, code: &mut Code) {
        self.entry.set(0);
        code.retired.extend(self.extent.take().map(|extent| *extent));
    }

    pub(super) fn erase(&self, generation: Generation, code: &mut Code) {
        self.died.set(generation);
        self.retire_code(code);
    }
}

/// A clause keeps its position when others are added at either end.
#[derive(Debug, Default)]
pub struct ClauseList {
    clauses: RefCell<VecDeque<Rc<Clause>>>,
    first_position: Mutable<isize>,
}

impl ClauseList {
    pub(super) fn new(clauses: Vec<Rc<Clause>>) -> Self {
        Self { clauses: RefCell::new(clauses.into()), first_position: Mutable::new(0) }
    }

    pub fn start(&self) -> isize {
        self.first_position.get()
    }

    pub(super) fn add(&self, clause: Rc<Clause>, end: End) {
        match end {
            End::Back => self.clauses.borrow_mut().push_back(clause),
            End::Front => {
                self.clauses.borrow_mut().push_front(clause);
                self.first_position.set(self.start() - 1);
            }
        }
    }

    /// Only for a list that no choice point holds. It keeps queues and stacks of facts fast.
    pub(super) fn drop_erased_front(&mut self) {
        let clauses = self.clauses.get_mut();
        while clauses.front().is_some_and(|clause| clause.is_erased()) {
            clauses.pop_front();
        }
    }

    /// Erased clauses too.
    pub fn for_each(&self, mut visit: impl FnMut(&Clause)) {
        self.clauses.borrow().iter().for_each(|clause| visit(clause));
    }

    pub(super) fn live(&self) -> Vec<Rc<Clause>> {
        self.clauses.borrow().iter().filter(|clause| !clause.is_erased()).cloned().collect()
    }

    /// The first clause of `generation` from `position` on, and the position of the one after it.
    #[inline(always)]
    pub fn next(
        &self,
        position: isize,
        generation: Generation,
    ) -> Option<(Rc<Clause>, Option<isize>)> {
        let clauses = self.clauses.borrow();
        let mut index = (position - self.start()) as usize;
        let found = loop {
            let clause = clauses.get(index)?;
            index += 1;
            if clause.exists_in(generation) {
                break Rc::clone(clause);
            }
        };
        while let Some(clause) = clauses.get(index) {
            if clause.exists_in(generation) {
                return Some((found, Some(self.start() + index as isize)));
            }
            index += 1;
        }
        Some((found, None))
    }
}
