//! The Prolog that goes with a program's extensions.
//!
//! Each file of the solvers is a module that SWI-Prolog can load as it is. In a translation, their
//! clauses all go into one module, and each file is skipped if another output has brought it.

use super::generated_names::fingerprint;
use super::{Extension, Extensions, Tables};
use crate::compile::SOLVER_MODULE;
use crate::compile::{RUNTIME_END, RUNTIME_START};

struct SolverFile {
    #[cfg(feature = "cli")]
    name: &'static str,
    text: &'static str,
    /// A program needs the file if it has any of these, or if there are none.
    extensions: &'static [Extension],
    /// A predicate that only this file defines.
    witness: &'static str,
    /// The heads of the predicates that a program may call.
    public: &'static [&'static str],
}

macro_rules! solver_file {
    ($name:literal, [$($extension:ident),*], $witness:literal, $public:expr) => {
        solver_file!("extensions", $name, [$($extension),*], $witness, $public)
    };
    ($folder:literal, $name:literal, [$($extension:ident),*], $witness:literal, $public:expr) => {
        SolverFile {
#[cfg(feature = "cli")]
            name: concat!($name, ".pl"),
            text: embed!(concat!("../../../prolog_runtime/", $folder, "/", $name, ".pl")),
            extensions: &[$(Extension::$extension),*],
            witness: $witness,
            public: &$public,
        }
    };
}

const SOLVER_FILES: [SolverFile; 12] = [
    solver_file!("solver_core", [], "suspend/3", []),
    solver_file!("agenda", [Sets, Guards], "propagate/1", []),
    solver_file!("set_store", [Sets, Guards], "add_member/2", []),
    solver_file!("set_exclusion", [Sets], "exclusion/4", []),
    solver_file!("sets", [Sets], "set_label/1", ["set_elements(Set, List)", "set_label(Term)"]),
    solver_file!("precedence_graph", [Precedence], "add_edge/3", []),
    solver_file!("precedence", [Precedence], "linearize/2", ["linearize(Nodes, Ordered)"]),
    solver_file!("trials", [Guards], "limited_outcome/3", []),
    solver_file!("regions", [Guards], "join_region/2", []),
    solver_file!("witnesses", [Guards], "evidently_undecided/2", []),
    solver_file!("deliberation", [Guards], "deliberate_soon/1", []),
    solver_file!("guards", [Guards], "guard/3", []),
];

/// These need the tables of a signature, so they are of no use alone.
const ANSWER_FILES: [SolverFile; 7] = [
    solver_file!("display", "meanings", [], "encoded_meaning/4", []),
    solver_file!("display", "decoding", [], "claim_lines/4", []),
    solver_file!("display", "domains", [], "domain_syntax/3", []),
    solver_file!("display", "notation", [], "lines_syntax/4", []),
    solver_file!("display", "layout", [], "write_syntax/5", []),
    solver_file!("display", "showing", [], "write_decoded/4", []),
    solver_file!("answers", [Sets, Guards], "write_answer/1", ["write_answer(Term)"]),
];

/// For SWI-Prolog alone.
const TOP_LEVEL_FILES: [SolverFile; 4] = [
    solver_file!("top_level", "lowering", [], "lowered_goal/2", []),
    solver_file!("top_level", "encoding", [], "encoded_goal/2", []),
    solver_file!("top_level", "search", [], "settle_postponed/1", []),
    solver_file!("top_level", "swi_hooks", [], "start_top_level/0", []),
];

const PORTRAY: &str = ":- multifile(user:portray/1).\n:- dynamic(user:portray/1).\n";
const COMPLETENESS: &str = embed!("../../../prolog_runtime/extensions/lfg.pl");
const COROUTINING_CHECK: &str = embed!("../../../prolog_runtime/extensions/coroutining.pl");

/// The name and text of each file of the solvers.
#[cfg(feature = "cli")]
pub fn solver_files() -> impl Iterator<Item = (&'static str, &'static str)> {
    SOLVER_FILES.iter().map(|file| (file.name, file.text))
}

/// The clauses and directives of a file of ours, each with its full stop, and without comments.
fn clauses(text: &str) -> Vec<String> {
    let (mut clauses, mut clause) = (Vec::new(), String::new());
    for line in text.lines().filter(|line| !line.is_empty() && !line.trim_start().starts_with('%'))
    {
        clause.extend([line, "\n"]);
        if line.ends_with('.') {
            clauses.push(std::mem::take(&mut clause));
        }
    }
    clauses
}

