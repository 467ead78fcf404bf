//! Golden files of a translation, and of diagnostics.

use super::Finding;
use super::finding::setting;
use super::first_release::{flag_against_new_warnings, without_new_hints};
use super::subject::Subject;
use crate::compile::{RUNTIME_END, RUNTIME_START};
use crate::parsing::is_sentence;
use crate::profit::without_fingerprints;
use crate::syntax::{FORMER_HEADING, UTF8_HEADING};

/// The comments up to a `% source:` line, if the text begins with such, and the rest.
fn split_header(text: &str) -> (&str, &str) {
    let mut length = 0;
    for line in text.split_inclusive('\n').take_while(|line| !is_sentence(line)) {
        length += line.len();
        if setting(line, "source").is_some() {
            return text.split_at(length);
        }
    }
    ("", text)
}

/// What a golden file keeps of an output. The way to say UTF-8 is ours to change, like the runtime.
fn without_runtime(output: &str) -> String {
    let mut is_inside = false;
    let is_own = |line: &&str| {
        let was_inside = is_inside;
        is_inside = (is_inside || *line == RUNTIME_START) && *line != RUNTIME_END;
        !is_inside && !was_inside
    };
    let (heading, rest) =
        output.strip_prefix(FORMER_HEADING).map_or(("", output), |rest| (UTF8_HEADING, rest));
    [heading].into_iter().chain(rest.split_inclusive('\n').filter(is_own)).collect()
}

fn compare(text: &str, actual: &str) -> Finding {
    let (header, expected) = split_header(text);
    let header: String = header.lines().flat_map(|line| [line, "\n"]).collect();
    let is_changed = without_fingerprints(without_runtime(expected).trim_end())
        != without_fingerprints(actual.trim_end());
    Finding { update: is_changed.then(|| header + actual), ..Finding::default() }
}

/// The runtime is left out on both sides: it is ours to change, and none of the grammar's doing.
pub fn translation(subject: &Subject<'_>, text: &str) -> Result<Finding, String> {
    // An option first keeps a file called `check` from being taken for a command.
    let printed = subject.call(&["--emit=prolog".into()], "")?;
    match printed.status {
        Some(0) => Ok(compare(text, &without_runtime(&printed.output))),
        _ => Err(printed.complaint()),
    }
}

/// A file that has any of the newer warnings or hints must have them all.
pub fn diagnostics(subject: &Subject<'_>, text: &str) -> Result<Finding, String> {
    let report = |command: &[String]| {
        let printed = subject.call(command, "")?;
        match printed.status {
            Some(0 | 1) if !printed.errors.starts_with("error: cannot read ") => Ok(printed.errors),
            _ => Err(printed.complaint()),
        }
    };
    let mut finding = compare(text, &report(&["check".into()])?);
    if finding.update.is_some() {
        let old = without_new_hints(&report(&["check".into(), flag_against_new_warnings()])?);
        finding.is_merely_old = compare(text, &old).update.is_none();
    }
    Ok(finding)
}
