//! The commands, their files and their exit statuses.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use std::fs;

use common::folder::Folder;
use common::{BINARY, execute, fixtures};

const SORTS: &str = "top > [cell, state].\ncell intro [state:state].\nstate > [live, dead].\n";

#[test]
fn a_dash_reads_standard_input() {
    let finished = execute(BINARY, &fixtures(""), &["-"], "p(a or b).");
    assert_eq!(finished.stdout, "p(a).\np(b).\n");
    assert!(
        execute(BINARY, &fixtures(""), &["check", "-"], "p(<q).").stderr.contains("<stdin>:1:4")
    );
}

#[test]
fn declarations_hold_in_all_files_in_any_order() {
    let folder =
        Folder::with(&[("sorts.pft", SORTS), ("a.pft", "p(<live)."), ("b.pft", "p(<dead).")]);
    let both = "p('$state'(_, '$live')).\np('$state'(_, '$dead')).\n";
    assert_eq!(folder.succeeds("a.pft b.pft sorts.pft"), both);
    assert_eq!(folder.succeeds("sorts.pft a.pft b.pft -o out.pl"), "");
    assert_eq!(folder.read("out.pl"), both);
    assert_eq!(
        folder.succeeds("run a.pft sorts.pft b.pft -g p(<live), p(<dead), write(both)"),
        "both"
    );
}

#[test]
fn a_predicate_in_several_outputs_is_declared_multifile() {
    let folder = Folder::with(&[("a.pft", "p(1)."), ("b.fit", "p(2). q.")]);
    folder.succeeds("a.pft b.fit --out-dir new/place --out-ext plp");
    assert_eq!(folder.read("new/place/a.plp"), ":- multifile((p)/1).\n\np(1).\n");
    assert_eq!(folder.read("new/place/b.plp"), ":- multifile((p)/1).\n\np(2).\n\nq.\n");
}

#[test]
fn an_output_does_not_rely_on_the_operators_of_another() {
    let folder = Folder::with(&[
        ("a.pft", ":- op(200, xfx, of). :- op(700, xfy, -)."),
        ("b.pft", "p(x of y, 1-2-3, of = z)."),
    ]);
    folder.succeeds("a.pft b.pft --out-dir .");
    assert_eq!(folder.read("b.pl"), "p(of(x, y), -(1, -(2, 3)), (of) = z).\n");
}

#[test]
fn a_module_keeps_its_operators_to_itself_unless_it_exports_them() {
    let module = ":- module(m, [op(200, xfx, of)]). :- op(200, xfy, -). own := 1-2-3.";
    let folder =
        Folder::with(&[("m.pft", module), ("a.pft", "theirs := 1-2-3. p(x of y, @own, @theirs).")]);
    let expected = "p(of(x, y), -(1, -(2, 3)), -(-(1, 2), 3)).\n";
    assert_eq!(folder.succeeds("--declarations m.pft a.pft"), expected);
    folder.succeeds("--emit declarations m.pft a.pft -o all.pft");
    assert_eq!(folder.succeeds("--declarations all.pft --declarations m.pft a.pft"), expected);
}

#[test]
fn the_operators_of_a_loaded_file_apply_and_reach_the_output() {
    for directive in [
        "use_module(m)",
        "[m]",
        "use_module(again)",
        "include(plain)",
        "use_module(m, [op(_, _, of)])",
    ] {
        let folder = Folder::with(&[
            ("m.pl", ":- module(m, [op(200, xfx, of)])."),
            ("again.pl", ":- module(again, []). :- reexport(m)."),
            ("plain.pl", ":- ensure_loaded(plain). :- op(200, xfx, of)."),
            ("a.pft", &format!(":- {directive}. p(x of y).")),
            ("b.pft", ":- use_module(m, except([op(_, _, of)])). p(x of y)."),
        ]);
        assert!(folder.succeeds("a.pft").ends_with(":- op(200, xfx, of).\n\np(x of y).\n"));
        folder.refuses("b.pft", 1, "found `of`");
    }
    let folder = Folder::with(&[("a.pft", ":- use_module(library(clpfd)). p(X) :- X in 1..2.")]);
    assert!(folder.succeeds("a.pft").ends_with("X in 1..2.\n"));
}

#[test]
fn a_module_that_would_swallow_other_files_gets_a_warning() {
    let folder =
        Folder::with(&[("a.pft", "p."), ("m.pft", ":- module(m, []). q."), ("sorts.pft", SORTS)]);
    assert_eq!(folder.succeeds("sorts.pft m.pft"), ":- module(m, []).\n\nq.\n");
    let merged = folder.call("a.pft m.pft");
    assert!(merged.stdout.starts_with(":- module(") && merged.stderr.contains("--out-dir"));
}

