//! `--confine`: each test has a stranger's folder `g`, and private files beside it.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use common::folder::Folder;
use common::{Finished, execute};

const TYPES: &str = "bot sub [x, y].\n";
const OUTSIDE: &str = "is outside the folder `g`";

fn folder(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(files);
    folder.write("g/fine.ale", format!("{TYPES}la ---> x.\njoin rule x ===> cat> x, cat> x.\n"));
    folder.write("private.ale", "swordfish ---> x.\n");
    folder.write("private.pl", ":- op(700, xfx, swordfish).\n:- write(swordfish).\n");
    folder
}

#[track_caller]
fn assert_refused(finished: &Finished, complaints: &[&str]) {
    let all = format!("{}{}", finished.stdout, finished.stderr);
    assert!(complaints.iter().all(|it| all.contains(it)) && !all.contains("swordfish"), "{all}");
    assert_eq!(finished.status, Some(1), "{all}");
}

fn repl(folder: &Folder, arguments: &str, input: &str) -> Finished {
    let arguments: Vec<&str> = ["repl"].into_iter().chain(arguments.split(' ')).collect();
    execute(env!("CARGO_BIN_EXE_profit2pl"), folder.0.path(), &arguments, input)
}

#[test]
fn no_command_follows_a_directive_out_of_the_folder() {
    let folder = folder(&[
        ("g/a.ale", &format!("{TYPES}:- include('../private').\n")),
        ("g/b.pft", "top > [x].\n:- use_module('../private').\n"),
        ("g/entry.pl", "\nstart :- compile_gram('../private').\n:- start.\n"),
    ]);
    for command in ["", "check ", "run ", "repl ", "signature ", "parse -s la ", "generate -d x "] {
        let finished = folder.call(&format!("{command}g/a.ale --confine g"));
        assert_refused(&finished, &["a.ale:2", OUTSIDE]);
    }
    assert_refused(&folder.call("g/b.pft --confine g"), &["b.pft:2", OUTSIDE]);
    assert_refused(&folder.call("check g/entry.pl --confine g"), &["entry.pl:2", OUTSIDE]);
    assert_refused(&folder.call("check private.ale --confine g"), &[OUTSIDE]);
    assert_refused(&folder.call("g/b.pft --declarations private.pl --confine g"), &[OUTSIDE]);
    assert_eq!(folder.succeeds("parse g/a.ale --count -s swordfish --confine ."), "1\n");
    folder.refuses("check g/a.ale --confine absent", 2, "cannot confine to absent");
}

#[test]
fn the_error_does_not_tell_whether_a_file_exists() {
    let folder = folder(&[("g/a.ale", &format!("{TYPES}:- include('../other/../g/fine').\n"))]);
    let without = folder.call("check g/a.ale --confine g");
    folder.write("other/file", "");
    assert_refused(&without, &[OUTSIDE]);
    assert_eq!(folder.call("check g/a.ale --confine g").stderr, without.stderr);
}

#[test]
fn a_running_program_reads_only_inside_and_writes_nothing() {
    let folder = folder(&[("g/p.pl", "ok."), ("g/data.pl", "datum(7).")]);
    let run = |goal: &str| folder.call(&format!("run g/p.pl --confine g -g {goal}"));
    assert_eq!(run("open('g/data.pl', read, S), read(S, T), write(T)").stdout, "datum(7)");
    for goal in ["open('private.pl', read, _)", "exists_file(absent)", "F = private, consult(F)"] {
        assert_refused(&run(goal), &[OUTSIDE]);
    }
    for goal in ["open('g/new.pl', write, _)", "open('g/p.pl', append, _)", "delete_file('g/p.pl')"]
    {
        assert_refused(&run(goal), &["permission error"]);
    }
    assert_eq!(folder.read("g/p.pl"), "ok.");
    assert!(!folder.0.path().join("g/new.pl").exists());
    assert_refused(&run("set_prolog_flag(memory_limit, 9000000000)"), &["permission error"]);
    assert_eq!(run("set_prolog_flag(memory_limit, 9000000)").status, Some(0));
}

#[test]
fn the_top_level_compiles_only_inside() {
    let folder = folder(&[]);
    let queries = "compile_gram('../private').\nconsult(private).\ncompile_gram(fine).\n";
    let Finished { stdout, stderr, .. } = repl(&folder, "g/fine.ale --confine g", queries);
    assert_eq!(stderr.matches(OUTSIDE).count(), 2, "{stderr}");
    assert!(stdout.trim_end().ends_with("true.") && !stdout.contains("swordfish"), "{stdout}");
    folder.refuses("repl g/fine.ale --confine g --engine swipl", 2, "cannot be confined");
}

