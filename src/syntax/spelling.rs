//! How atoms and text are quoted.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_normalization::char::is_combining_mark;

use super::composed;
use super::encoding::UNDECODABLE;
use super::lexer::is_bare_name;

pub(super) fn is_symbol_character(character: char) -> bool {
    matches!(character, '#' | '$' | '&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '~')
}

fn needs_quotes(name: &str) -> bool {
    let is_word_character = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    match name.as_bytes() {
        b"[]" | b"{}" | b"!" | b";" => false,
        _ if !name.is_ascii() => !is_bare_name(name),
        b"" | b"." | [b'/', b'*', ..] => true,
        [b'a'..=b'z', ..] => !name.bytes().all(is_word_character),
        _ => !name.chars().all(is_symbol_character),
    }
}

pub(super) fn quote(text: &str, mark: char) -> String {
    let mut quoted = String::with_capacity(text.len() + 2);
    quoted.push(mark);
    let is_plain = |byte: u8| (b' '..=b'~').contains(&byte) && byte != mark as u8 && byte != b'\\';
    let (plain, rest) = text.split_at(text.bytes().take_while(|&byte| is_plain(byte)).count());
    quoted.push_str(plain);
    // Reading composes accents, but not those that are written as escapes.
    let is_fragile = !rest.is_ascii() && (composed(text) != text || text.contains(UNDECODABLE));
    let mut is_after_escape = false;
    for character in rest.chars() {
        let needs_code = character.is_control()
            || (!character.is_ascii()
                && (is_fragile || (is_after_escape && is_combining_mark(character))));
        is_after_escape = needs_code;
        match character {
            '\x07'..='\r' => quoted.extend(['\\', b"abtnvfr"[character as usize - 7] as char]),
            _ if character == mark || character == '\\' => quoted.extend(['\\', character]),
            _ if needs_code => {
                let _infallible = write!(quoted, "\\x{:x}\\", character as u32);
            }
            _ => quoted.push(character),
        }
    }
    quoted.push(mark);
    quoted
}

/// For a reader whose flag `character_escapes` is off.
pub(super) fn quote_without_escapes(text: &str, mark: char) -> String {
    format!("{mark}{}{mark}", text.replace(mark, &format!("{mark}{mark}")))
}

/// The name as `writeq/1` writes it.
pub fn quote_if_needed(name: &str) -> Cow<'_, str> {
    if needs_quotes(name) { quote(name, '\'').into() } else { name.into() }
}

/// The same for other Prologs, some of which read only ASCII outside quotes.
pub fn quote_portably(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { quote_if_needed(name) } else { quote(name, '\'').into() }
}
