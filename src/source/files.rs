//! The files that a program names.

use std::path::{Path, PathBuf};

use crate::syntax::{Atom, Atoms, Kind, NodeId, Tree};

/// In capitals too, as DOS named its files.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// The text of a term such as `parts/words`.
pub fn relative_name(tree: &Tree, file: NodeId, atoms: &Atoms) -> Option<String> {
    let part = |id: NodeId| match tree.kind(id) {
        Kind::Atom(name) | Kind::Text(name) => Some(atoms.name(*name)),
        _ => None,
    };
    let parts: Vec<&str> =
        tree.chain(file, Atom::SLASH).into_iter().map(part).collect::<Option<_>>()?;
    Some(parts.join("/"))
}

/// The path that such a term names in the file `from`.
pub fn named_path(tree: &Tree, file: NodeId, from: &Path, atoms: &Atoms) -> Option<PathBuf> {
    Some(from.parent().unwrap_or(Path::new("")).join(relative_name(tree, file, atoms)?))
}
