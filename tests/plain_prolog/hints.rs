//! Hints on a beginner's slips in syntax.

use crate::common::folder::Folder;

fn messages(file: &str, source: &str) -> String {
    let finished = Folder::with(&[(file, source)]).call(&format!("check {file}"));
    assert_eq!(finished.status, Some(1), "{source}");
    finished.stderr
}

#[test]
fn both_languages_name_the_remedy() {
    for (source, hint) in [
        ("person([2nd]).", "needs quotes: write `'2nd'`"),
        ("word(isn't).", "`'isn''t'`"),
        ("word('isn't').", "`'isn''t'`"),
        ("words(isn't, won't).", "`'isn''t'`"),
        ("p :- X = inv:-.\nq.", "put in spaces: `: - .`"),
        ("p :- X = inv: +.\nq.", "put in spaces: `+ .`"),
        ("p :- X = inv: +.", "put in spaces: `+ .`"),
        ("  word(a)\n  word(b).", "lacks its full stop"),
        ("word(a) p(b) :- q.", "lacks its full stop"),
        ("p :- q\n:- dynamic r/1.", "is a full stop missing"),
    ] {
        for file in ["a.pft", "a.ale"] {
            let found = messages(file, source);
            assert!(found.contains(hint), "{found}");
        }
    }
}

#[test]
fn an_indented_declaration_may_lack_a_full_stop_but_a_goal_lacks_a_comma() {
    assert!(messages("a.ale", "bot sub [a]\n    a sub [].").contains("full stop"));
    assert!(messages("a.pft", "top > [a]\n    a > [b].").contains("full stop"));
    assert!(!messages("a.pft", "p :-\n    q\n    r.").contains("full stop"));
    assert!(!messages("a.ale", "r rule bot ===>\n  cat> bot\n  cat> [].").contains("full stop"));
}

#[test]
fn profit_names_with_hyphens_or_capitals_get_a_hint() {
    for (source, hint) in [
        ("top > [s]. s intro [comp-list].", "write `'comp-list'`, or `comp_list`"),
        ("top > [s]. s intro [f]. p(comp-list!x).", "write `'comp-list'`"),
        ("top > [s]. s intro [CASE:s].", "write `case`"),
    ] {
        let found = messages("a.pft", source);
        assert!(found.contains(hint), "{found}");
    }
}
