//! A program in a machine, and loading it again.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::compiling::{Compiler, Recipe, with_any_extension};
use super::completion::Vocabulary;
use super::survive;
use super::terminal::{Key, Terminal};
use crate::ale;
use crate::cli::inputs::{Source, read_source, real_path};
use crate::cli::outcomes::conclude;
use crate::cli::source_options::SourceOptions;
use crate::cli::units::{display_unit, profit_units, prolog_units, report_program};
use crate::cli::{Failure, report, say};
use crate::engine::{Machine, Outcome, Unit};
use crate::profit::{Names, Program, plain_display_runtime};
use crate::source::{Input, has_extension, named_path};
use crate::syntax::{Atom, Atoms, Dialect, Operators, quote_portably, read_single_term};

const COMMANDS: &str = concat!(
    include_str!("../../../prolog_runtime/top_level/commands.pl"),
    include_str!("../../../prolog_runtime/top_level/graphs.pl"),
);
const HELP: &str = include_str!("help.txt");

/// What the machine can reach while a query runs.
pub struct Shared {
    pub terminal: Rc<Terminal>,
    pub options: SourceOptions,
    pub compiler: RefCell<Compiler>,
    pub wants_reload: Cell<bool>,
}

pub struct Session {
    files: Vec<PathBuf>,
    pub machine: Machine,
    /// `None` unless the files are ProFIT.
    pub program: Option<Box<Program>>,
    pub shared: Rc<Shared>,
}

/// The files, translated and not loaded yet.
#[derive(Default)]
struct Translation {
    program: Option<Box<Program>>,
    units: Vec<Unit>,
    recipe: Recipe,
    loaders: Option<ale::Translated>,
    grammar: Option<ale::Translated>,
}

/// As [`read_source`], but Prolog that calls ALE's compiler is ALE too.
pub fn read_program(files: &[PathBuf], options: &SourceOptions) -> Result<Source, Failure> {
    let source = read_source(files, options)?;
    let Source::Profit(program) = &source else { return Ok(source) };
    let texts = program.sources.files.iter();
    if options.lang.is_some() || !texts.clone().any(|file| file.text.contains("compile_")) {
        return Ok(source);
    }
    let input = |file: &crate::diagnostics::SourceFile| Input {
        path: file.path.clone(),
        text: file.text.clone(),
        is_declarations_only: false,
    };
    let inputs: Vec<Input> = texts.map(input).collect();
    let is_loader = !files.iter().any(|it| is_named_profit(it))
        && ale::is_loader(&inputs, options.limits.for_translation(), &options.file_reader());
    Ok(if is_loader { Source::Ale(inputs) } else { source })
}

fn is_named_profit(file: &Path) -> bool {
    has_extension(file, &["pft", "fit"])
}

impl Translation {
    /// `compiled` is the grammar that has been compiled since the files were loaded, if any.
    fn of(files: &[PathBuf], compiled: Recipe, options: &SourceOptions) -> Result<Self, Failure> {
        let mut this = Self { recipe: compiled, ..Self::default() };
        let checked = |recipe: &Recipe| {
            let translated = recipe.translate(options)?;
            report(&translated.diagnostics, &translated.sources).map(|()| Some(translated))
        };
        let (limits, read_file) = (options.limits.for_translation(), options.file_reader());
        let is_debugged =
            this.recipe.is_debugged && !this.recipe.has_grammar() && !files.is_empty();
        match read_program(files, options)?.fit_for(is_debugged)? {
            Source::Prolog(inputs) => this.units = prolog_units(inputs),
            Source::Profit(mut program) => {
                this.units = profit_units(&mut program);
                report_program(&mut program, files)?;
                this.program = Some(program);
            }
            Source::Ale(inputs)
                if !ale::is_grammar(&inputs, limits, &read_file)
                    && ale::is_loader(&inputs, limits, &read_file) =>
            {
                let mut loaders = Recipe::default();
                loaders.loaders = files.to_vec();
                this.loaders = checked(&loaders)?;
                this.recipe.loaders = loaders.loaders;
            }
            Source::Ale(_) if this.recipe.has_grammar() => {}
            Source::Ale(_) => this.recipe.add_files(files),
        }
        if this.recipe.has_grammar() {
            this.grammar = checked(&this.recipe)?;
        }
        Ok(this)
    }
}

impl Session {
    /// A person can mend a faulty program and reload it, but a script cannot.
    pub fn start(
        files: Vec<PathBuf>,
        options: SourceOptions,
        debug: bool,
        terminal: Rc<Terminal>,
    ) -> Result<Self, Failure> {
        let translation = match Translation::of(&files, Recipe::new(debug), &options) {
            Err(failure @ Failure::Usage(_)) => return Err(failure),
            Err(failure) if terminal.is_interactive => {
                survive(Err(failure))?;
                say("Nothing is loaded. Mend the program and type `reload.`\n");
                Translation { recipe: Recipe::new(debug), ..Translation::default() }
            }
            other => other?,
        };
        Self::load(files, translation, options, terminal)
    }

