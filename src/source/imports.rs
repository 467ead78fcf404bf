//! The operators that a directive brings in, by itself or from the local files that it loads.

use std::path::{Path, PathBuf};

use super::ReadFile;
use super::operators::{Change, clpfd, definitions};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{
    Atom, Atoms, Dialect, Encoding, Kind, NodeId, Number, Operator, Operators, Reader, Span, Tree,
    script_line_length,
};

/// One directive has no more files looked into than this.
const MOST_FILES: usize = 200;

/// How far the operators of a directive reach.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    ThisFile,
    /// To the files that use this module, too.
    Importers,
}

pub struct Finder<'a> {
    pub read_file: ReadFile<'a>,
    pub operators: &'a Operators,
    pub atoms: &'a mut Atoms,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    /// The ProFIT files that directives load, each with the place that names it.
    pub used_sources: &'a mut Vec<(PathBuf, Span)>,
    pub visited: Vec<PathBuf>,
}

pub fn is_module_header(tree: &Tree) -> bool {
    match tree.callable(tree.root()) {
        Some((Atom::NECK, &[goal])) => {
            matches!(tree.callable(goal), Some((Atom::MODULE, [_, _, ..])))
        }
        _ => false,
    }
}

/// In capitals too, as DOS named its files.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// The path that a term such as `parts/words` names in the file `from`.
pub fn named_path(tree: &Tree, file: NodeId, from: &Path, atoms: &Atoms) -> Option<PathBuf> {
    let part = |id: NodeId| match tree.kind(id) {
        Kind::Atom(name) | Kind::Text(name) => Some(atoms.name(*name)),
        _ => None,
    };
    let parts: Vec<&str> =
        tree.chain(file, Atom::SLASH).into_iter().map(part).collect::<Option<_>>()?;
    Some(from.parent().unwrap_or(Path::new("")).join(parts.join("/")))
}

#[derive(Clone, Copy)]
struct Origin<'a> {
    file: &'a Path,
    /// The file is part of the program, and not one that it loads.
    is_own: bool,
}

