//! What ALE lets pass, what its commands print, and the hints for names spelt as in a textbook.

use crate::common::folder::Folder;
use crate::common::{BINARY, Finished, execute};

const SIGNATURE: &str = "\
bot sub [sign, tone].
sign sub [syllable, foot] intro [tone:tone].
tone sub [high, mid, low].
ma ---> syllable, tone:(high | low).
";

fn call(clauses: &str, arguments: &[&str]) -> Finished {
    let folder = Folder::with(&[("g.ale", &format!("{SIGNATURE}{clauses}"))]);
    execute(BINARY, folder.0.path(), arguments, &"y.\n".repeat(50))
}

/// What a goal prints, with single spaces.
fn printed(clauses: &str, goal: &str) -> String {
    let finished = call(clauses, &["run", "g.ale", "-g", &format!("\\+ ({goal}, fail)")]);
    assert_eq!((finished.status, finished.stderr.as_str()), (Some(0), ""));
    finished.stdout.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_name_of_a_rule_may_be_any_term() {
    let rules = "pair-2 rule foot ===> cat> (syllable, tone:mid), cat> syllable.
                 7 rule foot ===> cat> (syllable, tone:high), cat> (syllable, tone:low).
                 lower(1) lex_rule tone:high **> foot morphs X becomes (X, h).";
    let parsed = call(rules, &["parse", "g.ale", "--format", "json", "-s", "ma ma", "-s", "mah"]);
    assert!(parsed.stdout.contains(r#""rule":"7""#), "{parsed:?}");
    assert_eq!(parsed.stdout.matches(r#""count":1"#).count(), 2, "{parsed:?}");
    assert!(printed(rules, "rule(pair-_)").starts_with("RULE: pair-2 MOTHER: foot"));
    assert!(printed(rules, "lex_rule(lower(1))").starts_with("LEX RULE: lower(1)"));
    let explained = call(rules, &["parse", "g.ale", "--explain", "-s", "ma mah"]);
    assert!(explained.stdout.contains("the rule `7` on"), "{explained:?}");
    let never = call("f(x) rule (foot, tone) ===> cat> foot.", &["check", "g.ale"]);
    assert!(never.stderr.contains("the rule `f(x)` can never apply"), "{never:?}");
}

#[test]
fn a_variable_before_the_sign_of_a_line_means_cat() {
    let rule = "pair rule foot ===> Cat> tone:high, cat> syllable.";
    let parsed = call(rule, &["parse", "g.ale", "--count", "-s", "ma ma"]);
    assert_eq!((parsed.status, parsed.stdout.trim()), (Some(0), "2"));
    assert_eq!(parsed.stderr.matches("warning").count(), 1, "{parsed:?}");
    assert!(parsed.stderr.contains("g.ale:5:21") && parsed.stderr.contains("write `cat>`"));
}

#[test]
fn a_bar_is_a_disjunction_in_every_command() {
    let with = |sign: &str| {
        format!(
            "edge macro (high {sign} low).
             level(T) if (is_high(T) {sign} is_low(T)).
             is_high(high) if true.
             is_low(low) if true.
             drop lex_rule tone:(mid {sign} low) **> foot morphs X becomes (X, h).
             pair rule foot ===> cat> (syllable, tone:(mid {sign} high)), cat> (foot, tone:T),
                 goal> (is_high(T) {sign} is_low(T))."
        )
    };
    let (bars, semicolons) = (with("|"), with(";"));
    for goal in ["rule(pair)", "lex_rule(drop)", "macro(edge)", "show_clause(level)"] {
        assert_eq!(printed(&bars, goal), printed(&semicolons, goal));
        assert!(printed(&bars, goal).contains("low"), "{goal}");
    }
    assert_eq!(printed(&bars, "rec([ma], tone:(mid | low))").matches("CATEGORY").count(), 1);
    assert_eq!(printed(&bars, "query((is_high(T) | is_low(T)))").matches("ANOTHER").count(), 2);
    let rooted = call(&bars, &["parse", "g.ale", "--count", "--root=tone:(mid|low)", "-s", "ma"]);
    assert_eq!(rooted.stdout.trim(), "1");
    let explained = call(&bars, &["parse", "g.ale", "--explain", "-s", "ma ma"]);
    assert!(explained.stdout.contains("[ma] is `syllable`, but `foot` is needed"), "{explained:?}");
}

#[test]
fn each_parse_of_a_list_of_sentences_is_headed_by_its_string() {
    let parse = |tone| format!("STRING: 0 ma 1 CATEGORY: syllable TONE {tone} ANOTHER?");
    for goal in ["rec_list([[ma, ma], [ma]], bot)", "rec_best([[ma, ma], [ma], [ma]], bot)"] {
        assert_eq!(printed("", goal), format!("{} {}", parse("low"), parse("high")));
    }
}

#[test]
fn a_type_shows_only_its_nearest_supertypes_and_no_goal() {
    let clauses = "foot sub [iamb, binary, long]. binary sub [iamb, trochee].
                   iamb cons tone:high goal true.";
    let shown = printed(clauses, "show_type(iamb)");
    assert!(shown.contains("SUPERTYPES: [binary] IMMEDIATE CONSTRAINT: tone:high MOST"), "{shown}");
    assert!(printed(clauses, "show_cons(iamb)").ends_with("iamb tone:high"));
}

#[test]
fn goals_after_when_need_brackets() {
    let rule = |goals| format!("r lex_rule sign **> foot morphs X becomes X when {goals}.\nok(_).");
    let bare = call(&rule("ok(X), ok(X)"), &["check", "g.ale"]);
    assert_eq!(bare.status, Some(0));
    assert!(bare.stderr.contains("g.ale:5:57") && bare.stderr.contains("in brackets"), "{bare:?}");
    assert_eq!(call(&rule("(ok(X), ok(X))"), &["check", "g.ale"]).stderr, "");
}

#[test]
fn an_explanation_names_an_entry_that_nothing_satisfies() {
    let clauses = "ba ---> tone:high, tone:low.\nfoot cons bot goal fail.\nda ---> foot.";
    let said = call(clauses, &["parse", "g.ale", "--explain", "-s", "Ba da"]).stdout;
    assert!(said.contains("`Ba` has an entry at g.ale:5, but nothing satisfies it"), "{said}");
    assert!(said.contains("`da` has an entry at g.ale:7"), "{said}");
}

#[test]
fn a_name_from_a_textbook_gets_its_spelling() {
    for (clause, hint) in [
        ("ba ---> TONE:high.", "a capital begins a variable: write `tone`"),
        ("foot intro [HEAD:syllable].", "a capital begins a variable: write `head`"),
        ("ba ---> base-tone:high.", "write `'base-tone'`, or `base_tone`"),
        ("ba ---> tone:mid-high.", "or `mid_high`"),
        ("foot intro [ARG-ST:bot].", "or `arg_st`"),
        ("mid sub [mid-high, mid-low].", "or `mid_high`"),
    ] {
        let finished = call(clause, &["check", "g.ale"]);
        assert_eq!(finished.status, Some(1));
        assert!(finished.stderr.contains(hint), "{clause}: {}", finished.stderr);
    }
}
