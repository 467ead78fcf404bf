//! Choosing the parts of a large matrix that are set apart, so that each fits on a page and
//! within the nesting that TeX allows.

use rustc_hash::FxHashSet;

use super::{Group, Token};

/// In rows, characters and levels of brackets.
#[derive(Clone, Copy)]
struct Size {
    height: usize,
    width: usize,
    depth: usize,
}

const PAGE: Size = Size { height: 56, width: 130, depth: 10 };
const TAG: Size = Size { height: 1, width: 3, depth: 0 };

struct Value {
    /// Its place among the tokens, if it is a group.
    start: Option<usize>,
    /// The width of its feature and its tag.
    indent: usize,
    size: Size,
}

fn size_of_group(group: Group<'_>, values: &[Value]) -> Size {
    let heights = values.iter().map(|value| value.size.height);
    let widths = values.iter().map(|value| value.indent + value.size.width + 2);
    let depth = 1 + values.iter().map(|value| value.size.depth).max().unwrap_or(0);
    let (height, width) = match group {
        Group::Matrix(_) => (1 + heights.sum::<usize>(), widths.max().unwrap_or(0)),
        _ => (heights.max().unwrap_or(1), widths.sum()),
    };
    Size { height, width: width + 2, depth }
}

/// The places of the `Open` tokens of those parts.
pub fn parts_to_set_apart(tokens: &[Token<'_>]) -> FxHashSet<usize> {
    let mut parts = FxHashSet::default();
    let (mut open, mut values, mut indent) = (Vec::new(), Vec::new(), 0);
    for (place, token) in tokens.iter().enumerate() {
        let leaf = |width: usize| Size { width, ..TAG };
        let (start, size) = match *token {
            Token::Feature(name) => {
                indent += name.chars().count();
                continue;
            }
            Token::Tag(_) => {
                indent += TAG.width;
                continue;
            }
            Token::Comma | Token::Bar => continue,
            Token::Open(_) => {
                open.push((place, std::mem::take(&mut indent), std::mem::take(&mut values)));
                continue;
            }
            Token::Reference(_) => (None, TAG),
            Token::Type(text) | Token::Atom(text) => (None, leaf(text.chars().count())),
            Token::Close(group) => {
                let size = shrink(group, &mut values, &mut parts);
                let start;
                (start, indent, values) = open.pop().unwrap_or_default();
                (Some(start), size)
            }
        };
        values.push(Value { start, indent: std::mem::take(&mut indent), size });
    }
    parts
}

/// Sets the largest values apart until the group fits, or none is left that would help.
fn shrink(group: Group<'_>, values: &mut [Value], parts: &mut FxHashSet<usize>) -> Size {
    let measures: [fn(Size) -> usize; 3] = [|it| it.depth, |it| it.height, |it| it.width];
    for measure in measures {
        while measure(size_of_group(group, values)) > measure(PAGE) {
            let groups = values.iter_mut().filter(|value| value.start.is_some());
            let largest = groups.max_by_key(|value| measure(value.size));
            let Some(value) = largest.filter(|value| measure(value.size) > 3 * measure(TAG)) else {
                break;
            };
            parts.extend(value.start.take());
            value.size = TAG;
        }
    }
    size_of_group(group, values)
}
