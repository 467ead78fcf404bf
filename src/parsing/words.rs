//! From a sentence as people write it to the words of a lexicon.

use crate::engine::Term;
use crate::syntax::{Atoms, Dialect, Kind, Number, Operators, Tree, read_single_term};

const PUNCTUATION: &str = ".,;:!?\"'()[]{}¿¡«»‹›„“”‚‘’…–—。、，！？";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub text: String,
    /// It is an integer to Prolog, and not an atom.
    pub is_number: bool,
}

impl Word {
    fn atom(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_number: false }
    }

    pub fn term(&self) -> Term {
        self.text
            .parse()
            .ok()
            .filter(|_| self.is_number)
            .map_or_else(|| Term::atom(&self.text), Term::integer)
    }

    pub fn list(words: &[Self]) -> Term {
        Term::list(words.iter().map(Self::term))
    }
}

#[cfg(any(test, feature = "cli"))]
impl Word {
    fn to_prolog(&self) -> String {
        if self.is_number {
            self.text.clone()
        } else {
            crate::syntax::quote_if_needed(&self.text).into_owned()
        }
    }

    /// A line that reads as these words again.
    pub fn sentence(words: &[Self]) -> String {
        let line = words.iter().map(|word| &*word.text).collect::<Vec<_>>().join(" ");
        let is_plain = is_sentence(&line) && !line.contains(char::is_control);
        match is_plain && words_of(&line, &mut |word| words.contains(word)) == words {
            true => line,
            false => Self::list_to_prolog(words),
        }
    }

    pub fn list_to_prolog(words: &[Self]) -> String {
        format!("[{}]", words.iter().map(Self::to_prolog).collect::<Vec<_>>().join(", "))
    }
}

/// Whether a line of a file is not blank, a comment or an `encoding/1` directive.
#[cfg(any(test, feature = "cli"))]
pub fn is_sentence(line: &str) -> bool {
    let line = line.trim_start();
    !matches!(line.chars().next(), None | Some('%' | '#'))
        && !line.strip_prefix(":-").is_some_and(|goal| goal.trim_start().starts_with("encoding("))
}

/// What the lexicon has is always taken as it stands. A word that it lacks stays as it was written.
pub fn words_of(sentence: &str, is_known: &mut dyn FnMut(&Word) -> bool) -> Vec<Word> {
    prolog_list(sentence.trim()).unwrap_or_else(|| {
        let tokens = sentence.split(is_blank).filter(|token| !token.is_empty());
        tokens.flat_map(|token| words_of_token(token, is_known)).collect()
    })
}

/// With the two of no width, which text from the web and joined files have.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

fn prolog_list(sentence: &str) -> Option<Vec<Word>> {
    if !sentence.starts_with('[') {
        return None;
    }
    let mut atoms = Atoms::default();
    let tree: Tree =
        read_single_term(sentence, 0, Dialect::Lenient, &Operators::default(), &mut atoms).ok()?;
    let word = |id| match tree.kind(id) {
        Kind::Atom(atom) => Some(Word::atom(atoms.name(*atom))),
        Kind::Number(Number::Int(value)) => Some(Word { text: value.to_string(), is_number: true }),
        _ => None,
    };
    tree.list(tree.root())?.into_iter().map(word).collect()
}

fn words_of_token(token: &str, is_known: &mut dyn FnMut(&Word) -> bool) -> Vec<Word> {
    let is_mark = |character: char| PUNCTUATION.contains(character);
    let start = token.len() - token.trim_start_matches(is_mark).len();
    let end = token.trim_end_matches(is_mark).len().max(start);
    // A word may have a mark or two of its own, as `'tis` and `etc.` do.
    let before = token[..start].char_indices().map(|(at, _)| at).rev().take(3).collect::<Vec<_>>();
    let after = token[end..].char_indices().map(|(at, mark)| end + at + mark.len_utf8()).take(3);
    let ends: Vec<usize> = [end].into_iter().chain(after).chain([token.len()]).collect();
    let starts = [0].into_iter().chain(before.into_iter().rev()).chain([start]);
    let mut cuts = starts.flat_map(|start| ends.iter().rev().map(move |&end| (start, end)));
    let found = cuts.find_map(|(start, end)| {
        Some((start, vec![known_spelling(&token[start..end], is_known)?], end))
    });
    let (start, middle, end) =
        found.unwrap_or_else(|| (start, words_of_core(&token[start..end], is_known), end));
    let mut marks = |text: &str| -> Vec<Word> {
        if let Some(run) = known_spelling(text, is_known) {
            return vec![run];
        }
        text.chars().filter_map(|mark| known_spelling(&mark.to_string(), is_known)).collect()
    };
    [marks(&token[..start]), middle, marks(&token[end..])].concat()
}

