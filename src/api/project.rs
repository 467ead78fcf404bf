//! A program of several files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::driving::Driving;
use super::{Diagnostic, Engine, Error, Grammar, Translation};
use crate::ale::Target;
use crate::limits::Limits;
use crate::pictures::hierarchy;
use crate::project::{self, Failure};
use crate::source::TranslationOptions;
use crate::world::{Confined, InMemory, OperatingSystem, Overlay, World};

/// The files of one program, and how to take them. It holds no results: each call reads the files
/// as they are by then.
///
/// ```
/// let mut project = profit2pl::Project::in_memory(["main.ale"]);
/// project.set_text("main.ale", "bot sub [noun].\n:- include(words).");
/// project.set_text("words.ale", "rain ---> nuon.");
///
/// let errors = project.check()?;
/// let error = errors.iter().find(|it| it.severity() == profit2pl::Severity::Error).unwrap();
/// assert_eq!(error.place().unwrap().file().to_str(), Some("words.ale"));
/// assert_eq!(error.hints(), ["did you mean `noun`?"]);
/// # Ok::<(), profit2pl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Project {
    reach: Reach,
    paths: Vec<PathBuf>,
    texts: BTreeMap<PathBuf, Vec<u8>>,
    language: Option<project::Language>,
    options: TranslationOptions,
    memory_limit: Option<usize>,
    time_limit: Option<Duration>,
    cancellation: Option<Arc<AtomicBool>>,
}

#[derive(Clone, Debug)]
enum Reach {
    AllFiles,
    Folder(PathBuf),
    NoFiles,
}

/// The language of a [`Project`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// Prolog with features, inheritance and templates.
    Profit,
    /// The Attribute Logic Engine's grammars and definite clauses.
    Ale,
    /// Plain Prolog, which is not translated at all.
    Prolog,
}

/// What [`Project::set_limit`] moves. The manual's page on limits has the defaults.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// How deep goals, choices, guards and regular rules may nest.
    Nesting,
    /// How many clauses one ProFIT clause may stand for.
    Disjunction,
    /// How many steps the templates or macros of one clause may take to expand.
    Expansion,
    /// How many elements a finite domain may have.
    Domain,
    /// How many sorts or types may lie above one.
    Hierarchy,
    /// How deep the files of an ALE grammar may load each other.
    Include,
    /// How many calls one clause of an ALE grammar may make during translation.
    Steps,
    /// How many edges the chart of one sentence may have.
    Edges,
    /// How many lexical rules may apply in a row.
    LexicalRuleDepth,
    /// How many chain rules may apply in a row in generation.
    ChainLength,
    /// How many bytes an engine may use.
    Memory,
}

impl Project {
    /// For a program that you trust, whose goals can read and write any file. `paths` are those
    /// that a command line would name, without the files that they load.
    pub fn on_disk(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self::new(Reach::AllFiles, paths)
    }

