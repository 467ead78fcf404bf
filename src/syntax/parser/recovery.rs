//! Finding where a faulty clause ends, so that its one mistake gives one error.

use super::Reader;
use crate::syntax::lexer::Token;
use crate::syntax::{Atom, Atoms, Dialect, Lexed, Span, SyntaxError, TokenKind};

impl Reader<'_> {
    /// What followed the quote was read inside out, so the clause's end is found anew.
    pub(super) fn resume_after_quote(&mut self, quote: Span, atoms: &mut Atoms) {
        self.position = (quote.end - self.offset) as usize;
        self.wasted += self.text.len() - self.position;
        let rest = self.lex_from(self.position, atoms);
        self.position += rest.length;
        self.passed_over = names(&rest.tokens).collect();
    }

    /// After a full stop inside brackets, passes over the text that closes them. Says whether
    /// there was any.
    pub(super) fn pass_over_closers(&mut self, atoms: &mut Atoms) -> bool {
        let start = self.position;
        let mut open = self.last.iter().flat_map(|last| depths(&last.tokens)).last().unwrap_or(0);
        // The engine ends a faulty term at its full stop, as the standard has it.
        while open > 0 && matches!(self.dialect, Dialect::Profit | Dialect::Ale | Dialect::Swi) {
            let next = self.lex_from(self.position, atoms);
            let before = &self.text[..(next.tokens[0].span.start - self.offset) as usize];
            let is_new_clause = before.ends_with('\n') || next.open_quote.is_some();
            if is_new_clause || depths(&next.tokens).all(|depth| depth >= 0) {
                break;
            }
            open += depths(&next.tokens).last().unwrap_or(0);
            self.position += next.length;
            self.passed_over.extend(names(&next.tokens));
        }
        self.position > start
    }

    /// The atoms of the clause read last, even if it was faulty.
    pub fn last_names(&self) -> impl Iterator<Item = Atom> {
        let lexed = self.last.iter().flat_map(|lexed| names(&lexed.tokens));
        lexed.chain(self.passed_over.iter().copied())
    }

    /// Whether the clause with this error has one of the keywords, or fails on a misspelling of one.
    pub fn may_have(&self, keywords: &[Atom], error: &SyntaxError, atoms: &Atoms) -> bool {
        let [start, end] = [error.span.start, error.span.end].map(|it| (it - self.offset) as usize);
        let culprit = &self.text[start..end];
        let is_meant = |&word: &Atom| {
            culprit.len() > 2 && strsim::osa_distance(culprit, atoms.name(word)) == 1
        };
        self.last_names().any(|name| keywords.contains(&name)) || keywords.iter().any(is_meant)
    }
}

fn names(tokens: &[Token]) -> impl Iterator<Item = Atom> {
    tokens.iter().filter_map(|token| match token.kind {
        TokenKind::Name { atom, .. } => Some(atom),
        _ => None,
    })
}

/// The brackets that are open after each token.
pub(super) fn depths(tokens: &[Token]) -> impl Iterator<Item = isize> {
    tokens.iter().scan(0, |depth, token| {
        match token.kind {
            TokenKind::Punctuation(b'(' | b'[' | b'{') => *depth += 1,
            TokenKind::Punctuation(b')' | b']' | b'}') => *depth -= 1,
            _ => {}
        }
        Some(*depth)
    })
}

/// The search for a quote's end can run through the whole file. This gives it up within a few
/// lines, so that the time stays linear in a file with many such errors. `lex` takes the
/// length of text to look at.
pub fn lex_warily(text: &str, offset: u32, mut lex: impl FnMut(usize) -> Lexed) -> Lexed {
    let mut reach = 256;
    loop {
        let beyond = text.as_bytes().iter().skip(reach).position(u8::is_ascii_whitespace);
        let end = beyond.map_or(text.len(), |distance| reach + distance + 1);
        let lexed = lex(end);
        let is_settled = match lexed.open_quote {
            Some(quote) => text[(quote.start - offset) as usize..end].contains('\n'),
            None => !lexed.is_unfinished(),
        };
        if is_settled || end == text.len() {
            return lexed;
        }
        reach = 4 * end;
    }
}
