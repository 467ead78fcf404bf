//! What we give SWI-Prolog calls nothing that is private to it, since that changes between versions.

use crate::common::folder::Folder;
use crate::prologs::Prolog;

const CHECKER: &str = include_str!("private_calls.pl");
const LAUNCHER: &str = include_str!("../../prolog_runtime/top_level/swi_launcher.pl");

/// The private predicates that `out.pl` calls, and the hooks that it defines, a line for each.
fn interface(folder: &Folder) -> String {
    folder.write("checker.pl", CHECKER);
    let arguments = ["-q", "-f", "none", "-g", "report('out.pl')", "-t", "halt", "checker.pl"];
    let finished = Prolog::Swi.run(folder, &arguments, "");
    assert_eq!((finished.status, finished.stderr.as_str()), (Some(0), ""));
    finished.stdout
}

#[test]
fn the_checker_finds_private_calls_and_hooks() {
    let program = "p :- ignore(toplevel_variables:expand_answer([], _)), lists:last([a], _), '$own'.
        own:(q :- forall(true, '$append'([], [], _)), system:length(_, 0), apply:foldl_(_, _, _, _)).
        '$own'. :- multifile(prolog:history/2). prolog:history(_, _) :- fail.";
    if Prolog::Swi.is_installed() {
        assert_eq!(
            interface(&Folder::with(&[("out.pl", program)])),
            "calls apply:foldl_/4\ncalls own:'$append'/3\ncalls toplevel_variables:expand_answer/2\n\
             defines prolog:history/2\n"
        );
    }
}

#[test]
fn a_profit_output_with_all_its_runtime_has_only_documented_hooks() {
    let program = ":- extension(precedence). :- extension(guards). :- extension(lfg).
        top > [s]. s intro [obj]. governable [obj].";
    let folder = Folder::with(&[("a.pft", program)]);
    folder.succeeds("--toplevel a.pft -o out.pl");
    if Prolog::Swi.is_installed() {
        assert_eq!(interface(&folder), "");
    }
}

#[test]
fn so_has_a_grammar_with_the_generator_and_the_debugger() {
    let folder = Folder::with(&[("g.ale", include_str!("../../fixtures/debugger/speech.ale"))]);
    assert_eq!(folder.call("--debug g.ale -o out.pl").status, Some(0));
    if Prolog::Swi.is_installed() {
        assert_eq!(interface(&folder), "");
    }
}

#[test]
fn so_has_the_launcher() {
    if Prolog::Swi.is_installed() {
        assert_eq!(interface(&Folder::with(&[("out.pl", LAUNCHER)])), "");
    }
}
