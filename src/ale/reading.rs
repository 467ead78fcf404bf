//! Reading the files of a grammar, and those that they load, as one text.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::compiler_calls::{CompilerCall, compiler_calls};
use super::entry::NAME_THE_GRAMMAR;
use super::forms::Form;
use super::operators;
use crate::compile::grammar::{ClauseId, Options, PrologClause, Written};
use crate::diagnostics::{Diagnostic, Sources};
use crate::limits::Limits;
use crate::source::{Files, Input, Silencing, Syntax};
use crate::syntax::{Atom, Atoms, NodeId, Span, Tree};

/// Among the names that were possibly declared, this stands for all, since a whole file is missing.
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
    pub possibly_declared: FxHashSet<Atom>,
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
    pub(super) file_system: &'a Files,
    pub(super) syntax: Syntax,
    /// A program that declares ALE's operators itself gives them its own meaning.
    pub(super) has_own_arrows: bool,
    pub(super) real_paths: FxHashSet<PathBuf>,
    /// The names that clauses with a syntax error begin with.
    pub(super) unread_heads: FxHashSet<Atom>,
}

impl<'a> Reading<'a> {
    pub fn of(inputs: &[Input], limits: Limits, file_system: &'a Files, purpose: Purpose) -> Self {
        let mut atoms = Atoms::default();
        let mut reading = Self {
            grammar: WrittenGrammar { limits, ..WrittenGrammar::default() },
            sources: Sources::default(),
            syntax: Syntax::of(operators::for_reading(&mut atoms)),
            atoms,
            diagnostics: Vec::new(),
            strays: Vec::new(),
            entry: None,
            purpose,
            file_system,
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
        reading.grammar.options.host = Arc::clone(&file_system.world);
        reading
    }

    pub(super) fn is_finished(&self) -> bool {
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
        self.real_paths.contains(&self.file_system.real_path(path))
    }

    /// Reads a text of ours, whatever operators the grammar has declared.
    pub(super) fn runtime_file(&mut self, name: &Path, text: &str) {
        self.syntax = Syntax::of(operators::for_reading(&mut self.atoms));
        self.file(name, text, 0);
    }
}
