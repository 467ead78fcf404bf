//! Text to the tokens of one clause.

use pest::Parser;

use super::encoding::UNDECODABLE;
use super::{Atom, Atoms, Dialect, Number, Span, composed, literal, strays};

#[derive(pest_derive::Parser)]
#[grammar = "syntax/tokens.pest"]
struct Grammar;

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    Name {
        atom: Atom,
        quoted: bool,
    },
    /// `_` has no name.
    Variable(Option<Atom>),
    Number(Number),
    Text(Atom),
    Codes(Atom),
    Punctuation(u8),
    End,
    EndOfInput,
    Invalid(Box<str>),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// No layout stands between this token and the one before.
    pub adjacent: bool,
}

/// The tokens up to the first full stop. The last is always `End` or `EndOfInput`.
#[derive(Debug)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    /// The number of bytes consumed.
    pub length: usize,
    /// The first quote that is not closed on its own line.
    pub open_quote: Option<Span>,
}

impl Lexed {
    /// Whether more input could change these tokens.
    pub fn is_unfinished(&self) -> bool {
        self.tokens.last().is_none_or(|last| last.kind != TokenKind::End)
    }
}

/// A token as pest finds it.
#[derive(Debug)]
pub(super) struct Scanned {
    rule: Rule,
    start: u32,
    end: u32,
}

impl Scanned {
    pub fn end_of_clause(&self) -> Option<usize> {
        (self.rule == Rule::end).then_some(self.end as usize)
    }
}

/// The tokens up to the first full stop.
pub(super) fn scan(text: &str, dialect: Dialect) -> Vec<Scanned> {
    let rule = match dialect {
        Dialect::Iso => Rule::iso_clause,
        Dialect::Lenient | Dialect::Ale => Rule::lenient_clause,
        Dialect::Profit => Rule::profit_clause,
    };
    let clause = Grammar::parse(rule, text).ok().and_then(|mut found| found.next());
    let Some(pairs) = clause.map(|clause| clause.into_inner()) else { return Vec::new() };
    let mut tokens = Vec::with_capacity(pairs.len());
    for pair in pairs {
        let (rule, span) = (pair.as_rule(), pair.as_span());
        if rule != Rule::comment {
            let (found, end) = (span.as_str().trim_ascii_start(), span.end() as u32);
            tokens.push(Scanned {
                rule: finer_rule(rule, found),
                start: end - found.len() as u32,
                end,
            });
        }
    }
    tokens
}

/// Spans count from `offset`.
pub fn lex(text: &str, offset: u32, dialect: Dialect, atoms: &mut Atoms) -> Lexed {
    evaluate(&scan(text, dialect), text, offset, dialect, atoms)
}

pub(super) fn evaluate(
    scanned: &[Scanned],
    text: &str,
    offset: u32,
    dialect: Dialect,
    atoms: &mut Atoms,
) -> Lexed {
    let tokens = Vec::with_capacity(scanned.len() + 1);
    let mut lexed = Lexed { tokens, length: text.len(), open_quote: None };
    let mut previous_end = 0;
    for &Scanned { rule, start, end } in scanned {
        let found = &text[start as usize..end as usize];
        let span = Span { start: offset + start, end: offset + end };
        let is_open_quote = match rule {
            Rule::quoted | Rule::double_quoted | Rule::back_quoted => {
                literal::has_bare_line_break(found)
            }
            Rule::stray => matches!(found, "'" | "\"" | "`"),
            _ => false,
        };
        if is_open_quote {
            lexed.open_quote.get_or_insert(Span { start: span.start, end: span.start + 1 });
        }
        let kind = match found.is_ascii() {
            true => token_kind(rule, found, dialect, atoms),
            false => foreign_token_kind(rule, found, dialect, atoms),
        };
        let kind = kind.unwrap_or_else(|message| TokenKind::Invalid(message.into()));
        lexed.tokens.push(Token { kind, span, adjacent: start == previous_end });
        previous_end = end;
    }
    if lexed.is_unfinished() {
        let end = offset + previous_end;
        let span = Span { start: end, end };
        lexed.tokens.push(Token { kind: TokenKind::EndOfInput, span, adjacent: false });
    } else {
        lexed.length = previous_end as usize;
    }
    lexed
}

