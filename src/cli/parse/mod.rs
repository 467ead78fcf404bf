//! Parsing sentences with an ALE grammar.

mod format;
mod messages;
mod sentences;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::Failure;
use super::confinement::check_links;
use super::destination::Destination;
use super::messages::is_wanted;
use super::outputs::{check_targets, check_writable, implied_format};
use super::sentence_commands::{TimeLimit, report_start};
use super::source_options::SourceOptions;
use crate::diagnostics::WarningKind;
use crate::parsing::{Detail, Event, LoadableGrammar, Parser, Settings, in_order};
use crate::pictures::parses::{Explained, Format, Report, Sentence};
use crate::project::is_standard_stream;
use crate::syntax::composed;
use format::EXTENSIONS;
use messages::{UnknownWords, messages};

#[derive(Debug, Args)]
pub struct Parse {
    /// The files of one ALE grammar
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// A sentence to parse; may be given several times
    #[arg(short, long = "sentence", value_name = "SENTENCE", allow_hyphen_values = true)]
    sentences: Vec<String>,
    /// Read sentences from this file, one to a line [default: standard input]
    #[arg(short, long, value_name = "FILE", conflicts_with = "sentences")]
    input: Option<PathBuf>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Keep only the parses that are compatible with this description
    #[arg(long, value_name = "DESC")]
    root: Option<String>,
    /// Print only the number of parses of each sentence
    #[arg(long)]
    count: bool,
    /// Say why a sentence has no parse
    #[arg(long, conflicts_with = "count")]
    explain: bool,
    /// The format of the results [default: by the extension of OUT, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Show only the first N parses of each sentence [default: 20 in LaTeX, 200 in HTML, or else all]
    #[arg(long, value_name = "N", conflicts_with = "count")]
    first: Option<NonZeroUsize>,
    /// Leave these features out of the matrices
    #[arg(long, value_name = "FEATURE,...", value_delimiter = ',', conflicts_with = "count")]
    hide: Vec<String>,
    /// How many sentences to parse at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    time_limit: TimeLimit,
    #[command(flatten)]
    source: SourceOptions,
}

/// What a thread makes of a sentence.
struct Written {
    result: String,
    messages: String,
    is_finished: bool,
}

pub fn parse(arguments: &Parse) -> Result<(), Failure> {
    arguments.check()?;
    let driver = arguments.source.driver()?;
    let named = arguments.files.iter().chain(&arguments.input).chain(&arguments.output);
    check_links(named, &*driver.files.world)?;
    let grammar = driver.grammar(&arguments.files).map_err(|it| arguments.with_hint(it))?;
    let output = arguments.output.clone().filter(|path| !is_standard_stream(path));
    let inputs = grammar.sources.files.iter().map(|file| &*file.path).chain(arguments.input());
    check_targets(output.as_slice(), inputs)?;
    if arguments.format.is_none() {
        implied_format(arguments.output.as_deref(), EXTENSIONS)?;
    }
    output.as_deref().map_or(Ok(()), check_writable)?;
    let sentences = arguments.read_sentences()?;
    let threads = match sentences.count {
        Some(_) => arguments
            .jobs
            .or_else(|| std::thread::available_parallelism().ok())
            .map_or(1, usize::from),
        None => 1,
    };
    let settings = Settings {
        hidden_features: arguments.hide.iter().map(|name| composed(name).into()).collect(),
        ..arguments.time_limit.settings(arguments.root.as_deref())
    };
    let mut destination = Destination::new(output.as_deref(), sentences.count);
    let mut is_sound = true;
    let work = |parser: &mut Parser, sentence| arguments.work(parser, &sentence, &grammar);
    in_order((&grammar, &settings), threads, sentences.all, work, |event| match event {
        Event::Started(start) => {
            is_sound &= destination.without_bar(|| report_start(start))?;
            destination.write(&arguments.format().start(&arguments.files[0]))
        }
        Event::Done(written) => {
            is_sound &= written.is_finished;
            destination.say(&written.messages);
            destination.step();
            destination.write(&written.result)
        }
    })?;
    destination.write(&arguments.format().end())?;
    if is_sound { destination.finish() } else { destination.finish_faulty() }
}

impl Parse {
    fn check(&self) -> Result<(), Failure> {
        if self.input().is_some_and(is_standard_stream)
            && self.files.iter().any(|file| is_standard_stream(file))
        {
            return Err(Failure::Usage(
                "the grammar and the sentences cannot both be on standard input".into(),
            ));
        }
        if self.count && matches!(self.format(), Format::Latex | Format::Html) {
            return Err(Failure::Usage("`--count` goes with the formats `text` and `json`".into()));
        }
        Ok(())
    }

    fn format(&self) -> Format {
        let implied = || implied_format(self.output.as_deref(), EXTENSIONS).ok()?;
        self.format.or_else(implied).unwrap_or(Format::Text)
    }

    fn detail(&self) -> Detail {
        match self.count {
            true => Detail { parses: 0, edges: 0 },
            false => self.format().detail(self.first.map(usize::from)),
        }
    }

    fn work(&self, parser: &mut Parser, sentence: &Sentence, grammar: &LoadableGrammar) -> Written {
        let analysis = parser.parse(&sentence.text, self.detail());
        let explained = self
            .explain
            .then(|| parser.explain(&analysis))
            .flatten()
            .map(|explanation| Explained { explanation, words: &analysis.words, grammar });
        let report = Report {
            sentence,
            analysis: &analysis,
            hidden: &parser.hidden,
            explained,
            is_count: self.count,
        };
        let unknown_words = match self.count || self.output.is_some() {
            true if is_wanted(WarningKind::UnknownWord, &grammar.sources) => UnknownWords::Warn,
            _ => UnknownWords::LeaveToResult,
        };
        Written {
            result: self.format().sentence(&report),
            messages: messages(&report, unknown_words),
            is_finished: analysis.count.is_ok(),
        }
    }
}
