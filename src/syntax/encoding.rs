//! The character encodings that a file can be said to be in.

use std::str::FromStr;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Stands for bytes that are not valid in their encoding. Unicode keeps it out of real text.
pub(super) const UNDECODABLE: char = '\u{ffff}';

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8 where that is valid, and Windows-1252 elsewhere.
    #[default]
    Detected,
    /// Each byte is its own code. The web's standard takes this name for Windows-1252.
    Latin1,
    Other(&'static encoding_rs::Encoding),
}

impl FromStr for Encoding {
    type Err = String;

    /// Takes the names of the web's standard and those of SWI-Prolog.
    fn from_str(name: &str) -> Result<Self, String> {
        let hyphenated = name.to_ascii_lowercase().replace('_', "-");
        let compact = hyphenated.replace('-', "");
        let by_label =
            |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        match compact.as_str() {
            "auto" | "text" | "default" => Ok(Self::Detected),
            "latin1" | "isolatin1" | "iso88591" | "octet" => Ok(Self::Latin1),
            "unicodele" | "utf16le" | "utf16" => Ok(Self::Other(UTF_16LE)),
            "unicodebe" | "utf16be" => Ok(Self::Other(UTF_16BE)),
            "macroman" => Ok(Self::Other(encoding_rs::MACINTOSH)),
            _ => [name, &hyphenated, compact.trim_start_matches("iso"), &compact]
                .into_iter()
                .find_map(by_label)
                .map(Self::Other)
                .ok_or_else(|| format!("unknown encoding `{name}`")),
        }
    }
}

impl Encoding {
    pub const UTF_8: Self = Self::Other(UTF_8);

    /// The encoding that a byte-order mark at the start names, and the mark's length.
    pub(super) fn marked(bytes: &[u8]) -> Option<(Self, usize)> {
        encoding_rs::Encoding::for_bom(bytes)
            .map(|(encoding, length)| (Self::Other(encoding), length))
    }

    /// Whether ASCII text is the same bytes in it.
    pub(super) fn extends_ascii(self) -> bool {
        !matches!(self, Self::Other(encoding) if !encoding.is_ascii_compatible())
    }

    pub(super) fn text_of(self, bytes: &[u8]) -> String {
        match self {
            Self::Detected => {
                str::from_utf8(bytes).map_or_else(|_| legacy_text(bytes), str::to_owned)
            }
            Self::Latin1 => encoding_rs::mem::decode_latin1(bytes).into_owned(),
            Self::Other(encoding) => match encoding.decode_without_bom_handling(bytes) {
                (text, true) => text.replace(char::REPLACEMENT_CHARACTER, &UNDECODABLE.to_string()),
                (text, false) => text.into_owned(),
            },
        }
    }
}

/// A file that was edited in two editors has lines of both kinds. But a few lines of Windows-1252
/// are valid UTF-8 by chance, so they count as UTF-8 only if they are no minority.
fn legacy_text(bytes: &[u8]) -> String {
    let lines = || bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
    let vote = |line: &[u8]| if str::from_utf8(line).is_ok() { 1 } else { -1 };
    let is_mixed = lines().filter(|line| !line.is_ascii()).map(vote).sum::<i64>() >= 0;
    let text = |line| match str::from_utf8(line) {
        Ok(text) if is_mixed => text.into(),
        _ => WINDOWS_1252.decode_without_bom_handling(line).0,
    };
    lines().map(text).collect()
}
