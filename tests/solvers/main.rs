//! The solvers against brute force, on constraints that are drawn and posted in random order.
//!
//! Each case is run by `driver.pl`: in a translation on the engine and on SWI-Prolog, and on
//! SWI-Prolog with the libraries that `profit2pl solvers` writes.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

#[path = "../common/mod.rs"]
mod common;
mod growth;
mod precedence;
mod sets;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use common::folder::Folder;
use common::golden::is_installed;
use common::{BINARY, execute};

const PROGRAM: &str = ":- extension(precedence).\n:- extension(guards).\ntop > [word].\n";
const LIBRARIES: &str =
    "use_module(lib/sets), use_module(lib/precedence), use_module(lib/guards), consult(driver)";

/// The same on every run.
fn draw<S: Strategy>(strategy: &S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", items.into_iter().map(|it| it.to_string()).collect::<Vec<_>>().join(","))
}

/// Each case is a goal of the driver without its last argument, and what that must become.
fn check(cases: &[(String, String)]) {
    let goals: String = cases.iter().map(|(goal, _)| format!("case({goal}).\n")).collect();
    let driver = include_str!("driver.pl").to_owned() + &goals;
    let folder = Folder::with(&[("program.pft", PROGRAM), ("driver.pl", &driver)]);
    folder.succeeds("program.pft -o program.pl");
    folder.succeeds("solvers lib");
    let on_swipl = |loading| vec!["-q", "-f", "none", "-g", loading, "-g", "main", "-t", "halt"];
    let mut runs =
        vec![(BINARY, vec!["run", "--lang", "prolog", "program.pl", "driver.pl", "-g", "main"])];
    if is_installed("swipl") {
        runs.extend(["consult([program, driver])", LIBRARIES].map(|it| ("swipl", on_swipl(it))));
    }
    for (prolog, arguments) in runs {
        let finished = execute(prolog, folder.0.path(), &arguments, "");
        assert_eq!((finished.stderr.as_str(), finished.stdout.lines().count()), ("", cases.len()));
        for ((goal, expected), actual) in cases.iter().zip(finished.stdout.lines()) {
            assert_eq!(actual, expected, "{goal}\nwith {prolog} {arguments:?}");
        }
    }
}
