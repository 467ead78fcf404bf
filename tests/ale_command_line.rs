//! ALE grammars as users have them: their names, their files and their habits.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use common::folder::Folder;
use common::golden::is_installed;
use common::{BINARY, execute};

const SIGNATURE: &str = "bot sub [noun, verb, clause].\n";
const WORDS: &str = "rain ---> noun.\nfalls ---> verb.\n";
const RULE: &str = "subject rule clause ===> cat> noun, cat> verb.\n";
const PARSE: &str = "rec([rain, falls], _, Category, _), write(Category)";

#[test]
fn a_file_is_ale_if_it_or_one_that_it_loads_has_ales_clauses() {
    let folder = Folder::with(&[
        ("main.pl", ":- compile('../ale.pl'), compile_gram(grammar).\n"),
        ("grammar.pl", &format!(":- [types, words], ensure_loaded(main).\n{RULE}")),
        ("types.ale", SIGNATURE),
        ("words.pl", WORDS),
        ("own.pl", ":- op(1200, xfx, --->).\na ---> b.\nsub(1, 2).\n"),
    ]);
    assert_eq!(folder.succeeds(&format!("run main.pl -g {PARSE}")), "clause");
    assert_eq!(
        folder.succeeds(&format!("run words.pl ./types.ale grammar.pl -g {PARSE}")),
        "clause"
    );
    assert_eq!(folder.succeeds("own.pl"), ":- op(1200, xfx, --->).\n\na ---> b.\n\nsub(1, 2).\n");
    folder.refuses("main.pl -o words.pl", 2, "words.pl");
    assert_eq!(folder.read("words.pl"), WORDS);
}

#[test]
fn options_for_profit_are_refused() {
    let folder = Folder::with(&[("a.ale", SIGNATURE), ("b.ale", WORDS), ("c.pft", "p.")]);
    folder.refuses("a.ale c.pft", 2, "one language");
    folder.refuses("a.ale b.ale --out-dir out", 2, "one output");
    folder.refuses("a.ale --emit declarations", 2, "only ProFIT");
    folder.refuses("a.ale --no-sort-check", 2, "for ProFIT");
    assert_eq!(folder.succeeds("a.ale --out-dir out"), "");
    assert_eq!(folder.read("out/a.pl"), folder.succeeds("a.ale"));
}

#[test]
fn operators_may_be_words_types_features_and_names_of_rules() {
    let grammar = "bot sub [lex, mod, empty, rule, table].
        lex sub [] intro [gen:mod, query:bot, public:bot].
        rule ---> lex, gen:mod, query:(rule ; table), public:[ ] == [ ].
        empty --->(empty).
        table ---> table.
        is ---> lex, query:empty.
        lex cons query:X, public:Y goal holds(X), holds(Y).
        holds(_) if true.
        empty rule mod ===> cat> query:empty, goal> holds(mod), cat> table.\n";
    let folder = Folder::with(&[("g.ale", grammar)]);
    let goals =
        "run g.ale -g rec([is, table], _, C, _), write(C) -g export_words(user_output, '.')";
    assert_eq!(folder.succeeds(goals), "modempty.is.rule.table.");
}

#[test]
fn translating_runs_no_directive_and_writes_no_file() {
    let grammar = format!(
        "{SIGNATURE}{WORDS}:- open(directive, write, S), close(S).
         leak lex_rule noun **> noun morphs X becomes X when (write(noise), open(goal, write, _)).\n"
    );
    let folder = Folder::with(&[("g.ale", &grammar)]);
    folder.refuses("g.ale", 1, "the lexical rule `leak` raised an exception: permission error");
    assert_eq!(folder.count(), 1);
}

#[test]
fn a_grammars_own_predicate_wins_over_a_command() {
    let folder = Folder::with(&[("g.ale", &format!("{SIGNATURE}{WORDS}type(mine).\n"))]);
    let finished = folder.call("run g.ale -g findall(T, type(T), Ts), write(Ts)");
    assert_eq!(finished.stdout, "[mine]");
    assert!(finished.stderr.contains("g.ale:4:1"), "{}", finished.stderr);
}

#[test]
fn an_error_while_loading_names_the_file_that_it_is_in() {
    let folder = Folder::with(&[
        ("g.ale", &format!("{SIGNATURE}:- [more].\n")),
        ("more.pl", "\n:- nothing.\n"),
    ]);
    folder.refuses("run g.ale", 1, "more.pl:2:1: error: unknown procedure nothing/0");
}

#[test]
fn failures_are_explained_on_standard_error() {
    let folder = Folder::with(&[("g.ale", &format!("{SIGNATURE}{WORDS}{RULE}"))]);
    folder.refuses(
        "run g.ale -g rec([hail, rain, snow, hail], _, _, _)",
        1,
        "no lexical entry for snow,hail\n",
    );
    folder.refuses(
        "run g.ale -g iso_desc((noun, verb), _)",
        1,
        "could not add incompatible type verb to\n     noun",
    );
    let quiet = folder.call("run g.ale -g noadderrs, \\+ iso_desc((noun, verb), _)");
    assert_eq!((quiet.status, quiet.stderr.as_str()), (Some(0), ""));
}

