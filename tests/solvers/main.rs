//! The solvers against brute force over small universes, with constraints in random order.
#![allow(clippy::unwrap_used)]

mod precedence;
mod sets;

use std::cell::RefCell;

use profit2pl::{Engine, translate};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// The numbers in the list `Answer`, for each solution of a goal.
type Ask<'a> = &'a dyn Fn(&str) -> Vec<Vec<usize>>;

fn check<S: Strategy>(
    program: &str,
    (cases, seed): (u32, u64),
    strategy: S,
    property: impl Fn(S::Value, Ask<'_>) -> Result<(), TestCaseError>,
) {
    let engine = RefCell::new(Engine::new());
    engine.borrow_mut().load(translate(program).unwrap().prolog()).unwrap();
    let ask = |goal: &str| {
        let numbers = |text: &str| {
            text.split(|it: char| !it.is_ascii_digit()).filter_map(|it| it.parse().ok()).collect()
        };
        let mut engine = engine.borrow_mut();
        engine.query(goal).map(|found| numbers(found.unwrap().get("Answer").unwrap())).collect()
    };
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(seed), None);
    let mut runner =
        TestRunner::new(Config { cases, rng_seed, failure_persistence, ..Config::default() });
    runner.run(&strategy, |value| property(value, &ask)).unwrap();
}