    fn load(
        files: Vec<PathBuf>,
        translation: Translation,
        options: SourceOptions,
        terminal: Rc<Terminal>,
    ) -> Result<Self, Failure> {
        let Translation { program, mut units, recipe, loaders, grammar } = translation;
        let mut machine = Machine::new(terminal.console());
        options.apply_to(&mut machine);
        machine.set_terminal(terminal.is_interactive);
        machine.stop_when(Arc::clone(&terminal.stop));
        let (compiler, wants_reload) = (RefCell::new(Compiler::new(recipe)), Cell::new(false));
        let shared = Rc::new(Shared { terminal, options, compiler, wants_reload });
        let host = Rc::clone(&shared);
        machine.set_host(Rc::new(move |machine, request| host.serve(machine, request)), COMMANDS);
        let display =
            program.as_ref().map_or_else(plain_display_runtime, |it| it.display_runtime());
        units.insert(0, display_unit(display));
        let mut session = Self { files, machine, program, shared: Rc::clone(&shared) };
        shared.terminal.take_stop();
        let (outcome, _) = session.machine.load(units);
        session.after_loading(outcome)?;
        if let Some(mut loaders) = loaders {
            let file =
                shared.compiler.borrow_mut().install_loaders(&mut loaders, &mut session.machine);
            session.load_file(&file)?;
        }
        if let Some(mut grammar) = grammar {
            let file = shared.compiler.borrow_mut().install(&mut grammar, &mut session.machine);
            session.load_file(&file)?;
        }
        session.solve("'$note_grammar_settings'");
        shared.compiler.borrow_mut().is_new = true;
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
        let reported = shared.compiler.borrow_mut().report();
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
        let Shared { terminal, options, compiler, .. } = &*Rc::clone(&self.shared);
        let (mut compiled, added) = (compiler.borrow().recipe.clone(), &files[self.files.len()..]);
        match compiled.has_grammar() && !added.iter().any(|file| is_named_profit(file)) {
            true => compiled.add_files(added),
            false if added.is_empty() => {}
            false => compiled = Recipe::new(compiled.is_debugged),
        }
        let settings = self.names("'$settings'(Goal, Directives)");
        let [goal, directives] = <[String; 2]>::try_from(settings).unwrap_or_default();
        compiled.add_options(&directives);
        let translation = Translation::of(&files, compiled, options)?;
        *self = Self::load(files, translation, options.clone(), Rc::clone(terminal))?;
        self.solve(&goal);
        Ok(())
    }

    /// The atoms that a goal of ours binds its variables to.
    fn names(&mut self, goal: &str) -> Vec<String> {
        let Ok(mut query) = self.machine.query(goal) else { return Vec::new() };
        if query.next_solution() != Outcome::Solution {
            return Vec::new();
        }
        let solution = query.solution();
        solution
            .values
            .iter()
            .filter_map(|&cell| solution.atom_name(cell))
            .map(str::to_owned)
            .collect()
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
        let find = |id| {
            let path = named_path(&tree, id, Path::new(""), &atoms)?;
            with_any_extension(&path, &[".pft", ".fit", ".ale", ".pl", ""])
        };
        let named = tree.list(named).unwrap_or_else(|| vec![named]);
        let mut found: Vec<PathBuf> = named.into_iter().map(find).collect::<Option<_>>()?;
        let is_known =
            |file: &PathBuf| self.files.iter().any(|it| real_path(it) == real_path(file));
        let is_ale = || matches!(read_program(&found, &self.shared.options), Ok(Source::Ale(_)));
        (found.iter().any(|file| is_named_profit(file) || is_known(file)) || is_ale()).then(|| {
            found.retain(|file| !is_known(file));
            [self.files.clone(), found].concat()
        })
    }

    fn vocabulary(&mut self) -> Vocabulary {
        let names = match &self.program {
            Some(program) if self.dialect() == Dialect::Profit => program.names(),
            _ => self.grammar_names().unwrap_or_default(),
        };
        Vocabulary { names, predicates: self.machine.predicate_names() }
    }

    fn grammar_names(&mut self) -> Option<Names> {
        let mut query = self.machine.query("'$completion'(Names)").ok()?;
        (query.next_solution() == Outcome::Solution).then_some(())?;
        let solution = query.solution();
        let name = |cell| solution.atom_name(cell).map(str::to_owned);
        let lists = solution.list(solution.values[0]).into_iter();
        let mut lists =
            lists.map(|list| solution.list(list).into_iter().filter_map(name).collect());
        let mut next = || lists.next();
        Some(Names { sorts: next()?, features: next()?, templates: next()?, words: next()? })
    }
}

impl Shared {
    /// The requests of `prolog_runtime/top_level/commands.pl` and of the tracer.
    fn serve(&self, machine: &mut Machine, request: &[&str]) -> Option<String> {
        let terminal = &self.terminal;
        match *request {
            ["width"] => return Some(terminal.width().to_string()),
            ["key", keys] => {
                terminal.give_back(&machine.take_unread_input());
                return self.tracer_key(keys);
            }
            ["compile", part, directives, ref files @ ..] => {
                let mut compiler = self.compiler.borrow_mut();
                terminal.end_line();
                return match compiler.compile((part, files), (directives, &self.options), machine) {
                    Ok(file) => Some(file.unwrap_or_default()),
                    Err(failure) => survive(Err(failure)).ok().and(None),
                };
            }
            ["abort"] => terminal.stop.store(true, Ordering::Relaxed),
            ["reload"] => self.wants_reload.set(true),
            ["help"] => terminal.print(HELP),
            _ => return None,
        }
        Some(String::new())
    }

    fn tracer_key(&self, keys: &str) -> Option<String> {
        let terminal = &self.terminal;
        if terminal.is_interactive {
            terminal.print(" ? ");
        }
        let Key::Pressed(key) = terminal.read_key(keys) else { return None };
        let key = if key == ' ' { 'c' } else { key };
        match terminal.is_interactive {
            true => terminal.finish_reply(&key.to_string()),
            false => say("\n"),
        }
        Some(key.to_string())
    }
}