#[test]
fn update_lex_closes_new_entries_and_replaces_its_own_earlier_ones() {
    let grammar = format!(
        "{SIGNATURE}{WORDS}{RULE}verbing lex_rule noun **> verb morphs X becomes (X, s).\n"
    );
    let folder = Folder::with(&[
        ("g.ale", &grammar),
        ("new.pl", "snow ---> noun.\n"),
        ("bad.pl", "hail ---> noun.\nfog ---> nuon.\n"),
    ]);
    let count = "findall(x, rec([snow, snows], _, _, _), L), write(L)";
    assert_eq!(
        folder.succeeds(&format!("run g.ale -g update_lex(new), update_lex(new), {count}")),
        "[x]"
    );
    let refused = folder.call("run g.ale -g \\+ update_lex('bad.pl'), \\+ lex(hail)");
    assert!(refused.status == Some(0) && refused.stderr.contains("entry for fog"), "{refused:?}");
}

#[test]
fn what_ale_compiles_and_never_uses_is_only_a_warning() {
    let endless =
        "noun intro [next:bot]. verb cons verb. noun cons next:noun. loop macro @ loop.\n";
    let folder = Folder::with(&[
        ("unused.ale", &format!("{SIGNATURE}{endless}falls ---> verb.\n")),
        ("used.ale", &format!(":- step_limit(10000).\n{SIGNATURE}{endless}rain ---> noun.\n")),
    ]);
    let finished = folder.call("run unused.ale -g rec([falls], _, Type, _), write(Type)");
    assert_eq!((finished.status, finished.stdout.as_str()), (Some(0), "verb"));
    assert!(finished.stderr.contains("warning: the constraint on `noun` cannot terminate"));
    assert!(finished.stderr.contains("warning: the macro `loop` is recursive"));
    folder.refuses("used.ale", 1, "the entry for `rain` does not end within 10000 steps");
}

#[test]
fn entries_that_share_a_clause_keep_their_own_constants_and_clashes() {
    let grammar = "bot sub [word]. word intro [one:(a_ _), two:(a_ _)].
        a ---> one:(a_ f(1, 'X y')), two:(a_ []).
        b ---> one:(a_ f(-2, ',')), two:(a_ rule).
        same ---> one:(X, a_ p), two:(X, a_ p).
        clash ---> one:(X, a_ p), two:(X, a_ q).\n";
    let derived = format!("{grammar}copy lex_rule X **> X morphs W becomes (W, s).\n");
    for (grammar, suffix) in [(grammar, ""), (&derived, "s")] {
        let words = format!("[a{suffix}, b{suffix}, same{suffix}]");
        let goal =
            format!("forall((member(W, {words}), rec([W], _, word(_-A, _-B), _)), writeq([A, B]))");
        let finished = Folder::with(&[("g.ale", grammar)])
            .call(&format!("run g.ale -g {goal}, \\+ lex(clash)"));
        assert_eq!(finished.stdout, "[a_ f(1,'X y'),a_[]][a_ f(-2,','),a_ (rule)][a_ p,a_ p]");
        assert!(finished.stderr.contains("the lexical entry for `clash` is unsatisfiable"));
    }
}

#[test]
fn each_combination_of_empty_categories_is_found_once() {
    let marks: Vec<String> = (0..30).map(|index| format!("mark{index}")).collect();
    let grammar = format!(
        "bot sub [mark, pair, word]. mark sub [{}]. empty ({}). word ---> word.
         two rule pair ===> cat> mark, cat> mark.
         around rule pair ===> goal> true, cat> mark, cat> word, cat> mark.\n",
        marks.join(","),
        marks.join(";")
    );
    let count = |words: &str| {
        format!("findall(x, rec({words}, _, pair, _), L), length(L, N), write(N), nl")
    };
    let folder = Folder::with(&[("g.ale", &grammar)]);
    assert_eq!(
        folder.succeeds(&format!("run g.ale -g {} -g {}", count("[]"), count("[word]"))),
        "900\n900\n"
    );
}

#[test]
fn edges_show_their_rule_and_daughters() {
    let folder = Folder::with(&[("g.ale", &format!("{SIGNATURE}{WORDS}{RULE}"))]);
    let goal = "rec([rain, falls], _, _, _), interp, edge(2), \\+ edge(0)";
    let finished = execute(
        BINARY,
        folder.0.path(),
        &["run", "g.ale", "-g", goal],
        "dtr-2.\nretract.\ncontinue.\n",
    );
    assert_eq!(finished.status, Some(0), "{finished:?}");
    assert!(finished.stdout.contains("string: rain falls \n      rule:  subject\n # of dtrs: 2"));
    assert!(finished.stdout.contains("verb\n\nDaughter number 2\n      from: 1 to: 2"));
}

