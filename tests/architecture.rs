//! The invariants of `docs/architecture.md` that imports and names can show.

#![allow(clippy::unwrap_used, clippy::disallowed_methods)]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const PAGE: &str = include_str!("../docs/architecture.md");
const MANIFEST: &str = include_str!("../Cargo.toml");

/// A file of the product, without its comment lines and its tests.
struct SourceFile {
    /// From `src/` or `prolog_runtime/`.
    path: String,
    code: String,
}

impl SourceFile {
    fn module(&self) -> &str {
        self.path.split(['/', '.']).next().unwrap()
    }

    /// What follows each `text` that is not the end of a longer name.
    fn after<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a str> {
        let found = self.code.match_indices(text);
        found
            .filter(|(at, _)| !self.code[..*at].ends_with(is_in_name))
            .map(|(at, _)| &self.code[at + text.len()..])
    }

    fn names(&self, name: &str) -> bool {
        self.after(name).any(|rest| !rest.starts_with(is_in_name))
    }

    /// The names directly under `root`, as `a` and `c` are in `root::{a::b, c}`.
    fn imports_from(&self, root: &str) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        for rest in self.after(&format!("{root}::")) {
            names.insert(first_name(rest).to_owned());
            let mut depth = 0;
            for (at, character) in rest.char_indices() {
                depth += i32::from(character == '{') - i32::from(character == '}');
                match (depth, character) {
                    (0, _) => break,
                    (1, '{' | ',') => _ = names.insert(first_name(&rest[at + 1..]).to_owned()),
                    _ => {}
                }
            }
        }
        names.remove("");
        names
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn first_name(text: &str) -> &str {
    text.trim_start().split(|character| !is_in_name(character)).next().unwrap_or_default()
}

fn files(root: &str, extension: &str, comment: &str) -> Vec<SourceFile> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
    let (mut folders, mut files) = (vec![root.clone()], Vec::new());
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.file_stem().is_some_and(|name| name == "tests" || name == "fuzzing") {
                continue;
            }
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|it| it == extension) {
                let text = fs::read_to_string(&path).unwrap();
                let lines = text.lines().take_while(|line| *line != "mod tests {");
                let code = lines.filter(|line| !line.trim_start().starts_with(comment));
                files.push(SourceFile {
                    path: path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/"),
                    code: code.flat_map(|line| [line, "\n"]).collect(),
                });
            }
        }
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    files
}

fn rust() -> Vec<SourceFile> {
    files("src", "rs", "//")
}

fn those(files: Vec<SourceFile>, is_wanted: impl Fn(&SourceFile) -> bool) -> Vec<String> {
    files.into_iter().filter(is_wanted).map(|file| file.path).collect()
}

/// The rows of the first table under a heading that begin with a name in backquotes.
fn table(heading: &str) -> Vec<(&'static str, Vec<&'static str>)> {
    let lines = PAGE.lines().skip_while(|line| *line != heading);
    let rows = lines.skip_while(|line| !line.starts_with('|')).map_while(|it| it.strip_prefix('|'));
    let cells = rows.map(|row| row.split('|').map(str::trim).collect::<Vec<_>>());
    cells.filter_map(|row| Some((row[0].strip_prefix('`')?.strip_suffix('`')?, row))).collect()
}

#[test]
fn a_module_imports_what_its_row_names() {
    let mut documented: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    let mut imported: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    let files = rust();
    for file in files.iter().filter(|file| !["lib", "main"].contains(&file.module())) {
        let others = file.imports_from("crate").into_iter().filter(|name| name != file.module());
        imported.entry(file.module()).or_default().extend(others);
    }
    for (module, row) in table("## Modules") {
        let above: BTreeSet<String> = documented.keys().map(|&name| name.to_owned()).collect();
        let named = match row[2] {
            "any of the above" => &above & &imported[module],
            names => names.split_whitespace().map(|name| name.replace('`', "")).collect(),
        };
        assert!(named.is_subset(&above), "`{module}` may only import rows above it");
        documented.insert(module, named);
    }
    assert_eq!(imported, documented);
}

#[test]
fn no_import_leaves_its_module_by_another_way() {
    let climbs_out = |file: &SourceFile| {
        let depth = file.path.trim_end_matches("/mod.rs").split('/').count();
        file.code.contains(&"super::".repeat(depth))
    };
    assert_eq!(those(rust(), climbs_out), [""; 0]);
}

#[test]
fn two_files_reach_the_operating_system() {
    let reaches = |file: &SourceFile| {
        let from_std = file.imports_from("std");
        ["fs", "env", "process", "net"].iter().any(|&module| from_std.contains(module))
            || ["Instant", "SystemTime", "cpu_time"].iter().any(|name| file.names(name))
    };
    assert_eq!(
        those(rust(), |file| !["cli", "main"].contains(&file.module()) && reaches(file)),
        ["world/confined.rs", "world/operating_system.rs"]
    );
}

#[test]
fn the_library_needs_no_crate_of_the_command_line() {
    let crates: Vec<&str> = MANIFEST.split("\"dep:").skip(1).map(first_name).collect();
    assert!(crates.contains(&"clap") && crates.contains(&"rustyline"));
    let uses_one =
        |file: &SourceFile| crates.iter().any(|name| !file.imports_from(name).is_empty());
    assert_eq!(those(rust(), |file| file.module() != "cli" && uses_one(file)), [""; 0]);
}

#[test]
fn two_files_spell_the_prefix_of_the_runtime() {
    assert_eq!(
        those(rust(), |file| file.code.contains("$ale_")),
        ["compile/runtime/interface.rs", "compile/runtime/link.rs"]
    );
}

#[test]
fn one_file_includes_others() {
    // `lib.rs` includes a page of the manual, but only to test its examples.
    let includes = |file: &SourceFile| file.names("include_str") || file.names("include_bytes");
    assert_eq!(those(rust(), includes), ["embedding.rs", "lib.rs"]);
}

#[test]
fn one_file_delays_checks() {
    let delays = |file: &SourceFile| file.names("Runtime::Check") || file.names("Runtime::Suspend");
    assert_eq!(those(rust(), delays), ["compile/typed/delay.rs"]);
}

#[test]
fn one_file_runs_goals_during_translation() {
    let translates = |file: &SourceFile| ["compile", "ale", "profit"].contains(&file.module());
    let makes_machine = |file: &SourceFile| file.after("Machine::").next().is_some();
    assert_eq!(
        those(rust(), |file| translates(file) && makes_machine(file)),
        ["compile/backend/sandbox.rs"]
    );
}

#[test]
fn two_files_know_the_shape_of_an_edge() {
    // ALE's commands `edge/1` and `edge/2` have the name too.
    let has_many_arguments = |rest: &str| {
        let arguments = rest.split(')').next().unwrap_or_default();
        arguments.matches(',').count() >= 2
    };
    let knows = |file: &SourceFile| file.after("edge(").any(has_many_arguments);
    assert_eq!(
        those(files("prolog_runtime", "pl", "%"), knows),
        ["ale/chart/agenda.pl", "ale/chart/edge.pl"]
    );
}

#[test]
fn a_name_of_the_glossary_is_one_type() {
    let names = table("## Glossary");
    assert!(!names.is_empty());
    for (name, _) in names {
        let defines = |file: &SourceFile| {
            ["struct", "enum", "trait", "type"].iter().any(|it| file.names(&format!("{it} {name}")))
        };
        let files = those(rust(), |file| file.module() != "api" && defines(file));
        assert_eq!(files.len(), 1, "`{name}` is defined in {files:?}");
    }
}