impl Finder<'_> {
    /// `tree` is a clause of `file`.
    pub fn changes(&mut self, tree: &Tree, file: &Path) -> Vec<Change> {
        self.directive(tree, Origin { file, is_own: true })
            .into_iter()
            .map(|(change, _)| change)
            .collect()
    }

    fn directive(&mut self, tree: &Tree, origin: Origin<'_>) -> Vec<(Change, Reach)> {
        let Some((Atom::NECK | Atom::QUERY, &[goals])) = tree.callable(tree.root()) else {
            return Vec::new();
        };
        let mut changes = Vec::new();
        for goal in tree.chain(goals, Atom::COMMA) {
            let Some((name, arguments)) = tree.callable(goal) else { continue };
            let name = self.atoms.shared_name(name);
            let found = match (&*name, arguments) {
                ("op", [_, _, _]) => self.definitions(tree, &[goal], origin),
                ("module", &[_, exports, ..]) => {
                    self.definitions(tree, &tree.list(exports).unwrap_or_default(), origin)
                }
                (".", [_, _]) => self.loaded(tree, goal, origin),
                ("use_module" | "reexport" | "ensure_loaded" | "consult" | "include", &[files]) => {
                    self.loaded(tree, files, origin)
                }
                ("use_module" | "reexport", &[file, imports]) => {
                    let mut exported = self.loaded(tree, file, origin);
                    exported.retain(|&(name, _)| is_imported(tree, imports, name));
                    exported
                }
                ("encoding", &[name]) if origin.is_own => {
                    self.diagnostics.extend(unknown_encoding(tree, name, self.atoms));
                    continue;
                }
                _ => continue,
            };
            let reach = if matches!(&*name, "module" | "reexport") {
                Reach::Importers
            } else {
                Reach::ThisFile
            };
            let is_imported = &*name != "op";
            changes.extend(
                found
                    .into_iter()
                    .map(|(name, operator)| (Change { name, operator, is_imported }, reach)),
            );
        }
        changes
    }

    /// A fault in another file is left to whoever loads that.
    fn definitions(
        &mut self,
        tree: &Tree,
        items: &[NodeId],
        origin: Origin<'_>,
    ) -> Vec<(Atom, Operator)> {
        let (found, errors) = definitions(tree, items, self.operators, self.atoms);
        if origin.is_own {
            self.diagnostics.extend(errors);
        }
        found
    }

    fn loaded(&mut self, tree: &Tree, files: NodeId, origin: Origin<'_>) -> Vec<(Atom, Operator)> {
        let mut found = Vec::new();
        for file in tree.list(files).unwrap_or_else(|| vec![files]) {
            if let Some((Atom::LIBRARY, &[name])) = tree.callable(file) {
                let last = tree.chain(name, Atom::SLASH).pop().and_then(|last| tree.atom(last));
                if last.is_some_and(|name| self.atoms.name(name) == "clpfd") {
                    found.extend(clpfd(self.atoms));
                }
            } else if let Some((path, text)) = self.local_file(tree, file, origin.file) {
                if origin.is_own && has_extension(&path, &["pft", "fit"]) {
                    self.used_sources.push((path.clone(), tree.span(file)));
                }
                if self.visited.len() < MOST_FILES && !self.visited.contains(&path) {
                    self.visited.push(path.clone());
                    found.extend(self.left_by(&text, Origin { file: &path, is_own: false }));
                }
            }
        }
        found
    }

    /// A file that is itself translated is looked for as a source first.
    fn local_file(&self, tree: &Tree, file: NodeId, from: &Path) -> Option<(PathBuf, String)> {
        let path = named_path(tree, file, from, self.atoms)?;
        let candidates = ["pft", "fit", "pl", "PFT", "FIT", "PL"]
            .map(|extension| path.with_extension(extension));
        candidates
            .into_iter()
            .chain([path])
            .find_map(|path| (self.read_file)(&path).map(|text| (path, text)))
    }

    /// The operators that loading a text leaves in force: a module's exports, or all of a plain file's.
    fn left_by(&mut self, text: &str, origin: Origin<'_>) -> Vec<(Atom, Operator)> {
        let (mut found, mut is_module) = (Vec::new(), false);
        let text = &text[script_line_length(text)..];
        let mut reader = Reader::new(text, 0, Dialect::Profit);
        // A long lexicon of facts need not be read to its end.
        let end = text.rfind(":-").map_or(0, |last| last + 1);
        while reader.position() < end
            && let Some(clause) = reader.next_clause(self.operators, self.atoms)
        {
            let Ok(tree) = clause else { continue };
            is_module |= is_module_header(&tree);
            if is_module && !is_module_header(&tree) && !text.contains("reexport(") {
                break;
            }
            let changes = self.directive(&tree, origin).into_iter();
            let lasting = changes.filter(|&(_, reach)| !is_module || reach == Reach::Importers);
            found.extend(lasting.map(|(change, _)| (change.name, change.operator)));
        }
        found
    }
}

fn unknown_encoding(tree: &Tree, name: NodeId, atoms: &Atoms) -> Option<Diagnostic> {
    let part = |id: NodeId| match tree.kind(id) {
        Kind::Atom(name) | Kind::Text(name) => Some(atoms.name(*name).to_owned()),
        Kind::Number(Number::Int(number)) => Some(number.to_string()),
        _ => None,
    };
    let parts: Vec<String> =
        tree.chain(name, Atom::MINUS).into_iter().map(part).collect::<Option<_>>()?;
    let message = parts.join("-").parse::<Encoding>().err()?;
    let warning = Diagnostic::warning(WarningKind::UnknownEncoding, tree.span(name), message);
    Some(warning.hint("this has no effect; the usual names are `utf8` and `iso_latin_1`"))
}

/// Whether an import list, or `except(List)`, lets an operator in. `op(_, _, Name)` names one.
fn is_imported(tree: &Tree, imports: NodeId, name: Atom) -> bool {
    let names_it = |item: NodeId| match tree.callable(item) {
        Some((Atom::OP, &[_, _, named])) => tree.atom(named).is_none_or(|named| named == name),
        _ => false,
    };
    match tree.list(imports) {
        Some(wanted) => wanted.into_iter().any(names_it),
        None => !tree.subterms(imports).any(names_it),
    }
}
