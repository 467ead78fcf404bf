//! Clauses that stay text until a predicate of their name is needed, which keeps the start quick.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::database::{Definition, End, Key, PredicateId};
use super::machine::Machine;
use super::term::{Attributes, Cell, DoubleQuotes};
use crate::syntax::{Atom, Dialect, Operators, Reader, Rows, outline};

/// Clauses of `user` that a translator wrote, and that therefore read without error.
#[derive(Clone)]
pub struct Deferred {
    /// To be added to the machine's.
    pub operators: Rows<'static>,
    /// `dynamic` directives.
    pub declarations: String,
    /// A predicate's name, and the text of some of its clauses.
    pub clauses: Vec<(Arc<str>, String)>,
}

#[derive(Default)]
pub struct LazyClauses {
    /// By name: clauses of the library, each run with the number of its file.
    library: FxHashMap<&'static str, Vec<(usize, &'static str)>>,
    /// By file: what has no name to be found by, and comes before the file's first predicate.
    preambles: Vec<Vec<&'static str>>,
    program: FxHashMap<Arc<str>, String>,
    pub library_operators: Rc<Operators>,
    pub program_operators: Rc<Operators>,
}

#[cfg(feature = "cli")]
impl LazyClauses {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.library.keys().copied().chain(self.program.keys().map(|name| &**name))
    }

    pub fn forget_program(&mut self) {
        self.program.clear();
    }
}

impl Machine {
    /// The preamble is read at once if it `is_urgent`.
    pub(super) fn offer_library(&mut self, source: &'static str, is_urgent: bool) {
        let (file, mut preamble) = (self.lazy_clauses.preambles.len(), Vec::new());
        for (name, text) in outline(source) {
            match name {
                Some(name) => self.lazy_clauses.library.entry(name).or_default().push((file, text)),
                None => preamble.push(text),
            }
        }
        self.lazy_clauses.preambles.push(preamble);
        if is_urgent {
            self.read_library(file, "");
        }
    }

    /// Gives the names of the predicates that it declares dynamic.
    pub fn defer(&mut self, deferred: Deferred) -> Vec<Atom> {
        let operators = Operators::clone(&self.operators);
        self.operators = Rc::new(operators.with(deferred.operators, &mut self.atoms));
        self.lazy_clauses.program_operators = Rc::clone(&self.operators);
        for (name, text) in deferred.clauses {
            self.lazy_clauses
                .program
                .entry(name)
                .and_modify(|all| all.push_str(&text))
                .or_insert(text);
        }
        // Declaring a predicate reads its clauses.
        self.read_clauses(&deferred.declarations, Atom::USER, &Rc::clone(&self.operators))
    }

    /// The predicate that a call reaches.
    pub(super) fn resolve(&mut self, key: Key) -> Option<PredicateId> {
        self.database.visible(key).or_else(|| {
            self.read_program(Some(key.name));
            let clauses = self.lazy_clauses.library.remove(self.atoms.name(key.name));
            for (file, text) in clauses.unwrap_or_default() {
                self.read_library(file, text);
            }
            self.database.visible(key)
        })
    }

    /// The same for compiling a call, which is no reason yet to read clauses of the caller's module.
    pub(super) fn resolve_for_linking(&mut self, key: Key) -> Option<PredicateId> {
        let name = self.atoms.name(key.name);
        match self.lazy_clauses.library.get(name).map(Vec::as_slice) {
            Some(&[(file, _)]) if key.module == Atom::SYSTEM => {
                self.read_library(file, "");
                Some(self.database.entry(key))
            }
            _ if self.lazy_clauses.program.contains_key(name) => self.database.visible(key),
            _ => self.resolve(key),
        }
    }

    /// Reads the program's clauses of one name, or all of them.
    pub(super) fn read_program(&mut self, name: Option<Atom>) {
        let program = &mut self.lazy_clauses.program;
        let text: String = match name {
            _ if program.is_empty() => return,
            Some(name) => program.remove(self.atoms.name(name)).unwrap_or_default(),
            None => program.drain().map(|(_, text)| text).collect(),
        };
        self.read_clauses(&text, Atom::USER, &Rc::clone(&self.lazy_clauses.program_operators));
    }

    fn read_library(&mut self, file: usize, clauses: &'static str) {
        let operators = Rc::clone(&self.lazy_clauses.library_operators);
        for text in
            std::mem::take(&mut self.lazy_clauses.preambles[file]).into_iter().chain([clauses])
        {
            self.read_clauses(text, Atom::SYSTEM, &operators);
        }
    }

    #[cfg(test)]
    pub(super) fn read_whole_library(&mut self) {
        for (file, text) in std::mem::take(&mut self.lazy_clauses.library).into_values().flatten() {
            self.read_library(file, text);
        }
    }

    /// Gives the names that were declared dynamic. The goal that needs the clauses does not pay.
    fn read_clauses(&mut self, source: &str, module: Atom, operators: &Operators) -> Vec<Atom> {
        let mut declared = Vec::new();
        if source.is_empty() {
            return declared;
        }
        let (top, burnt) = (self.heap.top(), self.heap.budget.burnt());
        let mut reader = Reader::of_whole(source, 0, Dialect::Lenient);
        while let Some(clause) = reader.next_clause(operators, &mut self.atoms) {
            let tree = clause.unwrap_or_else(|error| unreachable!("we wrote it: {error:?}"));
            let (term, _) = self.heap.build(&tree, DoubleQuotes::Codes, &mut self.atoms);
            match self.heap.unpack(term, Atom::NECK) {
                Some([directive]) => self.obey_declaration(directive, module, &mut declared),
                None => self.add_trusted_clause(term, module),
            }
            self.heap.cells.truncate(top);
        }
        self.heap.budget.refund_since(burnt);
        declared
    }

    /// Either `dynamic` or `meta_predicate`, with one item or a list.
    fn obey_declaration(&mut self, directive: Cell, module: Atom, dynamic: &mut Vec<Atom>) {
        let (items, last) = self.heap.list_prefix(self.heap.argument(directive, 0));
        for item in items.into_iter().chain((last != Cell::NIL).then_some(last)) {
            let declared = match self.heap.unpack(item, Atom::SLASH) {
                Some([name, _]) => {
                    dynamic.extend(name.as_atom());
                    self.declare_dynamic(item, module)
                }
                None => self.declare_meta_predicate(item, module),
            };
            debug_assert!(declared.is_ok());
        }
    }

    fn add_trusted_clause(&mut self, term: Cell, module: Atom) {
        let [head, body] = self.heap.unpack(term, Atom::NECK).unwrap_or([term, Cell::TRUE]);
        let Some((name, arity)) = self.heap.signature(head) else { return };
        let id = self.database.entry(Key { module, name, arity });
        self.database[id].definition = Definition::Clauses;
        let clause = self.heap.term(Atom::NECK, &[head, body]);
        let clause = self.heap.store(clause, Attributes::Drop);
        self.database.add(id, clause, module, None, End::Back);
    }
}
