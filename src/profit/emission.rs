//! Translating a program's clauses and goals.

use std::iter::repeat;
use std::path::Path;

use super::ProfitProgram;
use super::extensions::{Extension, RepetitionNames, Rule, declare_threading, runtime};
use super::lowering::{Findings, Mode, Scope, lower};
use super::reading::File;
use crate::compile::{
    Clause, Expander, Node, Output, Piece, Printer, Refusal, Store, Threading, arrange,
    declare_shared_predicates, share_hooks,
};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::source::{Certainty, Change, Files, SourceClause, Truth};
use crate::syntax::{Atom, Atoms, Dialect, NodeId, Notation, Span, Tree, read_single_term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    OneOutput,
    OutputPerFile,
}

/// A program, borrowed part by part.
pub(super) struct Translator<'a> {
    pub program: &'a ProfitProgram,
    expander: Expander<'a>,
    pub atoms: &'a mut Atoms,
    pub diagnostics: Vec<Diagnostic>,
    pub threading: Threading,
    pub repetitions: RepetitionNames,
}

fn operator_changes(file: &File) -> impl Iterator<Item = &Change> {
    file.clauses.iter().flat_map(|clause| &clause.operator_changes)
}

impl ProfitProgram {
    fn translating<T>(&mut self, work: impl FnOnce(&mut Translator<'_>) -> T) -> T {
        let mut atoms = std::mem::take(&mut self.atoms);
        let expander =
            Expander::new(&self.signature, &self.templates, &self.functions, self.limits);
        let (diagnostics, threading, repetitions) = Default::default();
        let mut translator = Translator {
            program: self,
            expander,
            atoms: &mut atoms,
            diagnostics,
            threading,
            repetitions,
        };
        let result = self.limits.with_stack(|| work(&mut translator));
        let Translator { diagnostics, expander: Expander { warnings, .. }, .. } = translator;
        self.diagnostics.extend(diagnostics.into_iter().chain(warnings));
        self.atoms = atoms;
        result
    }

    /// A goal is in no file, and may use ProFIT's notation on a plain program too.
    fn mode_at(&self, place: Span) -> Mode {
        let is_in_file = self.sources.index_of(place) < self.reading.files.len();
        if self.reading.is_plain && is_in_file { Mode::Quoted } else { Mode::Clause }
    }

    /// The outputs are of no use if there is an error among the diagnostics afterwards.
    pub fn translate(&mut self, grouping: Grouping) -> Vec<Output> {
        self.translating(|translator| {
            translator.threading = declare_threading(translator);
            translator.warn_of_misconceptions();
            let files = &translator.program.reading.files;
            let emitted: Vec<usize> =
                (0..files.len()).filter(|&index| !files[index].is_declarations_only).collect();
            let groups = emitted.chunks(if grouping == Grouping::OneOutput {
                emitted.len().max(1)
            } else {
                1
            });
            let mut pieces: Vec<Vec<Piece>> =
                groups.map(|group| translator.pieces(group)).collect();
            share_hooks(&mut pieces);
            let pieces = declare_shared_predicates(pieces, translator.atoms).into_iter();
            pieces.map(|pieces| arrange(pieces, translator.atoms)).collect()
        })
    }

    /// A goal with ProFIT terms as a Prolog goal. The error is one of syntax, which the running
    /// program may not find, since it can know more operators.
    pub fn translate_goal(
        &mut self,
        text: &str,
        file_system: &Files,
    ) -> Result<String, Box<Diagnostic>> {
        let tree = self.read_goal(text, Path::new("<goal>"), file_system)?;
        // Without operators, the text reads alike whatever the program has declared by then.
        let alternatives =
            self.goal_alternatives(&tree, tree.span(tree.root()), Clause::canonical_goal);
        // The `true` keeps an alternative `(A -> B)` from taking the next for its else.
        let either = |rest: String, first: String| format!(";(','({first},true),{rest})");
        Ok(alternatives.into_iter().rev().reduce(either).unwrap_or_default())
    }

    /// The goal as a directive. `name` is what messages call it.
    pub(super) fn read_goal(
        &mut self,
        text: &str,
        name: &Path,
        file_system: &Files,
    ) -> Result<Tree, Box<Diagnostic>> {
        let start = self.sources.add(name.into(), text.into()).start;
        let operators = self.reading.operators.clone();
        let operators = self.reading.extensions().operators(operators, &mut self.atoms);
        let mut tree = read_single_term(text, start, Dialect::Profit, &operators, &mut self.atoms)
            .map_err(|error| Diagnostic::from(*error))?;
        let (goal, span) = (tree.root(), tree.span(tree.root()));
        tree.add_compound(Atom::NECK, &[goal], Notation::Operator, span);
        self.reading.obey(&tree, name, file_system, &mut self.atoms);
        Ok(tree)
    }

    pub(super) fn goal_alternatives(
        &mut self,
        tree: &Tree,
        span: Span,
        text: impl Fn(&Clause, &Atoms) -> String,
    ) -> Vec<String> {
        let mut alternatives = Vec::new();
        self.translating(|translator| {
            translator.expand(tree, span, |clause, atoms| alternatives.push(text(&clause, atoms)));
        });
        alternatives
    }
}

impl Translator<'_> {
    /// For an output made of these files, which cannot count on the operators of the others.
    fn printer(&mut self, group: &[usize]) -> Printer {
        let mut printer = Printer::new(self.atoms);
        let others = self
            .program
            .reading
            .files
            .iter()
            .enumerate()
            .filter(|(index, _)| !group.contains(index));
        for change in others.flat_map(|(_, file)| operator_changes(file)) {
            printer.suspect(change.name, change.operator);
        }
        printer
    }

