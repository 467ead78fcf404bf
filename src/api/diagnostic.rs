//! Errors and warnings as data.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::Error;
use crate::diagnostics::{self, Sources, render, without_repeats};
use crate::syntax::Span;

/// An error or a warning. It displays as the command line prints it, with an excerpt of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    severity: Severity,
    kind: Option<&'static str>,
    message: String,
    place: Option<Place>,
    related: Vec<Place>,
    hints: Vec<String>,
    rendered: String,
}

/// How grave a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// There is no translation.
    Error,
    /// The translation may not be what was meant.
    Warning,
}

/// A stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    file: PathBuf,
    range: Range<Position>,
    label: String,
}

/// A point in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// From 1.
    pub line: usize,
    /// From 1, in characters. A letter and its accent count as one if Unicode composes them.
    pub column: usize,
}

impl Diagnostic {
    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The name of a warning's kind, as `:- no_warn(Kind).` takes it.
    pub fn kind(&self) -> Option<&str> {
        self.kind
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is, unless it is about the whole program.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    /// The other places involved.
    pub fn related(&self) -> &[Place] {
        &self.related
    }

    /// What might mend it.
    pub fn hints(&self) -> &[String] {
        &self.hints
    }

    fn of(found: &diagnostics::Diagnostic, sources: &Sources) -> Self {
        Self {
            severity: if found.is_error() { Severity::Error } else { Severity::Warning },
            kind: found.kind.map(|kind| kind.name()),
            message: found.message.clone(),
            place: Place::of(found.span, &found.label, sources),
            related: found
                .related
                .iter()
                .filter_map(|(span, label)| Place::of(*span, label, sources))
                .collect(),
            hints: found.hints.clone(),
            rendered: render(found, sources, false),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.rendered.trim_end())
    }
}

impl Place {
    /// As the project or a directive names it.
    pub fn file(&self) -> &Path {
        &self.file
    }

    /// From its first character to the one after its last.
    pub fn range(&self) -> Range<Position> {
        self.range.clone()
    }

    /// What is said beside it in the excerpt. It may be empty.
    pub fn label(&self) -> &str {
        &self.label
    }

    fn of(span: Span, label: &str, sources: &Sources) -> Option<Self> {
        let file = sources.file_at(span)?;
        let position = |offset: u32| {
            let (line, column) = file.position(offset);
            Position { line, column }
        };
        Some(Self {
            file: file.path.clone(),
            range: position(span.start)..position(span.end),
            label: label.into(),
        })
    }
}

/// The diagnostics that no directive has switched off.
#[derive(Clone, Debug, Default)]
pub(super) struct Findings {
    pub each: Vec<Diagnostic>,
    /// As the command line prints them, with one for a mistake that shows in many places.
    pub reports: Vec<String>,
}

impl Findings {
    pub fn of(found: &[diagnostics::Diagnostic], sources: &Sources) -> Self {
        let mut found = found.to_vec();
        found.retain(|it| !it.is_among(&sources.silenced));
        let reports =
            without_repeats(&found, sources).into_iter().map(|it| render(&it, sources, false));
        Self {
            each: found.iter().map(|it| Diagnostic::of(it, sources)).collect(),
            reports: reports.collect(),
        }
    }

    pub fn into_error(self) -> Error {
        Error::Source { report: self.reports.join("\n"), diagnostics: self.each }
    }
}
