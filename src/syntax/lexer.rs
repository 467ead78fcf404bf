//! Text to the tokens of one clause.

use pest::Parser;

use super::encoding::UNDECODABLE;
use super::{
    Atom, Atoms, BackQuotes, Dialect, Number, ReaderFlags, Span, comments, composed, literal,
    strays,
};

#[derive(pest_derive::Parser)]
#[grammar = "syntax/tokens.pest"]
struct Tokeniser;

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
    /// Back-quoted text, as a list of codes.
    Codes(Atom),
    /// The same as a list of characters.
    Characters(Vec<Atom>),
    /// A constant that only SWI-Prolog has, as it is spelt.
    Verbatim(Atom),
    QuasiQuotation,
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

/// All that decides where tokens end, and what they stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Lexis {
    pub dialect: Dialect,
    pub flags: ReaderFlags,
    /// Back quotes are ProFIT's operators, and enclose no text.
    pub has_quote_operators: bool,
}

impl Lexis {
    pub fn of(dialect: Dialect) -> Self {
        let has_quote_operators = dialect == Dialect::Profit;
        Self { dialect, flags: ReaderFlags::default(), has_quote_operators }
    }
}

/// The tokens up to the first full stop. Of the flags, `lacks_escapes` is the caller's to apply.
pub(super) fn scan(text: &str, lexis: Lexis) -> Vec<Scanned> {
    let rule = match lexis.dialect {
        _ if lexis.has_quote_operators => Rule::profit_clause,
        Dialect::Iso => Rule::iso_clause,
        Dialect::Swi => Rule::swi_clause,
        Dialect::Lenient | Dialect::Ale | Dialect::Profit => Rule::lenient_clause,
    };
    let (mut tokens, mut resumption) = (Vec::new(), Some(0));
    while let Some(start) = resumption.take() {
        let clause = Tokeniser::parse(rule, &text[start..]).ok().and_then(|mut found| found.next());
        let Some(pairs) = clause.map(|clause| clause.into_inner()) else { break };
        tokens.reserve(pairs.len());
        for pair in pairs {
            let (rule, span) = (pair.as_rule(), pair.as_span());
            let (found, end) = (span.as_str().trim_ascii_start(), start + span.end());
            if rule != Rule::comment {
                let (start, end) = ((end - found.len()) as u32, end as u32);
                tokens.push(Scanned { rule: finer_rule(rule, found), start, end });
            } else if lexis.dialect != Dialect::Iso
                && found.strip_prefix("/*").is_some_and(|inside| inside.contains("/*"))
                && let Some(length) = comments::nested_length(&text[end - found.len()..])
            {
                // pest ended the comment too early, and all that it found after it is void.
                resumption = Some(end - found.len() + length);
                break;
            }
        }
    }
    tokens
}

/// Spans count from `offset`.
pub fn lex(text: &str, offset: u32, dialect: Dialect, atoms: &mut Atoms) -> Lexed {
    let lexis = Lexis::of(dialect);
    evaluate(&scan(text, lexis), text, offset, lexis, atoms)
}

