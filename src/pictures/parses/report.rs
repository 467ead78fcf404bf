//! One sentence's result, and what all formats say of it.

use super::explaining::Explained;
use crate::parsing::{Analysis, Edge, Hidden, Structure};

pub struct Sentence {
    pub text: String,
    /// The name of its file, and its line there.
    pub place: Option<(String, usize)>,
}

pub struct Report<'a> {
    pub sentence: &'a Sentence,
    pub analysis: &'a Analysis,
    pub hidden: &'a Hidden,
    pub explained: Option<Explained<'a>>,
    /// Only the number of parses is wanted.
    pub is_count: bool,
}

impl Report<'_> {
    /// The outcome in a few words.
    pub fn summary(&self) -> String {
        let shown = self.analysis.parses.len();
        match (&self.analysis.count, self.unknown_words()) {
            (Err(abort), _) => format!("not finished: {abort}"),
            (_, Some(unknown)) => format!("no parse; {unknown}"),
            (Ok(0), _) => "no parse".into(),
            (Ok(1), _) => "1 parse".into(),
            (&Ok(count), _) if shown < count => format!("{count} parses, {shown} shown"),
            (Ok(count), _) => format!("{count} parses"),
        }
    }

    pub fn unknown_words(&self) -> Option<String> {
        let words = &self.analysis.unknown_words;
        let plural = if words.len() > 1 { "s" } else { "" };
        (!words.is_empty()).then(|| format!("unknown word{plural}: {}", words.join(", ")))
    }

    /// An edge's category, as people are to see it.
    pub fn picture(&self, edge: &Edge) -> Option<Structure> {
        edge.category.as_ref().map(|category| category.abridged(self.hidden))
    }
}
