//! The predicates that every machine has: the native ones, and those written in Prolog.

use super::builtins;
use super::database::{Definition, End, Key, PredicateId};
use super::machine::Machine;
use super::term::{Attributes, Cell, DoubleQuotes};
use crate::syntax::{Atom, Dialect, Operators, Reader};

macro_rules! sources {
    ($($name:literal)*) => {
        &[$(include_str!(concat!("../../prolog_runtime/engine/", $name, ".pl"))),*]
    };
}

/// Read when a machine starts.
const CORE: &[&str] = sources!("control" "loading");

/// Each is read when a predicate that it defines is first needed.
const ON_DEMAND: &[&str] = sources!(
    "lists" "apply" "solutions" "dcg" "atoms" "streams" "database" "flags" "errors" "integers"
    "coroutines" "globals" "ordered_sets" "assoc" "listing" "older_prologs" "debug"
    "terms" "expansion"
);

/// The standard's control constructs and built-in predicates, which no program may redefine.
const PROTECTED: &str = "\
    ,/2 ;/2 ->/2 *->/2 !/0 \\+/1 true/0 fail/0 false/0 once/1 repeat/0 catch/3 throw/1 halt/0 \
    halt/1 call/1 call/2 call/3 call/4 call/5 call/6 call/7 call/8 =/2 \\=/2 ==/2 \\==/2 @</2 \
    @>/2 @=</2 @>=/2 compare/3 unify_with_occurs_check/2 subsumes_term/2 var/1 nonvar/1 atom/1 \
    atomic/1 number/1 integer/1 float/1 compound/1 callable/1 ground/1 acyclic_term/1 functor/3 \
    arg/3 =../2 copy_term/2 term_variables/2 sort/2 keysort/2 is/2 =:=/2 =\\=/2 </2 >/2 =</2 >=/2 \
    clause/2 current_predicate/1 asserta/1 assertz/1 retract/1 retractall/1 abolish/1 findall/3 \
    bagof/3 setof/3 current_input/1 current_output/1 set_input/1 set_output/1 open/3 open/4 \
    close/1 close/2 flush_output/0 flush_output/1 stream_property/2 at_end_of_stream/0 \
    at_end_of_stream/1 set_stream_position/2 get_char/1 get_char/2 peek_char/1 peek_char/2 \
    put_char/1 put_char/2 nl/0 nl/1 get_code/1 get_code/2 peek_code/1 peek_code/2 put_code/1 \
    put_code/2 get_byte/1 get_byte/2 peek_byte/1 peek_byte/2 put_byte/1 put_byte/2 read/1 read/2 \
    read_term/2 read_term/3 write/1 write/2 writeq/1 writeq/2 write_canonical/1 write_canonical/2 \
    write_term/2 write_term/3 op/3 current_op/3 char_conversion/2 current_char_conversion/2 \
    atom_length/2 atom_concat/3 sub_atom/5 atom_chars/2 atom_codes/2 char_code/2 number_chars/2 \
    number_codes/2 set_prolog_flag/2 current_prolog_flag/2";

/// Whether a clause for `spelled` starts a line of `source`.
fn may_define(source: &str, spelled: &str) -> bool {
    source
        .match_indices(&format!("\n{spelled}"))
        .any(|(start, found)| source[start + found.len()..].starts_with(['(', ' ', '.']))
}

impl Machine {
    pub(super) fn install_library(&mut self) {
        for (name, arity, definition) in builtins::all() {
            let id = self.system_entry(name, arity);
            self.database[id].definition = definition;
        }
        for (name, arity) in PROTECTED.split(' ').filter_map(|entry| entry.rsplit_once('/')) {
            let id = self.system_entry(name, arity.parse().unwrap_or(0));
            self.database[id].is_protected = true;
        }
        self.loading.unread_libraries = ON_DEMAND.to_vec();
        CORE.iter().for_each(|source| self.read_library(source));
    }

    fn system_entry(&mut self, name: &str, arity: usize) -> PredicateId {
        self.database.entry(Key { module: Atom::SYSTEM, name: self.atoms.intern(name), arity })
    }

