//! The embedded engine, through the library's interface.
//!
//! Each `engine/NAME.txt` is a program followed by queries. A query starts with `?- `, and the
//! lines after it are its answers, then `throws Term` if it ends so, or `false` if there is nothing.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

use std::fs;
use std::path::Path;

use profit2pl::{Engine, Error};

/// Replaces each name like `_123` by `_`.
fn without_addresses(text: &str) -> String {
    let mut result = String::new();
    let mut is_address = false;
    for character in text.chars() {
        if !(is_address && character.is_ascii_digit()) {
            is_address = character == '_' && !result.ends_with(char::is_alphanumeric);
            result.push(character);
        }
    }
    result
}

fn answers(engine: &mut Engine, goal: &str) -> String {
    let line = |answer: Result<profit2pl::Answer, Error>| match answer {
        Ok(answer) => {
            let shown =
                answer.bindings().filter(|(name, value)| !name.starts_with('_') && name != value);
            let equations: Vec<String> =
                shown.map(|(name, value)| format!("{name} = {value}")).collect();
            if equations.is_empty() { "true".into() } else { equations.join(", ") }
        }
        Err(Error::Exception { term, .. }) => format!("throws {term}"),
        Err(other) => other.to_string(),
    };
    let lines: Vec<String> = engine.query(goal).take(20).map(line).collect();
    if lines.is_empty() { "false".into() } else { without_addresses(&lines.join("\n")) }
}

fn check(name: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/engine");
    let scratch = tempfile::tempdir().unwrap();
    let text = fs::read_to_string(folder.join(name).with_extension("txt")).unwrap();
    let text = text
        .replace("$HERE", folder.to_str().unwrap())
        .replace("$SCRATCH", scratch.path().to_str().unwrap());
    let mut parts = text.split("\n?- ");
    let mut engine = Engine::new();
    engine.load(parts.next().unwrap()).unwrap();
    let (mut count, mut failures) = (0, String::new());
    for part in parts {
        let mut lines = part.lines().filter(|line| !line.is_empty() && !line.starts_with('%'));
        let (goal, expected) = (lines.next().unwrap(), lines.collect::<Vec<_>>().join("\n"));
        let actual = answers(&mut engine, goal);
        if actual != expected {
            failures += &format!("\n?- {goal}\nexpected: {expected}\n  actual: {actual}\n");
        }
        count += 1;
    }
    assert!(count > 0 && failures.is_empty(), "{failures}");
}

macro_rules! transcripts {
    ($($name:ident)*) => { $(#[test] fn $name() { check(stringify!($name)) })* };
}

transcripts!(arithmetic control coroutines cyclic_terms database library memory modules streams terms text);

#[test]
fn answers_are_computed_on_demand_and_leaving_them_runs_cleanup() {
    let mut engine = Engine::new();
    let first =
        engine.query("call_cleanup(between(1, inf, N), assertz(cleaned))").nth(2).unwrap().unwrap();
    assert_eq!(first.to_string(), "N = 3");
    assert_eq!(answers(&mut engine, "cleaned"), "true");
}

#[test]
fn halting_and_faulty_text_are_errors_that_the_engine_survives() {
    let mut engine = Engine::new();
    assert!(matches!(engine.query("halt(3)").next(), Some(Err(Error::Halt { status: 3, .. }))));
    assert!(matches!(engine.query("p(").next(), Some(Err(Error::Source { .. }))));
    assert!(
        engine
            .load("before.\nnot a clause.\nafter.")
            .unwrap_err()
            .to_string()
            .contains(":2:5: error")
    );
    assert_eq!(answers(&mut engine, "before, after"), "true");
}
