//! The predicates that Rust and Prolog share. Their arguments are explained in the Prolog files,
//! which a test holds this list against.

use crate::compile::{Node, Store};
use crate::engine::Term;
use crate::syntax::{Atom, Atoms};

macro_rules! interface {
    ($($predicate:ident $name:literal / $arity:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Runtime {
            $($predicate,)*
        }

        impl Runtime {
            #[cfg(test)]
            pub const ALL: &[Self] = &[$(Self::$predicate),*];

            /// The name, as the output spells it, and the arity.
            pub fn indicator(self) -> (&'static str, usize) {
                match self {
                    $(Self::$predicate => (concat!("$ale_", $name), $arity),)*
                }
            }
        }
    };
}

interface! {
    // What compiled clauses call.
    Check "check"/2, Suspend "suspend"/3, Identical "identical"/2, Undefined "undefined"/2,
    Export "export"/3, TangledType "tangled_type"/4, Added "added"/5, Morph "morph"/3,
    Daughter "daughter"/6, Daughters "daughters"/7,
    Generate "generate"/5, GenerateAll "generate_all"/5, MayConnect "may_connect"/4,

    // The signature.
    Skeleton "skeleton"/2, Sort "sort"/2, TangleMember "tangle_member"/4, Subtypes "subtypes"/2,
    IsExpanded "is_expanded"/1, Expansion "expansion"/4, Values "values"/3, Features "features"/2,
    Feature "feature"/5, Review "review"/3, Outcome "outcome"/3, Marks "marks"/3,
    Settled "settled"/2, Extensional "extensional"/1, IsWatched "is_watched"/1,
    IsThreaded "is_threaded"/0, ListType "list_type"/2,

    // The compiled grammar.
    Setting "setting"/2, Function "function"/3, Relation "relation"/3,
    Rule "rule"/8, RuleFrom "rule_from"/7, MayBegin "may_begin"/2, Opening "opening"/2,
    NamedRule "named_rule"/2, LexicalRule "lexical_rule"/7, NamedLexicalRule "named_lexical_rule"/2,
    Semantics "semantics"/4, NonChainRule "non_chain_rule"/7, ChainRule "chain_rule"/10,
    Link "link"/4, Word "word"/2, Shape "shape"/3, Meaning "meaning"/3, Empty "empty"/5,

    // The grammar as data, for the interpreter.
    Constraint "constraint"/2, Macro "macro"/2, ClauseCode "clause_code"/5, RuleCode "rule_code"/4,
    LexicalRuleCode "lexical_rule_code"/6,

    // What only the debugger needs.
    FunctionCode "function_code"/5, EntryCode "entry_code"/4, EmptyCode "empty_code"/2,
    SemanticsCode "semantics_code"/2, MorphPlaces "morph_places"/2, Origins "origins"/3,
    SourceFile "source_file"/2, SourceLine "source_line"/3, TranslatedWith "translated_with"/2,

    // Closing the lexicon and the empty categories, during translation.
    Source "source"/3, HasGenerator "has_generator"/0, WorkingOn "working_on"/2,
    CloseEntry "close_entry"/3, CloseEmpty "close_empty"/1, EmptyFacts "empty_facts"/1,
    Culprit "culprit"/2,

    // What `parsing` asks.
    Analysis "analysis"/4, Generation "generation"/1, SetRoot "set_root"/4, AllWords "all_words"/1,
    HiddenNames "hidden_names"/3,
    Piece "piece"/4, RootMiss "root_miss"/3, RuleMiss "rule_miss"/4,
}

impl Runtime {
    /// Its name, for a term with this many arguments.
    pub fn atom(self, arity: usize, atoms: &mut Atoms) -> Atom {
        debug_assert_eq!(self.indicator().1, arity, "{self:?}");
        atoms.intern(self.indicator().0)
    }

    pub fn term(self, arguments: &[Node], store: &mut Store, atoms: &mut Atoms) -> Node {
        store.compound(self.atom(arguments.len(), atoms), arguments)
    }

    /// A query with these first arguments, and a variable for each of the others.
    pub fn query(self, inputs: impl IntoIterator<Item = Term>) -> Term {
        let (name, arity) = self.indicator();
        let outputs = (0..).map(|number| Term::variable(&format!("Output{number}")));
        Term::compound(name, inputs.into_iter().chain(outputs).take(arity))
    }
}
