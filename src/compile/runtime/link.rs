//! The runtime's files as they go into an output.
//!
//! They write `ale_check` for what the output spells `'$ale_check'`, so that no name can clash
//! with a grammar's or a host's. Reading them whole would slow down every start, so they are taken
//! apart by their layout, and a test shows that the real reader agrees.

use std::sync::Arc;

use crate::engine::Deferred;
use crate::syntax::outline;

/// What the name of each of the runtime's predicates begins with in an output.
pub const PRIVATE: &str = "$ale_";

/// A `dynamic` directive, or a run of clauses whose heads have one name.
#[derive(Clone)]
pub struct Linked {
    pub name: Option<Arc<str>>,
    pub text: String,
}

/// Without its comment lines.
pub fn link(file: &str) -> impl Iterator<Item = Linked> {
    outline(file).into_iter().map(|(name, text)| {
        let is_code = |line: &&str| !matches!(line.trim_start().bytes().next(), None | Some(b'%'));
        let text = renamed(&text.split_inclusive('\n').filter(is_code).collect::<String>());
        Linked { name: name.map(|name| format!("${name}").into()), text }
    })
}

/// Adds files whose clauses are to be tried before those of the runtime that have their names.
pub fn put_first(files: &[&str], deferred: &mut Deferred) {
    let mut clauses = Vec::new();
    for Linked { name, text } in files.iter().flat_map(|file| link(file)) {
        match name {
            Some(name) => clauses.push((name, text)),
            None => deferred.declarations += &text,
        }
    }
    deferred.clauses.splice(..0, clauses);
}

/// The clause by which users call the runtime's predicate of this name.
pub fn command(name: &str, arity: usize) -> Linked {
    let arguments = ["A", "B", "C", "D", "E"][..arity].join(", ");
    let text = match arity {
        0 => format!("({name}) :- '{PRIVATE}{name}'.\n"),
        _ => format!("{name}({arguments}) :- '{PRIVATE}{name}'({arguments}).\n"),
    };
    Linked { name: Some(name.into()), text }
}

fn renamed(mut rest: &str) -> String {
    let mut linked = String::with_capacity(rest.len() * 5 / 4);
    let is_in_name = |character: char| character.is_ascii_alphanumeric() || character == '_';
    while let Some(start) = rest.find("ale_") {
        let end = rest[start..].find(|it| !is_in_name(it)).map_or(rest.len(), |it| start + it);
        match rest[..start].ends_with(is_in_name) {
            true => linked.push_str(&rest[..end]),
            false => linked.extend([&rest[..start], "'$", &rest[start..end], "'"]),
        }
        rest = &rest[end..];
    }
    linked + rest
}
