//! The mini-interpreter and the source-level debugger, on every Prolog that is installed.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod command_line;
#[path = "../common/mod.rs"]
mod common;
#[allow(dead_code)]
#[path = "../ale_unifier/generate.rs"]
mod generate;
mod same_answers;
mod sessions;
#[allow(dead_code)]
#[path = "../ale_unifier/unifier.rs"]
mod unifier;

use std::path::Path;

use common::folder::Folder;
use common::golden::is_installed;
use common::{BINARY, execute, name};

/// A translated grammar with some queries, in a folder of its own.
struct Trial(Folder);

impl Trial {
    fn of(source: &Path, flags: &[&str], queries: &[&str]) -> Self {
        let queries = queries.join("\n") + "\n";
        let folder =
            Folder::with(&[("driver.pl", include_str!("driver.pl")), ("queries.pl", &queries)]);
        let output = folder.0.path().join("out.pl");
        let arguments = [&[name(source), "-o", output.to_str().unwrap()], flags].concat();
        assert_eq!(common::profit2pl(source.parent().unwrap(), &arguments).status, Some(0));
        Self(folder)
    }

    /// What each query prints. The driver says what the variants are.
    fn run(&self, prolog: &str, variant: &str, input: &str) -> Vec<String> {
        let goal = format!("transcribe({variant}),halt");
        let (program, arguments) = match prolog {
            "embedded" => (BINARY, "run --lang prolog driver.pl out.pl -g"),
            "swipl" => (prolog, "-q -f none -t halt -g consult([driver,out]) -g"),
            _ => (prolog, "--consult-file driver.pl --consult-file out.pl --entry-goal"),
        };
        let arguments: Vec<&str> = arguments.split(' ').chain([goal.as_str()]).collect();
        let finished = execute(program, self.0.0.path(), &arguments, input);
        let mut printed = finished.stdout.split("@@\n").map(str::to_owned);
        let loading = printed.next().unwrap() + &finished.stderr;
        for complaint in ["Warning", "warning:", "ERROR", "error:"] {
            assert!(!loading.contains(complaint), "{prolog}: {loading}");
        }
        printed.collect()
    }
}

/// Those that are installed, unless a transcript's first line names fewer.
fn prologs_for(transcript: &str) -> impl Iterator<Item = &'static str> {
    let named = transcript.lines().next().filter(|line| line.starts_with("% engines:"));
    ["embedded", "swipl", "gprolog"]
        .into_iter()
        .filter(move |prolog| named.is_none_or(|names| names.contains(prolog)))
        .filter(|&prolog| prolog == "embedded" || is_installed(prolog))
}

fn queries(transcript: &str) -> Vec<&str> {
    transcript.lines().filter_map(|line| line.strip_prefix("?- ")).collect()
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim_end).filter(|line| !line.is_empty())
}