    fn expand(&mut self, tree: &Tree, span: Span, emit: impl FnMut(Clause, &Atoms)) {
        let is_regular = || self.program.scope(span).extensions.has(Extension::RegularRules);
        if let Some(rule) = Rule::of(tree).filter(|_| is_regular()) {
            return self.grammar_rule(&rule, (tree, span), emit);
        }
        let outcome = self.clauses(tree, span, false, emit);
        self.report(outcome);
    }

    pub(super) fn report(&mut self, outcome: Result<(), Refusal>) {
        if let Err(Refusal::Inconsistent(error) | Refusal::Error(error)) = outcome {
            self.diagnostics.push(*error);
        }
    }

    pub(super) fn clauses(
        &mut self,
        tree: &Tree,
        span: Span,
        is_threaded: bool,
        emit: impl FnMut(Clause, &Atoms),
    ) -> Result<(), Refusal> {
        let (program, mut findings) = (self.program, Findings::default());
        let scope = Scope { atoms: self.atoms, ..program.scope(span) };
        let (descriptions, roots) =
            lower(tree, &[(tree.root(), program.mode_at(span))], scope, &mut findings);
        self.diagnostics.extend(findings.into_diagnostics(&program.templates, self.atoms));
        let switches = program.collected.switches.at(span, program.switches);
        let threading = is_threaded.then_some(&self.threading);
        self.expander.expand((&descriptions, roots[0]), switches, threading, self.atoms, emit)
    }

    /// Shows `inspect` the terms that a head or a goal stands for. Its faults are left to its clause.
    pub(super) fn inspect(
        &mut self,
        tree: &Tree,
        call: NodeId,
        span: Span,
        inspect: impl FnMut(&mut Store, Node),
    ) {
        let scope = Scope { atoms: self.atoms, ..self.program.scope(span) };
        let (descriptions, roots) =
            lower(tree, &[(call, Mode::Name)], scope, &mut Findings::default());
        let switches = self.program.collected.switches.at(span, self.program.switches);
        _ = self.expander.terms((&descriptions, roots[0]), switches, self.atoms, inspect);
    }

    fn pieces(&mut self, group: &[usize]) -> Vec<Piece> {
        let (mut printer, mut pieces) = (self.printer(group), Vec::new());
        let files = &self.program.reading.files;
        for (file, source) in
            group.iter().flat_map(|&index| repeat(&files[index]).zip(&files[index].clauses))
        {
            let SourceClause { span, operator_changes, .. } = source;
            // On loading the output a second time, they are in force already.
            let unsettles = |it: &&Change| it.certainty == Certainty::Portable || !it.is_repetition;
            for change in operator_changes.iter().filter(unsettles) {
                printer.suspect(change.name, change.operator);
            }
            printer.follow(self.program.reading.flags_at(*span));
            self.add_pieces(source, &printer, &mut pieces);
            if let Some(piece) = pieces.last_mut().filter(|_| file.hook_loader == Some(*span)) {
                piece.may_bring_hook = true;
            }
            for change in operator_changes.iter().filter(|it| it.certainty == Certainty::Portable) {
                printer.declare(change.name, change.operator);
                if change.is_imported {
                    pieces.push(Piece::directive(change.directive(self.atoms) + "\n", *span));
                }
            }
        }
        self.diagnostics.extend(self.merged_module(&pieces));
        self.add_runtime(&mut pieces);
        pieces
    }

    fn add_pieces(&mut self, source: &SourceClause, printer: &Printer, pieces: &mut Vec<Piece>) {
        let (ProfitProgram { reading, sources, .. }, span) = (self.program, source.span);
        let (first, reported) = (pieces.len(), self.diagnostics.len());
        self.expand(&source.tree, span, |clause, atoms| {
            pieces.push(Piece::new(&clause, span, printer, atoms))
        });
        if reading.taken(span) == Truth::NEVER {
            self.diagnostics.truncate(reported);
        }
        if let Some(piece) = pieces.get_mut(first).filter(|_| reading.verbatim.contains(&span)) {
            piece.text = format!("{}\n", sources.text(span));
        }
    }

    /// It comes before any directive can call it, and before the program's operators apply.
    fn add_runtime(&self, pieces: &mut Vec<Piece>) {
        let tables = self.program.tables(self.atoms);
        let text = runtime(self.program.reading.extensions(), &tables);
        let start = pieces.iter().position(|piece| piece.is_module_header).map_or(0, |it| it + 1);
        pieces.splice(start..start, text.map(|text| Piece::directive(text, Span::default())));
    }

    /// Prolog takes all of a file for its one module.
    fn merged_module(&self, pieces: &[Piece]) -> Option<Diagnostic> {
        let header = pieces.iter().find(|piece| piece.is_module_header)?;
        let file = |piece: &Piece| self.program.sources.file_of(piece.source).start;
        let stranger = pieces.iter().find(|piece| {
            file(piece) != file(header) && (piece.is_clause() || piece.is_module_header)
        })?;
        let warning = Diagnostic::warning(
            WarningKind::MergedModule,
            header.source,
            "the clauses of other files become part of this module",
        );
        Some(
            warning
                .related(stranger.source, "this is in the same output")
                .hint("give each file its own output with `--out-dir`"),
        )
    }
}
