//! Running goals.

use std::fmt;
use std::io::{self, BufReader};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::diagnostic::Findings;
use super::driving::Driving;
use super::error::solved;
use super::{Diagnostic, Error};
use crate::ale::Target;
use crate::engine::{Console, Cutoff, Loadable, Machine, Query, Term, Unit};
use crate::profit::Grouping;
use crate::project::Translation;
use crate::world::OperatingSystem;

/// The embedded Prolog. It stays on the thread that made it.
pub struct Engine {
    machine: Machine,
    texts_loaded: usize,
    time_limit: Option<Duration>,
    /// What it was made from, which translates its queries.
    project: Option<(Translation, Driving)>,
    warnings: Vec<Diagnostic>,
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Engine").finish_non_exhaustive()
    }
}

impl Engine {
    /// An engine with no program, and a memory limit of 1 GB. Its standard streams and its files
    /// are those of the process.
    pub fn new() -> Self {
        let input = Box::new(BufReader::new(io::stdin()));
        let console =
            Console { input, output: Box::new(io::stdout()), error: Box::new(io::stderr()) };
        Self::with(Machine::in_world(Arc::new(OperatingSystem::default()), console))
    }

    fn with(machine: Machine) -> Self {
        Self { machine, texts_loaded: 0, time_limit: None, project: None, warnings: Vec::new() }
    }

    pub(super) fn of(
        driving: Driving,
        paths: &[PathBuf],
        time_limit: Option<Duration>,
    ) -> Result<Self, Error> {
        let (mut translation, findings) = driving.run(|driver| {
            let mut translation =
                driver.translate(driver.read(paths)?, Target::Program, Grouping::OutputPerFile)?;
            translation.report_for_loading().map(|()| translation)
        })?;
        let machine = driving.driver.setup().machine(Console::none());
        let mut engine = Self { time_limit, warnings: findings.each, ..Self::with(machine) };
        engine.capture_output();
        engine.load_program(translation.take_loadable())?;
        Ok(Self { project: Some((translation, driving)), ..engine })
    }

    /// The warnings of the project that it was made from.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The most time for finding each answer. Loading gets as much, and at least 5 seconds.
    pub fn set_time_limit(&mut self, time: Option<Duration>) {
        self.time_limit = time;
    }

    /// From now on, standard output and standard error are kept for [`Self::take_output`].
    ///
    /// ```
    /// let mut engine = profit2pl::Engine::new();
    /// engine.capture_output();
    /// engine.load(":- write(hello).")?;
    /// assert_eq!(engine.take_output(), "hello");
    /// # Ok::<(), profit2pl::Error>(())
    /// ```
    pub fn capture_output(&mut self) {
        self.machine.capture_output();
    }

    /// What has been captured since the last call. Until then, it counts towards the memory limit.
    pub fn take_output(&mut self) -> String {
        self.machine.take_output()
    }

