//! What ALE lets pass.

use crate::common::folder::Folder;

const GRAMMAR: &str =
    "bot sub [noun, clause].\nrain ---> noun.\nalone rule clause ===> cat> noun.\n";

#[test]
fn a_stray_piece_is_a_warning_and_the_rest_is_translated() {
    let pieces = ["a becomes b", "noun ===> cat> noun", "noun **> noun morphs X becomes X"];
    for piece in pieces {
        let folder = Folder::with(&[("g.ale", &format!("{GRAMMAR}{piece}.\n"))]);
        let finished = folder.call("parse g.ale --count -s rain");
        assert_eq!((finished.status, &*finished.stdout), (Some(0), "2\n"), "{piece}");
        assert!(finished.stderr.starts_with("warning: a clause cannot have"), "{finished:?}");
        assert_eq!(folder.call("signature g.ale").status, Some(0));
    }
}

#[test]
fn a_piece_that_no_prolog_takes_for_a_fact_is_an_error() {
    for piece in ["cat> noun", "noun, clause", "noun ; clause"] {
        let folder = Folder::with(&[("g.ale", &format!("{GRAMMAR}{piece}.\n"))]);
        folder.refuses("g.ale", 1, "should not end in a full stop");
    }
}

#[test]
fn a_stray_piece_is_a_prolog_fact() {
    let folder = Folder::with(&[("g.ale", &format!("{GRAMMAR}goose becomes geese.\n"))]);
    assert_eq!(folder.call("run g.ale -g becomes(goose, X), write(X)").stdout, "geese");
}

#[test]
fn the_flag_for_the_mode_is_the_directive_of_that_name() {
    let with_mode = |mode: &str| {
        Folder::with(&[("g.ale", &format!(":- ale_flag(pscompiling, _, {mode}).\n{GRAMMAR}"))])
    };
    with_mode("parse").succeeds("check g.ale");
    with_mode("generate").refuses("check g.ale", 0, "no `semantics` declaration");
}

#[test]
fn files_are_told_apart_by_their_real_paths() {
    let folder = Folder::with(&[
        ("g.ale", "bot sub [noun].\n:- [wet/all, dry/all, 'dry/../wet/all'].\n"),
        ("wet/all.pl", ":- [words].\nair ---> noun.\n"),
        ("dry/all.pl", ":- [words].\nair ---> noun.\n"),
        ("wet/words.pl", "rain ---> noun.\n"),
        ("dry/words.pl", "dust ---> noun.\n"),
    ]);
    assert_eq!(folder.succeeds("parse g.ale --count -s rain -s dust -s air"), "1\n1\n2\n");
}

#[test]
fn a_branch_that_is_not_taken_is_no_part_of_the_grammar() {
    let branches = ":- if(current_prolog_flag(dialect, sicstus)).
        :- block ready(-).
        :- op(400, xfy, /).
        :- [absent].
        :- lex_rule_depth(0).
        snow ---> noun.
        ending(z).
        :- else.
        :- op(700, xfx, rhymes).
        hail ---> noun.
        ending(s).
        :- endif.
        hail rhymes a/b/c.
        plural lex_rule noun **> clause morphs X becomes (X, [E]) when ending(E).";
    let folder = Folder::with(&[("g.ale", &format!("{GRAMMAR}{branches}"))]);
    let counts = folder.call("parse g.ale --count -s hail -s snow -s hails -s hailz");
    assert_eq!(counts.stdout, "2\n0\n1\n0\n", "{counts:?}");
    assert_eq!(folder.succeeds("run g.ale -g rhymes(_, /(_, Last)), write(Last)"), "c");
}

#[test]
fn a_condition_that_only_running_decides_gets_a_warning() {
    let branch = ":- if(exists_file(winter)).\nsnow ---> noun.\ncold(snow).\n:- endif.\n";
    let folder = Folder::with(&[("g.ale", &format!("{GRAMMAR}{branch}"))]);
    let finished = folder.call("parse g.ale --count -s snow");
    assert_eq!((&*finished.stdout, finished.stderr.matches("warning").count()), ("2\n", 1));
    assert!(finished.stderr.contains("g.ale:5:1"), "{finished:?}");
}
