//! The Prolog that goes with a translated grammar, in the parts that a grammar may need.

mod interface;
mod link;
#[cfg(test)]
mod tests;

pub use interface::Runtime;
use link::link;
pub use link::{Linked, command, put_first};

use Runtime::*;

pub struct Module {
    pub files: &'static [&'static str],
    commands: &'static str,
    /// The tables that it reads, and that a grammar may leave empty.
    pub tables: &'static [Runtime],
}

impl Module {
    pub fn linked(&self) -> impl Iterator<Item = Linked> {
        self.files.iter().flat_map(|file| link(file))
    }

    /// The names and arities of the predicates that users call.
    pub fn commands(&self) -> impl Iterator<Item = (&'static str, usize)> {
        let indicators = self.commands.split(' ').filter_map(|command| command.split_once('/'));
        indicators.filter_map(|(name, arity)| Some((name, arity.parse().ok()?)))
    }
}

macro_rules! files {
    ($($name:literal)*) => {
        &[$(embed!(concat!("../../../prolog_runtime/ale/", $name, ".pl"))),*]
    };
}

pub const LOGIC: Module = Module {
    files: files!("core/support" "core/types" "delay/threaded" "core/forms" "core/answers" "core/printing"
                  "core/descriptions" "core/goals" "core/events" "core/syntax" "commands/goal_layout"
                  "commands/logic"),
    commands: "mgsat/1 query/1 iso_desc/2 type/1 sub_type/2 unify_type/3 feature/1 introduce/2 approp/3 \
               show_type/1 show_cons/1 show_clause/1 macro/1 no_write_type/1 write_type/1 write_types/0 \
               no_write_feat/1 write_feat/1 write_feats/0 adderrs/0 noadderrs/0 pp_fs/2 extensionalise/2",
    tables: &[
        Expansion,
        IsExpanded,
        Outcome,
        TangleMember,
        Subtypes,
        Features,
        Feature,
        Extensional,
        Review,
        Marks,
        IsWatched,
        Settled,
        IsThreaded,
        Constraint,
        Macro,
        Function,
        Relation,
        ClauseCode,
    ],
};

pub const PARSER: Module = Module {
    files: files!("lexicon/lexical_rules" "lexicon/entries" "chart/edge" "chart/daughters" "chart/agenda"
                  "core/subsumption" "chart/last_sentence" "chart/kept_chart" "chart/mini_interpreter"
                  "commands/parsing" "commands/rules" "commands/edges" "commands/action_lines"
                  "commands/break"),
    commands: "rec/1 rec/2 rec/4 rec/5 rec_list/2 rec_list/3 rec_best/2 edge/1 edge/2 lex/1 empty/0 rule/1 \
               lex_rule/1 lex_rule_depth/1 update_lex/1 retract_lex/1 retractall_lex/1 export_words/2 \
               subtest/0 nosubtest/0 edge_limit/1 interp/0 nointerp/0",
    tables: &[ListType, Rule, NamedRule, RuleCode, LexicalRule, NamedLexicalRule, LexicalRuleCode],
};

pub const PLAIN_DAUGHTERS: Module =
    Module { files: files!("chart/plain_daughters"), commands: "", tables: &[MayBegin] };

pub const EMPTY_DAUGHTERS: Module =
    Module { files: files!("chart/empty_daughters"), commands: "", tables: &[RuleFrom] };

pub const GENERATOR: Module = Module {
    files: files!("generator/generator"),
    commands: "gen/1 gen/3 gen/4 chain_length/1",
    tables: &[NonChainRule, ChainRule, Link],
};

pub const NO_GENERATOR: Module =
    Module { files: files!("generator/no_generator"), commands: "gen/1 gen/3 gen/4", tables: &[] };

pub const DEBUGGER: Module = Module {
    files: files!("debugger/ports" "debugger/replies" "debugger/filters" "debugger/descriptions"
                  "debugger/goals" "debugger/lexicon" "debugger/parser" "debugger/commands"),
    commands: "dcompile_gram/0 dcompile_gram/1 drec/1 drec/2 dquery/1 dgen/1 dleash/1 dskip/1 dbreak/1 \
               dclear_bp/1 dclear_bps/0 noemacs/0",
    tables: &[FunctionCode, EntryCode, EmptyCode, MorphPlaces, Origins, SourceLine],
};

pub const NO_DEBUGGER: Module =
    Module { files: files!("debugger/no_debugger"), commands: DEBUGGER.commands, tables: &[] };

pub const STEPPING_GENERATOR: Module =
    Module { files: files!("debugger/generator"), commands: "", tables: &[] };

pub const NO_STEPPING_GENERATOR: Module =
    Module { files: files!("debugger/no_generator"), commands: "", tables: &[] };

/// For the engine during translation. It reaches no output.
pub const CLOSING: Module =
    Module { files: files!("lexicon/closing"), commands: "", tables: &[HasGenerator] };

/// For the engine when it parses sentences for Rust. It reaches no output.
pub const ANALYSIS: Module = Module {
    files: files!("analysis/analysis" "analysis/graphs" "analysis/description_faults" "explain/clashes"
                  "explain/near_misses"),
    commands: "",
    tables: &[],
};
