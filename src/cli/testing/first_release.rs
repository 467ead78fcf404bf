//! What the first release would have said of a program, since users keep its `.err` files.

use crate::cli::warning_flags::no_warn_flag;
use crate::diagnostics::WarningKind;

/// How the messages begin that have gained hints since.
const MESSAGES_WITH_NEW_HINTS: [&str; 6] = [
    "syntax error",
    "ill-formed description: a feature must be an atom",
    "ill-formed description: there is no function `-/2`",
    "the name of a feature must be an atom",
    "expected the name of a type",
    "expected `feature:type`",
];

/// How the hints begin that those messages had already.
const OLD_HINTS: [&str; 14] = [
    "put brackets around one of the operands",
    "no space may stand between a name and its",
    "adjacent symbols make one name",
    "the bracket is closed later",
    "text pasted from a PDF",
    "a PDF or a word processor",
    "if this is text, it may be UTF-16",
    "the file may be in another encoding",
    "a name with this in it needs single quotes",
    "name the right one with `--encoding`,",
    "a type is an atom or an integer",
    "a feature that may have any value",
    "this clause is left out",
    "the same goes for",
];

pub fn flag_against_new_warnings() -> String {
    no_warn_flag(WarningKind::ALL.iter().copied().filter(|kind| !kind.is_in_first_release()))
}

/// `report` is what `check` prints.
pub fn without_new_hints(report: &str) -> String {
    report.split("\n\n").map(message_without_new_hints).collect::<Vec<_>>().join("\n\n")
}

fn message_without_new_hints(message: &str) -> String {
    let begins_with = |text: &str, starts: &[&str]| starts.iter().any(|it| text.starts_with(it));
    let title = message.split_once(": ").map_or("", |(_, title)| title);
    let first_hint = message.find("= help: ").and_then(|at| message[..at].rfind('\n'));
    let Some(end) = first_hint.filter(|_| begins_with(title, &MESSAGES_WITH_NEW_HINTS)) else {
        return message.into();
    };
    let (excerpt, hints) = message.split_at(end);
    let marker = &hints[..hints.find("= help: ").unwrap_or(0) + "= help: ".len()];
    let old = hints.split(marker).filter(|hint| begins_with(hint, &OLD_HINTS));
    match old.flat_map(|hint| [marker, hint]).collect::<String>() {
        // A line with a bare `|` stands between the excerpt and its hints.
        none if none.is_empty() => excerpt.trim_end_matches('|').trim_end().into(),
        old => format!("{excerpt}{old}"),
    }
}

#[cfg(test)]
mod tests {
    use super::without_new_hints;
    use crate::diagnostics::{Diagnostic, Sources, render};
    use crate::syntax::Span;

    fn report(message: &str, hints: &[&str]) -> String {
        let mut sources = Sources::default();
        let start = sources.add("g.ale".into(), "bot sub [3sg].\n".into()).start;
        let mut error = Diagnostic::error(Span { start: start + 9, end: start + 12 }, message);
        error.hints = hints.iter().map(|&hint| hint.into()).collect();
        (render(&error, &sources, false) + "\n").repeat(2)
    }

    #[test]
    fn only_the_new_hints_of_messages_that_have_gained_some_go() {
        let (syntax, old, new) = ("syntax error: x", "this clause is left out", "quote it");
        assert_eq!(without_new_hints(&report(syntax, &[new])), report(syntax, &[]));
        assert_eq!(without_new_hints(&report(syntax, &[new, old, new])), report(syntax, &[old]));
        let other = report("undefined type `x`", &[new]);
        assert_eq!(without_new_hints(&other), other);
    }
}
