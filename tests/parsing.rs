//! `parse` and `generate`: sentences in, results out, and what goes wrong on the way.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use common::folder::Folder;
use common::{BINARY, Finished, execute, fixtures};
use serde_json::{Value, json};

/// A row of n beads has a Catalan number of parses. The other words have a rule that goes wrong.
const BEADS: &str = "bot sub [row, hook, heap, trap].
    row sub [single, joined].
    hook intro [calls:(a_ _)].
    heap intro [under:bot].
    bead ---> single.
    join rule joined ===> cat> row, cat> row.
    grain ---> heap.
    pile rule under:Heap ===> cat> (Heap, heap).
    (Word ---> calls:(a_ Word)) :- member(Word, [spins, retries, throws, halts, grows, talks]).
    call rule trap ===> cat> calls:(a_ Goal), goal> prolog(Goal).
    spins :- spins.
    retries :- catch((repeat, fail), _, true).
    throws :- _ is foo + 1.
    halts :- halt.
    grows :- grows, true, grows.
    talks :- write(hello).\n";

fn beads(arguments: &str, input: &str) -> Finished {
    with_grammar(BEADS, arguments, input)
}

fn with_grammar(grammar: &str, arguments: &str, input: &str) -> Finished {
    let arguments: Vec<&str> = ["parse", "g.ale"].into_iter().chain(arguments.split(' ')).collect();
    execute(BINARY, Folder::with(&[("g.ale", grammar)]).0.path(), &arguments, input)
}

fn with_fixture(arguments: &[&str], input: &str) -> Finished {
    execute(BINARY, &fixtures("grammars"), arguments, input)
}

