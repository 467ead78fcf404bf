//! `profit2pl test`.
#![allow(clippy::unwrap_used)]

mod common;

use std::fs;

use common::folder::Folder;

const PROGRAM: &str = "top > [tool]. tool intro [use].\nowns(use!cutting).\n";
const GRAMMAR: &str = "bot sub [noun, verb, clause].
rain ---> noun. falls ---> verb. falls ---> verb. snow ---> (noun ; verb).
both rule clause ===> cat> noun, cat> verb.\n";

fn write(folder: &Folder, name: &str, text: &str) {
    fs::write(folder.0.path().join(name), text).unwrap();
}

#[track_caller]
fn fails(folder: &Folder, line: &str, expected: &str) {
    let finished = folder.call(line);
    assert_eq!(finished.status, Some(1), "{}", finished.stdout);
    assert!(finished.stdout.contains(expected), "{}{}", finished.stdout, finished.stderr);
}

#[test]
fn a_golden_file_is_begun_compared_and_blessed() {
    let folder = Folder::with(&[("p.pft", PROGRAM)]);
    folder.refuses("test p.pft", 1, "has no tests");
    folder.refuses("test . --bless", 1, "has no tests");
    folder.succeeds("test p.pft --bless");
    assert_eq!(folder.read("p.golden.pl"), folder.succeeds("p.pft"));
    assert_eq!(folder.succeeds("test . p.pft"), "ok      ./p.golden.pl\n\n1 passed, 0 failed\n");

    write(&folder, "p.pft", &PROGRAM.replace("cutting", "digging"));
    fails(&folder, "test .", "    -owns('$tool'(_, cutting)).\n    +owns('$tool'(_, digging)).\n");
    assert!(folder.read("p.golden.pl").contains("cutting"));
    assert!(folder.succeeds("test . --bless").ends_with("0 passed, 0 failed, 1 blessed\n"));
    folder.succeeds("test .");
}

#[test]
fn a_program_with_errors_is_never_blessed() {
    let folder = Folder::with(&[
        ("p.pft", "p(<nothing)."),
        ("p.golden.pl", "old.\n"),
        ("p.txt", "?- p(_).\nyes\n"),
    ]);
    fails(&folder, "test . --bless", "0 passed, 2 failed");
    assert_eq!([folder.read("p.golden.pl"), folder.read("p.txt")], ["old.\n", "?- p(_).\nyes\n"]);
}

#[test]
fn the_runtime_and_the_line_ends_do_not_count() {
    let folder = Folder::with(&[("g.ale", GRAMMAR)]);
    let output = folder.succeeds("g.ale");
    assert!(output.contains("edge_limit(N) sets"));
    write(
        &folder,
        "g.golden.pl",
        &output.replace("edge_limit(N) sets", "other").replace('\n', "\r\n"),
    );
    folder.succeeds("test .");
    write(&folder, "g.ale", &GRAMMAR.replace("rain", "hail"));
    fails(&folder, "test .", "+'$ale_word'(hail");
}

#[test]
fn diagnostics_are_the_same_from_any_folder() {
    let folder = Folder::with(&[("unrelated.err", "a log"), ("notes.txt", "?? no test")]);
    fs::create_dir(folder.0.path().join("sub")).unwrap();
    write(&folder, "sub/p.pft", "p(<nothing).\n");
    write(&folder, "sub/p.err", "");
    folder.succeeds("test . --bless");
    assert!(folder.read("sub/p.err").contains("--> p.pft:1:"));
    assert_eq!(common::profit2pl(&folder.0.path().join("sub"), &["test", "p.err"]).status, Some(0));
    assert_eq!(folder.read("unrelated.err"), "a log");
}

#[test]
fn blessing_a_transcript_fills_in_answers_and_keeps_comments() {
    let queries = "% Tools.\n?- owns(use!(digging or X)), write(X).\n\n% Others.\n?- owns(use!digging).\n\
                   ?- write(f(A, _, A)), nl, write('?- x'), atom_length(_, _).\n?- read(R), write(R).";
    let folder = Folder::with(&[("p.pft", PROGRAM), ("p.txt", queries)]);
    fails(&folder, "test p.txt", "+cutting");
    folder.succeeds("test p.txt --bless");
    assert_eq!(
        folder.read("p.txt"),
        "% Tools.\n?- owns(use!(digging or X)), write(X).\ncutting\nyes\n\n% Others.\n?- owns(use!digging).\nno\n\
         ?- write(f(A, _, A)), nl, write('?- x'), atom_length(_, _).\n\
         f(_1,_2,_1)\n ?- x\nerror: instantiation_error\n?- read(R), write(R).\ny\nyes\n"
    );
    folder.succeeds("test p.txt");
}

#[test]
fn a_bare_error_stands_for_any_but_not_for_failure() {
    let folder = Folder::with(&[("p.pft", PROGRAM), ("p.txt", "?- throw(up).\nerror\n")]);
    folder.succeeds("test .");
    write(&folder, "p.txt", "?- fail.\nerror\n");
    fails(&folder, "test .", "+no");
}

#[test]
fn a_query_that_does_not_end_or_halts_fails_its_file() {
    let folder = Folder::with(&[("p.pft", PROGRAM), ("p.txt", "?- repeat, fail.\nno\n")]);
    fails(&folder, "test . --time-limit 0.2", "`repeat, fail.` reached the time limit");
    write(&folder, "p.txt", "?- halt.\nyes\n");
    fails(&folder, "test . --bless", "called `halt`");
}

#[test]
fn a_source_line_names_files_and_options_but_no_output() {
    let transcript = "% source: 'my sorts.pft' p.pft --no-sort-check\n?- p(<tool).\nyes\n";
    let folder =
        Folder::with(&[("my sorts.pft", PROGRAM), ("p.pft", "p(use!x)."), ("all.txt", transcript)]);
    folder.succeeds("test all.txt");
    write(&folder, "all.golden.pl", "% source: 'my sorts.pft' -o p.pft\n");
    fails(&folder, "test all.golden.pl", "unexpected argument '-o'");
    write(&folder, "lost.suite", "rain\n");
    fails(&folder, "test lost.suite", "no program of the same name");
}

#[test]
fn a_suite_reports_each_wrong_judgement_and_blesses_only_numbers() {
    let suite = "% root: clause\n\nRain falls.\n1: snow falls\n*rain\n* rain snow\nfalls rain\n3: hail falls\n";
    let folder = Folder::with(&[("g.ale", GRAMMAR), ("g.suite", suite)]);
    let faults = "    g.suite:6: 1 parse, and should have none: * rain snow
    g.suite:7: no parse: falls rain
    g.suite:8: no parse (unknown word: hail): 3: hail falls\n";
    fails(&folder, "test g.suite", "    -1: snow falls\n    +2: snow falls\n");
    fails(&folder, "test g.suite --bless", faults);
    assert_eq!(folder.read("g.suite"), suite.replace("1: snow", "2: snow"));

    write(&folder, "g.suite", "rain falls\n2: snow falls\n* falls rain\n0: falls falls\n");
    folder.succeeds("test g.ale");
    write(&folder, "g.suite", "% nothing\n");
    fails(&folder, "test g.ale", "it has no sentence");
}