#[test]
fn a_grammar_lowers_its_limits_and_only_the_user_raises_them() {
    let rules = "la ---> x.\nmore lex_rule x **> x morphs W becomes (W, h).\n";
    let folder = folder(&[]);
    let count = |setting: &str, flags: &str| {
        folder.write("g/a.ale", format!("{TYPES}{rules}:- {setting}.\n"));
        let finished = folder.call(&format!("parse g/a.ale --count -s lah -s lahhh{flags}"));
        (finished.stdout, finished.stderr.contains("cannot raise this limit beyond 2"))
    };
    for raising in ["lex_rule_depth(3)", "ale_flag(lexruledepth, _, 3)"] {
        assert_eq!(count(raising, ""), ("1\n1\n".into(), false));
        assert_eq!(count(raising, " --confine g"), ("1\n0\n".into(), true));
        assert_eq!(count(raising, " --confine g --lex-rule-depth 3"), ("1\n1\n".into(), false));
    }
    assert_eq!(count("lex_rule_depth(0)", " --confine g"), ("0\n0\n".into(), false));

    folder.write("g/a.ale", format!("{TYPES}:- step_limit(99999999999). l :- l. (w ---> x) :- l."));
    let finished = folder.call("check g/a.ale --confine g --step-limit 500");
    assert_refused(&finished, &["within 500 steps", "beyond 500"]);
}

#[test]
fn a_running_grammar_raises_no_limit() {
    let raising = ":- include(fine).\nraise :- edge_limit(5000).\n:- raise.\n";
    let folder = folder(&[("g/a.ale", raising), ("long.txt", &"la ".repeat(6))]);
    let call = "parse g/a.ale --count -i long.txt --edge-limit 30";
    assert_eq!(folder.succeeds(call), "42\n");
    let finished = folder.call(&format!("{call} --confine g"));
    assert_refused(&finished, &["cannot go beyond edge_limit(30)", "the edge limit was reached"]);
}

#[test]
fn a_source_line_cannot_widen_the_bounds() {
    let folder =
        folder(&[("g/tests/a.suite", "% source: ../fine.ale --step-limit 900000\nla la\n")]);
    assert!(folder.succeeds("test g --confine g").contains("1 passed"));
    for (line, complaint) in [
        ("../fine.ale ../../private.ale", "is outside the folder"),
        ("../fine.ale --confine ../..", "choose no folder"),
        ("../fine.ale --step-limit 20000001", "raise no limit"),
        ("../fine.ale --memory-limit 9G", "raise no limit"),
    ] {
        folder.write("g/tests/a.suite", format!("% source: {line}\nla la\n"));
        assert_refused(&folder.call("test g --confine g"), &[complaint]);
    }
}

#[cfg(unix)]
#[test]
fn a_link_inside_the_folder_is_the_strangers() {
    let folder = folder(&[("g/a.ale", &format!("{TYPES}:- include(words).\n"))]);
    let link = |target: &str, name: &str| {
        std::os::unix::fs::symlink(target, folder.0.path().join(name)).unwrap()
    };
    link("../private.ale", "g/words.ale");
    link("..", "g/up");
    link("fine.ale", "g/same.ale");
    assert_eq!(folder.succeeds("check g/same.ale --confine g"), "");
    assert_refused(&folder.call("check g/a.ale --confine g"), &["a.ale:2", OUTSIDE]);
    for call in [
        "parse g/fine.ale -i g/words.ale",
        "parse g/fine.ale -s la --format text -o g/words.ale",
        "g/fine.ale -o g/words.ale",
        "g/fine.ale --out-dir g/up",
        "signature g/fine.ale -o g/up/new.svg",
    ] {
        assert_refused(&folder.call(&format!("{call} --confine g")), &["by a link"]);
    }
    link("../private.ale", "g/fine.golden.pl");
    for path in ["g", "g/fine.ale"] {
        assert_refused(&folder.call(&format!("test {path} --bless --confine g")), &[OUTSIDE]);
    }
    assert_eq!(folder.read("private.ale"), "swordfish ---> x.\n");

    folder.succeeds("g/fine.ale -o g/../mine.pl --confine g");
    assert_eq!(folder.read("mine.pl"), folder.succeeds("g/fine.ale"));
}
