//! A program in a machine, and loading it again.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::completion::Vocabulary;
use super::requests::Shared;
use super::survive;
use super::terminal::Terminal;
use crate::ale::{Likeness, without_loading_ale};
use crate::cli::outcomes::conclude;
use crate::cli::{Failure, say};
use crate::engine::{Machine, Outcome, Solution, Unit};
use crate::limits::MEMORY_ADVICE;
use crate::profit::{Names, ProfitProgram, plain_display_runtime};
use crate::project::{Driver, GrammarFiles, Recompiler, Source, TopLevelProgram};
use crate::source::{has_extension, named_path, with_endings};
use crate::syntax::{Atom, Atoms, Dialect, Operators, quote_portably, read_single_term};

const COMMANDS: &[&str] = &[
    embed!("../../../prolog_runtime/top_level/commands.pl"),
    embed!("../../../prolog_runtime/top_level/graphs.pl"),
];

pub struct Session {
    files: Vec<PathBuf>,
    pub machine: Machine,
    /// `None` unless the files are ProFIT.
    pub program: Option<Box<ProfitProgram>>,
    pub shared: Rc<Shared>,
}

impl Session {
    /// A person can mend a faulty program and reload it, but a script cannot.
    pub fn start(
        files: Vec<PathBuf>,
        driver: Driver,
        no_grammar: GrammarFiles,
        terminal: Rc<Terminal>,
    ) -> Result<Self, Failure> {
        let translation = match driver.for_top_level(&files, no_grammar.clone()) {
            Err(failure @ Failure::Usage(_)) => return Err(failure),
            Err(failure) if terminal.is_interactive => {
                survive(Err(failure))?;
                say("Nothing is loaded. Mend the program and type `reload.`\n");
                TopLevelProgram { grammar_files: no_grammar, ..TopLevelProgram::default() }
            }
            other => other?,
        };
        Self::load(files, translation, driver, terminal)
    }

    fn load(
        files: Vec<PathBuf>,
        translation: TopLevelProgram,
        driver: Driver,
        terminal: Rc<Terminal>,
    ) -> Result<Self, Failure> {
        let TopLevelProgram { program, mut units, grammar_files, loaders, grammar } = translation;
        let mut machine = driver.setup().machine(terminal.console());
        machine.memory_advice = MEMORY_ADVICE;
        machine.set_terminal(terminal.is_interactive);
        let compiler = RefCell::new(Recompiler::new(grammar_files));
        let shared = Rc::new(Shared { terminal, driver, compiler, wants_reload: Cell::new(false) });
        let host = Rc::clone(&shared);
        machine.set_host(Rc::new(move |machine, request| host.serve(machine, request)), COMMANDS);
        let display =
            program.as_ref().map_or_else(plain_display_runtime, |it| it.display_runtime());
        units.insert(0, Unit::new("<display>", display));
        let mut session = Self { files, machine, program, shared: Rc::clone(&shared) };
        shared.terminal.take_stop();
        let (outcome, _) = session.machine.load(units);
        session.after_loading(outcome)?;
        let (compiler, files) = (&shared.compiler, &shared.driver.files);
        if let Some(mut loaders) = loaders {
            let file =
                compiler.borrow_mut().install_loaders(&mut loaders, files, &mut session.machine);
            session.load_file(&file)?;
        }
        if let Some(mut grammar) = grammar {
            let file = compiler.borrow_mut().install(&mut grammar, files, &mut session.machine);
            session.load_file(&file)?;
        }
        session.solve("'$note_grammar_settings'");
        session.after_query()?;
        Ok(session)
    }

    fn load_file(&mut self, file: &str) -> Result<(), Failure> {
        let outcome = self.solve(&format!("'$load'({}, user, again)", quote_portably(file)));
        self.after_loading(outcome)
    }

    fn after_loading(&mut self, outcome: Outcome) -> Result<(), Failure> {
        let terminal = &self.shared.terminal;
        let was_stopped = terminal.take_stop();
        terminal.give_back(&self.machine.take_unread_input());
        terminal.end_line();
        self.machine.return_to_console();
        let interrupted = || Err(Failure::Input("loading was interrupted".into()));
        survive(if was_stopped { interrupted() } else { conclude(outcome, "loading") }).map(|_| ())
    }

    /// For a goal that we wrote.
    fn solve(&mut self, goal: &str) -> Outcome {
        self.machine.query(goal).map_or(Outcome::NoMore, |mut query| query.next_solution())
    }

