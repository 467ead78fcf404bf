//! A clause is moved only where that changes nothing.

use crate::common::execute;
use crate::common::folder::Folder;
use crate::common::golden::is_installed;
use crate::{assert_on_both, program, translated};

const HOOK: &str = "term_expansion(habitat(H), []) :- nb_setval(habitat, H).
                    term_expansion(bird(B), lives(B, H)) :- nb_getval(habitat, H).";
const ENTRIES: &str = "habitat(marsh). bird(rail). habitat(wood). bird(jay).";

#[test]
fn qualified_clauses_keep_their_places() {
    for clauses in [
        "n(1). user:n(2). n(3).",
        "n(1). other. user:n(2). n(3).",
        "user:n(1). n(2). other. user:n(3).",
        "n(1). user:(n(2) :- true). other. n(3).",
        "n(1). other. m:user:n(2). other. (user:n(3) :- true).",
        ":- module(m, [n/1]). n(1). m:n(2). n(3).",
    ] {
        assert_on_both(&program(clauses), "forall(n(N), write(N))", "123");
    }
    assert_eq!(translated("a:n(1). b:n(2). a:n(3)."), "a:n(1).\na:n(3).\nb:n(2).\n");
}

#[test]
fn a_hook_from_anywhere_sees_the_clauses_in_their_order() {
    let asserted: String = HOOK
        .lines()
        .map(|rule| format!(":- assertz(({})).\n", rule.trim_end_matches('.')))
        .collect();
    for start in
        [&asserted, ":- [hooks].", ":- ensure_loaded(chain).", "load :- consult(hooks). :- load."]
    {
        let source = format!("{start}\n{ENTRIES}");
        let folder =
            Folder::with(&[("a.pft", &source), ("hooks.pl", HOOK), ("chain.pl", ":- [hooks].")]);
        assert_on_both(&folder, "forall(lives(B, H), write(B-H))", "rail-marshjay-wood");
    }
}

#[test]
fn a_hook_in_one_output_holds_the_clauses_of_the_others() {
    let folder = Folder::with(&[("entries.pft", ENTRIES), ("hooks.pft", HOOK)]);
    folder.succeeds("entries.pft hooks.pft --out-dir out");
    let output = folder.read("out/entries.pl");
    assert!(output.find("rail").unwrap() < output.find("wood").unwrap());
}

#[test]
fn only_what_may_bring_a_hook_stops_the_gathering() {
    let is_gathered = |start: &str| {
        let folder =
            Folder::with(&[("a.pft", &format!("{start} p(1). q. p(2).")), ("own.pl", "r.")]);
        folder.succeeds("a.pft").contains("p(1).\np(2).")
    };
    for harmless in [":- use_module(library(lists)).", ":- [own].", ":- write(hello)."] {
        assert!(is_gathered(harmless), "{harmless}");
    }
    for loader in [
        ":- use_module(library(chr)).",
        ":- use_module(library(unheard_of)).",
        ":- [absent].",
        ":- begin_tests(t).",
    ] {
        assert!(!is_gathered(loader), "{loader}");
    }
}

#[test]
fn clauses_that_stay_apart_all_load_on_gnu_prolog() {
    let folder = program("hook(term_expansion). n(1). other. n(2).");
    folder.succeeds("a.pft -o out.pl");
    assert!(!folder.read("out.pl").contains("n(1).\nn(2)."));
    if is_installed("gprolog") {
        let arguments =
            ["--consult-file", "out.pl", "--entry-goal", "findall(N, n(N), L), write(L), halt"];
        assert!(execute("gprolog", folder.0.path(), &arguments, "").stdout.ends_with("[1,2]"));
    }
}
