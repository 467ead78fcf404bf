//! What a goal of a directive does to reading, by itself or through the files that it loads.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::calls::Call;
use super::conditionals::undecided_flag;
use super::file_reader::FileReader;
use super::files::{has_extension, named_path, relative_name};
use super::libraries::library;
use super::operators::{
    Certainty, Change, Reach, Syntax, definitions, matches_pattern, unqualified,
};
use super::{Files, SourceClause};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{
    Atom, Atoms, Dialect, Encoding, FlagSetting, Kind, NodeId, Number, Operators, Reader,
    ReaderFlags, Span, Tree, script_line_length,
};

/// One goal has no more files looked into than this.
const MOST_FILES: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct Effects {
    pub changes: Vec<Change>,
    pub flags: Option<ReaderFlags>,
    /// Why the clauses that follow cannot be read as the directive asks.
    pub flag_error: Option<Diagnostic>,
    /// Something is loaded that may have a hook for expanding the clauses that follow.
    pub may_expand: bool,
}

/// Where a goal stands.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub file: &'a Path,
    pub module: Option<Atom>,
    pub operators: &'a Operators,
}

pub struct Loader<'a> {
    file_system: &'a Files,
    /// What loading each file leaves in force.
    known: FxHashMap<PathBuf, Effects>,
    /// How many files are being looked into, one from another.
    depth: usize,
    files_left: usize,
    /// All the files that were looked into.
    pub loaded: Vec<PathBuf>,
    /// The ProFIT files that the program's own directives load, each with the place that names it.
    pub used_sources: Vec<(PathBuf, Span)>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn is_module_header(tree: &Tree) -> bool {
    match tree.callable(tree.root()) {
        Some((Atom::NECK, &[goal])) => {
            matches!(tree.callable(goal), Some((Atom::MODULE, [_, _, ..])))
        }
        _ => false,
    }
}

pub fn module_name(tree: &Tree) -> Option<Atom> {
    let header = is_module_header(tree).then(|| tree.arguments(tree.root())[0])?;
    tree.atom(tree.arguments(header)[0])
}

impl<'a> Loader<'a> {
    pub fn new(file_system: &'a Files) -> Self {
        let (known, loaded, used_sources, diagnostics) = Default::default();
        Self { file_system, known, depth: 0, files_left: 0, loaded, used_sources, diagnostics }
    }

    /// Adds the effects of a call.
    pub fn call(
        &mut self,
        tree: &Tree,
        call: &Call,
        origin: Origin<'_>,
        effects: &mut Effects,
        atoms: &mut Atoms,
    ) {
        if self.depth == 0 {
            self.files_left = MOST_FILES;
        }
        let (name, reported) = (atoms.shared_name(call.name), self.diagnostics.len());
        let used_sources = self.used_sources.len();
        let mut found = Effects::default();
        match (&*name, &call.arguments[..]) {
            ("op", &[priority, specifier, names]) => {
                found.changes = self.defined(tree, [priority, specifier, names], origin, atoms)
            }
            ("module", &[_, exports, ..]) => {
                for arguments in operator_terms(tree, exports) {
                    found.changes.extend(self.defined(tree, arguments, origin, atoms));
                }
                found.changes.iter_mut().for_each(|change| change.is_imported = true);
            }
            (".", [_, _]) => found = self.loading(tree, call.goal, origin, atoms),
            (
                "use_module" | "reexport" | "ensure_loaded" | "consult" | "reconsult" | "compile"
                | "include" | "load_files",
                &[files],
            ) => found = self.loading(tree, files, origin, atoms),
            ("use_module" | "reexport", &[file, imports]) => {
                found = self.loading(tree, file, origin, atoms);
                self.import(tree, imports, &mut found.changes, origin, atoms);
            }
            ("load_files", &[files, options]) => {
                found = self.loading(tree, files, origin, atoms);
                for option in tree.list(options).unwrap_or_default() {
                    if let Some((name, &[imports])) = tree.callable(option)
                        && atoms.name(name) == "imports"
                    {
                        self.import(tree, imports, &mut found.changes, origin, atoms);
                    }
                }
            }
            ("expects_dialect", &[dialect]) => match relative_name(tree, dialect, atoms) {
                Some(dialect) if dialect != "swi" => {
                    found = of_library(&format!("dialect/{dialect}"), atoms)
                }
                _ => {}
            },
            // SWI-Prolog loads its library of tests when it meets this.
            ("begin_tests", [_, ..]) => found = of_library("plunit", atoms),
            ("set_prolog_flag", &[flag, value]) | ("prolog_flag", &[flag, _, value]) => {
                let before = effects.flags.unwrap_or(origin.operators.flags);
                found = of_flag(tree, [flag, value], before, atoms);
            }
            ("encoding", &[name]) => self.diagnostics.extend(unknown_encoding(tree, name, atoms)),
            _ => {}
        }
        if call.certainty == Certainty::Possible {
            self.diagnostics.truncate(reported);
            self.used_sources.truncate(used_sources);
            if found.flags.take().is_some_and(|flags| flags != origin.operators.flags) {
                found.flag_error = Some(undecided_flag(tree.span(call.goal)));
            }
        }
        let reach = if matches!(&*name, "module" | "reexport") {
            Reach::Importers
        } else {
            Reach::ThisFile
        };
        let placed = |change: &Change| Change {
            reach: change.reach.max(reach),
            ..change.at_most(call.certainty)
        };
        effects.changes.extend(found.changes.iter().map(placed));
        effects.flags = found.flags.or(effects.flags);
        effects.flag_error = found.flag_error.or(effects.flag_error.take());
        effects.may_expand |= found.may_expand;
    }

