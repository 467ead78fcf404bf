//! `parse --explain`.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use common::folder::Folder;
use serde_json::json;

const GRAMMAR: &str = "\
bot sub [sign, number, list, mood].
sign sub [noun, verb, clause, linker, pair, wish, cue] intro [number:number, wants:list].
wish intro [mood:mood].
number sub [one, many]. mood sub [calm, eager].
list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list].
ext([one, many]).
wish cons number:one.
tide ---> noun, number:one.
tides ---> noun, number:many.
turns ---> verb, wants:[(noun, number:one)].
but ---> linker.
may ---> cue.
subject rule clause ===> cat> Subject, cat> (verb, wants:Wanted),
    goal> among(Subject, Wanted).
contrast rule pair ===> cat> (noun, number:N), cat> linker,
    cat> (noun, number:(=\\= N)).
hope rule (number:N,
           wish) ===> cat> cue, cat> (noun, number:N).
among(X, [X|_]) if true.
among(X, [_|Rest]) if among(X, Rest).
";

fn explained(arguments: &[&str]) -> String {
    let folder = Folder::with(&[("g.ale", GRAMMAR)]);
    let finished =
        common::profit2pl(folder.0.path(), &[&["parse", "g.ale", "--explain"], arguments].concat());
    assert_eq!((finished.status, finished.stderr.as_str()), (Some(0), ""));
    finished.stdout
}

#[track_caller]
fn assert_says(sentence: &str, expected: &str) {
    let said = explained(&["-s", sentence]);
    assert!(said.contains(expected), "{said}");
}

#[test]
fn a_clash_inside_a_goal_has_its_path_its_values_and_its_line() {
    assert_says(
        "tides turns",
        "no parse
the largest pieces:
  [tides] noun
  [turns] verb
what came closest:
  the rule `subject` on [tides] [turns]
    hd:number of argument 2 of `among/2` is `one`, but `many` is needed
      g.ale:14: goal> among(Subject, Wanted)
",
    );
}

#[test]
fn an_inequation_is_named() {
    assert_says(
        "tide but tide",
        "  the rule `contrast` on [tide] [but] [tide]
    number of [tide] is a `one` that it must differ from
      g.ale:16: ",
    );
}

#[test]
fn a_constraint_on_the_mother_is_named() {
    assert_says(
        "may tides",
        "    number of the mother is `many`, but `one` is needed by the constraint on `wish`
      g.ale:17: number:N, ...
",
    );
}

#[test]
fn unknown_words_get_near_matches_and_the_rest_is_still_parsed() {
    assert_says(
        "tide turns qqq tidez",
        "`qqq` is like no word of the lexicon
`tidez` is close to `tide` and `tides`
the largest pieces:
  [tide turns] clause
",
    );
}

#[test]
fn the_root_description_can_be_what_clashes() {
    let said = explained(&["-s", "may tide", "--root", "number:many"]);
    let expected = "  the root description on [may tide]
    number of [may tide] is `one`, but `many` is needed
";
    assert!(said.contains(expected), "{said}");
}

#[test]
fn a_sentence_with_a_parse_needs_no_explanation() {
    let said = explained(&["-s", "tide turns"]);
    assert!(said.contains("1 parse") && !said.contains("pieces"), "{said}");
}

#[test]
fn every_format_has_the_explanation() {
    let in_format = |format: &str| explained(&["-s", "tides turns", "--format", format]);
    let result: serde_json::Value = serde_json::from_str(&in_format("json")).unwrap();
    let miss = &result["explanation"]["closest"][0];
    assert_eq!((&miss["rule"], &miss["daughters"]), (&"subject".into(), &json!([[0, 1], [1, 2]])));
    let clash = &miss["clashes"][0];
    assert_eq!(
        json!([clash["path"], clash["values"], clash["file"], clash["line"]]),
        json!([["hd", "number"], ["one", "many"], "g.ale", 14])
    );
    assert!(in_format("html").contains("g.ale:14: goal&gt; among"));
    assert!(in_format("latex").contains("\\leftskip=3em g.ale:14:"));
}
