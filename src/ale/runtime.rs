//! The Prolog that goes with a translated grammar.
//!
//! Its files name predicates `ale_this`, which the output spells `'$ale_this'`, so that no name
//! can clash with a grammar's or a host's. A command is a clause that calls its namesake.

use super::emitter::Emitter;
use super::reading::PrologClause;
use crate::compile::{Loading, RUNTIME_END, RUNTIME_START};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Span, outline};

pub struct Part {
    files: &'static [&'static str],
    commands: &'static str,
    /// The tables that it reads, and that a grammar may leave empty.
    pub tables: &'static [(&'static str, usize)],
}

macro_rules! files {
    ($($name:literal)*) => {
        &[$(include_str!(concat!("../../prolog_runtime/ale/", $name, ".pl"))),*]
    };
}

pub const LOGIC: Part = Part {
    files: files!("support" "types" "pending" "forms" "answers" "printing" "descriptions" "goals" "logic_commands"),
    commands: "mgsat/1 query/1 iso_desc/2 type/1 sub_type/2 unify_type/3 feature/1 introduce/2 approp/3 \
               show_type/1 show_cons/1 show_clause/1 macro/1 no_write_type/1 write_type/1 write_types/0 \
               no_write_feat/1 write_feat/1 write_feats/0 adderrs/0 noadderrs/0 pp_fs/2 extensionalise/2",
    tables: &[
        ("expansion", 4),
        ("is_expanded", 1),
        ("outcome", 3),
        ("tangle_member", 4),
        ("subtypes", 2),
        ("features", 2),
        ("feature", 5),
        ("extensional", 1),
        ("review", 3),
        ("marks", 3),
        ("is_watched", 1),
        ("settled", 2),
        ("is_threaded", 0),
        ("constraint", 2),
        ("macro", 2),
        ("function", 3),
        ("relation", 3),
        ("clause", 3),
    ],
};

pub const PARSER: Part = Part {
    files: files!("lexical_rules" "lexicon" "daughters" "chart" "subsumption" "parsing_commands"
                  "last_sentence" "edge_commands" "kept_chart" "interpreter" "action_lines" "break"),
    commands: "rec/1 rec/2 rec/4 rec/5 rec_list/2 rec_list/3 rec_best/2 edge/1 edge/2 lex/1 empty/0 rule/1 \
               lex_rule/1 lex_rule_depth/1 update_lex/1 retract_lex/1 retractall_lex/1 export_words/2 \
               subtest/0 nosubtest/0 edge_limit/1 interp/0 nointerp/0",
    tables: &[
        ("list_type", 2),
        ("rule", 8),
        ("rule_source", 4),
        ("lexical_rule", 7),
        ("lexical_rule_name", 2),
        ("lexical_rule_source", 5),
    ],
};

pub const PLAIN_DAUGHTERS: Part =
    Part { files: files!("plain_daughters"), commands: "", tables: &[("may_begin", 2)] };

pub const EMPTY_DAUGHTERS: Part =
    Part { files: files!("empty_daughters"), commands: "", tables: &[("rule_from", 7)] };

pub const GENERATOR: Part = Part {
    files: files!("generator"),
    commands: "gen/1 gen/3 gen/4 chain_length/1",
    tables: &[("non_chain_rule", 7), ("chain_rule", 10), ("link", 4)],
};

pub const NO_GENERATOR: Part =
    Part { files: files!("no_generator"), commands: "gen/1 gen/3 gen/4", tables: &[] };

pub const CLOSING: Part =
    Part { files: files!("closing"), commands: "", tables: &[("has_generator", 0)] };

const DEBUGGER_COMMANDS: &str = "dcompile_gram/0 dcompile_gram/1 drec/1 drec/2 dquery/1 dgen/1 dleash/1 \
                                 dskip/1 dbreak/1 dclear_bp/1 dclear_bps/0 noemacs/0";

