//! Diagnostics as JSON, for editors: one object to a line.

use serde_json::{Value, json};

use super::{Diagnostic, Sources, render};
use crate::syntax::Span;

pub fn json_line(diagnostic: &Diagnostic, sources: &Sources) -> String {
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
    object["message"] = json!(diagnostic.message);
    object["hints"] = json!(diagnostic.hints);
    object["related"] =
        diagnostic.related.iter().map(|(span, label)| place(*span, label)).collect();
    object["rendered"] = json!(render(diagnostic, sources, false));
    format!("{object}\n")
}

fn nowhere(label: &str) -> Value {
    json!({
        "file": null, "line": null, "column": null, "end_line": null, "end_column": null,
        "label": label,
    })
}