    /// Beyond this many bytes, a goal throws `error(resource_error(memory), _)`.
    ///
    /// ```
    /// let mut engine = profit2pl::Engine::new();
    /// engine.set_memory_limit(8 << 20);
    /// engine.load("runaway :- runaway, true, runaway.")?;
    /// let answer = engine.query("catch(runaway, error(Why, _), true)").next().unwrap()?;
    /// assert_eq!(answer.get("Why"), Some("resource_error(memory)"));
    /// # Ok::<(), profit2pl::Error>(())
    /// ```
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.machine.set_memory_limit(bytes);
    }

    /// Adds the clauses of a Prolog text to the program, and runs its directives. After an error
    /// the rest of the text is still loaded. Errors and warnings also go to standard error.
    pub fn load(&mut self, prolog: &str) -> Result<(), Error> {
        self.texts_loaded += 1;
        let unit = Unit::new(format!("<text {}>", self.texts_loaded), prolog.into());
        self.load_program(Loadable { units: vec![unit], deferred: None })
    }

    fn load_program(&mut self, program: Loadable) -> Result<(), Error> {
        self.recover();
        self.machine.allow_time_for_loading(self.time_limit);
        let (outcome, errors) = program.load_into(&mut self.machine);
        solved(outcome, self.machine.cutoff())?;
        if errors.is_empty() { Ok(()) } else { Err(Error::in_source(errors.concat())) }
    }

    /// A goal that was stopped may have left the output redirected.
    fn recover(&mut self) {
        if let Some(Cutoff::Time | Cutoff::Cancelled) = self.machine.cutoff() {
            self.machine.return_to_console();
        }
    }

    /// The answers to a Prolog goal, each computed when it is asked for. An error is the last item.
    /// For an engine of a ProFIT project, the goal may have ProFIT terms.
    ///
    /// ```
    /// let mut engine = profit2pl::Engine::new();
    /// let mut splits = Vec::new();
    /// for answer in engine.query("append(Front, Back, [a, b])") {
    ///     splits.push(answer?.to_string());
    /// }
    /// assert_eq!(splits[1], "Front = [a], Back = [b]");
    /// assert_eq!(splits.len(), 3);
    /// # Ok::<(), profit2pl::Error>(())
    /// ```
    pub fn query(&mut self, goal: &str) -> Answers<'_> {
        let time_limit = self.time_limit;
        Answers { time_limit, query: self.start(goal).map_err(Some) }
    }

    /// The same for a goal that is a term. No text in it needs quoting, and it is not translated.
    ///
    /// ```
    /// use profit2pl::{Engine, Term};
    ///
    /// let goal = Term::compound("atom_length", [Term::atom("it's"), Term::variable("N")]);
    /// let answer = Engine::new().query_term(&goal).next().unwrap()?;
    /// assert_eq!(answer.term("N").and_then(Term::as_integer), Some(4));
    /// # Ok::<(), profit2pl::Error>(())
    /// ```
    pub fn query_term(&mut self, goal: &Term) -> Answers<'_> {
        self.recover();
        Answers { time_limit: self.time_limit, query: Ok(self.machine.query_term(goal)) }
    }

    fn start(&mut self, text: &str) -> Result<Query<'_>, Error> {
        self.recover();
        let (mut text, mut translators_error) = (text.to_owned(), None);
        if let Some((translation, driving)) = &mut self.project {
            let files = &driving.driver.files;
            match translation.profit().map(|program| program.translate_query(&text, files)) {
                Some(Ok(query)) => {
                    driving.run(|_| translation.report())?;
                    let values = Term::list(query.names.iter().map(|name| Term::variable(name)));
                    let alternatives = Term::atom(&format!("[{}]", query.alternatives.join(",")));
                    let goal = Term::compound("$call_alternatives", [values, alternatives]);
                    return Ok(self.machine.query_term(&goal));
                }
                // The running program may know more operators than the translator.
                Some(Err(error)) => {
                    translators_error =
                        Some(Findings::of(&[*error], translation.sources()).into_error())
                }
                None => text = translation.goal(&text).unwrap_or(text),
            }
        }
        self.machine.query(&text).map_err(|error| {
            translators_error
                .unwrap_or_else(|| Error::in_source(format!("syntax error: {}", error.message)))
        })
    }
}

/// The iterator that [`Engine::query`] returns.
#[must_use = "a query runs only when its answers are asked for"]
pub struct Answers<'a> {
    query: Result<Query<'a>, Option<Error>>,
    time_limit: Option<Duration>,
}

impl Answers<'_> {
    /// As [`Engine::take_output`], between two answers.
    pub fn take_output(&mut self) -> String {
        self.query.as_mut().map(Query::take_output).unwrap_or_default()
    }
}

impl fmt::Debug for Answers<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Answers").finish_non_exhaustive()
    }
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.query {
            Ok(query) => {
                query.allow_time(self.time_limit);
                let found = solved(query.next_solution(), query.cutoff());
                found
                    .map(|found| {
                        found.then(|| Answer { bindings: query.bindings(), terms: query.answer() })
                    })
                    .transpose()
            }
            Err(error) => error.take().map(Err),
        }
    }
}

/// One solution. It displays as `X = 1, Y = f(Z)`, or as `true`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    bindings: Vec<(String, String)>,
    terms: Vec<(String, Term)>,
}

impl Answer {
    /// The value of one of the query's variables, as `writeq/1` writes it.
    pub fn get(&self, variable: &str) -> Option<&str> {
        self.bindings().find(|(name, _)| *name == variable).map(|(_, value)| value)
    }

    /// The same as a term.
    pub fn term(&self, variable: &str) -> Option<&Term> {
        self.terms.iter().find(|(name, _)| name == variable).map(|(_, term)| term)
    }

    /// Each named variable of the query, in order, with its value.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.bindings.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = self.bindings().filter(|(name, value)| name != value);
        let equations: Vec<String> =
            bound.map(|(name, value)| format!("{name} = {value}")).collect();
        if equations.is_empty() {
            out.write_str("true")
        } else {
            out.write_str(&equations.join(", "))
        }
    }
}
