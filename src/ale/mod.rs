//! The ALE front end: the files of a grammar to one Prolog text.

mod assembly;
mod closure;
mod compiler;
mod constraints;
mod debug_code;
mod debug_tables;
mod declarations;
mod emitter;
mod families;
mod forms;
mod goals;
mod lexical_rules;
mod lexicon;
mod logic;
mod lowering;
mod made_clauses;
mod name_hints;
mod omission;
mod operators;
mod options;
mod reading;
mod rule_lines;
mod rules;
mod runtime;
mod sandbox;
mod skeleton;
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
use omission::{Compiled, Unchecked};
use reading::{Grammar, Reading};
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

/// Whether these files, or any that they load, hold a clause that only ALE has.
pub fn is_grammar(inputs: &[Input], limits: Limits, read_file: ReadFile<'_>) -> bool {
    limits.with_stack(|| Reading::of(inputs, limits, read_file, true).grammar.is_surely_ale)
}

/// Whether these files call ALE's compiler on a grammar, as in `load :- compile_gram(english).`
pub fn is_loader(inputs: &[Input], limits: Limits, read_file: ReadFile<'_>) -> bool {
    let Reading { grammar, mut atoms, .. } =
        limits.with_stack(|| Reading::of(inputs, limits, read_file, true));
    ["compile_gram", "dcompile_gram", "compile_sig", "compile_sub_type"].into_iter().any(|name| {
        let name = atoms.intern(name);
        let calls = |tree: &crate::syntax::Tree| {
            tree.ids().any(|id| matches!(tree.callable(id), Some((own, [_])) if own == name))
        };
        grammar.prolog.iter().any(|clause| calls(&clause.source.tree))
            && grammar.prolog.iter().all(|clause| runtime::defining(clause, name, 1).is_none())
    })
}

/// With `debug`, the output has the source-level debugger.
pub fn translate(
    inputs: Vec<Input>,
    tolerance: Tolerance,
    read_file: ReadFile<'_>,
    debug: bool,
) -> Translated {
    tolerance.limits.with_stack(|| {
        let Reading { mut grammar, sources, mut atoms, mut diagnostics, .. } =
            Reading::of(&inputs, tolerance.limits, read_file, false);
        drop(inputs);
        made_clauses::expand(&mut grammar, &mut atoms, &mut diagnostics);
        let mut unchecked = Unchecked::new(grammar, debug.then_some(&sources), &mut atoms);
        let (mut diagnostics, last) = if tolerance.keeps_going {
            unchecked.go_on(diagnostics)
        } else {
            unchecked.compiled =
                compile(&unchecked.grammar, unchecked.debugged, unchecked.atoms, &mut diagnostics);
            (diagnostics, Vec::new())
        };
        diagnostics.extend(last);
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
