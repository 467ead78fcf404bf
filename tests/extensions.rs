//! The extensions in programs of several files, as libraries, and case by case on each Prolog.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use common::execute;
use common::folder::Folder;
use common::golden::is_installed;

/// What SWI-Prolog prints for a goal, complaints included, if it is installed.
fn on_swi_prolog(folder: &Folder, file: &str, goal: &str) -> Option<String> {
    let arguments = ["-q", "-f", "none", "-g", goal, "-t", "halt", file];
    let finished =
        is_installed("swipl").then(|| execute("swipl", folder.0.path(), &arguments, ""))?;
    Some(finished.stderr + &finished.stdout)
}

#[track_caller]
fn assert_prints(folder: &Folder, file: &str, expected: &str) {
    assert_eq!(folder.succeeds(&format!("run --lang prolog {file} -g main")), expected);
    assert_eq!(on_swi_prolog(folder, file, "main").as_deref().unwrap_or(expected), expected);
}

#[test]
fn every_case_holds() {
    const DRIVER: &str = "
        main :- forall(clause(holds(Name), _), ( holds(Name) -> true ; write(Name), nl )),
                aggregate_all(count, clause(holds(_), _), Count), write(Count).";
    for cases in [
        include_str!("extensions/sets.pft"),
        include_str!("extensions/guards.pft"),
        include_str!("extensions/grammars.pft"),
        include_str!("extensions/inner_goals.pft"),
    ] {
        let folder = Folder::with(&[("cases.pft", &format!("{cases}{DRIVER}"))]);
        folder.succeeds("cases.pft -o cases.pl");
        assert_prints(&folder, "cases.pl", &cases.matches("\nholds(").count().to_string());
    }
}

#[test]
fn a_program_gets_only_the_solvers_that_it_switches_on() {
    let has = |extension: &str| {
        let folder = Folder::with(&[("a.pft", &format!(":- extension({extension}).\np."))]);
        let output = folder.succeeds("a.pft");
        ["set_label(", "linearize(", "guard(", "lfg_complete("].map(|name| output.contains(name))
    };
    assert_eq!(has("sets"), [true, false, false, false]);
    assert_eq!(has("precedence"), [true, true, false, false]);
    assert_eq!(has("guards"), [false, false, true, false]);
    assert_eq!(has("lfg"), [false, false, false, true]);
    assert_eq!(has("regular_rules"), [false; 4]);
}

#[test]
fn modules_share_one_runtime_and_the_syntax_stays_in_its_file() {
    let store = ":- module(store, [stocked/1]).
        :- extension(sets). :- extension(guards).
        fruit := exists(fig) & (if exists(fig) then exists(date)).
        stocked(exists(plum)).";
    let shop = ":- use_module(store).
        basket(@fruit).
        main :- basket(S), stocked(S), set_elements(S, L), writeq([exists(if), {a}|L]).";
    let folder = Folder::with(&[("store.pft", store), ("shop.pft", shop)]);
    let expected = "[exists(if),{a},fig,date,plum]";
    assert_eq!(folder.succeeds("run store.pft shop.pft -g main"), expected);
    folder.succeeds("store.pft shop.pft --out-dir .");
    assert_prints(&folder, "shop.pl", expected);
    let reloaded = on_swi_prolog(&folder, "shop.pl", "consult([store, shop, store]), main");
    assert_eq!(reloaded.as_deref().unwrap_or(expected), expected);
}

#[test]
fn files_that_are_translated_apart_keep_their_own_repetitions() {
    let rule =
        |head: &str, word: &str| format!(":- extension(regular_rules).\n{head} --> *[[{word}]].");
    for paths in [["north/rules.pft", "south/rules.pft"], ["λέξη.pft", "όρος.pft"]] {
        let main = ":- consult([one, two]).
            main :- phrase(claps, [clap, clap]), phrase(taps, [tap, tap]), \\+ phrase(claps, [tap]), write(apart).";
        let folder = Folder::with(&[("main.pl", main)]);
        folder.write(paths[0], rule("claps", "clap"));
        folder.write(paths[1], rule("taps", "tap"));
        folder.succeeds(&format!("{} -o one.pl", paths[0]));
        folder.succeeds(&format!("{} -o two.pl", paths[1]));
        assert_prints(&folder, "main.pl", "apart");
    }
}

