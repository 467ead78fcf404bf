//! Files that load ALE and call its compiler.

use crate::common::folder::Folder;
use crate::common::{BINARY, execute};

const TYPES: &str = "bot sub [noun, verb, clause].\n";
const WORDS: &str = "rain ---> noun.\nfalls ---> verb.\n";
const RULES: &str = "subject rule clause ===> cat> noun, cat> verb.\n";
const PARSE: &str = "rec([rain, falls], _, C, _), write(C)";

fn with_entry(entry: &str) -> Folder {
    Folder::with(&[
        ("main.pl", entry),
        ("types.pl", TYPES),
        ("words.pl", WORDS),
        ("rules.pl", RULES),
        ("weather.pl", ":- [types, words, rules].\n"),
        ("old/weather.pl", "bot sub [thing].\nsnow ---> thing.\n"),
        ("hail.pl", "hail ---> noun.\n"),
    ])
}

/// What a goal prints under `run`, which the translation must print on SWI-Prolog too.
#[track_caller]
fn printed(folder: &Folder, files: &str, goal: &str) -> String {
    let embedded = folder.succeeds(&format!("run {files} -g {goal}"));
    folder.succeeds(&format!("{files} -o out.pl"));
    let swi = execute("swipl", folder.0.path(), &["-q", "-g", goal, "-t", "halt", "out.pl"], "");
    assert_eq!((swi.stdout.as_str(), swi.stderr.as_str()), (embedded.as_str(), ""));
    embedded
}

fn words(folder: &Folder, files: &str) -> String {
    printed(folder, files, "start, export_words(user_output, ' ')")
}

#[test]
fn every_command_takes_an_entry_file() {
    let folder = with_entry(
        "start :- compile('../ale.pl'), compile_sig(types), compile_logic, compile_lex(words),
                  compile_rules('rules.pl').
         shown(a_ X, X).",
    );
    assert_eq!(folder.succeeds("check main.pl"), "");
    assert_eq!(printed(&folder, "main.pl", &format!("start, {PARSE}")), "clause");
    assert_eq!(folder.succeeds("parse main.pl --count -s [rain,falls]"), "1\n");
    assert!(folder.succeeds("signature main.pl --format dot").contains("clause"));
    assert_eq!(folder.succeeds(&format!("repl main.pl -g start, {PARSE}")), "clause\n");
    folder.write("main.suite", "rain falls\n* falls rain\n");
    folder.write("main.txt", "?- start, consult(ale), compile_lex(words).\nyes\n");
    assert!(folder.succeeds("test main.pl").ends_with("2 passed, 0 failed\n"));
}

#[test]
fn loading_ale_is_passed_over_however_it_is_written() {
    let loads = [
        "[ale]",
        "user:consult(\"../ale.pl\")",
        "ensure_loaded(library(ale))",
        "load_files(['/opt/ale'/ale_swi], [])",
        "catch(compile('C:\\\\ALE\\\\ALE.PL'), _, fail)",
        "( true -> reconsult('~/ale3.2.1') ; true )",
        "Home = opt, compile(Home/ale)",
        "atom_concat('/opt/', 'ale.pl', Path), compile(Path)",
        "consult(engine)",
        "[ale, hail], forall(member(F, [ale]), ensure_loaded(F))",
    ];
    let clauses: Vec<String> =
        loads.iter().enumerate().map(|(at, load)| format!("load{at} :- {load}.\n")).collect();
    let calls: Vec<String> = (0..loads.len()).map(|at| format!("load{at}")).collect();
    let folder = with_entry(&format!(
        "{}start :- {}, compile_gram(weather).\n:- initialization(compile(ale)).\n",
        clauses.concat(),
        calls.join(", ")
    ));
    folder.write("engine.pl", ":- op(1150, xfx, ===>).\ncompile_gram(_) :- halt(7).\n");
    assert_eq!(words(&folder, "main.pl"), "falls hail rain ");
    assert_eq!(printed(&folder, "main.pl", "compile('../ale.pl'), [ale_swi], write(on)"), "on");
}