/// An unknown word without the marks around it, which may be two known ones: `kim's`, `l'eau`.
fn words_of_core(core: &str, is_known: &mut dyn FnMut(&Word) -> bool) -> Vec<Word> {
    let apostrophe = core.rmatch_indices(['\'', '’']).next();
    let mut cuts = apostrophe.into_iter().flat_map(|(at, mark)| [at, at + mark.len()]);
    let halves = cuts.find_map(|at| {
        Some(vec![known_spelling(&core[..at], is_known)?, known_spelling(&core[at..], is_known)?])
    });
    halves.unwrap_or_else(|| if core.is_empty() { Vec::new() } else { vec![Word::atom(core)] })
}

fn known_spelling(text: &str, is_known: &mut dyn FnMut(&Word) -> bool) -> Option<Word> {
    let plain = text.replace('’', "'");
    let lower = plain.to_lowercase();
    let (first, rest) = plain.split_at(plain.chars().next()?.len_utf8());
    let mut spellings = vec![
        text.to_owned(),
        plain.clone(),
        first.to_lowercase() + rest,
        lower,
        first.to_uppercase() + &rest.to_lowercase(),
    ];
    spellings.dedup();
    let is_number = text.parse::<i64>().is_ok_and(|value| value.to_string() == text);
    let number = is_number.then(|| Word { text: text.into(), is_number });
    number.into_iter().chain(spellings.into_iter().map(Word::atom)).find(|word| is_known(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(sentence: &str) -> String {
        let lexicon = "rain falls 'Oslo' 'I' may 'May' 7 '007' 'etc.' ',' ... '\\'s' 'l\\'' eau \
                       'don\\'t' '\\'tis' über iPod";
        let mut is_known = |word: &Word| lexicon.split(' ').any(|it| it == word.to_prolog());
        Word::list_to_prolog(&words_of(sentence, &mut is_known))
    }

    #[test]
    fn capitals_change_only_to_find_an_entry() {
        assert_eq!(read("Rain FALLS oslo i Über IPod"), "[rain, falls, 'Oslo', 'I', über, iPod]");
        assert_eq!(read("May may Snow"), "['May', may, 'Snow']");
    }

    #[test]
    fn a_mark_is_a_word_only_if_it_has_an_entry() {
        assert_eq!(read("“Rain, falls!”"), "[rain, ',', falls]");
        assert_eq!(read("(rain etc.) falls ... ?"), "[rain, 'etc.', falls, ...]");
        assert_eq!(read("falls..."), "[falls, ...]");
        assert_eq!(read("snow. 3.5"), "[snow, '3.5']");
    }

    #[test]
    fn an_apostrophe_joins_two_words_only_if_both_are_known() {
        assert_eq!(read("Oslo’s l'eau"), r"['Oslo', '\'s', 'l\'', eau]");
        assert_eq!(read("Don’t \"'Tis snow's"), r"['don\'t', '\'tis', 'snow\'s']");
    }

    #[test]
    fn digits_are_a_number_or_an_atom_as_the_lexicon_has_them() {
        assert_eq!(read("7 007 7."), "[7, '007', 7]");
    }

    #[test]
    fn a_prolog_list_is_taken_as_it_stands() {
        assert_eq!(read("['Rain', 'new york', '.', 8]."), "['Rain', 'new york', '.', 8]");
        assert_eq!(read("[]"), "[]");
        assert_eq!(read("[rain falls]"), "[rain, falls]");
    }
}
