//! The wording of the parser's errors.

use crate::syntax::lexer::Token;
use crate::syntax::spelling::is_symbol_character;
use crate::syntax::{Span, SyntaxError, TokenKind, strays};

pub fn open_quote(quote: Span) -> Box<SyntaxError> {
    SyntaxError::new(quote, "this quote is not closed on its line")
}

#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a str,
    pub offset: u32,
}

impl Source<'_> {
    fn slice(&self, start: u32, end: u32) -> &str {
        &self.text[(start - self.offset) as usize..(end - self.offset) as usize]
    }

    fn describe(&self, token: &Token) -> String {
        const LONGEST_SHOWN: usize = 40;
        match token.kind {
            TokenKind::End => "the end of the clause".into(),
            TokenKind::EndOfInput => "the end of the input".into(),
            _ => {
                let text = self.slice(token.span.start, token.span.end);
                format!("`{}`", text.chars().take(LONGEST_SHOWN).collect::<String>())
            }
        }
    }

    pub fn invalid(&self, token: &Token, message: &str) -> Box<SyntaxError> {
        let mut error = SyntaxError::new(token.span, message);
        error.hint = strays::hint(self.slice(token.span.start, token.span.end)).map(String::from);
        error
    }

    pub fn expected_term(&self, found: &Token) -> Box<SyntaxError> {
        SyntaxError::new(found.span, format!("expected a term, found {}", self.describe(found)))
    }

    pub fn priority_clash(&self, operator: &Token) -> Box<SyntaxError> {
        let message = format!("operator priority clash at {}", self.describe(operator));
        SyntaxError::new(operator.span, message).hint("put brackets around one of the operands")
    }

    /// `found` cannot continue the term that ends with `previous`. `open` is the bracket that
    /// the term stands in.
    pub fn cannot_continue(
        &self,
        previous: &Token,
        found: &Token,
        open: Option<Span>,
    ) -> Box<SyntaxError> {
        let what = self.describe(found);
        let is_boundary = matches!(
            found.kind,
            TokenKind::End
                | TokenKind::EndOfInput
                | TokenKind::Punctuation(b')' | b']' | b'}' | b',' | b'|')
        );
        match open {
            Some(open) if is_boundary => {
                let closer = match self.slice(open.start, open.end) {
                    "(" => ')',
                    "[" => ']',
                    _ => '}',
                };
                SyntaxError::new(found.span, format!("expected `{closer}`, found {what}"))
                    .related(open, "opened here")
            }
            None if found.kind == TokenKind::EndOfInput => {
                SyntaxError::new(previous.span, "the last clause has no full stop")
            }
            None if is_boundary => SyntaxError::new(found.span, format!("unexpected {what}")),
            _ => {
                let error =
                    SyntaxError::new(found.span, format!("expected an operator, found {what}"));
                self.guess_cause(error, previous, found, open.is_some())
            }
        }
    }

    fn guess_cause(
        &self,
        error: Box<SyntaxError>,
        previous: &Token,
        found: &Token,
        in_brackets: bool,
    ) -> Box<SyntaxError> {
        let gap = self.slice(previous.span.end, found.span.start);
        let text = self.slice(found.span.start, found.span.end);
        if gap.ends_with('\n') && !in_brackets {
            error.related(previous.span, "is a full stop missing after this?")
        } else if gap.contains('\n') {
            error.related(previous.span, "is a comma or an operator missing after this?")
        } else if text == "(" && matches!(previous.kind, TokenKind::Name { .. }) {
            error.hint("no space may stand between a name and its `(`")
        } else if text.len() > 1 && text.chars().all(is_symbol_character) {
            error.hint("adjacent symbols make one name: declare it with `op/3`, or put a space between two")
        } else {
            error
        }
    }
}
