//! The values of number tokens and quoted tokens.

use std::iter::Peekable;
use std::str::Chars;

use num_bigint::BigInt;

use super::lexer::Lexis;
use super::{Dialect, Number};

pub fn integer(digits: &str, radix: u32) -> Result<Number, String> {
    if !(2..=36).contains(&radix) {
        return Err(format!("{radix} is not a radix from 2 to 36"));
    }
    // Digits may stand in groups.
    let digits = match digits.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        true => digits,
        false => &digits.replace(|it: char| !it.is_ascii_alphanumeric(), ""),
    };
    i64::from_str_radix(digits, radix)
        .map(Number::Int)
        .ok()
        .or_else(|| BigInt::parse_bytes(digits.as_bytes(), radix).map(Number::from))
        .ok_or_else(|| format!("`{digits}` is not a number in radix {radix}"))
}

pub fn float(text: &str) -> Result<Number, String> {
    match text.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(Number::Float(value)),
        _ => Err(format!("`{text}` is too large for a float")),
    }
}

/// The code that follows `0'`.
pub fn character(body: &str, lexis: Lexis) -> Result<Number, String> {
    match unquote(body, '\'', lexis)?.chars().next() {
        Some(character) => Ok(Number::Int(character as i64)),
        None => Err(format!("`{body}` is not a character")),
    }
}

/// The text that `body`, found between two `quote` characters, stands for.
pub fn unquote(body: &str, quote: char, lexis: Lexis) -> Result<String, String> {
    let mut text = String::with_capacity(body.len());
    let mut rest = body.chars().peekable();
    while let Some(character) = rest.next() {
        if character == '\\' && !lexis.flags.lacks_escapes {
            text.extend(escape(&mut rest, lexis.dialect)?);
        } else {
            if character == quote {
                rest.next();
            }
            text.push(character);
        }
    }
    Ok(text)
}

/// Whether quoted text runs on to another line without a backslash to say so.
pub fn has_bare_line_break(token: &str) -> bool {
    let mut lines = token.split('\n');
    lines.next_back();
    lines.any(|line| !line.trim_end_matches('\r').ends_with('\\'))
}

fn escape(rest: &mut Peekable<Chars<'_>>, dialect: Dialect) -> Result<Option<char>, String> {
    let lenient = dialect != Dialect::Iso;
    if rest.peek().is_some_and(|next| next.is_digit(8)) {
        return closed_code(rest, 8, lenient).map(Some);
    }
    let letter = rest.next().unwrap_or(' ');
    Ok(Some(match letter {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        '\\' | '\'' | '"' | '`' => letter,
        'x' => closed_code(rest, 16, lenient)?,
        '\n' => {
            // SWI-Prolog passes over the next line's indentation, too.
            let is_indentation = |next: &char| matches!(next, ' ' | '\t');
            while dialect == Dialect::Swi && rest.next_if(is_indentation).is_some() {}
            return Ok(None);
        }
        '\r' => {
            rest.next_if_eq(&'\n');
            return Ok(None);
        }
        'e' if lenient => '\x1b',
        's' if lenient => ' ',
        'u' if lenient => code(&rest.take(4).collect::<String>(), 16, 4)?,
        'U' if lenient => code(&rest.take(8).collect::<String>(), 16, 8)?,
        'c' if lenient => {
            while rest.next_if(|next| next.is_whitespace()).is_some() {}
            return Ok(None);
        }
        _ => return Err(format!("unknown escape sequence `\\{}`", letter.escape_debug())),
    }))
}

fn closed_code(rest: &mut Peekable<Chars<'_>>, radix: u32, lenient: bool) -> Result<char, String> {
    let digits: String = std::iter::from_fn(|| rest.next_if(|c| c.is_digit(radix))).collect();
    if rest.next_if_eq(&'\\').is_none() && !lenient {
        return Err("a numeric escape sequence must end with `\\`".into());
    }
    code(&digits, radix, 1)
}

fn code(digits: &str, radix: u32, least_length: usize) -> Result<char, String> {
    u32::from_str_radix(digits, radix)
        .ok()
        .filter(|_| digits.len() >= least_length)
        .and_then(char::from_u32)
        .ok_or_else(|| format!("`{digits}` in an escape sequence is not a character code"))
}
