//! Extreme inputs are translated or refused in words, and each limit can be moved.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use std::fs;

use common::folder::Folder;
use common::{BINARY, Finished, execute};

const SIGNATURE: &str = "bot sub [a, t]. t intro [f:bot, g:bot]. q if true.\n";

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

fn each(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

fn doubling_templates(count: usize) -> String {
    let definitions = each(count, |n| format!("t{n} := f(@t{0}, @t{0}). ", n - 1));
    format!("t0 := a. {definitions}\np(@t{count}).")
}

fn doubling_macros(count: usize) -> String {
    let definitions = each(count, |n| format!("m{n} macro f: @m{0}, g: @m{0}. ", n - 1));
    format!("{}m0 macro a. {definitions}\nw ---> @m{count}.", SIGNATURE.replace('\n', " "))
}

fn lexical_rule(goal: &str, helper: &str) -> String {
    format!("w ---> bot.\nr lex_rule bot **> bot if prolog(({goal})) morphs X becomes X.\n{helper}")
}

/// With 2 GB of address space, where the system can be asked for that.
fn translate_confined(name: &str, bytes: impl AsRef<[u8]>) -> Finished {
    let folder = Folder::with(&[]);
    fs::write(folder.0.path().join(name), bytes).unwrap();
    if cfg!(target_os = "linux") {
        let script = "ulimit -v 2097152 && exec \"$0\" \"$1\"";
        return execute("sh", folder.0.path(), &["-c", script, BINARY, name], "");
    }
    folder.call(name)
}

#[track_caller]
fn assert_refused(finished: &Finished, name: &str, words: &str) {
    let Finished { status, stdout, stderr } = finished;
    assert_eq!((*status, stdout.as_str()), (Some(1), ""), "{stderr}");
    assert!(stderr.contains(&format!("--> {name}:2:")) && stderr.contains(words), "{stderr}");
}

#[test]
fn a_million_brackets_or_elements_are_translated() {
    let deep = format!("p({}).\n", nested("[", "a", "]", 1_000_000));
    let long = format!("p([{}a]).\n", "a, ".repeat(999_999));
    for text in [deep, long] {
        assert!(translate_confined("a.pft", &text).stdout == text);
    }
    let text = format!("w ---> {}.", nested("(", "bot", ")", 1_000_000));
    assert_eq!(translate_confined("a.ale", text).status, Some(0));
}

#[test]
fn what_multiplies_or_never_ends_is_refused_with_the_clause_and_the_flag() {
    let dimension = |n| format!("[v{n}{}] * ", each(9, |m| format!(", v{n}_{m}")));
    let cases = [
        ("a.pft", format!("\np([{}c]).", "a or b, ".repeat(40)), "--disjunction-limit"),
        ("a.pft", doubling_templates(40), "--expansion-limit"),
        ("a.ale", doubling_macros(40), "--expansion-limit"),
        ("a.pft", format!("\nd fin_dom {}[last].", each(10, dimension)), "--domain-limit"),
        ("a.ale", lexical_rule("repeat, fail", ""), "--step-limit"),
        ("a.ale", lexical_rule("l([])", "l(L) :- length(L, N), l([N|L])."), "--step-limit"),
        ("a.ale", lexical_rule("l(3)", "l(N) :- M is N * N, l(M)."), "--memory-limit"),
        (
            "a.ale",
            format!("{SIGNATURE}w ---> {}.", nested("(a; f:", "a", ")", 50_000)),
            "--nesting-limit",
        ),
    ];
    for (name, text, flag) in cases {
        assert_refused(&translate_confined(name, text), name, flag);
    }
}

#[test]
fn backtracking_without_a_call_uses_up_steps_and_time() {
    let spin = format!("spin if {}fail.", "(true ; true), ".repeat(60));
    let rule = "r lex_rule bot **> bot if spin morphs X becomes X.";
    let folder = Folder::with(&[
        ("a.ale", &format!("w ---> bot.\n{rule}\n{spin}")),
        ("b.ale", &format!("w ---> bot.\nr rule bot ===> cat> bot, goal> spin.\n{spin}")),
    ]);
    assert_refused(&folder.call("a.ale --step-limit 2000"), "a.ale", "within 2000 steps");
    let parsed = folder.call("parse b.ale --time-limit 0.2 --count -s w");
    assert!(
        parsed.status == Some(1) && parsed.stderr.contains("time limit of 0.2 s"),
        "{parsed:?}"
    );
}

#[test]
fn translation_refuses_what_differs_from_run_to_run() {
    let folder = Folder::with(&[("a.ale", &lexical_rule("random(_)", ""))]);
    assert_refused(&folder.call("a.ale"), "a.ale", "cannot use random_float here, since each run");
}

#[test]
fn a_file_that_includes_itself_is_read_once() {
    let folder =
        Folder::with(&[("a.ale", ":- include(a), ['./b']. w ---> bot."), ("b.pl", ":- [a, b].")]);
    assert_eq!(
        folder.succeeds("run a.ale -g findall(T, rec([w], _, T, _), All), write(All)"),
        "[bot]"
    );
    let folder = Folder::with(&[("a.pft", ":- include('a.pft').\n")]);
    assert_eq!(folder.succeeds("a.pft"), folder.read("a.pft"));
    folder.refuses("run a.pft", 1, "a.pft:1:1");
}

#[test]
fn a_megabyte_of_random_bytes_is_refused() {
    let step = |state: &u64| Some(state.wrapping_mul(6364136223846793005).wrapping_add(1));
    let bytes: Vec<u8> =
        std::iter::successors(Some(1), step).map(|it| (it >> 56) as u8).take(1 << 20).collect();
    for name in ["a.pft", "a.ale", "a.pl"] {
        let finished = translate_confined(name, &bytes);
        assert_eq!((finished.status, finished.stdout.as_str()), (Some(1), ""));
        assert!(finished.stderr.starts_with("error: syntax error"));
    }
}

#[test]
fn each_flag_moves_its_limit() {
    let sorts = each(8, |n| format!("s{} > [s{n}]. ", n - 1));
    let types = each(8, |n| format!("s{} sub [s{n}, t{n}]. ", n - 1));
    let regular = |body: String| format!(":- extension(regular_rules).\np --> {body}.");
    let cases = [
        ("a.pft", "\np(a or b or c).".into(), "--disjunction-limit", "2", "3"),
        ("a.pft", regular("?[a], ?[b]".into()), "--disjunction-limit", "60", "80"),
        ("a.pft", doubling_templates(10), "--expansion-limit", "1000", "100000"),
        ("a.ale", doubling_macros(10), "--expansion-limit", "1000", "1000000"),
        ("a.pft", "\nd fin_dom [a, b] * [c, d].".into(), "--domain-limit", "3", "4"),
        ("a.pft", format!("top > [s0].\n{sorts}"), "--hierarchy-limit", "7", "8"),
        ("a.ale", format!("\n{types}"), "--hierarchy-limit", "8", "9"),
        (
            "a.ale",
            lexical_rule("between(1, 5000, 5000), length(L, 5000), maplist(=(a), L)", ""),
            "--step-limit",
            "3000",
            "99999",
        ),
        ("a.ale", lexical_rule("length(_, 1000000)", ""), "--memory-limit", "8M", "200M"),
        ("a.pft", regular(nested("*[", "a", "]", 5)), "--nesting-limit", "3", "9"),
    ];
    for (name, text, flag, low, high) in cases {
        let folder = Folder::with(&[(name, &text)]);
        assert_refused(&folder.call(&format!("{name} {flag} {low}")), name, flag);
        folder.succeeds(&format!("{name} {flag} {high}"));
    }
    let folder = Folder::with(&[("a.ale", ":- [b]."), ("b.pl", "\n:- [c]."), ("c.pl", "")]);
    assert_refused(&folder.call("a.ale --include-limit 1"), "b.pl", "--include-limit");
    folder.succeeds("a.ale --include-limit 2");
    folder.refuses("a.ale --nesting-limit 10001", 2, "--nesting-limit");
}

#[test]
fn the_stack_grows_with_the_nesting_limit() {
    let guards = |depth| nested("(if <s then ", "a", ")", depth);
    let cases = [
        ("a.ale", format!("{SIGNATURE}p if {}.", nested("\\+ (", "q", ")", 9000))),
        ("a.ale", format!("{SIGNATURE}p(X) if p({}).", nested("(a; f:", "X", ")", 1500))),
        ("a.pft", format!(":- extension(guards). top > [s].\np({}).", guards(400))),
    ];
    for (name, text) in cases {
        let folder = Folder::with(&[(name, &text)]);
        assert_refused(&folder.call(name), name, "--nesting-limit");
        folder.succeeds(&format!("{name} --nesting-limit 10000"));
    }
}

#[test]
fn hints_end_in_a_large_file_full_of_errors_and_the_errors_do_not() {
    let sorts = each(3000, |n| format!("sort{n}, "));
    let text = format!("top > [{sorts}last].\n{}", each(3000, |n| format!("p(<srot{n}).\n")));
    let stderr = Folder::with(&[("a.pft", &text)]).call("a.pft").stderr;
    assert_eq!(stderr.matches("undefined sort").count(), 3000);
    assert!((100..1000).contains(&stderr.matches("did you mean").count()));
}

#[test]
fn sound_clauses_are_read_among_many_open_quotes() {
    let long = format!("q('{}').\n", "a. ".repeat(300));
    let text = format!("{}{long}", "p(\\').\n".repeat(100));
    let finished = Folder::with(&[("a.pft", &text)]).call("a.pft --keep-going");
    assert_eq!((finished.stderr.matches("not closed").count(), finished.stdout), (100, long));
}
