//! The ALE front end: the files of a grammar to a [`Grammar`](crate::compile::grammar::Grammar), which
//! the compiler turns into a program.

mod compiler_calls;
mod declarations;
mod entry;
mod entry_runtime;
mod file_reading;
mod forms;
mod load_goals;
mod lowering;
mod made_clauses;
mod name_hints;
mod omission;
mod operators;
mod options;
mod prolog_goals;
mod reading;
mod slips;
mod strays;
mod type_picture;

use crate::compile::grammar::Findings;
use crate::compile::runtime::put_first;
use crate::compile::{Output, Program, backend};
use crate::diagnostics::{Diagnostic, Sources, in_source_order};
use crate::engine::Deferred;
use crate::limits::Limits;
use crate::signature::lattice::Lattice;
use crate::source::{Files, Input, TranslationOptions};
use crate::syntax::{Atoms, Span};
pub use load_goals::{Likeness, without_loading_ale};
use omission::{Compiled, Unchecked};
use options::ceiling;
pub use reading::Purpose;
use reading::{Reading, WrittenGrammar};
pub use type_picture::hierarchy;

pub struct Translated {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// By rule: its mother, and then each daughter and goal.
    pub rule_places: Vec<Vec<Span>>,
    /// The word and the place of each entry that nothing satisfies.
    pub dropped_entries: Vec<(String, Span)>,
    /// Empty if there is an error among the diagnostics.
    program: Program,
    atoms: Atoms,
    limits: Limits,
}

impl Translated {
    pub fn take_text(&mut self) -> String {
        entry_runtime::mark_as_runtime(&mut self.program.items, &self.sources);
        std::mem::take(&mut self.program).text(&mut self.atoms).text
    }

    /// Whether some file of the grammar calls the compiler.
    #[cfg(feature = "cli")]
    pub fn has_entry_file(&self) -> bool {
        self.sources.files.iter().any(|file| file.path.as_os_str() == entry_runtime::FILE_NAME)
    }

    /// Leaves out the Prolog of files that have been loaded, but for the operators that it declares.
    #[cfg(feature = "cli")]
    pub fn leave_out(&mut self, is_loaded: impl Fn(&std::path::Path) -> bool) {
        use crate::compile::Item;
        let loaded: Vec<bool> =
            self.sources.files.iter().map(|file| is_loaded(&file.path)).collect();
        self.program.items.retain_mut(|item| match item {
            Item::Source(_, span) => !loaded[self.sources.index_of(*span)],
            Item::Operator(change, span) => {
                change.is_imported |= loaded[self.sources.index_of(*span)];
                true
            }
            _ => true,
        });
    }

    /// The same program in two parts, so that the engine reads only what it runs.
    pub fn take_for_engine(&mut self) -> (Output, Deferred) {
        let (output, mut deferred) = std::mem::take(&mut self.program).for_engine(&mut self.atoms);
        if self.limits.are_ceilings {
            let fact =
                |name| format!("'$limit_ceiling'({name}, {}).\n", ceiling(name, self.limits));
            let facts = ["edge_limit", "lex_rule_depth", "chain_length"].map(fact).concat();
            deferred.clauses.push(("$limit_ceiling".into(), facts));
            put_first(&[embed!("../../prolog_runtime/ale/analysis/ceilings.pl")], &mut deferred);
        }
        (output, deferred)
    }
}

/// How far a grammar is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// No goal is run and no program made, so what only a goal can show is not found.
    Diagnostics,
    Program,
    ProgramWithDebugger,
}

/// What files are to ALE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// They, or files that their directives load, hold a clause that only ALE has.
    Grammar,
    /// They are Prolog that loads ALE or calls its compiler, as `load :- compile_gram(english).` does.
    EntryFile,
}

/// `None` if the files are not ALE.
pub fn role(inputs: &[Input], limits: Limits, file_system: &Files) -> Option<Role> {
    limits.with_stack(|| {
        let reading = Reading::of(inputs, limits, file_system, Purpose::Recognition);
        match reading.grammar.is_surely_ale {
            true => Some(Role::Grammar),
            false => reading.entry.map(|_| Role::EntryFile),
        }
    })
}

