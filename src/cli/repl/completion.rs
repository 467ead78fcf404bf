//! Completing the name before the cursor.

use std::collections::BTreeSet;

use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter};

use crate::profit::Names;
use crate::syntax::quote_if_needed;

/// The commands whose arguments are words.
const WORD_COMMANDS: [&str; 6] =
    ["rec", "rec_list", "rec_best", "lex", "retract_lex", "retractall_lex"];

pub struct Vocabulary {
    pub names: Names,
    pub predicates: Vec<String>,
}

impl Vocabulary {
    /// Where the name starts, and what it may be.
    fn candidates(&self, before: &str) -> (usize, Vec<String>) {
        let stem_start =
            before.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_').len();
        let (context, stem) = before.split_at(stem_start);
        let Self { names: Names { sorts, features, templates, words }, predicates } = self;
        let command = context.trim_start().split([' ', '(', '[']).next().unwrap_or_default();
        let is_in_words = WORD_COMMANDS.contains(&command) && !context.contains(']');
        let kinds: &[&Vec<String>] = match context.trim_end() {
            "" => &[predicates],
            _ if is_in_words => &[words],
            _ if context.ends_with('<') => &[sorts],
            other if other.ends_with(">>>") => &[features],
            other if other.ends_with('@') => &[templates],
            _ => &[sorts, features, words, predicates],
        };
        let names = kinds.iter().copied().flatten().filter(|name| name.starts_with(stem));
        let names = names.filter(|name| name.starts_with(char::is_alphanumeric));
        let distinct: BTreeSet<String> = names.map(|name| quote_if_needed(name).into()).collect();
        (stem_start, distinct.into_iter().collect())
    }
}

impl Completer for Vocabulary {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        if line[..cursor].matches('\'').count().is_multiple_of(2) {
            return Ok(self.candidates(&line[..cursor]));
        }
        let (start, files) = FilenameCompleter::new().complete_path(line, cursor)?;
        Ok((start, files.into_iter().map(|file| file.replacement).collect()))
    }
}

impl rustyline::hint::Hinter for Vocabulary {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Vocabulary {}
impl rustyline::validate::Validator for Vocabulary {}
impl rustyline::Helper for Vocabulary {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_stands_before_a_name_says_of_which_kind_it_is() {
        let list = |names: &str| names.split(' ').map(str::to_owned).collect();
        let names = Names {
            sorts: list("case"),
            features: list("cat"),
            templates: list("canonical"),
            words: list("cats can't dogs"),
        };
        let vocabulary = Vocabulary { names, predicates: list("call cats") };
        for (typed, expected) in [
            ("ca", "call cats"),
            ("X = <ca", "case"),
            ("X = sign>>>ca", "cat"),
            ("mgsat @ ca", "canonical"),
            ("rec [dogs, ca", "'can\\'t' cats"),
            ("rec([dogs], cas", "case"),
            ("p(ca", "'can\\'t' call case cat cats"),
        ] {
            let (start, found) = vocabulary.candidates(typed);
            assert_eq!((&typed[start..][..2], found.join(" ").as_str()), ("ca", expected));
        }
    }
}
