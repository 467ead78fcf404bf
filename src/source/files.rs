//! The files that a program names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostics::Diagnostic;
use crate::syntax::{Atom, Atoms, Encoding, Kind, NodeId, Span, Tree, decode};
use crate::world::{InMemory, World, outside};

/// The files of a world, as source texts.
#[derive(Clone)]
pub struct Files {
    pub world: Arc<dyn World>,
    /// Of those without a byte-order mark, if one has been chosen.
    pub encoding: Option<Encoding>,
}

impl Files {
    pub fn none() -> Self {
        Self { world: Arc::new(InMemory::default()), encoding: None }
    }

    /// The first of these files that can be read, with its text.
    pub fn first(&self, paths: impl IntoIterator<Item = PathBuf>) -> Option<(PathBuf, String)> {
        let text = |path: &Path| Some(decode(self.world.read(path).ok()?, self.encoding));
        paths.into_iter().find_map(|path| text(&path).map(|text| (path, text)))
    }

    pub fn is_file(&self, path: &Path) -> bool {
        self.world.is_file(path).unwrap_or(false)
    }

    /// A path that is the same however an existing file was named.
    pub fn real_path(&self, path: &Path) -> PathBuf {
        self.world.real_path(path).unwrap_or_else(|_| path.to_owned())
    }

    /// The error for a name that could not be read, if a path that it may mean is out of bounds.
    pub fn outside(&self, name: &Path, meanings: &[PathBuf], span: Span) -> Option<Diagnostic> {
        let outside = meanings.iter().find_map(|path| outside(&*self.world, path))?;
        let error = Diagnostic::error(span, format!("the file `{}` is {outside}", name.display()));
        Some(
            error
                .hint("a confined program reads nothing outside that folder, not by a link either"),
        )
    }
}

/// The path with each of these endings added.
pub fn with_endings(path: &Path, endings: &[&str]) -> Vec<PathBuf> {
    let with = |ending: &&str| {
        let mut longer = path.as_os_str().to_owned();
        longer.push(ending);
        longer.into()
    };
    endings.iter().map(with).collect()
}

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
