//! The translated fixtures against their transcripts, on every Prolog that is installed.
#![allow(clippy::unwrap_used)]

mod common;

use std::fs;
use std::path::Path;

use common::folder::Folder;
use common::golden::{assert_none, difference, is_installed};
use common::{BINARY, blocks, execute, fixtures, sources};

const DRIVER: &str = "
transcribe :- open('queries.pl', read, Stream), transcribe(Stream), close(Stream).
transcribe(Stream) :-
    read(Stream, Query),
    (   Query == end_of_file
    ->  true
    ;   write('@@'), nl,
        \\+ \\+ (catch((Query -> Verdict = yes ; Verdict = no), error(Error, _), true), nl,
                 (nonvar(Verdict) -> write(Verdict) ; write('error: '), writeq(Error)), nl),
        transcribe(Stream)
    ).
";

fn tidy(text: &str) -> String {
    text.lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
        .map(|line| format!("{line}\n"))
        .collect()
}

/// Runs the queries of each transcript that is for this Prolog, and compares what they print.
fn check_on(prolog: &str, program: &str, arguments: &[&str]) {
    let check = |source: &Path| {
        let golden = source.with_extension("txt");
        let transcript = fs::read_to_string(&golden).unwrap();
        let engines = transcript.lines().next().filter(|line| line.starts_with("% engines:"));
        if engines.is_some_and(|names| !names.contains(prolog)) {
            return String::new();
        }
        let queries: Vec<&str> =
            transcript.lines().filter_map(|line| line.strip_prefix("?- ")).collect();
        let folder =
            Folder::with(&[("driver.pl", DRIVER), ("queries.pl", &(queries.join("\n") + "\n"))]);
        assert_eq!(
            common::profit2pl(folder.0.path(), &[source.to_str().unwrap(), "-o", "out.pl"]).status,
            Some(0)
        );
        let finished = execute(program, folder.0.path(), arguments, &"y.\n".repeat(2000));
        let mut printed = finished.stdout.split("@@\n");
        let loading = printed.next().unwrap().to_owned() + &finished.stderr;
        let is_complaint = |line: &&str| {
            ["Warning", "warning:", "ERROR", "error:"].iter().any(|it| line.contains(it))
        };
        let complaints: String =
            loading.lines().filter(is_complaint).map(|line| format!("{line}\n")).collect();
        let answers = queries
            .iter()
            .map(|query| format!("?- {query}\n{}", tidy(printed.next().unwrap_or(""))));
        let header = engines.map_or(String::new(), |line| format!("{line}\n"));
        difference(&golden, &(header + &complaints + &answers.collect::<Vec<_>>().join("\n")))
    };
    assert_none(
        [sources("programs"), sources("grammars")]
            .concat()
            .iter()
            .map(|source| check(source))
            .collect(),
    );
}

#[test]
fn fixtures_answer_as_their_transcripts_on_the_embedded_engine() {
    let arguments = ["run", "--lang", "prolog", "driver.pl", "out.pl", "-g", "transcribe"];
    check_on("embedded", BINARY, &arguments);
}

#[test]
fn fixtures_answer_alike_on_swi_prolog_even_if_loaded_twice() {
    if is_installed("swipl") {
        let arguments = [
            "-q",
            "-f",
            "none",
            "-g",
            "consult([driver,out]),consult(out),transcribe",
            "-t",
            "halt",
        ];
        check_on("swipl", "swipl", &arguments);
    }
}

#[test]
fn fixtures_answer_alike_on_gnu_prolog() {
    if is_installed("gprolog") {
        let arguments = [
            "--consult-file",
            "driver.pl",
            "--consult-file",
            "out.pl",
            "--entry-goal",
            "transcribe,halt",
        ];
        check_on("gprolog", "gprolog", &arguments);
    }
}

#[test]
fn the_tutorial_prints_what_it_shows() {
    let page = fs::read_to_string(fixtures("../docs/tutorial.md")).unwrap();
    let sessions = blocks(&page, "console");
    assert!(sessions.len() >= 3);
    for (start, session) in sessions {
        let grammar: String =
            blocks(&page[..start], "prolog").iter().map(|block| block.1).collect();
        let (command, shown) = session.split_once('\n').unwrap();
        let goal = command
            .strip_prefix("$ echo n. | profit2pl run first.ale -g ")
            .unwrap()
            .trim_matches('\'');
        let folder = Folder::with(&[("first.ale", &grammar)]);
        let finished = execute(BINARY, folder.0.path(), &["run", "first.ale", "-g", goal], "n.\n");
        assert_eq!((tidy(&finished.stdout).as_str(), finished.stderr.as_str()), (shown, ""));
    }
}

#[test]
fn the_page_on_the_encoding_shows_real_output() {
    let page = fs::read_to_string(fixtures("../docs/encoding.md")).unwrap();
    let grammar: String = blocks(&page, "ale").iter().map(|block| block.1).collect();
    let output = profit2pl::translate_ale(&grammar).unwrap();
    let shown = blocks(&page, "prolog");
    assert!(shown.len() >= 4);
    for clauses in shown.iter().flat_map(|block| block.1.split("\n\n")) {
        assert!(output.prolog().contains(clauses.trim_end()), "{clauses}");
    }
}