/// A grammar as it is written, with what its Prolog rules make.
struct Read {
    grammar: WrittenGrammar,
    sources: Sources,
    atoms: Atoms,
    diagnostics: Vec<Diagnostic>,
    /// To be reported when the other diagnostics are known.
    strays: Vec<Diagnostic>,
    /// The same.
    slips: Vec<Diagnostic>,
    /// The errors that leaving out a clause does not mend.
    refusals: Vec<Diagnostic>,
}

fn read(
    inputs: &[Input],
    options: TranslationOptions,
    file_system: &Files,
    purpose: Purpose,
    target: Target,
) -> Read {
    let reading = Reading::of(inputs, options.limits, file_system, purpose);
    let lack = reading.lack_of_grammar();
    let Reading { mut grammar, sources, mut atoms, mut diagnostics, mut strays, .. } = reading;
    let mut refusals: Vec<Diagnostic> =
        diagnostics.extract_if(.., |it| it.is_about_whole_program).collect();
    if options.keeps_going {
        diagnostics.append(&mut strays);
    }
    if refusals.is_empty() && (options.keeps_going || !diagnostics.iter().any(Diagnostic::is_error))
    {
        refusals.extend(lack);
    }
    let slips = slips::find(&grammar, &sources, &mut atoms);
    match target {
        Target::Diagnostics => made_clauses::pass_over(&mut grammar),
        _ => made_clauses::expand(&mut grammar, &mut atoms, &mut diagnostics),
    }
    Read { grammar, sources, atoms, diagnostics, strays, slips, refusals }
}

pub fn translate(
    inputs: Vec<Input>,
    options: TranslationOptions,
    file_system: &Files,
    purpose: Purpose,
    target: Target,
) -> Translated {
    options.limits.with_stack(|| {
        let Read { grammar, sources, mut atoms, diagnostics, strays, slips, refusals } =
            read(&inputs, options, file_system, purpose, target);
        drop(inputs);
        let mut unchecked = Unchecked::new(grammar, target, &sources, &mut atoms);
        let (mut diagnostics, last) = match options.keeps_going {
            true => unchecked.go_on(diagnostics),
            false => (Vec::new(), unchecked.compile(diagnostics)),
        };
        diagnostics.extend(last.into_iter().chain(refusals));
        strays::report(strays, &mut diagnostics);
        slips::report(slips, &mut diagnostics);
        let Compiled { program, rule_places, findings } = unchecked.compiled;
        let (diagnostics, dropped_entries) =
            (in_source_order(diagnostics), findings.dropped_entries);
        Translated {
            sources,
            diagnostics,
            rule_places,
            dropped_entries,
            program,
            atoms,
            limits: options.limits,
        }
    })
}

impl Unchecked<'_> {
    /// Lowers and compiles the clauses that are left. Gives what is found, after what was `known`.
    fn compile(&mut self, known: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let (mut findings, atoms) =
            (Findings { diagnostics: known, ..Findings::default() }, &mut *self.atoms);
        let declarations = declarations::collect(&self.grammar, atoms, &mut findings.diagnostics);
        let (lattice, faults) = Lattice::build(&declarations, self.grammar.limits, atoms);
        findings.diagnostics.extend(faults);
        let grammar = lowering::lower(
            &self.grammar,
            &lattice,
            &declarations.possibly_declared,
            atoms,
            &mut findings,
        );
        let debugged = (self.target == Target::ProgramWithDebugger).then_some(self.sources);
        let program = match self.target {
            Target::Diagnostics => {
                backend::check(&grammar, atoms, &mut findings);
                None
            }
            _ => backend::build(&grammar, debugged, atoms, &mut findings),
        };
        let rule_places = grammar.rules.iter().map(|rule| rule.places()).collect();
        let diagnostics = std::mem::take(&mut findings.diagnostics);
        self.compiled = Compiled { program: program.unwrap_or_default(), rule_places, findings };
        diagnostics
    }
}
