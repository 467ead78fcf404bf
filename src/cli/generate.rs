//! Generating sentences with an ALE grammar.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use super::destination::Destination;
use super::messages::say_aside;
use super::sentence_commands::{TimeLimit, report_start};
use super::source_options::SourceOptions;
use super::{Failure, say};
use crate::parsing::{Parser, Word};

#[derive(Debug, Args)]
pub struct Generate {
    /// The files of one ALE grammar
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The category to generate from, with its meaning
    #[arg(short, long, value_name = "DESC")]
    description: String,
    /// Print only the number of sentences
    #[arg(long)]
    count: bool,
    /// Stop after N sentences
    #[arg(long, value_name = "N", conflicts_with = "count")]
    first: Option<NonZeroUsize>,
    /// How to print the sentences
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    time_limit: TimeLimit,
    #[command(flatten)]
    source: SourceOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    /// As `parse` reads them
    Text,
    /// One object to a line
    Json,
}

pub fn generate(arguments: &Generate) -> Result<(), Failure> {
    let grammar = arguments.source.driver()?.grammar(&arguments.files)?;
    grammar.check_generator().map_err(Failure::Input)?;
    let settings = arguments.time_limit.settings(Some(&arguments.description));
    let (mut parser, start) = Parser::new(&grammar, &settings);
    let is_sound = report_start(start)?;
    let (mut destination, mut written, mut count) = (Destination::new(None, None), Ok(()), 0);
    let ending = parser.generate(|words| {
        count += 1;
        if !arguments.count {
            written = destination.write(&arguments.line(words));
        }
        match written.is_err() || arguments.first.map(usize::from) == Some(count) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    });
    say(&parser.take_printed());
    written?;
    ending.map_err(|abort| Failure::Input(abort.with_advice()))?;
    match (arguments.count, arguments.format) {
        (true, Format::Text) => destination.write(&format!("{count}\n"))?,
        (true, Format::Json) => destination.write(&format!("{}\n", json!({ "count": count })))?,
        (false, _) if count == 0 => say_aside("no sentence fits the description\n"),
        (false, _) => {}
    }
    if is_sound { Ok(()) } else { Err(Failure::Reported) }
}

impl Generate {
    fn line(&self, words: &[Word]) -> String {
        let sentence = Word::sentence(words);
        match self.format {
            Format::Text => sentence + "\n",
            Format::Json => {
                let words: Value = words.iter().map(|word| &*word.text).collect();
                format!("{}\n", json!({ "sentence": sentence, "words": words }))
            }
        }
    }
}
