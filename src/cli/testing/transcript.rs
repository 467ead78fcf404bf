//! Transcripts: queries, each with what it prints and how it ends.

use std::io::{self, Write};
use std::time::Duration;

use tempfile::NamedTempFile;

use super::Finding;
use super::finding::setting;
use super::subject::Subject;
use crate::cli::outcomes::END_OF_ANSWER;

const MOST_REPLIES: usize = 100_000;

struct Entry<'a> {
    /// The query's own line.
    heading: &'a str,
    answer: &'a str,
    /// The blank lines and comments up to the next query.
    trailer: &'a str,
}

fn entries(text: &str) -> (&str, Vec<Entry<'_>>) {
    let is_line_start = |&at: &usize| at == 0 || text[..at].ends_with('\n');
    let starts: Vec<usize> =
        text.match_indices("?-").map(|it| it.0).filter(is_line_start).collect();
    let entry = |(index, &start): (usize, &usize)| {
        let block = &text[start..starts.get(index + 1).copied().unwrap_or(text.len())];
        let (heading, rest) = block.split_once('\n').unwrap_or((block, ""));
        let is_trailing = |line: &&str| line.trim().is_empty() || line.starts_with('%');
        let trailing: usize =
            rest.split_inclusive('\n').rev().take_while(is_trailing).map(str::len).sum();
        let (answer, trailer) = rest.split_at(rest.len() - trailing);
        Entry { heading, answer, trailer }
    };
    let header = &text[..starts.first().copied().unwrap_or(text.len())];
    (header, starts.iter().enumerate().map(entry).collect())
}

/// Variables are numbered in the order in which they come.
fn renumbered(text: &str) -> String {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    let (mut numbers, mut result) = (rustc_hash::FxHashMap::default(), String::new());
    for piece in text.split_inclusive(|character| !is_in_word(character)) {
        let word = piece.trim_end_matches(|character| !is_in_word(character));
        if word.len() > 1
            && word.starts_with('_')
            && word[1..].bytes().all(|it| it.is_ascii_digit())
        {
            let next = numbers.len() + 1;
            result += &format!("_{}{}", numbers.entry(word).or_insert(next), &piece[word.len()..]);
        } else {
            result += piece;
        }
    }
    result
}

/// Without what does not count. A printed line must not look like a query.
fn tidy(answer: &str) -> String {
    let lines = answer.lines().map(str::trim_end).filter(|line| !line.is_empty());
    let margin = |line: &str| if line.starts_with("?-") { " " } else { "" };
    renumbered(&lines.flat_map(|line| [margin(line), line, "\n"]).collect::<String>())
}

/// A bare `error` stands for any.
fn agree(expected: &str, actual: &str) -> bool {
    let rest = expected.strip_suffix("error\n").and_then(|printed| actual.strip_prefix(printed));
    expected == actual
        || rest.is_some_and(|it| it.starts_with("error: ") && it.lines().count() == 1)
}

/// An indented query would be taken for an answer, and be lost in blessing.
fn check_margins(expected: &str, printed: &str) -> Result<(), String> {
    let mut queries = expected.lines().map(str::trim).filter(|line| line.starts_with("?-"));
    match queries.find(|query| !printed.contains(query)) {
        Some(query) => Err(format!("`{query}` is indented; move it to the margin, or delete it")),
        None => Ok(()),
    }
}

fn goal_file(entries: &[Entry<'_>]) -> io::Result<NamedTempFile> {
    let goals: String = entries.iter().flat_map(|it| [it.heading[2..].trim(), "\n"]).collect();
    let mut file = NamedTempFile::new()?;
    file.write_all(goals.as_bytes()).map(|()| file)
}

pub(super) fn check(
    subject: &Subject<'_>,
    text: &str,
    time_limit: Duration,
) -> Result<Finding, String> {
    if setting(text, "engines").is_some_and(|engines| !engines.contains("embedded")) {
        return Ok(Finding { is_skipped: true, ..Finding::default() });
    }
    let (header, entries) = entries(text);
    check_margins(header, "")?;
    if entries.is_empty() {
        return Err("it has no line that begins with `?-`".into());
    }
    let goals = goal_file(&entries).map_err(|error| format!("cannot run the test: {error}"))?;
    let command = [
        "run".into(),
        format!("--transcribe={}", time_limit.as_secs_f64()),
        format!("--goal-file={}", goals.path().display()),
    ];
    let printed = subject.call(&command, &"y.\n".repeat(MOST_REPLIES))?;
    if printed.status != Some(0)
        || printed.output.matches(END_OF_ANSWER).count() != entries.len() + 1
    {
        return Err(printed.complaint());
    }
    let (mut update, mut is_changed) = (header.to_owned(), false);
    // What loading prints comes first.
    for (entry, answer) in entries.iter().zip(printed.output.split(END_OF_ANSWER).skip(1)) {
        let (expected, actual) = (tidy(entry.answer), tidy(answer));
        let is_same = agree(&expected, &actual);
        check_margins(&expected, &actual)?;
        is_changed |= !is_same;
        update.extend([
            entry.heading,
            "\n",
            if is_same { entry.answer } else { &actual },
            entry.trailer,
        ]);
    }
    Ok(Finding { update: is_changed.then_some(update), ..Finding::default() })
}
