//! ALE's commands and its compiler at the top level.

use crate::common::folder::Folder;
use crate::{answers, converse, rewriting};

const SIGNATURE: &str = "bot sub [noun, verb, clause].";
const LEXICON: &str = "rain ---> noun. falls ---> verb. falls ---> noun.";
const RULES: &str = "subject rule clause ===> cat> noun, cat> verb, goal> fine.";
const RELATIONS: &str = "fine if prolog(approved).";

pub fn grammar() -> String {
    [SIGNATURE, LEXICON, RULES, "fine if true."].join("\n")
}

#[test]
fn commands_take_their_replies_from_the_script() {
    let folder = Folder::with(&[("g.ale", &grammar())]);
    let found = answers(&folder, "g.ale", "lex falls.\ny.\nn.\nlex rain.\ny.\ntype(noun).\n");
    let words: Vec<&str> = found.split_whitespace().collect();
    let expected = "WORD: falls ENTRY: verb ANOTHER? WORD: falls ENTRY: noun ANOTHER? true. \
                    WORD: rain ENTRY: noun ANOTHER? false. true.";
    assert_eq!(words.join(" "), expected);
}

#[test]
fn compile_gram_replaces_the_grammar_within_a_query() {
    let other = "bot sub [thing]. snow ---> thing.";
    let folder = Folder::with(&[("g.ale", &grammar()), ("other.pl", other)]);
    let script = "compile_gram(g), rec([rain, falls], _, C, _).\n\
                  compile_gram(other), findall(T, type(T), _All), msort(_All, [bot, Own, _]).\n\
                  reload.\nrec([snow], _, C, _).\n";
    assert_eq!(answers(&folder, "", script), "C = clause.\nOwn = thing.\ntrue.\nC = thing.\n");
}

#[test]
fn a_prolog_file_compiles_a_grammar_part_by_part() {
    let loader = ":- compile('../ale_swi.pl'). :- op(600, xfy, to). :- write(once), nl.
        load :- compile_sig(signature), compile_logic, compile_rules(rules), compile_lex(lexicon),
                compile_dcs(relations).
        approved :- X = (a to b), X = to(_, _).
        category(Words, C) :- rec(Words, _, C, _).";
    let folder = Folder::with(&[
        ("main.pl", loader),
        ("signature.pl", SIGNATURE),
        ("lexicon.pl", LEXICON),
        ("rules.pl", RULES),
        ("relations.pl", RELATIONS),
        ("more.pl", "hail ---> noun. rain ---> verb."),
    ]);
    let script = "load, category([rain, falls], C).\n\
                  compile_lex(more), findall(C, category([rain], C), All).\n\
                  findall(x, approved, Once).\n";
    let expected = "once\nC = clause.\nAll = [verb].\nOnce = [x].\n";
    assert_eq!(answers(&folder, "main.pl", script), expected);
    assert_eq!(
        answers(&folder, "", &format!("[main].\n{script}")),
        expected.replace("once\n", "once\ntrue.\n")
    );
}

#[test]
fn a_faulty_grammar_is_reported_and_leaves_the_old_one() {
    let folder = Folder::with(&[("g.ale", &grammar())]);
    let script = rewriting("g.ale", "bot sub [noun]. rain ---> nuon.")
        + "compile_gram(g).\ncompile_lex(g).\nrec([rain], _, C, _).\n";
    let finished = converse(&folder, "g.ale", &script);
    assert_eq!(finished.stdout, "true.\n\nfalse.\n\nfalse.\n\nC = noun.\n\n");
    assert_eq!(finished.stderr.matches("undefined type `nuon`").count(), 2, "{}", finished.stderr);
}

#[test]
fn options_that_are_set_first_hold_for_the_compilation() {
    let grammar = "bot sub [w]. a ---> w. more lex_rule w **> w morphs X becomes (X, a).";
    let folder = Folder::with(&[("g.ale", grammar)]);
    let words = "compile_gram(g), export_words(user_output, ' ').\n";
    let script = format!("parse_and_gen, lex_rule_depth(1), {words}lex_rule_depth(3), {words}");
    assert_eq!(answers(&folder, "", &script), "a aa \ntrue.\na aa aaa aaaa \ntrue.\n");
}

#[test]
fn a_file_is_compiled_again_after_another_and_after_an_error() {
    let folder = Folder::with(&[
        ("small.pl", "bot sub [noun]. rain ---> noun."),
        ("large.pl", ":- [small]. hail ---> noun."),
        ("snow.pl", "snow ---> noun."),
        ("bad.pl", "fog ---> nuon."),
    ]);
    let words = |steps: &str| {
        let script = format!("{steps} export_words(user_output, ' ').\n");
        let printed = converse(&folder, "", &script).stdout;
        printed.lines().rfind(|line| line.ends_with(' ')).unwrap().to_owned()
    };
    assert_eq!(words("compile_gram(large). compile_gram(small)."), "rain ");
    assert_eq!(
        words("compile_gram(small). compile_gram(bad). compile_gram(small), reload."),
        "rain "
    );
    let parts = "compile_sig(small), compile_lex(snow). compile_lex(bad). compile_lex(snow).";
    assert_eq!(words(parts), "rain snow ");
    assert_eq!(words("compile_gram(large), compile_lex(small)."), "hail rain ");
    assert_eq!(words("compile_gram(small). [snow]."), "rain snow ");
}

#[test]
fn reloading_keeps_the_settings_that_were_typed_and_takes_the_grammars_anew() {
    let grammar =
        "bot sub [w]. w intro [f:bot]. a ---> w. more lex_rule w **> w morphs X becomes (X, a).";
    let folder = Folder::with(&[("g.ale", &format!(":- no_write_type(w). {grammar}"))]);
    let script = rewriting("g.ale", grammar)
        + "lex_rule_depth(1), no_write_feat(f).\nreload.\nreload.\n\
           export_words(user_output, ' '), mgsat w.\nn.\n";
    let found = answers(&folder, "g.ale", &script);
    assert!(found.contains("\na aa \n") && found.contains("\nw\nANOTHER"), "{found}");
}