#[test]
fn generated_names_depend_on_no_folder_comment_or_layout() {
    let folder = Folder::with(&[
        ("a/rules.pft", ":- extension(regular_rules). taps --> *[[tap]]."),
        (
            "b/rules.pft",
            "% Drums.\r\n:- extension( regular_rules ).\r\ntaps -->\r\n /* any */ *[ [tap] ].\r\n",
        ),
    ]);
    let output = folder.succeeds("a/rules.pft");
    assert!(output.contains("'$repeat_rules_1_"), "{output}");
    assert_eq!(folder.succeeds("b/../a/./rules.pft"), output);
    assert_eq!(folder.succeeds("b/rules.pft"), output);
}

#[test]
fn files_that_are_translated_apart_keep_their_own_tables() {
    let grammar = |sort: &str, function: &str| {
        format!(
            ":- extension(lfg). top > [{sort}]. {sort} intro [{function}]. governable [{function}].
             {sort}({function}!<any). empty_{sort} := {function}!<nil."
        )
    };
    let main = ":- consult([one, two]).
        main :- event(A), state(B), findall(F, lfg_missing([A, B], F, _), Fs), write(Fs).";
    let folder = Folder::with(&[("main.pl", main)]);
    folder.write("one.pft", grammar("event", "agent"));
    folder.write("two.pft", grammar("state", "theme"));
    for option in ["", "--toplevel "] {
        folder.succeeds(&format!("{option}one.pft -o one.pl"));
        folder.succeeds(&format!("{option}two.pft -o two.pl"));
        assert_prints(&folder, "main.pl", "[agent,theme]");
    }
    let templates = "consult([two, one]), forall(profit2pl:declared(template(T, _)), write(T))";
    let found = on_swi_prolog(&folder, "main.pl", &format!("{templates}, nl"));
    let is_right =
        |it: &str| ["empty_eventempty_state\n", "empty_stateempty_event\n"].contains(&it);
    assert!(found.as_deref().is_none_or(is_right), "{found:?}");
}

#[test]
fn emitted_declarations_carry_the_extensions() {
    let declarations = ":- extension(lfg). :- extension(regular_rules).
        top > [f]. f intro [subj]. governable [subj]. daughters_feature(n(Ds), Ds).";
    let rules = ":- extension(regular_rules).
        n(_) --> [a], ?[n([])].
        n([]) --> [b].
        main :- phrase(n(Ds), [a, b]), lfg_missing(subj!<any, F, _), write(Ds-F).";
    let folder = Folder::with(&[("d.pft", declarations), ("r.pft", rules)]);
    folder.succeeds("--emit declarations d.pft -o all.pft");
    folder.succeeds("--declarations all.pft r.pft -o r.pl");
    assert_prints(&folder, "r.pl", "[n([])]-subj");
}

#[test]
fn a_goal_on_the_command_line_may_hold_constraints() {
    let folder = Folder::with(&[("a.pft", ":- extension(sets). :- extension(guards).")]);
    let goal = "S = (if exists(a) then exists(b)), S = exists(a), set_elements(S, L), write(L)";
    assert_eq!(folder.succeeds(&format!("run a.pft -g {goal}")), "[a,b]");
}

#[test]
fn the_top_level_of_swi_prolog_shows_constraints_as_they_are_written() {
    let program = ":- extension(sets). :- extension(guards).
        top > [word]. word intro [form].
        words(exists(<word)). echo(Form, if form!Form then form!  again).
        portray(secret) :- write(hidden).";
    let folder = Folder::with(&[("a.pft", program)]);
    folder.succeeds("a.pft -o a.pl");
    if is_installed("swipl") {
        let query = "words(S), echo(F, W), X = secret.\n";
        let finished = execute("swipl", folder.0.path(), &["-q", "-f", "none", "a.pl"], query);
        let expected = "X = hidden,\nS = exists(<word),\nW = if form!F then form! again.";
        assert_eq!((finished.stdout.trim(), finished.stderr.as_str()), (expected, ""));
    }
}

