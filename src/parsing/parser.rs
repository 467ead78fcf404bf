//! One machine with a grammar in it.

use std::ops::ControlFlow;
use std::time::Duration;

use rustc_hash::FxHashSet;

use super::decoding::Value;
use super::transcript::Transcript;
use super::words::words_of;
use super::{Analysis, Detail, Hidden, LoadableGrammar, ParseAbort, Word};
use crate::compile::runtime::Runtime;
use crate::diagnostics::Diagnostic;
use crate::engine::{Cutoff, Machine, Outcome, Term};
use crate::limits::out_of_time;
use crate::syntax::Span;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// A description that each parse, or what is generated, must be compatible with.
    pub root: Option<String>,
    /// Features to leave out of pictures, besides those that the grammar hides.
    pub hidden_features: Vec<String>,
    /// For each sentence.
    pub time_limit: Option<Duration>,
}

/// How loading the grammar went.
#[derive(Debug)]
pub struct Start {
    /// What its directives printed, and the errors in them.
    pub printed: String,
    pub has_load_errors: bool,
    /// Why no sentence can be parsed.
    pub refusal: Option<String>,
    /// Why loading did not end, if that is the reason.
    pub abort: Option<ParseAbort>,
}

pub struct Parser {
    machine: Machine,
    transcript: Transcript,
    time_limit: Option<Duration>,
    pub hidden: Hidden,
}

impl Parser {
    pub fn new(grammar: &LoadableGrammar, settings: &Settings) -> (Self, Start) {
        let transcript = Transcript::default();
        let mut machine = grammar.setup.machine(transcript.console());
        machine.allow_time_for_loading(settings.time_limit);
        let (outcome, errors) = grammar.program.clone().load_into(&mut machine);
        let (time_limit, hidden) = (settings.time_limit, Hidden::default());
        let mut parser = Self { machine, transcript, time_limit, hidden };
        let abort = parser.conclude(outcome).err();
        let loaded = abort.as_ref().map_or(Ok(()), Err).map_err(|why| match why {
            ParseAbort::TimeLimit(_) => out_of_time("loading"),
            _ => format!("loading stopped: {why}"),
        });
        parser.machine.allow_time(None);
        let refusal = loaded
            .and_then(|_| settings.root.as_ref().map_or(Ok(()), |root| parser.set_root(root)))
            .and_then(|()| parser.hide(&settings.hidden_features))
            .err();
        let printed = parser.transcript.take();
        (parser, Start { printed, has_load_errors: !errors.is_empty(), refusal, abort })
    }

    fn set_root(&mut self, description: &str) -> Result<(), String> {
        if description.trim().is_empty() {
            return Err("the description is empty".into());
        }
        let faulty = |fault: &str| format!("in the description `{description}`: {fault}");
        if let Err(error) = self.machine.query(description) {
            return Err(faulty(&format!("syntax error: {}", error.message)));
        }
        let fault =
            self.first(Runtime::SetRoot, [Term::atom(description)], |[kind, culprit, names]| {
                Some(match kind.atom()? {
                    "unsatisfiable" => "nothing satisfies it".into(),
                    "form" => format!("`{}` is not a description", culprit.text()?),
                    kind => undefined(kind, &culprit.text()?, &names.list(Value::text)?),
                })
            });
        fault.unwrap_or_else(|why| Some(why.to_string())).map_or(Ok(()), |it| Err(faulty(&it)))
    }

    fn hide(&mut self, features: &[String]) -> Result<(), String> {
        let lists = self.first(Runtime::HiddenNames, [], |[types, hidden, known]| {
            Some([types.list(Value::text)?, hidden.list(Value::text)?, known.list(Value::text)?])
        });
        let [types, by_grammar, known] = lists.map_err(|why| why.to_string())?.unwrap_or_default();
        if let Some(feature) = features.iter().find(|feature| !known.contains(feature)) {
            return Err(undefined("feature", feature, &known));
        }
        self.hidden = Hidden { types, features: [&by_grammar, features].concat() };
        Ok(())
    }

    pub fn has_entry(&mut self, word: &Word) -> bool {
        self.machine.query_term(&Runtime::Word.query([word.term()])).next_solution()
            == Outcome::Solution
    }

