//! The top level, on the embedded engine and on SWI-Prolog.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

#[path = "../common/mod.rs"]
mod common;
mod grammars;
#[path = "../prologs/mod.rs"]
mod prologs;
mod reading_back;
mod sessions;
mod swi_interface;
mod swi_prolog;
#[cfg(unix)]
mod terminal;

use common::folder::Folder;
use common::{BINARY, Finished, execute};
use prologs::Prolog;

const SIGNS: &str = include_str!("../../fixtures/sessions/signs.pft");

/// The arguments are separated by spaces.
fn converse(folder: &Folder, arguments: &str, script: &str) -> Finished {
    let arguments: Vec<&str> = ["repl"].into_iter().chain(arguments.split_whitespace()).collect();
    execute(BINARY, folder.0.path(), &arguments, script)
}

/// The same with `--engine swipl`, where `swipl` is that Prolog.
fn converse_on(swi: Prolog, folder: &Folder, arguments: &str, script: &str) -> Finished {
    let path = format!("PATH={}", swi.search_path().display());
    let start = [&path, BINARY, "repl", "--engine", "swipl"];
    let arguments: Vec<&str> = start.into_iter().chain(arguments.split_whitespace()).collect();
    execute("env", folder.0.path(), &arguments, script)
}

fn without_blank_lines(text: &str) -> String {
    text.lines().filter(|line| !line.is_empty()).map(|line| format!("{line}\n")).collect()
}

/// The answers of a session in which nothing goes wrong.
#[track_caller]
fn answers(folder: &Folder, arguments: &str, script: &str) -> String {
    answers_of(converse(folder, arguments, script))
}

#[track_caller]
fn answers_of(finished: Finished) -> String {
    assert_eq!((finished.status, finished.stderr.trim()), (Some(0), ""), "{}", finished.stdout);
    without_blank_lines(&finished.stdout)
}

/// A query that gives a file new contents.
fn rewriting(file: &str, text: &str) -> String {
    format!("open('{file}', write, _S), write(_S, '{text}'), close(_S).\n")
}
