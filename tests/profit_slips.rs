//! What a ProFIT program is warned of, and what it is not.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use common::folder::Folder;

#[test]
fn a_plain_program_that_declares_a_connective_uses_it_as_data() {
    let prints = |program: &str| {
        let logic = ":- module(logic, [op(720, xfy, &), op(730, xfy, or)]).";
        let folder = Folder::with(&[("a.pft", program), ("logic.pl", logic)]);
        folder.succeeds("run a.pft -g forall(p(X), (write_canonical(X), nl))")
    };
    assert_eq!(
        prints(":- op(720, xfy, [&, or]). p(rain & wind or sun)."),
        "&(rain,or(wind,sun))\n"
    );
    assert_eq!(prints(":- use_module(logic). p(rain & wind or sun)."), "or(&(rain,wind),sun)\n");
    assert_eq!(prints(":- op(200, fy, ^), op(100, xfy, &). p(^ a & b)."), "^(&(a,b))\n");
    // Only the declared one is data, and neither is beside a declaration.
    assert_eq!(prints(":- op(500, xfy, &). p(rain & wind or sun)."), "&(rain,wind)\nsun\n");
    assert_eq!(prints(":- op(500, xfy, or). p(rain or sun). top > [weather]."), "rain\nsun\n");
}

/// The line and the message of each warning, and all that was said.
fn warnings(program: &str) -> (Vec<String>, String) {
    let finished = Folder::with(&[("a.pft", program)]).call("check a.pft");
    assert_eq!(finished.status, Some(0), "{}", finished.stderr);
    let summary = |warning: &str| {
        let line = warning.split("a.pft:").nth(1)?.split(':').next()?;
        Some(format!("{line}: {}", warning.lines().next()?.split_once(": ")?.1))
    };
    let each = format!("\n{}", finished.stderr);
    (each.split("\nwarning").filter_map(summary).collect(), finished.stderr)
}

#[track_caller]
fn assert_warns(program: &str, expected: &[&str], remedy: &str) {
    let (found, text) = warnings(program);
    assert_eq!(found, expected, "{text}");
    assert!(text.contains(remedy), "{text}");
}

#[track_caller]
fn assert_is_quiet(program: &str) {
    assert_eq!(warnings(program).1, "");
}

#[test]
fn a_singleton_is_named_with_the_variable_that_was_meant() {
    let once = |line: usize, name: &str| format!("{line}: the variable `{name}` occurs only once");
    assert_warns("agree(Gender,\n Gedner).", &[&once(2, "Gedner")], "did you mean `Gender`?");
    assert_warns("s(Tense) --> v(Tense), t(TENSE).", &[&once(1, "TENSE")], "did you mean `Tense`?");
    assert_warns("pair(Left) := f(Left, Other).", &[&once(1, "Other")], "write `_` or `_Other`");
    assert_warns("top > [verb].\np(<Verb).", &[&once(2, "Verb")], "the sort is `verb`");
    let (found, text) = warnings("p(Gap1, Gap1, Gap2, NP, NP, VP).");
    assert_eq!(found, [once(1, "Gap2"), once(1, "VP")]);
    assert!(!text.contains("did you mean"), "{text}");
    assert_is_quiet("p(_, _Unused, __Too, X, X).");
}

#[test]
fn the_warning_of_singletons_is_switched_as_in_prolog() {
    let program =
        ":- style_check(-singleton).\np(A).\nt := f(B).\n:- style_check(+singleton).\nq(C).";
    assert_warns(program, &["5: the variable `C` occurs only once"], "");
}

const THREADING: &str = ":- extension(regular_rules).
    threading_feature_in(x(_, In-_), In).
    threading_feature_out(x(_, _-Out), Out).\n";