    pub fn parse(&mut self, sentence: &str, detail: Detail) -> Analysis {
        let words = words_of(sentence, &mut |word| self.has_entry(word));
        let (mut unknown_words, mut seen) = (Vec::new(), FxHashSet::default());
        for word in &words {
            if !self.has_entry(word) && seen.insert(&word.text) {
                unknown_words.push(word.text.clone());
            }
        }
        let [parses, edges] =
            [detail.parses, detail.edges].map(|most| Term::integer(most.min(1 << 30) as i64));
        let inputs = [Word::list(&words), parses, edges];
        let (parses, edges, printed) = Default::default();
        let mut analysis =
            Analysis { words, unknown_words, count: Ok(0), parses, edges, chart_size: 0, printed };
        let ending = self.solve(Runtime::Analysis, inputs, |[item]| {
            if let Some([count, edges, shown]) = item.parts("parses") {
                analysis.count = Ok(count.count()?);
                (analysis.chart_size, analysis.parses) =
                    (edges.count()?, shown.list(Value::integer)?);
            } else {
                analysis.edges.extend([item.edge()?]);
            }
            Some(ControlFlow::Continue(()))
        });
        analysis.printed = self.take_printed();
        if let Err(abort) = ending {
            (analysis.parses, analysis.edges, analysis.chart_size) = Default::default();
            analysis.count = Err(abort);
        }
        analysis
    }

    /// Hands over the words of each derivation of the root description.
    pub fn generate(
        &mut self,
        mut take: impl FnMut(&[Word]) -> ControlFlow<()>,
    ) -> Result<(), ParseAbort> {
        self.solve(Runtime::Generation, [], |[words]| Some(take(&words.list(Value::word)?)))
    }

    /// What the grammar's own Prolog has printed since the last call.
    pub fn take_printed(&mut self) -> String {
        self.transcript.take()
    }

    /// Calls a predicate with its first arguments, and hands over the others for each solution that
    /// comes within the time limit. `take` gives `None` if it cannot decode them.
    pub(super) fn solve<const N: usize>(
        &mut self,
        predicate: Runtime,
        inputs: impl IntoIterator<Item = Term>,
        mut take: impl FnMut([Value<'_>; N]) -> Option<ControlFlow<()>>,
    ) -> Result<(), ParseAbort> {
        self.machine.allow_time(self.time_limit);
        let mut query = self.machine.query_term(&predicate.query(inputs));
        let outcome = loop {
            match query.next_solution() {
                Outcome::Solution => match Value::all(&query.solution()).and_then(&mut take) {
                    Some(ControlFlow::Continue(())) => {}
                    decoded => break decoded.map(|_| Outcome::Solution),
                },
                last => break Some(last),
            }
        };
        drop(query);
        let malformed = || format!("`{}` gave a malformed answer", predicate.indicator().0);
        let ending =
            outcome.map_or_else(|| Err(ParseAbort::Exception(malformed())), |it| self.conclude(it));
        self.machine.allow_time(None);
        ending
    }

    /// The same for the first solution, if there is one.
    pub(super) fn first<T, const N: usize>(
        &mut self,
        predicate: Runtime,
        inputs: impl IntoIterator<Item = Term>,
        decode: impl Fn([Value<'_>; N]) -> Option<T>,
    ) -> Result<Option<T>, ParseAbort> {
        let mut found = None;
        self.solve(predicate, inputs, |values| {
            found = Some(decode(values)?);
            Some(ControlFlow::Break(()))
        })?;
        Ok(found)
    }

    fn conclude(&self, outcome: Outcome) -> Result<(), ParseAbort> {
        Err(match (outcome, self.machine.cutoff(), self.time_limit) {
            (Outcome::Solution | Outcome::NoMore, ..) => return Ok(()),
            (Outcome::Halted(_), Some(Cutoff::Time), Some(limit)) => ParseAbort::TimeLimit(limit),
            (Outcome::Halted(_), Some(Cutoff::Cancelled), _) => ParseAbort::Cancelled,
            (Outcome::Halted(_), ..) => ParseAbort::Exception("the grammar called `halt`".into()),
            (Outcome::Uncaught { message, .. }, Some(Cutoff::Memory), _) => {
                ParseAbort::MemoryLimit(message)
            }
            (Outcome::Uncaught { term, message, .. }, ..) => {
                runaway_rule(&term).map_or(ParseAbort::Exception(message), ParseAbort::EdgeLimit)
            }
        })
    }
}

/// The rule in `error(resource_error(edge_limit), made_by(Rule))`.
fn runaway_rule(ball: &Term) -> Option<String> {
    let [formal, context] = ball.as_compound("error")?;
    let ([resource], [rule]) =
        (formal.as_compound("resource_error")?, context.as_compound("made_by")?);
    (resource.as_atom() == Some("edge_limit")).then(|| rule.to_string())
}

fn undefined(kind: &str, name: &str, known: &[String]) -> String {
    let error = Diagnostic::error(Span::default(), format!("undefined {kind} `{name}`"))
        .suggest(name, known.iter().map(String::as_str));
    [vec![error.message], error.hints].concat().join("; ")
}