const DEBUGGER: Part = Part {
    files: files!("debugger/ports" "debugger/replies" "debugger/filters" "debugger/descriptions"
                  "debugger/goals" "debugger/lexicon" "debugger/parser" "debugger/commands"),
    commands: DEBUGGER_COMMANDS,
    tables: &[
        ("clause_code", 5),
        ("function_code", 5),
        ("entry_code", 4),
        ("empty_code", 2),
        ("rule_code", 5),
        ("lexical_rule_code", 7),
        ("origins", 3),
        ("source_line", 3),
    ],
};

/// They come after the parser, and the generator if there is one.
pub fn debugger_parts(debug: bool, generates: bool) -> &'static [&'static Part] {
    const STEPPING_GENERATOR: Part =
        Part { files: files!("debugger/generator"), commands: "", tables: &[] };
    const NO_STEPPING_GENERATOR: Part =
        Part { files: files!("debugger/no_generator"), commands: "", tables: &[] };
    const NO_DEBUGGER: Part =
        Part { files: files!("no_debugger"), commands: DEBUGGER_COMMANDS, tables: &[] };
    match (debug, generates) {
        (true, true) => &[&DEBUGGER, &STEPPING_GENERATOR],
        (true, false) => &[&DEBUGGER, &NO_STEPPING_GENERATOR],
        (false, _) => &[&NO_DEBUGGER],
    }
}

pub fn with_private_names(source: &str) -> String {
    let is_name_character = |character: char| character.is_ascii_alphanumeric() || character == '_';
    let (mut text, mut rest) = (String::with_capacity(source.len() * 5 / 4), source);
    while let Some(start) = rest.find("ale_") {
        let end = rest[start..]
            .find(|it| !is_name_character(it))
            .map_or(rest.len(), |length| start + length);
        text.extend([&rest[..start], "'$", &rest[start..end], "'"]);
        rest = &rest[end..];
    }
    text + rest
}

impl Emitter<'_> {
    pub fn as_runtime(&mut self, write: impl FnOnce(&mut Self)) {
        self.text(RUNTIME_START.into(), Loading::Skipped);
        write(self);
        self.text(RUNTIME_END.into(), Loading::Skipped);
    }

    /// The part's own clauses.
    pub fn runtime(&mut self, part: &Part) {
        for (name, text) in part.files.iter().flat_map(|file| outline(file)) {
            let is_code =
                |line: &&str| !matches!(line.trim_start().bytes().next(), None | Some(b'%'));
            let text =
                with_private_names(&text.split_inclusive('\n').filter(is_code).collect::<String>());
            match name {
                Some(name) => self.definition(&format!("${name}"), text),
                None => self.text(text, Loading::Declaration),
            }
        }
    }

    /// The part's commands, but for those whose names the grammar's own Prolog has taken.
    pub fn commands(&mut self, part: &Part, prolog: &[PrologClause]) {
        for (name, arity) in part.commands.split(' ').filter_map(|command| command.split_once('/'))
        {
            let (atom, arity) = (self.atoms.intern(name), arity.parse().unwrap_or(0));
            if let Some(span) = prolog.iter().find_map(|clause| defining(clause, atom, arity)) {
                let message =
                    format!("this predicate takes the place of the command `{name}/{arity}`");
                self.diagnostics.push(
                    Diagnostic::warning(WarningKind::RedefinedCommand, span, message)
                        .hint("rename it to keep both"),
                );
                continue;
            }
            let arguments = ["A", "B", "C", "D", "E"][..arity].join(", ");
            let arguments = if arity == 0 { arguments } else { format!("({arguments})") };
            let head = if arity == 0 { format!("({name})") } else { format!("{name}{arguments}") };
            self.definition(name, format!("{head} :- '$ale_{name}'{arguments}.\n"));
        }
    }
}

/// The head of a clause, if that is for this predicate.
pub fn defining(clause: &PrologClause, name: Atom, arity: usize) -> Option<Span> {
    let tree = &clause.source.tree;
    let (head, hidden) = match tree.callable(tree.root())? {
        (Atom::NECK, &[head, _]) => (head, 0),
        (Atom::DCG_ARROW, &[head, _]) => (head, 2),
        _ => (tree.root(), 0),
    };
    let (own, arguments) = tree.callable(head)?;
    ((own, arguments.len() + hidden) == (name, arity)).then(|| tree.span(head))
}
