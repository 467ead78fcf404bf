//! Scripts for the embedded engine.

use std::fs;

use crate::common::fixtures;
use crate::common::folder::Folder;
use crate::common::golden::{assert_none, difference_or_bless};
use crate::{SIGNS, answers, converse, rewriting, without_blank_lines};

#[test]
fn scripts_give_their_golden_transcripts() {
    let folder = Folder::with(&[("signs.pft", SIGNS)]);
    let check = |name: &str| {
        let script = fixtures("sessions").join(name).with_extension("in");
        let finished = converse(&folder, "signs.pft", &fs::read_to_string(&script).unwrap());
        assert_eq!(finished.status, Some(0));
        let both = format!("{}% standard error\n{}", finished.stdout, finished.stderr);
        difference_or_bless(&script.with_extension("out"), &without_blank_lines(&both))
    };
    assert_none(["answers", "mistakes", "tracing", "latex"].map(check).concat());
}

#[test]
fn a_script_asks_for_more_answers_or_just_goes_on() {
    let script = "member(X, [a, b, c]).\n;\nY = 1. member(Z, [d, e]). ;;;\n;\n% done\n?- fail.";
    let expected = "X = a ;\nX = b.\nY = 1.\nZ = d ;\nZ = e.\nfalse.\n";
    assert_eq!(answers(&Folder::with(&[]), "", script), expected);
}

#[test]
fn a_query_reads_from_the_same_input() {
    let script = "read(X), read(Y). one.\ntwo(\n2). write(three).\n";
    let found = answers(&Folder::with(&[]), "", script);
    assert_eq!(found, "X = one,\nY = two(2).\nthree\ntrue.\n");
}

#[test]
fn reloading_keeps_the_settings_and_after_an_error_the_program() {
    let folder = Folder::with(&[("a.pft", "top > [s]. s intro [f, g]. p(f!1 & g!1).")]);
    let script = [
        "hidden_features([g]), spy(p).\n",
        &rewriting("a.pft", "top > [s]. s intro [f, g]. p(f!2 & g!2)."),
        "reload.\np(X).\nnodebug.\n",
        &rewriting("a.pft", "p(<t)."),
        "reload.\np(X & g!2).\n",
    ];
    let finished = converse(&folder, "a.pft", &script.concat());
    let shown = without_blank_lines(&finished.stdout).replace("true.\n", "");
    assert_eq!(shown, "X = f!2.\nfalse.\nX = f!2.\n");
    assert!(finished.stderr.starts_with(" * Call: (1) p(X)\n * Exit: (1) p(f!2)\n"));
    assert!(finished.stderr.contains("undefined sort `t`"), "{}", finished.stderr);
}

#[test]
fn consulting_translates_what_needs_it() {
    let folder = Folder::with(&[("signs.pft", SIGNS), ("plain.pl", "p(1).")]);
    let found = answers(&folder, "", "[signs].\n[plain].\np(N), X = case!_.\n");
    assert_eq!(found, "true.\ntrue.\nN = 1,\nX = case!<case.\n");
}

#[test]
fn constraints_are_shown_as_they_are_written() {
    let program = ":- extension(sets). :- extension(guards). top > [w]. w intro [form, parts].";
    let script = "X = parts!(exists(<w) & every(E, E & form!F)).\n\
                  X = (if form!Own then parts!Own), Y = `{a}.\n";
    let expected = "X = parts!_A,\n_A = exists(<w),\n_A = every(E, E & form!F).\n\
                    Y = ``({}(a)),\nX = if form!Own then parts!Own.\n";
    assert_eq!(answers(&Folder::with(&[("a.pft", program)]), "a.pft", script), expected);
}

#[test]
fn plain_prolog_has_no_profit_notation() {
    let folder = Folder::with(&[("a.pl", ":- op(500, xfy, or). p(a or b, f(X)) :- X = g(X).")]);
    let found = answers(&folder, "--lang prolog a.pl", "p(X, Y).\n");
    assert_eq!(found, "X = a or b,\nY = f(_A),\n_A = g(_A).\n");
}

#[test]
fn the_exit_status_tells_of_faulty_programs_failed_goals_and_halting() {
    let folder = Folder::with(&[("bad.pft", "p(<s).")]);
    folder.refuses("repl bad.pft", 1, "undefined sort `s`");
    folder.refuses("repl missing.pft", 1, "cannot read missing.pft");
    folder.refuses("repl -", 2, "the queries come from standard input");
    folder.refuses("repl -g fail", 1, "the goal `fail` failed");
    let finished = converse(&folder, "", "halt(3).\nwrite(never).\n");
    assert_eq!((finished.status, finished.stdout.as_str()), (Some(3), ""));
}

#[test]
fn run_traces_in_profit_terms_too() {
    let finished = Folder::with(&[("a.pft", SIGNS)]).call("run a.pft -g trace, word(agr!(1&sg))");
    let expected = "   Call: (1) word(agr!(1&sg))\n   \
                    Exit: (1) word(<word & phon![sleep] & head!<verb & agr!(1&sg))\n";
    assert_eq!((finished.status, finished.stderr.as_str()), (Some(0), expected));
}

#[test]
fn tracing_changes_no_answer() {
    let module = ":- module(m, [twice/1]). :- meta_predicate(twice(0)).
        twice(G) :- G, own, G.  own.  user:hook(X) :- own, X = hooked.";
    let program = ":- use_module(m). :- dynamic(seen/1).
        p(X) :- member(X, [1, 2, 3]), X > 1, !.
        p(never).
        q(X) :- ( p(X) *-> true ; X = none ) ; \\+ p(1), X = negated ; hook(X).
        q(X) :- catch(r, ball(X), true).
        q(X) :- twice(assertz(seen(a))), findall(Y, retract(seen(Y)), X).
        q(X) :- freeze(V, p(X)), V = go.
        r :- setup_call_cleanup(true, throw(ball(caught)), p(_)).";
    let folder = Folder::with(&[("a.pl", program), ("m.pl", module)]);
    let finished = converse(&folder, "a.pl", "findall(X, q(X), L).\ntrace, findall(X, q(X), L).\n");
    let expected = "L = [2, negated, hooked, caught, [a, a], 2].\n";
    assert_eq!(without_blank_lines(&finished.stdout), expected.repeat(2));
    assert!(finished.stderr.contains("Exception: (4) r\n"), "{}", finished.stderr);
}

#[test]
fn the_reference_page_shows_a_real_session() {
    let page = include_str!("../../docs/top-level.md");
    let block = |fence: &str| page.split(fence).nth(1).unwrap().split("```").next().unwrap();
    let session = block("```console\n$ profit2pl repl words.pft\n");
    let (queries, shown): (Vec<&str>, Vec<&str>) =
        session.lines().partition(|it| it.starts_with("?-"));
    let script = queries.join("\n;\n");
    let folder = Folder::with(&[("words.pft", block("```prolog\n"))]);
    assert_eq!(answers(&folder, "words.pft", &script), without_blank_lines(&shown.join("\n")));
}
