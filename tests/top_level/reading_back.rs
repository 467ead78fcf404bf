//! Property: an answer, typed as a query, gives a variant of the terms that it shows.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::common::Finished;
use crate::common::folder::Folder;
use crate::prologs::each_swi_prolog;
use crate::{answers, converse, converse_on};

const CASES: usize = 300;

/// Dimensions, a sort with two parents, extensional sorts, a feature of two sorts, names that are
/// operators, and domains that share values.
const DECLARATIONS: &str = "
    :- op(200, xfy, to). :- op(700, fy, maybe). :- op(200, yfx, then).
    top > [node, -mark, other].
    node > [left, right] * [up, down] intro [next, mod, agr:agr, mark:mark].
    left > [corner, 'Odd one'] intro [tag].
    up > [corner, table].
    corner intro [inner:node].
    mark > [on, off] intro [load].
    other intro [tag, level:level].
    agr fin_dom [1, 2, 3] * [sg, pl] * [m, f].
    level fin_dom [1, 2, -1, high].
";

const LEAVES: &[&str] = &[
    "A",
    "A",
    "B",
    "B",
    "C",
    "_",
    "a",
    "sg",
    "1",
    "-1",
    "2.5",
    "[]",
    "{}",
    "'x y'",
    "(-)",
    "(or)",
    "(<)",
    "(mod)",
    "mod!is",
    "(',')",
    "'$node'",
    "<node",
    "<left",
    "<down",
    "<corner",
    "<'Odd one'",
    "<(table)",
    "<on",
    "<mark",
    "<other",
    "(1&sg)",
    "(2 or pl)",
    "~(3&sg&m)",
    "(1 or 2)@level",
    "high@level",
    "~(1@level)",
    "((1 or 3)&f or 2&pl)",
    "(sg or pl)",
    "f@agr",
    "(1 or 2)@agr",
];

/// `$` stands for a part.
const SHAPES: &[&str] = &[
    "next!($)",
    "next!($) & mod!($)",
    "load!($)",
    "<left & tag!($)",
    "<other & tag!($)",
    "inner!next!($)",
    "mark!load!($)",
    "agr!A & next!($)",
    "mark!B & next!($)",
    "A & next!($)",
    "B & ($)",
    "C & f($)",
    "f($, $)",
    "[$, $]",
    "[$|($)]",
    "{$}",
    "-($)",
    "-($, $)",
    "^($, $)",
    "=($, $)",
    "','($, $)",
    ";($, $)",
    ":-($, $)",
    "\\+($)",
    "to($, $)",
    "then($, $)",
    "maybe($)",
    "<($, $)",
    "or($, $)",
    "&($, $)",
    "!($, $)",
    "@($, $)",
    "``(~($))",
    "``(<($))",
    "``(@($))",
    "'|'($, $)",
];

fn term() -> impl Strategy<Value = String> {
    select(LEAVES).prop_map(str::to_owned).prop_recursive(4, 24, 2, |part| {
        (select(SHAPES), part.clone(), part).prop_map(|(shape, first, second)| {
            let mut pieces = shape.split('$');
            let start = pieces.next().unwrap().to_owned();
            pieces
                .zip([first, second])
                .fold(start, |text, (piece, part)| format!("{text}({part}){piece}"))
        })
    })
}

/// Each `case(N, X, Y)` that is consistent, with two terms that may share parts.
fn program() -> (String, Vec<usize>) {
    let (mut runner, pairs) = (TestRunner::deterministic(), (term(), term()));
    let (mut text, mut numbers) = (DECLARATIONS.to_owned(), Vec::new());
    for number in 0..CASES {
        let (first, second) = pairs.new_tree(&mut runner).unwrap().current();
        let clause = format!("case({number}, ({first}), ({second})).\n");
        if profit2pl::translate(&format!("{DECLARATIONS}{clause}")).is_ok() {
            text += &clause;
            numbers.push(number);
        }
    }
    assert!(numbers.len() > CASES / 2, "only {} cases are consistent", numbers.len());
    (text, numbers)
}

/// `session` runs a script on the program `a.pft` of a folder.
fn check(session: impl Fn(&Folder, &str) -> Finished) {
    let (text, numbers) = program();
    let folder = Folder::with(&[("a.pft", &text)]);
    // The first line makes every answer one of ProFIT's.
    let ask = |number: &usize| {
        let width = if number.is_multiple_of(2) { 30 } else { 200 };
        format!("set_display(width, {width}), Start = <on, once(case({number}, X, Y)).\n")
    };
    let shown = session(&folder, &numbers.iter().map(ask).collect::<String>());
    let shown: Vec<&str> = shown.stdout.split("Start = ").skip(1).map(str::trim).collect();
    assert_eq!(shown.len(), numbers.len());
    let compare = |(number, answer): (&usize, &&str)| {
        let answer = answer.strip_suffix('.').unwrap();
        format!(
            "\\+ \\+ (_ = {answer}, case({number}, P, Q), X-Y =@= P-Q, write(same({number})), nl).\n"
        )
    };
    let queries: Vec<String> = numbers.iter().zip(&shown).map(compare).collect();
    let verdicts = session(&folder, &queries.concat());
    for (number, query) in numbers.iter().zip(&queries) {
        assert!(verdicts.stdout.contains(&format!("same({number})")), "{query}{}", verdicts.stderr);
    }
}

#[test]
fn on_the_embedded_engine() {
    check(|folder, script| converse(folder, "a.pft", script));
}

#[test]
fn on_swi_prolog() {
    for swi in each_swi_prolog() {
        check(|folder, script| converse_on(swi, folder, "a.pft", script));
    }
}

#[test]
fn every_set_of_a_domain_reads_back() {
    let elements = ["1&sg", "2&sg", "3&sg", "1&pl", "2&pl", "3&pl"];
    let set = |bits: usize| {
        let members = (0..6).filter(|place| bits >> place & 1 == 1).map(|place| elements[place]);
        members.collect::<Vec<_>>().join(" or ")
    };
    let folder = Folder::with(&[("a.pft", "agr fin_dom [1, 2, 3] * [sg, pl].")]);
    let script: String = (1..64).map(|bits| format!("X = ({}).\n", set(bits))).collect();
    let shown = answers(&folder, "a.pft", &script);
    let compare = |(bits, answer): (usize, &str)| {
        format!("_{}, _Y = ({}), _X =@= _Y.\n", answer.trim_end_matches('.'), set(bits))
    };
    let script: String = (1..).zip(shown.lines()).map(compare).collect();
    assert_eq!(answers(&folder, "a.pft", &script), "true.\n".repeat(63));
}
