//! Text to trees, clause by clause, with the operators in force at each.

mod complaints;
mod precedence;

use super::lexer::{evaluate, scan};
use super::read_ahead::ReadAhead;
use super::{Atom, Atoms, Dialect, Lexed, Operators, Span, SyntaxError, TokenKind, Tree, lex};

/// Reads the clauses of a text one at a time, and goes on after a faulty one.
#[derive(Debug)]
pub struct Reader<'a> {
    text: &'a str,
    offset: u32,
    position: usize,
    dialect: Dialect,
    last: Option<Lexed>,
    ahead: Option<ReadAhead>,
}

impl<'a> Reader<'a> {
    /// Spans count from `offset`.
    pub fn new(text: &'a str, offset: u32, dialect: Dialect) -> Self {
        Self { text, offset, position: 0, dialect, last: None, ahead: None }
    }

    /// For a text that will be read to its end.
    pub fn of_whole(text: &'a str, offset: u32, dialect: Dialect) -> Self {
        Self { ahead: ReadAhead::start(text, dialect), ..Self::new(text, offset, dialect) }
    }

    /// The number of bytes consumed so far.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Whether the clause read last might go on in text that is not there yet.
    pub fn ran_out(&self) -> bool {
        self.last.as_ref().is_some_and(Lexed::is_unfinished)
    }

    /// Whether the clause read last has a quote that a later line may close.
    pub fn met_open_quote(&self) -> bool {
        self.last.as_ref().is_some_and(|lexed| lexed.open_quote.is_some())
    }

    /// The span of the clause read last, with its full stop.
    pub fn last_span(&self) -> Span {
        match self.last.as_ref().map(|lexed| &lexed.tokens[..]) {
            Some([first, .., last]) => first.span.to(last.span),
            _ => Span::default(),
        }
    }

    /// The atoms of the clause read last, even if it was faulty.
    pub fn last_names(&self) -> impl Iterator<Item = Atom> {
        self.last.iter().flat_map(|lexed| &lexed.tokens).filter_map(|token| match token.kind {
            TokenKind::Name { atom, .. } => Some(atom),
            _ => None,
        })
    }

    pub fn next_clause(
        &mut self,
        operators: &Operators,
        atoms: &mut Atoms,
    ) -> Option<Result<Tree, Box<SyntaxError>>> {
        let lexed = self.lex_from(self.position, atoms);
        self.position += lexed.length;
        let lexed = self.last.insert(lexed);
        if lexed.tokens[0].kind == TokenKind::EndOfInput {
            return None;
        }
        let source = complaints::Source { text: self.text, offset: self.offset };
        let parsed = precedence::parse(&lexed.tokens, operators, atoms, self.dialect, source);
        match lexed.open_quote {
            Some(quote) if parsed.is_err() || self.dialect == Dialect::Iso => {
                // What followed the quote was read inside out, so find the clause's end anew.
                let after = (quote.end - self.offset) as usize;
                self.position = after + self.lex_from(after, atoms).length;
                Some(Err(complaints::open_quote(quote)))
            }
            _ => Some(parsed),
        }
    }

    fn lex_from(&mut self, position: usize, atoms: &mut Atoms) -> Lexed {
        let (text, offset) = (&self.text[position..], self.offset + position as u32);
        let ready = self.ahead.as_mut().and_then(|ahead| ahead.clause_at(position));
        evaluate(
            &ready.unwrap_or_else(|| scan(text, self.dialect)),
            text,
            offset,
            self.dialect,
            atoms,
        )
    }
}

/// Reads text that holds one term, with or without a full stop. Empty text is `end_of_file`.
pub fn read_single_term(
    text: &str,
    offset: u32,
    dialect: Dialect,
    operators: &Operators,
    atoms: &mut Atoms,
) -> Result<Tree, Box<SyntaxError>> {
    let mut lexed = lex(text, offset, dialect, atoms);
    if let [_] = lexed.tokens[..]
        && lexed.is_unfinished()
    {
        let mut tree = Tree::default();
        tree.add(super::Kind::Atom(Atom::END_OF_FILE), Span { start: offset, end: offset });
        return Ok(tree);
    }
    if let Some(last) = lexed.tokens.last_mut() {
        last.kind = TokenKind::End;
    }
    let source = complaints::Source { text, offset };
    let tree = precedence::parse(&lexed.tokens, operators, atoms, dialect, source);
    if let Some(quote) = lexed.open_quote.filter(|_| tree.is_err() || dialect == Dialect::Iso) {
        return Err(complaints::open_quote(quote));
    }
    let tree = tree?;
    let rest = lex(&text[lexed.length..], offset + lexed.length as u32, dialect, atoms);
    match &rest.tokens[0] {
        extra if extra.kind != TokenKind::EndOfInput => {
            Err(SyntaxError::new(extra.span, "there is more text after the full stop"))
        }
        _ => Ok(tree),
    }
}