#[test]
fn loading_ale_is_passed_over_at_the_prompt() {
    let folder = with_entry("start :- compile_gram(weather).");
    let script = format!("compile('../ale.pl').\n[ale, main].\nstart, {PARSE}.\n");
    let finished = execute(BINARY, folder.0.path(), &["repl"], &script);
    assert_eq!(finished.stderr, "");
    assert!(finished.stdout.ends_with("clause\nC = clause.\n\n"), "{}", finished.stdout);
}

#[test]
fn a_directive_may_compile_the_grammar_and_use_its_prolog() {
    for (entry, expected) in [
        (":- initialization((compile_gram(noted), note)).", "noted"),
        ("start :- compile_gram(noted).\n:- start, note.", "noted"),
        (":- catch(compile_gram(noted), _, fail), note.", "noted"),
        (":- compile_gram(noted).", ""),
    ] {
        let folder = with_entry(entry);
        folder.write("noted.pl", ":- [weather].\nnote :- write(noted).\n");
        assert_eq!(printed(&folder, "main.pl", "compile_gram(noted)"), expected, "{entry}");
    }
}

#[test]
fn options_and_helpers_before_the_call_count() {
    let folder = with_entry(
        "start :- set_up, load, lex_rule_depth(0).
         watch :- interp, start.
         set_up :- parse, lex_rule_depth(3), ( fail -> lex_rule_depth(1) ; true ).
         load :- consult(helpers), compile_gram(growing).",
    );
    folder
        .write("helpers.pl", ":- op(700, xfx, is_short).\nW is_short N :- length(W, L), L < N.\n");
    folder.write(
        "growing.pl",
        "bot sub [w].\no ---> w.\nmore lex_rule w **> w morphs X becomes (X, o) when X is_short 9.\n",
    );
    assert_eq!(words(&folder, "main.pl"), "o oo ooo oooo ");
    assert_eq!(folder.succeeds("parse main.pl --count -s oo"), "1\n");
    assert_eq!(printed(&folder, "main.pl", "rec([oo], _, C, _), write(C)"), "w");
}

#[test]
fn the_clause_with_the_signature_says_which_parts_belong_together() {
    let cases = [
        (
            "start :- compile_sig(types), compile_lex(words).\nb :- compile_lex(hail).",
            "falls rain ",
        ),
        ("a :- compile_lex(hail).\nb :- compile_sig(types).\nstart :- b, a.", "hail "),
        ("start :- compile_gram(weather), compile_lex(hail).", "falls hail rain "),
        ("start :- compile_gram(weather).\nb :- compile_lex(hail).", "falls rain "),
        ("start :- compile_gram(weather).\nb(G) :- compile_gram(G).", "falls rain "),
        ("start :- consult(weather), compile_gram.", "falls rain "),
        (":- compile_sig(types).\nstart :- compile_lex(hail).", "hail "),
    ];
    for (entry, expected) in cases {
        assert_eq!(words(&with_entry(entry), "main.pl"), expected, "{entry}");
    }
}

#[test]
fn a_grammar_that_cannot_be_told_or_found_is_an_error() {
    let cases = [
        ("load(G) :- compile_gram(G).", "cannot tell the file of `compile_gram`"),
        ("a :- compile_gram(weather).\nb :- compile_gram(old/weather).", "which grammar"),
        (
            "a :- compile_sig(types), compile_lex(words).\nb :- compile_sig(types), compile_lex(hail).",
            "which grammar",
        ),
        ("a(L) :- compile_sig(types), compile_lex(L).", "cannot tell the file of `compile_lex`"),
        ("a :- compile_gram(absent).", "cannot find the file `absent`"),
        ("a :- maplist(compile_gram, [weather]).", "leads to no grammar"),
        ("a :- compile_gram(main).", "leads to no grammar"),
        (":- compile('../ale.pl').\nhelper.", "leads to no grammar"),
    ];
    for (entry, complaint) in cases {
        let folder = with_entry(entry);
        for command in ["main.pl -o out.pl", "main.pl --keep-going -o out.pl", "signature main.pl"]
        {
            folder.refuses(command, 1, complaint);
            folder.refuses(command, 1, "name the grammar's file on the command line");
        }
        assert!(!folder.call("check main.pl").stderr.contains("--keep-going"));
        assert!(!folder.0.path().join("out.pl").exists());
    }
    with_entry(":- compile_gram(absent).").refuses("main.pl --keep-going", 1, "no grammar");
}

