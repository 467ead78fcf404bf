//! One message for a mistake that shows in many places, as a misspelt declaration does.

use rustc_hash::FxHashMap;

use super::{Diagnostic, Sources};

/// The first of those that say the same of the same names stays, and lists the others' places.
pub fn without_repeats(diagnostics: &[Diagnostic], sources: &Sources) -> Vec<Diagnostic> {
    let (mut kept, mut firsts) = (Vec::<(Diagnostic, String)>::new(), FxHashMap::default());
    for diagnostic in diagnostics {
        let Diagnostic { span, severity, message, label, related, .. } = diagnostic;
        let is_about_names = message.contains('`') && !message.starts_with("syntax error");
        let first = *firsts.entry((severity, message, label, related)).or_insert(kept.len());
        match (kept.get_mut(first), sources.file_at(*span)) {
            (Some((_, places)), Some(file)) if is_about_names => {
                let (line, column) = file.position(span.start);
                *places += &format!("\n{}:{line}:{column}", file.path.display());
            }
            _ => kept.push((diagnostic.clone(), String::new())),
        }
    }
    let with_places = |(diagnostic, places): (Diagnostic, String)| match places.is_empty() {
        true => diagnostic,
        false => diagnostic.hint(format!("the same goes for{places}")),
    };
    kept.into_iter().map(with_places).collect()
}
