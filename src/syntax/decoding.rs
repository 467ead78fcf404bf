//! The bytes of a file to text, the same however the file was saved.

use std::borrow::Cow;
use std::ops::Range;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::{Atom, Atoms, Dialect, Encoding, TokenKind, lex};

/// The one way in for source files and sentence files. Lines end in `\n`, and accents are composed.
///
/// A byte-order mark decides the encoding. Without one `chosen` does, and without that the file's
/// `encoding/1` directives.
pub fn decode(bytes: Vec<u8>, chosen: Option<Encoding>) -> String {
    let mut text = match (Encoding::marked(&bytes), chosen) {
        (Some((marked, length)), _) => composed(&marked.text_of(&bytes[length..])).into_owned(),
        _ if bytes.is_ascii() && chosen.is_none_or(Encoding::extends_ascii) => {
            String::from_utf8(bytes).unwrap_or_default()
        }
        (None, Some(chosen)) => composed(&chosen.text_of(&bytes)).into_owned(),
        (None, None) => composed(&as_declared(&bytes)).into_owned(),
    };
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // DOS ended a file with Control-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    text
}

/// In Unicode's normal form C, where a word has one spelling however its accents were typed.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) {
        text.into()
    } else {
        text.nfc().collect::<String>().into()
    }
}

/// The length of a first line that starts with `#!`, which is for the shell.
pub fn script_line_length(text: &str) -> usize {
    if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 }
}

/// For text that is written out again as it is, and so in UTF-8.
pub fn with_true_encoding_directives(mut text: String) -> String {
    for (name, encoding) in declarations(text.as_bytes()).into_iter().rev() {
        if encoding != Encoding::UTF_8 && !text.is_ascii() {
            text.replace_range(name, "utf8");
        }
    }
    text
}

fn as_declared(bytes: &[u8]) -> String {
    let (mut text, mut start, mut current) = (String::new(), 0, Encoding::Detected);
    // A directive that can be read as ASCII is not in UTF-16, whatever it says.
    for (name, next) in declarations(bytes).into_iter().filter(|(_, it)| it.extends_ascii()) {
        text += &current.text_of(&bytes[start..name.end]);
        (start, current) = (name.end, next);
    }
    text + &current.text_of(&bytes[start..])
}

/// Each `:- encoding(Name).` with a known name, and the place of the name.
fn declarations(bytes: &[u8]) -> Vec<(Range<usize>, Encoding)> {
    let ascii = bytes.iter().map(|&byte| if byte.is_ascii() { byte } else { b'x' });
    let text = String::from_utf8(ascii.collect()).unwrap_or_default();
    let Some(last) = text.rfind("encoding(") else { return Vec::new() };
    let (mut found, mut atoms) = (Vec::new(), Atoms::default());
    let (directive, mut position) = (atoms.intern("encoding"), script_line_length(&text));
    while position < last {
        let lexed = lex(&text[position..], position as u32, Dialect::Lenient, &mut atoms);
        position += lexed.length;
        let name_at = |index: usize| match lexed.tokens[index].kind {
            TokenKind::Name { atom, .. } => Some(atom),
            _ => None,
        };
        if let [_, _, _, name, _, _] = &lexed.tokens[..]
            && (name_at(0), name_at(1)) == (Some(Atom::NECK), Some(directive))
            && let Some(Ok(encoding)) = name_at(3).map(|name| atoms.name(name).parse())
        {
            found.push((name.span.start as usize..name.span.end as usize, encoding));
        }
    }
    found
}
