#![allow(clippy::disallowed_methods, clippy::disallowed_types)]

use std::path::Path;
use std::sync::Arc;

use super::result;
use crate::engine::{Console, Machine};
use crate::world::{Confined, InMemory, OperatingSystem};

#[test]
fn goals_during_translation_see_nothing_that_varies() {
    for (goal, culprit) in [
        ("random(X)", "random_float"),
        ("random_between(1, 6, X)", "random"),
        ("X is cputime", "cputime"),
        ("get_time(X)", "get_time"),
        ("statistics(memory, X)", "statistics"),
    ] {
        let mut machine = Machine::for_translation(Arc::new(OperatingSystem::default()));
        let refusal = format!("permission_error(observe,varying_value,{culprit})");
        assert_eq!(result(&mut machine, goal), refusal);
        let with_a_clock = result(&mut super::machine(), goal);
        assert!(with_a_clock.contains(|c: char| c.is_ascii_digit()), "{with_a_clock}");
    }
}

#[test]
fn a_confined_program_reads_its_folder_and_nothing_else() {
    let root = Path::new("tests/engine");
    let world = Confined::new(root, OperatingSystem::default()).unwrap();
    let mut machine = Machine::in_world(Arc::new(world), Console::none());
    let inside = "F = 'tests/engine/shapes.pl', exists_file(F), open(F, read, _), consult(F)";
    assert_eq!(result(&mut machine, inside), "true");
    for goal in ["exists_file(F)", "open(F, read, _)", "consult(F)"] {
        for file in ["'Cargo.toml'", "absent"] {
            let refusal = format!("permission_error(reach,file,{file})");
            assert_eq!(result(&mut machine, &format!("F = {file}, {goal}")), refusal);
        }
    }
    for goal in ["set_prolog_flag", "'$set_flag'"] {
        let raising = format!("{goal}(memory_limit, 99999999999)");
        assert_eq!(result(&mut machine, &raising), "permission_error(modify,flag,memory_limit)");
    }
}

#[test]
fn files_in_memory_load_each_other_and_cannot_be_changed() {
    let mut world = InMemory::default();
    world.add_file(Path::new("fruit/main.pl"), b":- ['../colours'].");
    world.add_file(Path::new("colours.pl"), b"colour(plum).");
    let mut machine = Machine::in_world(Arc::new(world), Console::none());
    for (goal, expected) in [
        ("consult('fruit/main'), colour(X)", "plum"),
        ("open('colours.pl', read, S), read(S, X)", "colour(plum)"),
        ("open('colours.pl', append, _)", "permission_error(open,source_sink,'colours.pl')"),
        ("delete_file('colours.pl')", "permission_error(delete,file,'colours.pl')"),
        ("consult(absent)", "existence_error(source_sink,absent)"),
    ] {
        assert_eq!(result(&mut machine, goal), expected);
    }
}

#[test]
fn output_and_errors_are_captured_in_order() {
    let mut machine = super::machine();
    machine.capture_output();
    let goal = "member(X, [a, b]), write(X), write(user_error, !), with_output_to(atom(_), nl)";
    let mut query = machine.query(goal).unwrap();
    for expected in ["a!", "b!", ""] {
        query.next_solution();
        assert_eq!(query.take_output(), expected);
    }
}
