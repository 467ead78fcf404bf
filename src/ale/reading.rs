//! Reading the files of a grammar, and those that they load, as one text.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::forms::{Form, form_of, fragment, is_telling, maker};
use super::operators;
use super::options::Options;
use crate::diagnostics::{Diagnostic, Sources};
use crate::limits::{Limit, Limits};
use crate::source::{Finder, Input, ReadFile, SourceClause, is_module_header, named_path};
use crate::syntax::{Atom, Atoms, Dialect, NodeId, Operators, Reader, Span, Tree};

const LOADERS: &str = "consult reconsult compile ensure_loaded include use_module compile_gram compile_sig \
                       compile_fun compile_cons compile_dcs compile_grammar compile_lex compile_lex_rules \
                       compile_rules compile_generate";

/// Among the doubtful names, this stands for all, since a whole file is missing.
pub const ANY_NAME: Atom = Atom::END_OF_FILE;

/// The file names of ALE itself, which a grammar's main file may load.
const ALE_ITSELF: [&str; 2] = ["ale", "ale_swi"];

#[derive(Debug)]
pub struct GrammarClause {
    /// `None` for a Prolog rule that stands for grammar clauses.
    pub form: Option<Form>,
    pub tree: Tree,
    pub span: Span,
    /// Tells apart the clauses that one Prolog rule makes.
    pub solution: usize,
}

#[derive(Debug)]
pub struct PrologClause {
    pub source: SourceClause,
    /// For a directive, the goals that are not for the translator.
    pub goals: Option<Vec<NodeId>>,
}

#[derive(Default)]
pub struct Grammar {
    pub clauses: Vec<GrammarClause>,
    pub prolog: Vec<PrologClause>,
    pub options: Options,
    pub limits: Limits,
    /// The names in clauses that had a syntax error, and that may have declared something.
    pub doubtful: FxHashSet<Atom>,
    /// Some clause shows that this is ALE.
    pub is_surely_ale: bool,
}

pub struct Reading<'a> {
    pub grammar: Grammar,
    pub sources: Sources,
    pub atoms: Atoms,
    pub diagnostics: Vec<Diagnostic>,
    operators: Operators,
    /// A program that declares ALE's operators itself gives them its own meaning.
    has_own_arrows: bool,
    stops_when_sure: bool,
    read_file: ReadFile<'a>,
}

impl<'a> Reading<'a> {
    pub fn of(
        inputs: &[Input],
        limits: Limits,
        read_file: ReadFile<'a>,
        stops_when_sure: bool,
    ) -> Self {
        let (sources, mut atoms, diagnostics, has_own_arrows) = Default::default();
        let grammar = Grammar { limits, ..Grammar::default() };
        let operators = operators::for_reading(&mut atoms);
        let mut reading = Self {
            grammar,
            sources,
            atoms,
            diagnostics,
            operators,
            has_own_arrows,
            stops_when_sure,
            read_file,
        };
        inputs.iter().for_each(|input| reading.file(&input.path, &input.text, 0));
        let step_limit = &mut reading.grammar.options.step_limit;
        *step_limit = limits.steps.unwrap_or(*step_limit);
        reading
    }

    /// Reads a file unless it has been read, by whatever path.
    fn file(&mut self, path: &Path, text: &str, depth: usize) {
        let files = &self.sources.files;
        if files.iter().any(|file| file.path.file_name() == path.file_name() && file.text == text) {
            return;
        }
        let start = self.sources.add(path.into(), text.into()).start;
        let mut reader = Reader::of_file(text, start, Dialect::Ale);
        while !(self.stops_when_sure && self.grammar.is_surely_ale)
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
        if let Some(error) = fragment(&tree, &self.atoms) {
            return self.diagnostics.push(error);
        }
        let Self { operators, atoms, diagnostics, .. } = self;
        let (used_sources, visited) = (&mut Vec::new(), Vec::new());
        let mut finder =
            Finder { read_file: &|_| None, operators, atoms, diagnostics, used_sources, visited };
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
            !self.grammar.options.obey(&tree, goal, &self.atoms, &mut self.diagnostics)
                && !self.load(&tree, goal, path, depth)
        };
        let goals = goals.map(|goals| goals.into_iter().filter(is_for_prolog).collect());
        self.grammar
            .prolog
            .push(PrologClause { source: SourceClause { tree, span, operator_changes }, goals });
    }

    /// Reads in the local files that a goal loads, if that is what it does.
    fn load(&mut self, tree: &Tree, goal: NodeId, from: &Path, depth: usize) -> bool {
        let files = match tree.callable(goal) {
            Some((Atom::DOT, [_, _])) => goal,
            Some((name, &[files])) if LOADERS.split(' ').any(|it| it == self.atoms.name(name)) => {
                files
            }
            Some((name, &[file, _])) if self.atoms.name(name) == "use_module" => file,
            _ => return false,
        };
        let named =
            |file: NodeId| Some((named_path(tree, file, from, &self.atoms)?, tree.span(file)));
        let files = tree.list(files).unwrap_or_else(|| vec![files]);
        let Some(paths) = files.into_iter().map(named).collect::<Option<Vec<_>>>() else {
            return false;
        };
        for (path, span) in paths {
            if path.file_stem().is_some_and(|stem| ALE_ITSELF.iter().any(|name| stem == *name)) {
                continue;
            }
            match candidates(&path).find_map(|path| Some(((self.read_file)(&path)?, path))) {
                Some((text, path)) if depth < self.grammar.limits.include => {
                    self.file(&path, &text, depth + 1)
                }
                Some(_) => {
                    let message = format!("files load each other more than {depth} deep");
                    self.diagnostics.push(Diagnostic::error(span, message).past(Limit::Include));
                    self.grammar.doubtful.insert(ANY_NAME);
                }
                None => {
                    let error = Diagnostic::error(
                        span,
                        format!("cannot find the file `{}`", path.display()),
                    );
                    self.diagnostics.push(
                        error.hint("it is looked for beside this file, also with `.ale` and `.pl`"),
                    );
                    self.grammar.doubtful.insert(ANY_NAME);
                }
            }
        }
        true
    }
}

fn candidates(path: &Path) -> impl Iterator<Item = PathBuf> {
    [".ale", ".pl", "", ".ALE", ".PL"].into_iter().map(move |extension| {
        let mut longer = path.as_os_str().to_owned();
        longer.push(extension);
        longer.into()
    })
}
