//! SWI-Prolog reads the translations of its own files as it reads the files.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::golden::is_installed;
use crate::common::{execute, profit2pl};

const MOST_REFUSED: usize = 10;

/// What SWI-Prolog says of the pairs of a source and an output that differ.
pub fn differences(swipl: &str, folder: &Path, pairs: &[String]) -> String {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/plain_prolog/same_terms.pl");
    let arguments: Vec<&str> =
        [script, "--"].into_iter().chain(pairs.iter().map(String::as_str)).collect();
    let finished = execute(swipl, folder, &arguments, "");
    assert_eq!(finished.status, Some(0), "{}", finished.stderr);
    finished.stdout
}

fn prolog_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let inside = |path: PathBuf| if path.is_dir() { prolog_files(&path) } else { vec![path] };
    paths.flat_map(inside).filter(|path| path.extension().is_some_and(|it| it == "pl")).collect()
}

#[test]
fn no_file_of_swi_prolog_changes_and_few_are_refused() {
    if !is_installed("swipl") {
        return;
    }
    let swipl = std::env::var("SWIPL").unwrap_or_else(|_| "swipl".into());
    let scratch = tempfile::tempdir().unwrap();
    let home = execute(&swipl, scratch.path(), &["--home"], "").stdout;
    let (mut pairs, mut refused) = (Vec::new(), Vec::new());
    for (number, file) in prolog_files(Path::new(home.trim())).iter().enumerate() {
        let (source, output) = (file.to_str().unwrap().to_owned(), format!("{number}.pl"));
        let finished = profit2pl(scratch.path(), &["--lang", "profit", &source, "-o", &output]);
        match finished.status {
            Some(0) => pairs.extend([source, output]),
            Some(1) => refused.push(source),
            _ => panic!("{source}: {}", finished.stderr),
        }
    }
    println!("{} translated; refused: {refused:#?}", pairs.len() / 2);
    assert!(pairs.len() / 2 > 300 && refused.len() <= MOST_REFUSED);
    assert_eq!(differences(&swipl, scratch.path(), &pairs), "");
}
