//! Diagnostics as text, in the style of rustc.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Sources};
use crate::syntax::Span;

/// Places this close to the primary one share its excerpt.
const NEARBY_LINES: usize = 12;

type Mark<'a> = (AnnotationKind, Span, &'a str);

pub fn render(diagnostic: &Diagnostic, sources: &Sources, in_colour: bool) -> String {
    let line = |span: Span| sources.file_of(span).line_of(span.start);
    let is_nearby = |span: Span| {
        sources.file_of(span).start == sources.file_of(diagnostic.span).start
            && line(span).abs_diff(line(diagnostic.span)) <= NEARBY_LINES
    };
    let mut excerpts: Vec<Vec<Mark>> =
        vec![vec![(AnnotationKind::Primary, diagnostic.span, &diagnostic.label)]];
    for (span, label) in &diagnostic.related {
        let mark = (AnnotationKind::Context, *span, label.as_str());
        if is_nearby(*span) { excerpts[0].push(mark) } else { excerpts.push(vec![mark]) }
    }
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let group = Group::with_title(level.primary_title(&diagnostic.message))
        .elements(excerpts.iter().map(|marks| excerpt(marks, sources)))
        .elements(diagnostic.hints.iter().map(|hint| Level::HELP.message(hint)));
    let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group]) + "\n"
}

/// Hands the renderer only the lines concerned, so that the cost does not grow with the file.
fn excerpt<'a>(
    marks: &[Mark<'a>],
    sources: &'a Sources,
) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    let file = sources.file_of(marks[0].1);
    let first = marks.iter().map(|(_, span, _)| file.line_of(span.start)).min().unwrap_or(1);
    let last = marks.iter().map(|(_, span, _)| file.line_of(span.end)).max().unwrap_or(1);
    let start = file.line_start(first);
    let annotations = marks.iter().map(|&(kind, span, label)| {
        let within = |offset: u32| (offset - file.start) as usize - start;
        kind.span(within(span.start)..within(span.end))
            .label(Some(label).filter(|label| !label.is_empty()))
    });
    Snippet::source(&file.text[start..file.line_start(last + 1)])
        .line_start(first)
        .path(file.path.display().to_string())
        .annotations(annotations)
}
