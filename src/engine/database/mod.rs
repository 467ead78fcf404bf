//! Predicates and their clauses, by module, under the logical update view.

mod clause;
mod index;
mod probe;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use clause::{Clause, ClauseList, End, Generation};
pub use index::{Candidates, Index};

use super::code::{Code, MAX_NATIVE_ARITY};
use super::fault::Fallible;
use super::machine::Machine;
use super::term::{Cell, Stored};
use crate::syntax::Atom;

pub const MAX_PREDICATE_ARITY: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PredicateId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    pub module: Atom,
    pub name: Atom,
    pub arity: usize,
}

/// Dereferenced, and padded to a fixed length.
pub type Arguments = [Cell; MAX_NATIVE_ARITY];

/// A deterministic built-in predicate.
pub type Native = fn(&mut Machine, &Arguments) -> Fallible<bool>;

/// A built-in predicate that takes its arguments from the registers and says where to go on.
pub type Control = fn(&mut Machine, usize) -> Fallible<usize>;

#[derive(Clone, Copy, Debug)]
pub enum Definition {
    Undefined,
    Clauses,
    Native(Native),
    Control(Control),
    Imported(PredicateId),
}

#[derive(Debug)]
pub struct Predicate {
    pub key: Key,
    pub definition: Definition,
    pub index: Index,
    pub is_dynamic: bool,
    /// No module may define a predicate of this name and arity.
    pub is_protected: bool,
    /// Compiled code of another module calls this predicate directly.
    pub is_linked: bool,
    /// One bit for each argument that depends on the caller's module.
    pub meta_arguments: u32,
}

#[derive(Debug, Default)]
pub struct Database {
    pub predicates: Vec<Predicate>,
    by_key: FxHashMap<Key, PredicateId>,
    pub generation: Generation,
    pub bytes: usize,
}

impl std::ops::Index<PredicateId> for Database {
    type Output = Predicate;

    #[inline(always)]
    fn index(&self, id: PredicateId) -> &Predicate {
        &self.predicates[id.0 as usize]
    }
}

impl std::ops::IndexMut<PredicateId> for Database {
    #[inline(always)]
    fn index_mut(&mut self, id: PredicateId) -> &mut Predicate {
        &mut self.predicates[id.0 as usize]
    }
}

impl Database {
    /// The entry for `key`, which starts undefined.
    pub fn entry(&mut self, key: Key) -> PredicateId {
        *self.by_key.entry(key).or_insert_with(|| {
            self.bytes += 2 * size_of::<Predicate>();
            self.predicates.push(Predicate {
                key,
                definition: Definition::Undefined,
                index: Index::default(),
                is_dynamic: false,
                is_protected: false,
                is_linked: false,
                meta_arguments: 0,
            });
            PredicateId(self.predicates.len() as u32 - 1)
        })
    }

    /// The predicate that the module defines or imports.
    pub fn local(&self, key: Key) -> Option<PredicateId> {
        let mut id = *self.by_key.get(&key)?;
        // The bound ends the loop where two modules import a name from each other.
        for _ in 0..self.predicates.len() {
            match self[id].definition {
                Definition::Undefined => break,
                Definition::Imported(source) => id = source,
                _ => return Some(id),
            }
        }
        None
    }

    /// The predicate that a call in the module reaches: its own, `user`'s or the system's.
    pub fn visible(&self, key: Key) -> Option<PredicateId> {
        let inherited = |module: Atom| self.local(Key { module, ..key });
        self.local(key).or_else(|| match key.module {
            Atom::SYSTEM => None,
            Atom::USER => inherited(Atom::SYSTEM),
            _ => inherited(Atom::USER).or_else(|| inherited(Atom::SYSTEM)),
        })
    }

    pub fn is_protected(&self, key: Key) -> bool {
        self.by_key
            .get(&Key { module: Atom::SYSTEM, ..key })
            .is_some_and(|&id| self[id].is_protected)
    }

    /// Gives `key` a definition. Code that calls what it now hides is compiled anew.
    pub fn define(&mut self, key: Key, definition: Definition, code: &mut Code) -> PredicateId {
        let hides_linked = self.visible(key).is_some_and(|hidden| self[hidden].is_linked);
        if hides_linked {
            for predicate in &mut self.predicates {
                predicate.is_linked = false;
                if predicate.key.module != Atom::SYSTEM {
                    predicate.index.all().iter().for_each(|clause| clause.retire_code(code));
                }
            }
        }
        let id = self.entry(key);
        self[id].definition = definition;
        id
    }

    /// `term` is `Head :- Body`, and `module` is where its body runs.
    pub fn add(
        &mut self,
        id: PredicateId,
        term: Stored,
        module: Atom,
        file: Option<Atom>,
        end: End,
    ) {
        self.generation += 1;
        let clause = Clause::new(term, id, module, file, self.generation);
        self.bytes += clause.bytes();
        self[id].index.add(Rc::new(clause), end);
    }

    pub fn erase(&mut self, clause: &Clause, code: &mut Code) {
        self.generation += 1;
        self.bytes -= clause.bytes();
        clause.erase(self.generation, code);
        self[clause.predicate].index.note_erasure();
    }

    pub fn erase_where(
        &mut self,
        id: PredicateId,
        code: &mut Code,
        test: impl Fn(&Clause) -> bool,
    ) {
        for clause in self[id].index.all() {
            if test(&clause) {
                self.erase(&clause, code);
            }
        }
    }
}