#[test]
fn run_asks_for_a_used_module_that_was_not_translated() {
    let folder = Folder::with(&[
        ("a.pft", ":- use_module(m)."),
        ("m.pft", ":- module(m, [q/1]). q(a or b)."),
    ]);
    folder.refuses("run a.pft", 1, "name it on the command line");
    folder.succeeds("m.pft -o m.pl");
    folder.succeeds("run a.pft -g q(b)");
}

#[test]
fn a_plain_program_may_declare_profit_operators_for_itself() {
    let text = ":- op(700, xfx, [:=, bool]).\n:- op(200, fy, [@, ^]).\n:- cycles(3).\n\n\
                a := @b.\n\na bool ^b.\n\nhidden_features([f]).\n";
    assert_eq!(Folder::with(&[("a.pft", text)]).succeeds("a.pft"), text);
}

#[test]
fn the_output_is_utf8_and_says_so_if_the_source_named_an_encoding() {
    let folder = Folder::with(&[]);
    fs::write(folder.0.path().join("a.pft"), b":- encoding(iso_latin_1). p(caf\xe9).").unwrap();
    assert_eq!(folder.succeeds("a.pft"), ":- encoding(utf8).\n\np('café').\n");
}

#[test]
fn a_declaration_of_ours_stands_outside_conditional_compilation() {
    let folder = Folder::with(&[("a.pft", ":- if(fail). p(1). :- endif. p(2).")]);
    assert!(folder.succeeds("a.pft").starts_with(":- discontiguous((p)/1).\n:- if(fail)."));
}

#[test]
fn shared_structure_is_written_once_when_it_would_be_huge() {
    let doubling: String =
        (1..=60).map(|n| format!("t{n}(X) := @t{}(f(X, X)).\n", n - 1)).collect();
    let folder = Folder::with(&[("a.pft", &format!("t0(X) := X.\n{doubling}p(@t60(leaf))."))]);
    assert_eq!(folder.succeeds("a.pft").lines().count(), 60);
    assert_eq!(folder.succeeds("run a.pft -g p(f(A, B)), A == B, write(same)"), "same");
}

#[test]
fn emitted_declarations_serve_a_separate_translation() {
    let base = format!("{SORTS}:- op(200, xfx, of).\nalive := state!<live.\nleft_out.\n");
    let folder =
        Folder::with(&[("base.pft", &base), ("use.pft", "own := a of b.\np(@alive, @own).")]);
    let expected = "p('$cell'(_, '$state'(_, '$live')), of(a, b)).\n";
    assert_eq!(folder.succeeds("--declarations base.pft use.pft"), expected);

    // These hold the template of use.pft as well, which must not count twice.
    folder.succeeds("--emit declarations base.pft use.pft -o all.pft");
    assert!(!folder.read("all.pft").contains("left_out"));
    assert_eq!(folder.succeeds("--declarations all.pft use.pft"), expected);
    assert_eq!(folder.succeeds("--emit declarations all.pft"), folder.read("all.pft"));
}

#[test]
fn an_error_leaves_every_output_as_it_was() {
    let folder = Folder::with(&[
        ("good.pft", "p."),
        ("bad.pft", "q(<nothing)."),
        ("good.pl", "old"),
        ("out.pl", "old"),
    ]);
    folder.refuses("good.pft bad.pft -o out.pl", 1, "bad.pft:1:4");
    folder.refuses("good.pft bad.pft --out-dir .", 1, "bad.pft:1:4");
    folder.refuses("good.pft bad.pft --out-dir new", 1, "bad.pft:1:4");
    folder.refuses("good.pft missing.pft -o out.pl", 1, "cannot read missing.pft");
    assert_eq!(
        (folder.read("out.pl"), folder.read("good.pl"), folder.count()),
        ("old".into(), "old".into(), 4)
    );
}

#[test]
fn a_wrong_call_exits_with_2() {
    let folder = Folder::with(&[("a.pl", "p(a or b)."), ("a.pft", "q.")]);
    folder.refuses("a.pl -o ./a.pl", 2, "would replace an input");
    folder.refuses("a.pl --out-dir .", 2, "would replace an input");
    folder.refuses("a.pl a.pft --out-dir new", 2, "two inputs");
    folder.refuses("- --out-dir new", 2, "needs a file name");
    folder.refuses("a.pft --no-such-flag", 2, "--no-such-flag");
    folder.refuses("check", 2, "FILE");
    folder.refuses("run a.pft --memory-limit lots", 2, "--memory-limit");
    assert_eq!((folder.read("a.pl").as_str(), folder.count()), ("p(a or b).", 2));
}

