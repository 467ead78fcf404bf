//! The translated fixtures against their transcripts, on every Prolog that is installed.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;
mod prologs;

use std::fs;
use std::path::{Path, PathBuf};

use common::folder::Folder;
use common::golden::{assert_none, difference};
use common::{BINARY, blocks, execute, fixtures, sources};
use prologs::Prolog;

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

/// How the Prologs start a warning or an error.
const COMPLAINTS: [&str; 6] = ["Warning", "warning:", "ERROR", "Error:", "error:", "   error("];

/// For the Prologs that run in Node, which take seconds to start. They get `fixtures/prologs` too.
const SAMPLE: &[&str] = &[
    "grammars/chart.ale",
    "grammars/cycles.ale",
    "grammars/generation.ale",
    "grammars/hpsg.ale",
    "grammars/joins.ale",
    "grammars/parsing.ale",
    "programs/cycles.pft",
    "programs/german.pft",
    "programs/inheritance.pft",
    "programs/lfg.pft",
    "programs/mittelfeld.pft",
    "programs/portable.pft",
    "programs/regular_rules.pft",
    "programs/schedule.pft",
    "programs/templates.pft",
];

fn tidy(text: &str) -> String {
    text.lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
        .map(|line| format!("{line}\n"))
        .collect()
}

/// Runs the queries of the source's transcript, and gives the difference in what they print. A first
/// line such as `% engines: embedded swipl` keeps the transcript from the other Prologs.
fn difference_on(prolog: Prolog, arguments: &[&str], source: &Path) -> String {
    let golden = source.with_extension("txt");
    let transcript = fs::read_to_string(&golden).unwrap();
    let engines = transcript.lines().next().filter(|line| line.starts_with("% engines:"));
    if engines.is_some_and(|names| !names.contains(prolog.family())) {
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
    let finished = prolog.run(&folder, arguments, &"y.\n".repeat(2000));
    let mut printed = finished.stdout.split("@@\n");
    let loading = printed.next().unwrap().to_owned() + &finished.stderr;
    let is_complaint = |line: &&str| COMPLAINTS.iter().any(|it| line.contains(it));
    let complaints: String =
        loading.lines().filter(is_complaint).map(|line| format!("{line}\n")).collect();
    let answers =
        queries.iter().map(|query| format!("?- {query}\n{}", tidy(printed.next().unwrap_or(""))));
    let header = engines.map_or(String::new(), |line| format!("{line}\n"));
    difference(&golden, &(header + &complaints + &answers.collect::<Vec<_>>().join("\n")))
}

/// The arguments that load the driver and the translation, and call `transcribe`.
fn arguments(prolog: Prolog) -> &'static str {
    match prolog {
        Prolog::Embedded => "run --lang prolog driver.pl out.pl -g transcribe",
        // An output must bear being loaded twice.
        Prolog::Swi | Prolog::Swi9_2 | Prolog::Swi10 => {
            "-q -f none -g consult([driver,out]),consult(out),transcribe -t halt"
        }
        Prolog::Gnu => {
            "--consult-file driver.pl --consult-file out.pl --entry-goal transcribe,halt"
        }
        Prolog::Trealla | Prolog::Scryer => "driver.pl out.pl transcribe",
    }
}

fn check_on(prolog: Prolog, sources: &[PathBuf]) {
    if prolog.is_installed() {
        let arguments: Vec<&str> = arguments(prolog).split(' ').collect();
        assert_none(sources.iter().map(|it| difference_on(prolog, &arguments, it)).collect());
    }
}

fn all_fixtures() -> Vec<PathBuf> {
    [sources("programs"), sources("grammars"), sources("prologs")].concat()
}

fn sample() -> Vec<PathBuf> {
    SAMPLE.iter().map(|name| fixtures(name)).chain(sources("prologs")).collect()
}

#[test]
fn fixtures_answer_as_their_transcripts_on_the_embedded_engine() {
    check_on(Prolog::Embedded, &all_fixtures());
}

#[test]
fn fixtures_answer_alike_on_swi_prolog() {
    check_on(Prolog::Swi, &all_fixtures());
}

#[test]
fn fixtures_answer_alike_on_swi_prolog_9_2() {
    check_on(Prolog::Swi9_2, &all_fixtures());
}

#[test]
fn fixtures_answer_alike_on_gnu_prolog() {
    check_on(Prolog::Gnu, &all_fixtures());
}

#[test]
fn a_sample_answers_alike_on_swi_prolog_10() {
    check_on(Prolog::Swi10, &sample());
}

#[test]
fn a_sample_answers_alike_on_trealla() {
    check_on(Prolog::Trealla, &sample());
}

#[test]
fn a_sample_answers_alike_on_scryer() {
    check_on(Prolog::Scryer, &sample());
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
