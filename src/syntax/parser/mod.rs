//! Text to trees, clause by clause, with the operators in force at each.

mod complaints;
mod operator_runs;
mod precedence;
mod recovery;

use super::lexer::{Lexis, evaluate, scan};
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
    lexis: Lexis,
    /// For scanning where a backslash escapes nothing: the text with another symbol in its place.
    without_backslashes: Option<String>,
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
            lexis: Lexis::of(dialect),
            without_backslashes: None,
            last: None,
            ahead: None,
            wasted: 0,
            passed_over: Vec::new(),
        }
    }

    /// For a text that will be read to its end.
    pub fn of_whole(text: &'a str, offset: u32, dialect: Dialect) -> Self {
        Self {
            ahead: ReadAhead::start(text, Lexis::of(dialect)),
            ..Self::new(text, offset, dialect)
        }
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

    /// The same for a faulty clause, with all that was passed over.
    pub fn faulty_span(&self) -> Span {
        let end = self.offset + self.position as u32;
        Span { start: self.last.as_ref().map_or(end, |lexed| lexed.tokens[0].span.start), end }
    }

    /// What the clause read last is with these operators, if it is a term.
    pub fn reread(&self, operators: &Operators, atoms: &Atoms) -> Option<Tree> {
        self.parse(self.last.as_ref()?, operators, atoms).ok()
    }

    fn source(&self) -> complaints::Source<'a> {
        complaints::Source { text: self.text, offset: self.offset }
    }

    fn parse(
        &self,
        lexed: &Lexed,
        operators: &Operators,
        atoms: &Atoms,
    ) -> Result<Tree, Box<SyntaxError>> {
        precedence::parse(&lexed.tokens, operators, atoms, self.dialect, self.source())
    }

    pub fn next_clause(
        &mut self,
        operators: &Operators,
        atoms: &mut Atoms,
    ) -> Option<Result<Tree, Box<SyntaxError>>> {
        self.lexis.flags = operators.flags;
        let mut lexed = self.lex_from(self.position, atoms);
        let mut parsed = self.parse(&lexed, operators, atoms);
        if self.lexis.has_quote_operators && may_have_back_quoted_text(&lexed, &parsed) {
            let lexis = Lexis { has_quote_operators: false, ..self.lexis };
            let other = self.lex_as(lexis, self.position, atoms);
            if let (None, Ok(tree)) = (other.open_quote, self.parse(&other, operators, atoms)) {
                (lexed, parsed) = (other, Ok(tree));
            }
        }
        self.position += lexed.length;
        self.passed_over.clear();
        let lexed = self.last.insert(lexed);
        if lexed.tokens[0].kind == TokenKind::EndOfInput {
            return None;
        }
        match (lexed.open_quote, parsed) {
            (Some(quote), parsed) if parsed.is_err() || self.dialect == Dialect::Iso => {
                self.resume_after_quote(quote, atoms);
                Some(Err(self.source().open_quote(quote)))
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
        self.lex_as(self.lexis, position, atoms)
    }

    fn lex_as(&mut self, lexis: Lexis, position: usize, atoms: &mut Atoms) -> Lexed {
        const PATIENCE: usize = 16;
        let (text, offset) = (&self.text[position..], self.offset + position as u32);
        let to_scan = match lexis.flags.lacks_escapes {
            true => &self.without_backslashes.get_or_insert_with(|| self.text.replace('\\', "#"))
                [position..],
            false => text,
        };
        if self.wasted / PATIENCE > self.text.len() {
            self.ahead = None;
            return recovery::lex_warily(text, offset, |end| {
                evaluate(&scan(&to_scan[..end], lexis), &text[..end], offset, lexis, atoms)
            });
        }
        let ahead = self.ahead.as_mut().filter(|_| lexis == Lexis::of(self.dialect));
        let ready = ahead.and_then(|ahead| ahead.clause_at(position));
        evaluate(&ready.unwrap_or_else(|| scan(to_scan, lexis)), text, offset, lexis, atoms)
    }
}

/// Whether a clause has a back quote that made no sense as ProFIT's operator.
fn may_have_back_quoted_text(lexed: &Lexed, parsed: &Result<Tree, Box<SyntaxError>>) -> bool {
    let is_quote = |name: Atom| matches!(name, Atom::QUOTE | Atom::HALF_QUOTE);
    let has_quote = lexed.tokens.iter().any(
        |token| matches!(token.kind, TokenKind::Name { atom, quoted: false } if is_quote(atom)),
    );
    let has_lone_quote = |tree: &Tree| tree.ids().filter_map(|id| tree.atom(id)).any(is_quote);
    has_quote && parsed.as_ref().ok().is_none_or(has_lone_quote)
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
        return Err(source.open_quote(quote));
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
