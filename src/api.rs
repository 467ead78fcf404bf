//! The public interface. Everything in it is a promise to users, so it stays small.

use std::fmt;
use std::io::{self, BufReader};

use crate::compile::Switches;
use crate::diagnostics::{Diagnostic, Sources, render, without_repeats};
use crate::engine::{Console, Machine, Outcome, Query, Unit};
use crate::profit::{Grouping, Program};
use crate::source::{Input, Tolerance};

/// What went wrong. Its [`Display`](fmt::Display) form is the message for a person.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A program or a query has errors.
    #[non_exhaustive]
    Source {
        /// All the diagnostics, each with its place.
        report: String,
    },
    /// A goal threw a term that nothing caught.
    #[non_exhaustive]
    Exception {
        /// The term, as `writeq/1` writes it.
        term: String,
        /// The same in words.
        message: String,
    },
    /// A goal called `halt/0,1`. The process goes on, and so can the engine.
    #[non_exhaustive]
    Halt {
        /// The argument of `halt/1`.
        status: i32,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Source { report } => out.write_str(report.trim_end()),
            Self::Exception { message, .. } => out.write_str(message),
            Self::Halt { status } => write!(out, "halted with status {status}"),
        }
    }
}

impl std::error::Error for Error {}

/// Whether there was a solution.
fn solved(outcome: Outcome) -> Result<bool, Error> {
    match outcome {
        Outcome::Solution => Ok(true),
        Outcome::NoMore => Ok(false),
        Outcome::Uncaught { ball, message, .. } => Err(Error::Exception { term: ball, message }),
        Outcome::Halted(status) => Err(Error::Halt { status }),
    }
}

/// The result of [`translate`] or [`translate_ale`].
#[derive(Clone, Debug)]
pub struct Translation {
    prolog: String,
    warnings: Vec<String>,
}

impl Translation {
    /// The program in ISO Prolog.
    pub fn prolog(&self) -> &str {
        &self.prolog
    }

    /// Each warning as the command line prints it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// Translates the text of a ProFIT program. It reads no file and runs nothing.
///
/// ```
/// let translation = profit2pl::translate("top > [bit]. bit > [on, off]. lit(<on).")?;
/// assert_eq!(translation.prolog(), "lit('$bit'(_, '$on')).\n");
///
/// let error = profit2pl::translate("top > [bit]. lit(<bat).").unwrap_err();
/// assert!(error.to_string().contains("did you mean `bit`?"));
/// # Ok::<(), profit2pl::Error>(())
/// ```
pub fn translate(source: &str) -> Result<Translation, Error> {
    let mut program =
        Program::read(text_input(source), Switches::default(), Tolerance::default(), &|_| None);
    let prolog =
        program.translate(Grouping::OneOutput).into_iter().map(|output| output.text).collect();
    conclude(prolog, &program.take_diagnostics(), &program.sources)
}

/// Translates the text of an ALE grammar. It reads no file. The goals that lexical rules and empty
/// categories need are run on an engine that can reach nothing, for a limited number of steps.
///
/// ```
/// let grammar = profit2pl::translate_ale(
///     "bot sub [noun, verb, clause].
///      rain ---> noun.
///      falls ---> verb.
///      subject rule clause ===> cat> noun, cat> verb.",
/// )?;
/// let mut engine = profit2pl::Engine::new();
/// engine.load(grammar.prolog())?;
/// let parse = engine.query("rec([rain, falls], _, Category, _)").next().unwrap()?;
/// assert_eq!(parse.get("Category"), Some("clause"));
/// # Ok::<(), profit2pl::Error>(())
/// ```
pub fn translate_ale(source: &str) -> Result<Translation, Error> {
    let mut translated = crate::ale::translate(
        text_input(source),
        Tolerance::default(),
        &|_| None,
        crate::ale::Target::Program,
    );
    conclude(translated.take_text(), &translated.diagnostics, &translated.sources)
}

fn text_input(source: &str) -> Vec<Input> {
    vec![Input { path: "<text>".into(), text: source.into(), is_declarations_only: false }]
}

fn conclude(
    prolog: String,
    diagnostics: &[Diagnostic],
    sources: &Sources,
) -> Result<Translation, Error> {
    let mut diagnostics = diagnostics.to_vec();
    diagnostics.retain(|found| !found.is_among(&sources.silenced));
    let reports: Vec<String> = without_repeats(&diagnostics, sources)
        .iter()
        .map(|found| render(found, sources, false))
        .collect();
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(Error::Source { report: reports.join("\n") });
    }
    Ok(Translation { prolog, warnings: reports })
}

/// The embedded Prolog. Its standard streams are those of the process.
pub struct Engine {
    machine: Machine,
    texts_loaded: usize,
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
    /// An engine with no program, and a memory limit of 1 GB.
    pub fn new() -> Self {
        let input = Box::new(BufReader::new(io::stdin()));
        let console =
            Console { input, output: Box::new(io::stdout()), error: Box::new(io::stderr()) };
        Self { machine: Machine::new(console), texts_loaded: 0 }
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
        let path = format!("<text {}>", self.texts_loaded).into();
        let (outcome, errors) =
            self.machine.load(vec![Unit { path, text: prolog.into(), origins: Vec::new() }]);
        solved(outcome)?;
        if errors.is_empty() { Ok(()) } else { Err(Error::Source { report: errors.concat() }) }
    }

    /// The answers to a Prolog goal, each computed when it is asked for. An error is the last item.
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
        let query = self.machine.query(goal);
        Answers(query.map_err(|error| {
            Some(Error::Source { report: format!("syntax error: {}", error.message) })
        }))
    }
}

/// The iterator that [`Engine::query`] returns.
#[must_use = "a query runs only when its answers are asked for"]
pub struct Answers<'a>(Result<Query<'a>, Option<Error>>);

impl fmt::Debug for Answers<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Answers").finish_non_exhaustive()
    }
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.0 {
            Ok(query) => {
                let found = solved(query.next_solution());
                found.map(|found| found.then(|| Answer { bindings: query.bindings() })).transpose()
            }
            Err(error) => error.take().map(Err),
        }
    }
}

/// One solution. It displays as `X = 1, Y = f(Z)`, or as `true`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    bindings: Vec<(String, String)>,
}

impl Answer {
    /// The value of one of the query's variables, as `writeq/1` writes it.
    pub fn get(&self, variable: &str) -> Option<&str> {
        self.bindings().find(|(name, _)| *name == variable).map(|(_, value)| value)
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
