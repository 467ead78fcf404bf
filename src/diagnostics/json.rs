//! Diagnostics as JSON, for editors: one object to a line.

use serde_json::{Value, json};

use super::{Diagnostic, Sources, render};
use crate::syntax::Span;

pub fn json_line(diagnostic: &Diagnostic, sources: &Sources) -> String {
    format!("{}\n", object(diagnostic, sources))
}

/// For a diagnostic about a whole line of a file that is no source.
pub fn json_line_at(diagnostic: &Diagnostic, file: &str, line: usize) -> String {
    let mut object = object(diagnostic, &Sources::default());
    for (key, value) in [("line", line), ("column", 1), ("end_line", line + 1), ("end_column", 1)] {
        object[key] = json!(value);
    }
    object["file"] = json!(file);
    format!("{object}\n")
}

fn object(diagnostic: &Diagnostic, sources: &Sources) -> Value {
    let place = |span: Span, label: &str| {
        let mut place = nowhere(label);
        if let Some(file) = sources.file_at(span) {
            let (start, end) = (file.position(span.start), file.position(span.end));
            place["file"] = json!(file.path.to_string_lossy());
            (place["line"], place["column"]) = (json!(start.0), json!(start.1));
            (place["end_line"], place["end_column"]) = (json!(end.0), json!(end.1));
        }
        place
    };
    let mut object = place(diagnostic.span, &diagnostic.label);
    object["severity"] = json!(if diagnostic.is_error() { "error" } else { "warning" });
    if let Some(kind) = diagnostic.kind {
        object["name"] = json!(kind.name());
    }
    object["message"] = json!(diagnostic.message);
    object["hints"] = json!(diagnostic.hints);
    object["related"] =
        diagnostic.related.iter().map(|(span, label)| place(*span, label)).collect();
    object["rendered"] = json!(render(diagnostic, sources, false));
    object
}

fn nowhere(label: &str) -> Value {
    json!({
        "file": null, "line": null, "column": null, "end_line": null, "end_column": null,
        "label": label,
    })
}
