//! The sessions in `fixtures/debugger/`: transcripts with what the user types in «guillemets».
//!
//! To add one, write the query and its replies in any layout, and bless it.

use std::fs;
use std::path::Path;

use crate::common::golden::{assert_none, difference, difference_or_bless};
use crate::common::{fixtures, sources};
use crate::{Trial, filled_lines, prologs_for, queries};

fn replies(text: &str) -> impl Iterator<Item = &str> {
    text.split('«').skip(1).map(|rest| rest.split_once('»').unwrap().0)
}

/// Puts each reply after its prompt.
fn interleave<'a>(printed: &str, mut replies: impl Iterator<Item = &'a str>) -> String {
    let mut text = String::new();
    for word in printed.split_inclusive(' ') {
        if word.starts_with("<auto-skip") || !(text.ends_with("? ") || text.ends_with("?- ")) {
            text += word;
            continue;
        }
        text += &replies.next().map_or(String::new(), |reply| format!("«{reply}»"));
        text.extend(["\n", word]);
    }
    assert_eq!(replies.next(), None, "a reply is left over after:\n{text}");
    filled_lines(&text).map(|line| format!("{line}\n")).collect()
}

fn check(source: &Path) -> String {
    let golden = source.with_extension("session");
    let transcript = fs::read_to_string(&golden).unwrap();
    let (header, _) = transcript.split_once("?- ").unwrap();
    let queries = queries(&transcript);
    let flags: &[&str] = if header.contains("--debug") { &["--debug"] } else { &[] };
    let trial = Trial::of(source, flags, &queries);
    let input: String = replies(&transcript).map(|reply| format!("{reply}\n")).collect();
    let check_on = |prolog: &str| {
        let printed = trial.run(prolog, "typed", &input);
        let scripts = transcript.split("\n?- ").skip(1);
        let exchanges = queries.iter().zip(&printed).zip(scripts);
        let exchanges = exchanges.map(|((query, printed), script)| {
            format!("?- {query}\n{}", interleave(printed, replies(script)))
        });
        let actual = header.to_owned() + &exchanges.collect::<Vec<_>>().join("\n");
        (if prolog == "embedded" { difference_or_bless } else { difference })(&golden, &actual)
    };
    prologs_for(&transcript).map(check_on).collect()
}

#[test]
fn sessions_go_as_their_transcripts() {
    assert_none(sources("debugger").iter().map(|source| check(source)).collect());
}

#[test]
fn the_manual_shows_parts_of_real_sessions() {
    let read = |path: &Path| fs::read_to_string(path).unwrap();
    let transcript = |source: &std::path::PathBuf| read(&source.with_extension("session"));
    let all =
        sources("debugger").iter().map(transcript).collect::<String>().replace(['«', '»'], "");
    let all: String = filled_lines(&all).map(|line| format!("{line}\n")).collect();
    let page = read(&fixtures("../docs/debugging.md"));
    let shown: Vec<&str> = page.split("```text\n").skip(1).collect();
    assert!(shown.len() >= 2);
    for block in shown.iter().map(|rest| rest.split_once("```").unwrap().0) {
        assert!(all.contains(block), "{block}");
    }
}
