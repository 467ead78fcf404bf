//! Text files in the binary. They have the same bytes there whatever line ends the checkout has.

/// As `include_str!`, but without carriage returns.
macro_rules! embed {
    ($path:expr) => {{
        const SAVED: &str = include_str!($path);
        const LENGTH: usize = $crate::embedding::converted_length(SAVED);
        const CONVERTED: &[u8; LENGTH] = &$crate::embedding::converted(SAVED);
        const TEXT: &str = match str::from_utf8(CONVERTED) {
            Ok(text) if LENGTH > 0 => text,
            _ => SAVED,
        };
        TEXT
    }};
}

/// 0 if the first line has no carriage return, since a loop over each file would slow every build.
pub const fn converted_length(text: &str) -> usize {
    let (bytes, mut at, mut returns) = (text.as_bytes(), 0, 0);
    while at < bytes.len() && (returns > 0 || bytes[at] != b'\n') {
        returns += (bytes[at] == b'\r') as usize;
        at += 1;
    }
    if returns == 0 { 0 } else { bytes.len() - returns }
}

pub const fn converted<const LENGTH: usize>(text: &str) -> [u8; LENGTH] {
    let (bytes, mut result, mut from, mut to) = (text.as_bytes(), [0; LENGTH], 0, 0);
    while to < LENGTH {
        result[to] = bytes[from];
        to += (bytes[from] != b'\r') as usize;
        from += 1;
    }
    result
}

#[cfg(test)]
mod tests {
    use super::{converted, converted_length};

    #[test]
    fn only_a_text_with_carriage_returns_is_converted() {
        const WINDOWS: &str = "a.\r\n\r\né.\r\n";
        assert_eq!(converted::<{ converted_length(WINDOWS) }>(WINDOWS), "a.\n\né.\n".as_bytes());
        assert_eq!(converted_length("a.\n\né.\n"), 0);
    }
}
