//! Breaking the long lines of compiled clauses, after the manner of Oppen's pretty printer.
//!
//! A line is broken before an argument that does not end within the margin, and the new line is
//! indented by the number of open brackets. An argument that needs several lines anyway begins
//! where it is, if there is room, since every blank takes time to load.
//!
//! ```text
//! p(a, b, f(c, d), g(e, f, h(i, j))).      p(a, b, f(c, d),
//!                                           g(e, f,
//!                                            h(i, j))).
//! ```

const MARGIN: usize = 100;

/// Deeper terms are indented no further, so that room is left.
const WIDEST_INDENT: usize = 16;

/// A place where a line may be broken.
struct Break {
    /// Of the space after a comma.
    space: usize,
    /// The brackets that are open there.
    depth: usize,
    /// Of the next break that lies no deeper, or the end of the line.
    end: usize,
}

pub fn broken(text: String) -> String {
    if text.lines().all(|line| line.len() <= MARGIN) {
        return text;
    }
    let mut result = String::with_capacity(text.len() * 5 / 4);
    for line in text.split_inclusive('\n') {
        let own_indent = line.len() - line.trim_start().len();
        // The part of the line from `start` on is yet to be copied, and begins in this column.
        let (mut start, mut column) = (0, 0);
        let breaks = breaks(line);
        for (index, &Break { space, depth, end }) in breaks.iter().enumerate() {
            let indent = own_indent + depth.clamp(1, WIDEST_INDENT);
            let is_whole = indent + end - space <= MARGIN;
            let next = breaks.get(index + 1).map_or(line.len(), |next| next.space);
            if column + if is_whole { end } else { next } - start > MARGIN {
                column = indent;
                result.extend([&line[start..space], "\n"]);
                result.extend(std::iter::repeat_n(' ', column));
                start = space + 1;
            }
        }
        result.push_str(&line[start..]);
    }
    result
}

fn breaks(line: &str) -> Vec<Break> {
    let (mut breaks, mut unended) = (Vec::<Break>::new(), Vec::<usize>::new());
    let (mut depth, mut quote, mut bytes) = (0usize, None, line.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match (byte, quote) {
            (b'\\', Some(_)) => _ = bytes.next(),
            (_, Some(open)) => quote = (byte != open).then_some(open),
            (b'\'' | b'"' | b'`', None) => quote = Some(byte),
            (b'(' | b'[' | b'{', None) => depth += 1,
            (b')' | b']' | b'}', None) => depth = depth.saturating_sub(1),
            (b' ', None) if line[..at].ends_with(',') => {
                while let Some(open) = unended.pop_if(|open| breaks[*open].depth >= depth) {
                    breaks[open].end = at;
                }
                unended.push(breaks.len());
                breaks.push(Break { space: at, depth, end: line.len() });
            }
            _ => {}
        }
    }
    breaks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_broken_between_arguments_and_never_in_quotes() {
        let long = format!("'{}'", "it\\'s (long, ".repeat(6));
        let clause = format!("p(a, f({long}, {long}), [b, c]).\nq(a, b).\n");
        let expected = format!("p(a, f({long},\n  {long}), [b, c]).\nq(a, b).\n");
        assert_eq!(broken(clause), expected);
    }
}
