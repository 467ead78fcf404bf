//! Neither the debugger nor the mini-interpreter changes an answer of any grammar's transcript,
//! or of a random grammar.

use std::fs;

use crate::common::folder::Folder;
use crate::common::{name, sources};
use crate::generate::{Description, Dice, Signature};
use crate::{Trial, filled_lines, prologs_for, queries};

const SIGNATURES: u64 = 100;

fn is_commentary(line: &str) -> bool {
    let openings = ["Edge added: ", "Empty category added: ", "interpreter is "];
    line.contains("? <auto-skip") || openings.iter().any(|opening| line.starts_with(opening))
}

fn without_variable_numbers(text: &str) -> String {
    let unnumbered = |part: &str| {
        part.trim_start_matches(|it: char| it.is_ascii_digit() || it == 'G').to_owned()
    };
    text.split('_').map(unnumbered).collect::<Vec<_>>().join("_")
}

fn with_sorted_inequations(answer: &str) -> String {
    let mut lines: Vec<&str> = answer.lines().collect();
    let first = lines.iter().position(|line| line.contains("=\\=")).unwrap_or(lines.len());
    lines[first..].sort_unstable();
    lines.join("\n")
}

/// Each answer, and then the verdict. Parses may come in any order.
fn answers(query: &str, printed: &str) -> Vec<String> {
    let lines: Vec<&str> = filled_lines(printed).filter(|line| !is_commentary(line)).collect();
    let text = without_variable_numbers(&lines.join("\n"));
    let start = |block: &str| block.rfind("CATEGORY:").max(block.rfind("COMPLETED")).unwrap_or(0);
    let answer = |block: &str| with_sorted_inequations(block[start(block)..].trim());
    let mut answers: Vec<String> = text.split("ANOTHER?").map(answer).collect();
    answers.pop();
    if query.contains("rec") {
        answers.sort();
    }
    answers.extend(text.lines().last().map(str::to_owned));
    answers
}

fn compare_with(variant: &str, flags: &[&str], evidence: &str) {
    let mut varied_answers = 0;
    for source in sources("grammars") {
        let transcript = fs::read_to_string(source.with_extension("txt")).unwrap();
        let queries = queries(&transcript);
        let [plain, varied] = [&[], flags].map(|flags| Trial::of(&source, flags, &queries));
        for prolog in prologs_for(&transcript) {
            let (expected, found) =
                (plain.run(prolog, "plain", ""), varied.run(prolog, variant, ""));
            assert_eq!((expected.len(), found.len()), (queries.len(), queries.len()));
            for (query, (expected, found)) in queries.iter().zip(expected.iter().zip(&found)) {
                let (expected, place) = (answers(query, expected), name(&source));
                assert_eq!(answers(query, found), expected, "{place} on {prolog}: {query}");
                varied_answers += if found.contains(evidence) { expected.len() - 1 } else { 0 };
            }
        }
    }
    assert!(varied_answers >= 20, "only {varied_answers} answers were compared");
}

#[test]
fn drec_dquery_and_dgen_answer_as_rec_query_and_gen() {
    compare_with("debugged", &["--debug"], "<auto-skipped>");
}

#[test]
fn the_mini_interpreter_left_to_itself_answers_as_the_parser() {
    compare_with("interpreted", &[], "Action(add,");
}

#[test]
fn the_debugger_agrees_on_random_signatures_and_descriptions() {
    let mut compared = 0;
    for seed in 0..SIGNATURES {
        let mut dice = Dice::new(seed);
        let signature = Signature::random(&mut dice);
        let (mut grammar, mut queries) = (format!("{signature}:- noadderrs.\n"), Vec::new());
        for number in 0..6 {
            let start = dice.below(signature.count());
            let [one, other] =
                [0, 3].map(|first| Description::random(&mut dice, &signature, start, first, 3));
            grammar += &format!(
                "inner{number}(({other})) if true.\n\
                 outer{number}((It, {one})) if inner{number}(It).\n\
                 word{number} ---> {one}.\n\
                 unary{number} rule (It, {other}) ===> cat> It, cat> It.\n"
            );
            queries.push(format!("query outer{number}(_)."));
            queries.push(format!("rec [word{number}, word{number}]."));
        }
        let (folder, queries) =
            (Folder::with(&[("g.ale", &grammar)]), Vec::from_iter(queries.iter().map(|it| &**it)));
        let trial = Trial::of(&folder.0.path().join("g.ale"), &["--debug"], &queries);
        let [plain, debugged] = ["plain", "debugged"].map(|it| trial.run("embedded", it, ""));
        for (query, (plain, debugged)) in queries.iter().zip(plain.iter().zip(&debugged)) {
            let expected = answers(query, plain);
            assert_eq!(answers(query, debugged), expected, "seed {seed}: {query}\n{grammar}");
            compared += expected.len() - 1;
        }
    }
    assert!(compared > 200, "only {compared} answers were compared");
}
