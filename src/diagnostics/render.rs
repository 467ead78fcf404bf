//! Diagnostics as text, in the style of rustc.

use std::ops::Range;

use annotate_snippets::{
    Annotation, AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet,
};

use super::{Diagnostic, SourceFile, Sources};
use crate::syntax::Span;

/// Places this close to the primary one share its excerpt.
const NEARBY_LINES: usize = 12;
/// In bytes. The cost of a message must not grow with its file, its clause or its line.
const LONGEST_EXCERPT: usize = 4000;
/// The bytes on either side of a place that are shown if its lines are too long.
const MARGIN: usize = 40;

type Mark<'a> = (AnnotationKind, Span, &'a str);

pub fn render(diagnostic: &Diagnostic, sources: &Sources, in_colour: bool) -> String {
    let primary = (AnnotationKind::Primary, diagnostic.span, diagnostic.label.as_str());
    let related = diagnostic.related.iter();
    let marks = related.map(|(span, label)| (AnnotationKind::Context, *span, label.as_str()));
    let mut excerpts: Vec<(&SourceFile, Vec<Mark>)> = Vec::new();
    for mark in [primary].into_iter().chain(marks) {
        let Some(file) = sources.file_at(mark.1) else { continue };
        match excerpts.first_mut() {
            Some((first, marks)) if first.start == file.start && are_near(file, marks[0], mark) => {
                marks.push(mark);
            }
            _ => excerpts.push((file, vec![mark])),
        }
    }
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let group = Group::with_title(level.primary_title(&diagnostic.message))
        .elements(excerpts.iter().flat_map(|(file, marks)| excerpt(file, marks)))
        .elements(diagnostic.hints.iter().map(|hint| Level::HELP.message(hint)));
    let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group]) + "\n"
}

fn are_near(file: &SourceFile, one: Mark, other: Mark) -> bool {
    file.line_of(one.1.start).abs_diff(file.line_of(other.1.start)) <= NEARBY_LINES
        && lines_of(file, &[one, other]).len() <= LONGEST_EXCERPT
}

/// The bytes of the lines that the marks are on.
fn lines_of(file: &SourceFile, marks: &[Mark]) -> Range<usize> {
    let first = marks.iter().map(|(_, span, _)| file.line_of(span.start)).min().unwrap_or(1);
    let last = marks.iter().map(|(_, span, _)| file.line_of(span.end)).max().unwrap_or(1);
    file.line_start(first)..file.line_start(last + 1)
}

fn excerpt<'a>(file: &'a SourceFile, marks: &[Mark<'a>]) -> Vec<Element<'a>> {
    let (lines, path) = (lines_of(file, marks), file.path.display().to_string());
    if lines.len() <= LONGEST_EXCERPT || marks.len() > 1 {
        return vec![snippet(file, lines, marks).path(path).into()];
    }
    let (line, column) = file.position(marks[0].1.start);
    let start = (marks[0].1.start - file.start) as usize;
    let boundary =
        |from: usize| (from..).find(|&at| file.text.is_char_boundary(at)).unwrap_or(from);
    let end = (start + MARGIN).min(file.line_start(line + 1));
    let window = boundary(start.saturating_sub(MARGIN).max(lines.start))..boundary(end);
    if window.start == lines.start {
        return vec![snippet(file, window, marks).path(path).into()];
    }
    let origin = Origin::path(path).line(line).char_column(column);
    vec![origin.into(), snippet(file, window, marks).into()]
}

fn snippet<'a>(
    file: &'a SourceFile,
    shown: Range<usize>,
    marks: &[Mark<'a>],
) -> Snippet<'a, Annotation<'a>> {
    let within = |offset: u32| ((offset - file.start) as usize).min(shown.end) - shown.start;
    let annotations = marks.iter().map(|&(kind, span, label)| {
        kind.span(within(span.start)..within(span.end))
            .label(Some(label).filter(|label| !label.is_empty()))
    });
    Snippet::source(&file.text[shown.clone()])
        .line_start(file.line_of(file.start + shown.start as u32))
        .annotations(annotations)
}