    /// For a stranger's program, as with `--confine`: it reads nothing outside `folder`, writes no
    /// file and raises no limit. `paths` are relative to the working folder, like any others.
    pub fn confined(
        folder: impl AsRef<Path>,
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Self {
        let mut project = Self::new(Reach::Folder(folder.as_ref().into()), paths);
        project.forbid_raising_limits();
        project
    }

    /// For a program that has no files but those of [`Self::set_text`], and writes none.
    pub fn in_memory(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self::new(Reach::NoFiles, paths)
    }

    fn new(reach: Reach, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        // The driver takes `-` for standard input.
        let file = |path: &Path| if path == Path::new("-") { "./-".into() } else { path.into() };
        Self {
            reach,
            paths: paths.into_iter().map(|path| file(path.as_ref())).collect(),
            texts: BTreeMap::new(),
            language: None,
            options: TranslationOptions::default(),
            memory_limit: None,
            time_limit: None,
            cancellation: None,
        }
    }

    /// Gives a file its text, whatever is on the disk, as for an editor's unsaved file.
    pub fn set_text(&mut self, path: impl AsRef<Path>, text: &str) {
        // The text has been decoded, and a byte-order mark overrules a directive that says how.
        let mark = if !text.is_ascii() && text.contains("encoding") { "\u{feff}" } else { "" };
        let text = [mark, text.trim_start_matches('\u{feff}')].concat();
        self.texts.insert(path.as_ref().into(), text.into_bytes());
    }

    /// Without it, the names and the clauses of the files tell the language.
    pub fn set_language(&mut self, language: Language) {
        self.language = Some(match language {
            Language::Profit => project::Language::Profit,
            Language::Ale => project::Language::Ale,
            Language::Prolog => project::Language::Prolog,
        });
    }

    /// Whether faulty clauses are left out, with a warning each, as with `--keep-going`.
    pub fn set_keep_going(&mut self, keeps_going: bool) {
        self.options.keeps_going = keeps_going;
    }

    /// Overrides what the program says. A value outside the flag's range counts as the nearest in it.
    pub fn set_limit(&mut self, limit: Limit, value: usize) {
        let limits = &mut self.options.limits;
        match limit {
            Limit::Nesting => limits.nesting = value.clamp(1, Limits::DEEPEST),
            Limit::Disjunction => limits.disjunction = value.clamp(1, Limits::LARGEST_COUNT),
            Limit::Expansion => limits.expansion = value.clamp(1, Limits::LARGEST_COUNT),
            Limit::Domain => limits.domain = value.clamp(1, Limits::LARGEST_DOMAIN),
            Limit::Hierarchy => limits.hierarchy = value.clamp(1, Limits::LARGEST_COUNT),
            Limit::Include => limits.include = value.clamp(1, Limits::DEEPEST),
            Limit::Steps => limits.steps = Some(value),
            Limit::Edges => limits.edges = Some(value),
            Limit::LexicalRuleDepth => limits.lex_rule_depth = Some(value),
            Limit::ChainLength => limits.chain_length = Some(value),
            Limit::Memory => {
                limits.memory = value.max(1 << 20);
                self.memory_limit = Some(limits.memory);
            }
        }
    }

    /// The program may still lower them. This is for a stranger's text in memory.
    pub fn forbid_raising_limits(&mut self) {
        self.options.limits.are_ceilings = true;
    }

    /// The most time for each answer or sentence. At first there is no limit, and WebAssembly has
    /// no clock for one.
    pub fn set_time_limit(&mut self, time: Option<Duration>) {
        self.time_limit = time;
    }

    /// While this flag is set, from any thread, goals stop with [`Stop::Cancelled`](super::Stop):
    /// those of a translation, and of the engines and parsers that are made from now on. It is
    /// yours to clear.
    pub fn set_cancellation(&mut self, flag: Arc<AtomicBool>) {
        self.cancellation = Some(flag);
    }

    /// The errors and warnings that show without running any goal of the program.
    pub fn check(&self) -> Result<Vec<Diagnostic>, Error> {
        let (_, findings) =
            self.driving()?.run(|driver| match driver.check(&self.paths, Target::Diagnostics) {
                Err(Failure::Reported) => Ok(()),
                other => other,
            })?;
        Ok(findings.each)
    }

    /// The whole program as one Prolog text.
    pub fn translate(&self) -> Result<Translation, Error> {
        Translation::of(&self.driving()?, |driver| driver.read(&self.paths))
    }

    /// An engine with the program loaded, and its directives run. It has no input, and its output
    /// is [captured](Engine::take_output).
    ///
    /// ```
    /// let mut project = profit2pl::Project::in_memory(["words.pft"]);
    /// project.set_text("words.pft", "top > [word]. word intro [form]. known(form!walk).");
    /// let answer = project.engine()?.query("known(form!Form)").next().unwrap()?;
    /// assert_eq!(answer.get("Form"), Some("walk"));
    /// # Ok::<(), profit2pl::Error>(())
    /// ```
    pub fn engine(&self) -> Result<Engine, Error> {
        Engine::of(self.driving()?, &self.paths, self.time_limit)
    }

    /// An ALE grammar, translated for parsing and generating.
    pub fn grammar(&self) -> Result<Grammar, Error> {
        let (grammar, findings) = self.driving()?.run(|driver| driver.grammar(&self.paths))?;
        let name = self.paths.first().cloned().unwrap_or_default();
        Ok(Grammar::new(grammar, name, findings.each, self.time_limit))
    }

    /// The hierarchy of types or sorts, as a picture.
    pub fn hierarchy_svg(&self) -> Result<String, Error> {
        let ((whole, _), _) = self.driving()?.run(|driver| driver.hierarchy(&self.paths))?;
        Ok(hierarchy::svg(&whole))
    }

    fn driving(&self) -> Result<Driving, Error> {
        let mut driving = Driving::new(self.world()?);
        let driver = &mut driving.driver;
        (driver.language, driver.options) = (self.language, self.options);
        driver.engine_memory = self.memory_limit.unwrap_or(driver.engine_memory);
        Ok(driving)
    }

    fn world(&self) -> Result<Arc<dyn World>, Error> {
        let system = OperatingSystem { cancellation: self.cancellation.clone() };
        let base: Arc<dyn World> = match &self.reach {
            Reach::AllFiles => Arc::new(system),
            Reach::Folder(folder) => Arc::new(Confined::new(folder, system).map_err(|error| {
                Error::Input { message: format!("cannot confine to {}: {error}", folder.display()) }
            })?),
            Reach::NoFiles => {
                let mut world = InMemory::with_clocks_of(Arc::new(system));
                self.texts.iter().for_each(|(path, text)| world.add_file(path, text));
                return Ok(Arc::new(world));
            }
        };
        if self.texts.is_empty() {
            return Ok(base);
        }
        let mut world = Overlay::new(base);
        self.texts.iter().for_each(|(path, text)| world.add_file(path, text));
        Ok(Arc::new(world))
    }
}
