//! Switching warnings off, folding advice, and the `.err` files that users keep.

use std::fs;

use crate::common::fixtures;
use crate::common::folder::Folder;

const GRAMMAR: &str = "bot sub [sign, meaning].
sign sub [word] intro [means:meaning].
meaning sub [wet].
rain ---> word, means:wet.
semantics means.
means(means:M, M) if true.
";
const PROGRAM: &str = "top > [sign].\nloose > [end].\nmain.\n";

#[test]
fn a_flag_switches_a_kind_off_on_every_command() {
    let folder = Folder::with(&[("g.ale", GRAMMAR), ("g.err", ""), ("p.pft", PROGRAM)]);
    let commands =
        ["", "check ", "run ", "repl ", "signature ", "parse -s rain ", "generate -d word "];
    for command in commands {
        folder.succeeds(&format!("{command}g.ale --no-warn listed_twice,unary_branch"));
        let others_off = folder.call(&format!("{command}g.ale --no-warn listed_twice"));
        assert!(others_off.stderr.starts_with("warning: "), "{command}");
    }
    assert_eq!(folder.call("test g.err").status, Some(1));
    folder.succeeds("test g.err --no-warn unary_branch");
    folder.succeeds("check p.pft --message-format json --no-warn orphan_sort");
    folder.succeeds("parse g.ale --count -s snow --no-warn unary_branch --no-warn unknown_word");
    folder.refuses("check g.ale --no-warn unary_brunch", 2, "similar value exists: 'unary_branch'");
}

#[test]
fn a_directive_does_the_same_and_leaves_no_trace() {
    for (file, text, kind) in
        [("g.ale", GRAMMAR, "unary_branch"), ("p.pft", PROGRAM, "orphan_sort")]
    {
        let folder = Folder::with(&[(file, text)]);
        let output = folder.succeeds(&format!("{file} --no-warn {kind}"));
        for names in [kind.to_owned(), format!("[singleton, {kind}]")] {
            folder.write(file, format!("{text}:- no_warn({names}).\n"));
            assert_eq!(folder.succeeds(file), output);
        }
        folder.write(file, format!(":- no_warn({kind}), write(kept).\n{text}"));
        assert_eq!(folder.succeeds(&format!("run {file}")), "kept");
        folder.write(file, format!(":- no_warn(unary-branch).\n{text}"));
        folder.refuses(&format!("run {file}"), 0, "did you mean `unary_branch`?");
    }
    let silenced =
        profit2pl::translate_ale(&format!("{GRAMMAR}:- no_warn(unary_branch).")).unwrap();
    assert_eq!(silenced.warnings(), [""; 0]);
    let folder =
        Folder::with(&[("g.ale", &format!("{GRAMMAR}:- no_warn([unary_branch, unknown_word])."))]);
    assert_eq!(folder.succeeds("parse g.ale --count -s snow"), "0\n");
}

#[test]
fn a_programs_own_predicate_of_that_name_is_called() {
    let folder = Folder::with(&[("p.pl", "no_warn(X) :- write(X).\n:- no_warn(singleton).\n")]);
    assert_eq!(folder.succeeds("run p.pl"), "singleton");
}

#[test]
fn advice_on_the_signature_is_one_line_beside_results() {
    let folder = Folder::with(&[("g.ale", GRAMMAR)]);
    let line = "warning: 2 remarks on the signature; see `profit2pl check`, or give `--no-warn=unary_branch`\n";
    for command in
        ["parse g.ale -s rain", "generate g.ale -d word", "run g.ale", "repl g.ale -g reload"]
    {
        assert_eq!(folder.call(command).stderr, line, "{command}");
    }
    for command in ["g.ale", "check g.ale", "signature g.ale", "run g.ale --message-format json"] {
        assert_eq!(folder.call(command).stderr.matches("g.ale:").count(), 2, "{command}");
    }
    folder.write("g.ale", format!("{GRAMMAR}fog ---> word, wet.\n"));
    folder.refuses("run g.ale", 0, "g.ale:7:");
}

#[test]
fn the_manual_lists_each_kind_that_the_help_does() {
    let help = Folder::with(&[]).succeeds("check --help");
    let listed =
        help.split("--no-warn").nth(1).unwrap().split("Possible values:\n").nth(1).unwrap();
    let lines = listed.lines().map_while(|line| line.trim().strip_prefix("- ")?.split_once(':'));
    let mut in_help: Vec<&str> = lines.map(|(name, _)| name).collect();
    let page = fs::read_to_string(fixtures("../docs/warnings.md")).unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `")?.split_once("` |"));
    let mut in_manual: Vec<&str> = rows.map(|(name, _)| name).collect();
    in_help.sort();
    in_manual.sort();
    assert!(in_help.contains(&"singleton"));
    assert_eq!(in_manual, in_help);
}

/// A program, and what the first release's `check` said of it.
fn stored(name: &str) -> Folder {
    let read = |name: &str| fs::read_to_string(fixtures("first_release").join(name)).unwrap();
    let report = format!("% source: {name}\n{}", read(&format!("{name}.stored")));
    Folder::with(&[(name, &read(name)), ("kept.err", &report)])
}

#[test]
fn a_stored_report_passes_without_the_newer_warnings_and_hints() {
    for name in ["slips.ale", "hints.ale", "slips.pft"] {
        assert!(stored(name).succeeds("test kept.err").starts_with("ok "), "{name}");
    }
}

#[test]
fn a_stored_translation_passes_without_the_fingerprints_in_its_names() {
    let read = |name: &str| fs::read_to_string(fixtures("first_release").join(name)).unwrap();
    let folder = Folder::with(&[
        ("repeats.pft", &read("repeats.pft")),
        ("repeats.golden.pl", &read("repeats.pft.stored")),
    ]);
    assert_ne!(folder.succeeds("repeats.pft"), folder.read("repeats.golden.pl"));
    folder.succeeds("test repeats.golden.pl");
    folder.write("repeats.pft", read("repeats.pft").replace("[very]", "[most]"));
    assert_eq!(folder.call("test repeats.golden.pl").status, Some(1));
}

#[test]
fn a_stored_report_is_still_held_to_the_rest() {
    let changes = [
        ("slips.ale", "unary branch", "only branch"),
        ("hints.ale", "   |\n   = help: no space may stand between a name and its `(`\n", ""),
    ];
    for (name, old, new) in changes {
        let folder = stored(name);
        assert!(folder.read("kept.err").contains(old));
        folder.write("kept.err", folder.read("kept.err").replace(old, new));
        assert_eq!(folder.call("test kept.err").status, Some(1), "{name}");
    }
}

#[test]
fn blessing_adds_the_newer_warnings_and_from_then_on_all_count() {
    let folder = stored("slips.ale");
    assert!(folder.succeeds("test kept.err --bless").starts_with("blessed"));
    assert!(folder.read("kept.err").ends_with(&folder.call("check slips.ale").stderr));
    folder.succeeds("test kept.err");
    folder.write("slips.ale", folder.read("slips.ale") + "es ---> case:Any.\n");
    assert_eq!(folder.call("test kept.err").status, Some(1));
}
