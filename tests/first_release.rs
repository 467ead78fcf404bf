//! Files in the formats of version 1, as the first release wrote them. They are never blessed.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use std::fs;

use common::fixtures;
use common::folder::Folder;
use serde_json::Value;

/// The suffix keeps `profit2pl test fixtures` from taking them for its own.
fn stored() -> Folder {
    let folder = Folder::with(&[]);
    for path in fs::read_dir(fixtures("first_release/whole")).unwrap().map(|it| it.unwrap().path())
    {
        folder.write(common::name(&path).trim_end_matches(".stored"), fs::read(&path).unwrap());
    }
    folder
}

#[test]
fn declarations_reports_transcripts_suites_and_profit_translations_pass_unchanged() {
    let tests = "words.golden.pl words.txt tides.txt tides.suite faulty.err";
    assert!(stored().succeeds(&format!("test {tests}")).ends_with("5 passed, 0 failed\n"));
}

#[test]
fn an_ale_translation_is_migrated_by_blessing() {
    let folder = stored();
    assert_eq!(folder.call("test tides.golden.pl").status, Some(1));
    assert!(folder.succeeds("test tides.golden.pl --bless").starts_with("blessed"));
    assert!(folder.succeeds("test .").ends_with("6 passed, 0 failed\n"));
}

fn has_only_gained_keys(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old
            .iter()
            .all(|(key, old)| new.get(key).is_some_and(|new| has_only_gained_keys(old, new))),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(a, b)| has_only_gained_keys(a, b))
        }
        _ => old == new,
    }
}

#[test]
fn json_only_gains_keys() {
    let folder = stored();
    let arguments = ["--format", "json", "--explain", "-s", "tide turns", "-s", "tides turns"];
    let parsed =
        common::profit2pl(folder.0.path(), &[&["parse", "tides.ale"], &arguments[..]].concat());
    let checked = folder.call("check faulty.ale --message-format json");
    let objects =
        |lines: &str| Value::from_iter(lines.lines().map(|it| it.parse::<Value>().unwrap()));
    for (file, printed) in [("parses.jsonl", parsed.stdout), ("faulty.jsonl", checked.stderr)] {
        assert_eq!(printed.lines().count(), 2);
        assert!(
            has_only_gained_keys(&objects(&folder.read(file)), &objects(&printed)),
            "{printed}"
        );
    }
}