#[test]
fn the_reference_page_prints_what_it_shows() {
    let page = include_str!("../docs/extensions.md");
    let block = |fence: &str| page.split(fence).nth(1).unwrap().split("```").next().unwrap();
    let (command, shown) = block("```console\n$ profit2pl ").split_once('\n').unwrap();
    let folder = Folder::with(&[("order.pft", block("```prolog\n"))]);
    assert_eq!(folder.succeeds(&command.replace('\'', "")), shown);
}

#[test]
fn a_prolog_without_coroutining_says_what_it_lacks() {
    let folder = Folder::with(&[("a.pft", ":- extension(guards).\np(if a then b).")]);
    folder.succeeds("a.pft -o a.pl");
    if is_installed("gprolog") {
        let arguments = ["--consult-file", "a.pl", "--entry-goal", "halt"];
        let finished = execute("gprolog", folder.0.path(), &arguments, "");
        let said = finished.stdout + &finished.stderr;
        assert!(said.contains("need coroutining") && !said.contains("warning"), "{said}");
    }
}

#[test]
fn the_solvers_work_as_libraries_over_plain_terms() {
    let program = ":- module(user_of_solvers, [main/0]).
        :- use_module('lib/sets'). :- use_module('lib/precedence'). :- use_module('lib/guards').
        large(N) :- N > 3.
        main :-
            constrain(All, disjoint_union({4}, Rest)), constrain(All, every(N, large(N))),
            \\+ constrain(Rest, exists(2)),
            constrain(All, {4, 5}), set_elements(Rest, Others),
            constrain(_, case([(Y^(X = f(Y), precedes(a, Y)) => Z = Y)], Z = none)),
            X = f(b), var(Z), constrain(a, precedes(b)), linearize([b, a], Order),
            catch(constrain(_, nonsense), error(Error, _), true),
            write([Others, Z, Order, Error]).";
    let folder = Folder::with(&[("plain.pl", program)]);
    folder.succeeds("solvers lib");
    assert_prints(&folder, "plain.pl", "[[5],b,[a,b],domain_error(constraint,nonsense)]");
}

#[test]
fn guards_need_no_other_extension() {
    let program = ":- extension(guards).
        p(f(_, _) & (if f(a, _) then f(_, yes) else f(_, no))).
        main :- p(f(X, A)), p(f(Y, B)), p(f(_, C)), X = a, Y = b, var(C), write(A-B).";
    let folder = Folder::with(&[("a.pft", program)]);
    folder.succeeds("a.pft -o a.pl");
    assert_prints(&folder, "a.pl", "yes-no");
}

#[test]
fn meta_predicates_travel_with_the_declarations_of_a_program_with_constraints() {
    let helpers = ":- op(200, xfy, nor).
        :- meta_predicate unless(0), user:(0 nor 0).
        unless(Goal) :- \\+ Goal.
        This nor That :- \\+ This, \\+ That.";
    let rules = ":- extension(sets).
        main :- X = b, unless(X = {a}), (X = {a}) nor (X = {}), write(X).";
    let with_sets = format!(":- extension(sets).\n{helpers}");
    let folder = Folder::with(&[("h.pft", &with_sets), ("plain.pft", helpers), ("r.pft", rules)]);
    assert!(!folder.succeeds("--emit declarations plain.pft").contains("meta_predicate"));
    folder.succeeds("--emit declarations h.pft -o all.pft");
    let again = folder.succeeds("--emit declarations --declarations all.pft h.pft");
    assert_eq!(again.matches("meta_predicate").count(), 2, "{again}");
    let apart = folder.succeeds("--declarations all.pft r.pft");
    let folder = Folder::with(&[("a.pl", &(apart + helpers))]);
    assert_prints(&folder, "a.pl", "b");
}
