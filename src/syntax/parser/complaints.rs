//! The wording of the parser's errors.

use super::recovery::depths;
use crate::syntax::lexer::Token;
use crate::syntax::spelling::is_symbol_character;
use crate::syntax::{Atom, Span, SyntaxError, TokenKind, slips, strays};

/// The operators that only the top of a clause has, in either language.
const KEYWORDS: [Atom; 14] = [
    Atom::NECK,
    Atom::DCG_ARROW,
    Atom::DEFINE,
    Atom::FIN_DOM,
    Atom::INTRO,
    Atom::SUB,
    Atom::CONS,
    Atom::MACRO,
    Atom::FUNCTION,
    Atom::ENTRY,
    Atom::RULE,
    Atom::LEX_RULE,
    Atom::IF,
    Atom::GREATER,
];

const MISSING_STOP: &str = "if a new clause begins here, the one before it lacks its full stop";

#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a str,
    pub offset: u32,
}

impl Source<'_> {
    fn slice(&self, start: u32, end: u32) -> &str {
        &self.text[(start - self.offset) as usize..(end - self.offset) as usize]
    }

    /// The text before a place, and the text from it on.
    fn around(&self, place: u32) -> (&str, &str) {
        self.text.split_at((place - self.offset) as usize)
    }

    fn apostrophe_hint(&self, quote: Span) -> Option<String> {
        let (before, after) = self.around(quote.start);
        slips::apostrophe_hint(before, after)
    }

    /// For a name that was meant to end its line with a full stop.
    fn swallowed_stop_hint(&self, token: &Token) -> Option<String> {
        let (text, (_, after)) =
            (self.slice(token.span.start, token.span.end), self.around(token.span.end));
        let is_last = after.chars().next().is_none_or(|next| next.is_whitespace() || next == '%');
        slips::swallowed_stop_hint(text)
            .filter(|_| is_last && text.chars().all(is_symbol_character))
    }

    /// The width before a token, if it is the first of its line.
    fn indentation(&self, token: &Token) -> Option<usize> {
        let (before, _) = self.around(token.span.start);
        let rest = before.trim_end_matches([' ', '\t']);
        (rest.is_empty() || rest.ends_with('\n')).then_some(before.len() - rest.len())
    }

    /// Whether the tokens from `index` on look like a clause of their own: they stand no further
    /// right than the first, or go on like a declaration.
    fn begins_clause(&self, tokens: &[Token], index: usize) -> bool {
        let name = |token: &Token| match token.kind {
            TokenKind::Name { atom, .. } => Some(atom),
            _ => None,
        };
        let is_aligned = (self.indentation(&tokens[index]).zip(self.indentation(&tokens[0])))
            .is_some_and(|(own, first)| own <= first);
        let is_bracket = |token: &Token| token.kind == TokenKind::Punctuation(b'[');
        let mut outside = tokens[index..].iter().zip(depths(&tokens[index..])).skip(1);
        let keyword = outside
            .find(|&(token, depth)| depth == 0 && token.kind != TokenKind::Punctuation(b')'));
        let is_declaration = match keyword.and_then(|(token, _)| name(token)) {
            // `cat> [a]` and `N > 0` are the lines of a rule.
            Some(Atom::GREATER) => {
                tokens.get(index + 2).is_some_and(is_bracket)
                    && name(&tokens[index]).is_some_and(|it| !matches!(it, Atom::CAT | Atom::CATS))
            }
            keyword => keyword.is_some_and(|it| KEYWORDS.contains(&it)),
        };
        is_aligned || is_declaration
    }

    pub fn open_quote(&self, quote: Span) -> Box<SyntaxError> {
        let mut error = SyntaxError::new(quote, "this quote is not closed on its line");
        error.hints.extend(self.apostrophe_hint(quote));
        error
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
        error
            .hints
            .extend(strays::hint(self.slice(token.span.start, token.span.end)).map(String::from));
        error
    }

    pub fn expected_term(&self, found: &Token) -> Box<SyntaxError> {
        SyntaxError::new(found.span, format!("expected a term, found {}", self.describe(found)))
    }

    pub fn priority_clash(&self, operator: &Token) -> Box<SyntaxError> {
        let message = format!("operator priority clash at {}", self.describe(operator));
        SyntaxError::new(operator.span, message).hint("put brackets around one of the operands")
    }

    /// The same for the token at `index`, which may be the `:-` of the next clause.
    pub fn clash_in_clause(
        &self,
        tokens: &[Token],
        index: usize,
        open: Option<Span>,
    ) -> Box<SyntaxError> {
        let (operator, error) = (&tokens[index], self.priority_clash(&tokens[index]));
        let is_directive = matches!(operator.kind, TokenKind::Name { atom: Atom::NECK, .. })
            && self.indentation(operator).is_some();
        match open {
            None if is_directive => {
                error.related(tokens[index - 1].span, "is a full stop missing after this?")
            }
            _ => error,
        }
    }

    /// The token at `index` cannot continue the term before it. `open` is the bracket that the
    /// term stands in.
    pub fn cannot_continue(
        &self,
        tokens: &[Token],
        index: usize,
        open: Option<Span>,
    ) -> Box<SyntaxError> {
        let (previous, found) = (&tokens[index - 1], &tokens[index]);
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
                let mut error = SyntaxError::new(previous.span, "the last clause has no full stop");
                error.hints.extend(self.swallowed_stop_hint(previous));
                error
            }
            None if is_boundary => SyntaxError::new(found.span, format!("unexpected {what}")),
            _ => {
                let error =
                    SyntaxError::new(found.span, format!("expected an operator, found {what}"));
                let mut error = self.guess_cause(error, previous, found, open.is_some());
                error.hints.splice(..0, self.slip_hint(tokens, index, open));
                error
            }
        }
    }

    fn slip_hint(&self, tokens: &[Token], index: usize, open: Option<Span>) -> Option<String> {
        let (previous, found) = (&tokens[index - 1], &tokens[index]);
        let (_, from_previous) = self.around(previous.span.start);
        let is_word = |text: &str| text.starts_with(|it: char| it.is_alphabetic() || it == '_');
        if found.adjacent
            && matches!(previous.kind, TokenKind::Number(_))
            && is_word(self.around(found.span.start).1)
        {
            return Some(slips::digit_hint(from_previous));
        }
        // At the left margin, the label on the token before asks that already.
        let lacks_stop = open.is_none()
            && self.indentation(found) != Some(0)
            && self.begins_clause(tokens, index);
        (self.apostrophe_hint(found.span))
            .or_else(|| self.swallowed_stop_hint(found))
            .or_else(|| self.swallowed_stop_hint(previous))
            .or_else(|| lacks_stop.then(|| MISSING_STOP.into()))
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