    /// The same, with what `take` makes of its first solution.
    fn first<T>(&mut self, goal: &str, take: impl Fn(&Solution<'_>) -> Option<T>) -> Option<T> {
        let mut query = self.machine.query(goal).ok()?;
        (query.next_solution() == Outcome::Solution).then(|| take(&query.solution()))?
    }

    pub fn dialect(&self) -> Dialect {
        match self.program.is_some() && !self.shared.compiler.borrow().is_in_use() {
            true => Dialect::Profit,
            false => Dialect::Lenient,
        }
    }

    /// Does what a query has left to do, and gives whether that went well.
    pub fn after_query(&mut self) -> Result<bool, Failure> {
        let shared = Rc::clone(&self.shared);
        self.machine.return_to_console();
        let reported = shared.compiler.borrow_mut().report(&shared.driver);
        let is_sound = survive(reported)?;
        if shared.wants_reload.take() {
            return survive(self.reload(self.files.clone()));
        }
        if std::mem::take(&mut shared.compiler.borrow_mut().is_new) {
            shared.terminal.offer(|| self.vocabulary());
        }
        Ok(is_sound)
    }

    /// `files` begin with the old ones. After an error, the old program stays.
    pub fn reload(&mut self, files: Vec<PathBuf>) -> Result<(), Failure> {
        let Shared { terminal, driver, compiler, .. } = &*Rc::clone(&self.shared);
        let (mut compiled, added) =
            (compiler.borrow().grammar_files.clone(), &files[self.files.len()..]);
        if compiled.has_grammar() && !added.iter().any(|file| is_named_profit(file)) {
            compiled.add_files(added);
        } else if !added.is_empty() {
            compiled = GrammarFiles::new(compiled.target());
        }
        let settings = self.first("'$settings'(Goal, Directives)", |solution| {
            let text = |index: usize| solution.atom_name(solution.values[index]).map(str::to_owned);
            text(0).zip(text(1))
        });
        let (goal, directives) = settings.unwrap_or_default();
        compiled.add_options(&directives);
        let translation = driver.for_top_level(&files, compiled);
        terminal.take_stop();
        *self = Self::load(files, translation?, driver.clone(), Rc::clone(terminal))?;
        self.solve(&goal);
        Ok(())
    }

    /// ALE itself is not loaded beside a grammar, or into a top level that has no program yet.
    pub fn without_loading_ale(&self, query: &str) -> String {
        let least = match self.shared.compiler.borrow().is_in_use() {
            true => Likeness::Name,
            false if self.files.is_empty() => Likeness::Whole,
            false => return query.into(),
        };
        without_loading_ale(query, least, &self.shared.driver.files)
    }

    /// The program's files with those that the query consults, if it does just that and one of
    /// them needs translating.
    pub fn with_consulted(&self, query: &str) -> Option<Vec<PathBuf>> {
        let mut atoms = Atoms::default();
        let operators = Operators::swi(&mut atoms);
        let tree = read_single_term(query, 0, Dialect::Lenient, &operators, &mut atoms).ok()?;
        let named = match tree.callable(tree.root())? {
            (Atom::DOT, [_, _]) => tree.root(),
            (name, &[files]) if matches!(atoms.name(name), "consult" | "compile") => files,
            _ => return None,
        };
        let driver = &self.shared.driver;
        let find = |id| {
            let path = named_path(&tree, id, Path::new(""), &atoms)?;
            let mut paths = with_endings(&path, &[".pft", ".fit", ".ale", ".pl", ""]).into_iter();
            paths.find(|path| driver.files.is_file(path))
        };
        let named = tree.list(named).unwrap_or_else(|| vec![named]);
        let mut found: Vec<PathBuf> = named.into_iter().map(find).collect::<Option<_>>()?;
        let real_path = |path: &Path| driver.files.real_path(path);
        let is_known =
            |file: &PathBuf| self.files.iter().any(|it| real_path(it) == real_path(file));
        let is_ale = || matches!(driver.read(&found), Ok(Source::Ale(_)));
        (found.iter().any(|file| is_named_profit(file) || is_known(file)) || is_ale()).then(|| {
            found.retain(|file| !is_known(file));
            [self.files.clone(), found].concat()
        })
    }

    fn vocabulary(&mut self) -> Vocabulary {
        let names = match &self.program {
            Some(program) if self.dialect() == Dialect::Profit => program.names(),
            _ => self.first("'$completion'(Names)", grammar_names).unwrap_or_default(),
        };
        Vocabulary { names, predicates: self.machine.predicate_names() }
    }
}

fn is_named_profit(file: &Path) -> bool {
    has_extension(file, &["pft", "fit"])
}

fn grammar_names(solution: &Solution<'_>) -> Option<Names> {
    let name = |cell| solution.atom_name(cell).map(str::to_owned);
    let lists = solution.list(solution.values[0]).into_iter();
    let mut lists = lists.map(|list| solution.list(list).into_iter().filter_map(name).collect());
    let mut next = || lists.next();
    Some(Names { sorts: next()?, features: next()?, templates: next()?, words: next()? })
}
