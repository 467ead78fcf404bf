//! One sentence's result, and what all formats say of it.

use super::explaining::Explained;
use super::sentences::Sentence;
use crate::cli::grammar::describe_trouble;
use crate::cli::messages::is_json;
use crate::diagnostics::{Diagnostic, Sources, WarningKind, json_line, json_line_at};
use crate::parsing::{Analysis, Edge};
use crate::pictures::{Hidden, Structure, visible};
use crate::syntax::Span;

/// What standard error says of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnknownWords {
    Warn,
    LeaveToResult,
}

pub struct Report<'a> {
    pub sentence: &'a Sentence,
    pub analysis: &'a Analysis,
    pub hidden: &'a Hidden,
    pub explained: Option<Explained<'a>>,
}

impl Report<'_> {
    /// The outcome in a few words.
    pub fn summary(&self) -> String {
        let shown = self.analysis.parses.len();
        match (&self.analysis.count, self.unknown_words()) {
            (Err(trouble), _) => format!("not finished: {trouble}"),
            (_, Some(unknown)) => format!("no parse; {unknown}"),
            (Ok(0), _) => "no parse".into(),
            (Ok(1), _) => "1 parse".into(),
            (&Ok(count), _) if shown < count => format!("{count} parses, {shown} shown"),
            (Ok(count), _) => format!("{count} parses"),
        }
    }

    fn unknown_words(&self) -> Option<String> {
        let words = &self.analysis.unknown_words;
        let plural = if words.len() > 1 { "s" } else { "" };
        (!words.is_empty()).then(|| format!("unknown word{plural}: {}", words.join(", ")))
    }

    /// For standard error.
    pub fn messages(&self, unknown_words: UnknownWords) -> String {
        let (label, message) = match (&self.analysis.count, self.unknown_words()) {
            (Err(trouble), _) => ("error", describe_trouble(trouble)),
            (_, Some(unknown)) if unknown_words == UnknownWords::Warn => ("warning", unknown),
            _ => return self.analysis.printed.clone(),
        };
        let message = match self.sentence.place {
            Some(_) => message,
            None => format!("in `{}`: {message}", self.sentence.text),
        };
        let diagnostic = match label {
            "error" => Diagnostic::error(Span::default(), &message),
            _ => Diagnostic::warning(WarningKind::UnknownWord, Span::default(), &message),
        };
        let line = match (&self.sentence.place, is_json()) {
            (Some((file, line)), true) => json_line_at(&diagnostic, file, *line),
            (None, true) => json_line(&diagnostic, &Sources::default()),
            (Some((file, line)), false) => {
                format!("{}\n", visible(&format!("{file}:{line}: {label}: {message}")))
            }
            (None, false) => format!("{label}: {}\n", visible(&message)),
        };
        self.analysis.printed.clone() + &line
    }

    /// An edge's category, as people are to see it.
    pub fn picture(&self, edge: &Edge) -> Option<Structure> {
        edge.category.as_ref().map(|category| category.abridged(self.hidden))
    }
}
