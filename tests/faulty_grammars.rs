//! `--keep-going`, one message for one mistake, and messages for editors.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use common::folder::Folder;
use common::{fixtures, name, profit2pl, sources};
use serde_json::{Value, json};

/// The lines that start with `*` are faulty, or need one that is.
const PROFIT: &str = "top > [cell, state].
state > [live, dead].
*cell intro [age years].
cell intro [state:state].
*young := age!1.
*odd(<live & <dead).
ok(state!<live).
*ok(@young).
*ok(‘curly’).
*:- op(1300, xfx, of).
ok(last).
";

const ALE: &str = "bot sub [noun, verb, clause].
*:- [missing].
*thing macro nuon.
rain ---> noun.
*snow ---> @thing.
*hail ---> (noun.
falls ---> verb.
*wrong rule clause ===> cat> advreb.
subject rule clause ===> cat> noun, cat> verb.
*endless lex_rule noun **> noun if prolog((repeat, fail)) morphs X becomes X.
*unused(tpye) if true.
";

fn objects(stderr: &str) -> Vec<Value> {
    stderr.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn going_on_gives_the_program_without_the_faulty_clauses_and_reports_each() {
    for (file, text) in [("a.pft", PROFIT), ("a.ale", ALE)] {
        let sound: Vec<&str> = text.lines().filter(|line| !line.starts_with('*')).collect();
        let expected = Folder::with(&[(file, &sound.join("\n"))]).succeeds(file);

        let folder = Folder::with(&[(file, &text.replace("\n*", "\n"))]);
        folder.refuses(file, 1, "`--keep-going`");
        let finished =
            folder.call(&format!("{file} --keep-going --step-limit 9999 --message-format json"));
        assert_eq!((finished.status, finished.stdout), (Some(0), expected), "{}", finished.stderr);
        let reported: Vec<Value> = objects(&finished.stderr)
            .iter()
            .map(|it| json!([it["line"], it["severity"]]))
            .collect();
        let faulty = text.lines().zip(1..).filter(|(line, _)| line.starts_with('*'));
        assert_eq!(reported, faulty.map(|(_, line)| json!([line, "warning"])).collect::<Vec<_>>());
    }
}

#[test]
fn every_faulty_fixture_translates_with_keep_going() {
    for source in sources("errors") {
        let arguments = [name(&source), "--keep-going", "--step-limit", "100000"];
        let finished = profit2pl(&fixtures("errors"), &arguments);
        assert_eq!(finished.status, Some(0), "{}", finished.stderr);
        assert!(finished.stderr.contains("is left out"), "{}", name(&source));
    }
}

#[test]
fn one_faulty_entry_of_a_made_lexicon_leaves_the_others() {
    let text = "bot sub [noun, verb]. (W ---> T) :- member(W-T, [a-noun, b-nuon, c-verb]).";
    let finished = Folder::with(&[("a.ale", text)])
        .call("run a.ale --keep-going -g rec([a], _, A, _), rec([c], _, C, _), write(A-C)");
    assert_eq!((finished.status, finished.stdout.as_str()), (Some(0), "noun-verb"));
    assert!(finished.stderr.contains("undefined type `nuon`"));
}

#[test]
fn the_other_commands_go_on_too() {
    let folder = Folder::with(&[("a.ale", "bot sub [noun, verb]. noun sub [. rain ---> noun.")]);
    assert_eq!(folder.call("parse a.ale --keep-going --count -s rain").stdout, "1\n");
    assert!(folder.call("signature a.ale --keep-going").stdout.contains("verb"));
}

#[test]
fn going_on_ends_after_a_hundred_rounds() {
    let chain: String = (0..200).map(|n| format!("t{} := @t{n}.\n", n + 1)).collect();
    Folder::with(&[("a.pft", &chain)]).refuses("a.pft --keep-going", 1, "after 100 rounds");
}

#[test]
fn an_error_in_a_goal_is_not_got_round() {
    let folder = Folder::with(&[("a.pft", "p.")]);
    folder.refuses("run a.pft --keep-going -g p(<odd)", 1, "undefined sort");
    assert!(!folder.call("run a.pft -g p(<odd)").stderr.contains("--keep-going"));
}

#[test]
fn one_mistake_gives_one_message() {
    let cases = [
        ("a.pft", "p(f(a.\n  b). c).\nq.", "should this full stop be a comma?"),
        ("a.pft", "d fin_dom [a b] * [x, y].\np(a & x).\np(b & y).", "found `b`"),
        ("a.pft", "d fin_dom ['a, b] * [x, y].\np(b & x).\np('b' & y).", "not closed"),
        ("a.pft", "t(a) := 1.\nt(b) := (2.\np(@t(b)).", "expected `)`"),
        ("a.pft", "top > [s].\ns intor [f].\np(f!1).", "found `intor`"),
        ("a.pft", "t := a & b.\np(@t).\nq(@t).", "a.pft:3:3"),
        ("a.ale", "bot sub [a. b, c].\nw ---> b.", "should this full stop be a comma?"),
        ("a.ale", "m marco bot.\nw ---> @m.", "found `marco`"),
        ("a.ale", "bot sub [nuon, verb].\nv ---> noun.\nw ---> noun.", "a.ale:3:8"),
    ];
    for (file, text, words) in cases {
        let stderr = Folder::with(&[(file, text)]).call(file).stderr;
        let messages =
            stderr.lines().filter(|it| it.starts_with("error") || it.starts_with("warning"));
        assert!(messages.count() == 1 && stderr.contains(words), "{text}\n{stderr}");
    }
    Folder::with(&[("a.pft", "p(a.\nq(b)).")]).refuses("a.pft", 1, "the 2 errors");
}

#[test]
fn json_gives_each_place_and_nothing_else() {
    let text = "top > [on, off].\né(<onn, <onn).\np(<on & <off).";
    let folder = Folder::with(&[("a.pft", text)]);
    let finished = folder.call("check a.pft --message-format json");
    let mut found = objects(&finished.stderr);
    assert_eq!((finished.status, found.len()), (Some(1), 3));
    assert!(found[0]["rendered"].take().as_str().unwrap().contains("--> a.pft:2:4"));
    let expected = json!({
        "severity": "error", "message": "undefined sort `onn`", "label": "",
        "file": "a.pft", "line": 2, "column": 4, "end_line": 2, "end_column": 7,
        "hints": ["did you mean `on`?"], "related": [], "rendered": null,
    });
    assert_eq!(found[0], expected);
    assert_eq!(found[2]["related"][0]["column"], 3);

    let unplaced = objects(&folder.call("one.pft two.pft --message-format json").stderr);
    assert_eq!((unplaced.len(), &unplaced[1]["file"]), (2, &Value::Null));
}

#[test]
fn an_error_in_a_very_long_line_has_its_column_and_a_short_excerpt() {
    let text = format!("p([{}<odd{}]).", "é, ".repeat(5000), ", b".repeat(5000));
    let stderr = Folder::with(&[("a.pft", &text)]).call("a.pft").stderr;
    assert!(stderr.contains("a.pft:1:15005") && stderr.contains("é, <odd, b"), "{stderr}");
    assert!(stderr.len() < 500, "{stderr}");
}
