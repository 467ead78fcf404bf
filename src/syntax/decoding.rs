//! Bytes to text.

/// Reads UTF-8 without its byte-order mark, and anything that is not UTF-8 as Latin-1.
pub fn decode(bytes: Vec<u8>) -> String {
    match String::from_utf8(bytes) {
        Ok(text) => text.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(text),
        Err(error) => error.into_bytes().into_iter().map(char::from).collect(),
    }
}

/// The length of a first line that starts with `#!`, which is for the shell.
pub fn script_line_length(text: &str) -> usize {
    if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 }
}
