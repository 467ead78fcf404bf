//! Parses and hierarchies in each format. The tests that need another program are ignored, and
//! `.ci/run` runs them.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

#[path = "../common/mod.rs"]
mod common;

mod browser;
mod hierarchies;
mod typesetting;

use common::golden::{assert_none, difference_or_bless};
use common::{fixtures, profit2pl};

const AWKWARD: [&str; 4] = ["parse", "pictures/awkward.ale", "-i", "pictures/awkward.sentences"];

/// What a command prints in the folder of fixtures.
#[track_caller]
fn drawn(arguments: &[&str], format: &str) -> String {
    let finished = profit2pl(&fixtures(""), &[arguments, &["--format", format]].concat());
    assert_eq!(finished.status, Some(0), "{}", finished.stderr);
    finished.stdout
}

#[test]
fn each_format_is_as_its_golden_file() {
    let results = [
        ("awkward.txt", drawn(&AWKWARD, "text")),
        ("awkward.jsonl", drawn(&AWKWARD, "json")),
        ("awkward.tex", drawn(&AWKWARD, "latex")),
        ("awkward.dot", drawn(&["signature", "pictures/awkward.ale"], "dot")),
        ("sorts.dot", drawn(&["signature", "pictures/sorts.pft"], "dot")),
    ];
    let difference =
        |(name, text): &(&str, String)| difference_or_bless(&fixtures("pictures").join(name), text);
    assert_none(results.iter().map(difference).collect());
}

#[test]
fn no_word_becomes_markup() {
    let page = drawn(&AWKWARD, "html");
    assert!(page.contains("<h2>&lt;/script&gt;&lt;i&gt; "));
    assert_eq!(page.matches("<script").count(), page.matches("</script").count());
    for text in [page, drawn(&["signature", "pictures/awkward.ale"], "svg")] {
        assert!(["<i>", "<b>", "<!--", "<zork>"].iter().all(|markup| !text.contains(markup)));
    }
}
