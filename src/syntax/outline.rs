//! Finding the predicates of our own Prolog files by their layout, without reading them.
//!
//! There a clause begins in the first column, and its other lines do not.

/// Runs of clauses, each with the name that their heads begin with, without quotes. A directive,
/// and a clause whose head is written with an operator, have no name.
pub fn outline(source: &str) -> Vec<(Option<&str>, &str)> {
    let mut starts: Vec<(Option<&str>, usize)> = Vec::new();
    let mut offset = 0;
    for line in source.split_inclusive('\n') {
        if !line.starts_with([' ', '\n', '\r', '%', ']']) {
            let name = head_name(line);
            if starts.last().is_none_or(|&(last, _)| last != name) {
                starts.push((name, offset));
            }
        }
        offset += line.len();
    }
    let ends = starts.iter().skip(1).map(|&(_, start)| start).chain([source.len()]);
    starts.iter().zip(ends).map(|(&(name, start), end)| (name, &source[start..end])).collect()
}

fn head_name(line: &str) -> Option<&str> {
    let (name, rest) = line.split_at(line.find(['(', ' ', '.'])?);
    let is_word = name.starts_with(|first: char| first.is_ascii_lowercase() || first == '\'');
    (is_word || (rest.starts_with('(') && !name.is_empty())).then(|| name.trim_matches('\''))
}
