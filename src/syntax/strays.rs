//! What to say of characters that Prolog's syntax has no place for.

use super::encoding::UNDECODABLE;

pub const UNDECODABLE_BYTES: &str = "these bytes are not valid in the encoding that was named";

const NAME_THE_ENCODING: &str = "name the right one with `--encoding`, or `auto`";

/// What to say of a line that is no Prolog, if it could not be decoded.
#[cfg(feature = "cli")]
pub fn undecodable_bytes(line: &str) -> Option<String> {
    line.contains(UNDECODABLE).then(|| format!("{UNDECODABLE_BYTES}; {NAME_THE_ENCODING}"))
}

/// `text` is one such character, or a stretch in curly quotes.
pub fn complaint(text: &str) -> String {
    let character = text.chars().next().unwrap_or_default();
    match character {
        '‘'..='‟' => format!("`{character}` is a curly quote"),
        '‐'..='―' => format!("`{character}` is a typographic dash"),
        UNDECODABLE => UNDECODABLE_BYTES.into(),
        _ if character.is_ascii_graphic() => format!("unexpected character `{character}`"),
        _ if character.escape_debug().len() > 1 => {
            format!("unexpected invisible character U+{:04X}", character as u32)
        }
        _ => format!("unexpected character `{character}` (U+{:04X})", character as u32),
    }
}

/// For a faulty token.
pub fn hint(text: &str) -> Option<&'static str> {
    Some(match text.chars().next()? {
        '‘'..='‛' => {
            "text pasted from a PDF or a word processor has these; type a straight `'`"
        }
        '“'..='‟' => {
            "text pasted from a PDF or a word processor has these; type a straight `\"`"
        }
        '‐'..='―' => "a PDF or a word processor puts it in the place of `-`, `--` or `---`",
        '\0' => "if this is text, it may be UTF-16: try `--encoding utf-16le` or `utf-16be`",
        _ if text.contains(UNDECODABLE) => NAME_THE_ENCODING,
        '\u{80}'..='\u{9f}' => "the file may be in another encoding; name it with `--encoding`",
        first if first.is_ascii() => return None,
        _ => "a name with this in it needs single quotes",
    })
}
