//! One machine with a grammar in it.

use std::ops::ControlFlow;
use std::time::Duration;

use rustc_hash::FxHashSet;

use super::decoding::Term;
use super::transcript::Transcript;
use super::words::words_of;
use super::{Analysis, Detail, Grammar, Trouble, Word};
use crate::diagnostics::Diagnostic;
use crate::engine::{DEFAULT_MEMORY_LIMIT, Machine, Outcome, Solution};
use crate::pictures::Hidden;
use crate::syntax::{Encoding, Span, quote_if_needed};

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// A description that each parse, or what is generated, must be compatible with.
    pub root: Option<String>,
    /// Features to leave out of pictures, besides those that the grammar hides.
    pub hidden_features: Vec<String>,
    /// For each sentence.
    pub time_limit: Option<Duration>,
    /// For each machine.
    pub memory_limit: Option<usize>,
    /// Of the files that the grammar loads while it runs.
    pub encoding: Option<Encoding>,
}

/// How loading the grammar went.
#[derive(Debug)]
pub struct Start {
    /// What its directives printed, and the errors in them.
    pub printed: String,
    pub has_load_errors: bool,
    /// Why no sentence can be parsed.
    pub refusal: Option<String>,
}

pub struct Parser {
    machine: Machine,
    transcript: Transcript,
    time_limit: Option<Duration>,
    pub hidden: Hidden,
}

impl Parser {
    pub fn new(grammar: &Grammar, settings: &Settings) -> (Self, Start) {
        let transcript = Transcript::default();
        let mut machine = Machine::new(transcript.console());
        machine.set_memory_limit(settings.memory_limit.unwrap_or(DEFAULT_MEMORY_LIMIT));
        machine.set_source_encoding(settings.encoding);
        machine.allow_time_for_loading(settings.time_limit);
        let unit = grammar.offer_to(&mut machine);
        let (outcome, errors) = machine.load(vec![unit]);
        let (time_limit, hidden) = (settings.time_limit, Hidden::default());
        let mut parser = Self { machine, transcript, time_limit, hidden };
        let loaded = parser.conclude(outcome).map_err(|why| match why {
            Trouble::TimeLimit(_) => {
                "loading reached the time limit; `--time-limit` sets it".into()
            }
            _ => format!("loading stopped: {why}"),
        });
        parser.machine.allow_time(None);
        let refusal = loaded
            .and_then(|_| settings.root.as_ref().map_or(Ok(()), |root| parser.set_root(root)))
            .and_then(|()| parser.hide(&settings.hidden_features))
            .err();
        let printed = parser.transcript.take();
        (parser, Start { printed, has_load_errors: !errors.is_empty(), refusal })
    }

    fn set_root(&mut self, description: &str) -> Result<(), String> {
        if description.trim().is_empty() {
            return Err("the description is empty".into());
        }
        let faulty = |fault: &str| format!("in the description `{description}`: {fault}");
        if let Err(error) = self.machine.query(description) {
            return Err(faulty(&format!("syntax error: {}", error.message)));
        }
        let goal = format!("'$ale_set_root'({}, Kind, Culprit, Names)", quoted(description));
        let fault = self.first(&goal, |solution| {
            let [kind, culprit, names] = [0, 1, 2].map(|index| Term::value(solution, index));
            match &*kind.name() {
                "unsatisfiable" => "nothing satisfies it".into(),
                "form" => format!("`{}` is not a description", culprit.name()),
                kind => undefined(kind, &culprit.name(), &names.names()),
            }
        });
        fault.unwrap_or_else(|why| Some(why.to_string())).map_or(Ok(()), |it| Err(faulty(&it)))
    }

    fn hide(&mut self, features: &[String]) -> Result<(), String> {
        let mut lists = |goal: &str| {
            let names =
                |solution: &Solution<'_>| [0, 1].map(|at| Term::value(solution, at).names());
            self.first(goal, names).map(Option::unwrap_or_default).map_err(|why| why.to_string())
        };
        let [types, by_grammar] = lists("'$ale_hidden_names'(Types, Features)")?;
        if !features.is_empty() {
            let [_, known] = lists("findall(Feature, '$ale_feature'(Feature), Features)")?;
            if let Some(feature) = features.iter().find(|feature| !known.contains(feature)) {
                return Err(undefined("feature", feature, &known));
            }
        }
        self.hidden = Hidden { types, features: [&by_grammar, features].concat() };
        Ok(())
    }

    pub fn has_entry(&mut self, word: &Word) -> bool {
        let goal = format!("'$ale_word'({}, _)", word.to_prolog());
        self.machine.query(&goal).is_ok_and(|mut query| query.next_solution() == Outcome::Solution)
    }

