//! Hints for a beginner's slips in spelling a name or ending a clause.

use super::quote_if_needed;

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// For text that stands where a name was expected, such as `arg-st` or `HEAD`.
pub fn name_hint(text: &str) -> Option<String> {
    let is_word = |part: &str| !part.is_empty() && part.chars().all(is_word_character);
    let quoted = quote_if_needed(text);
    if text.contains('-') && text.split('-').all(is_word) {
        let joined = text.replace('-', "_").to_lowercase();
        let joined = quote_if_needed(&joined);
        Some(format!("a name with a hyphen needs quotes: write `{quoted}`, or `{joined}`"))
    } else if is_word(text) && text.starts_with(char::is_uppercase) {
        let small = text.to_lowercase();
        Some(format!("a capital begins a variable: write `{small}`, or `{quoted}` in quotes"))
    } else {
        None
    }
}

/// For a word like `3sg` that begins at the start of `text`.
pub(super) fn digit_hint(text: &str) -> String {
    let word = text.split(|it| !is_word_character(it)).next().unwrap_or_default();
    format!("a name that begins with a digit needs quotes: write `'{word}'`")
}

/// For a quote at the start of `after`, if it is the apostrophe of a word like `don't`.
pub(super) fn apostrophe_hint(before: &str, after: &str) -> Option<String> {
    let is_inside = |it: char| is_word_character(it) || it == '\'';
    let start = before.rsplit(|it| !is_inside(it)).next().unwrap_or_default();
    let end = after.strip_prefix('\'')?.split(|it| !is_inside(it)).next().unwrap_or_default();
    let word = format!("{start}'{end}");
    // The word may have been put in quotes already, as `'don't'` is.
    let word =
        word.strip_prefix('\'').map_or(&*word, |rest| rest.strip_suffix('\'').unwrap_or(rest));
    (start.ends_with(is_word_character) && word.contains('\'')).then(|| {
        let doubled = word.replace('\'', "''");
        format!("a word with an apostrophe needs quotes, and the apostrophe twice: `'{doubled}'`")
    })
}

/// For a name like the `:+.` of `aux:+.`, which has swallowed a full stop.
pub(super) fn swallowed_stop_hint(name: &str) -> Option<String> {
    let symbols = name.strip_suffix('.').filter(|rest| !rest.is_empty() && !rest.ends_with('.'))?;
    let spaced = match symbols.split_at_checked(1) {
        Some((joint @ (":" | "!"), value)) if !value.is_empty() => format!("{joint} {value} ."),
        _ => format!("{symbols} ."),
    };
    Some(format!("`{name}` is one name, so its dot is no full stop; put in spaces: `{spaced}`"))
}
