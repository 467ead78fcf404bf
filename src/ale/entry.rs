//! Finding the grammar that an entry file compiles from its predicates. Given
//!
//! ```prolog
//! start :- compile('../ale.pl'), lex_rule_depth(3), compile_sig(types), compile_lex(words).
//! other_words :- compile_lex(more).
//! ```
//!
//! this sets the depth and reads `types` and `words` in, as if `start` were a directive. `more` is
//! left out, since the clause that has the signature has a lexicon too. Nothing is run.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::compiler_calls::{CompilerCall, Part, compiler_calls};
use super::forms::Form;
use super::load_goals::{each_file, find, loaded_by};
use super::prolog_goals::{Predicates, body, calls, calls_before, predicate_of};
use super::reading::{ANY_NAME, Reading};
use crate::compile::grammar::Options;
use crate::diagnostics::Diagnostic;
use crate::source::named_path;
use crate::syntax::{Atom, Kind, NodeId, Span};

pub const NAME_THE_GRAMMAR: &str = "name the grammar's file on the command line, after this one";
const USE_REPL: &str = "`profit2pl repl` can compile any grammar while it runs";

/// A file that a call names.
struct NamedFile {
    /// As it was found, or else as it was looked for.
    path: PathBuf,
    text: Option<String>,
    span: Span,
}

/// A call of the compiler, with its files.
struct Candidate {
    call: CompilerCall,
    span: Span,
    /// `None` if only running the program would tell them.
    files: Option<Vec<NamedFile>>,
    real_paths: Option<Vec<PathBuf>>,
}

/// What has been decided about the clauses that call the compiler.
#[derive(Default)]
struct Choices {
    /// They compile parts of the grammar that is being read.
    taken: Vec<usize>,
    /// They compile another grammar.
    refused: FxHashSet<usize>,
    /// `Part::Whole`, or the part for the signature, once such a call has been taken.
    beginning: Option<Part>,
    /// The goals that have been obeyed on the way to a call, each with its clause.
    obeyed: FxHashSet<(usize, NodeId)>,
}

