//! Reading the files of a grammar, and those that they load, as one text.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::compiler_calls::{CompilerCall, Part, compiler_calls};
use super::entry::NAME_THE_GRAMMAR;
use super::forms::{Form, form_of, is_telling, maker};
use super::load_goals::{ENDINGS, Likeness, each_file, find, loaded_by};
use super::{operators, strays};
use crate::compile::grammar::{ClauseId, Options, PrologClause, Written};
use crate::diagnostics::{Diagnostic, Sources};
use crate::limits::{Limit, Limits};
use crate::source::{
    Files, Finder, Input, ReadFile, Silencing, SourceClause, is_module_header, named_path,
    with_endings,
};
use crate::syntax::{Atom, Atoms, Dialect, NodeId, Operators, Reader, Span, Tree};

/// Among the doubtful names, this stands for all, since a whole file is missing.
pub const ANY_NAME: Atom = Atom::END_OF_FILE;

/// Why the files are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To see whether they are ALE, which the first clause that shows it settles.
    Recognition,
    /// For a program that holds its grammar, so the files that predicates compile are read too.
    Translation,
    /// For the top level, which compiles those files when the predicates are called.
    TopLevel,
}

#[derive(Debug)]
pub struct GrammarClause {
    /// `None` for a Prolog rule that stands for grammar clauses.
    pub form: Option<Form>,
    pub tree: Tree,
    pub span: Span,
    /// Tells apart the clauses that one Prolog rule makes.
    pub solution: usize,
}

impl GrammarClause {
    pub fn id(&self) -> ClauseId {
        ClauseId { span: self.span, solution: self.solution }
    }

    /// The operands of its main operator.
    pub fn sides(&self) -> &[NodeId] {
        self.tree.arguments(self.tree.root())
    }

    pub fn side(&self, index: usize) -> Written<'_> {
        Written { tree: &self.tree, id: self.sides()[index] }
    }
}

/// The clauses of a grammar as they were read.
#[derive(Default)]
pub struct WrittenGrammar {
    pub clauses: Vec<GrammarClause>,
    pub prolog: Vec<PrologClause>,
    pub options: Options,
    pub limits: Limits,
    /// The names in clauses that had a syntax error, and that may have declared something.
    pub doubtful: FxHashSet<Atom>,
    /// Some clause shows that this is ALE.
    pub is_surely_ale: bool,
}

impl WrittenGrammar {
    pub fn of_form(&self, form: Form) -> impl Iterator<Item = &GrammarClause> {
        self.clauses.iter().filter(move |clause| clause.form == Some(form))
    }
}

pub struct Reading<'a> {
    pub grammar: WrittenGrammar,
    pub sources: Sources,
    pub atoms: Atoms,
    pub diagnostics: Vec<Diagnostic>,
    /// Errors for the pieces of grammar clauses that stand by themselves, and can be Prolog facts.
    pub strays: Vec<Diagnostic>,
    /// A goal which shows that this is an entry file: it calls ALE's compiler, or loads ALE.
    pub entry: Option<Span>,
    pub(super) purpose: Purpose,
    pub(super) read_file: ReadFile<'a>,
    operators: Operators,
    /// A program that declares ALE's operators itself gives them its own meaning.
    has_own_arrows: bool,
    real_paths: FxHashSet<PathBuf>,
    /// The names that clauses with a syntax error begin with.
    unread_heads: FxHashSet<Atom>,
}

impl<'a> Reading<'a> {
    pub fn of(inputs: &[Input], limits: Limits, read_file: ReadFile<'a>, purpose: Purpose) -> Self {
        let mut atoms = Atoms::default();
        let mut reading = Self {
            grammar: WrittenGrammar { limits, ..WrittenGrammar::default() },
            sources: Sources::default(),
            operators: operators::for_reading(&mut atoms),
            atoms,
            diagnostics: Vec::new(),
            strays: Vec::new(),
            entry: None,
            purpose,
            read_file,
            has_own_arrows: false,
            real_paths: FxHashSet::default(),
            unread_heads: FxHashSet::default(),
        };
        inputs.iter().for_each(|input| reading.file(&input.path, &input.text, 0));
        if !reading.is_finished() {
            reading.start_from_entry();
            reading.silence_warnings();
        }
        reading.grammar.options.obey_user(limits);
        reading.grammar.options.host = Arc::clone(&read_file.world);
        reading
    }

    fn is_finished(&self) -> bool {
        self.purpose == Purpose::Recognition && self.grammar.is_surely_ale
    }

    fn silence_warnings(&mut self) {
        let clauses = self.grammar.prolog.iter_mut().map(|clause| &mut clause.source);
        let silencing = Silencing::take_from(clauses.collect(), &self.atoms);
        self.grammar.prolog.retain(|clause| !silencing.has_spent(&clause.source));
        self.sources.silenced = silencing.kinds;
        self.diagnostics.extend(silencing.warnings);
    }

    /// Does what an entry file needs, if there is one among the files.
    fn start_from_entry(&mut self) {
        let loads_ale = self.pass_over_ale_itself();
        let compiles = compiler_calls(&self.grammar.prolog, 0, &self.atoms);
        self.entry = compiles.iter().find_map(|call| self.telling_place(call)).or(loads_ale);
        if self.purpose == Purpose::Recognition || compiles.is_empty() || self.entry.is_none() {
            return;
        }
        if self.purpose == Purpose::Translation {
            self.follow_compiler_calls();
            self.pass_over_ale_itself();
        }
        self.add_entry_runtime();
    }