#[test]
fn the_command_line_picks_one_of_several_grammars() {
    let folder = with_entry("start :- compile_gram('old/weather').\nb :- compile_gram(weather).");
    assert_eq!(words(&folder, "main.pl old/weather.pl"), "snow ");
    for other in ["b", "compile_gram(hail)"] {
        let goal = format!("catch({other}, error(permission_error(A, B, _), _), write(A-B))");
        assert_eq!(printed(&folder, "main.pl old/weather.pl", &goal), "compile-grammar");
    }
}

#[test]
fn at_the_top_level_an_entry_file_outlasts_the_grammar_that_is_named_after_it() {
    let folder =
        with_entry("load(G) :- compile_gram(G).\nwords :- export_words(user_output, ' ').");
    let printed = folder.succeeds("repl main.pl weather.pl -g words -g load(old/weather), words");
    assert_eq!(printed, "falls rain \nsnow \n");
}

#[test]
fn the_top_level_takes_what_the_other_commands_take() {
    let entries = [
        "start :- compile_gram(\"weather\").",
        "start :- ale_flag(pscompiling, _, parse), compile_gram([weather]).",
        "start :- timed(compile_gram(weather)).\ntimed(Goal) :- call(Goal).",
        ":- compile_gram(weather).\nstart :- compile_gram(weather), done.\ndone.",
    ];
    for entry in entries {
        let (folder, goal) = (with_entry(entry), format!("start, start, {PARSE}"));
        assert_eq!(printed(&folder, "main.pl", &goal), "clause", "{entry}");
        assert_eq!(folder.succeeds(&format!("repl main.pl -g {goal}")), "clause\n", "{entry}");
    }
    let folder = with_entry("start :- ale_flag(lexruledepth, 3), compile_gram(growing).");
    folder
        .write("growing.pl", "bot sub [w]. o ---> w. r lex_rule w **> w morphs X becomes (X, o).");
    let words = folder.succeeds("repl main.pl -g start, export_words(user_output, ' ')");
    assert_eq!(words, "o oo ooo oooo \n");
}

#[test]
fn plain_prolog_with_such_names_keeps_its_meaning() {
    let folder = Folder::with(&[
        ("ale.pl", "beer(pale).\n"),
        ("pub.pl", ":- [ale].\n"),
        ("own.pl", "compile_gram(X) :- write(X).\nstart :- compile_gram(own).\n"),
        ("data.pl", "start :- write(compile_gram(x)).\n"),
    ]);
    assert_eq!(folder.succeeds("run pub.pl -g beer(X), write(X)"), "pale");
    assert_eq!(folder.succeeds("repl -g [ale], beer(X), write(X)"), "pale\n");
    assert_eq!(folder.succeeds("run own.pl -g start"), "own");
    assert!(!folder.succeeds("data.pl").contains("runtime"));
}

#[test]
fn a_golden_file_is_the_same_with_and_without_an_entry_file() {
    let folder = with_entry(":- compile(ale), compile_gram(noted).");
    folder.write("noted.pl", ":- [weather].\n:- dynamic(seen/1).\nnote.\n");
    folder.write("main.golden.pl", folder.succeeds("noted.pl"));
    assert!(folder.succeeds("test main.pl").ends_with("1 passed, 0 failed\n"));
}
