//! The LaTeX documents, compiled and read back.

use crate::common::execute;
use crate::common::folder::Folder;
use crate::{AWKWARD, drawn};

/// The text of the pages, without white space.
fn typeset(document: &str) -> String {
    let folder = Folder::with(&[("parses.tex", document)]);
    let options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "parses.tex"];
    let finished = execute("pdflatex", folder.0.path(), &options, "");
    assert!(
        finished.status == Some(0) && !finished.stdout.contains("Overfull"),
        "{}",
        finished.stdout
    );
    let text = execute("pdftotext", folder.0.path(), &["-raw", "parses.pdf", "-"], "").stdout;
    text.split_whitespace().collect()
}

#[test]
#[ignore = "needs pdflatex"]
fn awkward_names_are_typeset_as_they_are() {
    let text = typeset(&drawn(&AWKWARD, "latex"));
    for name in [
        "</script><i>",
        "\\end{forest}]",
        "<b>&amp;",
        "\"[hi]!\"",
        "50%,=--",
        "r&d_{[1]}",
        "U+03BB",
    ] {
        assert!(text.contains(name), "{name} is not in {text}");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn a_sign_that_holds_its_daughters_fits_on_pages() {
    let sentence = "each gloomy cellist urged us to perform this sonata twice";
    let document = drawn(&["parse", "grammars/hpsg.ale", "-s", sentence, "--first=2"], "latex");
    assert_eq!(
        typeset(&document).matches("head_complement").count(),
        document.matches("head\\_complement").count()
    );
}

#[test]
#[ignore = "needs pdflatex"]
fn deep_matrices_and_long_lists_stay_within_the_limits_of_tex() {
    let (path, list) = ("next:".repeat(150), ["item"; 500].join(", "));
    let grammar = format!(
        "bot sub [link, item, list]. link intro [next:bot]. list sub [e_list, ne_list].
         ne_list intro [hd:bot, tl:list]. w ---> {path}[{list}]."
    );
    let folder = Folder::with(&[("g.ale", &grammar)]);
    let text = typeset(&folder.succeeds("parse g.ale -s w --format latex"));
    assert_eq!((text.matches("next").count(), text.matches("item").count()), (150, 500));
}