pub(super) fn evaluate(
    scanned: &[Scanned],
    text: &str,
    offset: u32,
    lexis: Lexis,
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
            true => token_kind(rule, found, lexis, atoms),
            false => foreign_token_kind(rule, found, lexis, atoms),
        };
        let kind = kind.unwrap_or_else(|message| TokenKind::Invalid(message.into()));
        lexed.tokens.push(Token { kind, span, adjacent: start == previous_end });
        previous_end = end;
    }
    if lexis.flags != ReaderFlags::default() {
        apply_flags(&mut lexed.tokens, lexis.flags, atoms);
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

/// Turns variables into names, and fractions into numbers, where a flag says so.
#[cold]
fn apply_flags(tokens: &mut Vec<Token>, flags: ReaderFlags, atoms: &mut Atoms) {
    let mut index = 0;
    while index < tokens.len() {
        let adjacent = |distance: usize| {
            tokens.get(index + distance).filter(|token| token.adjacent).map(|token| &token.kind)
        };
        match (&tokens[index].kind, adjacent(1), adjacent(2)) {
            (&TokenKind::Variable(Some(atom)), next, _)
                if (flags.has_variable_prefix && !atoms.name(atom).starts_with('_'))
                    || (flags.has_capital_functors
                        && next == Some(&TokenKind::Punctuation(b'('))) =>
            {
                tokens[index].kind = TokenKind::Name { atom, quoted: false }
            }
            (
                TokenKind::Number(numerator @ (Number::Int(_) | Number::Big(_))),
                Some(TokenKind::Name { atom: Atom::SLASH, .. }),
                Some(TokenKind::Number(denominator @ (Number::Int(1..) | Number::Big(_)))),
            ) if flags.has_natural_rationals => {
                let spelling = atoms.intern(&format!("{numerator}/{denominator}"));
                tokens[index].kind = TokenKind::Verbatim(spelling);
                tokens[index].span.end = tokens[index + 2].span.end;
                tokens.drain(index + 1..=index + 2);
            }
            _ => {}
        }
        index += 1;
    }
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
    lexis: Lexis,
    atoms: &mut Atoms,
) -> Result<TokenKind, String> {
    if rule != Rule::unclosed_comment && text.contains(UNDECODABLE) {
        return Err(strays::UNDECODABLE_BYTES.into());
    }
    match rule {
        Rule::stray | Rule::character => token_kind(rule, text, lexis, atoms),
        _ => token_kind(rule, &composed(text), lexis, atoms),
    }
}

fn token_kind(
    rule: Rule,
    text: &str,
    lexis: Lexis,
    atoms: &mut Atoms,
) -> Result<TokenKind, String> {
    let mut unquote = |quote: char| {
        literal::unquote(&text[1..text.len() - 1], quote, lexis).map(|text| atoms.intern(&text))
    };
    Ok(match rule {
        Rule::quoted => TokenKind::Name { atom: unquote('\'')?, quoted: true },
        Rule::double_quoted => TokenKind::Text(unquote('"')?),
        Rule::back_quoted if lexis.dialect == Dialect::Iso => {
            return Err("back-quoted text is not a term".into());
        }
        Rule::back_quoted => match lexis.flags.back_quotes {
            BackQuotes::Codes => TokenKind::Codes(unquote('`')?),
            BackQuotes::Chars => {
                let characters = unquote('`').map(|text| atoms.shared_name(text))?;
                let name = |character: char| atoms.intern(&character.to_string());
                TokenKind::Characters(characters.chars().map(name).collect())
            }
            BackQuotes::String => {
                swi_only(TokenKind::Verbatim(atoms.intern(text)), "strings", lexis)?
            }
        },
        Rule::special => {
            let spelling = TokenKind::Verbatim(atoms.intern(text));
            swi_only(spelling, "rational numbers, infinity and NaN", lexis)?
        }
        Rule::plain if text.len() > 1 => {
            swi_only(TokenKind::QuasiQuotation, "quasi quotations", lexis)?
        }
        Rule::name | Rule::symbols | Rule::quote_operator => {
            TokenKind::Name { atom: atoms.intern(text), quoted: false }
        }
        Rule::variable => TokenKind::Variable((text != "_").then(|| atoms.intern(text))),
        Rule::plain => TokenKind::Punctuation(text.as_bytes()[0]),
        Rule::end => TokenKind::End,
        Rule::unclosed_comment => return Err("this comment is never closed".into()),
        Rule::stray => return Err(strays::complaint(text)),
        _ => TokenKind::Number(number(rule, text, lexis)?),
    })
}

fn swi_only(token: TokenKind, what: &str, lexis: Lexis) -> Result<TokenKind, String> {
    match lexis.dialect.has_swi_terms() {
        true => Ok(token),
        false => Err(only_for_swi(what)),
    }
}

/// Why the engine and ALE refuse a kind of term.
pub(super) fn only_for_swi(what: &str) -> String {
    format!("{what} are only for ProFIT and Prolog programs that run on SWI-Prolog")
}

fn number(rule: Rule, text: &str, lexis: Lexis) -> Result<Number, String> {
    match rule {
        Rule::character | Rule::lone_quote => literal::character(&text[2..], lexis),
        Rule::float | Rule::bare_exponent => literal::float(text),
        Rule::based | Rule::grouped_based | Rule::spaced_based => match &text[..2] {
            "0x" => literal::integer(&text[2..], 16),
            "0o" => literal::integer(&text[2..], 8),
            _ => literal::integer(&text[2..], 2),
        },
        Rule::radix => {
            let (radix, digits) = text.split_once('\'').unwrap_or_default();
            literal::integer(digits, radix.parse().unwrap_or(0))
        }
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
        |rule: Rule| Tokeniser::parse(rule, text).is_ok_and(|found| found.as_str() == text);
    let is_symbolic = || text != "." && !text.starts_with("/*") && spans_all(Rule::symbols);
    (spans_all(Rule::name) || is_symbolic()) && composed(text) == text
}
