//! The ALE front end: the files of a grammar to one Prolog text.

mod assembly;
mod closure;
mod compiler;
mod compiler_calls;
mod constraints;
mod debug_code;
mod debug_tables;
mod declarations;
mod emitter;
mod entry;
mod entry_runtime;
mod families;
mod forms;
mod goals;
mod lexical_rules;
mod lexicon;
mod load_goals;
mod logic;
mod lowering;
mod made_clauses;
mod name_hints;
mod omission;
mod operators;
mod options;
mod prolog_goals;
mod reading;
mod rule_lines;
mod rules;
mod runtime;
mod sandbox;
mod skeleton;
mod slips;
mod strays;
mod tables;
mod type_picture;
mod vocabulary;
mod word_list;
mod word_origins;

use std::path::Path;

use crate::compile::{Loading, Output, Piece, arrange};
use crate::diagnostics::{Diagnostic, Sources, in_source_order};
use crate::engine::Deferred;
use crate::limits::Limits;
use crate::signature::lattice::Lattice;
use crate::source::{Input, ReadFile, Tolerance};
use crate::syntax::{Atoms, Span};
use emitter::Emitter;
pub use entry_runtime::has_entry_file;
pub use load_goals::{Likeness, without_loading_ale};
use omission::{Compiled, Unchecked};
use reading::{Grammar, Purpose, Reading};
pub use runtime::with_private_names;
pub use type_picture::hierarchy;
use vocabulary::Vocabulary;

pub struct Translated {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// By rule: its mother, and then each daughter and goal.
    pub rule_places: Vec<Vec<Span>>,
    /// The word and the place of each entry that nothing satisfies.
    pub dropped_entries: Vec<(String, Span)>,
    /// Empty if there is an error among the diagnostics.
    pieces: Vec<Piece>,
    atoms: Atoms,
}

impl Translated {
    pub fn take_text(&mut self) -> String {
        entry_runtime::mark_as_runtime(&mut self.pieces, &self.sources);
        arrange(std::mem::take(&mut self.pieces), &self.atoms).text
    }

    /// Leaves out the Prolog of files that have been loaded, but for the operators that it declares.
    pub fn leave_out(&mut self, is_loaded: impl Fn(&Path) -> bool) {
        let loaded: Vec<bool> =
            self.sources.files.iter().map(|file| is_loaded(&file.path)).collect();
        self.pieces.retain(|piece| {
            piece.source == Span::default()
                || piece.text.starts_with(":- op(")
                || !loaded[self.sources.index_of(piece.source)]
        });
    }

    /// The same program in two parts, so that the engine reads only what it runs.
    pub fn take_for_engine(&mut self) -> (Output, Deferred) {
        for_engine(std::mem::take(&mut self.pieces), &self.atoms)
    }
}

fn for_engine(pieces: Vec<Piece>, atoms: &Atoms) -> (Output, Deferred) {
    let mut deferred =
        Deferred { operators: operators::ALE, declarations: String::new(), clauses: Vec::new() };
    let mut consulted = Vec::new();
    for piece in pieces {
        match piece.loading {
            Loading::Consulted => consulted.push(piece),
            Loading::Skipped => {}
            Loading::Declaration => deferred.declarations += &piece.text,
            Loading::Deferred(name) => deferred.clauses.push((atoms.shared_name(name), piece.text)),
        }
    }
    (arrange(consulted, atoms), deferred)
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
pub fn role(inputs: &[Input], limits: Limits, read_file: ReadFile<'_>) -> Option<Role> {
    limits.with_stack(|| {
        let reading = Reading::of(inputs, limits, read_file, Purpose::Recognition);
        match reading.grammar.is_surely_ale {
            true => Some(Role::Grammar),
            false => reading.entry.map(|_| Role::EntryFile),
        }
    })
}

/// With `debug`, the output has the source-level debugger.
pub fn translate(
    inputs: Vec<Input>,
    tolerance: Tolerance,
    read_file: ReadFile<'_>,
    debug: bool,
) -> Translated {
    translate_for(Purpose::Translation, inputs, tolerance, read_file, debug)
}

/// As [`translate`], but the files that predicates compile are left to the top level's compiler.
pub fn translate_for_top_level(
    inputs: Vec<Input>,
    tolerance: Tolerance,
    read_file: ReadFile<'_>,
    debug: bool,
) -> Translated {
    translate_for(Purpose::TopLevel, inputs, tolerance, read_file, debug)
}

/// A grammar as it is written, with what its Prolog rules make.
struct Read {
    grammar: Grammar,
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

fn read(inputs: &[Input], tolerance: Tolerance, read_file: ReadFile<'_>, purpose: Purpose) -> Read {
    let reading = Reading::of(inputs, tolerance.limits, read_file, purpose);
    let lack = reading.lack_of_grammar();
    let Reading { mut grammar, sources, mut atoms, mut diagnostics, mut strays, .. } = reading;
    let mut refusals: Vec<Diagnostic> =
        diagnostics.extract_if(.., |it| it.is_about_whole_program).collect();
    if tolerance.keeps_going {
        diagnostics.append(&mut strays);
    }
    if refusals.is_empty()
        && (tolerance.keeps_going || !diagnostics.iter().any(Diagnostic::is_error))
    {
        refusals.extend(lack);
    }
    let slips = slips::find(&grammar, &sources, &mut atoms);
    made_clauses::expand(&mut grammar, &mut atoms, &mut diagnostics);
    Read { grammar, sources, atoms, diagnostics, strays, slips, refusals }
}

fn translate_for(
    purpose: Purpose,
    inputs: Vec<Input>,
    tolerance: Tolerance,
    read_file: ReadFile<'_>,
    debug: bool,
) -> Translated {
    tolerance.limits.with_stack(|| {
        let Read { grammar, sources, mut atoms, mut diagnostics, strays, slips, refusals } =
            read(&inputs, tolerance, read_file, purpose);
        drop(inputs);
        let mut unchecked = Unchecked::new(grammar, debug.then_some(&sources), &mut atoms);
        let (mut diagnostics, last) = if tolerance.keeps_going {
            unchecked.go_on(diagnostics)
        } else {
            unchecked.compiled =
                compile(&unchecked.grammar, unchecked.debugged, unchecked.atoms, &mut diagnostics);
            (diagnostics, Vec::new())
        };
        diagnostics.extend(last.into_iter().chain(refusals));
        strays::report(strays, &mut diagnostics);
        slips::report(slips, &mut diagnostics);
        let Unchecked { grammar, compiled: Compiled { pieces, .. }, .. } = unchecked;
        let rule_places = rule_lines::places(&grammar, &mut atoms);
        Translated {
            dropped_entries: lexicon::dropped_entries(&grammar, &diagnostics, &atoms),
            rule_places,
            sources,
            diagnostics: in_source_order(diagnostics),
            pieces,
            atoms,
        }
    })
}

fn compile(
    grammar: &Grammar,
    debugged: Option<&Sources>,
    atoms: &mut Atoms,
    diagnostics: &mut Vec<Diagnostic>,
) -> Compiled {
    let declarations = declarations::collect(grammar, atoms, diagnostics);
    let (lattice, findings) = Lattice::build(&declarations, grammar.limits, atoms);
    diagnostics.extend(findings);
    let vocabulary =
        Vocabulary::of(grammar, (&lattice, &declarations.doubtful), atoms, diagnostics);
    let mut emitter = Emitter::new(&grammar.prolog, atoms, diagnostics);
    let pieces =
        assembly::assemble(grammar, &vocabulary, debugged, &mut emitter).unwrap_or_default();
    Compiled { pieces, culprits: emitter.culprits }
}
