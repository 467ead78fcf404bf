//! Translating a program's clauses and goals.

use super::Program;
use super::lowering::{Findings, Scope, lower};
use super::operators::Change;
use super::reading::{File, SourceClause};
use crate::compile::{
    Clause, Expander, Output, Piece, Printer, arrange, declare_shared_predicates,
};
use crate::diagnostics::Diagnostic;
use crate::syntax::{Atom, Atoms, Dialect, Span, Tree, read_single_term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    OneOutput,
    OutputPerFile,
}

/// A program, borrowed part by part.
struct Translator<'a> {
    program: &'a Program,
    expander: Expander<'a>,
    atoms: &'a mut Atoms,
    diagnostics: Vec<Diagnostic>,
}

fn operator_changes(file: &File) -> impl Iterator<Item = &Change> {
    file.clauses.iter().flat_map(|clause| &clause.operator_changes)
}

impl Program {
    fn translating<T>(&mut self, work: impl FnOnce(&mut Translator<'_>) -> T) -> T {
        let mut atoms = std::mem::take(&mut self.atoms);
        let expander = Expander::new(&self.signature, &self.templates);
        let mut translator =
            Translator { program: self, expander, atoms: &mut atoms, diagnostics: Vec::new() };
        let result = work(&mut translator);
        let diagnostics = translator.diagnostics;
        self.diagnostics.extend(diagnostics);
        self.atoms = atoms;
        result
    }

    /// The outputs are of no use if there is an error among the diagnostics afterwards.
    pub fn translate(&mut self, grouping: Grouping) -> Vec<Output> {
        self.translating(|translator| {
            let files = &translator.program.reading.files;
            let emitted: Vec<usize> =
                (0..files.len()).filter(|&index| !files[index].is_declarations_only).collect();
            let groups = emitted.chunks(if grouping == Grouping::OneOutput {
                emitted.len().max(1)
            } else {
                1
            });
            let pieces = groups.map(|group| translator.pieces(group)).collect();
            let pieces = declare_shared_predicates(pieces, translator.atoms).into_iter();
            pieces.map(|pieces| arrange(pieces, translator.atoms)).collect()
        })
    }

    /// A goal with ProFIT terms as a Prolog goal. Text that cannot be read comes back as it is,
    /// since the running program may know more operators.
    pub fn translate_goal(&mut self, text: &str) -> String {
        let start = self.sources.add("<goal>".into(), text.into()).start;
        let Ok(mut tree) = read_single_term(
            text,
            start,
            Dialect::Profit,
            &self.reading.operators,
            &mut self.atoms,
        ) else {
            return text.into();
        };
        let (goal, span) = (tree.root(), tree.span(tree.root()));
        tree.add_compound(Atom::NECK, &[goal], crate::syntax::Notation::Operator, span);
        self.translating(|translator| {
            let (printer, mut alternatives) = (translator.printer(&[]), Vec::new());
            translator.expand(&tree, span, |clause, atoms| {
                alternatives.push(printer.goal(&clause, atoms))
            });
            // The `true` keeps an alternative `(A -> B)` from taking the next for its else.
            let alternatives = alternatives.into_iter().rev();
            alternatives
                .reduce(|rest, first| format!("';'(({first}, true), {rest})"))
                .unwrap_or_default()
        })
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
        let (program, mut findings) = (self.program, Findings::default());
        let scope = Scope { atoms: self.atoms, ..program.scope() };
        let (descriptions, roots) = lower(tree, &[tree.root()], scope, &mut findings);
        self.diagnostics.extend(findings.into_diagnostics(&program.templates, self.atoms));
        let switches = program.collected.switches_at(span, program.switches);
        let error =
            self.expander.expand((&descriptions, roots[0]), switches, self.atoms, emit).err();
        self.diagnostics.extend(error.flatten().map(|error| *error));
    }

    fn pieces(&mut self, group: &[usize]) -> Vec<Piece> {
        let (mut printer, mut pieces) = (self.printer(group), Vec::new());
        let files = &self.program.reading.files;
        for source in group.iter().flat_map(|&index| &files[index].clauses) {
            let SourceClause { tree, span, operator_changes } = source;
            self.diagnostics.extend(misconception(tree, self.atoms));
            self.expand(tree, *span, |clause, atoms| {
                pieces.push(Piece::new(&clause, *span, &printer, atoms))
            });
            for change in operator_changes {
                printer.declare(change.name, change.operator);
                if change.is_exported {
                    pieces.push(Piece::directive(change.directive(self.atoms) + "\n", *span));
                }
            }
        }
        let mut headers = pieces.iter().filter_map(Piece::module_header);
        if let (Some(first), Some(second)) = (headers.next(), headers.next()) {
            let warning = Diagnostic::warning(second, "a Prolog file can hold only one module")
                .related(first, "this module is in the same output")
                .hint("give each its own output with `--out-dir`");
            self.diagnostics.push(warning);
        }
        pieces
    }
}

/// A clause that is well formed, but cannot do what its author must have meant.
fn misconception(tree: &Tree, atoms: &Atoms) -> Option<Diagnostic> {
    const EXTENSIONS: [&str; 5] = ["sets", "precedence", "guards", "regular_rules", "lfg"];
    let span = tree.span(tree.root());
    match tree.operation(tree.root())? {
        (Atom::GREATER, [_, _]) => Some(
            Diagnostic::warning(span, "this is a clause for `>`, and no sort declaration")
                .hint("a sort declaration has an atom and a list, as in `sort > [subsort].`"),
        ),
        (Atom::NECK, &[goal]) => {
            let (name, &[argument]) = tree.callable(goal)? else { return None };
            let extension = atoms.name(tree.atom(argument)?);
            (atoms.name(name) == "extension" && EXTENSIONS.contains(&extension)).then(|| {
                Diagnostic::error(
                    span,
                    format!("this version does not have the extension `{extension}`"),
                )
            })
        }
        _ => None,
    }
}
