//! The bytes of a file to text, the same however the file was saved.

use std::borrow::Cow;
use std::ops::Range;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::{Atom, Atoms, Dialect, Encoding, TokenKind, lex};

/// How our own output begins if it is not ASCII. SWI-Prolog reads a file by the locale unless it
/// is told, and Scryer Prolog refuses a file with any directive outside the standard, `if/1` too.
/// Comments nest only in SWI-Prolog, so to the others these lines are two comments.
pub const UTF8_HEADING: &str = "/* UTF-8. SWI-Prolog nests comments, so it alone reads the next line: /* */\n\
                                % */ :- encoding(utf8).\n";

/// The heading of outputs that users have kept.
pub const FORMER_HEADING: &str =
    ":- if(current_prolog_flag(dialect, swi)).\n:- encoding(utf8).\n:- endif.\n";

/// The one way in for source files and sentence files. Lines end in `\n`, and accents are composed.
///
/// A byte-order mark or [`UTF8_HEADING`] decides the encoding. Without one `chosen` does, and
/// without that the file's `encoding/1` directives.
pub fn decode(bytes: Vec<u8>, chosen: Option<Encoding>) -> String {
    let has_heading =
        [UTF8_HEADING, FORMER_HEADING].iter().any(|it| bytes.starts_with(it.as_bytes()));
    let chosen = chosen.filter(|_| !has_heading);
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

/// For text that goes with a program in the encoding `fallback`, and may be far younger.
#[cfg(feature = "cli")]
pub fn decode_unless_utf8(bytes: Vec<u8>, fallback: Option<Encoding>) -> String {
    let is_utf8 = str::from_utf8(&bytes).is_ok_and(|text| !text.contains('\0'));
    decode(bytes, fallback.filter(|_| !is_utf8))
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

/// The same for Prolog, which says so even if it had no directive.
pub fn marked_as_utf8(text: String) -> String {
    let mut text = with_true_encoding_directives(text);
    if !text.is_ascii() && declarations(text.as_bytes()).is_empty() {
        let script_line = script_line_length(&text);
        text.insert_str(text.len().min(script_line + script_line.min(1)), UTF8_HEADING);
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
        // Without quotes, a name such as `koi8-r` is several tokens.
        if let [_, _, _, parts @ .., _, _] = &lexed.tokens[..]
            && (name_at(0), name_at(1)) == (Some(Atom::NECK), Some(directive))
            && let Some((first, last)) = parts.first().zip(parts.last())
        {
            let place = first.span.start as usize..last.span.end as usize;
            let name = text[place.clone()].replace([' ', '\'', '"'], "");
            found.extend(name.parse().map(|encoding| (place, encoding)));
        }
    }
    found
}
