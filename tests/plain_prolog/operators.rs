//! Where operators come from, and where they do not.

use crate::common::folder::Folder;
use crate::{assert_on_both, assert_on_swi, program, refused, translated};

#[test]
fn libraries_export_operators_and_import_lists_choose_among_them() {
    let folder = program(
        ":- use_module(library(clpb)).
         :- use_module(library(record), [(record)/1, op(_, _, record)]).
         :- record nest(eggs = 3).
         negation(~A * B, A, B).",
    );
    let goal = "negation(_ * _, _, _), default_nest(N), nest_eggs(N, E), write(E)";
    assert_on_swi(&folder, goal, "3");
    assert!(
        translated(":- use_module(library(http/http_server)). :- html_meta p(html).")
            .contains("html_meta(p(html))")
    );
    for imports in ["[(record)/1]", "except([op(_, _, record)])", "[op(_, xfx, _)]"] {
        refused(
            &format!(":- use_module(library(record), {imports}). :- record a(b)."),
            "found `a`",
        );
    }
    assert!(
        translated(":- use_module(library(pack), [op(700, xfx, ~>)]). a ~> b.")
            .ends_with("~>(a, b).\n")
    );
}

#[test]
fn local_modules_pass_on_what_they_export_and_what_they_declare_in_user() {
    let folder = Folder::with(&[
        ("a.pft", ":- use_module([outer, inner]). p(a eats b, a near b, c/d/e, ~f * g)."),
        (
            "outer.pl",
            ":- module(outer, []). :- use_module(inner). :- reexport(library(clpb)).\n:- op(700, xfx, user:eats). :- op(400, xfy, /).",
        ),
        (
            "inner.pl",
            ":- module(inner, [op(700, xfx, near)]).\n:- if(fail). :- op(400, xfy, user:(/)). :- endif.",
        ),
    ]);
    assert_on_swi(&folder, "p(eats(_, _), near(_, _), Left/_, _ * _), write(Left)", "c/d");
}

#[test]
fn op_counts_inside_control_constructs_and_called_rules() {
    for directive in [
        "user:op(700, xfx, eats)",
        "catch(op(700, xfx, eats), _, true)",
        "( current_op(_, _, eats) -> true ; op(700, xfx, eats) )",
        "forall(member(P-N, [200-sees, 700-eats]), op(P, xfx, N))",
        "( member(N, [sees, eats]), op(700, xfx, N), fail ; true )",
        "maplist(op(700, xfx), [eats])",
        "initialization(op(700, xfx, eats), now)",
        "set_up",
    ] {
        let source = format!(
            "set_up :- declare. declare :- op(700, xfx, eats).\n:- {directive}.\nowl eats vole."
        );
        assert_on_both(&program(&source), "eats(owl, X), write(X)", "vole");
    }
}

#[test]
fn an_op_that_is_not_run_changes_nothing() {
    for skipped in [
        ":- ( fail -> op(500, xfy, -) ; true ).",
        ":- ( true ; op(500, xfy, -) ).",
        "unused :- op(500, xfy, -).",
        ":- if(false). :- if(true). :- op(500, xfy, -). :- endif. :- endif.",
        ":- if(true). :- elif(true). :- op(500, xfy, -). :- else. :- op(500, xfy, -). :- endif.",
        ":- if(current_prolog_flag(dialect, yap)). :- op(500, xfy, -). :- endif.",
        ":- if(current_predicate(absent/0)). :- op(500, xfy, -). :- endif.",
        ":- ( current_predicate(absent/0) -> op(500, xfy, -) ; true ).",
    ] {
        let folder = program(&format!("{skipped}\nleft(a-b-c). right(a-(b-c))."));
        assert_on_both(&folder, "left(_-L), right(R-_), write(L), write(R)", "ca");
    }
}

#[test]
fn an_undecided_operator_is_left_to_the_prolog_that_loads_the_clause() {
    let conditional = "wanted.\n:- if(wanted). :- op(500, xfy, -). :- endif.\n";
    assert_on_both(&program(&format!("{conditional}p(a-b-c).")), "p(X-_), write(X)", "a");
    refused(
        &format!("top > [s].\n{conditional}p(<s, a-b-c)."),
        "an operator that may not be declared",
    );
    assert!(
        translated(&format!("top > [s].\n{conditional}p(<s, a-(b-c))."))
            .ends_with("-(a, -(b, c))).\n")
    );
}

#[test]
fn the_output_counts_on_an_operator_only_if_every_branch_declares_it() {
    let with = |other: &str| {
        translated(&format!(
            ":- if(old). :- op(700, xfx, eats). :- else. {other} :- endif. owl eats vole."
        ))
    };
    assert!(with(":- op(700, xfx, eats).").ends_with("\nowl eats vole.\n"));
    assert!(with("").ends_with("\neats(owl, vole).\n"));
}

#[test]
fn another_prologs_syntax_is_passed_on_in_its_branch() {
    let branch =
        |condition: &str| format!(":- if({condition}).\n:- mode  fly(+).\n:- endif.\nfly(1).\n");
    let foreign = branch("\\+ current_prolog_flag(dialect, swi)");
    assert_eq!(translated(&foreign), foreign);
    assert_on_swi(&program(&foreign), "fly(X), write(X)", "1");
    assert_eq!(translated(&branch("fail")), ":- if(fail).\n:- endif.\nfly(1).\n");
    refused(&branch("current_prolog_flag(dialect, swi)"), "found `fly`");
    let undecided = program(&branch("old")).call("a.pft");
    assert!(
        undecided.stdout.contains(":- mode  fly(+).")
            && undecided.stderr.contains("passed on untranslated")
    );
}

#[test]
fn declarations_follow_the_branch_that_swi_prolog_takes() {
    let source =
        |condition: &str| format!(":- if({condition}). t := a. :- else. t := b. :- endif. p(@t).");
    assert!(translated(&source("fail")).ends_with(":- endif.\np(b).\n"));
    let foreign = program(&source("current_prolog_flag(dialect, swi)")).call("a.pft");
    assert!(foreign.stdout.ends_with("\n\np(a).\n") && foreign.stderr.contains("is left out"));
    assert!(program(&source("old")).call("a.pft").stderr.contains("holds whether or not"));
}