/// Prolog text that is passed over where the predicate is defined already. GNU Prolog asks even in
/// a branch that it skips, and takes no module.
fn unless_defined(indicator: &str, text: &str) -> String {
    format!(":- if(\\+ catch(current_predicate({indicator}), _, true)).\n{text}:- endif.\n")
}

/// Facts of `declared/1` that are passed over where another output has brought the same. Outputs may
/// share some of their declarations, and a template must not count twice.
fn unless_declared(facts: &str) -> String {
    let witness = format!("{SOLVER_MODULE}:declared(loaded('{}'))", fingerprint([facts]));
    // As in `unless_defined`, the condition has to be false on GNU Prolog.
    format!(":- if(\\+ catch({witness}, _, true)).\n{witness}.\n{facts}:- endif.\n")
}

fn in_solver_module(file: &SolverFile) -> String {
    let own = clauses(file.text).into_iter().filter(|clause| !clause.starts_with(":-"));
    let own =
        own.map(|clause| format!("{SOLVER_MODULE}:({}).\n", clause.trim_end_matches(['.', '\n'])));
    let public =
        file.public.iter().map(|head| format!("user:({head} :- {SOLVER_MODULE}:{head}).\n"));
    unless_defined(
        &format!("{SOLVER_MODULE}:{}", file.witness),
        &own.chain(public).collect::<String>(),
    )
}

/// The printer, and the solvers that the extensions have. `tables` are the facts that they read.
fn solvers(extensions: Extensions, tables: &str) -> String {
    // SWI-Prolog gives a predicate to the file that declares it, and empties it when that is reloaded.
    let declarations = format!(
        ":- meta_predicate({SOLVER_MODULE}:constrain(?, :)).\n\
         :- dynamic({SOLVER_MODULE}:display_choice/2).\n"
    );
    let mut text = unless_defined(&format!("{SOLVER_MODULE}:suspend/3"), &declarations);
    for hook in ["impose/3", "identity/2", "has_guards/0", "encodes/3", "declared/1"] {
        text += &format!(":- multifile({SOLVER_MODULE}:{hook}).\n");
    }
    if extensions.has_solver() {
        text += PORTRAY;
    }
    text += tables;
    let is_needed = |file: &&SolverFile| {
        file.extensions.is_empty() || file.extensions.iter().any(|&it| extensions.has(it))
    };
    text.extend(SOLVER_FILES.iter().chain(&ANSWER_FILES).filter(is_needed).map(in_solver_module));
    text
}

/// What the engine needs to show a program's terms.
pub fn display_runtime(extensions: Extensions, tables: &Tables<'_>) -> String {
    solvers(extensions, &(tables.for_solvers() + &tables.for_display()))
}

/// The same for a program that is not ProFIT.
#[cfg(feature = "cli")]
pub fn plain_display_runtime() -> String {
    solvers(Extensions::default(), "")
}

fn top_level(extensions: Extensions, tables: &Tables<'_>) -> String {
    let mut text = String::from(":- if(catch(current_prolog_flag(dialect, swi), _, fail)).\n");
    if !extensions.has_solver() {
        text += &display_runtime(extensions, tables);
    }
    text += PORTRAY;
    text.extend(tables.for_queries().iter().map(|facts| unless_declared(facts)));
    text.extend(TOP_LEVEL_FILES.iter().map(in_solver_module));
    text + &format!(":- initialization({SOLVER_MODULE}:start_top_level).\n:- endif.\n")
}

fn completeness(extensions: Extensions, tables: &Tables<'_>) -> String {
    let elements = match extensions.has(Extension::Sets) {
        true => {
            "'$lfg_elements'(Set, Elements) :- profit2pl:is_set_variable(Set), set_elements(Set, Elements).\n"
        }
        false => "'$lfg_elements'(_, _) :- fail.\n",
    };
    clauses(COMPLETENESS).concat() + &tables.for_completeness() + elements
}

/// What an output needs before its own clauses, if anything.
pub fn runtime(extensions: Extensions, tables: &Tables<'_>) -> Option<String> {
    let mut text = String::new();
    if extensions.has_solver() {
        text += &clauses(COROUTINING_CHECK).concat();
        text += ":- if(catch(put_attr(_, probe, probe), _, fail)).\n";
        text += &(display_runtime(extensions, tables) + ":- endif.\n");
    }
    if tables.program.is_for_top_level {
        text += &top_level(extensions, tables);
    }
    if extensions.has(Extension::Lfg) {
        text += &completeness(extensions, tables);
    }
    (!text.is_empty()).then(|| format!("{RUNTIME_START}{text}{RUNTIME_END}"))
}
