//! Where the sentences come from.

use std::io::{self, BufRead, IsTerminal};
use std::path::{Path, PathBuf};

use super::Parse;
use crate::cli::Failure;
use crate::cli::messages::{say_aside, say_failure};
use crate::parsing::is_sentence;
use crate::pictures::parses::Sentence;
use crate::project::{STANDARD_INPUT, is_standard_stream, read_bytes};
use crate::source::has_extension;
use crate::syntax::{composed, decode, undecodable_bytes};
use crate::world::OperatingSystem;

pub struct Sentences {
    pub all: Box<dyn Iterator<Item = Sentence> + Send>,
    /// None if they are being typed.
    pub count: Option<usize>,
}

impl Parse {
    /// The file of sentences, unless they are on the command line.
    pub(super) fn input(&self) -> Option<&Path> {
        self.sentences.is_empty().then(|| self.input.as_deref().unwrap_or(Path::new("-")))
    }

    /// A file after the first that makes the grammar unreadable may have been meant as sentences.
    pub(super) fn with_hint(&self, failure: Failure) -> Failure {
        let later = || self.files.iter().skip(1).filter(|file| !is_standard_stream(file));
        let is_no_file = |file: &PathBuf| !file.exists() && !has_extension(file, &["ale", "pl"]);
        let is_list = |file: &PathBuf| has_extension(file, &["txt", "suite"]);
        let has_words = |file: &PathBuf| is_no_file(file) && file.to_string_lossy().contains(' ');
        let hint = if later().any(is_list) {
            "give a file of sentences with `-i`, or one sentence with `-s`"
        } else if later().any(is_no_file) || self.files.iter().any(has_words) {
            "give a sentence with `-s`, as in `-s 'owls hoot'`"
        } else {
            return failure;
        };
        if let Failure::Usage(_) = failure {
            return failure;
        }
        say_failure(&failure);
        say_aside(&format!("help: each FILE is a part of the grammar; {hint}\n"));
        Failure::Reported
    }

    pub(super) fn read_sentences(&self) -> Result<Sentences, Failure> {
        let given = |text: &String| Sentence { text: composed(text.trim()).into(), place: None };
        let encoding = self.source.encoding;
        let all: Vec<Sentence> = match self.input() {
            None => self.sentences.iter().map(given).collect(),
            Some(path) if is_standard_stream(path) && io::stdin().is_terminal() => {
                let lines = io::BufReader::new(io::stdin()).split(b'\n');
                let lines = lines.map_while(Result::ok).map(move |line| decode(line, encoding));
                let all = Box::new(sentences_among(lines, STANDARD_INPUT.into()));
                return Ok(Sentences { all, count: None });
            }
            Some(path) => {
                let name = match is_standard_stream(path) {
                    true => STANDARD_INPUT.into(),
                    false => path.display().to_string(),
                };
                let bytes = read_bytes(path, &OperatingSystem::default())
                    .map_err(|error| Failure::Input(format!("cannot read {name}: {error}")))?;
                sentences_among(decode(bytes, encoding).lines().map(str::to_owned), name).collect()
            }
        };
        for Sentence { text, place } in &all {
            if let Some(((file, line), fault)) = place.as_ref().zip(undecodable_bytes(text)) {
                return Err(Failure::Input(format!("{file}:{line}: {fault}")));
            }
        }
        Ok(Sentences { count: Some(all.len()), all: Box::new(all.into_iter()) })
    }
}

fn sentences_among(
    lines: impl Iterator<Item = String>,
    file: String,
) -> impl Iterator<Item = Sentence> {
    lines.zip(1..).filter(|(line, _)| is_sentence(line)).map(move |(line, number)| Sentence {
        text: line.trim().into(),
        place: Some((file.clone(), number)),
    })
}
