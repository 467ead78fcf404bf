//! Parses, feature structures and hierarchies for people to look at.

pub mod hierarchy;
pub mod latex;
mod layout;
mod page_fitting;
pub mod parses;
pub mod text;

pub use layout::{Group, Layout, Token};

use std::borrow::Cow;

use crate::parsing::{Node, NodeId, Structure};

/// Control characters are spelled out, since no format can show them.
pub fn visible(text: &str) -> Cow<'_, str> {
    let is_invisible = |it: char| it.is_control() || matches!(it, '\u{fffe}' | '\u{ffff}');
    if !text.contains(is_invisible) {
        return text.into();
    }
    let spell = |it: char| if is_invisible(it) { it.escape_default().collect() } else { vec![it] };
    text.chars().flat_map(spell).collect::<String>().into()
}

/// Text for HTML or SVG.
pub fn markup(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;")];
    entities.into_iter().fold(visible(text).into_owned(), |text, (it, name)| text.replace(it, name))
}