    fn defined(
        &mut self,
        tree: &Tree,
        arguments: [NodeId; 3],
        origin: Origin<'_>,
        atoms: &Atoms,
    ) -> Vec<Change> {
        definitions(tree, arguments, origin, atoms).unwrap_or_else(|error| {
            self.diagnostics.push(*error);
            Vec::new()
        })
    }

    /// Keeps the operators that an import list, or `except(List)`, lets in.
    fn import(
        &mut self,
        tree: &Tree,
        imports: NodeId,
        exported: &mut Vec<Change>,
        origin: Origin<'_>,
        atoms: &Atoms,
    ) {
        let is_list = tree.list(imports).is_some();
        let patterns = match tree.arguments(imports) {
            &[unwanted] => operator_terms(tree, unwanted),
            _ => operator_terms(tree, imports),
        };
        let is_named =
            |change: &Change| patterns.iter().any(|&it| matches_pattern(tree, it, change, atoms));
        exported.retain(|change| change.reach == Reach::Everywhere || is_named(change) == is_list);
        // An operator that the list gives in full is declared, whatever the module exports.
        for &pattern in patterns.iter().filter(|_| is_list) {
            let mut given = definitions(tree, pattern, origin, atoms).unwrap_or_default();
            given.retain(|it| {
                !exported.iter().any(|known| (known.name, known.operator) == (it.name, it.operator))
            });
            exported.extend(given.iter().map(|change| change.at_most(Certainty::OnSwi)));
        }
    }

    fn loading(
        &mut self,
        tree: &Tree,
        files: NodeId,
        origin: Origin<'_>,
        atoms: &mut Atoms,
    ) -> Effects {
        let (mut all, files) = (Effects::default(), unqualified(tree, files).1);
        for file in tree.list(files).unwrap_or_else(|| vec![files]) {
            let file = unqualified(tree, file).1;
            let found = match tree.callable(file) {
                Some((Atom::LIBRARY, &[name])) => {
                    relative_name(tree, name, atoms).map(|name| of_library(&name, atoms))
                }
                _ => self.local_file(tree, file, origin, atoms),
            };
            all.may_expand |= found.as_ref().is_none_or(|found| found.may_expand);
            let found = found.unwrap_or_default();
            all.changes.extend(found.changes);
            all.flags = found.flags.or(all.flags);
        }
        all
    }

