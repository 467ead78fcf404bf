//! Reading one file of a grammar, and where a directive says so, the files that it loads.
//!
//! A grammar is one for all Prologs, so it has the branches of `:- if` that SWI-Prolog would take.
//! The plain Prolog of every branch reaches the output, under its conditions.

use std::path::Path;

use super::compiler_calls::Part;
use super::forms::{form_of, is_telling, maker};
use super::load_goals::{ENDINGS, Likeness, each_file, find, loaded_by};
use super::reading::{ANY_NAME, GrammarClause, Reading};
use super::strays;
use crate::compile::grammar::PrologClause;
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::limits::Limit;
use crate::source::{
    Change, FileReader, Files, Loader, SourceClause, Truth, is_module_header, named_path,
    with_endings,
};
use crate::syntax::{Atom, Dialect, NodeId, Reader, Span, SyntaxError, Tree};

impl Reading<'_> {
    /// Reads a file unless it has been read, by whatever path.
    pub(super) fn file(&mut self, path: &Path, text: &str, depth: usize) {
        if !self.real_paths.insert(self.file_system.real_path(path)) {
            return;
        }
        let start = self.sources.add(path.into(), text.into()).start;
        let mut file =
            FileReader::new(Reader::of_file(text, start, Dialect::Ale), path, self.syntax.clone());
        while !self.is_finished()
            && let Some(clause) = file.next_clause(&mut self.atoms)
        {
            match clause {
                Ok(tree) => self.clause(tree, &mut file, path, depth),
                // The branch may hold another Prolog's syntax.
                Err(_) if file.taken().is_false_on_swi() && !file.reader.ran_out() => {}
                Err(error) => self.faulty_clause(*error, &file.reader),
            }
        }
        self.syntax = file.syntax;
    }

    fn faulty_clause(&mut self, error: SyntaxError, reader: &Reader<'_>) {
        let declaring = [Atom::SUB, Atom::INTRO, Atom::MACRO, Atom::FUNCTION, Atom::IF];
        if reader.may_have(&declaring, &error, &self.atoms) {
            self.grammar.possibly_declared.extend(reader.last_names());
        }
        let has_arrow =
            reader.last_names().any(|name| matches!(name, Atom::ENTRY | Atom::RULE_ARROW));
        self.grammar.is_surely_ale |= has_arrow && !self.has_own_arrows;
        self.unread_heads.extend(reader.last_names().next());
        self.diagnostics.push(error.into());
    }

    fn clause(&mut self, tree: Tree, file: &mut FileReader<'_>, path: &Path, depth: usize) {
        let (span, taken, form) =
            (file.reader.last_span(), file.taken(), form_of(&tree, tree.root()));
        self.diagnostics.extend(file.ambiguity_error());
        if form.is_some() || maker(&tree).is_some() {
            if self.counts(taken, span) {
                self.grammar.is_surely_ale |= is_telling(&tree) && !self.has_own_arrows;
                self.grammar.clauses.push(GrammarClause { form, tree, span, solution: 0 });
            }
            return;
        }
        match strays::stray(&tree, &self.atoms) {
            Some(_) if taken.is_false_on_swi() => return,
            Some(error) if !strays::can_be_fact(&tree) => return self.diagnostics.push(error),
            stray => self.strays.extend(stray),
        }
        let operator_changes = self.operator_changes(&tree, file);
        let goals = match tree.callable(tree.root()) {
            // The output is one program, in one module.
            _ if is_module_header(&tree) => Some(Vec::new()),
            Some((Atom::NECK | Atom::QUERY, &[goals])) => Some(tree.chain(goals, Atom::COMMA)),
            _ => None,
        };
        let is_for_prolog = |&goal: &NodeId| {
            let mut options = self.grammar.options.clone();
            if options.obey(&tree, goal, self.grammar.limits, &self.atoms, &mut self.diagnostics) {
                if self.counts(taken, tree.span(goal)) {
                    self.grammar.options = options;
                }
                return false;
            }
            if taken.is_false_on_swi() {
                return true;
            }
            // A loaded file has the operators of this place, and leaves its own behind.
            std::mem::swap(&mut self.syntax, &mut file.syntax);
            let read = self.sources.files.len();
            let is_load = self.load(&tree, goal, path, depth);
            std::mem::swap(&mut self.syntax, &mut file.syntax);
            if self.sources.files.len() > read {
                self.counts(taken, tree.span(goal));
            }
            !is_load
        };
        let goals = goals.map(|goals| goals.into_iter().filter(is_for_prolog).collect());
        self.grammar
            .prolog
            .push(PrologClause { source: SourceClause { tree, span, operator_changes }, goals });
    }

    /// Whether something that the translator takes for itself is part of the grammar.
    fn counts(&mut self, taken: Truth, span: Span) -> bool {
        if taken.on_swi.is_none() {
            let message =
                "the condition of `:- if` is not run during translation, so this counts either way";
            let warning = Diagnostic::warning(WarningKind::UndecidedCondition, span, message);
            self.diagnostics.push(warning.hint("to leave it out, make the condition `fail`"));
        }
        !taken.is_false_on_swi()
    }

    /// Local files are read in where they are loaded, so their operators need not be looked for.
    fn operator_changes(&mut self, tree: &Tree, file: &mut FileReader<'_>) -> Vec<Change> {
        let (flags, no_files) = (file.syntax.operators.flags, Files::none());
        let mut loader = Loader::new(&no_files);
        let effects = file.obey(tree, &[], &mut loader, &mut self.atoms);
        self.diagnostics.append(&mut loader.diagnostics);
        if !file.taken().is_false_on_swi() {
            self.diagnostics.extend(effects.flag_error);
            let is_arrow =
                |it: &Change| matches!(it.name, Atom::SUB | Atom::ENTRY | Atom::RULE_ARROW);
            self.has_own_arrows |= effects.changes.iter().any(is_arrow);
            if file.syntax.operators.flags != flags {
                let message = "an ALE grammar cannot set this flag of the reader";
                let hint = "the output has ALE's own clauses after it, which it would change";
                self.diagnostics
                    .push(Diagnostic::error(tree.span(tree.root()), message).hint(hint));
            }
        }
        effects.changes
    }

    /// Reads in the local files that a goal loads, if that is what it does.
    fn load(&mut self, tree: &Tree, goal: NodeId, from: &Path, depth: usize) -> bool {
        let (files, may_be_ale) = match tree.callable(goal) {
            Some((name, &[files])) if Part::of_predicate(self.atoms.name(name)).is_some() => {
                (Some(files), false)
            }
            _ => (loaded_by(tree, goal, &self.atoms), true),
        };
        let Some(files) = files else { return false };
        let mut wanted = Vec::new();
        for file in each_file(tree, files) {
            let path = named_path(tree, file, from, &self.atoms);
            let found = path.as_ref().and_then(|path| find(path, self.file_system));
            let text = found.as_ref().map(|(_, text)| &**text);
            if may_be_ale && Likeness::of(tree, file, text, &self.atoms) > Likeness::None {
                continue;
            }
            let Some(path) = path else { return false };
            wanted.push((found.ok_or(path), tree.span(file)));
        }
        for (found, span) in wanted {
            let error = match found {
                Ok((path, text)) if depth < self.grammar.limits.include => {
                    self.file(&path, &text, depth + 1);
                    continue;
                }
                Ok(_) => {
                    let message = format!("files load each other more than {depth} deep");
                    Diagnostic::error(span, message).past(Limit::Include)
                }
                Err(path) => self.missing_file(&path, span),
            };
            self.diagnostics.push(error);
            self.grammar.possibly_declared.insert(ANY_NAME);
        }
        true
    }

    pub(super) fn missing_file(&self, path: &Path, span: Span) -> Diagnostic {
        self.file_system.outside(path, &with_endings(path, ENDINGS), span).unwrap_or_else(|| {
            Diagnostic::error(span, format!("cannot find the file `{}`", path.display()))
                .hint("it is looked for beside this file, also with `.ale` and `.pl`")
        })
    }
}