    pub fn parse(&mut self, sentence: &str, detail: Detail) -> Analysis {
        let words = words_of(sentence, &mut |word| self.has_entry(word));
        let (mut unknown_words, mut seen) = (Vec::new(), FxHashSet::default());
        for word in &words {
            if !self.has_entry(word) && seen.insert(&word.text) {
                unknown_words.push(word.text.clone());
            }
        }
        let [parses, edges] = [detail.parses, detail.edges].map(|most| most.min(1 << 30));
        let list = Word::list_to_prolog(&words);
        let goal = format!("'$ale_analysis'({list}, {parses}, {edges}, Item)");
        let (parses, edges, printed) = Default::default();
        let mut analysis =
            Analysis { words, unknown_words, count: Ok(0), parses, edges, chart_size: 0, printed };
        let ending = self.solve(&goal, |solution| {
            let item = Term::value(solution, 0);
            if item.name() == "edge" {
                analysis.edges.extend([item.edge()]);
            } else {
                analysis.count = Ok(item.argument(0).count().unwrap_or_default());
                analysis.chart_size = item.argument(1).count().unwrap_or_default();
                analysis.parses = item.argument(2).indices();
            }
            ControlFlow::Continue(())
        });
        analysis.printed = self.take_printed();
        if let Err(trouble) = ending {
            if matches!(trouble, Trouble::EdgeLimit(_)) {
                // The chart's own complaint, which the trouble repeats.
                let last_line = analysis.printed.rfind("the parser gave up after");
                analysis.printed.truncate(last_line.unwrap_or(usize::MAX));
            }
            (analysis.parses, analysis.edges, analysis.chart_size) = Default::default();
            analysis.count = Err(trouble);
        }
        analysis
    }

    /// Hands over the words of each derivation of the root description.
    pub fn generate(
        &mut self,
        mut take: impl FnMut(&[Word]) -> ControlFlow<()>,
    ) -> Result<(), Trouble> {
        self.solve("'$ale_generation'(Words)", |solution| take(&Term::value(solution, 0).words()))
    }

    /// What the grammar's own Prolog has printed since the last call.
    pub fn take_printed(&mut self) -> String {
        self.transcript.take()
    }

    /// Hands over each solution of a goal that ends within the time limit.
    pub fn solve(
        &mut self,
        goal: &str,
        mut take: impl FnMut(&Solution<'_>) -> ControlFlow<()>,
    ) -> Result<(), Trouble> {
        self.machine.allow_time(self.time_limit);
        let outcome = self.machine.query(goal).map(|mut query| {
            loop {
                match query.next_solution() {
                    Outcome::Solution if take(&query.solution()).is_continue() => {}
                    last => break last,
                }
            }
        });
        let ending = match outcome {
            Ok(outcome) => self.conclude(outcome),
            Err(error) => Err(Trouble::Exception(format!("syntax error: {}", error.message))),
        };
        self.machine.allow_time(None);
        ending
    }

    /// The same for the first solution, if there is one.
    pub fn first<T>(
        &mut self,
        goal: &str,
        take: impl Fn(&Solution<'_>) -> T,
    ) -> Result<Option<T>, Trouble> {
        let mut found = None;
        self.solve(goal, |solution| {
            found = Some(take(solution));
            ControlFlow::Break(())
        })?;
        Ok(found)
    }

    fn conclude(&self, outcome: Outcome) -> Result<(), Trouble> {
        Err(match outcome {
            Outcome::Solution | Outcome::NoMore => return Ok(()),
            Outcome::Halted(_) => match self.time_limit {
                Some(limit) if self.machine.has_run_out_of_time() => Trouble::TimeLimit(limit),
                _ => Trouble::Exception("the grammar called `halt`".into()),
            },
            Outcome::Uncaught { ball, message, .. } => {
                let rule = ball.strip_prefix("error(resource_error(edge_limit),made_by(");
                match rule.and_then(|rule| rule.strip_suffix("))")) {
                    Some(rule) => Trouble::EdgeLimit(rule.into()),
                    None if ball.starts_with("error(resource_error(memory)") => {
                        Trouble::MemoryLimit(message)
                    }
                    None => Trouble::Exception(message),
                }
            }
        })
    }
}

/// In brackets, since the text may be an operator.
fn quoted(text: &str) -> String {
    format!("({})", quote_if_needed(text))
}

fn undefined(kind: &str, name: &str, known: &[String]) -> String {
    let error = Diagnostic::error(Span::default(), format!("undefined {kind} `{name}`"))
        .suggest(name, known.iter().map(String::as_str));
    [vec![error.message], error.hints].concat().join("; ")
}
