//! Goals that load Prolog files, and telling ALE itself from the other files that they name.

use std::path::{Path, PathBuf};

use super::operators;
use super::prolog_goals::calls_in;
use crate::source::{Files, named_path, with_endings};
use crate::syntax::{Atom, Atoms, Dialect, Kind, NodeId, Tree, read_single_term};

/// The argument that names the files, if this goal loads some.
pub fn loaded_by(tree: &Tree, goal: NodeId, atoms: &Atoms) -> Option<NodeId> {
    let (name, arguments) = tree.callable(goal)?;
    match (atoms.name(name), arguments) {
        (".", [_, _]) => Some(goal),
        ("consult" | "reconsult" | "compile" | "ensure_loaded" | "include", &[files])
        | ("use_module" | "load_files", &[files] | &[files, _]) => Some(files),
        _ => None,
    }
}

/// One file or a list of them.
pub fn each_file(tree: &Tree, files: NodeId) -> Vec<NodeId> {
    tree.list(files).unwrap_or_else(|| vec![files])
}

/// What a file's name may leave out.
pub const ENDINGS: &[&str] = &[".ale", ".pl", "", ".ALE", ".PL"];

/// The path and the text of the first file that has this path, with or without an extension.
pub fn find(path: &Path, file_system: &Files) -> Option<(PathBuf, String)> {
    file_system.first(with_endings(path, ENDINGS))
}

/// How much a file is like ALE itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// It has ALE's name and another text, so that only beside a grammar it counts as ALE.
    Name,
    /// It has ALE's text, or ALE's name and no text that can be found.
    Whole,
}

impl Likeness {
    /// `file` is a term such as `'../ale.pl'` or `library(ale)`, and `text` is that file's.
    pub fn of(tree: &Tree, file: NodeId, text: Option<&str>, atoms: &Atoms) -> Self {
        let name = base_name(tree, file, atoms).unwrap_or_default().to_lowercase();
        let extensions = [".pl", ".pro", ".prolog", ".po", ".ql", ".qlf"];
        let stem = extensions.iter().find_map(|it| name.strip_suffix(it)).unwrap_or(&name);
        let letters: String = stem.chars().filter(|it| it.is_alphabetic()).collect();
        let port = letters.strip_prefix("ale");
        match (text, port) {
            (Some(text), _) if is_ales_text(text) => Self::Whole,
            (Some(_), _) if matches!(stem, "ale" | "ale_swi") => Self::Name,
            (None, Some("" | "swi" | "swipl" | "sicstus" | "quintus")) => Self::Whole,
            _ => Self::None,
        }
    }

    /// The same for a file that the file `from` names.
    fn of_named(
        (tree, file): (&Tree, NodeId),
        from: &Path,
        file_system: &Files,
        atoms: &Atoms,
    ) -> Self {
        let found = named_path(tree, file, from, atoms).and_then(|path| find(&path, file_system));
        Self::of(tree, file, found.as_ref().map(|(_, text)| &**text), atoms)
    }
}

/// Only ALE both defines its compiler and declares its arrows.
fn is_ales_text(text: &str) -> bool {
    text.contains("\ncompile_gram(")
        && text.lines().any(|line| line.contains("op(") && line.contains("===>"))
}

/// The name without its folders, which may be an alias or a variable.
fn base_name<'a>(tree: &Tree, mut file: NodeId, atoms: &'a Atoms) -> Option<&'a str> {
    loop {
        match (tree.kind(file), tree.callable(file)) {
            (Kind::Atom(path) | Kind::Text(path), _) => {
                return atoms.name(*path).rsplit(['/', '\\']).next();
            }
            (_, Some((Atom::SLASH | Atom::COLON, &[_, last]) | (_, &[last]))) => file = last,
            _ => return None,
        }
    }
}

/// A goal that loads ALE itself.
pub struct AleLoad {
    goal: NodeId,
    files: NodeId,
    /// The files that it loads besides.
    others: Vec<NodeId>,
    pub likeness: Likeness,
}

impl AleLoad {
    /// `tree` is a clause of the file `from`.
    pub fn of(
        (tree, goal): (&Tree, NodeId),
        from: &Path,
        file_system: &Files,
        atoms: &Atoms,
    ) -> Option<Self> {
        let files = loaded_by(tree, goal, atoms)?;
        let mut load = Self { goal, files, others: Vec::new(), likeness: Likeness::None };
        for file in each_file(tree, files) {
            match Likeness::of_named((tree, file), from, file_system, atoms) {
                Likeness::None => load.others.push(file),
                likeness => load.likeness = load.likeness.max(likeness),
            }
        }
        (load.likeness > Likeness::None).then_some(load)
    }

    /// Makes `compile(ale)` `true`, and `[ale, words]` `[words]`.
    pub fn pass_over(&self, tree: &mut Tree) {
        if self.others.is_empty() {
            return tree.set_kind(self.goal, Kind::Atom(Atom::TRUE));
        }
        let mut cell = self.files;
        while let &[file, rest] = tree.arguments(cell) {
            match self.others.contains(&file) {
                true => cell = rest,
                false => tree.set_kind(cell, tree.kind(rest).clone()),
            }
        }
    }
}

/// A query, in which files that are at least so like ALE itself are no longer loaded.
pub fn without_loading_ale(query: &str, least: Likeness, file_system: &Files) -> String {
    let (mut atoms, mut text) = (Atoms::default(), query.to_owned());
    let operators = operators::for_reading(&mut atoms);
    let Ok(tree) = read_single_term(query, 0, Dialect::Lenient, &operators, &mut atoms) else {
        return text;
    };
    let range = |id: NodeId| tree.span(id).start as usize..tree.span(id).end as usize;
    for goal in calls_in(&tree, tree.root(), &atoms).into_iter().rev() {
        let load = AleLoad::of((&tree, goal), Path::new(""), file_system, &atoms);
        let Some(load) = load.filter(|load| load.likeness >= least) else { continue };
        let others: Vec<&str> = load.others.iter().map(|&file| &query[range(file)]).collect();
        match others.is_empty() {
            true => text.replace_range(range(goal), "(true)"),
            false => text.replace_range(range(load.files), &format!("[{}]", others.join(", "))),
        }
    }
    text
}
