//! What the reader reports.

use super::Span;

#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub span: Span,
    pub message: String,
    /// The other place involved, and what to say of it.
    pub related: Option<(Span, &'static str)>,
    pub hints: Vec<String>,
}

impl SyntaxError {
    pub(super) fn new(span: Span, message: impl Into<String>) -> Box<Self> {
        Box::new(Self { span, message: message.into(), related: None, hints: Vec::new() })
    }

    pub(super) fn related(mut self: Box<Self>, span: Span, label: &'static str) -> Box<Self> {
        self.related = Some((span, label));
        self
    }

    pub(super) fn hint(mut self: Box<Self>, hint: impl Into<String>) -> Box<Self> {
        self.hints.push(hint.into());
        self
    }
}
