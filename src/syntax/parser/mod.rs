//! Text to trees, clause by clause, with the operators in force at each.

mod complaints;
mod precedence;
mod recovery;

use super::lexer::{evaluate, scan};
use super::read_ahead::ReadAhead;
use super::{
    Atom, Atoms, Dialect, Lexed, Operators, Span, SyntaxError, TokenKind, Tree, lex,
    script_line_length,
};

/// Reads the clauses of a text one at a time, and goes on after a faulty one.
#[derive(Debug)]
pub struct Reader<'a> {
    text: &'a str,
    offset: u32,
    position: usize,
    dialect: Dialect,
    last: Option<Lexed>,
    ahead: Option<ReadAhead>,
    /// The bytes that may have been scanned in vain for the ends of open quotes.
    wasted: usize,
    /// The names in the rest of a faulty clause.
    passed_over: Vec<Atom>,
}

impl<'a> Reader<'a> {
    /// Spans count from `offset`.
    pub fn new(text: &'a str, offset: u32, dialect: Dialect) -> Self {
        Self {
            text,
            offset,
            position: 0,
            dialect,
            last: None,
            ahead: None,
            wasted: 0,
            passed_over: Vec::new(),
        }
    }

    /// For a text that will be read to its end.
    pub fn of_whole(text: &'a str, offset: u32, dialect: Dialect) -> Self {
        Self { ahead: ReadAhead::start(text, dialect), ..Self::new(text, offset, dialect) }
    }

    /// The same for a file, whose first line may be for the shell.
    pub fn of_file(text: &'a str, offset: u32, dialect: Dialect) -> Self {
        let start = script_line_length(text);
        Self::of_whole(&text[start..], offset + start as u32, dialect)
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

    pub fn next_clause(
        &mut self,
        operators: &Operators,
        atoms: &mut Atoms,
    ) -> Option<Result<Tree, Box<SyntaxError>>> {
        let lexed = self.lex_from(self.position, atoms);
        self.position += lexed.length;
        self.passed_over.clear();
        let lexed = self.last.insert(lexed);
        if lexed.tokens[0].kind == TokenKind::EndOfInput {
            return None;
        }
        let source = complaints::Source { text: self.text, offset: self.offset };
        let parsed = precedence::parse(&lexed.tokens, operators, atoms, self.dialect, source);
        match (lexed.open_quote, parsed) {
            (Some(quote), parsed) if parsed.is_err() || self.dialect == Dialect::Iso => {
                self.resume_after_quote(quote, atoms);
                Some(Err(complaints::open_quote(quote)))
            }
            (_, Err(error)) => {
                let is_at_stop = error.span.end == self.offset + self.position as u32;
                Some(Err(match is_at_stop && self.pass_over_closers(atoms) {
                    true => {
                        error.hint("the bracket is closed later; should this full stop be a comma?")
                    }
                    false => error,
                }))
            }
            (_, parsed) => Some(parsed),
        }
    }

    fn lex_from(&mut self, position: usize, atoms: &mut Atoms) -> Lexed {
        const PATIENCE: usize = 16;
        let (text, offset) = (&self.text[position..], self.offset + position as u32);
        if self.wasted / PATIENCE > self.text.len() {
            self.ahead = None;
            return recovery::lex_warily(text, offset, self.dialect, atoms);
        }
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
