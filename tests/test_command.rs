//! `profit2pl test`.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use common::folder::Folder;

const PROGRAM: &str = "top > [tool]. tool intro [use].\nowns(use!cutting).\n";
const GRAMMAR: &str = "bot sub [noun, verb, clause].
rain ---> noun. falls ---> verb. falls ---> verb. snow ---> (noun ; verb).
both rule clause ===> cat> noun, cat> verb.\n";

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

    folder.write("p.pft", PROGRAM.replace("cutting", "digging"));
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
    folder
        .write("g.golden.pl", output.replace("edge_limit(N) sets", "other").replace('\n', "\r\n"));
    folder.succeeds("test .");
    folder.write("g.ale", GRAMMAR.replace("rain", "hail"));
    fails(&folder, "test .", "+'$ale_word'(hail");
}

#[test]
fn diagnostics_are_the_same_from_any_folder() {
    let folder = Folder::with(&[("unrelated.err", "a log"), ("notes.txt", "?? no test")]);
    folder.write("sub/p.pft", "p(<nothing).\n");
    folder.write("sub/p.err", "");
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
    folder.write("p.txt", "?- fail.\nerror\n");
    fails(&folder, "test .", "+no");
}

#[test]
fn a_query_that_does_not_end_or_halts_fails_its_file() {
    let folder = Folder::with(&[("p.pft", PROGRAM), ("p.txt", "?- repeat, fail.\nno\n")]);
    fails(&folder, "test . --time-limit 0.2", "`repeat, fail.` reached the time limit");
    folder.write("p.txt", "?- halt.\nyes\n");
    fails(&folder, "test . --bless", "called `halt`");
}

#[test]
fn a_source_line_names_files_and_options_but_no_output() {
    let transcript = "% source: 'my sorts.pft' p.pft --no-sort-check\n?- p(<tool).\nyes\n";
    let folder =
        Folder::with(&[("my sorts.pft", PROGRAM), ("p.pft", "p(use!x)."), ("all.txt", transcript)]);
    folder.succeeds("test all.txt");
    folder.write("all.golden.pl", "% source: 'my sorts.pft' -o p.pft\n");
    fails(&folder, "test all.golden.pl", "unexpected argument '-o'");
    folder.write("lost.suite", "rain\n");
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

    folder.write("g.suite", "rain falls\n2: snow falls\n* falls rain\n0: falls falls\n");
    folder.succeeds("test g.ale");
    folder.write("g.suite", "% nothing\n");
    fails(&folder, "test g.ale", "it has no sentence");
}

#[test]
fn blessing_keeps_the_heading_the_letters_and_the_line_ends() {
    let folder =
        Folder::with(&[("all.golden.pl", "% Ours.\n\n% source: p.pft --encoding cp1251\nold.\n")]);
    folder.write("p.pft", b"p(\xe4\xe0).");
    let heading = "% source: p.pft --encoding cp1251\r\n";
    folder.write("all.txt", [heading.as_bytes(), b"?- p(\xe4\xe0).\r\n"].concat());
    folder.succeeds("test . --bless");
    assert_eq!(folder.read("all.txt"), format!("{heading}?- p(да).\r\nyes\r\n"));
    assert!(folder.read("all.golden.pl").starts_with("% Ours.\n\n% source: p.pft"));
    assert!(folder.succeeds("test .").ends_with("2 passed, 0 failed\n"));
}

#[test]
fn an_indented_query_is_neither_passed_over_nor_blessed_away() {
    for text in ["  ?- fail.\n?- true.\nyes\n", "?- true.\nyes\n  ?- fail.\n"] {
        let folder = Folder::with(&[("p.pft", PROGRAM), ("p.txt", text)]);
        fails(&folder, "test . --bless", "`?- fail.` is indented");
        assert_eq!(folder.read("p.txt"), text);
    }
}

#[test]
fn a_suite_may_have_a_name_in_capitals_and_comments_of_both_kinds() {
    let suite = "# Weather.\n% root: clause\n* rain\n";
    Folder::with(&[("G.ALE", GRAMMAR), ("G.SUITE", suite)]).succeeds("test G.ALE");
}

#[test]
fn a_directive_that_never_ends_meets_the_time_limit() {
    let grammar = format!("{GRAMMAR}:- repeat, fail.");
    let cases = [("g.suite", "rain\n"), ("g.txt", "?- true.\nyes\n")];
    std::thread::scope(|scope| {
        for case in cases {
            let folder = Folder::with(&[("g.ale", &grammar), case]);
            scope.spawn(move || {
                fails(&folder, "test . --time-limit 0.1", "loading reached the time limit")
            });
        }
    });
}

#[test]
fn endless_output_fails_its_file() {
    let query = "?- format(atom(A), '~*c', [100000, 0'x]), repeat, write(A), nl, fail.\nno\n";
    let folder = Folder::with(&[("p.pft", PROGRAM), ("p.txt", query)]);
    fails(&folder, "test . --time-limit 0", "printed 256 MB");
}

#[test]
fn a_query_may_be_longer_than_a_command_line() {
    let query = format!("?- atom_length({}, N), write(N).\n200000\nyes\n", "a".repeat(200_000));
    Folder::with(&[("p.pft", PROGRAM), ("p.txt", &query)]).succeeds("test .");
}
