//! SWI-Prolog's own top level and debugger, in each version that is installed.

use std::fs;

use crate::common::fixtures;
use crate::common::folder::Folder;
use crate::prologs::{Prolog, each_swi_prolog};
use crate::{SIGNS, answers, answers_of, converse_on, rewriting, without_blank_lines};

/// What SWI-Prolog prints, on both streams, for an output that needs nothing else.
fn on_its_own(swi: Prolog, program: &str, script: &str) -> (String, String) {
    let folder = Folder::with(&[("a.pft", program)]);
    folder.succeeds("--toplevel a.pft -o a.pl");
    fs::remove_file(folder.0.path().join("a.pft")).unwrap();
    let finished = swi.run(&folder, &["-q", "-f", "none", "a.pl"], script);
    (without_blank_lines(&finished.stdout), without_blank_lines(&finished.stderr))
}

/// Each query gives one answer, whichever Prolog leaves a choice point.
fn committed(script: &str) -> String {
    script.replace(";\n", "").replace(".\n", ", !.\n").replace("lines, !.", "lines.")
}

#[test]
fn queries_have_the_answers_that_they_have_on_the_engine() {
    let script = committed(&fs::read_to_string(fixtures("sessions").join("answers.in")).unwrap());
    for swi in each_swi_prolog() {
        let expected = answers(&Folder::with(&[("a.pft", SIGNS)]), "a.pft", &script);
        assert_eq!(on_its_own(swi, SIGNS, &script), (expected, String::new()));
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
    for swi in each_swi_prolog() {
        let expected = answers(&Folder::with(&[("a.pft", program)]), "a.pft", script);
        assert_eq!(on_its_own(swi, program, script), (expected, String::new()));
    }
}

#[test]
fn the_debugger_shows_profit_terms_and_mistakes_are_named() {
    for swi in each_swi_prolog() {
        let script = "X = <nuon.\nX = <noun & <verb.\nleash(-all), trace.\nword(agr!(1&sg)).\n";
        let (_, complaints) = on_its_own(swi, SIGNS, script);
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
    if Prolog::Gnu.is_installed() {
        let arguments = ["--consult-file", "a.pl", "--entry-goal", "main,halt"];
        let finished = Prolog::Gnu.run(&folder, &arguments, "");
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
    let files = [
        ("sorts.pft", "top > [s]. s intro [f]. one := f!1."),
        ("main.pft", ":- use_module('words.plp'). :- use_module(helper). p(X) :- w(X), h."),
        ("words.pft", ":- module(words, [w/1]). w(@one)."),
        ("helper.pl", ":- module(helper, [h/0]). h."),
    ];
    for swi in each_swi_prolog() {
        let folder = Folder::with(&files);
        let script = "findall(X, p(X & @one), L).\n".to_owned()
            + &rewriting("sorts.pft", "top > [s]. s intro [f]. one := f!2.")
                .replace(").\n", "), fail.\n")
            + "reload.\nw(X).\n";
        let arguments = "sorts.pft main.pft words.pft";
        assert_eq!(
            answers_of(converse_on(swi, &folder, arguments, &script)),
            "X = f!1,\nL = [f!1].\nfalse.\nX = f!2.\n"
        );
        assert_eq!(converse_on(swi, &folder, arguments, "halt(4).\n").status, Some(4));
    }
}

#[test]
fn repl_starts_it_on_an_ale_grammar() {
    let folder = Folder::with(&[("g.ale", &crate::grammars::grammar())]);
    for swi in each_swi_prolog() {
        let found =
            answers_of(converse_on(swi, &folder, "g.ale", "once(rec([rain, falls], _, C, _)).\n"));
        assert_eq!(found, "C = clause.\n");
    }
}

#[test]
fn functional_notation_is_plain_unless_it_names_something() {
    let program = "top > [s]. s intro [f]. one := f!1.";
    let script = "functor(<(none), N, _).\nfunctor(@(none), N, _).\nfunctor(^(a), N, _).\n\
                  X = <(s).\nX = @(one).\nX = (a < b).\n";
    for swi in each_swi_prolog() {
        let expected = "N = (<).\nN = (@).\nN = (^).\nX = <s.\nX = f!1.\nX = (a<b).\n";
        assert_eq!(on_its_own(swi, program, script), (expected.into(), String::new()));
    }
}

#[test]
fn repl_finds_translations_in_another_folder_and_calls_goals_as_queries() {
    let folder = Folder::with(&[
        ("sub/main.pft", ":- use_module(words)."),
        ("sub/words.pft", ":- module(words, [w/1]). w(1)."),
    ]);
    for swi in each_swi_prolog() {
        let start = "sub/main.pft sub/words.pft";
        assert_eq!(answers_of(converse_on(swi, &folder, start, "w(X).\n")), "X = 1.\n");
        let goal = format!("{start} -g X=or(a,b),write(X)");
        assert_eq!(answers_of(converse_on(swi, &folder, &goal, "")), "a or b\n");
        assert_eq!(
            converse_on(swi, &folder, &format!("{start} -g atom_length(_,_)"), "").status,
            Some(1)
        );
        assert!(
            converse_on(swi, &folder, start, "consult(sub/main).\n").stderr.contains("`reload.`")
        );
    }
}

/// Each session is a query and its answer.
#[track_caller]
fn assert_sessions(program: &str, sessions: &[[&str; 2]]) {
    let lines =
        |side: usize| sessions.iter().map(|it| format!("{}\n", it[side])).collect::<String>();
    for swi in each_swi_prolog() {
        assert_eq!(on_its_own(swi, program, &lines(0)), (lines(1), String::new()));
    }
}

#[test]
fn a_restriction_to_several_sorts_holds_in_a_query() {
    assert_sessions(
        "top > [sound, syllable]. sound > [vowel, stop] * [long, short].
         syllable intro [peak:(vowel & long)].",
        &[
            ["_ = peak! <long.", "true."],
            ["_ = peak!X, X = <short.", "false."],
            ["_ = peak!X, X = <stop.", "false."],
        ],
    );
}

#[test]
fn functional_notation_is_plain_wherever_it_stands() {
    assert_sessions(
        "top > [s]. s intro [f].",
        &[
            ["X = or(a, b), print(X), nl, fail.", "or(a, b)\nfalse."],
            ["X = (a or b), print(X), nl, fail.", "a\nb\nfalse."],
            ["X = ('or'(a, b) or c), print(X), nl, fail.", "or(a, b)\nc\nfalse."],
            ["X = or(a or b, c), print(X), nl, fail.", "or(a, c)\nor(b, c)\nfalse."],
            ["X = [{(&(a, b))}|!(f, 1)].", "X = [{&(a, b)}|!(f, 1)]."],
            ["X = f!or(/* or */ a,\n % or\n b).", "X = f!or(a, b)."],
            ["X = é(\"ü\", >>>(a, b), @(a, b)).", "X = é(\"ü\", >>>(a, b), @(a, b))."],
            // Text that the program reads is no query.
            ["term_string(_, \"or(a, b)\").", "true."],
            ["X = (a or b), print(X), nl, fail.", "a\nb\nfalse."],
        ],
    );
}

#[test]
fn values_of_earlier_answers_come_back_as_they_were() {
    assert_sessions(
        "top > [s]. s intro [f].",
        &[
            ["X = 1.", "X = 1."],
            ["X = or(a, f!b).", "X = or(a, f!b)."],
            ["Y = f!($X).", "Y = f!X,\nX = or(a, f!b)."],
            ["$X = or(A, _).", "A = a,\nX = or(a, f!b)."],
            ["Ring = f!Ring.", "Ring = f!Ring."],
            ["Y = or($Ring, 1).", "Y = or(Ring, 1),\nRing = f!Ring."],
            ["Loop = g(Loop).", "Loop = g(Loop)."],
            ["Y = f!($Loop).", "Y = f!Loop,\nLoop = g(Loop)."],
            ["Y = <s, dif(Other, a).", "Y = <s,\ndif(Other, a)."],
            ["$Other = a.", "false."],
        ],
    );
    for swi in each_swi_prolog() {
        let (shown, complaints) = on_its_own(swi, "top > [s].", "X = <s, Y = $Never.\n");
        assert_eq!(shown, "");
        assert!(complaints.contains("$Never was not bound"), "{complaints}");
    }
}

#[test]
fn a_module_that_is_loaded_already_gives_what_is_asked_of_it() {
    let folder = Folder::with(&[
        ("words.pft", ":- module(words, [v/1, w/1]). v(1). w(2)."),
        ("all.pft", ":- module(all, []). :- reexport(words, [w/1 as word])."),
        ("main.pft", ":- module(main, []). :- use_module(words, [v/1]). :- use_module(all)."),
    ]);
    let script = "main:v(V), main:word(W).\npredicate_property(all:word(_), exported).\n";
    for swi in each_swi_prolog() {
        let finished = converse_on(swi, &folder, "words.pft all.pft main.pft", script);
        assert_eq!(answers_of(finished), "V = 1,\nW = 2.\ntrue.\n");
    }
}
