//! Block comments, which nest in SWI-Prolog and not in the standard.

/// A text with ever more open comments was not written for SWI-Prolog, and is not searched to its end.
const DEEPEST: usize = 64;

/// The length of the comment that `text` starts with, if comments nest. `None` if it would never
/// be closed, which leaves the standard's reading as the only one.
pub fn nested_length(text: &str) -> Option<usize> {
    let mut depth = 1;
    // The pairs overlap: `/*/` inside a comment opens one and closes it.
    for (index, pair) in text.as_bytes().windows(2).enumerate().skip(2) {
        match pair {
            b"/*" if depth == DEEPEST => return None,
            b"/*" => depth += 1,
            b"*/" if depth == 1 => return Some(index + 2),
            b"*/" => depth -= 1,
            _ => {}
        }
    }
    None
}
