//! The predicates that every machine has: the native ones, and those written in Prolog.

use std::rc::Rc;

use super::builtins;
use super::database::{Key, PredicateId};
use super::machine::Machine;
use crate::syntax::Atom;

macro_rules! sources {
    ($($name:literal)*) => {
        &[$(embed!(concat!("../../prolog_runtime/engine/", $name, ".pl"))),*]
    };
}

/// They declare native predicates and define control constructs, which cannot wait for a call.
const CORE: &[&str] = sources!("control" "loading");

const OTHERS: &[&str] = sources!(
    "lists" "apply" "solutions" "dcg" "atoms" "streams" "database" "flags" "errors" "integers"
    "coroutines" "globals" "ordered_sets" "assoc" "listing" "older_prologs" "debug"
    "terms" "expansion" "tracer"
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
        self.lazy_clauses.library_operators = Rc::clone(&self.operators);
        CORE.iter().for_each(|source| self.offer_library(source, true));
        OTHERS.iter().for_each(|source| self.offer_library(source, false));
    }

    fn system_entry(&mut self, name: &str, arity: usize) -> PredicateId {
        self.database.entry(Key { module: Atom::SYSTEM, name: self.atoms.intern(name), arity })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::database::Definition;

    fn machine() -> Machine {
        crate::engine::tests::machine()
    }

    #[test]
    fn every_predicate_that_the_library_calls_or_protects_is_defined() {
        let mut machine = machine();
        machine.read_whole_library();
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
        let mut whole = machine();
        whole.read_whole_library();
        for predicate in whole.database.predicates.iter().filter(|p| !p.is_dynamic) {
            let (mut fresh, name) = (machine(), whole.atoms.name(predicate.key.name));
            let key = Key { name: fresh.atoms.intern(name), ..predicate.key };
            let found = fresh.resolve(key).map(|id| &fresh.database[id]);
            assert_eq!(
                found.map(|p| (p.index.live, p.meta_arguments)),
                Some((predicate.index.live, predicate.meta_arguments)),
                "{name}/{}",
                key.arity
            );
        }
    }
}