    /// `None` if it cannot be looked into. A file that is itself translated is looked for as a source first.
    fn local_file(
        &mut self,
        tree: &Tree,
        file: NodeId,
        origin: Origin<'_>,
        atoms: &mut Atoms,
    ) -> Option<Effects> {
        let named = named_path(tree, file, origin.file, atoms)?;
        let candidates =
            ["pft", "fit", "pl", "PFT", "FIT", "PL"].map(|it| named.with_extension(it));
        let candidates = [&candidates, std::slice::from_ref(&named)].concat();
        let Some((path, text)) = self.file_system.first(candidates.clone()) else {
            self.diagnostics.extend(self.file_system.outside(&named, &candidates, tree.span(file)));
            return None;
        };
        if self.depth == 0 && has_extension(&path, &["pft", "fit"]) {
            self.used_sources.push((path.clone(), tree.span(file)));
        }
        if path == origin.file {
            return Some(Effects::default());
        }
        if !self.known.contains_key(&path) {
            self.files_left = self.files_left.checked_sub(1)?;
            // Files that load each other find this.
            self.known.insert(path.clone(), Effects::default());
            self.loaded.push(path.clone());
            let reported = self.diagnostics.len();
            self.depth += 1;
            let effects = self.left_by(&text, &path, origin.operators, atoms);
            self.depth -= 1;
            // A fault in another file is left to whoever loads that.
            self.diagnostics.truncate(reported);
            self.known.insert(path.clone(), effects);
        }
        self.known.get(&path).cloned()
    }

    /// What loading a text leaves in force: a module's exports, or all that a plain file declares.
    fn left_by(
        &mut self,
        text: &str,
        path: &Path,
        operators: &Operators,
        atoms: &mut Atoms,
    ) -> Effects {
        let text = &text[script_line_length(text)..];
        let dialect = if has_extension(path, &["pl"]) { Dialect::Swi } else { Dialect::Profit };
        let mut file =
            FileReader::new(Reader::new(text, 0, dialect), path, Syntax::of(operators.clone()));
        let may_expand = Atom::EXPANSION_HOOKS.iter().any(|&hook| text.contains(atoms.name(hook)));
        let (mut left, mut clauses) = (Effects { may_expand, ..Effects::default() }, Vec::new());
        // A long lexicon of facts need not be read to its end.
        let end = text.rfind(":-").map_or(0, |last| last + 1);
        while file.reader.position() < end
            && let Some(clause) = file.next_clause(atoms)
        {
            let Ok(tree) = clause else { continue };
            let effects = file.obey(&tree, &clauses, self, atoms);
            left.may_expand |= effects.may_expand;
            let lasts = |change: &&Change| {
                !file.conditionals.is_inside()
                    && change.certainty != Certainty::Restored
                    && (file.module.is_none() || change.reach != Reach::ThisFile)
            };
            left.changes
                .extend(effects.changes.iter().filter(lasts).map(|it| it.imported(file.module)));
            clauses.push(SourceClause {
                tree,
                span: Span::default(),
                operator_changes: Vec::new(),
            });
        }
        let flags = file.syntax.operators.flags;
        Effects {
            flags: (file.module.is_none() && flags != operators.flags).then_some(flags),
            ..left
        }
    }
}

fn of_flag(tree: &Tree, [flag, value]: [NodeId; 2], before: ReaderFlags, atoms: &Atoms) -> Effects {
    let word = |id: NodeId| tree.atom(unqualified(tree, id).1).map_or("", |name| atoms.name(name));
    let (name, setting) = (word(flag), word(value));
    match before.with(name, setting) {
        FlagSetting::Followed(flags) => Effects { flags: Some(flags), ..Effects::default() },
        FlagSetting::Irrelevant => Effects::default(),
        FlagSetting::Unsupported => {
            let message = format!("text cannot be read with the flag `{name}` set to `{setting}`");
            let error = Diagnostic::error(tree.span(flag).to(tree.span(value)), message)
                .hint("load the part that needs it as a file of plain Prolog");
            Effects { flag_error: Some(error), ..Effects::default() }
        }
    }
}

fn of_library(name: &str, atoms: &mut Atoms) -> Effects {
    let library = library(name, atoms);
    Effects { changes: library.operators, may_expand: library.may_expand, ..Effects::default() }
}

/// The arguments of the `op/3` terms in a list.
fn operator_terms(tree: &Tree, list: NodeId) -> Vec<[NodeId; 3]> {
    let arguments = |item: NodeId| match tree.callable(item)? {
        (Atom::OP, arguments) => arguments.try_into().ok(),
        _ => None,
    };
    tree.list(list).unwrap_or_default().into_iter().filter_map(arguments).collect()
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