#[test]
fn independent_disjunctions_do_not_multiply_the_output() {
    let size = |count: usize| {
        let features: Vec<String> = (0..count).map(|index| format!("f{index}:bot")).collect();
        let choices: Vec<String> =
            (0..count).map(|index| format!("f{index}:(noun ; verb)")).collect();
        let grammar = format!(
            "{SIGNATURE}clause intro [{}].\np(({})) if true.\n",
            features.join(","),
            choices.join(",")
        );
        let output = Folder::with(&[("g.ale", &grammar)]).succeeds("g.ale");
        output.split("\n\n").find(|clauses| clauses.starts_with("'if:p'")).unwrap().lines().count()
    };
    assert_eq!(size(60) - size(40), size(40) - size(20));
}

#[test]
fn a_recursion_over_a_list_leaves_no_choice_point_and_no_frame() {
    let grammar = "bot sub [list, item].
        list sub [e_list, ne_list, items]. ne_list sub [ne_items] intro [hd:bot, tl:list].
        items sub [e_list, ne_items]. ne_items intro [hd:item, tl:items].
        walk([_|T]) if walk(T).
        walk([]) if true.
        spin((a_ N)) if (prolog(N =:= 0) -> true ; walk((items, [_, _])), prolog(M is N - 1), spin((a_ M))).
        main :- 'if:spin'('$a_'(300000), [], _), write(done).\n";
    let folder = Folder::with(&[("g.ale", grammar)]);
    assert_eq!(folder.call("run g.ale --memory-limit 8M -g main").stdout, "done");
    assert_eq!(folder.call("g.ale -o out.pl").status, Some(0));
    if is_installed("swipl") {
        let arguments =
            ["--stack-limit=8m", "-q", "-f", "none", "-g", "main", "-t", "halt", "out.pl"];
        assert_eq!(execute("swipl", folder.0.path(), &arguments, "").stdout, "done");
    }
}

#[test]
fn a_tangle_widens_only_its_own_terms_and_a_product_only_by_its_sides() {
    let tree =
        "bot sub [animal, cell]. animal sub [bird, fish] intro [legs:bot]. p(bird) if true.\n";
    let names = |prefix: &str, count: usize| {
        (0..count).map(|it| format!("{prefix}{it}")).collect::<Vec<_>>().join(",")
    };
    let mut product =
        format!("cell sub [{}, {}]. q(at_3_4) if true.\n", names("row", 20), names("column", 20));
    for index in 0..20 {
        let column: Vec<String> = (0..20).map(|row| format!("at_{row}_{index}")).collect();
        product += &format!("row{index} sub [{}].\n", names(&format!("at_{index}_"), 20));
        product += &format!("column{index} sub [{}].\n", column.join(","));
    }
    let clause = |grammar: &str, name: &str| {
        let output = Folder::with(&[("g.ale", grammar)]).succeeds("g.ale");
        output.lines().find(|line| line.starts_with(name)).unwrap().to_owned()
    };
    let both = format!("{tree}{product}");
    assert_eq!(clause(&both, "'if:p'"), clause(tree, "'if:p'"));
    assert!(clause(&both, "'if:q'").matches(',').count() < 45);
}

#[test]
fn a_tangle_of_more_types_than_a_term_has_arguments_works_on_gnu_prolog() {
    let rungs: Vec<String> = (0..=300).map(|index| format!("rung{index}")).collect();
    let mut grammar = format!("bot sub [{}].\n", rungs.join(","));
    grammar.extend(
        (0..=300).map(|index| format!("rung{index} sub [step{index}, step{}].\n", index + 1)),
    );
    let folder = Folder::with(&[("g.ale", &grammar)]);
    let goal = "unify_type(rung7, rung8, A), unify_type(rung290, rung291, B), \\+ unify_type(rung7, rung9, _), write(A-B)";
    assert_eq!(folder.succeeds(&format!("run g.ale -g {goal}")), "step8-step291");
    folder.succeeds("g.ale -o out.pl");
    if is_installed("gprolog") {
        let arguments = ["--consult-file", "out.pl", "--entry-goal", goal, "--entry-goal", "halt"];
        assert!(
            execute("gprolog", folder.0.path(), &arguments, "").stdout.ends_with("step8-step291")
        );
    }
}

#[test]
fn commands_are_known_to_the_database_before_their_first_call() {
    let folder = Folder::with(&[("g.ale", &format!("{SIGNATURE}{WORDS}{RULE}"))]);
    let goal = "findall(N, current_predicate(rec/N), Ns), msort(Ns, Sorted), write(Sorted), \
                catch(assertz(lex(_)), error(permission_error(Action, _, _), _), write(Action))";
    let finished = execute(BINARY, folder.0.path(), &["run", "g.ale", "-g", goal], "");
    assert_eq!(finished.stdout, "[1,2,4,5]modify");
}