#[test]
fn check_gives_the_diagnostics_alone() {
    let folder = Folder::with(&[
        ("good.pft", "p."),
        ("bad.pft", "p(a & b).\nq(@t)."),
        ("plain.pl", "p(a or b)."),
    ]);
    assert_eq!(folder.succeeds("check good.pft"), "");
    folder.refuses("check bad.pft", 1, "the 2 errors");
    folder.refuses("check --lang prolog plain.pl", 1, "plain.pl:1:5");
}

#[test]
fn each_switch_works_as_a_flag_and_as_a_directive() {
    for (flag, directive, clause, off) in [
        ("--no-sort-check", "sort_checking", "p(state!X, X).", Ok("p('$cell'(_, X), X).\n")),
        (
            "--no-feature-search",
            "feature_search",
            "p(cell>>>state!_).",
            Err("search is switched off"),
        ),
        ("--no-cycle-check", "cycles", "p(X & f(X)).", Err("cycles are switched off")),
    ] {
        let switch = format!(":- {directive}(off).");
        let folder = Folder::with(&[("a.pft", &format!("{SORTS}{clause}")), ("off.pft", &switch)]);
        assert_ne!(Ok(folder.succeeds("a.pft").as_str()), off);
        for line in [format!("a.pft {flag}"), "a.pft off.pft".into()] {
            match off {
                Ok(output) => assert_eq!(folder.succeeds(&line), output),
                Err(complaint) => folder.refuses(&line, 1, complaint),
            }
        }
    }
}

#[test]
fn plain_prolog_is_not_translated() {
    let text = "p(a>b).  % as it is\n";
    assert_eq!(Folder::with(&[("a.pft", text)]).succeeds("--lang prolog a.pft"), text);
}

#[test]
fn run_calls_each_goal_once_and_stops_at_the_first_that_does_not_succeed() {
    let folder = Folder::with(&[("a.pft", "n(1). n(2).")]);
    assert_eq!(folder.succeeds("run a.pft -g n(X), write(X) -g write(next)."), "1next");
    assert_eq!(folder.succeeds("run a.pft -g n(X & (3 or 2)), write(X)"), "2");
    folder.refuses("run a.pft -g n(3) -g write(never)", 1, "the goal `n(3)` failed");
    folder.refuses("run a.pft -g m(3)", 1, "unknown procedure m/1");
    folder.refuses("run a.pft -g n(1 & 1) oops", 1, "found `oops`");
    folder.refuses("run --lang prolog a.pft -g n(", 1, "syntax error in the goal");
    assert_eq!(folder.succeeds("run -g op(200, xfx, of) -g write((a & a) of b)"), "a of b");
    folder.refuses("run a.pft -g n(<odd)", 1, "undefined sort `odd`");
    let halted = folder.call("run a.pft -g write(bye), halt(7) -g write(never)");
    assert_eq!((halted.status, halted.stdout.as_str()), (Some(7), "bye"));
}

#[test]
fn errors_while_loading_name_the_source_line() {
    let folder = Folder::with(&[
        ("a.pft", "p(a or b or c).\n\n  :- X is foo, write(X).\natom(x).\n"),
        ("b.pl", "p.\nq r.\ns."),
    ]);
    folder.refuses("run a.pft", 1, "a.pft:3:3: error: type error: foo/0");
    folder.refuses("run a.pft", 1, "a.pft:4:1: error: permission error");
    let rest = folder.call("run --lang prolog b.pl -g s, write(loaded)");
    assert_eq!((rest.status, rest.stdout.as_str()), (Some(1), "loaded"));
    assert!(rest.stderr.starts_with("b.pl:2:3: error: syntax error"), "{}", rest.stderr);
}

#[test]
fn goals_read_terms_from_standard_input() {
    let arguments = ["run", "-g", "read(A), read(B), read(C), writeq([A, B, C])"];
    assert_eq!(
        execute(BINARY, &fixtures(""), &arguments, "y. f(\n'a. b').\n").stdout,
        "[y,f('a. b'),end_of_file]"
    );
}

#[test]
fn runaway_recursion_ends_at_the_memory_limit() {
    let folder = Folder::with(&[("a.pft", "grow :- grow, grow.")]);
    folder.refuses(
        "run a.pft --memory-limit 16M -g grow",
        1,
        "the memory limit of 16 MB was reached; `--memory-limit`",
    );
}