fn objects(finished: &Finished) -> Vec<Value> {
    finished.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn results_keep_the_order_of_the_sentences_on_any_number_of_threads() {
    let lengths = [9, 1, 2, 8, 3, 4, 1, 7, 5, 6].repeat(3);
    let input: String = lengths.iter().map(|&length| "bead ".repeat(length) + "\n").collect();
    let catalan = [0, 1, 1, 2, 5, 14, 42, 132, 429, 1430];
    let counts: String = lengths.iter().map(|&length| format!("{}\n", catalan[length])).collect();
    for options in ["--count", "--count -j 1", "--count -j 7 --time-limit 0"] {
        let finished = beads(options, &input);
        assert_eq!(
            (finished.status, &*finished.stdout, &*finished.stderr),
            (Some(0), &*counts, "")
        );
    }
}

#[test]
fn blank_lines_and_comments_are_no_sentences_and_unknown_words_name_their_line() {
    let finished = beads("--count", "% rows\r\n\r\nBead, bead.\r  # more\nbead bed bad bed\nbead");
    assert_eq!((finished.status, &*finished.stdout), (Some(0), "1\n0\n1\n"));
    assert_eq!(finished.stderr, "<stdin>:5: warning: unknown words: bed, bad\n");
    assert_eq!(beads("--count", "").stdout, "");
}

#[test]
fn a_file_of_sentences_is_decoded_like_a_source() {
    let folder = Folder::with(&[("g.ale", "bot sub [noun].\n'käse' ---> noun.\n")]);
    for bytes in [&b"K\xe4se\n"[..], "\u{feff}käse\n".as_bytes()] {
        std::fs::write(folder.0.path().join("words"), bytes).unwrap();
        assert_eq!(folder.call("parse g.ale -i words --count").stdout, "1\n");
    }
}

#[test]
fn trouble_in_one_sentence_loses_no_other() {
    let input = "throws\nbead\nhalts\nbead\ngrain\nbead\ngrows\nbead\n";
    let finished = beads("--count -j 1 --memory-limit 32M", input);
    assert_eq!((finished.status, finished.stdout), (Some(1), "?\n1\n".repeat(4)));
    let causes = ["foo/0 is not an arithmetic", "called `halt`", "the rule `pile`", "32 MB"];
    assert_eq!(finished.stderr.lines().count(), 4, "{}", finished.stderr);
    for ((message, cause), line) in finished.stderr.lines().zip(causes).zip([1, 3, 5, 7]) {
        let place = format!("<stdin>:{line}: error: ");
        assert!(message.starts_with(&place) && message.contains(cause), "{message}");
    }
    let results = objects(&beads("--format json --memory-limit 32M", input));
    let kinds: Value = results.iter().step_by(2).map(|it| it["error"]["kind"].clone()).collect();
    assert_eq!(kinds, json!(["exception", "exception", "edge_limit", "memory_limit"]));
    assert_eq!([&results[0]["count"], &results[1]["count"]], [&Value::Null, &json!(1)]);
}

#[test]
fn the_time_limit_stops_loops_that_allocate_nothing_and_cannot_be_caught() {
    let finished = beads("--format json -j 1 --time-limit 0.05", "spins\nretries\nbeed\n");
    let results = objects(&finished);
    let kinds: Value = results.iter().map(|result| result["error"]["kind"].clone()).collect();
    assert_eq!((finished.status, kinds), (Some(1), json!(["time_limit", "time_limit", null])));
    assert_eq!(results[2]["unknown_words"], json!(["beed"]));
}

#[test]
fn what_the_grammar_prints_goes_to_standard_error_and_directives_speak_once() {
    let finished =
        with_grammar(&format!("{BEADS}:- write(ready).\n"), "--count -j 3", "talks\nbead\nbead");
    assert_eq!((&*finished.stdout, &*finished.stderr), ("2\n1\n1\n", "ready\nhello\n"));
    let finished = with_grammar(&format!("{BEADS}:- nothing.\n"), "--count", "bead");
    assert_eq!((finished.status, &*finished.stdout), (Some(1), "1\n"));
    assert!(finished.stderr.starts_with("g.ale:17:1: error"), "{}", finished.stderr);
}

#[test]
fn a_root_description_keeps_each_parse_at_most_once() {
    let count = |root| beads(&format!("--count --root {root}"), "bead\nbead bead bead\n").stdout;
    assert_eq!(count("joined"), "0\n2\n");
    assert_eq!(count("row;single."), "1\n2\n");
    let sentences = "the wolves\nwolves\n[]\n";
    let arguments = ["parse", "parsing.ale", "--count", "--root", "@ object(_)"];
    assert_eq!(with_fixture(&arguments, sentences).stdout, "1\n1\n0\n");
}

#[test]
fn a_faulty_description_is_refused_before_any_sentence() {
    for (root, complaint) in [
        ("(det, np) ; clauze", "undefined type `clauze`; did you mean `clause`?"),
        ("subj:arg:third", "undefined feature `arg`; did you mean `agr`?"),
        ("[subj] == [sub]", "undefined feature `sub`"),
        ("@ object(speeker)", "undefined type `speeker`"),
        ("@ object", "undefined macro `object/0`; did you mean `object/1`?"),
        ("det, np", "nothing satisfies it"),
        ("np(x)", "`np(x)` is not a description"),
        ("np), halt, (np", "syntax error"),
        (" ", "the description is empty"),
    ] {
        let finished =
            with_fixture(&["parse", "parsing.ale", "--format=html", "--root", root], "i");
        assert_eq!((finished.status, &*finished.stdout), (Some(1), ""), "{root}");
        assert!(finished.stderr.contains(complaint), "{}", finished.stderr);
    }
}

#[test]
fn wrong_calls_are_refused_and_no_input_is_replaced() {
    let folder = Folder::with(&[
        ("g.ale", BEADS),
        ("rows", "bead\n"),
        ("p.pft", "p.\n"),
        ("types.ale", "bot sub [a, b].\n"),
    ]);
    folder.refuses("parse p.pft -s x", 2, "takes an ALE grammar");
    folder.refuses("parse types.ale -s x", 1, "no words and no rules");
    folder.refuses("parse - --lang ale", 2, "both be on standard input");
    folder.refuses("parse g.ale -i lost", 1, "cannot read lost");
    folder.refuses("parse g.ale --count --format html", 2, "`--count` goes with");
    folder.refuses("parse g.ale --time-limit soon", 2, "number of seconds");
    folder.refuses("parse g.ale --hide undr", 1, "did you mean `under`?");
    folder.refuses("parse g.ale -i rows -o rows", 2, "would replace an input");
    folder.refuses("generate g.ale -d row", 1, "no generator");
    assert_eq!(folder.succeeds("parse g.ale -i rows -o out.json --count"), "");
    assert!(folder.read("out.json").starts_with(r#"{"sentence":"bead","line":1,"#));
}

#[test]
fn a_tree_in_json_places_its_empty_categories() {
    let results = objects(&with_fixture(&["parse", "parsing.ale", "--format=json"], "behind oxen"));
    let leaf = |name, word: Option<&str>, from, to| json!({ "type": name, "rule": null, "word": word, "from": from, "to": to, "daughters": [] });
    let daughters = &results[0]["parses"][0]["tree"]["daughters"];
    assert_eq!(daughters[0], leaf("prep", Some("behind"), 0, 1));
    let expected = json!([leaf("det", None, 1, 1), leaf("noun", Some("oxen"), 1, 2)]);
    assert_eq!(daughters[1]["daughters"], expected);
}

#[test]
fn a_daughter_that_subsumption_checking_has_dropped_is_still_shown() {
    let grammar = ":- subtest.
        bot sub [noun, clause]. noun sub [mass, count].
        rain ---> mass. rain ---> noun.
        alone rule clause ===> cat> noun.\n";
    let shown = with_grammar(grammar, "--root clause", "rain").stdout;
    assert!(shown.contains("clause (alone)\n└─ mass \"rain\"\n"), "{shown}");
}

#[test]
fn first_and_hide_shorten_what_is_shown_and_not_the_count() {
    let result = &objects(&beads("--format json --first 2", "bead bead bead bead"))[0];
    assert_eq!((&result["count"], result["parses"].as_array().unwrap().len()), (&json!(5), 2));
    let grammar = ":- no_write_feat(b). :- no_write_type(t).
        bot sub [t, u]. t intro [a:u, b:u, c:u, d:u]. w ---> a:X, b:X.\n";
    assert!(with_grammar(grammar, "--hide c", "w").stdout.ends_with("\n\nA u\nD u\n\n"));
}

#[test]
fn no_format_recurses_on_the_depth_of_a_structure() {
    let grammar = "bot sub [end, link]. link intro [next:bot].
        w ---> end.
        long rule Chain ===> cat> end, goal> chain(a_ 4000, Chain).
        chain(a_ N, next:Rest) if prolog(M is N - 1), ( prolog(M > 0) -> chain(a_ M, Rest) ; true ).\n";
    for (format, mark) in [("json", "\"next\""), ("latex", "{next}"), ("html", "\"matrix\",\"link")]
    {
        let finished = with_grammar(grammar, &format!("--root link --format {format}"), "w");
        assert_eq!(finished.stdout.matches(mark).count(), 4000, "{}", finished.stderr);
    }
}

#[test]
fn what_is_generated_parses_with_the_same_meaning() {
    let meaning = "clause, means:(lending, agent:olga, theme:kayak, recipient:piet)";
    let generate = |options: &[&str]| {
        with_fixture(&[&["generate", "generation.ale", "-d", meaning], options].concat(), "")
    };
    let sentences = generate(&[]).stdout;
    assert_eq!(sentences, "olga lends the kayak to piet\nolga lends piet the kayak\n");
    let counts =
        with_fixture(&["parse", "generation.ale", "--count", "--root", meaning], &sentences);
    assert_eq!(counts.stdout, "1\n1\n");
    assert_eq!(generate(&["--count"]).stdout, "2\n");
    let first = objects(&generate(&["--first=1", "--format=json"]));
    assert_eq!((first.len(), &first[0]["words"][3]), (1, &json!("kayak")));
}

#[test]
fn generation_tells_of_no_sentence_and_writes_odd_words_as_a_list() {
    let grammar = "bot sub [sign, city, lake]. sign intro [means:bot].
        semantics meaning. meaning(means:M, M) if true.
        'new york' ---> means:city.\n";
    let folder = Folder::with(&[("g.ale", grammar)]);
    assert_eq!(folder.succeeds("generate g.ale -d means:city"), "['new york']\n");
    folder.refuses("generate g.ale -d means:lake", 0, "no sentence fits");
    folder.refuses("generate g.ale -d means:lak", 1, "did you mean `lake`?");
}

#[test]
fn messages_about_sentences_can_be_json() {
    let folder = Folder::with(&[("g.ale", "bot sub [one, two]. w ---> one."), ("s", "w\nzork\n")]);
    let finished = folder.call("parse g.ale -i s --count --message-format json");
    let message: serde_json::Value = serde_json::from_str(&finished.stderr).unwrap();
    let found = ["severity", "file", "line"].map(|key| message[key].to_string());
    assert_eq!(found.join(" "), r#""warning" "s" 2"#);
}

#[test]
#[cfg(unix)]
fn a_terminal_gets_a_progress_bar() {
    let grammar =
        "bot sub [w]. a ---> w. r rule w ===> cat> w, cat> w, goal> prolog((repeat, fail)).";
    let folder = Folder::with(&[("g.ale", grammar), ("in", "a\na a\n")]);
    let mut command = std::process::Command::new("sh");
    // A new terminal has no size.
    let script = "stty rows 24 cols 80; exec \"$0\" parse g.ale -i in --count --time-limit 0";
    command.args(["-c", script, common::BINARY]).current_dir(folder.0.path()).env("TERM", "xterm");
    let mut session = rexpect::session::spawn_command(command, Some(60_000)).unwrap();
    session.exp_string("1/2 sentences").unwrap();
}