impl Reading<'_> {
    /// Reads the files that predicates compile, and then those that the new files compile.
    pub(super) fn follow_compiler_calls(&mut self) {
        let (own_count, mut seen) = (self.grammar.prolog.len(), 0);
        let mut choices = Choices::default();
        while seen < self.grammar.prolog.len() {
            let mut calls = compiler_calls(&self.grammar.prolog, seen, &self.atoms);
            seen = self.grammar.prolog.len();
            let (with_files, bare): (Vec<_>, Vec<_>) =
                calls.iter().partition(|call| call.files.is_some());
            calls = with_files;
            // The sort is stable, so the other parts come as they are written.
            calls.sort_by_key(|call| (call.part != Part::Whole, !call.part.is_first()));
            while let Some(part) = calls.first().map(|call| call.part) {
                let of_part = calls.extract_if(.., |call| call.part == part).collect();
                self.follow_part(part, of_part, &mut choices);
            }
            if let Some(call) = bare.iter().find(|call: &&CompilerCall| call.part.is_first())
                && !self.has(Form::Signature)
            {
                self.prepare_for(call, &mut choices);
            }
        }
        if let Some(&first) = choices.taken.iter().min().filter(|&&first| first < own_count) {
            self.load_before_use(first, own_count);
        }
    }

    fn has(&self, form: Form) -> bool {
        self.grammar.clauses.iter().any(|clause| clause.form == Some(form))
    }

    fn follow_part(&mut self, part: Part, calls: Vec<CompilerCall>, choices: &mut Choices) {
        let open = calls.into_iter().filter(|call| !choices.refused.contains(&call.clause));
        let all: Vec<Candidate> = open.map(|call| self.candidate(call)).collect();
        let chosen = match all.iter().find(|it| self.is_read_already(it)) {
            Some(settled) => settled,
            None => match self.choose(part, &self.wanted(part, &all, choices)) {
                Some(chosen) => chosen,
                None => return,
            },
        };
        choices.taken.push(chosen.call.clause);
        for other in all.iter().filter(|other| other.files.is_some()) {
            if other.real_paths == chosen.real_paths {
                choices.taken.push(other.call.clause);
            } else if other.call.clause != chosen.call.clause {
                choices.refused.insert(other.call.clause);
            }
        }
        if part.is_first() {
            choices.beginning.get_or_insert(part);
        }
        // A grammar that compiles itself is whole as it stands.
        let own_file = self.file_system.real_path(&self.sources.file_of(chosen.span).path);
        if chosen.call.is_obeyed
            || chosen.real_paths.as_ref().is_some_and(|it| it.contains(&own_file))
        {
            return;
        }
        self.prepare_for(&chosen.call, choices);
        for NamedFile { path, text, span } in chosen.files.iter().flatten() {
            match text {
                Some(text) => self.file(path, text, 1),
                None => self.refuse(self.missing_file(path, *span).hint(NAME_THE_GRAMMAR)),
            }
        }
    }

    /// The calls that may bring a part which has not been read.
    fn wanted<'c>(
        &self,
        part: Part,
        all: &'c [Candidate],
        choices: &Choices,
    ) -> Vec<&'c Candidate> {
        let is_taken = |it: &&Candidate| choices.taken.contains(&it.call.clause);
        let beside: Vec<&Candidate> = all.iter().filter(is_taken).collect();
        let is_beside_first = beside.iter().any(|it| it.call.clause == choices.taken[0]);
        match choices.beginning {
            Some(Part::Whole) if !is_beside_first => Vec::new(),
            _ if !beside.is_empty() => beside,
            None if self.has(Form::Signature) => Vec::new(),
            _ if self.has(part.form()) => Vec::new(),
            _ => all.iter().collect(),
        }
    }

    /// The first call, if they all name the same files.
    fn choose<'c>(&mut self, part: Part, wanted: &[&'c Candidate]) -> Option<&'c Candidate> {
        let mut known = wanted.iter().filter(|candidate| candidate.files.is_some());
        let name = self.atoms.name(wanted.first()?.call.name);
        let error = match known.next() {
            Some(first) => match known.find(|other| other.real_paths != first.real_paths) {
                None => return Some(first),
                Some(other) => Diagnostic::error(
                    other.span,
                    format!("cannot tell which grammar is meant: `{name}` has several files"),
                )
                .label("this one")
                .related(first.span, "or this one"),
            },
            None if self.has(part.form()) => return None,
            None => Diagnostic::error(
                wanted[0].span,
                format!("cannot tell the file of `{name}` without running the program"),
            ),
        };
        self.refuse(error.hint(NAME_THE_GRAMMAR).hint(USE_REPL));
        None
    }

    fn refuse(&mut self, error: Diagnostic) {
        self.diagnostics.push(error.about_whole_program());
        self.grammar.possibly_declared.insert(ANY_NAME);
    }

    fn is_read_already(&self, candidate: &Candidate) -> bool {
        let is_read = |file: &NamedFile| self.has_read(&file.path);
        candidate.call.is_obeyed
            || candidate.files.as_ref().is_some_and(|files| files.iter().all(is_read))
    }

    fn candidate(&self, call: CompilerCall) -> Candidate {
        let span = call.tree(&self.grammar.prolog).span(call.goal);
        let files = call.files.and_then(|it| self.named_files(call.clause, it));
        let real_path = |file: &NamedFile| self.file_system.real_path(&file.path);
        let real_paths = files.as_ref().map(|files| files.iter().map(real_path).collect());
        Candidate { call, span, files, real_paths }
    }

    /// A predicate runs in the working folder, so that is tried after the folder of its file.
    fn named_files(&self, clause: usize, files: NodeId) -> Option<Vec<NamedFile>> {
        let source = &self.grammar.prolog[clause].source;
        let beside = [&*self.sources.file_of(source.span).path, &self.sources.files[0].path];
        let named = |file: NodeId| {
            let path_from = |from: &Path| named_path(&source.tree, file, from, &self.atoms);
            let mut paths = beside.into_iter().chain([Path::new("")]).filter_map(path_from);
            let (path, text) = match paths.find_map(|path| find(&path, self.file_system)) {
                Some((path, text)) => (path, Some(text)),
                None => (path_from(beside[0])?, None),
            };
            Some(NamedFile { path, text, span: source.tree.span(file) })
        };
        each_file(&source.tree, files).into_iter().map(named).collect()
    }

    /// Sets the options, and reads the files, that the program has set and loaded before this call.
    fn prepare_for(&mut self, call: &CompilerCall, choices: &mut Choices) {
        let own = Predicates::of(&self.grammar.prolog);
        // These two do not change what is compiled, and take effect when their goals are called.
        let Options { interp, adderrs, .. } = self.grammar.options;
        let mut pending = self.way_to(call, &own);
        pending.reverse();
        while let Some((clause, goal)) = pending.pop() {
            if !choices.obeyed.insert((clause, goal)) {
                continue;
            }
            match *own.called_by(&self.grammar.prolog[clause].source.tree, goal) {
                [] => self.obey(clause, goal),
                [only] => {
                    let tree = &self.grammar.prolog[only].source.tree;
                    let goals = calls_before(tree, None, &self.atoms).into_iter().rev();
                    pending.extend(goals.map(|goal| (only, goal)));
                }
                _ => {}
            }
        }
        (self.grammar.options.interp, self.grammar.options.adderrs) = (interp, adderrs);
    }

    /// The goals before a call: in its clause, and in each clause that is the only one to call that.
    fn way_to(&self, call: &CompilerCall, own: &Predicates) -> Vec<(usize, NodeId)> {
        let tree_of = |clause: usize| &self.grammar.prolog[clause].source.tree;
        let (mut way, mut visited) = (Vec::new(), FxHashSet::default());
        let mut next = Some((call.clause, call.goal));
        while let Some((clause, target)) = next.filter(|&(clause, _)| visited.insert(clause)) {
            let before = calls_before(tree_of(clause), Some(target), &self.atoms);
            way.splice(..0, before.into_iter().map(|goal| (clause, goal)));
            let mut callers = (0..self.grammar.prolog.len()).flat_map(|caller| {
                let goals = calls(tree_of(caller), &self.atoms).into_iter();
                goals
                    .filter(move |&goal| own.called_by(tree_of(caller), goal).contains(&clause))
                    .map(move |goal| (caller, goal))
            });
            next = callers.next().filter(|_| callers.next().is_none());
        }
        way
    }

    /// A goal that has done its work here becomes `true`. ALE's switches stay, as they are commands too.
    fn obey(&mut self, clause: usize, goal: NodeId) {
        let own = &self.grammar.prolog[clause];
        let tree = &own.source.tree;
        let is_kept = |kept: &NodeId| tree.span(*kept).contains(tree.span(goal));
        if own.goals.as_ref().is_some_and(|goals| !goals.iter().any(is_kept)) {
            return;
        }
        let is_variable = |id: &NodeId| matches!(tree.kind(*id), Kind::Variable(_));
        let is_done = match loaded_by(tree, goal, &self.atoms) {
            Some(files) => self.read_in(clause, files),
            None if tree.arguments(goal).last().is_some_and(is_variable) => false,
            None => {
                self.grammar.options.obey(
                    tree,
                    goal,
                    self.grammar.limits,
                    &self.atoms,
                    &mut self.diagnostics,
                ) && !tree.arguments(goal).is_empty()
            }
        };
        if is_done {
            self.grammar.prolog[clause].source.tree.set_kind(goal, Kind::Atom(Atom::TRUE));
        }
    }

    /// Whether all these files were there to be read.
    fn read_in(&mut self, clause: usize, files: NodeId) -> bool {
        let Some(files) = self.named_files(clause, files) else { return false };
        let are_there = files.iter().all(|file| file.text.is_some());
        for NamedFile { path, text, .. } in files.iter().filter(|_| are_there) {
            self.file(path, text.as_deref().unwrap_or_default(), 1);
        }
        are_there
    }

    /// The Prolog of the grammar's files goes before the first directive that may compile and use it,
    /// as `:- start, test.` does.
    fn load_before_use(&mut self, first_caller: usize, own_count: usize) {
        let prolog = &mut self.grammar.prolog;
        let own = Predicates::of(prolog);
        let may_compile = |&clause: &usize| {
            let tree = &prolog[clause].source.tree;
            let is_directive = predicate_of(tree).is_none();
            let goals = body(tree).filter(|_| is_directive).map(|it| tree.chain(it, Atom::COMMA));
            let runs_own = |goal: NodeId| {
                !matches!(tree.callable(goal), Some((Atom::INITIALIZATION, _)))
                    && (clause == first_caller
                        || tree.subterms(goal).any(|id| !own.called_by(tree, id).is_empty()))
            };
            goals.into_iter().flatten().any(runs_own)
        };
        if let Some(place) = (first_caller..own_count).find(may_compile) {
            prolog[place..].rotate_left(own_count - place);
        }
    }
}
