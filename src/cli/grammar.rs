//! What the commands that work with sentences share: the grammar, and the limits on it.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::inputs::{Source, read_source, translate_grammar};
use super::source_options::SourceOptions;
use super::units::unit;
use super::{Failure, say};
use crate::diagnostics::Sources;
use crate::parsing::{Grammar, Settings, SourceLine, Start, Trouble};
use crate::syntax::Span;

#[derive(Debug, Args)]
pub struct Limits {
    /// The most time for each sentence or description; 0 is no limit
    #[arg(long, help_heading = "Limits")]
    #[arg(value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    time_limit: Duration,
}

impl Limits {
    pub fn settings(&self, root: Option<&str>, source: &SourceOptions) -> Settings {
        Settings {
            root: root.map(str::to_owned),
            hidden_features: Vec::new(),
            time_limit: Some(self.time_limit).filter(|time| !time.is_zero()),
            memory_limit: Some(source.limits.engine_memory()),
            encoding: source.encoding,
        }
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or_else(|| "expected a number of seconds, such as 10 or 0.5".into())
}

pub fn core_count() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Reports the diagnostics of an ALE grammar, and fails if there is an error among them.
pub fn read_grammar(
    files: &[PathBuf],
    options: &SourceOptions,
) -> Result<(Grammar, Sources), Failure> {
    let Source::Ale(inputs) = read_source(files, options)? else {
        return Err(Failure::Usage(
            "this command takes an ALE grammar; call a ProFIT or Prolog program with `run -g GOAL`"
                .into(),
        ));
    };
    let path = inputs.first().map(|input| input.path.clone()).unwrap_or_default();
    let mut translated = translate_grammar(inputs, options, false)?;
    let (output, deferred) = translated.take_for_engine();
    let mut grammar = Grammar::new(unit(output, &path, &translated.sources), deferred);
    let lines = |spans: &Vec<Span>| {
        spans.iter().map(|&span| source_line(span, &translated.sources)).collect()
    };
    grammar.rule_lines = translated.rule_places.iter().map(lines).collect();
    let entry =
        |(word, span): &(String, Span)| (word.clone(), source_line(*span, &translated.sources));
    grammar.dropped_entries = translated.dropped_entries.iter().map(entry).collect();
    match grammar.has_parser() {
        true => Ok((grammar, translated.sources)),
        false => Err(Failure::Input(format!("{} has no words and no rules", path.display()))),
    }
}

fn source_line(span: Span, sources: &Sources) -> SourceLine {
    let (file, text) = (sources.file_of(span), sources.text(span));
    let first = text.lines().next().unwrap_or_default().trim_end();
    let text = if first == text { first.into() } else { format!("{first} ...") };
    SourceLine { file: file.path.display().to_string(), line: file.line_of(span.start), text }
}

/// Says what loading printed. Gives whether it went without an error.
pub fn report_start(start: Start) -> Result<bool, Failure> {
    say(&start.printed);
    start.refusal.map_or(Ok(!start.has_load_errors), |refusal| Err(Failure::Input(refusal)))
}

/// With what the user can do about it.
pub fn describe_trouble(trouble: &Trouble) -> String {
    match trouble {
        Trouble::TimeLimit(_) => format!("{trouble}; `--time-limit` sets it"),
        Trouble::EdgeLimit(_) => format!("{trouble}; `:- edge_limit(N).` sets it"),
        Trouble::MemoryLimit(_) => format!("{trouble}; `--memory-limit` sets it"),
        Trouble::Exception(_) => trouble.to_string(),
    }
}