    /// The predicate that a call reaches, reading a library if need be.
    pub(super) fn resolve(&mut self, key: Key) -> Option<PredicateId> {
        self.database.visible(key).or_else(|| {
            if !self.loading.searched_names.insert(key.name) {
                return None;
            }
            let spelled = crate::syntax::quote_if_needed(self.atoms.name(key.name));
            let unread = &mut self.loading.unread_libraries;
            let wanted: Vec<&str> =
                unread.extract_if(.., |source| may_define(source, &spelled)).collect();
            wanted.into_iter().for_each(|source| self.read_library(source));
            self.database.visible(key)
        })
    }

    fn read_library(&mut self, source: &str) {
        let (operators, top) = (Operators::swi(&mut self.atoms), self.heap.top());
        let mut reader = Reader::new(source, 0, Dialect::Lenient);
        while let Some(clause) = reader.next_clause(&operators, &mut self.atoms) {
            let tree =
                clause.unwrap_or_else(|error| unreachable!("the library is tested: {error:?}"));
            let (term, _) = self.heap.build(&tree, DoubleQuotes::Codes, &mut self.atoms);
            match self.heap.unpack(term, Atom::NECK) {
                Some([directive]) => self.obey_library_directive(directive),
                None => self.add_library_clause(term),
            }
            self.heap.cells.truncate(top);
        }
    }

    /// A library has two kinds of directive, each with a list: `dynamic` and `meta_predicate`.
    fn obey_library_directive(&mut self, directive: Cell) {
        for item in self.heap.list_prefix(self.heap.argument(directive, 0)).0 {
            let declared = match self.heap.unpack::<2>(item, Atom::SLASH) {
                Some(_) => self.declare_dynamic(item, Atom::SYSTEM),
                None => self.declare_meta_predicate(item, Atom::SYSTEM),
            };
            debug_assert!(declared.is_ok());
        }
    }

    fn add_library_clause(&mut self, term: Cell) {
        let [head, body] = self.heap.unpack(term, Atom::NECK).unwrap_or([term, Cell::TRUE]);
        let Some((name, arity)) = self.heap.signature(head) else { return };
        let id = self.database.entry(Key { module: Atom::SYSTEM, name, arity });
        self.database[id].definition = Definition::Clauses;
        let clause = self.heap.term(Atom::NECK, &[head, body]);
        let clause = self.heap.store(clause, Attributes::Drop);
        self.database.add(id, clause, Atom::SYSTEM, None, End::Back);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Console;

    fn machine() -> Machine {
        let (input, sink) = (Box::new(std::io::empty()), || Box::new(std::io::sink()));
        Machine::new(Console { input, output: sink(), error: sink() })
    }

    #[test]
    fn every_predicate_that_the_library_calls_or_protects_is_defined() {
        let mut machine = machine();
        for source in std::mem::take(&mut machine.loading.unread_libraries) {
            machine.read_library(source);
        }
        let clauses: Vec<_> =
            machine.database.predicates.iter().flat_map(|p| p.index.all()).collect();
        for clause in clauses {
            let term = machine.heap.restore(&clause.term);
            let [head, body] = machine.heap.unpack(term, Atom::NECK).unwrap();
            assert!(machine.compile(head, body, Atom::SYSTEM).is_some());
        }
        let undefined: Vec<String> = (machine.database.predicates.iter())
            .filter(|p| {
                matches!(p.definition, Definition::Undefined) && p.key.module == Atom::SYSTEM
            })
            .map(|p| format!("{}/{}", machine.atoms.name(p.key.name), p.key.arity))
            .collect();
        assert_eq!(undefined, Vec::<String>::new());
    }

    #[test]
    fn every_library_predicate_is_found_on_demand() {
        for source in ON_DEMAND {
            let mut machine = machine();
            let known = machine.database.predicates.len();
            machine.read_library(source);
            for predicate in machine.database.predicates[known..].iter().filter(|p| !p.is_dynamic) {
                let spelled =
                    crate::syntax::quote_if_needed(machine.atoms.name(predicate.key.name));
                assert!(may_define(source, &spelled), "{spelled}");
            }
        }
    }
}
