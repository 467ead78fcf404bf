//! What standard error says of a sentence.

use crate::cli::messages::is_json;
use crate::diagnostics::{Diagnostic, Sources, WarningKind, json_line, json_line_at};
use crate::pictures::parses::Report;
use crate::pictures::visible;
use crate::syntax::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnknownWords {
    Warn,
    LeaveToResult,
}

pub fn messages(report: &Report<'_>, unknown_words: UnknownWords) -> String {
    let Report { sentence, analysis, .. } = report;
    let (label, message) = match (&analysis.count, report.unknown_words()) {
        (Err(abort), _) => ("error", abort.with_advice()),
        (_, Some(unknown)) if unknown_words == UnknownWords::Warn => ("warning", unknown),
        _ => return analysis.printed.clone(),
    };
    let message = match sentence.place {
        Some(_) => message,
        None => format!("in `{}`: {message}", sentence.text),
    };
    let diagnostic = match label {
        "error" => Diagnostic::error(Span::default(), &message),
        _ => Diagnostic::warning(WarningKind::UnknownWord, Span::default(), &message),
    };
    let line = match (&sentence.place, is_json()) {
        (Some((file, line)), true) => json_line_at(&diagnostic, file, *line),
        (None, true) => json_line(&diagnostic, &Sources::default()),
        (Some((file, line)), false) => {
            visible(&format!("{file}:{line}: {label}: {message}")).into_owned() + "\n"
        }
        (None, false) => format!("{label}: {}\n", visible(&message)),
    };
    analysis.printed.clone() + &line
}
