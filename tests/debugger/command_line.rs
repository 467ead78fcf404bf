//! The flag `--debug`, and what the debugger says on standard error.

use crate::common::folder::Folder;
use crate::common::{BINARY, Finished, execute};

const GRAMMAR: &str = ":- [words].
bot sub [noun, verb, clause].
subject rule clause ===> cat> noun, cat> verb.
";

const WORDS: &str = "rain ---> noun.\n\nfalls ---> verb.\n";

fn folder() -> Folder {
    Folder::with(&[("g.ale", GRAMMAR), ("words.ale", WORDS), ("p.pft", "top > [a].\n")])
}

fn debug(goal: &str, input: &str) -> Finished {
    execute(BINARY, folder().0.path(), &["run", "--debug", "g.ale", "-g", goal], input)
}

#[test]
fn ordinary_output_has_no_debugger_and_says_how_to_get_it() {
    let folder = folder();
    for goal in ["drec [rain]", "dquery true", "dgen bot", "dleash(-all)", "dcompile_gram(g)"] {
        folder.refuses(&format!("run g.ale -g {goal}"), 1, "with profit2pl --debug");
    }
    let [ordinary, debugged] = ["g.ale", "--debug g.ale"].map(|line| folder.succeeds(line));
    for part in ["'$ale_port'", "'$ale_entry_code'", "'$ale_origins'", "words.ale"] {
        assert!(debugged.contains(part) && !ordinary.contains(part), "{part}");
    }
}

#[test]
fn only_grammars_are_translated_for_debugging() {
    for line in
        ["--debug p.pft", "run --debug p.pft", "repl --debug p.pft", "--debug --lang prolog g.ale"]
    {
        folder().refuses(line, 2, "`--debug` is for ALE grammars");
    }
}

#[test]
fn a_step_names_the_file_that_it_is_in() {
    let finished = debug("dbreak(words:1), dbreak('g.ale':3), drec [rain, falls]", "l\nl\nl\n");
    let ports: Vec<&str> = finished.stdout.lines().filter(|it| it.contains(": Call:")).collect();
    assert_eq!(
        ports[..2],
        [
            "words.ale:3: Call: derive falls from base entry: falls? ",
            "g.ale:3: Call: apply rule, subject? "
        ]
    );
    assert!(finished.stdout.starts_with("breakpoint set at words.ale:1\n"));
}

#[test]
fn a_wrong_filter_is_explained() {
    for (goal, complaint) in [
        ("dbreak(2)", "no step begins on line 2"),
        ("dbreak(3)", "name one of these, as File:Line: g.ale:3 words.ale:3"),
        ("dbreak(ords:3)", "the grammar has no file ords"),
        ("dbreak(words)", "file_and_line"),
        ("dleash(rule)", "expected + or - before one of [all,desc,empty,fun,gen,lex,lr,rel,rule]"),
        ("dskip(+_)", "instantiat"),
    ] {
        let finished = debug(goal, "");
        assert_eq!(finished.status, Some(1));
        assert!(finished.stderr.contains(complaint), "{goal}: {}", finished.stderr);
    }
}

#[test]
fn an_abort_ends_the_run() {
    let finished = debug("drec [rain]", "a\n");
    assert_eq!(finished.status, Some(1));
    assert_eq!(finished.stderr, "error: the goal `drec [rain]` was aborted\n");
}

#[test]
fn the_edges_so_far_outlast_an_abort() {
    for (parse, input) in [("interp, rec", "add.\nabort.\n"), ("drec", "s\nc\na\n")] {
        let goal = format!(
            "catch(({parse}([rain, falls])), '$aborted', nointerp), \\+ edge(0, 1), edge(1, 2)"
        );
        let finished = debug(&goal, &format!("{input}n.\n"));
        assert_eq!(finished.status, Some(0), "{finished:?}");
        assert!(
            finished.stdout.ends_with("SPANNING: falls \n\nverb\n\nANOTHER?  "),
            "{finished:?}"
        );
    }
}

#[test]
fn entries_that_were_added_later_are_parsed_with() {
    let folder =
        Folder::with(&[("g.ale", GRAMMAR), ("words.ale", WORDS), ("new.pl", "snow ---> noun.\n")]);
    let goal = "update_lex(new), dleash(-all), drec([snow, falls])";
    let finished =
        execute(BINARY, folder.0.path(), &["run", "--debug", "g.ale", "-g", goal], "n.\n");
    assert_eq!(finished.status, Some(0), "{finished:?}");
    assert!(finished.stdout.contains("lexicon: Exit: look up changed entry: snow\n"));
}

fn top_level(arguments: &str, script: &str) -> Finished {
    let arguments: Vec<&str> = arguments.split(' ').collect();
    execute(BINARY, folder().0.path(), &arguments, script)
}

#[test]
fn the_top_level_translates_for_debugging_and_keeps_to_it() {
    for (arguments, opening) in [
        ("repl", "dcompile_gram(g)."),
        ("repl g.ale", "dcompile_gram."),
        ("repl g.ale", "dcompile_gram(g), compile_gram."),
        ("repl g.ale", "dcompile_gram.\nreload."),
        ("repl --debug", "compile_gram(g)."),
        ("repl --debug g.ale", "true."),
    ] {
        let finished =
            top_level(arguments, &format!("{opening}\ndrec [rain].\ns\nl\nn.\nX = 1.\n"));
        assert_eq!(finished.stderr, "", "{opening}");
        let ending = "words.ale:1: Exit: derive rain from base entry: rain? CATEGORY: noun ANOTHER? true. X = 1.";
        let printed = finished.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(printed.ends_with(ending), "{opening}: {printed}");
        assert_eq!(printed.contains("ready for debugging"), opening.starts_with("dcompile"));
    }
}

#[test]
fn the_top_level_goes_on_after_an_abort() {
    let finished = top_level("repl --debug g.ale", "drec [rain].\na\nX = 1.\n");
    assert_eq!(finished.stderr, "error: aborted\n");
    assert!(finished.stdout.contains("X = 1."));
}
