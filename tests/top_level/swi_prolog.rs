//! SWI-Prolog's own top level and debugger.

use std::fs;

use crate::common::folder::Folder;
use crate::common::golden::is_installed;
use crate::common::{execute, fixtures};
use crate::{SIGNS, answers, converse, rewriting, without_blank_lines};

/// What SWI-Prolog prints, on both streams, for an output that needs nothing else.
fn on_its_own(program: &str, script: &str) -> (String, String) {
    let folder = Folder::with(&[("a.pft", program)]);
    folder.succeeds("--toplevel a.pft -o a.pl");
    fs::remove_file(folder.0.path().join("a.pft")).unwrap();
    let finished = execute("swipl", folder.0.path(), &["-q", "-f", "none", "a.pl"], script);
    (without_blank_lines(&finished.stdout), without_blank_lines(&finished.stderr))
}

/// Each query gives one answer, whichever Prolog leaves a choice point.
fn committed(script: &str) -> String {
    script.replace(";\n", "").replace(".\n", ", !.\n").replace("lines, !.", "lines.")
}

#[test]
fn queries_have_the_answers_that_they_have_on_the_engine() {
    let script = committed(&fs::read_to_string(fixtures("sessions").join("answers.in")).unwrap());
    if is_installed("swipl") {
        let expected = answers(&Folder::with(&[("a.pft", SIGNS)]), "a.pft", &script);
        assert_eq!(on_its_own(SIGNS, &script), (expected, String::new()));
    }
}

#[test]
fn so_have_those_with_constraints_functions_and_shared_features() {
    let program = ":- extension(precedence). :- extension(lfg).
        top > [w]. w > [a, b] intro [form, obj:w]. governable [obj].
        pair(X) := {X, other}.";
    let script = "X = exists(<a) & superset(@pair(b)), !.\n\
                  X = form!1 & precedes(Y), Y = obj!<any, !.\n\
                  X = obj!<nil, Y = obj!(<any & <b), Z = obj!form!F, !.\n\
                  findall(S, (S = exactly({1, 2}), set_elements(S, [_, _])), [_]).\n";
    if is_installed("swipl") {
        let expected = answers(&Folder::with(&[("a.pft", program)]), "a.pft", script);
        assert_eq!(on_its_own(program, script), (expected, String::new()));
    }
}

#[test]
fn the_debugger_shows_profit_terms_and_mistakes_are_named() {
    if is_installed("swipl") {
        let script = "X = <nuon.\nX = <noun & <verb.\nleash(-all), trace.\nword(agr!(1&sg)).\n";
        let (_, complaints) = on_its_own(SIGNS, script);
        for part in [
            "sort `nuon' does not exist",
            "the query is inconsistent",
            ") word(agr!(1&sg))\n",
            ") word(<word & phon![sleep] & head!<verb & agr!(1&sg))\n",
        ] {
            assert!(complaints.contains(part), "{complaints}");
        }
    }
}

#[test]
fn other_prologs_pass_over_what_is_added() {
    let folder = Folder::with(&[("a.pft", "top > [s]. t(X) := or(X, _). main :- write(<s), nl.")]);
    folder.succeeds("--toplevel a.pft -o a.pl");
    assert!(folder.succeeds("run --lang prolog a.pl -g main").starts_with("$s(_"));
    if is_installed("gprolog") {
        let arguments = ["--consult-file", "a.pl", "--entry-goal", "main,halt"];
        let finished = execute("gprolog", folder.0.path(), &arguments, "");
        assert!(finished.stdout.contains("\n$s(_"), "{}", finished.stdout);
        assert!(
            !finished.stdout.contains("error") && !finished.stdout.contains("warning"),
            "{}",
            finished.stdout
        );
    }
}

#[test]
fn repl_starts_it_on_a_program_of_several_modules_and_reloads() {
    let folder = Folder::with(&[
        ("sorts.pft", "top > [s]. s intro [f]. one := f!1."),
        ("main.pft", ":- use_module('words.plp'). :- use_module(helper). p(X) :- w(X), h."),
        ("words.pft", ":- module(words, [w/1]). w(@one)."),
        ("helper.pl", ":- module(helper, [h/0]). h."),
    ]);
    if is_installed("swipl") {
        let script = "findall(X, p(X & @one), L).\n".to_owned()
            + &rewriting("sorts.pft", "top > [s]. s intro [f]. one := f!2.")
                .replace(").\n", "), fail.\n")
            + "reload.\nw(X).\n";
        let arguments = "--engine swipl sorts.pft main.pft words.pft";
        assert_eq!(
            answers(&folder, arguments, &script),
            "X = f!1,\nL = [f!1].\nfalse.\nX = f!2.\n"
        );
        assert_eq!(converse(&folder, arguments, "halt(4).\n").status, Some(4));
    }
}

#[test]
fn repl_starts_it_on_an_ale_grammar() {
    let folder = Folder::with(&[("g.ale", &crate::grammars::grammar())]);
    if is_installed("swipl") {
        let found =
            answers(&folder, "--engine swipl g.ale", "once(rec([rain, falls], _, C, _)).\n");
        assert_eq!(found, "C = clause.\n");
    }
}

#[test]
fn functional_notation_is_plain_unless_it_names_something() {
    let program = "top > [s]. s intro [f]. one := f!1.";
    let script = "functor(<(none), N, _).\nfunctor(@(none), N, _).\nfunctor(^(a), N, _).\n\
                  X = <(s).\nX = @(one).\nX = (a < b).\n";
    if is_installed("swipl") {
        let expected = "N = (<).\nN = (@).\nN = (^).\nX = <s.\nX = f!1.\nX = (a<b).\n";
        assert_eq!(on_its_own(program, script), (expected.into(), String::new()));
    }
}

#[test]
fn repl_finds_translations_in_another_folder_and_calls_goals_as_queries() {
    let folder = Folder::with(&[
        ("sub/main.pft", ":- use_module(words)."),
        ("sub/words.pft", ":- module(words, [w/1]). w(1)."),
    ]);
    if is_installed("swipl") {
        let start = "--engine swipl sub/main.pft sub/words.pft";
        assert_eq!(answers(&folder, start, "w(X).\n"), "X = 1.\n");
        assert_eq!(answers(&folder, &format!("{start} -g X=or(a,b),write(X)"), ""), "a or b\n");
        assert_eq!(converse(&folder, &format!("{start} -g atom_length(_,_)"), "").status, Some(1));
        assert!(converse(&folder, start, "consult(sub/main).\n").stderr.contains("`reload.`"));
    }
}
