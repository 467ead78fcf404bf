//! What is wrong with a program, and where.

#[cfg(feature = "cli")]
mod json;
mod render;
mod repeats;
mod sources;
mod suggestion_budget;
mod warning_kind;

#[cfg(feature = "cli")]
pub use json::{json_line, json_line_at};
pub use render::render;
pub use repeats::without_repeats;
pub use sources::{SourceFile, Sources};
pub use suggestion_budget::SuggestionBudget;
pub use warning_kind::WarningKind;

use crate::syntax::{Span, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Diagnostic {
    pub span: Span,
    pub severity: Severity,
    pub message: String,
    pub label: String,
    /// The other places involved.
    pub related: Vec<(Span, String)>,
    pub hints: Vec<String>,
    /// `None` for an error.
    pub kind: Option<WarningKind>,
    /// Leaving out the clause that it points at would not mend it.
    pub is_about_whole_program: bool,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        let (label, related, hints, kind) = Default::default();
        Self {
            span,
            severity: Severity::Error,
            message: message.into(),
            label,
            related,
            hints,
            kind,
            is_about_whole_program: false,
        }
    }

    pub fn warning(kind: WarningKind, span: Span, message: impl Into<String>) -> Self {
        Self::error(span, message).into_warning(kind)
    }

    pub fn into_warning(self, kind: WarningKind) -> Self {
        Self { severity: Severity::Warning, kind: Some(kind), ..self }
    }

    pub fn about_whole_program(self) -> Self {
        Self { is_about_whole_program: true, ..self }
    }

    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: label.into(), ..self }
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    /// Adds a did-you-mean hint, if one of the `known` names is close to `name`.
    pub fn suggest<'a>(self, name: &str, known: impl Iterator<Item = &'a str>) -> Self {
        match near_names(name, known).first() {
            Some(closest) => self.hint(format!("did you mean `{closest}`?")),
            None => self,
        }
    }

    fn is_like(&self, other: &Self) -> bool {
        (self.span, self.severity, &self.message, &self.related)
            == (other.span, other.severity, &other.message, &other.related)
    }

    pub fn is_among(&self, kinds: &[WarningKind]) -> bool {
        self.kind.is_some_and(|kind| kinds.contains(&kind))
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl From<SyntaxError> for Diagnostic {
    fn from(error: SyntaxError) -> Self {
        Self {
            related: error.related.iter().map(|&(span, label)| (span, label.into())).collect(),
            hints: error.hints,
            ..Self::error(error.span, format!("syntax error: {}", error.message))
        }
    }
}

/// Those of the `known` names that may have been meant, the closest first.
pub fn near_names<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    // Comparing two names takes the product of their lengths.
    const LONGEST_NAME: usize = 100;
    let length = name.chars().count();
    let tolerance = length.div_ceil(3).min(length.saturating_sub(1));
    let mut near: Vec<(usize, &str)> = known
        .take_while(|_| length <= LONGEST_NAME)
        .filter(|known| known.chars().count().abs_diff(length) <= tolerance)
        .map(|known| (strsim::osa_distance(name, known), known))
        .filter(|(distance, _)| (1..=tolerance).contains(distance))
        .collect();
    near.sort();
    near.into_iter().map(|(_, known)| known).collect()
}

/// Each once.
pub fn in_source_order(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.sort();
    // The budget for hints may have run out between two findings of one fault.
    diagnostics.dedup_by(|later, kept| {
        if kept.hints.is_empty() && later.is_like(kept) {
            std::mem::swap(later, kept);
            return true;
        }
        later == kept
    });
    diagnostics
}

/// `` `a`, `b` and `c` ``.
pub fn enumerate<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let quoted: Vec<String> =
        names.into_iter().map(|name| format!("`{}`", name.as_ref())).collect();
    match quoted.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}
