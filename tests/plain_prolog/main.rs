//! Every Prolog program keeps its meaning, or is refused with the reason.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

#[path = "../common/mod.rs"]
mod common;

mod clause_order;
mod hints;
mod operators;
mod original_profit;
mod swi_library;
mod syntax;

use common::execute;
use common::folder::Folder;
use common::golden::is_installed;

/// The translation, without its empty lines.
#[track_caller]
fn translated(source: &str) -> String {
    let finished = program(source).call("a.pft");
    assert_eq!(finished.status, Some(0), "{}", finished.stderr);
    finished.stdout.replace("\n\n", "\n")
}

#[track_caller]
fn refused(source: &str, complaint: &str) {
    program(source).refuses("a.pft", 1, complaint);
}

/// What a goal prints on SWI-Prolog, which must load the translation of `a.pft` without a word.
#[track_caller]
fn assert_on_swi(folder: &Folder, goal: &str, expected: &str) {
    assert_eq!(folder.call("a.pft -o out.pl").status, Some(0));
    if is_installed("swipl") {
        let finished = execute("swipl", folder.0.path(), &["-g", goal, "-t", "halt", "out.pl"], "");
        assert_eq!((finished.stdout.as_str(), finished.stderr.as_str()), (expected, ""));
    }
}

/// The same on the engine as well.
#[track_caller]
fn assert_on_both(folder: &Folder, goal: &str, expected: &str) {
    assert_eq!(folder.succeeds(&format!("run a.pft -g {goal}")), expected);
    assert_on_swi(folder, goal, expected);
}

fn program(source: &str) -> Folder {
    Folder::with(&[("a.pft", source)])
}