#[test]
fn a_variable_that_the_language_binds_is_no_singleton() {
    let solvers = ":- extension(sets). :- extension(guards).\n";
    assert_is_quiet(&format!("{solvers}p(every(Word, f(_)), if f(Any, exists(Some)) then a)."));
    assert_is_quiet(&format!("{solvers}t := (case([f(Any) => a]) else b)."));
    let misspelt = format!("{solvers}p(if f(Topic) then g(Tpoic)).");
    assert_warns(&misspelt, &["2: the variable `Tpoic` occurs only once"], "did you mean `Topic`?");
    let rule = format!("{THREADING}x(Kind, First-Last) --> *[x(leaf, _-Next)].");
    assert_warns(&rule, &["4: the variable `Kind` occurs only once"], "");
}

#[test]
fn a_constraint_in_the_argument_of_a_template_with_an_every() {
    let program = |call: &str| {
        format!(
            ":- extension(precedence). :- extension(guards). top > [w]. w intro [dom].
             all(D) := every(_, D). some_and_all(D) := exists(D) & @all(D). early := precedes(z).
             all_nouns(D) := every(_, if noun(_) then D). all_doms(D) := every(_, dom!D).
             all_before(Last) := every(_, precedes(Last)). handed_down(D) := f(D, @all_doms(D)).
             p({call})."
        )
    };
    let message = "this constraint is posted once, and not for each element of the `every`";
    for (call, line) in [
        ("@all(precedes(v))", 5),
        ("@all(dom!exists(a))", 5),
        ("@all(if a then b)", 5),
        ("@all(@early)", 2),
        ("@some_and_all(precedes(v))", 5),
        ("@all_nouns(precedes(v))", 5),
        ("exists(@all_doms(exists(a)))", 5),
    ] {
        assert_warns(&program(call), &[&format!("{line}: {message}")], "write the `every` out");
    }
    for call in [
        "@all_before(precedes(v))",
        "@handed_down(exists(a))",
        "@all_doms({})",
        "@all_doms(D), D & exists(a)",
        "every(_, precedes(v))",
    ] {
        assert_is_quiet(&program(call));
    }
}

#[test]
fn threading_facts_that_fit_nothing() {
    let rule = "x(a, _) --> *[x(b, _)].";
    let mismatch = format!("{}{rule}", THREADING.replace("_-Out", "_/Out"));
    let expected = [
        "2: no category fits both this `threading_feature_in` and a `threading_feature_out`",
        "3: no category fits both this `threading_feature_out` and a `threading_feature_in`",
    ];
    assert_warns(&mismatch, &expected, "categories that unify");
    let other_arity = format!("{THREADING}daughters_feature(x(_, _, Ds), Ds).\n{rule}");
    assert_warns(&other_arity, &["4: this `daughters_feature` applies to no rule"], "must unify");
    let expected = [
        "2: this `threading_feature_in` applies to no rule",
        "3: this `threading_feature_out` applies to no rule",
    ];
    assert_warns(&format!("{THREADING}top --> *[x(b, _)]."), &expected, "must unify");
    assert_is_quiet(&format!("{THREADING}{rule}"));
    assert_is_quiet(THREADING);
}

#[test]
fn a_declaration_that_is_called_as_a_predicate() {
    let expected = ["2: this calls `:=/2`, but its clause for `depth` is a template's definition"];
    for goal in
        ["depth := _", "findall(N, ( fail ; user:(depth := N) ), _)", "phrase({depth := _}, _)"]
    {
        assert_warns(&format!("depth := 4.\np :- {goal}."), &expected, "`:=(name, value).`");
    }
    let domain = "tense fin_dom [past, present].\nall(Name) --> { Name fin_dom _ }.";
    assert_warns(
        domain,
        &["2: this calls `fin_dom/2`, but its clause is a declaration"],
        "another name",
    );
    let sorts = "top > [word]. word > [noun].\nkinds(Kinds) :- word > Kinds.";
    assert_warns(sorts, &["2: this calls `>/2`, but its clause for `word` is a declaration"], "");
    assert_is_quiet("depth := 4. p(X) :- X = (depth := _), width := _, X > 1.");
    assert_is_quiet(":=(depth, 4). p(N) :- depth := N.");
    assert_is_quiet(":- op(700, xfx, :=). depth := 4. p(N) :- depth := N.");
    assert_is_quiet("top > [-a]. extensional(b). p :- extensional(_).");
}