    /// `None` if the call may be data, or be for another program's predicate of that name.
    fn telling_place(&self, call: &CompilerCall) -> Option<Span> {
        let tree = call.tree(&self.grammar.prolog);
        let is_telling = call.part.is_first()
            && !self.unread_heads.contains(&call.name)
            && (self.purpose != Purpose::Recognition
                || call.is_run(&self.grammar.prolog, &self.atoms));
        is_telling.then(|| tree.span(call.goal))
    }

    /// The error in an entry file that has led to no clause of a grammar.
    pub fn lack_of_grammar(&self) -> Option<Diagnostic> {
        let is_lacking = self.purpose == Purpose::Translation && self.grammar.clauses.is_empty();
        let error = Diagnostic::error(self.entry?, "this entry file leads to no grammar")
            .hint(NAME_THE_GRAMMAR)
            .hint("if the program is no ALE, say so with `--lang`");
        is_lacking.then(|| error.about_whole_program())
    }

    pub(super) fn has_read(&self, path: &Path) -> bool {
        self.real_paths.contains(&self.read_file.real_path(path))
    }

    /// Reads a text of ours, whatever operators the grammar has declared.
    pub(super) fn runtime_file(&mut self, name: &Path, text: &str) {
        self.operators = operators::for_reading(&mut self.atoms);
        self.file(name, text, 0);
    }

    /// Reads a file unless it has been read, by whatever path.
    pub(super) fn file(&mut self, path: &Path, text: &str, depth: usize) {
        if !self.real_paths.insert(self.read_file.real_path(path)) {
            return;
        }
        let start = self.sources.add(path.into(), text.into()).start;
        let mut reader = Reader::of_file(text, start, Dialect::Ale);
        while !self.is_finished()
            && let Some(clause) = reader.next_clause(&self.operators, &mut self.atoms)
        {
            match clause {
                Ok(tree) if tree.atom(tree.root()) == Some(Atom::END_OF_FILE) => break,
                Ok(tree) => self.clause(tree, reader.last_span(), path, depth),
                Err(error) => {
                    let has =
                        |names: &[Atom]| reader.last_names().any(|name| names.contains(&name));
                    let declaring = [Atom::SUB, Atom::INTRO, Atom::MACRO, Atom::FUNCTION, Atom::IF];
                    if reader.may_have(&declaring, &error, &self.atoms) {
                        self.grammar.doubtful.extend(reader.last_names());
                    }
                    self.grammar.is_surely_ale |=
                        has(&[Atom::ENTRY, Atom::RULE_ARROW]) && !self.has_own_arrows;
                    self.unread_heads.extend(reader.last_names().next());
                    self.diagnostics.push((*error).into());
                }
            }
        }
    }

    fn clause(&mut self, tree: Tree, span: Span, path: &Path, depth: usize) {
        self.grammar.is_surely_ale |= is_telling(&tree) && !self.has_own_arrows;
        let form = form_of(&tree, tree.root());
        if form.is_some() || maker(&tree).is_some() {
            return self.grammar.clauses.push(GrammarClause { form, tree, span, solution: 0 });
        }
        match strays::stray(&tree, &self.atoms) {
            Some(error) if !strays::can_be_fact(&tree) => return self.diagnostics.push(error),
            stray => self.strays.extend(stray),
        }
        let Self { operators, atoms, diagnostics, .. } = self;
        let (used_sources, visited) = (&mut Vec::new(), Vec::new());
        let mut finder = Finder {
            read_file: &Files::none(),
            operators,
            atoms,
            diagnostics,
            used_sources,
            visited,
        };
        let operator_changes = finder.changes(&tree, path);
        for change in &operator_changes {
            self.operators.set(change.name, change.operator);
            self.has_own_arrows |=
                matches!(change.name, Atom::SUB | Atom::ENTRY | Atom::RULE_ARROW);
        }
        let goals = match tree.callable(tree.root()) {
            // The output is one program, in one module.
            _ if is_module_header(&tree) => Some(Vec::new()),
            Some((Atom::NECK | Atom::QUERY, &[goals])) => Some(tree.chain(goals, Atom::COMMA)),
            _ => None,
        };
        let is_for_prolog = |&goal: &NodeId| {
            !self.grammar.options.obey(
                &tree,
                goal,
                self.grammar.limits,
                &self.atoms,
                &mut self.diagnostics,
            ) && !self.load(&tree, goal, path, depth)
        };
        let goals = goals.map(|goals| goals.into_iter().filter(is_for_prolog).collect());
        self.grammar
            .prolog
            .push(PrologClause { source: SourceClause { tree, span, operator_changes }, goals });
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
            let found = path.as_ref().and_then(|path| find(path, self.read_file));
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
            self.grammar.doubtful.insert(ANY_NAME);
        }
        true
    }

    pub(super) fn missing_file(&self, path: &Path, span: Span) -> Diagnostic {
        self.read_file.outside(path, &with_endings(path, ENDINGS), span).unwrap_or_else(|| {
            Diagnostic::error(span, format!("cannot find the file `{}`", path.display()))
                .hint("it is looked for beside this file, also with `.ale` and `.pl`")
        })
    }
}