/// Tells apart what `plain` matches. That leaves it the punctuation.
fn finer_rule(rule: Rule, text: &str) -> Rule {
    match (rule, text.as_bytes()[0]) {
        (Rule::plain, b'A'..=b'Z' | b'_') => Rule::variable,
        (Rule::plain, b'\'') => Rule::quoted,
        (Rule::plain, b',' | b'(' | b')' | b'[' | b']' | b'{' | b'}' | b'|') => Rule::plain,
        (Rule::plain, _) => Rule::name,
        _ => rule,
    }
}

/// Goals and what `read/1` reads have not been through `decode`, so accents are composed here too.
#[cold]
fn foreign_token_kind(
    rule: Rule,
    text: &str,
    dialect: Dialect,
    atoms: &mut Atoms,
) -> Result<TokenKind, String> {
    if rule != Rule::unclosed_comment && text.contains(UNDECODABLE) {
        return Err(strays::UNDECODABLE_BYTES.into());
    }
    match rule {
        Rule::stray | Rule::character => token_kind(rule, text, dialect, atoms),
        _ => token_kind(rule, &composed(text), dialect, atoms),
    }
}

fn token_kind(
    rule: Rule,
    text: &str,
    dialect: Dialect,
    atoms: &mut Atoms,
) -> Result<TokenKind, String> {
    let mut unquote = |quote: char| {
        literal::unquote(&text[1..text.len() - 1], quote, dialect).map(|text| atoms.intern(&text))
    };
    Ok(match rule {
        Rule::quoted => TokenKind::Name { atom: unquote('\'')?, quoted: true },
        Rule::double_quoted => TokenKind::Text(unquote('"')?),
        Rule::back_quoted if dialect == Dialect::Iso => {
            return Err("back-quoted text is not a term".into());
        }
        Rule::back_quoted => TokenKind::Codes(unquote('`')?),
        Rule::name | Rule::symbols | Rule::quote_operator => {
            TokenKind::Name { atom: atoms.intern(text), quoted: false }
        }
        Rule::variable => TokenKind::Variable((text != "_").then(|| atoms.intern(text))),
        Rule::plain => TokenKind::Punctuation(text.as_bytes()[0]),
        Rule::end => TokenKind::End,
        Rule::unclosed_comment => return Err("this comment is never closed".into()),
        Rule::stray => return Err(strays::complaint(text)),
        _ => TokenKind::Number(number(rule, text, dialect)?),
    })
}

fn number(rule: Rule, text: &str, dialect: Dialect) -> Result<Number, String> {
    match rule {
        Rule::character | Rule::lone_quote => literal::character(&text[2..], dialect),
        Rule::float | Rule::bare_exponent => literal::float(text),
        Rule::based => match &text[..2] {
            "0x" => literal::integer(&text[2..], 16),
            "0o" => literal::integer(&text[2..], 8),
            _ => literal::integer(&text[2..], 2),
        },
        Rule::radix => {
            let (radix, digits) = text.split_once('\'').unwrap_or_default();
            literal::integer(digits, radix.parse().unwrap_or(0))
        }
        Rule::grouped => literal::integer(&text.replace('_', ""), 10),
        _ => literal::integer(text, 10),
    }
}

/// The number that all of `text` spells, after any layout and a sign.
pub fn parse_number(text: &str, dialect: Dialect, atoms: &mut Atoms) -> Option<Number> {
    let lexed = lex(text, 0, dialect, atoms);
    let (sign, digits) = match &lexed.tokens[..] {
        [digits, _] => (Atom::PLUS, digits),
        [Token { kind: TokenKind::Name { atom, .. }, .. }, digits, _] => (*atom, digits),
        _ => return None,
    };
    match (sign, &digits.kind) {
        _ if digits.span.end as usize != text.len() => None,
        (Atom::PLUS, TokenKind::Number(number)) => Some(number.clone()),
        (Atom::MINUS, TokenKind::Number(number)) => Some(number.clone().negated()),
        _ => None,
    }
}

/// Whether `text` reads as one atom without quotes.
pub(super) fn is_bare_name(text: &str) -> bool {
    let spans_all =
        |rule: Rule| Grammar::parse(rule, text).is_ok_and(|found| found.as_str() == text);
    let is_symbolic = || text != "." && !text.starts_with("/*") && spans_all(Rule::symbols);
    (spans_all(Rule::name) || is_symbolic()) && composed(text) == text
}
